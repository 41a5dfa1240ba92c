import {
  runStep,
  save
} from "./chunk-6XZVT3D5.js";
import "./chunk-5VU2B5FX.js";
import "./chunk-PPABUU4I.js";
import "./chunk-SDJMOPPL.js";
import "./chunk-ND45TFKU.js";
import "./chunk-PVF7LAZH.js";
import "./chunk-IOYTTCSL.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-M34TDLGV.js";
import "./chunk-GH5EQ4UB.js";
import {
  errorMessage
} from "./chunk-7TNDPNBP.js";

// src/action/post.ts
import * as core from "./vendor/actions-core.js";
await runStep(async (job) => {
  const state = core.getState("cache");
  try {
    if (state) await save(JSON.parse(state), job);
  } catch (error) {
    job.log.annotate("warning", `The cache was not saved: ${errorMessage(error)}`);
  }
  return true;
});
