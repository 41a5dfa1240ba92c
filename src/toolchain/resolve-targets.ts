import { isCpuFeature } from '../options/cpu-features.ts';
import type { Target } from '../options/target-table.ts';
import { canonicalTargetNames, findTarget, MAX_TARGETS, NATIVE, sortTargets } from '../options/targets.ts';
import type { Context } from '../support/context.ts';
import { UsageError } from '../support/errors.ts';
import { type Compiler, dryRun } from './compiler.ts';
import { hostFromCpuInfo } from './host.ts';

/** The first GCC release that knows each of the newer `-march` names. */
const FIRST_GCC: Record<string, number> = {
  'x86-64-v2': 11,
  'x86-64-v3': 11,
  'x86-64-v4': 11,
  alderlake: 11,
  sapphirerapids: 11,
  zen3: 11,
  zen4: 13,
  zen5: 14,
};

/** Turns target names into flags that this compiler accepts and that mean the same on every machine. */
export async function resolveTargets(
  names: readonly string[],
  compiler: Compiler,
  context: Context,
): Promise<Target[]> {
  const targets = await Promise.all(
    canonicalTargetNames(names).map(async (name) =>
      name === NATIVE ? resolveNative(compiler, context) : forCompiler(findTarget(name), compiler),
    ),
  );
  if (targets.length > MAX_TARGETS) throw new UsageError(`At most ${MAX_TARGETS} targets can share one binary.`);
  if (targets.length > 1 && compiler.architecture !== 'x86_64') {
    throw new UsageError(`Unified binaries are built only for x86-64. Give one target for ${compiler.architecture}.`);
  }
  return sortTargets(targets);
}

function forCompiler(target: Target, compiler: Compiler): Target {
  if (target.architecture !== compiler.architecture) {
    throw new UsageError(
      `The target ${target.name} is for ${target.architecture}, but ${compiler.path} builds for ` +
        `${compiler.architecture}. Leave out --tp, or name a cross compiler with --compiler.`,
    );
  }
  const { name, architecture, features, vendor } = target;
  const known = Number.parseInt(compiler.gcc.version) >= (FIRST_GCC[name] ?? 0);
  // An older compiler can still use the instructions, though it cannot tune for the processor.
  const spelledOut = features.filter((feature) => knowsFeature(compiler, feature)).map((feature) => `-m${feature}`);
  return { name, architecture, features, vendor, flags: known ? target.flags : ['-march=x86-64', ...spelledOut] };
}

function knowsFeature(compiler: Compiler, feature: string): boolean {
  return Number.parseInt(compiler.gcc.version) >= ({ avxvnni: 11, avx512fp16: 12 }[feature] ?? 0);
}

/** The word "native" never reaches a cache key, since it means something else on the next machine. */
async function resolveNative(compiler: Compiler, context: Context): Promise<Target> {
  // The compiler reads the features from CPUID. Linux copies the vendor from there, so no probe need be built.
  const host = hostFromCpuInfo();
  if (host.architecture !== compiler.architecture) {
    throw new UsageError(`${compiler.path} is a cross compiler, so "native" has no meaning. Name a target with --tp.`);
  }
  const flag = compiler.architecture === 'x86_64' ? '-march=native' : '-mcpu=native';
  const [pass = []] = (await dryRun(compiler.gcc.path, 'c', [flag], context)).commands;
  const flags = pass.filter((word, index) => /^(-m|--param)/.test(word) || pass[index - 1] === '--param');
  const features = flags.map((word) => word.slice(2)).filter(isCpuFeature);
  return {
    name: NATIVE,
    architecture: compiler.architecture,
    flags: flags.filter((word) => !word.endsWith('=native')),
    features,
    vendor: host.vendor,
  };
}
