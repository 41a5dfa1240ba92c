// The tests that a project's own build declares, and the verdicts on them.
import fs from 'node:fs';
import test from 'ava';
import { cmakeLists, mainUsing, moduleWith, project, sourcesOf } from '../helpers.js';

const TWO = '--tp=x86-64,x86-64-v2';
/** It prints its arguments' count, and ends with the status in $STATUS. */
const PROBE = `character(8) :: status
call get_environment_variable('STATUS', status)
print '(a,i0)', 'arguments ', command_argument_count()
if (status /= '') then
  read (status, *) n
  call exit(n)
end if
end
`;
/** Its AVX instruction is in an object that no target's flags can change. */
const LEAK = {
  'leak.s': '.globl leak_\nleak_: vzeroupper\nret\n.section .note.GNU-stack,"",@progbits\n',
  'main.f90': 'call leak\nend\n',
};

const verdicts = ({ tests }) => Object.fromEntries(tests.map(({ name, status }) => [name, status]));
const cells = ({ tests }) =>
  tests.map(({ target, emulated, status }) => `${target}${emulated ? ' emulated' : ''} ${status}`);

test('ctest judges its own tests, with their fixtures, environments and pass rules', async (t) => {
  const demo = project(t, {
    'probe.f90': PROBE,
    'CMakeLists.txt': cmakeLists(`add_executable(probe probe.f90)
add_executable(late EXCLUDE_FROM_ALL probe.f90)
enable_testing()
cmake_policy(SET CMP0110 NEW)
function(probe name)
  add_test(NAME \${name} COMMAND probe one "two words")
  set_tests_properties(\${name} PROPERTIES \${ARGN})
endfunction()
probe(matches PASS_REGULAR_EXPRESSION "arguments 2" ENVIRONMENT STATUS=3)
probe(misses PASS_REGULAR_EXPRESSION "arguments 9")
probe(forbidden FAIL_REGULAR_EXPRESSION "arguments")
probe(inverted WILL_FAIL ON ENVIRONMENT STATUS=1)
probe(skips SKIP_RETURN_CODE 77 ENVIRONMENT STATUS=77)
probe(disabled DISABLED ON)
add_test(NAME late COMMAND late)
add_test(NAME absent COMMAND no-such-program)
add_test(NAME "a <b> & c" COMMAND sleep 60)
set_tests_properties("a <b> & c" PROPERTIES TIMEOUT 1)
add_test(NAME reads COMMAND cat \${PROJECT_SOURCE_DIR}/made)
add_test(NAME makes COMMAND touch \${PROJECT_SOURCE_DIR}/made)
set_tests_properties(reads PROPERTIES FIXTURES_REQUIRED file)
set_tests_properties(makes PROPERTIES FIXTURES_SETUP file)`),
  });
  const before = sourcesOf(demo.root);
  const result = await demo.json(['ci', '--tp=x86-64']);
  t.like(result, { exitCode: 1, buildSystem: 'cmake', packages: { length: 0 } });
  t.deepEqual(verdicts(result), {
    ...{ matches: 'passed', inverted: 'passed', late: 'passed', reads: 'passed', makes: 'passed' },
    ...{ misses: 'failed', forbidden: 'failed', absent: 'failed', 'a <b> & c': 'timeout' },
    ...{ skips: 'skipped', disabled: 'skipped' },
  });
  const misses = result.tests.find(({ name }) => name === 'misses');
  t.like(misses, { file: 'CMakeLists.txt', output: 'arguments 2' });
  t.regex(misses.reason, /Required regular expression not found/);
  t.is((await demo.sh(misses.command)).exitCode, 1);
  t.deepEqual(verdicts(await demo.succeed(['test', '--filter=reads'])), { reads: 'passed' });
  t.deepEqual(sourcesOf(demo.root), before);
});

