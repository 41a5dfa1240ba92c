import path from 'node:path';
import { CPU_FEATURES } from '../options/cpu-features.ts';
import type { Target } from '../options/target-table.ts';
import type { Context } from '../support/context.ts';
import { isFile } from '../support/files.ts';
import { listOf } from '../support/wording.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import { hostArchitecture } from '../toolchain/host.ts';
import { findExecutable, runTool } from '../toolchain/process.ts';

/** The command that goes before a program's, or why there is none. */
export interface Emulator {
  command?: string[];
  obstacle?: string;
}

const LOADERS = { x86_64: 'ld-linux-x86-64.so.2', aarch64: 'ld-linux-aarch64.so.1' };

/** An emulated CPU with the target's features and no others. qemu itself is asked whether it can provide them. */
export async function findEmulator(
  target: Target,
  compiler: Compiler,
  stackBytes: number,
  context: Context,
): Promise<Emulator> {
  const name = `qemu-${target.architecture}`;
  const qemu = findExecutable(name, context) ?? findExecutable(`${name}-static`, context);
  if (!qemu) return { obstacle: `${name} is not installed (the package is qemu-user)` };

  const folders = [...compiler.libraryFolders, '/lib64', '/lib'];
  const loader = folders.map((folder) => path.join(folder, LOADERS[target.architecture])).find(isFile);
  if (!loader) return { obstacle: `the loader ${LOADERS[target.architecture]} was not found` };
  const isCross = hostArchitecture() !== target.architecture;
  const command = [
    qemu,
    '-s',
    String(stackBytes),
    ...(isCross ? ['-L', path.dirname(path.dirname(loader))] : []),
    ...cpuOption(target),
  ];

  const { ok, stderr } = await runTool(
    [...command, loader, '--list', path.join(path.dirname(loader), 'libm.so.6')],
    context,
  );
  if (ok) return { command };
  const lacking = [...stderr.matchAll(/support requested feature: \S+\.(\S+) \[/g)].map(([, feature]) => feature!);
  return {
    obstacle:
      lacking.length > 0
        ? `qemu cannot emulate ${listOf(lacking)}`
        : `qemu cannot run it (${stderr.trim().split('\n')[0]})`,
  };
}

function cpuOption({ architecture, features }: Target): string[] {
  if (architecture !== 'x86_64') return [];
  const switches = [
    // qemu's basic model has SSE3. It also has CMPXCHG16B, which stays, because Open MPI uses it without asking.
    ...(features.includes('sse3') ? [] : ['-pni']),
    // The model calls itself an early Opteron. Those have 3DNow!, so OpenBLAS's code for them uses it without asking.
    '+3dnow',
    '+3dnowext',
    ...features.map(
      (feature) =>
        `+${CPU_FEATURES[feature][2].replace('avx512_vnni', 'avx512vnni').replace(/512_(vbmi2|bitalg)/, '512$1')}`,
    ),
    ...(features.includes('avx') ? ['+xsave'] : []),
  ];
  return ['-cpu', ['qemu64', ...switches, 'enforce'].join()];
}
