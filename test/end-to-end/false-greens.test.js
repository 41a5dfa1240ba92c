import fs from 'node:fs';
import test from 'ava';
import { execa } from 'execa';
import { assertRefused, CLI, isRunning, project, tidy, waitFor } from '../helpers.js';

const HELLO = 'print *, 1\nend\n';
const warningsOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity === 'warning').map(({ message }) => message);
const reasonsOf = ({ tests }) => Object.fromEntries(tests.map(({ name, status, reason }) => [name, reason ?? status]));

async function manifestOf(demo, { packages: [{ path }] }) {
  return JSON.parse((await demo.sh(`tar -xOf ${path} --wildcards '*/manifest.json'`)).stdout);
}

test('a stream that no test ran is named, dropped or refused', async (t) => {
  const demo = project(t, { 'main.f90': HELLO, 'test/one.f90': HELLO });
  const ci = ['ci', '--tp', 'x86-64,x86-64-v2', '--streams', 'x86-64', '--emulation', 'off'];
  const warned = await demo.succeed(ci);
  t.regex(warningsOf(warned).join(), /No test ran the code for x86-64-v2, which is in the package/);
  t.regex(warned.stderr, /No test ran its code for x86-64-v2\./);
  t.like(await manifestOf(demo, warned), { targets: ['x86-64', 'x86-64-v2'], testedTargets: ['x86-64'] });

  const dropped = await demo.succeed([...ci, '--untested-streams', 'drop']);
  t.deepEqual(warningsOf(dropped), []);
  t.like(await manifestOf(demo, dropped), { targets: ['x86-64'], testedTargets: ['x86-64'] });
  t.deepEqual(
    dropped.outputs.map(({ targets }) => targets),
    [['x86-64'], ['x86-64']],
  );

  const refused = await demo.json([...ci, '--untested-streams', 'fail']);
  assertRefused(t, refused, 1, /x86-64-v2, and untested-streams is "fail"/);
  t.deepEqual(refused.packages, []);

  const whole = await demo.succeed(['ci', '--tp', 'x86-64,x86-64-v2', '--untested-streams', 'fail']);
  t.like(whole.packages[0], { testedTargets: ['x86-64', 'x86-64-v2'], untestedTargets: [] });
});

test("a project's own build is made again without the streams that are dropped", async (t) => {
  const demo = project(t, {
    'main.f90': HELLO,
    'CMakeLists.txt':
      'cmake_minimum_required(VERSION 3.15)\nproject(demo Fortran)\nadd_executable(main main.f90)\nenable_testing()\nadd_test(NAME one COMMAND main)\n',
  });
  const result = await demo.succeed([
    'ci',
    '--tp',
    'x86-64,x86-64-v2',
    '--streams',
    'x86-64',
    '--untested-streams',
    'drop',
  ]);
  t.like(await manifestOf(demo, result), { targets: ['x86-64'], testedTargets: ['x86-64'] });
});

test('a ci that ran no test says so, and names what looks like one', async (t) => {
  const demo = project(t, { 'main.f90': HELLO });
  t.regex(
    warningsOf(await demo.succeed(['ci', '--tp', 'x86-64'])).join(),
    /^No test was run\. Put a program under test\//,
  );
  demo.write({ 'checks/gears.pf': '@test\n' });
  t.regex(warningsOf(await demo.succeed(['ci', '--tp', 'x86-64'])).join(), /were not run: checks\/gears\.pf/);
  for (const command of ['test', 'ci'])
    assertRefused(t, await demo.json([command, '--require-tests']), 1, /require-tests is set.*gears\.pf/);
});

test('a program that is named like a test is run as one, and stays where it was', async (t) => {
  const demo = project(t, {
    'Testing/test_mesh.f90': 'print *, 2\nend\n',
    'Testing/test_mesh.expected': '3\n',
    'Testing/make_data.f90': 'error stop\nend\n',
    'unit_tests/norm_test.f90': HELLO,
  });
  const result = await demo.json(['test']);
  t.deepEqual(
    result.tests.map(({ name, status }) => `${name} ${status}`),
    ['norm_test passed', 'test_mesh failed'],
  );
  t.is(await demo.output('test_mesh'), '2');
  demo.write({ 'fortran-build.toml': '[[program]]\nmain = "Testing/test_mesh.f90"\n' });
  t.deepEqual(reasonsOf(await demo.succeed(['test'])), { norm_test: 'passed' });
});

