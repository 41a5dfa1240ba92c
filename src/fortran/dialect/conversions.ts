import type { Statement } from '../statements.ts';
import { LOGICAL_OPERATOR, plainTypingOf, typingOfExpression } from '../typing/expressions.ts';
import { Spaces } from '../typing/read-spaces.ts';
import { type Derived, type FileTypes, TypeResolver, type Typing } from '../typing/typing.ts';
import type { Scope } from '../units.ts';
import { isAssignment, outline, parenthesized, replaceCalls, splitList } from './code.ts';
import type { Draft, Translation } from './draft.ts';

/** A target and its value, or a name that may be a constructor. Other files' modules decide whether it needs a rewrite. */
export type Doubt = [target: Typing, value: Typing] | [name: Typing];

/** It is possible where a generic function has both types, or a module cannot be read. */
type Mixing = 'to integer' | 'to logical' | 'possible' | undefined;

export const MIXED = 'logicals and integers mixed';

/** Whether a file must be translated again, now that its modules are known. */
export function needsModules(doubts: Doubt[], file: FileTypes, resolver: TypeResolver): boolean {
  return doubts.some(([target, value]) =>
    value ? mixingOf(target, value, file, resolver) : constructedBy(target, file, resolver),
  );
}

function mixingOf(target: Typing, value: Typing, file: FileTypes, resolver: TypeResolver): Mixing {
  const left = resolver.resolve(target, file);
  if (!left.includes('integer') && !left.includes('logical')) return undefined;
  const right = resolver.resolve(value, file);
  const toInteger = left.includes('integer') && right.includes('logical');
  if (!toInteger && !(left.includes('logical') && right.includes('integer'))) return undefined;
  return left.length + right.length > 2 ? 'possible' : toInteger ? 'to integer' : 'to logical';
}

/** A generic function of the same name would take the call first. */
function constructedBy(name: Typing, file: FileTypes, resolver: TypeResolver): Derived | undefined {
  const [found, ...others] = resolver.resolve(name, file);
  const isOne = (each: unknown): boolean =>
    typeof found === 'object' &&
    found.isName &&
    (each as Derived).isName &&
    (each as Derived).definition === found.definition;
  return isOne(found) && others.every(isOne) ? (found as Derived) : undefined;
}

/** Finds where a logical is given to an integer or the reverse, which both compilers take with another meaning than DEC's. */
export class Conversions {
  readonly types: FileTypes;
  readonly #translation: Translation;
  readonly #spaces: Spaces;
  #resolver: TypeResolver;
  #lacksModule = false;

  constructor(scopeOf: Map<Statement, Scope>, translation: Translation) {
    this.#translation = translation;
    this.#spaces = new Spaces(scopeOf, translation.names.declarations);
    this.types = this.#spaces.summarize();
    this.#resolver = translation.setting.resolver ?? this.#resolverAlone();
  }

