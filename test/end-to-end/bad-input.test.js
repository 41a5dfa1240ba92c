import test from 'ava';
import { assertRefused, mainUsing, moduleWith, project } from '../helpers.js';

const MAIN = { 'main.f90': 'end\n' };
const toml = (text) => ({ ...MAIN, 'fortran-build.toml': text });
const inToml = (line) => ({ file: 'fortran-build.toml', line });
const routine = 'subroutine work\nend\n';

/** Each is: files, arguments, exit status, message and place. */
const CASES = {
  'a module cycle': [
    {
      'a.f90': moduleWith('a', 1, 'use b'),
      'b.f90': moduleWith('b', 1, 'use c'),
      'c.f90': moduleWith('c', 1, 'use a'),
    },
    [],
    1,
    /cycle: a -> b -> c -> a\n {2}a\.f90:2 uses b\n {2}b\.f90:2 uses c\n {2}c\.f90:2 uses a/,
    { file: 'a.f90', line: 2 },
  ],
  'a missing module': [
    { 'grid.f90': moduleWith('grid', 1), 'main.f90': mainUsing('gird') },
    [],
    1,
    /"gird" is not defined.*Did you mean "grid"/,
    { file: 'main.f90', line: 2 },
  ],
  'a missing parent': [
    { 's.f90': 'submodule (a:b) c\nend\n' },
    [],
    1,
    /Submodule "b" of "a" is not defined/,
    { file: 's.f90', line: 1 },
  ],
  'a module defined after its use': [
    { 'main.f90': mainUsing('a') + moduleWith('a', 1) },
    [],
    1,
    /before its definition at line 5/,
    { line: 2 },
  ],
  'an ambiguous module': [
    { 'src/a.f90': moduleWith('a', 1), 'src/old/a.f90': moduleWith('a', 2), 'main.f90': mainUsing('a') },
    [],
    1,
    /in src\/a\.f90:1 and src\/old\/a\.f90:1.*"exclude"/,
    { file: 'main.f90', line: 2 },
  ],
  'two modules of one name in one program': [
    {
      'x/a.f90': 'module a\nend\n',
      'x/x.f90': moduleWith('x', 1, 'use a'),
      'y/a.f90': 'module a\nend\n',
      'y/y.f90': moduleWith('y', 1, 'use a'),
      'main.f90': 'use x\nuse y\nend\n',
    },
    [],
    1,
    /Module "a" is defined more than once, in x\/a\.f90 and y\/a\.f90/,
  ],
  'an ambiguous procedure': [
    { 'a.f90': routine, 'b.f90': routine, 'main.f90': 'call work\nend\n' },
    [],
    1,
    /"work" is defined more than once, in a\.f90 and b\.f90/,
    { file: 'main.f90' },
  ],
  'a duplicate in a library': [{ 'a.f90': routine, 'b.f90': routine }, [], 1, /"work" is defined more than once/],
  'a missing procedure': [
    { 'a.f90': routine, 'main.f90': '\ncall wrok\nend\n' },
    [],
    1,
    /"wrok" is not defined.*Did you mean "work"/,
    { file: 'main.f90', line: 2 },
  ],
  'a missing library': [toml('link = ["nosuch"]'), [], 2, /library "nosuch" was not found/],
  'a recursive INCLUDE': [
    { 'main.f90': 'include "a.inc"\nend\n', 'a.inc': 'include "b.inc"\n', 'b.inc': '\ninclude "a.inc"\n' },
    [],
    1,
    /Recursive include: a\.inc -> b\.inc -> a\.inc/,
    { file: 'b.inc', line: 2 },
  ],
  'a source that includes itself': [
    { 'main.f90': 'include "main.f90"\nend\n' },
    [],
    1,
    /Recursive include/,
    { file: 'main.f90', line: 1 },
  ],
  'a recursive #include': [
    { 'main.F90': '#include "a.h"\nend\n', 'a.h': '#include "a.h"\n' },
    [],
    1,
    /^Recursive include.{0,120}$/,
    { file: 'a.h', line: 1 },
  ],
  'a missing include': [
    { 'main.f90': 'include "parms.inc"\nend\n', 'params.inc': '' },
    [],
    1,
    /Did you mean "params.inc"/,
    { file: 'main.f90', line: 1 },
  ],
  'a missing header': [{ 'main.F90': '\n#include "gone.h"\nend\n' }, [], 1, /gone\.h/, { file: 'main.F90', line: 2 }],
  'an error in a header': [
    { 'main.F90': '#include "a.h"\nend\n', 'a.h': '\n\nx = = 1\n' },
    [],
    1,
    /./,
    { file: 'a.h', line: 3 },
  ],
  'an error in an included file': [
    { 'src/main.f90': 'include "a.inc"\nend\n', 'src/a.inc': '\nx = = 1\n' },
    [],
    1,
    /./,
    { file: 'src/a.inc', line: 2 },
  ],
  'an error in C': [
    { ...MAIN, 'a.c': '\nint x = y;\nint main(void) { return x; }\n' },
    [],
    1,
    /undeclared/,
    { file: 'a.c', line: 2, column: 9 },
  ],
  'an empty folder': [{}, [], 2, /no Fortran sources/],
  'a folder that does not exist': [{}, ['nowhere'], 2, /nowhere does not exist/],
  'an unknown target': [MAIN, ['--tp', 'haswel'], 2, /Unknown target "haswel". Did you mean "haswell"/],
  'an unknown profile': [MAIN, ['--profile', 'relase'], 2, /Did you mean "release"/],
  'an unknown option': [MAIN, ['--profle', 'debug'], 2, /Unknown option --profle. Did you mean "--profile"/],
  'a bad number': [MAIN, ['-j', '0'], 2, /--jobs must be a whole number/],
  'a missing compiler': [MAIN, ['--compiler', 'gfortran-99'], 2, /"gfortran-99".*was not found/],
  'a program that is not a compiler': [MAIN, ['--compiler', 'true'], 2, /is not gfortran or flang/],
  'an unknown flag': [MAIN, ['--flags=-fnonsense'], 1, /unrecognized command-line option '-fnonsense'/],
  'a flag that breaks a target': [MAIN, ['--flags=-mavx2'], 2, /-mavx2 would put instructions into the x86-64 code/],
  'a flag that overrules the targets': [MAIN, ['--tp', 'px,haswell', '--flags=-march=native'], 2, /would overrule/],
  'a flag that defeats strict floating point': [
    MAIN,
    ['--floating-point', 'strict', '--flags=-Ofast'],
    2,
    /defeats strict/,
  ],
  'an unknown key': [
    toml('name = "x"\nexlude = []'),
    [],
    2,
    /"exlude" is not a known key. Did you mean "exclude"/,
    inToml(2),
  ],
  'an unknown key in a table': [
    toml('[[program]]\nmain = "main.f90"\n[[program]]\nmain = "main.f90"\nnmae = "x"'),
    [],
    2,
    /Did you mean "name"/,
    inToml(5),
  ],
  'a value of the wrong type': [
    toml('\ndefines = [1]'),
    [],
    2,
    /"defines" must be NAME or NAME=value, not 1/,
    inToml(2),
  ],
  'broken TOML': [toml('\n\nname = '), [], 2, /not valid TOML/, inToml(3)],
  'a newer format': [toml('format = 2'), [], 2, /newer fortran-build/, inToml(1)],
  'a name that is a path': [toml('name = "../x"'), [], 2, /no slash/, inToml(1)],
  'sources that match nothing': [
    toml('sources = ["mian.f90"]'),
    [],
    2,
    /matches no.*Did you mean "main.f90"/,
    inToml(1),
  ],
  'profiles in a cycle': [
    toml('[profiles.a]\ninherits = "b"\n[profiles.b]\ninherits = "a"'),
    ['--profile', 'a'],
    2,
    /a -> b -> a/,
    inToml(4),
  ],
};

for (const [title, [files, args, ...expected]] of Object.entries(CASES)) {
  test(title, async (t) => assertRefused(t, await project(t, files).json(['build', ...args]), ...expected));
}

test('with no compiler on the path, build and doctor name the package', async (t) => {
  const demo = project(t, MAIN);
  const options = { env: { PATH: demo.root } };
  assertRefused(t, await demo.json(['build'], options), 2, /apt-get install gfortran/);
  const { exitCode, stdout } = await demo.cli(['doctor'], options);
  t.is(exitCode, 2);
  t.regex(stdout, /MISSING +gfortran .*apt-get install gfortran[^]*missing +patchelf .*apt-get install patchelf/);
  t.true((await demo.succeed(['doctor'])).checks[0].ok);
});

test('a mistake in a module is shown, although its user in the same file then finds no module file', async (t) => {
  const { diagnostics } = await project(t, { 'a.f90': 'module m\ninteger :: n = 1 1\nend\nuse m\nend\n' }).json([
    'build',
  ]);
  t.like(diagnostics[0], { severity: 'error', file: 'a.f90', line: 2 });
  t.notRegex(JSON.stringify(diagnostics), /header/);
});
