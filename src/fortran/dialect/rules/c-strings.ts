import { code, intrinsic, joined, replace } from '../../rewriting/edits.ts';
import { quote, unquote } from '../../syntax/walk.ts';
import { isDataValue } from '../facts.ts';
import { rule } from '../rule.ts';

const ESCAPES: Record<string, number> = { a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11 };

/** 'text'C has C's escapes and a closing null. */
export const cStrings = rule(['literal'], (literal, site) => {
  const text = literal.type === 'c-string' ? unquote(literal.quoted!) : undefined;
  if (text === undefined) return undefined;
  if (isDataValue(literal, site))
    return { error: "A C string cannot be a DATA value here. Give it in the declaration, after '::' and '='." };
  const pieces = text
    .split(/(\\(?:x[\da-f]{1,2}|[0-7]{1,3}|.))/is)
    .flatMap((piece, at) =>
      at % 2 === 1 ? [intrinsic('char', String(codeOf(piece.slice(1))))] : piece ? [quote(piece)] : [],
    );
  return {
    uses: 'a C string',
    edits: [replace(literal, code`(${joined([...pieces, intrinsic('char', '0')], '//')})`)],
  };
});

function codeOf(escape: string): number {
  if (/^x./i.test(escape)) return Number.parseInt(escape.slice(1), 16);
  return /^[0-7]/.test(escape) ? Number.parseInt(escape, 8) % 256 : (ESCAPES[escape] ?? escape.charCodeAt(0));
}
