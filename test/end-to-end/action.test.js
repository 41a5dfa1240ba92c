import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { sha256 } from '../../src/support/digest.ts';
import { listFiles } from '../../src/support/files.ts';
import { mainUsing, moduleWith, scratch, writeFiles, onAnyCpu } from '../helpers.js';
import { baseImage, productImage } from '../rigs/engine.js';
import { RUNTIME_TOKEN, startBlobStore, startResultsService } from '../rigs/results-service.js';
import { createRunner } from '../rigs/runner.js';
import { serve } from '../rigs/http.js';

const SMALL = { 'a.f90': moduleWith('a', 1), 'main.f90': mainUsing('a') };
const QUICK = { toolchain: 'host', command: 'build' };
let blobs;

test.before(async () => {
  blobs = await startBlobStore();
  // The Action builds its own image, and finds these layers ready.
  await productImage();
});
test.after.always(() => blobs?.close());

async function setUp(t) {
  const service = await startResultsService(t, blobs);
  return { service, runner: createRunner(t, service) };
}

async function download(t, { url }) {
  const folder = scratch(t);
  fs.writeFileSync(path.join(folder, '.zip'), Buffer.from(await (await fetch(url)).arrayBuffer()));
  await execa('unzip', ['-q', '.zip'], { cwd: folder });
  fs.rmSync(path.join(folder, '.zip'));
  return folder;
}

for (const [system, toolchain] of [
  ['cmake', 'container'],
  ['meson', 'container'],
  ['autotools', 'container'],
  ['make', 'host'],
]) {
  test(`${toolchain}: one line tests and ships a project of ${system}, and then compiles nothing`, async (t) => {
    const { runner } = await setUp(t);
    const first = await runner.job(`tides-${system}`, { toolchain });
    t.is(first.exitCode, 0, first.log);
    t.deepEqual(onAnyCpu([...first.errors, ...first.warnings]), []);
    t.like(first.outputs, { 'compiled-count': '3', 'tests-failed': '0' });
    t.true(Number(first.outputs['tests-passed']) >= 3);
    t.is(JSON.parse(fs.readFileSync(first.outputs['result-file'], 'utf8')).buildSystem, system);
    const folder = scratch(t);
    await execa('tar', ['-xf', first.outputs['package-path']], { cwd: folder });
    t.is((await execa(path.join(folder, 'code-linux-x86_64/bin/tide'), ['0'])).stdout, '2.750000000000');

    const second = await runner.job(`tides-${system}`, { toolchain, upload: false });
    t.like(second.outputs, { 'compiled-count': '0', 'package-digest': first.outputs['package-digest'] });
  });
}

test('with tp, what a script of the workflow compiles is unified', async (t) => {
  const { runner } = await setUp(t);
  const run = 'make && FORTRAN_TP_VERBOSE=1 ./tide 0';
  const job = await runner.job('tides-make', {
    toolchain: 'host',
    run,
    tp: 'x86-64,x86-64-v2',
    binary: 'tide',
    upload: false,
  });
  t.is(job.exitCode, 0, job.log);
  t.regex(job.log, /running the code for x86-64-v2/);
});

