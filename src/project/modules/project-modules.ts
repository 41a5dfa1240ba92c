import { sourceOfModule } from '../../compile/modules/module-files.ts';
import { ModuleLibrary } from '../../fortran/symbols/library.ts';
import { statementsOfOutline } from '../../fortran/symbols/outline.ts';
import { readProgram } from '../../fortran/symbols/program.ts';
import type { Scope, Surroundings } from '../../fortran/symbols/scope.ts';
import { readStructure } from '../../fortran/syntax/structure.ts';
import type { Units } from '../../fortran/units.ts';
import { addTo, unique } from '../../support/collections.ts';
import { sha256 } from '../../support/digest.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { RequestedSource } from '../scan/scan-source.ts';
import { chooseDefinitions } from './choose-definitions.ts';
import { findPrebuilt, type ModuleSetting, readPrebuilt } from './module-graph.ts';

export interface OutlinedSource {
  source: RequestedSource;
  units: Units;
  /** What its modules declare, once it has been scanned. The text is read into `modules` if they are needed. */
  outline?: { text: string; digest: string; modules?: Map<string, Scope> };
}

/** What the modules of a project declare, as each of its sources sees them. */
export class ProjectModules<Source extends OutlinedSource> {
  readonly #sources: Source[];
  readonly #setting: ModuleSetting;
  readonly #definers = new Map<string, Source[]>();
  readonly #digests = new Map<OutlinedSource, string>();
  /** Sources that look in the same folders find the same module files. */
  readonly #libraries = new Map<string, ModuleLibrary>();

  constructor(sources: Source[], setting: ModuleSetting) {
    this.#sources = sources;
    this.#setting = setting;
    for (const each of sources) for (const { name } of each.units.defines) addTo(this.#definers, name, each);
  }

  seenBy(user: OutlinedSource): Surroundings['moduleNamed'] {
    return (name) => {
      if (!this.#definers.has(name)) return this.#libraryFor(user.source).moduleNamed(name);
      const definer = this.#definerOf(name, user);
      return definer && this.#scopesOf(definer)?.get(name);
    };
  }

  /** Each source comes after those that give it modules. A circle is broken anywhere, and reported later. */
  inOrderOfNeed(): Source[] {
    const [ordered, seen] = [[] as Source[], new Set<Source>()];
    const waiting = this.#sources.map((source) => ({ source, isReady: false })).reverse();
    for (let next; (next = waiting.pop());) {
      const { source, isReady } = next;
      if (isReady) ordered.push(source);
      if (seen.has(source)) continue;
      seen.add(source);
      const needed = namesUsedBy(source).flatMap((name) => this.#definerOf(name, source) ?? []);
      waiting.push({ source, isReady: true }, ...needed.map((each) => ({ source: each, isReady: false })));
    }
    return ordered;
  }

  /** It changes with any declaration that the source can reach through its USE statements. Ask for it in the order of need. */
  digestFor(user: OutlinedSource): string {
    const names = user.source.request.dialect.name === 'none' ? [] : namesUsedBy(user);
    const parts = names.flatMap((name) => this.#digestsOf(name, user));
    this.#digests.set(user, parts.length > 0 ? sha256(parts.join()) : '');
    return this.#digests.get(user)!;
  }

  #digestsOf(name: string, user: OutlinedSource): string[] {
    if (this.#definers.has(name)) {
      const definer = this.#definerOf(name, user);
      return definer ? [`${definer.outline?.digest} ${this.#digests.get(definer)}`] : [];
    }
    const file = this.#compiledFile(name, user.source);
    return file ? [...readPrebuilt(file, user.source, this.#setting).values()].map(({ digest }) => digest) : [];
  }

  /** The other source that the build will take the module from. */
  #definerOf(name: string, user: OutlinedSource): Source | undefined {
    const [chosen, rival] = chooseDefinitions<Source>(user, this.#definers.get(name) ?? [], this.#setting.project);
    return rival || chosen === user ? undefined : chosen;
  }

  #scopesOf(definer: OutlinedSource): Map<string, Scope> | undefined {
    const { outline } = definer;
    if (outline && !outline.modules) {
      // While it is being read, a circle of modules leads back here.
      outline.modules = new Map();
      outline.modules = readProgram(readStructure(statementsOfOutline(outline.text)), this.seenBy(definer)).modules;
    }
    return outline?.modules;
  }

  #libraryFor(source: RequestedSource): ModuleLibrary {
    const { tree, family } = this.#setting;
    const folders = source.includePaths.join('\0');
    const read = (name: string): Buffer | undefined => {
      const file = this.#compiledFile(name, source);
      return file ? tree.readBinary(file).bytes : undefined;
    };
    if (!this.#libraries.has(folders))
      this.#libraries.set(folders, new ModuleLibrary((name) => sourceOfModule(name, read(name), family)));
    return this.#libraries.get(folders)!;
  }

  #compiledFile(name: string, source: RequestedSource): string | undefined {
    const file = name.includes('@') ? backEndOf(this.#setting).modules.parentFileOf(name) : `${name}.mod`;
    return findPrebuilt(file, source, this.#setting);
  }
}

function namesUsedBy({ units }: OutlinedSource): string[] {
  return unique([...units.uses, ...units.parents].map(({ name }) => name));
}
