import {
  runPipeline
} from "./chunk-6Q2LWL4E.js";
import "./chunk-MCQJ2SY5.js";
import "./chunk-MNCEV4SZ.js";
import "./chunk-CN7QBDOI.js";
import {
  statusForSignal
} from "./chunk-V4WJEQIQ.js";
import "./chunk-RTLFQ2WA.js";
import "./chunk-IVQMWYDE.js";
import "./chunk-FV4KHUII.js";
import "./chunk-3KZ7VAOI.js";
import {
  withoutCacheToken
} from "./chunk-5VU2B5FX.js";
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
import {
  prepareLaunch,
  supervise
} from "./chunk-NCMHNBGK.js";
import "./chunk-WPMMH3QY.js";
import "./chunk-OBPCC6T5.js";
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
  remove
} from "./chunk-M34TDLGV.js";
import "./chunk-GH5EQ4UB.js";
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
