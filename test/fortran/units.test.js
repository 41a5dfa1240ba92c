import test from 'ava';
import fc from 'fast-check';
import { guessFixedWidth } from '../../src/fortran/fixed-width.ts';
import { splitLines } from '../../src/fortran/lines.ts';
import { readStatements } from '../../src/fortran/statements.ts';
import { findUnits } from '../../src/fortran/units.ts';

const linesOf = (text) => splitLines(text, 'a', (name) => name);

function scan(text, rules = {}) {
  const units = findUnits(
    readStatements(linesOf(text), { form: 'free', width: 72, openmp: false, debugLines: false, ...rules }),
  );
  const names = (list) => list.map(({ name }) => name).join(' ');
  return {
    defines: names(units.defines),
    uses: names(units.uses),
    parents: names(units.parents),
    program: !!units.program,
    units,
  };
}

const card = (text, number = 'DECK0010') => text.padEnd(72) + number;
const fixed = { form: 'fixed' };

const CASES = {
  'any letter case': ['MoDuLe Aa\nUSE Bb, ONLY: c\nEND', { defines: 'aa', uses: 'bb', program: false }],
  'every form of use': [
    'use :: a\nuse,non_intrinsic::b\nuse c,x=>y\nuse d, only: operator(==)\nend',
    { uses: 'a b c d' },
  ],
  'a continuation that splits a word': [
    'mod&\n  &ule lo& ! why\n\n! between\n&ng\nu&\n&se o&\n&ther\nend',
    { defines: 'long', uses: 'other' },
  ],
  semicolons: ['module a; use b; end module; module c; end', { defines: 'a c', uses: 'b', program: false }],
  'statements in strings and comments': ["! use a\nprint *, \"x; use b\", 'it''s; use c' ! ; use d\nend", { uses: '' }],
  'a continued string': ['print *, "a ! &\n&; use b &\nuse c"\nend', { uses: '' }],
  'names that start like keywords': [
    'user = 1\nuse(2) = 3\nused => x\nmodulex = 1\nuse_loop: do i=1,2\nend do use_loop\nend',
    { uses: '', defines: '' },
  ],
  'the OpenMP sentinel, off': ['!$ use a\nend', { uses: '' }],
  'the OpenMP sentinel, on': ['  !$ use a\n!$omp parallel\n!$use b\nend', { uses: 'a' }, { openmp: true }],
  submodules: [
    'submodule (a) b\nend\nsubmodule(a:b) c\ncontains\nmodule procedure p\nend procedure\nend submodule',
    { defines: 'a@b a@c', parents: 'a a@b', program: false },
  ],
  'interface blocks': [
    'module a\ninterface g\nmodule procedure p\nend interface g\ninterface operator(+)\nmodule function f(x)\nuse b\nend function\nend interface operator(+)\nend module',
    { defines: 'a', uses: 'b', program: false },
  ],
  'a module called procedures': ['module procedures\nend module procedures', { defines: 'procedures', program: false }],
  'type-bound procedures': [
    'module a\ntype t\ncontains\nprocedure :: p\nend type\nreal functions(n)\ncontains\nsubroutine p\nend\nend',
    { program: false },
  ],
  'function headings': [
    'pure real(kind(1d0)) function f(x) result(y) bind(c, name="f")\nend\ncharacter*(*) function g()\nend\ntype(t) function h()\nend',
    { program: false },
  ],
  'a main program with no heading': ['subroutine s\nend\nreal functions(10)\nend', { program: true }],
  'a main program of one statement': ['end', { program: true }],
  'block data': ['block data b\ncommon /c/ x\nend block data b\nblockdata\nend', { program: false }],
  'a block named like block data': [
    'subroutine s\ndata_x: block\nend block data_x\nprint *, 1\nend',
    { program: false },
  ],
  'a labelled end': ['subroutine s\n10 end\nmodule m\nend', { defines: 'm', program: false }],
  'fixed form ignores blanks': [
    '      M O D U L E A\n      US\n     1E B\nC     USE C\n*     USE D\n      END',
    { defines: 'a', uses: 'b' },
    fixed,
  ],
  'fixed form with 0 and ! in column 6': ['      USE A\n     0USE B\n     !C\n      END', { uses: 'a bc' }, fixed],
  'tab format': ['\tUSE LO\n\t1NG\n10\tUSE B\n\tEND', { uses: 'long b' }, fixed],
  'sequence numbers': [
    [card('      MODULE A'), card(''), card('      USE B'), card('      END')].join('\n'),
    { defines: 'a', uses: 'b', program: false },
    fixed,
  ],
  'Hollerith constants': [
    "      SUBROUTINE S\n      REAL*8 H; USE A\n      CALL T(6H;USE B, 3HI'M); USE C\n      END",
    { uses: 'a c', program: false },
    fixed,
  ],
  'fixed-form sentinels': [
    'C$    USE A\n!$    USE\nc$   & B\nC$OMP PARALLEL\nC$Id: x\n      END',
    { uses: 'a b' },
    { ...fixed, openmp: true },
  ],
  'debug lines': ['D     USE A\n      END', { uses: 'a' }, { ...fixed, debugLines: true }],
};

