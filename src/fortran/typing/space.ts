import { addTo } from '../../support/collections.ts';
import type { Typing } from './typing.ts';

/** The names of one scope, or of a construct such as BLOCK or ASSOCIATE. */
export class Space {
  readonly host: Space | undefined;
  /** The modules that it uses without ONLY. */
  readonly uses: string[] = [];
  /** For a submodule. */
  parent?: string;
  /** For the body of a MODULE PROCEDURE, whose arguments are declared elsewhere. */
  procedure?: string;
  /** What IMPLICIT gives each letter. `null` is IMPLICIT NONE. */
  letters?: Map<string, () => Typing> | null;
  /** A name with no entries is this space's own, with the type of its first letter. */
  readonly #declared = new Map<string, (() => Typing)[]>();
  /** Kept apart, since a generic name may also be that of one of its procedures, or of the type that they return. */
  readonly #generics = new Map<string, (() => Typing)[]>();
  readonly #known = new Map<string, Typing>();
  readonly #levels = new Map<string, { levels: Typing[]; isSettled: boolean }>();

  constructor(host?: Space) {
    this.host = host;
  }

  /** Its own names and those that it imports by name. */
  table(): Record<string, Typing> {
    const names = new Set([...this.#declared.keys(), ...this.#generics.keys()]);
    return Object.fromEntries([...names].map((name) => [name, this.#withGenerics(name)!]));
  }

  /** A typing may need names that come later, so it is asked for only when all are known. */
  declare(name: string, typing?: () => Typing): void {
    if (typing) addTo(this.#declared, name, typing);
    else if (!this.#declared.has(name)) this.#declared.set(name, []);
  }

  extendGeneric(name: string, typing: () => Typing): void {
    addTo(this.#generics, name, typing);
  }

  ownTyping(name: string): Typing | undefined {
    const entries = this.#declared.get(name);
    if (entries && !this.#known.has(name)) {
      // Damaged code may define a name by itself.
      this.#known.set(name, []);
      const all = entries.map((entry) => entry());
      this.#known.set(name, all.length > 1 ? all : (all[0] ?? this.byLetter(name) ?? 'other'));
    }
    return this.#known.get(name);
  }

  /** For a name in an expression. `otherwise` is for one that nothing declares. */
  typingOf(name: string, otherwise?: () => Typing): Typing {
    if (!this.#levels.has(name))
      this.#levels.set(
        name,
        this.#search(name, (space, key) => space.#withGenerics(key)),
      );
    const { levels, isSettled } = this.#levels.get(name)!;
    return firstOf(isSettled || !otherwise ? levels : [...levels, otherwise()]);
  }

  /** For the name of a type or of a specific procedure. */
  specificTyping(name: string): Typing {
    return firstOf(this.#search(name, (space, key) => space.ownTyping(key)).levels);
  }

  /** Undefined under IMPLICIT NONE. */
  byLetter(name: string): Typing | undefined {
    if (this.letters === null) return undefined;
    const given = this.letters?.get(name[0]!)?.();
    return given ?? (this.host ? this.host.byLetter(name) : /^[i-n]/.test(name) ? 'integer' : 'other');
  }

  /** A generic name keeps the procedures that modules give it. */
  #withGenerics(name: string): Typing | undefined {
    const [declared, specifics] = [this.ownTyping(name), this.#generics.get(name)];
    if (!specifics) return declared;
    return [declared ?? (this.uses.length > 0 ? { modules: this.uses, name } : []), ...specifics.map((each) => each())];
  }

  #search(
    name: string,
    find: (space: Space, key: string) => Typing | undefined,
  ): { levels: Typing[]; isSettled: boolean } {
    const levels: Typing[] = [];
    const keys = [name];
    for (const space of this.#withHosts()) {
      if (space.procedure) keys.unshift(`${space.procedure}/${name}`);
      const declared = keys.map((key) => find(space, key)).find(Boolean);
      if (declared) levels.push(declared);
      else if (space.uses.length > 0) levels.push({ modules: space.uses, name });
      if (typeof declared === 'string' || (declared && ('instance' in declared || 'type' in declared)))
        return { levels, isSettled: true };
      if (space.parent) for (const key of keys) levels.push({ modules: [space.parent], name: key, isParent: true });
    }
    return { levels, isSettled: false };
  }

  #withHosts(): Space[] {
    const spaces: Space[] = [this];
    while (spaces.at(-1)!.host) spaces.push(spaces.at(-1)!.host!);
    return spaces;
  }
}

function firstOf(levels: Typing[]): Typing {
  return levels.length > 1 ? { first: levels } : (levels[0] ?? []);
}
