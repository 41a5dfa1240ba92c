import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import { execaSync } from 'execa';
import { assertRefused, mainUsing, moduleWith, project, tidy, writeFiles } from '../helpers.js';

const manifest = (name, ...lines) => [`name = "${name}"`, ...lines, ''].join('\n');
const printing = (text) => `program p\nprint *, ${text}\nend program\n`;
const pathsOf = ({ outputs }) => outputs.map((output) => output.path.replace(/^fortran-out\/\w+\//, '')).sort();

/** A package beside the project whose module gives `value`. */
const library = (name, value, ...lines) => ({
  [`../${name}/fpm.toml`]: manifest(name, ...lines),
  [`../${name}/src/${name}.F90`]: moduleWith(name, value),
});

/** Commits files to a repository beside the project, and returns the commit. */
function commit(demo, name, files, ...after) {
  const cwd = path.join(demo.base, name);
  writeFiles(demo.root, files);
  const git = (...args) =>
    execaSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.org', ...args], { cwd });
  for (const args of [['init', '-b', 'main'], ['add', '-A'], ['commit', '-m', 'Change'], ...after]) git(...args);
  return git('rev-parse', 'HEAD').stdout;
}

const LAYOUT = {
  'fpm.toml': manifest(
    'demo',
    'version = "1.2.0"',
    '[[test]]',
    'name = "reads"',
    'source-dir = "checks"',
    'main = "Reads.f90"',
  ),
  'src/core.f90': moduleWith('core', 3),
  'app/main.f90': mainUsing('core'),
  'app/one/first.f90': mainUsing('local'),
  'app/one/local.f90': moduleWith('local', 1),
  'app/two/second.f90': mainUsing('local'),
  'app/two/local.f90': moduleWith('local', 2),
  'example/first.f90': printing(9),
  'checks/reads.f90':
    "program p\ninteger n\nopen(1, file='data/n', status='old')\nread(1, *) n\nif (n /= 5) error stop\nend\n",
  'data/n': '5\n',
  'doc/broken.f90': 'not Fortran\n',
};

test("fpm's layout gives fpm's programs, and tests run from the root", async (t) => {
  const demo = project(t, LAYOUT);
  // Not every machine can run x86-64-v4, and no emulator does.
  const result = await demo.succeed(['ci', '--tp', 'x86-64,x86-64-v2,x86-64-v3']);
  t.deepEqual(pathsOf(result), ['bin/demo', 'bin/first', 'bin/second', 'examples/first', 'tests/reads']);
  t.deepEqual([await demo.output('demo'), await demo.output('first'), await demo.output('second')], ['3', '1', '2']);
  t.true(result.tests.length >= 3 && result.tests.every(({ status }) => status === 'passed'));
  const listing = (await demo.sh(`tar tzf ${result.packages[0].path}`)).stdout;
  t.regex(listing, /bin\/second/);
  t.notRegex(listing, /examples|libdemo/);
});

test('init converts fpm.toml to a file that builds the same objects', async (t) => {
  const demo = project(t, {
    ...LAYOUT,
    ...library('util', 1),
    'fpm.toml': `${LAYOUT['fpm.toml']}[dependencies]\nutil.path = "../util"\n`,
  });
  const before = await demo.build();
  await demo.succeed(['init']);
  demo.write({ 'fpm.toml': null });
  const after = await demo.build();
  t.deepEqual([pathsOf(after), after.compiled], [pathsOf(before), []]);
});

test('fortran-build.toml adds settings to fpm.toml', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo'),
    'fortran-build.toml': 'defines = ["N=4"]\n[[test]]\nname = "demo-test"\npass = "5"\n',
    'test/main.f90': `#if 1\n${printing('N')}#endif\n`,
  });
  t.like((await demo.json(['test'])).tests[0], { name: 'demo-test', status: 'failed' });
  await demo.succeed(['test', '--flags=-UN -DN=5']);
});

