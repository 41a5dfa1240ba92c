// src/unified/elf/model.ts
var SHT = {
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
  GNU_SFRAME: 1879048180
};
var SHN = { UNDEF: 0, LORESERVE: 65280, LARGE_COMMON: 65282, ABS: 65521, COMMON: 65522, XINDEX: 65535 };

// src/unified/elf/read.ts
var TABLE_TYPES = [0, SHT.SYMTAB, SHT.STRTAB, SHT.RELA, SHT.GROUP, SHT.SYMTAB_SHNDX];
function isElf64(bytes) {
  return bytes.length >= 64 && bytes.toString("latin1", 0, 6) === "\x7FELF";
}
function readSectionTable(bytes) {
  if (!isElf64(bytes)) throw new Error("This is not a 64-bit little-endian ELF file.");
  const start = readWord(bytes, 40);
  if (start === 0) return [];
  const count = bytes.readUInt16LE(60) || readWord(bytes, start + 32);
  const namesIndex = bytes.readUInt16LE(62) === SHN.XINDEX ? bytes.readUInt32LE(start + 40) : bytes.readUInt16LE(62);
  const namesOffset = readWord(bytes, start + namesIndex * 64 + 24);
  return Array.from({ length: count }, (_, index) => {
    const at = start + index * 64;
    const type = bytes.readUInt32LE(at + 4);
    const offset = readWord(bytes, at + 24);
    const size = readWord(bytes, at + 32);
    return {
      name: readString(bytes, namesOffset + bytes.readUInt32LE(at)),
      type,
      flags: readWord(bytes, at + 8),
      size,
      data: bytes.subarray(offset, type === SHT.NOBITS || index === 0 ? offset : offset + size),
      link: bytes.readUInt32LE(at + 40),
      info: bytes.readUInt32LE(at + 44),
      alignment: readWord(bytes, at + 48),
      entrySize: readWord(bytes, at + 56),
      relocations: []
    };
  });
}
function readString(bytes, offset) {
  return bytes.toString("latin1", offset, bytes.indexOf(0, offset));
}
function readWord(bytes, offset) {
  return bytes.readUInt32LE(offset) + bytes.readUInt32LE(offset + 4) * 2 ** 32;
}

// src/unified/elf/symbol-versions.ts
var SHT_VERSIONS = { DEFINED: 1879048189, NEEDED: 1879048190, OF_SYMBOLS: 1879048191 };
function readVersionNeeds(bytes) {
  const table = readSectionTable(bytes);
  const section = table.find(({ type }) => type === SHT_VERSIONS.NEEDED);
  if (!section) return [];
  const { data } = section;
  const stringAt = (at) => readString(table[section.link].data, data.readUInt32LE(at));
  const needs = [];
  for (let count = 0, at = 0; count < section.info; count++, at += data.readUInt32LE(at + 12)) {
    let item = at + data.readUInt32LE(at + 8);
    for (let left = data.readUInt16LE(at + 2); left > 0; left--, item += data.readUInt32LE(item + 12)) {
      const [flags, index] = [data.readUInt16LE(item + 4), data.readUInt16LE(item + 6)];
      needs.push({ library: stringAt(at + 4), version: stringAt(item + 8), index, flags });
    }
  }
  return needs;
}

// src/unified/elf/dynamic.ts
var SHT_DYNAMIC = 6;
var DT = {
  NEEDED: 1,
  STRTAB: 5,
  STRSZ: 10,
  SONAME: 14,
  RPATH: 15,
  RUNPATH: 29,
  VERNEED: 1879048190,
  VERNEEDNUM: 1879048191
};
function readDynamicInfo(bytes) {
  const table = readSectionTable(bytes);
  const dynamic = table.find(({ type }) => type === SHT_DYNAMIC);
  const strings = (tag) => {
    const values = [];
    for (let at = 0; dynamic && at < dynamic.data.length && readWord(dynamic.data, at) !== 0; at += 16) {
      if (readWord(dynamic.data, at) !== tag) continue;
      values.push(
        Buffer.from(readString(table[dynamic.link].data, readWord(dynamic.data, at + 8)), "latin1").toString()
      );
    }
    return values;
  };
  const folders = (tag) => strings(tag).flatMap((list) => list.split(":")).filter(Boolean);
  const interpreter = table.find(({ name }) => name === ".interp");
  return {
    machine: bytes.readUInt16LE(18),
    needed: strings(DT.NEEDED),
    soname: strings(DT.SONAME)[0],
    rpath: folders(DT.RPATH),
    runpath: folders(DT.RUNPATH),
    interpreter: interpreter && readString(interpreter.data, 0),
    versionsNeeded: readVersionNeeds(bytes).map(({ version }) => version),
    hasDebugInfo: table.some(({ name }) => /^\.z?debug_info$/.test(name))
  };
}

export {
  isElf64,
  readSectionTable,
  readDynamicInfo
};
