import type { Node } from '../symbols/constructs.ts';
import { baseOf } from '../symbols/entities.ts';
import type { Entity, Type } from '../symbols/scope.ts';
import { typeOf } from '../symbols/types.ts';
import type { Expression } from '../syntax/tree.ts';
import { argumentsOf, looksLikeCall, valuesIn } from '../syntax/walk.ts';
import { type Access, isIntrinsic } from './accesses.ts';
import { mentions } from './varying.ts';

const FUNCTIONS = /^(?:[ad]?(max|min)[01]?|(iand|ior|ieor))$/;
const LOGICAL_OPERATORS = ['.eqv.', '.neqv.', '.or.', '.and.'];
const TYPES_FOR: [RegExp, Type['base'][]][] = [
  [/^[+*]$/, ['integer', 'real', 'complex']],
  [/^m/, ['integer', 'real']],
  [/^i/, ['integer']],
  [/^\./, ['logical']],
];

export const REDUCTION_OPERATORS = ['+', '*', 'max', 'min', 'iand', 'ior', 'ieor', ...LOGICAL_OPERATORS];

/** OpenMP's operator, if all of a variable's `accesses` in a loop only gather values into it with that. */
export function reductionOf(variable: Entity, accesses: Access[], isDeclared: boolean): string | undefined {
  const updates = accesses
    .filter(({ mode }) => mode !== 'read')
    .map(({ node }) => readUpdate(node, variable, isDeclared));
  const [first] = updates;
  if (!first || updates.some((update) => update?.operator !== first.operator)) return undefined;
  const allowed = new Set(updates.flatMap((update) => update!.nodes));
  const type = baseOf(variable);
  const fits = !type || TYPES_FOR.find(([pattern]) => pattern.test(first.operator))![1].includes(type);
  return fits && accesses.every(({ node }) => allowed.has(node)) ? first.operator : undefined;
}

function readUpdate(
  node: Node,
  variable: Entity,
  isDeclared: boolean,
): { operator: string; nodes: Node[] } | undefined {
  const { syntax } = node;
  if (node.kind !== 'action' || syntax.kind !== 'assignment' || syntax.isPointer) return undefined;
  const { target, value } = syntax;
  const isApart = (expression: Expression): boolean => !mentions(expression, node, new Set([variable]));
  if (target.parts.length > 1 || node.scope.resolve(target.name) !== variable || !valuesIn(target).every(isApart))
    return undefined;
  if (isApart(value)) {
    const operator = comparisonAround(node, target, value);
    return operator ? { operator, nodes: [node, node.parent!] } : undefined;
  }

  const { operator, operands = [], others = [] } = splitOperation(value, node) ?? {};
  const rest = [...operands.filter(({ text }) => text !== target.text), ...others];
  if (!operator || operands.length + others.length !== rest.length + 1 || !rest.every(isApart)) return undefined;
  // Each step would be rounded, and then the order matters. A directive's word stands where a type is not known.
  const isWhole = (each: Expression): boolean =>
    (typeOf(each, node.scope)?.base ?? (isDeclared && 'integer')) === 'integer';
  const isInteger = baseOf(variable) === 'integer';
  const isCut = isInteger && operator === '*' && others.length > 0;
  return isCut || (isInteger && /[+*]/.test(operator) && !rest.every(isWhole))
    ? undefined
    : { operator, nodes: [node] };
}

/** `operands` can change places. `others` are subtracted or divided by. */
function splitOperation(
  value: Expression,
  { scope }: Node,
): { operator: string; operands: Expression[]; others?: Expression[] } | undefined {
  if (value.kind === 'reference') {
    const [, extreme, bitwise] = FUNCTIONS.exec(value.name) ?? [];
    const operator = looksLikeCall(value) && isIntrinsic(scope.resolve(value.name)) ? (extreme ?? bitwise) : undefined;
    return operator ? { operator, operands: argumentsOf(value).map((each) => each.value) } : undefined;
  }
  if (value.kind !== 'operation') return undefined;
  const { operators, operands } = value;
  const first = operators[0]!;
  if (LOGICAL_OPERATORS.includes(first))
    return operators.every((each) => each === first) ? { operator: first, operands } : undefined;
  if (!/^[-+*/]$/.test(first)) return undefined;
  const isInverse = (at: number): boolean => operators[at - 1] === '-' || operators[at - 1] === '/';
  return {
    operator: first === '+' || first === '-' ? '+' : '*',
    operands: operands.filter((_, at) => !isInverse(at)),
    others: operands.filter((_, at) => isInverse(at)),
  };
}

/** For `if (x > best) best = x`. */
function comparisonAround({ parent }: Node, target: Expression, value: Expression): string | undefined {
  if (parent?.syntax.kind !== 'construct' || parent.syntax.keyword !== 'if') return undefined;
  const [test] = parent.tests;
  if (parent.arms.length > 1 || parent.arms[0]!.length > 1 || test?.kind !== 'operation') return undefined;
  const [[operator = '', ...more], [left, right]] = [test.operators, test.operands.map(({ text }) => text)];
  if (!/^[<>]=?$/.test(operator) || more.length > 0) return undefined;
  const isGreater = operator.startsWith('>');
  if (left === value.text && right === target.text) return isGreater ? 'max' : 'min';
  return left === target.text && right === value.text ? (isGreater ? 'min' : 'max') : undefined;
}
