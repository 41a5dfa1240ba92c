import type { FloatingPointMode } from '../options/pgi/settings.ts';
import { type ElfObject, EM_X86_64, newSection, newSymbol, R_X86_64, SHF, SHT, STACK_NOTE, STT } from './elf/model.ts';

const SYMBOL = /fortran_fp_mode\.([\da-f]+)\.([\da-f]+)\0/;

/** Adds a constructor that sets x86's floating-point control register. Threads inherit it. With no object, makes one. */
export function withFloatingPointMode(mode: FloatingPointMode, object?: ElfObject): ElfObject {
  // stmxcsr -4(%rsp); orl $set, -4(%rsp); andl $~clear, -4(%rsp); ldmxcsr -4(%rsp); ret
  const code = Buffer.from('0fae5c24fc' + '814c24fc00000000' + '816424fc00000000' + '0fae5424fc' + 'c3', 'hex');
  code.writeUInt32LE(mode.set, 9);
  code.writeInt32LE(~mode.clear, 17);
  const text = newSection('.text.startup.fortran_fp_mode', SHF.ALLOC | SHF.EXECINSTR, 1, code);
  const symbol = newSymbol(`fortran_fp_mode.${mode.set.toString(16)}.${mode.clear.toString(16)}`, text, {
    type: STT.FUNC,
    size: code.length,
  });
  const constructors = {
    ...newSection('.init_array', SHF.ALLOC | SHF.WRITE, 8, Buffer.alloc(8)),
    type: SHT.INIT_ARRAY,
    entrySize: 8,
  };
  constructors.relocations.push({ offset: 0, type: R_X86_64.ABS64, symbol, addend: 0 });

  const base = object ?? {
    machine: EM_X86_64,
    sections: [newSection(STACK_NOTE, 0, 1, Buffer.alloc(0))],
    symbols: [],
    groups: [],
  };
  return { ...base, sections: [...base.sections, text, constructors], symbols: [...base.symbols, symbol] };
}

/** Link-time optimization compiles an object anew and drops the constructor, so the link must put it back. */
export function floatingPointModeIn(bytes: Buffer): FloatingPointMode | undefined {
  const at = bytes.lastIndexOf('fortran_fp_mode.');
  const [, set, clear] = at < 0 ? [] : (SYMBOL.exec(bytes.toString('latin1', at, at + 40)) ?? []);
  return set && clear ? { set: Number.parseInt(set, 16), clear: Number.parseInt(clear, 16) } : undefined;
}
