import path from 'node:path';
import { readIncludeLine } from '../fortran/directives.ts';
import { guessFixedWidth } from '../fortran/fixed-width.ts';
import { type ReadingRules, type SourceLine, splitLines } from '../fortran/lines.ts';
import { readStatements } from '../fortran/statements.ts';
import { findUnits, type Units } from '../fortran/units.ts';
import { type Diagnostic, errorAt, warningAt } from '../support/diagnostic.ts';
import type { Content } from '../support/digest.ts';
import { fileNameFromBytes } from '../support/text.ts';
import { didYouMean, listOf } from '../support/wording.ts';
import { IncludeSearch } from './include-search.ts';
import { lastFlag, type LoadedSource } from './load-sources.ts';
import type { SourceTree } from './source-tree.ts';

export interface ScannedSource extends LoadedSource {
  /** For Fortran, what the compiler is given: the preprocessor's output, if it ran. */
  text: Content;
  /** The files named by INCLUDE lines. */
  includes: Map<string, Content>;
  /** The fixed-form line length that the compiler must be told. */
  width?: number;
  units: Units;
}

export interface ScanSetting {
  tree: SourceTree;
  systemFolders: string[];
  openmp: boolean;
  /** Problems are added here. */
  diagnostics: Diagnostic[];
}

const DEEPEST_INCLUDE = 200;
const MOST_LINES = 5e6;

export function scanSource(source: LoadedSource, text: Content, setting: ScanSetting): ScannedSource {
  if (source.language !== 'fortran')
    return { ...source, text, includes: new Map(), units: { defines: [], uses: [], parents: [] } };

  const openmpFlag = lastFlag(source.flags, /^-f(no-)?openmp$/);
  const rules = {
    form: source.form,
    openmp: openmpFlag ? !openmpFlag[1] : setting.openmp,
    debugLines: lastFlag(source.flags, /^-fd-lines-as-(code|comments)$/)?.[1] === 'code',
  };
  const search = new IncludeSearch(source, setting.tree, setting.systemFolders);
  const { lines, includes } = expandIncludes(source.path, text, rules, search, setting);

  const stated = lastFlag(source.flags, /^-ffixed-line-length-(\w+)$/)?.[1];
  const guess = source.form === 'fixed' && !stated ? guessFixedWidth(lines, rules) : undefined;
  if (guess?.overflow && guess.width === 72) {
    const message = 'Text past column 72 is ignored, because other lines have sequence numbers there.';
    setting.diagnostics.push(
      warningAt(guess.overflow, `${message} If it is code, give this file the flag -ffixed-line-length-132.`),
    );
  }
  const units = findUnits(readStatements(lines, { ...rules, width: guess?.width ?? (Number(stated) || Infinity) }));
  return { ...source, includePaths: search.folders, text, includes, width: guess?.width, units };
}

function expandIncludes(
  source: string,
  text: Content,
  rules: Omit<ReadingRules, 'width'>,
  search: IncludeSearch,
  { tree, diagnostics }: ScanSetting,
): { lines: SourceLine[]; includes: Map<string, Content> } {
  const lines: SourceLine[] = [];
  const includes = new Map<string, Content>();
  const expand = (content: Content, chain: string[]): void => {
    for (const line of splitLines(content.bytes.toString('latin1'), chain.at(-1)!, (name) =>
      path.normalize(fileNameFromBytes(name)),
    )) {
      const name = readIncludeLine(line.text, rules);
      if (name === undefined) {
        lines.push(line);
        continue;
      }
      const files = search.find({ name, style: 'fortran' }, line.file);
      const problem =
        lines.length > MOST_LINES
          ? `The includes come to more than ${MOST_LINES} lines.`
          : checkInclude(name, files, chain, tree);
      if (problem) {
        diagnostics.push(errorAt(line, problem));
        continue;
      }
      includes.set(files[0]!, tree.read(files[0]!));
      expand(tree.read(files[0]!), [...chain, files[0]!]);
    }
  };
  expand(text, [source]);
  return { lines, includes };
}

function checkInclude(name: string, files: string[], chain: string[], tree: SourceTree): string | undefined {
  const [file] = files;
  const addFolder = 'Add its folder to "include" in fortran-build.toml.';
  if (!file)
    return `The include file "${name}" was not found.${didYouMean(path.basename(name), tree.fileNames())} ${addFolder}`;
  if (files.length > 1) return `The include file "${name}" could be ${listOf(files, 'or')}. ${addFolder}`;
  if (chain.includes(file)) {
    return `Recursive include: ${[...chain.slice(chain.indexOf(file)), file].join(' -> ')}. Remove one of these INCLUDE lines.`;
  }
  return chain.length > DEEPEST_INCLUDE ? `Includes are nested more than ${DEEPEST_INCLUDE} deep.` : undefined;
}
