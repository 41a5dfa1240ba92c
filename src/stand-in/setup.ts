import type { EngineSetup } from '../engine/engine.ts';
import type { Target } from '../options/target-table.ts';
import type { BuildSetting } from '../plan/build-setting.ts';
import type { Context } from '../support/context.ts';
import type { Ledger } from './ledger.ts';

/** What the stand-ins add to the compilers, and where they keep it. */
export interface StandInSetup {
  /** With no targets, a compile is cached and otherwise left as it is. */
  setting: Pick<
    BuildSetting,
    'compiler' | 'identity' | 'targets' | 'everyTarget' | 'strictFloatingPoint' | 'isStatic' | 'stackBytes'
  >;
  /** The user's flags, which follow the project's. */
  flags: { fortran: string[]; c: string[]; link: string[] };
  /** The project's folder. Files are named relative to it. */
  root: string;
  /** The folder that the build takes for `root`: a copy of it, or itself. */
  sourceFolder: string;
  engine: Omit<EngineSetup, 'report' | 'distrustCache' | 'observe'>;
  /** The absolute path of the cache that `engine` uses. */
  cacheFolder: string;
  ledger: Ledger;
  /** Whether to accept, with a warning, old code that our own builds accept and gfortran no longer does. */
  isLenient: boolean;
  context: Context;
}

/** One of the real compilers behind the stand-ins. */
export interface RealCompiler {
  path: string;
  /** Absent for one that we cannot identify, whose work is neither cached nor unified. */
  known?: Pick<BuildSetting, 'compiler' | 'identity'>;
  /** In this compiler's own flags. */
  targets: Target[];
}
