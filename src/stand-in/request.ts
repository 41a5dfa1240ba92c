import type { Target } from '../options/target-table.ts';
import { floorOf } from '../options/targets.ts';
import { commonAlignment } from '../plan/compile-job.ts';
import { floatingPointFlags, LOOSE_FLAG } from '../plan/floating-point.ts';
import { codeGeneratorFor } from '../toolchain/back-ends/lookup.ts';
import { hasSideFiles, type InputFile, type Option } from './command-line.ts';
import type { StepRunner } from './run-steps.ts';
import type { Caller } from './server.ts';
import type { RealCompiler, StandInSetup } from './setup.ts';

/** A call of a stand-in for one of GCC's drivers. */
export interface Call {
  caller: Pick<Caller, 'cwd' | 'run' | 'scratch'>;
  real: RealCompiler;
  /** Whether the build named another compiler, such as g77. */
  isReplacement?: boolean;
  setup: StandInSetup;
  steps: StepRunner;
}

/** One source to compile. */
export interface CompileCall extends Call {
  input: InputFile;
  /** Without those for the linker and those that choose a CPU. */
  options: Option[];
  /** The object's path, as the build wrote it. */
  output: string;
}

/** C++ objects cannot be merged, and one file of counters or notes cannot describe several streams. */
export function targetsOf({ real, input, options }: CompileCall): Target[] {
  const isUnified = real.known && ['fortran', 'c'].includes(input.language!) && !options.some(hasSideFiles);
  return isUnified || real.targets.length === 0 ? real.targets : [floorOf(real.targets)];
}

export function isStrict({ setup, options }: CompileCall): boolean {
  return setup.setting.strictFloatingPoint && !options.some(([flag]) => LOOSE_FLAG.test(flag));
}

/** What we add for a target to a command that runs in place. It goes first, so that the project's own flags have the last word. */
export function addedFlags(request: CompileCall, target: Target | undefined): string[] {
  const { real, input } = request;
  if (!target || !real.known || input.language === 'other') return target?.flags ?? [];
  const { compiler } = real.known;
  return [
    ...target.flags,
    ...codeGeneratorFor(input.language!, compiler).sectionFlags(compiler.architecture),
    ...floatingPointFlags(input.language!, { strictFloatingPoint: isStrict(request), compiler }),
    ...(input.language === 'fortran' ? [] : commonAlignment(compiler)),
  ];
}
