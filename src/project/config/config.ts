import {
  commaList,
  dictionary,
  field,
  fileName,
  flag,
  formatVersion,
  list,
  matching,
  oneOf,
  type Parsed,
  pattern,
  seconds,
  table,
  text,
  tolerance,
  wholeNumber,
  words,
} from '../../support/fields.ts';
import { DEPENDENCIES } from '../fpm/manifest.ts';

const define = matching('NAME or NAME=value', /^[A-Za-z_]\w*(\([\w, ]*\))?(=.*)?$/s);

/** The keys that can be set for the whole project, for a profile or for some files. */
const COMPILING = {
  flags: words,
  'c-flags': words,
  defines: list(define),
  include: list(text),
};

const LINKING = {
  link: list(text),
  'link-paths': list(text),
  'link-flags': words,
};

const scalar = field('text or a number', (value) =>
  typeof value === 'string' || typeof value === 'number' ? String(value) : undefined,
);

/** How one test is run and judged. */
export const TEST_OPTIONS = {
  args: words,
  stdin: text,
  'working-directory': text,
  env: dictionary(matching('the name of a variable', /^[A-Za-z_]\w*$/), scalar),
  ranks: commaList(wholeNumber),
  threads: commaList(wholeNumber),
  timeout: seconds,
  pass: pattern,
  fail: pattern,
  'expect-failure': flag,
  expected: text,
  tolerance,
  'absolute-tolerance': tolerance,
  'picture-tolerance': tolerance,
  emulate: flag,
};

export const EVENTS = ['pre-build', 'pre-link', 'post-build'] as const;

const step = table({ run: words, each: list(text), inputs: list(text), outputs: list(text) }, 'run', 'outputs');

/** The user's own commands. */
const COMMANDS = { 'pre-build': list(words), 'pre-link': list(words), 'post-build': list(words), step: list(step) };

const file = list(table({ match: list(text), ...COMPILING }, 'match'));

const memberProfile = { ...COMPILING, ...LINKING, exclude: list(text), file };

/** One of several projects in a file. */
const member = table(
  {
    name: fileName,
    output: fileName,
    kind: oneOf('program', 'test', 'example', 'static', 'shared', 'both', 'objects'),
    folder: text,
    main: text,
    sources: list(text),
    depends: list(text),
    ...memberProfile,
    ...COMMANDS,
    profiles: dictionary(fileName, table(memberProfile)),
  },
  'name',
);

const profile = { inherits: text, ...COMPILING, ...LINKING };

/** The keys of fortran-build.toml that describe the project. The others are settings. */
export const PROJECT_KEYS = {
  format: formatVersion,
  name: fileName,
  version: matching('a version in quotes, such as "1.4.0"', /^\d+(\.\d+)*([-+][\w.+-]+)?$/),
  data: list(text),
  headers: list(text),
  'package-modules': matching('a folder in the package, such as "include/solver"', /^\w[\w.+-]*(\/\w[\w.+-]*)*\/?$/),
  'package-tests': flag,
  sources: list(text),
  exclude: list(text),
  'module-paths': list(text),
  ...COMPILING,
  ...LINKING,
  program: list(table({ name: fileName, main: text, sources: list(text), ...LINKING }, 'main')),
  test: list(table({ name: fileName, main: text, program: text, sources: list(text), ...LINKING, ...TEST_OPTIONS })),
  library: list(table({ name: fileName, kind: oneOf('static', 'shared', 'both'), sources: list(text), ...LINKING })),
  file,
  project: list(member),
  dependencies: DEPENDENCIES,
  'dev-dependencies': DEPENDENCIES,
  ...COMMANDS,
  profiles: dictionary(fileName, table(profile)),
};

export type ProjectConfig = Parsed<typeof PROJECT_KEYS>;
export type ProfileConfig = Parsed<typeof profile>;
export type CompilingConfig = Parsed<typeof COMPILING>;
export type LinkingConfig = Parsed<typeof LINKING>;
export type MemberConfig = ReturnType<typeof member.parse>;
export type StepConfig = ReturnType<typeof step.parse>;
