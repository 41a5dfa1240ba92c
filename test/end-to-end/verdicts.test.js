import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { listFiles } from '../../src/support/files.ts';
import { assertRefused, CLI, isRunning, project, waitFor, writeFiles } from '../helpers.js';

const verdicts = ({ tests }) =>
  Object.fromEntries(tests.map(({ name, status, reason }) => [name, reason ? `${status}: ${reason}` : status]));
const LEVEL = 'int level_(void) {\n#ifdef __AVX2__\nreturn 3;\n#else\nreturn 1;\n#endif\n}\n';

test('each way of ending gets its verdict', async (t) => {
  const demo = project(t, {
    'test/fine.f90': 'stop 0\nend\n',
    'test/status.f90': 'stop 3\nend\n',
    'test/wraps.f90': 'stop 256\nend\n',
    'test/zero.f90': 'error stop 0\nend\n',
    'test/signal.f90': 'call abort\nend\n',
    'test/reads.f90': '\nread *, n\nend\n',
    'test/text.f90': 'n = 1\nif (n == 1) stop "mesh is broken"\nend\n',
    'test/hangs.f90': 'call sleep(500)\nend\n',
    'fortran-build.toml': '[[test]]\nname = "hangs"\ntimeout = 1\nexpect-failure = true\n',
  });
  const result = await demo.json(['test']);
  t.is(result.exitCode, 1);
  t.deepEqual(verdicts(result), {
    fine: 'passed',
    hangs: 'timeout: it did not finish in 1 s',
    reads: 'failed: it exited with status 2',
    signal: 'failed: it was killed by SIGABRT',
    status: 'failed: it exited with status 3',
    text: 'passed',
    wraps: 'failed: it ended with STOP 256, though its status was 0',
    zero: 'failed: it ended with ERROR STOP 0, though its status was 0',
  });
  t.deepEqual(result.tests.find(({ name }) => name === 'reads').failedAt, { file: 'test/reads.f90', line: 2 });
  t.like(result.diagnostics, { length: 1, 0: { file: 'test/text.f90', line: 2, severity: 'warning' } });
  t.regex(result.diagnostics[0].message, /STOP mesh is broken.*ERROR STOP/);
});

test('tests take arguments, input, variables, patterns and expected failure', async (t) => {
  const entry = (name, more) =>
    `[[test]]\nname = "${name}"\nprogram = "echo"\nargs = ["a $b; 'c'"]\nstdin = "in.txt"\nenv = { WORD = "x y" }\n${more}\n`;
  const demo = project(t, {
    'echo.f90':
      'character(20) a, w\ncall get_command_argument(1, a)\ncall get_environment_variable("WORD", w)\nread *, n\nprint "(a,1x,a,i3)", trim(a), trim(w), n\nend\n',
    'in.txt': '42\n',
    'test/known.f90': 'error stop\nend\n',
    'fortran-build.toml': [
      entry('pass-seen', `pass = "^a \\\\$b; 'c' x y 42$"`),
      entry('pass-unseen', 'pass = "43"'),
      entry('fail-seen', 'fail = "4\\\\d"'),
      entry('surprise', 'expect-failure = true'),
      '[[test]]\nname = "known"\nexpect-failure = true\n',
    ].join(''),
  });
  t.deepEqual(verdicts(await demo.json(['test'])), {
    'fail-seen': `failed: it printed "a $b; 'c' x y 42", which matches its fail pattern`,
    known: 'passed',
    'pass-seen': 'passed',
    'pass-unseen': 'failed: no line of its output matches the pass pattern /43/',
    surprise: 'failed: it was expected to fail, but passed',
  });
});

