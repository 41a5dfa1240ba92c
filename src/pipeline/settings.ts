import { canonicalTargetNames } from '../options/targets.ts';
import { UsageError } from '../support/errors.ts';
import * as fields from '../support/fields.ts';
import { CHECKS } from '../toolchain/back-ends/checks.ts';
import type { Stage } from './stages.ts';

export interface Declaration<T> {
  field: fields.Field<T>;
  /** The first stage that needs it. Commands that include that stage take it as a flag. */
  stage: Stage;
  help: string;
  /** As the reference shows it. */
  defaultText: string;
  fallback?: T;
  alias?: string;
  /** Whether `run` takes it, though it has no test stage. */
  alsoForRun?: boolean;
}

const targetNames = fields.commaList(fields.text);
const targets: fields.Field<string[]> = {
  expects: 'a comma-separated list of CPU targets',
  parse(value) {
    try {
      return canonicalTargetNames(targetNames.parse(value));
    } catch (error) {
      throw error instanceof UsageError ? new fields.FieldError(`is wrong. ${error.message}`) : error;
    }
  },
};

const sizes = fields.commaList(fields.wholeNumber);

const shard = fields.field('i/n with i from 1 to n, such as 2/4', (value) => {
  const [index = 0, count = 0] = /^(\d+)\/(\d+)$/.exec(String(value))?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count ? { index, count } : undefined;
});

