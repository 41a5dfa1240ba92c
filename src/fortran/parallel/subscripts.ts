import type { Node } from '../symbols/constructs.ts';
import type { Entity } from '../symbols/scope.ts';
import { rankOf } from '../symbols/types.ts';
import type { Expression, Reference } from '../syntax/tree.ts';
import { bareNameOf } from '../syntax/walk.ts';
import type { Access } from './accesses.ts';
import { mentions } from './varying.ts';

/** `factor * index + offset + rest`, where `rest` is the same in every iteration. */
interface Linear {
  factor: number;
  offset: number;
  rest: string;
}

/** Compares the elements that different iterations of one loop name. */
export class Subscripts {
  readonly #index: Entity;
  readonly #step: number | undefined;
  readonly #changing: Set<Entity>;

  /** `changing` has the loop's index, and all that the loop may change. */
  constructor({ index, tests, scope }: Node, changing: Set<Entity>) {
    const step = tests[2]?.text ?? '1';
    this.#index = scope.resolve(index!.name);
    this.#step = /^[-+]?\d+$/.test(step) ? Number(step) : undefined;
    this.#changing = changing;
  }

  /** Whether no element that one iteration writes is named by another. */
  areApart(accesses: Access[]): boolean {
    return pairsOf(accesses).every(([write, other]) => {
      const dimensions = sharedDimensions(write.reference, other.reference);
      return (
        !dimensions ||
        dimensions.some(([left, right]) => {
          const distance = this.#distance(left, right, write.node, other.node);
          return distance === 0 || distance === Infinity;
        })
      );
    });
  }

  /** Two references that plainly meet in different iterations, as `a(i)` and `a(i-1)` do. */
  findOverlap(accesses: Access[]): [Access, Access] | undefined {
    return pairsOf(accesses).find(([write, other]) => {
      const distances = (sharedDimensions(write.reference, other.reference) ?? []).map(([left, right]) => {
        const distance = this.#distance(left, right, write.node, other.node);
        return distance ?? (withoutOffset(left) === withoutOffset(right) ? 'free' : 0);
      });
      const measured = distances.filter((distance) => distance !== 'free');
      return measured.length > 0 && measured.every((distance) => distance !== 0 && distance !== Infinity);
    });
  }

  /** How many iterations lie between two subscripts being equal: Infinity if they never are, and undefined if that is not known. */
  #distance(left: Expression, right: Expression, leftNode: Node, rightNode: Node): number | undefined {
    const [a, b] = [this.#linear(left, leftNode), this.#linear(right, rightNode)];
    if (!a || !b || a.factor !== b.factor || a.rest !== b.rest) return undefined;
    if (a.offset === b.offset) return a.factor === 0 ? undefined : 0;
    if (a.factor === 0) return Infinity;
    const distance = (a.offset - b.offset) / (a.factor * (this.#step ?? NaN));
    return Number.isNaN(distance) ? undefined : Number.isInteger(distance) ? distance : Infinity;
  }

  #linear(subscript: Expression, node: Node): Linear | undefined {
    const linear = { factor: 0, offset: 0, rest: '' };
    for (const { sign, term } of termsOf(subscript, 1)) {
      const factors =
        term.kind === 'operation' && term.operators.every((each) => each === '*') ? term.operands : [term];
      const others = factors.filter(({ text }) => !/^\d+$/.test(text));
      const product = factors.reduce(
        (all, factor) => (others.includes(factor) ? all : all * Number(factor.text)),
        sign,
      );
      const name = others.length === 1 ? bareNameOf(others[0]) : undefined;
      if (others.length === 0) linear.offset += product;
      else if (name && node.scope.resolve(name) === this.#index) linear.factor += product;
      // A vector subscript names many elements.
      else if (mentions(term, node, this.#changing) || rankOf(term, node.scope) !== 0) return undefined;
      else linear.rest += `${sign}*${term.text} `;
    }
    return linear;
  }
}

function termsOf(expression: Expression, sign: number): { sign: number; term: Expression }[] {
  const signOf = (operator: string | undefined): number => (operator === '-' ? -sign : sign);
  if (expression.kind === 'unary' && /^[-+]$/.test(expression.operator))
    return termsOf(expression.operand, signOf(expression.operator));
  if (expression.kind === 'operation' && /^[-+]$/.test(expression.operators[0]!))
    return expression.operands.flatMap((operand, at) => termsOf(operand, signOf(expression.operators[at - 1])));
  return [{ sign, term: expression }];
}

function withoutOffset({ text }: Expression): string {
  return text.replace(/[-+]\d+$/, '');
}

/** Each write with each access, itself included. */
function pairsOf(accesses: Access[]): [Access, Access][] {
  const distinct = (some: Access[]): Access[] => [...new Map(some.map((each) => [each.reference.text, each])).values()];
  const all = distinct(accesses);
  return distinct(accesses.filter(({ mode }) => mode !== 'read')).flatMap((write) =>
    all.map((other): [Access, Access] => [write, other]),
  );
}

/** The subscripts that both have, side by side. Undefined if they name different components. */
function sharedDimensions(left: Reference, right: Reference): [Expression, Expression][] | undefined {
  const pairs: [Expression, Expression][] = [];
  for (const [position, part] of left.parts.slice(0, right.parts.length).entries()) {
    const other = right.parts[position]!;
    if (position > 0 && part.name !== other.name) return undefined;
    const [own, others] = [part.lists[0]?.items ?? [], other.lists[0]?.items ?? []];
    if (own.length === others.length)
      pairs.push(...own.map((each, at): [Expression, Expression] => [each.value, others[at]!.value]));
  }
  return pairs;
}