test('expected output is compared by number, and --update rewrites it only from a good run', async (t) => {
  const program = (value, end = '') => `print *, "mass", ${value}\nprint "(es12.3)", 1d-100\n${end}\nend\n`;
  const demo = project(t, {
    'test/mass.f90': program('2.0000001d0'),
    'test/mass.expected': Buffer.from('\ufeffmass 2.0D+00\r\n1e-100', 'utf16le'),
    'test/other.f90': 'print *, 1\nend\n',
  });
  await demo.succeed(['test']);
  t.is((await demo.json(['test', '--tolerance', '1e-9'])).exitCode, 1);

  demo.write({ 'test/mass.f90': program('2.5d0') });
  const [failure] = (await demo.json(['test'])).tests;
  t.regex(failure.reason, /line 1 of its output has "2\.50+" where test\/mass\.expected:1 has "2\.0D\+00"/);
  t.deepEqual(failure.failedAt, { file: 'test/mass.expected', line: 1 });

  await demo.succeed(['test', '--update']);
  await demo.succeed(['test']);
  demo.write({ 'test/mass.f90': program('9d0', 'error stop') });
  t.is((await demo.json(['test', '--update'])).exitCode, 1);
  t.regex(demo.read('test/mass.expected'), /mass +2\.50/);
  t.false(fs.existsSync(demo.path('test/other.expected')));
  await demo.succeed(['test', '--update', '--filter', 'other']);
  t.is(demo.read('test/other.expected').trim(), '1');
});

