import test from 'ava';
import fc from 'fast-check';
import { findMismatch, largestDifference } from '../../src/testing/numbers.ts';

const DEFAULT = { relative: 1e-6, absolute: 0 };

const SAME = [
  ['1.0D+00', '1.0'],
  ['0.1Q+01', '1'],
  ['1.0-100', '1.0E-100'],
  ['0.12345+101', '1.2345e100'],
  ['x =   1.5,  2', 'x=1.5,\n2\r\n'],
  ['NaN +Infinity -Inf', 'nan Inf -Infinity'],
  ['-0.0', '0.0E+00'],
  ['.5', '0.5000001'],
  ['1.5-2.5', '1.5 -2.5'],
  ['1.0-100.5', '1.0 -100.5'],
  ['1.0E+4000', '10.0E+3999'],
  ['(1.0,2.0)', '( 1.00, 2.00 )'],
  ['007', '+7'],
];

const DIFFERENT = [
  ['1.0', '1.00001'],
  ['1.0', '-1.0'],
  ['1.0-100', '2.0-100'],
  ['1.0-100', '1.0-101'],
  ['1.0E+4000', '2.0E+4000'],
  ['1.0E-4000', '0.0'],
  ['1.0', 'NaN'],
  ['NaN', '1.0'],
  ['Inf', '-Inf'],
  ['1.0E+308', 'Inf'],
  ['10000000', '10000001'],
  ['9007199254740992', '9007199254740993'],
  ['1.0', '*****'],
  ['passed', 'failed'],
  ['x1', 'x01'],
  ['T', 'F'],
  ['1 2', '1'],
  ['1', '1 2'],
  ['1 2', '12'],
  ['', 'x'],
];

for (const [a, b] of SAME)
  test(`"${a}" matches ${JSON.stringify(b)}`, (t) => t.is(findMismatch(a, b, DEFAULT), undefined));
for (const [a, b] of DIFFERENT) test(`"${a}" does not match "${b}"`, (t) => t.truthy(findMismatch(a, b, DEFAULT)));

test('an absolute tolerance covers values near zero, and never NaN', (t) => {
  const tolerance = { relative: 0, absolute: 1e-12 };
  t.is(findMismatch('0.0', '-3.0E-16', tolerance), undefined);
  t.truthy(findMismatch('0.0', '3.0E-11', tolerance));
  t.truthy(findMismatch('0.0', 'NaN', { relative: 1e9, absolute: 1e9 }));
});

test('with no tolerance, two printed doubles match exactly if they are equal', (t) => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  const property = fc.property(double, double, fc.boolean(), (a, other, same) => {
    const b = same ? a : other;
    t.is(
      findMismatch(a.toExponential(), b.toExponential().replace('e', 'D'), { relative: 0, absolute: 0 }) === undefined,
      a === b,
    );
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('drift is the largest relative difference, with its line', (t) => {
  t.deepEqual(largestDifference('1.0\n4.0\n8.0', '1.1\n3.0\n8.0'), { relative: 0.25, line: 2 });
  t.deepEqual(largestDifference('a\nb', 'a\nc'), { line: 2 });
});
