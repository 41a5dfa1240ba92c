import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import ts from 'typescript';
import { reachable } from '../../src/support/collections.ts';
import { ROOT } from '../helpers.js';

// The linter's check for circles passes over imports of types.
const FOLDER = path.join(ROOT, 'src/fortran');
const imports = new Map(
  fs
    .readdirSync(FOLDER, { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => {
      const { importedFiles } = ts.preProcessFile(fs.readFileSync(path.join(FOLDER, file), 'utf8'));
      return [file, importedFiles.map(({ fileName }) => path.join(path.dirname(file), fileName))];
    }),
);

const inCircles = (graph) =>
  [...graph]
    .filter(([start, next]) => reachable(next, (each) => graph.get(each) ?? []).has(start))
    .map(([start]) => start);

test('no file of the front end imports itself through others, types included', (t) => {
  t.true(imports.get('dialect/translate.ts').includes('symbols/program.ts'));
  t.deepEqual(inCircles(imports), []);
});

test('nor does any of its folders', (t) => {
  const partOf = (file) => file.split('/')[0];
  const parts = new Map();
  for (const [file, others] of imports)
    parts.set(partOf(file), [
      ...(parts.get(partOf(file)) ?? []),
      ...others.map(partOf).filter((each) => each !== partOf(file)),
    ]);
  t.deepEqual(inCircles(parts), []);
});
