import path from 'node:path';
import { formIn, preprocessingIn } from '../../compile/flags.ts';
import { preprocessorInputs } from '../../compile/preprocessor-input.ts';
import {
  findFileNamesInMacros,
  findIncludeNames,
  findPreprocessorIncludes,
  hasComputedInclude,
  hasPreprocessorLines,
  type IncludeRequest,
} from '../../fortran/directives.ts';
import { formOf, suffixAsksForPreprocessing } from '../../fortran/languages.ts';
import type { SourceForm } from '../../fortran/lines.ts';
import { reachable } from '../../support/collections.ts';
import { type Content, contentOf } from '../../support/digest.ts';
import { IncludeSearch } from './include-search.ts';
import type { SourceSpec } from '../model.ts';
import type { SourceTree } from './source-tree.ts';

export interface LoadedSource extends SourceSpec {
  form: SourceForm;
  preprocess: boolean;
  /** The source first, then every file that the preprocessor might include, whatever the conditions come to. */
  files: Map<string, Content>;
  /** The source and all that it might include in any way. */
  reach: string[];
  /** Folders that the preprocessor searches after the system's. */
  lastIncludePaths?: string[];
  /** What the user wrote, if the source is a template's expansion. */
  template?: Content;
  /** Whether it is compiled without OpenMP, though other programs of the project have that. */
  isSerial?: boolean;
}

/** Reads the sources, and drops those that are only parts of others. */
export function loadSources(specs: SourceSpec[], tree: SourceTree, systemFolders: string[]): LoadedSource[] {
  const parts = new Map(specs.map((spec) => [spec.path, findAllIncludes(spec, tree, systemFolders)]));
  const included = new Set([...parts.values()].flatMap((files) => [...files].slice(1)));
  // Files that only include each other stay, so that the recursion is reported.
  const fragments = new Set([...parts].flatMap(([file, files]) => (included.has(file) ? [] : [...files].slice(1))));
  return specs
    .filter((spec) => !fragments.has(spec.path))
    .map((spec) =>
      Object.assign(loadSource(spec, tree, systemFolders), {
        reach: [...parts.get(spec.path)!],
        template: tree.templateOf(spec.path),
      }),
    );
}

function sourceForm({ path: file, flags }: SourceSpec): SourceForm {
  return formIn(flags) ?? formOf(file);
}

function loadSource(spec: SourceSpec, tree: SourceTree, systemFolders: string[]): Omit<LoadedSource, 'reach'> {
  const form = sourceForm(spec);
  const preprocess =
    spec.language !== 'fortran' ||
    (preprocessingIn(spec.flags) ??
      (suffixAsksForPreprocessing(spec.path) || hasPreprocessorLines(tree.text(spec.path))));
  if (!preprocess)
    return Object.assign({}, spec, { form, preprocess, files: new Map([[spec.path, tree.read(spec.path)]]) });

  const search = new IncludeSearch(spec, tree, systemFolders);
  const forced = spec.flags.filter((_, index) => ['-include', '-imacros'].includes(spec.flags[index - 1] ?? ''));
  const follow = (requestsIn: (text: string) => IncludeRequest[]): Set<string> =>
    reachable([spec.path, ...forced.map((file) => path.normalize(file)).filter(tree.has)], (file) =>
      requestsIn(tree.text(file)).flatMap((request) => onlyOne(search.find(request, file))),
    );
  let files = follow(findPreprocessorIncludes);
  if ([...files].some((file) => hasComputedInclude(tree.text(file)))) {
    const defines = spec.flags
      .filter((flag) => flag.startsWith('-D'))
      .map((flag) => `#define ${flag.replace('=', ' ')}\n`);
    files = follow((text) => [...findPreprocessorIncludes(text), ...findFileNamesInMacros(defines.join('') + text)]);
  }
  const inputs = spec.language === 'fortran' && preprocessorInputs([...files], (file) => tree.text(file), form);
  const read = (file: string): Content =>
    inputs ? contentOf(Buffer.from(inputs.get(file)!, 'latin1')) : tree.read(file);
  return {
    ...spec,
    includePaths: search.folders,
    lastIncludePaths: search.lastFolders,
    form,
    preprocess,
    files: new Map([...files].map((file) => [file, read(file)])),
  };
}

function findAllIncludes(spec: SourceSpec, tree: SourceTree, systemFolders: string[]): Set<string> {
  const search = new IncludeSearch(spec, tree, systemFolders);
  return reachable([spec.path], (file) => {
    const text = tree.text(file);
    const names = spec.language === 'fortran' ? findIncludeNames(text, sourceForm(spec)) : [];
    const requests = [...findPreprocessorIncludes(text), ...names.map((name) => ({ name, style: 'fortran' as const }))];
    return requests.flatMap((request) => onlyOne(search.find(request, file)));
  });
}

function onlyOne(files: string[]): string[] {
  return files.length === 1 ? files : [];
}
