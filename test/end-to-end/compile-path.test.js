import test from 'ava';
import { execa } from 'execa';
import { assertRefused, project, tidy } from '../helpers.js';

/** Asserts what the program prints when a build makes it, and when a driver does. */
async function assertBothPrint(
  t,
  files,
  expected,
  { flags = '', driverFlags = flags, compiler = 'gfortran', dialect = 'auto' } = {},
) {
  const demo = project(t, files);
  const choices = [`--compiler=${compiler}`, `--dialect=${dialect}`];
  await demo.build(...choices, ...(flags ? [`--flags=${flags}`] : []));
  const driven = await demo.sh(`pgfortran ${choices.join(' ')} ${driverFlags} main.* -o ../driven && ../driven`);
  t.is(driven.exitCode, 0, driven.all);
  t.deepEqual({ built: await demo.output(), driven: tidy(driven.stdout) }, { built: expected, driven: expected });
}

const COMMENTED = {
  free: {
    'main.F90': `#define TWICE(a) \\
  (2 * (a))
n = 1 ! once in D:\\tables\\
n = n + 2
! reads data/*.txt
n = n + 4
/* A comment
   of C's. */
#include "parts/outer.h"
print *, TWICE(n), __LINE__
end
`,
    'parts/outer.h': '#include "inner.h"\n',
    'parts/inner.h': '! see old/* and TWICE(x\nn = n + 8\n! and C:\\\nn = n + 16 /* real */\n',
  },
  fixed: {
    'main.F': `      n = 1
C     once in D:\\tables\\
      n = n + 2
*     reads data/*.txt
      n = n + 4 ! and *\\
      n = n + 8
#include "part.h"
C     the end */
      print *, 2 * n, __LINE__ + 1
      end
`,
    'part.h': 'c /*\n      n = n + 16\n',
  },
};

for (const compiler of ['gfortran', 'flang']) {
  for (const [form, files] of Object.entries(COMMENTED))
    test(`no comment hides ${form}-form code from ${compiler}`, (t) =>
      assertBothPrint(t, files, '62 10', { compiler }));

  test(`-Mdlines makes code of debug lines for ${compiler}`, (t) =>
    assertBothPrint(t, { 'main.f': '      n = 1\nD     n = 2\n      print *, n\n      end\n' }, '2', {
      flags: '-Mdlines',
      compiler,
    }));

  test(`IFLPORT and the empty modules can be used with ${compiler}`, (t) =>
    assertBothPrint(t, { 'main.f90': "use iflport\nuse dfnls\nuse ifmt\nprint *, system('exit 0')\nend\n" }, '0', {
      compiler,
    }));
}

test('a call of a national language routine is refused', async (t) => {
  const demo = project(t, { 'main.f90': "use dfnls\nprint *, nlssetlocale('French')\nend\n" });
  assertRefused(t, await demo.json(['build']), 1, /national language routines are not provided/, { file: 'main.f90' });
});

test('a directive may be indented in an included file', (t) =>
  assertBothPrint(t, { 'main.F90': '#include "n.h"\nprint *, N\nend\n', 'n.h': '  #define N 3\n' }, '3'));

test('a driver that preprocesses copies names only the originals', async (t) => {
  const demo = project(t, {
    'src/a.F90': '#include <b.h>\n#define NAME "c.h"\n#include NAME\nend\n',
    'inc/b.h': '#ifndef B\n#define B\n#include "../inc/b.h"\n! a\\\nprint *, __FILE__\n#endif\n',
    'src/c.h': 'print *, 1\n',
  });
  const { stdout, all } = await demo.sh('pgfortran -Iinc -MD -c src/a.F90 && pgfortran a.o && ./a.out');
  t.is(tidy(stdout), 'inc/b.h 1', all);
  t.is(tidy(demo.read('a.d').replaceAll('\\', '')), 'a.o: src/a.F90 inc/b.h src/c.h');
  t.notRegex((await demo.sh('pgfortran -Iinc -E src/a.F90')).stdout, /fortran-build-/);
});

test('-U hides a macro from directives', (t) =>
  assertBothPrint(t, { 'main.f90': 'n = 1\n!DEC$ IF DEFINED(X)\nn = 2\n!DEC$ ENDIF\nprint *, n\nend\n' }, '1', {
    flags: '-DX -UX',
  }));

test("the back end's own flags decide how a source is read", (t) =>
  assertBothPrint(t, { 'main.f': "use dfport\nprint *, system('exit 0')\nend\n" }, '0', {
    flags: '-ffree-form',
    driverFlags: '-W0,-ffree-form',
  }));

test('-fopenmp-simd makes code of conditional lines', (t) =>
  assertBothPrint(t, { 'main.f90': '!$ use dfport\nprint *, 1\nend\n' }, '1', {
    flags: '-fopenmp-simd',
    driverFlags: '-W0,-fopenmp-simd',
  }));

test("-Mnosave overrules Compaq's saved locals", async (t) => {
  const demo = project(t, { 'main.f90': 'call s\nend\nsubroutine s\ninteger, volatile :: kept(9)\nkept = 1\nend\n' });
  const isStatic = async (...flags) => {
    await demo.build('--dialect=cvf', ...flags);
    return /\bkept\b/.test((await execa('nm', [demo.path('fortran-out/release/bin/main')])).stdout);
  };
  t.deepEqual([await isStatic(), await isStatic('--flags=-Mnosave')], [true, false]);
});

test("pgcc aligns data for the COMMON blocks of Fortran's wide targets", async (t) => {
  const { stdout, all } = await project(t, { 'a.c': 'double block_[64] = {1};\n' }).sh('pgcc -O2 -S a.c && cat a.s');
  t.regex(stdout, process.arch === 'x64' ? /\.align\s+64/ : /block_/, all);
});

test('parallel loops learn of a module that was compiled elsewhere', async (t) => {
  const demo = project(t, {
    'fortran-build.toml': 'module-paths = ["../lib"]\nflags = ["-Mautopar", "-Minfo"]\n',
    '../lib/grid.f90': 'module grid\ninteger, parameter :: n = 100000\nreal, parameter :: step(2) = [1, 2]\nend\n',
    'main.f90': 'use grid\nreal a(n)\ndo i = 1, n\na(i) = i * step(2)\nend do\nprint *, int(a(4))\nend\n',
  });
  const driven = await demo.sh(
    '(cd ../lib && gfortran -c grid.f90) && pgfortran -I../lib -Mautopar -Minfo -c main.f90',
  );
  t.regex(driven.all, /Parallel/);
  t.regex((await demo.cli(['build'])).all, /Parallel/);
  t.is(await demo.output(), '8');
});
