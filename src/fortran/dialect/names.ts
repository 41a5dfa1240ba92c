import type { Statement } from '../statements.ts';
import type { Scope } from '../units.ts';
import { closingOf, isAssignment, splitList } from './code.ts';

export interface Declared {
  /** Such as integer, character or type. */
  type?: string;
  isArray?: boolean;
  /** Whether it is passed with a descriptor, as pointers and arrays of assumed shape are. */
  hasDescriptor?: boolean;
  isExternal?: boolean;
  isValue?: boolean;
  /** The statement that gives its type. */
  statement?: Statement;
}

const DECLARATION =
  /^(integer|logical|character|real|complex|double(?:precision|complex)|byte|type(?=\()|class(?=\()|record(?=\/)|dimension|external|pointer|allocatable|value|target|common)(?:\*\d+|\*(?=\()|(?<=record)\/[\w$]+\/)?/;
/** Its groups are a type's attributes and name, or a structure's name. */
export const TYPE_DEFINITION = /^(?:type(?!is\(|\()(?:(,.*)::|::)?([a-z][\w$]*)(?:\([\w,]*\))?$|structure\/([\w$]*))/;
const ATTRIBUTES = ['dimension', 'external', 'pointer', 'allocatable', 'value', 'target', 'common'];

export interface Declaration {
  keyword: string;
  /** Such as `integer*2` or `class(shape)`. A statement that only gives an attribute has none. */
  type?: string;
  /** With the keyword. */
  attributes: string;
  entities: { name: string; bounds?: string }[];
}

function readDeclaration(text: string): Declaration | undefined {
  const [head, keyword = ''] = DECLARATION.exec(text) ?? [];
  if (!head || isAssignment(text)) return undefined;
  const end = text[head.length] === '(' ? closingOf(text, head.length) + 1 : head.length;
  const rest = text.slice(end);
  const split = rest.indexOf('::');
  const attributes = `${keyword},${split < 0 ? '' : rest.slice(0, split)}`;
  // Without a double colon, slashes hold values or the name of a common block.
  const list = split < 0 ? rest.replace(/\/[^/()]*\//g, ',') : rest.slice(split + 2);
  const entities = splitList(list).flatMap((entity) => {
    const [, name, shape] = /^([a-z_$][\w$]*)(?:\*\d+)?(\([^=]*)?/.exec(entity) ?? [];
    return name ? [{ name, bounds: shape ?? /dimension(\(.*)/.exec(attributes)?.[1] }] : [];
  });
  return { keyword, type: ATTRIBUTES.includes(keyword) ? undefined : text.slice(0, end), attributes, entities };
}

/** What the declarations in one file say of its names. What comes from a module is not known. */
export class Names {
  readonly #tables = new Map<Scope, Map<string, Declared>>();
  readonly #importing = new Set<Scope>();
  readonly #withImplicit = new Set<Scope>();
  readonly declarations = new Map<Statement, Declaration>();
  #hasAssociations = false;
  hasLogicals = false;

  constructor(scopeOf: Map<Statement, Scope>) {
    let inType = false;
    for (const [statement, scope] of scopeOf) {
      const { text } = statement;
      this.#hasAssociations ||= text.includes('=>');
      this.hasLogicals ||= text.startsWith('logical');
      if (text.startsWith('endtype') || text.startsWith('endstructure')) inType = false;
      else if ((text.startsWith('type') || text.startsWith('structure')) && TYPE_DEFINITION.test(text)) inType = true;
      else if ((text.startsWith('use') || text.startsWith('submodule(')) && !isAssignment(text))
        this.#importing.add(scope);
      else if (text.startsWith('implicit') && !isAssignment(text)) this.#withImplicit.add(scope);
      else if (statement !== scope.heading) {
        const declaration = readDeclaration(text);
        if (declaration) this.declarations.set(statement, declaration);
        if (declaration && !inType) this.#declare(declaration, statement, scope);
      }
    }
  }

  inScope(scope: Scope, name: string): Declared | undefined {
    return this.#tables.get(scope)?.get(name.toLowerCase());
  }

  /** It looks in the hosts too, unless a USE might hide their names. */
  find(scope: Scope, name: string): Declared | undefined {
    return (
      this.inScope(scope, name) ?? (scope.host && !this.#importing.has(scope) ? this.find(scope.host, name) : undefined)
    );
  }

  /** The type of an undeclared name, where nothing but its first letter can decide that. */
  implicitType(scope: Scope, name: string): string | undefined {
    // A function's type may be in its heading, and ASSOCIATE makes names too.
    if (scope.host ?? scope.heading?.text.includes('function')) return undefined;
    if (this.#importing.has(scope) || this.#withImplicit.has(scope) || this.#hasAssociations) return undefined;
    return /^[i-n]/i.test(name) ? 'integer' : 'real';
  }

  /** By its declaration, or else by its first letter. */
  typeOf(scope: Scope, name: string): string | undefined {
    return this.find(scope, name)?.type ?? this.implicitType(scope, name);
  }

  /** Whether any scope in the file declares it so. */
  isAnywhere(name: string, test: (declared: Declared) => unknown): boolean {
    return [...this.#tables.values()].some((table) => table.has(name) && test(table.get(name)!));
  }

  #declare({ keyword, type, attributes, entities }: Declaration, statement: Statement, scope: Scope): void {
    const table = this.#tables.get(scope) ?? new Map<string, Declared>();
    this.#tables.set(scope, table);
    for (const { name, bounds } of entities) {
      const known = table.get(name) ?? {};
      table.set(name, {
        ...known,
        ...(type === undefined ? {} : { type: keyword, statement }),
        isArray: known.isArray === true || bounds !== undefined,
        hasDescriptor:
          known.hasDescriptor === true ||
          /pointer|allocatable|^class/.test(attributes) ||
          /:[,)]|\.\./.test(bounds ?? ''),
        isExternal: known.isExternal === true || attributes.includes('external'),
        isValue: known.isValue === true || /\bvalue\b/.test(attributes),
      });
    }
  }
}
