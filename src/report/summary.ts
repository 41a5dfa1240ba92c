import { LEVELS } from '../options/target-table.ts';
import type { CpuNeed, PackageResult } from '../packaging/model.ts';
import type { Result } from '../pipeline/result.ts';
import { groupBy, unique } from '../support/collections.ts';
import { count, formatBytes, listOf } from '../support/wording.ts';
import { describeRun, hasFailed, type TestResult } from '../testing/model.ts';
import { formatTable, indent, printable } from './plain-text.ts';
import { countTests, describeCounts, describeCoverage, describeDrift, testMatrix } from './test-matrix.ts';

const MOST_OUTPUTS = 12;

/** The closing lines of a command. */
export function formatSummary(result: Result): string {
  const lines = [
    ...describeFailures(result.tests),
    ...describeOutputs(result),
    ...describeTests(result),
    ...result.packages.flatMap(describePackage),
    ...(result.installed
      ? [`Installed ${count(result.installed.files.length, 'file')} in ${result.installed.prefix}`]
      : []),
    ...describeAnalysis(result),
    closingLine(result),
  ];
  return `${printable(lines.join('\n'))}\n`;
}

function describeAnalysis({ analysis }: Result): string[] {
  if (!analysis) return [];
  return [
    `Analyzed ${count(analysis.routines, 'routine')}, ${analysis.unreachable.length} unreachable`,
    ...[analysis.html, analysis.json, analysis.dot].map((file) => `  ${file}`),
  ];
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

/** A test that fails in many cells shows its output once, and once more for each check. */
function describeFailures(tests: TestResult[]): string[] {
  return [...groupBy(tests.filter(hasFailed), ({ name, check }) => `${check} ${name}`).values()].flatMap((runs) => [
    ...runs.flatMap((run, index) => [
      `FAILED ${describeRun(run)}: ${run.reason}`,
      ...(run.output && index === 0 ? [indent(run.output, '  | ')] : []),
      ...(run.log ? [`  log:    ${run.log}`] : []),
      `  repeat: ${run.command}`,
    ]),
    '',
  ]);
}

function describeTests({ tests, drift, coverage }: Result): string[] {
  if (tests.length === 0) return [];
  const matrix = testMatrix(tests, (test) => (hasFailed(test) ? test.status.toUpperCase() : test.status));
  const skips = tests
    .filter(({ status }) => status === 'skipped')
    .map(({ target, check, reason }) => `Skipped ${check ? `the ${check} check` : `under ${target}`}: ${reason}.`);
  return [
    '',
    ...formatTable(matrix),
    '',
    ...unique(skips),
    ...describeDrift(drift),
    ...describeCoverage(coverage),
    `Tests: ${describeCounts(countTests(tests))}`,
  ];
}

export function describePackage({
  path,
  bytes,
  mode,
  glibc,
  distributions,
  mpi,
  cpu,
  testsPassed,
  untestedTargets = [],
}: PackageResult): string[] {
  const needs = [
    glibc
      ? `It needs glibc ${glibc} or later${distributions.length > 0 ? `: ${distributions.join(', ')}` : ''}.`
      : mode !== 'bundled' && "It does not need the system's glibc.",
    cpu && describeCpuNeed(cpu),
    mpi &&
      (mpi.bundled
        ? 'It has its own MPI: start it with bin/mpiexec.'
        : `It needs the site's MPI to provide ${mpi.libraries.join(', ')} (the ${mpi.abi} ABI).`),
    testsPassed && `${count(testsPassed, 'test')} passed against the packaged libraries.`,
    untestedTargets.length > 0 && `No test ran its code for ${listOf(untestedTargets)}.`,
  ];
  return [`Packaged ${path} (${formatBytes(bytes)})`, ...needs.flatMap((line) => (line ? `  ${line}` : []))];
}

function describeCpuNeed({ level, features, targets }: CpuNeed): string {
  const streams = targets.length > 1 ? ` It has code for ${listOf(targets)}.` : '';
  if (level === 'unknown') return `Which CPUs it needs is unknown.${streams}`;
  const more = features.filter((feature) => !LEVELS.at(-1)!.features.includes(feature));
  return `It runs on any ${level} CPU${more.length > 0 ? ` that has ${listOf(more)}` : ''}.${streams}`;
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
