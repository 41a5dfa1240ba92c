// Reads gfortran's module files. flang's are Fortran, and are read as any source is.
import type { Expression } from '../syntax/tree.ts';
import { type Attribute, type Entity, Scope, type Type, unknownEntity } from './scope.ts';

type Item = string | Item[];

const ATTRIBUTES: Record<string, Attribute[]> = {
  ALLOCATABLE: ['allocatable'],
  POINTER: ['pointer'],
  PROC_POINTER: ['pointer', 'external'],
  TARGET: ['target'],
  OPTIONAL: ['optional'],
  VALUE: ['value'],
  VOLATILE: ['volatile'],
  IN: ['in'],
  OUT: ['out'],
  INOUT: ['inout'],
  IN_COMMON: ['common'],
  IN_NAMELIST: ['pinned'],
  PROTECTED: ['pinned'],
  THREADPRIVATE: ['pinned', 'volatile'],
  CRAY_POINTEE: ['pinned', 'aliased', 'pointee'],
  PURE: ['pure'],
  IMPLICIT_PURE: ['pure'],
  ELEMENTAL: ['elemental'],
  IS_BIND_C: ['bind'],
  EXTERNAL: ['external'],
  INTRINSIC: ['intrinsic'],
};
const KINDS: Record<string, Entity['kind']> = {
  VARIABLE: 'variable',
  PARAMETER: 'constant',
  PROCEDURE: 'procedure',
  DERIVED: 'type',
  STRUCT: 'type',
  UNION: 'type',
  NAMELIST: 'namelist',
};
const TYPE = /^(INTEGER|REAL|COMPLEX|LOGICAL|CHARACTER|DERIVED|UNION|CLASS|UNKNOWN|ASSUMED)$/;
/** The file's first list has the interfaces of these, in this order. Each comparison has two spellings. */
const OPERATORS = '+ - + - * / ** // .and. .or. .eqv. .neqv. == == /= /= > > >= >= < < <= <= .not. ='.split(' ');
/** How a type's bindings name them. */
const OPERATOR_WORDS =
  'UPLUS UMINUS PLUS MINUS TIMES DIVIDE POWER CONCAT AND OR EQV NEQV EQ_SIGN EQ NE_SIGN NE GT_SIGN GT GE_SIGN GE LT_SIGN LT LE_SIGN LE NOT ASSIGN';
/** A symbol is its number, name, module, binding label, namespace and details. */
const SYMBOL_LENGTH = 6;
const SOME_VALUE: Expression = { kind: 'parentheses', start: 0, end: 0, text: '()', items: [] };
const BOUNDS: Record<string, Expression> = {
  EXPLICIT: SOME_VALUE,
  DEFERRED: { kind: 'range', start: 0, end: 0, text: ':' },
  ASSUMED_SHAPE: { kind: 'range', start: 0, end: 0, text: ':' },
  ASSUMED_SIZE: { kind: 'mark', start: 0, end: 0, text: '*' },
  ASSUMED_RANK: { kind: 'mark', start: 0, end: 0, text: '..' },
};

/**
 * The public names in the text of a module file, or undefined if it has another layout. `known` has the entities of the
 * files read so far, since each file repeats what its module took from others.
 */
export function scopeOfModuleFile(text: string, known: Map<string, Entity>): Scope | undefined {
  const sections = readLists(text.slice(text.indexOf('\n'))).map(listsAndWords);
  const [operators = [], defined = [], generics = [], , equivalences = []] = sections;
  const [symbols, visible] = [sections.at(-2), sections.at(-1)];
  if (sections.length < 5 || !symbols || !visible || symbols.length % SYMBOL_LENGTH !== 0) return undefined;
  const reader = new SymbolReader(symbols, known, equivalences.length > 0);
  const { scope } = reader;
  // A type's name starts with a capital, and has a generic procedure of that name beside it.
  for (let at = 0; at < visible.length; at += 3) {
    const name = String(visible[at]);
    if (name !== name.toLowerCase() || !scope.own.has(name))
      scope.own.set(name.toLowerCase(), reader.entityOf(visible[at + 2]));
  }
  const addGeneric = (name: string, numbers: Item[]): void => {
    const specifics = numbers.map((number) => reader.entityOf(number)).filter(({ kind }) => kind !== 'type');
    const earlier = scope.own.get(name);
    if (earlier?.kind === 'type' || earlier?.specifics)
      earlier.specifics = [...(earlier.specifics ?? []), ...specifics];
    else if (specifics.length > 0)
      scope.own.set(name, { ...unknownEntity(name), kind: 'procedure', owner: scope, specifics });
  };
  for (const [name, , ...numbers] of generics.map(listsAndWords)) addGeneric(String(name), numbers);
  for (const [name, , ...numbers] of defined.map(listsAndWords)) addGeneric(`operator(.${String(name)}.)`, numbers);
  OPERATORS.forEach((operator, at) => addGeneric(genericNameOf(operator), listsAndWords(operators[at])));
  return scope;
}