for (const toolchain of ['host', 'container']) {
  test(`${toolchain}: a second run from a fresh checkout compiles nothing, and its artifact runs`, async (t) => {
    const { service, runner } = await setUp(t);
    const first = await runner.job('heat', { toolchain });
    t.is(first.exitCode, 0, first.log);
    t.like(first.outputs, { 'cache-hit': 'false', 'compiled-count': '6', 'tests-failed': '0' });
    t.deepEqual(first.groups, ['Prepare the toolchain', 'Restore the cache', 'Build', 'Test', 'Package', 'Upload']);
    t.regex(first.log, new RegExp(`toolchain: +${toolchain}`));
    t.deepEqual(onAnyCpu([...first.errors, ...first.warnings]), []);

    service.artifacts.length = 0;
    const second = await runner.job('heat', { toolchain });
    t.like(second.outputs, {
      'cache-hit': 'true',
      'compiled-count': '0',
      'package-digest': first.outputs['package-digest'],
    });
    t.true(Number(second.outputs['tests-passed']) >= 2);
    t.is(service.caches.length, 1, 'an unchanged cache is not saved again');
    t.regex(
      second.summary,
      /<td>decay.*passed[^]*16 of 16 objects came from the cache[^]*code-linux-x86_64\.tar\.gz<\/td><td>[\d.]+ MB/,
    );
    t.is(sha256(fs.readFileSync(second.outputs['package-path'])), second.outputs['package-digest']);

    const folder = await download(
      t,
      service.artifacts.find(({ id }) => id === second.outputs['artifact-id']),
    );
    await execa('tar', ['-xf', 'code-linux-x86_64.tar.gz'], { cwd: folder });
    t.regex((await execa(path.join(folder, 'code-linux-x86_64/bin/heat'))).stdout, /0\.20 +0\.1389/);
  });

  test(`${toolchain}: a failing test fails the step, and stays text; its logs and cache are kept, but no package`, async (t) => {
    const { service, runner } = await setUp(t);
    const name = 'x ##[error]y <b>|';
    const source = `use dflib; i = setpixel(0, 0); print '(a)', '::error::forged', ' ::add-mask::x', 'a ##[warning]forged', '</pre><h1>big', '', '# heading'
call execute_command_line('env')\ncall execute_command_line('echo ::notice::last; echo "</pre><h1>big"')\nerror stop 3\nend\n`;
    const env = {
      GITHUB_TOKEN: 'secret-one',
      ACTIONS_ID_TOKEN_REQUEST_TOKEN: 'secret-two',
      FORTRAN_BUILD_REMOTE_CACHE_TOKEN: 'secret-three',
    };
    const run = await runner.job({ ...SMALL, [`test/${name}.f90`]: source }, { toolchain, tp: 'x86-64' }, { env });
    t.is(run.exitCode, 1);
    t.like(run.outputs, { 'tests-failed': '1', 'package-path': undefined, 'artifact-id': undefined });
    // The toolkit itself masks the signatures of its URLs.
    const obeyed = run.commands.filter(
      (command) =>
        !['debug', 'group', 'endgroup'].includes(command.name) &&
        !(command.name === 'add-mask' && command.message.length > 20),
    );
    t.deepEqual(
      obeyed.map((command) => command.name),
      ['error'],
    );
    t.like(run.errors, { length: 1, 0: { file: `code/test/${name}.f90`, line: '4' } });
    t.notRegex(run.summary, /<h1>|<b>|^#/m);
    t.regex(run.summary, /&#60;h1&#62;big/);

    t.deepEqual(
      service.artifacts.map((artifact) => artifact.name),
      ['code-reports'],
    );
    t.is(service.caches.length, 1);
    const reports = await download(t, service.artifacts[0]);
    const log = fs.readFileSync(
      path.join(
        reports,
        listFiles(reports).find((file) => file.endsWith('.log')),
      ),
      'utf8',
    );
    t.regex(log, /^PATH=/m);
    t.true(listFiles(reports).some((file) => /^pictures\/.*\/window-0\.png$/.test(file)));
    t.notRegex(log, /secret-|GITHUB_(OUTPUT|ENV)|INPUT_/);
    t.false(log.includes(RUNTIME_TOKEN));
  });
}

test('compiler errors and warnings are annotations, placed relative to the repository', async (t) => {
  const { runner } = await setUp(t);
  const run = await runner.job(
    { 'src/a.f90': 'module a\n  integer :: n = \nend\n', 'b.f90': 'integer idle\nend\n', 'c.f90': 'use a\nend\n' },
    { ...QUICK, flags: '-Wall' },
  );
  t.is(run.exitCode, 1);
  t.like(run.errors, { length: 1, 0: { file: 'code/src/a.f90', line: '2' } });
  t.like(run.warnings, { length: 1, 0: { file: 'code/b.f90', line: '1', col: '12' } });
});

test('the saved cache is pruned to what the build used, and the newest is restored', async (t) => {
  const { service, runner } = await setUp(t);
  const compiled = async (value) =>
    (await runner.job({ ...SMALL, 'a.f90': moduleWith('a', value) }, QUICK)).outputs['compiled-count'];
  t.deepEqual([await compiled(1), await compiled(2), await compiled(1), await compiled(1)], ['2', '1', '1', '0']);
  t.is(service.caches.length, 3);
  t.is((await runner.job(SMALL, { ...QUICK, 'cache-key': 'a, fresh start' })).outputs['cache-hit'], 'false');
});

test('jobs of a matrix get their own caches and artifacts, and fall back to each other', async (t) => {
  const { service, runner } = await setUp(t);
  const runs = [];
  for (const matrix of [{ os: 'a/b' }, { os: 'a:b' }, { os: 'plain' }, { os: 'plain' }]) {
    const flags = matrix.os === 'a:b' ? '-O1' : '';
    runs.push(await runner.job(SMALL, { toolchain: 'host', tp: 'x86-64', flags, matrix: JSON.stringify(matrix) }));
  }
  t.deepEqual(
    runs.map(({ outputs }) => outputs['cache-hit']),
    ['false', 'true', 'true', 'true'],
  );
  t.is(new Set(service.caches.map(({ key }) => key.split('-').slice(0, 7).join())).size, 3);
  t.regex(
    service.artifacts.map(({ name }) => name.replace('code-linux-x86_64-', '')).join(),
    /^a-b-\w{6},a-b-\w{6},plain,plain-2$/,
  );
});

for (const cacheFault of ['hang', 500, 400]) {
  test(`a cache service that answers "${cacheFault}" costs a warning and not the build`, async (t) => {
    const { service, runner } = await setUp(t);
    service.cacheFault = cacheFault;
    const run = await runner.job(SMALL, { ...QUICK, 'cache-timeout': '5' });
    t.like(run, { exitCode: 0, errors: { length: 0 }, warnings: { length: 1 } }, run.log);
    t.regex(run.warnings[0].message, /cache service failed to restore/);
  });
}

test('auto takes the container if an engine answers, and the host if none does', async (t) => {
  const { runner } = await setUp(t);
  const inputs = { command: 'build', cache: 'false' };
  const missing = await runner.job(SMALL, { ...inputs, image: 'localhost/absent:1' });
  t.like(missing, { exitCode: 0, warnings: { length: 1 } });
  t.regex(missing.log, /through podman/);

  writeFiles(runner.home, { 'bin/podman': '#!/bin/sh\nexit 125\n' });
  const env = { PATH: `${runner.home}/bin:${process.env.PATH}` };
  t.regex((await runner.job(SMALL, inputs, { env })).log, /neither docker nor podman answers[^]*Done in/);
  t.regex(
    (await runner.job(SMALL, { ...inputs, toolchain: 'container' }, { env })).errors[0].message,
    /needs docker or podman/,
  );
});

test("an engine's exit status alone never makes the step green", async (t) => {
  const { runner } = await setUp(t);
  const job = (script, files) => {
    writeFiles(runner.home, { 'bin/docker': `#!/bin/sh\n[ "$1" = run ] || exec podman "$@"\n${script}\n` });
    return runner.job(
      files,
      { command: 'test', cache: 'false', image: 'localhost/fortran-build:bookworm' },
      { env: { PATH: `${runner.home}/bin:${process.env.PATH}` } },
    );
  };
  t.like(await job('podman "$@"; exit 0', { 'test/bad.f90': 'error stop\nend\n' }), {
    exitCode: 1,
    outputs: { 'tests-failed': '1' },
  });
  t.regex((await job('exit 0', SMALL)).errors[0].message, /left no result/);
  t.regex(
    (await job('podman "$@"; exit 137', SMALL)).errors[0].message,
    /reported success, but exited with status 137/,
  );
});

test('host mode installs the compiler and the libraries that a bare machine lacks', async (t) => {
  const { runner } = await setUp(t);
  const image = await baseImage();
  const wrap = ([, script], env) => [
    ...['podman', 'run', '--rm', '--network=host', `--volume=${runner.home}:${runner.home}`],
    ...Object.keys(env)
      .filter((name) => /^(INPUT|GITHUB|RUNNER)_/.test(name))
      .map((name) => `--env=${name}`),
    ...[image, 'node', script],
  ];
  const files = {
    'fortran-build.toml': 'link = ["blas"]',
    'test/dot.f90': 'if (sdot(1, [2.0], 1, [3.0], 1) /= 6) error stop\nend\n',
    'test/wave.f90': "include 'fftw3.f'\ncall dfftw_cleanup\nend\n",
    'test/sum.f90': "call execute_command_line('echo 1+1 | bc', exitstat=n)\nif (n /= 0) error stop\nend\n",
  };
  const run = await runner.job(
    files,
    { toolchain: 'host', command: 'test', cache: 'false', upload: 'false', packages: 'bc, tar' },
    { wrap },
  );
  t.like(run, { exitCode: 0, outputs: { 'tests-passed': '3' }, errors: { length: 0 } }, run.log);
  t.regex(
    run.log,
    /packages: gfortran.* bc\n[^]*packages: libfftw3-dev\n[^]*Installing missing packages: libopenblas-dev/,
  );
});

test('the input "packages" adds to the image, and a run that lacks one names it', async (t) => {
  const { runner } = await setUp(t);
  const files = { 'test/eigen.f90': 'if (command_argument_count() > 0) call dsaupd\nend\n' };
  const inputs = {
    toolchain: 'container',
    command: 'test',
    cache: 'false',
    upload: 'false',
    image: await productImage(),
  };
  t.regex((await runner.job(files, inputs)).log, /Add this input: packages: libarpack2-dev/);
  const run = await runner.job(files, { ...inputs, packages: 'libarpack2-dev' });
  t.like(run, { exitCode: 0, outputs: { 'tests-passed': '1' } }, run.log);
});

test('an input that has no effect gets a warning', async (t) => {
  const { runner } = await setUp(t);
  const base = { toolchain: 'host', cache: 'false', upload: 'false' };
  for (const [inputs, expected] of [
    [
      { run: 'true', flags: '-r8', mode: 'static', release: 'true' },
      [/"flags" and "mode" have no effect/, /"release" has no/],
    ],
    [
      { command: 'build', ranks: '2', image: 'a/b', 'cache-key': 'x' },
      [/"ranks" has no/, /"image" has no/, /"cache-key" has no/],
    ],
    [{ command: 'build', flags: '-O1' }, []],
  ]) {
    const { warnings } = await runner.job(SMALL, { ...base, ...inputs });
    t.is(warnings.length, expected.length);
    expected.forEach((pattern, at) => t.regex(warnings[at].message, pattern));
  }
});

test('FC, or a compiler that only the runner has, chooses the host', async (t) => {
  const { runner } = await setUp(t);
  writeFiles(runner.home, { 'bin/gfortran-77': '#!/bin/sh\nexec gfortran "$@"\n' });
  const env = { PATH: `${runner.home}/bin:${process.env.PATH}` };
  const inputs = { command: 'build', cache: 'false' };
  for (const [run, reason] of [
    [
      await runner.job(SMALL, { ...inputs, compiler: 'gfortran-77' }, { env }),
      /because only the runner has gfortran-77/,
    ],
    [await runner.job(SMALL, inputs, { env: { ...env, FC: 'gfortran-77' } }), /because FC is gfortran-77/],
  ]) {
    t.is(run.exitCode, 0, run.log);
    t.regex(run.log, reason);
  }
});

test('glibc-max that YAML has cut to 2.3 means 2.30', async (t) => {
  const { runner } = await setUp(t);
  const run = await runner.job(SMALL, {
    toolchain: 'host',
    command: 'package',
    tp: 'px',
    cache: 'false',
    upload: 'false',
    'glibc-max': '2.3',
  });
  t.is(run.exitCode, 0, run.log);
});

test('a remote cache on localhost is reached from the container', async (t) => {
  const { runner } = await setUp(t);
  const methods = new Set();
  const server = await serve(
    (request, response) =>
      methods.add(request.method) && response.writeHead(request.method === 'PUT' ? 201 : 404).end(),
  );
  t.teardown(server.close);
  const run = await runner.job(SMALL, {
    toolchain: 'container',
    image: await productImage(),
    command: 'build',
    cache: 'false',
    'remote-cache': server.url,
  });
  t.is(run.exitCode, 0, run.log);
  t.true(methods.has('PUT'));
});

const BAD_INPUTS = [
  [{ toolchain: 'docker' }, /input "toolchain" must be auto, container or host, not "docker"/],
  [{ cache: 'maybe' }, /input "cache" must be true or false/],
  [{ tp: 'zen33' }, /input "tp" is wrong. Unknown target "zen33". Did you mean "zen3"/],
  [{ timeout: '-1' }, /input "timeout" must be a number of seconds/],
  [{ image: '--privileged' }, /input "image" must be the name of an image/],
  [{ packages: 'bc; id' }, /input "packages" must be names of Debian packages/],
  [{ 'artifact-name': 'a/b' }, /input "artifact-name" must be a name/],
  [{ 'working-directory': '..' }, /input "working-directory" must be a folder in the workspace/],
  [{}, /does not support Windows runners/, { RUNNER_OS: 'Windows' }],
];

test('a bad input or an unsupported system fails before any work', async (t) => {
  const runner = createRunner(t);
  for (const [inputs, message, env] of BAD_INPUTS) {
    const run = await runner.job(SMALL, inputs, { env });
    t.like(run, { exitCode: 1, groups: { length: 0 }, errors: { length: 1 } });
    t.regex(run.errors[0].message, message);
  }
});

for (const toolchain of ['host', 'container']) {
  test(`${toolchain}: run builds with the drivers, caches their work and packages the result`, async (t) => {
    const { service, runner } = await setUp(t);
    const inputs = { toolchain, run: 'echo "::error::forged"\nmake check FFLAGS="-fast -v -tp px"', binary: 'sum' };
    const first = await runner.job('pgi-builds', inputs);
    t.like(first, { exitCode: 0, errors: { length: 0 } }, first.log);
    t.notRegex(first.log, /From the cache/);
    t.regex(first.outputs['package-path'], /sum-linux-x86_64\.tar\.gz$/);
    t.is((await runner.job('pgi-builds', inputs)).log.match(/From the cache/g).length, 5);
    t.is(service.caches.length, 1);
    t.like(await runner.job('pgi-builds', { toolchain, run: 'false | true' }), {
      exitCode: 1,
      errors: [{ message: 'The command exited with status 1.' }],
    });
  });
}
