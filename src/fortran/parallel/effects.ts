import { STATEFUL } from '../intrinsic-names.ts';
import { isGlobal, isSaved, specificsOf } from '../symbols/entities.ts';
import type { Unit } from '../symbols/program.ts';
import { type Entity, has } from '../symbols/scope.ts';
import { typeOf } from '../symbols/types.ts';
import type { Access, Behaviour } from './accesses.ts';
import { entitiesOf, followsPointer } from './aliases.ts';
import { variesWith, varyingAmong } from './varying.ts';

/** What calling a procedure does, apart from changing its arguments. */
export interface Effects {
  /** Why two threads cannot be in it at once. It completes "which …". */
  obstacle?: string;
  /** The variables outside it that it names. */
  outside: Set<Entity>;
  /** Whether it may name any variable of a module or COMMON block. */
  isOpaque: boolean;
  /** Whether it may reach any target. */
  followsPointers: boolean;
  /** Whether only the programmer's word says that calls do not disturb each other. */
  needsTrust: boolean;
}

/** The procedures that a call of this name may reach, each by its definition if the file has that. */
export function candidatesFor(callee: Entity): Entity[] {
  const { specifics, owner, name } = callee;
  if (specifics?.length) {
    const generics = owner?.findAll(name).filter((each) => each.specifics) ?? [];
    return [...new Set([callee, ...generics])]
      .flatMap(specificsOf)
      .flatMap((each) => (each.specifics ? [] : candidatesFor(each)));
  }
  const isExternal = callee.kind === 'variable' || has(callee, 'external');
  const defined = isExternal && !has(callee, 'dummy', 'pointer') ? owner?.surroundings.externals.get(name) : undefined;
  return [defined ?? callee];
}

/** Operators, assignment and finalization of a derived type may be procedures, and so may a component that is not known. */
export function hidesCall(access: Access): boolean {
  const last = entitiesOf(access).at(-1);
  return !last || has(last, 'external') || typeOf(access.reference, access.node.scope)?.base === 'derived';
}

/** OpenACC lets a loop call only what was written for that, so with it `trustsModules` is set. */
export function effectsOfUnread(callee: Entity, trustsModules: boolean): Effects {
  const { kind, name, dummies } = callee;
  const isFromModule = kind === 'unknown' || (kind === 'procedure' && !has(callee, 'external'));
  const isTrusted = has(callee, 'pure', 'routine', 'bind') || (isFromModule && (trustsModules || !dummies));
  const isStateful = (STATEFUL.has(name) || name.startsWith('mpi_')) && !dummies;
  const promise = trustsModules ? 'has no ROUTINE directive' : 'is not known to be PURE';
  const obstacle = isStateful ? 'depends on the order of the calls' : isTrusted ? undefined : promise;
  // A pure subroutine may still write through a pointer in an argument.
  const mayWriteFar =
    !callee.result && (dummies ?? []).some((each) => has(each, 'pointer') || each.type?.base === 'derived');
  return {
    obstacle,
    outside: new Set(),
    isOpaque: true,
    followsPointers: true,
    needsTrust: !has(callee, 'pure') || mayWriteFar,
  };
}

/** Those of a procedure's own statements, whose `behaviours` are given, without what it calls. */
export function effectsOfStatements({ scope, entity }: Unit, behaviours: Behaviour[]): Effects {
  const accesses = behaviours.flatMap((each) => each.accesses);
  const isOutside = (variable: Entity): boolean => isGlobal(variable) || !variable.owner?.isWithin(scope);
  const lasts = ({ variable }: Access): boolean =>
    [variable, ...(variable.partners ?? [])].some((each) => isOutside(each) || isSaved(each));
  const changes = accesses.filter(({ mode }) => mode !== 'read');
  const varying = varyingAmong(accesses, entity?.dummies ?? []);
  const clash = changes.find(
    (access) => access.mode === 'write' && lasts(access) && !access.node.isAtomic && !variesWith(access, varying),
  );
  const hindered = behaviours.find(({ obstacle }) => obstacle && !/RETURN|ALLOCATE|NULLIFY/.test(obstacle))?.obstacle;
  const named = [...accesses.map(({ variable }) => variable), ...behaviours.flatMap(({ measured }) => measured)];
  return {
    obstacle: hindered ?? (clash && `changes ${clash.variable.name}, a variable that all calls share`),
    outside: new Set(named.filter(isOutside)),
    isOpaque: named.some(
      (variable) => has(variable, 'common') || variable.kind === 'unknown' || variable.partners !== undefined,
    ),
    followsPointers: accesses.some(followsPointer),
    needsTrust:
      changes.some(
        (access) => lasts(access) || followsPointer(access) || access.node.isAtomic || has(access.variable, 'aliased'),
      ) || accesses.some(hidesCall),
  };
}

export function merged(all: Effects[]): Effects {
  return {
    obstacle: all.find(({ obstacle }) => obstacle)?.obstacle,
    outside: new Set(all.flatMap(({ outside }) => [...outside])),
    isOpaque: all.some(({ isOpaque }) => isOpaque),
    followsPointers: all.some(({ followsPointers }) => followsPointers),
    needsTrust: all.some(({ needsTrust }) => needsTrust),
  };
}
