import type { Language } from '../fortran/languages.ts';
import type { Target } from '../options/target-table.ts';
import type { Content } from '../support/digest.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import type { Mpi } from '../toolchain/mpi.ts';

/** What planning needs besides the project. It is all plain data, so planning touches nothing. */
export interface BuildSetting {
  compiler: Compiler;
  /** Least demanding first. */
  targets: Target[];
  /** Whether files that gain nothing from later targets are compiled for them too. */
  everyTarget: boolean;
  openmp: boolean;
  /** The GPU that GCC's offload compiler builds OpenACC for, as GCC names it. */
  offload?: string;
  mpi?: Mpi;
  coverage: boolean;
  /** Whether to count what runs, or the counts to optimize with, by the names of their files. */
  feedback?: 'generate' | Map<string, Content>;
  /** Whether programs and tests take in all of their libraries. */
  isStatic: boolean;
  /** The stack that programs and their threads give themselves. */
  stackBytes?: number;
  /** The time for __DATE__ and __TIME__, in seconds, if it is fixed. */
  epoch?: number;
  strictFloatingPoint: boolean;
  /** For each kind of step, the digests of its tools and the environment variables that they obey. */
  identity: Record<Language | 'link' | 'archive', Record<string, string>>;
}

export const OBJECT = 'object';

export function isLinkTimeFlag(flag: string): boolean {
  return flag.startsWith('-flto');
}
