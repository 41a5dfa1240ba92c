import { schedule } from '../engine/schedule.ts';
import { groupBy } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { readIfPresent } from '../support/files.ts';
import { isRemote } from './launcher.ts';
import { type Drift, type Run, type TestResult } from './model.ts';
import { decodeOutput, largestDifference } from './numbers.ts';
import { labelOf, reasonToSkip, runSuite } from './run-suite.ts';
import { type Bench, describeCell, runTest, savedOutput } from './run-test.ts';

export interface Slots {
  cores: number;
  /** Whether runs on other machines may overlap. We cannot see how many cores those have. */
  overlapRemote: boolean;
}

/** Runs every cell, with no more ranks × threads in flight than there are cores. */
export async function runMatrix(
  runs: Run[],
  bench: Bench,
  { cores, overlapRemote }: Slots,
  context: Context,
): Promise<TestResult[]> {
  context.emit({ type: 'work-planned', count: runs.length });
  const results = await runSuite(
    runs.filter(({ test }) => test.suite),
    bench,
    context,
  );
  const updaters = new Map([...bench.updating].map((run) => [run.test, run]));
  const jobs = runs
    .filter(({ test }) => !test.suite)
    .map((run) => {
      const launcher = bench.launcherFor(run);
      const width = launcher && isRemote(launcher) ? (overlapRemote ? 1 : cores) : run.ranks * run.threads;
      const needs = [run.repeats, updaters.get(run.test)].flatMap((other) => (other && other !== run ? other.id : []));
      return { id: run.id, needs, cost: width, width, run };
    });

  await schedule(jobs, cores, async ({ run }) => {
    const label = labelOf(run);
    const reason = reasonToSkip(run, results);
    if (!reason) context.emit({ type: 'work-started', label });
    results.set(
      run,
      reason ? { ...describeCell(run), status: 'skipped', seconds: 0, reason } : await runTest(run, bench, context),
    );
    context.emit({ type: 'work-finished', label, quiet: false, verdict: results.get(run)!.status });
  });
  return runs.map((run) => results.get(run)!);
}

/** Compares each target's output with the first target's, at the same size. */
export function measureDrift(runs: Run[], bench: Bench): Drift[] {
  const rows = groupBy(
    runs.filter((run) => !run.repeats),
    ({ test, ranks, threads }) => `${ranks} ${threads} ${test.name}`,
  );
  return [...rows.values()].flatMap((row) => {
    const [first, ...others] = row.flatMap((run) => {
      const output = readIfPresent(savedOutput(run, bench));
      return output ? { run, output } : [];
    });
    return others.map(({ run: { test, ranks, threads, target }, output }) => ({
      name: test.name,
      ranks,
      threads,
      reference: first!.run.target.name,
      target: target.name,
      ...(output.equals(first!.output)
        ? { relative: 0 }
        : largestDifference(decodeOutput(first!.output), decodeOutput(output))),
    }));
  });
}
