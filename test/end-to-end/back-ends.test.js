import test from 'ava';
import { execa } from 'execa';
import { assertRefused, moduleWith, project, THREE, tidy } from '../helpers.js';

for (const name of ['heat', 'orbit', 'shapes']) {
  test(`${name} passes ci with flang`, async (t) => {
    const { tests, diagnostics, packages } = await project(t, name).succeed(['ci', '--compiler', 'flang']);
    t.deepEqual(
      diagnostics.filter(({ message }) => /built only for/.test(message)),
      [],
    );
    t.like(
      { first: tests[0], emulated: tests[1], packaged: packages[0].testsPassed > 0 },
      { first: { status: 'passed' }, emulated: { status: 'passed' }, packaged: true },
    );
  });
}

test('with flang, edits rebuild what they must, and errors have their places', async (t) => {
  const demo = project(t, {
    'a.F90': moduleWith('a', 'N', 'integer, parameter :: k = 1'),
    'b.f90': 'module b\nuse a\nend\n',
    'main.f90': 'use b\nprint *, a_value(), k\nend\n',
  });
  const build = async (n) => [
    (await demo.build('--compiler', 'flang', `--flags=-DN=${n}`)).compiled.length,
    await demo.output(),
  ];
  t.deepEqual(
    [await build(1), await build(2)],
    [
      [3, '1 1'],
      [1, '2 1'],
    ],
  );
  demo.write({ 'a.F90': moduleWith('a', 'N', 'integer, parameter :: k = 5') });
  t.deepEqual(await build(2), [3, '2 5']);
  demo.write({ 'main.f90': 'implicit none\nx = 1\nend\n' });
  t.like((await demo.json(['build', '--compiler', 'flang', '--flags=-DN=2'])).diagnostics.at(-1), {
    file: 'main.f90',
    line: 2,
    severity: 'error',
  });
});

test("flang is told that gfortran's MPI modules are not for it", async (t) => {
  assertRefused(
    t,
    await project(t, { 'a.f90': 'use mpi\nend\n' }).json(['build', '--compiler', 'flang']),
    2,
    /was not built for flang/,
  );
});

test('--flags takes PGI options', async (t) => {
  const demo = project(t, {
    'f.f90': 'real function twice(x)\ntwice = 2 * x\nend\n',
    'main.f':
      'use omp_lib\nreal, volatile :: x(99) = tiny(1.0)\nreal y(99)\ny = command_argument_count()\ndo i = 1, 99\ny(i) = y(i) + i\nend do\nx(1) = x(1) / 4\nprint *, kind(x), transfer(x(1), 1_8), nint(twice(y(3 + command_argument_count()))), omp_get_max_threads()\nend\n',
  });
  const { outputs, notes } = await demo.build('--flags=-fast -r8 -Mfree -mp -Mipa=fast -Minfo=vect -tp px,haswell');
  t.deepEqual(outputs[0].targets, ['x86-64', 'haswell']);
  t.regex(notes.join('\n'), /main:\n[^]* 5, Vectorized/);
  const file = demo.path(outputs[0].path);
  for (const cpu of ['Nehalem', 'Haswell'])
    t.is(tidy((await execa('qemu-x86_64', ['-cpu', cpu, file], { env: { NCPUS: '3' } })).stdout), '8 0 6 3');
  t.notRegex((await execa('objdump', ['-d', file])).stdout, /call.*<twice_/);
  assertRefused(t, await demo.json(['build', '--flags=-Mcuda']), 2, /CUDA/);
});

test('--pgo trains on the tests, and changes the code', async (t) => {
  const heat = project(t, 'heat');
  const code = async () => (await execa('objdump', ['-d', heat.path('fortran-out/release/bin/heat')])).stdout;
  await heat.build('--tp', THREE);
  const plain = await code();
  const { notes, diagnostics } = await heat.build('--pgo', '--tp', THREE);
  t.deepEqual([notes, diagnostics], [['Optimizing with the profile of 2 test runs.'], []]);
  t.not(await code(), plain);
  t.notRegex(await code(), /gcov/);
  t.regex(await heat.output('heat'), /0\.20 0\.1389/);
  assertRefused(
    t,
    await project(t, { 'main.f90': 'end\n' }).json(['build', '--pgo']),
    2,
    /trains on the tests, and none ran/,
  );
});
