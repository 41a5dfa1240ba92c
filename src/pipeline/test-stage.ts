import path from 'node:path';
import { schedule } from '../engine/schedule.ts';
import { type Context, note } from '../support/context.ts';
import { usableCores } from '../support/cores.ts';
import { remove } from '../support/files.ts';
import { findFailurePlace } from '../testing/failure-place.ts';
import type { TestResult } from '../testing/model.ts';
import { RunLog } from '../testing/run-log.ts';
import { supervise } from '../testing/supervise.ts';
import { probeHost, whyHostCannotRun } from '../toolchain/host.ts';
import { describeEnding } from '../toolchain/process.ts';
import type { Build } from './build.ts';
import type { Result } from './result.ts';
import type { Workspace } from './workspace.ts';

/** Runs each test under each target that this machine can execute. */
export async function testStage(
  { root, output, settings }: Workspace,
  built: Build,
  result: Result,
  context: Context,
): Promise<void> {
  const tests = built.products.filter(({ kind }) => kind === 'test');
  if (tests.length === 0) return note(context, 'There are no tests. A program under test/ or tests/ is one.');
  const host = probeHost();
  const logs = path.join(output, 'reports', 'logs');
  remove(logs);

  const runs = tests.flatMap((test) =>
    built.setting.targets.map((target) => ({
      id: `${test.name.replace(/[^\w.+-]+/g, '_')}.${target.name}`,
      needs: [],
      cost: 1,
      test,
      target,
    })),
  );
  const results = new Map<string, TestResult>();
  context.emit({ type: 'work-planned', count: runs.length });
  await schedule(runs, settings.jobs ?? usableCores(), async ({ id, test, target }) => {
    const label = `test ${test.name} [${target.name}]`;
    const common = {
      name: test.name,
      target: target.name,
      ranks: 1,
      threads: 1,
      emulated: false,
      file: test.members[0]!.path,
    };
    const reason = whyHostCannotRun(target, host);
    if (reason) {
      results.set(id, { ...common, status: 'skipped', seconds: 0, reason });
    } else {
      context.emit({ type: 'work-started', label });
      const log = new RunLog();
      const launch = {
        argv: [path.join(built.folder, test.path)],
        cwd: root,
        env: { ...context.env, FORTRAN_TP: target.name },
      };
      const ending = await supervise(launch, {
        onOutput: (_, chunk) => log.add(chunk),
        timeoutSeconds: settings.timeout,
        signal: context.signal,
      });
      context.signal.throwIfAborted();
      log.save(path.join(logs, `${id}.log`));
      const ran = { ...common, seconds: ending.seconds, log: path.relative(root, path.join(logs, `${id}.log`)) };
      const failure = ending.timedOut
        ? `it did not finish in ${settings.timeout} s`
        : `it ${describeEnding(ending.exitCode, ending.signal)}`;
      const failed = {
        status: ending.timedOut ? 'timeout' : 'failed',
        reason: failure,
        output: log.lastLines(20),
        failedAt: findFailurePlace(log.contents().subarray(-100_000).toString(), built.project.files),
      } as const;
      results.set(id, { ...ran, ...(ending.exitCode === 0 && !ending.timedOut ? { status: 'passed' } : failed) });
    }
    context.emit({ type: 'work-finished', label, quiet: false, verdict: results.get(id)!.status });
  });
  result.tests = runs.map(({ id }) => results.get(id)!);
}
