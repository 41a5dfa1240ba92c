import fs from 'node:fs';
import { ALL_FEATURES, type CpuFeature } from '../../options/cpu-features.ts';
import type { Context } from '../../support/context.ts';
import { readSectionTable } from '../../unified/elf/read.ts';
import { readStreamTables, type StreamTable } from '../../unified/stream-tables.ts';
import { findExposure } from './guards.ts';
import { readRoutines, type Routine } from './routines.ts';

/** What a linked x86-64 file asks of a CPU. No feature is in both lists, or in a table's first target. */
export interface CodeSurvey {
  /** The CPU must suit one target of each. */
  tables: StreamTable[];
  /** Used with no check. */
  needed: CpuFeature[];
  /** Used by code that may or may not be chosen by a check. */
  doubtful: CpuFeature[];
  /** The first routine that uses each feature with no check, where it has a name. */
  users: Map<CpuFeature, string | undefined>;
  isStripped: boolean;
}

/** Undefined if the file's code cannot be read. */
export async function surveyCode(file: string, context: Context): Promise<CodeSurvey | undefined> {
  const sections = readSectionTable(fs.readFileSync(file));
  const routines = await readRoutines(file, sections, context);
  if (!routines) return undefined;
  const tables = readStreamTables(sections);
  const { unguarded, doubtful } = findExposure(routines, tables);
  const checked = tables.flatMap(([lowest]) => lowest!.features);
  const userOf = (feature: CpuFeature, among: Routine[]): Routine | undefined =>
    among.find(({ features }) => features.has(feature));
  const needed = ALL_FEATURES.filter((feature) => !checked.includes(feature) && userOf(feature, unguarded));
  return {
    tables,
    needed,
    doubtful: ALL_FEATURES.filter((feature) => ![...checked, ...needed].includes(feature) && userOf(feature, doubtful)),
    users: new Map(needed.map((feature) => [feature, userOf(feature, unguarded)!.symbols[0]?.name])),
    isStripped: routines.length === 1,
  };
}
