import fs from 'node:fs';
import test from 'ava';
import { execa } from 'execa';
import { project, THREE, tidy } from '../helpers.js';

const ANSWERS =
  'module 3000.0 common 8000.0 save 6.0 openmp 1501500.0 threadprivate 3.0 binding 12.0 pointer 25.0 internal 12.5 entry 9.0';
const CPUS = { qemu64: 'x86-64', Nehalem: 'x86-64', Haswell: 'x86-64-v3' };

const onCpu = (cpu, file, env = {}) =>
  execa('qemu-x86_64', ['-cpu', cpu, file], { env: { FORTRAN_TP_VERBOSE: '1', ...env }, reject: false });
const streamOf = ({ stderr }) => /running the code for (\S+)/.exec(stderr)?.[1];
const symbolsOf = async (file) => (await execa('nm', [file])).stdout;
const SCALE = 'subroutine scale(x, n)\n real x(n)\n x = x * 3\nend\n';

for (const profile of ['release', 'debug']) {
  test(`all shared state gives the right answers on old and new CPUs (${profile})`, async (t) => {
    const shapes = project(t, 'shapes');
    const { diagnostics } = await shapes.build('--tp', THREE, '--profile', profile);
    t.deepEqual(
      diagnostics.filter(({ message }) => /built only for/.test(message)),
      [],
    );
    const file = shapes.path(`fortran-out/${profile}/bin/report`);
    t.is(tidy((await execa(file)).stdout), ANSWERS);
    for (const [cpu, stream] of Object.entries(CPUS)) {
      const run = await onCpu(cpu, file);
      t.is(tidy(run.stdout), ANSWERS, run.stderr);
      t.is(streamOf(run), stream);
    }
  });
}

test('every route to a routine reaches the chosen stream', async (t) => {
  const demo = project(t, {
    // The padding makes it too large for its callers to be copied, so they go through its stub.
    'level.c': `int level_(void) {\n__asm__(".fill 600, 1, 0x90");\n#ifdef __AVX2__\nreturn 3;\n#else\nreturn 1;\n#endif\n}\n
static int own(void) {\n#ifdef __AVX2__\nreturn 3;\n#else\nreturn 1;\n#endif\n}\nint (*table)(void) = own;\nint early;
__attribute__((constructor)) static void start(void) { early = level_(); }\nint early_(void) { return early; }
int table_(void) { return table == own ? table() : -1; }\n`,
    'm.f90':
      'module m\n type t\n contains\n  procedure, nopass :: bound\n end type\ncontains\n integer function bound()\n  bound = level()\n end function\nend\n',
    'main.f90':
      'use m\nclass(t), allocatable :: x\ninteger early, table\nallocate(x)\nprint *, level(), x%bound(), early(), table()\nend\n',
  });
  await demo.build('--tp', 'x86-64,x86-64-v3');
  const file = demo.path('fortran-out/release/bin/main');
  t.is(tidy((await onCpu('Haswell', file)).stdout), '3 3 3 3');
  t.is(tidy((await onCpu('Nehalem', file)).stdout), '1 1 1 1');
  t.is(tidy((await onCpu('Haswell', file, { FORTRAN_TP: 'px' })).stdout), '1 1 1 1');
});

test('a routine is copied only where its code or its constants differ, and small calls skip the stub', async (t) => {
  const demo = project(t, {
    'same.f90': 'integer function same(n)\n same = n + 1\nend\n',
    'half.f90': 'real function half(x)\n half = x / 2\nend\n',
    'relay.f90': 'real function relay(x)\n relay = half(x)\nend\n',
    'constant.c': 'const char *constant(void) {\n#ifdef __AVX2__\nreturn "new";\n#else\nreturn "old";\n#endif\n}\n',
    'main.c':
      '#include <stdio.h>\nconst char *constant(void); int same_(int *); float relay_(float *);\nint main(void) { int n = 1; float x = 3; printf("%s %d %.1f", constant(), same_(&n), relay_(&x)); }\n',
  });
  await demo.build('--tp', THREE);
  const file = demo.path('fortran-out/release/bin/main');
  t.notRegex(await symbolsOf(file), /same_\./);
  t.is((await onCpu('Nehalem', file)).stdout, 'old 2 1.5');
  t.is((await onCpu('Haswell', file)).stdout, 'new 2 1.5');
  const { stdout: code } = await execa('objdump', ['-d', file]);
  t.regex(code, /<relay_\.x86-64-v3\+x86-64-v4\.\w+>:\n.*jmp .*<half_\.x86-64-v3\+x86-64-v4\./);
  t.regex(code, /<half_\.x86-64-v3\+x86-64-v4\.\w+>:\n.*vmov/);
});

