// Puts what specification statements say into the table.
import type {
  Assignment,
  Attribute as WrittenAttribute,
  Declaration,
  Declarator,
  Listing,
  Overlay,
  Syntax,
  TypeDefinition,
} from '../syntax/tree.ts';
import { argumentsOf, bareNameOf, looksLikeCall, namesIn, objectsIn } from '../syntax/walk.ts';
import { typeFrom } from './entities.ts';
import { type Attribute, type Entity, has, Scope, type Type } from './scope.ts';

const PLAIN = [
  ...['allocatable', 'pointer', 'target', 'save', 'automatic', 'optional', 'value', 'volatile', 'external'],
  ...['intrinsic', 'common', 'nopass'],
];
/** ARRAY is CM Fortran's word. */
const SHAPES = ['dimension', 'array'];

/** Returns false for a statement that is not a specification. */
export function declare(syntax: Syntax, scope: Scope): boolean {
  switch (syntax.kind) {
    case 'declaration':
      applyDeclaration(syntax, scope);
      return true;
    case 'use':
      scope.imports.push({
        module: syntax.module,
        isOnly: syntax.isOnly,
        items: syntax.items,
        isIntrinsic: syntax.nature === 'intrinsic',
      });
      return true;
    case 'implicit': {
      const types = scope.implicit instanceof Map ? scope.implicit : new Map<string, Type>();
      for (const { type, letters } of syntax.rules)
        for (const letter of letters) types.set(letter, typeFrom(type, scope));
      if (syntax.isNone || types.size > 0) scope.implicit = syntax.isNone ? 'none' : types;
      return true;
    }
    case 'data':
      for (const { name } of objectsIn(syntax.groups.flatMap(({ objects }) => objects)))
        (scope.imports.length > 0 ? (scope.find(name) ?? scope.declare(name)) : scope.declare(name)).attributes.add(
          'save',
        );
      return true;
    case 'overlay':
      applyOverlay(syntax, scope);
      return true;
    case 'listing':
      applyListing(syntax, scope);
      return true;
    default:
      return syntax.kind === 'marker' || syntax.kind === 'format';
  }
}

function applyDeclaration({ type, attributes, declarators, end }: Declaration, scope: Scope): void {
  const word = type ? undefined : attributes[0]!.word;
  if (word === 'save' && end === attributes[0]!.end) scope.savesAll = true;
  // The names in a component's type are those around the definition.
  const around = scope.kind === 'type' ? scope.host! : scope;
  const declared = type && type.keyword !== 'procedure' ? typeFrom(type, around) : undefined;
  for (const declarator of declarators) {
    const { name } = declarator;
    // These two may be given to a variable of a module or of the host.
    const outer = word === 'volatile' || word === 'asynchronous' ? scope.find(name) : undefined;
    if (outer && outer.owner !== scope)
      scope.own.set(name, { ...outer, attributes: new Set([...outer.attributes, 'volatile']) });
    const entity = scope.declare(name);
    entity.attributes.delete('implied');
    if (declared) entity.type = declared;
    if (word === 'enumerator') entity.type = { base: 'integer' };
    if (type?.keyword === 'class') entity.attributes.add('pinned');
    if (type?.keyword === 'procedure') {
      entity.attributes.add('external');
      entity.model = type.name;
    }
    for (const attribute of attributes) applyAttribute(attribute, entity, scope);
    applyDeclarator(declarator, entity);
  }
}

function applyDeclarator({ bounds, brackets, length, value, values }: Declarator, entity: Entity): void {
  if (bounds) entity.shape = bounds.items.map((item) => item.value);
  if (length) entity.length = length;
  if (brackets) entity.attributes.add(brackets.items[0]?.value.text === 'allocatable' ? 'allocatable' : 'pinned');
  entity.value = value ?? values?.[0] ?? entity.value;
  if (entity.value && entity.kind === 'variable') entity.attributes.add('save');
}

