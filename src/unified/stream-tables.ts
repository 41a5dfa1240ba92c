import { type CpuFeature, featuresInWords } from '../options/cpu-features.ts';
import { TARGETS } from '../options/target-table.ts';
import { NATIVE } from '../options/targets.ts';
import { isCode, SHF } from './elf/model.ts';
import type { RawSection } from './elf/read.ts';

/** The targets that one selector in a linked file chooses among, least demanding first. */
export type StreamTable = { name: string; features: CpuFeature[] }[];

/** The layout of `struct target` in runtime/dispatch.c. */
const ROW = { NAME_BYTES: 24, NEEDS: 128, BYTES: 152 };
/** A name with its padding, and then the same name as the first of its spellings. */
const ROW_START = /^([a-z][a-z\d-]{2,22})\0{1,21}\1\0/;
const SELECTOR_TEXT = 'FORTRAN_TP_VERBOSE';

/** Finds the tables by their contents, so that it works on stripped files and on those of earlier releases. */
export function readStreamTables(sections: RawSection[]): StreamTable[] {
  return sections
    .filter((section) => section.flags & SHF.ALLOC && !isCode(section) && section.data.includes(SELECTOR_TEXT))
    .flatMap(({ data }) => tablesIn(data));
}

/** The streams that run a routine's copy, from the name that merging gave it. */
export function streamsOfCopy(symbol: string): string[] | undefined {
  return /\.([a-z][a-z\d+-]+)\.[\da-f]{8}$/.exec(symbol)?.[1]!.split('+');
}

/** Whether the symbol is a copy that some selector runs only on a CPU better than the least that it accepts. */
export function isHigherCopy(symbol: string, tables: StreamTable[]): boolean {
  const [first] = streamsOfCopy(symbol) ?? [];
  return tables.some((table) => table.slice(1).some(({ name }) => name === first));
}

function tablesIn(data: Buffer): StreamTable[] {
  const tables: StreamTable[] = [];
  for (let at = 0, lastEnd = -1; at + ROW.BYTES <= data.length; at += 4) {
    const row = rowAt(data, at);
    if (!row) continue;
    if (at !== lastEnd) tables.push([]);
    tables.at(-1)!.push(row);
    lastEnd = at + ROW.BYTES;
  }
  return tables;
}

function rowAt(data: Buffer, at: number): StreamTable[number] | undefined {
  if (data[at] === 0 || data[at] !== data[at + ROW.NAME_BYTES] || data[at + ROW.NAME_BYTES - 1] !== 0) return undefined;
  const name = ROW_START.exec(data.toString('latin1', at, at + 2 * ROW.NAME_BYTES))?.[1];
  if (!name || !isTargetName(name)) return undefined;
  const words = Array.from({ length: 6 }, (_, index) => data.readUInt32LE(at + ROW.NEEDS + 4 * index));
  return { name, features: featuresInWords(words) };
}

function isTargetName(name: string): boolean {
  return name === NATIVE || TARGETS.some((target) => target.name === name);
}
