import path from 'node:path';
import { groupBy, unique } from '../../support/collections.ts';
import type { Files } from '../../support/file-system.ts';
import { isArchive, readArchive } from '../../unified/elf/archive.ts';
import { isLinkedElf, readDynamicInfo } from '../../unified/elf/dynamic.ts';
import { type ElfSymbol, SHN, SHT, STB, STT } from '../../unified/elf/model.ts';
import { isElf64, readSectionTable, readSymbols } from '../../unified/elf/read.ts';
import type { FileFacts } from '../facts/model.ts';
import type { Library } from '../model.ts';
import { factsIn } from '../section.ts';

/** What a link took in. */
export interface Linked {
  files: FileFacts[];
  /** Objects that were compiled without a summary. */
  otherObjects: string[];
  libraries: (Omit<Library, 'files'> & { members: FileFacts[] })[];
  /** The symbols that code without a summary can call, or `all`. */
  entryPoints: string[] | 'all';
  /** Whether there is code without a summary that might call a type's bindings. */
  hasOpaqueCode: boolean;
}

/** A compiler may be installed anywhere, and these are its own. */
const TOOLCHAIN_FILE =
  /^(?:[Sgr]?crt(?:[1in]|begin[ST]?|endS?|fastmath)\.o$|ld-linux|lib(?:c|c_nonshared|m|mvec|gcc\w*|gfortran|gomp|quadmath|stdc\+\+)\.)/;
const SYSTEM_FOLDER = /^\/(usr\/)?lib(64)?\//;

/**
 * `inputs` are the files that the linker read, with the members that it took from each archive. Where those are not
 * known, a member counts if the output has one of its symbols.
 */
export function readLinkInputs(output: Buffer, inputs: Map<string, string[] | undefined>, files: Files): Linked {
  const outputTable = readSectionTable(output);
  const present = new Set(
    readSymbols(outputTable, SHT.SYMTAB).flatMap(({ name, home }) => (home === SHN.UNDEF ? [] : name)),
  );
  const { needed } = readDynamicInfo(output);
  // The linker exports whatever a shared library refers to.
  const exported = readSymbols(outputTable, SHT.DYNSYM).filter(isExported);
  const entryPoints = new Set(['main', ...exported.map(({ name }) => name)]);
  const linked: Omit<Linked, 'entryPoints'> = { files: [], otherObjects: [], libraries: [], hasOpaqueCode: false };
  let hidesSymbols = false;

  const mayBeInOutput = (object: Buffer): boolean =>
    present.size === 0 || symbolsOf(object).some((symbol) => isExported(symbol) && present.has(symbol.name));
  const addObject = (bytes: Buffer, file: string, name: string): FileFacts[] => {
    const facts = factsIn(bytes, name);
    linked.files.push(...facts);
    const symbols = symbolsOf(bytes);
    const described = new Set(facts.flatMap((each) => each.symbols.map((symbol) => symbol.name)));
    // A partial link may have mixed objects with and without a summary. Each target's copy of a routine has a suffix.
    const isUndescribed = (symbol: ElfSymbol): boolean =>
      symbol.type === STT.FUNC &&
      symbol.binding === STB.GLOBAL &&
      isExported(symbol) &&
      !symbol.name.includes('.') &&
      !described.has(symbol.name);
    if (facts.length > 0 && !symbols.some(isUndescribed)) return facts;
    for (const symbol of symbols) if (symbol.home === SHN.UNDEF || facts.length > 0) entryPoints.add(symbol.name);
    hidesSymbols ||= symbols.some((symbol) => symbol.name === '__gnu_lto_slim');
    linked.hasOpaqueCode ||= !isSystemFile(file);
    return facts;
  };
  for (const [file, taken] of inputs) {
    const bytes = files.isFile(file) ? files.read(file) : Buffer.alloc(0);
    if (isArchive(bytes)) {
      const used = readArchive(bytes).filter((member) => taken?.includes(member.name) ?? mayBeInOutput(member.bytes));
      const members = used.flatMap((member) => addObject(member.bytes, file, `${file}(${member.name})`));
      if (used.length > 0) linked.libraries.push({ name: path.basename(file), kind: 'static', members });
    } else if (isLinkedElf(bytes)) linked.hasOpaqueCode ||= !isSystemFile(file);
    else if (isElf64(bytes) && addObject(bytes, file, file).length === 0 && !isSystemFile(file))
      linked.otherObjects.push(file);
  }
  linked.libraries.push(...sharedLibrariesOf(needed));
  return { ...linked, entryPoints: hidesSymbols ? 'all' : [...entryPoints] };
}

export function sharedLibrariesOf(names: string[]): Linked['libraries'] {
  return names.map((name) => ({ name, kind: 'shared', members: [] }));
}

function isSystemFile(file: string): boolean {
  return SYSTEM_FOLDER.test(path.normalize(file)) || TOOLCHAIN_FILE.test(path.basename(file));
}

function symbolsOf(object: Buffer): ElfSymbol[] {
  return isElf64(object) ? readSymbols(readSectionTable(object), SHT.SYMTAB) : [];
}

function isExported({ home, binding }: ElfSymbol): boolean {
  return home !== SHN.UNDEF && binding !== STB.LOCAL;
}

/** Several links as one, with `own` ahead of the files that they found. */
export function joinLinks(own: FileFacts[], links: Linked[]): Linked {
  const firstOfEach = <T>(items: T[], keyOf: (item: T) => string): T[] =>
    [...groupBy(items, keyOf).values()].map(([first]) => first!);
  const found = links.flatMap(({ files }) => files).filter(({ object }) => object !== undefined);
  const files = firstOfEach(found, ({ object, name }) => `${object} ${name}`);
  const libraries = groupBy(
    links.flatMap((link) => link.libraries),
    ({ name }) => name,
  );
  return {
    files: [...own, ...files],
    otherObjects: unique(links.flatMap(({ otherObjects }) => otherObjects)),
    libraries: [...libraries.values()].map((copies) => ({
      ...copies[0]!,
      members: copies.flatMap(({ members }) => members).filter((member) => files.includes(member)),
    })),
    entryPoints: links.some(({ entryPoints }) => entryPoints === 'all')
      ? 'all'
      : unique(links.flatMap(({ entryPoints }) => entryPoints)),
    hasOpaqueCode: links.some(({ hasOpaqueCode }) => hasOpaqueCode),
  };
}
