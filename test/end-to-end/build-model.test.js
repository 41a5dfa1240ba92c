import fs from 'node:fs';
import test from 'ava';
import { assertRefused, mainUsing, moduleWith, project } from '../helpers.js';

const member = (name, ...lines) => ['[[project]]', `name = "${name}"`, `folder = "${name}"`, ...lines, ''].join('\n');
const HELPER = (value) => `integer function helper()\nhelper = ${value}\nend\n`;
const CALLER = 'use core\ninteger helper\nprint *, core_value(), helper()\nend\n';

test('each project has its own settings, and sees only what it depends on', async (t) => {
  const projects = (depends) =>
    member('core', 'kind = "static"', 'defines = ["N=1"]', '[project.profiles.debug]', 'flags = "-UN -DN=2"') +
    member('one', 'depends = ["core"]') +
    member('two', depends, 'output = "other"');
  const demo = project(t, {
    'fortran-build.toml': projects('depends = ["core"]'),
    'core/core.F90': moduleWith('core', 'N'),
    'one/main.f90': CALLER,
    'one/deep/helper.f90': HELPER(10),
    'two/main.f90': CALLER,
    'two/deep/helper.f90': HELPER(20),
    'stray.f90': 'not Fortran\n',
  });
  t.deepEqual(
    (await demo.build()).outputs.map(({ name }) => name),
    ['core', 'one', 'other'],
  );
  t.deepEqual([await demo.output('one'), await demo.output('other')], ['1 10', '1 20']);
  t.regex((await demo.cli(['run', 'one', '--profile', 'debug'])).stdout, /2 +10/);

  demo.write({ 'two/deep/helper.f90': null });
  t.regex((await demo.json(['build'])).stderr, /helper/);
  demo.write({ 'fortran-build.toml': projects('') });
  assertRefused(t, await demo.json(['build']), 1, /belongs to the project "core", which "two" does not depend on/);
});

test('events run in order, and a macro stays one argument', async (t) => {
  const demo = project(t, {
    'fortran-build.toml': `pre-build = "./log.sh first"\n${member(
      'a b;c',
      'pre-build = ["./log.sh $(ProjectName) $(Configuration)"]',
      'pre-link = "./log.sh $(TargetPath)"',
      'post-build = [["./log.sh", "$(targetpath)", "$$(date)"]]',
    )}`,
    'log.sh':
      '#!/bin/sh\nfor word; do printf "[%s]" "$word"; done >> log\nif [ -f "$1" ]; then printf built; fi >> log\n',
    'a b;c/main.f90': 'end\n',
  });
  await demo.build();
  const target = '[./fortran-out/release/bin/a b;c]';
  t.is(demo.read('log'), `[first][a b;c][release]${target}${target}[$(date)]built`);
});

const TEMPLATE = (count) => `#:include "kinds.fypp"
module sums
use base
contains
integer function sums_value()
sums_value = base_value()
#:for n in range(${count})
sums_value = sums_value + \${STEP}$
#:endfor
end function
end module
`;

test("a step's Fortran is scanned and compiled, and the step is cached", async (t) => {
  const demo = project(t, {
    'fortran-build.toml':
      '[[step]]\neach = "*.fy"\ninputs = ["my src/kinds.fypp"]\noutputs = ["$(IntDir)$(InputName).f90"]\nrun = "./count.sh $(InputPath) $(IntDir)$(InputName).f90"\n',
    'my src/sums.fy': TEMPLATE(2),
    'my src/kinds.fypp': '#:set STEP = 10\n',
    'base.f90': moduleWith('base', 1),
    'main.f90': mainUsing('sums'),
  });
  demo.write({ 'count.sh': `#!/bin/sh\necho >> '${demo.base}/runs'\nexec fypp "$@"\n` });
  const state = async () => {
    await demo.build();
    return [await demo.output(), fs.readFileSync(`${demo.base}/runs`).length];
  };
  t.deepEqual(await state(), ['21', 1]);
  await demo.succeed(['clean']);
  t.deepEqual(await state(), ['21', 1]);
  demo.write({ 'my src/kinds.fypp': '#:set STEP = 20\n' });
  t.deepEqual(await state(), ['41', 2]);
  demo.write({ 'my src/sums.fy': TEMPLATE(3) });
  t.deepEqual(await state(), ['61', 3]);

  demo.write({ 'fortran-build.toml': demo.read('fortran-build.toml').replace(/inputs.*/, '') });
  assertRefused(t, await demo.json(['build']), 1, /kinds\.fypp/);
});

const BAD = {
  'a cycle': [member('a', 'depends = ["b"]') + member('b', 'depends = ["a"]'), 2, /cycle: a -> b -> a/, 8],
  'an unknown project': [member('a', 'depends = ["c"]'), 2, /no project "c"/, 4],
  'a name twice': [member('a') + member('a'), 2, /Two projects are called "a"/, 5],
  'a file with two settings': [
    member('a') + member('b', 'sources = ["a"]', 'defines = ["X"]'),
    2,
    /different settings/,
    4,
  ],
  'an unknown macro': ['post-build = "echo $(OutDirr)"', 2, /not a build macro.*OutDir/, 1],
  'a failing event': ['pre-link = "false"', 1, /pre-link command exited with status 1/, 1],
  'an output outside': ['[[step]]\nrun = "true"\noutputs = ["../x"]', 2, /outside the project/, 1],
  'an output that is not written': ['[[step]]\nrun = "true"\noutputs = ["x"]', 1, /wrote no x/],
};

for (const [title, [text, status, message, line]] of Object.entries(BAD)) {
  test(`${title} is refused`, async (t) => {
    const demo = project(t, { 'fortran-build.toml': text, 'a/a.f90': 'end\n', 'b/b.f90': 'end\n' });
    assertRefused(t, await demo.json(['build']), status, message, line ? { line } : {});
  });
}
