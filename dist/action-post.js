import {
  runStep,
  save
} from "./chunk-PLCSPHJB.js";
import "./chunk-4C7XH7YU.js";
import "./chunk-4CNBUT74.js";
import "./chunk-6ZCMHRYH.js";
import {
  errorMessage
} from "./chunk-V2YJHNUM.js";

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
