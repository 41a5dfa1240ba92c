import fs from 'node:fs';
import test from 'ava';
import { execa } from 'execa';
import { CLI, project, THREE, writeFiles } from '../helpers.js';

const SERIAL = 'real :: x(64)\ncall random_number(x)\nprint *, sum(x * x) > 0\nend\n';
const PARALLEL = 'use mpi\ncall mpi_init(i)\ncall mpi_finalize(i)\nend\n';
const TEST = ['test', '--tp', THREE, '--emulation', 'off'];

/** Runs a command where /proc/cpuinfo lists SSE3 and nothing later. */
async function withPoorCpuInfo(demo, args, { setUp = 'true', env = {} } = {}) {
  writeFiles(demo.base, { cpuinfo: 'flags\t\t: fpu sse sse2 pni\n' });
  const script = `mount --bind ../cpuinfo /proc/cpuinfo && ${setUp} && exec "$@"`;
  const argv = ['--mount', 'sh', '-c', script, 'sh', process.execPath, CLI, ...args, '--json'];
  const { stdout, stderr } = await execa('unshare', argv, { cwd: demo.root, env: { ...demo.env, ...env } });
  return { ...JSON.parse(stdout), stderr };
}

/** The levels that glibc's loader finds with CPUID, lowest first. */
async function supportedLevels() {
  const { stdout } = await execa('/lib64/ld-linux-x86-64.so.2', ['--help']);
  return ['x86-64', ...(stdout.match(/x86-64-v\d(?= \(supported)/g) ?? []).sort()];
}

const runningLevels = ({ targets }) =>
  targets.filter(({ name, runsHere }) => runsHere && name.startsWith('x86-64')).map(({ name }) => name);

for (const [kind, source] of Object.entries({ serial: SERIAL, MPI: PARALLEL })) {
  test(`the stream that a program picks is tested natively, whatever /proc/cpuinfo says: ${kind}`, async (t) => {
    const demo = project(t, { 'test/one.f90': source });
    const { tests } = await withPoorCpuInfo(demo, TEST);
    const passed = tests.filter(({ status, emulated }) => status === 'passed' && !emulated).map(({ target }) => target);
    t.deepEqual(
      passed,
      (await supportedLevels()).filter((level) => THREE.split(',').includes(level)),
    );
    const { stderr } = await execa(demo.path('fortran-out/release/tests/one'), { env: { FORTRAN_TP_VERBOSE: '1' } });
    t.is(/running the code for (\S+)/.exec(stderr)[1], passed.at(-1));
  });
}

test('a node that cannot start the probe is judged by its /proc/cpuinfo', async (t) => {
  const demo = project(t, {
    'test/one.f90': SERIAL,
    '../srun': '#!/bin/sh\nrm -f cpu_probe\nshift 3\nexec "$@"\n',
  });
  const { tests } = await withPoorCpuInfo(demo, [...TEST, '--launcher', `${demo.base}/srun`]);
  t.deepEqual(
    tests.map(({ status }) => status),
    ['passed', 'skipped', 'skipped'],
  );
});

test('"targets" asks the CPU, even where the temporary folder runs no programs', async (t) => {
  const demo = project(t, { '../tmp/empty': '' });
  const options = { setUp: 'mount -t tmpfs -o noexec tmpfs ../tmp', env: { TMPDIR: `${demo.base}/tmp` } };
  t.deepEqual(runningLevels(await withPoorCpuInfo(demo, ['targets'], options)), await supportedLevels());
  t.deepEqual(fs.readdirSync(demo.root), []);
});

test('"targets" answers from /proc/cpuinfo with no compiler, and says so', async (t) => {
  const result = await withPoorCpuInfo(project(t), ['targets'], { setUp: 'PATH=/nonexistent' });
  t.deepEqual(runningLevels(result), ['x86-64']);
  t.true(result.targets.find(({ name }) => name === 'k8-64e').runsHere);
  t.regex(result.stderr, /\/proc\/cpuinfo/);
});
