import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { ROOT, scratch } from '../helpers.js';

const GRAPHICS = path.join(ROOT, 'runtime/graphics');
const filesLike = (pattern) => fs.readdirSync(GRAPHICS).filter((name) => pattern.test(name));
const textOf = (name) => fs.readFileSync(path.join(GRAPHICS, name), 'utf8');

/** Pairs of a C file and one that defines a name that it needs. */
async function callsAmong(sources, cwd) {
  const flags = ['-c', '-Wall', '-Wextra', '-Werror', '-I', path.join(ROOT, 'runtime/legacy')];
  await execa('gcc', [...flags, ...sources.map((name) => path.join(GRAPHICS, name))], { cwd });
  const { stdout } = await execa('nm', ['-APg', ...fs.readdirSync(cwd)], { cwd });
  const symbols = [...stdout.matchAll(/^(\w+)\.o: (\S+) (\w)/gm)].map(([, stem, name, kind]) => ({
    file: `${stem}.c`,
    name,
    isNeeded: 'Uwv'.includes(kind),
  }));
  const homes = new Map(symbols.filter(({ isNeeded }) => !isNeeded).map(({ name, file }) => [name, file]));
  return symbols.flatMap(({ file, name, isNeeded }) => (isNeeded && homes.has(name) ? [[file, homes.get(name)]] : []));
}

test('the C files of the graphics runtime depend on each other in one direction', async (t) => {
  const calls = await callsAmong(filesLike(/\.c$/), scratch(t));
  const includes = filesLike(/\.[ch]$/).flatMap((name) =>
    [...textOf(name).matchAll(/^#include "(.*)"/gm)].map(([, header]) => [name, header]),
  );
  // tsort names the files of any cycle.
  const { stderr } = await execa('tsort', { input: [...calls, ...includes].flat().join('\n'), reject: false });
  t.is(stderr, '');

  const layers = [...textOf('window.h').matchAll(/^\/\* (\w+\.c)\b/gm)].map(([, name]) => name);
  const amongLayers = calls.filter((pair) => pair.every((name) => layers.includes(name)));
  t.true(amongLayers.length > 0);
  t.deepEqual(
    amongLayers.filter(([caller, callee]) => layers.indexOf(caller) < layers.indexOf(callee)),
    [],
    'window.h lists the files from the lowest to the highest',
  );
});
