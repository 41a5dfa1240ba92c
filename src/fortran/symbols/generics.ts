import { kindOf } from './constants.ts';
import { declaredTypeOf, interfaceOf, lineageOf } from './entities.ts';
import { type Entity, has, type Type } from './scope.ts';

/** What is known of an actual argument. */
export interface Actual {
  keyword?: string;
  type?: Type;
  rank?: number;
}

/** The procedures that the arguments may suit. What is not known of an argument rules out none. */
export function suitable(procedures: Entity[], actuals: Actual[]): Entity[] {
  return procedures.filter((procedure) => {
    const model = interfaceOf(procedure);
    const { dummies } = model;
    if (!dummies) return true;
    const isBound = procedure.owner?.kind === 'type' && !has(procedure, 'nopass');
    // PASS may put the object anywhere, so a binding is judged by whether any place for it will do.
    const lists =
      isBound && actuals.length < dummies.length ? dummies.map((_, at) => dummies.toSpliced(at, 1)) : [dummies];
    return lists.some((list) => takes(list, actuals, has(model, 'elemental')));
  });
}

function takes(dummies: Entity[], actuals: Actual[], isElemental: boolean): boolean {
  const pairs = actuals.map(({ keyword }, at) =>
    keyword ? dummies.find(({ name }) => name === keyword) : dummies[at],
  );
  return (
    dummies.every((dummy) => pairs.includes(dummy) || has(dummy, 'optional')) &&
    pairs.every((dummy, at) => dummy && fits(dummy, actuals[at]!, isElemental))
  );
}

function fits(dummy: Entity, { type, rank }: Actual, isElemental: boolean): boolean {
  if (dummy.kind === 'procedure' || has(dummy, 'external')) return true;
  const takesAnyRank = isElemental || dummy.shape?.[0]?.text === '..';
  if (rank !== undefined && !takesAnyRank && rank !== (dummy.shape?.length ?? 0)) return false;
  const wanted = declaredTypeOf(dummy);
  if (!wanted || !type || type.base === 'typeless' || isUnlimited(wanted)) return true;
  if (wanted.base !== type.base) return false;
  if (wanted.base === 'derived') {
    const [[own], given] = [lineageOf(wanted), lineageOf(type)];
    return (
      !own || given.length === 0 || given.at(-1)!.parent !== undefined || given.some(({ name }) => name === own.name)
    );
  }
  const [a, b] = [kindOf(wanted), kindOf(type)].map((kind) => (kind === 'default' ? 4 : kind));
  return a === undefined || b === undefined || a === b;
}

function isUnlimited({ base, spec, definition }: Type): boolean {
  return base === 'derived' && !spec?.name && !definition;
}
