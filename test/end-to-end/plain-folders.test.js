import test from 'ava';
import { assertRefused, mainUsing, moduleWith, project, tidy } from '../helpers.js';

const MAIN = 'print *, 1\nend\n';
const warningsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'warning');
const errorsOf = ({ diagnostics }) => diagnostics.filter(({ severity }) => severity === 'error');

const UNUSED = {
  'a missing module': ['extra.f90', moduleWith('extra', 1, 'use turbo'), /Module "turbo" is not defined/],
  'a missing header': ['extra.F90', `#include "turbo.h"\n${moduleWith('extra', 1)}`, /"turbo.h" was not found/],
  'a missing include': [
    'extra.f',
    "      subroutine extra\n      include 'turbo.inc'\n      end\n",
    /"turbo.inc" was not found/,
  ],
  'an error in Fortran': ['extra.f90', 'subroutine extra\nx = = 1\nend\n', /extra.f90:2/],
  'an error in C': ['extra.c', '#include <turbo.h>\nint extra(void) { return 1; }\n', /"turbo.h" was not found/],
  'an error in a template': ['extra.fypp', 'module extra\n#:stop "no"\nend\n', /extra.fypp:2/],
  'no END, as a fragment has': ['extra.f90', 'integer, parameter :: n = 1\n', /end of file/],
};

for (const [title, [file, text, cause]] of Object.entries(UNUSED)) {
  test(`an unused source with ${title} is left out with one warning`, async (t) => {
    const demo = project(t, { 'main.f90': MAIN, [file]: text });
    const result = await demo.build('--tp', 'x86-64,x86-64-v3');
    t.like(result.diagnostics, [{ file, severity: 'warning' }]);
    t.is(result.diagnostics.length, 1, result.stderr);
    t.regex(result.diagnostics[0].message, cause);
    t.is(await demo.output(), '1');
  });
}

const BAD = 'x = = 1';
const NEEDED = {
  'through a chain of modules': {
    'main.f90': mainUsing('a'),
    'a.f90': moduleWith('a', 1, 'use b'),
    'bad.f90': `module b\n${BAD}\nend\n`,
  },
  'by a call': { 'main.f90': 'call work\nend\n', 'bad.f90': `subroutine work\n${BAD}\nend\n` },
  'by an ENTRY': { 'main.f90': 'call side\nend\n', 'bad.f90': `subroutine work\nentry side\n${BAD}\nend\n` },
  'by a binding label': {
    'main.f90': "interface\nsubroutine w() bind(c, name='Work')\nend\nend interface\ncall w\nend\n",
    'bad.f90': `module m\ncontains\nsubroutine v() bind(c, name='Work')\n${BAD}\nend subroutine\nend\n`,
  },
  'though another file has the routine': {
    'main.f90': 'call work\nend\n',
    'bad.f90': `subroutine work\n${BAD}\nend\n`,
    'far/work.f90': 'subroutine work\nend\n',
  },
  'though BLAS has the routine': {
    'main.f90': 'print *, sdot(1, 1., 1, 1., 1)\nend\n',
    'bad.f90': `function sdot(n, x, i, y, j)\n${BAD}\nend\n`,
  },
  "as a library's callback": {
    'main.f90': 'call dgesv(-1, 1, a, 1, i, b, 1, k)\nend\n',
    'bad.f90': `subroutine xerbla(name, info)\n${BAD}\nend\n`,
  },
  'as BLOCK DATA': {
    'main.f90': 'common /c/ n\nprint *, n\nend\n',
    'bad.f90': `block data\n${BAD}\ncommon /c/ n\ndata n/1/\nend\n`,
  },
  'as a submodule': {
    'main.f90': 'use m\ncall w\nend\n',
    'm.f90': 'module m\ninterface\nmodule subroutine w\nend\nend interface\nend\n',
    'bad.f90': `submodule (m) s\n${BAD}\nend\n`,
  },
  'as a program': { 'main.f90': MAIN, 'bad.f90': `program bad\n${BAD}\n` },
  'as a test': { 'main.f90': MAIN, 'test/bad.f90': `${BAD}\nend\n` },
  'as a test whose body is in a missing header': { 'main.f90': MAIN, 'test/bad.f90': '#include "body.inc"\n' },
  'as a test that cannot be expanded': { 'main.f90': MAIN, 'test/bad.fypp': 'module m\nend\n$:main_program()\n' },
  "as a library's own": { 'a.f90': moduleWith('a', 1), 'test/t.f90': MAIN, 'bad.f90': `module b\n${BAD}\nend\n` },
  'as a listed source': {
    'main.f90': MAIN,
    'bad.f90': `module b\n${BAD}\nend\n`,
    'fortran-build.toml': '[[program]]\nmain = "main.f90"\nsources = ["bad.f90"]\n',
  },
};

