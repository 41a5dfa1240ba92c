import test from 'ava';
import { assertRefused, DRIVERS, project, tidy } from '../helpers.js';

const COMPILERS = ['gfortran', 'flang'];

async function outputOf(t, demo, script, compiler = 'gfortran') {
  const result = await demo.sh(script, { FORTRAN_BUILD_COMPILER: compiler });
  t.is(result.exitCode, 0, result.all);
  return tidy(result.stdout);
}

/** Only `history` must keep its values. */
const LOCALS = {
  'kinds.f90':
    'module kinds\ntype tally\ninteger :: n = 0\nend type\ntype bag\nreal, allocatable :: v(:)\nend type\nend\n',
  'main.f90': `call step(1)
call clobber
call step(2)
end
subroutine step(k)
  use kinds
  integer history(40)
  real, allocatable :: work(:)
  type(tally) fresh
  type(bag) held
  allocate (work(k), held%v(k))
  fresh%n = fresh%n + 1
  if (k == 1) history = 0
  history = history + k
  print *, size(work), fresh%n, history(40)
end
subroutine clobber
  integer, volatile :: junk(500)
  junk = -1
end
`,
};
const SAVED = '1 1 1 2 1 3';

for (const compiler of COMPILERS)
  test(`saving locals spares allocatables and default values, under ${compiler}`, async (t) => {
    const demo = project(t, LOCALS);
    t.is(await outputOf(t, demo, 'pgfortran -Msave kinds.f90 main.f90 -o p; ./p', compiler), SAVED);
    for (const options of [['--dialect', 'cvf'], ['--flags=-Msave']]) {
      await demo.build('--compiler', compiler, ...options);
      t.is(await demo.output(), SAVED, options.join(' '));
    }
  });

test("so do Intel's driver and Visual Studio's projects", async (t) => {
  const files = Object.keys(LOCALS);
  const demo = project(t, {
    ...LOCALS,
    'main.vfproj': `<VisualStudioProject><Configurations><Configuration Name="Release|x64"/></Configurations><Files>${files.map((file) => `<File RelativePath="${file}"/>`).join('')}</Files></VisualStudioProject>`,
    'main.dsp': `# Microsoft Developer Studio Project File - Name="main" - Package Owner=<4>\n# TARGTYPE "Win32 (x86) Console Application" 0x0103\n# Begin Target\n# Name "main - Win32 Release"\n${files.map((file) => `# Begin Source File\nSOURCE=.\\${file}\n# End Source File\n`).join('')}# End Target\n`,
  });
  for (const options of ['', '-save'])
    t.is(
      await outputOf(t, demo, `node ${DRIVERS}/../run-driver.cjs ifort ${options} kinds.f90 main.f90 -o p; ./p`),
      SAVED,
      options,
    );
  for (const file of ['main.vfproj', 'main.dsp']) {
    await demo.build(file);
    t.is(await demo.output(), SAVED, file);
  }
});

const BYTES = {
  'swapped.f90': `subroutine swapped(given)
  integer given(4)
  open (1, file='own', access='stream')
  open (2, file='stated', access='stream', convert='little_endian')
  write (1) 1
  write (2) 1
  write (given(1)) 1
  write (given(2)) 1
  write (given(3), rec=2) 1
  write (given(4)) 1
  write (30) 1
end
`,
  'plain.f90': `subroutine plain(given)
  integer given(4)
  given = [11, 12, 13, 0]
  open (10, file='plain', access='stream', status='replace')
  write (10) 1
  open (11, file='stream', access='stream', status='replace')
  open (12, file='records', form='unformatted', status='replace')
  open (13, file='direct', access='direct', recl=4, status='replace')
  open (newunit=given(4), file='new', access='stream', status='replace')
end
`,
  'main.f90': 'integer given(4)\ncall plain(given)\ncall swapped(given)\nend\n',
};
const [BIG, LITTLE, RECORD] = ['00000001', '01000000', '000000040000000100000004'];
const WRITTEN = {
  own: BIG,
  stated: LITTLE,
  plain: LITTLE,
  stream: BIG,
  records: RECORD,
  direct: `00000000${BIG}`,
  new: BIG,
  'fort.30': RECORD,
};

