import {
  runStep,
  save
} from "./chunk-UPWK33SB.js";
import "./chunk-CGK6CGBZ.js";
import "./chunk-UJOYTXS7.js";
import "./chunk-YMX7EVIK.js";
import "./chunk-6ZCMHRYH.js";
import "./chunk-XN4UW7DR.js";
import {
  errorMessage
} from "./chunk-KQHWVVT6.js";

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
