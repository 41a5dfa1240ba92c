import { languageOf } from '../../fortran/languages.ts';
import { unique } from '../../support/collections.ts';
import { type Context, note, report } from '../../support/context.ts';
import { UsageError } from '../../support/errors.ts';
import { listOf } from '../../support/wording.ts';
import { findExecutables, holdsProgram } from './executables.ts';
import { applyFeatures, type Choice, merge } from './features.ts';
import { MANIFEST, readManifest, type Sections } from './manifest.ts';
import { languageSettings, libraryOf, otherPreprocessors, type Package } from './sources.ts';

/** The value of a fortran-build.toml that says what fpm.toml says with the chosen features. */
export async function convertFpm(root: string, choice: Choice, context: Context): Promise<Record<string, unknown>> {
  const manifest = await readManifest(root, '.', context.files);
  if (!manifest) throw new UsageError(`${MANIFEST} cannot be read.`);
  const sections = applyFeatures(manifest, choice);
  const pack: Package = {
    root,
    manifest,
    sections,
    family: choice.family,
    files: context.files,
    expandsTemplates: true,
  };
  const executables = findExecutables(pack);
  const { sources, include } = libraryOf(pack);
  const library = sources.filter((file) => !holdsProgram(pack, file) && !executables.some(({ main }) => main === file));
  if (library.length + executables.length + include.length === 0 && !sections.library)
    throw new UsageError('This package has no library and no program. Put sources in src/ or app/.', {
      file: MANIFEST,
    });
  noteIgnored(sections, context);
  report(context, otherPreprocessors(pack));

  const language = languageSettings(pack);
  const hasProgram = executables.some(({ kind }) => kind === 'program');
  const project = [
    {
      name: manifest.name,
      kind: library.length > 0 ? libraryKind(sections, hasProgram) : 'objects',
      sources: library,
      ...language,
    },
    ...executables.map(({ kind, name, ...rest }) => ({
      name: `${kind}-${name}`,
      output: name,
      kind,
      ...rest,
      sources: rest.sources.filter((file) => !library.includes(file)),
      depends: [manifest.name],
      ...language,
    })),
  ];
  const all = unique([...library, ...executables.flatMap((each) => [each.main, ...each.sources])]);
  const file = (['c', 'c++'] as const)
    .map((each) => ({
      match: all.filter((source) => languageOf(source) === each),
      'c-flags': sections[each === 'c' ? 'c-flags' : 'cxx-flags'],
    }))
    .filter((table) => table.match.length > 0 && table['c-flags']);
  const own = [sections.executable, sections.example, sections.test].flatMap((targets = []) =>
    targets.map(({ dependencies }) => dependencies),
  );
  // Under fpm a profile of the package's own has no flags but those of its features.
  const profiles = [...manifest.profiles.keys()].filter((name) => !['debug', 'release', 'plain'].includes(name));
  return asToml({
    format: 1,
    name: manifest.name,
    version: manifest.version,
    // Under fpm only the metapackage turns it on.
    openmp: 'off',
    flags: sections.flags,
    include,
    link: sections.build?.link,
    'package-modules': sections.install?.['module-dir'],
    'package-tests': sections.install?.test,
    'link-flags': sections['link-time-flags'],
    'module-paths': sections.build?.['external-modules'] && ['/usr/include'],
    dependencies: sections.dependencies,
    'dev-dependencies': own.reduce(merge, sections['dev-dependencies']),
    profiles:
      profiles.length > 0 ? Object.fromEntries(profiles.map((name) => [name, { inherits: 'plain' }])) : undefined,
    file,
    project,
  }) as Record<string, unknown>;
}

/** The library of an application is part of its programs, and is shipped only if the manifest installs it. */
function libraryKind({ library, install }: Sections, hasProgram: boolean): string {
  const types = library?.type ?? [];
  if (types.includes('shared')) return types.includes('static') ? 'both' : 'shared';
  return hasProgram && !install?.library && !types.includes('static') ? 'objects' : 'static';
}

function noteIgnored({ build, library, preprocess }: Sections, context: Context): void {
  const ignored = Object.entries({
    'build.module-naming': build?.['module-naming'],
    'library.build-script': library?.['build-script'],
    'preprocess.cpp.directories': preprocess?.get('cpp')?.directories,
  }).flatMap(([key, value]) => (value ? key : []));
  if (ignored.length > 0) note(context, `These settings of ${MANIFEST} have no effect here: ${listOf(ignored)}.`);
}

/** As TOML would hold it: tables for maps, and nothing for what is absent or an empty list. */
function asToml(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(asToml);
  if (typeof value !== 'object' || value === null) return value;
  const entries = value instanceof Map ? [...(value as Map<string, unknown>)] : Object.entries(value);
  const isSaid = (each: unknown): boolean => each !== undefined && !(Array.isArray(each) && each.length === 0);
  return Object.fromEntries(entries.filter(([, each]) => isSaid(each)).map(([key, each]) => [key, asToml(each)]));
}
