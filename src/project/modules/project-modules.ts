import { sourceOfModule } from '../../compile/modules/module-files.ts';
import { ModuleLibrary } from '../../fortran/symbols/library.ts';
import { statementsOfOutline } from '../../fortran/symbols/outline.ts';
import { readProgram } from '../../fortran/symbols/program.ts';
import type { Scope, Surroundings } from '../../fortran/symbols/scope.ts';
import { readStructure } from '../../fortran/syntax/structure.ts';
import type { Units } from '../../fortran/units.ts';
import { addTo } from '../../support/collections.ts';
import { sha256 } from '../../support/digest.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { RequestedSource } from '../scan/scan-source.ts';
import { chooseDefinitions } from './choose-definitions.ts';
import { findPrebuilt, type ModuleSetting, readPrebuilt } from './module-graph.ts';

export interface OutlinedSource {
  source: RequestedSource;
  units: Units;
  outline: string;
  outlineDigest: string;
}

/** What the modules of a project declare, as each of its sources sees them. */
export class ProjectModules {
  readonly #setting: ModuleSetting;
  readonly #definers = new Map<string, OutlinedSource[]>();
  readonly #scopes = new Map<OutlinedSource, Map<string, Scope>>();
  readonly #digests = new Map<OutlinedSource, string>();
  /** Sources that look in the same folders find the same module files. */
  readonly #libraries = new Map<string, ModuleLibrary>();

  constructor(sources: OutlinedSource[], setting: ModuleSetting) {
    this.#setting = setting;
    for (const each of sources) for (const { name } of each.units.defines) addTo(this.#definers, name, each);
  }

  seenBy(user: OutlinedSource): Surroundings['moduleNamed'] {
    return (name) => {
      if (!this.#definers.has(name)) return this.#libraryFor(user.source).moduleNamed(name);
      const definer = this.#definerOf(name, user);
      return definer && this.#scopesOf(definer).get(name);
    };
  }

  /** It changes with any declaration that the source can reach through its USE statements. */
  digestFor(user: OutlinedSource): string {
    const { source, units } = user;
    if (source.request.dialect.name === 'none' || units.uses.length + units.parents.length === 0) return '';
    if (!this.#digests.has(user)) {
      // Modules that use each other in a circle are reported later.
      this.#digests.set(user, '');
      const names = new Set([...units.uses, ...units.parents].map(({ name }) => name));
      const parts = [...names].flatMap((name) => this.#digestsOf(name, user));
      this.#digests.set(user, parts.length > 0 ? sha256(parts.join()) : '');
    }
    return this.#digests.get(user)!;
  }

  #digestsOf(name: string, user: OutlinedSource): string[] {
    if (this.#definers.has(name)) {
      const definer = this.#definerOf(name, user);
      return definer ? [definer.outlineDigest + this.digestFor(definer)] : [];
    }
    const file = this.#compiledFile(name, user.source);
    return file ? [...readPrebuilt(file, user.source, this.#setting).values()].map(({ digest }) => digest) : [];
  }

  /** The other source that the build will take the module from. */
  #definerOf(name: string, user: OutlinedSource): OutlinedSource | undefined {
    const [chosen, rival] = chooseDefinitions(user, this.#definers.get(name)!, this.#setting.project);
    return rival || chosen === user ? undefined : chosen;
  }

  #scopesOf(definer: OutlinedSource): Map<string, Scope> {
    if (!this.#scopes.has(definer)) {
      this.#scopes.set(definer, new Map());
      const statements = readStructure(statementsOfOutline(definer.outline));
      this.#scopes.set(definer, readProgram(statements, this.seenBy(definer)).modules);
    }
    return this.#scopes.get(definer)!;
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
