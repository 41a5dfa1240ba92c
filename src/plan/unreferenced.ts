import type { Source } from '../project/modules/module-graph.ts';
import { nearestTo, preferring } from '../project/modules/nearest.ts';
import { addTo, unique } from '../support/collections.ts';
import { type Diagnostic, warningAt } from '../support/diagnostic.ts';
import { linkerWords } from './link-flags.ts';
import type { OutsideLibraries } from './outside-libraries.ts';
import { parallelismOf } from './parallelism.ts';
import { exportsNames } from './plug-ins.ts';
import { isLibrary, type Product } from './products.ts';
import { spareSources } from './spare-sources.ts';
import { definedTwice, describeSymbol, type SymbolIndex } from './symbols.ts';

/**
 * Gives each program the sources that take effect though it never refers to them: constructors, what libraries call back, and
 * what it offers to plug-ins. A program links without them, so one that does not fit is left out and never fails the build.
 */
export class UnreferencedSources {
  readonly #products: Product[];
  readonly #index: SymbolIndex;
  readonly #libraries: OutsideLibraries;
  /** What the linker has refused, by the product's path. */
  readonly #withdrawn = new Map<string, Source[]>();
  readonly #said = new Set<string>();
  readonly #warnings: Diagnostic[] = [];

  constructor(products: Product[], index: SymbolIndex, libraries: OutsideLibraries) {
    this.#products = products;
    this.#index = index;
    this.#libraries = libraries;
  }

