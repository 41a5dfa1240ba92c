import fs from 'node:fs';
import path from 'node:path';
import type { Result } from '../pipeline/result.ts';
import { reportsFolder } from '../pipeline/workspace.ts';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { defaultName } from '../project/read-project.ts';
import type { UploadedArtifact } from '../report/job-summary.ts';
import { sha256 } from '../support/digest.ts';
import { BuildError, errorMessage } from '../support/errors.ts';
import { isInside, listFiles } from '../support/files.ts';
import { matrixValues } from './cache-key.ts';
import type { Inputs } from './inputs.ts';
import type { Job } from './step.ts';

/** A run with no package is named after its folder. */
export function artifactNameFor(inputs: Inputs, result: Result | undefined): string {
  if (inputs['artifact-name']) return inputs['artifact-name'];
  const [first] = result?.packages ?? [];
  const base = first ? path.basename(first.path, '.tar.gz') : defaultName(inputs.project, {});
  const wanted = [base, ...matrixValues(inputs)].join('-');
  const name = wanted.replace(/[^\w.+-]+/g, '-').slice(0, 150);
  // Values that differ only in what was dropped must still give different names.
  return name === wanted ? name : `${name}-${sha256(wanted).slice(0, 6)}`;
}

/** Only the files that this run's result lists are sent, and only if they are still what it says. */
export async function uploadPackages(
  name: string,
  inputs: Inputs,
  result: Result,
  job: Job,
): Promise<UploadedArtifact> {
  const folder = path.join(inputs.project, OUTPUT_FOLDER, 'dist');
  const files = verifiedPackageFiles(inputs, result);
  try {
    // The archives are compressed already.
    return await upload(name, files, folder, 0, job);
  } catch (error) {
    throw new BuildError(
      `The package could not be uploaded: ${errorMessage(error)}\nWhere artifacts are not supported, set upload: false.`,
    );
  }
}

export function verifiedPackageFiles(inputs: Inputs, result: Result): string[] {
  return result.packages
    .flatMap((archive) => [archive, ...archive.companions])
    .map((each) => {
      const file = path.join(inputs.project, each.path);
      if (isOwnFile(inputs, file) && sha256(fs.readFileSync(file)) === each.sha256) return file;
      throw new BuildError(`${each.path} is not the file that was packaged, so it is not uploaded.`);
    });
}

/** Losing the reports is no reason to fail a good build. */
export async function uploadReports(name: string, inputs: Inputs, job: Job): Promise<UploadedArtifact[]> {
  const folder = reportsFolder({ output: path.join(inputs.project, OUTPUT_FOLDER) });
  const files = listFiles(folder)
    .filter((file) => !/[":<>|*?\r\n]/.test(file))
    .map((file) => path.join(folder, file))
    .filter((file) => isOwnFile(inputs, file));
  try {
    return files.length === 0 ? [] : [await upload(`${name}-reports`, files, folder, 6, job)];
  } catch (error) {
    job.log.annotate('warning', `The reports could not be uploaded: ${errorMessage(error)}`);
    return [];
  }
}

/** The toolkit follows links, and a test could leave one that points at the runner's files. */
function isOwnFile({ project }: Inputs, file: string): boolean {
  const output = path.join(fs.realpathSync(project), OUTPUT_FOLDER);
  return fs.lstatSync(file, { throwIfNoEntry: false })?.isFile() === true && isInside(output, fs.realpathSync(file));
}

const MOST_RENAMES = 20;

/** A run cannot have two artifacts of one name, and another job may have taken this one. */
async function upload(
  wanted: string,
  files: string[],
  root: string,
  compressionLevel: number,
  job: Job,
): Promise<UploadedArtifact> {
  const { default: client } = await import('@actions/artifact');
  for (let attempt = 1; ; attempt++) {
    const name = attempt === 1 ? wanted : `${wanted}-${attempt}`;
    try {
      job.log.resume();
      const { id, size = 0 } = await client.uploadArtifact(name, files, root, { compressionLevel });
      return { name, id, bytes: size };
    } catch (error) {
      if (!errorMessage(error).includes('(409)') || attempt === MOST_RENAMES) throw error;
      job.log.text(`This run already has an artifact called ${name}.`);
    }
  }
}
