import { examine, requireDumps } from '../../analysis/examine.ts';
import type { FileFacts } from '../../analysis/facts/model.ts';
import type { Summary } from '../../analysis/model.ts';
import { joinLinks, type Linked, readLinkInputs } from '../../analysis/program/link-inputs.ts';
import { summarize } from '../../analysis/program/summarize.ts';
import { encodeRecord, SUMMARY_SECTION } from '../../analysis/section.ts';
import type { Engine } from '../../engine/engine.ts';
import type { Step } from '../../engine/step.ts';
import type { SourceLine } from '../../fortran/lines.ts';
import type { Target } from '../../options/target-table.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { compileStep } from '../../plan/compile.ts';
import { linkedFile } from '../../plan/link.ts';
import { isLibrary, type Product } from '../../plan/products.ts';
import { addSectionStep } from '../../plan/unify.ts';
import { expandIncludes } from '../../compile/expand-includes.ts';
import { IncludeSearch } from '../../project/scan/include-search.ts';
import { surroundingsIn } from '../../project/scan/source-request.ts';
import type { Source } from '../../project/modules/module-graph.ts';
import { addTo, unique } from '../../support/collections.ts';
import { BuildError, UsageError } from '../../support/errors.ts';
import { didYouMean } from '../../support/wording.ts';
import { buildsLibrary } from '../build/make-products.ts';
import type { Placement } from '../build/place-outputs.ts';
import type { LoadedProject } from '../sources/scan.ts';

export { requireDumps };

/** Summarizes what a build has made, for -Msummary and for `analyze`. */
export class Analyst {
  readonly #loaded: LoadedProject;
  readonly #sources: Source[];
  readonly #setting: BuildSetting;
  readonly #engine: Engine;

  constructor(loaded: LoadedProject, sources: Source[], setting: BuildSetting, engine: Engine) {
    this.#loaded = loaded;
    this.#sources = sources;
    this.#setting = setting;
    this.#engine = engine;
  }

  /** The placements, with a summary in each product that has a source compiled with -Msummary. */
  async embedSummaries(products: Product[], placements: Placement[]): Promise<Placement[]> {
    const wanted = products.filter(({ members }) => members.some(({ pgi }) => pgi?.summary));
    const facts = await this.#examine(unique(wanted.flatMap(({ members }) => members)), []);
    const steps = new Map(
      wanted.map((product) => {
        const records =
          product.kind === 'static-library'
            ? product.members.map((source) => facts.get(source)!)
            : [summarize(product.name, this.#linkOf(product, facts))];
        return [product.path, addSectionStep(linkedFile(product), SUMMARY_SECTION, records.map(encodeRecord))];
      }),
    );
    await this.#run([...steps.values()]);
    return placements.map((each) => ({
      ...each,
      from: { ...each.from, step: steps.get(each.path)?.id ?? each.from.step },
    }));
  }

  /** The whole project, or the product called `only`, with each loop's fate under each target. */
  async analyze(products: Product[], only: string | undefined): Promise<Summary> {
    const { targets } = this.#setting;
    const product = only === undefined ? undefined : productNamed(only, products);
    const facts = await this.#examine(product?.members ?? this.#sources, targets);
    const summary = product
      ? summarize(product.name, this.#linkOf(product, facts))
      : this.#summarizeAll(products, facts);
    return { ...summary, targets: targets.map(({ name }) => name) };
  }

  #summarizeAll(products: Product[], facts: Map<Source, FileFacts>): Summary {
    const productsOf = new Map<FileFacts, Product[]>();
    for (const product of products)
      for (const source of product.members) addTo(productsOf, facts.get(source)!, product);
    const libraries = products.filter(isLibrary);
    // Two programs may each have a routine of the same name. What is in no product may still call the others.
    const areLinked = (caller: FileFacts, callee: FileFacts): boolean =>
      !productsOf.has(caller) ||
      (productsOf.get(callee) ?? []).some(
        (product) => productsOf.get(caller)!.includes(product) || libraries.includes(product),
      );
    const links = products.map((product) => this.#linkOf(product, facts));
    return summarize(this.#loaded.project.name, joinLinks([...facts.values()], links), areLinked);
  }

  #linkOf(product: Product, facts: Map<Source, FileFacts>): Linked {
    const files = product.members.map((source) => facts.get(source)!);
    const file = linkedFile(product);
    const outside = new Map(this.#engine.filesReadBy(file.step).map((input) => [input, undefined]));
    const links =
      product.kind === 'static-library'
        ? []
        : [readLinkInputs(this.#engine.read(file).bytes, outside, this.#loaded.tree.files)];
    // A file that is linked for its modules may have a main program too, which then never runs.
    const withoutMain = (each: FileFacts): FileFacts =>
      each.symbols.some(({ name }) => name === 'main')
        ? { ...each, symbols: each.symbols.filter(({ name }) => name !== 'main') }
        : each;
    if (!isLibrary(product)) return joinLinks([files[0]!, ...files.slice(1).map(withoutMain)], links);
    const entryPoints = files.flatMap(({ symbols }) => symbols.flatMap(({ name, isGlobal }) => (isGlobal ? name : [])));
    return joinLinks(files, [
      ...links,
      { files: [], otherObjects: [], libraries: [], entryPoints, hasOpaqueCode: true },
    ]);
  }

  async #examine(sources: Source[], loopTargets: Target[]): Promise<Map<Source, FileFacts>> {
    // A profile knows its loops by lines, which the analysis numbers differently.
    const setting = { ...this.#setting, feedback: undefined, coverage: false };
    const forLibrary = buildsLibrary(this.#loaded.project, this.#sources);
    const examinations = sources.map((source) => {
      const compileFor = (target: Target): Step => compileStep(source, target, forLibrary, setting);
      return examine({
        name: source.path,
        language: source.language,
        lines: source.language === 'fortran' ? this.#linesOf(source) : [],
        compile: compileFor(setting.targets[0]!),
        compilesByTarget: new Map(loopTargets.map((target) => [target.name, compileFor(target)])),
      });
    });
    await this.#run(examinations.flatMap(({ steps }) => steps));
    return new Map(sources.map((source, index) => [source, examinations[index]!.read(this.#engine)]));
  }

  /** The scanner has found these includes before, so there is nothing to report. */
  #linesOf(source: Source): SourceLine[] {
    const { tree } = this.#loaded;
    const search = new IncludeSearch(source, tree, this.#setting.compiler.systemFolders);
    return expandIncludes(source.request, source.text.bytes, surroundingsIn(tree, search)).lines;
  }

  async #run(steps: Step[]): Promise<void> {
    if (!(await this.#engine.run(steps))) throw new BuildError([]);
  }
}

function productNamed(name: string, products: Product[]): Product {
  // A program and a library often share the project's name.
  const namesakes = products.filter((product) => product.name === name);
  const product = namesakes.find((each) => !isLibrary(each)) ?? namesakes[0];
  if (product) return product;
  const names = products.map((each) => each.name);
  throw new UsageError(`The project has no program, test or library called "${name}".${didYouMean(name, names)}`);
}
