import path from 'node:path';
import type { Result } from '../pipeline/result.ts';
import { groupBy } from '../support/collections.ts';
import { isInside } from '../support/files.ts';
import { describeRun, hasFailed } from '../testing/model.ts';
import type { Inputs } from './inputs.ts';
import type { Log } from './log.ts';

/** GitHub shows this many of each kind for a step. The log and the summary have them all. */
const MOST_SHOWN = 10;

export function annotate({ diagnostics, tests }: Result, { workspace, project }: Inputs, log: Log): void {
  const placed = (file: string | undefined, startLine?: number, startColumn?: number): object => {
    const absolute = file && path.resolve(project, file);
    return absolute && isInside(workspace, absolute)
      ? { file: path.relative(workspace, absolute), startLine, startColumn }
      : {};
  };
  for (const kind of ['error', 'warning'] as const) {
    for (const { file, line, column, message } of diagnostics
      .filter(({ severity }) => severity === kind)
      .slice(0, MOST_SHOWN)) {
      log.annotate(kind, message, placed(file, line, column));
    }
  }
  // One for each test, so that a test that fails everywhere does not use up the allowance.
  for (const [name, runs] of [...groupBy(tests.filter(hasFailed), (test) => test.name)].slice(0, MOST_SHOWN)) {
    const { failedAt, file, output = '' } = runs.find((run) => run.check && run.failedAt) ?? runs[0]!;
    const message = [...runs.map((run) => `${describeRun(run)}: ${run.reason}`), '', output].join('\n').trimEnd();
    log.annotate('error', message, {
      title: `Test ${name} failed`,
      ...placed(failedAt?.file ?? file, failedAt?.line ?? 1),
    });
  }
}
