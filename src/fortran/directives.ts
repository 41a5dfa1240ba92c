import { fileNameFromBytes } from '../support/text.ts';
import {
  type ReadingRules,
  revealConditional,
  type SourceForm,
  type SourceLine,
  splitFixedLine,
  splitLines,
} from './lines.ts';
import { readStatements } from './statements.ts';

export interface IncludeRequest {
  name: string;
  /** `fortran` is the INCLUDE line. The others are #include "…" and #include <…>. */
  style: 'fortran' | 'quoted' | 'angled';
}

export function hasPreprocessorLines(text: string): boolean {
  // A # in column 6 continues a fixed-form statement.
  return text.includes('#') && /^(?! {5}#)[ \t]*#[ \t]*(if|ifdef|ifndef|define|undef|include|error)\b/m.test(text);
}

/** gfortran's preprocessor sees a directive only in column 1, whereas other compilers' allow indentation. */
export function unindentPreprocessorLines(text: string, form: SourceForm): string {
  return text.replace(
    /^[ \t]+(?=#[ \t]*(?:if|ifdef|ifndef|elif|else|endif|define|undef|include|error|warning)\b)/gm,
    (blanks) => (form === 'fixed' && blanks === '     ' ? blanks : ''),
  );
}

export function usesOpenmp(text: string, form: SourceForm): boolean {
  if (!/\$omp|omp_lib/i.test(text)) return false;
  const directive = form === 'free' ? /^[ \t]*!\$omp\s/im : /^[!c*]\$omp[\s0]/im;
  return (
    directive.test(text) ||
    /^(?:[ \t]*!\$|[c*]\$)?[ \t]*(?:use[\s,:\w]*\bomp_lib|include\s*['"]omp_lib\.h)/im.test(text)
  );
}

/** Every #include, whether or not its condition holds. */
export function findPreprocessorIncludes(text: string): IncludeRequest[] {
  if (!text.includes('#')) return [];
  const pattern =
    /(?:^[ \t]*#[ \t]*(?:include|include_next|import)|__has_include[ \t]*\()[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gm;
  return [...text.matchAll(pattern)].map(([, quoted, angled]) => ({
    name: fileNameFromBytes(quoted ?? angled!),
    style: quoted ? 'quoted' : 'angled',
  }));
}

export function hasComputedInclude(text: string): boolean {
  return /^[ \t]*#[ \t]*include[ \t]+[a-z_]/im.test(text);
}

/** The file names that a computed #include could expand to: all that look like one in a macro or beside the #include. */
export function findFileNamesInMacros(text: string): IncludeRequest[] {
  const lines = text.match(/^[ \t]*#[ \t]*(?:define|include)\b.*/gm) ?? [];
  const names = lines.flatMap((line) => line.match(/(?<=")[^"]+(?=")|[\w./+-]*\.\w+/g) ?? []);
  return names.map((name) => ({ name: fileNameFromBytes(name), style: 'quoted' }));
}

const FREE_INCLUDE = /^\s*include\s*(?:'([^']+)'|"([^"]+)")\s*(?:!.*)?$/is;
const METACOMMAND_INCLUDE = /^\$\s*include\s*:?\s*(?:'([^']+)'|"([^"]+)")/i;
const FIXED_INCLUDE = /^\s*i\s*n\s*c\s*l\s*u\s*d\s*e\s*(?:'([^']+)'|"([^"]+)")/i;

/** The file named by an INCLUDE line. Such a line is not a statement, and cannot share its line. */
export function readIncludeLine(line: string, rules: Pick<ReadingRules, 'form' | 'openmp'>): string | undefined {
  if (!line.includes("'") && !line.includes('"')) return undefined;
  const text = rules.openmp ? revealConditional(line, rules.form) : line;
  const match = (rules.form === 'free' ? FREE_INCLUDE : FIXED_INCLUDE).exec(text) ?? METACOMMAND_INCLUDE.exec(text);
  return match ? fileNameFromBytes(match[1] ?? match[2]!) : undefined;
}

/** The start of the word INCLUDE, and perhaps of a name, with nothing after it on the line. */
const UNFINISHED_INCLUDE = {
  free: /^[ \t]*i[nclude \t]*(?:['"][^'"\n]*)?&/i,
  fixed: /^[ \t]+i[nclude \t]*(?:['"!]|$|(?<=^.{72}))/i,
};
/** Most files have no such word, whole or broken over two lines, and need not be split into lines. */
const MAY_INCLUDE = /i[ \t]*n[ \t]*c[ \t]*l[ \t]*u|\n {5}\S[ \t]*[nclude]{1,6}[ \t]*['"]|&[nclude]{1,6}[ \t]*['"]/i;
const MOST_INCLUDE_LINES = 40;

/** The file named by an INCLUDE that starts at `lines[start]` and is continued, as the vendors allow, and its count of lines. */
export function readContinuedInclude(
  lines: readonly SourceLine[],
  start: number,
  rules: ReadingRules,
): { name: string; count: number } | undefined {
  if (!UNFINISHED_INCLUDE[rules.form].test(lines[start]!.text)) return undefined;
  if (rules.form === 'fixed' && splitFixedLine(lines[start]!.text, rules)?.continues !== false) return undefined;
  const ahead = lines.slice(start, start + MOST_INCLUDE_LINES);
  const [statement] = readStatements(ahead, { ...rules, isUnpadded: true });
  if (statement?.flat !== "include'0'" || statement.lines.length < 2) return undefined;
  const name = fileNameFromBytes(statement.literals[0]!.slice(1, -1));
  return { name, count: ahead.indexOf(statement.lines.at(-1)!) + 1 };
}

/** The files that a text's INCLUDE lines name, whether or not a condition rules them out. */
export function findIncludeNames(text: string, form: SourceForm): string[] {
  const rules = { form, width: 72, openmp: true, debugLines: false };
  if (!MAY_INCLUDE.test(text)) return [];
  const whole = (text.match(/^.{0,80}?e[ \t:]*['"].*/gim) ?? []).flatMap((line) => readIncludeLine(line, rules) ?? []);
  const lines = splitLines(text, '', String);
  return [...whole, ...lines.flatMap((_, start) => readContinuedInclude(lines, start, rules)?.name ?? [])];
}
