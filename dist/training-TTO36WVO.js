import {
  testStage
} from "./chunk-N4DQT64M.js";
import "./chunk-ZSK6FW7H.js";
import "./chunk-4UT5EIKZ.js";
import "./chunk-X775M75J.js";
import "./chunk-RIWN4UCO.js";
import {
  build
} from "./chunk-D5Q5FX46.js";
import "./chunk-3VDLKNGP.js";
import "./chunk-CN7QBDOI.js";
import "./chunk-254GPZMV.js";
import {
  COUNTER_PATH_DEPTH
} from "./chunk-R6F7LA33.js";
import "./chunk-HG6WM4OX.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-FFA7NSKG.js";
import "./chunk-KZSTUVIL.js";
import "./chunk-DRVGCQU3.js";
import "./chunk-GCIR6EDL.js";
import "./chunk-GO5H5D7A.js";
import {
  emptyResult
} from "./chunk-RTLFQ2WA.js";
import "./chunk-5TROZEHM.js";
import "./chunk-H7RUU36P.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-3Q42UXQX.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-QOWWR3NN.js";
import {
  workFolder
} from "./chunk-TZEDNRJP.js";
import "./chunk-3IJXKB3M.js";
import "./chunk-36SIAKGY.js";
import "./chunk-M3AYPOJM.js";
import "./chunk-DC5KBNT2.js";
import "./chunk-C3JGAG57.js";
import "./chunk-IWY3CMRT.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-LY47YTKK.js";
import "./chunk-QUNKOML4.js";
import "./chunk-4JOWIZ7V.js";
import "./chunk-7ZHC7SUS.js";
import "./chunk-ISHMI55C.js";
import "./chunk-B44GV6ZF.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-HYUMXRX2.js";
import "./chunk-JGV5H7WJ.js";
import {
  note
} from "./chunk-NDZQPHFK.js";
import {
  listFiles
} from "./chunk-PPU33JOV.js";
import {
  contentOf
} from "./chunk-2X3VHQEL.js";
import {
  UsageError
} from "./chunk-7TNDPNBP.js";

// src/pipeline/training.ts
import fs from "node:fs";
import path from "node:path";
async function train(workspace, request, result, context) {
  const folder = path.join(workFolder(workspace), "training");
  const settings = { ...workspace.settings, streams: void 0, shard: void 0 };
  const variables = { GCOV_PREFIX: folder, GCOV_PREFIX_STRIP: String(COUNTER_PATH_DEPTH) };
  const training = { ...workspace, settings, variant: "training" };
  const own = emptyResult();
  try {
    const built = await build(training, { ...request, feedback: "generate" }, own, context);
    await testStage(training, built, { variables }, own, context);
  } catch (error) {
    result.tests = own.tests;
    throw error;
  }
  const counts = new Map(listFiles(folder).map((file) => [file, contentOf(fs.readFileSync(path.join(folder, file)))]));
  if (counts.size === 0)
    throw new UsageError("--pgo trains on the tests, and none ran. Add a test that does typical work.");
  note(context, `Optimizing with the profile of ${own.tests.length} test runs.`);
  return counts;
}
export {
  train
};
