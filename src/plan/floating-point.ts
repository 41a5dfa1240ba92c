import type { Command } from '../engine/step.ts';
import type { Language } from '../fortran/languages.ts';
import type { Target } from '../options/target-table.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import type { BuildSetting } from './build-setting.ts';
import type { TASKS } from './tasks.ts';

/** Flags by which a user trades exact results for speed. */
export const LOOSE_FLAG =
  /^(-Ofast|-ffast-math|-funsafe-math-optimizations|-fassociative-math|-ffp-contract=(fast|on))$/;

/** In strict mode every target must round exactly as the others do. */
export function floatingPointFlags(
  language: Language,
  { strictFloatingPoint, compiler }: Pick<BuildSetting, 'strictFloatingPoint' | 'compiler'>,
): string[] {
  if (!strictFloatingPoint) return [];
  return [
    '-ffp-contract=off',
    ...(language === 'fortran' ? backEndOf(compiler).flags.withoutVectorMaths(compiler) : []),
  ];
}

/**
 * GCC 12's vectorizer fuses the products of complex arithmetic in spite of -ffp-contract=off, and AVX-512 cannot be had
 * without those instructions. A file where that happens is compiled again without them.
 */
export function unfusedRetry(target: Target, setting: Pick<BuildSetting, 'strictFloatingPoint'>): Command['retry'] {
  if (!setting.strictFloatingPoint || !target.features.some((feature) => feature.startsWith('fma'))) return undefined;
  return {
    when: 'find-fused' satisfies keyof typeof TASKS,
    flags: ['-mno-fma', '-mno-fma4', '-mno-avx512f', '-malign-data=cacheline'],
  };
}
