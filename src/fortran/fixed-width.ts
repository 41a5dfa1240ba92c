import { groupBy } from '../support/collections.ts';
import { type ReadingRules, type SourceLine, splitFixedLine } from './lines.ts';
import { readStatements } from './statements.ts';
import { type ParsedStatement, readStructure } from './syntax/structure.ts';

export interface WidthGuess {
  width: number;
  /** The first line that seems to have code past column 72. */
  overflow?: SourceLine;
  /** Whether the file makes as much sense, but another, without what is there. */
  isAmbiguous?: boolean;
}

const BODY_COLUMNS = 66;
const CARD_COLUMNS = 80;

/**
 * Fixed-form files use the columns past 72 either for sequence numbers or for code, and reading one as the other can
 * change a result without any error. A file is wide if it has code there on more lines than sequence numbers, and its
 * statements bear that out.
 */
export function guessFixedWidth(lines: readonly SourceLine[], rules: Omit<ReadingRules, 'width'>): WidthGuess {
  let numberedLines = 0;
  let widest = 0;
  const overflows: { line: SourceLine; couldBeLabel: boolean }[] = [];
  for (const line of lines) {
    const body = line.text.length > BODY_COLUMNS ? splitFixedLine(line.text, rules)?.body : undefined;
    const code = withoutComment(body ?? '').trimEnd();
    const [head, tail] = [code.slice(0, BODY_COLUMNS), code.slice(BODY_COLUMNS)];
    // An ampersand in column 73 lets one file be both fixed and free form.
    if (tail === '' || tail.trim() === '&') continue;

    const couldBeLabel = /^[\w .-]{1,8}$/.test(tail);
    const isNumbered = couldBeLabel && /^[a-z\d][a-z\d ]{4}\d{3}$/i.test(tail);
    const standsApart =
      /^\s*$|[^-+*/=(,\s]\s{2,}$/.test(head) && /^\s*[a-z\d][\w .-]*$/i.test(tail) && isBalanced(head);
    if (isNumbered || (standsApart && head.trim() !== '')) numberedLines++;
    else overflows.push({ line, couldBeLabel });
    widest = Math.max(widest, code.length + 6);
  }
  const code = overflows.filter(({ couldBeLabel }) => !couldBeLabel);
  if (numberedLines > 0 && numberedLines >= code.length) return { width: 72, overflow: code[0]?.line };
  if (overflows.length === 0) return { width: 72 };
  const wide = { width: widest <= 132 ? 132 : Infinity, overflow: overflows[0]!.line };
  const evidence = compareReadings(lines, rules, wide.width);
  if (evidence.has('wide') || evidence.size === 0) return wide;
  if (evidence.has('narrow')) return { width: 72 };
  return widest > CARD_COLUMNS && !evidence.has('doubt') ? wide : { ...wide, isAmbiguous: true };
}

/** `doubt` is a statement that has a stray name only when it is read wide, and `tie` one that is as good either way. */
type Evidence = 'wide' | 'narrow' | 'doubt' | 'tie';

/** What the statements that depend on the width say about it. */
function compareReadings(
  lines: readonly SourceLine[],
  rules: Omit<ReadingRules, 'width'>,
  width: number,
): Set<Evidence> {
  const readAt = (columns: number): Map<SourceLine, ParsedStatement[]> =>
    groupBy(readStructure(readStatements(lines, { ...rules, width: columns })), ({ source }) => source.start);
  const [narrow, wide] = [readAt(72), readAt(width)];
  const [narrowNames, wideNames] = [countNames(narrow), countNames(wide)];
  const evidence = new Set<Evidence>();
  for (const [start, long] of wide) {
    const short = narrow.get(start) ?? [];
    if (textOf(short) === textOf(long)) continue;
    if (short.length === 0 || !short.every(isWellFormed)) evidence.add('wide');
    else if (!long.every(isWellFormed)) evidence.add('narrow');
    else {
      const gain = strayNames(short, narrowNames) - strayNames(long, wideNames);
      evidence.add(gain > 0 ? 'wide' : gain < 0 ? 'doubt' : 'tie');
    }
  }
  return evidence;
}

/** Blanks that pad a string to the end of its line do not count. */
function textOf(statements: ParsedStatement[]): string {
  return statements.map(({ source }) => source.flat + source.literals.join().replaceAll(' ', '')).join(';');
}

function isWellFormed({ syntax, source: { literals } }: ParsedStatement): boolean {
  const isOpen = (literal: string): boolean => /^['"]/.test(literal) && !/^(['"]).*\1$/s.test(literal);
  return syntax.kind !== 'opaque' && !literals.some(isOpen);
}

function namesIn({ syntax, expressions }: ParsedStatement): string[] {
  const declared = 'declarators' in syntax ? syntax.declarators.map(({ name }) => name) : [];
  const listed = syntax.kind === 'listing' ? syntax.groups.flatMap(({ names }) => names) : [];
  const dummies = syntax.kind === 'heading' ? (syntax.dummies ?? []) : [];
  return [
    ...declared,
    ...listed,
    ...dummies,
    ...expressions.flatMap((each) => (each.kind === 'reference' ? each.name : [])),
  ];
}

function countNames(statements: Map<SourceLine, ParsedStatement[]>): Map<string, number> {
  const counts = new Map<string, number>();
  for (const name of [...statements.values()].flat().flatMap(namesIn)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
}

/** A name that was cut short, or joined to a mark, is most unlikely to occur twice. */
function strayNames(statements: ParsedStatement[], counts: Map<string, number>): number {
  return statements.flatMap(namesIn).filter((name) => counts.get(name) === 1).length;
}

function withoutComment(body: string): string {
  return /^(?:[^'"!]|'[^']*'?|"[^"]*"?)*/.exec(body)![0];
}

function isBalanced(code: string): boolean {
  return !/['"]/.test(code.replace(/'[^']*'|"[^"]*"/g, ''));
}
