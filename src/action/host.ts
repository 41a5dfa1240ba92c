import path from 'node:path';
import { COMMAND_STAGES, type Stage } from '../pipeline/stages.ts';
import { disk } from '../support/disk.ts';
import { UsageError } from '../support/errors.ts';
import { findExecutable } from '../toolchain/process.ts';
import { GRAPHICS_PACKAGES, TOOLS } from '../toolchain/tools.ts';
import { ALL_LIBRARIES, packagesOf, REFERENCE_BLAS } from '../toolchain/libraries/table.ts';
import type { Inputs } from './inputs.ts';
import { ask, type Job, runLogged } from './step.ts';
import { type Folders, RESULT_FILE, type Run, runCli, type Toolchain } from './toolchain.ts';

const KNOWN_PACKAGES = [
  ...TOOLS,
  GRAPHICS_PACKAGES,
  REFERENCE_BLAS,
  packagesOf(ALL_LIBRARIES, 'openmpi'),
  packagesOf(ALL_LIBRARIES, 'mpich'),
].flatMap(({ apt }) => apt.split(' '));

/** The runner's own compilers. What every project needs is installed first, and the rest when a run asks for it. */
export async function hostToolchain(inputs: Inputs, job: Job): Promise<Toolchain> {
  const compiler = inputs.settings.compiler ?? ((!inputs.run && job.env.FC) || 'gfortran');
  const stages: Stage[] = COMMAND_STAGES[inputs.command];
  const emulates = stages.includes('test') && inputs.settings.emulation !== 'off' && process.arch === 'x64';
  const needed = [compiler, ...(stages.includes('package') ? ['patchelf'] : []), ...(emulates ? ['qemu-x86_64'] : [])];
  const missing = TOOLS.filter(
    ({ command }) => needed.includes(command) && !findExecutable(command, { env: job.env, files: disk }),
  );
  await install(
    [...missing.flatMap(({ apt }) => apt.split(' ')), ...(await notInstalled(inputs.packages ?? [], job))],
    job,
  );
  const [version = compiler] = (await ask([compiler, '--version'], job)) ?? [];

  const run = async (args: string[], folders: Folders): Promise<Run> => {
    const resultFile = path.join(folders.results, RESULT_FILE);
    const start = [process.execPath, path.join(import.meta.dirname, 'cli.js')];
    const tried = new Set<string>();
    for (;;) {
      const outcome = await runCli(
        start,
        args,
        { cwd: inputs.project, resultFile, seenAs: resultFile },
        {
          ...job,
          env: { ...job.env, FORTRAN_BUILD_CACHE_DIR: folders.cache },
        },
      );
      const wanted = outcome.result?.missingPackages.filter((name) => isKnown(name) && !tried.has(name)) ?? [];
      if (wanted.length === 0) return outcome;
      for (const name of wanted) tried.add(name);
      job.log.group('Install what the project needs');
      await install(wanted, job);
    }
  };
  return { description: `host, ${version}`, isHost: true, run };
}

async function notInstalled(packages: string[], job: Job): Promise<string[]> {
  const states = await Promise.all(
    packages.map((name) => ask(['dpkg-query', '-W', '-f=${db:Status-Status}', name], job)),
  );
  return packages.filter((_, at) => states[at]?.[0] !== 'installed');
}

function isKnown(name: string): boolean {
  return KNOWN_PACKAGES.includes(name) || /^(gfortran-\d+|mpich|libmpich-dev)$/.test(name);
}

async function install(packages: string[], job: Job): Promise<void> {
  if (packages.length === 0) return;
  job.log.text(`Installing missing packages: ${packages.join(' ')}`);
  const aptGet = [
    ...(process.getuid?.() === 0 ? [] : ['sudo', '-n']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
    '-qq',
  ];
  // A broken third-party source fails the update, though the lists that we need have arrived.
  await runLogged([...aptGet, 'update'], job);
  if ((await runLogged([...aptGet, 'install', '-y', '--no-install-recommends', ...packages], job)) !== 0) {
    throw new UsageError(
      `${packages.join(' ')} could not be installed with apt-get. Install them in an earlier step, or use toolchain: container.`,
    );
  }
}
