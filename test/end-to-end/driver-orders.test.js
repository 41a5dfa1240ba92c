import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { ORDERS_VARIABLE } from '../../src/stand-in/driver-orders.ts';
import { DRIVERS, mainUsing, moduleWith, project, tidy } from '../helpers.js';

/** A project whose `drive` starts a driver as a stand-in does, and returns its report with the result. */
function orderedProject(t, files, options) {
  const demo = project(t, files, options);
  const reportFile = path.join(demo.base, 'report.json');
  const attempt = async (command, { cwd = demo.root, ...changes } = {}) => {
    const orders = { targets: ['x86-64'], strictFloatingPoint: true, flags: [], sourceFolder: demo.root, reportFile };
    fs.rmSync(reportFile, { force: true });
    const result = await execa(process.execPath, [path.join(DRIVERS, '../run-driver.cjs'), ...command.split(' ')], {
      cwd,
      reject: false,
      env: { ...demo.env, HOME: demo.base, [ORDERS_VARIABLE]: JSON.stringify({ ...orders, ...changes }) },
    });
    return { ...JSON.parse(fs.readFileSync(reportFile, 'utf8')), stderr: result.stderr, exitCode: result.exitCode };
  };
  const drive = async (command, changes) => {
    const result = await attempt(command, changes);
    t.is(result.exitCode, 0, result.stderr);
    return result;
  };
  return { ...demo, attempt, drive };
}

const PAIR = { 'a.f90': moduleWith('a', 7), 'main.f90': mainUsing('a') };
const ranIn = ({ compiles }) => compiles.flatMap(({ runs }) => runs.map(({ ran }) => ran));

for (const [driver, cpu] of [
  ['pgf90', '-tp p7'],
  ['ifort', '-xHost'],
]) {
  test(`${driver} builds for the ordered targets, and reports what it did`, async (t) => {
    const demo = orderedProject(t, PAIR);
    const orders = { targets: ['x86-64', 'x86-64-v3'] };
    const compiled = await demo.drive(`${driver} ${cpu} -r8 -c a.f90`, orders);
    t.like(compiled.compiles, [
      { source: demo.path('a.f90'), object: demo.path('a.o'), hasMain: false, modules: [demo.path('a.mod')] },
    ]);
    t.true(compiled.compiles[0].flags.includes('-fdefault-real-8'));
    t.false(compiled.compiles[0].flags.some((flag) => /^-(O|m)|form$/.test(flag)));
    t.deepEqual(ranIn(compiled), [true, true]);
    t.deepEqual(compiled.notes, [`The code is built for x86-64 and x86-64-v3, in place of ${cpu}.`]);
    t.is(compiled.linked, undefined);

    const linked = await demo.drive(`${driver} main.f90 a.o -o p`, orders);
    t.like(linked, {
      linked: demo.path('p'),
      compiles: [{ source: demo.path('main.f90'), object: undefined, hasMain: true }],
    });
    t.deepEqual(linked.notes, []);
    for (const [model, target] of Object.entries({ qemu64: 'x86-64', Haswell: 'x86-64-v3' })) {
      const { stdout, stderr } = await demo.sh(`FORTRAN_TP_VERBOSE=1 qemu-x86_64 -cpu ${model} p`);
      t.is(tidy(stdout), '7');
      t.deepEqual(stderr.match(/(?<=running the code for ).*/g), [target]);
    }
  });

  test(`${driver} gives a program for one later target the CPU guard`, async (t) => {
    const demo = orderedProject(t, PAIR);
    await demo.drive(`${driver} a.f90 main.f90`, { targets: ['x86-64-v3'] });
    t.regex((await demo.sh('qemu-x86_64 -cpu qemu64 a.out')).stderr, /this CPU lacks instructions/);
    t.is(tidy((await demo.sh('qemu-x86_64 -cpu Haswell a.out')).stdout), '7');
  });

  test(`${driver} obeys the ordered flags last, in reading a source too`, async (t) => {
    const demo = orderedProject(t, {
      'a.F': `      use iso_fortran_env\n      include 'n.inc'\n${'      print *, VALUE, n'.padEnd(80)}, kind(1)\n      print *, compiler_options()\n      end\n`,
      'inc/n.inc': '      parameter (n = 5)\n',
    });
    const flags = ['-O1', '-DVALUE=2', '-I', demo.path('inc'), '-ffixed-line-length-none', '-fdefault-integer-8'];
    await demo.drive(`${driver} -O3 -UVALUE a.F`, { flags });
    t.regex(tidy((await demo.sh('./a.out')).stdout), /^2 5 8 .*-O3.* -O1 /);
  });

  test(`${driver} compiles nothing in a second checkout, and its objects are the same`, async (t) => {
    const files = {
      'src/a.F90': `subroutine a\n#include "h.h"\ninclude 'n.inc'\nprint *, __FILE__\nend\n`,
      'src/tidied.F90': 'subroutine b\n  #include "h.h"\nprint *, __FILE__\nend\n',
      'src/c.c': 'const char *name(void) { return __FILE__; }\n',
      'inc/h.h': 'print *, __FILE__\n',
      'inc/n.inc': 'open (9, file="x")\n',
      'build/empty': '',
    };
    const first = orderedProject(t, files);
    const second = orderedProject(t, files, { name: 'another-and-longer-name', cache: first.cache });
    const build = async (demo, debug, cwd, from) => {
      const sources = ['a.F90', 'tidied.F90', 'c.c'].map((name) => `${from}/src/${name}`).join(' ');
      const report = await demo.drive(`${driver} -c ${debug} -I${from}/inc ${sources}`, {
        cwd,
        targets: ['x86-64', 'x86-64-v3'],
      });
      return { ran: ranIn(report), objects: report.compiles.map(({ object }) => fs.readFileSync(object)) };
    };
    for (const debug of ['-g', '-O2']) {
      const { ran, objects } = await build(first, debug, first.path('build'), first.root);
      t.deepEqual(ran, Array(6).fill(true));
      t.false(objects.some((bytes) => bytes.includes(first.base)));
      t.true(objects[0].includes('src/a.F90'));
      for (const [cwd, from] of [
        [second.path('build'), second.root],
        [second.path('build'), '..'],
        [second.base, path.basename(second.root)],
      ])
        t.deepEqual(await build(second, debug, cwd, from), { ran: Array(6).fill(false), objects });
    }
  });

  test(`${driver} writes its report after a failure, and names files from the source folder`, async (t) => {
    const demo = orderedProject(t, { ...PAIR, 'src/bad.f90': 'x = = 1\nend\n' });
    const failed = await demo.attempt(`${driver} a.f90 ${demo.path('src/bad.f90')}`);
    t.like(failed, { exitCode: 1, linked: undefined });
    t.deepEqual(
      failed.compiles.map(({ source }) => source),
      [demo.path('a.f90')],
    );
    t.regex(failed.stderr, /^src\/bad\.f90:1:[^]*x = = 1/);
    t.like(await demo.attempt(`${driver} -nonsense a.f90`), { exitCode: 2, compiles: [] });
  });
}

