import {
  runPipeline
} from "./chunk-6Q2LWL4E.js";
import "./chunk-MCQJ2SY5.js";
import "./chunk-MNCEV4SZ.js";
import "./chunk-CN7QBDOI.js";
import "./chunk-RTLFQ2WA.js";
import {
  formatSummary
} from "./chunk-JPPHN4LU.js";
import "./chunk-IVQMWYDE.js";
import "./chunk-3KZ7VAOI.js";
import "./chunk-5VU2B5FX.js";
import "./chunk-PPABUU4I.js";
import "./chunk-SDJMOPPL.js";
import "./chunk-ND45TFKU.js";
import "./chunk-3OGFC34C.js";
import "./chunk-OOD6KMER.js";
import "./chunk-PVF7LAZH.js";
import "./chunk-ETC6V553.js";
import "./chunk-V2UCZ6VU.js";
import "./chunk-ISHMI55C.js";
import "./chunk-UJ4B7EOY.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-EGMJYBBZ.js";
import "./chunk-2C7OXJV2.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-OBPCC6T5.js";
import "./chunk-5TROZEHM.js";
import "./chunk-SOJ6NBDG.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-WUFSXB2Y.js";
import "./chunk-E7OE62BK.js";
import "./chunk-5XQ3DHR2.js";
import "./chunk-5SA2U3PW.js";
import "./chunk-VZ6AVBZJ.js";
import "./chunk-IOYTTCSL.js";
import "./chunk-ZQFOPAZ5.js";
import "./chunk-7CXJ4QXJ.js";
import "./chunk-OW4YNYOM.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-NDZQPHFK.js";
import {
  writeAtomically
} from "./chunk-M34TDLGV.js";
import "./chunk-GH5EQ4UB.js";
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