for (const [title, files] of Object.entries(NEEDED)) {
  test(`a broken source that is needed ${title} fails the build`, async (t) => {
    const result = await project(t, files).json(['build']);
    t.is(result.exitCode, 1, result.stderr);
    t.regex(errorsOf(result)[0].file, /bad\.f(90|ypp)$/);
    t.notRegex(result.stderr, /left out/);
  });
}

test("a module that cannot be preprocessed is not replaced by another folder's", async (t) => {
  const demo = project(t, {
    'main.f90': mainUsing('a'),
    'a.F90': `#include "gone.h"\n${moduleWith('a', 1)}`,
    'far/a.f90': moduleWith('a', 2),
  });
  assertRefused(t, await demo.json(['build']), 1, /"gone.h" was not found/, { file: 'a.F90', line: 1 });
});

test('one cause gives one error, however many files and programs it concerns', async (t) => {
  const many = (text) => Object.fromEntries(Array.from({ length: 30 }, (_, n) => [`p${n}.F90`, text]));
  for (const [text, message] of [
    ['use gone\nend\n', /Module "gone" is not defined.*29 more files have this error/],
    ['#include "gone.h"\nend\n', /"gone.h" was not found.*29 more files have this error/],
    ['call gone\nend\n', /"gone" is not defined/],
  ])
    assertRefused(t, await project(t, many(text)).json(['build', '--profile', 'debug']), 1, message);
  const errors = errorsOf(await project(t, many(`${BAD}\nend\n`)).json(['build']));
  t.is(errors.length, 11);
  t.regex(errors.at(-1).message, /^20 more files fail to compile/);

  const rivals = {
    'x/s.f90': 'subroutine stamp\nend\n',
    'y/s.f90': 'subroutine stamp\nend\n',
    ...many('call stamp\nend\n'),
  };
  assertRefused(
    t,
    await project(t, rivals).json(['build']),
    1,
    /"stamp" is defined more than once, in x\/s.f90 and y\/s.f90/,
  );
});

test('a missing header or module names the file that it is made from', async (t) => {
  for (const [text, pattern] of [
    ['#include "config.h"\nend\n', 'config.h.in'],
    ["include 'sizes.inc'\nend\n", 'sizes.inc.cmake'],
    ['use version\nend\n', 'version.f90.in'],
  ]) {
    const demo = project(t, { 'main.F90': text, [`src/${pattern}`]: '' });
    assertRefused(t, await demo.json(['build']), 1, new RegExp(`but src/${pattern} is there to make it from`), {
      line: 1,
    });
  }
});

for (const [title, folder, marks] of [
  ['A git submodule', 'sizes', { '.gitmodules': '[submodule "s"]\r\n\tpath = sizes\r\n' }],
  ['A vendored project', 'third_party/sizes', { 'third_party/sizes/LICENSE': '' }],
]) {
  test(`${title} gives its modules, and not its programs and tests`, async (t) => {
    const demo = project(t, {
      ...marks,
      'main.f90': mainUsing('sizes'),
      [`${folder}/src/sizes.f90`]: moduleWith('sizes', 4),
      [`${folder}/src/optional.f90`]: moduleWith('optional', 4, 'use turbo'),
      [`${folder}/app/tool.f90`]: MAIN,
      [`${folder}/test/check.f90`]: 'use framework\nend\n',
    });
    const result = await demo.build();
    t.deepEqual([result.outputs.map(({ name }) => name), result.diagnostics, await demo.output()], [['main'], [], '4']);
    t.regex(result.notes.join(), /is another project, so its programs, tests and examples are left out \(2 files\)/);
    demo.write({ 'fortran-build.toml': `[[program]]\nmain = "${folder}/app/tool.f90"\n` });
    t.deepEqual(
      (await demo.build()).outputs.map(({ name }) => name),
      ['tool', 'main'],
    );
  });
}

test('a folder called "external" with no sign of a project is the user\'s own', async (t) => {
  const demo = project(t, { 'main.f90': MAIN, 'external/flow/solver.f90': MAIN });
  t.is((await demo.build()).outputs.length, 2);
});

