import { count, didYouMean } from '../../support/wording.ts';
import type { Entity, Scope } from '../symbols/scope.ts';
import { splitList } from '../syntax/lists.ts';
import { argumentsOf, namesIn } from '../syntax/walk.ts';
import { asReference, Cursor, isName, Malformed } from './directives.ts';

const ATTRIBUTES = [
  'align',
  'distribute',
  'dynamic',
  'inherit',
  'template',
  'processors',
  'dimension',
  'shadow',
  'range',
  'subset',
];
const KEYWORDS = [...ATTRIBUTES, 'realign', 'redistribute', 'sequence', 'no sequence'];
const FORMAT = /^(\*|(block|cyclic)(\(.+\))?|(gen_block|indirect)\(.+\))$/;

/** A template or an arrangement of processors. */
interface Space {
  kind: string;
  rank: number;
}

interface Attribute {
  keyword: string;
  /** The formats, align sources or bounds. */
  list?: string[];
  /** What follows ONTO or WITH. */
  target?: string;
}

/** Checks the directives that map data. On one node nothing moves, so it only notes what is spread over processors. */
export class Mappings {
  /** For each distributed array, which of its dimensions are. */
  readonly distributed = new Map<Entity, boolean[]>();
  readonly #spaces = new Map<Scope, Map<string, Space>>();

  /** Notes the templates and processors that a directive declares, since others may name them earlier. */
  declare(text: string, scope: Scope): void {
    const { attributes, subjects } = parse(text);
    const kind = attributes.find(({ keyword }) => keyword === 'template' || keyword === 'processors');
    if (!kind) return;
    const shared = attributes.find(({ keyword }) => keyword === 'dimension')?.list ?? kind.list;
    const own = this.#spaces.get(scope) ?? new Map<string, Space>();
    this.#spaces.set(scope, own);
    for (const { name, list = shared } of subjects) {
      if (own.has(name)) throw new Malformed(`${name} is declared twice by HPF directives.`);
      own.set(name, { kind: kind.keyword, rank: list?.length ?? 0 });
    }
  }

  check(text: string, scope: Scope): void {
    const { attributes, subjects } = parse(text);
    for (const { name } of subjects.filter((subject) => !subject.name.startsWith('/'))) {
      const rank = this.#rankOf(name, scope);
      for (const attribute of attributes.filter(({ keyword }) => /align|distribute/.test(keyword))) {
        const { keyword, list } = attribute;
        if (list && rank !== undefined && list.length !== rank)
          throw new Malformed(
            `${name} has ${count(rank, 'dimension')}, but this ${keyword.toUpperCase()} describes ${list.length}.`,
          );
        if (keyword.endsWith('align')) this.#checkAlignment(attribute, scope);
        else this.#checkDistribution(attribute, scope);
        this.#note(
          name,
          scope,
          list?.map((item) => item !== '*'),
        );
      }
      if (attributes.some(({ keyword }) => keyword === 'inherit')) this.#note(name, scope, undefined);
    }
  }

  /** Undefined `spread` stands for every dimension. */
  #note(name: string, scope: Scope, spread: boolean[] | undefined): void {
    const entity = scope.find(name);
    if (!entity?.shape) return;
    const known = this.distributed.get(entity);
    this.distributed.set(
      entity,
      entity.shape.map((_, at) => known?.[at] === true || (spread?.[at] ?? true)),
    );
  }

  #checkDistribution({ list, target }: Attribute, scope: Scope): void {
    const wrong = list?.find((format) => !FORMAT.test(format) || /^\w+\((0+|-\d+)\)$/.test(format));
    if (wrong)
      throw new Malformed(`"${wrong}" is not a distribution. Use BLOCK, CYCLIC, either with a positive size, or *.`);
    const onto = asReference(target ?? '');
    if (!onto) return;
    const space = this.#spaceOf(onto.name, scope);
    if (space?.kind !== 'processors' && (space ?? !hasImports(scope)))
      throw new Malformed(`ONTO names ${onto.name}, which no PROCESSORS directive declares.`);
    const spread = list?.filter((format) => format !== '*').length;
    if (space && spread !== undefined && spread !== space.rank && onto.text === onto.name)
      throw new Malformed(
        `${onto.name} has ${count(space.rank, 'dimension')}, but this directive distributes ${spread}.`,
      );
  }

  #checkAlignment({ list, target }: Attribute, scope: Scope): void {
    const wrong = list?.find((source, at) => !/^[:*]$/.test(source) && (!isName(source) || list.indexOf(source) < at));
    if (wrong)
      throw new Malformed(`"${wrong}" cannot be aligned. Each dimension needs a colon, * or a name of its own.`);
    const reference = asReference(target!);
    if (!reference) throw new Malformed(`"${target}" is not an array or a template with its subscripts.`);
    const { name, parts } = reference;
    const rank = this.#rankOf(name, scope);
    const subscripts = parts[0]!.lists[0]?.items.map(({ value }) => value);
    if (subscripts && rank !== undefined && subscripts.length !== rank)
      throw new Malformed(`${name} has ${count(rank, 'dimension')}, but WITH gives it ${subscripts.length}.`);
    const reused = list?.find(
      (source) => (subscripts ?? []).filter((each) => namesIn(each).includes(source)).length > 1,
    );
    if (reused) throw new Malformed(`${reused} can be in only one subscript after WITH.`);
    const [colons, triplets] = [
      list?.filter((source) => source === ':').length,
      subscripts?.filter(({ kind }) => kind === 'range').length ?? rank,
    ];
    if (colons !== undefined && triplets !== undefined && colons !== triplets)
      throw new Malformed(`This directive aligns ${count(colons, 'dimension')} by colons with ${triplets} of ${name}.`);
  }

  #spaceOf(name: string, scope: Scope): Space | undefined {
    return this.#spaces.get(scope)?.get(name) ?? (scope.host && this.#spaceOf(name, scope.host));
  }

  /** Undefined if a module may declare it. */
  #rankOf(name: string, scope: Scope): number | undefined {
    const [space, entity] = [this.#spaceOf(name, scope), scope.find(name)];
    if (space) return space.rank;
    if (entity) return entity.kind === 'unknown' ? undefined : (entity.shape?.length ?? 0);
    if (hasImports(scope)) return undefined;
    throw new Malformed(`This directive names ${name}, which is not declared.`);
  }
}

