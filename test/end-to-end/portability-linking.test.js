import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import test from 'ava';
import { assertRefused, project, THREE, tidy } from '../helpers.js';

// One cache for all, so that the runtime is not compiled for each test.
const cache = fs.mkdtempSync(path.join(os.tmpdir(), 'fortran-build-test-'));
test.after.always(() => fs.rmSync(cache, { recursive: true, force: true }));

const WITH_MODULE = "use dfport\nprint *, long(7_2), rindex('abab', 'ab')\nend\n";
const WITH_NO_MODULE = "integer rindex\nprint *, inmax(), rindex('abab', 'ab')\nend\n";
const OWN_INMAX = 'integer function inmax()\n  inmax = 12\nend\n';
const HANDING_ON =
  "module tools\n  use dfport\ncontains\n  integer function last()\n    last = rindex('aa', 'a')\n  end function\nend\n";
const USING_TOOLS = 'use tools\nprint *, last(), long(7_2), inmax()\nend\n';

async function printed(t, demo, script) {
  const { exitCode, stdout, all } = await demo.sh(script);
  t.is(exitCode, 0, all);
  return tidy(stdout);
}

test.serial('only the parts that a program needs are built, and only once', async (t) => {
  const demo = project(t, { 'main.f90': 'print *, 1\nend\n' }, { cache });
  const built = async () =>
    [...(await demo.cli(['build'])).all.matchAll(/runtime's (\S+)/g)].map(([, name]) => name).sort();
  t.deepEqual(await built(), []);
  demo.write({ 'main.f90': WITH_NO_MODULE });
  t.deepEqual(await built(), ['port_numbers.c', 'port_support.c']);
  t.is(await demo.output(), '2147483647 3');
  demo.write({ 'main.f90': WITH_MODULE });
  t.true((await built()).includes('dfport.f90'));
  await demo.build('--flags=-fdefault-integer-8', '--tp', THREE);
  t.is(await demo.output(), '7 3');
  t.deepEqual(await built(), []);
});

test("a project's own module and routines win", async (t) => {
  const demo = project(
    t,
    {
      'dflib.f90': 'module dflib\n  integer :: sleepqq = 5\nend\n',
      'own.f90': `${OWN_INMAX}integer function long(i)\n  integer(2) i\n  long = 2 * i\nend\n`,
      'main.f90': 'use dflib\nuse dfport\nprint *, sleepqq, inmax(), long(7_2), short(3)\nend\n',
      'plain.f90': 'common /flmin/ k\nk = 4\nprint *, inmax(), k, flmax() > 1e38\nend\n',
    },
    { cache },
  );
  await demo.build();
  t.is(await demo.output(), '5 12 14 3');
  t.is(await demo.output('plain'), '12 4 T');
});

test("a test calls its shared library's own routine", async (t) => {
  const demo = project(
    t,
    {
      'fortran-build.toml': '[[library]]\nname = "own"\nkind = "shared"\n',
      'src/own.f90': OWN_INMAX,
      'test/check.f90': 'if (inmax() /= 12 .or. flmax() < 1e38) error stop\nend\n',
    },
    { cache },
  );
  t.true((await demo.succeed(['test'])).ok);
});

for (const [compiler, kind] of [
  ['gfortran', 'static'],
  ['gfortran', 'shared'],
  ['flang-new-19', 'static'],
]) {
  test(`a ${kind} library that hands on DFPORT serves plain ${compiler}`, async (t) => {
    const manifest = `[[library]]\nname = "tools"\nkind = "${kind}"\n`;
    const demo = project(t, { 'fortran-build.toml': manifest, 'src/tools.f90': HANDING_ON }, { cache });
    await demo.build('--compiler', compiler);
    demo.write({ 'user.f90': USING_TOOLS });
    const out = demo.path('fortran-out/release');
    const script = `${compiler} user.f90 -I${out}/include -L${out}/lib -ltools && LD_LIBRARY_PATH=${out}/lib ./a.out`;
    t.is(await printed(t, demo, script), '2 7 2147483647');
  });
}

test('a routine that needs its interface says which module has it', async (t) => {
  const demo = project(t, { 'main.f90': 'call getdat(i, j, k)\nend\n' }, { cache });
  assertRefused(t, await demo.json(['build']), 1, /"getdat" is not defined.*add "use dflib"/, { file: 'main.f90' });
});

test("CALL RANDOM and CALL TIME need no USE, and the project's own routine wins", async (t) => {
  const main = 'character(8) now\nx = 2\nif (x > 1) call random(x)\ncall time(now)\nprint *, x < 1, now(3:3)\nend\n';
  const demo = project(t, { 'main.f90': main }, { cache });
  await demo.build();
  t.is(await demo.output(), 'T :');
  t.is(
    await printed(t, demo, 'pgfortran main.f90; ./a.out; pgfortran --lib3f -c main.f90; pgfortran main.o; ./a.out'),
    'T : T :',
  );
  const separate = await demo.sh('rm a.out; pgfortran -c main.f90; pgfortran main.o');
  t.regex(separate.stderr, /main\.o: error: With no USE, RANDOM .* --lib3f/);
  t.false(fs.existsSync(demo.path('a.out')));

  demo.write({
    'own.f90': "subroutine random(x)\n  x = 1\nend\nsubroutine time(s)\n  character(8) s\n  s = 'own'\nend\n",
  });
  await demo.build();
  t.is(await demo.output(), 'F n');
  t.is(await printed(t, demo, 'pgfortran -c own.f90; gfortran main.o own.o; ./a.out'), 'F n');

  demo.write({ 'own.f90': '! There is no subroutine random any more.\nsubroutine other\nend\n' });
  assertRefused(t, await demo.json(['build']), 1, /RANDOM is a function.*use ifport/, { file: 'main.f90', line: 3 });
});

test("IDATE with three arguments, and ITIME with 4-byte integers under -i8, are not left to gfortran's", async (t) => {
  const demo = project(t, {
    'a.f90': `integer*4 :: month, day, year, now(3) = -1
integer parts(8)
call idate(month, day, year)
call itime(now)
call date_and_time(values=parts)
print *, month == parts(2), day == parts(3), year == mod(parts(1), 100), all(now >= 0 .and. now <= 60)
end
`,
  });
  const { all } = await demo.sh('pgf90 -i8 -c a.f90 && pgf90 a.o && ./a.out');
  t.is(tidy(all), 'T T T T');
});

const WIDE_CALLS = `external stat, etime, itime
integer stat, sizes(13), now(3)
real used(2)
now = -1
used = -1
if (stat('three', sizes) /= 0) error stop
call itime(now)
call show(etime(used) - used(1) - used(2), flmax() > 3e38 .and. flmax() / 10 < 4e37)
print *, sizes(8), all(now >= 0 .and. now < 62), nint(1e4 * besj0(1.0)), nint(1e6 * random(7))
end
subroutine show(rest, limit)
logical limit
print *, abs(rest) < 1e-4, limit
end
subroutine narrow
real(4) dtime, used(2)
external dtime
print *, dtime(used)
end
`;

for (const compiler of ['gfortran', 'flang-new-19']) {
  test(`externals give the same results with 8-byte default kinds under ${compiler}`, async (t) => {
    const demo = project(t, { 'main.f90': WIDE_CALLS, three: 'abc' }, { cache });
    for (const flags of ['-O1', '-i8', '-r8', '-i8 -r8']) {
      await demo.build(`--flags=${flags}`, '--compiler', compiler);
      t.is(await demo.output('main', { cwd: demo.root }), 'T T 3 T 7652 55', flags);
    }
    const driver = `pgfortran --compiler=${compiler}`;
    t.is(await printed(t, demo, `${driver} -i8 -r8 --lib3f -c main.f90; ${driver} main.o; ./a.out`), 'T T 3 T 7652 55');
    const { exitCode, stderr } = await demo.sh(
      `${driver} -i8 -r8 -c main.f90; ar rc libm8.a main.o; ${driver} libm8.a`,
    );
    t.not(exitCode, 0);
    t.regex(stderr, /main\.o.*STAT takes 4-byte numbers/);
    t.notRegex(stderr, /DTIME/);
  });
}

test('the drivers add the runtime to a separate link, after archives', async (t) => {
  const demo = project(t, { 'tools.f90': HANDING_ON, 'user.f90': USING_TOOLS, 'own.f90': OWN_INMAX }, { cache });
  const script = `pgfortran -i8 -r8 -c tools.f90 user.f90; pgfortran -c own.f90; ar rc libtools.a tools.o own.o
    pgfortran user.o -L. -ltools; ./a.out; pgfortran -Bstatic user.o tools.o; ./a.out; ls *.mod`;
  t.is(await printed(t, demo, script), '2 7 12 2 7 2147483647 tools.mod');
});

test('the drivers link externals into a shared library, and still report what is missing', async (t) => {
  const files = {
    'part.f90': `subroutine part\n${WITH_NO_MODULE}`,
    'main.f90': 'call part\nend\n',
    'broken.f90': 'print *, inmax()\ncall absent\nend\n',
  };
  const demo = project(t, files, { cache });
  const script = 'pgfortran -i8 -fpic -shared part.f90 -o part.so; gfortran main.f90 ./part.so; ./a.out';
  t.is(await printed(t, demo, script), '2147483647 3');
  const { exitCode, stderr } = await demo.sh('pgfortran broken.f90');
  t.not(exitCode, 0);
  t.regex(stderr, /absent_/);
  t.notRegex(stderr, /inmax/);
});

test("with flang, the drivers find the runtime's modules behind a user's", async (t) => {
  const demo = project(t, { 'tools.f90': HANDING_ON, 'user.f90': USING_TOOLS }, { cache });
  const script =
    'for words in "-c tools.f90" "-c user.f90" "user.o tools.o"; do pgfortran --compiler=flang $words; done; ./a.out';
  t.is(await printed(t, demo, script), '2 7 2147483647');
});

test("the other names differ where their vendors' libraries did", async (t) => {
  const demo = project(
    t,
    {
      'main.f90': `use ifport\nreal milliseconds\ncall seed(7)\ncall random(x)\nt = timef()\ncall sleepqq(2)\nt = timef()
        print *, nint(x * 1e6), t >= 0.002, milliseconds() >= 999 * t\ncall core\nend
        real function milliseconds()\nuse dfport\nmilliseconds = timef()\nend
        subroutine core\nuse ifcore\ninteger :: seed = 3\nprint *, seed, nargs()\nend\n`,
      'calls.f90':
        "use dfport\ncharacter(24) text\ncall system('echo a')\ncall fdate(text)\nprint *, len_trim(text)\nend\n",
    },
    { cache },
  );
  await demo.build();
  t.is(await demo.output(), '55 T T 3 1');
  t.is(await demo.output('calls'), 'a 24');
});

test('RAN advances its seed beside DFLIB', async (t) => {
  const demo = project(t, { 'main.f90': 'use dflib\nn = 1\nx = ran(n)\nprint *, n\nend\n' }, { cache });
  t.is(await printed(t, demo, 'pgfortran main.f90; ./a.out'), '69070');
});
