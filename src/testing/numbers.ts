import { isUtf8 } from 'node:buffer';

export interface Tolerance {
  relative: number;
  absolute: number;
}

export interface Token {
  text: string;
  line: number;
  /** The value is mantissa × 10^exponent, which holds quadruple precision's range too. */
  number?: { mantissa: number; exponent: number; isInteger: boolean };
}

// Fortran drops the letter from an exponent of three or four digits: 1.0-100.
const NUMBER = String.raw`([-+]?(?:\d+\.\d*|\.\d+))(?:[edq]([-+]?\d+)|([-+][1-9]\d{2,3})(?![\d.]))?|([-+]?\d+)(?:[edq]([-+]?\d+))?`;
const SPECIAL = String.raw`([-+]?(?:nan(?:\(\w*\))?|inf(?:inity)?))(?![\w])`;
const TOKEN = new RegExp(String.raw`\n|${NUMBER}|${SPECIAL}|[a-z_]\w*|\S`, 'gi');

/** Characters of Unicode's private use, which stand for the bytes of an unknown code page. */
const BYTE_BASE = 0xf700;

/** Output as text. Bytes that are not UTF-8 stay apart from each other, and from blanks. */
export function decodeOutput(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return bytes
    .toString('latin1')
    .replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(BYTE_BASE + byte.charCodeAt(0)));
}

export function withBytesShown(text: string): string {
  return text.replace(/[\uf780-\uf7ff]/g, (byte) => `\\x${(byte.charCodeAt(0) - BYTE_BASE).toString(16)}`);
}

export function countNonFinite(text: string): number {
  if (!/nan|inf/i.test(text)) return 0;
  let count = 0;
  for (const { number } of tokenize(text)) if (number && !Number.isFinite(number.mantissa)) count++;
  return count;
}

/** Words, marks and numbers. Spacing and line breaks only separate them, since compilers lay out lists differently. */
export function* tokenize(text: string): Generator<Token> {
  let line = 1;
  for (const [token, real, lettered, bare, whole, wholeExponent, special] of text.matchAll(TOKEN)) {
    const [digits, exponent] = [real ?? whole, lettered ?? bare ?? wholeExponent];
    if (token === '\n') line++;
    else if (special)
      yield { text: token, line, number: { mantissa: specialValue(special), exponent: 0, isInteger: false } };
    else if (digits === undefined) yield { text: token, line };
    else
      yield {
        text: token,
        line,
        number: { mantissa: Number(digits), exponent: Number(exponent ?? 0), isInteger: !real && !exponent },
      };
  }
}

function specialValue(text: string): number {
  return /nan/i.test(text) ? NaN : text.startsWith('-') ? -Infinity : Infinity;
}

export interface Difference {
  expected?: Token;
  actual?: Token;
  /** Undefined if they differ in more than the value of a finite number. */
  size?: { relative: number; absolute: number };
}

/** Each pair of tokens that differ. It ends after the first that differ in more than a number. */
export function* differences(expectedText: string, actualText: string): Generator<Difference> {
  const [left, right] = [tokenize(expectedText), tokenize(actualText)];
  for (;;) {
    const [expected, actual] = [left.next().value as Token | undefined, right.next().value as Token | undefined];
    if (!expected && !actual) return;
    if (expected?.text === actual?.text) continue;
    const size = expected && actual && sizeOfDifference(expected, actual);
    if (size?.relative !== 0) yield { expected, actual, size };
    if (!size) return;
  }
}

function sizeOfDifference(left: Token, right: Token): Difference['size'] {
  const [a, b] = [left.number, right.number];
  if (!a || !b) return undefined;
  if (!Number.isFinite(a.mantissa) || !Number.isFinite(b.mantissa))
    return Object.is(a.mantissa, b.mantissa) ? { relative: 0, absolute: 0 } : undefined;

  const exponent = Math.max(...[a, b].map((each) => (each.mantissa === 0 ? -1e9 : each.exponent)));
  const [x = 0, y = 0] = [a, b].map((each) =>
    each.mantissa === 0
      ? 0
      : Number(
          `${each.mantissa.toExponential().replace(/e(.*)/, (_, own: string) => `e${Number(own) + each.exponent - exponent}`)}`,
        ),
  );
  // Integers beyond 2^53 can differ and still round to the same double.
  const isHidden = x === y && a.isInteger && b.isInteger && BigInt(left.text) !== BigInt(right.text);
  if (x === y) return isHidden ? { relative: Number.EPSILON, absolute: 1 } : { relative: 0, absolute: 0 };
  return {
    relative: Math.abs(x - y) / Math.max(Math.abs(x), Math.abs(y)),
    absolute: Math.max(Number.MIN_VALUE, Math.abs(x - y) * 10 ** exponent),
  };
}

/** The first difference that the tolerance does not cover. Integers count things, so they must be equal. */
export function findMismatch(expected: string, actual: string, tolerance: Tolerance): Difference | undefined {
  for (const difference of differences(expected, actual)) {
    const { size } = difference;
    if (!size || (difference.expected?.number?.isInteger && difference.actual?.number?.isInteger)) return difference;
    if (!(size.relative <= tolerance.relative || size.absolute <= tolerance.absolute)) return difference;
  }
  return undefined;
}

/** How far the numbers in two outputs are apart. */
export function largestDifference(reference: string, other: string): { relative?: number; line?: number } {
  let largest: { relative: number; line?: number } = { relative: 0 };
  for (const { size, actual, expected } of differences(reference, other)) {
    if (!size) return { line: (actual ?? expected)?.line };
    if (size.relative > largest.relative) largest = { relative: size.relative, line: actual?.line };
  }
  return largest;
}
