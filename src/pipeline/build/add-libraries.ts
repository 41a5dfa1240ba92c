import { partsDefining } from '../../compile/runtime/legacy-runtime.ts';
import type { OutsideLibraries } from '../../plan/outside-libraries.ts';
import type { Product } from '../../plan/products.ts';
import { describeSymbol, type SymbolIndex } from '../../plan/symbols.ts';
import { joinLinking, NO_LINKING } from '../../project/model.ts';
import type { Source } from '../../project/modules/module-graph.ts';
import { unique } from '../../support/collections.ts';
import { type Context, note, report } from '../../support/context.ts';
import { warningAt } from '../../support/diagnostic.ts';
import { type KnownLibrary, LIBRARIES } from '../../toolchain/libraries/table.ts';
import type { SystemLibraries } from '../prepare/system-libraries.ts';

interface Libraries {
  system: SystemLibraries;
  outside: OutsideLibraries;
}

/** Gives each product the known libraries that define what neither its sources nor its own libraries do. */
export async function addLibraries(
  products: Product[],
  index: SymbolIndex,
  libraries: Libraries,
  context: Context,
): Promise<void> {
  const announced = new Set<KnownLibrary>();
  for (const product of products) {
    const own = product.members[0]?.framework;
    if (own) product.linking = joinLinking([product.linking, own.linking]);
    if (own?.startsMpi) Object.assign(product.parallelism, { linksMpi: true, startsMpi: true });

    let added = NO_LINKING;
    let wanted = wantedBy(product, index, libraries);
    for (const library of libraries.system.candidates) {
      const likely = wanted.filter((name) => mayOwn(library, name));
      const found = likely.length > 0 && (await libraries.system.find(library));
      if (!found) continue;
      const linking = { flags: [], paths: found.paths, libraries: found.libraries };
      const given = libraries.outside.definedBy(linking, likely);
      const user = product.members.find((source) => index.surveyOf(source).needed.some((name) => given.has(name)));
      if (!user || !hasFittingKinds(library, user, [...given], context)) continue;

      wanted = wanted.filter((name) => !given.has(name));
      added = joinLinking([linking, added]);
      addParallelism(product, library);
      if (announced.has(library) || library === LIBRARIES.opencoarrays) continue;
      announced.add(library);
      const name = index.surveyOf(user).needed.find((each) => given.has(each))!;
      const flags = found.libraries.map((each) => (each.includes('/') ? each : `-l${each}`)).join(' ');
      note(context, `${library.title} is linked (${flags}), because ${user.path} uses ${describeSymbol(name)}.`);
    }
    product.linking = joinLinking([product.linking, added]);
  }
}

function mayOwn({ symbols, moreSymbols }: KnownLibrary, name: string): boolean {
  return symbols.test(name) || moreSymbols?.test(name) === true;
}

function wantedBy({ members, linking }: Product, index: SymbolIndex, { system, outside }: Libraries): string[] {
  const { candidates } = system;
  const isMember = new Set(members);
  const names = unique(members.flatMap((source) => index.surveyOf(source).needed)).filter(
    (name) =>
      !index.providersOf(name).some((source) => isMember.has(source)) &&
      candidates.some((library) => mayOwn(library, name)) &&
      partsDefining([name]).length === 0,
  );
  const given = names.length > 0 ? outside.definedBy(linking, names) : undefined;
  return names.filter((name) => !given!.has(name));
}

/** The system's libraries have 4-byte integers, and 4-byte reals in the routines that start with S or C. */
function hasFittingKinds(library: KnownLibrary, user: Source, names: string[], context: Context): boolean {
  const takesSingles = names.some((name) => /^[ip]?[sc]/.test(name));
  const flag = user.flags.find(
    (each) =>
      /^-f(default-integer-8|integer-4-)/.test(each) || (takesSingles && /^-f(default-real-|real-4-)/.test(each)),
  );
  if (!flag || !library.hasFixedKinds) return true;
  const message = `The system's ${library.title} is not linked, because with ${flag} this file may pass it numbers of the wrong size. Name a library that fits under "link" in fortran-build.toml.`;
  report(context, [warningAt({ file: user.path }, message)]);
  return false;
}

function addParallelism({ parallelism, members }: Product, library: KnownLibrary): void {
  if (library.mpi) parallelism.linksMpi = true;
  if (library.mpi === 'starts') parallelism.startsMpi = true;
  if (library !== LIBRARIES.opencoarrays) return;
  parallelism.hasImages = true;
  // Every main program of such a project starts the library, but one that has no coarrays would only repeat itself.
  parallelism.startsMpi ||= members.some(({ units }) => units.coarrays);
}
