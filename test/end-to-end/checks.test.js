import fs from 'node:fs';
import test from 'ava';
import { formatJobSummary } from '../../src/report/job-summary.ts';
import { assertRefused, cmakeLists, project } from '../helpers.js';

/** Each has one fault, on line 4, that an optimized build runs through. `n` is 0, which the compiler cannot know. */
const FAULTS = {
  bounds: 'real :: a(3, 3)\na = 1\nprint *, a(n + 4, 1)',
  uninitialized: 'real :: x\nif (n > 0) x = 1\nprint *, x * 2',
  'floating-point': 'real :: x\nx = n\nprint *, 1 / x',
  address: 'real, pointer :: a(:), b(:)\nallocate (a(9)); b => a; deallocate (a)\nif (b(n + 5) > 1) print *, 1',
  undefined: 'integer :: i\ni = huge(i) - n\nprint *, i + 1',
};
const routine = (check) => `subroutine work(n)\n${FAULTS[check]}\nend\n`;
const MAIN = 'call work(command_argument_count())\nend\n';
const FINE = 'integer(1) :: i\nreal, allocatable :: a(:)\nallocate (a(2))\ni = 7\nprint *, i\nend\n';
const cells = ({ tests }) => tests.map(({ name, check, target, status }) => `${name} ${check ?? target} ${status}`);

for (const [check, reason] of Object.entries({
  bounds: /Index '4' of dimension 1 of array 'a' above upper bound of 3$/,
  uninitialized: /a real that was never set/,
  'floating-point': /divided by zero/,
  address: /AddressSanitizer: heap-use-after-free$/,
  undefined: /signed integer overflow/,
}))
  test(`the ${check} check finds the line of a fault that the release build passes`, async (t) => {
    const demo = project(t, { 'src/work.f90': routine(check), 'test/bad.f90': MAIN, 'test/fine.f90': FINE });
    const result = await demo.json(['test', '--checks', check]);
    t.is(result.exitCode, 1);
    t.deepEqual(
      cells(result),
      ['bad x86-64 passed', 'fine x86-64 passed', `bad ${check} failed`, `fine ${check} passed`],
      result.stderr,
    );
    const failure = result.tests[2];
    t.deepEqual(failure.failedAt, { file: 'src/work.f90', line: 4 }, failure.output);
    t.regex(failure.reason, /^src\/work.f90:4: /);
    t.regex(failure.reason, reason);
    t.true(result.outputs.every(({ path }) => path.startsWith('fortran-out/release/')));
  });

