import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import test from 'ava';
import { execa } from 'execa';
import { sha256 } from '../../src/support/digest.ts';
import { listFiles } from '../../src/support/files.ts';
import { assertRefused, mainUsing, moduleWith, project, scratch, tidy, writeFiles, onAnyCpu } from '../helpers.js';
import { onBareDebian, unpack } from '../rigs/bare-machine.js';
import { productImage, runIn, TOOLS } from '../rigs/engine.js';

const SOLVE = {
  'fortran-build.toml': 'link = ["lapack", "blas"]\n',
  'solve.f90': `real(8) :: a(2, 2) = reshape([2, 1, 1, 3], [2, 2]), b(2) = [4, 7]\ninteger pivots(2)\nn = 0
!$omp parallel num_threads(3) reduction(+:n)\nn = 1\n!$omp end parallel\ncall dgesv(2, 1, a, 2, pivots, b, 2, info)\nprint *, nint(b), n\nend\n`,
  'test/threads.f90': '!$omp parallel\nprint *, 1\n!$omp end parallel\nend\n',
};

const LIBRARY = {
  'fortran-build.toml': 'name = "geo"\nversion = "1.4.0"\n[[library]]\nkind = "both"\n',
  'src/geo.f90':
    'module geo\ncontains\n integer function area(a, b) bind(c)\n  integer, value :: a, b\n  character(9) text\n  write (text, "(i9)") a * b\n  read (text, *) area\n end function\nend\n',
  'include/geo.h': 'int area(int a, int b);\n',
  'test/check.f90': 'use geo\nif (area(2, 3) /= 6) error stop\nend\n',
};

async function inImage(t, release, files, args) {
  const owner = project(t, files);
  const { stdout, stderr, exitCode } = await runIn(await productImage(release), owner.root, [...args, '--json']);
  t.is(exitCode, 0, stderr);
  const result = JSON.parse(stdout);
  return { ...result.packages[0], diagnostics: onAnyCpu(result.diagnostics), folder: await unpack(t, owner, result) };
}

const THROUGH_LINK = 'ln -s /work/bin/solve /tmp/link; cd /; /tmp/link';

test('a bundled OpenMP and LAPACK program runs on a bare system, through a link', async (t) => {
  const { folder, testsPassed, path: archive, diagnostics } = await inImage(t, 'bookworm', SOLVE, ['ci']);
  t.deepEqual([archive, testsPassed, diagnostics], ['fortran-out/dist/demo-linux-x86_64.tar.gz', 1, []]);
  t.deepEqual(await onBareDebian(t, folder, THROUGH_LINK), { exitCode: 0, output: '1 2 3' });
  for (const file of listFiles(folder).filter((name) => /^(bin|lib)\/(?!libfortran-build-glibc-)/.test(name))) {
    t.regex((await execa('readelf', ['-d', path.join(folder, file)])).stdout, /rpath: \[\$ORIGIN(\/\.\.\/lib)?\]/);
    t.notRegex(file, /lib(c|m)\.so|ld-linux/);
  }
  for (const name of ['libgfortran5', 'libgomp1', 'libopenblas0-pthread'])
    t.true(fs.statSync(path.join(folder, `share/licenses/${name}/copyright`)).size > 500);
});

for (const release of ['bookworm', 'trixie']) {
  test(`a static program from ${release} is one file, and its threads work`, async (t) => {
    const { folder, glibc, diagnostics } = await inImage(t, release, SOLVE, ['ci', '--mode', 'static']);
    t.deepEqual([glibc, diagnostics, fs.existsSync(path.join(folder, 'lib'))], [null, [], false]);
    t.deepEqual(await onBareDebian(t, folder, 'mkdir /empty; cp /work/bin/solve /empty; chroot /empty /solve'), {
      exitCode: 0,
      output: '1 2 3',
    });
    t.true(listFiles(folder).includes('share/licenses/libopenblas-pthread-dev/copyright'));
  });
}

