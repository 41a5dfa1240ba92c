// DEC's .AND. and its kin work on the bits of integers. gfortran has that under -fdec, but then ignores the program's own operators.
import { remembered } from '../../support/collections.ts';
import { type Code, intrinsic } from '../rewriting/edits.ts';
import { kindOf } from '../symbols/constants.ts';
import { baseOf, specificsOf } from '../symbols/entities.ts';
import type { Type } from '../symbols/scope.ts';
import { LOGICAL_OPERATORS } from '../symbols/types.ts';
import type { SourceFile } from './rule.ts';

/** What -fdec has flags of its own for. */
const PARTS_OF_DEC = [
  ...['structure', 'intrinsic-ints', 'static', 'math', 'format-defaults', 'char-conversions'].map(
    (part) => `-fdec-${part}`,
  ),
  '-fcray-pointer',
  '-fdollar-ok',
];
const FUNCTIONS: Record<string, string> = { '.and.': 'iand', '.or.': 'ior' };

/** Whether the file can see a logical operator of the program's own that takes an integer. */
export const hasOwnBitwiseOperator = remembered(({ program }: SourceFile) =>
  [...new Set([...program.places.values()].map(({ scope }) => scope))].some((scope) =>
    LOGICAL_OPERATORS.flatMap((operator) => scope.findAll(`operator(${operator})`))
      .flatMap(specificsOf)
      .some(({ dummies }) => dummies?.some((dummy) => baseOf(dummy) === 'integer')),
  ),
);

export function withoutBitwiseOperators(flags: string[]): string[] {
  return flags.flatMap((flag) => (flag === '-fdec' ? PARTS_OF_DEC : flag));
}

/** The operation as calls of standard functions. The operands are integers, of the types given where those are known. */
export function bitwiseCalls(operators: string[], operands: Code[], types: (Type | undefined)[]): Code {
  if (operands.length === 1) return intrinsic('not', operands[0]!);
  const kinds = types.map((type) => (type?.base === 'integer' ? kindOf(type) : 'default'));
  const isAlike = kinds.every((kind) => kind === kinds[0] && kind !== undefined);
  const widest = Math.max(...kinds.map((kind) => (kind === 'default' ? 4 : (kind ?? 8))));
  return operands
    .map((operand) => (isAlike ? operand : intrinsic('int', operand, String(widest))))
    .reduce((left, right, at) => {
      const call = intrinsic(FUNCTIONS[operators[at - 1]!] ?? 'ieor', left, right);
      return operators[at - 1] === '.eqv.' ? intrinsic('not', call) : call;
    });
}
