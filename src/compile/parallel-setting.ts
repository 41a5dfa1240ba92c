import path from 'node:path';
import { hasHpfSuffix } from '../fortran/languages.ts';
import { type ParallelSetting, startsThreads } from '../fortran/parallel/setting.ts';
import type { StartupNeeds } from '../options/pgi/lower.ts';
import type { PgiSettings } from '../options/pgi/settings.ts';
import type { Files } from '../support/file-system.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../toolchain/compiler.ts';

/** What holds for every source of a command or a project. */
export interface ParallelContext {
  family: Compiler['family'];
  offloads: boolean;
  /** Whether all sources are HPF, whatever their options say. */
  hasHpf: boolean;
}

const OFFLOAD_TARGETS: Record<string, string | undefined> = { nvidia: 'nvptx-none', radeon: 'amdgcn-amdhsa' };
const AUTOPAR_LEVELS = 3;

/** Undefined if the source is plain Fortran, as most are. */
export function parallelSettingOf(
  file: string,
  pgi: Partial<PgiSettings>,
  context: ParallelContext,
): ParallelSetting | undefined {
  const isSkipped = pgi.skipsHpfForFortran77 === true && /\.f$/i.test(file);
  const isHpf = (context.hasHpf || pgi.hpf === true || hasHpfSuffix(file)) && !isSkipped;
  if (!isHpf && !pgi.openacc && !pgi.autopar && !pgi.cmFortran) return undefined;
  const hpf = pgi.hpfAsFortran90 ? 'f90' : pgi.ignoreIndependent || pgi.autopar === false ? 'serial' : 'parallel';
  const isHostOnly = pgi.accelerators?.every((name) => name === 'host');
  return {
    family: context.family,
    hpf: isHpf ? hpf : undefined,
    cmFortran: pgi.cmFortran,
    autopar:
      pgi.autopar && !pgi.hpfAsFortran90 && !isSkipped
        ? { levels: pgi.autoparLevels ?? AUTOPAR_LEVELS, reorders: pgi.autoparReorders ?? !pgi.ieee }
        : undefined,
    openacc: !pgi.openacc ? undefined : context.offloads ? 'offload' : isHostOnly ? 'host' : 'multicore',
    needsLoopDirectives: pgi.needsLoopDirectives,
  };
}

export function startupNeedsOf(settings: (ParallelSetting | undefined)[]): StartupNeeds {
  return {
    hpf: settings.some((setting) => setting?.hpf),
    openacc: settings.some((setting) => setting?.openacc === 'multicore'),
    threads: settings.some((setting) => setting && startsThreads(setting)),
  };
}

/**
 * GCC's name for the GPU that the options ask for, if its offload compiler is installed. The driver may list one that is
 * not. Objects for several CPU targets cannot be merged with a GPU's code in them.
 */
export function offloadTargetOf(
  { openacc, accelerators = [] }: PgiSettings,
  compiler: Compiler,
  cpuTargets: number,
  files: Files,
): string | undefined {
  if (!openacc || !backEndOf(compiler).hasOpenacc || cpuTargets > 1) return undefined;
  const isInstalled = (target: string): boolean =>
    files.isFile(path.join(path.dirname(compiler.programs.fortran!), 'accel', target, 'mkoffload'));
  return accelerators.flatMap((name) => OFFLOAD_TARGETS[name] ?? []).find(isInstalled);
}

/** For a back end that has OpenACC. C's directives need GCC's OpenACC library even where Fortran's are translated. */
export function openaccLinkFlags(offload: string | undefined): string[] {
  if (!offload) return ['-fopenacc', '-foffload=disable'];
  // A recent ptxas refuses to check code for the old GPUs that GCC assumes, though the GPU's driver compiles it.
  const unchecked = offload.startsWith('nvptx') ? ' -Wa,--no-verify' : '';
  return ['-fopenacc', `-foffload=${offload}=-lm -lgfortran${unchecked}`];
}

/** Says where the program will run, if the options ask for more than it gets. */
export function placementWarnings(
  { openacc, accelerators = [], distributed, hpf, mpi }: PgiSettings,
  offload: string | undefined,
): string[] {
  const gpu = accelerators.find((name) => OFFLOAD_TARGETS[name]);
  const needs = `gfortran, one CPU target and GCC's offload compiler for ${OFFLOAD_TARGETS[gpu ?? '']}`;
  return [
    ...(openacc && gpu && !offload
      ? [`OpenACC is built for the cores of the host. Code for the GPU needs ${needs}.`]
      : []),
    ...(distributed || (hpf && mpi)
      ? ['Options for distributed memory have no effect: the program runs on one node, with threads.']
      : []),
  ];
}
