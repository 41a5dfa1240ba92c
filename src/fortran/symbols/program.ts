import { MOST_NESTING } from '../syntax/lexer.ts';
import type { ParsedStatement, Section } from '../syntax/structure.ts';
import type { Heading } from '../syntax/tree.ts';
import { moduleNameOf } from '../units.ts';
import { closesConstruct, ConstructBuilder, type Node } from './constructs.ts';
import { declare, declareGeneric, declareStatementFunction, declareType } from './declare.ts';
import { interfaceOf, sizesOf, typeFrom } from './entities.ts';
import { settleDots } from './fields.ts';
import { type Attribute, type Entity, has, Scope, type Surroundings } from './scope.ts';

/** A module, a procedure, a main program, a block data unit or an interface body. */
export interface Unit {
  section: Section;
  scope: Scope;
  /** Of a subroutine or function. */
  entity?: Entity;
  isInterface: boolean;
  host?: Unit;
  /** Its own, from its heading to its end, with those that open and close its interface blocks. */
  statements: ParsedStatement[];
  /** Those of them that declare something, outside derived types and BLOCK constructs. */
  specifications: ParsedStatement[];
  body: Node[];
}

/** One file's units, with their names and their executable statements. */
export interface Program {
  units: Unit[];
  statements: ParsedStatement[];
  /** The unit that each statement is in, and the scope where it looks up its names. */
  places: Map<ParsedStatement, { unit: Unit; scope: Scope }>;
  /** By the names in `Units.defines`. */
  modules: Map<string, Scope>;
}

const PROCEDURE_ATTRIBUTES = ['pure', 'elemental', 'recursive'];

/** `moduleNamed` gives the modules of other files. Each of this file's is passed to `onModule` as it starts. */
export function readProgram(
  statements: ParsedStatement[],
  moduleNamed: Surroundings['moduleNamed'],
  onModule?: (name: string, scope: Scope) => void,
): Program {
  const program: Program = { units: [], statements, places: new Map(), modules: new Map() };
  const surroundings = surroundingsOf(program.modules, moduleNamed);
  const readers = new Map<Section, UnitReader>();
  const readerOf = (section: Section): UnitReader => {
    if (section.kind === 'interface') return readerOf(section.host!);
    if (readers.has(section)) return readers.get(section)!;
    const reader = new UnitReader(section, section.host && readerOf(section.host), surroundings);
    readers.set(section, reader);
    program.units.push(reader.unit);
    if (section.kind === 'module') {
      program.modules.set(moduleNameOf(section.heading!), reader.unit.scope);
      onModule?.(moduleNameOf(section.heading!), reader.unit.scope);
    }
    return reader;
  };
  for (const statement of statements) {
    const reader = readerOf(statement.section);
    program.places.set(statement, { unit: reader.unit, scope: reader.scope });
    reader.add(statement);
  }
  return program;
}

/** Scopes outlive their file, so nothing here may lead to its statements. */
function surroundingsOf(own: Program['modules'], moduleNamed: Surroundings['moduleNamed']): Surroundings {
  return { moduleNamed: (name) => own.get(name) ?? moduleNamed(name), externals: new Map() };
}

class UnitReader {
  readonly unit: Unit;
  readonly #constructs: ConstructBuilder;
  /** The derived types whose components come next. Only a STRUCTURE can be inside another. */
  readonly #types: Scope[] = [];
  /** The generic procedure whose interface block is open. */
  #generic?: Entity;

  constructor(section: Section, host: UnitReader | undefined, surroundings: Surroundings) {
    const { heading } = section;
    const isInterface = section.host?.kind === 'interface';
    const scope = new Scope(section.kind === 'module' ? 'module' : 'procedure', surroundings, host?.scope);
    this.#constructs = new ConstructBuilder(scope);
    const { body } = this.#constructs;
    this.unit = { section, scope, isInterface, host: host?.unit, statements: [], specifications: [], body };
    scope.parentModule = heading?.ancestors?.join('@');
    if (isInterface) scope.fromHost = heading!.prefixes.some(({ word }) => word === 'module') ? 'all' : new Set();
    if (section.kind !== 'procedure') return;

    const entity = (this.unit.entity = readHeading(heading!, scope));
    if (heading!.unit === 'procedure') adoptInterface(entity, host?.scope.find(entity.name));
    if (isInterface) entity.attributes.add('external');
    if (host) host.#addProcedure(entity);
    else surroundings.externals.set(entity.name, entity);
  }

  get scope(): Scope {
    return this.#constructs.scope;
  }