/** Each setting is declared once, and gives a flag, an input of the Action, a key of fortran-build.toml and a row of the reference. */
export const SETTINGS = {
  tp: {
    field: targets,
    stage: 'build',
    help: 'CPU targets. More than one gives unified outputs',
    defaultText: 'x86-64,x86-64-v3,x86-64-v4 for ci and package, otherwise x86-64; armv8-a on aarch64',
  },
  profile: {
    field: fields.matching('the name of a profile (define one under [profiles.NAME])', /./),
    stage: 'build',
    help: 'debug, release or a profile from fortran-build.toml',
    defaultText: 'release',
    fallback: 'release',
  },
  flags: {
    field: fields.words,
    stage: 'build',
    help: "PGI or native flags for Fortran. On the command line they follow the project's own",
    defaultText: '',
    fallback: [] as string[],
  },
  'build-system': {
    field: fields.oneOf('auto', 'cmake', 'meson', 'autotools', 'make', 'none'),
    stage: 'build',
    help: "The project's own build to run: cmake, meson, autotools, make or none. auto finds it, unless there is a fortran-build.toml or an fpm.toml",
    defaultText: 'auto',
    fallback: 'auto' as const,
  },
  'configure-args': {
    field: fields.words,
    stage: 'build',
    help: 'Arguments for cmake, meson setup or configure. With a plain makefile, for every run of make',
    defaultText: '',
    fallback: [] as string[],
  },
  'make-targets': {
    field: fields.words,
    stage: 'build',
    help: "The goals for the project's own build to make",
    defaultText: 'its default goal',
    fallback: [] as string[],
  },
  dialect: {
    field: fields.oneOf('auto', 'cvf', 'none'),
    stage: 'build',
    help: "auto translates vendors' extensions where it finds them. cvf adds Compaq Visual Fortran's defaults. none leaves sources alone",
    defaultText: 'auto',
    fallback: 'auto' as const,
  },
  'byte-records': {
    field: fields.flag,
    stage: 'build',
    help: 'Under the dialect cvf, count record lengths in bytes and not in 4-byte words',
    defaultText: 'false',
    fallback: false,
  },
  'every-target': {
    field: fields.flag,
    stage: 'build',
    help: 'Compile every file for every target, even one with no arithmetic and no arrays of numbers',
    defaultText: 'false',
    fallback: false,
  },
  features: {
    field: fields.commaList(fields.text),
    stage: 'build',
    help: 'The features of fpm.toml to turn on',
    defaultText: "the profile's",
  },
  override: {
    field: fields.commaList(fields.matching('NAME=FOLDER', /^[^=]+=.+$/)),
    stage: 'build',
    help: 'Dependencies to take from local folders, as NAME=FOLDER relative to the project',
    defaultText: '',
    fallback: [] as string[],
  },
  compiler: {
    field: fields.text,
    stage: 'build',
    help: 'gfortran, flang, or the path of either',
    defaultText: '$FC, else gfortran',
  },
  openmp: {
    field: fields.switchOrAuto,
    stage: 'build',
    help: 'auto, on or off. With auto, OpenMP is on if a source uses it',
    defaultText: 'auto',
    fallback: 'auto' as const,
  },
  mpi: {
    field: fields.field('auto, on, off, openmpi, mpich or the path of a wrapper', (value) =>
      value !== '' && typeof value !== 'object' && typeof value !== 'number'
        ? (value as string | boolean).toString()
        : undefined,
    ),
    stage: 'build',
    help: 'auto, on, off, openmpi, mpich, or a wrapper such as mpifort. With auto, MPI is on if a source uses it',
    defaultText: 'auto',
    fallback: 'auto',
  },
  blas: {
    field: fields.oneOf('tuned', 'reference'),
    stage: 'build',
    help: 'tuned takes OpenBLAS where it is installed. reference takes the slow BLAS and LAPACK that give the same bits on every CPU',
    defaultText: 'tuned',
    fallback: 'tuned' as const,
  },
  'floating-point': {
    field: fields.oneOf('strict', 'fast'),
    stage: 'build',
    help: 'strict makes all targets agree bit for bit. fast allows fused multiply-add and vector maths routines',
    defaultText: 'strict, unless the flags ask for fast maths',
  },
  pgo: {
    field: fields.flag,
    stage: 'build',
    help: 'Optimize with a profile from running the tests',
    defaultText: 'false',
    fallback: false,
  },
  jobs: {
    field: fields.wholeNumber,
    stage: 'build',
    help: 'How many cores to keep busy',
    defaultText: 'the usable cores',
    alias: 'j',
  },
  'cache-size': {
    field: fields.byteSize,
    stage: 'build',
    help: 'The most that the cache may hold',
    defaultText: '5GB',
    fallback: 5e9,
  },
  'remote-cache': {
    field: fields.httpUrl,
    stage: 'build',
    help: 'The URL of a cache to share over HTTP. A token comes from $FORTRAN_BUILD_REMOTE_CACHE_TOKEN',
    defaultText: '',
  },
  'remote-cache-read-only': {
    field: fields.flag,
    stage: 'build',
    help: 'Never upload to the remote cache',
    defaultText: 'false',
    fallback: false,
  },
  'remote-cache-timeout': {
    field: fields.seconds,
    stage: 'build',
    help: 'Seconds allowed for one request to the remote cache',
    defaultText: '20',
    fallback: 20,
  },
  'test-command': {
    field: fields.text,
    stage: 'test',
    help: "A command for bash that tests the project. It takes the place of the tests that the project's own build declares",
    defaultText: '',
  },
  timeout: {
    field: fields.seconds,
    stage: 'test',
    help: 'Seconds allowed for one run of a test',
    defaultText: '300',
    fallback: 300,
  },
  ranks: {
    field: sizes,
    stage: 'test',
    help: 'The MPI sizes to test',
    defaultText: '2 where MPI is used',
    alsoForRun: true,
  },
  threads: {
    field: sizes,
    stage: 'test',
    help: 'The OpenMP thread counts to test',
    defaultText: '2 where OpenMP is used',
    alsoForRun: true,
  },
  streams: { field: targets, stage: 'test', help: 'The targets to test', defaultText: 'all that are built' },
  filter: {
    field: fields.commaList(fields.text),
    stage: 'test',
    help: 'The tests to run, by name, glob or part of a name',
    defaultText: 'all',
  },
  shard: { field: shard, stage: 'test', help: 'Run only part i of n, written i/n', defaultText: '' },
  emulation: {
    field: fields.oneOf('auto', 'always', 'off'),
    stage: 'test',
    help: 'auto uses qemu for targets that this CPU lacks, and once more for the lowest target. Or always, or off',
    defaultText: 'auto',
    fallback: 'auto' as const,
  },
  'fail-on-skip': {
    field: fields.flag,
    stage: 'test',
    help: 'Fail if a test cannot be run for some target',
    defaultText: 'false',
    fallback: false,
  },
  'require-tests': {
    field: fields.flag,
    stage: 'test',
    help: 'Fail if no test is run',
    defaultText: 'false',
    fallback: false,
  },
  'untested-streams': {
    field: fields.oneOf('warn', 'drop', 'fail'),
    stage: 'test',
    help: 'What ci does with a CPU target that no test ran: warn, drop it from the package, or fail',
    defaultText: 'warn',
    fallback: 'warn' as const,
  },
  tolerance: {
    field: fields.tolerance,
    stage: 'test',
    help: 'The relative difference allowed from expected output',
    defaultText: '1e-6',
    fallback: 1e-6,
  },
  'picture-tolerance': {
    field: fields.tolerance,
    stage: 'test',
    help: 'The share of pixels that may differ from an expected picture',
    defaultText: '0',
    fallback: 0,
  },
  'absolute-tolerance': {
    field: fields.tolerance,
    stage: 'test',
    help: 'The absolute difference allowed from expected output',
    defaultText: '0',
    fallback: 0,
  },
  checks: {
    field: fields.commaList(fields.oneOf(...CHECKS, 'all', 'none')),
    stage: 'test',
    help: 'Test again in builds that stop at hidden faults: bounds, uninitialized, floating-point, address, undefined, all or none',
    defaultText: 'none',
  },
  coverage: {
    field: fields.flag,
    stage: 'test',
    help: 'Write line coverage as lcov. For the test command only',
    defaultText: 'false',
    fallback: false,
  },
  launcher: {
    field: fields.words,
    stage: 'test',
    help: 'The command that starts ranks, such as srun, with any options',
    defaultText: "the MPI's mpiexec",
    alsoForRun: true,
  },
  hostfile: {
    field: fields.text,
    stage: 'test',
    help: 'A file of machines for mpiexec',
    defaultText: '',
    alsoForRun: true,
  },
  'stack-size': {
    field: fields.byteSize,
    stage: 'test',
    help: 'The stack of each thread, in tests and in the programs that are built',
    defaultText: '1GiB',
    fallback: 2 ** 30,
    alsoForRun: true,
  },
  mode: {
    field: fields.oneOf('bundled', 'static', 'self-contained'),
    stage: 'package',
    help: 'bundled ships runtime libraries, static links them in, and self-contained ships glibc too',
    defaultText: 'bundled',
    fallback: 'bundled' as const,
  },
  'glibc-max': {
    field: fields.matching('a version such as "2.28", in quotes in TOML', /^2\.\d+(\.\d+)?$/),
    stage: 'package',
    help: 'Fail if the package needs a newer glibc than this',
    defaultText: '',
  },
  'bundle-mpi': {
    field: fields.flag,
    stage: 'package',
    help: 'Ship MPI and its launcher, for machines that have none',
    defaultText: 'false',
    fallback: false,
  },
  binary: {
    field: fields.commaList(fields.text),
    stage: 'package',
    help: 'Programs built by another tool, to package in place of building. Not for ci',
    defaultText: '',
  },
} satisfies Record<string, Declaration<unknown>>;

