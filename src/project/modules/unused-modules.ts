import { addTo, reachable } from '../../support/collections.ts';
import type { ScannedSource } from '../scan/scan-source.ts';

/**
 * Leaves out the modules of dependencies that nothing uses, as fpm does. Packages count on that: such a module may need
 * another version of a package than the one that the project chose.
 */
export function withoutUnusedModules(sources: ScannedSource[]): ScannedSource[] {
  const isOptional = ({ isDependency, units }: ScannedSource): boolean =>
    isDependency === true && units.defines.length > 0 && !units.hasGlobalNames;
  if (!sources.some(isOptional)) return sources;

  // A module's name leads to its file and to those of its submodules.
  const holders = new Map<string, ScannedSource[]>();
  for (const source of sources)
    for (const { name } of source.units.defines) addTo(holders, name.split('@')[0]!, source);
  const needed = reachable(
    sources.filter((source) => !isOptional(source)),
    ({ units: { uses, defines } }) =>
      [...uses, ...defines].flatMap(({ name }) => holders.get(name.split('@')[0]!) ?? []),
  );
  return sources.filter((source) => needed.has(source));
}
