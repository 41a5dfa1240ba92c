import { UsageError } from '../../support/errors.ts';
import { obeysOpenmp, type PgiSettings } from './settings.ts';

export type BackEnd = 'gfortran' | 'flang' | 'gcc';

export interface Lowered {
  flags: string[];
  /** What the back end cannot do, where the program's results are the same without it. */
  warnings: string[];
}

/**
 * GCC fixes the thread count of -Mconcur loops when it compiles them. This unlikely number marks them, and
 * runtime/pgi_threads.c replaces it at run time.
 */
const CONCURRENT_MARK = 37;

/**
 * What -flto needs beside it. Symbols are read from the machine code. And a partial link, which several targets need,
 * inlines nothing that a later link could still replace.
 */
export const WITH_LINK_TIME = ['-ffat-lto-objects', '-fno-semantic-interposition'];

const FORTRAN_ONLY_SWITCHES = ['backtrace', 'stack-arrays'];
const SWITCHES_OF_FLANG = ['-fstack-arrays', '-fno-stack-arrays', '-fomit-frame-pointer', '-fno-omit-frame-pointer'];

export function usesLinkTimeOptimization({ linkTime, inline }: PgiSettings): boolean {
  return linkTime ?? inline === true;
}

/** The back end's flags for what the settings say outright. Levels, forms, targets and folders are left to the caller. */
export function lowerSettings(settings: PgiSettings, backEnd: BackEnd): Lowered {
  if (settings.real8Intrinsics && !settings.real8) {
    throw new UsageError(
      'The option -Mr8intrinsics is refused without -r8: REAL and CMPLX give the default kind. Use DBLE and DCMPLX.',
    );
  }
  const lowered =
    backEnd === 'flang' ? forFlang(settings) : { flags: forGcc(settings, backEnd === 'gfortran'), warnings: [] };
  const flags = [
    ...(backEnd === 'gcc' ? [] : fortranFlags(settings)),
    ...sharedFlags(settings, backEnd),
    ...lowered.flags,
  ];
  return { flags: [...flags, ...settings.compilerArguments], warnings: lowered.warnings };
}

function when(condition: unknown, ...flags: string[]): string[] {
  return condition ? flags : [];
}

/** A switch that the user set either way. */
function toggle(value: boolean | undefined, name: string): string[] {
  return value === undefined ? [] : [`-f${value ? '' : 'no-'}${name}`];
}

/** gfortran and flang spell these alike. */
function fortranFlags(settings: PgiSettings): string[] {
  return [
    ...when(settings.real8, '-fdefault-real-8', '-fdefault-double-8'),
    ...when(settings.integer8, '-fdefault-integer-8'),
    ...when(settings.swapBytes, `-fconvert=${settings.swapBytes}`),
    ...toggle(settings.backslashEscapes, 'backslash'),
    ...when(settings.declarationsRequired, '-fimplicit-none'),
    ...when(settings.locals === 'saved', '-fno-automatic'),
    ...when(settings.standard, '-pedantic'),
  ];
}

function sharedFlags(settings: PgiSettings, backEnd: BackEnd): string[] {
  const fuses = settings.fuse ?? (settings.ieee || settings.roundsAlike ? false : undefined);
  const lineTables = backEnd === 'flang' ? '-gline-tables-only' : '-g1';
  return [
    ...{ full: ['-g'], optimized: ['-g'], lines: [lineTables], none: ['-g0'], unset: [] }[settings.debug ?? 'unset'],
    ...when(fuses !== undefined, `-ffp-contract=${fuses ? 'fast' : 'off'}`),
    ...when(settings.reciprocals, '-freciprocal-math'),
    ...when(settings.positionIndependent, '-fPIC'),
    ...when(settings.codeModel, `-mcmodel=${settings.codeModel}`),
    ...when(obeysOpenmp(settings), '-fopenmp'),
    ...when(settings.warnings === false, '-w'),
  ];
}