type Table = typeof SETTINGS;
export type SettingName = keyof Table;
export type GivenSettings = { [K in SettingName]?: ReturnType<Table[K]['field']['parse']> };
export type Settings = {
  [K in SettingName]: Table[K] extends { fallback: unknown } ? NonNullable<GivenSettings[K]> : GivenSettings[K];
};

export const SETTING_LIST = Object.entries(SETTINGS) as [SettingName, Declaration<unknown>][];

export const SETTING_FIELDS = Object.fromEntries(SETTING_LIST.map(([name, { field }]) => [name, field])) as {
  [K in SettingName]: Table[K]['field'];
};

/** Reads settings from flags or Action inputs. `describe` names one as its user wrote it. */
export function parseSettings(
  valueOf: (name: SettingName) => unknown,
  describe: (name: string) => string,
): GivenSettings {
  const given = SETTING_LIST.flatMap(([name, { field }]) => {
    const value = valueOf(name);
    return value === undefined ? [] : [[name, parseNamed(field, value, describe(name))]];
  });
  return Object.fromEntries(given) as GivenSettings;
}

export function parseNamed<T>(field: fields.Field<T>, value: unknown, name: string): T {
  try {
    return field.parse(value);
  } catch (error) {
    throw error instanceof fields.FieldError ? new UsageError(`${name} ${error.message}`) : error;
  }
}

/** What is given for this run wins over the project's file, which wins over the defaults. */
export function mergeSettings(given: GivenSettings, fromFile: GivenSettings): Settings {
  // The file's flags are a layer of the project, so the given ones add to them.
  const file = { ...fromFile, flags: undefined };
  return Object.fromEntries(
    SETTING_LIST.map(([name, { fallback }]) => [name, given[name] ?? file[name] ?? fallback]),
  ) as Settings;
}
