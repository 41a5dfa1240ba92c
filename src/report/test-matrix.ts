import { groupBy, unique } from '../support/collections.ts';
import type { CoverageResult } from '../testing/coverage.ts';
import { type Drift, describeRun, hasFailed, type TestResult } from '../testing/model.ts';

export interface TestCounts {
  passed: number;
  failed: number;
  skipped: number;
}

export function countTests(tests: TestResult[]): TestCounts {
  const having = (status: string): number => tests.filter((test) => test.status === status).length;
  return { passed: having('passed'), failed: tests.filter(hasFailed).length, skipped: having('skipped') };
}

export function describeCounts({ passed, failed, skipped }: TestCounts): string {
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}

/** A heading, then a row for each test and size, with a column for each target. Emulated runs and checks have columns of their own. */
export function testMatrix(tests: TestResult[], describeCell: (test: TestResult) => string): string[][] {
  const columnOf = ({ target, emulated, check }: TestResult): string =>
    `${check ?? target}${emulated ? ' (emulated)' : ''}`;
  const columns = unique(tests.map(columnOf));
  const sizes = (['ranks', 'threads'] as const).filter((key) => tests.some((test) => test[key] > 1));
  const rows = [...groupBy(tests, ({ name, ranks, threads }) => `${ranks} ${threads} ${name}`).values()].map((runs) => [
    runs[0]!.name,
    ...sizes.map((key) => String(runs[0]![key])),
    ...columns.map(
      (column) =>
        runs
          .filter((run) => columnOf(run) === column)
          .map(describeCell)
          .join() || '-',
    ),
  ]);
  return [['Test', ...sizes.map((key) => (key === 'ranks' ? 'Ranks' : 'Threads')), ...columns], ...rows];
}

const MOST_DRIFTS = 10;

/** A line for each test whose output depends on the target, worst first, or one line to say that none does. */
export function describeDrift(drifts: Drift[]): string[] {
  if (drifts.length === 0) return [];
  const sizeOf = ({ relative }: Drift): number => relative ?? 9;
  const sorted = drifts.filter((drift) => sizeOf(drift) > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
  const worst = [...groupBy(sorted, ({ name }) => name).values()].map(([drift]) => drift!);
  if (worst.length === 0) return ['Drift: none. Every number printed is the same under all targets.'];
  return worst.slice(0, MOST_DRIFTS).map((drift) => {
    const what =
      drift.relative === undefined
        ? 'prints other text than'
        : `differs by up to ${drift.relative.toExponential(1)} (relative) from`;
    return `Drift: ${describeRun({ ...drift, emulated: false })} ${what} ${drift.reference}, at line ${drift.line} of its output.`;
  });
}

export function describeCoverage(coverage: CoverageResult | undefined): string[] {
  if (!coverage) return [];
  const { lines, linesHit, path } = coverage;
  return [
    `Coverage: ${linesHit} of ${lines} lines (${lines === 0 ? 0 : Math.floor((1000 * linesHit) / lines) / 10}%), in ${path}`,
  ];
}
