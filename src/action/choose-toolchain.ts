import { disk } from '../support/disk.ts';
import { UsageError } from '../support/errors.ts';
import { findExecutable } from '../toolchain/process.ts';
import { containerToolchain, findEngine } from './container.ts';
import { hostToolchain } from './host.ts';
import type { Inputs } from './inputs.ts';
import type { Job } from './step.ts';
import type { Toolchain } from './toolchain.ts';

/** The names that the default image's compiler answers to. */
const IN_IMAGE = /^(gfortran(-12)?|mpi(fort|f90))$/;
/** Where the runner mounts its folders in a job that has a container of its own. */
const IN_CONTAINER_JOB = '/__w/';

export async function chooseToolchain(inputs: Inputs, job: Job): Promise<Toolchain> {
  const { toolchain, workspace, settings } = inputs;
  if (toolchain === 'container' && workspace.startsWith(IN_CONTAINER_JOB))
    throw new UsageError(
      "This job runs in a container already, and Docker cannot mount that container's paths. Use toolchain: host.",
    );
  let why = toolchain === 'auto' ? reasonForHost(inputs, job) : undefined;
  const engine = toolchain === 'host' || why ? undefined : await findEngine(job);
  if (engine) {
    if (job.env.FC && !settings.compiler && !inputs.run)
      job.log.annotate(
        'warning',
        `FC is ${job.env.FC}, but the image's own compiler is used. Use toolchain: host, or name one with "compiler".`,
      );
    return containerToolchain(engine, inputs, job);
  }
  if (toolchain === 'container')
    throw new UsageError(
      'toolchain: container needs docker or podman, and neither answers. Start one, or use toolchain: host.',
    );
  if (toolchain === 'auto') why ??= 'neither docker nor podman answers';
  job.log.text(`Using the runner's compilers${why ? `, because ${why}` : ''}.`);
  return hostToolchain(inputs, job);
}

function reasonForHost({ workspace, image, settings: { compiler } }: Inputs, { env }: Job): string | undefined {
  if (workspace.startsWith(IN_CONTAINER_JOB)) return 'this job runs in a container of its own';
  if (image) return undefined;
  const isOnRunner = (name: string): boolean => findExecutable(name, { env, files: disk }) !== undefined;
  if (compiler)
    return !IN_IMAGE.test(compiler) && !/^\.?[^/]+\//.test(compiler) && isOnRunner(compiler)
      ? `only the runner has ${compiler}`
      : undefined;
  return env.FC && isOnRunner(env.FC) ? `FC is ${env.FC}` : undefined;
}
