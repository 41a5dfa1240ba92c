import {
  runPipeline
} from "./chunk-JN4XANXG.js";
import "./chunk-CN7QBDOI.js";
import {
  statusForSignal
} from "./chunk-V4WJEQIQ.js";
import "./chunk-3KZ7VAOI.js";
import "./chunk-FV4KHUII.js";
import {
  withoutCacheToken
} from "./chunk-5VU2B5FX.js";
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
import {
  prepareLaunch
} from "./chunk-UTXLB74U.js";
import "./chunk-27WLU6NV.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-6VEPL3AW.js";
import "./chunk-ZABHOTNJ.js";
import {
  supervise
} from "./chunk-YZD4LBH5.js";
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
