import { legacyRuntime } from '../project/legacy-runtime.ts';
import { type Diagnostic, errorAt, warningAt } from '../support/diagnostic.ts';
import { listOf } from '../support/wording.ts';
import type { Product } from './products.ts';
import type { SymbolIndex } from './symbols.ts';

/** Vendors had both a function and a subroutine of these names. A CALL would link to our function, and set nothing. */
const ADVICE = {
  random: 'Add "use dflib, only: random".',
  time: 'Assign CLOCK() from DFPORT to the string instead.',
};

export function findCallsOfRuntimeFunctions(products: Product[], index: SymbolIndex): Diagnostic[] {
  // A library from elsewhere may have the subroutine.
  const sources = new Set(products.flatMap(({ members, linking }) => (linking.libraries.length > 0 ? [] : members)));
  return Object.entries(ADVICE).flatMap(([name, advice]) => {
    if (index.providersOf(`${name}_`).length > 0) return [];
    const call = new RegExp(`^(?:[^!'"]*[\\s);])?call\\s*${name}\\s*\\(`, 'i');
    const callers = [...sources].filter((source) => index.surveyOf(source).needed.includes(`${name}_`));
    return callers.flatMap(({ path: file, files, form }) => {
      const lines = files.get(file)!.bytes.toString('latin1').split('\n');
      const line = lines.findIndex((text) => call.test(text) && !(form === 'fixed' && /^[c*]/i.test(text))) + 1;
      const upper = name.toUpperCase();
      const message = `CALL ${upper} has no subroutine to call: with no USE, ${upper} is a function. ${advice}`;
      return line > 0 ? errorAt({ file, line }, message) : [];
    });
  });
}

export function wideKindsWarning(symbols: string[]): string {
  const names = listOf(symbols.map((symbol) => symbol.replace(/_$/, '').toUpperCase()));
  return `With no USE, the portability library takes 4-byte numbers in ${names}, but the default kinds are 8 bytes here. Add "use ifport".`;
}

/** An external cannot see the kinds of its arguments. */
export function findWideCallsOfRuntime(products: Product[], index: SymbolIndex): Diagnostic[] {
  return [...new Set(products.flatMap(({ members }) => members))].flatMap((source) => {
    const isWide = source.flags.some((flag) => /^-fdefault-(real|integer)-8$/.test(flag));
    if (!isWide || source.runtimeModules.some((name) => !name.startsWith('fortran_build'))) return [];
    const isOurs = (name: string): boolean =>
      name.endsWith('_') && index.providersOf(name).length === 0 && legacyRuntime().withSymbol(name) !== undefined;
    const called = index.surveyOf(source).needed.filter(isOurs);
    return called.length > 0 ? warningAt({ file: source.path }, wideKindsWarning(called)) : [];
  });
}
