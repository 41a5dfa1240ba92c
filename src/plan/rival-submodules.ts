import type { Source } from '../project/modules/module-graph.ts';
import { groupBy } from '../support/collections.ts';
import { type Diagnostic, warningAt } from '../support/diagnostic.ts';
import type { Survey } from '../unified/survey.ts';

/**
 * An fpm package may hold two submodules that implement the same procedures, say for old and new compilers. fpm archives both, and
 * the linker takes the first. So the others are taken out of `surveys`.
 */
export function dropRivalSubmodules(surveys: Map<Source, Survey>): Diagnostic[] {
  const submodules = [...surveys].filter(
    ([{ scope, units }, { defined }]) =>
      scope && defined.length > 0 && units.parents.length > 0 && units.parents.length === units.defines.length,
  );
  const rivals = groupBy(
    submodules,
    ([{ scope }, { defined }]) => `${scope!.owners.join()} ${defined.toSorted().join()}`,
  );
  return [...rivals.values()].flatMap(([first, ...others]) =>
    others.map(([source]) => {
      surveys.delete(source);
      const message = `This file is left out, because ${first![0].path} implements the same procedures. Exclude the one that is not wanted.`;
      return warningAt({ file: source.path }, message);
    }),
  );
}
