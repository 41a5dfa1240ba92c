import type { CodeGenerator } from './back-end.ts';

/** The compiler of C and C++, and the half of gfortran that knows no Fortran. */
export const GCC: CodeGenerator = {
  profiles: {
    // -g1 costs little, and gives a crash a backtrace with files and lines. Starting each routine on a cache line makes
    // its speed independent of where the linker puts it, which differs between unified and single-target builds.
    release: ['-O3', '-g1', '-falign-functions=64'],
    debug: ['-O0', '-g', '-Wall'],
  },
  sectionFlags: (architecture) => (architecture === 'x86_64' ? ['-ffunction-sections', '-fdata-sections'] : []),
  libraryCodeFlags: ['-fPIC', '-fno-semantic-interposition'],
  pipeFlags: ['-pipe'],
  debugFolderFlags: (from, to) => [`-fdebug-prefix-map=${from}=${to}`],
  countsRuns: true,
  parallelizesLoops: true,
  openmpLibrary: 'gomp',
  linkCommand: (words) => words,
  staticRuntimeFlags(architecture) {
    const libraries = ['gfortran', ...(architecture === 'x86_64' ? ['quadmath'] : []), 'gomp'];
    return ['-static-libgcc', '-Wl,--as-needed', ...libraries.map((name) => `-l:lib${name}.a`)];
  },
};