test('drift between targets is reported, and a failure prints a command that repeats it', async (t) => {
  const demo = project(t, {
    'level.c': LEVEL,
    'test/drifts.f90': 'print *, "x"\nprint *, 1000d0 + level()\nend\n',
    'test/it is picky.F90': 'if (level() == BAD) error stop\nend\n',
  });
  const result = await demo.json(['test', 'demo', '--tp', 'px,x86-64-v3', '--flags', '-DBAD=3 -DX="a b"'], {
    cwd: demo.base,
  });
  t.like(result.drift, [{ name: 'drifts', reference: 'x86-64', target: 'x86-64-v3', line: 2 }]);
  t.true(Math.abs(result.drift[0].relative - 2 / 1003) < 1e-12);
  t.regex(result.stderr, /Drift: drifts \[x86-64-v3\] differs by up to 2\.0e-3/);

  const { command } = result.tests.find(({ status }) => status === 'failed');
  t.true(result.stderr.includes(`repeat: ${command}`));
  writeFiles(demo.base, { 'bin/fortran-build': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  const again = await execa('sh', ['-c', `${command} --json`], {
    cwd: demo.base,
    env: { ...demo.env, PATH: `${demo.base}/bin:${process.env.PATH}` },
    reject: false,
  });
  t.like(JSON.parse(again.stdout), {
    compiled: { length: 0 },
    tests: { length: 1, 0: { name: 'it is picky', target: 'x86-64-v3', status: 'failed' } },
  });
});

test('an instruction that leaks into the lowest stream is caught under emulation', async (t) => {
  const demo = project(t, {
    'leak.c': 'void leak_(void) { __asm__("pshufb %xmm0, %xmm0"); }\n',
    'test/leaky.f90': 'call leak\nend\n',
  });
  const { tests, exitCode } = await demo.json(['test', '--tp', 'x86-64,x86-64-v2']);
  t.is(exitCode, 1);
  t.like(tests, [
    { status: 'passed', emulated: false },
    { status: 'failed', emulated: true, target: 'x86-64' },
    { status: 'passed' },
  ]);
  t.regex(tests[1].output, /SIGILL/);
});

test('a stream that the host lacks is emulated, and one that can run nowhere is skipped', async (t) => {
  const demo = project(t, {
    'level.c': LEVEL,
    'test/level.f90': 'print *, level()\nend\n',
    'test/level.expected': '3',
  });
  // This gcc puts the program that asks the CPU on an emulated one, so the host seems to have nothing past SSE3.
  writeFiles(demo.base, {
    'old/gcc': `#!/bin/sh
/usr/bin/gcc "$@" || exit
grep -qs cpuid: helper.c || exit 0
mv helper ${demo.base}/probe
printf '#!/bin/sh\\nexec qemu-x86_64 -cpu qemu64 ${demo.base}/probe\\n' > helper
`,
  });
  const env = { PATH: `${demo.base}/old:${process.env.PATH}` };
  const onOldHost = (...args) => demo.json(['test', '--tp', 'x86-64-v3,x86-64-v4', ...args], { env });
  const { ok, tests } = await onOldHost();
  t.true(ok);
  t.like(tests, [
    { target: 'x86-64-v3', status: 'passed', emulated: true },
    { target: 'x86-64-v4', status: 'skipped' },
  ]);
  t.regex(tests[1].reason, /this CPU lacks .*, and qemu cannot emulate avx512f/);
  t.like(await onOldHost('--fail-on-skip'), { ok: false, exitCode: 1 });
  t.regex((await onOldHost('--emulation', 'off')).diagnostics[0].message, /No test could run/);
});

test('a cross-compiled test runs under qemu', async (t) => {
  const { tests } = await project(t, 'orbit').succeed(['test', '--compiler', 'aarch64-linux-gnu-gfortran']);
  t.like(tests, [{ target: 'armv8-a', emulated: true, status: 'passed' }]);
});

test('each run reads data by its usual paths, and writes where nothing else sees it', async (t) => {
  const demo = project(t, {
    'test/io.f90': `open(1, file='data/in.txt', status='old'); read(1, *) n\nif (n /= 1) error stop 'changed'\nrewind 1; write(1, *) 2
open(2, file='data/out.txt', status='new'); open(3, file='../beside/x', status='old'); open(4, file='.hidden/ignored.dat', status='old')\nend\n`,
    'data/in.txt': '1\n',
    '../beside/x': '',
    '.hidden/ignored.dat': '',
    '.gitignore': '*.dat\n',
  });
  const before = listFiles(demo.root);
  t.is((await demo.succeed(['test', '--tp', 'px,x86-64-v2'])).tests.length, 3);
  t.is(demo.read('data/in.txt'), '1\n');
  t.deepEqual(
    listFiles(demo.root).filter((file) => !file.startsWith('fortran-out')),
    before,
  );
  t.true(fs.existsSync(demo.path('../beside/x')));
});

test('large local arrays fit on the stack of every thread, in test and in run', async (t) => {
  const demo = project(t, {
    'test/deep.f90':
      'use omp_lib\n!$omp parallel\ncall work\n!$omp end parallel\nif (omp_get_max_threads() /= 3) error stop\nend\nsubroutine work\nreal, volatile :: big(10000000)\nbig = 1\nend\n',
  });
  t.like((await demo.succeed(['test', '--threads', '3'])).tests, [{ threads: 3, status: 'passed' }]);
  t.is((await demo.cli(['run', 'deep', '--threads', '3'])).exitCode, 0);
  t.is((await demo.json(['test', '--threads', '3', '--stack-size', '8MB'])).exitCode, 1);
});

test('a flood of output is judged in bounded memory, with a bounded log', async (t) => {
  const demo = project(t, {
    'test/flood.f90':
      'do i = 1, 10000\nprint "(a)", repeat("x", 100000)\nif (i == 5000) print *, "BAD"\nend do\nprint *, "the end"\ncall system("grep VmHWM /proc/$(cat " // "$PIDFILE)/status")\nend\n',
    'fortran-build.toml': '[[test]]\nname = "flood"\nfail = "BAD"\n',
  });
  const PIDFILE = path.join(demo.base, 'pid');
  const running = demo.cli(['test', '--json'], { env: { PIDFILE } });
  fs.writeFileSync(PIDFILE, String(running.pid));
  const [{ reason, log }] = JSON.parse((await running).stdout).tests;
  t.regex(reason, /printed "BAD"/);
  t.true(fs.statSync(demo.path(log)).size < 5e6);
  const [, kilobytes] = /of output left out[^]*the end\nVmHWM:\s+(\d+)/.exec(demo.read(log));
  t.true(kilobytes < 300_000, kilobytes);
});

for (const ending of ['a time-out', 'Ctrl-C', 'a normal end']) {
  test(`${ending} leaves no process behind, even one in a session of its own that ignores SIGTERM`, async (t) => {
    const daemon = `setsid sh -c 'trap \\"\\" TERM; echo $$ > $PIDFILE; exec sleep 500' &`.replaceAll('\\"', '""');
    const demo = project(t, {
      'test/spawns.f90': `call system("${daemon} while [ ! -s $PIDFILE ]; do sleep 0.1; done")\n${ending === 'a normal end' ? '' : 'call sleep(500)'}\nend\n`,
    });
    const PIDFILE = path.join(demo.base, 'pid');
    const running = demo.cli(['test', '--timeout', ending === 'a time-out' ? '10' : '300'], { env: { PIDFILE } });
    const pid = Number(await waitFor(() => fs.existsSync(PIDFILE) && fs.readFileSync(PIDFILE, 'utf8'), 'the daemon'));
    if (ending === 'Ctrl-C') running.kill('SIGINT');
    t.is((await running).exitCode, { 'a time-out': 1, 'Ctrl-C': 130, 'a normal end': 0 }[ending]);
    t.false(isRunning(pid));
  });
}

test('filters and shards choose among the tests', async (t) => {
  const demo = project(
    t,
    Object.fromEntries(['io', 'io_big', 'mesh', 'remesh', 'solve'].map((name) => [`test/${name}.f90`, 'end\n'])),
  );
  const names = async (...args) => (await demo.succeed(['test', ...args])).tests.map(({ name }) => name).join();
  t.is(await names('--filter', 'io'), 'io');
  t.is(await names('--filter', 'io*,esh'), 'io,io_big,mesh,remesh');
  t.deepEqual([await names('--shard', '1/2'), await names('--shard', '2/2')], ['io,mesh,solve', 'io_big,remesh']);
  assertRefused(
    t,
    await demo.json(['test', '--filter', 'io,slove']),
    2,
    /"slove" matches no test. Did you mean "solve"/,
  );
  assertRefused(t, await demo.json(['test', '--shard', '3/2']), 2, /--shard must be i\/n/);
  demo.write({ 'fortran-build.toml': '\n[[test]]\nname = "mash"\n' });
  assertRefused(t, await demo.json(['test']), 2, /no test or program "mash"/, { file: 'fortran-build.toml', line: 2 });
});

test('the JUnit report is XML whatever a test is called or prints', async (t) => {
  const demo = project(t, {
    'test/a<b>&"c.f90': 'print *, "]]></failure>" // achar(27) // achar(0) // char(255)\nerror stop\nend\n',
    'test/ok.f90': 'end\n',
  });
  await demo.json(['test', '--tp', 'px,piledriver', '--emulation', 'off']);
  const query = async (xpath) =>
    (await execa('xmllint', ['--xpath', xpath, demo.path('fortran-out/reports/junit.xml')])).stdout;
  t.is(await query('concat(count(//testcase), count(//failure), count(//skipped), /testsuites/@failures)'), '4121');
  t.is(await query('string(//testcase[failure]/@name)'), 'a<b>&"c [x86-64]');
  t.regex(await query('string(//failure)'), /\]\]><\/failure>[^]*Repeat it with: fortran-build test/);
});

