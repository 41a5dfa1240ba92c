import path from 'node:path';
import { UsageError } from '../../support/errors.ts';
import {
  dictionary,
  type Field,
  field,
  fileName,
  flag,
  list,
  matching,
  oneOf,
  type Parsed,
  table,
  text,
  words,
} from '../../support/fields.ts';
import type { Files } from '../../support/file-system.ts';
import { normalizeText } from '../../support/text.ts';
import { ConfigFile } from '../config/config-file.ts';

export const MANIFEST = 'fpm.toml';
export const METAPACKAGES = ['openmp', 'mpi', 'blas', 'hdf5', 'netcdf', 'minpack', 'stdlib'];

const SYSTEMS = ['linux', 'macos', 'windows', 'cygwin', 'solaris', 'freebsd', 'openbsd'];
const COMPILERS = [
  'gfortran',
  'f95',
  'caf',
  'ifort',
  'ifx',
  'pgfortran',
  'nvfortran',
  'nagfor',
  'flang',
  'flang-new',
  'amdflang',
  'f18',
  'xlf90',
  'lfc',
  'lfortran',
  'ftn',
];

const anything = field<unknown>('any value', (value) => value);
const preprocess = dictionary(text, table({ macros: list(text), suffixes: list(text), directories: list(text) }));

/** None of these can be taken for an option of git, or name one of its helper programs. */
const gitUrl = matching('the URL or path of a repository', /^(?!-|[\w+.-]+::|\w+:\/\/-)[^\p{Cc}]+$/u);
const gitName = matching('the name of a tag or branch', /^(?!-|.*\.\.)[^\s\p{Cc}:~^?*[\\]+$/u);

const source = table({
  path: text,
  git: gitUrl,
  tag: gitName,
  branch: gitName,
  rev: matching('a commit, in hexadecimal', /^[\da-f]{4,64}$/i),
  namespace: text,
  v: text,
  features: list(text),
  profile: text,
  preprocess,
});

export type Dependency = ReturnType<typeof source.parse>;

/** A metapackage is asked for with "*". */
export const DEPENDENCIES = dictionary<Dependency | '*'>(fileName, {
  expects: '"*" or a table',
  parse: (value) => (value === '*' ? value : source.parse(value)),
});

const target = table(
  { name: fileName, 'source-dir': text, main: text, link: list(text), dependencies: DEPENDENCIES },
  'name',
);

/** What a package says, and a feature can add to. */
const SECTIONS = {
  build: table({
    'auto-executables': flag,
    'auto-examples': flag,
    'auto-tests': flag,
    link: list(text),
    'external-modules': list(text),
    'module-naming': anything,
  }),
  install: table({ library: flag, test: flag, 'module-dir': text }),
  fortran: table({
    'implicit-typing': flag,
    'implicit-external': flag,
    'source-form': oneOf('free', 'fixed', 'default'),
  }),
  library: table({
    'source-dir': text,
    'include-dir': list(text),
    'build-script': text,
    type: list(oneOf('monolithic', 'static', 'shared')),
  }),
  executable: list(target),
  example: list(target),
  test: list(target),
  dependencies: DEPENDENCIES,
  'dev-dependencies': DEPENDENCIES,
  preprocess,
};

const FLAGS = { flags: words, 'c-flags': words, 'cxx-flags': words, 'link-time-flags': words };

export type Sections = Parsed<typeof SECTIONS & typeof FLAGS>;
export type Target = ReturnType<typeof target.parse>;

/** It also has a feature under the name of each system or compiler that it treats differently. */
export type Feature = Sections & { requires?: string[] };

const feature: Field<Feature> = {
  expects: 'a table',
  parse: (value) =>
    table({
      ...Object.fromEntries([...SYSTEMS, ...COMPILERS].map((name) => [name, feature])),
      ...SECTIONS,
      ...FLAGS,
      description: text,
      requires: list(text),
    }).parse(value),
};

const DESCRIPTIVE = ['author', 'maintainer', 'copyright', 'description', 'categories', 'keywords', 'homepage', 'extra'];

const SCHEMA = table(
  {
    ...Object.fromEntries(DESCRIPTIVE.map((key) => [key, anything])),
    name: fileName,
    version: text,
    license: anything,
    ...SECTIONS,
    features: dictionary(text, feature),
    profiles: dictionary(fileName, list(text)),
  },
  'name',
);

export interface Manifest {
  /** The package's folder, relative to the root. */
  folder: string;
  file: ConfigFile;
  name: string;
  version: string;
  licence?: string;
  sections: Sections;
  features: Map<string, Feature>;
  profiles: Map<string, string[]>;
}

export async function readManifest(root: string, folder: string, files: Files): Promise<Manifest | undefined> {
  const bytes = files.readIfPresent(path.resolve(root, folder, MANIFEST));
  if (!bytes) return undefined;
  const file = await ConfigFile.parse(path.join(folder, MANIFEST), bytes);
  const {
    name,
    version: written = '0',
    license,
    features = new Map<string, Feature>(),
    profiles = new Map<string, string[]>(),
    ...sections
  } = file.read(SCHEMA);
  const isNumber = (each: string): boolean => /^\d+(\.\d+){0,2}$/.test(each);
  const stored =
    isNumber(written) || written.includes('..')
      ? undefined
      : files.readIfPresent(path.resolve(root, folder, `./${written}`));
  const version = stored ? normalizeText(stored).toString().trim().split('\n')[0]!.trim() : written;
  if (!isNumber(version))
    throw new UsageError(
      '"version" must be up to three numbers with dots, or name a file that holds them.',
      file.placeOf(['version']),
    );
  return {
    folder,
    file,
    name,
    version,
    licence: typeof license === 'string' ? license : undefined,
    sections,
    features,
    profiles,
  };
}
