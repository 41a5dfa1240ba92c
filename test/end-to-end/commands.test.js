import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { CLI, project, ROOT, scratch, THREE } from '../helpers.js';

test('ci builds, tests under each target and writes an archive that runs', async (t) => {
  const heat = project(t, 'heat', { name: 'heat' });
  const result = await heat.succeed(['ci']);
  t.like(result, { schema: 1, ok: true, packages: [{ path: 'fortran-out/dist/heat-linux-x86_64.tar.gz' }] });
  t.deepEqual(result.outputs[0], {
    name: 'heat',
    kind: 'program',
    path: 'fortran-out/release/bin/heat',
    targets: THREE.split(','),
  });
  t.deepEqual([...new Set(result.tests.map(({ target }) => target))], THREE.split(','));
  t.like(
    result.tests.find(({ name }) => name === 'decay'),
    { target: 'x86-64', ranks: 1, threads: 1, emulated: false, status: 'passed' },
  );

  const archive = heat.path(result.packages[0].path);
  t.is((await execa('sha256sum', [archive])).stdout.slice(0, 64), result.packages[0].sha256);
  await execa('tar', ['-xf', archive], { cwd: heat.base });
  const program = path.join(heat.base, 'heat-linux-x86_64/bin/heat');
  t.regex((await execa(program)).stdout, /0\.20 +0\.1389/);
  t.regex((await execa('ldd', [program])).stdout, /libgfortran\.so\.5 => .*heat-linux-x86_64/);
});

test('a test that fails under one target fails ci, and nothing is packaged', async (t) => {
  const demo = project(t, {
    'level.c': 'int level_(void) {\n#ifdef __SSE4_2__\nreturn 2;\n#else\nreturn 1;\n#endif\n}\n',
    'test/picky.f90': 'if (level() == 2) error stop "too new"\nend\n',
  });
  const result = await demo.json(['ci', '--tp', 'x86-64,x86-64-v2,piledriver']);
  t.is(result.exitCode, 1);
  t.like(result.tests, [
    { status: 'passed' },
    { status: 'passed', emulated: true },
    { status: 'failed', reason: 'it exited with status 1' },
    { status: 'skipped', target: 'piledriver' },
  ]);
  t.regex(result.tests[3].reason, /lacks .*xop/);
  t.regex(result.stderr, /\| ERROR STOP too new/);
  t.false(fs.existsSync(demo.path('fortran-out/dist')));
});

test('run passes on arguments, standard input and the exit status', async (t) => {
  const demo = project(t, {
    'echo.f90':
      'character(40) a\ncall get_command_argument(1, a)\nread *, n\nprint "(a)", trim(a)\ncall exit(n)\nend\n',
    'other.f90': 'end\n',
  });
  t.like(await demo.cli(['run', 'echo', '--', '--json $(x) 007'], { input: '7' }), {
    exitCode: 7,
    stdout: '--json $(x) 007',
  });
  t.regex((await demo.cli(['run'])).stderr, /Name the program.*echo and other/);
  t.regex((await demo.cli(['run', 'ecko'])).stderr, /Did you mean "echo"/);
});

test('init writes a file whose every example is valid, and never overwrites', async (t) => {
  const demo = project(t, {
    'app/main.f90': 'end\n',
    'src/legacy/a.f': '      subroutine a\n      end\n',
    'src/unused/x.f90': '',
    'test/t.f90': 'end\n',
  });
  await demo.succeed(['init']);
  demo.write({ 'fortran-build.toml': demo.read('fortran-build.toml').replace(/^# (?=\[|[\w-]+ = )/gm, '') });
  t.deepEqual(
    (await demo.build('--profile', 'checked')).outputs.map(({ name }) => name),
    ['demo', 'demo', 'solver', 't'],
  );
  t.is((await demo.cli(['init'])).exitCode, 2);
  await demo.succeed(['clean']);
  t.deepEqual(fs.readdirSync(demo.root), ['app', 'fortran-build.toml', 'src', 'test']);
});

test('-march=native among the flags becomes a target with resolved features', async (t) => {
  const demo = project(t, { 'main.f90': 'print *, 1\nend\n' });
  t.deepEqual((await demo.build('--flags=-march=native -mtune=native')).outputs[0].targets, ['native']);
  t.notRegex((await demo.succeed(['explain', 'main.f90'])).steps[0].command.join(' '), /native/);
  t.is(await demo.output(), '1');
});

test('a terminal gets one live line, and a pipe gets plain lines', async (t) => {
  const demo = project(t, { 'main.f90': 'end\n' });
  const command = `"${process.execPath}" "${CLI}" build`;
  const { stdout } = await execa('script', ['-qec', command, '/dev/null'], {
    cwd: demo.root,
    env: { ...demo.env, TERM: 'xterm' },
  });
  t.true(stdout.includes('\r\x1b[K[0/1] compile main.f90\r'), JSON.stringify(stdout));
  const { all } = await demo.cli(['build', '--profile', 'debug']);
  t.regex(all, /^\[1\/1\] compile main\.f90$[^]*^Done in/m);
  t.false(all.includes('\x1b'));
});

test('targets, --help and --version answer', async (t) => {
  const demo = project(t);
  t.regex((await demo.cli(['targets'])).stdout, /^x86-64 +v1 +yes +.*px[^]*^zen3/m);
  t.regex((await demo.cli(['ci', '--help'])).stdout, /--tp/);
  t.regex((await demo.cli(['--version'])).stdout, /^\d+\.\d+\.\d+$/);
  t.like(await demo.cli(['biuld']), {
    exitCode: 2,
    stderr: 'error: Unknown command "biuld". Did you mean "build"? See "fortran-build --help".',
  });
});

for (const way of ['npm pack', 'a git URL']) {
  test(`installed from ${way}, it runs ci`, async (t) => {
    const [source, prefix] = [scratch(t), scratch(t)];
    for (const part of ['package.json', 'runtime', 'LICENSE'])
      fs.cpSync(path.join(ROOT, part), path.join(source, part), { recursive: true });
    fs.cpSync(path.dirname(CLI), path.join(source, 'dist'), { recursive: true });
    const shell = (script) => execa('sh', ['-c', script], { cwd: source });
    const specifier =
      way === 'npm pack'
        ? path.join(source, (await shell('npm pack --silent')).stdout)
        : (
            await shell(
              'git init -q && git add . && git -c user.name=test -c user.email=test@localhost commit -qm test && echo git+file://$PWD',
            )
          ).stdout;
    await execa('npm', ['install', '--global', '--offline', '--prefix', prefix, specifier]);
    fs.rmSync(source, { recursive: true });

    const heat = project(t, 'heat');
    t.regex(
      (await execa(path.join(prefix, 'bin/fortran-build'), ['ci'], { cwd: heat.root, env: heat.env })).stdout,
      /Packaged/,
    );
  });
}