test('coverage counts lines across tests, and from the cache too', async (t) => {
  const demo = project(t, {
    'a/sign.f90': 'integer function isgn(n)\n  if (n > 0) then\n    isgn = 1\n  else\n    isgn = -1\n  end if\nend\n',
    'b/sign.f90': 'subroutine idle\n  print *, 1\nend\n',
    'test/one.f90': 'print *, isgn(1)\nend\n',
    'test/two.f90': 'print *, isgn(2)\nend\n',
  });
  for (const compiled of [4, 0]) {
    const result = await demo.succeed(['test', '--coverage', '--tp', 'px,haswell']);
    t.like(result, { compiled: { length: compiled }, coverage: { path: 'fortran-out/reports/lcov.info' } });
    t.regex(
      demo.read(result.coverage.path),
      /SF:a\/sign\.f90\n[^]*DA:3,2\nDA:5,0\n[^]*SF:b\/sign\.f90\n[^]*DA:2,0\n[^]*LH:0/,
    );
    const { all } = await execa('lcov', ['--summary', demo.path(result.coverage.path)], { all: true });
    t.true(all.includes(`(${result.coverage.linesHit} of ${result.coverage.lines} lines)`), all);
    await demo.succeed(['clean']);
  }
  assertRefused(t, await demo.json(['ci', '--coverage']), 2, /Use it with the command "test"/);
});
