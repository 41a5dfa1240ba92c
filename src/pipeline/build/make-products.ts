import type { Engine } from '../../engine/engine.ts';
import type { Step } from '../../engine/step.ts';
import { floorOf } from '../../options/targets.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { compiledObject, moduleFile } from '../../plan/compile.ts';
import { coverageNotes, coverageStem } from '../../plan/coverage.ts';
import { linkedFile, planLinks } from '../../plan/link.ts';
import { explainLinkFailure, findMissingLibraries, missingLibraryError } from '../../plan/link-errors.ts';
import { OutsideLibraries } from '../../plan/outside-libraries.ts';
import { leaveMainsToHosts } from '../../plan/plug-ins.ts';
import {
  findProducts,
  isApplication,
  isLibrary,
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
import type { Source } from '../../project/modules/module-graph.ts';
import { type Context, report, stopOnErrors } from '../../support/context.ts';
import { type Diagnostic, warningAt } from '../../support/diagnostic.ts';
import { BuildError, UsageError } from '../../support/errors.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import { selectorFor } from '../../unified/dispatch.ts';
import { compileSources } from './compile-sources.ts';
import { findVisibleLibraries } from '../../plan/identity.ts';
import type { Placement } from './place-outputs.ts';
import { reportOutcome } from './step-reports.ts';

/** Compiles every source, and then links. What a program needs is known only once every object's symbols are. */
export async function makeProducts(
  project: Project,
  sources: Source[],
  setting: BuildSetting,
  engine: Engine,
  { beforeLinking, whileLinking }: { beforeLinking: () => Promise<void>; whileLinking: () => void },
  context: Context,
): Promise<Product[]> {
  const selector = selectorFor(setting.targets);
  const forLibrary = buildsLibrary(project, sources);
  const runtime = runtimeModuleSteps(runtimeModulesBehind(sources), setting);
  const alongside = [...runtime, ...(needsGuard(setting) ? guardSteps(selector, setting) : [])];
  const surveys = await compileSources(sources, { forLibrary, alongside }, setting, engine, context);
  const index = new SymbolIndex(surveys);
  const diagnostics: Diagnostic[] = [...surveys].flatMap(([{ path: file }, { obstacle }]) =>
    obstacle
      ? warningAt({ file }, `This file is built only for ${floorOf(setting.targets).name}, because ${obstacle}.`)
      : [],
  );
  const referred = findProducts(project, sources, index, diagnostics);
  leaveMainsToHosts(referred, index);
  diagnostics.push(...findMisfitCalls(referred, index));
  const libraries = new OutsideLibraries([...index.names()], project, setting, context);
  const unreferenced = new UnreferencedSources(referred, index, libraries);
  let products = diagnostics.some(({ severity }) => severity === 'error') ? referred : unreferenced.addToProducts();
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
    const linking = runLinks(links, { products, index, unreferenced }, engine, context);
    whileLinking();
    if (await linking) return products;
    products = unreferenced.addToProducts();
    report(context, unreferenced.takeWarnings());
  }
}

/** Returns false if the only links that failed may do without the files that were at fault. */
async function runLinks(
  links: Step[],
  { products, index, unreferenced }: { products: Product[]; index: SymbolIndex; unreferenced: UnreferencedSources },
  engine: Engine,
  context: Context,
): Promise<boolean> {
  const missing = new Set<string>();
  let [mayRetry, hasFailed] = [false, false];
  const isDone = await engine.run(links, (step, outcome) => {
    if (outcome.status !== 'failed') return reportOutcome(step, outcome, context);
    const product = products.find((each) => linkedFile(each).step === step.id);
    if (product && unreferenced.withdraw(product, outcome.log)) {
      mayRetry = true;
      return;
    }
    hasFailed = true;
    const absent = findMissingLibraries(outcome.log);
    for (const library of absent) missing.add(library);
    if (absent.length > 0) return;
    const explained = product ? explainLinkFailure(outcome.log, product, index) : [];
    if (explained.length > 0) report(context, explained);
    else reportOutcome(step, outcome, context);
  });
  if (!hasFailed && (isDone || mayRetry)) return !mayRetry;
  throw missing.size > 0 ? missingLibraryError([...missing]) : new BuildError([]);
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
