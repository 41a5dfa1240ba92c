/**
 * What type something has, as far as one file can say. It is plain data, so that it can be stored and resolved once the
 * other files are known.
 */
export type Typing =
  | Plain
  /** Any of them. */
  | Typing[]
  /** The first that gives anything. */
  | { first: Typing[] }
  /** The name of a derived type, by its place in the file's `types`. */
  | { type: number }
  /** A name that one of these modules may give. A submodule sees its parent's private names too. */
  | { modules: string[]; name: string; isParent?: true }
  /** A value of the type that is named. */
  | { instance: Typing }
  | { of: Typing; member: string };

/** A converter is a subroutine that could assign a logical to an integer, or the reverse. `unread` marks a guess. */
export type Plain = 'integer' | 'logical' | 'converter' | 'other' | 'unread';

export const EITHER: Typing = ['integer', 'logical'];

/** For what comes from a module that cannot be read, as the runtime's own. */
const UNREAD: Plain[] = ['integer', 'logical', 'unread'];

export interface Namespace {
  /** The arguments of a separate module procedure are here as `procedure/argument`. */
  names: Record<string, Typing>;
  /** The modules that it uses without ONLY. */
  uses: string[];
  parent?: string;
  /** Whether each name is public. The empty name gives the default. */
  access: Record<string, boolean>;
}

export interface DerivedType {
  members: Record<string, Typing>;
  /** Its own components, as a constructor takes them. */
  order: string[];
  parent?: Typing;
}

export interface FileTypes {
  modules: Record<string, Namespace>;
  types: DerivedType[];
}

/** The files that may define a module. With none, its names may have any type. */
export type ModuleFinder = (module: string) => FileTypes[];

export interface Derived {
  definition: DerivedType;
  file: FileTypes;
  isName: boolean;
}

/** Fortran's names include `constructor`. */
export function own<T>(record: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

/** Follows typings through the files that define modules. */
export class TypeResolver {
  readonly #find: ModuleFinder;
  readonly #given = new Map<Namespace, Map<string, (Plain | Derived)[]>>();
  /** Damaged sources can define a type by itself. */
  readonly #open = new Set<Typing>();

  constructor(find: ModuleFinder) {
    this.#find = find;
  }

  /** Every type that it may have. `file` is the one that the typing is from. */
  resolve(typing: Typing, file: FileTypes): (Plain | Derived)[] {
    if (typeof typing === 'string') return [typing];
    if (this.#open.has(typing)) return [];
    this.#open.add(typing);
    const found = this.#follow(typing, file);
    this.#open.delete(typing);
    return found.length > 1 ? [...new Set(found)] : found;
  }

  /** The type's components, with those that it inherits first. */
  componentsOf({ definition, file }: Derived, seen = new Set<DerivedType>()): string[] {
    if (seen.has(definition)) return [];
    const parent = definition.parent && derivedAmong(this.resolve(definition.parent, file))[0];
    return [...(parent ? this.componentsOf(parent, seen.add(definition)) : []), ...definition.order];
  }

  #follow(typing: Exclude<Typing, string>, file: FileTypes): (Plain | Derived)[] {
    if (Array.isArray(typing)) return typing.flatMap((each) => this.resolve(each, file));
    if ('type' in typing) return [{ definition: file.types[typing.type]!, file, isName: true }];
    if ('modules' in typing)
      return typing.modules.flatMap((module) => this.#fromModule(module, typing.name, file, typing.isParent));
    if ('instance' in typing) {
      const named = derivedAmong(this.resolve(typing.instance, file)).filter(({ isName }) => isName);
      return named.length > 0 ? named.map((each) => ({ ...each, isName: false })) : ['other'];
    }
    if ('of' in typing) {
      const found = derivedAmong(this.resolve(typing.of, file)).flatMap((each) => this.#memberOf(each, typing.member));
      return found.length > 0 ? found : UNREAD;
    }
    for (const each of typing.first) {
      const found = this.resolve(each, file);
      if (found.length > 0) return found;
    }
    return [];
  }

  #memberOf({ definition, file }: Derived, member: string, seen = new Set<DerivedType>()): (Plain | Derived)[] {
    if (seen.has(definition)) return [];
    const typing = own(definition.members, member);
    // A generic binding adds to its parent's.
    const parents = definition.parent ? derivedAmong(this.resolve(definition.parent, file)) : [];
    return [
      ...(typing ? this.resolve(typing, file) : []),
      ...parents.flatMap((parent) => this.#memberOf(parent, member, seen.add(definition))),
    ];
  }

  #fromModule(module: string, name: string, user: FileTypes, isParent?: true): (Plain | Derived)[] {
    const files = own(user.modules, module) ? [user] : this.#find(module);
    if (files.length === 0) return UNREAD;
    return files.flatMap((file) => {
      const space = file.modules[module]!;
      if (!isParent && !(own(space.access, name) ?? space.access[''] ?? true)) return [];
      const given = this.#given.get(space) ?? new Map<string, (Plain | Derived)[]>();
      this.#given.set(space, given);
      if (!given.has(name)) {
        // Modules may use each other, which is reported later.
        given.set(name, []);
        const inherited: Typing = space.parent ? { modules: [space.parent], name, isParent: true } : [];
        given.set(
          name,
          this.resolve({ first: [own(space.names, name) ?? { modules: space.uses, name }, inherited] }, file),
        );
      }
      return given.get(name)!;
    });
  }
}

export function derivedAmong(found: (Plain | Derived)[]): Derived[] {
  return found.filter((each) => typeof each !== 'string');
}
