import { closingOf, isAssignment, outline, splitList } from '../dialect/code.ts';
import { type Declaration, TYPE_DEFINITION } from '../dialect/names.ts';
import type { Statement } from '../statements.ts';
import { routineName, type Scope } from '../units.ts';
import { plainTypingOf, typingOfExpression } from './expressions.ts';
import { Space } from './space.ts';
import type { DerivedType, FileTypes, Typing } from './typing.ts';

/** Their logical functions are known by name. */
const STANDARD_MODULE =
  /^(iso_(c_binding|fortran_env)|ieee_(arithmetic|exceptions|features)|omp_lib\w*|openacc\w*|__\w+)$/;

interface OpenType {
  members: Space;
  order: string[];
  parent?: () => Typing;
}

/** Reads what a file declares, scope by scope. */
export class Spaces {
  readonly #ofScope = new Map<Scope, Space>();
  readonly #ofStatement = new Map<Statement, Space>();
  readonly #modules = new Map<string, Space>();
  readonly #access = new Map<Space, Record<string, boolean>>();
  readonly #types: OpenType[] = [];
  /** DEC's structures nest. */
  readonly #openTypes: OpenType[] = [];
  #constructs: { space: Space; selector?: { name: string; typing: () => Typing } }[] = [];
  /** Whether any name in the file can be that of a derived type. */
  mayNameTypes = false;

