import fs from 'node:fs';
import test from 'ava';
import { execa } from 'execa';
import { listFiles } from '../../src/support/files.ts';
import { mainUsing, moduleWith, project, THREE } from '../helpers.js';

const BROKEN = 'this is not Fortran\n';
const external = (name, value) => `integer function ${name}()\n  ${name} = ${value}\nend\n`;
const outputsOf = ({ outputs }) => outputs.map(({ kind, name }) => `${kind} ${name}`).sort();

/** Each is a tree, and what its program "main" must print. */
const TREES = {
  'a source folder called build': [{ 'build/a.f90': moduleWith('a', 1), 'main.f90': mainUsing('a') }, '1'],
  'hidden folders and build output': [
    {
      '.old/x.f90': BROKEN,
      'out/CMakeCache.txt': '',
      'out/x.f90': BROKEN,
      'build/gfortran_2A42023B310FA28D/x.f90': BROKEN,
      'main.f90': 'print *, 1\nend\n',
    },
    '1',
  ],
  '.gitignore with no repository': [
    {
      '.gitignore': 'scratch/\n*.f\n',
      'sub/.gitignore': '!kept.f\n',
      'scratch/x.f90': BROKEN,
      'x.f': BROKEN,
      'sub/kept.f': '      function k()\n      k = 4\n      end\n',
      'main.f90': 'print *, k()\nend\n',
    },
    '4',
  ],
  'files that share a name': [
    { 'a/util.f90': external('i1', 1), 'b/util.f90': external('i2', 'i1() + 1'), 'main.f90': 'print *, i2()\nend\n' },
    '2',
  ],
  'an unused source with missing externals': [
    { 'idle.f90': external('i', 'nowhere()'), 'main.f90': 'print *, 1\nend\n' },
    '1',
  ],
  'a submodule chain': [
    {
      'z.f90': 'module m\ninterface\nmodule integer function f()\nend function\nend interface\nend\n',
      'y.f90': 'submodule (m) s\ninteger :: n = 6\nend\n',
      'x.f90': 'submodule (m:s) t\ncontains\nmodule procedure f\nf = n\nend procedure\nend\n',
      'main.f90': 'use m\nprint *, f()\nend\n',
    },
    '6',
  ],
  'an included file with a source suffix': [
    { 'part.f90': 'print *, 3\n', 'main.f90': 'include "part.f90"\nend\n' },
    '3',
  ],
  'a use inside nested includes, off the search path': [
    {
      'z.f90': moduleWith('z', 8),
      'inc/deep/one.h': '#include "two.h"\n',
      'inc/deep/two.h': "include 'three.inc'\n",
      'other/three.inc': 'use z\n',
      'main.F90': '#include "one.h"\nprint *, z_value()\nend\n',
    },
    '8',
  ],
  'a computed include': [{ 'n.h': 'print *, 9\n', 'main.F90': '#define PART "n.h"\n#include PART\nend\n' }, '9'],
  'conditional use in a lower-case file': [
    {
      'z.f90': moduleWith('z', 2),
      'main.f90':
        '#define LEVEL 3\n  #if defined(__GFORTRAN__) && LEVEL * 2 > 5\nuse z\n  #else\nuse absent\n  #endif\nprint *, z_value()\nend\n',
    },
    '2',
  ],
  'the OpenMP sentinel': [
    { 'z.f90': moduleWith('z', 2), 'main.f90': '!$ use z\n!$ use omp_lib\nn = 0\n!$ n = z_value()\nprint *, n\nend\n' },
    '2',
  ],
  'the sentinel without OpenMP': [{ 'main.f90': '!$ use absent\nprint *, 1\nend\n' }, '1'],
  'a module named like an intrinsic one': [
    {
      'z.f90': 'module iso_fortran_env\nuse iso_c_binding\ninteger :: mine = 5\nend\n',
      'main.f90': 'use, non_intrinsic :: iso_fortran_env\nprint *, mine\nend\n',
    },
    '5',
  ],
  'a free-form line past 132 columns': [{ 'main.f90': `print *, ${'1 + '.repeat(99)}1\nend\n` }, '100'],
  'a fixed-form line past 132 columns': [{ 'main.f': `      print *, ${'1 + '.repeat(99)}1\n      end\n` }, '100'],
  'a fixed-form name that crosses column 72': [
    { 'main.f': `      nbeta = 5\n      print *, ${'1 + '.repeat(14)}nbeta\n      end\n` },
    '19',
  ],
  'files as other editors save them': [
    {
      'a b/é.F90': Buffer.from(`\ufeff#include "n.h"\n${moduleWith('a', 'N')}`.replaceAll('\n', '\r\n'), 'utf16le'),
      'a b/n.h': Buffer.from('\ufeff#define N 7', 'utf16le').swap16(),
      'ü.inc': '\ufeffuse a\r\n',
      'main.f90': Buffer.concat([
        Buffer.from('! caf\xe9\r\n', 'latin1'),
        Buffer.from('include "ü.inc"\r\nprint *, a_value()\r\nend'),
      ]),
    },
    '7',
  ],
  'names that look like options or commands': [
    { '-o.f90': external('i', 1), '@x $(y); "z".f90': external('j', 2), 'main.f90': 'print *, i() + j()\nend\n' },
    '3',
  ],
  'C++ with exceptions': [
    {
      'sort.cpp':
        '#include <vector>\n#include <stdexcept>\nextern "C" int icaught_() { try { return std::vector<int>(2).at(5); } catch (std::out_of_range &) { return 11; } }\n',
      'main.f90': 'print *, icaught()\nend\n',
    },
    '11',
  ],
  "a module in another program's file": [
    { 'tool.f90': `${moduleWith('a', 4)}print *, 0\nend\n`, 'main.f90': mainUsing('a') },
    '4',
  ],
  'a superseded copy': [
    { 'src/i.f90': external('i', 1), 'src/deprecated/i.f90': external('i', 2), 'app/main.f90': 'print *, i()\nend\n' },
    '1',
  ],
};