function hasImports({ imports, host }: Scope): boolean {
  return imports.length > 0 || (host !== undefined && hasImports(host));
}

/** Reads `DISTRIBUTE a(BLOCK)` and `DISTRIBUTE (BLOCK), DYNAMIC :: a, b` alike. */
function parse(text: string): { attributes: Attribute[]; subjects: { name: string; list?: string[] }[] } {
  const split = /::(?=[a-z/][^:]*(?:\(|$)|$)/.exec(
    text.replace(/\((?:[^()]|\([^()]*\))*\)/g, (all) => '('.padEnd(all.length)),
  )?.index;
  const cursor = new Cursor(text.slice(0, split));
  const keyword = cursor.word(KEYWORDS);
  if (!keyword) {
    const word = /^\w*/.exec(text)![0];
    throw new Malformed(
      `"${word || text}" is not an HPF directive that is supported.${didYouMean(word, [...KEYWORDS, 'independent'])}`,
    );
  }
  if (split === undefined && /align|distribute|shadow|range/.test(keyword)) {
    const name = cursor.take(/^[a-z][\w$]*?(?=\(|\*|$|with.|onto.)/);
    if (!name) throw new Malformed(`${keyword.toUpperCase()} needs the name of an array, or :: and a list of them.`);
    const attribute = readAttribute(keyword, cursor);
    if (cursor.rest) throw new Malformed(`"${cursor.rest}" does not belong in this directive.`);
    return { attributes: [attribute], subjects: [{ name }] };
  }
  const attributes = [split === undefined ? { keyword } : readAttribute(keyword, cursor)];
  while (split !== undefined && cursor.rest) {
    const rest = cursor.rest;
    const next = cursor.take(/^,/) && cursor.word(ATTRIBUTES);
    if (!next) throw new Malformed(`"${rest}" does not belong in this directive.`);
    attributes.push(readAttribute(next, cursor));
  }
  const items = splitList(split === undefined ? cursor.rest : text.slice(split + 2));
  if (items.length === 0 && !keyword.endsWith('sequence'))
    throw new Malformed(`${keyword.toUpperCase()} needs a list of scope.`);
  return { attributes, subjects: items.map(readSubject) };
}

function readSubject(item: string): { name: string; list?: string[] } {
  if (/^\/[\w$]*\/$/.test(item)) return { name: item };
  const reference = asReference(item);
  if (!reference) throw new Malformed(`"${item}" is not a name.`);
  const { name } = reference;
  return { name, list: name === item ? undefined : argumentsOf(reference).map(({ value }) => value.text) };
}

function readAttribute(keyword: string, cursor: Cursor): Attribute {
  const isDistribution = keyword.endsWith('distribute');
  const isTranscribed = isDistribution && cursor.take(/^\*/) !== undefined;
  const list = cursor.rest.startsWith('(') ? cursor.list(keyword) : undefined;
  if (!isDistribution && !keyword.endsWith('align')) return { keyword, list };
  const link = isDistribution ? 'onto' : 'with';
  const isLinked = cursor.word([link]) !== undefined;
  const isAny = isLinked && cursor.take(/^\*/) !== undefined;
  const name = isLinked ? cursor.take(/^[a-z][\w$]*/) : undefined;
  const subscripts = name && cursor.parentheses();
  if (isDistribution ? (isLinked ? !name && !isAny : !list && !isTranscribed) : !name)
    throw new Malformed(
      isDistribution
        ? 'DISTRIBUTE needs formats in parentheses, or ONTO and a name.'
        : 'ALIGN needs WITH and a target.',
    );
  return { keyword, list, target: name && (subscripts === undefined ? name : `${name}(${subscripts})`) };
}
