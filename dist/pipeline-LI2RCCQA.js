import {
  runPipeline
} from "./chunk-REMJRA7E.js";
import "./chunk-AHBR6TXH.js";
import "./chunk-IYXWV6BW.js";
import "./chunk-ZALNALTO.js";
import "./chunk-CN7QBDOI.js";
import "./chunk-NWTVNZYC.js";
import "./chunk-R6F7LA33.js";
import "./chunk-HG6WM4OX.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-ZBMS6NWA.js";
import "./chunk-WEN5CWFV.js";
import "./chunk-ZABHOTNJ.js";
import "./chunk-QEXZQJFS.js";
import "./chunk-RTLFQ2WA.js";
import {
  formatSummary
} from "./chunk-VYEGQ4FG.js";
import "./chunk-5TROZEHM.js";
import "./chunk-3JTT5U75.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-DRH5I5TX.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-KUUHVHCR.js";
import "./chunk-PU775MGK.js";
import "./chunk-3KZ7VAOI.js";
import "./chunk-MZDI6X2Y.js";
import "./chunk-CQMUEHCT.js";
import "./chunk-5VU2B5FX.js";
import "./chunk-5QDVDJX7.js";
import "./chunk-SDJMOPPL.js";
import "./chunk-ND45TFKU.js";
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
