import fs from 'node:fs';
import os from 'node:os';
import test from 'ava';
import { execa } from 'execa';
import { project, tidy } from '../helpers.js';
import { unpack } from '../rigs/bare-machine.js';

const SOLVE = 'real(8) :: a(1) = 2, b(1) = 6\ninteger p(1)\ncall dgesv(1, 1, a, 1, p, b, 1, k)\n';
const THREADS = 'interface\ninteger function openblas_get_num_threads() bind(c)\nend\nend interface\n';
const NO_CHOICE = { env: { OMP_NUM_THREADS: undefined, OPENBLAS_NUM_THREADS: undefined } };

for (const [title, settings] of [
  ['found', ''],
  ['named', 'link = ["lapack", "blas"]'],
]) {
  test(`LAPACK that is ${title} is OpenBLAS's, unless the reference is asked for`, async (t) => {
    const demo = project(t, { 'main.f90': `${SOLVE}print *, nint(b)\nend\n`, 'fortran-build.toml': settings });
    for (const blas of ['tuned', 'reference']) {
      const folder = await unpack(t, demo, await demo.succeed(['package', '--tp=x86-64', `--blas=${blas}`]));
      t.is(fs.readdirSync(`${folder}/lib`).join().includes('openblas'), blas === 'tuned');
      t.is(tidy((await execa(`${folder}/bin/main`)).stdout), '3');
    }
  });
}

test('OpenBLAS has one thread in a program with threads or ranks, and the cores in any other', async (t) => {
  const body = `${THREADS}${SOLVE}print *, openblas_get_num_threads()\n`;
  const demo = project(t, {
    'serial.f90': `program serial\n${body}end\n`,
    'threads.f90': `program threads\nuse omp_lib\n${body}print *, omp_get_max_threads()\nend\n`,
    'ranks.f90': `program ranks\nuse mpi\nlogical on\n${body}call mpi_initialized(on, k)\nend\n`,
  });
  await demo.build();
  const cores = os.availableParallelism();
  const printed = await Promise.all(['serial', 'threads', 'ranks'].map((name) => demo.output(name, NO_CHOICE)));
  t.deepEqual(printed, [`${Math.min(cores, 64)}`, `1 ${cores}`, '1']);
  t.is(await demo.output('ranks', { env: { OPENBLAS_NUM_THREADS: '2' } }), `${Math.min(cores, 2)}`);
});

test("the project's XERBLA is called, and without one a bad call fails its test", async (t) => {
  const bad = 'real(8) a(1), b(1)\ninteger p(1)\ncall dgesv(-1, 1, a, 1, p, b, 1, k)\nend\n';
  const xerbla = "subroutine xerbla(name, info)\ncharacter(*) name\nprint *, 'mine ', name(:5), info\nend\n";
  const demo = project(t, { 'main.f90': bad, 'xerbla.f90': xerbla });
  for (const mode of ['bundled', 'static']) {
    const folder = await unpack(t, demo, await demo.succeed(['package', '--tp=x86-64', `--mode=${mode}`]));
    t.is(tidy((await execa(`${folder}/bin/main`)).stdout), 'mine DGESV 1');
  }
  demo.write({ 'xerbla.f90': null, 'test/bad.f90': bad });
  t.like((await demo.json(['test'])).tests, [{ status: 'failed' }]);
});

test('a kernel that a variable has fixed is not run on an emulated CPU, and the reason is given', async (t) => {
  const demo = project(t, { 'test/solve.f90': `${SOLVE}end\n` });
  const env = { OPENBLAS_CORETYPE: process.env.OPENBLAS_CORETYPE ?? 'Nehalem' };
  const { tests } = await demo.succeed(['test', '--tp=x86-64,x86-64-v2'], { env });
  t.regex(tests.find(({ emulated }) => emulated).reason, /OPENBLAS_CORETYPE makes OpenBLAS use/);
});

test('the emulated CPU has the 3DNow! that OpenBLAS expects of its model', async (t) => {
  const demo = project(t, {
    'test/old.f90': 'interface\nsubroutine opteron() bind(c)\nend\nend interface\ncall opteron\nend\n',
    'opteron.c': `#include <cpuid.h>
void opteron(void) {
  unsigned a, b, c, d;
  __cpuid(1, a, b, c, d);
  if ((a & 0xff00f00) == 0xf00) __asm__ volatile("femms");
}
`,
  });
  const { tests } = await demo.succeed(['test', '--tp=x86-64,x86-64-v2']);
  t.like(
    tests.find(({ emulated }) => emulated),
    { status: 'passed' },
  );
});
