// Projects that CMake, Meson, autotools or make builds: what is built, and what is shipped.
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { listFiles } from '../../src/support/files.ts';
import { assertRefused, cmakeLists, mainUsing, moduleWith, project, ROOT, sourcesOf, tidy } from '../helpers.js';

const TWO = '--tp=x86-64,x86-64-v2';
const AT_THREE = '1.787870476684';
const WIDTH = "print '(i0)', storage_size(1.0)\nend\n";

async function unpack(demo, result) {
  await execa('tar', ['-xzf', demo.path(result.packages[0].path), '-C', demo.base]);
  return path.join(demo.base, path.basename(result.packages[0].path, '.tar.gz'));
}

const warningsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'warning');

for (const [system, tests] of Object.entries({
  cmake: ['midnight', 'noon'],
  meson: ['midnight', 'noon'],
  autotools: ['make check'],
  make: ['make check'],
})) {
  test(`${system}: ci tests and ships what the project's own build makes, and a second checkout compiles nothing`, async (t) => {
    const tides = project(t, `tides-${system}`);
    const before = sourcesOf(tides.root);
    const result = await tides.succeed(['ci', '--tp=x86-64,x86-64-v3']);
    t.like(result, { buildSystem: system, diagnostics: { length: 0 }, packages: [{ testsPassed: tests.length }] });
    t.deepEqual(result.compiled, ['src/main.f90', 'src/tides.F90', 'tests/noon.f90']);
    t.regex(result.notes.join('\n'), /-march=native is replaced by the targets x86-64 and x86-64-v3/);
    t.deepEqual(
      result.tests
        .map(({ name, target, emulated, status }) => `${name} ${target} ${emulated && target === 'x86-64'} ${status}`)
        .sort(),
      tests.flatMap((name) =>
        ['x86-64 false', 'x86-64 true', 'x86-64-v3 false'].map((cell) => `${name} ${cell} passed`),
      ),
    );
    t.is(tides.read('fortran-out/reports/junit.xml').match(/<testcase /g).length, 3 * tests.length);
    t.deepEqual(sourcesOf(tides.root), before);
    for (const name of ['tide', 'main'])
      t.is((await execa(tides.path('fortran-out/release/bin', name), ['3'])).stdout, AT_THREE);

    const folder = await unpack(tides, result);
    fs.rmSync(tides.path('fortran-out'), { recursive: true });
    t.deepEqual(fs.readdirSync(path.join(folder, 'bin')), ['tide']);
    for (const file of ['lib/libtides.so', 'lib/libgfortran.so.5', 'share/tides/noon.txt'])
      t.true(fs.existsSync(path.join(folder, file)), file);
    await execa('sha256sum', ['--check', 'SHA256SUMS'], { cwd: folder });
    for (const [cpu, stream] of [
      ['qemu64', 'x86-64'],
      ['max', 'x86-64-v3'],
    ]) {
      const run = await execa('qemu-x86_64', ['-cpu', cpu, path.join(folder, 'bin/tide'), '3'], {
        env: { FORTRAN_TP_VERBOSE: '1' },
      });
      t.is(run.stdout, AT_THREE);
      t.regex(run.stderr, new RegExp(`the code for ${stream}$`));
    }

    const second = project(t, `tides-${system}`, { cache: tides.cache });
    t.like(await second.succeed(['test', '--tp=x86-64,x86-64-v3', '--streams=x86-64', '--emulation=off']), {
      compiled: { length: 0 },
      cache: { misses: 0 },
    });
  });
}

