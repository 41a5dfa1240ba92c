// What a run would ship or pass without having run it.
import { walkProject } from '../../project/discovery/walk.ts';
import { type Context, note, report } from '../../support/context.ts';
import { errorAt, warningAt } from '../../support/diagnostic.ts';
import { BuildError } from '../../support/errors.ts';
import { listOf } from '../../support/wording.ts';
import { filesLikeTests } from '../../testing/lookalikes.ts';
import type { TestResult } from '../../testing/model.ts';
import { FewerTargets } from '../failure.ts';
import type { Workspace } from '../workspace.ts';

const MOST_NAMED = 5;

export function testedAmong(targets: string[], tests: TestResult[]): string[] {
  // A check runs other code than what is shipped.
  const passed = tests.filter(({ status, check }) => status === 'passed' && !check);
  return targets.filter((name) => passed.some(({ target }) => target === name));
}

/** For a project that has no tests. */
export async function reportNoTests(
  { root, settings }: Workspace,
  isShipped: boolean,
  context: Context,
): Promise<void> {
  const files = filesLikeTests(await walkProject(root, context));
  if (!isShipped && !settings['require-tests'] && files.length === 0) return;
  const named = [
    ...files.slice(0, MOST_NAMED),
    ...(files.length > MOST_NAMED ? [`${files.length - MOST_NAMED} more`] : []),
  ];
  const advice =
    files.length > 0
      ? `These look like tests, and were not run: ${listOf(named)}. Declare them with [[test]] or test-command.`
      : 'Put a program under test/ to have one.';
  if (settings['require-tests'])
    throw new BuildError([errorAt(undefined, `No test was run, and require-tests is set. ${advice}`)]);
  report(context, [warningAt(undefined, `No test was run. ${advice} --require-tests makes this a failure.`)]);
}

/** Obeys `untested-streams` for the targets that are about to be packaged. */
export function settleUntestedStreams(
  targets: string[],
  tests: TestResult[],
  { settings }: Workspace,
  context: Context,
): void {
  const tested = testedAmong(targets, tests);
  const untested = targets.filter((name) => !tested.includes(name));
  const choice = settings['untested-streams'];
  // That no test ran at all has been said.
  if (untested.length === 0 || (tested.length === 0 && choice === 'warn')) return;
  const reasons = untested.map((name) => {
    const reason = tests.find(({ target, check }) => target === name && !check)?.reason;
    return reason ? `${name} (${reason.replace(/\.$/, '')})` : name;
  });
  const fact = `No test ran the code for ${listOf(reasons)}`;
  if (choice === 'warn') {
    const advice = 'Set untested-streams to "drop" to leave it out, or to "fail".';
    return report(context, [warningAt(undefined, `${fact}, which is in the package. ${advice}`)]);
  }
  if (choice === 'fail' || tested.length === 0)
    throw new BuildError([
      errorAt(
        undefined,
        `${fact}, and untested-streams is "${choice}". Test on a machine that can run it, or change --tp.`,
      ),
    ]);
  note(context, `${fact}, so the project is built and tested again for ${listOf(tested)} alone.`);
  throw new FewerTargets(tested);
}
