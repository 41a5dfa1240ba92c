import { ET_RELOCATABLE } from './model.ts';
import { isElf64, readSectionTable, readString, readWord } from './read.ts';
import { readVersionNeeds } from './symbol-versions.ts';

/** What the loader reads from a program or shared library. */
export interface DynamicInfo {
  machine: number;
  needed: string[];
  soname?: string;
  /** DT_RPATH also serves the file's dependencies, whereas DT_RUNPATH does not. */
  rpath: string[];
  runpath: string[];
  interpreter?: string;
  /** Symbol versions, such as GLIBC_2.34, that it needs from its libraries. */
  versionsNeeded: string[];
  hasDebugInfo: boolean;
}

export const SHT_DYNAMIC = 6;
export const DT = {
  NEEDED: 1,
  STRTAB: 5,
  STRSZ: 10,
  SONAME: 14,
  RPATH: 15,
  RUNPATH: 29,
  VERNEED: 0x6ffffffe,
  VERNEEDNUM: 0x6fffffff,
};

export function isLinkedElf(bytes: Buffer): boolean {
  return isElf64(bytes) && bytes.readUInt16LE(16) !== ET_RELOCATABLE;
}

export function readDynamicInfo(bytes: Buffer): DynamicInfo {
  const table = readSectionTable(bytes);
  const dynamic = table.find(({ type }) => type === SHT_DYNAMIC);
  const strings = (tag: number): string[] => {
    const values: string[] = [];
    for (let at = 0; dynamic && at < dynamic.data.length && readWord(dynamic.data, at) !== 0; at += 16) {
      if (readWord(dynamic.data, at) !== tag) continue;
      values.push(
        Buffer.from(readString(table[dynamic.link]!.data, readWord(dynamic.data, at + 8)), 'latin1').toString(),
      );
    }
    return values;
  };
  const folders = (tag: number): string[] =>
    strings(tag)
      .flatMap((list) => list.split(':'))
      .filter(Boolean);

  const interpreter = table.find(({ name }) => name === '.interp');
  return {
    machine: bytes.readUInt16LE(18),
    needed: strings(DT.NEEDED),
    soname: strings(DT.SONAME)[0],
    rpath: folders(DT.RPATH),
    runpath: folders(DT.RUNPATH),
    interpreter: interpreter && readString(interpreter.data, 0),
    versionsNeeded: readVersionNeeds(bytes).map(({ version }) => version),
    hasDebugInfo: table.some(({ name }) => /^\.z?debug_info$/.test(name)),
  };
}