function genericNameOf(operator: string): string {
  return operator === '=' ? 'assignment(=)' : `operator(${operator})`;
}

class SymbolReader {
  readonly scope = new Scope('module', { moduleNamed: () => undefined, externals: new Map() });
  readonly #records = new Map<Item | undefined, Item[]>();
  readonly #entities = new Map<Item | undefined, Entity>();
  readonly #known: Map<string, Entity>;
  readonly #hasEquivalences: boolean;

  constructor(symbols: Item[], known: Map<string, Entity>, hasEquivalences: boolean) {
    [this.#known, this.#hasEquivalences] = [known, hasEquivalences];
    for (let at = 0; at < symbols.length; at += SYMBOL_LENGTH)
      this.#records.set(symbols[at], symbols.slice(at, at + SYMBOL_LENGTH));
    this.scope.implicit = 'none';
  }

  entityOf(number: Item | undefined): Entity {
    const [, name = '', module = '', , , details = []] = this.#records.get(number) ?? [];
    const key = `${String(module)} ${String(name)} ${String(listsAndWords(details[0])[0])}`;
    const earlier = this.#entities.get(number) ?? (module ? this.#known.get(key) : undefined);
    if (earlier) return earlier;
    const entity: Entity = { ...unknownEntity(String(name).toLowerCase()), owner: this.scope };
    this.#entities.set(number, entity);
    if (module) this.#known.set(key, entity);
    this.#describe(entity, listsAndWords(details));
    if (this.#hasEquivalences && module && entity.kind === 'variable') entity.attributes.add('aliased').add('pinned');
    return entity;
  }

  #describe(entity: Entity, [flags, components, ...rest]: Item[]): void {
    const words = listsAndWords(flags).map(String);
    entity.kind = KINDS[words[0]!] ?? 'unknown';
    const typeAt = rest.findIndex((item) => Array.isArray(item) && TYPE.test(String(item[0])));
    // After the type come two numbers, the arguments, a constant's value, the bounds, the result and the bindings.
    const [type, , , dummies, ...more] = rest.slice(typeAt);
    const [value, bounds, result, ...last] = entity.kind === 'constant' ? more : [undefined, ...more];
    this.#giveType(entity, words, listsAndWords(type), listsAndWords(bounds));
    const [form, , , digits] = listsAndWords(value);
    if (form === 'CONSTANT' && entity.type?.base === 'integer')
      entity.value = { kind: 'literal', type: 'integer', start: 0, end: 0, text: String(digits) };
    if (entity.kind === 'procedure' && !words.includes('INTRINSIC') && !entity.model) {
      entity.dummies = listsAndWords(dummies).map((each) => this.entityOf(each));
      if (words.includes('FUNCTION')) entity.result = this.#resultOf(entity, result);
    }
    if (entity.kind !== 'type') return;
    // The second number among the flags is how many types it extends.
    const isExtension = words.filter((word) => /^\d+$/.test(word))[1] !== '0' && !words.includes('IS_CLASS');
    this.#addComponents(entity, listsAndWords(components).map(listsAndWords), isExtension);
    this.#addBindings(entity.components!, listsAndWords(last.find((item) => Array.isArray(item))).map(listsAndWords));
  }

  #resultOf(procedure: Entity, number: Item | undefined): Entity {
    const result = this.#records.has(number) ? this.entityOf(number) : procedure;
    return result === procedure ? { ...procedure, kind: 'variable' } : result;
  }

