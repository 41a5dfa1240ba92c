import { UsageError } from '../../support/errors.ts';
import { FLANG_LOWERING } from './lower-flang.ts';
import { CONCURRENT_MARK, gccLowering } from './lower-gcc.ts';
import { type Lowered, type Lowering, toggle, when } from './lowering.ts';
import { obeysOpenmp, type PgiSettings } from './settings.ts';

/** One for each back end, and one for the GCC that compiles C and C++ beside them. */
export const LOWERINGS = {
  gfortran: gccLowering({ isFortran: true }),
  flang: FLANG_LOWERING,
  gcc: gccLowering({ isFortran: false }),
} satisfies Record<string, Lowering>;

export type CompilerName = keyof typeof LOWERINGS;

/** The back end's flags for what the settings say outright. Levels, forms, targets and folders are left to the caller. */
export function lowerSettings(settings: PgiSettings, compiler: CompilerName): Lowered {
  if (settings.real8Intrinsics && !settings.real8) {
    throw new UsageError(
      'The option -Mr8intrinsics is refused without -r8: REAL and CMPLX give the default kind. Use DBLE and DCMPLX.',
    );
  }
  const lowering = LOWERINGS[compiler];
  const lowered = lowering.ownFlags(settings);
  const flags = [
    ...(lowering.isFortran ? fortranFlags(settings) : []),
    ...sharedFlags(settings, lowering),
    ...lowered.flags,
  ];
  return { flags: [...flags, ...settings.compilerArguments], warnings: lowered.warnings };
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

function sharedFlags(settings: PgiSettings, { lineTables }: Lowering): string[] {
  const fuses = settings.fuse ?? (settings.ieee || settings.roundsAlike ? false : undefined);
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