test("under Ninja's separate preprocessing, files are cached and unified, and errors are at the user's lines", async (t) => {
  const args = ['build', TWO, '--configure-args=-G Ninja'];
  const tides = project(t, 'tides-cmake');
  await tides.succeed(args);
  t.regex((await execa('nm', [tides.path('fortran-out/release/lib/libtides.so')])).stdout, /__fortran_tp_bind/);
  const second = project(t, 'tides-cmake', { cache: tides.cache });
  t.deepEqual((await second.succeed(args)).compiled, []);
  second.write({ 'src/tides.F90': second.read('src/tides.F90').replace('= MEAN_LEVEL', '= nothing') });
  assertRefused(t, await second.json(args), 1, /nothing/, { file: 'src/tides.F90', line: 8 });
});

for (const [system, files] of Object.entries({
  cmake: { 'CMakeLists.txt': cmakeLists('file(GLOB all *.f90)\nadd_executable(main ${all})') },
  meson: { 'meson.build': "project('demo', 'fortran')\nexecutable('main', 'a.f90', 'main.f90')\n" },
  // It does not say that a.f90 includes a file.
  make: { Makefile: 'main: a.o main.o\n\t$(FC) -o $@ $^\n%.o: %.f90\n\t$(FC) -c $<\n' },
})) {
  test(`${system}: each edit shows in the next build, and a compile error never falls back`, async (t) => {
    const body = "module a\ncontains\ninteger function a_value()\ninclude 'value.inc'\nend function\nend module\n";
    const demo = project(t, { ...files, 'a.f90': body, 'value.inc': 'a_value = 1\n', 'main.f90': mainUsing('a') });
    await demo.build();
    t.deepEqual((await demo.build()).compiled, []);
    demo.write({ 'value.inc': 'a_value = 2\n' });
    t.deepEqual((await demo.build()).compiled, ['a.f90']);
    t.is(await demo.output(), '2');
    demo.write({ 'a.f90': moduleWith('a', 3) });
    fs.utimesSync(demo.path('a.f90'), 1e9, 1e9);
    t.is(tidy((await demo.cli(['run'])).stdout), '3');
    demo.write({ 'a.f90': moduleWith('a', '3 +') });
    const failed = await demo.json(['build']);
    assertRefused(t, failed, 1, /Syntax error/, { file: 'a.f90', line: 5 });
    t.is(failed.buildSystem, system);
  });
}

test('what an earlier make left in the project is not shipped, and a ready-made library is still found', async (t) => {
  const demo = project(t, {
    Makefile:
      'main: main.o\n\t$(FC) -o $@ $^ vendor/liba.a\nmain.o: main.f90\n\t$(FC) -Ivendor $(MORE) -c $<\nother:\n\t$(FC) $(MORE) -o $@ other.f90\n',
    'main.f90': 'use a\nprint *, a_value(), storage_size(1.0)\nend\n',
    'other.f90': WIDTH,
    'vendor/a.f90': moduleWith('a', 7),
  });
  t.is(
    (
      await demo.sh(
        '(cd vendor && gfortran -c a.f90 && ar rc liba.a a.o && rm a.f90) && make FC=gfortran MORE=-fdefault-real-8 main other',
      )
    ).exitCode,
    0,
  );
  await demo.build('--make-targets=main,other');
  t.is(await demo.output(), '7 32');
  t.is(await demo.output('other'), '32');
});

test('a file is compiled in two precisions, with C beside it, and with the flags of the command line', async (t) => {
  const demo = project(t, {
    'CMakeLists.txt': cmakeLists(
      'enable_language(C)\nforeach(bytes 4 8)\nadd_executable(w${bytes} w.F90 c.c)\nendforeach()\ntarget_compile_options(w8 PRIVATE $<$<COMPILE_LANGUAGE:Fortran>:-fdefault-real-8> -mavx2)',
    ),
    'w.F90': "integer, external :: wide\nprint '(i0,1x,i0,1x,i0,1x,a)', storage_size(1.0), wide(), N, __FILE__\nend\n",
    'c.c': 'int wide_(void) {\n#ifdef __AVX2__\nreturn 1;\n#endif\nreturn 0;\n}\n',
  });
  const result = await demo.build('--tp=x86-64,x86-64-v3', '--flags=-DN=5');
  t.regex(result.notes.join('\n'), /-mavx2 is replaced/);
  t.is(await demo.output('w4', { env: { FORTRAN_TP: 'x86-64' } }), '32 0 5 w.F90');
  t.is(await demo.output('w8', { env: { FORTRAN_TP: 'x86-64' } }), '64 0 5 w.F90');
});

