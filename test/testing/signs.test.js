import test from 'ava';
import { filesLikeTests, isNamedLikeTest } from '../../src/testing/lookalikes.ts';
import { findFailureVerdict, findFatalSign } from '../../src/testing/signs.ts';

test('a plain verdict is told from other talk of failure', (t) => {
  const verdicts = [
    ...[' FAIL', 'Test failed', '*** TEST FAILED ***', '[FAIL] norm of x', 'test_norm ... FAILED', '3 tests failed.'],
    ...['Failures: 2', ' Verification    =     UNSUCCESSFUL', 'FAILED: x is not 0', 'Assertion failed: a < b'],
    '10 passed, 2 failed',
  ];
  for (const line of verdicts) t.is(findFailureVerdict(`start\n${line}\nend\n`), line.trim());
  const others = [
    ...['0 tests failed', '10 passed, 0 failed', 'Failed: 0', 'No failures', ' FAILED =  F', '    0 TESTS FAILED'],
    ...['ifail = 1', 'the step failed to converge and is halved', 'failed as expected', 'failure_strain 0.2', 'XFAIL'],
  ];
  for (const line of others) t.is(findFailureVerdict(`${line}\n`), undefined, line);
});

test("a library's message is fatal only if the run ends on it, and was not expected", (t) => {
  const message = ' ** On entry to DGESV parameter number  1 had an illegal value\n';
  t.regex(findFatalSign(`a\n${message}Note: The following floating-point exceptions are signalling\n`), /DGESV/);
  t.is(findFatalSign(`${message}info is -1, as it should be\n`), undefined);
  t.is(findFatalSign(message, message), undefined);
});

test('tests are recognized by both folder and name', (t) => {
  for (const file of ['Testing/test_a.f90', 'lib/testsuite/tst1.f', 'unit_tests/mesh_test.F90'])
    t.true(isNamedLikeTest(file), file);
  for (const file of ['Testing/make_data.f90', 'src/test_a.f90', 'testsuite/latest.f90'])
    t.false(isNamedLikeTest(file), file);
  t.deepEqual(filesLikeTests(['src/a.f90', 'src/a_test.f90', 'tests/b.pf', 'tests/data.txt']), [
    'tests/b.pf',
    'src/a_test.f90',
  ]);
});
