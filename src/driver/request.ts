import fs from 'node:fs';
import path from 'node:path';
import { type Language, languageOf } from '../fortran/languages.ts';
import type { PgiSettings } from '../options/pgi/settings.ts';
import type { Target } from '../options/target-table.ts';
import { defaultTargetNames, floorOf, NATIVE } from '../options/targets.ts';
import { UsageError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { normalizeText } from '../support/text.ts';
import type { Mpi } from '../toolchain/mpi.ts';
import { resolveTargets } from '../toolchain/resolve-targets.ts';
import type { Toolchain } from './known-toolchain.ts';
import type { DriverSession } from './session.ts';

/** A driver's command line, understood. */
export interface Request extends Toolchain {
  settings: PgiSettings;
  mpi?: Pick<Mpi, 'includeFolders' | 'linkFlags'>;
  /** The GPU that GCC's offload compiler builds for, as GCC names it. */
  offload?: string;
  session: DriverSession;
}

/** Undefined for a file that goes to the linker. */
export function kindOf(file: string): Language | 'assembly' | undefined {
  if (/\.cuf$/i.test(file))
    throw new UsageError(`${file} is CUDA Fortran, which neither back end compiles. Use NVIDIA's nvfortran for it.`);
  return /\.s$/i.test(file) ? 'assembly' : file.endsWith('.i') ? 'c' : languageOf(file);
}

export function readSourceFile(file: string): Buffer {
  if (!isFile(file)) throw new UsageError(`${file} does not exist.`);
  return normalizeText(fs.readFileSync(file));
}

/** Outputs go to the working folder, wherever the source is. */
export function withSuffix(file: string, suffix: string): string {
  return path.parse(file).name + suffix;
}

/** `extra` are from directives in the source. With no target named, it is this machine. */
export async function targetsFor(
  { settings, compiler, native, session }: Request,
  extra: string[] = [],
): Promise<Target[]> {
  const names = [...(settings.targets ?? []), ...extra];
  if (names.every((name) => name === NATIVE) && native) return [native];
  const targets = await resolveTargets(
    names.length > 0 ? names : defaultTargetNames(compiler.architecture, false),
    compiler,
    session.context,
  );
  // One set of counters cannot serve several streams.
  return settings.profileFeedback === 'generate' ? [floorOf(targets)] : targets;
}