test('floating point is strict unless the setting or the project asks for fast maths', async (t) => {
  const demo = project(t, {
    Makefile: 'libaxpy.so: axpy.f90\n\t$(FC) -O2 $(MORE) -fPIC -shared -o $@ $<\n',
    'axpy.f90': 'subroutine axpy(a, x, y)\ny = y + a * x\nend\n',
  });
  const fuses = async (...args) => {
    await demo.build('--tp=x86-64,x86-64-v3', ...args);
    return (await execa('objdump', ['-d', demo.path('fortran-out/release/lib/libaxpy.so')])).stdout.includes('vfmadd');
  };
  t.false(await fuses());
  t.true(await fuses('--floating-point=fast'));
  t.true(await fuses('--configure-args=MORE=-ffast-math'));
});

for (const [compiler, flags] of [
  ['pgf90', '-fast -r8'],
  ['/opt/intel/bin/ifort', '-O2 -xHost -r8 -save'],
  ['ifx', '-real-size 64'],
  ['g95', '-r8'],
  ['f90', '-fdefault-real-8'],
]) {
  test(`a makefile that names ${compiler} builds a unified program`, async (t) => {
    const Makefile = `FC = ${compiler}\nwidth: main.o\n\t$(FC) -o $@ $^\nmain.o: main.f90\n\t$(FC) ${flags} -c $<\n`;
    const demo = project(t, { Makefile, 'main.f90': WIDTH });
    t.like(await demo.build(TWO), { buildSystem: 'make', compiled: ['main.f90'], diagnostics: { length: 0 } });
    const run = await execa(demo.path('fortran-out/release/bin/main'), { env: { FORTRAN_TP_VERBOSE: '1' } });
    t.like(run, { stdout: '64', stderr: 'fortran-build: running the code for x86-64-v2' });
  });
}

test('a compiler that only a recipe names is replaced too, and an option of it that we cannot honour is an error', async (t) => {
  const demo = project(t, { Makefile: 'main: main.f90\n\tifort -r8 $(MORE) -o $@ $<\n', 'main.f90': WIDTH });
  await demo.build();
  t.is(await demo.output(), '64');
  assertRefused(t, await demo.json(['build', '--configure-args="MORE=-convert vaxd"']), 1, /vaxd/);
});

test('a makefile that looks for ifort does not find ours', async (t) => {
  const Makefile =
    'KIND = $(if $(shell which ifort pgf90),,-fdefault-real-8)\nmain: main.f90\n\t$(FC) $(KIND) -o $@ $<\n';
  const demo = project(t, { Makefile, 'main.f90': WIDTH });
  await demo.build();
  t.is(await demo.output(), '64');
});

test('a compiler that the build calls behind our back is reported, and its program is not called unified', async (t) => {
  const demo = project(t, { Makefile: 'main: main.f90\n\t/usr/bin/gfortran -o $@ $<\n', 'main.f90': WIDTH });
  const result = await demo.build(TWO);
  t.regex(warningsOf(result)[0].message, /^main came from a compiler that the build calls by a path of its own/);
  t.deepEqual(result.outputs[0].targets, []);
});

