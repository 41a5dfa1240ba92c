import { reachable } from '../../support/collections.ts';
import { STB } from '../../unified/elf/model.ts';
import { isHigherCopy, type StreamTable, streamsOfCopy } from '../../unified/stream-tables.ts';
import type { Routine } from './routines.ts';

/** The routines in neither list run only after a check of the CPU has chosen them. */
export interface Exposure {
  /** They run on whatever CPU the file is started on. */
  unguarded: Routine[];
  /** A check may or may not stand before them. */
  doubtful: Routine[];
}

/** As gfortran and flang spell the names of procedures. */
const FORTRAN_NAME = /^[a-z]\w*_$|^__\w+_MOD_\w+$|^_Q\w+$/;
/** As glibc, libgfortran, OpenBLAS and GCC's clones name the code for one kind of CPU. */
const VARIANT_NAME =
  /[._](s?sse[34]|avx|evex|fma|bmi|xop|arch_)|_(PRESCOTT|CORE2|PENRYN|DUNNINGTON|NEHALEM|SANDYBRIDGE|HASWELL|SKYLAKEX|COOPERLAKE|SAPPHIRERAPIDS|ATOM|NANO|OPTERON|BARCELONA|BOBCAT|BULLDOZER|PILEDRIVER|STEAMROLLER|EXCAVATOR|ZEN)/;

/** Sorts a file's routines by whether a check of the CPU stands between them and the start of the program. */
export function findExposure(routines: Routine[], tables: StreamTable[]): Exposure {
  const askers = routines.filter(({ asksCpu }) => asksCpu);
  if (askers.length === 0) return { unguarded: routines, doubtful: [] };

  const variants = new Set([
    ...askers.flatMap(({ pointsAt }) => [...pointsAt]),
    ...routines.filter((routine) => isNamedAsVariant(routine, tables)),
  ]);
  const isPlain = (routine: Routine): boolean => !routine.asksCpu && routine.symbols.length > 0;
  const unguarded = reachable(
    routines.filter((routine) => isPlain(routine) && isEntry(routine) && !variants.has(routine)),
    (routine) => usedBy(routine).filter((used) => isPlain(used) && !isNamedAsVariant(used, tables)),
  );

  // What no variant leads to may be reached through data, which is not followed.
  const behindVariants = reachable(variants, usedBy);
  const exposed = reachable(
    routines.filter((routine) => unguarded.has(routine) || !isPlain(routine) || !behindVariants.has(routine)),
    (routine) => (routine.asksCpu ? [...routine.calls] : usedBy(routine)),
  );
  return { unguarded: [...unguarded], doubtful: [...exposed].filter((routine) => !unguarded.has(routine)) };
}

function usedBy({ calls, pointsAt }: Routine): Routine[] {
  return [...calls, ...pointsAt];
}

function isNamedAsVariant({ symbols }: Routine, tables: StreamTable[]): boolean {
  const copies = symbols.filter(({ name }) => streamsOfCopy(name));
  if (copies.length > 0) return copies.every(({ name }) => isHigherCopy(name, tables));
  return symbols.some(({ name }) => VARIANT_NAME.test(name) && !FORTRAN_NAME.test(name.split('.')[0]!));
}

/** Fortran has no way to ask the CPU, so its procedures count even where only a type's table leads to them. */
function isEntry({ symbols, isExported }: Routine): boolean {
  return (
    isExported ||
    symbols.some(
      ({ name, binding }) =>
        name === 'main' || streamsOfCopy(name) !== undefined || (binding !== STB.LOCAL && FORTRAN_NAME.test(name)),
    )
  );
}