test('a failed check is in every report, can be repeated, and stops the package', async (t) => {
  const demo = project(t, {
    'src/work.f90': routine('bounds'),
    'test/bad.f90': MAIN,
    'main.f90': FINE,
    'fortran-build.toml': 'checks = ["bounds"]\n',
  });
  const { all, exitCode } = await demo.cli(['ci', '--tp', 'x86-64']);
  t.is(exitCode, 1);
  t.regex(all, /^Test +x86-64 +bounds\nbad +passed +FAILED$/m);
  t.regex(all, /^FAILED bad \[x86-64, bounds check\]: src\/work.f90:4: Index/m);
  t.false(fs.existsSync(demo.path('fortran-out/dist')));
  t.regex(demo.read('fortran-out/reports/junit.xml'), /"bad \[x86-64, bounds check\]".*<failure .*--checks=bounds/s);

  demo.write({ 'fortran-build.toml': '' });
  const repeated = await demo.json(/repeat: fortran-build (.*)/.exec(all)[1].split(' '));
  t.deepEqual(cells(repeated), ['bad x86-64 passed', 'bad bounds failed']);
  t.regex(formatJobSummary('demo', repeated, []), /<th>bounds<\/th>.*work.f90:4/s);

  demo.write({ 'fortran-build.toml': 'checks = "all"\n' });
  t.deepEqual(cells(await demo.succeed(['test', '--checks', 'none'])), ['bad x86-64 passed']);
  assertRefused(t, await demo.json(['test', '--checks', 'bound']), 2, /Did you mean "?bounds/);
});

test("a check's runs vouch for no stream, and its build is not shipped", async (t) => {
  const demo = project(t, {
    'main.f90': FINE,
    'test/fine.f90': FINE,
    'fortran-build.toml': 'post-build = [["sh", "-c", "echo once >> events"]]\n',
  });
  const targets = ['--tp', 'x86-64,x86-64-v2', '--streams', 'x86-64-v2'];
  const result = await demo.succeed(['ci', ...targets, '--mode', 'static', '--checks', 'address']);
  t.deepEqual(cells(result), ['fine x86-64-v2 passed', 'fine address passed']);
  t.deepEqual(result.packages[0].testedTargets, ['x86-64-v2']);
  t.deepEqual(result.drift, []);
  t.is(demo.read('events'), 'once\n');
  t.false(demo.read('fortran-out/release/bin/main').includes('__asan_init'));
});

test("a check's output never becomes the expected output", async (t) => {
  const demo = project(t, {
    'test/options.f90': 'use iso_fortran_env\nprint *, index(compiler_options(), "-fcheck") > 0\nend\n',
    'test/options.expected': 'old\n',
  });
  const result = await demo.json(['test', '--update', '--checks', 'bounds']);
  t.deepEqual(cells(result), ['options x86-64 passed', 'options bounds failed']);
  t.is(demo.read('test/options.expected').trim(), 'F');
});

test("a project's own build is checked", async (t) => {
  const demo = project(t, {
    'src/work.f90': routine('address'),
    'main.f90': MAIN,
    'CMakeLists.txt': cmakeLists(
      'add_executable(main main.f90 src/work.f90)\nenable_testing()\nadd_test(NAME runs COMMAND main)',
    ),
  });
  const result = await demo.json(['test', '--checks', 'address']);
  t.deepEqual(cells(result), ['runs x86-64 passed', 'runs address failed'], result.stderr);
  t.deepEqual(result.tests[1].failedAt, { file: 'src/work.f90', line: 4 }, result.tests[1].output);
});

test("a test command finds a check's programs at their usual paths, and C is checked too", async (t) => {
  const demo = project(t, {
    'work.c': 'volatile int big = 2147483647;\nvoid work_(int *n) {\n  big = big + 1 + *n;\n}\n',
    'main.f90': MAIN,
  });
  const result = await demo.json(['test', '--checks', 'undefined', '--test-command', 'fortran-out/release/bin/main']);
  t.deepEqual(cells(result), ['test-command x86-64 passed', 'test-command undefined failed'], result.stderr);
  t.deepEqual(result.tests[1].failedAt, { file: 'work.c', line: 3 }, result.tests[1].output);
});

test('what cannot work is skipped with its reason', async (t) => {
  const demo = project(t, { 'test/fine.f90': 'print *, 1\nend\n' });
  const reasons = async (...args) =>
    (await demo.succeed(['test', ...args])).tests.map(({ status, reason }) => reason ?? status);
  t.deepEqual(await reasons('--tp', 'x86-64,x86-64-v2', '--streams', 'x86-64', '--flags=-fsanitize=address'), [
    'passed',
    'AddressSanitizer does not work under qemu',
  ]);
  t.deepEqual(await reasons('--checks', 'address', '--flags=-static'), [
    'passed',
    'a sanitizer cannot be linked with -static',
  ]);
  const { all, exitCode } = await demo.cli(['test', '--checks', 'all', '--compiler', 'flang', '--fail-on-skip']);
  t.is(exitCode, 1);
  t.regex(all, /^fine +passed( +skipped){5}$/m);
  t.regex(all, /^Skipped the bounds check: flang has no such check/m);
});

test("tests that a makefile leaves out are checked, unless the makefile's compiler is out of reach", async (t) => {
  const rule = (compiler) => `main: main.f90 src/work.f90\n\t${compiler} -O2 -o main main.f90 src/work.f90\n`;
  const demo = project(t, {
    'src/work.f90': routine('bounds'),
    'main.f90': MAIN,
    'test/bad.f90': MAIN,
    Makefile: rule('gfortran'),
  });
  const args = ['test', '--build-system', 'make', '--checks', 'bounds'];
  const result = await demo.json(args);
  t.deepEqual(cells(result), ['bad x86-64 passed', 'bad bounds failed'], result.stderr);
  t.deepEqual(result.tests[1].failedAt, { file: 'src/work.f90', line: 4 }, result.tests[1].output);

  demo.write({ 'test/bad.f90': null, Makefile: `${rule('/usr/bin/gfortran')}check: main\n\t./main\n` });
  const { tests } = await demo.succeed(args);
  t.like(tests[1], { check: 'bounds', status: 'skipped' });
  t.regex(tests[1].reason, /by a path of its own/);
});