test('a self-contained program from a newer system runs on an older one, where a bundled one that is left as it was linked cannot', async (t) => {
  const bundled = await inImage(t, 'trixie', SOLVE, ['package', '--glibc-max', '2.41']);
  t.true(bundled.distributions.includes('Debian 13') && !bundled.distributions.includes('Debian 12'));
  t.regex(
    (await onBareDebian(t, bundled.folder, THROUGH_LINK)).output,
    new RegExp(`GLIBC_${bundled.glibc}' not found`),
  );

  const contained = await inImage(t, 'trixie', SOLVE, ['ci', '--mode', 'self-contained']);
  t.deepEqual(await onBareDebian(t, contained.folder, THROUGH_LINK), { exitCode: 0, output: '1 2 3' });
});

const POISSON = ['ci', '--ranks=2', '--threads=1', '--emulation=off', '--bundle-mpi'];
const TWO_RANKS = 'cd /work; bin/mpiexec -n 2 bin/poisson';

for (const [release, mode] of [
  ['bookworm', 'bundled'],
  ['trixie', 'self-contained'],
]) {
  test.serial(`with Open MPI bundled from ${release}, two ranks run on a system with no MPI`, async (t) => {
    const { folder, mpi, testsPassed } = await inImage(t, release, 'poisson', [...POISSON, '--mode', mode]);
    t.like({ mpi, testsPassed }, { mpi: { abi: 'openmpi', bundled: true }, testsPassed: 1 });
    t.deepEqual(await onBareDebian(t, folder, TWO_RANKS), { exitCode: 0, output: 'ranks 2, largest error 1.78E-05' });
    t.deepEqual(await onBareDebian(t, folder, '/work/bin/poisson'), {
      exitCode: 0,
      output: 'ranks 1, largest error 1.78E-05',
    });
  });
}

test.serial('with MPICH bundled, two ranks run on a system with no MPI', async (t) => {
  const poisson = project(t, 'poisson');
  const result = await poisson.succeed([...POISSON, '--mpi=mpich', '--mode=self-contained']);
  t.deepEqual(await onBareDebian(t, await unpack(t, poisson, result), TWO_RANKS), {
    exitCode: 0,
    output: 'ranks 2, largest error 1.78E-05',
  });
});

test('by default MPI is left to the site, and its ABI is recorded', async (t) => {
  const poisson = project(t, 'poisson');
  const folder = await unpack(t, poisson, await poisson.succeed(['package', '--tp=px', '--mpi=openmpi']));
  t.notRegex(listFiles(folder).join(), /mpi|open-pal|hwloc/);
  const { mpi } = JSON.parse(fs.readFileSync(path.join(folder, 'manifest.json')));
  t.like(mpi, { abi: 'openmpi', bundled: false });
  t.true(mpi.libraries.includes('libmpi_usempif08.so.40'));
  assertRefused(t, await poisson.json(['package', '--tp=px', '--mode=static']), 2, /uses MPI.*cannot be static/);
});

test('CMake and pkg-config find a packaged library, and the tests use the shared one', async (t) => {
  const geo = project(t, LIBRARY);
  const result = await geo.succeed(['ci']);
  t.regex((await execa('readelf', ['-d', geo.path('fortran-out/release/tests/check')])).stdout, /libgeo\.so/);
  const prefix = await unpack(t, geo, result);
  const cwd = scratch(t);
  writeFiles(cwd, {
    'f.f90': 'use geo\nprint *, area(6, 7)\nend\n',
    'c.c': '#include <geo.h>\n#include <stdio.h>\nint main(void) { printf("%d", area(6, 7)); }\n',
    'CMakeLists.txt': `cmake_minimum_required(VERSION 3.16)\nproject(user C Fortran)\nfind_package(geo 2.0 QUIET)\nif(geo_FOUND)\nmessage(FATAL_ERROR "too new")\nendif()
find_package(geo 1.2 REQUIRED)\nadd_executable(f f.f90)\ntarget_link_libraries(f geo::geo)\nadd_executable(c c.c)\ntarget_link_libraries(c geo::geo_static)\n`,
  });
  await execa('cmake', ['-B', 'build', `-DCMAKE_PREFIX_PATH=${prefix}`], { cwd });
  await execa('cmake', ['--build', 'build'], { cwd });
  const env = { PKG_CONFIG_PATH: path.join(prefix, 'lib/pkgconfig'), LD_LIBRARY_PATH: path.join(prefix, 'lib') };
  await execa('sh', ['-c', 'eval "gfortran f.f90 -o build/p $(pkg-config --cflags --libs geo)"'], { cwd, env });
  for (const program of ['f', 'c', 'p'])
    t.is(tidy((await execa(`build/${program}`, { cwd, env: program === 'p' ? env : {} })).stdout), '42');
  t.is((await execa('pkg-config', ['--modversion', 'geo'], { env })).stdout, '1.4.0');
});

