import { legacyRuntime, needsCairo, partsDefining, type RuntimePart } from '../compile/runtime/legacy-runtime.ts';
import { type Source, withImported } from '../project/modules/module-graph.ts';
import { unique } from '../support/collections.ts';
import { isLibrary, type Product } from './products.ts';
import type { SymbolIndex } from './symbols.ts';

export interface RuntimeNeeds {
  /** All that the product may need. */
  parts: RuntimePart[];
  /** Those that a library holds even if it never calls them, because its modules hand them on to its users. */
  exported: RuntimePart[];
}

/** An external procedure's name, or one from the runtime's own modules and C files. */
const MAY_BE_OURS = /_$|fortran_build/;

/** The runtime's modules that `sources` use, themselves or through the project's modules. */
export function runtimeModulesBehind(sources: Source[]): string[] {
  const readers = withImported(sources);
  return unique([...readers].flatMap(({ runtimeModules }) => runtimeModules));
}

export function runtimeNeedsOf(product: Product, index: SymbolIndex): RuntimeNeeds {
  const surveys = product.members.map((source) => index.surveyOf(source));
  const modules = runtimeModulesBehind(product.members);
  const defined = new Set(surveys.flatMap((survey) => [...survey.defined, ...survey.weak]));
  const missing = unique(surveys.flatMap(({ needed }) => needed)).filter((name) => !defined.has(name));
  if (modules.length === 0 && !missing.some((name) => MAY_BE_OURS.test(name))) return { parts: [], exported: [] };

  const runtime = legacyRuntime();
  const called = partsDefining(missing);
  const handedOn = runtime.closure(isLibrary(product) ? modules.map((name) => runtime.withModule(name)!) : []);
  // A library that does not draw must not need cairo, though its DFLIB could.
  const exported = called.some(needsCairo)
    ? handedOn
    : handedOn.filter((part) => !runtime.closure([part]).some(needsCairo));
  return { parts: runtime.closure([...exported, ...called]), exported };
}

/** Whether a test that linked its shared library would get the runtime's version of a routine that the library defines. */
export function runtimeWouldShadowLibrary(test: Product, index: SymbolIndex): boolean {
  if (!test.library) return false;
  const offered = new Set(runtimeNeedsOf(test, index).parts.flatMap(({ symbols }) => symbols));
  return test.library.members.some((source) => index.surveyOf(source).defined.some((name) => offered.has(name)));
}
