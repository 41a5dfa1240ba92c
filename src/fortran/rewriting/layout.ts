import type { ReadingRules, SourceLine } from '../lines.ts';
import type { ParsedStatement } from '../syntax/structure.ts';

/** Statements and directives, each as one line of any length. */
export interface NewText {
  before: string[];
  /** The first of these gets the old statement's label. */
  labelled: string[];
  after: string[];
}

interface Texts {
  isChanged(statement: ParsedStatement): boolean;
  textOf(statement: ParsedStatement): NewText;
}

/** The lines with each changed statement written anew, at the place of its first line. All other lines stay as they are. */
export function layOutStatements(
  lines: readonly SourceLine[],
  statements: ParsedStatement[],
  rules: ReadingRules,
  texts: Texts,
): SourceLine[] {
  const replacements = new Map<SourceLine, string[]>();
  for (const group of sharingLines(statements)) {
    const held = group.flatMap(({ source }) => source.lines);
    if (!group.some((each) => texts.isChanged(each)) && !held.some(({ layout }) => layout)) continue;
    for (const line of held) replacements.set(line, []);
    for (const statement of group) {
      const { before, labelled, after } = texts.textOf(statement);
      const { start, label } = statement.source;
      replacements
        .get(start)!
        .push(
          ...before.flatMap((code) => layOut(code, '', rules)),
          ...labelled.flatMap((code, index) => layOut(code, index === 0 ? label : '', rules)),
          ...after.flatMap((code) => layOut(code, '', rules)),
        );
    }
  }
  const laidOut = lines.flatMap((line) => {
    // What is left in another layout is a comment, which only an exclamation mark starts in both forms.
    const own = replacements.get(line) ?? [line.layout ? line.text.replace(/^[cd*]|^\s+!/i, '!') : line.text];
    return own.map((text) => ({ text, file: line.file, line: line.line }));
  });
  // A line marker would end a directive for flang, and none is written between lines that follow each other.
  laidOut.forEach((line, at) => {
    if (at > 0 && /^!\$(omp|acc)&/.test(line.text)) line.line = laidOut[at - 1]!.line + 1;
  });
  return laidOut;
}

/** Semicolons can put several statements on a line, and those are written anew together. */
function sharingLines(statements: ParsedStatement[]): ParsedStatement[][] {
  const groups: ParsedStatement[][] = [];
  for (const statement of statements) {
    const last = groups.at(-1);
    if (last && last.at(-1)!.source.lines.at(-1) === statement.source.start) last.push(statement);
    else groups.push([statement]);
  }
  return groups;
}

export function layOut(code: string, label: string, { form, width }: ReadingRules): string[] {
  if (code.startsWith('!')) return [code];
  if (form === 'free') return [`${label} ${code}`];
  // Each line is filled to its last column, so that no blanks get into a string.
  const room = Math.min(width - 6, code.length);
  return Array.from(
    { length: Math.ceil(code.length / room) },
    (_, index) => (index === 0 ? label.padEnd(6) : '     &') + code.slice(index * room, (index + 1) * room),
  );
}
