// Whether two references can reach the same storage under different names.
import { type Entity, has } from '../symbols/scope.ts';
import { pathOf, typeOf } from '../symbols/types.ts';
import type { Access } from './accesses.ts';
import { mentions } from './varying.ts';

/** The variable and the components that a reference goes through. One that is not known is undefined. */
export function entitiesOf({ variable, reference, node }: Access): (Entity | undefined)[] {
  return reference.parts.length === 1
    ? [variable]
    : [
        variable,
        ...pathOf(reference, node.scope)
          .slice(1)
          .map(({ entity }) => entity),
      ];
}

function leadsElsewhere(entity: Entity | undefined): boolean {
  return !entity || entity.kind === 'unknown' || has(entity, 'pointer', 'aliased');
}

/** Whether what it reaches may have another name. */
export function isIndirect(access: Access): boolean {
  return entitiesOf(access).some(leadsElsewhere);
}

/** Whether it goes through a pointer or an associate name, so that the variable which it starts with says nothing of the place. */
export function followsPointer(access: Access): boolean {
  return entitiesOf(access).some((each) => !each || has(each, 'pointer', 'pointee') || each.selector !== undefined);
}

/** An access that may reach what `write` changes, otherwise than their subscripts say. `changing` is all that the loop may change. */
export function findAlias(write: Access, accesses: Access[], changing: Set<Entity>): Access | undefined {
  const nameOf = ({ reference }: Access): string => reference.parts.map(({ name }) => name).join('%');
  const isReachable = (access: Access): boolean => isIndirect(access) || has(access.variable, 'target');
  return accesses.find((other) => {
    const [mine, theirs] = [write.variable, other.variable];
    if (mine === theirs && nameOf(other) === nameOf(write)) return !sharePointer(write, other, changing);
    if (has(mine, 'pointee') || has(theirs, 'pointee')) return true;
    // COMMON can give an equivalenced variable any neighbour.
    if ((has(mine, 'aliased', 'common') && has(theirs, 'aliased')) || (has(mine, 'aliased') && has(theirs, 'common')))
      return true;
    // Each procedure may lay out a block in its own way.
    if (has(mine, 'common') && has(theirs, 'common') && mine.owner !== theirs.owner) return true;
    const bases = [write, other].map(({ reference, node }) => typeOf(reference, node.scope)?.base);
    if (bases[0] !== bases[1] && bases.every((base) => base && base !== 'derived' && base !== 'complex')) return false;
    // The standard lets a dummy argument with TARGET be another target.
    if (mine !== theirs && has(mine, 'target') && has(theirs, 'target') && (has(mine, 'dummy') || has(theirs, 'dummy')))
      return true;
    return (isIndirect(write) && isReachable(other)) || (isReachable(write) && isIndirect(other));
  });
}

/** For references with the same names: whether any pointer component in them is the same one, in every iteration. */
function sharePointer(write: Access, other: Access, changing: Set<Entity>): boolean {
  const last = entitiesOf(write).findLastIndex(leadsElsewhere);
  const [mine, theirs] = [write, other].map(({ reference }) =>
    reference.parts
      .slice(0, Math.max(last, 0))
      .flatMap(({ lists }) => lists.flatMap(({ items }) => items.map(({ value }) => value))),
  );
  return (
    mine!.length === theirs!.length &&
    mine!.every((subscript, at) => subscript.text === theirs![at]!.text && !mentions(subscript, write.node, changing))
  );
}
