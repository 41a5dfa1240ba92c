import { type Lowering, toggle, usesLinkTimeOptimization, when } from './lowering.ts';
import type { PgiSettings } from './settings.ts';

/**
 * GCC fixes the thread count of -Mconcur loops when it compiles them. This unlikely number marks them, and
 * runtime/pgi_threads.c replaces it at run time.
 */
export const CONCURRENT_MARK = 37;

/**
 * What -flto needs beside it. Symbols are read from the machine code. And a partial link, which several targets need,
 * inlines nothing that a later link could still replace.
 */
export const WITH_LINK_TIME = ['-ffat-lto-objects', '-fno-semantic-interposition'];

const FORTRAN_ONLY_SWITCHES = ['backtrace', 'stack-arrays'];

export function gccLowering({ isFortran }: Pick<Lowering, 'isFortran'>): Lowering {
  return {
    isFortran,
    lineTables: '-g1',
    ownFlags: (settings) => ({ flags: forGcc(settings, isFortran), warnings: [] }),
  };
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
