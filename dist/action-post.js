import {
  runStep,
  save
} from "./chunk-OLJWOVVT.js";
import "./chunk-N25UBNTL.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-BX2SPAT6.js";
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