test('runs that end badly with status 0 fail', async (t) => {
  const demo = project(t, {
    'test/library.f90':
      "call dgemv('x', 1, 1, 1d0, [1d0], 1, [1d0], 1, 0d0, [1d0], 1)\nerror stop 'not reached'\nend\n",
    'test/xerbla.f90':
      "subroutine xerbla(name, n)\ncharacter(*) name\nprint '(3a,i2,a)', ' ** On entry to ', trim(name), ' parameter number ', n, ' had an illegal value'\nstop\nend\n",
    'test/overflow.f90': 'n = huge(n) - command_argument_count()\nprint *, n + 1\nend\n',
    'test/paused.f': '      PAUSE\n      END\n',
    'test/resumed.f': '      PAUSE\n      END\n',
    'go.txt': 'go\n',
    'fortran-build.toml':
      'link = ["blas"]\n[[test]]\nname = "resumed"\nstdin = "go.txt"\n[[test]]\nname = "library"\nmain = "test/library.f90"\nsources = ["test/xerbla.f90"]\n',
  });
  const reasons = reasonsOf(
    await demo.json(['test', '--flags=-fsanitize=undefined'], { env: { UBSAN_OPTIONS: 'halt_on_error=0' } }),
  );
  t.regex(reasons.library, /^a library stopped it with "\*\* On entry to DGEMV/);
  t.regex(reasons.overflow, /^a sanitizer reported ".*overflow\.f90:2.*signed integer overflow/);
  t.regex(reasons.paused, /^it ended at a PAUSE/);
  t.is(reasons.resumed, 'passed');
});

test('a printed verdict of failure gets a warning, until a pattern settles it', async (t) => {
  const demo = project(t, { 'test/norm.f90': "print *, 'TEST FAILED'\nend\n" });
  t.regex(warningsOf(await demo.succeed(['test'])).join(), /"norm" printed "TEST FAILED".*the key "fail"/);
  demo.write({ 'fortran-build.toml': '[[test]]\nname = "norm"\nfail = "never"\n' });
  t.deepEqual(warningsOf(await demo.succeed(['test'])), []);
});

test('output in an old code page is compared by its bytes', async (t) => {
  const demo = project(t, { 'test/word.f90': "print *, 'is ', char(160), char(225), 1.5\nend\n" });
  for (const [bytes, reason] of [
    ['\xa0\xe1', /^passed/],
    ['\xa0\xe2', /has "\\xe1" where .* has "\\xe2"/],
    ['\xe1', /has "\\xa0"/],
  ]) {
    demo.write({ 'test/word.expected': Buffer.from(`is ${bytes} 1.5\r\n`, 'latin1') });
    t.regex(reasonsOf(await demo.json(['test'])).word, reason);
  }
});

test('--update keeps NaN out of a file that has none', async (t) => {
  const demo = project(t, {
    'test/ratio.f90': 'x = command_argument_count()\nprint *, x/x\nend\n',
    'test/ratio.expected': '1.0\n',
  });
  const refused = await demo.json(['test', '--update']);
  t.is(refused.exitCode, 1);
  t.regex(warningsOf(refused).join(), /NaN or Infinity where this has none/);
  t.is(demo.read('test/ratio.expected'), '1.0\n');
  fs.rmSync(demo.path('test/ratio.expected'));
  t.regex(warningsOf(await demo.succeed(['test', '--update', '--filter', 'ratio'])).join(), /is now expected to/);
  t.is(tidy(demo.read('test/ratio.expected')), 'NaN');
});

const withMpi = (body) =>
  `use mpi\ncall mpi_init(i)\ncall mpi_comm_rank(mpi_comm_world, me, i)\n${body}\ncall mpi_finalize(i)\nend\n`;

test('no rank outlives a command that is killed outright', async (t) => {
  const demo = project(t);
  demo.write({
    'test/waits.f90': withMpi(
      `open (1, file='${demo.base}/pid'//achar(48 + me))\nwrite (1, *) getpid()\nclose (1)\ncall sleep(600)`,
    ),
  });
  const running = execa(process.execPath, [CLI, 'test', '--ranks', '2'], {
    cwd: demo.root,
    env: demo.env,
    reject: false,
  });
  const pidOf = (rank) =>
    fs.existsSync(`${demo.base}/pid${rank}`) && Number(fs.readFileSync(`${demo.base}/pid${rank}`, 'utf8'));
  const pids = [await waitFor(() => pidOf(0), 'rank 0'), await waitFor(() => pidOf(1), 'rank 1')];
  t.true(pids.every(isRunning));
  running.kill('SIGKILL');
  await waitFor(() => !pids.some(isRunning), 'the ranks to end');
});

test('a hostfile may be saved by any editor', async (t) => {
  const demo = project(t, { 'main.f90': withMpi('if (me == 1) print *, me') });
  const text = '# nœuds\r\nlocalhost slots=2\r\n';
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`, 'utf16le'),
    Buffer.from('\ufefflocalhost slots=2\r'),
  ]) {
    demo.write({ hosts: bytes });
    const { stdout, all } = await demo.cli(['run', '--ranks', '2', '--hostfile', 'hosts']);
    t.is(tidy(stdout), '1', all);
  }
});
