import { describeMisfit } from '../fortran/dialect/misfits.ts';
import { type Diagnostic, errorAt, warningAt } from '../support/diagnostic.ts';
import type { Product } from './products.ts';
import type { SymbolIndex } from './symbols.ts';

/** Calls that were left alone because the project seemed to have its own routine, which it then turned out to lack. */
export function findMisfitCalls(products: Product[], index: SymbolIndex): Diagnostic[] {
  const found = new Map<string, Diagnostic>();
  for (const { members, linking } of products) {
    for (const source of members) {
      for (const { name, ...place } of source.misfits) {
        if (index.providersOf(`${name}_`).length > 0 || !index.surveyOf(source).needed.includes(`${name}_`)) continue;
        const message = `${describeMisfit(name)} Add "use ifport, only: ${name}"`;
        found.set(
          `${name} ${place.file} ${place.line}`,
          linking.libraries.length > 0
            ? warningAt(place, `${message}, unless the routine is from a library of yours.`)
            : errorAt(place, `${message}.`),
        );
      }
    }
  }
  return [...found.values()];
}
