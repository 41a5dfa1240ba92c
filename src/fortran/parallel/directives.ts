import type { Findings } from '../findings.ts';
import type { ReadingRules, SourceLine } from '../lines.ts';
import type { Statement } from '../statements.ts';
import { splitList } from '../syntax/lists.ts';
import { parseExpression } from '../syntax/parse.ts';
import type { Reference } from '../syntax/tree.ts';

export interface Directive {
  /** In lower case, without sentinels, blanks or comments. */
  text: string;
  file: string;
  line: number;
  lines: SourceLine[];
  /** How many statements come before it. */
  position: number;
}

/** The sentinels, as patterns. An indented one is a comment to OpenACC in fixed form. */
const SENTINELS = {
  hpf: { free: /^\s*!hpf\$/i, fixed: /^(?:[c*]|(?! {5}!)\s*!)hpf\$/i },
  acc: { free: /^\s*!\$acc(?![\w$])/i, fixed: /^[c*!]\$acc/i },
};

/** Joins each directive's lines. `statements` are those of `lines`. */
export function readDirectives(
  kind: keyof typeof SENTINELS,
  lines: readonly SourceLine[],
  statements: readonly Statement[],
  { form, width }: ReadingRules,
  findings: Findings,
): Directive[] {
  const directives: Directive[] = [];
  let [position, wantsMore] = [0, false];
  /** The last line of the statement that was begun last, until it is reached. */
  let awaited: SourceLine | undefined;
  for (const line of lines) {
    for (; statements[position]?.start === line; position++) awaited = statements[position]!.lines.at(-1);
    if (line === awaited) awaited = undefined;
    const sentinel = SENTINELS[kind][form].exec(line.text)?.[0];
    if (sentinel === undefined) continue;

    const last = directives.at(-1)?.position === position ? directives.at(-1) : undefined;
    const rest = line.text.slice(sentinel.length, form === 'fixed' ? width : undefined);
    const isMarked =
      form === 'fixed' ? /^[^\s0]/.test(rest) && (last !== undefined || !/^[a-z]/i.test(rest)) : /^\s*&/.test(rest);
    const code = squeezed(
      form === 'fixed' ? rest.slice(isMarked || rest.startsWith('0') ? 1 : 0) : rest.replace(/^\s*&/, ''),
    );
    // An ampersand at the end lets one file be read in both forms.
    const text = code.replace(/&$/, '');
    if (awaited) findings.refuse(line, 'This directive is inside a continued statement. Move it before the statement.');
    else if (last && (wantsMore || (isMarked && form === 'fixed'))) {
      last.text += text;
      last.lines.push(line);
    } else if (isMarked) findings.refuse(line, 'This line continues a directive, but none is open before it.');
    else if (text) {
      if (wantsMore) refuseUnfinished(directives.pop()!, findings);
      directives.push({ text, file: line.file, line: line.line, lines: [line], position });
    }
    if (code) wantsMore = code.endsWith('&') && directives.length > 0;
  }
  if (wantsMore) refuseUnfinished(directives.pop()!, findings);
  return directives;
}

function squeezed(text: string): string {
  return text
    .replace(/'[^']*'|"[^"]*"|!.*/gs, (piece) => (piece.startsWith('!') ? '' : "''"))
    .replace(/\s+/g, '')
    .toLowerCase();
}

function refuseUnfinished(directive: Directive, findings: Findings): void {
  findings.refuse(directive, 'This directive ends with &, but no line continues it.');
}

/** A directive's lines. None is too long for either form, unless one of its `words` is. */
export function layOutDirective(sentinel: string, words: string[], { form }: ReadingRules): string[] {
  const rows = [''];
  for (const piece of words.flatMap((word) => ` ${word}`.split(/(?<=[,(:.])/))) {
    if (rows.at(-1)!.length + piece.length > 64 && rows.at(-1)) rows.push('');
    rows[rows.length - 1] += piece;
  }
  return rows.map(
    (row, at) => `${sentinel}${at > 0 ? '&' : ''}${row}${form === 'free' && at < rows.length - 1 ? '&' : ''}`,
  );
}

/** The reference that an item of a directive is, if it is nothing more. */
export function asReference(item: string): Reference | undefined {
  const expression = parseExpression(item);
  return expression?.kind === 'reference' ? expression : undefined;
}

export function isName(item: string): boolean {
  return asReference(item)?.name === item;
}

/** Thrown for a directive that cannot be obeyed. The reader of that directive adds the place. */
export class Malformed extends Error {}

/** Reads one directive, and reports it if it is malformed. */
export function checking<T>(directive: Directive, findings: Findings, read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return void findings.refuse(directive, error.message);
  }
}

/** Takes a directive's text apart from the left. */
export class Cursor {
  rest: string;

  constructor(text: string) {
    this.rest = text;
    let depth = 0;
    for (const character of text) if (depth >= 0) depth += Number(character === '(') - Number(character === ')');
    if (depth !== 0) throw new Malformed('The parentheses of this directive do not match.');
  }

  /** The longest of `words` that comes next. Blanks do not separate words in fixed form. */
  word(words: Iterable<string>): string | undefined {
    const [word] = [...words]
      .filter((each) => this.rest.startsWith(each.replaceAll(' ', '')))
      .sort((a, b) => b.length - a.length);
    if (word) this.rest = this.rest.slice(word.replaceAll(' ', '').length);
    return word;
  }

  take(pattern: RegExp): string | undefined {
    const taken = pattern.exec(this.rest)?.[0];
    this.rest = this.rest.slice(taken?.length ?? 0);
    return taken;
  }

  /** What is in the parentheses that come next. */
  parentheses(): string | undefined {
    if (!this.rest.startsWith('(')) return undefined;
    let [at, depth] = [1, 1];
    for (; depth > 0; at++) depth += Number(this.rest[at] === '(') - Number(this.rest[at] === ')');
    const inside = this.rest.slice(1, at - 1);
    this.rest = this.rest.slice(at);
    return inside;
  }

  /** The items of the list that `owner` must have next. */
  list(owner: string): string[] {
    const inside = this.parentheses();
    if (!inside || /^,|,,|,$/.test(inside))
      throw new Malformed(`${owner.toUpperCase()} needs a list in parentheses, with no empty item.`);
    return splitList(inside);
  }
}
