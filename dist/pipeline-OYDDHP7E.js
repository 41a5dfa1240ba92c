import {
  runPipeline
} from "./chunk-JN4XANXG.js";
import "./chunk-CN7QBDOI.js";
import {
  formatSummary
} from "./chunk-JPPHN4LU.js";
import "./chunk-3KZ7VAOI.js";
import "./chunk-5VU2B5FX.js";
import "./chunk-SDJMOPPL.js";
import "./chunk-ND45TFKU.js";
import "./chunk-JLOV24ES.js";
import "./chunk-VBNRP7ME.js";
import "./chunk-OXKKAMQY.js";
import "./chunk-QEXZQJFS.js";
import "./chunk-RTLFQ2WA.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-7BJKIUCC.js";
import "./chunk-4LIJ3HDK.js";
import "./chunk-FNVDHHQY.js";
import "./chunk-IDCAM36C.js";
import "./chunk-B44GV6ZF.js";
import "./chunk-WY5POVRT.js";
import "./chunk-ULLT67ZO.js";
import "./chunk-27WLU6NV.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-6VEPL3AW.js";
import "./chunk-ZABHOTNJ.js";
import "./chunk-5TROZEHM.js";
import "./chunk-X56NQYO7.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-MFKK54AK.js";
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
import "./chunk-NDZQPHFK.js";
import {
  writeAtomically
} from "./chunk-OTNGTKDF.js";
import "./chunk-2X3VHQEL.js";
import "./chunk-7TNDPNBP.js";

// src/cli/commands/pipeline.ts
async function pipelineCommand({ command, resultFile, ...request }, session) {
  const { result } = await runPipeline({ ...request, command }, session.context);
  result.exitCode = session.exitCode(result.exitCode);
  if (resultFile) writeAtomically(resultFile, `${JSON.stringify(result, void 0, 2)}
`);
  if (session.events) return result.exitCode;
  const summary = result.exitCode === 2 ? "" : formatSummary(result);
  session.progress.finish();
  if (session.json) process.stderr.write(summary);
  session.answer(result, summary);
  return result.exitCode;
}
export {
  pipelineCommand
};
