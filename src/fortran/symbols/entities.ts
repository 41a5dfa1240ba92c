// Questions about one entity of the table.
import type { Expression, TypeSpec } from '../syntax/tree.ts';
import { type Entity, has, type Scope, type Type, unknownEntity } from './scope.ts';

const BASES: Record<string, Type['base']> = {
  doubleprecision: 'real',
  doublecomplex: 'complex',
  byte: 'integer',
  type: 'derived',
  class: 'derived',
  record: 'derived',
};
/** Damaged sources can define a type or an interface by itself. */
const MOST_STEPS = 100;

export function typeFrom(spec: TypeSpec, scope: Scope): Type {
  return { base: BASES[spec.keyword] ?? (spec.keyword as Type['base']), spec, scope };
}

/** By its declaration, or else by its first letter. That of an associate name takes `typeOf`. */
export function declaredTypeOf(entity: Entity): Type | undefined {
  if (entity.type ?? entity.selector) return entity.type;
  return entity.owner?.isDoubtful ? undefined : entity.owner?.implicitType(entity.name);
}

export function baseOf(entity: Entity): Type['base'] | undefined {
  return declaredTypeOf(entity)?.base;
}

/** The entity of a derived type's name. */
export function definitionOf(type: Type | undefined): Entity | undefined {
  const name = type?.spec?.name;
  return type?.definition ?? (name ? type.scope?.findAll(name).find(({ kind }) => kind === 'type') : undefined);
}

/** A derived type and those that it extends, from itself outwards. */
export function lineageOf(type: Type | undefined): Entity[] {
  const lineage: Entity[] = [];
  for (let each = definitionOf(type); each && lineage.length < MOST_STEPS; each = definitionOf(each.parent))
    lineage.push(each);
  return lineage;
}

/** The component or binding of that name. A generic binding adds to its parents', so there may be several. */
export function membersOf(type: Type | undefined, name: string): Entity[] {
  return lineageOf(type).flatMap((definition) => {
    const { parent, components } = definition;
    const isParent = parent !== undefined && (parent.spec?.name ?? parent.definition?.name) === name;
    return components?.own.get(name) ?? (isParent ? { ...unknownEntity(name), kind: 'variable', type: parent } : []);
  });
}

/** In the order that a structure constructor takes them. */
export function componentsOf(type: Type | undefined): Entity[] {
  return lineageOf(type)
    .reverse()
    .flatMap(({ components }) => [...(components?.own.values() ?? [])].filter(({ kind }) => kind === 'variable'));
}

/** The procedures behind a generic one. */
export function specificsOf({ specifics = [], owner }: Entity): Entity[] {
  return specifics.map((each) => {
    if (typeof each !== 'string') return each;
    const found = owner?.procedures.get(each) ?? owner?.findAll(each).map((other) => namesakeOf(other, each));
    return [found].flat().find((other) => other !== undefined) ?? unknownEntity(each);
  });
}

function namesakeOf(entity: Entity, name: string): Entity | undefined {
  return entity.specifics ? (entity.owner?.procedures.get(name) ?? entity.owner?.host?.procedures.get(name)) : entity;
}

/** The procedure that declares the arguments and the result of this one. */
export function interfaceOf(procedure: Entity): Entity {
  let found = procedure;
  for (let steps = 0; found.model && steps < MOST_STEPS; steps++) {
    const { model } = found;
    // A binding is looked up around its type.
    const owner = found.owner?.kind === 'type' ? found.owner.host : found.owner;
    found = specificsOf({ ...found, owner, specifics: [model] })[0]!;
  }
  return found;
}

export function isAssumedSize({ shape }: Entity): boolean {
  const last = shape?.at(-1);
  return (last?.kind === 'range' ? last.high : last)?.kind === 'mark';
}

export function hasOpenBounds({ shape }: Entity): boolean {
  return shape?.[0]?.kind === 'range' && !shape[0].high;
}

export function isAssumedShape(entity: Entity): boolean {
  return hasOpenBounds(entity) && !has(entity, 'pointer', 'allocatable');
}

/** Whether procedures other than its own, and those inside that, can name it. */
export function isGlobal(entity: Entity): boolean {
  return entity.kind === 'unknown' || entity.owner?.kind === 'module' || has(entity, 'common');
}

export function isSaved(entity: Entity): boolean {
  return has(entity, 'save') || (entity.owner?.savesAll === true && !has(entity, 'dummy'));
}

/** The expressions that give it its size. */
export function sizesOf({ shape = [], length, type }: Entity): Expression[] {
  const { size, parameters = [] } = type?.spec ?? {};
  return [...shape, ...[length ?? size].filter((each) => each !== undefined), ...parameters.map(({ value }) => value)];
}

/** Whether the program has its own meaning for a name that a compiler or a vendor may have a procedure of. */
export function isOwnName(entity: Entity | undefined): boolean {
  if (!entity || entity.kind === 'unknown' || has(entity, 'intrinsic')) return false;
  return entity.kind !== 'variable' || Boolean(entity.shape ?? entity.selector) || has(entity, 'external', 'dummy');
}

/** The same, or else whether the file defines such a procedure. */
export function hidesIntrinsic(name: string, scope: Scope): boolean {
  return isOwnName(scope.find(name)) || scope.surroundings.externals.has(name);
}