function applyAttribute({ word, list }: WrittenAttribute, entity: Entity, scope: Scope): void {
  if (word === 'intent') entity.attributes.add(list?.items[0]?.value.text as Attribute);
  else if (SHAPES.includes(word) && list) entity.shape = list.items.map(({ value }) => value);
  else if (word === 'parameter' || word === 'enumerator') entity.kind = 'constant';
  else if (word === 'static') entity.attributes.add('save');
  else if (word === 'public' || word === 'private') scope.access.set(entity.name, word === 'public');
  else if (word === 'deferred') entity.kind = 'procedure';
  else if (PLAIN.includes(word)) entity.attributes.add(word as Attribute);
}

function applyOverlay({ keyword, sets }: Overlay, scope: Scope): void {
  for (const set of sets) {
    const references = objectsIn(set);
    const entities = references.map(({ name }) => scope.declare(name));
    for (const entity of entities) entity.attributes.add('aliased').add('pinned');
    if (keyword === 'equivalence') for (const entity of entities) (entity.partners ??= []).push(...entities);
    else if (entities.length === 2) {
      const [pointer, pointee] = entities as [Entity, Entity];
      const bounds = argumentsOf(references[1]!).map(({ value }) => value);
      pointer.type ??= { base: 'integer', kind: 8 };
      pointee.attributes.add('pointee');
      if (bounds.length > 0) pointee.shape = bounds;
    }
  }
}

function applyListing({ keyword, groups, attributes }: Listing, scope: Scope): void {
  for (const { name, names } of groups) {
    if (keyword === 'public' || keyword === 'private')
      for (const each of names.length > 0 ? names : ['']) scope.access.set(each, keyword === 'public');
    else if (keyword === 'import' && scope.fromHost)
      scope.fromHost = names.length === 0 || scope.fromHost === 'all' ? 'all' : new Set([...scope.fromHost, ...names]);
    else if (keyword === 'namelist') {
      scope.declare(name!).kind = 'namelist';
      for (const each of names) scope.resolve(each).attributes.add('pinned');
    } else if (keyword === 'generic') declareGeneric(name!, scope).specifics!.push(...names);
    else if (keyword === 'procedure') Object.assign(scope.declare(name!), { kind: 'procedure', model: names[0] });
    if (name && keyword !== 'namelist') for (const each of attributes) applyAttribute(each, scope.declare(name), scope);
  }
}

export function declareGeneric(name: string, scope: Scope): Entity {
  // A specific procedure of that name stays among the scope's `procedures`.
  if (scope.procedures.has(name) && !scope.own.get(name)?.specifics) scope.own.delete(name);
  const generic = scope.declare(name);
  if (generic.kind !== 'type') generic.kind = 'procedure';
  generic.specifics ??= [];
  return generic;
}

/** Returns the scope of its components. A STRUCTURE inside another is declared `around` both. */
export function declareType({ name, attributes, fields = [] }: TypeDefinition, scope: Scope, around: Scope): Scope {
  const components = new Scope('type', around.surroundings, around);
  const definition: Entity = name ? around.declare(name) : { name, kind: 'type', attributes: new Set() };
  Object.assign(definition, { kind: 'type', components });
  for (const attribute of attributes) {
    const parent = attribute.word === 'extends' ? attribute.list?.items[0]?.value : undefined;
    if (parent) definition.parent = typeFrom({ ...parent, keyword: 'type', name: parent.text, parameters: [] }, around);
    else applyAttribute(attribute, definition, around);
  }
  for (const field of fields) {
    scope.declare(field.name).type = { base: 'derived', definition };
    applyDeclarator(field, scope.declare(field.name));
  }
  return components;
}

/** Returns false if it is an assignment after all. Only one before the executable statements can be a statement function. */
export function declareStatementFunction({ target, value, isPointer }: Assignment, scope: Scope): boolean {
  const dummies = argumentsOf(target).map((each) => bareNameOf(each.value));
  if (isPointer || !looksLikeCall(target) || !dummies.every((name) => name !== undefined)) return false;
  const known = scope.find(target.name);
  if (known && (known.shape !== undefined || known.kind !== 'variable' || has(known, 'dummy'))) return false;
  Object.assign(scope.declare(target.name), { kind: 'statement function', formula: { dummies, value } });
  for (const name of namesIn(value)) if (!dummies.includes(name)) scope.resolve(name).attributes.add('pinned');
  return true;
}
