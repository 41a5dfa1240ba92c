import { groupBy } from '../support/collections.ts';
import { describeRun, hasFailed, type TestResult } from './model.ts';

/** A run, or with a `title` one case of it. */
type Entry = TestResult & { title?: string };

/** A suite for each test, and a case for each of its runs and for each case that a framework reported in one. */
export function formatJunit(project: string, runs: TestResult[]): string {
  const results = runs.flatMap((run) => [run, ...casesOf(run)]);
  const suites = [...groupBy(results, ({ name }) => name)].map(([name, own]) =>
    element(
      'testsuite',
      { name, ...totals(own) },
      `\n${own.map((run) => `    ${formatCase(project, run)}\n`).join('')}  `,
    ),
  );
  const all = element(
    'testsuites',
    { name: project, ...totals(results) },
    `\n${suites.map((suite) => `  ${suite}\n`).join('')}`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${all}\n`;
}

/** The run's verdict stands: a case that failed in a run that was meant to fail, or that its user's patterns pass, is no failure. */
function casesOf(run: TestResult): Entry[] {
  return (run.cases ?? []).map(({ name, status, reason }) => ({
    ...run,
    title: name,
    status: status === 'failed' && !hasFailed(run) ? 'passed' : status,
    reason,
    seconds: 0,
    output: undefined,
  }));
}

function totals(results: TestResult[]): Record<string, number | string> {
  return {
    tests: results.length,
    failures: results.filter(hasFailed).length,
    errors: 0,
    skipped: results.filter(({ status }) => status === 'skipped').length,
    time: results.reduce((total, { seconds }) => total + seconds, 0).toFixed(3),
  };
}

function formatCase(project: string, result: Entry): string {
  const { name, file, seconds, status, reason = '', output = '', command } = result;
  const details = escape([output, command && `Repeat it with: ${command}`].filter(Boolean).join('\n\n'));
  const failure = hasFailed(result) ? element('failure', { message: reason, type: status }, details) : '';
  const skipped = status === 'skipped' ? element('skipped', { message: reason }, '') : '';
  return element(
    'testcase',
    {
      name: describeRun({ ...result, name: result.title ?? name }),
      classname: `${project}.${name}`,
      file,
      time: seconds.toFixed(3),
    },
    failure + skipped,
  );
}

function element(tag: string, attributes: Record<string, string | number>, content: string): string {
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${escape(String(value)).replaceAll('\n', '&#10;')}"`,
  );
  return `<${tag}${written.join('')}>${content}</${tag}>`;
}

/** XML 1.0 has no way to write most control characters, not even as references. */
function escape(text: string): string {
  return text
    .replace(/[^\P{Cc}\n\t]|[\p{Cs}\ufffe\uffff]/gu, '\ufffd')
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