  addToProducts(): Product[] {
    return this.#products.map((product) => {
      const members = inStartUpOrder(
        isLibrary(product) ? product.members : this.#membersOf(product),
        product,
        this.#index,
      );
      // Only its own calls make a program one that needs a launcher.
      const { linksMpi, usesOpenmp } = parallelismOf(members, this.#index);
      const parallelism = { ...product.parallelism, linksMpi: linksMpi || product.parallelism.linksMpi, usesOpenmp };
      return { ...product, members, parallelism };
    });
  }

  /** Takes back the added sources that a failed link's log blames. Returns whether there were any. */
  withdraw(product: Product, log: string): boolean {
    const referred = new Set(this.#products.find(({ path }) => path === product.path)!.members);
    const complaints = [...log.matchAll(/(undefined reference to|multiple definition of) [`'](.+?)'/g)];
    let isWithdrawn = false;
    for (const source of product.members.filter((member) => !referred.has(member))) {
      const { needed, defined } = this.#index.surveyOf(source);
      const [, complaint, name] =
        complaints.find(([, what, symbol]) =>
          (what!.startsWith('undefined') ? needed : defined).some((each) => isShownAs(each, symbol!)),
        ) ?? [];
      if (!name) continue;
      const reason = complaint!.startsWith('undefined')
        ? `nothing defines ${describeSymbol(name)}, which it uses. Add that routine's source or library`
        : `a library also defines ${describeSymbol(name)}. Remove one of them`;
      this.#warn(
        source,
        `This file is left out of programs that do not call it, because ${reason}, or add the file to "exclude" in fortran-build.toml.`,
      );
      addTo(this.#withdrawn, product.path, source);
      isWithdrawn = true;
    }
    return isWithdrawn;
  }

  takeWarnings(): Diagnostic[] {
    return this.#warnings.splice(0);
  }

  #membersOf(program: Product): Source[] {
    let { members } = program;
    // What is added may want more, as a constructor's weak reference does.
    for (let spare = spareSources(program, this.#products, this.#index); spare.length > 0;) {
      const wanted = this.#wanted(spare, members, program);
      if (wanted.length === 0) break;
      members = this.#adopt(wanted, members, program);
      const settled = new Set([...wanted, ...members]);
      spare = spare.filter((source) => !settled.has(source));
    }
    return members;
  }

  #wanted(spare: Source[], members: Source[], program: Product): Source[] {
    const index = this.#index;
    const surveys = members.map((source) => index.surveyOf(source));
    const defined = new Set(surveys.flatMap((survey) => survey.defined));
    const weak = new Set(surveys.flatMap((survey) => survey.weak));
    const mentioned = new Set([
      ...surveys.flatMap(({ needed, optional }) => [...needed, ...optional]),
      ...weak,
      ...namesInFlags(program.linking.flags),
    ]);
    const isSpare = new Set(spare);
    const providers = (names: Iterable<string>): Source[] =>
      [...names].flatMap((name) => {
        if (defined.has(name)) return [];
        const offers = index.providersOf(name).filter((source) => isSpare.has(source));
        // Only a strong definition replaces a weak one.
        const better = weak.has(name)
          ? offers.filter((source) => index.surveyOf(source).defined.includes(name))
          : offers;
        return this.#choose(name, better, program);
      });
    const called = providers([...mentioned, ...this.#libraries.callbacksOf(program)]);
    const unasked = spare.filter((source) => {
      const { runsUnasked, tables } = index.surveyOf(source);
      return runsUnasked || tables.some((table) => mentioned.has(`__start_${table}`));
    });
    const offered = exportsNames(program) ? providers(index.names()) : [];
    return unique([...called, ...unasked, ...offered]);
  }

  #choose(name: string, sources: Source[], { members: [main] }: Product): Source[] {
    const isStrong = (source: Source): boolean => this.#index.surveyOf(source).defined.includes(name);
    if (sources.length <= 1) return sources;
    const best = nearestTo(main!.path, preferring(sources, isStrong), (source) => source.path);
    if (best.length === 1 || !best.some(isStrong)) return best.slice(0, 1);
    this.#warn(best[0]!, `Libraries and plug-ins cannot call this file. ${definedTwice(name, best)}`);
    return [];
  }

  /** Adds as many as fit, with all that they need. Halving finds the few that do not without a trial for each. */
  #adopt(wanted: Source[], members: Source[], program: Product): Source[] {
    const trial = this.#index.closure([...members, ...wanted], program.sees);
    if (trial.problems.length === 0 && this.#fits(trial.members, members.length, program)) return trial.members;
    if (wanted.length === 1) return members;
    const half = wanted.length >> 1;
    return this.#adopt(wanted.slice(half), this.#adopt(wanted.slice(0, half), members, program), program);
  }

  /** A source that needs a part of another program is a part of that program. */
  #fits(members: Source[], firstAdded: number, program: Product): boolean {
    const index = this.#index;
    const all = new Set(members);
    const withdrawn = this.#withdrawn.get(program.path) ?? [];
    const isOutOfReach = (name: string): boolean =>
      index.providersOf(name).length > 0 && !index.providersOf(name).some((source) => all.has(source));
    const added = members.slice(firstAdded);
    // A library's callback may use the MPI that the library starts.
    const mayUseMpi = program.parallelism.linksMpi || program.linking.libraries.length > 0;
    return (
      (mayUseMpi || !parallelismOf(added, index).linksMpi) &&
      !added.some(
        (source) =>
          withdrawn.includes(source) || index.hasMain(source) || index.surveyOf(source).needed.some(isOutOfReach),
      )
    );
  }

  /** One warning for a file is enough, however many programs and names it concerns. */
  #warn({ path: file }: Source, message: string): void {
    if (!this.#said.has(file)) this.#warnings.push(warningAt({ file }, message));
    this.#said.add(file);
  }
}

/** Constructors run, and tables are filled, in the order of the link. By hand that is the order of the files' names. */
function inStartUpOrder(members: Source[], product: Product, index: SymbolIndex): Source[] {
  const listed = new Set(product.listed);
  const isOrdered = (source: Source, position: number): boolean => {
    const { runsUnasked, tables } = index.surveyOf(source);
    return position > 0 && !listed.has(source) && (runsUnasked || tables.length > 0);
  };
  const sorted = members.filter(isOrdered).sort((one, other) => (one.path < other.path ? -1 : 1));
  return members.map((source, position) => (isOrdered(source, position) ? sorted.shift()! : source));
}

/** The names that flags such as -u and --wrap make the linker look for. */
function namesInFlags(flags: string[]): string[] {
  const options = /(?:^| )(?:-u ?|--?(undefined|require-defined|wrap|init|fini)[= ]|--defsym[= ]\w+=)(\w+)/g;
  return [...linkerWords(flags).join(' ').matchAll(options)].flatMap(([, option, name]) =>
    option === 'wrap' ? [`__wrap_${name}`, name!] : name!,
  );
}

/** The linker shows a C++ name as it was written. Its mangled form has the same last word, after that word's length. */
function isShownAs(symbol: string, shown: string): boolean {
  if (symbol === shown || !symbol.startsWith('_Z')) return symbol === shown;
  const word = /(\w+)\W*$/.exec(shown.replace(/[(<[].*/, ''))?.[1];
  return word !== undefined && symbol.includes(`${word.length}${word}`);
}
