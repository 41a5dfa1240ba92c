import * as core from '@actions/core';
import { errorMessage } from '../support/errors.ts';
import { type CacheState, save } from './cache.ts';
import { runStep } from './step.ts';

await runStep(async (job) => {
  const state = core.getState('cache');
  try {
    if (state) await save(JSON.parse(state) as CacheState, job);
  } catch (error) {
    job.log.annotate('warning', `The cache was not saved: ${errorMessage(error)}`);
  }
  return true;
});
