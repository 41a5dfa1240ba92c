import fs from 'node:fs';
import test from 'ava';
import { PGI_OPTIONS } from '../../src/options/pgi/table.ts';
import { CLI, mainUsing, moduleWith, project, tidy } from '../helpers.js';

async function succeed(t, demo, script, env) {
  const result = await demo.sh(script, env);
  t.is(result.exitCode, 0, result.all);
  return result;
}

const PAIR = { 'a.f90': moduleWith('a', 7), 'main.f90': mainUsing('a') };
const KERNEL =
  'subroutine k(x, y, n)\nreal x(n), y(n)\ndo i = 1, n\nx(i) = x(i) + y(i)\nend do\ndo i = 1, n\ncall other(x)\nend do\nend\n';
const onCpu = (cpu) => `FORTRAN_TP_VERBOSE=1 qemu-x86_64 -cpu ${cpu}`;

const BUILD_SYSTEMS = {
  make: 'make -j2 && ./sum',
  'CMake with make': 'cmake -B b -DCMAKE_BUILD_TYPE=Release && make -C b && b/sum',
  'CMake with Ninja':
    'cmake -B b -G Ninja -DCMAKE_BUILD_TYPE=Debug && ninja -C b && b/sum && ninja -C b | grep "no work"',
  Meson: 'meson setup b && ninja -C b && b/sum && ninja -C b | grep "no work"',
  autotools:
    'rm GNUmakefile && autoreconf -i && ./configure && grep "^OPENMP_FCFLAGS = -mp" Makefile && make && ./sum && ls .libs/libseries.so',
};

