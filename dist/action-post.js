import {
  runStep,
  save
} from "./chunk-EXN4HNZN.js";
import "./chunk-CGK6CGBZ.js";
import "./chunk-CQCSKLMZ.js";
import "./chunk-EG72R5NB.js";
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
