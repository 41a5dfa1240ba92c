import type { Statement } from '../statements.ts';
import { typingOfExpression } from '../typing/expressions.ts';
import { Spaces } from '../typing/read-spaces.ts';
import { type Derived, type FileTypes, type Plain, TypeResolver, type Typing } from '../typing/typing.ts';
import type { Scope } from '../units.ts';
import { squeeze } from './code.ts';
import type { Draft, Translation } from './draft.ts';

/** A target and its value, or a name that may be a constructor. Other files' modules decide whether it needs a rewrite. */
export type Doubt = [target: Typing, value: Typing] | [name: Typing];

/** It is possible where a generic function has both types, or a module cannot be read. */
export type Mixing = 'to integer' | 'to logical' | 'possible' | undefined;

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

/** Says where one file gives a logical to an integer or the reverse. What needs a module that it lacks becomes a doubt. */
export class MixingJudge {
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

  get mayNameTypes(): boolean {
    return this.#spaces.mayNameTypes;
  }

  typingOf(code: string, { statement }: Draft): Typing {
    return typingOfExpression(squeeze(code), this.#spaces.of(statement));
  }

  mixing(target: Typing, value: Typing): Mixing {
    if (target === 'other' || value === 'other' || (value === target && typeof value === 'string')) return undefined;
    return this.#settled([target, value], () => mixingOf(target, value, this.types, this.#resolver));
  }

  /** For a typing whose `mixing` has been asked for, so that any doubt is noted. */
  plainTypeOf(typing: Typing): Plain {
    const [type, ...others] = this.#resolver.resolve(typing, this.types);
    return typeof type === 'string' && others.length === 0 ? type : 'other';
  }

  /** For a possible mixture: whether the project's own declarations give a side both types. */
  isAmbiguous(target: Typing, value: Typing): boolean {
    return !this.#resolver.resolve([target, value], this.types).includes('unread');
  }

  /** Whether the project has no assignment of its own for a mixture that is there. */
  lacksOwnAssignment(target: Typing, value: Typing, { statement }: Draft): boolean {
    const assignment = this.#spaces.of(statement).typingOf('assignment(=)');
    const lacks = (): boolean => !this.#resolver.resolve(assignment, this.types).includes('converter');
    return this.#settled([target, value], lacks) === true;
  }

  /** If `name` is a structure constructor: its typing, and its components in order. */
  constructorNamed(name: string, { statement }: Draft): { type: Typing; components: string[] } | undefined {
    const type = this.#spaces.of(statement).typingOf(name.toLowerCase());
    if (typeof type === 'string' || (Array.isArray(type) && type.length === 0)) return undefined;
    return this.#settled([type], () => {
      const derived = constructedBy(type, this.types, this.#resolver);
      return derived && { type, components: this.#resolver.componentsOf(derived) };
    });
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
}
