import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execaSync } from 'execa';

export const ROOT = path.dirname(import.meta.dirname);
export const LEVELS = ['x86-64', 'x86-64-v3', 'x86-64-v4'];

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'fortran-build-bench-'));

export function removeScratch() {
  fs.rmSync(scratch, { recursive: true, force: true });
}

export function cli(...args) {
  const env = { FORTRAN_BUILD_CACHE_DIR: path.join(scratch, 'cache') };
  return JSON.parse(
    execaSync(process.execPath, [path.join(ROOT, '.build/dist/cli.js'), ...args, '--json'], { env }).stdout,
  );
}

/** Builds a copy of a project, and returns its outputs with absolute paths. */
export function buildCopy(folder, ...args) {
  const copy = fs.mkdtempSync(path.join(scratch, 'project-'));
  fs.cpSync(folder, copy, {
    recursive: true,
    filter: (file) => !['.git', 'fortran-out'].includes(path.basename(file)),
  });
  return cli('build', copy, ...args).outputs.map((output) => ({ ...output, path: path.join(copy, output.path) }));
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