for (const [name, script] of Object.entries(BUILD_SYSTEMS)) {
  test(`${name} builds a project with submodules, with FC=pgfortran`, async (t) => {
    const { all } = await succeed(t, project(t, 'pgi-builds'), script, { FC: 'pgfortran' });
    t.regex(all, /^PGI 3\.14159$/m);
    if (/CMake|Meson/.test(name)) t.regex(all, /identification is PGI 19\.10|\(pgi 19\.10/);
  });
}

test('under CMake a change to what only submodules see still rebuilds them', async (t) => {
  const parent = (n) =>
    `module m\nprivate\ninteger, parameter :: n = ${n}\npublic f\ninterface\nmodule integer function f()\nend function\nend interface\nend\n`;
  const demo = project(t, {
    'CMakeLists.txt':
      'cmake_minimum_required(VERSION 3.18)\nproject(x Fortran)\nadd_executable(x m.f90 s.f90 main.f90)\n',
    'm.f90': parent(1),
    's.f90': 'submodule (m) s\ncontains\nmodule procedure f\nf = n\nend procedure\nend\n',
    'main.f90': 'use m\nprint *, f()\nend\n',
  });
  await succeed(t, demo, 'cmake -B b -G Ninja && ninja -C b', { FC: 'pgfortran' });
  demo.write({ 'm.f90': parent(2) });
  t.is(tidy((await succeed(t, demo, 'ninja -C b >&2 && b/x')).stdout), '2');
});

test('every option that is accepted builds a program that runs', async (t) => {
  const isPlain = ({ status, spellings }) => status !== 'refused' && !spellings[0].includes('<');
  const stopsOrNeedsMore =
    /^-(c|S|E|F|#+|V+|-?help|flags|-flagcheck|show|drystdinc|Mcpp|Mftn|Mextract|Mpf[io]|Mnostartup|Mnostdlib|Mnostdinc|r|m|shared|Bstatic|Mfixed|Minstrument|Mscalapack|Mmpi)$/;
  const words = PGI_OPTIONS.filter(isPlain)
    .map(({ spellings }) => spellings[0])
    .filter((word) => !stopsOrNeedsMore.test(word));
  const demo = project(t, { 'a.f90': 'print "(i1)", 5\nend\n' });
  // In both orders, each of two conflicting options gets its turn.
  for (const options of [words, words.toReversed()])
    t.regex((await succeed(t, demo, `pgfortran ${options.join(' ')} -r8 a.f90 && ./a.out`)).stdout, /5$/);
});

test('compiles are cached with their modules and warnings, and an unchanged module keeps its time', async (t) => {
  const demo = project(t, {
    ...PAIR,
    'a.f90': moduleWith('a', 'n', "include 'n.inc'"),
    'inc/n.inc': 'parameter (n = 7)\n',
    'w.f90': 'call s(1)\ncall s(1.0)\nend\n',
  });
  const build = async () => {
    const { stdout, stderr } = await succeed(
      t,
      demo,
      'for f in a main; do pgf90 -v -c -Iinc -module mods $f.f90; done; pgf90 a.o main.o; ./a.out',
    );
    return [tidy(stdout), stderr.match(/From the cache/g)?.length ?? 0];
  };
  t.deepEqual(await build(), ['7', 0]);
  await succeed(t, demo, 'rm -r *.o mods');
  t.deepEqual(await build(), ['7', 2]);
  fs.utimesSync(demo.path('mods/a.mod'), 5, 5);
  demo.write({
    'a.f90': moduleWith('a', 'n + 1', "include 'n.inc'"),
    'a.mod': 'a stale file that -module must come before',
  });
  t.deepEqual(await build(), ['8', 1]);
  t.is(fs.statSync(demo.path('mods/a.mod')).mtimeMs, 5000);
  demo.write({ 'inc/n.inc': 'parameter (n = 1)\n', 'n.inc': 'parameter (n = 99)\n' });
  t.deepEqual(await build(), ['2', 0]);
  for (let run = 0; run < 2; run++)
    t.regex((await succeed(t, demo, 'pgf90 -Mstandard -c w.f90 || true')).stderr, /w\.f90:2/);
});

test('cache exec caches native compiles, and runs anything else as it is', async (t) => {
  const demo = project(t, {
    'a.F90': moduleWith('a', 'N'),
    'main.f90': mainUsing('a'),
    'mods/.keep': '',
    'bin/gfortran': '#!/bin/sh\necho "$*" >> "$CALLS"\nexec /usr/bin/gfortran "$@"\n',
  });
  const launcher = `"${process.execPath}" "${CLI}" cache exec bin/gfortran`;
  const build = async (n) => {
    const script = `: > calls; rm -f *.o mods/*.mod; ${launcher} -O2 -DN=${n} -Jmods -c a.F90; ${launcher} -I mods -c main.f90 -o main.o; ${launcher} a.o main.o; ./a.out`;
    const { stdout } = await succeed(t, demo, script, { CALLS: demo.path('calls') });
    return [tidy(stdout), demo.read('calls').match(/^-c /gm)?.length ?? 0];
  };
  t.deepEqual(
    [await build(1), await build(1), await build(2)],
    [
      ['1', 2],
      ['1', 0],
      ['2', 1],
    ],
  );
  await succeed(t, demo, `${launcher} --coverage -c a.F90 -DN=1; ls a.gcno`, { CALLS: demo.path('calls') });
  t.like(await demo.sh(`${launcher} -c a.F90 -DN=+`, { CALLS: demo.path('calls') }), { exitCode: 1 });
});

for (const [title, options, directive] of [
  ['-tp with -c', '-tp x86-64,haswell', ''],
  ['the tp directive', '', '!pgi$g pgi tp px haswell\n'],
  ['-tp over flang', '--compiler=flang -tp px,haswell', ''],
]) {
  test(`${title} gives an ordinary unified object`, async (t) => {
    const demo = project(t, {
      'k.f90': `${directive}subroutine k(x, n)\nreal x(n)\ninteger, save :: calls = 0\ncalls = calls + 1\nx = x * 2 + calls\nend\n`,
      'main.f90': 'real :: x(99) = 1\ncall k(x, 99)\ncall k(x, 99)\nprint *, nint(x(99))\nend\n',
    });
    await succeed(t, demo, `pgf95 -fast ${options} -c k.f90; gfortran main.f90 k.o`);
    for (const [cpu, stream] of [
      ['Nehalem', 'x86-64'],
      ['Haswell', 'haswell'],
    ])
      t.regex((await succeed(t, demo, `${onCpu(cpu)} ./a.out 2>&1`)).all, new RegExp(`code for ${stream}\\s+8$`));
  });
}

test('the default target is this machine', async (t) => {
  const demo = project(t, { 'k.f90': KERNEL });
  const uses = async (options) =>
    /%[yz]mm/.test((await succeed(t, demo, `pgfortran -fast ${options} -S k.f90; cat k.s`)).stdout);
  t.deepEqual([await uses(''), await uses('-tp px')], [/ avx2 /.test(fs.readFileSync('/proc/cpuinfo', 'utf8')), false]);
});

for (const options of ['-Mipa=fast,inline', '-Minline', '-Mipa=fast -tp px,haswell', '-Minline=lib:x.il']) {
  test(`${options} inlines across files`, async (t) => {
    const demo = project(t, {
      'f.f90': 'real function twice(x)\ntwice = 2 * x\nend\n',
      'main.f90': 'print *, nint(twice(3.0 + command_argument_count()))\nend\n',
    });
    const script = `pgf90 -Mextract=lib:x.il f.f90; test ! -e f.o; pgf90 ${options} -c f.f90 main.f90; pgf90 ${options} f.o main.o; ./a.out; objdump -d a.out`;
    const { stdout } = await succeed(t, demo, script);
    t.regex(stdout, /^ +6$/m);
    t.notRegex(stdout, /call.*<twice_/);
    if (options.includes('-tp'))
      t.regex(
        (await succeed(t, demo, `${onCpu('Nehalem')} ./a.out 2>&1; gfortran -fno-lto f.o main.o; ./a.out`)).all,
        /code for x86-64\s+6\s+6/,
      );
  });
}

test('-Mpfi writes a profile that -Mpfo uses, and -Mprof one for gprof', async (t) => {
  const demo = project(t, {
    'a.f90':
      'integer, volatile :: n = 0\ndo i = 1, 100000\nif (mod(i, 7) == 0) call s(n)\nend do\nprint *, n\nend\nsubroutine s(n)\nn = n + 1\nend\n',
  });
  t.regex((await demo.sh('pgfortran -Mpfo a.f90')).stderr, /needs pgfi\.out/);
  const { stdout, stderr } = await succeed(
    t,
    demo,
    'pgfortran -Mpfi -O2 a.f90; ./a.out; pgfortran -Mpfo -S a.f90 -o with.s; pgfortran -O2 -S a.f90; pgfortran -Mpfo a.f90; ./a.out',
  );
  t.deepEqual([tidy(stdout), stderr], ['14285 14285', '']);
  t.not(demo.read('with.s'), demo.read('a.s'));
  t.regex((await succeed(t, demo, 'pgfortran -O0 -Mprof=func a.f90; ./a.out; gprof -b a.out')).stdout, /14285 .* s_/);
});

test('-Minfo and -Mneginfo report each loop by routine and line, and directives steer the loops', async (t) => {
  const demo = project(t, {
    'k.f90': KERNEL,
    'd.f':
      '      subroutine d(x, m, n)\n      real x(*)\ncpgi$ ivdep\n      do 10 i = 1, n\n   10 x(i) = x(i + m) + 1\ncpgi$r novector\n      do i = 1, n\n      x(i) = 2 * x(i)\n      end do\n      end\n      subroutine e(x, n)\n      real x(n)\n      do i = 1, n\n      x(i) = 2 * x(i)\n      end do\n      end\n',
  });
  const report = async (options) => (await succeed(t, demo, `pgfortran -O2 -Mvect -tp haswell -c ${options}`)).stderr;
  t.is(
    await report('-Minfo=vect -Mneginfo=vect k.f90'),
    'k:\n      3, Vectorized with 32-byte vectors\n      6, Not vectorized: it holds a call or I/O',
  );
  t.regex(
    await report('--compiler=flang -Minfo=vect -Mneginfo k.f90'),
    /^k:\n +3, Vectorized.*\n +6, Not vectorized: it holds a call/,
  );
  t.regex(await report('-Minfo=vect d.f'), /^d:\n +[45], Vectorized.*\ne:\n +13, Vectorized.*$/);
});

test('the stages write their files where PGI does', async (t) => {
  const demo = project(t, {
    'src/a.F': '#include "n.h"\n      print *, N\n      end\n',
    'src/n.h': '#define N 3\n',
    'b.s': '.section .note.GNU-stack,""\n',
  });
  t.regex((await succeed(t, demo, 'pgf77 -E src/a.F')).stdout, /print \*, 3/);
  t.is((await succeed(t, demo, 'pgf77 -Mcpp=mm src/a.F')).stdout, 'a.o: src/a.F \\\n  src/n.h');
  t.regex((await succeed(t, demo, 'pgf77 -dryrun -r8 src/a.F')).stderr, /gfortran .*-fdefault-real-8[^]*-o a\.out/);
  t.deepEqual(fs.readdirSync(demo.root), ['b.s', 'src']);
  await succeed(t, demo, 'pgf77 -F src/a.F; pgf77 -c -Mlist -Mkeepasm a.f b.s; if77 -oprog a.o b.o; ./prog');
  t.deepEqual(fs.readdirSync(demo.root), ['a.f', 'a.lst', 'a.o', 'a.s', 'b.o', 'b.s', 'prog', 'src']);
  t.regex(demo.read('a.lst'), /\( +\d+\) +print \*, 3/);
  t.regex((await demo.sh('pgf77 -F a.f')).stderr, /would overwrite a\.f/);
});

test('errors and debug information point at the original files, and a failure leaves no object', async (t) => {
  const demo = project(t, { 'src/a.F90': 'n = 1\ninclude "b.inc"\nend\n', 'src/b.inc': '\nprint *, n\n' });
  t.regex(
    (
      await succeed(
        t,
        demo,
        'pgfortran -g -c src/a.F90; pgfortran a.o; cd /; gdb -batch -ex "list b.inc:2,2" $OLDPWD/a.out',
      )
    ).stdout,
    /2\tprint \*, n/,
  );
  demo.write({ 'src/b.inc': '\nn = = 2\n' });
  const { exitCode, stderr } = await demo.sh('pgfortran -g -c src/a.F90');
  t.deepEqual([exitCode, fs.existsSync(demo.path('a.o'))], [1, false]);
  t.regex(stderr, /src\/b\.inc:2:\d+:\s+2 \| n = = 2/);
});

test('libraries, static links and mixed languages', async (t) => {
  const demo = project(t, {
    'f.f90': 'subroutine f(n)\nprint *, n\nend\n',
    'main.c': 'void f_(int *);\nint main(void) { int n = 4; f_(&n); }\n',
    'x.cpp': '#include <string>\nextern "C" int ix_() { return std::string(50, 0).size(); }\n',
    'm.f90': 'call f(ix())\nend\n',
  });
  const printed = async (script) => tidy((await succeed(t, demo, script)).stdout);
  t.is(await printed('mkdir l; pgfortran -Mmakedll f.f90 -o l/libf.so; pgcc main.c -Ll -lf -R$PWD/l; ./a.out'), '4');
  t.is(
    await printed('pgfortran -c f.f90; pgcc main.c f.o -pgf90libs; ./a.out; pgfortran -Mnomain main.c f.o; ./a.out'),
    '4 4',
  );
  t.is(
    await printed('g++ -c x.cpp; pgfortran m.f90 f.o x.o -pgc++libs; ./a.out; pgfortran m.f90 f.o x.cpp; ./a.out'),
    '50 50',
  );
  t.is(
    await printed(
      'pgfortran -Bstatic_pgi main.c f.o; ./a.out; ! ldd a.out | grep -e gfortran -e quadmath -e gcc_s; ldd a.out | grep -c libc.so',
    ),
    '4 1',
  );
  t.is(await printed('pgfortran -Bstatic main.c f.o; ./a.out; ! ldd a.out 2>/dev/null'), '4');
  t.is(await printed('ar rc l/libf.a f.o; pgfortran main.c -Ll -Bstatic -lf -Bdynamic; ./a.out'), '4');
  t.is(
    await printed(`"${process.execPath}" "${CLI}" exec -- gcc main.c f.o -lpgf90rtl -lpgf90 -lpgftnrtl; ./a.out`),
    '4',
  );
});

test('-Mmpi and -Mscalapack link what they name', async (t) => {
  const demo = project(t, {
    'a.f90':
      'use mpi\ncall blacs_pinfo(me, n)\nif (me == 0) print *, n, numroc(10, 2, 0, 0, n)\ncall blacs_exit(0)\nend\n',
  });
  t.is(
    tidy(
      (
        await succeed(
          t,
          demo,
          'pgfortran -Mmpi=openmpi -Mscalapack a.f90; mpiexec.openmpi --allow-run-as-root --oversubscribe -n 2 ./a.out',
        )
      ).stdout,
    ),
    '2 6',
  );
});

test('startup files give default options, and the command line overrules them', async (t) => {
  const demo = project(t, {
    'a.F90': 'print *, kind(1.0), SITE\nend\n',
    '../pgi/siterc': '# for all\nset SITEDEF=SITE=1;\nset PREOPTIONS=-Mbounds;\n',
    '../.mypgfortranrc': '\ufeffappend PREOPTIONS=-r8;\r\nset NOSWITCHERROR=1;',
    'bad.rc': '\nswitch -x is hide;\n',
  });
  const env = { PGI: `${demo.base}/pgi` };
  t.is(
    tidy(
      (await succeed(t, demo, 'pgfortran -zzz a.F90; ./a.out; pgfortran -r4 a.F90; ./a.out; pgf77 a.F90; ./a.out', env))
        .stdout,
    ),
    '8 1 4 1 4 1',
  );
  for (const option of ['-rc bad.rc', '-rc=bad.rc'])
    t.regex((await demo.sh(`pgfortran ${option} a.F90`)).stderr, /^bad\.rc:2: error: Only "set/);
});

test('the driver says what it is, checks flags, and refuses what it does not know', async (t) => {
  const demo = project(t, { 'a.f90': 'end\n', 'k.cuf': '' });
  const { stdout } = await succeed(t, demo, 'pgf90 -V');
  t.regex(
    stdout,
    /^pgf90 \d+\.\d+-\d+ 64-bit target on x86-64 Linux -tp \S+\n.*Portland Group - PGI Compilers and Tools.*\n.*fortran-build .* over gfortran/m,
  );
  t.notRegex(stdout, /GNU Fortran/);
  t.regex((await succeed(t, demo, 'pgf90 -help -Mcuda -r8')).stdout, /^-Mcuda +Refused.*\n-r8.*8 bytes[^\n]*$/);
  t.regex(
    (await succeed(t, demo, 'pgf90 -help=linker; pgf90 -flags; pgf90 -show')).stdout,
    /-Bstatic[^]*-Mvect[^]*Back end/,
  );
  await succeed(t, demo, 'pghpf --flagcheck -fast -Msmp a.f90; test ! -e a.out');
  for (const args of [
    '--flagcheck -Mbogus',
    '-Mbogus a.f90',
    '-tp p6 a.f90',
    '-noswitcherror -Mcuda a.f90',
    '-c k.cuf',
    'absent.f90',
    '',
  ])
    t.is((await demo.sh(`pgf90 ${args}`)).exitCode, 2, args);
  t.regex((await succeed(t, demo, 'pgf90 -noswitcherror -Mbogus a.f90')).stderr, /warning: Unknown option -Mbogus/);
});

test('cache exec obeys the last of two opposing flags', async (t) => {
  const demo = project(t, { 'a.f90': "n = 1\n!$ include 'two.inc'\nprint *, n\nend\n", 'two.inc': 'n = 2\n' });
  const script = 'fortran-build cache exec gfortran -fopenmp -fno-openmp -c a.f90; gfortran a.o; ./a.out';
  t.is((await demo.sh(script)).all.trim(), '1');
});
