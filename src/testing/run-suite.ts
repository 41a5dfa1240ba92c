import path from 'node:path';
import { groupBy } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { writeWithFolders } from '../support/files.ts';
import { readFrameworkCases } from './framework-cases.ts';
import { describeRun, type Run, type TestCase, type TestResult } from './model.ts';
import { RunLog } from './run-log.ts';
import { type Bench, describeCell, savedOutput, slowdownOf } from './run-test.ts';
import { findSanitizerReport } from './signs.ts';
import type { Round, Suite, SuiteResult } from './suite.ts';

export function casesOf(suite: Suite): TestCase[] {
  return suite.tests.map(({ name, file, ranks }) => ({
    name,
    suite,
    program: '',
    sources: [file],
    options: { ranks: [ranks] },
    expectedFile: '',
    linksMpi: false,
    startsMpi: false,
    usesOpenmp: suite.usesOpenmp,
  }));
}

/** Runs the cells of a suite's tests, a round at a time, since all rounds use one tree. */
export async function runSuite(runs: Run[], bench: Bench, context: Context): Promise<Map<Run, TestResult>> {
  const results = new Map<Run, TestResult>();
  const rounds = [
    ...groupBy(runs, ({ target, threads, emulated }) => `${target.name} ${threads} ${emulated}`).values(),
  ];
  // An emulated run may wait for the verdict of a native one.
  for (const round of rounds.sort(([a], [b]) => Number(a!.emulated) - Number(b!.emulated))) {
    const able = round.filter((run) => !reasonToSkip(run, results));
    if (able[0]) context.emit({ type: 'work-started', label: labelOf(able[0]) });
    const found = able.length > 0 ? await able[0]!.test.suite!.run(roundOf(able, bench)) : [];
    for (const run of round) {
      const own = found.find(({ name }) => name === run.test.name);
      results.set(
        run,
        own
          ? record(run, own, bench)
          : { ...describeCell(run), status: 'skipped', seconds: 0, reason: reasonToSkip(run, results) },
      );
      context.emit({
        type: 'work-finished',
        label: labelOf(run),
        quiet: false,
        verdict: results.get(run)!.status,
      });
    }
  }
  return results;
}

export function labelOf(run: Run): string {
  return `test ${describeRun(describeCell(run))}`;
}

/** Why a cell is not run, given the results so far. */
export function reasonToSkip({ obstacle, repeats }: Run, results: Map<Run, TestResult>): string | undefined {
  const native = repeats && results.get(repeats);
  if (obstacle ?? (!repeats || native?.status === 'passed')) return obstacle;
  return native?.status === 'skipped' ? native.reason : 'it failed without emulation';
}

function roundOf(runs: Run[], { variables, stackBytes, timeoutSeconds, packageFolder }: Bench): Round {
  const { target, threads, emulator } = runs[0]!;
  return {
    tests: runs.map(({ test }) => test.name),
    variables: { ...variables, FORTRAN_GRAPHICS_HEADLESS: '1', FORTRAN_TP: target.name },
    ranks: Math.max(...runs.map(({ ranks }) => ranks)),
    threads,
    stackBytes,
    timeoutSeconds,
    slowdown: slowdownOf(runs[0]!),
    emulator,
    packageFolder,
  };
}

function record(run: Run, given: SuiteResult, bench: Bench): TestResult {
  const { seconds, output } = given;
  // The project's own runner knows only the status. A test of its library's errors may end on such a message, though.
  const report = given.status === 'passed' ? findSanitizerReport(output) : undefined;
  const { status, reason } = report ? { status: 'failed' as const, reason: report } : given;
  const [log, file] = [new RunLog(), path.join(bench.logFolder, `${run.id}.log`)];
  log.add(Buffer.from(output));
  log.save(file);
  if (status === 'passed') writeWithFolders(savedOutput(run, bench), output);
  const cases = readFrameworkCases(output);
  const hasFailed = status === 'failed' || status === 'timeout';
  return {
    ...describeCell(run),
    status,
    reason,
    seconds,
    log: path.relative(bench.root, file),
    ...(cases.length > 0 && { cases }),
    ...(hasFailed && { output: log.lastLines(20) }),
  };
}