for (const mpi of ['openmpi', 'mpich']) {
  test(`the stand-ins work behind the wrappers of ${mpi}`, async (t) => {
    const demo = project(t, {
      Makefile:
        'F90 ?= mpif90\nsize: size.f90\n\t$(F90) -o $@ $<\ncheck: size\n\tmpiexec -n 3 ./size | grep -c "^3" | grep 3\n',
      'size.f90':
        "use mpi\ncall mpi_init(i)\ncall mpi_comm_size(mpi_comm_world, n, i)\nprint '(i0)', n\ncall mpi_finalize(i)\nend\n",
    });
    const result = await demo.succeed(['ci', TWO, `--mpi=${mpi}`, '--emulation=off']);
    t.like(result, {
      compiled: ['size.f90'],
      tests: [{ status: 'passed' }, { status: 'passed' }],
      packages: [{ mpi: { abi: mpi } }],
    });
  });
}

test('a lone makefile in src/ is found, though its default goal prints help', async (t) => {
  const Makefile =
    'help:\n\t@echo make all\nall:\n\tmkdir -p ../bin\n\t$(FC) -fdefault-real-8 -o ../bin/width main.f90\n';
  const demo = project(t, {
    'src/Makefile': Makefile,
    'src/main.f90': WIDTH,
    'docs/Makefile': 'all:\n\tfalse # fortran\n',
  });
  await demo.build();
  t.is(await demo.output('width'), '64');
  t.false(fs.existsSync(demo.path('bin')));
});

test('with no install rule, the package holds what make links, less the tests', async (t) => {
  const demo = project(t, {
    Makefile:
      'all:\n\t$(FC) -c a.f90\n\tar rc liba.a a.o\n\t$(FC) -o app main.f90 liba.a\n\t$(FC) -o t tests/t.f90 liba.a\n\trm *.o *.mod\n',
    'a.f90': moduleWith('a', 1),
    'main.f90': mainUsing('a'),
    'tests/t.f90': mainUsing('a'),
  });
  const result = await demo.succeed(['ci', '--tp=x86-64']);
  t.like(result.tests, [{ name: 't', status: 'passed' }]);
  const files = listFiles(await unpack(demo, result)).filter((file) => /^(bin|include|tests?)\/|liba/.test(file));
  t.deepEqual(files, ['bin/app', 'include/a.mod', 'lib/liba.a']);
});

test('an install rule never writes outside fortran-out', async (t) => {
  const demo = project(t, { 'main.f90': WIDTH, 'helper.sh': '#!/bin/sh\n' });
  const [home, elsewhere] = ['home', 'elsewhere'].map((name) => path.join(demo.base, name));
  for (const folder of [`${home}/bin`, elsewhere]) fs.mkdirSync(folder, { recursive: true });
  for (const [destination, shipped] of [
    ['~/bin', ['helper.sh', 'main']],
    ['$(HOME)/bin', ['helper.sh', 'main']],
    [elsewhere, ['main']],
  ]) {
    demo.write({ Makefile: `main: main.f90\n\t$(FC) -o $@ $<\ninstall: main\n\tcp main helper.sh ${destination}\n` });
    const { installed } = await demo.succeed(['install', '--tp=x86-64', `--prefix=${demo.base}/prefix`], {
      env: { HOME: home },
    });
    t.deepEqual(
      installed.files.filter((file) => file.startsWith('bin/')),
      shipped.map((name) => `bin/${name}`),
    );
    t.deepEqual([...listFiles(home), ...listFiles(elsewhere)], []);
  }
});

test('a static package of a CMake project needs no library', async (t) => {
  const demo = project(t, { 'CMakeLists.txt': cmakeLists('add_executable(main main.f90)'), 'main.f90': WIDTH });
  const folder = await unpack(demo, await demo.succeed(['package', TWO, '--mode=static']));
  t.is((await execa(path.join(folder, 'bin/main'))).stdout, '32');
  t.notRegex((await execa('readelf', ['-d', path.join(folder, 'bin/main')])).stdout, /NEEDED/);
});

