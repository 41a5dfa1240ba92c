import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import * as core from '@actions/core';
import type { Result } from '../pipeline/result.ts';
import { SETTING_LIST } from '../pipeline/settings.ts';
import type { Stage } from '../pipeline/stages.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { restore } from './cache.ts';
import { cacheKeyFor } from './cache-key.ts';
import { chooseToolchain } from './choose-toolchain.ts';
import { settingsForRun, warningsOfIdleInputs } from './idle-inputs.ts';
import { type Inputs, readInputs } from './inputs.ts';
import { publish, release, setOutputs } from './publish.ts';
import { type Job, runStep } from './step.ts';
import { type Folders, RESULT_FILE, type Run, type Toolchain } from './toolchain.ts';

async function main(job: Job): Promise<boolean> {
  const system = process.env.RUNNER_OS ?? os.type();
  if (system !== 'Linux')
    throw new UsageError(`fortran-build does not support ${system} runners. Use a Linux one, such as ubuntu-latest.`);
  const inputs = readInputs();
  if (inputs.release === 'publish') {
    await release(undefined, inputs, job);
    return true;
  }

  job.log.group('Prepare the toolchain');
  const toolchain = await chooseToolchain(inputs, job);
  for (const warning of warningsOfIdleInputs(inputs, toolchain.isHost)) job.log.annotate('warning', warning);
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

  const result = await runCommands(toolchain, inputs, { cache, results }, job);
  if (state) core.saveState('cache', { ...state, isComplete: inputs.run ? result.ok : result.outputs.length > 0 });
  await publish(result, path.join(results, RESULT_FILE), inputs, job);
  return result.ok;
}

async function runCommands(toolchain: Toolchain, inputs: Inputs, folders: Folders, job: Job): Promise<Result> {
  const run = async (...args: string[]): Promise<Result> => {
    const outcome = await toolchain.run(args, folders);
    job.signal.throwIfAborted();
    return checkedResult(outcome);
  };
  if (!inputs.run) return run(inputs.command, ...inputs.flags);

  job.log.group('Run');
  const flagsOf = (...stages: Stage[]): string[] =>
    inputs.flags.filter((flag) =>
      SETTING_LIST.some(([name, { stage }]) => stages.includes(stage) && flag.startsWith(`--${name}=`)),
    );
  const result = await run(
    'exec',
    ...inputs.flags.filter((flag) => settingsForRun(inputs).some((name) => flag.startsWith(`--${name}=`))),
    '--',
    'bash',
    '-eo',
    'pipefail',
    '-c',
    inputs.run,
  );
  return result.ok && inputs.settings.binary ? run('package', ...flagsOf('build', 'package')) : result;
}

/** Success takes both a good result and a good status: an engine can lose either. */
function checkedResult({ result, exitCode }: Run): Result {
  const ending = exitCode === undefined ? 'was killed' : `exited with status ${exitCode}`;
  if (!result) throw new BuildError(`The pipeline ${ending} and left no result. See the log above.`);
  if (result.ok && exitCode !== 0)
    throw new BuildError(`The pipeline reported success, but ${ending}. See the log above.`);
  return result;
}

await runStep(main);
