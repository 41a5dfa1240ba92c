import { cpuidMasks } from '../options/cpu-features.ts';
import { type Target, TARGETS } from '../options/target-table.ts';
import { levelOf } from '../options/targets.ts';
import { sha256 } from '../support/digest.ts';
import { readRuntimeSource } from '../support/installation.ts';
import {
  type ElfObject,
  type ElfSymbol,
  newSection,
  R_X86_64,
  type Section,
  sectionOf,
  SHF,
  SHT,
  STB,
} from './elf/model.ts';
import type { ObjectBuilder } from './object-builder.ts';

/** Names a set of targets in symbols, so that objects built for different sets can share a program. */
export interface TargetSet {
  id: string;
  names: string[];
}

export interface Selector {
  /** C code that chooses among the targets. */
  source: string;
  set: TargetSet;
}

export const STUB_BYTES = 8;

export const SELECTOR_FLAGS = [
  ...['-std=gnu11', '-Os', '-fPIC', '-march=x86-64', '-Wall', '-Wextra'],
  ...['-fno-asynchronous-unwind-tables', '-fno-stack-protector', '-U_FORTIFY_SOURCE'],
];

export function selectorFor(targets: readonly Target[]): Selector {
  const rows = targets.map((target) => {
    const aliases = TARGETS.find(({ name }) => name === target.name)?.aliases ?? [];
    const spellings = [target.name, ...aliases].map((spelling) => `"${spelling}\\0"`).join(' ');
    const masks = cpuidMasks(target.features).map((mask) => `${mask}u`);
    return `{"${target.name}", ${spellings}, ${target.vendor?.toUpperCase() ?? 'ANY_VENDOR'}, ${levelOf(target)}, {${masks.join()}}}`;
  });
  const body = `#define TARGETS ${rows.join()}\n${readRuntimeSource('dispatch.c').toString()}`;
  const set = { id: sha256(body).slice(0, 8), names: targets.map(({ name }) => name) };
  return { source: `#define BIND ${binderName(set)}\n${body}`, set };
}

function binderName({ id }: TargetSet): string {
  return `__fortran_tp_bind_${id}`;
}

/**
 * Adds a stub for each routine, which jumps through a slot, and a constructor that points the slots at the chosen
 * stream. `routines` has each routine's code in each stream. Returns the section of stubs, in the same order.
 */
export function addDispatch(
  builder: ObjectBuilder,
  routines: ElfSymbol[][],
  set: TargetSet,
  selector: ElfObject,
): Section {
  const count = routines.length;
  const add = (name: string, flags: number, data: Buffer): Section =>
    builder.addSection(newSection(name, SHF.ALLOC | flags, 8, data));
  const relocate = (section: Section, offset: number, type: number, target: Section, addend: number): void => {
    section.relocations.push({ offset, type, symbol: builder.startOf(target), addend });
  };

  // jmp *slot(%rip), then padding. It changes no register, so it can stand in any call.
  const stubs = add('.text.fortran_tp.stubs', SHF.EXECINSTR, Buffer.from('ff2500000000cccc'.repeat(count), 'hex'));
  const slots = add('.data.fortran_tp', SHF.WRITE, Buffer.alloc(8 * count));
  const table = add('.rodata.fortran_tp', 0, Buffer.alloc(4 * count * set.names.length));
  routines.forEach((copies, slot) => {
    relocate(stubs, slot * STUB_BYTES + 2, R_X86_64.PC32, slots, slot * 8 - 4);
    relocate(slots, slot * 8, R_X86_64.ABS64, sectionOf(copies[0]!)!, copies[0]!.value);
  });
  set.names.forEach((_, stream) => {
    routines.forEach((copies, slot) => {
      relocate(table, 4 * (stream * count + slot), R_X86_64.PC32, sectionOf(copies[stream]!)!, copies[stream]!.value);
    });
  });

  // lea table(%rip),%rdi; lea slots(%rip),%rsi; mov $count,%edx; jmp BIND
  const code = Buffer.from('488d3d00000000' + '488d3500000000' + 'ba00000000' + 'e900000000', 'hex');
  code.writeUInt32LE(count, 15);
  const constructor = add('.text.startup.fortran_tp', SHF.EXECINSTR, code);
  relocate(constructor, 3, R_X86_64.PC32, table, -4);
  relocate(constructor, 10, R_X86_64.PC32, slots, -4);
  constructor.relocations.push({
    offset: 20,
    type: R_X86_64.PLT32,
    symbol: embedSelector(builder, selector, set),
    addend: -4,
  });

  // Priority 0 runs before any constructor of the user's, which may call into the streams.
  const constructors = add('.init_array.00000', SHF.WRITE, Buffer.alloc(8));
  Object.assign(constructors, { type: SHT.INIT_ARRAY, entrySize: 8 });
  relocate(constructors, 0, R_X86_64.ABS64, constructor, 0);
  return stubs;
}

/** In a COMDAT group, the selector needs no library at link time and still appears once in a program. */
function embedSelector(builder: ObjectBuilder, selector: ElfObject, set: TargetSet): ElfSymbol {
  const copies = new Map(
    selector.sections
      .filter(({ flags, type, size }) => flags & SHF.ALLOC && type !== SHT.NOTE && size > 0)
      .map((section) => {
        const copy = { ...section, name: `${section.name}.fortran_tp.selector`, flags: section.flags | SHF.GROUP };
        return [section, builder.addSection(copy)];
      }),
  );
  const translate = (symbol: ElfSymbol): ElfSymbol => {
    const home = sectionOf(symbol);
    if (!home) return builder.global(symbol.name);
    return builder.define({
      ...symbol,
      home: copies.get(home)!,
      binding: symbol.binding === STB.LOCAL ? STB.LOCAL : STB.WEAK,
    });
  };
  for (const copy of copies.values()) {
    copy.relocations = copy.relocations.map((relocation) => ({ ...relocation, symbol: translate(relocation.symbol) }));
  }
  const binder = translate(selector.symbols.find(({ name }) => name === binderName(set))!);
  builder.object.groups.push({ signature: binder, members: [...copies.values()] });
  return binder;
}
