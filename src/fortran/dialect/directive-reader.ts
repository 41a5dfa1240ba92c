import { Findings } from '../findings.ts';
import type { SourceForm, SourceLine } from '../lines.ts';
import { evaluate, type Symbols } from './conditions.ts';

/** A directive that concerns the statements around it. */
export interface Directive {
  name: string;
  argument: string;
  /** The blank line that stands in its place. */
  line: SourceLine;
}

interface Conditional {
  line: SourceLine;
  isActive: boolean;
  /** Whether no later arm can be taken. */
  isSettled: boolean;
}

const CONDITIONALS = 'if|elseif|else|endif';
const FOR_STATEMENTS = 'attributes|alias|ignore_tkr|real|integer|pack|options|storage|do66';
const KEYWORD = new RegExp(
  `^(else\\s*if|end\\s*if|${CONDITIONALS}|define|undefine|(?:no)?freeform|fixedformlinesize|${FOR_STATEMENTS})(?![a-z_])\\s*:?\\s*(.*)$|^(if)(defined.*)$`,
  'is',
);
/** These steer only listings, checks and the 16-bit memory model. */
const IDLE_METACOMMAND =
  /^((no)?(debug|declare|list|floatcalls|t?strict|truncate)|(not)?large|loopopt|linesize|page|pagesize|(sub)?title|message|objcomment|optimize)\b(?!\s*[=(%])/i;

/** Obeys the !DEC$ directives and $ metacommands that decide which lines count, and how they are laid out. */
export class DirectiveReader {
  readonly findings = new Findings();
  readonly directives: Directive[] = [];
  readonly #symbols: Symbols;
  readonly #form: SourceForm;
  readonly #open: Conditional[] = [];
  #layout: SourceLine['layout'];

  constructor(form: SourceForm, symbols: Symbols) {
    this.#form = form;
    this.#symbols = symbols;
  }

  /** Returns the line, or a blank one in place of a directive or of what a condition rules out. */
  read(line: SourceLine): SourceLine {
    const isActive = this.#open.at(-1)?.isActive ?? true;
    const text = line.text.includes('$') ? this.#directiveIn(line.text) : undefined;
    if (text === undefined && isActive) return this.#layout ? { ...line, layout: this.#layout } : line;

    const blank = { ...line, text: '' };
    const match = KEYWORD.exec(text ?? '');
    const name = (match?.[1] ?? match?.[3])?.toLowerCase().replace(/\s/g, '');
    const argument = (match?.[2] ?? match?.[4] ?? '')
      .replace(/'[^']*'|"[^"]*"|!.*/gs, (piece) => (piece.startsWith('!') ? '' : piece))
      .trim();
    if (name && CONDITIONALS.split('|').includes(name)) this.#branch(name, argument, line);
    else if (!isActive) return blank;
    else if (name) this.#obey(name, argument, blank);
    else if (line.text.startsWith('$') && IDLE_METACOMMAND.test(text!)) this.findings.add(line, 'a metacommand');
    else return this.#layout ? { ...line, layout: this.#layout } : line;
    return blank;
  }

  /** Call it after the last line. */
  close(): void {
    for (const { line } of this.#open.splice(0)) this.findings.refuse(line, 'This IF directive has no ENDIF. Add one.');
  }

  #directiveIn(text: string): string | undefined {
    const isFixed = (this.#layout?.form ?? this.#form) === 'fixed';
    const prefix = (
      isFixed
        ? /^(?:[c*]|(?! {5}!)\s*!)(?:dec|dir|ms|pgi)\$\s*|^\$\s*/i
        : /^\s*!(?:dec|dir|ms|pgi)\$\s*|^\$(?![\w$]+\s*=)\s*/i
    ).exec(text);
    return prefix ? text.slice(prefix[0].length) : undefined;
  }

  #branch(name: string, argument: string, line: SourceLine): void {
    this.findings.add(line, 'a conditional directive');
    if (name === 'if') this.#open.push({ line, isActive: false, isSettled: this.#open.at(-1)?.isActive === false });
    const current = this.#open.at(-1);
    if (!current)
      return this.findings.refuse(line, `This ${name.toUpperCase()} directive has no IF. Add one, or remove it.`);
    if (name === 'endif') return void this.#open.pop();
    current.isActive =
      !current.isSettled && (name === 'else' || Boolean(this.#value(argument.replace(/(?<=\))\s*then$/i, ''), line)));
    current.isSettled ||= current.isActive;
  }

  #value(expression: string, line: SourceLine): number | undefined {
    const value = evaluate(expression, this.#symbols);
    if (value === undefined)
      this.findings.refuse(
        line,
        'This directive needs an expression of integers, defined names and Fortran operators.',
      );
    return value;
  }

  #obey(name: string, argument: string, line: SourceLine): void {
    if (FOR_STATEMENTS.split('|').includes(name)) {
      if (name !== 'attributes' && name !== 'ignore_tkr') this.findings.isRewritten = true;
      return void this.directives.push({ name, argument, line });
    }
    this.findings.add(line, `the ${name.toUpperCase()} directive`);
    const [, symbol = '', value] = /^([\w$]*)\s*(?:=(.*))?/s.exec(argument)!;
    if (name === 'define')
      this.#symbols.set(symbol.toLowerCase(), value === undefined ? undefined : this.#value(value, line));
    else if (name === 'undefine') this.#symbols.delete(symbol.toLowerCase());
    else if (name !== 'fixedformlinesize')
      this.#layout = {
        ...this.#layout,
        form: name === 'freeform' ? 'free' : 'fixed',
        width: this.#layout?.width ?? 72,
      };
    else if (/^(72|80|132)$/.test(argument)) this.#layout = { ...this.#layout, width: Number(argument) };
    else this.findings.refuse(line, 'The line size must be 72, 80 or 132.');
  }
}
