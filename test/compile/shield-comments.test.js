import test from 'ava';
import { shieldComments } from '../../src/compile/shield-comments.ts';

const CHANGED = {
  'a backslash ends a comment': ['free', '! D:\\a\\\nn = 2', '! D:\\a\nn = 2'],
  'backslashes and blanks end a comment after code': ['free', 'n = 1 ! a \\\\ \nn = 2', 'n = 1 ! a\nn = 2'],
  'a pattern opens a C comment': ['free', '! src/*.f\nn = 2\n! a */', '! src/ *.f\nn = 2\n! a */'],
  'a real C comment follows': ['free', '! a/*\nn = 2\n/* b */', '! a/ *\nn = 2\n/* b */'],
  'a string holds the end': ['free', "! a/*\nprint *, '*/'", "! a/ *\nprint *, '*/'"],
  'a comment follows a continued string': ['free', "s = 'a&\n! b\\\n&c' ! d\\\nend", "s = 'a&\n! b\n&c' ! d\nend"],
  'a comment follows a directive': [
    'free',
    '#endif ! a/*\n!$omp barrier ! b\\\nend',
    '#endif ! a/ *\n!$omp barrier ! b\nend',
  ],
  'a comment follows a C comment': ['free', "/* it's\n */ n = 1 ! a\\\nend", "/* it's\n */ n = 1 ! a\nend"],
  'each kind of comment line': ['fixed', 'C a\\\n* b/*\n  ! c\\\nc$Id d\\\n*/', 'C a\n* b/ *\n  ! c\nc$Id d\n*/'],
  'a quote is a continuation mark': [
    'fixed',
    "      n =\n     ' 1 ! a\\\n      end",
    "      n =\n     ' 1 ! a\n      end",
  ],
};

const UNCHANGED = {
  'a C comment': ['free', '/* a\n! b \\\n! c */ n = 1 /* ! */'],
  'a C comment inside a comment': ['free', '! a /* b */ c'],
  'a C comment that a comment opens on purpose': ['free', '! /*\n * Terms\n */\nend'],
  'a continued macro': [
    'free',
    '#define BOTH(a) a = 1; \\\n  !$omp barrier \\\n  a = 2\n#if !A && \\\n  !B \\\n  && C',
  ],
  'continued code': ['free', 'n = 1 + \\\n  2\n!$omp parallel \\\n  private(n)'],
  'a string': ['free', "s = 'a! \\\nb! /*' // \"it's! /*\""],
  'a continued string': ['fixed', "      s = 'a\n     &b! \\\nc'"],
  'a continuation mark': ['fixed', '      n = 1\n     !+ \\\n2'],
  'a macro whose next line starts as a comment would': ['fixed', '#define A \\\ncall b \\\n(1)'],
};

for (const [name, [form, text, expected]] of Object.entries(CHANGED))
  test(`${form} form is shielded where ${name}`, (t) => t.is(shieldComments(text, form), expected));

for (const [name, [form, text]] of Object.entries(UNCHANGED))
  test(`${form} form is left alone in ${name}`, (t) => t.is(shieldComments(text, form), text));

test('only an unfinished call of a macro is changed', (t) => {
  const shield = (text) => shieldComments(text, 'free', new Set(['F']));
  t.is(shield("! F (a, G(b)\n! F(it's)\nn = & ! F\n(1)"), "! F. (a, G(b)\n! F.(it's)\nn = & ! F.\n(1)");
  const harmless = '! F(a, (b)) G(c\nn = F(1, & ! F\n2)';
  t.is(shield(harmless), harmless);
});
