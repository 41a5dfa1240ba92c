import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { listFiles } from '../../src/support/files.ts';
import {
  assertRefused,
  copyProject,
  isRunning,
  mainUsing,
  moduleWith,
  project,
  THREE,
  waitFor,
  writeFiles,
} from '../helpers.js';

const CHAIN = {
  'src/a.f90': moduleWith('a', 1),
  'src/b.f90': moduleWith('b', 'a_value() + 10', 'use a'),
  'main.f90': mainUsing('b'),
};

test('editing a procedure body recompiles one file, and editing an interface its users too', async (t) => {
  const demo = project(t, CHAIN);
  const build = async () => (await demo.build('--tp', THREE)).compiled;
  t.deepEqual(await build(), ['main.f90', 'src/a.f90', 'src/b.f90']);
  t.deepEqual(await build(), []);
  demo.write({ 'src/a.f90': moduleWith('a', 2) });
  t.deepEqual(await build(), ['src/a.f90']);
  t.is(await demo.output(), '12');
  t.regex((await demo.cli(['explain', 'src/a.f90'])).stdout, /ran, because\n {2}- src\/a\.f90 changed/);

  demo.write({ 'src/a.f90': moduleWith('a', 2, 'integer :: extra') });
  t.deepEqual(await build(), ['main.f90', 'src/a.f90', 'src/b.f90']);
  t.regex((await demo.cli(['explain', 'src/b.f90'])).stdout, /- a\.mod changed/);
  await demo.build('--tp', THREE, '--flags', '-O1');
  t.regex((await demo.cli(['explain', 'main.f90'])).stdout, /the flags changed: added -O1/);
});

test('a copy elsewhere with new times compiles nothing and gives the same bytes', async (t) => {
  const first = project(t, 'orbit');
  await first.build('--tp', THREE, '--flags=-g');
  const second = project(t, {}, { name: 'other place', cache: first.cache });
  copyProject(first.root, second.root);
  t.deepEqual((await second.build('--tp', THREE, '--flags=-g')).compiled, []);

  const cold = project(t, 'orbit', { name: 'cold' });
  await cold.build('--tp', THREE, '--flags=-g');
  const [cached, fresh] = [second, cold].map((each) => fs.readFileSync(each.path('fortran-out/release/bin/orbit')));
  t.true(cached.equals(fresh));
  t.is(await second.output('orbit'), "IT'S BACK AT X, Y = 1.0000 0.0000");
});

test('includes, headers and macros are part of the key', async (t) => {
  const demo = project(t, {
    'main.F90': '#include "a.h"\ninclude "b.inc"\nprint *, A, c, M\nend\n',
    'include/a.h': '#define A 1\n',
    'b.inc': 'include "c.inc"\n',
    'c.inc': 'integer, parameter :: c = 2\n',
    'other.F90': 'subroutine other\nend\n',
  });
  const run = async (value = 3) => [(await demo.build(`--flags=-DM=${value}`)).compiled.join(), await demo.output()];
  await run();
  const { mtime } = fs.statSync(demo.path('c.inc'));
  demo.write({ 'c.inc': 'integer, parameter :: c = 5\n' });
  fs.utimesSync(demo.path('c.inc'), mtime, mtime);
  t.deepEqual(await run(), ['main.F90', '1 5 3']);
  demo.write({ 'a.h': '#define A 7\n' });
  t.deepEqual(await run(), ['main.F90', '7 5 3']);
  t.deepEqual(await run(4), ['main.F90', '7 5 4']);
});

test('headers, modules and libraries outside the project are part of the key', async (t) => {
  const demo = project(t, {
    'main.f90': 'use far\nprint *, n, far_value(), ic()\nend\n',
    'c.c': '#include <far.h>\nint ic_(void) { return FAR; }\n',
  });
  const outside = path.join(demo.base, 'far away');
  demo.write({ 'fortran-build.toml': `include = ["${outside}"]\nlink = ["far"]\nlink-paths = ["${outside}"]\n` });
  const run = async (n, value, macro) => {
    writeFiles(outside, {
      'far.f90': moduleWith('far', value, `integer, parameter :: n = ${n}`),
      'far.h': `#define FAR ${macro}\n`,
    });
    await execa('sh', ['-c', 'gfortran -c far.f90 && ar rcs libfar.a far.o'], { cwd: outside });
    return [(await demo.build()).compiled.join(), await demo.output()];
  };
  await run(1, 2, 3);
  t.deepEqual(await run(4, 2, 3), ['main.f90', '4 2 3']);
  t.deepEqual(await run(4, 5, 3), ['', '4 5 3']);
  t.deepEqual(await run(4, 5, 6), ['c.c', '4 5 6']);
});

