import path from 'node:path';
import type { Context, Environment } from '../support/context.ts';
import { disk } from '../support/disk.ts';
import { UsageError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { besideWrapper, type Mpi } from '../toolchain/mpi.ts';
import { findExecutable, runTool } from '../toolchain/process.ts';
import { missingTool } from '../toolchain/tools.ts';

/** A program that starts the ranks of a parallel one. */
export interface Launcher {
  kind: 'openmpi' | 'hydra' | 'slurm' | 'other';
  /** The program and the user's own options for it. */
  command: string[];
  hostfile?: string;
}

export interface Size {
  ranks: number;
  threads: number;
}

export function isRemote({ kind, hostfile }: Launcher): boolean {
  return kind === 'slurm' || hostfile !== undefined;
}

export async function findLauncher(
  { launcher = [], hostfile }: { launcher?: string[]; hostfile?: string },
  mpi: Mpi | undefined,
  context: Context,
): Promise<Launcher> {
  const [name, ...options] = launcher;
  const usual = (mpi && besideWrapper(mpi.wrapper, 'mpiexec', context.files)) ?? 'mpiexec';
  const program = findExecutable(name ?? usual, context);
  if (!program) throw missingTool(name ?? 'mpiexec');
  if (hostfile && !isFile(hostfile)) throw new UsageError(`The hostfile ${hostfile} does not exist.`);

  const version =
    path.basename(program) === 'srun' ? 'slurm' : (await runTool([program, '--version'], context)).stdout.toString();
  const kind =
    version === 'slurm'
      ? 'slurm'
      : /Open ?(MPI|RTE)/.test(version)
        ? 'openmpi'
        : /HYDRA/.test(version)
          ? 'hydra'
          : 'other';
  if (hostfile && (kind === 'slurm' || kind === 'other')) {
    throw new UsageError(
      `A hostfile is for Open MPI's and MPICH's launchers. Give ${path.basename(program)} its own option in --launcher.`,
    );
  }
  return { kind, command: [program, ...options], hostfile: hostfile && path.resolve(hostfile) };
}

/** Binding is off, because a rank bound to one core would squeeze all of its threads onto it. */
export function launcherCommand({ kind, command, hostfile }: Launcher, { ranks, threads }: Size): string[] {
  const unless = (option: RegExp, ...words: string[]): string[] =>
    command.some((word) => option.test(word)) ? [] : words;
  switch (kind) {
    case 'openmpi':
      return [
        ...command,
        ...unless(/oversubscribe/i, '--oversubscribe'),
        ...unless(/^--?bind-to/, '--bind-to', 'none'),
        ...(hostfile ? ['--hostfile', hostfile] : []),
        '-n',
        String(ranks),
      ];
    case 'hydra':
      return [
        ...command,
        ...unless(/^--?bind-to/, '-bind-to', 'none'),
        ...(hostfile ? ['-f', hostfile] : []),
        '-n',
        String(ranks),
      ];
    case 'slurm':
      return [...command, `--ntasks=${ranks}`, `--cpus-per-task=${threads}`, '--kill-on-bad-exit=1'];
    case 'other':
      return [...command, '-n', String(ranks)];
  }
}

/** Defaults that let MPI start as root, in a container and on too few cores. The user's own values win. */
export function mpiDefaults(
  { isCrowded, emulated }: { isCrowded: boolean; emulated?: boolean },
  env: Environment,
): Environment {
  const isConfined = emulated || ['/.dockerenv', '/run/.containerenv'].some(isFile);
  return {
    OMPI_ALLOW_RUN_AS_ROOT: '1',
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: '1',
    // Reading another rank's memory is refused in containers and under qemu. These are for Open MPI 4 and 5.
    ...(isConfined ? { OMPI_MCA_btl_vader_single_copy_mechanism: 'none', OMPI_MCA_smsc: '^cma' } : {}),
    // Open MPI 4 wants a remote shell even when it will not use one.
    ...(findExecutable('ssh', { env, files: disk }) ? {} : { OMPI_MCA_plm_rsh_agent: 'false' }),
    ...(isCrowded
      ? { OMPI_MCA_mpi_yield_when_idle: '1', MPIR_CVAR_POLLS_BEFORE_YIELD: '1', MPIR_CVAR_ENABLE_HEAVY_YIELD: '1' }
      : {}),
  };
}