test('all that the plain tree gives is still at its path', async (t) => {
  const library = { 'src/a.f90': moduleWith('a', 1), 'tests/probe.f90': mainUsing('a') };
  for (const files of [
    { ...library, 'CMakeLists.txt': cmakeLists('add_library(core SHARED src/a.f90)') },
    {
      ...library,
      'app/main.f90': mainUsing('a'),
      'app/tool.f90': mainUsing('a'),
      Makefile: 'solver:\n\t$(FC) -c src/a.f90\n\t$(FC) -o $@ app/main.f90 a.o\n',
    },
  ]) {
    const [plain, own] = [project(t, files), project(t, files)];
    await plain.build('--build-system=none');
    t.not((await own.build()).buildSystem, 'none');
    for (const file of listFiles(plain.path('fortran-out/release'))) {
      t.true(fs.existsSync(own.path('fortran-out/release', file)), file);
      if (/^(bin|tests)/.test(file)) t.is(tidy((await execa(own.path('fortran-out/release', file))).stdout), '1');
    }
  }
});

test('fortran-build.toml and fpm.toml win, unless build-system names the own build', async (t) => {
  const Makefile = 'main: app/main.f90\n\t$(FC) -fdefault-real-8 -o $@ $<\n';
  for (const file of [{ 'fortran-build.toml': 'format = 1\n' }, { 'fpm.toml': 'name = "main"\n' }]) {
    const demo = project(t, { ...file, Makefile, 'app/main.f90': WIDTH });
    t.is((await demo.build()).buildSystem, 'none');
    t.is(await demo.output(), '32');
    await demo.build('--build-system=make');
    t.is(await demo.output(), '64');
    assertRefused(t, await demo.json(['build', '--build-system=meson']), 2, /has no meson\.build/);
  }
  const demo = project(t, { Makefile, 'app/main.f90': WIDTH });
  await demo.succeed(['init']);
  t.is((await demo.build()).buildSystem, 'make');
});

test('a makefile that only calls fortran-build is no build of its own', async (t) => {
  const demo = project(t, { Makefile: 'all:\n\tfortran-build build\n', 'main.f90': WIDTH });
  t.like(await demo.build(), { buildSystem: 'none', diagnostics: { length: 0 } });
});

test('a build that cannot run here falls back, and says why and what was lost', async (t) => {
  const lists =
    'add_compile_options(-fdefault-real-8)\nfind_package(Absent REQUIRED)\nadd_test(NAME wide COMMAND main)';
  for (const [files, reason] of [
    [{ 'CMakeLists.txt': cmakeLists(lists) }, /-fdefault-real-8[^]*\(wide\)[^]*Absent/],
    [
      { Makefile: 'main:\n\txlf90 -fdefault-real-8 main.f90\ncheck:\n\t./main\n' },
      /-fdefault-real-8[^]*\(make check\)[^]*xlf90/,
    ],
    [{ Makefile: 'main:\n\t$(FC) -qrealsize=8 main.f90\n' }, /-qrealsize=8/],
    [{ Makefile: 'include make.inc\nmain:\n\t$(FC) main.f90\n' }, /make\.inc/],
  ]) {
    const demo = project(t, { ...files, 'main.f90': WIDTH });
    const result = await demo.build();
    t.like(result, { buildSystem: 'none', diagnostics: [{ severity: 'warning', file: Object.keys(files)[0] }] });
    t.regex(result.diagnostics[0].message, reason);
    t.is(await demo.output(), '32');
    assertRefused(
      t,
      await demo.json(['build', `--build-system=${files.Makefile ? 'make' : 'cmake'}`]),
      1,
      /cannot run here/,
    );
  }
});

test('a compile error that the makefile swallows, and a failed link, still fail the build', async (t) => {
  const demo = project(t, {
    Makefile: 'all:\n\tfor name in bad good; do $(MAKE) $$name; done\n%: %.f90\n\t$(FC) -o $@ $<\n',
    'bad.f90': 'x = \nend\n',
    'good.f90': WIDTH,
  });
  assertRefused(t, await demo.json(['build']), 1, /./, { file: 'bad.f90', line: 1 });
  demo.write({ 'bad.f90': WIDTH, 'good.f90': 'call absent\nend\n' });
  assertRefused(t, await demo.json(['build']), 1, /undefined reference to .absent_/, { file: 'Makefile' });
});

