import fs from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import test from 'ava';
import { execa } from 'execa';
import fc from 'fast-check';
import { decodeEntry, encodeEntry } from '../../src/engine/entry.ts';
import { listFiles } from '../../src/support/files.ts';
import { Launchers } from '../../src/toolchain/launchers.ts';
import {
  assertRefused,
  CLI,
  mainUsing,
  moduleWith,
  project,
  ROOT,
  scratch,
  testContext,
  tidy,
  waitFor,
  writeFiles,
} from '../helpers.js';

/** A chain of modules. The program prints their number plus `base`. */
const chain = (base, length = 8) => ({
  ...Object.fromEntries(
    Array.from({ length }, (_, n) => [
      `m${n}.f90`,
      n ? moduleWith(`m${n}`, `m${n - 1}_value() + ${n === 1 ? base + 1 : 1}`, `use m${n - 1}`) : moduleWith('m0', 1),
    ]),
  ),
  'main.f90': mainUsing(`m${length - 1}`),
});

/** A compiler that runs `before` ahead of each compile. */
function wrapper(t, before) {
  const folder = scratch(t);
  writeFiles(folder, { gfortran: `#!/bin/sh\ncase "$*" in *-###*) ;; *) ${before};; esac\nexec gfortran "$@"\n` });
  return path.join(folder, 'gfortran');
}

/** Runs a script in which `folder` is a small or read-only file system. */
const withMount = (demo, script) =>
  execa('unshare', ['--mount', 'sh', '-c', `build() { "${process.execPath}" "${CLI}" build; }; ${script}`], {
    cwd: demo.root,
    env: demo.env,
    all: true,
    reject: false,
  });

test('after SIGKILL at random moments the next build is right', async (t) => {
  const demo = project(t, chain(0));
  for (const [round, delay] of fc
    .sample(fc.noBias(fc.integer({ min: 30, max: 900 })), { seed: 7, numRuns: 8 })
    .entries()) {
    demo.write({ ...chain(round), 'fortran-build.toml': `flags = "-fmax-errors=${round + 1}"` });
    const running = demo.cli(['build']);
    await setTimeout(delay);
    running.kill('SIGKILL');
    await running;
    await demo.build();
    t.is(await demo.output(), String(8 + round));
  }
});

test('a full disk is named, wherever it strikes, and the next build is right', async (t) => {
  const demo = project(t, chain(0, 3));
  const script = `mkdir fortran-out
    for size in 8 24 32 40 56; do
      mount -t tmpfs -o size=$size"k" none fortran-out; rm -rf ../cache
      build > ../log 2>&1 && echo built; grep -c -m1 'disk is full' ../log
      mount -o remount,size=9m fortran-out; build > /dev/null 2>&1; fortran-out/release/bin/main; umount fortran-out
    done`;
  t.is(tidy((await withMount(demo, script)).all), '1 3 '.repeat(5).trim());
});

