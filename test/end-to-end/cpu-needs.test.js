import fs from 'node:fs';
import test from 'ava';
import { execa } from 'execa';
import { project, THREE } from '../helpers.js';

const FILES = {
  // The loop becomes a local routine, whose name says nothing of its stream.
  'kernel.f90': `subroutine kernel(x)
  real(8) :: x(64)
  !$omp parallel do
  do i = 1, 64
    x(i) = 3 * x(i) + popcnt(i) + floor(x(i))
  end do
end
`,
  'main.f90': `real(8) :: x(64), a(40, 40)
call random_number(x)
call random_number(a)
x = x * x + 2
a = matmul(a, a)
call kernel(x)
print *, sum(sin(x) + exp(x)) > 0, a(1, 1) > 0
end
`,
};
const BOTH = 'main.f90 kernel.f90 -o app';
const CPUS = { qemu64: 'x86-64', Nehalem: 'x86-64-v2', Haswell: 'x86-64-v3' };

async function packaged(t, script, { args = [], files = {}, binary = 'app' } = {}) {
  const demo = project(t, { ...FILES, ...files, LICENSE: 'Free.\n' });
  const made = await demo.sh(script);
  t.is(made.exitCode, 0, made.all);
  const { packages, diagnostics, stderr } = await demo.succeed(['package', '--binary', binary, ...args]);
  const warnings = diagnostics.map(({ message }) => message).filter((message) => /CPU/.test(message));
  return { demo, archive: packages[0].path, cpu: packages[0].cpu, warnings, stderr };
}

/** The lowest level on whose emulated CPU the packaged program runs, and the package's manifest. */
async function tryPackage({ demo, archive }) {
  fs.mkdirSync(demo.path('unpacked'));
  await execa('tar', ['-xzf', archive, '-C', 'unpacked', '--strip-components=1'], { cwd: demo.root });
  const manifest = JSON.parse(demo.read('unpacked/manifest.json'));
  for (const [model, level] of Object.entries(CPUS)) {
    const { exitCode } = await demo.sh(`ulimit -c 0; qemu-x86_64 -cpu ${model} unpacked/bin/app`);
    if (exitCode === 0) return { level, manifest };
  }
  return { level: 'x86-64-v4', manifest };
}

const PROGRAMS = [
  ['plain', 'x86-64', `gfortran -O3 ${BOTH}`],
  ['for a level', 'x86-64-v2', `gfortran -O3 -march=x86-64-v2 ${BOTH}`],
  ['with -mavx2, and stripped', 'x86-64-v3', `gfortran -O3 -mavx2 -s ${BOTH}`],
  ['for AVX-512', 'x86-64-v4', `gfortran -O3 -march=x86-64-v4 -mprefer-vector-width=512 ${BOTH}`],
  ['from a driver with one target', 'x86-64-v3', `pgfortran -fast -tp haswell ${BOTH}`],
  ['unified', 'x86-64', `pgfortran -fast -mp -tp ${THREE} ${BOTH}`, THREE],
  ['unified and static', 'x86-64', `pgfortran -fast -Bstatic -tp ${THREE} ${BOTH}`, THREE],
  ['unified from v3', 'x86-64-v3', `pgfortran -fast -tp x86-64-v3,x86-64-v4 ${BOTH}`, 'x86-64-v3,x86-64-v4'],
  [
    'unified but for one object',
    'x86-64-v3',
    `pgfortran -fast -tp ${THREE} -c main.f90; gfortran -O3 -mavx2 -c kernel.f90; gfortran main.o kernel.o -o app`,
    THREE,
  ],
  ['static', 'x86-64', `gfortran -O3 -static ${BOTH}`],
  ['static, with -mavx2', 'x86-64-v3', `gfortran -O3 -mavx2 -static-pie ${BOTH}`],
  [
    'with a library of its own for a newer CPU',
    'x86-64-v3',
    'gfortran -O3 -mavx2 -shared -fPIC kernel.f90 -o libk.so; gfortran main.f90 -L. -lk -Wl,-rpath,$PWD -o app',
  ],
];

for (const [title, level, script, targets] of PROGRAMS) {
  test(`the recorded level is the lowest on which qemu runs a program: ${title}`, async (t) => {
    const result = await packaged(t, script);
    t.like(result.cpu, { level, targets: targets?.split(',') ?? { length: 0 } });
    t.is(result.warnings.length, level === 'x86-64' ? 0 : 1, result.stderr);
    t.true(result.stderr.includes(`It runs on any ${level} CPU`));
    const tried = await tryPackage(result);
    t.is(tried.level, level);
    t.deepEqual(tried.manifest.cpu, result.cpu);
  });
}

test('the need is compared with each target of --tp, feature by feature', async (t) => {
  const { demo, cpu, warnings } = await packaged(t, `gfortran -O3 -march=sandybridge ${BOTH}`);
  t.like(cpu.files, [{ path: 'bin/app', level: 'x86-64-v3' }]);
  t.regex(warnings[0], /^bin\/app uses .*avx.* every x86-64 CPU/);
  const warningsFor = async (tp) => (await demo.succeed(['package', '--binary', 'app', '--tp', tp])).diagnostics;
  t.deepEqual(await warningsFor('sandybridge'), []);
  t.deepEqual(await warningsFor('native'), []);
  t.regex((await warningsFor('haswell,nehalem'))[0].message, /every nehalem CPU/);
});

test('a unified shared library needs its lowest target', async (t) => {
  const script = `pgfortran -fast -mp -fpic -shared -tp ${THREE} kernel.f90 -o libk.so`;
  const { cpu, warnings } = await packaged(t, script, { binary: 'libk.so' });
  t.deepEqual(cpu.files, [{ path: 'lib/libk.so', level: 'x86-64', features: [], targets: THREE.split(',') }]);
  t.deepEqual(warnings, []);
});

test('a stripped file that checks the CPU is unknown, and its targets are still read', async (t) => {
  const { cpu, warnings, stderr } = await packaged(t, `pgfortran -fast -tp ${THREE} ${BOTH}; strip app`);
  t.like(cpu, { level: 'unknown', targets: THREE.split(',') });
  t.regex(warnings[0], /unknown .* before it is stripped/);
  t.regex(stderr, /Which CPUs it needs is unknown/);
});

test("a compiler's clones do not count, and a program's own check makes the need unknown", async (t) => {
  const twice = 'void twice(double *x) { for (int i = 0; i < 64; i++) x[i] *= 2; }\ndouble x[64];';
  const files = {
    'clones.c': `__attribute__((target_clones("avx2", "default"))) ${twice}\nint main(void) { twice(x); }\n`,
    'own.c': `__attribute__((target("avx2"))) ${twice}\nint main(void) { if (__builtin_cpu_supports("avx2")) twice(x); }\n`,
  };
  const clones = await packaged(t, 'gcc -O3 clones.c -o app', { files });
  t.deepEqual([clones.cpu.level, (await tryPackage(clones)).level], ['x86-64', 'x86-64']);
  const own = await packaged(t, 'gcc -O3 own.c -o app', { files });
  t.is(own.cpu.level, 'unknown');
  t.regex(own.warnings[0], /perhaps not before each use of avx/);
});
