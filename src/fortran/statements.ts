import { remembered } from '../support/collections.ts';
import { type ReadingRules, revealConditional, type SourceLine, splitFixedLine } from './lines.ts';

export interface Statement {
  /** In lower case, without label, blanks or comments, and with each string or Hollerith constant as `''`. */
  text: string;
  file: string;
  line: number;
  /** The line that it starts on. */
  start: SourceLine;
  /** Every line that holds a part of it. */
  lines: SourceLine[];
  label: string;
  /** As it was written, without label or comments, and with each string or Hollerith constant as its index in quotes. */
  code: string;
  /** The `code` in lower case and without blanks, which is what the parser reads. */
  flat: string;
  literals: readonly string[];
}

const NO_LITERALS: readonly string[] = [];

/** What may stand before the count of a Hollerith constant. A format may leave out commas. */
const HOLLERITH = /(?:[(),/=.<>[+-]|[/,][\w$]+\*)(\d+)$/;
const HOLLERITH_IN_FORMAT = /[(),/:$\\>'xp](\d+)$/i;

/** Joins continuation lines and splits at semicolons, as the compiler does before it reads a statement. */
export function readStatements(lines: readonly SourceLine[], rules: ReadingRules): Statement[] {
  const assembler = new Assembler();
  for (const line of lines) {
    const own = line.layout ? { ...rules, ...line.layout } : rules;
    assembler.fixedForm = own.form === 'fixed';
    if (assembler.fixedForm) addFixedLine(assembler, line, own);
    else addFreeLine(assembler, line, own);
  }
  assembler.finish();
  return assembler.statements;
}

function addFixedLine(assembler: Assembler, line: SourceLine, rules: ReadingRules): void {
  const parts = splitFixedLine(line.text, rules);
  const body = parts?.body.slice(0, rules.width - 6);
  if (!parts || body === undefined || (!parts.continues && body.trim() === '')) return;
  if (!parts.continues)
    assembler.finish(line.text.startsWith('     ') ? '' : /^[^\t]{0,5}/.exec(line.text)![0].replace(/\D/g, ''));
  assembler.add(body, line, Number.isFinite(rules.width) && !rules.isUnpadded ? rules.width - 6 : 0);
}

function addFreeLine(assembler: Assembler, line: SourceLine, rules: ReadingRules): void {
  const text = rules.openmp ? revealConditional(line.text, 'free') : line.text;
  if (/^(#|\s*(!|$))/.test(text)) return;
  if (!assembler.continues) assembler.finish();
  assembler.continues = assembler.add(text.replace(/^\s*&/, ''), line, 0);
  if (!assembler.continues) assembler.finish();
}

class Assembler {
  readonly statements: Statement[] = [];
  fixedForm = false;
  /** Whether the last free-form line ended with a continuation mark. */
  continues = false;
  #code = '';
  #literals: string[] = [];
  #lines: SourceLine[] = [];
  #label = '';
  /** The quote that opened the string that we are in. */
  #quote = '';
  #hollerithLeft = 0;

  /** Returns whether the line ends with a free-form continuation mark. Fixed-form lines count as `paddedLength` long. */
  add(text: string, line: SourceLine, paddedLength: number): boolean {
    // An array that grows from nothing gets room for 17.
    if (this.#lines.length === 0) this.#lines = [line];
    else this.#lines.push(line);
    if (!this.#inText && !/['"!;&]|\d\s*h/i.test(text)) {
      this.#code += this.fixedForm ? text.trimEnd() : text;
      return false;
    }
    for (let at = 0; at < text.length; at++) {
      const character = text[at]!;
      if (character === '&' && !this.fixedForm && (this.#inText ? /^\s*$/ : /^\s*(!|$)/).test(text.slice(at + 1)))
        return true;

      if (this.#inText) this.#addToText(character);
      else if (character === '!') break;
      else if (character === ';') {
        this.finish();
        this.#lines.push(line);
      } else if (character === "'" || character === '"') this.#openString(character);
      else if (!(character === 'h' || character === 'H') || !this.#openHollerith()) this.#code += character;
    }
    for (let at = text.length; at < paddedLength && this.#inText; at++) this.#addToText(' ');
    return false;
  }

  /** `nextLabel` is from the label field of the fixed-form line that starts the next statement. */
  finish(nextLabel = ''): void {
    if (this.#lines.length > 0) {
      this.#addStatement();
      this.#lines = [];
      if (this.#literals.length > 0) this.#literals = [];
    }
    this.#code = this.#quote = '';
    this.#hollerithLeft = 0;
    this.#label = nextLabel;
  }

  #addStatement(): void {
    const whole = this.#code.trim();
    const written = whole.charAt(0) <= '9' ? /^\d*/.exec(whole)![0] : '';
    const code = written ? whole.slice(written.length).trimStart() : whole;
    if (!code) return;
    const flat = code.replace(/\s+/g, '').toLowerCase();
    const literals = this.#literals.length > 0 ? this.#literals : NO_LITERALS;
    const text = literals.length > 0 ? flat.replace(/(?:'\d+')+/g, "''") : flat;
    const lines = this.#lines;
    const start = lines[0]!;
    const label = this.#label || written;
    this.statements.push({ text, file: start.file, line: start.line, start, lines, label, code, flat, literals });
  }

  get #inText(): boolean {
    return this.#quote !== '' || this.#hollerithLeft > 0;
  }

  #addToText(character: string): void {
    this.#literals[this.#literals.length - 1] += character;
    if (this.#hollerithLeft > 0) this.#hollerithLeft--;
    else if (character === this.#quote) this.#quote = '';
  }

  #openString(quote: string): void {
    this.#quote = quote;
    // A doubled quote goes on with the string that it seemed to close.
    if (this.#code.endsWith("'") && this.#literals.at(-1)!.startsWith(quote))
      this.#literals[this.#literals.length - 1] += quote;
    else this.#code += `'${this.#literals.push(quote) - 1}'`;
  }

  /** A count and H start a Hollerith constant only where a constant can stand, unlike in REAL*8 H. */
  #openHollerith(): boolean {
    const tail = this.#code.slice(-160).replace(/\s+/g, '').slice(-24);
    if (!/\d$/.test(tail)) return false;
    const isFormat = /^[\s\d]*f\s*o\s*r\s*m\s*a\s*t\s*\(/i.test(this.#code);
    const length = (isFormat ? HOLLERITH_IN_FORMAT : HOLLERITH).exec(tail)?.[1];
    if (length === undefined) return false;
    this.#hollerithLeft = Number(length);
    this.#code = `${this.#code.slice(0, -/\d[\d\s]*$/.exec(this.#code.slice(-160))![0].length)}'${this.#literals.push(`${length}H`) - 1}'`;
    return true;
  }
}

/** A stretch of `flat` as the user wrote it, with its blanks, its letter case and its strings. */
export function writtenText(statement: Statement, start = 0, end = statement.flat.length): string {
  if (start >= end) return '';
  const places = placesOf(statement);
  const code = statement.code.slice(places[start], places[end - 1]! + 1);
  return code.replace(/'(\d+)'/g, (_, index: string) => statement.literals[Number(index)]!);
}

/** The blanks that the user wrote just before a position of `flat`. */
export function blanksBefore(statement: Statement, at: number): string {
  const places = placesOf(statement);
  return at > 0 && at < places.length ? statement.code.slice(places[at - 1]! + 1, places[at]) : '';
}

/** Where each character of `flat` is in `code`. */
const placesOf = remembered(({ code }: Statement) => Array.from(code.matchAll(/\S/g), ({ index }) => index));
