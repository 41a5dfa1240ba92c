import path from 'node:path';
import { stricterDefaultsBehind } from '../../project/fpm/strict-defaults.ts';
import type { SourceSpec } from '../../project/model.ts';
import type { SourceTree } from '../../project/scan/source-tree.ts';
import { groupBy, unique } from '../../support/collections.ts';
import { type Context, note, report } from '../../support/context.ts';
import { type Diagnostic, errorAt, type Problem, withoutClues } from '../../support/diagnostic.ts';
import { BuildError } from '../../support/errors.ts';
import { count, listOf } from '../../support/wording.ts';
import { absentLibrary } from '../../toolchain/libraries/table.ts';
import { MissingToolError } from '../../toolchain/tools.ts';
import type { SystemLibraries } from '../prepare/system-libraries.ts';
import type { Outcome, Step } from '../../engine/step.ts';
import { reportOutcome } from '../build/step-reports.ts';

/** `text` is a tool's own rendering of the diagnostics, where a tool made them. */
export interface Complaint {
  diagnostics: Problem[];
  text?: string;
}

const MOST_FILES = 10;
/** What CMake and configure scripts make a file from. */
const CONFIGURED = ['.in', '.cmake', '.cmake.in', '.cmakein'];

/** Shows the errors of sources, with one error for one cause. */
export class ErrorReport {
  readonly #tree: SourceTree;
  readonly #libraries: SystemLibraries;
  readonly #context: Context;
  readonly #shown = new Set<string>();
  /** Our own errors wait for the end, when it is known how many files have each. */
  readonly #waiting: Problem[] = [];
  readonly #fpmKeys = new Set<string>();
  readonly #unshown: string[] = [];
  #logs = 0;

  constructor(tree: SourceTree, libraries: SystemLibraries, context: Context) {
    this.#tree = tree;
    this.#libraries = libraries;
    this.#context = context;
  }

  show(failures: { source: SourceSpec; complaints: Complaint[] }[]): void {
    for (const { source, complaints } of failures.filter(({ source }) => !this.#shown.has(source.path))) {
      this.#shown.add(source.path);
      for (const { diagnostics, text } of complaints) {
        if (text === undefined) this.#waiting.push(...diagnostics);
        else if (this.#logs++ < MOST_FILES) this.#context.emit({ type: 'diagnostics', diagnostics, text });
        else this.#unshown.push(source.path);
        for (const key of stricterDefaultsBehind(source, diagnostics, this.#tree)) this.#fpmKeys.add(key);
      }
    }
  }

  /** The first error, as `failure` would word it. */
  causeIn(complaints: Complaint[]): Diagnostic {
    const all = complaints.flatMap(({ diagnostics }) => diagnostics);
    return withoutClues(this.#explained(all.find(({ severity }) => severity === 'error') ?? all[0]!));
  }

  /** Shows what is left, and returns the error that ends the build. */
  failure(): Error {
    const problems = this.#waiting.splice(0).map((problem) => this.#explained(problem));
    const causes = groupBy(problems, ({ message, packages }) => packages?.join() ?? message);
    report(this.#context, [...causes.values()].map(asOne));
    if (this.#unshown.length > 0) {
      const some = this.#unshown.slice(0, 3);
      const message = `${count(this.#unshown.length, 'more file fails', 'more files fail')} to compile, such as ${listOf(some)}. Mend the errors above first, since the cause may be the same.`;
      report(this.#context, [errorAt(undefined, message)]);
    }
    if (this.#fpmKeys.size > 0)
      note(
        this.#context,
        `fpm's defaults are stricter than the compiler's. To lift those behind these errors, put ${listOf([...this.#fpmKeys].sort())} under [fortran] in fpm.toml.`,
      );
    const packages = unique(problems.flatMap((problem) => problem.packages ?? []));
    return packages.length > 0 ? new MissingToolError([], packages) : new BuildError([]);
  }

  /** Says where a missing module or header would come from, if that is known. */
  #explained(problem: Problem): Problem {
    if (!problem.absent) return problem;
    const { kind, name } = problem.absent;
    const subject = kind === 'module' ? `Module "${name}"` : `The file "${name}"`;
    const library = this.#libraries.absentOne((each) => (kind === 'module' ? each.modules : each.headers)?.test(name));
    if (library) {
      const { message, packages } = absentLibrary(subject, library, this.#libraries.mpi?.family);
      return { ...problem, message, packages };
    }
    const names = kind === 'module' ? [`${name}.f90`, `${name}.F90`] : [path.basename(name)];
    const [pattern] = names.flatMap((each) => CONFIGURED.flatMap((end) => this.#tree.endingIn(each + end)));
    if (!pattern) return problem;
    const message = `${subject} was not found, but ${pattern} is there to make it from. Run the project's configure step first, or make it in a [[step]] of fortran-build.toml.`;
    return { ...problem, message };
  }
}

function asOne(same: Problem[]): Diagnostic {
  const first = withoutClues(same[0]!);
  const others = unique(same.map(({ file }) => file)).length - 1;
  if (others === 0) return first;
  return { ...first, message: `${first.message} ${count(others, 'more file has', 'more files have')} this error.` };
}

/** What `reportOutcome` would say of a failed step. */
export function complaintsIn(step: Step, outcome: Outcome, context: Context): Complaint[] {
  const complaints: Complaint[] = [];
  reportOutcome(step, outcome, {
    ...context,
    emit: (event) => void (event.type === 'diagnostics' && complaints.push(event)),
  });
  return complaints;
}
