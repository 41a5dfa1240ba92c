// How the runs of a check differ from the others.
import type { Environment } from '../support/context.ts';
import type { Check } from '../toolchain/back-ends/checks.ts';
import { findFailurePlace } from './failure-place.ts';
import type { TestResult } from './model.ts';

const FAULT =
  /Fortran runtime error: (.+)|: runtime error: (.+)|ERROR: (AddressSanitizer: (?:attempting )?[\w-]+)|Program received signal (SIG\w+)/;
const TRAPS: Partial<Record<Check, string>> = {
  uninitialized: 'it used a real that was never set, or made a NaN',
  'floating-point': 'it divided by zero, overflowed or made a NaN',
};
const SHOWN_LINES = 20;

export function needsTraps(check: Check | undefined): boolean {
  return check !== undefined && check in TRAPS;
}

/** The user's own options come last, and so win. */
export function checkVariables(check: Check, env: Environment): Record<string, string> {
  const withUsers = (name: string, ours: string): Record<string, string> => ({
    [name]: [ours, env[name]].filter(Boolean).join(':'),
  });
  // A main program's arrays are never freed, nor is much of what MPI takes. ALLOCATE with STAT= must be able to fail.
  if (check === 'address') return withUsers('ASAN_OPTIONS', 'detect_leaks=0:allocator_may_return_null=1');
  return check === 'undefined' ? withUsers('UBSAN_OPTIONS', 'print_stacktrace=1') : {};
}

/** Says what the fault was and where, in place of the status that it led to. `files` are the project's. */
export function withFault(result: TestResult, log: string, files: readonly string[]): TestResult {
  const match = FAULT.exec(log);
  if (!match) return result;
  const [, runtime, undefinedBehaviour, address, signal] = match;
  const trap = signal === 'SIGFPE' ? TRAPS[result.check!] : undefined;
  const fault = (runtime ?? undefinedBehaviour ?? address ?? trap ?? `it got ${signal}`).trim().slice(0, 200);
  // gfortran gives the place on the line before its message.
  const before = log.slice(0, match.index).split('\n');
  const report = [...before.slice(runtime ? -2 : -1, -1), before.at(-1) + log.slice(match.index)].join('\n');
  const failedAt = findFailurePlace(report.slice(0, 100_000), files);
  return {
    ...result,
    reason: failedAt ? `${failedAt.file}:${failedAt.line}: ${fault}` : fault,
    failedAt,
    // The end of a sanitizer's report is a map of memory, and its start has the calls.
    output: report.slice(0, 8000).trimEnd().split('\n').slice(0, SHOWN_LINES).join('\n'),
  };
}