  /** Converts an assignment's value. Where the types are not certain, the runtime's assignment must take it over. */
  rewriteAssignment(draft: Draft): 'certain' | 'possible' | undefined {
    const sides = sidesOf(draft);
    const target = sides ? this.#typingOf(sides[0], draft) : 'other';
    if (!sides || target === 'other') return undefined;
    const value = this.#typingOf(sides[1], draft);
    const mixing = this.#mixing(target, value);
    // Integers joined by .OR. need a flag, even where an integer takes the result.
    if (!mixing)
      return sides[1].includes('.') &&
        LOGICAL_OPERATOR.test(outline(sides[1])) &&
        this.#mixing(target, 'logical') === 'to integer'
        ? 'certain'
        : undefined;
    const assignment = this.#spaces.of(draft.statement).typingOf('assignment(=)');
    const isUsers = this.#settled([target, value], () =>
      this.#resolver.resolve(assignment, this.types).includes('converter'),
    );
    if (isUsers !== false) return undefined;
    if (mixing === 'possible') return mixing;
    // This may be a statement function, which no defined assignment serves.
    draft.action = `${draft.action.slice(0, -sides[1].length)} ${converted(sides[1], mixing)}`;
    return 'certain';
  }

  /** Rewrites the values that no assignment gives: initial ones, and those in constructors. */
  rewriteValues(draft: Draft): void {
    const { statement } = draft;
    const { text } = statement;
    const declared = this.#translation.names.declarations.get(statement)?.type;
    const named = (list: string, target?: Typing): string => {
      const items = splitList(list);
      const changed = items.map((item) => {
        const [name, value] = splitAtEquals(item) ?? [];
        const kept = value && this.#converted(target ?? this.#typingOf(name!, draft), value, draft);
        return kept === value ? item : `${name}= ${kept}`;
      });
      return changed.join() === items.join() ? list : ` ${changed.join(', ')}`;
    };
    const target = declared && plainTypingOf(/^[a-z]+/.exec(declared)![0]);
    if (target && target !== 'other' && text.includes('::') && text.includes('=')) {
      const split = draft.action.indexOf('::') + 2;
      draft.action = draft.action.slice(0, split) + named(draft.action.slice(split), target);
    } else if (text.startsWith('parameter(') && !isAssignment(text)) {
      const parts = parenthesized(draft.action, /^[^(]*\(/);
      if (parts?.rest === '') draft.action = draft.action.replace(parts.inside, () => named(parts.inside));
    } else if (text.endsWith('/') && (target ? target !== 'other' : text.startsWith('data') && !isAssignment(text)))
      this.#rewriteData(draft, target || undefined);

    if (text.includes('::') && /[[/](integer|logical)/.test(text)) this.#rewriteLists(draft);
    if (this.#spaces.mayNameTypes && text.includes('(') && !draft.isFormat && statement !== draft.scope.heading)
      if (!declared || text.includes('=')) draft.edit((code) => this.#withConstructors(code, draft));
  }

  #rewriteLists(draft: Draft): void {
    draft.action = replaceCalls(
      draft.action,
      /[[(](?=\/?\s*(integer|logical)\s*(?:\([^()]*\))?\s*::)/gi,
      (inside, [open, type]) => {
        if (open === '(' && !inside.startsWith('/')) return undefined;
        const split = inside.indexOf('::') + 2;
        const items = splitList(inside.slice(split).replace(/\/\s*$/, ''));
        const changed = items.map((item) => this.#converted(plainTypingOf(type!.toLowerCase()), item, draft));
        return changed.join() === items.join()
          ? undefined
          : `[${inside.slice(open === '(' ? 1 : 0, split)}${changed.join()}]`;
      },
    );
  }

  #withConstructors(code: string, draft: Draft): string {
    const space = this.#spaces.of(draft.statement);
    return replaceCalls(code, /(?<=(?:[=,(/*[]|\.[a-z]+\.)\s*)([a-z_$][\w$]*)\s*\(/gi, (inside, [head, name]) => {
      const typing = space.typingOf(name!.toLowerCase());
      if (typeof typing === 'string' || (Array.isArray(typing) && typing.length === 0)) return undefined;
      const type = this.#settled([typing], () => constructedBy(typing, this.types, this.#resolver));
      if (!type) return undefined;
      const components = this.#resolver.componentsOf(type);
      const items = splitList(inside);
      const changed = items.map((item, index) => {
        const [, keyword = '', member = components[index] ?? '', value] = /^(([\w$]+)\s*=(?!=))?(.*)/s.exec(item)!;
        return keyword + this.#converted({ of: typing, member: member.toLowerCase() }, value!, draft);
      });
      return changed.join() === items.join() ? undefined : `${head}${changed.join(', ')})`;
    });
  }

  /** DATA takes only constants, so the rewritten ones must be constants too. */
  #rewriteData(draft: Draft, declared: Typing | undefined): void {
    const [keyword = ''] = declared ? [] : (/^\s*d\s*a\s*t\s*a/i.exec(draft.action) ?? []);
    const groups = draft.action
      .slice(keyword.length)
      .replace(/([^/]*)\/([^/]*)\//g, (whole, list: string, values: string) => {
        const targets = declared ? [declared] : objectsIn(squeeze(list)).map((object) => this.#typingOf(object, draft));
        const items = splitList(values).map((item) => /^(.*\*)?\s*(.*)$/s.exec(item)!);
        const given = items.map(([, , value]) => this.#typingOf(value!, draft));
        const types = (typings: Typing[]): string[] =>
          typings
            .map((typing) => this.#resolver.resolve(typing, this.types))
            .map(([type, ...others]) => (typeof type === 'string' && others.length === 0 ? type : 'other'));
        const isLogical = (typings: Typing[]): string =>
          types(typings)
            .map((type) => +(type === 'logical'))
            .join('')
            .replace(/(.)\1+/g, '$1');
        const mixes = targets.some((target) => given.some((value) => this.#mixing(target, value)?.startsWith('to')));
        if (!mixes || isLogical(targets) === isLogical(given)) return whole;

        const isPaired =
          targets.length === items.length && items.every(([, count]) => !count) && !/\([^)]*=/.test(list);
        const constants = items.map(([item, count = '', value], index) => {
          const mixing = this.#mixing(targets[isPaired ? index : 0]!, given[index]!);
          if (!mixing) return item;
          const literal = /^(?:[-+]?\d*(\d)|\.(true|false)\.)(?:_\w+)?$/.exec(squeeze(value!));
          return (
            literal &&
            count + (literal[1] ? (Number(literal[1]) % 2 ? '.true.' : '.false.') : literal[2] === 'true' ? '-1' : '0')
          );
        });
        if (constants.includes(null) || (!isPaired && new Set(types(targets)).size > 1)) {
          this.#translation.findings.refuse(
            draft.statement,
            'This gives a logical value to an integer, or the reverse. Write -1 for true, and .TRUE. for an odd number.',
          );
          return whole;
        }
        this.#translation.findings.add(draft.statement, MIXED);
        return `${list}/${constants.join(', ')}/`;
      });
    draft.action = keyword + groups;
  }

  #converted(target: Typing, value: string, draft: Draft): string {
    const mixing =
      target === 'other' || value.startsWith('>') ? undefined : this.#mixing(target, this.#typingOf(value, draft));
    if (!mixing || mixing === 'possible') return value;
    this.#translation.findings.add(draft.statement, MIXED);
    return converted(value, mixing);
  }

  #mixing(target: Typing, value: Typing): Mixing {
    if (value === 'other' || (value === target && typeof value === 'string')) return undefined;
    return this.#settled([target, value], () => mixingOf(target, value, this.types, this.#resolver));
  }

  /** The answer, unless it needs a module that a first reading does not have. */
  #settled<T>(doubt: Doubt, answer: () => T): T | undefined {
    const result = answer();
    if (!this.#lacksModule) return result;
    this.#translation.findings.doubts.set(JSON.stringify(doubt), doubt);
    // It remembers answers that it could only guess.
    this.#resolver = this.#resolverAlone();
    return undefined;
  }

  #resolverAlone(): TypeResolver {
    this.#lacksModule = false;
    return new TypeResolver(() => ((this.#lacksModule = true), []));
  }

  #typingOf(code: string, { statement }: Draft): Typing {
    return typingOfExpression(squeeze(code), this.#spaces.of(statement));
  }
}

function converted(value: string, mixing: 'to integer' | 'to logical'): string {
  return mixing === 'to integer' ? `merge(-1, 0, ${value.trim()})` : `btest(${value.trim()}, 0)`;
}

function squeeze(code: string): string {
  return code.replace(/\s+/g, '').toLowerCase();
}

function splitAtEquals(code: string): [string, string] | undefined {
  let depth = 0;
  for (let at = 0; at < code.length; at++) {
    if (code[at] === '(' || code[at] === '[') depth++;
    else if (code[at] === ')' || code[at] === ']') depth--;
    else if (depth === 0 && code[at] === '=') return [code.slice(0, at), code.slice(at + 1)];
  }
  return undefined;
}

/** An assignment may stand in a WHERE or FORALL statement. */
function sidesOf({ action, statement }: Draft): [string, string] | undefined {
  if (!statement.text.includes('=') || !isAssignment(action)) return undefined;
  const masked = /^[wf]/i.test(action) ? parenthesized(action, /^(where|forall)\s*\(/i)?.rest : undefined;
  const sides = splitAtEquals(masked && /^[a-z_$]/i.test(masked) ? masked : action);
  return sides?.[1].startsWith('>') ? undefined : sides;
}

/** The variables of a DATA list, from inside its loops too. */
function objectsIn(list: string): string[] {
  return splitList(list).flatMap((item) =>
    item.startsWith('(') ? objectsIn(item.slice(1, -1).replace(/,[\w$]+=[^=]*$/, '')) : [item],
  );
}