test('the language defaults and the switches for finding programs hold', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo'),
    'app/a.f': 'program a\nn = 1\n!$ n = 2\n!$omp barrier\nprint *, n\nend\n',
  });
  t.regex((await demo.json(['build'])).stderr, /no IMPLICIT type/);
  demo.write({ 'fpm.toml': manifest('demo', 'fortran.implicit-typing = true') });
  await demo.build();
  t.is(await demo.output('a'), '1');
  demo.write({ 'fpm.toml': manifest('demo', 'fortran.implicit-typing = true', 'dependencies.openmp = "*"') });
  await demo.build();
  t.is(await demo.output('a'), '2');
  demo.write({
    'fpm.toml': manifest('demo', 'build.auto-executables = false', 'library.type = ["static", "shared"]'),
    'src/core.f90': moduleWith('core', 1),
  });
  t.deepEqual(pathsOf(await demo.build()), ['lib/libdemo.a', 'lib/libdemo.so']);
});

test('features and profiles choose macros, flags and dependencies', async (t) => {
  const macro = (feature, text) => `${feature}.preprocess.cpp.macros = "${text}"`;
  const demo = project(t, {
    'fpm.toml': manifest(
      'demo',
      'version = "VERSION"',
      '[preprocess.cpp]',
      'macros = ["V={version}"]',
      '[features]',
      macro('base', 'N=1'),
      macro('big.linux', 'N=2'),
      macro('big.windows', 'N=3'),
      'big.gfortran.flags = "-fdefault-integer-8"',
      'more.dependencies.util = { path = "../util", features = ["seven"] }',
      macro('more', 'N=util_value()'),
      '[profiles]',
      'default = ["base"]',
      'large = ["big"]',
    ),
    VERSION: '12\n',
    'app/main.f90': 'program p\n#if !(V == 12)\nbad\n#endif\n#ifdef MORE\nuse util\n#endif\nprint *, N, kind(1)\nend\n',
    ...library('util', 'K', '[features]', macro('seven', 'K=7')),
  });
  const printed = async (...args) => (await demo.cli(['run', ...args])).stdout.trim().replace(/ +/g, ' ');
  t.is(await printed(), '1 4');
  t.is(await printed('--profile', 'large'), '2 8');
  t.is(await printed('--features', 'more', '--flags=-DMORE'), '7 4');
  assertRefused(t, await demo.json(['build', '--features', 'bigg']), 2, /no feature "bigg".*"big"/);
});

test('git dependencies are pinned, work with the repository gone, and can be overridden', async (t) => {
  const demo = project(t, { 'app/main.f90': mainUsing('util') });
  const first = commit(demo, 'util', library('util', 1), ['tag', 'v1']);
  commit(demo, 'util', library('util', 2), ['branch', 'stable']);
  commit(demo, 'util', library('util', 3));
  const built = async (choice, ...args) => {
    demo.write({ 'fpm.toml': manifest('demo', `dependencies.util = { git = "file://${demo.base}/util"${choice} }`) });
    await demo.build(...args);
    return demo.output('demo');
  };
  t.is(await built(', tag = "v1"'), '1');
  t.true(demo.read('fortran-build.lock').includes(first));
  t.is(await built(', branch = "stable"'), '2');
  t.is(await built(`, rev = "${first.slice(0, 9)}"`), '1');
  t.is(await built(''), '3');

  commit(demo, 'util', library('util', 4));
  t.is(await built(''), '3');
  demo.write({ 'fortran-build.lock': null });
  t.is(await built(''), '4');
  demo.write({ 'fortran-out/.dependencies/util/src/util.F90': moduleWith('util', 5) });
  t.is(await built(''), '4');

  fs.renameSync(path.join(demo.base, 'util'), path.join(demo.base, 'moved'));
  await demo.succeed(['clean']);
  t.is(await built(''), '4');
  demo.write({ '../moved/src/util.F90': moduleWith('util', 6) });
  t.is(await built('', '--override', 'util=../moved'), '6');
});

