// Windows editors often leave no newline at the end of a file, and the vendors' libraries did not need one.
import fs from 'node:fs';
import test from 'ava';
import { project, tidy } from '../helpers.js';

const ENDINGS = {
  slash: '&grid\r\n n = 3\r\n/',
  one_line: ' &GRID n=3 /',
  blanks: '&grid n = 3\n/  \t',
  return: '&grid n = 3\r\n/\r',
  comment: '&grid n = 3\n/ ! done',
  end_mark: '&grid n = 3\r\n/\x1a',
  second_group: 'A title\n&other m = 1 /\n&grid n = 3 /',
};
const OLD_ENDINGS = { ampersand: '&grid n = 3\n&end', dollar_end: ' $grid n = 3\n $END' };

const SOURCES = {
  'twice.f90': `character(40) name
namelist /grid/ n
call get_command_argument(1, name)
open(10, file=name, status='old')
read(10, nml=grid)
m = n
n = 0
rewind(10)
read(10, nml=grid)
print *, m, n
end
`,
  'consume.f90': `character(200) name
namelist /grid/ n
open(newunit=i, file='once.nml')
read(i, nml=grid)
inquire(i, name=name)
close(i, status='delete')
print *, n, index(name, 'once.nml') > 0
end
`,
  'overwrite.f90': `character(40) name
call get_command_argument(1, name)
open(10, file=name)
write(10, '(a)') 'new'
close(10)
end
`,
};

for (const compiler of ['gfortran', 'flang']) {
  test(`a namelist file needs no final newline with ${compiler}`, async (t) => {
    const endings = { ...ENDINGS, ...(compiler === 'gfortran' && OLD_ENDINGS) };
    const demo = project(t, { ...SOURCES, ...endings, 'once.nml': ENDINGS.slash, cut: '&grid n = 3', date: '1/2/99' });
    await demo.build('--dialect', 'cvf', '--compiler', compiler);
    const run = (command) => demo.sh(`fortran-out/release/bin/${command}`);
    for (const [name, text] of Object.entries(endings)) {
      t.is(tidy((await run(`twice ${name}`)).all), '3 3', name);
      t.is(demo.read(name), text);
    }
    t.true((await run('twice cut')).failed, 'a group that is never closed is still an error');

    t.is(tidy((await run('consume')).all), '3 T');
    t.false(fs.existsSync(demo.path('once.nml')));

    await run('overwrite date');
    t.is(demo.read('date'), 'new\n');
    const { failed } = await run('overwrite slash');
    t.is(demo.read('slash'), failed ? ENDINGS.slash : 'new\n', 'what is written is never lost unseen');
  });
}
