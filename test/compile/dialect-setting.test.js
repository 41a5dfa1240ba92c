import test from 'ava';
import { choicesOfPgiOptions, dialectSettingOf, flagsAfterTranslation } from '../../src/compile/dialect-setting.ts';
import { translatePgiFlags } from '../../src/project/config/pgi-flags.ts';

const requestWith = (flags, dialect) => ({ family: 'gfortran', flags, layout: { openmp: false }, dialect });
const savedBy = (flags, dialect) => dialectSettingOf(requestWith(flags, dialect)).savesLocals;

test("PGI's options tell the dialect of byte order and saved locals", (t) => {
  const { flags, pgi } = translatePgiFlags(['-byteswapio', '-Msave'], 'gfortran');
  const dialect = { name: 'auto', ...choicesOfPgiOptions(pgi) };
  t.like(dialectSettingOf(requestWith(flags, dialect)), { bigEndian: true, savesLocals: 'all' });
  t.is(savedBy([...flags, '-fautomatic'], dialect), undefined);
});

test("gfortran's own flags keep gfortran's meaning outside a vendor's dialect", (t) => {
  const setting = dialectSettingOf(requestWith(['-fno-automatic', '-fconvert=swap'], { name: 'auto' }));
  t.like(setting, { bigEndian: undefined, savesLocals: undefined });
});

test('cvf saves locals unless a flag chooses otherwise', (t) => {
  const cvf = { name: 'cvf' };
  t.is(savedBy([], cvf), 'all');
  t.is(savedBy(['-fno-automatic'], cvf), 'all');
  t.is(savedBy(['-fmax-stack-var-size=16'], cvf), 'arrays');
  for (const flag of ['-fautomatic', '-frecursive', '-fopenmp', '-fmax-stack-var-size=65536']) {
    t.is(savedBy([flag], cvf), undefined, flag);
    t.deepEqual(flagsAfterTranslation(requestWith([flag], cvf), false), [flag]);
  }
  t.deepEqual(flagsAfterTranslation(requestWith(['-g'], cvf), false), ['-fno-automatic', '-g']);
});

test('SAVE statements take the place of the flags that save', (t) => {
  const flags = ['-fno-automatic', '-g', '-fmax-stack-var-size=16'];
  t.deepEqual(flagsAfterTranslation(requestWith(flags, { name: 'cvf' }), true), ['-g']);
});
