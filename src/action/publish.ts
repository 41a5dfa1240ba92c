import fs from 'node:fs';
import path from 'node:path';
import * as core from '@actions/core';
import { CHECKSUMS_FILE } from '../packaging/package.ts';
import type { Result } from '../pipeline/result.ts';
import { formatJobSummary, type UploadedArtifact } from '../report/job-summary.ts';
import { formatSummary } from '../report/summary.ts';
import { countTests } from '../report/test-matrix.ts';
import { annotate } from './annotations.ts';
import { artifactNameFor, uploadPackages, uploadReports, verifiedPackageFiles } from './artifacts.ts';
import { matrixValues } from './cache-key.ts';
import type { ACTION_OUTPUTS } from './declarations.ts';
import { type Inputs, tagToRelease } from './inputs.ts';
import type { ReleaseFiles } from './release-assets.ts';
import type { Job } from './step.ts';
import { UsageError } from '../support/errors.ts';

/** Tells GitHub what came of the run: annotations, outputs, artifacts, the summary and the release. */
export async function publish(result: Result, resultFile: string, inputs: Inputs, job: Job): Promise<void> {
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
    job.log.group(inputs.upload ? 'Upload' : undefined);
    if (inputs.upload && result.tests.length > 0) artifacts.push(...(await uploadReports(name, inputs, job)));
    if (inputs.upload && archive) {
      artifacts.unshift(await uploadPackages(name, inputs, result, job));
      setOutputs({ 'artifact-id': artifacts[0]!.id, 'artifact-name': artifacts[0]!.name });
    }
    if (inputs.release !== 'false' && archive) await release(result, inputs, job);
    else if (inputs.release !== 'false' && result.ok && !inputs.run)
      throw new UsageError(
        'There is no package to release. Remove the input "release", or add a program or a library.',
      );
  } finally {
    const summary = process.env.GITHUB_STEP_SUMMARY;
    if (summary)
      fs.appendFileSync(summary, formatJobSummary(`fortran-build ${inputs.command}: ${name}`, result, artifacts));
  }
}

export function setOutputs(outputs: Partial<Record<keyof typeof ACTION_OUTPUTS, unknown>>): void {
  for (const [name, value] of Object.entries(outputs)) core.setOutput(name, value);
}

/** Without a result, it only publishes what other jobs have attached. */
export async function release(result: Result | undefined, inputs: Inputs, job: Job): Promise<void> {
  const { GITHUB_REPOSITORY = '', GITHUB_API_URL = 'https://api.github.com' } = job.env;
  const tag = tagToRelease(inputs, job.env);
  if (!tag || inputs.release === 'false') return job.log.text('This run is not for a tag, so nothing is released.');
  if (inputs.release === 'true' && (inputs.settings.shard?.count ?? 1) > 1) {
    const fix = 'Give the shards "release: draft", and a job that needs them all "release: publish".';
    return job.log.annotate('warning', `Nothing is released, because this shard ran only some of the tests. ${fix}`);
  }

  job.log.group('Release');
  const [{ GitHub }, { updateRelease }] = await Promise.all([import('./github.ts'), import('./release.ts')]);
  const github = new GitHub(GITHUB_API_URL, inputs.token, job);
  try {
    const files = result && releaseFilesOf(result, inputs, job);
    const { url, names } = await updateRelease(github, {
      repository: GITHUB_REPOSITORY,
      tag,
      step: inputs.release,
      files,
    });
    job.log.text(files ? `Attached ${names.join(', ')} to ${url}` : `Published ${url}`);
    job.log.resume();
    setOutputs({ 'release-url': url });
  } finally {
    await github.close();
  }
}

function releaseFilesOf(result: Result, inputs: Inputs, { env }: Job): ReleaseFiles {
  const values = matrixValues(inputs);
  const folder = path.relative(inputs.workspace, inputs.project);
  return {
    // The checksums are written anew, for the names that the files end up with.
    paths: verifiedPackageFiles(inputs, result).filter((file) => path.basename(file) !== CHECKSUMS_FILE),
    owner: JSON.stringify([env.GITHUB_WORKFLOW, env.GITHUB_JOB, env.GITHUB_ACTION, folder, values]),
    variant: (values.length > 0 ? values : [env.GITHUB_JOB ?? 'job', folder]).filter(Boolean).join('-').slice(0, 80),
    isOneOfMany: values.length > 0,
  };
}
