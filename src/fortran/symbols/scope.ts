// The one table of names. Sources and compiled module files both fill it.
import type { Expression, TypeSpec } from '../syntax/tree.ts';
import { builtInType, mayBeBuiltIn } from './built-in-modules.ts';

export type Attribute =
  | 'allocatable'
  | 'pointer'
  | 'target'
  | 'save'
  | 'automatic'
  | 'optional'
  | 'value'
  | 'volatile'
  | 'external'
  | 'intrinsic'
  | 'in'
  | 'out'
  | 'inout'
  | 'dummy'
  | 'common'
  | 'pure'
  | 'elemental'
  | 'recursive'
  | 'bind'
  | 'nopass'
  /** It has OpenACC's ROUTINE directive. */
  | 'routine'
  /** It shares storage under another name, as by EQUIVALENCE or ASSOCIATE. */
  | 'aliased'
  /** It is a Cray pointer's pointee. */
  | 'pointee'
  /** OpenMP allows no copy of it for each thread. */
  | 'pinned'
  /** Only its use, and no declaration, shows that it exists. */
  | 'implied';

export interface Type {
  /** Hollerith and BOZ constants are typeless. */
  base: 'integer' | 'real' | 'complex' | 'logical' | 'character' | 'derived' | 'typeless';
  /** How it was declared, and where the names in that are looked up. */
  spec?: TypeSpec;
  scope?: Scope;
  /** These are set where no declaration has to be evaluated. */
  kind?: number;
  definition?: Entity;
  /** Whether it is one of several that a generic procedure gives. */
  isGuess?: boolean;
}

/** What a name stands for. `unknown` is whatever a module that cannot be read may declare. */
export interface Entity {
  name: string;
  kind: 'variable' | 'constant' | 'procedure' | 'type' | 'statement function' | 'namelist' | 'unknown';
  owner?: Scope;
  attributes: Set<Attribute>;
  type?: Type;
  /** An array's bounds, one for each dimension. */
  shape?: Expression[];
  /** A string's length, if it has one of its own. */
  length?: Expression;
  /** Of a constant, or the first one of a variable or a component. */
  value?: Expression;
  /** What an associate name stands for. It is evaluated in the host of its `owner`. */
  selector?: Expression;
  /** The others in its EQUIVALENCE sets. */
  partners?: Entity[];
  /** Of a derived type, with its bindings. */
  components?: Scope;
  /** The type that it extends. */
  parent?: Type;
  /** Of a procedure whose interface is known. */
  dummies?: Entity[];
  result?: Entity;
  /** The names inside a procedure that was read from source. */
  inside?: Scope;
  /** The procedure whose interface it has, as a binding and a PROCEDURE statement name one. */
  model?: Entity | string;
  /** The procedures behind a generic one. */
  specifics?: (Entity | string)[];
  /** Of a statement function. */
  formula?: { dummies: string[]; value: Expression };
}

export interface Import {
  module: string;
  isIntrinsic: boolean;
  isOnly: boolean;
  /** Local names, each with the module's. */
  items: { local: string; remote: string }[];
}

/** What one source file can see beyond the unit that a name is in. */
export interface Surroundings {
  moduleNamed(name: string): Scope | undefined;
  /** The external procedures that the file defines. */
  externals: Map<string, Entity>;
}

const INTEGER: Type = { base: 'integer' };
const REAL: Type = { base: 'real' };

/** A name that is handed on through more modules than this counts as unknown, which keeps the search within the stack. */
const DEEPEST_USE = 400;
let depthOfUse = 0;

/** The names of a module, procedure, derived type or construct. */
export class Scope {
  readonly kind: 'module' | 'procedure' | 'construct' | 'type';
  readonly host?: Scope;
  readonly surroundings: Surroundings;
  readonly own = new Map<string, Entity>();
  /** A specific procedure may have the name of its generic one, so it is kept here too. */
  readonly procedures = new Map<string, Entity>();
  readonly imports: Import[] = [];
  /** Whether each name is public. The empty name has the default. */
  readonly access = new Map<string, boolean>();
  /** By first letters. */
  implicit?: Map<string, Type> | 'none';
  /** Of an interface body: the host's names that IMPORT shows it. */
  fromHost?: Set<string> | 'all';
  /** Of a submodule. */
  parentModule?: string;
  /** Of a MODULE PROCEDURE, whose interface body declares its arguments. */
  prototype?: Scope;
  savesAll = false;
  /** Whether it has a statement that is not understood, which may declare anything. */
  isDoubtful = false;
  /** A long chain of operations would otherwise be worked out again for each of its parts. */
  readonly typesOfExpressions = new Map<Expression, Type | undefined>();
  #imported?: Map<string, Entity[]>;

  constructor(kind: Scope['kind'], surroundings: Surroundings, host?: Scope) {
    this.kind = kind;
    this.surroundings = surroundings;
    this.host = host;
  }

  declare(name: string): Entity {
    let entity = this.own.get(name);
    if (!entity) this.own.set(name, (entity = { name, kind: 'variable', owner: this, attributes: new Set() }));
    return entity;
  }

  /** Undefined if nothing declares it. */
  find(name: string): Entity | undefined {
    const own = this.own.get(name) ?? this.prototype?.own.get(name) ?? this.#importedAs(name)[0];
    if (own) return own;
    const outer = this.#outerFor(name);
    return outer ? outer.find(name) : this.parentModule ? this.#unknown(name) : undefined;
  }

