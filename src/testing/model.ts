import type { Place } from '../support/diagnostic.ts';

export type TestStatus = 'passed' | 'failed' | 'timeout' | 'skipped';

/** One run of one test. */
export interface TestResult {
  name: string;
  target: string;
  ranks: number;
  threads: number;
  emulated: boolean;
  status: TestStatus;
  seconds: number;
  /** For every status but `passed`. */
  reason?: string;
  /** The test's main source. */
  file: string;
  /** Where it stopped, if its output says. */
  failedAt?: Place;
  /** The path of the run's log. */
  log?: string;
  /** The last lines of a failed run's output. */
  output?: string;
}

export function hasFailed({ status }: TestResult): boolean {
  return status === 'failed' || status === 'timeout';
}

export function describeRun({ name, target }: TestResult): string {
  return `${name} [${target}]`;
}