for (const compiler of COMPILERS)
  for (const main of ['', '-byteswapio'])
    test(`-byteswapio acts on its own file, with a main program built by "pgfortran ${main}" over ${compiler}`, async (t) => {
      const build = `pgfortran -c plain.f90; pgfortran -byteswapio -c swapped.f90; pgfortran ${main} main.f90 plain.o swapped.o`;
      const dump = `for f in ${Object.keys(WRITTEN).join(' ')}; do od -An -tx1 $f | tr -d ' '; done`;
      t.is(
        await outputOf(t, project(t, BYTES), `${build}; ./a.out; ${dump}`, compiler),
        Object.values(WRITTEN).join(' '),
      );
    });

test('a rewritten program with no heading may start with a directive', async (t) => {
  const demo = project(t, { 'p.f90': '!$omp parallel do\ndo i = 11, 14\nwrite (i) i\nend do\nend\n' });
  t.is(await outputOf(t, demo, 'pgfortran -mp -byteswapio p.f90; ./a.out; od -An -tx1 -j4 -N4 fort.12'), '00 00 00 0c');
});

test("PAUSE waits for Enter in the drivers' programs, and goes on at the end of the input", async (t) => {
  const demo = project(t, { 'p.f90': "pause 'one'\nread *, n\npause\nprint *, n\nend\n" });
  t.regex(await outputOf(t, demo, 'pgfortran p.f90; printf "\\n5\\n" | ./a.out'), /^one PAUSE.* 5$/);
});

for (const compiler of COMPILERS)
  test(`CLOSE does not delete a file that was opened READONLY, under ${compiler}`, async (t) => {
    const demo = project(t, {
      kept: 'data',
      'p.f90': "open (1, file='kept', readonly)\nclose (1, status='delete', iostat=n)\nend\n",
    });
    t.is(await outputOf(t, demo, 'pgfortran p.f90; ./a.out; cat kept', compiler), 'data');
  });

test('a doubtful line width is an error, and either flag settles it', async (t) => {
  const demo = project(t, { 'main.f': `      N = 3${' '.repeat(61)}*2\n      PRINT *, N\n      END\n` });
  assertRefused(t, await demo.json(['build']), 1, /-ffixed-line-length-132.*-ffixed-line-length-72/, {
    file: 'main.f',
    line: 1,
  });
  for (const [width, printed] of [
    [72, '3'],
    [132, '6'],
  ]) {
    await demo.build(`--flags=-ffixed-line-length-${width}`);
    t.is(await demo.output(), printed);
  }
});

test('a source is translated again when a module changes that it reaches through another', async (t) => {
  const base = (type) => `module base\n${type} flag\nend\n`;
  const demo = project(t, {
    'base.f90': base('logical'),
    'middle.f90': 'module middle\nuse base, value => flag\nend\n',
    'main.f90': 'use middle\nvalue = .true.\nprint *, value\nend\n',
  });
  for (const [type, printed] of [
    ['logical', 'T'],
    ['integer', '-1'],
    ['logical', 'T'],
  ]) {
    demo.write({ 'base.f90': base(type) });
    await demo.build();
    t.is(await demo.output(), printed);
  }
});

test('of two modules with one name, each source is translated with the one that it is built with', async (t) => {
  const files = (folder, type) => ({
    [`${folder}/m.f90`]: `module m\n${type} flag\nend\n`,
    [`${folder}/${folder}.f90`]: 'use m\nflag = .true.\nprint *, flag\nend\n',
  });
  const demo = project(t, { ...files('one', 'integer'), ...files('two', 'logical') });
  await demo.build();
  t.deepEqual([await demo.output('one'), await demo.output('two')], ['-1', 'T']);
});

test("a program's own .AND. holds in every dialect, beside the bitwise one", async (t) => {
  const demo = project(t, {
    'm.f90':
      'module m\ninterface operator(.and.)\nmodule procedure f\nend interface\ncontains\ninteger function f(i, j)\nintent(in) i, j\nf = i + j\nend\nend\n',
    'main.f90':
      'use m\ninteger(8) k\ni = 6\nk = 2_8**40\nprint *, i .and. 3, i .or. 1, k .or. i, .not. i, i .neqv. 5, i .eqv. 5\nend\n',
  });
  const printed = '9 7 1099511627782 -7 3 -4';
  for (const dialect of ['auto', 'cvf']) {
    await demo.build('--dialect', dialect);
    t.is(await demo.output(), printed, dialect);
    t.is(await outputOf(t, demo, `pgfortran --dialect=${dialect} m.f90 main.f90; ./a.out`), printed, dialect);
  }
});
