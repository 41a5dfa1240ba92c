import path from 'node:path';
import { hasGccOpenacc } from '../../compile/flags.ts';
import { fateOfAbsentModule } from '../../compile/runtime/absent-modules.ts';
import { systemFoldersFor } from '../../compile/runtime/openacc-files.ts';
import type { Named, Units, Use } from '../../fortran/units.ts';
import { addTo, reachable } from '../../support/collections.ts';
import { type Diagnostic, errorAt, formatPlace, type Problem, warningAt } from '../../support/diagnostic.ts';
import type { Content } from '../../support/digest.ts';
import { isInside } from '../../support/files.ts';
import { didYouMean, listOf } from '../../support/wording.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { findCycle } from './module-cycle.ts';
import type { Project } from '../model.ts';
import { chooseDefinitions } from './choose-definitions.ts';
import type { RequestedSource, ScannedSource } from '../scan/scan-source.ts';
import type { SourceTree } from '../scan/source-tree.ts';

export interface Source extends ScannedSource {
  /** The module files that it reads from other sources. */
  imports: Import[];
  /** Module files that were compiled elsewhere, by path. */
  prebuilt: Map<string, Content>;
  /** The modules that it takes from fortran-build's own runtime, such as dfport. */
  runtimeModules: string[];
  /** Set once its first object has shown that no other target could make it faster. */
  hasOneTarget?: boolean;
}

export interface Import {
  /** Whether the importer is a submodule of it. */
  isParent: boolean;
  /** Such as grid.mod or grid@impl.smod. */
  file: string;
  from: Source;
  use: Named;
}

const INTRINSIC_MODULES = ['iso_fortran_env', 'iso_c_binding', 'ieee_arithmetic', 'ieee_exceptions', 'ieee_features'];

export interface ModuleSetting {
  family: Compiler['family'];
  project: Project;
  tree: SourceTree;
  systemFolders: string[];
}

interface Definition {
  source: Source;
  units: Units;
  unit: Named;
}

/** Decides which source provides each module that another uses. `problems` has what is wrong with each source's uses. */
export function resolveModules(
  scanned: ScannedSource[],
  setting: ModuleSetting,
): { sources: Source[]; problems: Map<Source, Problem[]>; diagnostics: Diagnostic[] } {
  const { project, tree } = setting;
  const problems = new Map<Source, Problem[]>();
  const sources = scanned.map((source): Source =>
    Object.assign({}, source, { imports: [], prebuilt: new Map(), runtimeModules: [] }),
  );
  const definitions = new Map<string, Definition[]>();
  for (const source of sources)
    for (const unit of source.units.defines) addTo(definitions, unit.name, { source, units: source.units, unit });

  const resolve = (source: Source, use: Use, file: string): string | Problem | undefined => {
    const all = definitions.get(use.name) ?? [];
    const candidates = chooseDefinitions({ source, units: source.units }, all, project);
    const [chosen] = candidates;
    if (candidates.length > 1)
      return ambiguity(
        use.name,
        candidates.map(({ unit }) => formatPlace(unit)),
      );
    if (chosen?.source === source) {
      const isLate = chosen.unit.order > use.order;
      return isLate
        ? `${describe(use.name)} is used before its definition at line ${chosen.unit.line}. Move the definition up.`
        : undefined;
    }
    if (chosen) {
      if (!source.imports.some((known) => known.file === file))
        source.imports.push({ file, from: chosen.source, use, isParent: source.units.parents.includes(use) });
      return undefined;
    }
    if (INTRINSIC_MODULES.includes(use.name) && !use.nature) return undefined;

    const found = findPrebuilt(file, source, setting);
    const fate = found ? undefined : fateOfAbsentModule(use.name);
    if (fate?.isProvided && file.endsWith('.mod')) {
      if (!source.runtimeModules.includes(use.name)) source.runtimeModules.push(use.name);
      return undefined;
    }
    if (!found && all.length > 0) {
      const [owner, user] = [all[0]!.source, source].map(({ scope }) => scope!.owners[0]!);
      return `${describe(use.name)} belongs to the project "${owner}", which "${user}" does not depend on. Add the dependency.`;
    }
    if (fate?.refusal) return fate.refusal;
    if (!found) {
      const message = missing(use.name, file, [...definitions.keys()], tree);
      return { ...errorAt(use, message), absent: { kind: 'module', name: use.name } };
    }
    for (const [each, content] of readPrebuilt(found, source, setting)) source.prebuilt.set(each, content);
    return undefined;
  };

  for (const source of sources) {
    const uses = source.units.uses
      .filter(({ nature }) => nature !== 'intrinsic')
      .map((use) => ({ use, file: `${use.name}.mod` }));
    const failed = new Set<string>();
    for (const { use, file } of [
      ...source.units.parents.map((use) => ({ use, file: backEndOf(setting).modules.parentFileOf(use.name) })),
      ...uses,
    ]) {
      const problem = failed.has(file) ? undefined : resolve(source, use, file);
      if (!problem) continue;
      failed.add(file);
      addTo(problems, source, typeof problem === 'string' ? errorAt(use, problem) : problem);
    }
  }
  const cycle = findCycle(sources);
  const isSound = cycle.length === 0 && problems.size === 0;
  return { sources, problems, diagnostics: isSound ? findShadowed(sources, definitions) : cycle };
}