/** A project with a prebuilt library that has no soname, data, a clock and debug information. */
async function awkwardProject(t, name) {
  const awkward = project(
    t,
    {
      'fortran-build.toml':
        'name = "app"\nflags = "-g"\nlink = ["vendor/libv.so"]\ndata = ["tables"]\n[[library]]\nkind = "both"\n',
      'a.f90': moduleWith('a', 'iv()'),
      'main.F90': 'use a\nprint *, a_value(), __DATE__\nend\n',
      'tables/é ü.dat': '1',
      [`tables/${'long'.repeat(40)}.dat`]: '2',
      'vendor/LICENSE': 'terms',
      LICENSE: 'mine',
    },
    { name },
  );
  await execa('gcc', ['-shared', '-fPIC', '-x', 'c', '-', '-o', 'vendor/libv.so'], {
    cwd: awkward.root,
    input: 'int iv_(void) { return 5; }',
  });
  return awkward;
}

test('two builds from different folders, with different clocks and umasks, have the same digests', async (t) => {
  const [one, two] = [await awkwardProject(t, 'one'), await awkwardProject(t, 'deeper/and longer')];
  const env = { SOURCE_DATE_EPOCH: '1700000000' };
  const first = await one.succeed(['package'], { env });
  for (const file of listFiles(two.root)) {
    fs.chmodSync(two.path(file), fs.statSync(two.path(file)).mode & 0o700);
    fs.utimesSync(two.path(file), 5, 5);
  }
  const second = await two.succeed(['package'], { env: { ...env, TZ: 'Asia/Tokyo' } });
  t.deepEqual(second.packages, first.packages);
  t.deepEqual(first.diagnostics, []);

  const folder = await unpack(t, one, first);
  t.is(fs.statSync(path.join(folder, 'bin/main')).mtimeMs, 1700000000e3);
  t.false(listFiles(folder).some((file) => fs.readFileSync(path.join(folder, file)).includes(one.base)));
  fs.rmSync(one.path('vendor'), { recursive: true });
  t.is(tidy((await execa(path.join(folder, 'bin/main'))).stdout), '5 Nov 14 2023');
  for (const file of ['share/app/tables/é ü.dat', 'share/licenses/libv/LICENSE', 'share/licenses/app/LICENSE'])
    t.true(listFiles(folder).includes(file), file);
});

