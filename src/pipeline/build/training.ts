import path from 'node:path';
import { counterVariables } from '../../plan/coverage.ts';
import { type Context, note } from '../../support/context.ts';
import { type Content, contentOf } from '../../support/digest.ts';
import { UsageError } from '../../support/errors.ts';
import { build, type BuildRequest } from './build.ts';
import { emptyResult, type Result } from '../result.ts';
import { testStage } from '../test/test-stage.ts';
import { workFolder, type Workspace } from '../workspace.ts';

/** Builds an instrumented copy and runs the tests on it. Returns the counts, by the name of their file. */
export async function train(
  workspace: Workspace,
  request: BuildRequest,
  result: Result,
  context: Context,
): Promise<Map<string, Content>> {
  const folder = path.join(workFolder(workspace), 'training');
  const settings = { ...workspace.settings, streams: undefined, shard: undefined };
  const variables = counterVariables(folder);
  const training = { ...workspace, settings, variant: 'training' as const };
  const own = emptyResult();
  try {
    const built = await build(training, { ...request, feedback: 'generate' }, own, context);
    await testStage(training, built, { variables }, own, context);
  } catch (error) {
    result.tests = own.tests;
    throw error;
  }
  const counts = new Map(
    context.files.listFiles(folder).map((file) => [file, contentOf(context.files.read(path.join(folder, file)))]),
  );
  if (counts.size === 0)
    throw new UsageError('--pgo trains on the tests, and none ran. Add a test that does typical work.');
  note(context, `Optimizing with the profile of ${own.tests.length} test runs.`);
  return counts;
}