test('dependencies are transitive, keep their own macros, and one for tests may use the project', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest(
      'demo',
      'dependencies.a.path = "../a"',
      '[[test]]',
      'name = "t"',
      '[test.dependencies]',
      'kit.path = "../kit"',
    ),
    'src/core.F90': `#ifdef K\nbad\n#endif\n${moduleWith('core', 'a_value()', 'use a')}`,
    'test/main.f90': 'program p\nuse kit\nif (kit_value() /= 8) error stop\nend\n',
    '../a/fpm.toml': manifest(
      'a',
      'dependencies.b = { path = "../b", preprocess.cpp.macros = ["K=8"] }',
      'dev-dependencies.gone.path = "gone"',
    ),
    '../a/src/a.f90': moduleWith('a', 'b_value()', 'use b'),
    ...library('b', 'K'),
    '../kit/fpm.toml': manifest('kit', 'dependencies.demo.path = "../demo"'),
    '../kit/src/kit.f90': moduleWith('kit', 'core_value()', 'use core'),
  });
  t.like((await demo.succeed(['test'])).tests[0], { name: 't', status: 'passed' });
});

test('the metapackages for system libraries link and run', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest(
      'demo',
      'fortran.implicit-external = true',
      '[dependencies]',
      ...['blas', 'hdf5', 'netcdf', 'mpi'].map((name) => `${name} = "*"`),
    ),
    'app/main.f90':
      "program p\nuse hdf5\nuse netcdf\nuse mpi\ninteger e, f, id\nreal(8), external :: dnrm2\ncall mpi_get_version(e, f, id)\ncall h5open_f(e)\nprint *, e, nf90_create('a.nc', nf90_clobber, id), nint(dnrm2(2, [3d0, 4d0], 1)), f >= 0\nend\n",
  });
  await demo.build();
  t.is(await demo.output('demo', { cwd: demo.base }), '0 0 5 T');
});

test('a manifest with a byte-order mark, CRLF or UTF-16 reads like a clean one', async (t) => {
  const text = '\uFEFFname = "demo"\r\n[[executable]]\r\nname = "größe"\r\n';
  const demo = project(t, { 'app/main.f90': printing(1) });
  for (const encoding of ['utf8', 'utf16le']) {
    demo.write({ 'fpm.toml': Buffer.from(text, encoding) });
    t.deepEqual(pathsOf(await demo.build()), ['bin/größe']);
  }
});

const BAD = {
  'an unknown key': [['[build]', 'auto-test = false'], {}, /"build.auto-test" is not a known key.*auto-tests/, 3],
  'a name that leaves its folder': [['[dependencies]', '"../x".git = "a"'], {}, /no slash/],
  'a URL that is an option': [['dependencies.x.git = "--upload-pack=touch y"'], {}, /URL or path/, 2],
  'a URL that names a helper': [['dependencies.x.git = "ext::touch y"'], {}, /URL or path/, 2],
  'a tag that is an option': [['dependencies.x = { git = "a", tag = "--all" }'], {}, /tag or branch/, 2],
  'two sources': [['dependencies.x = { git = "a", path = "b" }'], {}, /either "path"/],
  'the registry': [['dependencies.x.namespace = "a"'], {}, /registry/],
  'an unknown metapackage': [['dependencies.lapak = "*"'], {}, /not a metapackage/],
  'a cycle': [
    ['dependencies.a.path = "../a"'],
    { ...library('a', 1, 'dependencies.b.path = "../b"'), ...library('b', 1, 'dependencies.a.path = "../a"') },
    /cycle: a -> b -> a/,
  ],
  'conflicting versions': [
    ['dependencies.a.path = "../a"', 'dependencies.b.path = "../b"'],
    {
      ...library('a', 1, 'dependencies.c.path = "../c"'),
      ...library('b', 1, 'dependencies.c = { git = "../c", tag = "v2" }'),
      ...library('c', 1),
    },
    /"c" is wanted as \.\.\/c by \.\.\/a\/fpm.toml:2, and as \.\.\/c v2 by \.\.\/b\/fpm.toml:2/,
  ],
};

for (const [title, [lines, files, message, line]] of Object.entries(BAD)) {
  test(`fpm.toml with ${title} is refused`, async (t) => {
    const demo = project(t, { 'fpm.toml': manifest('demo', ...lines), 'app/main.f90': printing(1), ...files });
    assertRefused(t, await demo.json(['build']), 2, message, line ? { file: 'fpm.toml', line } : {});
  });
}