test('large local arrays and initialized data exist once', async (t) => {
  const demo = project(t, {
    'main.f90': `subroutine fill(n)\n real, save :: big(250000000)\n real, save :: table(100000) = 2\n table(n) = 5\n big(1:n) = table(1:n) * n\n print *, nint(big(n - 1))\nend\n
call fill(1000 + command_argument_count())\nend\n`,
  });
  await demo.build('--tp', THREE);
  t.is(await demo.output(), '2000');
  const [data, zeros] = (await execa('size', [demo.path('fortran-out/release/bin/main')])).stdout
    .match(/\d+/g)
    .slice(1)
    .map(Number);
  t.true(data < 500_000 && zeros < 1.1e9, `${data} ${zeros}`);
});

test('a CPU that suits no stream gets a message, never an illegal instruction', async (t) => {
  const demo = project(t, {
    'scale.f90': SCALE,
    'main.f90': 'real x(99)\nx = 1\ncall scale(x, 99)\nprint *, nint(x(99))\nend\n',
  });
  const file = demo.path('fortran-out/release/bin/main');
  for (const targets of ['x86-64-v3,x86-64-v4', 'haswell']) {
    await demo.build('--tp', targets);
    for (const cpu of ['Nehalem', 'Haswell,-xsave']) {
      const { exitCode, stderr } = await onCpu(cpu, file);
      t.is(exitCode, 1);
      t.true(stderr.includes(`this CPU lacks instructions`) && stderr.includes(targets.replace(',', ' ')), stderr);
    }
  }
  await demo.build('--tp', THREE);
  t.regex(
    (await onCpu('Haswell', file, { FORTRAN_TP: 'x86-64-v4' })).stderr,
    /FORTRAN_TP=x86-64-v4 needs instructions/,
  );
  t.regex((await onCpu('Haswell', file, { FORTRAN_TP: 'zen3' })).stderr, /FORTRAN_TP=zen3 is not a target/);
});

test('x64 picks the stream of the vendor', async (t) => {
  const demo = project(t, { 'main.f90': 'print *, 1\nend\n' });
  await demo.build('--tp', 'x64');
  const file = demo.path('fortran-out/release/bin/main');
  t.is(streamOf(await onCpu('Opteron_G3', file)), 'k8-64');
  t.is(streamOf(await onCpu('Nehalem', file)), 'p7-64');
});

test('static and shared libraries work from programs linked by plain gfortran and gcc', async (t) => {
  const demo = project(t, {
    'fortran-build.toml': '[[library]]\nkind = "both"\n',
    'vec.f90': `module vec\n real :: gain = 2\ncontains\n subroutine amplify(x, n) bind(c)\n  integer, value :: n\n  real x(n)\n  x = x * gain\n  call hook(x(1))\n end subroutine\nend\n`,
    'hook.f90': 'subroutine hook(x)\n x = x + 100\nend\n',
  });
  await demo.build('--tp', THREE);
  demo.write({
    '../user.f90': 'use vec\nreal :: x(50) = 1\ngain = 7\ncall amplify(x, 50)\nprint *, nint(x(1)), nint(x(50))\nend\n',
    '../user.c':
      '#include <stdio.h>\nvoid amplify(float *, int);\nvoid hook_(float *x) { *x = -1; }\nint main(void) { float x[2] = {1, 4}; amplify(x, 2); printf("%g %g", x[0], x[1]); }\n',
  });
  const release = demo.path('fortran-out/release');
  for (const library of ['libdemo.a', 'libdemo.so']) {
    for (const [compiler, source, expected] of [
      ['gfortran', 'user.f90', '107 7'],
      ['gcc', 'user.c', '-1 8'],
    ]) {
      for (const linker of ['bfd', 'gold']) {
        const args = [
          source,
          `-I${release}/include`,
          `${release}/lib/${library}`,
          `-Wl,-rpath,${release}/lib`,
          `-fuse-ld=${linker}`,
          '-o',
          'user',
        ];
        t.is((await execa(compiler, args, { cwd: demo.base })).stderr, '');
        for (const [cpu, stream] of Object.entries(CPUS)) {
          const run = await onCpu(cpu, `${demo.base}/user`);
          t.deepEqual([tidy(run.stdout), streamOf(run)], [expected, stream], `${library} ${compiler} ${linker} ${cpu}`);
        }
      }
    }
  }
});

