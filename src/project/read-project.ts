import path from 'node:path';
import { languageOf } from '../fortran/languages.ts';
import { unique } from '../support/collections.ts';
import { type Context, type Environment, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { UsageError } from '../support/errors.ts';
import { isInside } from '../support/files.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import type { LinkingConfig, ProjectConfig } from './config/config.ts';
import type { ConfigFile } from './config/config-file.ts';
import { type IsExcluded, readDeclarations, readLinking } from './scan/declarations.ts';
import { type Describe, foldersOf, readOverrides, sourceDescriber } from './discovery/describe-source.ts';
import type { Packages } from './fpm/packages.ts';
import { readMembers } from './config/members.ts';
import { isInTestFolder, joinLinking, type Project } from './model.ts';
import { matcherFor } from './discovery/patterns.ts';
import { translatePgiFlags } from './config/pgi-flags.ts';
import { profileLayers } from './config/profiles.ts';
import { SourceSelector } from './discovery/select-sources.ts';
import { projectPath, sortFlags } from './config/user-flags.ts';
import { languageOfSource } from './discovery/templates.ts';
import { findOtherProjects, sortVendored } from './discovery/vendored.ts';
import { walkProject } from './discovery/walk.ts';

export interface ProjectRequest {
  root: string;
  config: ProjectConfig;
  configFile: ConfigFile;
  profile: string;
  family: Compiler['family'];
  /** Fortran flags from the command line. They come after the project's and the profile's. */
  flags: string[];
  packages: Packages;
  /** The files that custom steps wrote, by the name of their [[project]] if they have one. */
  generated: Map<string | undefined, string[]>;
}

/** Reads a plain tree of sources, or the projects that a fortran-build.toml lists. */
export async function readProject(request: ProjectRequest, context: Context): Promise<Project> {
  const { root, config, configFile, packages } = request;
  const general = [...profileLayers(request.profile, config, configFile, request.family), packages.shared];
  const given = { flags: request.flags };
  const layers = [...general, given];
  const files = await walkProject(root, context);
  const selector = new SourceSelector(root, files, configFile, context);
  const name = config.name ?? defaultName(root, context.env);
  const isExcluded = await readExclusions(request, files, context);
  const reading = { root, name, config, configFile, selector, isExcluded };
  const { programs, tests, libraries } = await readDeclarations(reading);

  const overrides = await readOverrides(config.file, [], selector);
  const describeSource = sourceDescriber(request, context);
  const describe: Describe = (file, project, own) =>
    describeSource(file, [...general, ...project, given, ...own, ...overrides.filter((each) => each.files.has(file))]);
  const members = await readMembers(reading, request, describe);

  const isPackaged = (file: string): boolean => packages.others.some(({ folder }) => isInside(folder, file));
  const { kept: found, vendored } = config.sources
    ? { kept: await selector.select(config.sources, ['sources']), vendored: new Set() }
    : sortVendored(
        files.filter((file) => !config.project && languageOfSource(file) && !isPackaged(file) && !isExcluded(file)),
        { root, files },
        context,
      );
  const declared = [
    ...programs.flatMap(({ main, sources }) => [main!, ...sources]),
    ...libraries.flatMap(({ sources }) => sources ?? []),
  ];
  const generated = request.generated.get(undefined) ?? [];
  const taken = new Set(members.sources.map((source) => source.path));
  const usualInclude = {
    include: [...(context.files.isFolder(path.join(root, 'include')) ? ['include'] : []), ...foldersOf(generated)],
  };
  const own = unique([...found.filter((file) => !isExcluded(file)), ...declared, ...generated.filter(languageOf)])
    .filter((file) => !taken.has(file))
    .sort()
    .map((file) => {
      const kind = programs.find(({ main }) => main === file)?.kind;
      const isDependency = vendored.has(file) && !declared.includes(file);
      const isTest = kind ? kind === 'test' : isInTestFolder(file);
      return Object.assign(describe(file, [], [usualInclude]), { isTest, isDependency });
    });
  if (!config.project && !own.some(({ language }) => language === 'fortran')) {
    throw new UsageError(
      `There are no Fortran sources in ${root}. Give the project's folder as an argument. ` +
        'Hidden folders, build output, excluded files and what git ignores are not searched.',
    );
  }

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
  return {
    name,
    root,
    files,
    sources: [...own, ...members.sources],
    programs: [...programs, ...members.programs],
    tests,
    libraries: [...libraries, ...members.libraries],
    isExplicit: config.project !== undefined,
    modulePaths: [...(config['module-paths'] ?? []), ...packages.modulePaths].map((folder) =>
      projectPath(folder, root),
    ),
    linking,
    pgi,
    needs: packages.needs,
    others: [
      ...packages.others,
      ...findOtherProjects(root, files, context)
        .filter((folder) => !isPackaged(folder))
        .map((folder) => ({ folder })),
    ],
  };
}

/** A folder called "src" says nothing about the project, so its parent names it. */
export function defaultName(root: string, env: Environment): string {
  // In the container every project is /work, so its entry point says what that folder is outside.
  const outside = root.replace(/^\/work(?=\/|$)/, () => env.FORTRAN_BUILD_WORK_FOLDER || '/work');
  const folder = /^(src|source|sources)$/i.test(path.basename(outside)) ? path.dirname(outside) : outside;
  const name = path.basename(folder);
  // The pattern for other alphabets takes milliseconds to compile.
  const words = /^[\w.+-]*$/.test(name) ? name : name.replace(/[^\p{L}\p{N}_.+-]+/gu, '-');
  return words.replace(/^[.+-]+|-$/g, '') || 'project';
}

async function readExclusions(
  { root, config, configFile }: ProjectRequest,
  files: string[],
  context: Context,
): Promise<IsExcluded> {
  const patterns = (config.exclude ?? []).map((pattern) => projectPath(pattern, root));
  const matchers = await Promise.all(
    patterns.map(async (pattern, index) => {
      const isMatch = await matcherFor(pattern);
      const isBare = !config.exclude![index]!.includes('/');
      return (file: string) => isMatch(file) || (isBare && path.basename(file) === pattern);
    }),
  );
  // A warning and no error: the files may be generated, or ignored by git, and absent from this checkout.
  const idle = patterns.filter((pattern, index) => !pattern.startsWith('../') && !files.some(matchers[index]!));
  report(
    context,
    idle.map((pattern) => warningAt(configFile.placeOf(['exclude']), `"${pattern}" excludes nothing.`)),
  );
  return (file) => matchers.some((isMatch) => isMatch(file));
}
