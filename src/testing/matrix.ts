import type { Target } from '../options/target-table.ts';
import { unique } from '../support/collections.ts';
import { sha256 } from '../support/digest.ts';
import type { Check } from '../toolchain/back-ends/checks.ts';
import { type Host, whyHostCannotRun } from '../toolchain/host.ts';
import type { Emulator } from './emulator.ts';
import type { Run, TestCase } from './model.ts';

export interface Sizes {
  ranks?: number[];
  threads?: number[];
}

/** A test at one size. Its runs under the different targets belong together, since they are compared. */
export interface Row {
  test: TestCase;
  ranks: number;
  threads: number;
  /** Whether this is the test's row with the fewest ranks and the most threads, which is cheap and still parallel. */
  checksLeaks: boolean;
}

const DEFAULT_SIZES = [2];

/** `given` is from this run's flags, and `usual` from the project's file. */
export function planRows(cases: TestCase[], given: Sizes, usual: Sizes): Row[] {
  return cases.flatMap((test) => {
    const sizes = (key: keyof Sizes, isUsed: boolean): number[] => {
      const own = test.options[key];
      if (!own) return isUsed ? unique(given[key] ?? usual[key] ?? DEFAULT_SIZES) : [1];
      // A test may work at some sizes only, so a flag can choose among its own but not add to them.
      const chosen = own.filter((size) => given[key]?.includes(size));
      return unique(chosen.length > 0 ? chosen : own);
    };
    const [allRanks, allThreads] = [sizes('ranks', test.startsMpi), sizes('threads', test.usesOpenmp)];
    return allRanks.flatMap((ranks) =>
      allThreads.map((threads) => ({
        test,
        ranks,
        threads,
        checksLeaks: ranks === Math.min(...allRanks) && threads === Math.max(...allThreads),
      })),
    );
  });
}

/** It depends only on the project and the settings, so different machines split the rows alike. */
export function shardOf(rows: Row[], shard: { index: number; count: number } | undefined): Row[] {
  return shard ? rows.filter((_, position) => position % shard.count === shard.index - 1) : rows;
}

export interface CpuChoice {
  /** All that the programs hold, least demanding first. */
  targets: Target[];
  /** Those to test. */
  streams: Target[];
  emulation: 'auto' | 'always' | 'off';
  hostFor: (test: TestCase) => Host;
  emulatorFor: (target: Target) => Promise<Emulator>;
  /** What keeps a test's programs from running under any emulator. */
  whyNotEmulated: (test: TestCase) => string | undefined;
  /** The check that the programs were built for. */
  check?: Check;
}

export async function planRuns(
  rows: Row[],
  { targets, streams, emulation, hostFor, emulatorFor, whyNotEmulated, check }: CpuChoice,
): Promise<Run[]> {
  const runs: Run[] = [];
  for (const { test, ranks, threads, checksLeaks } of rows) {
    const mayEmulate = emulation !== 'off' && test.options.emulate !== false;
    const cell = (target: Target, emulated: boolean): Run => {
      const id = [safeName(test.name), target.name, `r${ranks}`, `t${threads}`, emulated && 'emulated', check];
      return { id: id.filter(Boolean).join('.'), test, target, ranks, threads, emulated, check };
    };
    const emulator = async (target: Target): Promise<Emulator> => {
      const obstacle = whyNotEmulated(test);
      return obstacle ? { obstacle } : emulatorFor(target);
    };
    for (const target of streams) {
      const lack = whyHostCannotRun(target, hostFor(test));
      if (lack === undefined && !(emulation === 'always' && mayEmulate)) {
        runs.push(cell(target, false));
        if (!(checksLeaks && mayEmulate && targets.length > 1 && target === targets[0])) continue;
        // An instruction of a higher stream that leaked into the lowest one shows only on a CPU that lacks it.
        const { command, obstacle } = await emulator(target);
        runs.push({ ...cell(target, true), emulator: command, obstacle, repeats: runs.at(-1) });
        continue;
      }
      const { command, obstacle } = mayEmulate ? await emulator(target) : { obstacle: 'emulation is off' };
      runs.push({
        ...cell(target, command !== undefined),
        emulator: command,
        obstacle: obstacle && [lack, obstacle].filter(Boolean).join(', and '),
      });
    }
  }
  return runs;
}

/** Artifacts and other file systems refuse some characters. */
function safeName(name: string): string {
  const safe = name.replace(/[^\p{L}\p{N}_.+-]+/gu, '_').slice(0, 80);
  return safe === name ? name : `${safe}-${sha256(name).slice(0, 6)}`;
}