  add(statement: ParsedStatement): void {
    const { unit, scope } = this;
    unit.statements.push(statement);
    settleDots(statement, scope);
    if (this.#constructs.depth > MOST_NESTING && ['do', 'construct'].includes(statement.syntax.kind))
      statement.markTooDeep();
    const { syntax } = statement;
    if (statement.section.kind === 'interface') this.#addToInterfaceBlock(statement);
    else if (syntax.kind === 'heading') this.#addEntry(statement, syntax);
    else if (syntax.kind === 'type-definition')
      this.#types.push(declareType(syntax, this.#types.at(-1) ?? scope, scope));
    else if (this.#types.length > 0) {
      if (syntax.kind === 'end' && (syntax.closes === 'type' || syntax.closes === 'structure')) this.#types.pop();
      else declare(syntax, this.#types.at(-1)!);
    } else if (syntax.kind === 'end' && !closesConstruct(syntax)) return;
    else if (declare(syntax, scope)) this.#noteSpecification(statement);
    else if (unit.body.length > 0 || syntax.kind !== 'assignment' || !declareStatementFunction(syntax, scope)) {
      if (syntax.kind === 'opaque' && (unit.body.length === 0 || this.#constructs.freshBlock)) scope.isDoubtful = true;
      this.#constructs.add(statement);
    }
  }

  /** A BLOCK evaluates the sizes of its variables as it starts. */
  #noteSpecification(statement: ParsedStatement): void {
    const { syntax } = statement;
    const block = this.#constructs.freshBlock;
    if (!block) this.unit.specifications.push(statement);
    else if (syntax.kind === 'declaration')
      block.tests.push(...syntax.declarators.flatMap(({ name }) => sizesOf(this.scope.declare(name))));
  }

  #addEntry(statement: ParsedStatement, heading: Heading): void {
    if (heading.unit !== 'entry') return;
    const { scope, host, entity: outer } = this.unit;
    const entity = readHeading(heading, scope, outer?.result !== undefined);
    // An argument of one entry is absent in the others.
    for (const dummy of [...entity.dummies!, ...(outer?.dummies ?? [])]) dummy.attributes.add('pinned');
    entity.inside = undefined;
    entity.owner = host?.scope;
    if (host) addProcedure(entity, host.scope);
    else scope.surroundings.externals.set(entity.name, entity);
    this.unit.specifications.push(statement);
  }

  #addProcedure(entity: Entity): void {
    this.#generic?.specifics!.push(entity);
    entity.owner = this.scope;
    addProcedure(entity, this.scope);
  }

  #addToInterfaceBlock({ syntax }: ParsedStatement): void {
    if (syntax.kind === 'listing') this.#generic?.specifics!.push(...syntax.groups.flatMap(({ names }) => names));
    else
      this.#generic =
        syntax.kind === 'interface' && syntax.generic ? declareGeneric(syntax.generic, this.scope) : undefined;
  }
}

function addProcedure(entity: Entity, scope: Scope): void {
  const earlier = scope.own.get(entity.name);
  for (const kept of ['dummy', 'optional', 'pointer'] as const)
    if (earlier && has(earlier, kept)) entity.attributes.add(kept);
  scope.procedures.set(entity.name, entity);
  if (!earlier?.specifics) scope.own.set(entity.name, entity);
}

function readHeading(heading: Heading, scope: Scope, isFunction = heading.unit === 'function'): Entity {
  const words = heading.prefixes.map(({ word }) => word);
  const attributes = new Set(words.filter((word) => PROCEDURE_ATTRIBUTES.includes(word)) as Attribute[]);
  if (words.includes('simple') || (words.includes('elemental') && !words.includes('impure'))) attributes.add('pure');
  if (heading.isBound) attributes.add('bind');
  const dummy = (name: string): Entity => {
    const variable = scope.declare(name);
    variable.attributes.add('dummy');
    return variable;
  };
  const result = isFunction ? dummy(heading.result ?? heading.name) : undefined;
  if (result && heading.type) result.type = typeFrom(heading.type, scope);
  const dummies = (heading.dummies ?? []).map(dummy);
  const entity: Entity = { name: heading.name, kind: 'procedure', attributes, dummies, result, inside: scope };
  // An external procedure can call itself by its name, which no host declares.
  if (!scope.host && !scope.own.has(heading.name)) scope.own.set(heading.name, Object.assign(entity, { owner: scope }));
  return entity;
}

/** MODULE PROCEDURE repeats nothing of its interface body. */
function adoptInterface(entity: Entity, declared: Entity | undefined): void {
  const scope = entity.inside!;
  const model = declared && (declared.owner?.procedures.get(entity.name) ?? interfaceOf(declared));
  if (!model?.dummies) return void (scope.isDoubtful = true);
  Object.assign(entity, { dummies: model.dummies, result: model.result, attributes: new Set(model.attributes) });
  entity.attributes.delete('external');
  scope.prototype = model.inside ?? new Scope('procedure', scope.surroundings);
  for (const each of [...model.dummies, ...(model.result ? [model.result] : [])]) scope.own.set(each.name, each);
}

/** The statement after which new declarations can go: they may follow only USE, IMPORT and IMPLICIT. */
export function declarationAnchorOf({ specifications, statements }: Unit): ParsedStatement {
  const isOpening = ({ syntax }: ParsedStatement): boolean =>
    syntax.kind === 'use' || syntax.kind === 'implicit' || (syntax.kind === 'listing' && syntax.keyword === 'import');
  return specifications.findLast(isOpening) ?? statements[0]!;
}