test('compiled code that is in no output is named, and the setting in the note ships it', async (t) => {
  const demo = project(t, {
    'main.f90': mainUsing('a'),
    'a.f90': moduleWith('a', 1),
    'spare.f90': moduleWith('spare', 2),
  });
  t.regex((await demo.build()).notes.join(), /No output has the code of spare.f90\. .*\[\[library\]\]/);
  demo.write({ 'fortran-build.toml': '[[library]]\n' });
  const result = await demo.build();
  t.notRegex(result.notes.join(), /No output/);
  t.is(result.outputs[0].kind, 'static-library');
});

test('a bare name in "exclude" matches at any depth, and ./ keeps it to the top', async (t) => {
  const demo = project(t, {
    'main.f90': MAIN,
    'draft.f90': MAIN,
    'a/b/draft.f90': MAIN,
    'fortran-build.toml': 'exclude = ["draft.f90"]',
  });
  t.is((await demo.build()).outputs.length, 1);
  demo.write({ 'fortran-build.toml': 'exclude = ["./draft.f90"]' });
  t.is((await demo.build()).outputs.length, 2);
});

test('programs that differ only in their suffix are told apart by it', async (t) => {
  const demo = project(t, {
    'a/demo.f': '      print *, 1\n      end\n',
    'a/demo.f90': 'print *, 2\nend\n',
    'b/demo.f90': MAIN,
    'c/x.f90': MAIN,
    'c/x.F90': MAIN,
  });
  t.deepEqual(
    (await demo.build()).outputs.map(({ name }) => name),
    ['a-demo-f', 'a-demo-f90', 'b-demo', 'x-F90', 'x-f90'],
  );
  t.deepEqual([await demo.output('a-demo-f'), await demo.output('a-demo-f90')], ['1', '2']);
});

test("the project's header is found in angle brackets, but never in place of the system's", async (t) => {
  const demo = project(t, {
    'app/main.F90':
      '#include <size.h>\ninterface\ninteger function twice() bind(c)\nend\nend interface\nprint *, SIZE, twice()\nend\n',
    'c/twice.c':
      '#include <stddef.h>\n#include <sys/types.h>\n#include <size.h>\nint twice(void) { return 2 * SIZE; }\n',
    'h/size.h': '#define SIZE 3\n',
    'h/stddef.h': '#error for another compiler\n',
    'h/sys/types.h': '#error for another system\n',
  });
  await demo.build();
  t.is(await demo.output(), '3 6');
  demo.write({ 'h/size.h': '#define SIZE 4\n' });
  await demo.build();
  t.is(await demo.output(), '4 8');
});

const TEMPLATES = {
  'include/kinds.fypp': '#:mute\n#:set KINDS = [4, 8]\n#:endmute\n',
  'src/widths.fypp':
    '#:include "kinds.fypp"\nmodule widths\n#:for k in KINDS\ninteger, parameter :: w${k}$ = ${k * SCALE}$\n#:endfor\nend module\n',
  'src/main.f90': 'use widths\nprint *, w4, w8\nend\n',
  'fortran-build.toml': 'defines = ["SCALE=2", "OTHER=a b"]\n',
};

for (const compiler of ['gfortran', 'flang']) {
  test(`${compiler}: a template is expanded with its includes and macros, and only when one of those changes`, async (t) => {
    const demo = project(t, TEMPLATES);
    const expands = async (...args) =>
      (await demo.build('--compiler', compiler, ...args)).stderr.includes('expand src/widths.fypp');
    t.deepEqual([await expands(), await demo.output()], [true, '8 16']);
    t.false(await expands('--flags=-DUNRELATED'));
    t.deepEqual([await expands('--flags=-DSCALE=3'), await demo.output()], [true, '12 24']);
    demo.write({ 'include/kinds.fypp': '#:set KINDS = [4, 8]\n#:set SCALE = 5\n' });
    t.deepEqual([await expands(), await demo.output()], [true, '20 40']);
  });
}

test("errors of fypp, of the preprocessor and of the compiler are at the template's lines", async (t) => {
  const head = '#:for n in [1, 2, 3]\nprint *, ${n}$\n#:endfor\n';
  for (const [line, message] of [
    ['print *, ${missing}$', /missing/],
    ['#:include "gone.fypp"', /gone.fypp/],
    ['#include "gone.h"', /"gone.h" was not found/],
    ['use gone', /Module "gone"/],
    ['x = = 1 ! here', /Invalid character|Unclassifiable|Syntax/],
  ]) {
    const result = await project(t, { 'main.fypp': `${head}${line}\nend\n` }).json(['build']);
    assertRefused(t, result, 1, message, { file: 'main.fypp', line: 4 });
    if (line.endsWith('here')) t.regex(result.stderr, /4 \| x = = 1 ! here/);
  }
});

