import { addTo } from '../../support/collections.ts';
import type { ReadingRules, SourceLine } from '../lines.ts';
import { replace } from '../rewriting/edits.ts';
import { Emitter } from '../rewriting/emit.ts';
import { ancestorsOf, type Node } from '../symbols/constructs.ts';
import type { ParsedStatement } from '../syntax/structure.ts';

/** An emitter that can also put lines around whole constructs. */
export class Edits extends Emitter {
  readonly #closers = new Map<ParsedStatement, { depth: number; codes: string[] }[]>();
  readonly #unlabelled = new Set<Node>();

  /** Puts statements or directives around the nodes from `first` to `last`, inside any that were put there before. */
  enclose(first: Node, last: Node, before: string[], after: string[]): void {
    // Nothing may come between ATOMIC and its statement.
    for (const code of before)
      this.add(first.statement, { place: code.includes('$omp atomic') ? 'before' : 'entry', code });
    if (after.length > 0) addTo(this.#closers, last.end, { depth: ancestorsOf(last).length, codes: after });
    // An outer loop that ends on the same statement needs an end of its own.
    for (const outer of ancestorsOf(last).filter(({ end }) => end === last.end)) {
      const { syntax } = outer;
      if (syntax.kind !== 'do' || !syntax.label || this.#unlabelled.has(outer)) continue;
      this.#unlabelled.add(outer);
      this.add(outer.statement, replace(syntax.label, ' '));
      addTo(this.#closers, last.end, {
        depth: ancestorsOf(outer).length + 0.5,
        codes: [`end do ${syntax.name ?? ''}`],
      });
    }
  }

  /** Undefined if nothing has changed. */
  finish(lines: readonly SourceLine[], rules: ReadingRules): SourceLine[] | undefined {
    for (const [statement, closers] of this.#closers)
      for (const { codes } of closers.toReversed().sort((a, b) => b.depth - a.depth))
        for (const code of codes) this.add(statement, { place: 'after', code });
    return this.isEmpty ? undefined : this.apply(lines, rules);
  }
}