test('a dependency from git stays in its folder, and runs no commands', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo', 'dependencies.util.git = "../util"'),
    'app/main.f90': mainUsing('util'),
  });
  commit(demo, 'util', { ...library('util', 1), '../util/fortran-build.toml': 'pre-build = "false"\n' });
  await demo.build();
  for (const escape of ['library.source-dir = "../../../app"', 'dependencies.x.path = "/tmp"']) {
    commit(demo, 'util', { ...library('util', 1, escape), 'fortran-build.lock': null });
    assertRefused(t, await demo.json(['build']), 2, /only its own files/);
    demo.write({ 'fortran-build.lock': '' });
  }
});

test("a dependency's unused module is not compiled, but its externals and submodules are", async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo', 'dependencies.lib.path = "../lib"', 'fortran.implicit-external = true'),
    'app/main.f90': 'program p\nuse lib\ncall hello\ncall outer\nend\n',
    '../lib/fpm.toml': manifest('lib'),
    '../lib/src/lib.f90': 'module lib\ninterface\nmodule subroutine hello\nend\nend interface\nend\n',
    '../lib/src/body.f90': 'submodule (lib) body\ncontains\nmodule procedure hello\nprint *, 1\nend\nend\n',
    '../lib/src/outer.f90': 'subroutine outer\nprint *, 2\nend\n',
    '../lib/src/newer.f90': 'module newer\nuse absent\nend\n',
  });
  await demo.build();
  t.is(await demo.output('demo'), '1 2');
});

test('install.module-dir and install.test shape the package', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo', '[install]', 'library = true', 'test = true', 'module-dir = "lib/modules"'),
    'src/core.f90': moduleWith('core', 3),
    'test/check.f90': mainUsing('core'),
  });
  const { packages } = await demo.succeed(['ci', '--tp', 'x86-64']);
  demo.write({
    '../user/main.f90': mainUsing('core'),
    '../user/CMakeLists.txt': `cmake_minimum_required(VERSION 3.20)\nproject(user Fortran)\nfind_package(demo REQUIRED)
      add_executable(user main.f90)\ntarget_link_libraries(user demo::demo)\n`,
  });
  const { all } = await demo.sh(`mkdir ../p; tar xzf ${packages[0].path} -C ../p --strip-components 1; cd ../user
    ls ../p/lib/modules; ../p/test/check
    gfortran main.f90 $(PKG_CONFIG_PATH=../p/lib/pkgconfig pkg-config --cflags --libs demo); ./a.out
    cmake -B b -DCMAKE_PREFIX_PATH=$PWD/../p >log; cmake --build b >log; b/user`);
  t.is(tidy(all), 'core.mod 3 3 3');
});

test('several overrides add up', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo', 'dependencies.one.path = "absent"', 'dependencies.two.path = "absent"'),
    'app/main.f90': 'program p\nuse one\nuse two\nprint *, one_value() + two_value()\nend\n',
    ...library('one', 1),
    ...library('two', 2),
  });
  await demo.build('--override', 'one=../one', '--override', 'two=../two');
  t.is(await demo.output('demo'), '3');
});

test("macros lose one level of quotes, another preprocessor is a warning, and the package's templates are expanded", async (t) => {
  const macros = String.raw`macros = ['A=\"north\"', "B='\"a b\"'", 'C="3"', 'RANK=2']`;
  const demo = project(t, {
    'fpm.toml': manifest('demo', '[preprocess.cpp]', macros, '[preprocess.m4]'),
    'src/sizes.fypp': moduleWith('sizes', '${RANK * 10}$'),
    'app/main.f90': "program p\nuse sizes\nprint *, A, ' ', B, C + 1, sizes_value()\nend program\n",
  });
  t.like((await demo.build()).diagnostics, [{ severity: 'warning', file: 'fpm.toml', line: 4 }]);
  t.is(await demo.output('demo'), 'north a b 4 20');
});

