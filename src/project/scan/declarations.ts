import { UsageError } from '../../support/errors.ts';
import type { LinkingConfig, ProjectConfig } from '../config/config.ts';
import type { ConfigFile } from '../config/config-file.ts';
import type { LibrarySpec, Linking, ProgramSpec, Project, TestSpec } from '../model.ts';
import type { SourceSelector } from '../discovery/select-sources.ts';
import { projectPath } from '../config/user-flags.ts';

export type IsExcluded = (file: string) => boolean;

export interface Reading {
  root: string;
  name: string;
  config: ProjectConfig;
  configFile: ConfigFile;
  selector: SourceSelector;
  isExcluded: IsExcluded;
}

/** Reads the tables of fortran-build.toml that declare programs, tests and libraries. */
export async function readDeclarations(reading: Reading): Promise<Pick<Project, 'programs' | 'tests' | 'libraries'>> {
  const { root, config, configFile, selector, isExcluded } = reading;
  const select = async (patterns: string[], ...key: (string | number)[]): Promise<string[]> =>
    (await selector.select(patterns, [...key, 'sources'])).filter((file) => !isExcluded(file));
  const [programs, tests, libraries]: [ProgramSpec[], TestSpec[], LibrarySpec[]] = [[], [], []];

  const addProgram = async (
    kind: ProgramSpec['kind'],
    index: number,
    each: { name?: string; sources?: string[] } & LinkingConfig,
    pattern: string,
  ): Promise<string> => {
    const main = await selector.selectOne(pattern, [kind, index, 'main']);
    const sources = await select(each.sources ?? [], kind, index);
    programs.push({
      kind,
      name: each.name,
      main,
      sources,
      linking: readLinking(each, root),
      place: configFile.placeOf([kind, index, 'main']),
    });
    return main;
  };
  for (const [index, each] of (config.program ?? []).entries()) await addProgram('program', index, each, each.main);

  for (const [index, each] of (config.test ?? []).entries()) {
    const place = configFile.placeOf(['test', index]);
    const isBuilt = each.sources ?? each.link ?? each['link-paths'] ?? each['link-flags'];
    if (each.main ? each.program : isBuilt || !(each.name ?? each.program)) {
      throw new UsageError(
        'A [[test]] needs "main" to build one, "program" to run one, or "name" to set up one that is found. Only with "main" can it have sources and libraries.',
        place,
      );
    }
    const main = each.main && (await addProgram('test', index, each, each.main));
    tests.push({ name: each.name, main, program: each.program, options: each, place });
  }

  for (const [index, each] of (config.library ?? []).entries()) {
    const sources = each.sources && (await select(each.sources, 'library', index));
    for (const kind of each.kind === 'both' ? (['static', 'shared'] as const) : [each.kind ?? 'static']) {
      libraries.push({
        kind: `${kind}-library`,
        name: each.name ?? reading.name,
        sources,
        linking: readLinking(each, root),
      });
    }
  }
  return { programs, tests, libraries };
}

export function readLinking(config: LinkingConfig, root: string): Linking {
  return {
    flags: config['link-flags'] ?? [],
    paths: (config['link-paths'] ?? []).map((folder) => projectPath(folder, root)),
    libraries: (config.link ?? []).map((library) => (library.includes('/') ? library : library.replace(/^-l/, ''))),
  };
}
