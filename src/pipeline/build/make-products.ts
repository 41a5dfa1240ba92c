import type { Engine } from '../../engine/engine.ts';
import { floorOf } from '../../options/targets.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { compiledObject, moduleFile } from '../../plan/compile.ts';
import { coverageNotes, coverageStem } from '../../plan/coverage.ts';
import { linkedFile, planLinks } from '../../plan/link.ts';
import { dropRivalSubmodules } from '../../plan/rival-submodules.ts';
import { OutsideLibraries } from '../../plan/outside-libraries.ts';
import { leaveMainsToHosts } from '../../plan/plug-ins.ts';
import {
  findProducts,
  isApplication,
  isLibrary,
  isLibrarySource,
  linkTestsToSharedLibraries,
  type Product,
} from '../../plan/products.ts';
import { runtimeModuleFiles, runtimeModuleSteps } from '../../plan/runtime.ts';
import { findMisfitCalls } from '../../plan/runtime-misuse.ts';
import { runtimeModulesBehind, runtimeWouldShadowLibrary } from '../../plan/runtime-needs.ts';
import { SymbolIndex } from '../../plan/symbols.ts';
import { guardSteps, needsGuard } from '../../plan/unify.ts';
import { UnreferencedSources } from '../../plan/unreferenced.ts';
import type { Project } from '../../project/model.ts';
import { type Source, withImported } from '../../project/modules/module-graph.ts';
import { type Context, note, report, stopOnErrors } from '../../support/context.ts';
import { type Diagnostic, warningAt } from '../../support/diagnostic.ts';
import { BuildError, UsageError } from '../../support/errors.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import { selectorFor } from '../../unified/dispatch.ts';
import { compileSources } from './compile-sources.ts';
import { findVisibleLibraries } from '../../plan/identity.ts';
import type { Placement } from './place-outputs.ts';
import { isRetired } from '../../project/modules/nearest.ts';
import { listOf } from '../../support/wording.ts';
import type { LoadedProject } from '../sources/scan.ts';
import { addLibraries } from './add-libraries.ts';
import { runLinks } from './run-links.ts';

const MOST_NAMED = 5;

/** Compiles every source, and then links. What a program needs is known only once every object's symbols are. */
export async function makeProducts(
  { project, libraries: system, broken }: LoadedProject,
  scanned: Source[],
  setting: BuildSetting,
  engine: Engine,
  { beforeLinking, whileLinking }: { beforeLinking: () => Promise<void>; whileLinking: () => void },
  context: Context,
): Promise<{ products: Product[]; sources: Source[] }> {
  const selector = selectorFor(setting.targets);
  const forLibrary = buildsLibrary(project, scanned);
  const runtime = runtimeModuleSteps(runtimeModulesBehind(scanned), setting);
  const alongside = [...runtime, ...(needsGuard(setting) ? guardSteps(selector, setting) : [])];
  const surveys = await compileSources(scanned, { forLibrary, alongside, broken }, setting, engine, context);
  report(context, dropRivalSubmodules(surveys));
  const index = new SymbolIndex(surveys);
  const sources = index.sources();
  const diagnostics: Diagnostic[] = [...surveys].flatMap(([{ path: file }, { obstacle }]) =>
    obstacle
      ? warningAt({ file }, `This file is built only for ${floorOf(setting.targets).name}, because ${obstacle}.`)
      : [],
  );
  const referred = findProducts(project, sources, index, diagnostics);
  leaveMainsToHosts(referred, index);
  diagnostics.push(...findMisfitCalls(referred, index));
  const libraries = new OutsideLibraries([...index.names(), ...broken.names()], project, setting, context);
  await addLibraries(referred, index, { system, outside: libraries }, context);
  const unreferenced = new UnreferencedSources(referred, index, libraries);
  let products = diagnostics.some(({ severity }) => severity === 'error') ? referred : unreferenced.addToProducts();
  broken.settle(products, index, libraries);
  stopOnErrors([...diagnostics, ...unreferenced.takeWarnings()], context);
  const parallel = products.find((product) => product.parallelism.linksMpi && !isLibrary(product));
  if (setting.isStatic && parallel) {
    throw new UsageError(
      `"${parallel.name}" uses MPI, which loads plug-ins and so cannot be static. Use --mode self-contained with --bundle-mpi.`,
    );
  }

  await beforeLinking();
  for (;;) {
    if (!setting.isStatic) linkTestsToSharedLibraries(products, index);
    for (const product of products) if (runtimeWouldShadowLibrary(product, index)) delete product.library;
    const visibleLibraries = new Map(
      products.map((product) => [product, findVisibleLibraries(product.linking, project.root, context)]),
    );
    const links = planLinks(
      {
        root: project.root,
        env: context.env,
        files: context.files,
        products,
        index,
        set: selector.set,
        forLibrary,
        visibleLibraries,
        pgi: project.pgi,
      },
      setting,
    ).filter(({ id }) => !alongside.some((done) => done.id === id));
    const linking = runLinks(links, { products, index, unreferenced, system }, engine, context);
    whileLinking();
    if (await linking) break;
    products = unreferenced.addToProducts();
    report(context, unreferenced.takeWarnings());
  }
  if (!project.isExplicit) noteUnshipped(products, index, context);
  return { products, sources };
}

