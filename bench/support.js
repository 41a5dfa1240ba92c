import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execaSync } from 'execa';

export const ROOT = path.dirname(import.meta.dirname);
export const LEVELS = ['x86-64', 'x86-64-v3', 'x86-64-v4'];

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'fortran-build-bench-'));

// Extra certificates slow Node's start-up, which would flatter whatever is compared with it.
export const env = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  FORTRAN_BUILD_CACHE_DIR: path.join(scratch, 'cache'),
};

export function removeScratch() {
  fs.rmSync(scratch, { recursive: true, force: true });
}

export function newFolder() {
  return fs.mkdtempSync(path.join(scratch, 'project-'));
}

export function cli(...args) {
  return JSON.parse(
    execaSync(process.execPath, [path.join(ROOT, '.build/dist/cli.js'), ...args, '--json'], { env }).stdout,
  );
}

/** Builds a copy of a project, and returns its outputs with absolute paths. */
export function buildCopy(folder, ...args) {
  const copy = newFolder();
  fs.cpSync(folder, copy, {
    recursive: true,
    filter: (file) => !['.git', 'fortran-out'].includes(path.basename(file)),
  });
  return cli('build', copy, ...args).outputs.map((output) => ({ ...output, path: path.join(copy, output.path) }));
}

export function milliseconds(command, args, cwd) {
  const start = performance.now();
  execFileSync(command, args, { cwd, env });
  return performance.now() - start;
}

/** Each measure's results. The order is random, since a fixed one falls into step with whatever else recurs on the machine. */
export function takeTurns(rounds, measures) {
  const results = measures.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const order = measures.map((_, index) => ({ index, rank: Math.random() })).sort((a, b) => a.rank - b.rank);
    for (const { index } of order) results[index].push(measures[index]());
  }
  return results;
}

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * share)];
}

export function printTable(title, heading, rows) {
  console.log(
    [`${title}\n`, ...[heading, heading.map(() => '---'), ...rows].map((row) => `| ${row.join(' | ')} |`), ''].join(
      '\n',
    ),
  );
}
