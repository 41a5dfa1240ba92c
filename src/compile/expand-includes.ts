import path from 'node:path';
import type { DirectiveReader } from '../fortran/dialect/directive-reader.ts';
import { readContinuedInclude, readIncludeLine } from '../fortran/directives.ts';
import { type SourceLine, splitLines } from '../fortran/lines.ts';
import { errorAt, type Problem } from '../support/diagnostic.ts';
import type { Content } from '../support/digest.ts';
import { fileNameFromBytes } from '../support/text.ts';
import { didYouMean, listOf } from '../support/wording.ts';
import { hasGccOpenacc, layoutOf } from './flags.ts';
import type { CompileRequest, Surroundings } from './request.ts';
import { providedInclude } from './runtime/openacc-files.ts';

const DEEPEST_INCLUDE = 200;
const MOST_LINES = 5e6;

/**
 * The text's lines, with each INCLUDE line replaced by its file's. `directives` sees each line first, since a directive may
 * rule out an INCLUDE line or come from an included file.
 */
export function expandIncludes(
  request: CompileRequest,
  text: Buffer,
  surroundings: Surroundings,
  directives?: DirectiveReader,
): { lines: SourceLine[]; includes: Map<string, Content>; diagnostics: Problem[] } {
  const { findInclude, read, nameOf = (file: string) => file } = surroundings;
  const layout = layoutOf(request);
  const rules = { ...layout, width: layout.width ?? 72 };
  const allowsContinued = directives !== undefined || request.flags.some((flag) => /^-fdec(-include)?$/.test(flag));
  const keepsGccOpenacc = hasGccOpenacc(request) || request.dialect.name === 'none';
  const lines: SourceLine[] = [];
  const includes = new Map<string, Content>();
  const diagnostics: Problem[] = [];
  const markedName = (marker: string): string => nameOf(path.normalize(fileNameFromBytes(marker)));
  const expand = (bytes: Buffer, chain: string[]): void => {
    const written = splitLines(bytes.toString('latin1'), nameOf(chain.at(-1)!), markedName);
    for (let index = 0; index < written.length; index++) {
      const line = directives ? directives.read(written[index]!) : written[index]!;
      const own = line.layout ? { ...rules, ...line.layout } : rules;
      const mayContinue = allowsContinued && line.text === written[index]!.text;
      const continued = mayContinue ? readContinuedInclude(written, index, own) : undefined;
      if (continued) {
        index += continued.count - 1;
        directives?.findings.add(line, 'an INCLUDE over several lines');
      }
      const name = continued?.name ?? readIncludeLine(line.text, own);
      if (name === undefined) {
        lines.push(line);
        continue;
      }
      const found = findInclude({ name, style: 'fortran' }, line.file);
      const provided = request.hasRuntime ? providedInclude(name, found, keepsGccOpenacc) : undefined;
      // The compiler does not know where ours is, so it must get the lines.
      if (provided && directives) directives.findings.isRewritten = true;
      const files = provided ? [provided] : found;
      const problem =
        lines.length > MOST_LINES
          ? `The includes come to more than ${MOST_LINES} lines.`
          : checkInclude(name, files, chain, surroundings);
      if (problem) {
        diagnostics.push({
          ...errorAt(line, problem),
          ...(files.length === 0 && { absent: { kind: 'header', name } }),
        });
        continue;
      }
      if (
        line.text.startsWith('$') ||
        !`/${files[0]}`.endsWith(`/${path.normalize(name).replace(/^(\.\.\/|\/)+/, '')}`)
      )
        directives?.findings.add(line, 'an INCLUDE in DOS or VMS style');
      includes.set(files[0]!, read(files[0]!));
      expand(includes.get(files[0]!)!.bytes, [...chain, files[0]!]);
    }
  };
  expand(text, [request.path]);
  return { lines, includes, diagnostics };
}

function checkInclude(name: string, files: string[], chain: string[], surroundings: Surroundings): string | undefined {
  const { includeAdvice: advice = '', fileNames } = surroundings;
  const [file] = files;
  if (!file)
    return `The include file "${name}" was not found.${didYouMean(path.basename(name), fileNames?.() ?? [])} ${advice}`;
  if (files.length > 1) return `The include file "${name}" could be ${listOf(files, 'or')}. ${advice}`;
  if (chain.includes(file)) {
    return `Recursive include: ${[...chain.slice(chain.indexOf(file)), file].join(' -> ')}. Remove one of these INCLUDE lines.`;
  }
  return chain.length > DEEPEST_INCLUDE ? `Includes are nested more than ${DEEPEST_INCLUDE} deep.` : undefined;
}
