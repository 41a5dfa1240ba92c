import { isArchive, readArchive } from './archive.ts';
import { isLinkedElf } from './dynamic.ts';
import { isCommon, SHN, SHT, STB } from './model.ts';
import { isElf64, readSectionTable, readSymbols } from './read.ts';

const RELOCATION_BYTES = 24;

/** The names that a library or object uses and that a program may define for it, even in place of the library's own. */
export function readReferences(bytes: Buffer): string[] {
  if (isArchive(bytes)) return readArchive(bytes).flatMap((member) => readReferences(member.bytes));
  if (!isElf64(bytes)) return [];
  const table = readSectionTable(bytes);
  const isLinked = isLinkedElf(bytes);
  // A shared library reaches whatever can be replaced through a relocation.
  const relocated = new Set<number>();
  for (const { type, link, data } of isLinked ? table : []) {
    if (type !== SHT.RELA || table[link]?.type !== SHT.DYNSYM) continue;
    for (let at = 0; at < data.length; at += RELOCATION_BYTES) relocated.add(data.readUInt32LE(at + 12));
  }
  return readSymbols(table, isLinked ? SHT.DYNSYM : SHT.SYMTAB)
    .filter((symbol, position) => {
      const isReplaceable = isLinked ? relocated.has(position) : isCommon(symbol) || symbol.binding === STB.WEAK;
      return symbol.binding !== STB.LOCAL && (symbol.home === SHN.UNDEF || isReplaceable);
    })
    .map(({ name }) => name);
}

/** The names that a library or object offers to a link. */
export function readDefinitions(bytes: Buffer): string[] {
  if (isArchive(bytes)) return readArchive(bytes).flatMap((member) => readDefinitions(member.bytes));
  if (!isElf64(bytes)) return [];
  return readSymbols(readSectionTable(bytes), isLinkedElf(bytes) ? SHT.DYNSYM : SHT.SYMTAB)
    .filter(({ binding, home }) => binding !== STB.LOCAL && home !== SHN.UNDEF)
    .map(({ name }) => name);
}