test('a compiler changed in place rebuilds everything', async (t) => {
  const demo = project(t, { 'main.f90': 'print *, kind(1)\nend\n', '../fc': '#!/bin/sh\nexec gfortran "$@"\n' });
  await demo.build('--compiler', '../fc');
  demo.write({ '../fc': '#!/bin/sh\nexec gfortran -fdefault-integer-8 "$@"\n' });
  await demo.build('--compiler', '../fc');
  t.is(await demo.output(), '8');
});

test('a stale module file is never used', async (t) => {
  const parameter = (n) => `module a\n integer, parameter :: n = ${n}\nend\n`;
  const demo = project(t, { 'src/a.f90': parameter(1), 'src/main.f90': 'use a\nprint *, n\nend\n' });
  for (const folder of ['.', 'src', 'include']) {
    fs.mkdirSync(demo.path(folder), { recursive: true });
    await execa('gfortran', ['-fsyntax-only', demo.path('src/a.f90')], { cwd: demo.path(folder) });
  }
  demo.write({ 'src/a.f90': parameter(2) });
  await demo.build();
  t.is(await demo.output(), '2');
  demo.write({ 'src/a.f90': null });
  assertRefused(t, await demo.json(['build']), 1, /Module "a" is not defined.*may be stale/, {
    file: 'src/main.f90',
    line: 1,
  });
});

test('outputs of deleted sources go, and files of the user stay', async (t) => {
  const demo = project(t, {
    'a.f90': moduleWith('a', 1),
    'b.f90': moduleWith('b', 1),
    'fortran-out/release/lib/notes.txt': 'mine',
  });
  await demo.build();
  demo.write({ 'b.f90': null });
  await demo.build();
  t.deepEqual(listFiles(demo.path('fortran-out/release')), ['include/a.mod', 'lib/libdemo.a', 'lib/notes.txt']);
  t.is((await execa('ar', ['t', demo.path('fortran-out/release/lib/libdemo.a')])).stdout, 'a.f90.o');
});

test('warnings are shown once, and again on a cache hit', async (t) => {
  const demo = project(t, { 'main.f90': 'program main\n  integer :: idle\nend\n' });
  for (const compiled of [['main.f90'], []]) {
    const result = await demo.build('--tp', THREE, '--flags=-Wall');
    t.deepEqual(result.compiled, compiled);
    t.like(result.diagnostics, [{ file: 'main.f90', line: 2, column: 17, severity: 'warning' }]);
    t.is(result.stderr.match(/Unused variable/g).length, 1);
  }
});

test('a failed build keeps the old program and the finished work', async (t) => {
  const demo = project(t, CHAIN);
  await demo.build();
  demo.write({ 'src/a.f90': moduleWith('a', 5), 'main.f90': 'use b\nprint *, (\nend\n' });
  assertRefused(t, await demo.json(['build']), 1, /./, { file: 'main.f90', line: 2 });
  t.is(await demo.output(), '11');
  demo.write({ 'main.f90': `${mainUsing('b')}!\n` });
  t.deepEqual((await demo.build()).compiled, ['main.f90']);
  t.is(await demo.output(), '15');
});