test('a full or read-only cache is named, and the build goes on', async (t) => {
  const demo = project(t, chain(0, 3));
  const script = `mkdir ../cache; mount -t tmpfs -o size=16k none ../cache; build; fortran-out/release/bin/main; umount ../cache
    build; mount --bind -o ro ../cache ../cache; sed -i 's/= 1/= 5/' m0.f90; build; fortran-out/release/bin/main`;
  t.regex(
    (await withMount(demo, script)).all,
    /cannot be written \(ENOSPC[^]* 3\n[^]*cannot be written \(EROFS[^]* 7$/,
  );
});

test('files of the cache that are cut short or corrupted are named, and made again', async (t) => {
  const demo = project(t, chain(0, 3));
  await demo.build();
  for (const [part, damage] of [
    ['v1/cas', (bytes) => bytes.map((byte) => byte ^ 1)],
    ['v1/cas', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['v1/ac', (bytes) => bytes.subarray(0, -3)],
  ]) {
    for (const file of listFiles(path.join(demo.cache, part)).map((name) => path.join(demo.cache, part, name)))
      fs.writeFileSync(file, damage(fs.readFileSync(file)));
    // The last build's records would stand in for the entries.
    if (part === 'v1/ac') fs.rmSync(path.join(demo.cache, 'v1/recent'), { recursive: true });
    fs.rmSync(demo.path('fortran-out'), { recursive: true });
    const { compiled, notes } = await demo.build();
    t.is(compiled.length, 4);
    t.regex(notes.join(), /cached file .* is damaged/);
    t.is(await demo.output(), '3');
  }
});

test('two projects share a cache while it is pruned', async (t) => {
  const one = project(t, chain(0));
  const two = project(t, chain(0), { cache: one.cache });
  let isBuilding = true;
  const pruning = (async () => {
    while (isBuilding) t.is((await one.cli(['cache', 'prune', '--cache-size', '1kB'])).exitCode, 0);
  })();
  try {
    for (const base of [0, 1, 2]) {
      for (const demo of [one, two]) demo.write(chain(base));
      await Promise.all([one.build(), two.build()]);
      t.deepEqual([await one.output(), await two.output()], [String(8 + base), String(8 + base)]);
    }
  } finally {
    isBuilding = false;
    await pruning;
  }
});

for (const victim of ['m0', 'm6']) {
  test(`a compiler that is killed on ${victim} is named, and nothing of it is kept`, async (t) => {
    const demo = project(t, chain(0));
    const compiler = wrapper(
      t,
      `case "$*" in *${victim}.f90*) rm ${demo.base}/armed 2>/dev/null && echo half > .fb/out.o && kill -9 $$;; esac`,
    );
    demo.write({ '../armed': '' });
    assertRefused(t, await demo.json(['build', '--compiler', compiler]), 1, /was killed by SIGKILL/, {
      file: `${victim}.f90`,
    });
    t.true((await demo.build('--compiler', compiler)).compiled.includes(`${victim}.f90`));
    t.is(await demo.output(), '8');
  });
}

test('a compiler that is replaced during a build is named, and its work is not filed under the old one', async (t) => {
  const demo = project(t, { 'main.f90': 'print *, kind(1)\nend\n' });
  const compiler = wrapper(t, `[ -e "$0.new" ] && mv "$0.new" "$0" && exec "$0" "$@"`);
  const old = fs.readFileSync(compiler);
  writeFiles('/', { [`${compiler}.new`]: '#!/bin/sh\nexec gfortran -fdefault-integer-8 "$@"\n' });
  t.regex((await demo.build('--compiler', compiler)).stderr, /gfortran changed during the build/);
  fs.writeFileSync(compiler, old);
  await demo.build('--compiler', compiler);
  t.is(await demo.output(), '4');
});

test('a system header that changes while it is read does not leave a stale object', async (t) => {
  const outside = scratch(t);
  writeFiles(outside, { 'number.h': '#define NUMBER 1\n', 'next.h': '#define NUMBER 2\n' });
  const demo = project(t, {
    'main.c': '#include <number.h>\n#include <stdio.h>\nint main(void) { printf("%d", NUMBER); }\n',
    'unused.f90': moduleWith('unused', 1),
  });
  const compiler = wrapper(
    t,
    `case "$*" in *main.c*) gfortran "$@"; sleep 0.05; mv ${outside}/next.h ${outside}/number.h 2>/dev/null; exit 0;; esac`,
  );
  const build = () => demo.succeed(['build', '--compiler', compiler], { env: { CPATH: outside } });
  t.regex((await build()).stderr, /number\.h changed during the build/);
  await build();
  t.is(await demo.output(), '2');
});

test('a forged entry cannot write outside the output folder', async (t) => {
  const demo = project(t, { 'lib.f90': moduleWith('lib', 1) });
  await demo.build();
  const entries = path.join(demo.cache, 'v1/ac');
  for (const name of listFiles(entries)) {
    const [file, key] = [path.join(entries, name), path.basename(name)];
    const entry = decodeEntry(key, fs.readFileSync(file));
    const [artifact] = Object.values(entry.outputs);
    const paths = [`${demo.base}/escaped`, ...[1, 2, 3, 4, 5].map((depth) => `${'../'.repeat(depth)}escaped.mod`)];
    fs.writeFileSync(
      file,
      encodeEntry(key, {
        ...entry,
        outputs: { ...entry.outputs, ...Object.fromEntries(paths.map((each) => [each, artifact])) },
      }),
    );
  }
  fs.rmSync(demo.path('fortran-out'), { recursive: true });
  t.deepEqual((await demo.build()).compiled, []);
  t.is((await demo.sh('pgfortran -c lib.f90')).exitCode, 0);
  t.deepEqual(
    listFiles(demo.base).filter((file) => file.includes('escaped')),
    [],
  );
});

test('past the limits on size, depth and number, a project is refused', async (t) => {
  const demo = project(t, { 'main.f90': "include 'i0.inc'\nend\n" });
  demo.write(Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`i${n}.inc`, `include 'i${n + 1}.inc'\n`])));
  assertRefused(t, await demo.json(['build']), 1, /nested more than 200 deep/);
  fs.truncateSync(demo.path('main.f90'), 300e6);
  assertRefused(t, await demo.json(['build']), 1, /larger than 256/, { file: 'main.f90' });
  await demo.sh("seq -f 's%g.f' 50000 | xargs touch");
  assertRefused(t, await demo.json(['build']), 2, /50001 sources, and the limit is 50000/);
});

