import { groupBy, unique } from '../../support/collections.ts';
import { DT, readDynamicInfo, SHT_DYNAMIC } from './dynamic.ts';
import { SHT } from './model.ts';
import { readSectionTable, readWord } from './read.ts';
import {
  readDefinedVersions,
  readVersionedImports,
  readVersionNeeds,
  SHT_VERSIONS,
  SYMBOL_BYTES,
  type VersionNeed,
} from './symbol-versions.ts';

/** Where a symbol is to come from. Without `from`, any library's will do. */
export interface Binding {
  name: string;
  from?: Pick<VersionNeed, 'library' | 'version'>;
}

const PT = { LOAD: 1, DYNAMIC: 2, NOTE: 4 };
const [SEGMENT_BYTES, SECTION_BYTES, ENTRY_BYTES] = [56, 64, 16];
const UNVERSIONED = 1;
/** The loader writes to the dynamic section. */
const READ_WRITE = 6;

/**
 * Makes a program or shared library take some of its symbols, given by their positions, from other libraries or at other
 * versions. No code moves: the three tables that grow go into a new segment at the end. That takes the header of a note, which
 * the loader does not need. Returns undefined if the file has none.
 */
export function withBindings(original: Buffer, bindings: Map<number, Binding>): Buffer | undefined {
  const file = Buffer.from(original);
  const table = readSectionTable(file);
  const indexOf = (kind: number): number => table.findIndex(({ type }) => type === kind);
  const [dynamic, symbols] = [indexOf(SHT_DYNAMIC), indexOf(SHT.DYNSYM)];
  const names = table[symbols]!.link;
  const strings = new StringTable(table[names]!.data);

  const needs = neededAfter(file, bindings);
  const versions = table[indexOf(SHT_VERSIONS.OF_SYMBOLS)]!.data;
  for (const [position, { name, from }] of bindings) {
    table[symbols]!.data.writeUInt32LE(strings.offsetOf(name), position * SYMBOL_BYTES);
    versions.writeUInt16LE(needs.find((need) => isSame(need, from))?.index ?? UNVERSIONED, 2 * position);
  }
  const libraries = unique(needs.map(({ library }) => library));
  const { needed } = readDynamicInfo(original);
  const added = libraries.filter((name) => !needed.includes(name)).map((name) => strings.offsetOf(name));
  const versionNeeds = encodeNeeds(needs, strings);
  const entries = withNeeded(table[dynamic]!.data, added);

  const parts = new Map([
    [dynamic, entries],
    [indexOf(SHT_VERSIONS.NEEDED), versionNeeds],
    [names, strings.bytes],
  ]);
  const addresses = placeInNewSegment(file, parts);
  if (!addresses) return undefined;
  setEntries(entries, [
    [DT.STRTAB, addresses.get(names)!],
    [DT.STRSZ, strings.bytes.length],
    [DT.VERNEED, addresses.get(indexOf(SHT_VERSIONS.NEEDED))!],
    [DT.VERNEEDNUM, libraries.length],
  ]);
  file.writeUInt32LE(libraries.length, readWord(file, 40) + indexOf(SHT_VERSIONS.NEEDED) * SECTION_BYTES + 44);
  return Buffer.concat([file, Buffer.alloc(-file.length & 15), ...parts.values()]);
}

class StringTable {
  bytes: Buffer;

  constructor(bytes: Buffer) {
    this.bytes = bytes;
  }

  offsetOf(text: string): number {
    const wanted = Buffer.from(`${text}\0`, 'latin1');
    if (!this.bytes.includes(wanted)) this.bytes = Buffer.concat([this.bytes, wanted]);
    return this.bytes.indexOf(wanted);
  }
}

function isSame(one: NonNullable<Binding['from']>, other: Binding['from']): boolean {
  return one.library === other?.library && one.version === other.version;
}

/** A version that no symbol had in the first place marks a feature of the loader, and stays. */
function neededAfter(file: Buffer, bindings: Map<number, Binding>): VersionNeed[] {
  const [before, imports] = [readVersionNeeds(file), readVersionedImports(file)];
  const needs = before.filter((need) => {
    const users = imports.filter((each) => isSame(need, each));
    return users.length === 0 || users.some(({ position }) => !bindings.has(position));
  });
  let last = Math.max(UNVERSIONED, ...before.map(({ index }) => index), ...readDefinedVersions(file).keys());
  for (const { from } of bindings.values())
    if (from && !needs.some((need) => isSame(need, from))) needs.push({ ...from, index: ++last, flags: 0 });
  return needs;
}