function forGcc(settings: PgiSettings, isFortran: boolean): string[] {
  // PGI parallelizes sums unless it is told not to, and that needs them reordered.
  const reassociates = settings.reassociate ?? (settings.concurrent && !settings.ieee);
  const switches = Object.entries(settings.gccSwitches).filter(
    ([key]) => (isFortran || !FORTRAN_ONLY_SWITCHES.includes(key)) && (key !== 'dwarf' || settings.debug),
  );
  const fortran = [
    ...when(settings.debugLines !== undefined, `-fd-lines-as-${settings.debugLines ? 'code' : 'comments'}`),
    ...when(settings.locals === 'stack', '-frecursive'),
    ...toggle(settings.secondUnderscore, 'second-underscore'),
    ...toggle(settings.reallocate, 'realloc-lhs'),
    ...when(settings.crayPointers, '-fcray-pointer'),
    ...when(settings.bounds !== undefined, `-fcheck=${settings.bounds ? '' : 'no-'}bounds`),
    ...when(settings.pointerChecks, '-fcheck=pointer'),
    ...when(settings.traps?.length, `-ffpe-trap=${settings.traps?.join()}`),
  ];
  return [
    ...when(isFortran, ...fortran),
    ...toggle(settings.vectorize, 'tree-vectorize'),
    ...when(settings.vectorize, '-fvect-cost-model=dynamic'),
    ...when(settings.vectorBits, `-mprefer-vector-width=${settings.vectorBits}`),
    ...toggle(settings.unroll, 'unroll-loops'),
    ...when(settings.inline !== undefined, settings.inline ? '-finline-functions' : '-fno-inline'),
    ...when(usesLinkTimeOptimization(settings), '-flto=auto', ...WITH_LINK_TIME),
    // None of these lets the compiler assume that there is no NaN.
    ...when(reassociates, '-fassociative-math', '-fno-signed-zeros', '-fno-trapping-math'),
    ...when(settings.concurrent, `-ftree-parallelize-loops=${CONCURRENT_MARK}`, '--param=parloops-min-per-thread=16'),
    // Fortran's directives are translated, and C's are left to GCC.
    ...when(settings.openacc && !isFortran, '-fopenacc', '-foffload=disable'),
    ...when(settings.profile, '-pg'),
    // gprof's counting needs the frame pointer.
    ...switches.flatMap(([key, flags]) => (settings.profile && key === 'frame' ? [] : flags)),
    ...when(settings.info?.size, '-fopt-info-optimized'),
    ...when(settings.negativeInfo?.size, '-fopt-info-optimized', '-fopt-info-vec-missed'),
  ];
}

function forFlang(settings: PgiSettings): Lowered {
  const switches = Object.values(settings.gccSwitches).flat();
  const changesResults = {
    '-Msecond_underscore': settings.secondUnderscore,
    '-Mnoscalarsse': switches.includes('-mfpmath=387'),
  };
  const [refusal] = Object.entries(changesResults).filter(([, isAsked]) => isAsked);
  if (refusal)
    throw new UsageError(
      `flang cannot do what ${refusal[0]} asks, and the program would differ. Use --compiler=gfortran.`,
    );

  const dropped = {
    'check array bounds (-Mbounds)': settings.bounds,
    'check pointers (-Mchkptr)': settings.pointerChecks,
    'parallelize loops (-Mconcur)': settings.concurrent,
    'optimize across files (-Mipa, -Minline)': usesLinkTimeOptimization(settings),
    'use profile feedback (-Mpfi, -Mpfo)': settings.profileFeedback,
    'prepare for gprof (-Mprof)': settings.profile,
    'keep an array from being reallocated (-Mallocatable=95)': settings.reallocate === false,
    'reorder arithmetic (assoc)': settings.reassociate,
    ...Object.fromEntries(
      switches.filter((flag) => !SWITCHES_OF_FLANG.includes(flag)).map((flag) => [`do what GCC's ${flag} does`, true]),
    ),
  };
  const flags = [
    ...switches.filter((flag) => SWITCHES_OF_FLANG.includes(flag)),
    ...when(settings.vectorize === false, '-mllvm', '-force-vector-width=1'),
    ...when(settings.info?.size || settings.negativeInfo?.size, '-Rpass=loop-vectorize|loop-unroll|inline'),
    ...when(settings.negativeInfo?.size, '-Rpass-missed=loop-vectorize', '-Rpass-analysis=loop-vectorize'),
  ];
  const warnings = Object.entries(dropped)
    .filter(([, isAsked]) => isAsked)
    .map(([what]) => `flang cannot ${what}, so that is left out. gfortran can.`);
  return { flags, warnings };
}

export const OPENACC_MACROS = ['_ACCEL=201003', '_OPENACC=201711'];

/** What a program's translated sources need when it starts. */
export interface StartupNeeds {
  hpf?: boolean;
  openacc?: boolean;
  /** Whether any of its code was made ready for threads. */
  threads?: boolean;
}

/** Macros for runtime/pgi_threads.c, or undefined if the program starts no threads. */
export function threadStartupDefines(
  {
    openmp,
    concurrent,
    allCores,
    bindThreads,
  }: Pick<PgiSettings, 'openmp' | 'concurrent' | 'allCores' | 'bindThreads'>,
  { hpf, openacc, threads }: StartupNeeds,
): string[] | undefined {
  if (!openmp && !concurrent && !hpf && !threads) return undefined;
  return [
    ...when(allCores || openacc, '-DALL_CORES'),
    ...when(bindThreads, '-DBIND_THREADS'),
    ...when(concurrent, `-DCONCURRENT_MARK=${CONCURRENT_MARK}`),
    ...when(hpf, '-DHPF'),
    ...when(openacc, '-DOPENACC'),
    ...when(threads, '-DLARGE_STACKS'),
  ];
}
