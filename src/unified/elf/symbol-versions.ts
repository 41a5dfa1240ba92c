import { SHN, SHT, STB } from './model.ts';
import { readSectionTable, readString } from './read.ts';

export const SHT_VERSIONS = { DEFINED: 0x6ffffffd, NEEDED: 0x6ffffffe, OF_SYMBOLS: 0x6fffffff };
export const SYMBOL_BYTES = 24;
/** The rest of a symbol's version is a mark for one that only old programs may use. */
const VERSION_INDEX = 0x7fff;

/** A version that a file needs from a library, such as GLIBC_2.34 from libc.so.6. */
export interface VersionNeed {
  library: string;
  version: string;
  /** The number by which the file's symbols refer to it. */
  index: number;
  flags: number;
}

export interface VersionedImport extends Pick<VersionNeed, 'library' | 'version'> {
  name: string;
  /** In the table of dynamic symbols. */
  position: number;
  isWeak: boolean;
}

export function readVersionNeeds(bytes: Buffer): VersionNeed[] {
  const table = readSectionTable(bytes);
  const section = table.find(({ type }) => type === SHT_VERSIONS.NEEDED);
  if (!section) return [];
  const { data } = section;
  const stringAt = (at: number): string => readString(table[section.link]!.data, data.readUInt32LE(at));
  const needs: VersionNeed[] = [];
  for (let count = 0, at = 0; count < section.info; count++, at += data.readUInt32LE(at + 12)) {
    let item = at + data.readUInt32LE(at + 8);
    for (let left = data.readUInt16LE(at + 2); left > 0; left--, item += data.readUInt32LE(item + 12)) {
      const [flags, index] = [data.readUInt16LE(item + 4), data.readUInt16LE(item + 6)];
      needs.push({ library: stringAt(at + 4), version: stringAt(item + 8), index, flags });
    }
  }
  return needs;
}

/** The symbols that a program or shared library takes from others at a stated version. */
export function readVersionedImports(bytes: Buffer): VersionedImport[] {
  const needs = new Map(readVersionNeeds(bytes).map((need) => [need.index, need]));
  return readDynamicSymbols(bytes).flatMap(({ name, index, isWeak, isDefined }, position) => {
    const need = needs.get(index);
    return need ? { name, position, library: need.library, version: need.version, isWeak: isWeak && !isDefined } : [];
  });
}

/** Each name that a shared library defines, with all the versions that it has it in. */
export function readVersionedExports(bytes: Buffer): Map<string, string[]> {
  const versions = readDefinedVersions(bytes);
  const exports = new Map<string, string[]>();
  for (const { name, index, isDefined } of readDynamicSymbols(bytes))
    if (isDefined && versions.has(index)) exports.set(name, [...(exports.get(name) ?? []), versions.get(index)!]);
  return exports;
}

/** By their numbers. */
export function readDefinedVersions(bytes: Buffer): Map<number, string> {
  const table = readSectionTable(bytes);
  const section = table.find(({ type }) => type === SHT_VERSIONS.DEFINED);
  const versions = new Map<number, string>();
  for (let count = 0, at = 0; section && count < section.info; count++, at += section.data.readUInt32LE(at + 16)) {
    const name = section.data.readUInt32LE(at + section.data.readUInt32LE(at + 12));
    versions.set(section.data.readUInt16LE(at + 4), readString(table[section.link]!.data, name));
  }
  return versions;
}

function readDynamicSymbols(bytes: Buffer): { name: string; index: number; isWeak: boolean; isDefined: boolean }[] {
  const table = readSectionTable(bytes);
  const [symbols, versions] = [SHT.DYNSYM, SHT_VERSIONS.OF_SYMBOLS].map((kind) =>
    table.find(({ type }) => type === kind),
  );
  if (!symbols || !versions) return [];
  return Array.from({ length: symbols.data.length / SYMBOL_BYTES }, (_, position) => {
    const at = position * SYMBOL_BYTES;
    return {
      name: readString(table[symbols.link]!.data, symbols.data.readUInt32LE(at)),
      index: versions.data.readUInt16LE(2 * position) & VERSION_INDEX,
      isWeak: symbols.data[at + 4]! >> 4 === STB.WEAK,
      isDefined: symbols.data.readUInt16LE(at + 6) !== SHN.UNDEF,
    };
  });
}
