// Both compilers convert between logicals and integers, but with another meaning than DEC's: true is -1, and odd is true.
import { type Code, intrinsic, replace } from '../rewriting/edits.ts';
import type { Type } from '../symbols/scope.ts';
import { typeOf } from '../symbols/types.ts';
import type { Expression } from '../syntax/tree.ts';
import type { Outcome, Site } from './rule.ts';

export const MIXED = 'logicals and integers mixed';

export function asInteger(logical: Code): Code {
  return intrinsic('merge', '-1', '0', logical);
}

export function asLogical(integer: Code): Code {
  return intrinsic('btest', integer, '0');
}

export function mixes(target: Type | undefined, given: Type | undefined): boolean {
  if (given?.base === 'logical') return target?.base === 'integer' || target?.base === 'real';
  return given?.base === 'integer' && target?.base === 'logical';
}

/** DEC took a string for a Hollerith constant wherever a number belongs. */
export function takesStringAsHollerith(target: Type | undefined, value: Expression): boolean {
  const isString = value.kind === 'literal' && value.type === 'character';
  return isString && target !== undefined && target.base !== 'character' && target.base !== 'derived';
}

export const STRING_AS_HOLLERITH: Outcome = {
  uses: 'a string as a Hollerith constant',
  flags: ['-fdec-char-conversions'],
};

/** Converts a value that is given to something of the type `target`. */
export function convertValue(target: Type | undefined, value: Expression, { scope }: Site): Outcome | undefined {
  if (!target || target.base === 'character' || target.base === 'derived') return undefined;
  if (takesStringAsHollerith(target, value)) return STRING_AS_HOLLERITH;
  const given = typeOf(value, scope);
  if (!mixes(target, given)) return undefined;
  return { uses: MIXED, edits: [replace(value, (given!.base === 'logical' ? asInteger : asLogical)(value))] };
}
