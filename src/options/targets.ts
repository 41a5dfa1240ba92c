import { UsageError } from '../support/errors.ts';
import { didYouMean } from '../support/wording.ts';
import type { CpuFeature } from './cpu-features.ts';
import {
  type Architecture,
  LEVELS,
  type Target,
  TARGET_GROUPS,
  TARGETS,
  THIRTY_TWO_BIT_TARGET,
} from './target-table.ts';

export const NATIVE = 'native';
export const MAX_TARGETS = 8;

export function defaultTargetNames(architecture: Architecture, forRelease: boolean): string[] {
  if (architecture === 'aarch64') return ['armv8-a'];
  return forRelease ? ['x86-64', 'x86-64-v3', 'x86-64-v4'] : ['x86-64'];
}

/** Resolves aliases and groups, and drops repeats. Throws for a name that is not a target. */
export function canonicalTargetNames(names: readonly string[]): string[] {
  const expanded = names
    .map((name) => name.toLowerCase())
    .flatMap((name) => (Object.hasOwn(TARGET_GROUPS, name) ? TARGET_GROUPS[name]! : [name]));
  return [...new Set(expanded.map((name) => (name === NATIVE ? name : findTarget(name).name)))];
}

export function findTarget(name: string): Target {
  const target = TARGETS.find((known) => known.name === name || known.aliases.includes(name));
  if (target) return target;
  if (THIRTY_TWO_BIT_TARGET.test(name)) {
    throw new UsageError(`"${name}" is a 32-bit target, and only 64-bit code is built. Use x86-64 for any x86 CPU.`);
  }
  const names = [NATIVE, ...Object.keys(TARGET_GROUPS), ...TARGETS.flatMap((known) => [known.name, ...known.aliases])];
  throw new UsageError(`Unknown target "${name}".${didYouMean(name, names)} "fortran-build targets" lists them all.`);
}

export function missingFeatures(target: Target, available: readonly CpuFeature[]): CpuFeature[] {
  return target.features.filter((feature) => !available.includes(feature));
}

/** 1 to 4: the highest x86-64 level that the target includes. */
export function levelOf(target: Target): number {
  return LEVELS.findLastIndex((level) => missingFeatures(level, target.features).length === 0) + 1;
}

/** Least demanding first, whatever order the user gave, so that equal sets of targets give equal binaries. */
export function sortTargets(targets: readonly Target[]): Target[] {
  return targets.toSorted((a, b) => a.features.length - b.features.length || (a.name < b.name ? -1 : 1));
}

/** A target whose code runs wherever any of `targets` does. It is one of them where possible. */
export function floorOf(targets: readonly Target[]): Target {
  const runsOnAll = (floor: Target): boolean =>
    targets.every((target) => missingFeatures(floor, target.features).length === 0);
  return targets.find(runsOnAll) ?? LEVELS.findLast(runsOnAll)!;
}
