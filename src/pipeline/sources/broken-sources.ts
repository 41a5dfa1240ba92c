import type { Outcome, Step } from '../../engine/step.ts';
import type { OutsideLibraries } from '../../plan/outside-libraries.ts';
import { isApplication, isLibrary, isLibrarySource, type Product } from '../../plan/products.ts';
import type { SymbolIndex } from '../../plan/symbols.ts';
import type { Project } from '../../project/model.ts';
import { type Source, withImported } from '../../project/modules/module-graph.ts';
import { offerOf } from '../../project/scan/offered-names.ts';
import { addTo, memoize, reachable } from '../../support/collections.ts';
import { type Context, report } from '../../support/context.ts';
import { type Diagnostic, formatPlace, warningAt } from '../../support/diagnostic.ts';
import { count } from '../../support/wording.ts';
import { reportOutcome } from '../build/step-reports.ts';
import { type Complaint, complaintsIn, type ErrorReport } from './error-report.ts';
import type { ScannedSource } from '../../project/scan/scan-source.ts';
import { isTemplate } from '../../project/discovery/templates.ts';

const MOST_WARNINGS = 10;

/**
 * The sources that cannot be compiled. Their errors are held back until it is known whether an output needs them: if one
 * does the build fails, and if none does they are left out.
 */
export class BrokenSources {
  readonly #project: Project;
  readonly #errors: ErrorReport;
  readonly #context: Context;
  /** What is wrong with each source that is at fault itself, by its path. */
  readonly #complaints = new Map<string, Complaint[]>();
  /** Those, and the sources that use their modules, once they have been taken out of the build. */
  readonly #removed = new Map<string, Source>();
  /** Their compiler was killed, which says nothing against them. */
  readonly #interrupted = new Set<string>();

  constructor(project: Project, errors: ErrorReport, context: Context) {
    this.#project = project;
    this.#errors = errors;
    this.#context = context;
  }

  has(file: string): boolean {
    return this.#complaints.has(file);
  }

  /** The first stage that a source fails in has the cause. */
  add(file: string, ...complaints: Complaint[]): void {
    if (!this.has(file)) this.#complaints.set(file, complaints);
  }