/** Code that is compiled and then goes nowhere may be what the user wanted most. */
function noteUnshipped(products: Product[], index: SymbolIndex, context: Context): void {
  const members = products.flatMap((product) => product.members);
  const used = withImported(members);
  const idle = index
    .sources()
    .filter((source) => !used.has(source) && isLibrarySource(source) && !isRetired(source.path))
    .filter((source) => index.surveyOf(source).defined.length > 0)
    .map(({ path }) => path);
  const named =
    idle.length > MOST_NAMED ? [...idle.slice(0, MOST_NAMED - 1), `${idle.length - MOST_NAMED + 1} more files`] : idle;
  if (idle.length > 0)
    note(
      context,
      `No output has the code of ${listOf(named)}. To ship such code as a library, add a [[library]] table to fortran-build.toml.`,
    );
}

export function buildsLibrary(project: Project, sources: Source[]): boolean {
  return project.libraries.length > 0 || !sources.some((source) => source.units.program && isApplication(source));
}

/** Each product's file, and the module files that users of a library compile against. */
export function placementsOf(products: Product[], sources: Source[], setting: BuildSetting): Placement[] {
  const members = products.filter(isLibrary).flatMap((library) => library.members);
  const modules = members.flatMap((source) =>
    source.units.defines
      .filter(({ name }) => !name.includes('@'))
      .map(({ name }) => ({
        path: `include/${name}.mod`,
        from: moduleFile(source, `${name}.mod`, setting),
        executable: false,
      })),
  );
  const byPath = new Map(modules.map((module) => [module.path, module]));
  const clash = modules.find((module) => byPath.get(module.path)!.from.step !== module.from.step);
  if (clash) throw new BuildError(`Two libraries each have their own ${clash.path}. Rename one of the modules.`);
  // The runtime's module files go along where the library's only refer to them.
  const { isSelfContained } = backEndOf(setting.compiler).modules;
  const fromRuntime = (isSelfContained ? [] : runtimeModuleFiles(runtimeModulesBehind(members), setting.compiler))
    .map(({ path: file, step, output }) => ({ path: `include/${file}`, from: { step, output }, executable: false }))
    .filter((module) => !byPath.has(module.path));
  const files = products.map((product) => ({
    path: product.path,
    from: linkedFile(product),
    executable: product.kind !== 'static-library',
  }));
  const notes = (setting.coverage ? sources : []).map((source) => ({
    path: `notes/${coverageStem(source.path)}.gcno`,
    from: coverageNotes(compiledObject(source, setting.targets[0]!)),
    executable: false,
  }));
  return [...files, ...byPath.values(), ...fromRuntime, ...notes];
}
