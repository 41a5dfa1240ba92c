// These work on a statement's `code`, which has no comments and where a string is only its index in quotes.

export const NAME = '[a-z_$][\\w$]*';

export function isName(code: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(code);
}

/** The position of the parenthesis that closes the one at `open`, or -1. */
export function closingOf(code: string, open: number): number {
  let depth = 0;
  for (let at = open; at < code.length; at++) {
    if (code[at] === '(' || code[at] === '[') depth++;
    else if ((code[at] === ')' || code[at] === ']') && --depth === 0) return at;
  }
  return -1;
}

/** In lower case, and without blanks. */
export function squeeze(code: string): string {
  return code.replace(/\s+/g, '').toLowerCase();
}

/** The code with its parentheses and brackets emptied. */
export function outline(code: string): string {
  if (!code.includes('(') && !code.includes('[')) return code;
  let [result, depth] = ['', 0];
  for (const character of code) {
    if (character === ')' || character === ']') depth--;
    if (depth <= 0) result += character;
    if (character === '(' || character === '[') depth++;
  }
  return result;
}

/** Splits at the commas that are outside parentheses. */
export function splitList(code: string): string[] {
  const items: string[] = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at <= code.length; at++) {
    const character = code[at];
    if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') depth--;
    else if (character === undefined || (character === ',' && depth === 0)) {
      items.push(code.slice(start, at).trim());
      start = at + 1;
    }
  }
  return items.filter(Boolean);
}

/** For `keyword (inside) rest`, where `keyword` is a pattern that ends at the parenthesis. */
export function parenthesized(
  code: string,
  keyword: RegExp,
): { head: string; inside: string; rest: string } | undefined {
  const head = keyword.exec(code)?.[0];
  const close = head === undefined ? -1 : closingOf(code, head.length - 1);
  return close < 0
    ? undefined
    : { head: head!, inside: code.slice(head!.length, close), rest: code.slice(close + 1).trim() };
}

/**
 * Replaces each call that `pattern` matches up to its parenthesis, unless `change` returns undefined. It goes from the
 * last to the first, so a call's `inside` has been through it already.
 */
export function replaceCalls(
  code: string,
  pattern: RegExp,
  change: (inside: string, match: RegExpExecArray) => string | undefined,
): string {
  return [...code.matchAll(pattern)].reduceRight((result, match) => {
    const start = match.index + match[0].length;
    const close = closingOf(result, start - 1);
    const changed =
      result[close] === (result[start - 1] === '[' ? ']' : ')') ? change(result.slice(start, close), match) : undefined;
    return changed === undefined ? result : result.slice(0, match.index) + changed + result.slice(close + 1);
  }, code);
}

/** A variable may have any name, even OPEN or TYPE. */
export function isAssignment(code: string): boolean {
  let depth = 0;
  let hasEquals = false;
  for (const character of code) {
    if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') depth--;
    else if (depth === 0 && (character === ',' || character === ':')) return false;
    else if (depth === 0 && character === '=') hasEquals = true;
  }
  return hasEquals;
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** The characters of a string constant. */
export function unquote(literal: string): string | undefined {
  const mark = literal[0]!;
  return /^(['"]).*\1$/s.test(literal) ? literal.slice(1, -1).replaceAll(mark + mark, mark) : undefined;
}
