import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { REMOTE_CACHE_TOKEN } from '../pipeline/secrets.ts';
import { sha256 } from '../support/digest.ts';
import { UsageError } from '../support/errors.ts';
import { remove } from '../support/files.ts';
import { installationFolder } from '../support/installation.ts';
import { imageTag } from './image.ts';
import { type Inputs, tagToRelease } from './inputs.ts';
import { ask, type Job, runLogged } from './step.ts';
import { type Folders, RESULT_FILE, type Run, runCli, type Toolchain } from './toolchain.ts';

/** The variables that a workflow can set for the build and the tests. No others enter the container. */
const PASSED_ON = /^(CI|TZ|SOURCE_DATE_EPOCH|(OMP|GOMP|OMPI|GFORTRAN)_\w+|FORTRAN_(?!BUILD_)\w+)$/;
const FOR_REMOTE_CACHE = new RegExp(`^(${REMOTE_CACHE_TOKEN}|(https?|no)_proxy)$`, 'i');
const PULL_SECONDS = 600;

/** The first engine whose daemon answers. A client alone is not enough. */
export async function findEngine(job: Job): Promise<string | undefined> {
  for (const engine of ['docker', 'podman']) if (await ask([engine, 'info'], job)) return engine;
  return undefined;
}

export async function containerToolchain(engine: string, inputs: Inputs, job: Job): Promise<Toolchain> {
  const image = await withPackages(engine, await obtainImage(engine, inputs, job), inputs.packages ?? [], job);
  const run = async (args: string[], folders: Folders): Promise<Run> => {
    const name = `fortran-build-${randomUUID()}`;
    try {
      const argv = [engine, 'run', `--name=${name}`, ...runOptions(inputs, folders, job), image];
      const outcome = await runCli(
        argv,
        args,
        {
          cwd: inputs.workspace,
          resultFile: path.join(folders.results, RESULT_FILE),
          seenAs: `/results/${RESULT_FILE}`,
        },
        job,
      );
      const missing = outcome.result?.missingPackages ?? [];
      if (missing.length > 0)
        job.log.annotate(
          'warning',
          `The image lacks what this project needs. Add this input: packages: ${missing.join(' ')}`,
        );
      return outcome;
    } finally {
      // With --rm, docker's client reports success whatever happened if podman is the service behind it.
      await ask([engine, 'rm', '--force', name], { ...job, signal: new AbortController().signal });
    }
  };
  return { description: `container, ${inputs.image ?? 'the default image'}`, isHost: false, run };
}

function runOptions({ workspace, project, settings }: Inputs, { cache, results }: Folders, { env }: Job): string[] {
  const isCacheLocal = /^\w+:\/\/([^/]*@)?(localhost|127(\.\d+){3}|\[::1\])([:/]|$)/i.test(
    String(settings['remote-cache']),
  );
  return [
    // A container's loopback is its own.
    ...(isCacheLocal ? ['--network=host'] : []),
    // MPI ranks on one machine talk through shared memory, and the default is 64 MB.
    '--shm-size=2g',
    // Relabelling the checkout for SELinux would outlast the job.
    '--security-opt=label=disable',
    ...[`--volume=${workspace}:/work`, `--volume=${cache}:/cache`, `--volume=${results}:/results`],
    `--workdir=${path.join('/work', path.relative(workspace, project))}`,
    ...['--env=FORTRAN_BUILD_CACHE_DIR=/cache', '--env=FORTRAN_BUILD_OWNER_OF=/cache'],
    // Given by name alone, a value stays out of the command line.
    ...Object.keys(env).flatMap((name) => (PASSED_ON.test(name) || FOR_REMOTE_CACHE.test(name) ? `--env=${name}` : [])),
  ];
}

async function obtainImage(engine: string, inputs: Inputs, job: Job): Promise<string> {
  const requested = inputs.image;
  const root = installationFolder();
  const tag = imageTag(root);
  const repository = job.env.GITHUB_ACTION_REPOSITORY?.toLowerCase();
  const published = requested ?? (repository ? `ghcr.io/${repository}:${tag}` : undefined);
  const isPresent = async (image: string): Promise<boolean> =>
    (await ask([engine, 'image', 'inspect', image], job)) !== undefined;
  if (published) {
    job.log.text(`Using ${published} through ${engine}.`);
    const failure = (await isPresent(published)) ? undefined : await pull(engine, published, job);
    if (failure === undefined) return published;
    const problem = `The image ${published} cannot be pulled (${failure})`;
    if (requested && tagToRelease(inputs, job.env))
      throw new UsageError(
        `${problem}, and a release is not built with another. Check its name, and log in to its registry.`,
      );
    const message = `${problem}, so the Action's own is built and used in its place.`;
    if (requested) job.log.annotate('warning', message);
    else job.log.text(message);
  }

  const local = `localhost/fortran-build:${tag}`;
  if (await isPresent(local)) return local;
  job.log.text(`Building ${local} from the Action's Dockerfile through ${engine}.`);
  if (
    (await runLogged([engine, 'build', '--network=host', `--tag=${local}`, root], job)) !== 0 ||
    !(await isPresent(local))
  ) {
    throw new UsageError('The image could be neither pulled nor built. See the log above, or use toolchain: host.');
  }
  return local;
}

/** Returns why it failed, if it did. */
async function pull(engine: string, image: string, job: Job): Promise<string | undefined> {
  let last = '';
  const onLine = (line: string): void => job.log.text((last = line.trim() || last));
  const status = await runLogged([engine, 'pull', image], job, { onLine, timeoutSeconds: PULL_SECONDS });
  return status === 0 ? undefined : status === undefined ? `no answer in ${PULL_SECONDS} s` : last.slice(0, 300);
}

/** An image of `base` with these packages too. It is named after both, so a runner that stays builds it once. */
async function withPackages(engine: string, base: string, packages: string[], job: Job): Promise<string> {
  if (packages.length === 0) return base;
  const [id = base, user = ''] =
    (await ask([engine, 'image', 'inspect', '--format={{.Id}}\n{{.Config.User}}', base], job)) ?? [];
  const image = `localhost/fortran-build:with-${sha256([id, ...packages.toSorted()].join(' ')).slice(0, 16)}`;
  if (await ask([engine, 'image', 'inspect', image], job)) return image;

  job.log.text(`Adding to the image: ${packages.join(' ')}`);
  const folder = fs.mkdtempSync(path.join(job.env.RUNNER_TEMP ?? os.tmpdir(), 'fortran-build-image-'));
  const install = `DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages.join(' ')}`;
  const lines = [`FROM ${base}`, 'USER root', `RUN apt-get update && ${install} && rm -rf /var/lib/apt/lists/*`];
  fs.writeFileSync(path.join(folder, 'Dockerfile'), [...lines, ...(user ? [`USER ${user}`] : []), ''].join('\n'));
  const status = await runLogged([engine, 'build', '--network=host', `--tag=${image}`, folder], job);
  remove(folder);
  if (status !== 0 || !(await ask([engine, 'image', 'inspect', image], job)))
    throw new UsageError(
      `${packages.join(' ')} could not be installed in the image. Check the names in the input "packages".`,
    );
  return image;
}