  #giveType(entity: Entity, words: string[], [keyword, number, model]: Item[], [rank, , form]: Item[]): void {
    for (const word of words) for (const attribute of ATTRIBUTES[word] ?? []) entity.attributes.add(attribute);
    const bounds = BOUNDS[String(form)];
    if (bounds && rank !== '0') entity.shape = Array<Expression>(Math.max(1, Number(rank) || 1)).fill(bounds);
    if (this.#records.has(model)) entity.model = this.entityOf(model);
    if (keyword === 'CLASS') {
      // A polymorphic variable is a box whose first component has its type and bounds.
      const [, , , , , details] = this.#records.get(number) ?? [];
      const [, , type, inner] = listsAndWords(listsAndWords(listsAndWords(details)[1])[0]);
      this.#giveType(entity, [], ['DERIVED', listsAndWords(type)[1] ?? ''], listsAndWords(inner));
      if (entity.type?.definition?.name === 'star') entity.type = { base: 'derived' };
      entity.attributes.add('pinned').add('pointer');
    } else if (keyword === 'DERIVED' || keyword === 'UNION')
      entity.type = { base: 'derived', definition: this.entityOf(number) };
    else if (keyword === 'ASSUMED') entity.type = { base: 'derived' };
    else if (keyword !== 'UNKNOWN' && keyword !== undefined)
      entity.type = { base: String(keyword).toLowerCase() as Type['base'], kind: Number(number) };
  }

  #addComponents(definition: Entity, components: Item[][], isExtension: boolean): void {
    const scope = (definition.components = new Scope('type', this.scope.surroundings));
    for (const [, name, type, bounds, ...rest] of components) {
      const flagsAt = rest.findIndex((item) => Array.isArray(item) && String(item[0]).startsWith('UNKNOWN-'));
      const component = scope.declare(String(name));
      this.#giveType(component, listsAndWords(rest[flagsAt]).map(String), listsAndWords(type), listsAndWords(bounds));
      if (listsAndWords(rest[flagsAt + 2]).length > 0) component.value = SOME_VALUE;
    }
    const [parent] = isExtension ? scope.own.values() : [];
    if (parent) scope.own.delete(parent.name);
    definition.parent = parent?.type;
  }

  #addBindings(scope: Scope, [, named = [], defined = [], operators = []]: Item[][]): void {
    const add = (name: string, details: Item | undefined): void => {
      const words = listsAndWords(details);
      const binding = Object.assign(scope.declare(name), { kind: 'procedure' });
      if (words.includes('NOPASS')) binding.attributes.add('nopass');
      if (!words.includes('GENERIC')) binding.model = this.entityOf(words.at(-1));
      else binding.specifics = [...(binding.specifics ?? []), ...listsAndWords(words.at(-1)).filter(isBindingName)];
    };
    for (const [name, details] of named.map(listsAndWords)) add(String(name), details);
    for (const [name, details] of defined.map(listsAndWords)) add(`operator(.${String(name)}.)`, details);
    for (const [word, details] of operators.map(listsAndWords))
      add(genericNameOf(OPERATORS[OPERATOR_WORDS.split(' ').indexOf(String(word))] ?? ''), details);
  }
}

function isBindingName(item: Item): item is string {
  return typeof item === 'string' && /^[a-z]/.test(item);
}

/** A damaged file may have a word where a list belongs. */
function listsAndWords(item: Item | undefined): Item[] {
  return Array.isArray(item) ? item : [];
}

function readLists(text: string): Item[] {
  const open: Item[][] = [[]];
  for (const [token] of text.matchAll(/[()]|'(?:[^']|'')*'|[^\s()]+/g)) {
    if (token === '(') open.push([]);
    else if (token === ')' && open.length > 1) open.at(-2)!.push(open.pop()!);
    else open.at(-1)!.push(token.startsWith("'") ? token.slice(1, -1) : token);
  }
  return open[0]!;
}
