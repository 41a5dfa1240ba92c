import test from 'ava';
import { dialectSettingOf } from '../../src/compile/dialect-setting.ts';
import { translatePgiFlags } from '../../src/project/config/pgi-flags.ts';

const settingFor = (flags, dialect = {}) =>
  dialectSettingOf({ family: 'gfortran', flags, layout: { openmp: false }, dialect: { name: 'auto', ...dialect } });

test('the dialect learns of byte order and saved locals from the last flag', (t) => {
  t.like(settingFor([]), { byteOrder: undefined, savesLocals: false, choosesStorage: false });
  t.like(settingFor(translatePgiFlags(['-byteswapio', '-Msave'], 'gfortran').flags), {
    byteOrder: 'swap',
    savesLocals: true,
    choosesStorage: true,
  });
  t.like(settingFor(['-fno-automatic', '-fautomatic']), { savesLocals: false });
  t.like(settingFor(['-fmax-stack-var-size=1']), { savesLocals: true });
  t.like(settingFor(['-fmax-stack-var-size=16']), { savesLocals: false, choosesStorage: true });
});

test("flags overrule a vendor's defaults", (t) => {
  const vendor = { bigEndian: true, savesLocals: true };
  t.like(settingFor([], vendor), { byteOrder: 'big-endian', savesLocals: true });
  t.like(settingFor(['-fconvert=native', '-fautomatic'], vendor), { byteOrder: 'native', savesLocals: false });
});