test('argument mismatches in old code are a warning, as they are in a plain tree', async (t) => {
  const main =
    '      real a(2)\n      call s(a)\n      call s(1)\n      print *, 5\n      end\n      subroutine s(x)\n      end\n';
  const demo = project(t, { Makefile: 'main: main.f\n\t$(FC) -o $@ $<\n', 'main.f': main });
  t.regex(warningsOf(await demo.build()).at(-1).message, /-fallow-argument-mismatch was added/);
  t.is(await demo.output(), '5');
});

test("exec --tp unifies and caches a build in the user's folder, and make follows the dependency files", async (t) => {
  const demo = project(t, {
    Makefile:
      'main: a.o main.o\n\t$(FC) -o $@ $^\n%.o: %.f90\n\tgfortran -march=native -cpp -MMD -c $<\n-include *.d\n',
    'a.f90': "module a\ncontains\ninteger function a_value()\ninclude 'value.inc'\nend function\nend module\n",
    'value.inc': 'a_value = 1\n',
    'main.f90': mainUsing('a'),
  });
  const make = async () => {
    const { exitCode, all } = await demo.cli(['exec', TWO, '--result-file=result.json', '--', 'make']);
    t.is(exitCode, 0, all);
    return JSON.parse(demo.read('result.json')).compiled;
  };
  t.deepEqual(await make(), ['a.f90', 'main.f90']);
  demo.write({ 'value.inc': 'a_value = 2\n' });
  t.deepEqual(await make(), ['a.f90']);
  await demo.sh('rm *.o main');
  t.deepEqual(await make(), []);
  const run = await execa('qemu-x86_64', ['-cpu', 'qemu64', demo.path('main')], { env: { FORTRAN_TP_VERBOSE: '1' } });
  t.deepEqual([tidy(run.stdout), run.stderr], ['2', 'fortran-build: running the code for x86-64']);
});

test('to a build, the stand-in is gfortran, and away from fortran-build it refuses to compile', async (t) => {
  const demo = project(t, { 'main.F90': WIDTH });
  const script =
    'gfortran --version; gfortran -dumpversion; gfortran -cpp -dM -E main.F90 | sort; gfortran -print-file-name=libgfortran.so; gfortran; echo $?';
  const [ours, real] = [
    await demo.cli(['exec', TWO, '--', 'sh', '-c', script]),
    await execa('sh', ['-c', script], { cwd: demo.root }),
  ];
  t.deepEqual([ours.stdout, ours.stderr], [real.stdout, real.stderr]);
  t.regex(
    (await demo.sh('fortran-out/.stand-ins/gfortran -c main.F90')).stderr,
    /Run it under "fortran-build exec --tp/,
  );
});

test("meson: a changed constant reaches its users in another target, as does an included source's edit", async (t) => {
  const constants = (value) => `module a\ninteger, parameter :: n = ${value}\nend module\n`;
  const demo = project(t, {
    'meson.build':
      "project('demo', 'fortran')\nexecutable('main', 'main.f90', link_with: static_library('a', 'a.f90'))\n",
    'a.f90': constants(1),
    'part.f90': 'print *, n\n',
    'main.f90': "use a\ninclude 'part.f90'\nend\n",
  });
  await demo.build();
  demo.write({ 'a.f90': constants(2) });
  await demo.build();
  t.is(await demo.output(), '2');
  demo.write({ 'part.f90': 'print *, -n\n' });
  await demo.build();
  t.is(await demo.output(), '-2');
});

