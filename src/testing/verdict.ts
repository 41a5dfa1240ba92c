import type { Place } from '../support/diagnostic.ts';
import { formatBytes } from '../support/wording.ts';
import { describeEnding } from '../toolchain/process.ts';
import { type CaseResult, hasFailed, type Run, type TestResult } from './model.ts';
import { decodeOutput, type Difference, findMismatch, type Token, type Tolerance, withBytesShown } from './numbers.ts';
import { LARGEST_COMPARED, type OutputWatch } from './output-watch.ts';
import { findFatalSign } from './signs.ts';
import type { Ending } from './supervise.ts';

export interface Evidence {
  ending: Ending;
  timeoutSeconds: number;
  watch: OutputWatch;
  stdout?: Buffer;
  expected?: string;
  tolerance: Tolerance;
  cases: CaseResult[];
  pictureMismatch?: Omit<Verdict, 'status'>;
}

export type Verdict = Pick<TestResult, 'status' | 'reason' | 'failedAt'>;

export function judge(run: Run, evidence: Evidence): Verdict {
  // A hang is never the failure that was expected.
  if (evidence.ending.timedOut)
    return { status: 'timeout', reason: `it did not finish in ${evidence.timeoutSeconds} s` };
  const failure = findFailure(run, evidence) ?? evidence.pictureMismatch;
  if (!run.test.options['expect-failure'] || evidence.ending.signal === 'SIGILL')
    return failure ? { status: 'failed', ...failure } : { status: 'passed' };
  return failure ? { status: 'passed' } : { status: 'failed', reason: 'it was expected to fail, but passed' };
}

function findFailure(
  { test, emulated, target }: Run,
  { ending, watch, stdout, expected, tolerance, cases }: Evidence,
): { reason: string; failedAt?: Place } | undefined {
  if (ending.signal === 'SIGILL' && emulated)
    return { reason: `it ran an instruction that ${target.name} lacks (SIGILL)` };
  const failed = cases.filter(hasFailed);
  const inCase =
    failed[0] && `its case ${failed[0].name} failed${failed.length > 1 ? `, and ${failed.length - 1} more` : ''}`;
  if (ending.exitCode !== 0)
    return { reason: `it ${describeEnding(ending.exitCode, ending.signal)}${inCase ? `: ${inCase}` : ''}` };
  // A main program may forget to act on the count of failures. The user's own word on the output still wins.
  if (inCase && expected === undefined && !test.options.pass && !test.options.fail)
    return { reason: `${inCase}, though its status was 0` };
  // A status has eight bits, so STOP 256 looks like success.
  if (watch.stopLine && /^(ERROR STOP|STOP -?\d+$)/.test(watch.stopLine))
    return { reason: `it ended with ${watch.stopLine}, though its status was 0` };
  const sign = findFatalSign(`${watch.reportLine ?? ''}\n${watch.log.contents().toString()}`, expected);
  if (sign) return { reason: sign };
  if (watch.failLine !== undefined) return { reason: `it printed "${watch.failLine}", which matches its fail pattern` };
  if (test.options.pass && !watch.sawPass)
    return { reason: `no line of its output matches the pass pattern ${String(test.options.pass)}` };
  if (expected === undefined) return undefined;

  if (!stdout)
    return {
      reason: `its output is over ${formatBytes(LARGEST_COMPARED)}, too much to compare with ${test.expectedFile}`,
    };
  const mismatch = findMismatch(expected, decodeOutput(stdout), tolerance);
  return (
    mismatch && {
      reason: describeMismatch(mismatch, test.expectedFile),
      failedAt: { file: test.expectedFile, line: mismatch.expected?.line },
    }
  );
}

function describeMismatch({ expected, actual, size }: Difference, file: string): string {
  const quote = (token: Token): string => `"${withBytesShown(token.text.slice(0, 80))}"`;
  if (!actual) return `its output ends where ${file}:${expected!.line} has ${quote(expected!)}`;
  if (!expected) return `its output goes on past the end of ${file}, with ${quote(actual)} at line ${actual.line}`;
  const gap = size
    ? ` (relative difference ${size.relative.toPrecision(2)}, absolute ${size.absolute.toPrecision(2)})`
    : '';
  return `line ${actual.line} of its output has ${quote(actual)} where ${file}:${expected.line} has ${quote(expected)}${gap}`;
}
