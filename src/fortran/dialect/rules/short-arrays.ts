import { elementCountOf, integerValueOf } from '../../symbols/constants.ts';
import { argumentsOf } from '../../syntax/walk.ts';
import { rule } from '../rule.ts';

/** Old code often declares a dummy array larger than the one it is given. gfortran refuses that where it sees both. */
export const shortArrays = rule(
  ['reference'],
  (reference, { scope }) => {
    const dummies = scope.surroundings.externals.get(reference.name)?.dummies;
    if (!dummies) return undefined;
    const isShort = argumentsOf(reference).some(({ value }, at) => {
      const [dummy, actual] = [dummies[at], value.kind === 'reference' ? scope.find(value.name) : undefined];
      if (!dummy?.shape || !actual?.shape || value.kind !== 'reference') return false;
      const subscripts = argumentsOf(value);
      const skipped = subscripts.length === 1 ? (integerValueOf(subscripts[0]!.value, scope) ?? 1) - 1 : 0;
      return (elementCountOf(actual) ?? Infinity) - skipped < (elementCountOf(dummy) ?? 0);
    });
    return isShort ? { uses: 'an array that is shorter than its dummy argument', flags: ['-std=legacy'] } : undefined;
  },
  ({ rules }) => rules.form === 'fixed',
);
