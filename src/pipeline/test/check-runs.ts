import path from 'node:path';
import { walkProject } from '../../project/discovery/walk.ts';
import { unique } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import { readIfPresent } from '../../support/files.ts';
import { checkVariables, needsTraps, withFault } from '../../testing/checks.ts';
import type { Row } from '../../testing/matrix.ts';
import { hasFailed, type TestResult } from '../../testing/model.ts';
import { describeCell } from '../../testing/run-test.ts';
import type { Check } from '../../toolchain/back-ends/checks.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { Built } from '../build/build.ts';
import type { Workspace } from '../workspace.ts';
import { buildForCheck, checkWorkspace, type Rebuild } from './check-builds.ts';

export interface CheckRequest extends Rebuild {
  /** The build that is being checked, and its rows of the matrix. */
  built: Built;
  rows: Row[];
  runTests: (workspace: Workspace, built: Built, variables: Record<string, string>) => Promise<TestResult[]>;
}

/** Builds the project for one check, and returns that check's column of the matrix. */
export async function runCheck(
  check: Check,
  workspace: Workspace,
  request: CheckRequest,
  context: Context,
): Promise<TestResult[]> {
  const { compiler, targets } = request.built.setting;
  const allAre = (status: TestResult['status'], reason: string): TestResult[] =>
    request.rows.map((row) => ({
      ...describeCell({ ...row, id: '', target: targets[0]!, emulated: false, check }),
      status,
      seconds: 0,
      reason,
    }));
  const flags = backEndOf(compiler).checks[check];
  if (!flags) return allAre('skipped', `${compiler.family} has no such check, and gfortran has`);
  if (needsTraps(check) && compiler.architecture !== 'x86_64')
    return allAre('skipped', `it needs floating-point traps, which most ${compiler.architecture} CPUs lack`);

  const own = checkWorkspace(workspace, check, flags);
  const variables = checkVariables(check, context.env);
  // A build may run programs that it has made.
  const made = await buildForCheck(own, request, { ...context, env: { ...context.env, ...variables } });
  if (!('built' in made)) return allAre(made.status, made.reason);
  const results = await request.runTests(own, made.built, variables).finally(() => made.built.close?.());
  if (!results.some(hasFailed)) return results;

  const sources = request.rows.flatMap(({ test }) => test.sources);
  const files = unique([...sources, ...(await walkProject(workspace.root, context))]);
  const logOf = ({ log }: TestResult): string => readIfPresent(path.resolve(workspace.root, log!))?.toString() ?? '';
  return results.map((result) => (hasFailed(result) ? withFault(result, logOf(result), files) : result));
}
