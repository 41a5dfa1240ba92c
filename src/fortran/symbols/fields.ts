import { isDefinedOperator } from '../syntax/expressions.ts';
import type { ParsedStatement } from '../syntax/structure.ts';
import type { Expression } from '../syntax/tree.ts';
import { membersOf } from './entities.ts';
import type { Scope } from './scope.ts';
import { typeOf } from './types.ts';

const MAY_HAVE_FIELD = /\.(?!(?:and|or|not|eq|ne|[lg][te])\.)[a-z]+\./;

/** The parser takes `a.b.c` for an operation. This has it read as DEC's fields if `a` has a component `b` and no such operator. */
export function settleDots(statement: ParsedStatement, scope: Scope): void {
  if (!MAY_HAVE_FIELD.test(statement.source.flat)) return;
  const isOperator = (word: string): boolean =>
    scope.findAll(`operator(${word})`).some(({ kind }) => kind !== 'unknown');
  const isField = (left: Expression, word: string): boolean => {
    if (!isDefinedOperator(word) || isOperator(word)) return false;
    const type = typeOf(lastOperandOf(left), scope);
    return membersOf(type, word.slice(1, -1)).length > 0 && membersOf(type, `operator(${word})`).length === 0;
  };
  const hasField = statement.expressions.some(
    (each) => each.kind === 'operation' && each.operators.some((word, at) => isField(each.operands[at]!, word)),
  );
  if (hasField) statement.reparse((word) => !isOperator(word));
}

function lastOperandOf(expression: Expression): Expression {
  if (expression.kind === 'operation') return lastOperandOf(expression.operands.at(-1)!);
  return expression.kind === 'unary' ? lastOperandOf(expression.operand) : expression;
}
