import {
  testStage
} from "./chunk-YRE7KR4F.js";
import "./chunk-3Q4GD7FJ.js";
import "./chunk-BSXORLME.js";
import "./chunk-QWIUSBOI.js";
import "./chunk-D5MP2PBY.js";
import {
  build
} from "./chunk-IYXWV6BW.js";
import "./chunk-ZALNALTO.js";
import "./chunk-CN7QBDOI.js";
import "./chunk-NWTVNZYC.js";
import {
  COUNTER_PATH_DEPTH
} from "./chunk-R6F7LA33.js";
import "./chunk-HG6WM4OX.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-ZBMS6NWA.js";
import "./chunk-WEN5CWFV.js";
import "./chunk-ZABHOTNJ.js";
import "./chunk-7PDSITVO.js";
import "./chunk-QEXZQJFS.js";
import {
  emptyResult
} from "./chunk-RTLFQ2WA.js";
import "./chunk-5TROZEHM.js";
import "./chunk-3JTT5U75.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-DRH5I5TX.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-KUUHVHCR.js";
import {
  workFolder
} from "./chunk-PU775MGK.js";
import "./chunk-MZDI6X2Y.js";
import "./chunk-CQMUEHCT.js";
import "./chunk-5QDVDJX7.js";
import "./chunk-VTPU2DUD.js";
import "./chunk-F34QP4LF.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-QUNKOML4.js";
import "./chunk-4JOWIZ7V.js";
import "./chunk-7ZHC7SUS.js";
import "./chunk-ISHMI55C.js";
import "./chunk-B44GV6ZF.js";
import "./chunk-73GI5VLT.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-H4GFJ7AO.js";
import "./chunk-JGV5H7WJ.js";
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
