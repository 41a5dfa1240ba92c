import { reachable } from '../support/collections.ts';
import {
  type ElfObject,
  type ElfSymbol,
  isCode,
  isProgramSection,
  R_X86_64,
  type Relocation,
  type Section,
  sectionOf,
  SHF,
  STB,
  STT,
} from './elf/model.ts';

/** What a relocation means for merging. */
export type Reference =
  /** A call or jump to a routine that has a stub if it has several copies. `entry` is absent if it is elsewhere. */
  | { kind: 'call'; name: string; entry?: ElfSymbol }
  /** The address of such a routine. It must be the same wherever it is taken, so it is the stub's. */
  | { kind: 'address'; name: string; entry: ElfSymbol }
  /** Anything else that the linker finds by name. */
  | { kind: 'global'; name: string }
  /** A literal in a pool that the linker merges. Only its value matters. */
  | { kind: 'literal'; value: string }
  | { kind: 'local'; section: Section };

/** One source file compiled for one target. */
export class Stream {
  readonly object: ElfObject;
  /** The code and data, as against unwind tables, notes and debug information. */
  readonly loaded: Section[];
  /** Data that other objects can reach, so that all streams must share it. */
  readonly shared: Set<Section>;
  /** Routines that can be entered from outside the stream: global ones, and those that shared data points at. */
  readonly entries = new Map<string, ElfSymbol>();
  readonly #entryAt = new Map<Section, Map<number, ElfSymbol>>();

  constructor(object: ElfObject) {
    this.object = object;
    this.loaded = object.sections.filter(isProgramSection);
    this.shared = findSharedData(object, this.loaded);

    const routines = object.symbols.filter((symbol) => symbol.type === STT.FUNC && sectionOf(symbol));
    for (const routine of routines) if (routine.binding !== STB.LOCAL) this.#addEntry(routine);
    for (const section of this.shared) {
      for (const { symbol, addend, type } of section.relocations) {
        const home = sectionOf(symbol);
        if (symbol.binding !== STB.LOCAL || type !== R_X86_64.ABS64 || !home || !isCode(home)) continue;
        const routine = routines.find(
          (candidate) => candidate.home === home && candidate.value === symbol.value + addend,
        );
        if (routine && !this.#entryAt.get(home)?.has(routine.value)) this.#addEntry(routine);
      }
    }
  }

  classify(from: Section, relocation: Relocation): Reference {
    const { symbol } = relocation;
    const home = sectionOf(symbol);
    const kind = isBranch(from, relocation) ? 'call' : 'address';
    if (!home || symbol.binding !== STB.LOCAL) {
      const { name } = symbol;
      if (!home) return kind === 'call' ? { kind, name } : { kind: 'global', name };
      // A weak routine may be replaced at link time, so no call may go round its name.
      const isEntry = symbol.type === STT.FUNC && symbol.binding === STB.GLOBAL;
      return isEntry ? { kind, name, entry: symbol } : { kind: 'global', name };
    }
    if (home.flags & SHF.MERGE && symbol.type !== STT.SECTION)
      return { kind: 'literal', value: literalAt(home, symbol.value) };

    const entry = this.#entryAt.get(home)?.get(targetOffset(from, relocation));
    return entry ? { kind, name: entry.name, entry } : { kind: 'local', section: home };
  }

  #addEntry(routine: ElfSymbol): void {
    const home = sectionOf(routine)!;
    this.entries.set(routine.name, routine);
    if (routine.binding === STB.WEAK) return;
    if (!this.#entryAt.has(home)) this.#entryAt.set(home, new Map());
    this.#entryAt.get(home)!.set(routine.value, routine);
  }
}

function findSharedData(object: ElfObject, loaded: Section[]): Set<Section> {
  const exported = object.symbols.flatMap((symbol) =>
    symbol.binding !== STB.LOCAL && symbol.type !== STT.FUNC ? (sectionOf(symbol) ?? []) : [],
  );
  // Constructor lists, and sections that a user named, are reached through the linker and not through symbols.
  const gathered = loaded.filter(
    (section) => !isCode(section) && !/^\.(l?data|l?bss|l?rodata|tdata|tbss|gcc_except_table)/.test(section.name),
  );
  return reachable([...exported, ...gathered], ({ relocations }) =>
    relocations.flatMap(({ symbol }) => {
      const home = sectionOf(symbol);
      return home && symbol.binding === STB.LOCAL && !isCode(home) && !(home.flags & SHF.MERGE) ? [home] : [];
    }),
  );
}

/** The opcodes of call, jmp and jcc differ from every ModRM byte that can precede a RIP-relative operand. */
function isBranch(from: Section, { type, offset }: Relocation): boolean {
  if (!isCode(from) || (type !== R_X86_64.PLT32 && type !== R_X86_64.PC32)) return false;
  const opcode = from.data[offset - 1] ?? 0;
  return opcode === 0xe8 || opcode === 0xe9 || ((opcode & 0xf0) === 0x80 && from.data[offset - 2] === 0x0f);
}

/** Where in its symbol's section a reference to code lands. NaN if that cannot be told, as in a jump table. */
export function targetOffset(from: Section, { type, symbol, addend }: Relocation): number {
  if (type === R_X86_64.PLT32 || type === R_X86_64.PC32) return isCode(from) ? symbol.value + addend + 4 : NaN;
  const isAbsolute = [R_X86_64.ABS64, R_X86_64.ABS32, R_X86_64.ABS32S, R_X86_64.GOTOFF64].includes(type);
  if (isAbsolute) return symbol.value + addend;
  return symbol.type === STT.FUNC ? symbol.value : NaN;
}

function literalAt({ data, flags, entrySize }: Section, offset: number): string {
  const start = offset - (offset % entrySize);
  let end = start + entrySize;
  if (flags & SHF.STRINGS) {
    while (end < data.length && data.subarray(end - entrySize, end).some((byte) => byte !== 0)) end += entrySize;
  }
  return `${offset - start}:${data.toString('hex', start, end)}`;
}
