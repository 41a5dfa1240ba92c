import type { Engine } from '../../engine/engine.ts';
import type { Step } from '../../engine/step.ts';
import { linkedFile } from '../../plan/link.ts';
import { explainLinkFailure, findMissingLibraries, missingLibraryError } from '../../plan/link-errors.ts';
import type { Product } from '../../plan/products.ts';
import { describeSymbol, type SymbolIndex } from '../../plan/symbols.ts';
import type { UnreferencedSources } from '../../plan/unreferenced.ts';
import { unique } from '../../support/collections.ts';
import { type Context, report } from '../../support/context.ts';
import type { Diagnostic } from '../../support/diagnostic.ts';
import { BuildError } from '../../support/errors.ts';
import { absentLibrary, type KnownLibrary } from '../../toolchain/libraries/table.ts';
import { MissingToolError } from '../../toolchain/tools.ts';
import type { SystemLibraries } from '../prepare/system-libraries.ts';
import { reportOutcome } from './step-reports.ts';

interface Linked {
  products: Product[];
  index: SymbolIndex;
  unreferenced: UnreferencedSources;
  system: SystemLibraries;
}

/** Returns false if the only links that failed may do without the files that were at fault. */
export async function runLinks(links: Step[], linked: Linked, engine: Engine, context: Context): Promise<boolean> {
  const { products, index, unreferenced } = linked;
  const missing = new Set<string>();
  /** One error for a name is enough, however many programs lack it. */
  const undefinedNames = new Map<string, Diagnostic>();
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
    const explained = product ? [...explainLinkFailure(outcome.log, product, index)] : [];
    for (const [name, error] of explained) if (!undefinedNames.has(name)) undefinedNames.set(name, error);
    if (explained.length === 0) reportOutcome(step, outcome, context);
  });
  if (!hasFailed && (isDone || mayRetry)) return !mayRetry;
  const failure = reportUndefined(undefinedNames, linked, context);
  throw missing.size > 0 ? missingLibraryError([...missing]) : failure;
}

/** All the names of a library that is not installed make one error. */
function reportUndefined(errors: Map<string, Diagnostic>, { system, index }: Linked, context: Context): Error {
  const absent = new Map<KnownLibrary, MissingToolError>();
  const others: [string, Diagnostic][] = [];
  for (const [name, error] of errors) {
    const library = index.providersOf(name).length === 0 && system.absentOne(({ symbols }) => symbols.test(name));
    const place = error.file === undefined ? undefined : { file: error.file, line: error.line };
    if (!library) others.push([name, error]);
    else if (!absent.has(library))
      absent.set(library, absentLibrary(describeSymbol(name), library, system.mpi?.family, place));
  }
  const isOthers = ([name]: [string, Diagnostic]): boolean =>
    ![...absent.keys()].some(({ moreSymbols }) => moreSymbols?.test(name));
  const failures = [...absent.values()];
  report(context, [
    ...failures.flatMap(({ diagnostics }) => diagnostics),
    ...others.filter(isOthers).map(([, error]) => error),
  ]);
  return failures.length > 0
    ? new MissingToolError([], unique(failures.flatMap(({ packages }) => packages)))
    : new BuildError([]);
}
