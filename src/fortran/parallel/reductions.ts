import { splitList } from '../dialect/code.ts';
import { type Access, isIntrinsic } from './accesses.ts';
import { type Entity, typeOf } from './entities.ts';
import {
  asReference,
  listsOf,
  namesIn,
  operatorsIn,
  referencesIn,
  splitAssignment,
  splitTerms,
  tokensOf,
} from './expressions.ts';
import { INTEGER_VALUED } from '../intrinsic-names.ts';
import type { Node } from './tree.ts';

const FUNCTIONS = /^(?:[ad]?(max|min)[01]?|(iand|ior|ieor))$/;
/** From the one that binds least. */
const LOGICAL_OPERATORS = ['.eqv.', '.neqv.', '.or.', '.and.'];
const TYPES_FOR: [RegExp, Entity['type'][]][] = [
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
  const type = typeOf(variable);
  const fits = !type || TYPES_FOR.find(([pattern]) => pattern.test(first.operator))![1].includes(type);
  return fits && accesses.every(({ node }) => allowed.has(node)) ? first.operator : undefined;
}

function readUpdate(
  node: Node,
  variable: Entity,
  isDeclared: boolean,
): { operator: string; nodes: Node[] } | undefined {
  const assignment = node.kind === 'action' ? splitAssignment(node.text) : undefined;
  if (!assignment || assignment.isPointer || assignment.target.parts.length > 1) return undefined;
  const { target, value } = assignment;
  const isApart = (text: string): boolean => namesIn(text).every((name) => node.names.resolve(name) !== variable);
  if (node.names.resolve(target.name) !== variable || !listsOf(target).every(isApart)) return undefined;
  if (isApart(value)) {
    const operator = comparisonAround(node, target.text, value);
    return operator ? { operator, nodes: [node, node.parent!] } : undefined;
  }

  const { operator, operands, others = [] } = splitOperation(value, node) ?? {};
  const rest = [...(operands ?? []).filter((operand) => operand !== target.text), ...others];
  if (!operator || operands!.length + others.length !== rest.length + 1 || !rest.every(isApart)) return undefined;
  // Each step would be rounded, and then the order matters.
  const isCut = typeOf(variable) === 'integer' && operator === '*' && others.length > 0;
  const isRounded =
    typeOf(variable) === 'integer' && /[+*]/.test(operator) && !rest.every((each) => isInteger(each, node, isDeclared));
  return isCut || isRounded ? undefined : { operator, nodes: [node] };
}

/** `operands` can change places. `others` are subtracted or divided by. */
function splitOperation(
  value: string,
  { names }: Node,
): { operator: string; operands: string[]; others?: string[] } | undefined {
  const call = asReference(value);
  const [, extreme, bitwise] = FUNCTIONS.exec(call?.name ?? '') ?? [];
  if (call && (extreme ?? bitwise) && isIntrinsic(names.resolve(call.name)))
    return { operator: (extreme ?? bitwise)!, operands: splitList(listsOf(call)[0] ?? '') };

  const present = operatorsIn(value);
  const logical = LOGICAL_OPERATORS.find((operator) => present.includes(operator));
  if (!logical && present.some((operator) => !/^([-+*/]|\*\*)$/.test(operator))) return undefined;
  if (present.includes('.xor.') || (logical === '.eqv.' && present.includes('.neqv.'))) return undefined;
  const [operator, inverse] = logical
    ? [logical]
    : present.some((each) => /^[-+]$/.test(each))
      ? ['+', '-']
      : ['*', '/'];
  const terms = splitTerms(value, (each) => each === operator || each === inverse);
  const texts = (isInverse: boolean): string[] =>
    terms.filter((term) => (term.operator === inverse) === isInverse).map(({ text }) => text);
  return { operator, operands: texts(false), others: texts(true) };
}

/** For `if (x > best) best = x`. */
function comparisonAround({ parent }: Node, target: string, value: string): string | undefined {
  if (!parent?.text.startsWith('if(') || parent.arms.length > 1 || parent.arms[0]!.length > 1) return undefined;
  const [left, right, ...more] = splitTerms(parent.tests[0]!, (operator) => /^([<>]=?|\.[gl][te]\.)$/.test(operator));
  if (!left || !right || more.length > 0) return undefined;
  const isGreater = /^(>|\.g)/.test(right.operator);
  if (left.text === value && right.text === target) return isGreater ? 'max' : 'min';
  return left.text === target && right.text === value ? (isGreater ? 'min' : 'max') : undefined;
}

/** With `isTrusted`, what has no known type counts as an integer. */
function isInteger(expression: string, node: Node, isTrusted: boolean): boolean {
  let outside = expression;
  for (const { name, text, parts } of referencesIn(expression)) {
    const entity = node.names.resolve(name);
    const actuals = splitList(parts[0]!.lists[0] ?? '');
    const isWhole =
      actuals.length > 0 && isIntrinsic(entity)
        ? INTEGER_VALUED.has(name) ||
          actuals.slice(0, name === 'merge' ? 2 : undefined).every((each) => isInteger(each, node, isTrusted))
        : parts.length > 1 || entity.kind === 'unknown' || entity.kind === 'procedure'
          ? isTrusted
          : typeOf(entity) === 'integer';
    if (!isWhole || /^(real|dble|d?float|cmplx)$/.test(name)) return false;
    outside = outside.replace(text, '1');
  }
  return tokensOf(outside).every((token) => !/^[\d.]/.test(token) || /^\d+(_\w+)?$/.test(token));
}