test('with a core to spare, a user of a module starts before that module has its object', async (t) => {
  const demo = project(t, chain(0, 2));
  // The first compile ends only once the last has begun.
  const compiler = wrapper(
    t,
    `case "$*" in *m0.f90*) gfortran "$@"; until [ -e ${demo.base}/begun ]; do sleep 0.02; done; exit 0;; *main.f90*) touch ${demo.base}/begun;; esac`,
  );
  const running = demo.build('--compiler', compiler, '-j', '3');
  await waitFor(() => fs.existsSync(path.join(demo.base, 'begun')), 'the last compile');
  await running;
  t.is(await demo.output(), '2');
});

test('a build in which nothing changed loads no engine, and says the same', async (t) => {
  const demo = project(t, {
    ...chain(0, 2),
    'old.f': '      subroutine old\n      pause\n      end\n',
    '.gitignore': 'hidden.f90\n',
    'hidden.f90': 'nonsense\nend\n',
  });
  await demo.sh('git init -q; mkdir fortran-out');
  await demo.build();
  const full = await demo.build();
  const history = () => fs.statSync(demo.path('fortran-out/.state/release/history.json')).ino;
  const before = history();
  const quick = await demo.build();
  t.is(history(), before);
  t.is(quick.diagnostics.length, 1);
  t.deepEqual(
    { ...quick, seconds: 0, stderr: '', cache: quick.cache.hits },
    { ...full, seconds: 0, stderr: '', cache: 4 },
  );
  t.regex((await demo.cli(['explain', 'm0.f90'])).stdout, /was up to date/);

  // Git's answer is part of what the build saw, though no source changes with it.
  await demo.sh('git add -f hidden.f90');
  t.is((await demo.json(['build'])).exitCode, 1);
  await demo.sh('git rm -q --cached hidden.f90');
  await demo.build();
  t.is((await demo.json(['build'], { env: { FC: 'absent' } })).exitCode, 2);
  demo.write({ 'fortran-build.toml': 'pre-build = "sh -c \'echo >> ../runs\'"\n' });
  for (let count = 0; count < 3; count++) await demo.build();
  t.is(demo.read('../runs'), '\n\n\n');
});

/** Builds until the next `build` would only repeat the answer. */
async function settle(demo, options) {
  const history = () => fs.statSync(demo.path('fortran-out/.state/release/history.json')).ino;
  await demo.succeed(['build'], options);
  await waitFor(async () => {
    const before = history();
    await demo.succeed(['build'], options);
    return history() === before;
  }, 'a build that does nothing');
}

test('a header behind a symbolic link and ".." is watched where it really is', async (t) => {
  const outside = scratch(t);
  writeFiles(outside, { 'real/bin/keep': '', 'real/include/number.h': '#define NUMBER 1\n' });
  fs.symlinkSync('real/bin', path.join(outside, 'link'));
  const demo = project(t, {
    'main.c': '#include <number.h>\n#include <stdio.h>\nint main(void) { printf("%d", NUMBER); }\n',
    'unused.f90': moduleWith('unused', 1),
  });
  const options = { env: { CPATH: `${outside}/link/../include` } };
  await settle(demo, options);
  writeFiles(outside, { 'real/include/number.h': '#define NUMBER 2\n' });
  await demo.succeed(['build'], options);
  t.is(await demo.output(), '2');
});

