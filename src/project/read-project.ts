import path from 'node:path';
import { languageOf } from '../fortran/languages.ts';
import { unique } from '../support/collections.ts';
import { type Context, type Environment, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { UsageError } from '../support/errors.ts';
import { isFolder } from '../support/files.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import type { CompilingConfig, LinkingConfig, ProjectConfig } from './config.ts';
import type { ConfigFile } from './config-file.ts';
import { type IsExcluded, readDeclarations, readLinking } from './declarations.ts';
import { isInTestFolder, joinLinking, type Project, type SourceSpec } from './model.ts';
import { matcherFor } from './patterns.ts';
import { translatePgiFlags } from './pgi-flags.ts';
import { profileLayers } from './profiles.ts';
import { SourceSelector } from './select-sources.ts';
import { projectPath, sortFlags } from './user-flags.ts';
import { walkProject } from './walk.ts';

export interface ProjectRequest {
  root: string;
  config: ProjectConfig;
  configFile: ConfigFile;
  profile: string;
  family: Compiler['family'];
  /** Fortran flags from the command line. They come after the project's and the profile's. */
  flags: string[];
}

/** Reads a plain tree of sources, with or without a fortran-build.toml. */
export async function readProject(request: ProjectRequest, context: Context): Promise<Project> {
  const { root, config, configFile } = request;
  const layers = [...profileLayers(request.profile, config, configFile, request.family), { flags: request.flags }];
  const files = await walkProject(root, context);
  const selector = new SourceSelector(root, files, configFile, context);
  const name = config.name ?? defaultName(root, context.env);
  const isExcluded = await readExclusions(request, files, context);
  const { programs, tests, libraries } = await readDeclarations({
    root,
    name,
    config,
    configFile,
    selector,
    isExcluded,
  });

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
      ...describeSource(file, [...layers, ...own, usualInclude], request, context),
      isTest: kind ? kind === 'test' : isInTestFolder(file),
    };
  });
  // Flags such as -fopenmp and -fsanitize must reach the link too.
  const { flags, pgi } = translatePgiFlags(
    layers.flatMap((layer) => layer.flags ?? []),
    request.family,
  );
  const sorted = sortFlags(flags, root);
  const linking = joinLinking([
    { ...sorted.linking, flags: [...sorted.compile.filter((flag) => !/^-[DU]/.test(flag)), ...sorted.linking.flags] },
    ...layers.map((layer) => readLinking(layer as LinkingConfig, root)),
  ]);
  const modulePaths = (config['module-paths'] ?? []).map((folder) => projectPath(folder, root));
  return { name, root, files, sources, programs, tests, libraries, modulePaths, linking, pgi };
}

/** A folder called "src" says nothing about the project, so its parent names it. */
export function defaultName(root: string, env: Environment): string {
  // In the container every project is /work, so its entry point says what that folder is outside.
  const outside = root.replace(/^\/work(?=\/|$)/, () => env.FORTRAN_BUILD_WORK_FOLDER || '/work');
  const folder = /^(src|source|sources)$/i.test(path.basename(outside)) ? path.dirname(outside) : outside;
  return (
    path
      .basename(folder)
      .replace(/[^\p{L}\p{N}_.+-]+/gu, '-')
      .replace(/^[.+-]+|-$/g, '') || 'project'
  );
}

function describeSource(
  file: string,
  layers: CompilingConfig[],
  { root, family }: ProjectRequest,
  context: Context,
): Omit<SourceSpec, 'isTest'> {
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
  const words = layers.flatMap((layer) => [
    ...(layer.defines ?? []).map((define) => `-D${define}`),
    ...(layer.include ?? []).map((folder) => `-I${folder}`),
    ...flagsIn(layer),
  ]);
  const { flags, pgi, warnings } = translatePgiFlags(words, language === 'fortran' ? family : 'gcc');
  report(
    context,
    warnings.map((message) => warningAt(undefined, message)),
  );
  const { compile, includePaths } = sortFlags(flags, root);
  return { path: file, language, flags: compile, includePaths: unique(includePaths), pgi };
}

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
