import type { Statement } from '../statements.ts';
import { readStructure } from '../syntax/structure.ts';
import { scopeOfModuleFile } from './module-file.ts';
import { type Program, readProgram, type Unit } from './program.ts';
import type { Entity, Scope } from './scope.ts';

/** A module of another file: its source, an outline of that with no executable statements, or gfortran's module file as text. */
export type ModuleSource = { statements: Statement[]; hasBodies: boolean } | { compiled: string };
/** Submodules are named as in `Units.defines`. */
export type ModuleReader = (name: string) => ModuleSource | undefined;

/** Reads each module once, when a name is first sought in it, so that a variable is one entity however it is reached. */
export class ModuleLibrary {
  readonly #readModule: ModuleReader;
  readonly #modules = new Map<string, Scope | undefined>();
  readonly #compiled = new Map<string, Entity>();
  readonly #bodies = new Map<Scope | undefined, Unit>();

  constructor(readModule: ModuleReader) {
    this.#readModule = readModule;
  }

  readonly moduleNamed = (name: string): Scope | undefined => {
    if (this.#modules.has(name)) return this.#modules.get(name);
    this.#modules.set(name, undefined);
    const source = this.#readModule(name);
    if (source && 'compiled' in source) this.#modules.set(name, scopeOfModuleFile(source.compiled, this.#compiled));
    else if (source) this.add(source.statements, source.hasBodies);
    return this.#modules.get(name);
  };

  /** Reads a file, whose modules then are the library's. */
  add(statements: readonly Statement[], hasBodies: boolean): Program {
    const program = readProgram(readStructure(statements), this.moduleNamed, (name, scope) => {
      if (!this.#modules.get(name)) this.#modules.set(name, scope);
    });
    if (hasBodies) for (const unit of program.units) if (!unit.isInterface) this.#bodies.set(unit.scope, unit);
    return program;
  }

  /** The unit that has the procedure's statements, if it has been read. */
  definitionOf({ inside }: Entity): Unit | undefined {
    return this.#bodies.get(inside);
  }
}
