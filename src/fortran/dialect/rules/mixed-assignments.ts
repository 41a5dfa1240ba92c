import { actualOf, ownProceduresFor, typeOf } from '../../symbols/types.ts';
import { convertValue } from '../mixtures.ts';
import { rule } from '../rule.ts';

/** A logical that is assigned to an integer, or the reverse, unless the program has its own assignment for the two. */
export const mixedAssignments = rule(['assignment'], ({ target, value, isPointer }, site) => {
  const { scope } = site;
  const outcome = isPointer ? undefined : convertValue(typeOf(target, scope), value, site);
  const actuals = outcome && [target, value].map((each) => actualOf(each, scope));
  return actuals && ownProceduresFor('assignment(=)', actuals, scope).length === 0 ? outcome : undefined;
});