test('Meson judges its own tests, also where two share a name', async (t) => {
  const demo = project(t, {
    'probe.f90': PROBE,
    'meson.build': `project('demo', 'fortran')
probe = executable('probe', 'probe.f90')
test('same', probe, suite: 'one')
test('same', probe, args: 'x', suite: 'two', env: ['STATUS=1'])
test('inverted', probe, env: ['STATUS=1'], should_fail: true)
test('not inverted', probe, should_fail: true)
test('skips', probe, env: ['STATUS=77'])
test('hangs', find_program('sleep'), args: '60', timeout: 1)
`,
  });
  const result = await demo.json(['test']);
  t.is(result.exitCode, 1);
  t.deepEqual(verdicts(result), {
    same: 'passed',
    'same (2)': 'failed',
    inverted: 'passed',
    'not inverted': 'failed',
    skips: 'skipped',
    hangs: 'timeout',
  });
  t.deepEqual(verdicts(await demo.succeed(['test', '--filter=inverted'])), { inverted: 'passed' });
});

for (const [system, files] of Object.entries({
  cmake: {
    'CMakeLists.txt': cmakeLists(
      'enable_language(ASM)\nadd_executable(main main.f90 leak.s)\nenable_testing()\nadd_test(NAME script COMMAND sh -c ./main)',
    ),
  },
  make: {
    Makefile:
      'liba.a:\n\t$(CC) -c leak.s\n\tar rc $@ leak.o\n\t$(FC) -c main.f90\ncheck:\n\t$(FC) -static -o t main.o liba.a\n\t./t\n',
  },
})) {
  test(`${system}: an instruction that the oldest CPU lacks fails the emulated run, whatever starts the program`, async (t) => {
    const result = await project(t, { ...files, ...LEAK }).json(['test', TWO]);
    t.deepEqual(cells(result), ['x86-64 passed', 'x86-64 emulated failed', 'x86-64-v2 passed']);
  });
}

test("make check runs anew under each target, though the last round's results would be up to date", async (t) => {
  const demo = project(t, {
    Makefile:
      'main: main.f90\n\t$(FC) -o $@ $<\nout.txt: main\n\t./main > $@\ncheck: out.txt\n\tgrep -x x86-64 out.txt\n',
    'main.f90':
      "character(16) :: name\ncall get_environment_variable('FORTRAN_TP', name)\nprint '(a)', trim(name)\nend\n",
  });
  const result = await demo.json(['ci', TWO]);
  t.deepEqual(cells(result), ['x86-64 passed', 'x86-64 emulated passed', 'x86-64-v2 failed']);
  t.like(result, { exitCode: 1, buildSystem: 'make', packages: { length: 0 } });
});

test('a "make test" that only builds a test has it run, and one that does nothing has not passed', async (t) => {
  const Makefile = 'main: main.f90\n\t$(FC) -o $@ $<\n';
  const demo = project(t, {
    Makefile: `${Makefile}test: t.f90\n\t$(FC) -o $@ $<\n`,
    'main.f90': PROBE,
    't.f90': 'error stop 4\nend\n',
  });
  t.like((await demo.json(['test'])).tests, [
    { name: 'make test', status: 'failed', reason: 'test exited with status 4' },
  ]);
  demo.write({ Makefile: `${Makefile}test:\n\t@echo none yet\n` });
  const result = await demo.succeed(['test']);
  t.like(result.tests, [{ status: 'skipped', reason: `"make test" started none of the project's programs` }]);
  t.regex(result.diagnostics[0].message, /No test could run/);
});

test("with no declared tests, programs under tests/ count, and get the project's flags", async (t) => {
  const check = (bits) => `use a\nif (storage_size(1.0) /= ${bits} .or. a_value() /= 1) error stop 1\nend\n`;
  const demo = project(t, {
    Makefile: 'liba.a: a.f90\n\t$(FC) -fdefault-real-8 -c $<\n\tar rc $@ a.o\n',
    'a.f90': moduleWith('a', 1),
    'tests/wide.f90': check(64),
    'tests/narrow.f90': check(32),
  });
  t.deepEqual(verdicts(await demo.json(['test'])), { narrow: 'failed', wide: 'passed' });
  demo.write({ 'tests/narrow.f90': mainUsing('absent') });
  const broken = await demo.json(['test']);
  t.like(broken, { exitCode: 1, diagnostics: [{ file: 'tests/narrow.f90', line: 2 }] });
});