  constructor(scopeOf: Map<Statement, Scope>, declarations: Map<Statement, Declaration>) {
    for (const [statement, scope] of scopeOf) {
      if (!this.#ofScope.has(scope)) this.#open(scope);
      const space = this.#constructs.at(-1)?.space ?? this.#ofScope.get(scope)!;
      this.#ofStatement.set(statement, space);
      const declaration = declarations.get(statement);
      if (declaration) this.#declare(declaration, space);
      else if (statement !== scope.heading) this.#read(statement.text, scope, space);
    }
  }

  of(statement: Statement): Space {
    return this.#ofStatement.get(statement)!;
  }

  /** What other files need to know of this one. */
  summarize(): FileTypes {
    return {
      modules: Object.fromEntries(
        [...this.#modules].map(([name, space]) => [
          name,
          { names: space.table(), uses: space.uses, parent: space.parent, access: this.#access.get(space)! },
        ]),
      ),
      types: this.#types.map(({ members, order, parent }): DerivedType => ({
        members: members.table(),
        order,
        parent: parent?.(),
      })),
    };
  }

  #open(scope: Scope): void {
    // A main program with no heading may start with an interface block.
    if (scope.host && !this.#ofScope.has(scope.host)) this.#open(scope.host);
    const host = scope.host && (this.#constructs.at(-1)?.space ?? this.#ofScope.get(scope.host));
    const heading = scope.heading?.text ?? '';
    const space = scope.kind === 'interface' && host ? host : new Space(host);
    this.#ofScope.set(scope, space);
    this.#constructs = [];
    if (scope.kind === 'module') {
      const [, ancestor, parent, name] = /^(?:submodule\(([\w$]+):?([\w$]*)\)|module)([\w$]+)/.exec(heading) ?? [];
      if (ancestor) space.parent = parent ? `${ancestor}@${parent}` : ancestor;
      this.mayNameTypes ||= ancestor !== undefined;
      this.#modules.set(ancestor ? `${ancestor}@${name}` : (name ?? ''), space);
      this.#access.set(space, {});
    } else if (/^moduleprocedure[\w$]+$/.test(heading)) space.procedure = routineName(heading);
    else if (scope.kind === 'procedure' && heading.includes('(')) this.#openProcedure(heading, scope, space);
  }

  #openProcedure(heading: string, scope: Scope, space: Space): void {
    const name = routineName(heading);
    const at = Math.max(heading.indexOf(`function${name}`), heading.indexOf(`subroutine${name}`));
    const dummies = /\(([^()]*)\)/.exec(heading.slice(at))?.[1]?.match(/[\w$]+/g) ?? [];
    const result = heading.startsWith('function', at) && (/result\(([\w$]+)\)/.exec(heading.slice(at))?.[1] ?? name);
    const stated = /(integer|logical|byte|real|double|complex|character|(?:type|class)\([\w$]+)/.exec(
      heading.slice(0, at),
    );
    for (const dummy of dummies) space.declare(dummy);
    if (result) space.declare(result, stated ? () => typingOfType(stated[1]!, space) : undefined);
    const typing = (): Typing => {
      if (result) return space.ownTyping(result)!;
      const types = dummies.map((dummy) => space.ownTyping(dummy));
      return types.length === 2 && types.includes('integer') && types.includes('logical') ? 'converter' : 'other';
    };
    (space.host ?? (result === name ? undefined : space))?.declare(name, typing);
    if (scope.host?.kind !== 'interface') return;

    // An interface body takes no IMPLICIT from its host.
    space.letters = new Map(
      [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => [letter, () => new Space().byLetter(letter)!]),
    );
    const generic = genericOf(scope.host);
    if (generic) space.host!.extendGeneric(generic, typing);
    if (heading.slice(0, at).includes('module'))
      for (const each of result ? [...dummies, result] : dummies)
        space.host!.declare(`${name}/${each}`, () => space.ownTyping(each)!);
  }

  #declare({ type, attributes, entities }: Declaration, space: Space): void {
    const open = this.#openTypes.at(-1);
    const typing = type === undefined ? undefined : (): Typing => typingOfType(type, space);
    for (const { name } of entities) {
      (open?.members ?? space).declare(name, typing);
      if (open && !/,(kind|len)\b/.test(attributes)) open.order.push(name);
      else this.#noteAccess(space, name, attributes);
    }
  }

  #noteAccess(space: Space, name: string, attributes: string): void {
    const access = this.#access.get(space);
    const stated = access && /\b(public|private)\b/.exec(attributes)?.[1];
    if (stated) access[name] = stated === 'public';
  }

  #read(text: string, scope: Scope, space: Space): void {
    const [, keyword, rest = ''] =
      /^(?:[\w$]+:(?=[abs]))?(use|implicit|public|private|type|structure|class|end(?:type|structure|associate|select|block)|(?:module)?procedure|generic|enumerator|parameter|associate|select|block$)(.*)/.exec(
        text,
      ) ?? [];
    if (!keyword || isAssignment(text.replace('=>', ':').replace(/^(enumerator|implicit)/, ':'))) return;
    const definition = TYPE_DEFINITION.exec(text);
    if (definition) this.#openType(definition[2] ?? definition[3]!, definition[1] ?? '', space);
    else if (keyword === 'endtype' || keyword === 'endstructure') this.#openTypes.pop();
    else if (keyword === 'use') this.#use(rest, space);
    else if (keyword === 'implicit') readImplicit(rest, space);
    else if (keyword === 'public' || keyword === 'private') {
      const names = rest ? splitList(rest.replace('::', '')) : [''];
      if (this.#openTypes.length === 0) for (const name of names) this.#noteAccess(space, name, keyword);
    } else if (keyword.endsWith('procedure') || keyword === 'generic') this.#procedures(keyword, rest, scope, space);
    else if (keyword === 'enumerator')
      for (const item of splitList(rest.replace('::', ''))) space.declare(item.split('=')[0]!, () => 'integer');
    else if (keyword === 'parameter')
      for (const item of splitList(rest.replace(/^\(|\)$/g, ''))) space.declare(item.split('=')[0]!);
    else this.#construct(keyword, rest, space);
  }

  #openType(name: string, attributes: string, space: Space): void {
    const type = this.#types.length;
    const parent = /extends\(([\w$]+)\)/.exec(attributes)?.[1];
    const open: OpenType = {
      members: new Space(),
      order: [],
      parent: parent ? () => space.specificTyping(parent) : undefined,
    };
    if (parent) open.members.declare(parent, () => typingOfType(`type(${parent}`, space));
    space.declare(name, () => ({ type }));
    this.#noteAccess(space, name, attributes);
    this.#types.push(open);
    this.#openTypes.push(open);
    this.mayNameTypes = true;
  }

  #use(rest: string, space: Space): void {
    const [, module, only, list = ''] = /^(?:,\w+)?(?:::)?([\w$]+)(?:,(only:)?(.*))?$/.exec(rest) ?? [];
    if (!module) return;
    const isStandard = STANDARD_MODULE.test(module);
    this.mayNameTypes ||= !isStandard;
    if (!only && !isStandard) space.uses.push(module);
    for (const item of splitList(list)) {
      const [local, name = local!] = item.split('=>');
      if (isStandard) {
        space.declare(local!, () => typingOfExpression(`${name}()`, new Space()));
        continue;
      }
      space.declare(local!, () => ({ modules: [module, ...(local === name ? space.uses : [])], name }));
      if (!only && local !== name)
        space.declare(name, () => ({ modules: space.uses.filter((each) => each !== module), name }));
    }
  }

  #procedures(keyword: string, rest: string, scope: Scope, space: Space): void {
    const close = rest.startsWith('(') ? closingOf(rest, 0) : -1;
    const model = rest.slice(1, Math.max(close, 1));
    const [attributes, list] = rest.includes('::') ? rest.split('::') : ['', rest.slice(close + 1)];
    const members = this.#openTypes.at(-1)?.members;
    if (scope.kind === 'interface' || keyword === 'generic') {
      const [generic, specifics] = keyword === 'generic' ? list!.split('=>') : [genericOf(scope), list];
      for (const name of generic ? splitList(specifics ?? '') : []) {
        if (members)
          members.declare(generic!, () => ({
            of: { type: this.#types.findIndex((each) => each.members === members) },
            member: name,
          }));
        else space.extendGeneric(generic!, () => space.specificTyping(name));
      }
      return;
    }
    for (const item of splitList(list!)) {
      const [name, target = name!] = item.split('=>');
      const isType = /^(integer|logical|real|complex|character|double|type|class)(\(|$|precision)/.test(model);
      (members ?? space).declare(name!, () =>
        isType ? typingOfType(model, space) : close > 0 && !model ? 'other' : space.specificTyping(model || target),
      );
      if (!members) this.#noteAccess(space, name!, attributes!);
      else if (attributes!.includes('pointer')) this.#openTypes.at(-1)!.order.push(name!);
    }
  }

  #construct(keyword: string, rest: string, space: Space): void {
    const inside = rest.slice(rest.indexOf('(') + 1, rest.lastIndexOf(')'));
    const current = this.#constructs.at(-1);
    if (keyword.startsWith('end')) this.#constructs.pop();
    else if (keyword === 'type' || keyword === 'class') {
      if (!current?.selector || !/^(is\(|default)/.test(rest)) return;
      const { name, typing } = current.selector;
      const guard = /^(integer|logical|real|complex|character|doubleprecision)\b/.test(inside)
        ? inside
        : `type(${inside}`;
      const outer = current.space.host!;
      current.space = new Space(outer);
      current.space.declare(name, rest.startsWith('is(') ? () => typingOfType(guard, outer) : typing);
    } else if (keyword !== 'structure') {
      const inner = new Space(space);
      const bound = (keyword === 'associate' || /^(type|rank)\(/.test(rest) ? splitList(inside) : []).map((item) => {
        const [, name = item, value = item] = /^([\w$]+)=>(.*)/.exec(item) ?? [];
        return { name, typing: (): Typing => typingOfExpression(value, space) };
      });
      for (const { name, typing } of bound) inner.declare(name, typing);
      this.#constructs.push({ space: inner, selector: keyword === 'select' ? bound[0] : undefined });
    }
  }
}

/** `type` is the start of a declaration, such as `integer*2` or `class(shape)`. */
function typingOfType(type: string, space: Space): Typing {
  const [, keyword = '', name] = /^([a-z]+)(?:(?<=^type|^class|^record)[(/]([\w$]+))?/.exec(type) ?? [];
  if (!name || name === 'integer' || name === 'logical') return plainTypingOf(name ?? keyword);
  return { instance: space.specificTyping(name) };
}

function genericOf({ heading }: Scope): string | undefined {
  return /^interface(.+)/.exec(heading?.text ?? '')?.[1];
}

function readImplicit(rest: string, space: Space): void {
  if (/^none($|\(\)|.*type)/.test(rest)) space.letters = null;
  for (const item of rest.startsWith('none') ? [] : splitList(rest)) {
    const letters = (space.letters ??= new Map());
    const ranges = outline(item).endsWith('()') ? item.slice(item.lastIndexOf('(')) : '';
    for (const [, from, to = from!] of ranges.matchAll(/([a-z$])(?:-([a-z]))?/g))
      for (let code = from!.charCodeAt(0); code <= to.charCodeAt(0); code++)
        letters.set(String.fromCharCode(code), () => typingOfType(item, space));
  }
}
