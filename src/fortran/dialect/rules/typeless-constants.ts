import { intrinsic, replace } from '../../rewriting/edits.ts';
import { typeOf } from '../../symbols/types.ts';
import type { Expression, Literal } from '../../syntax/tree.ts';
import { childrenOf, unquote, valuesIn } from '../../syntax/walk.ts';
import { type Outcome, rule } from '../rule.ts';

const TAKES_TYPELESS = /^(int|real|dble|d?cmplx|complex|i?and|i?or|ieor|xor|b[gl][et]|dshift[lr]|merge_bits)$/;
const BITS_PER_DIGIT: Record<string, number> = { z: 4, x: 4, o: 3, b: 1 };
const ALLOWED: Outcome = { uses: 'a typeless constant', flags: ['-fallow-invalid-boz'] };

function isTypeless(expression: Expression | undefined): expression is Literal {
  return expression?.kind === 'literal' && expression.type === 'typeless';
}

/** 'FF'X and X'FF'. */
export const typelessSpellings = rule(['literal'], (literal) =>
  isTypeless(literal) && !/^[boz]/.test(literal.text) ? ALLOWED : undefined,
);

/** The standard has Z'FF' only in DATA and as an argument of a few intrinsics. */
export const typelessValues = rule(['operation', 'declaration'], (node, { statement }) => {
  if (statement.source.literals.length === 0) return undefined;
  const values = node.kind === 'operation' ? childrenOf(node) : node.declarators.map(({ value }) => value);
  return values.some(isTypeless) ? ALLOWED : undefined;
});

export const typelessArguments = rule(['reference'], (reference, { statement }) => {
  if (statement.source.literals.length === 0 || TAKES_TYPELESS.test(reference.name)) return undefined;
  return valuesIn(reference)
    .filter(isTypeless)
    .map((value) => ({ uses: 'a typeless constant as an argument', edits: [replace(value, intrinsic('int', value))] }));
});

export const typelessAssignments = rule(['assignment'], ({ target, value }, { scope, file }) => {
  if (!isTypeless(value)) return undefined;
  const letter = /[boxz]/.exec(value.text)![0];
  const bits = (unquote(value.quoted!) ?? '').replace(/^0+/, '').length * BITS_PER_DIGIT[letter]!;
  if (file.compiler.keepsWideTypeless || bits <= 32 || typeOf(target, scope)?.base !== 'integer') return ALLOWED;
  return { ...ALLOWED, edits: [replace(value, intrinsic('int', letter.replace('x', 'z') + value.quoted!, '8'))] };
});
