import { code, replace } from '../../rewriting/edits.ts';
import { isStandardOperation, LOGICAL_OPERATORS, ownProceduresFor, stepsOf, typeOf } from '../../symbols/types.ts';
import { isDefinedOperator } from '../../syntax/expressions.ts';
import { childrenOf } from '../../syntax/walk.ts';
import { bitwiseCalls, hasOwnBitwiseOperator } from '../bitwise.ts';
import { asInteger, MIXED } from '../mixtures.ts';
import { rule } from '../rule.ts';

/**
 * An operator on a logical where the standard wants a number, or on an integer where it wants a logical. The logicals become
 * integers, and the logical operators work on their bits. The program's own operator wins.
 */
export const mixedOperations = rule(['operation', 'unary'], (node, { scope, file }) => {
  const operators = node.kind === 'unary' ? [node.operator] : node.operators;
  const operands = childrenOf(node);
  const first = operators[0]!;
  if (first === '//' || isDefinedOperator(first)) return undefined;
  const isBitwise = LOGICAL_OPERATORS.includes(first);
  if (!operands.some((each) => typeOf(each, scope)?.base === (isBitwise ? 'integer' : 'logical'))) return undefined;

  const types = operands.map((each) => typeOf(each, scope));
  const steps = node.kind === 'unary' ? [] : stepsOf(operators, operands, scope);
  const isOwn = operators.some((operator, at) => {
    const pair = node.kind === 'unary' ? types : [steps[at], types[at + 1]];
    if (
      pair.every((type) => type !== undefined) &&
      isStandardOperation(
        operator,
        pair.map(({ base }) => base),
      )
    )
      return false;
    const actuals = pair.map((type) => ({ type }));
    return (
      pair.some((type) => !type || type.base === 'derived') ||
      ownProceduresFor(`operator(${operator})`, actuals, scope).length > 0
    );
  });
  if (isOwn) return undefined;

  const logicals = operands.filter((_, at) => types[at]?.base === 'logical');
  if ((first === '==' || first === '/=') && logicals.length === 2 && operands.length === 2) {
    const operator = first === '==' ? '.eqv.' : '.neqv.';
    return { uses: MIXED, edits: [replace(node, code`(${operands[0]!} ${operator} ${operands[1]!})`)] };
  }
  if (isBitwise && hasOwnBitwiseOperator(file)) {
    const integers = operands.map((each) => (logicals.includes(each) ? asInteger(each) : each));
    return { uses: MIXED, edits: [replace(node, bitwiseCalls(operators, integers, types))] };
  }
  return {
    uses: MIXED,
    flags: isBitwise ? ['-fdec'] : [],
    edits: logicals.map((each) => replace(each, asInteger(each))),
  };
});
