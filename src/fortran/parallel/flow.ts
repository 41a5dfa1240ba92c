import { memoize } from '../../support/collections.ts';
import { ancestorsOf, bodyOf, flatten, type Node } from '../symbols/constructs.ts';
import type { Entity } from '../symbols/scope.ts';
import type { Behaviour } from './accesses.ts';

/** What can become of the value that a variable has at some point. */
export interface Fate {
  isRead: boolean;
  /** Whether it can last to the end of the search. */
  survives: boolean;
}

const FINAL = ['return', 'stop', 'errorstop'];

/** The paths through one procedure. `undefined` stands for its end. */
export class Flow {
  readonly nodes: Node[];
  readonly #behaviourOf: (node: Node) => Behaviour;
  readonly #labelled: Map<string, Node>;

  constructor(body: Node[], behaviourOf: (node: Node) => Behaviour) {
    this.nodes = flatten(body);
    this.#behaviourOf = behaviourOf;
    this.#labelled = new Map(this.nodes.filter(({ label }) => label).map((node) => [node.label, node]));
  }

  readonly successorsOf = memoize((node: Node): (Node | undefined)[] => {
    const { kind, syntax, arms, parent } = node;
    if (kind === 'latch') return [bodyOf(parent!)[0], after(parent!)];
    if (kind !== 'action')
      return [...arms.map((arm) => arm[0] ?? after(node)), ...(node.isExhaustive ? [] : [after(node)])];
    if (syntax.kind === 'leave') {
      const left = ancestorsOf(node).find((each) =>
        syntax.name ? nameOf(each) === syntax.name : each.kind === 'loop',
      );
      return [left && (syntax.keyword === 'exit' ? after(left) : bodyOf(left).at(-1))];
    }
    if (syntax.kind === 'command' && FINAL.includes(syntax.keyword)) return [undefined];
    const form = syntax.kind === 'jump' ? syntax.form : undefined;
    // An assigned GO TO can lead to any label.
    if (form === 'assigned') return [...this.#labelled.values(), undefined];
    const targets = this.#behaviourOf(node).jumps.map((label) => this.#labelled.get(label));
    return form === 'plain' || form === 'arithmetic' ? targets : [...targets, after(node)];
  });

  /** Follows every path from `start` until the variable gets a new value, or up to `limit`. */
  fateOf(variable: Entity, start: Node | undefined, limit?: Node): Fate {
    const fate = { isRead: false, survives: false };
    const reached = new Set([start]);
    for (const node of reached) {
      if (!node || node === limit) {
        fate.survives = true;
        continue;
      }
      const { accesses, measured } = this.#behaviourOf(node);
      const own = accesses.filter((access) => access.variable === variable);
      fate.isRead ||= own.some(({ mode }) => mode !== 'write') || measured.includes(variable);
      if (!own.some(({ isComplete }) => isComplete)) for (const next of this.successorsOf(node)) reached.add(next);
    }
    return fate;
  }
}

function nameOf({ syntax }: Node): string | undefined {
  return syntax.kind === 'do' || syntax.kind === 'construct' ? syntax.name : undefined;
}

/** The node that runs when this one is done. */
export function after({ next, parent }: Node): Node | undefined {
  return next ?? (parent && after(parent));
}
