import {
  dictionary,
  field,
  fileName,
  list,
  matching,
  oneOf,
  type Parsed,
  table,
  text,
  words,
} from '../support/fields.ts';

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

const profile = { inherits: text, ...COMPILING, ...LINKING };

/** The keys of fortran-build.toml that describe the project. The others are settings. */
export const PROJECT_KEYS = {
  format: field('1 (a higher number needs a newer fortran-build)', (value) => (value === 1 ? value : undefined)),
  name: fileName,
  sources: list(text),
  exclude: list(text),
  'module-paths': list(text),
  ...COMPILING,
  ...LINKING,
  program: list(table({ name: fileName, main: text, sources: list(text), ...LINKING }, 'main')),
  test: list(table({ name: fileName, main: text, sources: list(text), ...LINKING }, 'main')),
  library: list(table({ name: fileName, kind: oneOf('static', 'shared', 'both'), sources: list(text), ...LINKING })),
  file: list(table({ match: list(text), ...COMPILING }, 'match')),
  profiles: dictionary(fileName, table(profile)),
};

export type ProjectConfig = Parsed<typeof PROJECT_KEYS>;
export type ProfileConfig = Parsed<typeof profile>;
export type CompilingConfig = Parsed<typeof COMPILING>;
export type LinkingConfig = Parsed<typeof LINKING>;