test('the manifest, checksums, SBOM and debug archive describe the package', async (t) => {
  const heat = project(t, 'heat');
  await execa(
    'sh',
    ['-c', 'git init -q && git add . && git -c user.name=test -c user.email=test@localhost commit -qm test'],
    { cwd: heat.root },
  );
  const result = await heat.succeed(['package', '--flags=-g']);
  const folder = await unpack(t, heat, result);
  const manifest = JSON.parse(fs.readFileSync(path.join(folder, 'manifest.json')));
  const commit = (await execa('git', ['rev-parse', 'HEAD'], { cwd: heat.root })).stdout;
  t.like(manifest, {
    schema: 1,
    commit,
    modified: false,
    targets: ['x86-64', 'x86-64-v3', 'x86-64-v4'],
    compiler: { name: 'gfortran' },
  });
  t.true(manifest.flags.includes('-O3') && manifest.flags.includes('-g'));
  t.deepEqual([...manifest.files.map((file) => file.path), 'SHA256SUMS', 'manifest.json'].sort(), listFiles(folder));
  for (const file of manifest.files) t.is(sha256(fs.readFileSync(path.join(folder, file.path))), file.sha256);
  for (const cwd of [folder, heat.path('fortran-out/dist')])
    t.regex((await execa('sha256sum', ['--check', '--strict', 'SHA256SUMS'], { cwd })).stdout, /OK/);

  const { stdout: versions } = await execa(
    'sh',
    ['-c', 'objdump -p bin/* lib/* | grep -o "GLIBC_2[.0-9]*" | sort -V | tail -n 1'],
    { cwd: folder },
  );
  t.is(`GLIBC_${manifest.glibc}`, versions);

  const { Validation, Spec } = createRequire(`${TOOLS}/`)('@cyclonedx/cyclonedx-library');
  const sbom = fs.readFileSync(path.join(folder, 'sbom.cdx.json'), 'utf8');
  t.is(await new Validation.JsonStrictValidator(Spec.Version.v1dot5).validate(sbom), null);
  t.regex(
    JSON.parse(sbom).components.find(({ name }) => name === 'libgfortran5').purl,
    /^pkg:deb\/\w+\/libgfortran5@\d/,
  );

  const lineOfMain = async () =>
    (await execa('gdb', ['-batch', '-ex', 'info line MAIN__', 'bin/heat'], { cwd: folder, all: true, reject: false }))
      .all;
  t.notRegex(await lineOfMain(), /heat\.f90/);
  await execa('tar', ['--strip-components=1', '-xf', heat.path(result.packages[0].companions[0].path)], {
    cwd: folder,
  });
  t.regex(await lineOfMain(), /Line 1 of ".*app\/heat\.f90"/);
});

test('install gives the same files as the archive, and leaves others alone', async (t) => {
  const geo = project(t, LIBRARY);
  const folder = await unpack(t, geo, await geo.succeed(['package']));
  geo.write({ '../prefix/lib/other': 'mine' });
  await geo.succeed(['install', '--prefix', '../prefix']);
  t.deepEqual(listFiles(geo.path('../prefix')), [...listFiles(folder), 'lib/other'].sort());
  t.is(geo.read('../prefix/SHA256SUMS'), fs.readFileSync(path.join(folder, 'SHA256SUMS'), 'utf8'));
});

test('--binary packages what make built, and a library that cannot be found is named', async (t) => {
  const made = project(t, { 'a.f90': moduleWith('a', 9), 'main.f90': mainUsing('a') });
  await execa(
    'sh',
    [
      '-c',
      'mkdir out && gfortran -shared -fPIC a.f90 -o out/liba.so && gfortran main.f90 -Lout -la -Wl,-rpath,$PWD/out -o app',
    ],
    { cwd: made.root },
  );
  const result = await made.succeed(['package', '--binary', 'app']);
  t.like(result, {
    compiled: { length: 0 },
    diagnostics: { length: 1 },
    packages: [{ path: 'fortran-out/dist/app-linux-x86_64.tar.gz' }],
  });
  t.regex(result.diagnostics[0].message, /No licence was found for .*liba\.so/);
  const folder = await unpack(t, made, result);
  made.write({ 'out/liba.so': null });
  t.is(tidy((await execa(path.join(folder, 'bin/app'))).stdout), '9');

  assertRefused(t, await made.json(['package', '--binary', 'app']), 1, /app needs liba\.so, which was not found/);
  assertRefused(t, await made.json(['package', '--binary', 'a.f90']), 2, /a\.f90 is not a 64-bit Linux program/);
});

