import type { Target } from '../options/target-table.ts';
import type { Parallelism } from '../plan/parallelism.ts';
import type { TestOptions } from '../project/model.ts';
import type { Place } from '../support/diagnostic.ts';
import type { Check } from '../toolchain/back-ends/checks.ts';
import type { Suite } from './suite.ts';

export type TestStatus = 'passed' | 'failed' | 'timeout' | 'skipped';

/** A program and how to judge it. */
export interface TestCase extends Parallelism {
  name: string;
  /** An absolute path. */
  program: string;
  /** Its sources, the main one first. */
  sources: string[];
  options: TestOptions;
  /** The file that its output is compared with, if that exists. */
  expectedFile: string;
  /** Where it runs, relative to the project's folder, if not there. */
  folder?: string;
  /** If another tool runs and judges it. It then has no program, and its source is the file that declares it. */
  suite?: Suite;
}

/** One cell of the matrix. */
export interface Run {
  /** Unique, and safe as a file name. */
  id: string;
  test: TestCase;
  target: Target;
  ranks: number;
  threads: number;
  /** The command that emulates the target's CPU. */
  emulator?: string[];
  emulated: boolean;
  /** The check that its program was built for. */
  check?: Check;
  /** Why it cannot run. */
  obstacle?: string;
  /** For a run that only looks for leaked instructions, the native run that must pass first. */
  repeats?: Run;
}

export interface TestResult {
  name: string;
  target: string;
  ranks: number;
  threads: number;
  emulated: boolean;
  /** For a run of a check's build, which is never shipped. */
  check?: Check;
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
  /** The paths of the windows that it drew. */
  pictures?: string[];
  /** The last lines of a failed run's output. */
  output?: string;
  /** For a failed run, the command that repeats it. */
  command?: string;
  /** What test-drive or pFUnit reported in it. */
  cases?: CaseResult[];
}

export interface CaseResult {
  name: string;
  status: Exclude<TestStatus, 'timeout'>;
  reason?: string;
}

/** The largest difference between the numbers that a test printed under two targets. */
export interface Drift {
  name: string;
  ranks: number;
  threads: number;
  reference: string;
  target: string;
  /** Absent if the outputs differ in more than the values of numbers. */
  relative?: number;
  /** The line of the output where it is. */
  line?: number;
}

export function hasFailed({ status }: Pick<TestResult, 'status'>): boolean {
  return status === 'failed' || status === 'timeout';
}

export function describeRun({
  name,
  target,
  ranks,
  threads,
  emulated,
  check,
}: Pick<TestResult, 'name' | 'target' | 'ranks' | 'threads' | 'emulated' | 'check'>): string {
  const details = [
    target,
    ranks > 1 && `${ranks} ranks`,
    threads > 1 && `${threads} threads`,
    emulated && 'emulated',
    check && `${check} check`,
  ];
  return `${name} [${details.filter(Boolean).join(', ')}]`;
}
