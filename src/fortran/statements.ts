import { type ReadingRules, revealConditional, type SourceLine, splitFixedLine } from './lines.ts';

export interface Statement {
  /** In lower case, without label, blanks or comments, and with each string or Hollerith constant as `''`. */
  text: string;
  file: string;
  line: number;
  /** The line that it starts on. */
  start: SourceLine;
}

/** Joins continuation lines and splits at semicolons, as the compiler does before it reads a statement. */
export function readStatements(lines: readonly SourceLine[], rules: ReadingRules): Statement[] {
  const assembler = new Assembler(rules.form === 'fixed');
  for (const line of lines) {
    if (rules.form === 'fixed') addFixedLine(assembler, line, rules);
    else addFreeLine(assembler, line, rules);
  }
  assembler.finish();
  return assembler.statements;
}

function addFixedLine(assembler: Assembler, line: SourceLine, rules: ReadingRules): void {
  const parts = splitFixedLine(line.text, rules);
  const body = parts?.body.slice(0, rules.width - 6);
  if (!parts || body === undefined || (!parts.continues && body.trim() === '')) return;
  if (!parts.continues) assembler.finish();
  assembler.add(body, line, Number.isFinite(rules.width) ? rules.width - 6 : 0);
}

function addFreeLine(assembler: Assembler, line: SourceLine, rules: ReadingRules): void {
  const text = rules.openmp ? revealConditional(line.text, 'free') : line.text;
  if (/^(#|\s*(!|$))/.test(text)) return;
  const continues = assembler.add(text.replace(/^\s*&/, ''), line, 0);
  if (!continues) assembler.finish();
}

class Assembler {
  readonly statements: Statement[] = [];
  readonly #fixedForm: boolean;
  #text = '';
  #start: SourceLine | undefined;
  /** The quote that opened the string that we are in. */
  #quote = '';
  #hollerithLeft = 0;

  constructor(fixedForm: boolean) {
    this.#fixedForm = fixedForm;
  }

  /** Returns whether the line ends with a free-form continuation mark. `paddedLength` is for Hollerith counts. */
  add(text: string, line: SourceLine, paddedLength: number): boolean {
    if (!this.#quote && this.#hollerithLeft === 0 && !/['"!;&]|\dh/i.test(text)) {
      this.#append(text.replace(/\s+/g, ''), line);
      return false;
    }
    for (let at = 0; at < text.length; at++) {
      const character = text[at]!;
      const inText = this.#quote !== '' || this.#hollerithLeft > 0;
      if (character === '&' && !this.#fixedForm && (inText ? /^\s*$/ : /^\s*(!|$)/).test(text.slice(at + 1)))
        return true;

      if (this.#hollerithLeft > 0) this.#hollerithLeft--;
      else if (this.#quote) this.#quote = character === this.#quote ? '' : this.#quote;
      else if (character === '!') break;
      else if (character === ';') this.finish();
      else if (character === "'" || character === '"') this.#openText(character, line);
      else if (!(character === 'h' || character === 'H') || !this.#openHollerith())
        this.#append(character.trim(), line);
    }
    this.#hollerithLeft = Math.max(0, this.#hollerithLeft - Math.max(0, paddedLength - text.length));
    return false;
  }

  finish(): void {
    const text = this.#text.toLowerCase().replace(/^\d+/, '');
    if (text && this.#start)
      this.statements.push({ text, file: this.#start.file, line: this.#start.line, start: this.#start });
    [this.#text, this.#start, this.#quote, this.#hollerithLeft] = ['', undefined, '', 0];
  }

  #append(text: string, line: SourceLine): void {
    if (text) this.#start ??= line;
    this.#text += text;
  }

  #openText(quote: string, line: SourceLine): void {
    this.#quote = quote;
    if (!this.#text.endsWith("''")) this.#append("''", line);
  }

  /** A count and H start a Hollerith constant only where a constant can stand, unlike in REAL*8 H. */
  #openHollerith(): boolean {
    const length = /(?:[(,/=.']|[/,]\d+\*|\dx)(\d+)$/i.exec(this.#text.slice(-24))?.[1];
    if (length === undefined) return false;
    this.#hollerithLeft = Number(length);
    this.#text = `${this.#text.slice(0, -length.length)}''`;
    return true;
  }
}
