import {
  build
} from "./chunk-JLOV24ES.js";
import "./chunk-VBNRP7ME.js";
import "./chunk-OXKKAMQY.js";
import "./chunk-QEXZQJFS.js";
import {
  emptyResult
} from "./chunk-RTLFQ2WA.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-7BJKIUCC.js";
import "./chunk-4LIJ3HDK.js";
import "./chunk-FNVDHHQY.js";
import "./chunk-IDCAM36C.js";
import "./chunk-B44GV6ZF.js";
import "./chunk-WY5POVRT.js";
import "./chunk-ULLT67ZO.js";
import {
  testStage
} from "./chunk-5TVU336D.js";
import "./chunk-STXKAKG2.js";
import "./chunk-UYLSBVQY.js";
import "./chunk-QWIUSBOI.js";
import "./chunk-UTXLB74U.js";
import {
  COUNTER_PATH_DEPTH
} from "./chunk-27WLU6NV.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-6VEPL3AW.js";
import "./chunk-ZABHOTNJ.js";
import "./chunk-YZD4LBH5.js";
import "./chunk-5TROZEHM.js";
import "./chunk-X56NQYO7.js";
import "./chunk-IEPDMCVB.js";
import {
  workFolder
} from "./chunk-MFKK54AK.js";
import "./chunk-E7OE62BK.js";
import "./chunk-HO6EI4ND.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-VCHBVP7Z.js";
import "./chunk-ISHMI55C.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-6ZCMHRYH.js";
import {
  note
} from "./chunk-NDZQPHFK.js";
import {
  listFiles
} from "./chunk-OTNGTKDF.js";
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