  /** Generic procedures of one name add up, across modules and hosts, and a type may have that name too. */
  findAll(name: string): Entity[] {
    const own = this.own.get(name) ?? this.prototype?.own.get(name);
    const here = own && !isGeneric(own) ? [own] : [...(own ? [own] : []), ...this.#importedAs(name)];
    if (!here.every(isGeneric)) return here;
    const outer = this.#outerFor(name)?.findAll(name) ?? (this.parentModule ? [this.#unknown(name)] : []);
    return here.length === 0 ? outer : [...here, ...outer.filter(isGeneric)];
  }

  /** An undeclared name belongs to the outermost procedure, since that may use it too. */
  resolve(name: string): Entity {
    const found = this.find(name);
    if (found) return found;
    if (this.host && this.host.kind !== 'module' && !this.fromHost) return this.host.resolve(name);
    const entity = this.declare(name);
    entity.attributes.add('implied');
    return entity;
  }

  /** Whether a name can only be a slip. */
  isUndeclared(name: string): boolean {
    const entity = this.find(name);
    return (!entity || has(entity, 'implied')) && this.implicitType(name) === undefined;
  }

  implicitType(name: string): Type | undefined {
    if (this.implicit === 'none') return undefined;
    const stated = this.implicit?.get(name[0]!);
    if (stated) return stated;
    return this.host && !this.fromHost ? this.host.implicitType(name) : name >= 'i' && name < 'o' ? INTEGER : REAL;
  }

  isWithin(other: Scope): boolean {
    return this === other || this.host?.isWithin(other) === true;
  }

  #outerFor(name: string): Scope | undefined {
    if (this.parentModule) return this.#parentScope();
    return !this.fromHost || this.fromHost === 'all' || this.fromHost.has(name) ? this.host : undefined;
  }

  /** None for a submodule that is among its own ancestors, which is reported elsewhere. */
  #parentScope(): Scope | undefined {
    const parentOf = ({ parentModule, surroundings }: Scope): Scope | undefined =>
      parentModule === undefined ? undefined : surroundings.moduleNamed(parentModule);
    const seen = new Set<Scope>();
    for (let each = parentOf(this); each; each = parentOf(each)) {
      if (seen.has(each)) return undefined;
      seen.add(each);
    }
    return parentOf(this);
  }

  /** What is known comes first. */
  #importedAs(name: string): Entity[] {
    if (this.imports.length === 0) return [];
    this.#imported ??= new Map();
    let found = this.#imported.get(name);
    if (!found) {
      if (depthOfUse > DEEPEST_USE) return [this.#unknown(name)];
      // Modules that use each other in a circle are reported elsewhere.
      this.#imported.set(name, []);
      depthOfUse++;
      const all = this.imports.flatMap((each) => this.#importedBy(each, name));
      depthOfUse--;
      found =
        all.length < 2
          ? all
          : [...new Set(all)].sort((a, b) => Number(a.kind === 'unknown') - Number(b.kind === 'unknown'));
      this.#imported.set(name, found);
    }
    return found;
  }

  #importedBy({ module, isIntrinsic, isOnly, items }: Import, name: string): Entity[] {
    if (isOnly && !items.some(({ local }) => local === name)) return [];
    const listed = items.filter(({ local }) => local === name).map(({ remote }) => remote);
    const isRenamed = (): boolean =>
      this.imports.some((each) => each.module === module && each.items.some(({ remote }) => remote === name));
    if (listed.length === 0 && isRenamed()) return [];
    const scope = isIntrinsic ? undefined : this.surroundings.moduleNamed(module);
    if (!scope) return listed.length > 0 || mayBeBuiltIn(module, name) ? [this.#unknown(name, module)] : [];
    const found = (listed.length > 0 ? listed : [name]).flatMap((remote) =>
      // Once it is compiled, a name that starts with a dollar sign has a word before that.
      (remote.startsWith('$') ? [remote, `dollar${remote}`] : [remote]).flatMap((spelling) =>
        (scope.access.get(spelling) ?? scope.access.get('') ?? true) ? scope.findAll(spelling) : [],
      ),
    );
    return found.length === 0 && listed.length > 0 ? [this.#unknown(name)] : found;
  }

  #unknowns?: Map<string, Entity>;

  #unknown(name: string, module?: string): Entity {
    this.#unknowns ??= new Map();
    if (!this.#unknowns.has(name)) {
      const remote = this.imports.flatMap(({ items }) => items).find(({ local }) => local === name)?.remote ?? name;
      const base = module === undefined ? undefined : builtInType(module, remote);
      this.#unknowns.set(name, { ...unknownEntity(name), type: base && { base } });
    }
    return this.#unknowns.get(name)!;
  }
}

function isGeneric({ specifics, kind }: Entity): boolean {
  return specifics !== undefined || kind === 'type' || kind === 'unknown';
}

export function unknownEntity(name: string): Entity {
  return { name, kind: 'unknown', attributes: new Set() };
}

export function has({ attributes }: Pick<Entity, 'attributes'>, ...wanted: Attribute[]): boolean {
  return wanted.some((attribute) => attributes.has(attribute));
}