  /** Holds back the errors of a source's step, and shows all else. */
  readonly take = (step: Step, outcome: Outcome): void => {
    if (outcome.status !== 'failed' || !step.source) return reportOutcome(step, outcome, this.#context);
    this.add(step.source, ...complaintsIn(step, outcome, this.#context));
    if (outcome.ending.includes('killed')) this.#interrupted.add(step.source);
  };

  /** Shows a source's errors without waiting for the other compiles, if the build cannot do without it. */
  showIfCertain(source: Source, all: Source[]): void {
    if (this.has(source.path) && this.#isRequired(source, all)) this.#show([source]);
  }

  /** The sources that can be compiled. It throws if one of the others is plainly part of an output. */
  without(sources: Source[]): Source[] {
    if (this.#complaints.size === 0) return sources;
    const users = new Map<Source, Source[]>();
    for (const source of sources) for (const { from } of source.imports) addTo(users, from, source);
    const faulty = sources.filter(({ path }) => this.has(path));
    const lost = reachable(faulty, (source) => users.get(source) ?? []);
    for (const source of lost) this.#removed.set(source.path, source);

    const required = [...lost].filter((source) => this.#isRequired(source, sources));
    // Which external procedures are needed is not known yet, so their errors are shown too.
    const callable = [...lost].filter(
      (source) => this.#offerOf(source).names.length > 0 || source.units.parents.length > 0,
    );
    if (required.length > 0) throw this.#failure([...required, ...callable]);
    return sources.filter((source) => !lost.has(source));
  }

  /** The linker's names that the sources left out would have defined. */
  names(): string[] {
    return [...this.#removed.values()].flatMap((source) => this.#offerOf(source).names);
  }

  /** Throws if a product would be another with a source that was taken out, and warns of those sources if not. */
  settle(products: Product[], index: SymbolIndex, libraries: OutsideLibraries): void {
    if (this.#removed.size === 0) return;
    const members = new Set(products.flatMap((product) => product.members));
    const wanted = new Set([
      ...[...members]
        .map((source) => index.surveyOf(source))
        .flatMap(({ needed, optional, weak }) => [...needed, ...optional, ...weak]),
      ...products.flatMap((product) => (isLibrary(product) ? [] : libraries.callbacksOf(product))),
    ]);
    const used = new Set([...members].flatMap((source) => [...index.modulesBehind(source)]));
    const hasWholeLibrary = products.some((product) => isLibrary(product) && !product.listed);
    const needed = [...this.#removed.values()].filter((source) => {
      const { names, actsUnasked } = this.#offerOf(source);
      return (
        actsUnasked ||
        names.some((name) => wanted.has(name)) ||
        ancestorsOf(source).some((ancestor) => used.has(ancestor)) ||
        (hasWholeLibrary && isLibrarySource(source))
      );
    });
    if (needed.length > 0) throw this.#failure(needed);
    report(this.#context, this.#warnings());
  }

  /** For a stage that cannot go on without every source. */
  stopIfAny(sources: ScannedSource[]): void {
    if (this.#complaints.size === 0) return;
    this.#show(sources);
    throw this.#errors.failure();
  }

  readonly #offerOf = memoize(offerOf);

  #isRequired(source: Source, all: Source[]): boolean {
    const { programs, libraries } = this.#project;
    // fpm and Visual Studio list their sources.
    if (source.scope || this.#interrupted.has(source.path) || mayHideTest(source)) return true;
    const isWhole = libraries.length > 0 ? libraries.some(({ sources }) => !sources) : !this.#hasApplication(all);
    return (
      this.#offerOf(source).isProgram ||
      programs.some(({ main }) => main === source.path) ||
      this.#isListed(source) ||
      (isWhole && isLibrarySource(source))
    );
  }

  #isListed({ path }: Source): boolean {
    const { programs, libraries } = this.#project;
    return [...programs, ...libraries].some(({ sources }) => sources?.includes(path));
  }

  readonly #hasApplication = memoize((all: Source[]): boolean =>
    all.some(
      (source) =>
        isApplication(source) &&
        (source.units.program ?? source.language !== 'fortran') &&
        this.#offerOf(source).isProgram,
    ),
  );

  #failure(needed: Source[]): Error {
    this.#show([...withImported(needed)]);
    return this.#errors.failure();
  }

  #show(sources: ScannedSource[]): void {
    this.#errors.show(
      sources.flatMap((source) =>
        this.has(source.path) ? { source, complaints: this.#complaints.get(source.path)! } : [],
      ),
    );
  }

  #warnings(): Diagnostic[] {
    const faulty = [...this.#removed.keys()].filter((file) => this.has(file));
    const warnings = faulty.slice(0, MOST_WARNINGS).map((file) => {
      const cause = this.#errors.causeIn(this.#complaints.get(file)!);
      const where = cause.file && (cause.file !== file || cause.line) ? `${formatPlace(cause)}: ` : '';
      return warningAt(
        { file },
        `This file is left out, because nothing needs it and it cannot be compiled. ${where}${cause.message}`,
      );
    });
    const others = this.#removed.size - warnings.length;
    if (others > 0)
      warnings.at(-1)!.message +=
        `\nFor this or a like reason, ${count(others, 'more file is', 'more files are')} left out.`;
    return warnings;
  }
}

/** A template or a missing header may have held the main program, and a test must never vanish. */
function mayHideTest({ isTest, path, units }: Source): boolean {
  return isTest && (isTemplate(path) || units.defines.length + units.routines.length === 0);
}

/** The sources of the modules that a submodule extends. */
function ancestorsOf(source: Source): Source[] {
  return [...reachable([source], ({ imports }) => imports.flatMap(({ isParent, from }) => (isParent ? from : [])))];
}
