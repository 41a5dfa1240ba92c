import path from 'node:path';
import { type Language, languageOf } from '../../fortran/languages.ts';
import { unique } from '../../support/collections.ts';
import { type Context, report } from '../../support/context.ts';
import { warningAt } from '../../support/diagnostic.ts';
import type { KeyPath } from '../../support/fields.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import type { CompilingConfig, ProjectConfig } from '../config/config.ts';
import type { SourceSpec } from '../model.ts';
import { translatePgiFlags } from '../config/pgi-flags.ts';
import type { SourceSelector } from './select-sources.ts';
import { sortFlags } from '../config/user-flags.ts';
import { languageOfSource } from './templates.ts';

/** Describes a file that has the layers of its [[project]], which --flags overrules, and layers of its own. */
export type Describe = (file: string, project: CompilingConfig[], own: CompilingConfig[]) => Omit<SourceSpec, 'isTest'>;

/** Each [[file]] table under `key`, with the files that it matches. */
export function readOverrides(
  tables: ProjectConfig['file'],
  key: KeyPath,
  selector: SourceSelector,
): Promise<(CompilingConfig & { files: Set<string> })[]> {
  return Promise.all(
    (tables ?? []).map(async (each, index) => ({
      ...each,
      files: new Set(await selector.select(each.match, [...key, 'file', index, 'match'])),
    })),
  );
}

/** Generated files that are not sources are there to be included. */
export function foldersOf(generated: string[]): string[] {
  return unique(generated.filter((file) => !languageOf(file)).map((file) => path.dirname(file)));
}

interface Origin {
  root: string;
  family: Compiler['family'];
}

/** Most files of a project have the same layers, and those are worked out once. */
export function sourceDescriber(
  origin: Origin,
  context: Context,
): (file: string, layers: CompilingConfig[]) => Omit<SourceSpec, 'isTest'> {
  let last: { layers: CompilingConfig[]; described: Described } | undefined;
  return (file, layers) => {
    const language = languageOfSource(file)!;
    const isSame = last?.layers.length === layers.length && last.layers.every((layer, at) => layer === layers[at]);
    if (!isSame || last?.described.language !== language)
      last = { layers, described: describeLayers(language, layers, origin, context) };
    return { path: file, ...last.described };
  };
}

type Described = Omit<SourceSpec, 'isTest' | 'path'>;

function describeLayers(
  language: Language,
  layers: CompilingConfig[],
  { root, family }: Origin,
  context: Context,
): Described {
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
  return { language, flags: withoutOverruledMacros(compile), includePaths: unique(includePaths), pgi };
}

/** The preprocessor would warn of each, in every file. */
function withoutOverruledMacros(flags: string[]): string[] {
  const names = flags.map((flag) => /^-D(\w+)/.exec(flag)?.[1]);
  return flags.filter((_, at) => names[at] === undefined || !names.includes(names[at], at + 1));
}
