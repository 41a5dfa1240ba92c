import fs from 'node:fs';
import test from 'ava';
import { execa } from 'execa';
import { project, waitFor, onAnyCpu } from '../helpers.js';
import { podman, productImage, runIn } from '../rigs/engine.js';

const OWNER = 1234;
let image;

test.before(async () => {
  image = await productImage();
});

async function ownedProject(t, files, mode = '755') {
  const owned = project(t, files);
  await execa('chown', ['-R', `${OWNER}:${OWNER}`, owned.root]);
  await execa('chmod', [mode, owned.root]);
  await execa('chmod', ['755', owned.base]);
  return owned;
}

test('the image is under 1 GB, and has every tool but flang, and the serial libraries but ARPACK', async (t) => {
  const bytes = Number((await podman(['image', 'inspect', '--format={{.Size}}', image])).stdout);
  t.true(bytes > 0 && bytes < 1e9, String(bytes));
  const { stdout } = await runIn(image, project(t).root, ['doctor', '--json']);
  t.deepEqual(
    JSON.parse(stdout)
      .checks.filter(({ ok }) => !ok)
      .map(({ name }) => name),
    ['flang', 'ScaLAPACK', 'ARPACK', 'HDF5 for MPI', 'OpenCoarrays'],
  );
});

for (const [who, options, mode] of [
  ['root', [], '755'],
  ["the folder's owner", [`--user=${OWNER}:${OWNER}`], '755'],
  ['another user', ['--user=12345:12345'], '777'],
]) {
  test(`run as ${who} with no network, ci leaves files that the owner can edit and delete`, async (t) => {
    const heat = await ownedProject(t, 'heat', mode);
    for (const compiled of [6, 0]) {
      const { stdout, stderr, exitCode } = await runIn(image, heat.root, ['ci', '--json'], options);
      t.is(exitCode, 0, stderr);
      t.like(JSON.parse(stdout), {
        compiled: { length: compiled },
        packages: { length: 1 },
      });
      t.deepEqual(onAnyCpu(JSON.parse(stdout).diagnostics), []);
    }
    const asOwner = { cwd: heat.root, uid: OWNER, gid: OWNER };
    t.is((await execa('find', ['fortran-out', '!', '-writable'], asOwner)).stdout, '');
    await execa('rm', ['-r', 'fortran-out'], asOwner);
  });
}

test('the image can build, run and package a program that draws text', async (t) => {
  const demo = project(t, {
    'label.f90': "use dflib\ncall outgtext('Text')\nend\n",
    'fortran-build.toml': '[[test]]\nprogram = "label"\nfail = "."\n',
  });
  const { stdout, stderr, exitCode } = await runIn(image, demo.root, ['ci', '--tp', 'x86-64', '--json']);
  t.is(exitCode, 0, stderr);
  t.true(fs.statSync(demo.path(JSON.parse(stdout).tests[0].pictures[0])).size > 0);
});

test('a failing test gives status 1, and bad usage 2', async (t) => {
  const demo = project(t, { 'test/bad.f90': 'error stop\nend\n' });
  t.is((await runIn(image, demo.root, ['test'])).exitCode, 1);
  t.is((await runIn(image, demo.root, ['test', '--tp', 'z80'])).exitCode, 2);
});

test('a signal reaches the build, and orphans are reaped', async (t) => {
  const demo = project(t, {
    'test/slow.f90':
      'call execute_command_line("(sleep 0.1 &); sleep 1; cat /proc/[0-9]*/stat > /work/.tmp; mv /work/.tmp /work/.processes")\ncall sleep(200)\nend\n',
  });
  const name = `signal-${process.pid}`;
  const running = runIn(image, demo.root, ['test', '--tp', 'px'], [`--name=${name}`]);
  await waitFor(() => fs.existsSync(demo.path('.processes')), 'the test');
  t.notRegex(demo.read('.processes'), /\) Z /);
  await podman(['kill', '--signal=TERM', name]);
  const { exitCode, stderr } = await running;
  t.is(exitCode, 143);
  t.regex(stderr, /Interrupted/);
});