function encodeNeeds(needs: VersionNeed[], strings: StringTable): Buffer {
  const groups = [...groupBy(needs, ({ library }) => library)];
  return Buffer.concat(
    groups.map(([library, own], group) => {
      const bytes = Buffer.alloc(ENTRY_BYTES * (1 + own.length));
      bytes.writeUInt16LE(1, 0);
      bytes.writeUInt16LE(own.length, 2);
      bytes.writeUInt32LE(strings.offsetOf(library), 4);
      bytes.writeUInt32LE(ENTRY_BYTES, 8);
      bytes.writeUInt32LE(group + 1 < groups.length ? bytes.length : 0, 12);
      own.forEach(({ version, flags, index }, item) => {
        const at = ENTRY_BYTES * (1 + item);
        bytes.writeUInt32LE(elfHash(version), at);
        bytes.writeUInt16LE(flags, at + 4);
        bytes.writeUInt16LE(index, at + 6);
        bytes.writeUInt32LE(strings.offsetOf(version), at + 8);
        bytes.writeUInt32LE(item + 1 < own.length ? ENTRY_BYTES : 0, at + 12);
      });
      return bytes;
    }),
  );
}

/** The hash function of the System V ABI. */
function elfHash(name: string): number {
  return [...Buffer.from(name, 'latin1')].reduce((hash, byte) => {
    const sum = (hash * 16 + byte) >>> 0;
    return (sum ^ ((sum >>> 24) & 0xf0)) & 0x0fffffff;
  }, 0);
}

/** A copy of the dynamic section with more libraries after the file's own, so that no search changes its order. */
function withNeeded(section: Buffer, names: number[]): Buffer {
  let end = 0;
  while (readWord(section, end) !== 0) end += ENTRY_BYTES;
  const added = Buffer.alloc(ENTRY_BYTES * (names.length + 1));
  names.forEach((name, at) => {
    setWord(added, at * ENTRY_BYTES, DT.NEEDED);
    setWord(added, at * ENTRY_BYTES + 8, name);
  });
  return Buffer.concat([section.subarray(0, end), added]);
}

function setEntries(section: Buffer, values: [tag: number, value: number][]): void {
  for (let at = 0; at < section.length; at += ENTRY_BYTES)
    for (const [tag, value] of values) if (readWord(section, at) === tag) setWord(section, at + 8, value);
}

/** Points the headers at `parts`, which are sections by their indices and will follow the file. The dynamic section comes first. */
function placeInNewSegment(file: Buffer, parts: Map<number, Buffer>): Map<number, number> | undefined {
  const start = readWord(file, 32);
  const segments = Array.from({ length: file.readUInt16LE(56) }, (_, at): Buffer =>
    Buffer.from(file.subarray(start + at * SEGMENT_BYTES, start + (at + 1) * SEGMENT_BYTES)),
  );
  const ofType = (type: number): Buffer[] => segments.filter((header) => header.readUInt32LE(0) === type);
  const [loads, [spare], [dynamic]] = [ofType(PT.LOAD), ofType(PT.NOTE), ofType(PT.DYNAMIC)];
  if (!spare || !dynamic) return undefined;

  const alignment = Math.max(4096, ...loads.map((header) => readWord(header, 48)));
  const end = Math.max(...loads.map((header) => readWord(header, 16) + readWord(header, 40)));
  const offset = file.length + (-file.length & 15);
  const address = Math.ceil(end / alignment) * alignment + (offset % alignment);
  const describe = (header: Buffer, size: number): void =>
    [offset, address, address, size, size].forEach((value, field) => setWord(header, 8 + 8 * field, value));

  const addresses = new Map<number, number>();
  let size = 0;
  for (const [section, { length }] of parts) {
    const header = readWord(file, 40) + section * SECTION_BYTES;
    [address + size, offset + size, length].forEach((value, field) => setWord(file, header + 16 + 8 * field, value));
    addresses.set(section, address + size);
    size += length;
  }
  describe(dynamic, [...parts.values()][0]!.length);
  describe(spare, size);
  spare.writeUInt32LE(PT.LOAD, 0);
  spare.writeUInt32LE(READ_WRITE, 4);
  setWord(spare, 48, alignment);
  // Loaded segments must stand in the order of their addresses.
  const others = segments.filter((header) => header !== spare);
  others.splice(others.indexOf(loads.at(-1)!) + 1, 0, spare);
  Buffer.concat(others).copy(file, start);
  return addresses;
}

function setWord(bytes: Buffer, at: number, value: number): void {
  bytes.writeBigUInt64LE(BigInt(value), at);
}
