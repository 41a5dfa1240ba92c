import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as core from '@actions/core';
import type { Result } from '../pipeline/result.ts';
import { formatJobSummary, type UploadedArtifact } from '../report/job-summary.ts';
import { formatSummary } from '../report/summary.ts';
import { countTests } from '../report/test-matrix.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { annotate } from './annotations.ts';
import { artifactNameFor, uploadPackages, uploadReports } from './artifacts.ts';
import { restore } from './cache.ts';
import { cacheKeyFor } from './cache-key.ts';
import { containerToolchain, findEngine } from './container.ts';
import type { ACTION_OUTPUTS } from './declarations.ts';
import { hostToolchain } from './host.ts';
import { type Inputs, readInputs } from './inputs.ts';
import { type Job, runStep } from './step.ts';
import { RESULT_FILE, type Run, type Toolchain } from './toolchain.ts';

async function main(job: Job): Promise<boolean> {
  const system = process.env.RUNNER_OS ?? os.type();
  if (system !== 'Linux')
    throw new UsageError(`fortran-build does not support ${system} runners. Use a Linux one, such as ubuntu-latest.`);
  const inputs = readInputs();

  job.log.group('Prepare the toolchain');
  const toolchain = await chooseToolchain(inputs, job);
  const key = cacheKeyFor(inputs, toolchain.description, job.env);
  const temporary = path.join(process.env.RUNNER_TEMP ?? os.tmpdir(), 'fortran-build');
  const cache = path.join(temporary, `cache-${key.folderName}`);
  fs.mkdirSync(cache, { recursive: true });
  const results = fs.mkdtempSync(path.join(temporary, 'results-'));

  job.log.group(inputs.cache ? 'Restore the cache' : undefined);
  const { hit, state } = inputs.cache ? await restore(key, cache, inputs['cache-timeout'], job) : { hit: false };
  job.log.group();
  setOutputs({ 'cache-hit': hit });
  if (state) core.saveState('cache', state);

  const run = await toolchain.run({ cache, results });
  job.signal.throwIfAborted();
  const result = checkedResult(run);
  if (state) core.saveState('cache', { ...state, isComplete: result.outputs.length > 0 });
  await publish(result, path.join(results, RESULT_FILE), inputs, job);
  return result.ok;
}

async function chooseToolchain(inputs: Inputs, job: Job): Promise<Toolchain> {
  const engine = inputs.toolchain === 'host' ? undefined : await findEngine(job);
  if (engine) return containerToolchain(engine, inputs, job);
  if (inputs.toolchain === 'container') {
    throw new UsageError(
      'toolchain: container needs docker or podman, and neither answers. Start one, or use toolchain: host.',
    );
  }
  job.log.text(
    `Using the runner's compilers${inputs.toolchain === 'auto' ? ', because neither docker nor podman answers' : ''}.`,
  );
  return hostToolchain(inputs, job);
}

/** Success takes both a good result and a good status: an engine can lose either. */
function checkedResult({ result, exitCode }: Run): Result {
  const ending = exitCode === undefined ? 'was killed' : `exited with status ${exitCode}`;
  if (!result) throw new BuildError(`The pipeline ${ending} and left no result. See the log above.`);
  if (result.ok && exitCode !== 0)
    throw new BuildError(`The pipeline reported success, but ${ending}. See the log above.`);
  return result;
}

async function publish(result: Result, resultFile: string, inputs: Inputs, job: Job): Promise<void> {
  job.log.text(formatSummary(result));
  annotate(result, inputs, job.log);
  job.log.resume();
  const { passed, failed, skipped } = countTests(result.tests);
  const [archive] = result.ok ? result.packages : [];
  setOutputs({
    'tests-passed': passed,
    'tests-failed': failed,
    'tests-skipped': skipped,
    'compiled-count': result.compiled.length,
    'result-file': resultFile,
  });
  if (archive)
    setOutputs({ 'package-path': path.join(inputs.project, archive.path), 'package-digest': archive.sha256 });

  const name = artifactNameFor(inputs, result);
  const artifacts: UploadedArtifact[] = [];
  try {
    if (!inputs.upload) return;
    job.log.group('Upload');
    if (result.tests.length > 0) artifacts.push(...(await uploadReports(name, inputs, job)));
    if (!archive) return;
    const artifact = await uploadPackages(name, inputs, result, job);
    artifacts.unshift(artifact);
    setOutputs({ 'artifact-id': artifact.id, 'artifact-name': artifact.name });
  } finally {
    const summary = process.env.GITHUB_STEP_SUMMARY;
    if (summary)
      fs.appendFileSync(summary, formatJobSummary(`fortran-build ${inputs.command}: ${name}`, result, artifacts));
  }
}

function setOutputs(outputs: Partial<Record<keyof typeof ACTION_OUTPUTS, unknown>>): void {
  for (const [name, value] of Object.entries(outputs)) core.setOutput(name, value);
}

await runStep(main);
