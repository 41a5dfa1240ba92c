import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { predictBindings } from '../../src/unified/bindings.ts';
import { readObject } from '../../src/unified/elf/read.ts';
import { writeObject } from '../../src/unified/elf/write.ts';
import { scratch, writeFiles } from '../helpers.js';

async function rewriteAndRun(t, name, source) {
  const cwd = scratch(t);
  writeFiles(cwd, { [name]: source });
  await execa('g++', ['-g', '-c', name, '-o', 'a.o'], { cwd });
  fs.writeFileSync(path.join(cwd, 'b.o'), writeObject(readObject(fs.readFileSync(path.join(cwd, 'a.o')))));
  await execa('g++', ['b.o', '-o', 'b'], { cwd });
  return (await execa('./b', { cwd, reject: false })).exitCode;
}

test('an object with groups, unwind tables and debug information survives rewriting', async (t) => {
  const source =
    'template <class T> T twice(T x) { throw x * 2; }\nint main() { try { twice(21); } catch (int x) { return x; } }';
  t.is(await rewriteAndRun(t, 'a.cpp', source), 42);
});

test('an object with more sections than the header can count survives rewriting', async (t) => {
  const data = Array.from({ length: 66_000 }, (_, n) => `.section .data.v${n},"aw"\nv${n}: .long ${n % 251}\n`).join(
    '',
  );
  const source = `${data}.text\n.globl main\nmain: movl v65999(%rip), %eax\nret\n.section .note.GNU-stack,""\n`;
  t.is(await rewriteAndRun(t, 'a.s', source), 65_999 % 251);
});

test('callers of small routines get copies to match, through chains and cycles', (t) => {
  const same = [0, 0, 0];
  const bindings = predictBindings([
    { name: 'outer', copies: same, small: false, calls: ['middle'] },
    { name: 'middle', copies: same, small: true, calls: ['leaf', 'middle'] },
    { name: 'leaf', copies: [0, 1, 1], small: true, calls: [] },
    { name: 'top', copies: same, small: true, calls: ['outer'] },
  ]);
  t.deepEqual(
    [...bindings].map(([name, { copies }]) => `${name} ${copies}`),
    ['outer 0,1,1', 'middle 0,1,1', 'leaf 0,1,1'],
  );
});
