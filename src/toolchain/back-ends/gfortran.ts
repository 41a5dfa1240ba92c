import { ABILITIES } from '../../fortran/back-ends.ts';
import type { BackEnd, FortranFlags, ModuleFormat, Preprocessor } from './back-end.ts';
import { GFORTRAN_CHECKS } from './checks.ts';
import { fixedFormFlags } from './fixed-form.ts';
import { GCC } from './gcc.ts';

const flags: FortranFlags = {
  target: (target) => target.flags,
  form: (form, width) => (form === 'free' ? ['-ffree-form', '-ffree-line-length-none'] : fixedFormFlags(width)),
  preprocessed: ['-fpreprocessed'],
  // It pre-includes a file that asks for them. Only -nostdinc stops that, and it also drops the folder of its own modules.
  withoutVectorMaths: ({ implicitArguments }) => [
    '-nostdinc',
    ...implicitArguments.flatMap((word, index, all) =>
      word === '-fintrinsic-modules-path' ? [word, all[index + 1]!] : [],
    ),
  ],
  looseCalls: ['-fallow-argument-mismatch'],
  looseBoz: ['-fallow-invalid-boz'],
  runtime: () => ['-fdollar-ok', '-frecursive'],
  singleImage: ['-fcoarray=single'],
  manyImages: ['-fcoarray=lib'],
  explicitInterfaces: ['-Werror=implicit-interface'],
};

const preprocessor: Preprocessor = {
  command: (form, openmp, { path }) => ({
    start: [path, '-E', '-cpp', '-fno-working-directory', `-f${form}-form`, ...(openmp ? ['-fopenmp'] : [])],
    language: ['-x', 'f95-cpp-input'],
  }),
  takes: () => true,
};

const modules: ModuleFormat = {
  filesOf: (unit) => [
    ...(unit.includes('@') ? [] : [{ name: `${unit}.mod` }]),
    { name: `${unit}.smod`, optional: true },
  ],
  parentFileOf: (unit) => `${unit}.smod`,
  ancestorFilesOf: () => [],
  isSelfContained: true,
  modulesNeededBy: () => [],
  filesNeededBy: () => [],
  fortranIn: () => undefined,
  systemFolders: (compiler) => compiler.systemFolders,
  symbol: /^__(.+?)_MOD_(.+)$/,
};

export const GFORTRAN: BackEnd = {
  ...GCC,
  profiles: { ...GCC.profiles, debug: [...GCC.profiles.debug, '-fcheck=bounds,do,mem,pointer'] },

  title: 'gfortran',
  abilities: ABILITIES.gfortran,
  flags,
  preprocessor,
  modules,
  checks: GFORTRAN_CHECKS,
  fpmNames: ['gfortran'],
  runtimeLibraries: ['gfortran'],
  hasStandIns: true,
  takesIntelDefaults: true,
  takesGccDirectives: true,
  hasOpenacc: true,
  writesDumps: true,
  setsTraps: true,
  fusesUnasked: true,
  simdRevealsOpenmpLines: true,
};
