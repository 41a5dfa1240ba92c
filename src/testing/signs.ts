// What a run's output says against it, though its status was 0.

/** Libraries that answer a fatal error with a message and a bare STOP, and how many lines of their own may follow the message. */
const LAST_WORDS: [message: RegExp, linesAfter: number][] = [
  // XERBLA, of the reference BLAS, LAPACK and ARPACK.
  [/\*\* On entry to .* parameter number .* had an illegal value/i, 0],
  // SLATEC's XERMSG may add a table of the errors so far.
  [/JOB ABORT DUE TO (FATAL|UNRECOVERED) ERROR/, 20],
  [/Run aborted\.+ +apparent infinite loop/i, 0],
  [/NAG hard failure - execution terminated/i, 0],
  [/^ *\*\*\* (FATAL|TERMINAL) +ERROR +\d+ from /i, 20],
];
/** The Fortran runtimes print these as any program stops. */
const FAREWELL = /^\s*$|^Note: The following floating-point exceptions|^Fortran STOP\s*$|^IEEE arithmetic exceptions/;
const SANITIZER_WORD = /Sanitizer: |: runtime error: /;
const SANITIZER =
  /^[^\n]{1,500}:\d+(:\d+)?: runtime error: |^<unknown>: runtime error: |^(==\d+== ?)?(ERROR: \w+|WARNING: (Thread|Memory))Sanitizer: /;
const PAUSE = 'To resume execution, type go.';

const VERDICT = /^[\W_]*(?:[\w.'-]+[\s:=.,#-]+){0,5}?(fail(?:ed|ures?|s)?|unsuccessful)\b(.{0,80})/i;
/** Such lines count failures and have found none, or speak of one that was meant. */
const NO_FAILURE =
  /\b(0|no|none|not|never|zero|without)\b[^,;]*\b(fail|unsucc)|fail\w*(\s+\w+)?[\s:=.]*(0|f|false|none)\b|expect|should|\bif\b/i;

const shortened = (line: string): string => line.trim().slice(0, 200);

export function isSanitizerReport(line: string): boolean {
  return SANITIZER_WORD.test(line) && SANITIZER.test(line);
}

export function findSanitizerReport(output: string): string | undefined {
  const line = SANITIZER_WORD.test(output) ? output.split('\n').find(isSanitizerReport) : undefined;
  return line && `a sanitizer reported "${shortened(line)}"`;
}

/** Why a run has failed, whatever its status. A message that the `expected` output has too is meant. */
export function findFatalSign(output: string, expected = ''): string | undefined {
  const report = findSanitizerReport(output);
  if (report) return report;
  if (output.lastIndexOf(PAUSE) > output.lastIndexOf('RESUMED'))
    return 'it ended at a PAUSE. Remove that, give "go" in the test\'s "stdin" file, or build with --dialect cvf';

  const lines = output
    .slice(-8000)
    .split('\n')
    .filter((line) => !FAREWELL.test(line));
  for (const [message, linesAfter] of LAST_WORDS) {
    const line = lines.slice(-1 - linesAfter).find((each) => message.test(each));
    if (line && !expected.split('\n').some((each) => message.test(each)))
      return `a library stopped it with "${shortened(line)}"`;
  }
  return undefined;
}

/** The first line that plainly says that something has failed. */
export function findFailureVerdict(output: string): string | undefined {
  for (const line of output.match(/^.{0,120}(fail|unsucc).{0,120}/gim) ?? []) {
    const [, word = '', rest = ''] = VERDICT.exec(line) ?? [];
    // In a sentence, such as "the step failed to converge and is halved", the word is no verdict.
    const isVerdict = /^[A-Z]+$/.test(word) || (word !== '' && /^\W*(\d+\W*)?$|^\s*:/.test(rest));
    if (isVerdict && !NO_FAILURE.test(line)) return shortened(line);
  }
  return undefined;
}
