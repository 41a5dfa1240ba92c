/** A relocatable ELF64 object, with references in place of table indices. */
export interface ElfObject {
  machine: number;
  sections: Section[];
  symbols: ElfSymbol[];
  /** COMDAT groups: the linker keeps one copy of each across all objects. */
  groups: { signature: ElfSymbol; members: Section[] }[];
}

export interface Section {
  name: string;
  type: number;
  flags: number;
  alignment: number;
  entrySize: number;
  size: number;
  /** Empty for a section of zeros that takes no room in the file. */
  data: Buffer;
  relocations: Relocation[];
}

export interface ElfSymbol {
  name: string;
  binding: number;
  type: number;
  visibility: number;
  /** A section, or one of the reserved indices in `SHN`. */
  home: Section | number;
  /** The offset in its section, or the alignment of a common symbol. */
  value: number;
  size: number;
}

export interface Relocation {
  offset: number;
  type: number;
  symbol: ElfSymbol;
  addend: number;
}

export const ET_RELOCATABLE = 1;
export const EM_X86_64 = 62;
export const STACK_NOTE = '.note.GNU-stack';
export const SHT = {
  PROGBITS: 1,
  SYMTAB: 2,
  STRTAB: 3,
  RELA: 4,
  NOTE: 7,
  NOBITS: 8,
  DYNSYM: 11,
  INIT_ARRAY: 14,
  GROUP: 17,
  SYMTAB_SHNDX: 18,
  GNU_SFRAME: 0x6ffffff4,
};
export const SHF = {
  WRITE: 1,
  ALLOC: 2,
  EXECINSTR: 4,
  MERGE: 0x10,
  STRINGS: 0x20,
  INFO_LINK: 0x40,
  LINK_ORDER: 0x80,
  GROUP: 0x200,
  EXCLUDE: 0x80000000,
};
export const SHN = { UNDEF: 0, LORESERVE: 0xff00, LARGE_COMMON: 0xff02, ABS: 0xfff1, COMMON: 0xfff2, XINDEX: 0xffff };
export const STB = { LOCAL: 0, GLOBAL: 1, WEAK: 2 };
export const STT = { NOTYPE: 0, FUNC: 2, SECTION: 3, FILE: 4, GNU_IFUNC: 10 };
export const STV = { DEFAULT: 0, HIDDEN: 2 };
export const R_X86_64 = { ABS64: 1, PC32: 2, PLT32: 4, ABS32: 10, ABS32S: 11, GOTOFF64: 25 };

export function sectionOf(symbol: ElfSymbol): Section | undefined {
  return typeof symbol.home === 'number' ? undefined : symbol.home;
}

export function isCommon(symbol: ElfSymbol): boolean {
  return symbol.home === SHN.COMMON || symbol.home === SHN.LARGE_COMMON;
}

export function isCode(section: Section): boolean {
  return (section.flags & SHF.EXECINSTR) !== 0;
}

/** Whether it holds the program's code or data, as against notes, debug information and tables that describe the code. */
export function isProgramSection({ name, type, flags }: Section): boolean {
  const describesCode = type === SHT.NOTE || type === SHT.GNU_SFRAME || /^\.(eh_frame|sframe|note)(\.|$)/.test(name);
  return (flags & SHF.ALLOC) !== 0 && !describesCode;
}

export function newSection(name: string, flags: number, alignment: number, data: Buffer): Section {
  return { name, type: SHT.PROGBITS, flags, alignment, entrySize: 0, size: data.length, data, relocations: [] };
}

export function newSymbol(name: string, home: ElfSymbol['home'], details: Partial<ElfSymbol> = {}): ElfSymbol {
  return { name, home, binding: STB.LOCAL, type: STT.NOTYPE, visibility: STV.DEFAULT, value: 0, size: 0, ...details };
}
