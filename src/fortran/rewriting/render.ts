import { blanksBefore, type Statement, writtenText } from '../statements.ts';
import type { Span } from '../syntax/tree.ts';
import type { Code, Edit, IntrinsicName, Replacement, RuntimeName } from './edits.ts';

/** Makes text of code for one statement. Of the replacements of a very span that it quotes, an edit sees only earlier ones. */
export class Renderer {
  readonly #statement: Statement;
  /** Outer ones come before those inside them. */
  readonly #replacements: Replacement[];
  readonly #spell: (name: RuntimeName | IntrinsicName) => string;
  readonly #order: Map<Edit, number>;
  readonly #active = new Set<Replacement>();

  constructor(statement: Statement, edits: Edit[], spell: (name: RuntimeName | IntrinsicName) => string) {
    this.#statement = statement;
    this.#replacements = edits
      .filter((edit) => 'span' in edit)
      .reverse()
      .sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end);
    this.#order = new Map(edits.map((edit, at) => [edit, at]));
    this.#spell = spell;
  }

  /** `owner` is the edit that the code is from. */
  render(code: Code, owner?: Edit): string {
    if (typeof code === 'string') return code;
    if (Array.isArray(code)) return code.map((part) => this.render(part, owner)).join('');
    return 'start' in code ? this.#renderSpan(code, owner) : this.#spell(code);
  }

  #renderSpan({ start, end }: Span, owner: Edit | undefined): string {
    const statement = this.#statement;
    const blanks = (at: number): string => (at > start && at < end ? blanksBefore(statement, at) : '');
    let [text, at] = ['', start];
    for (let index = this.#firstFrom(start); index < this.#replacements.length; index++) {
      const replacement = this.#replacements[index]!;
      const { span, code } = replacement;
      if (span.start >= end) break;
      if (span.start < at || span.end > end || this.#active.has(replacement)) continue;
      const isLater = owner !== undefined && this.#order.get(replacement)! > this.#order.get(owner)!;
      if (isLater && span.start === start && span.end === end) continue;
      if (span.start > at) text += blanks(at) + writtenText(statement, at, span.start);
      this.#active.add(replacement);
      const changed = this.render(code, replacement);
      this.#active.delete(replacement);
      // A keyword may stand right before it, as in IF(X)CALL$NAME.
      text += (blanks(span.start) || (/[\w$]$/.test(text) && /^[\w$]/.test(changed) ? ' ' : '')) + changed;
      at = span.end;
    }
    return at < end ? text + blanks(at) + writtenText(statement, at, end) : text;
  }

  #firstFrom(start: number): number {
    let [low, high] = [0, this.#replacements.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#replacements[middle]!.span.start < start) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
