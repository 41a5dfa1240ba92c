import fs from 'node:fs';
import test from 'ava';
import { assertRefused, project, tidy } from '../helpers.js';

const fixed = (...lines) =>
  lines
    .map((line) =>
      /^(\d+ |[CD$*]\S*[$ ]|\$|\t| {5})/.test(line)
        ? line.replace(/^\d+ /, (label) => label.padEnd(6))
        : `      ${line}`,
    )
    .join('\n');
const SAVED =
  'call s(1)\ncall clobber\ncall s(0)\nend\nsubroutine s(k)\ninteger n(50)\nif (k == 1) n = 7\nif (k == 0) print *, all(n == 7)\nend\nsubroutine clobber\ninteger, volatile :: w(999)\nw = 0';
const SELF_CALL = [
  'call down(3)\nend\nsubroutine down(n)\nautomatic k\nequivalence (k, j)\nj = n\nm = n\nif (n > 1) call down(n - 1)\nprint *, k*m',
  '1 4 9',
  true,
];
const interfaceOf = (heading, ...lines) => `interface\n${heading}\n${lines.join('\n')}\nend\nend interface\n`;

/** Each is a main program without its END, what it prints, and whether only gfortran can do it. */
const PLAIN = {
  radix: [
    'integer n\ndata n /#FFFFFFFE/\nprint *, #FF00, 16#ff, 2#101, 1 + #FFFFFFFF, n, "#FF" ! #1',
    '65280 255 5 0 -2 #FF',
  ],
  wide_typeless: ["integer(8) k\nk = '00003FFFFFFFFFFF'X\nprint *, k", '70368744177663', true],
  typeless: ["call s(Z'FF')\nn = 'F'X\nprint *, n\nend\nsubroutine s(k)\nprint *, k", '255 15', true],
  dollars: ['integer, parameter :: $GBORDER = 2, QWIN$MAX = 3\nprint *, $GBORDER + qwin$max, "$a"', '5 $a'],
  fields: [
    'type t\ninteger a\nend type\nrecord /t/ r\ntype(t) q\nr.a = 1\nq.a = 2\nif (r.a.eq.1) print *, r.a + q.a',
    '3',
    true,
  ],
  structures: [
    'module m\nstructure /s/\nunion\nmap\ninteger i\nend map\nmap\ncharacter*4 c\nend map\nend union\nend structure\nend module\nuse m\nrecord /s/ r\ntype(s) q\nr.c = "abcd"\nq = r\nprint *, iand(q.i, 255)',
    '97',
    true,
  ],
  no_advance: [
    "write(*, '(a\\)') 'a'\nwrite(*, 1) 'b'\n1 format(a, \\)\nwrite(*, '(a,$)') 'c'\nprint '(\"\\\")'",
    'abc\\',
  ],
  variable_format: [
    "n = 2\nprint 1, 7, 8\n1 format('<', <n>i<n + 1>.<n>)\nwrite(*, '(i<n>.2,\"<n>\")') 5",
    '< 07 08 05<n>',
  ],
  no_width: ["character(20) s\nwrite(s, '(i)') 5\nprint *, len_trim(s)", '12', true],
  binary: [
    "character(9) b, m, s\nlogical f\nopen(1, file='b', form='binary', mode='write', share='denywr', blocksize=512, iofocus=.false., title='t', buffered='yes')\nwrite(1) 5\ninquire(1, binary=b, mode=m, share=s, blocksize=n, iofocus=f)\nclose(1)\ninquire(file='b', size=k)\nprint *, k, b, m, s, n > 0, f",
    '4 YES WRITE DENYWR T F',
  ],
  vms_open: [
    "logical e\nopen(1, name='v', type='new', carriagecontrol='list', recordtype='stream_lf')\nwrite(1, *) 1\nclose(1)\nopen(1, file='v', access='append')\nwrite(1, *) 2\nclose(1)\nif (.true.) open(1, file='v', type='old', readonly, shared, dispose='delete')\nread(1, *) i, j\nwrite(1, *, iostat=k) 3\nclose(1)\ninquire(file='v', exist=e)\nprint *, i, j, k /= 0, e",
    '1 2 T F',
  ],
  convert: [
    "open(1, file='c', access='stream', convert='big_endian')\nwrite(1) 1\nclose(1)\nopen(1, file='c', form='binary')\nread(1) n\nclose(1, dispose='delete')\nprint *, n",
    '16777216',
  ],
  at_end: [
    "implicit none\ninteger n, k\nopen(1, file='e')\nwrite(1, '(i1)') 1, 2, 3\nrewind 1\nn = 0\ndo while (.not. eof(1))\nread(1, *) k\nn = n + k\nend do\nopen(2, file='f', form='binary')\nwrite(2) 1\nprint *, n, eof(2)\nrewind 2\nprint *, eof(2)",
    '6 T F',
  ],
  includes: ["include 'INC\\Sizes.FI /LIST'\n$INCLUDE:'inc\\more.fi'\n$DEBUG\nprint *, n, m", '4 5'],
  conditions: [
    '!DEC$ DEFINE A = 2\n!DEC$ IF DEFINED(_WIN32)\nuse absent\n!DEC$ IF (1)\nbad\n!DEC$ ENDIF\n!DEC$ ELSEIF (A * 2 .GE. 4 .AND. .NOT. DEFINED(B))\nprint *, 1\n!DEC$ ELSE\nprint *, 2\n!DEC$ END IF',
    '1',
  ],
  wide: ['!DEC$ REAL:8\n!DEC$ INTEGER:8\nreal x\nprint *, kind(x), kind(n), kind(1d0)', '8 8 8'],
  packed: [
    '!DEC$ PACK:1\ntype t\nsequence\ninteger(1) a\ninteger b\nend type\ntype(t) x\nprint *, storage_size(x) / 8',
    '5',
    true,
  ],
  calls_c: [
    interfaceOf(
      'integer function add(a, b, c)',
      "!DEC$ ATTRIBUTES C, DLLIMPORT, ALIAS:'_Add3@12' :: add",
      '!DEC$ ATTRIBUTES REFERENCE :: b',
      'integer a, b, c(2)',
    ) +
      interfaceOf(
        'integer function length(s)',
        '!DEC$ ATTRIBUTES STDCALL :: length',
        '!DEC$ ATTRIBUTES REFERENCE :: s',
        'character*(*) s',
      ) +
      interfaceOf(
        'subroutine show(n)',
        '!DEC$ ATTRIBUTES DLLEXPORT :: show',
        '!DEC$ ATTRIBUTES VALUE :: n',
        'integer n',
      ) +
      "print *, add(1, 2, [3, 4]), length('a\\tb\\\\'C)\ncall show(6)\nend\nsubroutine show(n)\nvalue n\nprint *, n",
    '7 4 6',
  ],
  coding: ['character(9) s\nencode(3, 1, s) 42\n1 format(i3)\ndecode(3, 1, s) n\naccept *, k\ntype *, n, k', '42 8'],
  cray: ['integer a(2), b\npointer (p, b)\na = [3, 4]\np = loc(a(2))\nprint *, b', '4'],
  hollerith: [
    'integer n, m\ndata n /4Ha#1!/\nm = 4Ha#1!\nprint 1, n, m == 4Ha#1!\n1 format(3H\\<>, a4, l2)',
    '\\<>a#1! T',
    true,
  ],
  logicals: [
    'integer n, m\nlogical a, b\nn = .true.\na = 2\nb = 3\nm = 4\nif (m) print *, 0\nif (n) then\nprint *, n, a, b, a == b, a .ne. .true.\nend if',
    '-1 F T F T',
  ],
  bitwise: ['integer i, j\ni = 5\nj = 2\nprint *, i .or. j', '7', true],
  any_type: [
    interfaceOf('subroutine s(x)', '!DIR$ IGNORE_TKR (tkr) x', 'integer x(*)').replace(/\bs\(/, 'first(') +
      'call first(transfer(9, 1.0))',
    '9',
  ],
  comments: ['n = 0\n!HPF$ INDEPENDENT\n!$acc parallel loop\ndo i = 1, 3\nn = n + i\nend do\nprint *, n', '6'],
  leniencies: [
    'integer :: a(0:1, 2) = (/ 1, 2, 3, 4 /), b(2) = [5, 6]\nreal c[allocatable](:)\nallocate(c(7))\nout = 6\nn = 0\ndo 20 i = 1, 3\nif (i > 1) then\nn = n + 1\n20 end if\nwrite(out, *) a(0, 2), b(2), size(c), n',
    '3 6 7 2',
  ],
  seeded: ['n = 1\nx = ran(n)\ny = ran(n)\nprint *, n, x /= y', '475628535 T'],
  own_names: [
    'real eof(2), ran(2)\ninteger type, accept(1)\ni = 1\neof = 2\nran = 3\ntype = 4\naccept(i) = 5\nprint *, nint(eof(i) + ran(i)), type, accept',
    '5 4 5',
  ],
  forms: ['n = 1 + &\n 2\n!DEC$ NOFREEFORM\nC a comment\n      print *,\n     1 n', '3'],
  'fixed.f': [
    fixed(
      'CDEC$ IF DEFINED(X)',
      'PRINT *, 0',
      'CDEC$ ENDIF',
      'D     PRINT *, 1',
      '\tN = #10',
      `IF (N .GT. 1) TYPE 5, '${'x'.repeat(30)}',`,
      `     & '${'y'.repeat(50)}'C, N`,
      '5 FORMAT (A, A50, I3)',
      'END',
    ),
    `${'x'.repeat(30)}${'y'.repeat(50)} 16`,
  ],
  storage: [
    'call s(1)\ncall s(2)\nend\nsubroutine s(k)\ninteger, static :: kept\nautomatic fresh\nif (k == 1) kept = 40\nfresh = k\nkept = kept + fresh\nif (k == 2) print *, kept',
    '43',
  ],
  strings_as_numbers: [
    "integer n, m(2)\nreal(8) x\ndata m /'wxyz', 'q'/\nn = 'ab'\nx = 'eightlet'\nprint '(3a4,a8)', m, n, x",
    'wxyzq ab eightlet',
    true,
  ],
  carriage: [
    "open(1, file='p', carriagecontrol='fortran')\nwrite(1, '(a)') ' a', '0b', '1c'\nclose(1)\nopen(1, file='p', access='stream')\nread(1) k\nprint '(z8.8)', k",
    '0A0D610A',
    true,
  ],
  asks_binary: [
    "character(12) f, a, u\nopen(1, file='q', form='binary')\ninquire(1, form=f, access=a, unformatted=u)\nprint *, trim(f), ' ', trim(a), ' ', trim(u)",
    'BINARY SEQUENTIAL NO',
  ],
  self_call: SELF_CALL,
  bare_exponent: ['print *, nint(8e * 2.d)', '16'],
  empty_items: ["print '(i2,,i2,)', 1, 2\nprint 1, 3\n1 format(i2, 2H,), )", '1 2 3,)'],
  named_format: [
    "character(*), parameter :: f = '(i)'\ncharacter(20) s\nwrite(s, f) 5\nprint *, len_trim(s)",
    '12',
    true,
  ],
  hollerith_argument: ["call s(8Habcdefgh)\nend\nsubroutine s(n)\ninteger n(2)\nprint '(a4)', n(2)", 'efgh', true],
  carriage_variable: [
    "character(9) :: c = 'fortran', d\nopen(1, file='cv', carriagecontrol=c, noshared)\ninquire(1, carriagecontrol=d, share=c)\nprint *, d, c",
    'FORTRAN DENYRW',
    true,
  ],
  long_include: ["include &\n ! which\n 'inc/si&\n &zes.fi'\nprint *, n", '4'],
  'long_include_fixed.f': [fixed('INCLUDE', "     1 'inc/fixed.fi'", 'PRINT *, M', 'END'), '5'],
  dos_file: ['print *, 1 ! \xe9\r\nend\r\n\x1a', '1'],
};

const CVF = {
  saved: [SAVED, 'T'],
  console: [
    "open(1, file='CON')\nopen(2, file='user', status='new')\nopen(3, file='con', action='read')\nread(3, *) n\nwrite(1, *) n\nflush(1)\nwrite(2, *) 2",
    '8 2',
  ],
  both_ways: [
    "namelist /g/ n\nopen(7, file='CON')\nread(7, *) n\nprint *, 1\nwrite(7, '(i2)') n\nopen(7, file='k')\nwrite(7, g)\nprint *, 2",
    '1 8 2',
  ],
  subroutines: [
    'character(8) now\nx = 2\ncall random(x)\nif (x < 1) call time(now)\nprint *, now(3:3), now(6:6)',
    '::',
  ],
  paths: [
    "character(30) name\nlogical e\nname = 'DATA\\In.TXT'\ninquire(file=name, exist=e)\nopen(1, file=name, status='old')\nn = 0\ndo\nread(1, '(a)', end=9) name\nn = n + 1\nend do\n9 print *, e, n",
    'T 2',
  ],
  words: [
    "real(8) x(2)\nx = 1\ninquire(iolength=n) x\nopen(1, file='d', access='direct', recl=n)\nwrite(1, rec=2) x\ninquire(1, recl=k)\nclose(1)\ninquire(file='d', size=m)\nprint *, n, k, m",
    '4 4 32',
  ],
  appending: [
    "character(6) form\nform = 'binary'\ndo k = 1, 2\nopen(1, file='more', form=form, access='append')\nwrite(1) k\nclose(1)\nend do\ninquire(file='more', size=n)\nprint *, n",
    '8',
  ],
  variables: [
    "character(11) form, f\nform = 'Binary'\nopen(1, file='g', form=form)\nwrite(1) 1\ninquire(1, form=f)\nclose(1)\ninquire(file='g', size=n)\nform = '(a\\)'\nwrite(*, form) f\nprint '(i1)', n",
    'BINARY 4',
  ],
  self_call: SELF_CALL,
  paused: ['print *, 1\npause 7\nprint *, 2', '1 PAUSE 7 2'],
  imported: ['module flags\nlogical(1) a\ninteger(2) n\nend module\nuse flags\na = 1\nn = a\nif (n) print *, n', '-1'],
};

const SUPPORT = {
  'inc/sizes.fi': 'integer, parameter :: n = 4\n',
  'inc/fixed.fi': '      PARAMETER (M = 5)\n',
  'inc/More.fi': 'integer, parameter :: m = 5\n',
  'data/in.txt': '1\r\n2\r\n\x1a',
  'c.c':
    '#include <stdio.h>\n#include <string.h>\nint Add3(int a, int *b, int *c) { return a + *b + c[1]; }\nint length(char *s) { return strlen(s); }\nvoid first_(int *n) { printf("%d\\n", *n); }\n',
};

for (const [dialect, programs] of Object.entries({ auto: PLAIN, cvf: CVF })) {
  for (const compiler of ['gfortran', 'flang']) {
    test(`every construct gives its legacy result under --dialect ${dialect} with ${compiler}`, async (t) => {
      const cases = Object.entries(programs).filter(
        ([, [, , isGfortranOnly]]) => !isGfortranOnly || compiler === 'gfortran',
      );
      const sources = cases.map(([name, [text]]) => [
        name.includes('.') ? name : `${name}.f90`,
        Buffer.from(/\bend\s*.?$/i.test(text) ? text : `${text}\nend\n`, 'latin1'),
      ]);
      const demo = project(t, { ...SUPPORT, ...Object.fromEntries(sources) });
      await demo.build('--dialect', dialect, '--compiler', compiler, '--flags=-O0');
      const printed = {};
      for (const [name] of cases)
        printed[name] = tidy((await demo.sh(`echo 8 | fortran-out/release/bin/${name.replace('.f', '')}`)).all);
      // The back ends differ in the blanks between items.
      const squeezed = (entries) =>
        Object.fromEntries(
          entries.map(([name, text]) => [name, compiler === 'flang' ? text.replaceAll(' ', '') : text]),
        );
      t.deepEqual(squeezed(Object.entries(printed)), squeezed(cases.map(([name, [, expected]]) => [name, expected])));
      t.false(fs.existsSync(demo.path('CON')));
    });
  }
}

/** Each has its fault on line 2. */
const REFUSED = {
  "CARRIAGECONTROL='FORTRAN' under flang": [
    "n = 1\nopen(1, carriagecontrol='fortran')",
    /CARRIAGECONTROL/,
    ['--compiler', 'flang'],
  ],
  'a format that changes as it is used': ["n = 1\nprint '(i<i>)', (i, i = 1, 2)", /changes during/],
  'a directive with no end': ['n = 1\n!DEC$ IF (1)', /no ENDIF/],
  'a bad condition': ['n = 1\n!DEC$ IF (1 +)\n!DEC$ ENDIF', /needs an expression/],
  'a kind for one unit of two': ['subroutine s\n!DEC$ REAL:8\nend\nsubroutine t', /every program unit/],
  'PACK:2': ['program p\n!DEC$ PACK:2', /Only PACK:1/],
  'a convention for an EXTERNAL': ['external f\n!DEC$ ATTRIBUTES C :: f', /interface body/],
  'ENCODE to an array': ['integer b(2)\nencode(8, 1, b) 1\n1 format(i8)', /CHARACTER scalar/],
  'a bad digit': ['n = 1\nn = 2#12', /radix/],
  'an INTEGER(4) for an INTEGER(2)': [
    'n = 1\ncall s(n)\ncontains\nsubroutine s(k)\ninteger(2) k\nend subroutine',
    /Type mismatch/,
  ],
  'CALL of a function': ['program p\ninteger f\ncall f()', /not consistent with the CALL|FUNCTION attribute/],
  'an error in a rewritten statement': ['n = 1\nn = #FF +', /expression/],
};

for (const [title, [text, message, options = []]] of Object.entries(REFUSED)) {
  test(`${title} is an error at its line`, async (t) => {
    const { exitCode, diagnostics } = await project(t, { 'a.f90': `${text}\nend\n` }).json(['build', ...options]);
    t.is(exitCode, 1);
    t.true(
      diagnostics.some((each) => each.file === 'a.f90' && each.line === 2 && message.test(each.message)),
      JSON.stringify(diagnostics),
    );
  });
}

test('EXTRINSIC outside HPF, and under flang what only gfortran has, are errors with their places', async (t) => {
  const demo = project(t, { 'a.f90': 'extrinsic(hpf_local) subroutine s\nend\n' });
  t.like((await demo.json(['build'])).diagnostics[0], { severity: 'error', file: 'a.f90', line: 1 });
  demo.write({ 'a.f90': `${PLAIN.no_width[0]}\nend\n` });
  assertRefused(t, await demo.json(['build', '--compiler', 'flang']), 1, /no width/, { line: 2 });
});

test('the drivers use the layer, and --dialect none turns it off', async (t) => {
  const demo = project(t, {
    ...SUPPORT,
    'a.f90': `${CVF.paths[0]}\n!DEC$ IF (N == 3)\nprint *, #10\n!DEC$ ENDIF\nend\n`,
  });
  t.is(tidy((await demo.sh('pgfortran --dialect=cvf -DN=3 -c a.f90; pgfortran a.o; ./a.out')).all), 'T 2 16');
  t.is((await demo.sh('pgfortran --dialect=none -c a.f90')).exitCode, 1);
});

test('doctor lists the extensions of a project, and what cannot be carried over', async (t) => {
  const demo = project(t, { 'a.f90': "use kernel32\nprint *, #FF\nopen(1, form='binary', useropen=f)\nend\n" });
  const { exitCode, extensions, obstacles } = await demo.json(['doctor', '.']);
  t.is(exitCode, 1);
  t.deepEqual(
    extensions.map(({ line, construct }) => `${line} ${construct}`),
    ['2 a constant with a radix', "3 FORM='BINARY'"],
  );
  t.deepEqual(
    obstacles.map(({ line }) => line),
    [1, 3],
  );
  t.regex((await demo.cli(['doctor', '.'])).stdout, /a\.f90:1 +Through KERNEL32, this calls Win32 directly/);
});

test('flang reports, with a place, the records and the arithmetic that only gfortran has', async (t) => {
  for (const name of ['fields', 'structures', 'packed', 'hollerith', 'bitwise']) {
    const { diagnostics } = await project(t, { 'a.f90': `${PLAIN[name][0]}\nend\n` }).json([
      'build',
      '--compiler',
      'flang',
    ]);
    t.true(
      diagnostics.some(({ severity, file, line }) => severity === 'error' && file === 'a.f90' && line > 0),
      name,
    );
  }
});

test('a binary file whose variable ACCESS is APPEND stops the program, and is not overwritten', async (t) => {
  const demo = project(t, {
    'main.f90': "character(6) :: how = 'append'\nopen(1, file='kept', form='binary', access=how)\nwrite(1) 'x'\nend\n",
    kept: 'data',
  });
  await demo.build();
  const { exitCode, all } = await demo.sh('fortran-out/release/bin/main');
  t.not(exitCode, 0);
  t.regex(all, /to append to a binary file/);
  t.is(demo.read('kept'), 'data');
});
