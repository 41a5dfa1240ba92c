// What a build takes from the last one's records, without reading the sources' statements or the cache's entries again.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { listFiles } from '../../src/support/files.ts';
import { project } from '../helpers.js';

const routine = (name, body) => `subroutine ${name}(n)\n${body}\nend\n`;
const calling = (names) => `n = 0\n${names.map((name) => `call ${name}(n)\n`).join('')}print *, n\nend\n`;

function changeFiles(folder, change) {
  const files = listFiles(folder).map((file) => path.join(folder, file));
  for (const file of files) fs.writeFileSync(file, change(fs.readFileSync(file)));
  return files.length;
}

test('a remembered scan gives the same compile, the same warnings and the same width', async (t) => {
  const demo = project(t, {
    'wide.f': `      subroutine wide(n)\n      n = n${' '.repeat(140)}+ 1\n      end\n`,
    'legacy.f90': routine('legacy', "n = n + #10 + len('\xe9')\nif (n < 0) open(1, file='CON')"),
    'main.f90': calling(['wide', 'legacy']),
  });
  const first = await demo.build();
  t.is(first.diagnostics.length, 1);
  demo.write({ 'main.f90': calling(['wide', 'legacy', 'wide']) });
  t.like(await demo.build(), { compiled: ['main.f90'], diagnostics: first.diagnostics, notes: first.notes });
  t.is(await demo.output(), '20');
});

test('a source is scanned again when another comes to define a routine that it calls', async (t) => {
  const demo = project(t, {
    'main.f90': "logical eof\nopen(1, status='scratch')\nprint *, eof(1)\nend\n",
    'other.f90': routine('other', ''),
  });
  await demo.build();
  t.is(await demo.output(), 'T');
  demo.write({ 'other.f90': 'logical function eof(i)\neof = .false.\nend\n' });
  await demo.build();
  t.is(await demo.output(), 'F');
});

test('a source is scanned again when a name in a compiled module changes its type', async (t) => {
  const library = project(t);
  const demo = project(t, {
    'main.f90': 'use state\nk = mark\nprint *, k\nend\n',
    'fortran-build.toml': `module-paths = ["${library.root}"]\n`,
  });
  for (const [declaration, printed] of [
    ['integer, parameter :: mark = 1', '1'],
    ['logical, parameter :: mark = .true.', '-1'],
  ]) {
    library.write({ 'state.f90': `module state\n${declaration}\nend\n` });
    await library.sh('gfortran -c state.f90');
    await demo.build();
    t.is(await demo.output(), printed);
  }
});

test('damaged records and damaged compiled code are not used', async (t) => {
  const demo = project(t, {
    'first.f90': 'module first\ninteger :: n = 1\nend\n',
    'other.f90': 'module other\ninteger :: n = 2\nend\n',
    'user.f90': 'subroutine show\nuse first\nprint *, n\nend\n',
    'main.f90': 'call show\nend\n',
  });
  await demo.build();
  const misnamed = (bytes) => bytes.toString().replaceAll('"name":"first"', '"name":"other"');
  t.is(changeFiles(path.join(demo.cache, 'v1/recent'), misnamed), 1);
  t.is(
    changeFiles(path.join(demo.cache, 'v1/toolchains'), (bytes) => bytes.fill(7, 1000, 200_000)),
    1,
  );
  demo.write({ 'main.f90': 'call show\ncall show\nend\n' });
  t.like(await demo.build(), { compiled: ['main.f90'] });
  t.is(await demo.output(), '1 1');
});

for (const [harm, change] of Object.entries({
  damaged: (folder) =>
    changeFiles(folder, (bytes) => bytes.fill(0x90, Math.min(64, bytes.length), Math.min(72, bytes.length))),
  gone: (folder) => fs.rmSync(folder, { recursive: true }),
})) {
  test(`a link of many objects is right when the cached ones are ${harm}`, async (t) => {
    const names = Array.from({ length: 33 }, (_, index) => `part${index}`);
    const demo = project(t, {
      ...Object.fromEntries(names.map((name) => [`${name}.f90`, routine(name, 'n = n + 1')])),
      'main.f90': calling(names),
    });
    await demo.build();
    change(path.join(demo.cache, 'v1/cas'));
    demo.write({ 'part0.f90': routine('part0', 'n = n + 2') });
    t.regex((await demo.build()).notes.join(), new RegExp(`cached file .* is ${harm}`));
    t.is(await demo.output(), '34');
  });
}

test('the compiled form of the command is accepted, and is left alone after three builds', async (t) => {
  const demo = project(t);
  const folder = path.join(demo.cache, 'v1/toolchains');
  const times = [];
  for (const value of [1, 2, 3, 4]) {
    demo.write({ 'main.f90': `print *, ${value}\nend\n` });
    await demo.build();
    times.push(listFiles(folder).map((file) => fs.statSync(path.join(folder, file)).ctimeMs));
  }
  t.notDeepEqual(times[2], times[1]);
  t.deepEqual(times[3], times[2]);
});