for (const [title, [files, expected]] of Object.entries(TREES)) {
  test(`builds ${title}`, async (t) => {
    const demo = project(t, files, { name: 'mon projet é' });
    const before = listFiles(demo.root);
    t.deepEqual((await demo.build('--tp', 'x86-64,x86-64-v3')).diagnostics, []);
    t.is(await demo.output(), expected);
    t.deepEqual(
      listFiles(demo.root).filter((file) => !file.startsWith('fortran-out/')),
      before,
    );
  });
}

test('git decides what is ignored, and the output folder ignores itself', async (t) => {
  const demo = project(t, {
    '.gitignore': 'gen*\n',
    'gen_tracked.f90': external('i', 2),
    'gen_junk.f90': BROKEN,
    'local.f90': BROKEN,
    'main.f90': 'print *, i()\nend\n',
  });
  const git = (...args) => execa('git', args, { cwd: demo.root });
  await git('init');
  await git('add', '-f', 'gen_tracked.f90', 'main.f90', '.gitignore');
  demo.write({ '.git/info/exclude': 'local.f90\n' });
  await demo.build();
  t.is(await demo.output(), '2');
  t.notRegex((await git('status', '--short')).stdout, /fortran-out/);

  demo.write({ 'gen/inner/main.f90': 'end\n' });
  t.deepEqual((await demo.build('gen/inner')).compiled, ['main.f90']);
});

test('links are followed once, and loops end', async (t) => {
  const demo = project(t, { '../shared/a.f90': moduleWith('a', 1), 'main.f90': mainUsing('a') });
  for (const [target, link] of [
    ['../shared', 'lib'],
    ['.', 'self'],
    ['..', 'up'],
    ['main.f90', 'again.f90'],
    ['nowhere', 'broken.f90'],
  ]) {
    fs.symlinkSync(target, demo.path(link));
  }
  t.deepEqual((await demo.build()).compiled, ['lib/a.f90', 'main.f90']);
});

test('each program gets its own module, external procedure and BLOCK DATA', async (t) => {
  const main = 'use cfg\ncommon /c/ k\nprint *, cfg_value(), iown(), ishared(), k\nend\n';
  const demo = project(t, {
    'one/main.f90': main,
    'one/cfg.f90': moduleWith('cfg', 1),
    'one/own.f90': external('iown', 10),
    'one/data.f90': 'block data\ncommon /c/ k\ndata k /7/\nend\n',
    'two/main.f90': main,
    'two/cfg.f90': moduleWith('cfg', 2),
    'two/own.f90': external('iown', 20),
    'three.f90': `${moduleWith('cfg', 3)}${external('iown', 30)}${main}`,
    'lib/shared.f90': external('ishared', 'iown() + 1'),
  });
  t.deepEqual(outputsOf(await demo.build('--tp', THREE)), ['program one-main', 'program three', 'program two-main']);
  t.deepEqual(await Promise.all(['one-main', 'two-main', 'three'].map((name) => demo.output(name))), [
    '1 10 11 7',
    '2 20 21 0',
    '3 30 31 0',
  ]);
});

test('a tree with only tests becomes a library without their helpers', async (t) => {
  const demo = project(t, {
    'src/a.f90': moduleWith('a', 1),
    'tests/help.f90': moduleWith('help', 2, 'use a'),
    'tests/check.f90': mainUsing('help'),
  });
  t.deepEqual(outputsOf(await demo.build()), ['static-library demo', 'test check']);
  t.deepEqual(listFiles(demo.path('fortran-out/release')), ['include/a.mod', 'lib/libdemo.a', 'tests/check']);
});

test('fortran-build.toml names the outputs and sets the options', async (t) => {
  const demo = project(t, {
    'fortran-build.toml': `name = "pkg"
tp = ["px", "haswell"]
sources = ["src", "app/*.F90", "../extra"]
exclude = ["*_old.f90"]
defines = ["N=1"]
include = ["../headers"]
link = ["lapack", "blas"]

[[program]]
name = "solve"
main = "app/main.F90"

[[test]]
main = "checks/smoke.f90"

[[library]]
name = "core"
kind = "shared"
sources = ["src/wide.f90"]

[[file]]
match = "src/wide.f90"
flags = "-fdefault-real-8"

[profiles.big]
defines = ["EXTRA"]
`,
    '../headers/h.inc': 'integer, parameter :: h = 3\n',
    '../extra/e.f90': external('ie', 4),
    'src/wide.f90': external('iwide', 'kind(1.0)'),
    'src/wide_old.f90': BROKEN,
    'junk/x.f90': BROKEN,
    'checks/smoke.f90': 'end\n',
    'app/main.F90':
      'include "h.inc"\nreal(8) ddot\nprint *, N, h, ie(), iwide(), kind(1.0), nint(ddot(1, [2d0], 1, [3d0], 1))\n#ifdef EXTRA\nprint *, "extra"\n#endif\nend\n',
  });
  const result = await demo.build();
  t.deepEqual(outputsOf(result), ['program solve', 'shared-library core', 'test smoke']);
  t.deepEqual(result.outputs[0].targets, ['x86-64', 'haswell']);
  t.is(await demo.output('solve'), '1 3 4 8 4 6');
  t.regex((await demo.cli(['run', '--profile', 'big', '--tp', 'px'])).stdout, /extra/);
});
