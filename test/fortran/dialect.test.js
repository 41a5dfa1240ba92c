import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import { directiveReaderFor, translateDialect } from '../../src/fortran/dialect/translate.ts';
import { splitLines } from '../../src/fortran/lines.ts';
import { ROOT } from '../helpers.js';

const SEEDED = { seed: 1957, numRuns: 400 };

function translate(text, form = 'free', name = 'auto') {
  const setting = { name, family: 'gfortran' };
  const reader = directiveReaderFor(form, [], setting);
  const lines = splitLines(text, 'a', (file) => file).map((line) => reader.read(line));
  return translateDialect(lines, { form, width: 72, openmp: false, debugLines: false }, reader, setting);
}

const LEGACY = [
  '#FF',
  '16#ff',
  '$name',
  "'a'C",
  'type *,',
  "open(1,form='binary')",
  '(a\\)',
  '<n>',
  'eof(1)',
  'ran(i)',
  '!DEC$ IF',
  '3Habc',
  '&',
  ';',
  '"',
  "'",
  '!',
  ' ',
];
const lookalike = fc.array(fc.constantFrom(...LEGACY), { maxLength: 12 }).map((pieces) => pieces.join(''));
const quoted = (text) => `'${text.replaceAll("'", "''")}'`;

const STANDARD = [
  'integer :: i, n, type(2), accept, open(3)\nlogical :: a, b\nreal :: x',
  ...[
    'type(1) = 2',
    'accept = 1',
    'open(n) = 3',
    'a = i == 1 .and. n > 2',
    'a = n.eq.1.or.b',
    'if (a .and. .not. b) i = 1',
    'x = 1.e0 + 2.d0*x',
  ],
  ...[
    "i = int(z'ff')",
    "open(1, file='x', form='unformatted', recl=4)",
    'inquire(1, opened=a, number=n)',
    'do i = 1, n; end do',
    'a = u.cross.v',
  ],
  ...[
    '10 format(i3, 2x, f8.2, a, /)',
    'if (i) 1, 2, 3',
    'call s(a=1, n=b)',
    'select type (p)\ntype is (integer)\nend select',
    'b = a .eqv. .true.',
  ],
];

test('standard code is never changed, whatever its strings and comments hold', (t) => {
  const line = fc.oneof(
    fc.constantFrom(...STANDARD.slice(1)),
    lookalike.map((text) => `print *, ${quoted(text)} ! ${text}`),
    lookalike.map((text) => `! ${text}`),
  );
  fc.assert(
    fc.property(fc.array(line), (lines) => {
      const { lines: rewritten, flags, findings } = translate([STANDARD[0], ...lines, 'end'].join('\n'));
      t.deepEqual([rewritten, flags, findings.problems], [undefined, [], []], lines.join('\n'));
    }),
    SEEDED,
  );
});

const OWN_AND =
  'module m\ninterface operator(.and.)\nmodule procedure f\nend interface\ncontains\ninteger function f(i, j)\nintent(in) i, j\nf = i + j\nend\nend\n';
const LOOKALIKES = {
  "an operator of the program's own": `${OWN_AND}use m\nk = 1 .and. 2`,
  'an operator that a module may define': 'use far\nk = 1 .and. 2',
  'an associate name': 'real a(3)\nassociate (ran => a, eof => a)\nx = ran(i) + eof(1)\nend associate',
  'a dummy procedure': 'subroutine s(ran)\nx = ran(i)',
  'a statement function': 'eof(i) = i + 1\nx = eof(2)',
  'a name of a BLOCK': 'logical v\nblock\ninteger v\nv = 1\nend block\nv = .true.',
  'the names of constructs': 'type1: do i = 1, 2\naccept2: if (i > 1) then\nexit type1\nend if accept2\nend do type1',
  'a type guard':
    'class(*), pointer :: p\nselect type (v => p)\ntype is (logical)\nv = .true.\ntype is (integer)\nv = 1\nend select',
  'a label before a name with H': 'character(9) c\nx: do 2 h = 1, 2\n2 end do x\nc(1:2) = c(3:4)',
  'a component': 'type t\nlogical n\nend type\ntype(t) a\na%n = .true.',
  'the numbers of a DT descriptor': 'print "(dt(1, 2, 3), dt\'a\'(0))", u, v',
  IMPLICIT: 'implicit logical (n)\nn = .true.\nif (n) stop',
  'an entry': 'logical function f()\nlogical g\nentry g()\ng = .true.',
};

for (const [title, text] of Object.entries(LOOKALIKES))
  test(`${title} is not taken for an extension`, (t) => {
    const { lines, flags, findings } = translate(`${text}\nend`);
    t.deepEqual([lines, flags, findings.problems, findings.extensions], [undefined, [], [], []]);
  });

test('the test projects pass through untouched', (t) => {
  const folder = path.join(ROOT, 'test-projects');
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((file) => /\.f(90)?$/i.test(file) && !file.includes('fortran-out'))
    // SciGraph's constants start with $.
    .filter((file) => !file.startsWith('plots/'));
  t.true(files.length > 10);
  for (const file of files)
    t.is(
      translate(fs.readFileSync(path.join(folder, file), 'latin1'), /90$/.test(file) ? 'free' : 'fixed').lines,
      undefined,
      file,
    );
});

for (const form of ['free', 'fixed']) {
  test(`a rewritten statement keeps its strings and the comments around it, in ${form} form`, (t) => {
    fc.assert(
      fc.property(lookalike, lookalike, (text, comment) => {
        const code = `print *, #10, ${quoted(text)}, ${quoted(comment)}`;
        const statement = form === 'free' ? code : `      ${code.match(/.{1,66}/g).join('\n     &')}`;
        const { lines, statements } = translate(`! ${comment}\n${statement}\n      end`, form);
        t.is(lines[0].text, `! ${comment}`);
        t.like(statements[0], { text: "print*,16,'',''", line: 2, literals: [quoted(text), quoted(comment)] });
      }),
      SEEDED,
    );
  });

  test(`damaged ${form}-form input ends in a result`, (t) => {
    const pieces = [
      ...LEGACY,
      ...STANDARD,
      ...[
        'module m\n',
        'use m, a => b\n',
        'type, extends(t) :: t\n',
        'type(t) u\n',
        'u = t(a)',
        'u%u',
        'integer(',
        'data a, i /',
        'generic :: g => g\n',
      ],
      ...[
        '\n',
        '\n      ',
        '(',
        ')',
        ',',
        '=',
        '\t',
        '\0',
        '1 format(',
        'if (',
        'encode(',
        'inquire(',
        'write(1,',
        'end',
        'contains',
        'interface',
        'subroutine s(a)',
        'character*(*) a',
      ],
      ...[
        'IF (',
        'ELSE',
        'ENDIF',
        'DEFINE a=',
        'ATTRIBUTES C, ALIAS:',
        'ATTRIBUTES VALUE :: a',
        'ALIAS',
        'PACK:1',
        'NOFREEFORM',
        'FREEFORM',
        'IGNORE_TKR',
      ].map((each) => `\n!DEC$ ${each}`),
    ];
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }),
        fc.constantFrom('auto', 'cvf'),
        (chosen, name) => {
          t.true(translate(chosen.join(''), form, name).findings.problems.every(({ line }) => line >= 1));
        },
      ),
      { ...SEEDED, numRuns: 3000 },
    );
    for (const piece of ['(', 'a.', '#', '<', '1', "''"])
      t.truthy(translate(`1 format(${piece.repeat(20_000)}\nx = ${piece.repeat(20_000)}`, form));
  });
}
