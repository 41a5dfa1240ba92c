import path from 'node:path';
import type { DirectiveReader } from '../../fortran/dialect/directive-reader.ts';
import { type IncludeRequest, readIncludeLine } from '../../fortran/directives.ts';
import { type ReadingRules, type SourceLine, splitLines } from '../../fortran/lines.ts';
import { type Diagnostic, errorAt } from '../../support/diagnostic.ts';
import type { Content } from '../../support/digest.ts';
import { fileNameFromBytes } from '../../support/text.ts';
import { didYouMean, listOf } from '../../support/wording.ts';
import { providedInclude } from '../runtime/openacc-files.ts';
import type { SourceTree } from './source-tree.ts';

export interface Expansion {
  find: (request: IncludeRequest, includer: string) => string[];
  tree: SourceTree;
  /** Problems are added here. */
  diagnostics: Diagnostic[];
  /** How to name a folder of includes. */
  advice: string;
  /** It sees each line first, since a directive may rule out an INCLUDE line or come from an included file. */
  directives?: DirectiveReader;
  /** Whether GCC's own OpenACC is in use, and so its include file. */
  hasGccOpenacc: boolean;
}

const DEEPEST_INCLUDE = 200;
const MOST_LINES = 5e6;

/** The text's lines, with each INCLUDE line replaced by its file's. */
export function expandIncludes(
  source: string,
  text: Buffer,
  rules: Omit<ReadingRules, 'width'>,
  expansion: Expansion,
): { lines: SourceLine[]; includes: Map<string, Content> } {
  const { tree, diagnostics, directives } = expansion;
  const lines: SourceLine[] = [];
  const includes = new Map<string, Content>();
  const expand = (bytes: Buffer, chain: string[]): void => {
    for (const written of splitLines(bytes.toString('latin1'), chain.at(-1)!, (name) =>
      path.normalize(fileNameFromBytes(name)),
    )) {
      const line = directives ? directives.read(written) : written;
      const name = readIncludeLine(line.text, { ...rules, ...line.layout });
      if (name === undefined) {
        lines.push(line);
        continue;
      }
      const found = expansion.find({ name, style: 'fortran' }, line.file);
      const provided = providedInclude(name, found, expansion.hasGccOpenacc);
      // The compiler does not know where ours is, so it must get the lines.
      if (provided && directives) directives.findings.isRewritten = true;
      const files = provided ? [provided] : found;
      const problem =
        lines.length > MOST_LINES
          ? `The includes come to more than ${MOST_LINES} lines.`
          : checkInclude(name, files, chain, expansion);
      if (problem) {
        diagnostics.push(errorAt(line, problem));
        continue;
      }
      if (
        line.text.startsWith('$') ||
        !`/${files[0]}`.endsWith(`/${path.normalize(name).replace(/^(\.\.\/|\/)+/, '')}`)
      )
        directives?.findings.add(line, 'an INCLUDE in DOS or VMS style');
      includes.set(files[0]!, tree.read(files[0]!));
      expand(tree.read(files[0]!).bytes, [...chain, files[0]!]);
    }
  };
  expand(text, [source]);
  return { lines, includes };
}

function checkInclude(name: string, files: string[], chain: string[], { tree, advice }: Expansion): string | undefined {
  const [file] = files;
  if (!file)
    return `The include file "${name}" was not found.${didYouMean(path.basename(name), tree.fileNames())} ${advice}`;
  if (files.length > 1) return `The include file "${name}" could be ${listOf(files, 'or')}. ${advice}`;
  if (chain.includes(file)) {
    return `Recursive include: ${[...chain.slice(chain.indexOf(file)), file].join(' -> ')}. Remove one of these INCLUDE lines.`;
  }
  return chain.length > DEEPEST_INCLUDE ? `Includes are nested more than ${DEEPEST_INCLUDE} deep.` : undefined;
}
