import {
  prepareLaunch
} from "./chunk-RIWN4UCO.js";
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
import {
  supervise
} from "./chunk-GCIR6EDL.js";
import "./chunk-GO5H5D7A.js";
import {
  statusForSignal
} from "./chunk-V4WJEQIQ.js";
import "./chunk-RTLFQ2WA.js";
import "./chunk-H7RUU36P.js";
import "./chunk-ZBERPQWO.js";
import "./chunk-3Q42UXQX.js";
import "./chunk-IEPDMCVB.js";
import "./chunk-QOWWR3NN.js";
import "./chunk-TZEDNRJP.js";
import "./chunk-3KZ7VAOI.js";
import "./chunk-FV4KHUII.js";
import "./chunk-3IJXKB3M.js";
import "./chunk-36SIAKGY.js";
import {
  withoutCacheToken
} from "./chunk-5VU2B5FX.js";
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
  remove
} from "./chunk-PPU33JOV.js";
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
