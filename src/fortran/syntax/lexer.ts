// Fixed form has no blanks between tokens, so only the parser knows where a keyword ends. It asks for each token in turn.
import type { Expression, Literal } from './tree.ts';

/** Far more than any program has, and far less than the stack can take. */
export const MOST_NESTING = 500;

/** These are made once, since gathering a stack trace takes longer than parsing a statement. */
export const NOT_UNDERSTOOD = new Error('The statement is not understood.');
export const TOO_DEEP = new Error('The statement is nested too deeply.');

const SYMBOLIC = new Map(
  Object.entries({ '.eq.': '==', '.ne.': '/=', '.lt.': '<', '.le.': '<=', '.gt.': '>', '.ge.': '>=', '<>': '/=' }),
);

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isLetter = (code: number): boolean => code >= 97 && code <= 122;
/** With the vendors' dollar sign and underscore. */
export const startsName = (code: number): boolean => isLetter(code) || code === 36 || code === 95;

/** The one spelling of an operator that has two. */
export function canonicalOperator(written: string): string {
  return written.length === 1 ? written : (SYMBOLIC.get(written) ?? written);
}

/** Reads a statement's `flat` text from the left. */
export class Lexer {
  readonly text: string;
  at = 0;
  /** Every expression read so far, each after those inside it. */
  readonly expressions: Expression[] = [];
  /** Says whether a word between dots is a field of a DEC record, where it could be a defined operator. */
  isField?: (word: string) => boolean = undefined;
  readonly #literals: readonly string[];
  #depth = 0;

  constructor(text: string, literals: readonly string[]) {
    this.text = text;
    this.#literals = literals;
  }

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  get seesName(): boolean {
    return startsName(this.text.charCodeAt(this.at));
  }

  get seesDigit(): boolean {
    return isDigit(this.text.charCodeAt(this.at));
  }

  sees(token: string): boolean {
    return (
      this.at < this.text.length &&
      this.text.charCodeAt(this.at) === token.charCodeAt(0) &&
      (token.length === 1 || this.text.startsWith(token, this.at))
    );
  }

  take(token: string): boolean {
    if (!this.sees(token)) return false;
    this.at += token.length;
    return true;
  }

  /** The first of `words` that comes next. */
  takeAny<Word extends string>(words: readonly Word[]): Word | undefined {
    const next = this.text.charAt(this.at);
    for (let at = 0; at < words.length; at++) if (words[at]![0] === next && this.take(words[at]!)) return words[at];
    return undefined;
  }

  expect(token: string): void {
    if (!this.take(token)) throw NOT_UNDERSTOOD;
  }

  name(): string {
    if (!this.seesName) throw NOT_UNDERSTOOD;
    return this.#advanceTo(this.endOfName(this.at));
  }

  optionalName(): string {
    return this.seesName ? this.name() : '';
  }

  digits(): string {
    if (!this.seesDigit) throw NOT_UNDERSTOOD;
    return this.#advanceTo(this.#endOfDigits(this.at));
  }

  /** Without leading zeros. */
  label(): string {
    return String(Number(this.digits()));
  }

  /** Whether a name and a lone equals sign come next. */
  get seesKeyword(): boolean {
    const end = this.seesName ? this.endOfName(this.at) : -1;
    return this.text[end] === '=' && this.text[end + 1] !== '=' && this.text[end + 1] !== '>';
  }

  /** Such as `.and.`, as it is written. */
  dottedWordAt(at: number): string | undefined {
    if (this.text[at] !== '.') return undefined;
    let end = at + 1;
    while (isLetter(this.text.charCodeAt(end))) end++;
    return end > at + 1 && this.text[end] === '.' ? this.text.slice(at, end + 1) : undefined;
  }

  /** The binary operator that comes next, as it is written. */
  peekOperator(): string | undefined {
    const first = this.text.charAt(this.at);
    if (first === ',' || first === ')' || first === '') return undefined;
    const second = this.text.charAt(this.at + 1);
    switch (first) {
      case '+':
      case '-':
        return first;
      case '*':
        return second === '*' ? '**' : '*';
      case '/':
        // Before a parenthesis, it ends an array constructor.
        return second === ')' ? undefined : second === '/' || second === '=' ? first + second : first;
      case '=':
        return second === '=' ? '==' : undefined;
      case '<':
        return second === '=' || second === '>' ? first + second : first;
      case '>':
        return second === '=' ? '>=' : first;
      case '.':
        return this.dottedWordAt(this.at);
      default:
        return undefined;
    }
  }

