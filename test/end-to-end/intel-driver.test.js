import fs from 'node:fs';
import test from 'ava';
import { DRIVERS, mainUsing, moduleWith, project, tidy, writeFiles } from '../helpers.js';

/** A project whose `run` has ifort and ifx on the path, and returns what a script that must succeed printed. */
function intelProject(t, files) {
  const demo = project(t, files);
  for (const name of ['ifort', 'ifx'])
    writeFiles(demo.base, { [`bin/${name}`]: `#!/bin/sh\nexec node "${DRIVERS}/../run-driver.cjs" ${name} "$@"\n` });
  const sh = (script, env) => demo.sh(script, { PATH: `${demo.base}/bin:${process.env.PATH}`, ...env });
  const run = async (script, env) => {
    const result = await sh(script, env);
    t.is(result.exitCode, 0, result.all);
    return tidy(result.stdout);
  };
  const output = (args, env) => run(`ifort ${args} && ./a.out`, env);
  return { ...demo, sh, run, output, hex: (file) => fs.readFileSync(demo.path(file)).toString('hex') };
}

test("Intel's names are not among the installed commands, and answer build systems", async (t) => {
  t.false(fs.readdirSync(DRIVERS).some((name) => /^if(ort|x)$/.test(name)));
  const { run } = intelProject(t, {});
  t.regex(await run('ifort --version'), /^ifort \(IFORT\) 2021\.13\.0 .*fortran-build over gfortran/);
  t.regex(await run('ifort -Wl,--version'), /^GNU ld/);
  for (const option of ['-v', '-V']) t.regex(await run(`ifx ${option} 2>&1 >/dev/null`), /^ifx \(IFX\) .*Intel/);
});

