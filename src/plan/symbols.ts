import path from 'node:path';
import { isVisible } from '../project/model.ts';
import { ambiguity, type Source, withImported } from '../project/modules/module-graph.ts';
import { nearestTo, preferring } from '../project/modules/nearest.ts';
import { addTo, memoize, reachable } from '../support/collections.ts';
import { type Diagnostic, errorAt } from '../support/diagnostic.ts';
import { listOf } from '../support/wording.ts';
import { splitModuleSymbol } from '../toolchain/back-ends/lookup.ts';
import type { Survey } from '../unified/survey.ts';

/** Works out which sources a program or library needs, from what their objects define and refer to. */
export class SymbolIndex {
  readonly #surveys: Map<Source, Survey>;
  readonly #providers = new Map<string, Source[]>();
  readonly #submodules = new Map<Source, Source[]>();
  readonly #programFolders: Set<string>;

  constructor(surveys: Map<Source, Survey>) {
    this.#surveys = surveys;
    for (const [source, { defined, weak }] of surveys) {
      for (const name of [...defined, ...weak]) addTo(this.#providers, name, source);
      for (const { isParent, from } of source.imports) if (isParent) addTo(this.#submodules, from, source);
    }
    this.#programFolders = new Set(this.providersOf('main').map(folderOf));
  }

  surveyOf(source: Source): Survey {
    return this.#surveys.get(source)!;
  }

  providersOf(name: string): Source[] {
    return this.#providers.get(name) ?? [];
  }

  sources(): Source[] {
    return [...this.#surveys.keys()];
  }

  /** The nearest folder above a source that holds a main program. */
  readonly programFolderOf = memoize((source: Source): string | undefined => {
    for (let folder = folderOf(source); ; folder = path.dirname(folder)) {
      if (this.#programFolders.has(folder)) return folder;
      if (folder === path.dirname(folder)) return undefined;
    }
  });

  names(): Iterable<string> {
    return this.#providers.keys();
  }

  readonly hasMain = memoize((source: Source): boolean => this.surveyOf(source).defined.includes('main'));

  /** The sources whose modules `source` was compiled against, with their submodules. */
  readonly modulesBehind = memoize((source: Source): Set<Source> =>
    reachable([source], (each) => [...each.imports.map(({ from }) => from), ...(this.#submodules.get(each) ?? [])]),
  );

  /** `roots` and all that they need. What no source defines is left for the linker to find in libraries. */
  closure(roots: Source[], sees?: Set<string>): { members: Source[]; problems: Diagnostic[] } {
    const members: Source[] = [];
    const defined = new Set<string>();
    const add = (source: Source): void => {
      members.push(source);
      for (const name of [...this.surveyOf(source).defined, ...this.surveyOf(source).weak]) defined.add(name);
    };
    for (const root of new Set(roots)) add(root);

    // Doubtful names wait, because a source that is needed for another reason may settle them.
    let wanted: { name: string; user: Source; isCommon: boolean }[] = [];
    for (let next = 0; next < members.length;) {
      for (const user of members.slice(next)) {
        for (const name of this.surveyOf(user).needed) wanted.push({ name, user, isCommon: false });
        for (const name of this.surveyOf(user).common) wanted.push({ name, user, isCommon: true });
      }
      next = members.length;
      for (const isCertain of [true, false]) {
        wanted = wanted.filter(({ name, user, isCommon }) => {
          if (defined.has(name) || !this.#providers.has(name)) return false;
          if (!isCertain && members.length > next) return true;
          const candidates = this.#candidates(name, user, isCommon, members, sees);
          const best = isCertain ? candidates : nearestOf(candidates, roots[0]!, user);
          if (best.length === 1) add(best[0]!);
          return best.length !== 1;
        });
      }
    }

    // One set of rival files is one choice to make, however many names and callers they have.
    const undecided = new Map<string, Diagnostic>();
    for (const { name, user, isCommon } of wanted) {
      const candidates = nearestOf(this.#candidates(name, user, isCommon, members, sees), roots[0]!, user);
      const rivals = candidates.map((source) => source.path).join();
      if (candidates.length > 1 && !undecided.has(rivals))
        undecided.set(rivals, errorAt({ file: user.path }, definedTwice(name, candidates)));
    }
    return { members, problems: [...undecided.values(), ...this.#clashes(members)] };
  }

  #candidates(name: string, user: Source, isCommon: boolean, members: Source[], sees?: Set<string>): Source[] {
    const providers = this.providersOf(name).filter((source) => isVisible(source, sees));
    const [first] = providers;
    if (providers.length === 1 && !isCommon && !this.hasMain(first!) && !first!.isTest) return providers;

    const compiledAgainst = providers.filter((source) => this.modulesBehind(user).has(source));
    if (splitModuleSymbol(name) && compiledAgainst.length > 0) return compiledAgainst;
    const root = members[0]!;
    const shareable = providers.filter(
      (source) => this.modulesBehind(root).has(source) || (!this.hasMain(source) && (root.isTest || !source.isTest)),
    );
    // Another program's BLOCK DATA must not fill a COMMON block that merely has the same name.
    const isOwn = (source: Source): boolean =>
      !this.#programFolders.has(folderOf(source)) ||
      `${folderOf(root)}/`.startsWith(`${folderOf(source)}/`) ||
      folderOf(source) === '.' ||
      members.some((member) => folderOf(member) === folderOf(source));
    const strong = preferring(isCommon ? shareable.filter(isOwn) : shareable, (source) =>
      this.surveyOf(source).defined.includes(name),
    );
    // Any one of several weak definitions will do.
    return strong.some((source) => this.surveyOf(source).defined.includes(name)) ? strong : strong.slice(0, 1);
  }

  #clashes(members: Source[]): Diagnostic[] {
    const problems = new Map<string, Diagnostic>();
    const owners = new Map<string, Source>();
    const claim = (name: string, source: Source, describe: (both: Source[]) => string): void => {
      const owner = owners.get(name) ?? source;
      owners.set(name, owner);
      const pair = `${owner.path} ${source.path}`;
      if (owner !== source && !problems.has(pair))
        problems.set(pair, errorAt({ file: source.path }, describe([owner, source])));
    };
    for (const source of withImported(members)) {
      for (const { name } of source.units.defines)
        claim(`module ${name}`, source, (both) =>
          ambiguity(
            name,
            both.map((each) => each.path),
          ),
        );
    }
    for (const source of members) {
      const names = this.surveyOf(source).defined.filter((name) => name !== 'main');
      for (const name of names) claim(name, source, (both) => definedTwice(name, both));
    }
    return [...problems.values()];
  }
}

/** A program's own version of a routine, such as XERBLA, wins over the one beside the routine's caller. */
function nearestOf(candidates: Source[], root: Source, user: Source): Source[] {
  return nearestTo(
    user.path,
    nearestTo(root.path, candidates, (source) => source.path),
    (source) => source.path,
  );
}

function folderOf(source: Source): string {
  return path.dirname(source.path);
}

export function definedTwice(name: string, sources: Source[]): string {
  const fix = 'Add one of them to "exclude" in fortran-build.toml, or list the right one in the program\'s "sources".';
  return `${describeSymbol(name)} is defined more than once, in ${listOf(sources.map((source) => source.path))}, and nothing shows which is meant. ${fix}`;
}

/** A linker's name as the user wrote it. */
export function describeSymbol(name: string): string {
  const { module, member } = splitModuleSymbol(name) ?? {};
  return module ? `"${member}" of module "${module}"` : `"${name.replace(/_$/, '')}"`;
}