  /** The constant that comes next, if one does. */
  literal(): Literal | undefined {
    const start = this.at;
    const { text } = this;
    const code = text.charCodeAt(start);
    if (startsName(code)) {
      const end = this.endOfName(start);
      const isTypeless = end === start + 1 && 'bozx'.includes(text[start]!);
      return text[end] === "'" && (isTypeless || text[end - 1] === '_')
        ? this.#quoted(start, end, isTypeless)
        : undefined;
    }
    if (text[start] === "'") return this.#quoted(start, start, false);
    if (isDigit(code) || text[start] === '#' || (text[start] === '.' && isDigit(text.charCodeAt(start + 1))))
      return this.#number(start);
    if (!this.take('.true.') && !this.take('.false.')) return undefined;
    if (this.sees('_')) this.at = this.endOfName(this.at);
    return this.#literalFrom(start, 'logical');
  }

  /** A string of digits alone, as after the asterisk of REAL*8 D1. */
  plainInteger(): Literal {
    const start = this.at;
    this.digits();
    return this.#literalFrom(start, 'integer');
  }

  endOfName(start: number): number {
    const { text } = this;
    let end = start;
    // Reading past the end would cost V8 its optimized code.
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!startsName(code) && !isDigit(code)) break;
    }
    return end;
  }

  /** The position after the parenthesis that closes the one at `open`, or `open` if none is there. */
  endOfParentheses(open: number): number {
    if (this.text[open] !== '(') return open;
    let depth = 0;
    for (let at = open; at < this.text.length; at++) {
      if (this.text[at] === '(') depth++;
      else if (this.text[at] === ')' && --depth === 0) return at + 1;
    }
    throw NOT_UNDERSTOOD;
  }

  /** The text from `start` up to here. */
  since(start: number): string {
    return this.text.slice(start, this.at);
  }

  note<Node extends Expression>(node: Node): Node {
    this.expressions.push(node);
    return node;
  }

  /** Each call must be matched by one of `leave`. */
  enter(): void {
    if (++this.#depth > MOST_NESTING) throw TOO_DEEP;
  }

  leave(): void {
    this.#depth--;
  }

  /** Items with commas between them. */
  list<Item>(read: (lexer: Lexer) => Item): Item[] {
    const items = [read(this)];
    while (this.take(',')) items.push(read(this));
    return items;
  }

  #number(start: number): Literal {
    const { text } = this;
    let end = this.#endOfDigits(start);
    if (text[end] === '#') {
      this.at = this.endOfName(end + 1);
      return this.#literalFrom(start, 'radix');
    }
    const whole = end;
    if (text[end] === '.' && !this.dottedWordAt(end)) end = this.#endOfDigits(end + 1);
    if (text[end] === 'e' || text[end] === 'd' || text[end] === 'q') {
      const digits = end + (text[end + 1] === '+' || text[end + 1] === '-' ? 2 : 1);
      if (isDigit(text.charCodeAt(digits))) end = this.#endOfDigits(digits);
      else if (this.endOfName(end) === end + 1) end++;
    }
    const type = end > whole ? 'real' : 'integer';
    if (text[end] === '_' && text[end + 1] === "'") return this.#quoted(start, end + 1, false);
    this.at = text[end] === '_' ? this.endOfName(end) : end;
    return this.#literalFrom(start, type);
  }

  #quoted(start: number, quote: number, isTypeless: boolean): Literal {
    const close = this.#endOfDigits(quote + 1);
    if (this.text[close] !== "'") throw NOT_UNDERSTOOD;
    const quoted = this.#literals[Number(this.text.slice(quote + 1, close))] ?? "''";
    this.at = close + 1;
    if (isTypeless) return this.#literalFrom(start, 'typeless', quoted);
    if (isDigit(quoted.charCodeAt(0))) return this.#literalFrom(start, 'hollerith', quoted);
    const suffix = this.endOfName(this.at) === this.at + 1 ? this.takeAny(['c', 'b', 'o', 'z', 'x']) : undefined;
    return this.#literalFrom(start, suffix === 'c' ? 'c-string' : suffix ? 'typeless' : 'character', quoted);
  }

  #literalFrom(start: number, type: Literal['type'], quoted?: string): Literal {
    return this.note({ kind: 'literal', start, end: this.at, text: this.since(start), type, quoted });
  }

  #endOfDigits(start: number): number {
    let end = start;
    while (end < this.text.length && isDigit(this.text.charCodeAt(end))) end++;
    return end;
  }

  #advanceTo(end: number): string {
    const start = this.at;
    this.at = end;
    return this.since(start);
  }
}
