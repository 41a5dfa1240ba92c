// The drivers load this file at every start, and the rest of the folder only for a source that needs it.
import { ABILITIES, type Family } from '../back-ends.ts';
import type { SourceLine } from '../lines.ts';
import type { Statement } from '../statements.ts';
import type { ModuleReader } from '../symbols/library.ts';
import { type ParsedStatement, readStructure } from '../syntax/structure.ts';

export interface ParallelSetting {
  family: Family;
  /** `serial` checks the directives and obeys none, and `f90` does not read them. */
  hpf?: 'parallel' | 'serial' | 'f90';
  cmFortran?: boolean;
  /** Whether loops with no directive are tried, how deep, and whether real sums may be reordered. */
  autopar?: { levels: number; reorders: boolean };
  /** `offload` leaves the directives to GCC. */
  openacc?: 'multicore' | 'host' | 'offload';
  /** Whether only loops with a directive are tried in a PARALLEL construct. */
  needsLoopDirectives?: boolean;
  /** Whether local variables are static: by -fno-automatic, or by a limit on their size. */
  savesLocals?: 'all' | 'large';
}

/** A file with its includes in place and its dialect translated. */
export interface Reading {
  lines: readonly SourceLine[];
  statements: Statement[];
}

/** How the translation of one file learns about the others. */
export interface OtherFiles {
  readModule: ModuleReader;
  /** The one other source that defines a procedure of this name. */
  readDefinition: (name: string) => Reading | undefined;
}

export function needsTranslation(
  lines: readonly SourceLine[],
  { hpf, cmFortran, autopar, openacc }: ParallelSetting,
): boolean {
  return (
    Boolean(hpf ?? autopar) ||
    cmFortran === true ||
    (openacc !== undefined && lines.some(({ text }) => /\$acc/i.test(text)))
  );
}

export function startsThreads({ hpf, autopar, openacc }: ParallelSetting): boolean {
  return hpf === 'parallel' || autopar !== undefined || openacc === 'multicore';
}

/**
 * What a file needs for its procedures to be called from threads: gfortran otherwise makes large local arrays static.
 * An HPF loop can call only what is pure, is in a module or has arrays of assumed shape, so other files keep their storage.
 */
export function reentrancyFlags(statements: readonly Statement[], setting: ParallelSetting): string[] {
  if (!ABILITIES[setting.family].takesGnuFlags || setting.savesLocals || !startsThreads(setting)) return [];
  const mayBeCalled = ({ section, source }: ParsedStatement): boolean =>
    section.kind === 'module' ||
    section.heading?.prefixes.some(({ word }) => word === 'pure' || word === 'elemental') === true ||
    /:[,)]/.test(source.flat);
  return setting.openacc === 'multicore' || readStructure(statements).some(mayBeCalled) ? ['-frecursive'] : [];
}