test('a build removes a program that another command line has added since', async (t) => {
  const demo = project(t, chain(0, 1));
  await settle(demo);
  demo.write({ 'extra.f90': 'end\n' });
  await demo.build('--jobs', '1');
  demo.write({ 'extra.f90': null });
  await demo.build();
  t.deepEqual(fs.readdirSync(demo.path('fortran-out/release/bin')), ['main']);
});

test("another installation does not repeat this one's answer", async (t) => {
  const demo = project(t, chain(0, 1));
  const other = scratch(t);
  fs.cpSync(path.dirname(CLI), path.join(other, 'dist'), { recursive: true });
  for (const name of ['runtime', 'package.json'])
    fs.cpSync(path.join(ROOT, name), path.join(other, name), { recursive: true });
  await settle(demo);
  await execa(process.execPath, [path.join(other, 'dist/cli.js'), 'build'], { cwd: demo.root, env: demo.env });
  t.false(fs.existsSync(demo.path('fortran-out/.state/release/unchanged')));
});

test('the compiler does not see the token when an unchanged build asks it again', async (t) => {
  const demo = project(t, chain(0, 1));
  demo.write({
    '../gfortran': `#!/bin/sh\nprintf %s "$FORTRAN_BUILD_REMOTE_CACHE_TOKEN" >> ${demo.base}/seen\nexec gfortran "$@"\n`,
  });
  await settle(demo, { env: { FC: `${demo.base}/gfortran`, FORTRAN_BUILD_REMOTE_CACHE_TOKEN: 'made-up' } });
  t.is(demo.read('../seen'), '');
});

test("what outlives a killed compiler cannot write into another step's folder", async (t) => {
  const demo = project(t, {
    'big.f90': `! ${'x'.repeat(999)}\n${moduleWith('big', 1)}`,
    'main.f90': 'print *, 7\nend\n',
  });
  const until = (name) => `for n in $(seq 500); do [ -e ${demo.base}/${name} ] && break; sleep 0.02; done`;
  const compiler = wrapper(
    t,
    `case "$*" in
      *big.f90*) (${until('compiled')}; echo late > .fb/out.o; touch ${demo.base}/written) & kill -9 $$;;
      *main.f90*) gfortran "$@"; touch ${demo.base}/compiled; ${until('written')}; exit 0;;
    esac`,
  );
  const args = ['build', '--compiler', compiler, '--jobs', '1'];
  assertRefused(t, await demo.json(args), 1, /was killed by SIGKILL/, { file: 'big.f90' });
  demo.write({ 'big.f90': null });
  await demo.succeed(args);
  t.is(await demo.output(), '7');
});

test('a launcher that dies while it is idle is not used again', async (t) => {
  const folder = scratch(t);
  const launchers = new Launchers(testContext());
  t.teardown(() => launchers.close());
  const run = (script) => launchers.run(['/bin/sh', '-c', script], folder, {}, [`${folder}/out`, `${folder}/log`]);
  await run('echo $PPID');
  const pid = Number(fs.readFileSync(`${folder}/out`, 'utf8'));
  process.kill(pid, 'SIGKILL');
  await waitFor(() => !fs.existsSync(`/proc/${pid}`), 'the end of the launcher');
  t.is(await run('exit 3'), 'exited with status 3');
});

test('only files that can gain from later targets are compiled for them', async (t) => {
  const demo = project(t, {
    'text.f90': "subroutine greet(name)\ncharacter(*) name\nprint *, 'Hello, '//name\nend\n",
    'scalar.f90': 'function half(x)\nhalf = x / 3\nend\n',
    'copy.f90': 'subroutine copy(a, b)\ninteger a(99), b(99)\na = b(99:1:-1)\nend\n',
    'state.f90': 'module state\nreal values(99)\nend\n',
    'sum.f90': 'subroutine double\nuse state\nvalues = values * 3\nend\n',
    'main.f90': "call greet('you')\nend\n",
  });
  const compiledFor = async (...args) =>
    [...(await demo.build('--tp', 'x86-64,x86-64-v3', ...args)).stderr.matchAll(/compile (\w+)\.f90 \[x86-64-v3/g)]
      .map(([, name]) => name)
      .sort();
  t.deepEqual(await compiledFor(), ['copy', 'scalar', 'state', 'sum']);
  t.is(await demo.output('main', { env: { FORTRAN_TP: 'x86-64' } }), 'Hello, you');
  t.deepEqual(await compiledFor('--every-target'), ['main', 'text']);
});