test("where two objects define one name, such a test gets the one that the project's library gives", async (t) => {
  const pick = (value) => `integer function pick()\npick = ${value}\nend\n`;
  const demo = project(t, {
    Makefile: 'liba.a: first.f90 second.f90\n\t$(FC) -c $^\n\tar rc $@ second.o first.o\n',
    'first.f90': pick(1),
    'second.f90': pick(2),
    'tests/picks.f90': 'integer pick\nif (pick() /= 2) error stop 1\nend\n',
  });
  t.deepEqual(verdicts(await demo.json(['test'])), { picks: 'passed' });
});

test('a makefile of its own under tests/ is run', async (t) => {
  const demo = project(t, {
    Makefile: 'liba.a: a.f90\n\t$(FC) -c $<\n\tar rc $@ a.o\n',
    'a.f90': moduleWith('a', 1),
    'tests/Makefile': 'run:\n\t$(FC) -I.. -o t t.f90 ../liba.a\n\t./t | grep 2\n',
    'tests/t.f90': mainUsing('a'),
  });
  t.deepEqual(verdicts(await demo.json(['test'])), { 'make -C tests run': 'failed' });
});

for (const [system, files] of Object.entries({
  cmake: { 'CMakeLists.txt': cmakeLists('enable_language(ASM)\nadd_executable(main main.f90 leak.s)'), ...LEAK },
  none: { 'main.f90': LEAK['main.f90'], 'leak.c': 'void leak_(void) { __asm__("vzeroupper"); }\n' },
})) {
  test(`${system}: test-command runs in a copy of the project, under every target and on the emulated CPU`, async (t) => {
    const demo = project(t, {
      ...files,
      'check.sh': '#!/bin/sh -e\ntouch litter\nmain\nfortran-out/release/bin/main\n',
    });
    const result = await demo.json(['test', TWO, '--test-command=./check.sh']);
    t.like(result, { buildSystem: system, tests: [{ name: 'test-command', file: 'check.sh' }] });
    t.deepEqual(cells(result), ['x86-64 passed', 'x86-64 emulated failed', 'x86-64-v2 passed']);
    t.false(fs.existsSync(demo.path('litter')));
  });
}

test('a test that fails only with the packaged program stops the release', async (t) => {
  const demo = project(t, {
    Makefile:
      'main: main.f90\n\t$(FC) -o $@ $<\ncheck:\n\t./main\ninstall:\n\tmkdir -p $(DESTDIR)/usr/local/bin\n\t$(FC) -o $(DESTDIR)/usr/local/bin/main other.f90\n',
    'main.f90': PROBE,
    'other.f90': 'error stop 1\nend\n',
  });
  const result = await demo.json(['ci', '--tp=x86-64']);
  t.like(result, { exitCode: 1, tests: [{ status: 'passed' }], packages: { length: 0 } });
  t.regex(result.diagnostics.at(-1).message, /passed as built, but not with the packaged/);
});

test('tests that an option of the project turns off are pointed out', async (t) => {
  const lists =
    'add_executable(main main.f90)\noption(WITH_TESTS "" OFF)\nif(WITH_TESTS)\nenable_testing()\nadd_test(runs main)\nendif()';
  const demo = project(t, { 'CMakeLists.txt': cmakeLists(lists), 'main.f90': PROBE });
  const [argument] = /--configure-args=\S+ON/.exec((await demo.succeed(['test'])).diagnostics[0].message);
  t.deepEqual(verdicts(await demo.succeed(['test', argument])), { runs: 'passed' });
});

test('an error in a test that make check compiles is reported at its line', async (t) => {
  const demo = project(t, {
    Makefile: 'main: main.f90\n\t$(FC) -o $@ $<\ncheck:\n\tcd tests && $(FC) t.f90 && ./a.out\n',
    'main.f90': PROBE,
    'tests/t.f90': 'program t\nx = \nend\n',
  });
  t.like(await demo.json(['test']), {
    exitCode: 1,
    diagnostics: [{ file: 'tests/t.f90', line: 2 }],
    tests: [{ status: 'failed' }],
  });
});