test("errors that come from fpm's strict defaults name the keys, which then lift them", async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo'),
    'src/square.f': 'C     Old.\n      subroutine square(n)\n      n = n*n\n      end\n',
    'src/loose.f90': 'subroutine loose\nk = 1\nend\n',
    'app/main.f90': 'program p\ninteger :: n = 3\ncall square(n)\nprint *, n\nend program\n',
  });
  const keys = (await demo.json(['build'])).notes.join().match(/[\w-]+ = [\w"]+/g);
  t.deepEqual(keys, ['implicit-external = true', 'implicit-typing = true', 'source-form = "default"']);
  demo.write({ 'fpm.toml': manifest('demo', '[fortran]', ...keys) });
  await demo.build();
  t.is(await demo.output('demo'), '9');
});

test('the metapackage stdlib brings test-drive to a project that uses it, and fetches nothing for others', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo', 'dependencies.stdlib = "*"'),
    'app/main.f90': mainUsing('stdlib'),
    ...library('stdlib', 1),
    ...library('testdrive', 2),
  });
  await demo.build('--override', 'stdlib=../stdlib');
  demo.write({ 'app/main.f90': mainUsing('testdrive') });
  await demo.build('--override', 'stdlib=../stdlib,test-drive=../testdrive');
  t.is(await demo.output('demo'), '2');
});

test('of two submodules with the same procedures the first is taken, as from an archive', async (t) => {
  const version = (name, value) => `submodule (m) ${name}\ncontains\nmodule procedure f\nf = ${value}\nend\nend\n`;
  const demo = project(t, {
    'fpm.toml': manifest('demo', 'install.library = true'),
    'src/m.f90': 'module m\ninterface\ninteger module function f()\nend\nend interface\nend\n',
    'src/new.f90': version('new', 1),
    'src/old.f90': version('old', 2),
    'app/main.f90': 'program p\nuse m\nprint *, f()\nend program\n',
  });
  t.like((await demo.build()).diagnostics, [{ severity: 'warning', file: 'src/old.f90' }]);
  t.is(await demo.output('demo'), '1');
});

test("a git dependency's links and submodules are checked out, but no link leads out of it", async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo', 'dependencies.dep.git = "../dep"'),
    'app/main.f90': 'program p\nuse a\nuse b\nuse c\nprint *, a_value(), b_value(), c_value()\nend program\n',
    '../secret.f90': 'not for a dependency\n',
  });
  commit(demo, 'inner', { '../inner/c.f90': moduleWith('c', 3) });
  demo.write({
    '../dep/other/a.f90': moduleWith('a', 1),
    '../dep/more/b.f90': moduleWith('b', 2),
    '../dep/src/keep': '',
  });
  const links = {
    'a.f90': '../hop.f90',
    '../hop.f90': 'other/a.f90',
    folder: '../more',
    'out.f90': `${demo.base}/secret.f90`,
    loop: '.',
  };
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, path.join(demo.base, 'dep/src', name));
  const add = ['-c', 'protocol.file.allow=always', 'submodule', 'add', '../inner', 'src/inner'];
  commit(demo, 'dep', { '../dep/fpm.toml': manifest('dep') }, add, ['commit', '-m', 'Add']);
  const { diagnostics } = await demo.build();
  t.is(await demo.output('demo'), '1 2 3');
  t.deepEqual(
    diagnostics.map(({ message }) => message.split(',')[0]),
    ['src/out.f90 of "dep" is left out'],
  );
});

test('a main function in a comment is no program, and a macro that is given again draws no warning', async (t) => {
  const demo = project(t, {
    'fpm.toml': manifest('demo', 'preprocess.cpp.macros = ["N=1"]'),
    'app/main.f90': printing('N'),
    'app/helper.c': 'int helper(void) { return 1; }\n/*\nint main() {}\n*/\n#if 0\nint main() {}\n#endif\n',
  });
  const result = await demo.build('--flags=-DN=2');
  t.deepEqual([pathsOf(result), result.diagnostics, await demo.output('demo')], [['bin/demo'], [], '2']);
});
