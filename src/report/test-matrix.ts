import { groupBy, unique } from '../support/collections.ts';
import { hasFailed, type TestResult } from '../testing/model.ts';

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

/** A heading, then a row for each test and size, with a column for each target. */
export function testMatrix(tests: TestResult[], describeCell: (test: TestResult) => string): string[][] {
  const columns = unique(tests.map(({ target }) => target));
  const rows = [...groupBy(tests, ({ name }) => name)].map(([name, runs]) => [
    name,
    ...columns.map(
      (column) =>
        runs
          .filter(({ target }) => target === column)
          .map(describeCell)
          .join() || '-',
    ),
  ]);
  return [['Test', ...columns], ...rows];
}