test('a program still finds a ready-made shared library beside its sources, and the package holds that', async (t) => {
  const demo = project(t, {
    Makefile: "main: main.f90\n\t$(FC) -o $@ $< -Lvendor -lv -Wl,-rpath,'$$ORIGIN/vendor'\n",
    'main.f90': 'call v\nend\n',
    'vendor/v.f90': 'subroutine v\nprint *, 8\nend\n',
  });
  await demo.sh('cd vendor && gfortran -shared -fPIC -o libv.so v.f90 && rm v.f90');
  const result = await demo.succeed(['package', '--tp=x86-64']);
  t.is(await demo.output(), '8');
  const folder = await unpack(demo, result);
  fs.rmSync(demo.root, { recursive: true });
  t.is(tidy((await execa(path.join(folder, 'bin/main'))).stdout), '8');
});

test('a makefile that is not found by its name gets a warning if it changes results, and can be named', async (t) => {
  const demo = project(t, { 'build/make_linux': 'main:\n\tpgf90 -r8 -o $@ ../main.f90\n', 'main.f90': WIDTH });
  const [{ message }] = (await demo.build()).diagnostics;
  const [, args] = /its -r8, which changes results.*--configure-args "(.*?)"/.exec(message);
  await demo.build('--build-system=make', `--configure-args=${args}`);
  t.is(await demo.output(), '64');
});

test('a CMake project in a subfolder is found, and can be built in its own folder', async (t) => {
  const lists =
    'add_executable(main main.f90)\nenable_testing()\nadd_test(NAME data COMMAND sh -c "./main && cat main.f90")';
  const demo = project(t, { 'src/model/CMakeLists.txt': cmakeLists(lists), 'src/model/main.f90': WIDTH });
  const before = sourcesOf(demo.root);
  t.like(await demo.json(['test']), { exitCode: 1, buildSystem: 'cmake' });
  t.like(await demo.succeed(['ci', '--tp=x86-64', '--configure-args=-B .']), {
    tests: [{ status: 'passed' }],
    outputs: [{ name: 'main' }],
  });
  t.deepEqual(sourcesOf(demo.root), before);
});

test("the manifest has each file's flags, and none of those that only a test had", async (t) => {
  const demo = project(t, {
    Makefile: [
      'p: a.o b.o main.o\n\t$(FC) -o $@ $^',
      'b.o: b.f90\n\t$(FC) -Ofast -c $<',
      '%.o: %.f90\n\t$(FC) -O1 -c $<',
      'check: p\n\t$(FC) -fcheck=all -o q check.f90 && ./q && ./p\n',
    ].join('\n'),
    'a.f90': 'subroutine a\nend\n',
    'b.f90': 'subroutine b\nend\n',
    'main.f90': 'call a\ncall b\nend\n',
    'check.f90': 'end\n',
  });
  const folder = await unpack(demo, await demo.succeed(['ci', '--tp=x86-64']));
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'manifest.json'), 'utf8'));
  t.deepEqual([manifest.flags, manifest.fileFlags, manifest.floatingPoint], [['-O1'], { 'b.f90': ['-Ofast'] }, 'fast']);
});

for (const system of ['make', 'autotools']) {
  test(`${system}: a blank in the project's path does not lead the install rule astray`, async (t) => {
    const tides = project(t, `tides-${system}`, { name: 'high tide' });
    const result = await tides.succeed(['package', '--tp=x86-64']);
    t.deepEqual(result.diagnostics, []);
    t.is((await execa(path.join(await unpack(tides, result), 'bin/tide'), ['3'])).stdout, AT_THREE);
    t.false(fs.existsSync(path.join(tides.base, 'high')));
  });
}

test('the helpers in C compile without warnings', async (t) => {
  for (const name of ['stand_in.c', 'divert.c']) {
    const strict = ['-O2', '-Wall', '-Wextra', '-c', '-o', '/dev/null'];
    t.is((await execa('gcc', [...strict, path.join(ROOT, 'runtime', name)])).stderr, '', name);
  }
});
