import type { CaseResult } from './model.ts';

const COLOURS = new RegExp(`${String.fromCharCode(27)}\\[[\\d;]*m`, 'g');
const TEST_DRIVE_CASE =
  /^ {7}\.\.\. (.+) \[(PASSED|FAILED|SKIPPED|EXPECTED FAIL|UNEXPECTED PASS)\]\r?$(?:\n {2}Message: (.*))?/;
/** test-drive leaves the heading of a suite to the program, and this is how its manual writes one. */
const TEST_DRIVE_SUITE = /^# (?:Testing|Suite): +(.+?) *\r?$/;
const TEST_DRIVE = new RegExp(`${TEST_DRIVE_CASE.source}|${TEST_DRIVE_SUITE.source}`, 'gm');
/** What pFUnit prints with --verbose. Its progress marks may stand before it on the line. */
const PFUNIT_EVENT = /^[.FEI]* *(Start:|end:|Disable:|Failure in) <(.+)>\r?$/gm;
const PFUNIT_REPORT = /^(?:Failure|Error)\s+in: \s*(.+)\s+Location: \s*(.*)\n(.*)/gm;

/** The cases that test-drive or pFUnit reported in a run's output. */
export function readFrameworkCases(output: string): CaseResult[] {
  const text = output.replace(COLOURS, '');
  return [...testDriveCases(text), ...pfunitCases(text)];
}

function testDriveCases(text: string): CaseResult[] {
  const cases: CaseResult[] = [];
  let suite: string | undefined;
  for (const [, name, label = '', message, heading] of text.matchAll(TEST_DRIVE)) {
    suite = heading ?? suite;
    if (name === undefined) continue;
    const status = label === 'SKIPPED' ? 'skipped' : /^(PASSED|EXPECTED)/.test(label) ? 'passed' : 'failed';
    const reason = status === 'passed' ? undefined : (message?.trim() ?? label.toLowerCase());
    cases.push({ name: suite ? `${suite}.${name}` : name, status, ...(reason && { reason }) });
  }
  return cases;
}

function pfunitCases(text: string): CaseResult[] {
  const cases = new Map<string, CaseResult>();
  const UNFINISHED = 'the run ended in this case';
  for (const [, event, name = ''] of text.matchAll(PFUNIT_EVENT)) {
    if (event === 'Start:') cases.set(name, { name, status: 'failed', reason: UNFINISHED });
    else if (event === 'Disable:') cases.set(name, { name, status: 'skipped', reason: 'it is disabled' });
    else if (event === 'Failure in') cases.set(name, { name, status: 'failed', reason: 'an assertion failed' });
    else if (cases.get(name)?.reason === UNFINISHED) cases.set(name, { name, status: 'passed' });
  }
  for (const [, written, place, message] of cases.size > 0 ? text.matchAll(PFUNIT_REPORT) : []) {
    const name = written!.trim();
    cases.set(name, { name, status: 'failed', reason: `${place!.trim()} ${message!.trim()}`.trim() });
  }
  return [...cases.values()];
}
