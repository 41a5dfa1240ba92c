import type { CpuFeature } from '../../options/cpu-features.ts';
import { groupBy } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import { type ElfSymbol, sectionOf, SHT, STT } from '../../unified/elf/model.ts';
import { type RawSection, readSymbols } from '../../unified/elf/read.ts';
import { disassemble } from './disassemble.ts';
import { featureOf } from './instructions.ts';

/** A routine of a linked file. One with no symbols stands for all the code that no symbol covers. */
export interface Routine {
  symbols: ElfSymbol[];
  start: number;
  end: number;
  isExported: boolean;
  features: Set<CpuFeature>;
  calls: Set<Routine>;
  /** Those whose addresses it takes. */
  pointsAt: Set<Routine>;
  asksCpu: boolean;
}

/** Where libgcc and glibc keep what CPUID told them. */
const CPU_RECORD = /^(__cpu_model|__cpu_features2|_dl_x86_cpu_features)\b/;
const ASKS_CPU = /^cpuid|<(__cpu_model|_\w*get_cpu_feature\w*)\b/;
const BRANCH = /^(?:\w+ +)?(?:call|j)\w* +([\da-f]+) </;
/** Relative to the instruction, which objdump works out in a comment, or absolute. */
const ADDRESS = /# ([\da-f]+) <|^(?:mov|push)\w* +\$0x([\da-f]{6,})/;

/** Undefined if the file's code cannot be read. */
export async function readRoutines(
  file: string,
  sections: RawSection[],
  context: Context,
): Promise<Routine[] | undefined> {
  const named = namedRoutines(sections);
  const records = readSymbols(sections, SHT.SYMTAB).filter(({ name }) => CPU_RECORD.test(name));
  const unnamed = newRoutine([], false);
  const routineAt = (address: number): Routine => findRoutine(named, address) ?? unnamed;
  const isRead = await disassemble(
    file,
    ({ address, bytes, text }) => {
      const routine = routineAt(address);
      const feature = featureOf(bytes, text);
      if (feature) routine.features.add(feature);
      const callee = BRANCH.exec(text)?.[1];
      if (callee) routine.calls.add(routineAt(Number.parseInt(callee, 16)));
      const [, relative, absolute] = ADDRESS.exec(text) ?? [];
      const pointer = Number.parseInt(relative ?? absolute ?? '', 16);
      routine.asksCpu ||=
        ASKS_CPU.test(text) || records.some(({ value, size }) => pointer >= value && pointer < value + size);
      if (pointer && routineAt(pointer).start === pointer) routine.pointsAt.add(routineAt(pointer));
    },
    context,
  );
  return isRead ? [...named, unnamed] : undefined;
}

function namedRoutines(sections: RawSection[]): Routine[] {
  const codeIn = (table: number): ElfSymbol[] =>
    readSymbols(sections, table).filter(
      (symbol) => (symbol.type === STT.FUNC || symbol.type === STT.GNU_IFUNC) && symbol.size > 0 && sectionOf(symbol),
    );
  const exported = new Set(codeIn(SHT.DYNSYM).map(({ value }) => value));
  return [...groupBy(codeIn(SHT.SYMTAB), ({ value }) => value)]
    .map(([start, symbols]) => newRoutine(symbols, exported.has(start)))
    .sort((a, b) => a.start - b.start);
}

function newRoutine(symbols: ElfSymbol[], isExported: boolean): Routine {
  const start = symbols[0]?.value ?? 0;
  return {
    symbols,
    start,
    end: start + Math.max(0, ...symbols.map(({ size }) => size)),
    isExported,
    features: new Set(),
    calls: new Set(),
    pointsAt: new Set(),
    // The code at an indirect function's symbol is its resolver.
    asksCpu: symbols.some(({ type }) => type === STT.GNU_IFUNC),
  };
}

function findRoutine(sorted: Routine[], address: number): Routine | undefined {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]!.start <= address) low = middle + 1;
    else high = middle;
  }
  const routine = sorted[low - 1];
  return routine && address < routine.end ? routine : undefined;
}