/** The path of a module file that was compiled elsewhere. */
export function findPrebuilt(
  file: string,
  source: RequestedSource,
  { project, tree, systemFolders }: ModuleSetting,
): string | undefined {
  // A module file inside the project may be left from a source that is gone, so it counts only in a folder named for that.
  const outside = source.includePaths.filter((folder) => !isInside(project.root, path.resolve(project.root, folder)));
  return [...project.modulePaths, ...outside, ...systemFoldersFor(file, systemFolders, hasGccOpenacc(source.request))]
    .map((folder) => path.join(folder, file))
    .find(tree.has);
}

/** A module file and those that it refers to. */
export function readPrebuilt(file: string, source: RequestedSource, setting: ModuleSetting): Map<string, Content> {
  const { tree } = setting;
  const format = backEndOf(setting).modules;
  const files = reachable([file], (each) =>
    format.filesNeededBy(tree.readBinary(each).bytes).flatMap((name) => findPrebuilt(name, source, setting) ?? []),
  );
  return new Map([...files].map((each) => [each, tree.readBinary(each)]));
}

/** Nearness picked another definition for every user, which may not be what the author expects. */
function findShadowed(sources: Source[], definitions: Map<string, Definition[]>): Diagnostic[] {
  const used = new Set(sources.flatMap(({ imports }) => imports.map(({ from, use }) => `${use.name} ${from.path}`)));
  return [...definitions].flatMap(([name, all]) => {
    const winner = all.find(({ source }) => used.has(`${name} ${source.path}`));
    const losers = all.filter(
      ({ source }) => !used.has(`${name} ${source.path}`) && !source.units.program && !source.scope,
    );
    const message = `${describe(name)} is taken from ${winner?.source.path}, not from here. Exclude this file if it is not needed.`;
    return winner ? losers.map(({ unit }) => warningAt(unit, message)) : [];
  });
}

export function ambiguity(name: string, places: string[]): string {
  const fix = 'Rename one, or add one file to "exclude" in fortran-build.toml.';
  return `${describe(name)} is defined more than once, in ${listOf(places)}, and nothing shows which is meant. ${fix}`;
}

function missing(name: string, file: string, known: string[], tree: SourceTree): string {
  if (/^mpi(_f08)?$/.test(name)) {
    return `Module "${name}" is part of MPI, which is off or not installed. Install libopenmpi-dev and openmpi-bin, and use --mpi on.`;
  }
  const [leftover] = tree.endingIn(file);
  const fix = leftover
    ? `${leftover} is ignored because it may be stale. If it belongs to a library, add its folder to "module-paths" in fortran-build.toml.`
    : `Add its source to the project, or the folder that holds ${file} to "module-paths" in fortran-build.toml.`;
  return `${describe(name)} is not defined in any source.${didYouMean(name, [...known, ...INTRINSIC_MODULES, 'omp_lib'])} ${fix}`;
}

function describe(name: string): string {
  const [ancestor, submodule] = name.split('@');
  return submodule ? `Submodule "${submodule}" of "${ancestor}"` : `Module "${name}"`;
}

/** These sources, and all whose modules they use, directly or not. */
export function withImported(sources: Source[]): Set<Source> {
  return reachable(sources, ({ imports }) => imports.map(({ from }) => from));
}
