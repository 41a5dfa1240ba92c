// The values that no assignment gives: initial ones, and those in constructors.
import { componentsOf, declaredTypeOf, typeFrom } from '../../symbols/entities.ts';
import { suitable } from '../../symbols/generics.ts';
import { actualsOf, genericCandidates, typeOf, typeOfName } from '../../symbols/types.ts';
import { argumentsOf, looksLikeCall } from '../../syntax/walk.ts';
import { convertValue } from '../mixtures.ts';
import { rule } from '../rule.ts';

export const mixedInitialValues = rule(['declaration'], ({ type, declarators }, site) =>
  declarators.map(({ name, value, pointsTo }) =>
    value && !pointsTo
      ? convertValue(type ? typeFrom(type, site.scope) : typeOfName(name, site.scope), value, site)
      : undefined,
  ),
);

export const mixedTypedLists = rule(['constructor'], ({ type, items }, site) =>
  type
    ? items.map((item) =>
        item.kind === 'implied-do' ? undefined : convertValue(typeFrom(type, site.scope), item, site),
      )
    : undefined,
);

export const mixedStructures = rule(['reference'], (reference, site) => {
  const { scope } = site;
  const entity = looksLikeCall(reference) ? scope.find(reference.name) : undefined;
  if (entity?.kind !== 'type' && !entity?.specifics) return undefined;
  const candidates = genericCandidates(reference.name, scope);
  const definition = candidates.find(({ kind }) => kind === 'type');
  // A generic function of the same name would take the call first.
  const functions = candidates.filter(({ kind }) => kind !== 'type');
  if (!definition || suitable(functions, actualsOf(reference.parts[0]!, scope)).length > 0) return undefined;
  const components = componentsOf({ base: 'derived', definition });
  // With a parent that cannot be read, or with type parameters, the order is not known.
  const isOrdered = componentsOf(definition.parent).length > 0 || !definition.parent;
  return argumentsOf(reference).map(({ keyword, value }, at) => {
    const component = keyword
      ? components.find(({ name }) => name === keyword)
      : isOrdered
        ? components[at]
        : undefined;
    const outcome = component && convertValue(declaredTypeOf(component), value, site);
    if (!outcome || !typeOf(value, scope)?.isGuess) return outcome;
    return {
      warning:
        'A value here may be a logical for an integer, or the reverse, and is not converted. If it is, assign it to a variable first.',
    };
  });
});
