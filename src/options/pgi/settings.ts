import type { Dialect } from '../intel/switch-table.ts';

/** What a driver's command line asks for. Each option sets a field, so the last of two that conflict wins. */
export interface PgiSettings {
  /** Files, libraries and linker arguments, in their order. */
  inputs: Input[];
  output?: string;
  stopAfter?:
    'preprocess' | 'preprocess-to-file' | 'dependencies' | 'syntax' | 'translate' | 'extract' | 'assembly' | 'object';
  query?: 'help' | 'flags' | 'flagcheck' | 'show' | 'include-folders' | 'version';
  helpGroup?: string;
  showVersion?: boolean;
  showCommands?: boolean;
  dryRun?: boolean;
  showTimes?: boolean;
  tolerateUnknown?: boolean;
  rcFile?: string;
  backEnd?: string;
  dialect?: 'auto' | 'cvf' | 'none';
  lib3f?: boolean;
  /** Present if the command line is Intel's. */
  intel?: Dialect;

  includeFolders: string[];
  moduleFolder?: string;
  defines: string[];
  undefines: string[];
  preprocess?: boolean;
  keepComments?: boolean;
  noLineMarkers?: boolean;
  noStandardIncludes?: boolean;
  dependencies?: {
    toFile?: boolean;
    skipSystem?: boolean;
    suffix?: string;
    file?: string;
    target?: string;
    phony?: boolean;
    /** Whether INCLUDE lines and module files count too. */
    withModules?: boolean;
  };

  form?: 'fixed' | 'free';
  extend?: boolean;
  /** The last column of fixed form, where `extend` does not decide it. */
  width?: number;
  debugLines?: boolean;
  backslashEscapes?: boolean;
  declarationsRequired?: boolean;
  real8?: boolean;
  real8Intrinsics?: boolean;
  integer8?: boolean;
  swapBytes?: 'swap' | 'big-endian' | 'little-endian' | 'native';
  locals?: 'saved' | 'stack' | 'usual';
  secondUnderscore?: boolean;
  reallocate?: boolean;
  crayPointers?: boolean;
  standard?: boolean;

  level?: number;
  /** Set by options that raise the level to 2, whatever -O says. */
  needsLevel2?: boolean;
  /** Set by options that make 2 the level if none is given. */
  prefersLevel2?: boolean;
  vectorize?: boolean;
  vectorBits?: number;
  unroll?: boolean;
  inline?: boolean;
  inlineLibraries: string[];
  linkTime?: boolean;
  ieee?: boolean;
  /** Whether a stand-in has ordered that all targets round alike. Unlike `ieee`, it leaves flushing alone. */
  roundsAlike?: boolean;
  fuse?: boolean;
  reassociate?: boolean;
  reciprocals?: boolean;
  /** `implied` comes from -fast, and gives way to -Kieee. */
  flushToZero?: boolean | 'implied';
  denormalsAreZero?: boolean;
  traps?: string[];
  profileFeedback?: 'generate' | 'use';
  profile?: boolean;
  targets?: string[];
  codeModel?: string;
  positionIndependent?: boolean;
  /** Switches with no field of their own. An empty list turns one off. */
  gccSwitches: Record<string, string[]>;

  debug?: 'full' | 'optimized' | 'lines' | 'none';
  bounds?: boolean;
  pointerChecks?: boolean;
  warnings?: boolean;
  printFileNames?: boolean;
  info?: Set<string>;
  negativeInfo?: Set<string>;
  listing?: boolean | string;
  summary?: boolean;
  keepAssembly?: boolean;
  keepTranslation?: boolean;

  openmp?: boolean;
  ignoreOpenmp?: boolean;
  concurrent?: boolean;
  allCores?: boolean;
  bindThreads?: boolean;
  openacc?: boolean;
  /** The kinds of target that -ta or -acc names. With none, it is the cores of the host. */
  accelerators?: ('host' | 'multicore' | 'nvidia' | 'radeon')[];
  needsLoopDirectives?: boolean;
  /** Whether every Fortran source is HPF, and not only those named .hpf. */
  hpf?: boolean;
  hpfAsFortran90?: boolean;
  skipsHpfForFortran77?: boolean;
  ignoreIndependent?: boolean;
  cmFortran?: boolean;
  autopar?: boolean;
  autoparReorders?: boolean;
  autoparLevels?: number;
  /** Set by options for distributed memory. */
  distributed?: boolean;
  mpi?: string;
  scalapack?: boolean;

  shared?: boolean;
  staticRuntime?: boolean;
  cxxLibraries?: boolean;
  fortranLibraries?: boolean;
  /** From -W0 and -Wa. */
  compilerArguments: string[];
  /** From a stand-in, to follow all others for Fortran: the compiler's flags, and -D and -U. */
  lastFlags?: string[];
  lastMacros?: string[];
}

export type Input = { file: string } | { linker: string[] } | { binding: 'static' | 'dynamic' };

export function emptySettings(): PgiSettings {
  return {
    inputs: [],
    includeFolders: [],
    defines: [],
    undefines: [],
    inlineLibraries: [],
    gccSwitches: {},
    compilerArguments: [],
  };
}

export function inputFiles({ inputs }: PgiSettings): string[] {
  return inputs.flatMap((input) => ('file' in input ? input.file : []));
}

export function obeysOpenmp({ openmp, ignoreOpenmp }: PgiSettings): boolean {
  return openmp === true && !ignoreOpenmp;
}

/** PGI's table of default optimization levels. */
export function optimizationLevel({ level, needsLevel2, prefersLevel2, debug }: PgiSettings): number {
  const usual = debug === 'full' ? 0 : prefersLevel2 ? 2 : 1;
  return Math.max(level ?? usual, needsLevel2 ? 2 : 0);
}

const MXCSR = { DENORMALS_ARE_ZERO: 0x40, FLUSH_TO_ZERO: 0x8000 };
const TRAP_MASKS: Record<string, number> = {
  invalid: 0x80,
  denormal: 0x100,
  zero: 0x200,
  overflow: 0x400,
  underflow: 0x800,
  inexact: 0x1000,
};

/** The bits to set and to clear in x86's floating-point control register when a program starts. */
export interface FloatingPointMode {
  set: number;
  clear: number;
}

/** gfortran has a flag for traps. For flang and C they must be set here. */
export function floatingPointMode(settings: PgiSettings, withTraps: boolean): FloatingPointMode | undefined {
  const flushes = settings.flushToZero === true || (settings.flushToZero === 'implied' && !settings.ieee);
  const set = (flushes ? MXCSR.FLUSH_TO_ZERO : 0) | (settings.denormalsAreZero ? MXCSR.DENORMALS_ARE_ZERO : 0);
  const clear = withTraps ? (settings.traps ?? []).reduce((bits, trap) => bits | TRAP_MASKS[trap]!, 0) : 0;
  return set || clear ? { set, clear } : undefined;
}