test('a failure leaves no partial archive, and keeps the previous one', async (t) => {
  const demo = project(t, { 'main.f90': 'print *, 1\nend\n', 'data/ok': '', '../private': 'secret' });
  await demo.succeed(['package', '--tp=px']);
  const snapshot = () =>
    listFiles(demo.path('fortran-out/dist')).map((file) => [
      file,
      sha256(fs.readFileSync(demo.path('fortran-out/dist', file))),
    ]);
  const before = snapshot();
  const refused = async (toml, ...expected) => {
    demo.write({ 'fortran-build.toml': toml, 'main.f90': 'print *, 2\nend\n' });
    assertRefused(t, await demo.json(['package', '--tp=px']), ...expected);
    t.deepEqual(snapshot(), before);
  };
  await refused(
    'glibc-max = "2.17"',
    1,
    /needs glibc 2\.\d+, and glibc-max is 2\.17[^]*lib\/libgfortran\.so\.5 needs 2\./,
  );
  await refused('glibc-max = 2.30', 2, /in quotes/);
  await refused('data = ["../private"]', 2, /"\.\.\/private" is outside the project/, {
    file: 'fortran-build.toml',
    line: 1,
  });
  await refused('data = ["absent"]', 2, /"absent" matches no file/);
  fs.symlinkSync('../../private', demo.path('data/link'));
  await refused('data = ["data"]', 2, /data\/link leads out of the project/);
  fs.symlinkSync('..', demo.path('up'));
  await refused('data = ["up/private"]', 2, /up\/private leads out of the project/);
});

test('a test that fails only with the packaged libraries stops the release', async (t) => {
  const demo = project(t, {
    'main.f90': 'print *, 1\nend\n',
    'test/where.f90':
      'call execute_command_line("! grep -q /trial/.*libgfortran /proc/$PPID/maps", exitstat=n)\nif (n /= 0) error stop\nend\n',
  });
  assertRefused(
    t,
    await demo.json(['ci', '--tp=px']),
    1,
    /where \[x86-64\] passed as built, but not with the packaged libraries/,
    { file: 'test/where.f90' },
  );
  t.false(fs.existsSync(demo.path('fortran-out/dist')));
});

test('each linked dependency is in the bill of materials with its version and licence, and one for tests is not', async (t) => {
  const other = (folder, name, lines) => ({
    [`${folder}/fpm.toml`]: `name = "${name}"\n${lines}`,
    [`${folder}/src/${name}.f90`]: moduleWith(name, 1),
    [`${folder}/LICENSE`]: `The terms of ${name}`,
  });
  const demo = project(t, {
    ...other('../sums', 'sums', 'version = "1.2.3"\nlicense = "MIT"'),
    ...other('../checks', 'checks', ''),
    ...other('vendor/grid', 'grid', 'version = "0.4.0"'),
    'fortran-build.toml': 'dependencies.sums.path = "../sums"\ndev-dependencies.checks.path = "../checks"',
    'main.f90': 'use sums\nuse grid\nprint *, sums_value(), grid_value()\nend\n',
    'test/check.f90': mainUsing('checks'),
  });
  const folder = await unpack(t, demo, await demo.succeed(['package', '--tp=x86-64']));
  const { components } = JSON.parse(fs.readFileSync(`${folder}/sbom.cdx.json`));
  t.deepEqual(
    components.filter(({ version, licenses }) => !version || !licenses),
    [],
  );
  const described = components.map(({ name, version, licenses }) => `${name} ${version} ${licenses[0].license.name}`);
  t.deepEqual(described.filter((each) => /^(sums|grid|checks)/.test(each)).sort(), [
    'grid 0.4.0 See share/licenses/grid',
    'sums 1.2.3 MIT',
  ]);
  for (const name of ['sums', 'grid'])
    t.is(fs.readFileSync(`${folder}/share/licenses/${name}/LICENSE`, 'utf8'), `The terms of ${name}`);
});

test('a commit that git will not tell is a warning that says why', async (t) => {
  const demo = project(t, { 'main.f90': 'end\n' });
  await demo.sh('git init -q; git add .; git -c user.name=T -c user.email=t@example.org commit -qm one');
  const env = { GIT_CONFIG_NOSYSTEM: '1', GIT_CONFIG_GLOBAL: '/dev/null', GIT_TEST_ASSUME_DIFFERENT_OWNER: '1' };
  const { diagnostics } = await demo.succeed(['package', '--tp=x86-64'], { env });
  t.regex(diagnostics[0].message, /has no commit, because git says .*dubious ownership.*safe.directory/);
});
