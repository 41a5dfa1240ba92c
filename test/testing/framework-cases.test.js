import test from 'ava';
import { readFrameworkCases } from '../../src/testing/framework-cases.ts';

const statuses = (lines) => readFrameworkCases(lines.join('\n')).map(({ name, status }) => `${name} ${status}`);

test("test-drive's labels are read, with or without colours", (t) => {
  const labels = ['PASSED', 'FAILED', 'SKIPPED', 'EXPECTED FAIL', 'UNEXPECTED PASS'];
  const lines = labels.map((label, n) => `       \x1b[2m...\x1b[0m case ${n} [\x1b[1;32m${label}\x1b[0m]`);
  t.deepEqual(statuses(lines), ['case 0 passed', 'case 1 failed', 'case 2 skipped', 'case 3 passed', 'case 4 failed']);
});

test("pFUnit's cases are read, and one that the run ended in has failed", (t) => {
  const lines = [
    ' Start: <s.a>',
    '.   end: <s.a>',
    ' Start: <s.b>',
    '.F Failure in <s.b>',
    '   end: <s.b>',
    ' Disable: <s.c>',
    ' Start: <s.d>',
  ];
  t.deepEqual(statuses(lines), ['s.a passed', 's.b failed', 's.c skipped', 's.d failed']);
});

test("a program's own words are no cases", (t) => {
  t.deepEqual(
    statuses(['solving ... step 1 [FAILED]', '# Testing: all', 'Error in: input', ' Location: here', 'Restart: <1>']),
    [],
  );
});