test('backtraces and debuggers find files and lines in every stream', async (t) => {
  const demo = project(t, {
    'boom.f90': 'subroutine boom(x, n)\n real x(n)\n x = x * 3\n if (x(n) > 0) error stop\nend\n',
    'main.f90': 'real x(99)\nx = 1\ncall boom(x, 99)\nprint *, x(1)\nend\n',
  });
  await demo.build('--tp', 'x86-64,x86-64-v3', '--flags=-g');
  const file = demo.path('fortran-out/release/bin/main');
  for (const FORTRAN_TP of ['x86-64', 'x86-64-v3']) {
    t.regex((await execa(file, { env: { FORTRAN_TP }, reject: false })).stderr, /boom\.f90:4[^]*main\.f90:3/);
    const gdb = await execa('gdb', ['-batch', '-ex', 'break boom.f90:4', '-ex', 'run', '-ex', 'bt', file], {
      cwd: demo.root,
      env: { FORTRAN_TP },
    });
    t.regex(gdb.stdout, /#0 .*boom.* at \.\/boom\.f90:4\n#1 .* at \.\/main\.f90:3/);
  }
});

test('a C file whose data depends on the target is built once, for a CPU that all targets include', async (t) => {
  const demo = project(t, {
    'width.c': '#ifdef __SSE4A__\nint width = 2;\n#else\nint width = 1;\n#endif\nint get_(void) { return width; }\n',
    'main.f90': 'integer get\nprint *, get()\nend\n',
  });
  const { diagnostics } = await demo.build('--tp', 'zen3,skylake-avx512');
  t.like(diagnostics[0], { file: 'width.c', severity: 'warning' });
  t.regex(diagnostics[0].message, /built only for x86-64-v3/);
  t.is(tidy((await onCpu('EPYC-Milan', demo.path('fortran-out/release/bin/main'))).stdout), '1');
});

test('all streams agree bit for bit, unless fast floating point is asked for', async (t) => {
  const demo = project(t, {
    'kernel.f90':
      'subroutine kernel(x, z, w, n)\n real(8) x(n)\n complex(8) z(n), w(n)\n x = sin(x) * x + 0.1d0\n w = w + z * w\nend\n',
    'main.f90':
      'real(8) x(64)\ncomplex(8) z(64), w(64)\nx = [(1d0 / i, i = 3, 66)]\nz = cmplx(x, 1 / (x + 7), 8)\nw = 1 / z\ncall kernel(x, z, w, 64)\nprint "(z16)", x, w\nend\n',
  });
  const file = demo.path('fortran-out/release/bin/main');
  const outputs = async () =>
    new Set([(await onCpu('Haswell', file)).stdout, (await onCpu('Haswell', file, { FORTRAN_TP: 'px' })).stdout]);
  await demo.build('--tp', THREE);
  t.is((await outputs()).size, 1);
  t.notRegex((await execa('objdump', ['-d', file])).stdout, /vfn?m(add|sub)|_ZGV/);
  await demo.build('--tp', THREE, '--floating-point', 'fast');
  t.is((await outputs()).size, 2);
});

test('an aarch64 compiler gets an aarch64 target by default', async (t) => {
  const heat = project(t, 'heat');
  const compiler = ['--compiler', 'aarch64-linux-gnu-gfortran'];
  const { outputs, packages } = await heat.succeed(['package', ...compiler]);
  t.deepEqual(outputs[0].targets, ['armv8-a']);
  t.regex(packages[0].path, /demo-linux-aarch64\.tar\.gz$/);
  const { stdout } = await execa('qemu-aarch64', [
    '-L',
    '/usr/aarch64-linux-gnu',
    heat.path('fortran-out/release/bin/heat'),
  ]);
  t.regex(stdout, /0\.20 +0\.1389/);
  t.regex((await heat.cli(['build', ...compiler, '--tp', 'haswell'])).stderr, /haswell is for x86_64/);
  t.true(fs.existsSync(heat.path('fortran-out/release/bin/heat')));
});
