import type { Result } from '../pipeline/result.ts';
import { count, formatBytes } from '../support/wording.ts';
import { describeRun, hasFailed, type TestResult } from '../testing/model.ts';
import { formatDiagnostic, printable } from './plain-text.ts';
import { describePackage } from './summary.ts';
import { countTests, describeCounts, describeCoverage, describeDrift, testMatrix } from './test-matrix.ts';

export interface UploadedArtifact {
  name: string;
  id?: number;
  bytes: number;
}

/** GitHub drops a summary of more than 1 MiB. No section may take more than this. */
const SECTION_BYTES = 180_000;
const MARKS = { passed: '✅', failed: '❌', timeout: '⏱️', skipped: '➖' };

/** It is all HTML blocks, each on one line, because no Markdown is read inside one. */
export function formatJobSummary(title: string, result: Result, artifacts: UploadedArtifact[]): string {
  const { hits, misses, secondsSaved } = result.cache;
  const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
  const files = [
    ...result.packages.map(({ path, bytes, sha256 }) => [path, formatBytes(bytes), `SHA-256 ${sha256}`]),
    ...artifacts.map(({ name, bytes, id }) => [name, formatBytes(bytes), `artifact ${id}`]),
  ];
  const blocks = [
    element('h2', `${result.ok ? MARKS.passed : MARKS.failed} ${title}`),
    bounded(errors.map((error) => element('pre', formatDiagnostic(error)))),
    ...(result.tests.length > 0 ? describeTests(result.tests) : []),
    ...[...describeDrift(result.drift), ...describeCoverage(result.coverage)].map((line) => element('p', line)),
    element('h3', 'Cache'),
    element(
      'p',
      `${hits} of ${count(hits + misses, 'object')} came from the cache, which saved ${secondsSaved} s of compiling. The run took ${result.seconds.toFixed(1)} s.`,
    ),
    ...(files.length > 0 ? [element('h3', 'Artifacts'), table([['Name', 'Size', 'Identity'], ...files])] : []),
    ...result.packages.map((archive) => element('p', describePackage(archive).slice(1).join(''))),
  ];
  return `${blocks.filter(Boolean).join('\n\n')}\n`;
}

function describeTests(tests: TestResult[]): string[] {
  const details = [...tests.filter(hasFailed), ...tests.filter(({ status }) => status === 'skipped')].map(
    (test) =>
      `<details>${element('summary', `${MARKS[test.status]} ${describeRun(test)}: ${test.reason}`)}${element('pre', [test.output, test.command].filter(Boolean).join('\n\n'))}</details>`,
  );
  const matrix = testMatrix(tests, ({ status }) => `${MARKS[status]} ${status}`);
  return [element('h3', `Tests: ${describeCounts(countTests(tests))}`), table(matrix), bounded(details)];
}

function table([heading = [], ...rows]: string[][]): string {
  const row = (tag: string, cells: string[]): string => `<tr>${cells.map((cell) => element(tag, cell)).join('')}</tr>`;
  return `<table>${row('th', heading)}${bounded(
    rows.map((cells) => row('td', cells)),
    (text) => row('td', [text]),
  )}</table>`;
}

function bounded(parts: string[], wrap = (text: string): string => element('p', text)): string {
  let bytes = 0;
  const shown = parts.filter((part) => (bytes += Buffer.byteLength(part)) <= SECTION_BYTES);
  return shown.join('') + (shown.length < parts.length ? wrap(`and ${parts.length - shown.length} more`) : '');
}

function element(tag: string, text: string): string {
  return `<${tag}>${printable(text).replace(/[&<>"'`*[\]|\\\n]/g, (character) => `&#${character.charCodeAt(0)};`)}</${tag}>`;
}
