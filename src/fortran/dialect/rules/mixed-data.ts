import { replace } from '../../rewriting/edits.ts';
import { typeFrom } from '../../symbols/entities.ts';
import type { Type } from '../../symbols/scope.ts';
import { typeOf } from '../../symbols/types.ts';
import type { Expression } from '../../syntax/tree.ts';
import { objectsIn } from '../../syntax/walk.ts';
import { MIXED, mixes, STRING_AS_HOLLERITH, takesStringAsHollerith } from '../mixtures.ts';
import { type Outcome, rule, type Site } from '../rule.ts';

/** The values between slashes, in DATA or in a declaration. Only constants can stand there, so only literals are converted. */
export const mixedData = rule(['data', 'declaration'], (node, site) => {
  if (node.kind === 'declaration')
    return node.declarators.map(
      ({ values }) => values && node.type && convert([typeFrom(node.type, site.scope)], values, true, site),
    );
  return node.groups.map(({ objects, values }) => {
    const targets = objectsIn(objects).map((object) => typeOf(object, site.scope));
    return convert(
      targets,
      values,
      objects.every(({ kind }) => kind === 'reference'),
      site,
    );
  });
});

function convert(
  targets: (Type | undefined)[],
  values: Expression[],
  hasNoLoops: boolean,
  { scope }: Site,
): Outcome | undefined {
  const constants = values.map((value) => (value.kind === 'repetition' ? value.items[0]! : value));
  const given = constants.map((each) => typeOf(each, scope));
  if (targets.includes(undefined) || given.includes(undefined)) return undefined;
  const distinct = [...new Map(targets.map((type) => [type!.base, type])).values()];
  // An array takes any number of values, so standard code shows only in the same runs of a type on both sides.
  const differIn = (base: Type['base']): boolean => runsOf(targets, base) !== runsOf(given, base);
  if (
    differIn('character') &&
    constants.some((each) => distinct.some((target) => takesStringAsHollerith(target, each)))
  )
    return STRING_AS_HOLLERITH;
  const isMixed = given.some((type) => distinct.some((target) => mixes(target, type)));
  if (!isMixed || !differIn('logical') || given.some((type) => type!.base === 'typeless')) return undefined;

  const isPaired = hasNoLoops && targets.length === values.length && values.every(({ kind }) => kind !== 'repetition');
  const mixed = constants.filter((_, at) => mixes(targets[isPaired ? at : 0], given[at]));
  const literals = mixed.map(({ text }) => convertedLiteral(text));
  if (literals.includes(undefined) || (!isPaired && distinct.length > 1))
    return {
      error:
        'This gives a logical value to an integer, or the reverse. Write -1 for true, and .TRUE. for an odd number.',
    };
  return { uses: MIXED, edits: mixed.map((each, at) => replace(each, literals[at]!)) };
}

function runsOf(types: (Type | undefined)[], base: Type['base']): string {
  const marks = types.map((type) => Number(type?.base === base));
  return marks.filter((mark, at) => mark !== marks[at - 1]).join('');
}

function convertedLiteral(value: string): string | undefined {
  const [, lastDigit, truth] = /^(?:[-+]?\d*(\d)|\.(true|false)\.)(?:_\w+)?$/.exec(value) ?? [];
  if (lastDigit) return Number(lastDigit) % 2 ? '.true.' : '.false.';
  return truth && (truth === 'true' ? '-1' : '0');
}
