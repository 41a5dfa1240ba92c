import path from 'node:path';
import { isInExampleFolder, isVisible } from '../project/model.ts';
import type { Source } from '../project/modules/module-graph.ts';
import { isRetired } from '../project/modules/nearest.ts';
import { loadsPlugIns } from './plug-ins.ts';
import { isLibrary, type Product } from './products.ts';
import type { SymbolIndex } from './symbols.ts';

/** The sources that a program does not refer to, and that belong to nothing else. A link by hand would have them. */
export function spareSources(program: Product, products: Product[], index: SymbolIndex): Source[] {
  const members = new Set(program.members);
  const main = program.members[0]!;
  const isHost = loadsPlugIns(program, index);
  const keepsItsSources = (other: Product): boolean =>
    !isLibrary(other) ||
    (other.kind === 'shared-library' && (isHost || !other.listed?.some((source) => members.has(source))));
  const claimed = new Set(products.filter(keepsItsSources).flatMap(({ listed }) => listed ?? []));
  const homes = new Set(program.members.map((source) => index.programFolderOf(source)));
  const isAtHome = (source: Source): boolean => {
    const home = index.programFolderOf(source);
    return home === undefined || home === '.' || homes.has(home) || main.path.startsWith(`${home}/`);
  };
  // Another package or project counts only where the program uses it.
  const partOf = (source: Source): string | undefined =>
    source.scope?.owners.join() ?? (source.isDependency ? path.dirname(source.path) : undefined);
  const parts = new Set([undefined, ...program.members.map(partOf)]);

  return index
    .sources()
    .filter(
      (source) =>
        !members.has(source) &&
        !claimed.has(source) &&
        !index.hasMain(source) &&
        isVisible(source, program.sees) &&
        (main.isTest || !source.isTest) &&
        [isInExampleFolder, isRetired].every((isApart) => isApart(main.path) || !isApart(source.path)) &&
        isAtHome(source) &&
        parts.has(partOf(source)),
    );
}
