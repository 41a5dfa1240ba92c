/** Tests that another tool runs and judges, such as ctest. They may depend on each other, so they run together. */
export interface Suite {
  tests: SuiteTest[];
  usesOpenmp: boolean;
  /** Returns a result for each of the round's tests. */
  run(round: Round): Promise<SuiteResult[]>;
}

export interface SuiteTest {
  name: string;
  /** The file that declares it. */
  file: string;
  /** As many as its own command starts. */
  ranks: number;
}

/** Some of a suite's tests, under one target and with one number of threads. */
export interface Round {
  tests: string[];
  variables: Record<string, string>;
  /** The most that any of them starts. */
  ranks: number;
  threads: number;
  stackBytes?: number;
  timeoutSeconds: number;
  /** The factor for all time limits. */
  slowdown: number;
  emulator?: string[];
  /** A package whose programs and libraries take the place of the built ones. */
  packageFolder?: string;
}

export interface SuiteResult {
  name: string;
  status: 'passed' | 'failed' | 'timeout' | 'skipped';
  reason?: string;
  seconds: number;
  output: string;
}