for (const signal of ['SIGINT', 'SIGKILL']) {
  test(`after ${signal} the next build is right and keeps the finished work`, async (t) => {
    const hold =
      '#!/bin/sh\ncase "$*" in *main.f90*) [ -n "$HOLD" ] && echo $$ > "$HOLD" && exec sleep 100;; esac\nexec gfortran "$@"\n';
    const demo = project(t, { ...CHAIN, '../fc': hold });
    const HOLD = path.join(demo.base, 'held');
    const running = demo.cli(['build', '--compiler', '../fc', '-j', '1'], { env: { HOLD } });
    const compiler = Number(await waitFor(() => fs.existsSync(HOLD) && fs.readFileSync(HOLD, 'utf8'), 'the compiler'));
    running.kill(signal);
    const { exitCode } = await running;
    if (signal === 'SIGINT') t.deepEqual([exitCode, isRunning(compiler)], [130, false]);
    else process.kill(compiler);
    t.deepEqual((await demo.build('--compiler', '../fc')).compiled, ['main.f90']);
    t.is(await demo.output(), '11');
  });
}

test('a damaged or unwritable cache still gives the right build', async (t) => {
  const demo = project(t, CHAIN);
  await demo.build();
  const blobs = path.join(demo.cache, 'v1/cas');
  for (const file of listFiles(blobs))
    fs.writeFileSync(path.join(blobs, file), fs.readFileSync(path.join(blobs, file)).reverse());
  await demo.succeed(['clean']);
  t.regex((await demo.build()).notes.join(), /damaged/);
  t.is(await demo.output(), '11');

  demo.write({ 'src/a.f90': moduleWith('a', 3) });
  const { diagnostics } = await demo.succeed(['build'], {
    env: { FORTRAN_BUILD_CACHE_DIR: demo.path('main.f90/cache') },
  });
  t.regex(diagnostics[0].message, /cannot be written/);
  t.is(await demo.output(), '13');
});

test('two builds of one project at once both succeed', async (t) => {
  const demo = project(t, CHAIN);
  const results = await Promise.all([demo.build(), demo.build()]);
  t.is(results.flatMap(({ compiled }) => compiled).length, 3);
  t.is(await demo.output(), '11');
});

test('the cache stays within its size, and can be cleared', async (t) => {
  const demo = project(t, CHAIN);
  for (const value of [1, 2, 3, 4]) {
    demo.write({ 'src/a.f90': moduleWith('a', value) });
    await demo.build('--cache-size', '60kB');
    const { bytes } = await demo.succeed(['cache']);
    t.true(bytes > 0 && bytes <= 60_000, String(bytes));
  }
  t.like(await demo.succeed(['cache', 'clear']), { entries: 0, bytes: 0 });
});

test('a command line longer than the system allows goes through a response file', async (t) => {
  const demo = project(t, {
    'main.F90': 'print *, LAST\nend\n',
    // A compiler that refuses long command lines stands in for the limit, which is megabytes on Linux.
    '../fc': '#!/bin/sh\nall="$*"\n[ ${#all} -lt 32000 ] || exit 9\nexec gfortran "$@"\n',
    'fortran-build.toml': `defines = ${JSON.stringify([...Array.from({ length: 900 }, (_, n) => `A_RATHER_LONG_NAME_FOR_MACRO_${n}=1`), 'LAST="a \\ b"'])}`,
  });
  await demo.build('--compiler', '../fc');
  t.is(await demo.output(), 'a \\ b');
});

test('with coverage in the settings, explain speaks of the last build, whichever command made it', async (t) => {
  const demo = project(t, { 'test/check.f90': 'end\n', 'a.f90': 'end\n', 'fortran-build.toml': 'coverage = true\n' });
  const isInstrumented = async () =>
    (await demo.succeed(['explain', 'a.f90'])).steps[0].command.join(' ').includes('coverage');
  await demo.build();
  t.false(await isInstrumented());
  await demo.succeed(['test']);
  t.true(await isInstrumented());
  await demo.build();
  t.false(await isInstrumented());
});

test('a step runs again when a later step has rewritten its input', async (t) => {
  const step = (from, to) => `[[step]]\nrun = ["cp", "${from}", "${to}"]\ninputs = ["${from}"]\noutputs = ["${to}"]\n`;
  const demo = project(t, {
    'main.f90': "include 'last.inc'\nend\n",
    'first.txt': 'print *, 2\n',
    'middle.txt': 'print *, 1\n',
    'fortran-build.toml': step('middle.txt', 'last.inc') + step('first.txt', 'middle.txt'),
  });
  await demo.build();
  t.is(await demo.output(), '1');
  await demo.build();
  t.is(await demo.output(), '2');
});