for (const [name, script] of Object.entries({ CMake: 'cmake -B b -G Ninja', Meson: 'meson setup b' })) {
  test(`${name} takes the driver for Intel's compiler, and builds a project with submodules`, async (t) => {
    const printed = await intelProject(t, 'pgi-builds').run(`${script} && ninja -C b && b/sum`, { FC: 'ifort' });
    t.regex(printed, /(identification is Intel|\(intel) 2021\.13.* 3\.14159$/);
  });
}

test('kinds follow the options, in each spelling', async (t) => {
  const { output } = intelProject(t, { 'a.f90': 'print *, kind(1.0), kind(1d0), kind(1)\nend\n' });
  t.is(await output('a.f90'), '4 8 4');
  t.is(await output('-r8 -i8 a.f90'), '8 8 8');
  t.is(await output('-real-size 64 a.f90'), '8 8 4');
  t.is(await output('-r8 -real_size=32 -integer-size 64 a.f90'), '4 8 8');
});

test('RECL counts words unless told otherwise, and -convert acts on a file with no main program', async (t) => {
  const { output, run, hex } = intelProject(t, {
    'a.f90': 'call save\nend\n',
    'save.f90': `subroutine save
inquire (iolength=n) 1, 2
print *, n
open (9, file='d', access='direct', form='unformatted', recl=4, status='replace')
write (9, rec=1) 258
close (9)
end
`,
  });
  t.is(await output('a.f90 save.f90'), '2');
  t.is(hex('d'), `02010000${'00'.repeat(12)}`);
  t.is(await output('-assume buffered_io, byterecl -convert big_endian a.f90 save.f90'), '8');
  t.is(hex('d'), '00000102');
  await run('rm d && ifort -c -convert=big_endian save.f90 && ifort a.f90 save.o && ./a.out');
  t.is(hex('d'), `00000102${'00'.repeat(12)}`);
});

test('file names mean what they do on Linux', async (t) => {
  const demo = intelProject(t, {
    'a.f90': "open (9, file='DATA')\nwrite (9, '(a)') 'new'\nopen (8, file='con')\nwrite (8, '(a)') 'disk'\nend\n",
    data: 'old\n',
  });
  t.is(await demo.run('ifort a.f90 2>&1 && ./a.out'), '');
  t.deepEqual(['data', 'DATA', 'con'].map(demo.read), ['old\n', 'new\n', 'disk\n']);
});

test('locals are saved, cleared or automatic as the options say', async (t) => {
  const counter = `subroutine count(first)
logical first
integer n, list(10)
if (first) list(3) = 0
n = n + 1
list(3) = list(3) + 1
if (.not. first) print *, n, list(3)
end
`;
  const { output, run } = intelProject(t, {
    'a.f90': 'call count(.true.)\ncall count(.false.)\nend\n',
    'count.f90': counter,
    'pure.f90': `${counter}pure integer function f()\ninteger k\nk = 1\nf = k\nend\n`,
  });
  t.regex(await output('a.f90 count.f90'), / 2$/);
  t.is(await output('-save a.f90 count.f90'), '2 2');
  t.is(await output('-save -zero a.f90 count.f90'), '2 2');
  t.is(await output('-save -zero a.f90 pure.f90'), '2 2');
  t.regex(await output('-zero a.f90 count.f90'), /^1 /);
  const statics = (options) => run(`ifort -c -O0 ${options} count.f90 && nm count.o | grep -c ' b list' || true`);
  t.deepEqual([await statics(''), await statics('-auto'), await statics('-static')], ['1', '0', '1']);
});

test('an allocatable local is freed on return, beside an array that keeps its values', async (t) => {
  const { output } = intelProject(t, {
    'a.f90': `call s(1)
call s(2)
end
subroutine s(n)
real, allocatable :: w(:, :)
integer list(200)
if (n == 1) list(9) = 7
if (n == 2) print *, allocated(w), list(9)
allocate (w(n, n))
end
`,
  });
  t.is(await output('a.f90'), 'F 7');
});

test('the source form and its width follow the options', async (t) => {
  const { output } = intelProject(t, {
    'a.f': `${'      n = 1'.padEnd(72)}+20${'+300'.padStart(57)}+4000\nD     n = -n\n      print *, n\n      end\n`,
    'free.f': 'print *, &\n 5\nend\n',
    'fixed.f90': 'c a comment\n      print *,\n     & 6\n      end\n',
  });
  t.is(await output('a.f'), '1');
  t.is(await output('-132 a.f'), '321');
  t.is(await output('-extend-source a.f -d-lines'), '-321');
  t.is(await output('-extend_source 80 a.f'), '21');
  t.is(await output('-FR free.f'), '5');
  t.is(await output('-fixed fixed.f90'), '6');
});

test("OpenMP is off unless asked for, and then has OpenMP's own thread count", async (t) => {
  const { output, run } = intelProject(t, {
    'a.f90': 'n = 0\n!$omp parallel reduction(+:n)\nn = n + 1\n!$omp end parallel\nprint *, n\nend\n',
  });
  const env = { OMP_NUM_THREADS: '3' };
  t.is(await output('a.f90', env), '1');
  for (const option of ['-qopenmp', '-openmp', '-fopenmp']) t.is(await output(`${option} a.f90`, env), '3');
  const unset = { OMP_NUM_THREADS: undefined, NCPUS: '77' };
  t.is(await output('-qopenmp a.f90', unset), await run('nproc', unset));
});

test('modules go to the module folder, includes come from beside the source first, and -gen-dep lists both', async (t) => {
  const demo = intelProject(t, {
    'src/a.f90': moduleWith('a', 'n', "include 'n.inc'"),
    'src/n.inc': 'parameter (n = 7)\n',
    'other/n.inc': 'parameter (n = 8)\n',
    'main.f90': mainUsing('a'),
  });
  const rules = await demo.run('mkdir m && ifort -c -module m -I other -gen-dep src/a.f90');
  t.is(rules, 'a.o: src/a.f90 \\ src/n.inc m/a.mod: src/a.f90');
  t.deepEqual(fs.readdirSync(demo.path('m')), ['a.mod']);
  await demo.run('ifort -syntax-only -Im -gen-dep=main.d main.f90 && test ! -e main.o');
  t.is(tidy(demo.read('main.d')), 'main.o: main.f90 \\ m/a.mod');
  t.is(await demo.output('-module=m main.f90 a.o'), '7');
});

test("sources see Intel's macros, extensions and modules", async (t) => {
  const demo = intelProject(t, {
    'a.f90': `use ifport
#if defined(__INTEL_COMPILER) && defined(__linux__) && !defined(__GFORTRAN__) && !defined(__PGI) && !defined(GONE)
print *, VALUE
#endif
!DEC$ IF DEFINED(__INTEL_COMPILER) .AND. .NOT. DEFINED(_DF_VERSION_)
n = 2
write (*, '(<n>i2)') 1, 2
!DEC$ ENDIF
i = .true.
print *, i, #FF, systemqq('true')
end
`,
  });
  t.is(await demo.output('-fpp -D VALUE=9 -DGONE -UGONE a.f90'), '9 1 2 -1 255 T');
  t.regex(await demo.run('ifort -E -DVALUE=9 a.f90'), /^# 1 "a\.f90" .*print \*, 9/);
  await demo.run('ifort -P -DVALUE=9 a.f90');
  t.regex(tidy(demo.read('a.i90')), /^use ifport print \*, 9/);
});

test('ALOG takes any kind, even beside a LOG of the program', async (t) => {
  const { output } = intelProject(t, {
    'a.f90': `module m
integer :: log(9) = 5
end module
use m
real(8) :: x = 2
real(8), parameter :: y = alog10(1d3)
print '(2f16.12, i2)', alog(x), y, kind(alog(2.0))
end
`,
  });
  t.is(await output('a.f90'), '0.693147180560 3.000000000000 4');
});

test('checks and traps stop the program', async (t) => {
  const { sh, output } = intelProject(t, {
    'a.f90': 'real x(2)\ncommon x, y\ni = 3 + command_argument_count()\nx(i) = 1\nend\n',
    'z.f90': 'print *, 1 / real(command_argument_count())\nend\n',
  });
  for (const option of ['-CB', '-check', '-check bounds,uninit'])
    t.regex((await sh(`ifort ${option} a.f90 && ./a.out`)).stderr, /above upper bound/);
  t.is(await output('z.f90'), 'Infinity');
  t.regex((await sh('ifort -fpe0 -g -traceback z.f90 && ./a.out')).stderr, /SIGFPE[^]*z\.f90:1/);
});

test('the level is 2 and the CPU is the baseline, unless the options say otherwise', async (t) => {
  const { output, run } = intelProject(t, {
    'a.f90': 'use iso_fortran_env\nprint *, compiler_options()\nend\n',
    'b.f90': 'print *, 1\nend\n',
  });
  t.regex(await output('a.f90'), /-march=x86-64 .*-O2/);
  t.regex(await output('-g -xSSE4.2 a.f90'), /-march=x86-64-v2 .*-O0/);
  t.regex(
    await run('ifort -axCORE-AVX2 b.f90 && FORTRAN_TP_VERBOSE=1 qemu-x86_64 -cpu Haswell a.out 2>&1'),
    /for x86-64-v3/,
  );
});

test("the options of a typical makefile build a library and a program that calls MKL's BLAS", async (t) => {
  const { run } = intelProject(t, {
    'dot.f90': 'real function dot()\ndot = sdot(2, [1., 2.], 1, [3., 4.], 1)\nend\n',
    'a.f90': 'print *, nint(dot())\nend\n',
  });
  const options =
    '-O3 -xHost -ipo -fp-model precise -heap-arrays 10 -warn all,nounused -diag-disable 8290,8291 -mcmodel=medium -align array64byte -unroll -qopt-report=2 -traceback -stand f08 -nologo -heap-arrays';
  t.is(await run(`ifx ${options} a.f90 dot.f90 -qmkl=sequential -static-intel -o p && ./p`), '11');
  await run('ifort -fpic -shared -static-intel dot.f90 -lmkl_intel_lp64 -lmkl_core -lifcore -o libdot.so');
  t.is(await run("ifort -fast -shared-intel a.f90 -L. -ldot -Wl,-rpath,'$ORIGIN' -o q && ./q"), '11');
});

test('an option that is unknown or cannot be honoured is an error with its fix', async (t) => {
  const demo = intelProject(t, { 'a.f90': 'end\n' });
  const refusals = {
    '-convert vaxd': /-convert vaxd is refused.*use big_endian/,
    '-names uppercase': /-names uppercase is refused.*bind\(c/,
    '-assume byterecl,nounderscore': /-assume nounderscore is refused.*bind\(c/,
    '-assume old_maxminloc': /-assume old_maxminloc is refused.*remove it/,
    '-init=zero,arrays': /-init=zero,arrays is refused.*ALLOCATE/,
    '-i8 -mkl': /4-byte integers\. Remove -i8/,
    '-lmkl_intel_ilp64': /-lmkl_intel_ilp64 is refused/,
    '-xPENTIUM': /-xPENTIUM names a CPU that is not known/,
    '-Mfree': /Unknown option -Mfree\. .*remove it/,
    '-module': /-module needs a value/,
  };
  for (const [options, message] of Object.entries(refusals)) {
    const { exitCode, stderr } = await demo.sh(`ifort -c a.f90 ${options}`);
    t.is(exitCode, 2, options);
    t.regex(stderr, message);
  }
  t.false(fs.existsSync(demo.path('a.o')));
});
