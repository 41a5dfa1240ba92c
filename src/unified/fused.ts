import { type ElfObject, isCode } from './elf/model.ts';

/**
 * Whether the code may hold vfmaddsub or vfmsubadd, which round once where other targets round twice. This matches
 * bytes without decoding instructions, so it can be wrong, but only by saying yes.
 */
export function mayFuseAddSubtract(object: ElfObject): boolean {
  return object.sections.some(
    (section) => isCode(section) && section.data.some((_, at) => isFusedAt(section.data, at)),
  );
}

const FMA3_OPCODES = [0x96, 0x97, 0xa6, 0xa7, 0xb6, 0xb7];
const FMA4_OPCODES = [0x5c, 0x5d, 0x5e, 0x5f];

function isFusedAt(code: Buffer, at: number): boolean {
  const [isVex, isEvex] = [code[at] === 0xc4, code[at] === 0x62];
  const hasPrefix66 = ((code[at + 2] ?? 0) & 3) === 1;
  if (!(isVex || isEvex) || !hasPrefix66) return false;
  const map = code[at + 1]! & (isVex ? 0x1f : 7);
  const opcode = code[at + (isVex ? 3 : 4)] ?? 0;
  return map === 2 ? FMA3_OPCODES.includes(opcode) : map === 3 && isVex && FMA4_OPCODES.includes(opcode);
}
