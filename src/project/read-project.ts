import path from 'node:path';
import { languageOf } from '../fortran/languages.ts';
import { unique } from '../support/collections.ts';
import { type Context, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { UsageError } from '../support/errors.ts';
import { isFolder } from '../support/files.ts';
import type { CompilingConfig, LinkingConfig, ProjectConfig } from './config.ts';
import type { ConfigFile } from './config-file.ts';
import {
  isInTestFolder,
  joinLinking,
  type LibrarySpec,
  type Linking,
  type ProgramSpec,
  type Project,
  type SourceSpec,
} from './model.ts';
import { matcherFor } from './patterns.ts';
import { profileLayers } from './profiles.ts';
import { SourceSelector } from './select-sources.ts';
import { projectPath, sortFlags } from './user-flags.ts';
import { walkProject } from './walk.ts';

export interface ProjectRequest {
  root: string;
  config: ProjectConfig;
  configFile: ConfigFile;
  profile: string;
  /** Fortran flags from the command line. They come after the project's and the profile's. */
  flags: string[];
}

/** Reads a plain tree of sources, with or without a fortran-build.toml. */
export async function readProject(request: ProjectRequest, context: Context): Promise<Project> {
  const { root, config, configFile } = request;
  const layers = [...profileLayers(request.profile, config, configFile), { flags: request.flags }];
  const files = await walkProject(root, context);
  const selector = new SourceSelector(root, files, configFile, context);
  const name = config.name ?? defaultName(root);
  const isExcluded = await readExclusions(request, files, context);
  const programs = await readPrograms(request, selector, isExcluded);
  const libraries = await readLibraries(request, name, selector, isExcluded);

  const found = config.sources ? await selector.select(config.sources, ['sources']) : files.filter(languageOf);
  const declared = [
    ...programs.flatMap(({ main, sources }) => [main, ...sources]),
    ...libraries.flatMap(({ sources }) => sources ?? []),
  ];
  const paths = unique([...found.filter((file) => !isExcluded(file)), ...declared]).sort();
  if (!paths.some((file) => languageOf(file) === 'fortran')) {
    throw new UsageError(
      `There are no Fortran sources in ${root}. Give the project's folder as an argument. ` +
        'Hidden folders, build output, excluded files and what git ignores are not searched.',
    );
  }

  const overrides = await Promise.all(
    (config.file ?? []).map(async (each, index) => ({
      ...each,
      files: new Set(await selector.select(each.match, ['file', index, 'match'])),
    })),
  );
  const usualInclude = { include: isFolder(path.join(root, 'include')) ? ['include'] : [] };
  const sources = paths.map((file) => {
    const kind = programs.find(({ main }) => main === file)?.kind;
    const own = overrides.filter((override) => override.files.has(file));
    return {
      ...describeSource(file, [...layers, ...own, usualInclude], root),
      isTest: kind ? kind === 'test' : isInTestFolder(file),
    };
  });
  // Flags such as -fopenmp and -fsanitize must reach the link too.
  const sorted = sortFlags(
    layers.flatMap(({ flags }) => flags ?? []),
    root,
  );
  const linking = joinLinking([
    { ...sorted.linking, flags: [...sorted.compile.filter((flag) => !/^-[DU]/.test(flag)), ...sorted.linking.flags] },
    ...layers.map((layer) => readLinking(layer as LinkingConfig, root)),
  ]);
  const modulePaths = (config['module-paths'] ?? []).map((folder) => projectPath(folder, root));
  return { name, root, files, sources, programs, libraries, modulePaths, linking };
}

/** A folder called "src" says nothing about the project, so its parent names it. */
export function defaultName(root: string): string {
  const folder = /^(src|source|sources)$/i.test(path.basename(root)) ? path.dirname(root) : root;
  return (
    path
      .basename(folder)
      .replace(/[^\p{L}\p{N}_.+-]+/gu, '-')
      .replace(/^[.+-]+|-$/g, '') || 'project'
  );
}

function describeSource(file: string, layers: CompilingConfig[], root: string): Omit<SourceSpec, 'isTest'> {
  const language = languageOf(file)!;
  // Macros and include folders given as Fortran flags are meant for the C helpers as well.
  const flagsIn = (layer: CompilingConfig): string[] => {
    if (language === 'fortran') return layer.flags ?? [];
    const { compile, includePaths } = sortFlags(layer.flags ?? [], root);
    return [
      ...compile.filter((flag) => /^-[DU]/.test(flag)),
      ...includePaths.map((folder) => `-I${folder}`),
      ...(layer['c-flags'] ?? []),
    ];
  };
  const { compile, includePaths } = sortFlags(
    layers.flatMap((layer) => [
      ...(layer.defines ?? []).map((define) => `-D${define}`),
      ...(layer.include ?? []).map((folder) => `-I${folder}`),
      ...flagsIn(layer),
    ]),
    root,
  );
  return { path: file, language, flags: compile, includePaths: unique(includePaths) };
}

function readLinking(config: LinkingConfig, root: string): Linking {
  return {
    flags: config['link-flags'] ?? [],
    paths: (config['link-paths'] ?? []).map((folder) => projectPath(folder, root)),
    libraries: (config.link ?? []).map((library) => (library.includes('/') ? library : library.replace(/^-l/, ''))),
  };
}

type IsExcluded = (file: string) => boolean;

async function readExclusions(
  { root, config, configFile }: ProjectRequest,
  files: string[],
  context: Context,
): Promise<IsExcluded> {
  const patterns = (config.exclude ?? []).map((pattern) => projectPath(pattern, root));
  const matchers = await Promise.all(patterns.map(matcherFor));
  // A warning and no error: the files may be generated, or ignored by git, and absent from this checkout.
  const idle = patterns.filter((pattern, index) => !pattern.startsWith('../') && !files.some(matchers[index]!));
  report(
    context,
    idle.map((pattern) => warningAt(configFile.placeOf(['exclude']), `"${pattern}" excludes nothing.`)),
  );
  return (file) => matchers.some((isMatch) => isMatch(file));
}

async function readPrograms(
  { root, config, configFile }: ProjectRequest,
  selector: SourceSelector,
  isExcluded: IsExcluded,
): Promise<ProgramSpec[]> {
  const declared = (['program', 'test'] as const).flatMap((kind) =>
    (config[kind] ?? []).map(async (each, index) => ({
      kind,
      name: each.name,
      main: await selector.selectOne(each.main, [kind, index, 'main']),
      sources: (await selector.select(each.sources ?? [], [kind, index, 'sources'])).filter(
        (file) => !isExcluded(file),
      ),
      linking: readLinking(each, root),
      place: configFile.placeOf([kind, index, 'main']),
    })),
  );
  return Promise.all(declared);
}

async function readLibraries(
  { root, config }: ProjectRequest,
  projectName: string,
  selector: SourceSelector,
  isExcluded: IsExcluded,
): Promise<LibrarySpec[]> {
  const declared = (config.library ?? []).map(async (each, index) => {
    const sources =
      each.sources &&
      (await selector.select(each.sources, ['library', index, 'sources'])).filter((file) => !isExcluded(file));
    const kinds = each.kind === 'both' ? (['static', 'shared'] as const) : [each.kind ?? 'static'];
    return kinds.map((kind) => ({
      kind: `${kind}-library` as const,
      name: each.name ?? projectName,
      sources,
      linking: readLinking(each, root),
    }));
  });
  return (await Promise.all(declared)).flat();
}