test("a template is left to the user's own step, or to an expansion that is there already", async (t) => {
  const template = 'module a\ninteger, parameter :: n = ${N}$\nend module\n';
  const stepped = project(t, {
    'a.fypp': template,
    'main.f90': 'use a\nprint *, n\nend\n',
    'fortran-build.toml':
      '[[step]]\neach = "a.fypp"\nrun = "fypp -DN=5 a.fypp $(IntDir)b.f90"\noutputs = ["$(IntDir)b.f90"]\n',
  });
  t.deepEqual([(await stepped.build()).diagnostics, await stepped.output()], [[], '5']);
  stepped.write({ 'fortran-build.toml': null, 'made/b.f90': template.replace('${N}$', '6') });
  t.regex((await stepped.build()).notes.join(), /a.fypp is not expanded, because made\/b.f90 is there/);
  t.is(await stepped.output(), '6');
});

const reads = (name) => `open (1, file=${name}, status='old')\nread (1, *) n\nif (n /= 7) error stop\nend\n`;

test('a test finds data beside its source, at the root, or in its working-directory', async (t) => {
  const demo = project(t, {
    'tests/beside.f90': reads("'rows.txt'"),
    'tests/above.f90': reads("'../data/all.txt'"),
    'tests/composed.f90': reads("'case'//'1.dat'"),
    'tests/root.f90': reads("'data/all.txt'"),
    'tests/told.f90': reads("'all.txt'"),
    'tests/rows.txt': '7\n',
    'tests/case1.dat': '7\n',
    'data/all.txt': '7\n',
    'fortran-build.toml': '[[test]]\nname = "told"\nworking-directory = "data"\n',
  });
  const { tests, notes } = await demo.succeed(['test']);
  t.deepEqual(
    tests.map(({ status }) => status),
    Array(5).fill('passed'),
  );
  t.regex(notes.join(), /"above" runs in tests, because it names a file there, and 2 more/);

  demo.write({ 'fortran-build.toml': '[[test]]\nname = "beside"\nworking-directory = "."\n' });
  const [failed] = (await demo.json(['test', '--filter', 'beside'])).tests;
  t.regex(failed.reason, /cannot open tests\/rows.txt .* working-directory = "tests"/);
  for (const folder of ['..', 'gone']) {
    demo.write({ 'fortran-build.toml': `[[test]]\nname = "told"\nworking-directory = "${folder}"\n` });
    assertRefused(t, await demo.json(['test']), 2, /is not a folder in the project/, { file: 'fortran-build.toml' });
  }
});

test("a framework's cases are in the JUnit report, and one that failed fails its run", async (t) => {
  const lines = [
    '# Testing: sums',
    '       ... small [PASSED]',
    '       ... a <b> [FAILED]',
    '  Message: 1 is not 2',
    '       ... later [SKIPPED]',
  ];
  const demo = project(t, { 'test/check.f90': `${lines.map((line) => `write (0, '(a)') '${line}'\n`).join('')}end\n` });
  const { tests, exitCode } = await demo.json(['test']);
  t.is(exitCode, 1);
  t.is(tests[0].reason, 'its case sums.a <b> failed, though its status was 0');
  const query = async (xpath) =>
    tidy((await demo.sh(`xmllint --xpath '${xpath}' fortran-out/reports/junit.xml`)).stdout);
  t.is(await query('concat(/testsuites/@tests, /testsuites/@failures, /testsuites/@skipped)'), '421');
  t.is(await query('string(//testcase[starts-with(@name, "sums.a <b>")]/failure/@message)'), '1 is not 2');
});

test('pFUnit tests that cannot be run are named in a warning, and other .pf files are not', async (t) => {
  const demo = project(t, {
    'main.f90': MAIN,
    'db.pf': 'key value\n',
    'tests/sums.pf': '@test\nsubroutine adds()\nuse funit\nend\n',
  });
  const result = await demo.succeed(['test'], { env: { PFUNIT_DIR: undefined, PFUNIT: undefined } });
  t.like(warningsOf(result), [{ file: 'tests/sums.pf' }]);
  t.regex(warningsOf(result)[0].message, /^The tests here are not run, because pFUnit was not found/);
});

test('ci on a project that has only tests runs them, and warns that there is no package', async (t) => {
  const demo = project(t, { 'test/check.f90': MAIN });
  const { tests, packages, diagnostics } = await demo.succeed(['ci', '--tp', 'x86-64']);
  t.deepEqual([tests.length, packages], [1, []]);
  t.like(diagnostics, [{ severity: 'warning', message: 'No package is made, because the project has only tests.' }]);
  assertRefused(t, await demo.json(['package']), 2, /nothing to package/);
});