test('floating point is strict when ordered, unless the command line asks for fast maths', async (t) => {
  const demo = orderedProject(t, {
    'k.f90': `subroutine k(x, y, z, u, v, n)
real x(n), y(n), z(n)
complex(8) u(n), v(n)
x = x * y + z
u = u * v
end
`,
  });
  const fuses = async (command, strictFloatingPoint = true) => {
    await demo.drive(`${command} -c k.f90`, { targets: ['x86-64-v3'], strictFloatingPoint });
    return /\bvfn?m(add|sub)/.test((await demo.sh('objdump -d k.o')).stdout);
  };
  for (const command of ['pgf90 -fast', 'ifort', 'ifx -O3']) {
    t.false(await fuses(command), command);
    t.true(await fuses(command, false), command);
  }
  for (const command of [
    'pgf90 -O2 -Mfprelaxed',
    'pgf90 -O2 -Knoieee',
    'ifort -fp-model fast',
    'ifort -fast',
    'ifort -Ofast',
  ])
    t.true(await fuses(command), command);
});

test('under orders, a path in a macro is kept, and dependencies are paths from the working folder', async (t) => {
  const demo = orderedProject(t, {
    'src/a.F90': '#include "h.h"\nprint "(a)", DATA\nend\n',
    'src/h.h': '',
    'build/empty': '',
  });
  await demo.drive(`pgf90 -c -MMD -DDATA="${demo.path('src/h.h')}" ../src/a.F90`, { cwd: demo.path('build') });
  t.is(tidy(demo.read('build/a.d')), 'a.o: ../src/a.F90 \\ ../src/h.h');
  await demo.drive('pgf90 build/a.o');
  t.is((await demo.sh('./a.out')).stdout, demo.path('src/h.h'));
});
