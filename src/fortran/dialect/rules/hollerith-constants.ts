import { replace } from '../../rewriting/edits.ts';
import { COMPARISONS, ownProceduresFor, typeOf } from '../../symbols/types.ts';
import { argumentsOf, stringIn } from '../../syntax/walk.ts';
import { STRING_AS_HOLLERITH, takesStringAsHollerith } from '../mixtures.ts';
import { rule } from '../rule.ts';

export const hollerithConstants = rule(['literal'], ({ type }) =>
  type === 'hollerith' ? { uses: 'a Hollerith constant' } : undefined,
);

/** A Hollerith constant fills a dummy argument of any type and rank. gfortran refuses that where it sees both. */
export const hollerithArguments = rule(['reference'], (reference, { statement }) =>
  statement.source.literals.length > 0 &&
  argumentsOf(reference).some(({ value }) => value.kind === 'literal' && value.type === 'hollerith')
    ? { flags: ['-fallow-argument-mismatch'] }
    : undefined,
);

/** gfortran compares a number with a Hollerith constant under -fdec, but never with a string. */
export const hollerithComparisons = rule(['operation'], ({ operators: [operator], operands, text }, { scope }) => {
  if (!text.includes("'") || !COMPARISONS.includes(operator!)) return undefined;
  if (operands.some((each) => each.kind === 'literal' && each.type === 'hollerith')) return { flags: ['-fdec'] };
  const actuals = operands.map((each) => ({ type: typeOf(each, scope) }));
  const string = operands.find((each, at) => takesStringAsHollerith(actuals[1 - at]?.type, each));
  const characters = stringIn(string);
  if (!characters || ownProceduresFor(`operator(${operator})`, actuals, scope).length > 0) return undefined;
  return { ...STRING_AS_HOLLERITH, flags: ['-fdec'], edits: [replace(string!, `${characters.length}H${characters}`)] };
});
