import type fs from 'node:fs';
import path from 'node:path';
import type { CacheFolder } from '../engine/cache-folder.ts';
import { OutsideFiles } from '../engine/outside-files.ts';
import type { Target } from '../options/target-table.ts';
import { NATIVE } from '../options/targets.ts';
import { identifyTools } from '../plan/identity.ts';
import type { BuildSetting } from '../plan/build-setting.ts';
import type { Context } from '../support/context.ts';
import { sha256 } from '../support/digest.ts';
import { readIfPresent, readOwnJson, statIfPresent, writeAtomically } from '../support/files.ts';
import { type Compiler, locateCompiler, probeCompiler } from '../toolchain/compiler.ts';
import { hostArchitecture, hostFromCpuInfo } from '../toolchain/host.ts';
import { resolveTargets } from '../toolchain/resolve-targets.ts';

export interface Toolchain extends Pick<BuildSetting, 'compiler' | 'identity'> {
  /** This machine's CPU. A cross compiler has none. */
  native?: Target;
}

interface Saved extends Toolchain {
  format: 1;
  stamps: string;
}

const STEERS_COMPILERS = /^(PATH|GCC_EXEC_PREFIX|COMPILER_PATH|LIBRARY_PATH|(OMPI|MPICH|I_MPI)_\w*(FC|F90|F77|FLAGS))$/;
const SETTLED_AFTER_MS = 2000;

/** make starts a driver for every file, so what the compiler says of itself is kept until one of its programs changes. */
export async function knownToolchain(name: string, cache: CacheFolder, context: Context): Promise<Toolchain> {
  const steering = Object.entries(context.env).filter(([variable]) => STEERS_COMPILERS.test(variable));
  const file = path.join(
    cache.toolchains,
    sha256(JSON.stringify([locateCompiler(name, context), steering.sort(), describeMachine()])),
  );
  const saved = readOwnJson<Saved>(file, 1);
  if (saved?.compiler?.programs && saved.stamps === stampsOf(saved.compiler)) return saved;

  const compiler = await probeCompiler(name, context);
  const stamps = stampsOf(compiler);
  const outsideFiles = new OutsideFiles(cache.digests, context.files);
  const [native] =
    hostArchitecture() === compiler.architecture ? await resolveTargets([NATIVE], compiler, context) : [];
  const toolchain = { compiler, native, identity: { ...identifyTools(compiler, outsideFiles, {}) } };
  outsideFiles.save();
  try {
    if (programsOf(compiler).every((stats) => Date.now() - (stats?.ctimeMs ?? 0) > SETTLED_AFTER_MS)) {
      writeAtomically(file, JSON.stringify({ format: 1, stamps, ...toolchain } satisfies Saved));
    }
  } catch {
    // The store warns about a cache that cannot be written.
  }
  return toolchain;
}

function programsOf({ path: driver, gcc, programs }: Compiler): (fs.Stats | undefined)[] {
  return [driver, gcc.path, ...Object.values(programs)].filter(Boolean).map(statIfPresent);
}

function stampsOf(compiler: Compiler): string {
  return programsOf(compiler)
    .map((stats) => [stats?.dev, stats?.ino, stats?.size, stats?.ctimeMs].join())
    .join(' ');
}

/** Machines of a cluster share a home folder. This tells them apart, and is much quicker to read than /proc/cpuinfo. */
function describeMachine(): string {
  return readIfPresent('/proc/sys/kernel/random/boot_id')?.toString() ?? JSON.stringify(hostFromCpuInfo());
}
