import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import type { Context } from '../../support/context.ts';
import { requireExecutable } from '../../toolchain/process.ts';

export interface Instruction {
  address: number;
  /** In hexadecimal, with spaces between. */
  bytes: string;
  text: string;
}

/**
 * Shows `visit` each instruction of a file, and returns whether objdump could read any. The listing is never held, since
 * it is some twenty times the size of the code.
 */
export async function disassemble(
  file: string,
  visit: (instruction: Instruction) => void,
  context: Context,
): Promise<boolean> {
  context.observer?.giveUp();
  const child = spawn(requireExecutable('objdump', context), ['--disassemble', '--insn-width=15', file], {
    env: { ...context.env, LC_ALL: 'C' },
    stdio: ['ignore', 'pipe', 'ignore'],
    signal: context.signal,
  });
  let hasCode = false;
  createInterface({ input: child.stdout }).on('line', (line) => {
    const [address, bytes, text] = line.split('\t');
    if (text === undefined) return;
    hasCode = true;
    visit({ address: Number.parseInt(address!, 16), bytes: bytes!, text });
  });
  const [exitCode] = (await once(child, 'close')) as [number | null];
  return exitCode === 0 && hasCode;
}