for (const [title, [text, expected, rules]] of Object.entries(CASES)) {
  test(title, (t) => t.like(scan(text, rules), expected));
}

test('a statement is placed by the preprocessor markers', (t) => {
  t.like(scan('# 7 "inc/b.h" 1\n\nuse, intrinsic :: &\n x\nend').units.uses[0], {
    file: 'inc/b.h',
    line: 8,
    nature: 'intrinsic',
  });
});

const WIDTHS = {
  'short lines': [['      X = 1'], 72],
  'long comments': [[`C${'-'.repeat(100)}`, `      X = 1 ! ${'-'.repeat(100)}`], 72],
  'sequence numbers': [[card('      X = 1'), card(`      X = ${'A'.repeat(62)}`)], 72],
  'remarks past column 72': [[card('      X = 1', 'set the first value')], 72],
  'an ampersand in column 73': [[card('      X = 1 +', '&')], 72],
  'an expression that runs on': [[`      X = ${'A + '.repeat(20)}B`], 132],
  'a name that crosses column 72': [[`      X = ${'1 + '.repeat(15)}BETA1`], 132],
  'an operand after a gap': [[card('      X = 1 +', 'B')], 132],
  'a string that runs on': [[`      PRINT *, '${'A! '.repeat(50)}'`], Infinity],
};

for (const [title, [lines, width]] of Object.entries(WIDTHS)) {
  test(`fixed-form width: ${title}`, (t) => t.is(guessFixedWidth(linesOf(lines.join('\n')), fixed).width, width));
}

const sum = (tail, next) => [
  ...['      A = 1', '      B = 2'],
  card('      Y = A +', tail),
  `     &  ${next}`,
  '      END',
];
const DOUBTS = {
  'a short mark that would join a name': [sum('OLD2', 'B'), 132, true],
  'a remark that would': [sum('add the second', 'B'), 132, true],
  'a mark that is a valid factor': [[card('      Y = 3', '*2'), '      END'], 132, true],
  'a mark that is no code': [sum('7/12/88', 'B'), 72, undefined],
  'the rest of a name that is known': [['      BETA = 1', ...sum('BE', 'TA')], 132, undefined],
  'a short mark in a file that is plainly wide': [
    [`      X = F(${'A, '.repeat(30)}B)`, ...sum('A*', 'B')],
    132,
    undefined,
  ],
};

for (const [title, [lines, width, isAmbiguous]] of Object.entries(DOUBTS)) {
  test(`fixed-form doubt: ${title}`, (t) =>
    t.like(guessFixedWidth(linesOf(lines.join('\n')), fixed), { width, isAmbiguous }));
}

test('continuing a statement at any places leaves it the same', (t) => {
  const statement = "use long_name, only: a => b; print *, 'x!;\"y', 12";
  const texts = (text) => readStatements(linesOf(text), { form: 'free' }).map((each) => each.text);
  const property = fc.property(fc.uniqueArray(fc.integer({ min: 1, max: statement.length - 1 })), (cuts) => {
    const broken = [...statement].map((character, at) =>
      cuts.includes(at) ? `&\n  ! note\n &${character}` : character,
    );
    t.deepEqual(texts(broken.join('')), ['uselong_name,only:a=>b', "print*,'',12"]);
  });
  fc.assert(property, { seed: 1 });
});
