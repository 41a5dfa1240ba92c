import type { Result } from '../pipeline/result.ts';
import { count, formatBytes } from '../support/wording.ts';
import { hasFailed, type TestResult } from '../testing/model.ts';
import { formatTable, indent, printable } from './plain-text.ts';

const MOST_OUTPUTS = 12;

/** The closing lines of a command. */
export function formatSummary(result: Result): string {
  const lines = [
    ...result.tests.filter(hasFailed).flatMap(describeFailure),
    ...describeOutputs(result),
    ...describeTests(result.tests),
    ...result.packages.map(({ path, bytes }) => `Packaged ${path} (${formatBytes(bytes)})`),
    closingLine(result),
  ];
  return `${printable(lines.join('\n'))}\n`;
}

function describeOutputs({ outputs }: Result): string[] {
  const shown = outputs.filter(({ kind }) => kind !== 'test');
  if (shown.length === 0) return [];
  const more = shown.length > MOST_OUTPUTS ? [`  and ${shown.length - MOST_OUTPUTS} more`] : [];
  return [
    `Built for ${shown[0]!.targets.join(', ')}:`,
    ...shown.slice(0, MOST_OUTPUTS).map(({ path }) => `  ${path}`),
    ...more,
  ];
}

function describeFailure(test: TestResult): string[] {
  return [
    `FAILED ${test.name} [${test.target}]: ${test.reason}`,
    ...(test.output ? [indent(test.output, '  | ')] : []),
    `  log: ${test.log}`,
    '',
  ];
}

function describeTests(tests: TestResult[]): string[] {
  if (tests.length === 0) return [];
  const rows = tests
    .filter(({ status }) => status === 'skipped')
    .map(({ name, target, reason }) => [`  skipped ${name} [${target}]:`, reason ?? '']);
  const amount = (test: (each: TestResult) => boolean): number => tests.filter(test).length;
  return [
    `Tests: ${amount(({ status }) => status === 'passed')} passed, ${amount(hasFailed)} failed, ${rows.length} skipped`,
    ...formatTable(rows),
  ];
}

function closingLine({ ok, compiled, cache, diagnostics, seconds }: Result): string {
  const amount = (severity: string): number => diagnostics.filter((each) => each.severity === severity).length;
  const facts = [
    cache.hits + cache.misses > 0 && `${count(compiled.length, 'file')} compiled`,
    cache.hits > 0 && `${count(cache.hits, 'object')} from the cache`,
    amount('error') > 0 && count(amount('error'), 'error'),
    amount('warning') > 0 && count(amount('warning'), 'warning'),
  ].filter(Boolean);
  return `${ok ? 'Done' : 'Failed'} in ${seconds.toFixed(1)} s${facts.length > 0 ? `: ${facts.join(', ')}` : ''}.`;
}
