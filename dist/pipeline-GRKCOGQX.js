import {
  runPipeline
} from "./chunk-BADS3FWL.js";
import "./chunk-VTQ4SY7Z.js";
import "./chunk-D5Q5FX46.js";
import "./chunk-3VDLKNGP.js";
import "./chunk-CN7QBDOI.js";
import "./chunk-254GPZMV.js";
import "./chunk-R6F7LA33.js";
import "./chunk-HG6WM4OX.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-FFA7NSKG.js";
import "./chunk-KZSTUVIL.js";
import "./chunk-DRVGCQU3.js";
import "./chunk-GO5H5D7A.js";
import "./chunk-RTLFQ2WA.js";
import {
  formatSummary
} from "./chunk-VYEGQ4FG.js";
import "./chunk-5TROZEHM.js";
import "./chunk-H7RUU36P.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-3Q42UXQX.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-QOWWR3NN.js";
import "./chunk-TZEDNRJP.js";
import "./chunk-3KZ7VAOI.js";
import "./chunk-3IJXKB3M.js";
import "./chunk-36SIAKGY.js";
import "./chunk-5VU2B5FX.js";
import "./chunk-M3AYPOJM.js";
import "./chunk-SDJMOPPL.js";
import "./chunk-ND45TFKU.js";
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
import "./chunk-NDZQPHFK.js";
import {
  writeAtomically
} from "./chunk-PPU33JOV.js";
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
