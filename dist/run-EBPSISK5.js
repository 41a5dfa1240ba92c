import {
  prepareLaunch
} from "./chunk-D5MP2PBY.js";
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
import {
  supervise
} from "./chunk-7PDSITVO.js";
import "./chunk-QEXZQJFS.js";
import {
  statusForSignal
} from "./chunk-V4WJEQIQ.js";
import "./chunk-RTLFQ2WA.js";
import "./chunk-3JTT5U75.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-DRH5I5TX.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-KUUHVHCR.js";
import "./chunk-PU775MGK.js";
import "./chunk-3KZ7VAOI.js";
import "./chunk-FV4KHUII.js";
import "./chunk-MZDI6X2Y.js";
import "./chunk-CQMUEHCT.js";
import {
  withoutCacheToken
} from "./chunk-5VU2B5FX.js";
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
  remove
} from "./chunk-OTNGTKDF.js";
import "./chunk-2X3VHQEL.js";
import {
  UsageError
} from "./chunk-7TNDPNBP.js";

// src/cli/commands/run.ts
async function runCommand({ location, settings, operand, rest }, session) {
  if (session.json)
    throw new UsageError('"run" leaves stdout to the program, so it cannot print JSON. Use "build --json".');
  const { context } = session;
  const run = { program: operand, args: rest, cwd: process.cwd() };
  const { result, launch } = await runPipeline({ command: "build", location, settings, run }, context);
  session.progress.finish();
  if (!launch) return result.exitCode;
  try {
    const ending = await supervise(prepareLaunch(launch, withoutCacheToken(context.env)), { signal: context.signal });
    return ending.signal ? statusForSignal(ending.signal) : ending.exitCode;
  } finally {
    remove(launch.script);
  }
}
export {
  runCommand
};
