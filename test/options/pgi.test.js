import test from 'ava';
import { lowerSettings } from '../../src/options/pgi/lower.ts';
import { parsePgiArguments } from '../../src/options/pgi/parse.ts';
import { emptySettings, optimizationLevel } from '../../src/options/pgi/settings.ts';
import { PGI_OPTIONS } from '../../src/options/pgi/table.ts';
import { translatePgiFlags } from '../../src/project/config/pgi-flags.ts';

function parse(line) {
  const settings = emptySettings();
  return { unknown: parsePgiArguments(line.split(' ').filter(Boolean), settings), ...settings };
}

const LEVELS = {
  '': 1,
  '-Mvect': 2,
  '-Mconcur': 2,
  '-g': 0,
  '-gopt': 1,
  '-O': 2,
  '-g -O': 2,
  '-O3 -g': 3,
  '-O1 -Mvect': 2,
  '-O0 -g -Mconcur': 2,
  '-Munroll': 2,
  '-g -Munroll': 0,
  '-O1 -Mipa': 2,
  '-O4': 3,
  '-fast': 2,
  '-O3 -fast': 3,
  '-fast -O0': 0,
  '-O3 -O1': 1,
};

for (const [line, level] of Object.entries(LEVELS))
  test(`"${line}" optimizes at level ${level}`, (t) => t.is(optimizationLevel(parse(line)), level));

test('the last of two conflicting options wins', (t) => {
  t.like(
    parse(
      '-r8 -r4 -Mnobounds -C -Mfree -Mfixed -Msave -Mrecursive -Ktrap=fp -Ktrap=none -mp -nomp -tp px -tp=haswell -fast -Mnovect',
    ),
    {
      real8: false,
      bounds: true,
      form: 'fixed',
      locals: 'stack',
      traps: { length: 0 },
      openmp: false,
      targets: ['haswell'],
      vectorize: false,
    },
  );
  t.false(
    lowerSettings(parse('-Mfprelaxed -Mvect=assoc -Kieee'), 'gfortran').flags.some((flag) => /recip|assoc/.test(flag)),
  );
});

test('what is not in the table is reported, and never swallowed', (t) => {
  for (const word of [
    '-Mbonds',
    '-Mvect=fast',
    '-Munroll=c:x',
    '-Mbounds=1',
    '-fopenmp',
    '-openmp',
    '-qopenmp',
    '-Wall',
    '-ffree-form',
    '-O7',
    '-Ktrap=all',
    '-unknown-flag',
    '-mcmodel=huge',
  ]) {
    t.is(parse(word).unknown.length, 1, word);
  }
  t.regex(parse('-Mbonds').unknown[0], /Did you mean "-Mbounds"/);
  t.throws(() => parse('-module'), { message: /needs a value/ });
});

test('hardware that is gone or absent is refused by name', (t) => {
  const reasons = {
    '-tp p6': /32-bit/,
    '-tp=k8-32': /32-bit/,
    '-m32': /32-bit/,
    '-Mpvm': /PVM/,
    '-nx': /Paragon/,
    '-lnx': /Paragon/,
    '-Mcuda=cc35': /CUDA/,
  };
  for (const [line, message] of Object.entries(reasons)) t.throws(() => parse(line), { message }, line);
});

test('every spelling in the table reaches its own entry, and none is there twice', (t) => {
  const values = { targets: 'px', bits: '128', n: '2' };
  const filled = (spelling, value) => spelling.replace(/<([\w,]+)>/, (_, name) => value ?? values[name] ?? 'x');
  const all = PGI_OPTIONS.flatMap(({ spellings }) => spellings);
  t.deepEqual(
    all.filter((spelling, index) => all.indexOf(spelling) !== index),
    [],
  );
  for (const option of PGI_OPTIONS) {
    for (const sub of option.subOptions ?? [undefined]) {
      for (const spelling of option.spellings) {
        for (const word of sub?.spellings.map((each) => filled(each)) ?? [undefined]) {
          const line = spelling.includes('<') || !word ? filled(spelling, word) : `${spelling}=${word}`;
          if ((sub ?? option).status === 'refused')
            t.throws(() => parse(line), { message: /is refused\. .+\. .+/ }, line);
          else t.deepEqual(parse(line).unknown, [], line);
          if ((sub ?? option).status === 'no effect' && option.status === 'no effect')
            t.deepEqual(parse(line), parse(''), line);
        }
      }
    }
  }
});

test("a project's flags may mix PGI and native words", (t) => {
  const translate = (line) => translatePgiFlags(line.split(' '), 'gfortran').flags.join(' ');
  t.is(translate('-O3 -Wall -g -I x -DA -fno-automatic'), '-O3 -Wall -g -I x -DA -fno-automatic');
  t.is(translate('-O0 -Mbounds -Mfree -fcheck=no-bounds'), '-O0 -fcheck=bounds -ffree-form -fcheck=no-bounds -O0');
  t.regex(translate('-O1 -fast'), /-O2$/);
  t.throws(() => translate('-Mbonds'), { message: /Did you mean/ });
});
