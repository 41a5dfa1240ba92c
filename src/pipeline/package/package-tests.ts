import fs from 'node:fs';
import path from 'node:path';
import { bundleBinaries, type Bundling, requireBinary } from '../../packaging/bundler.ts';
import type { PackageTree } from '../../packaging/tree.ts';
import { groupBy } from '../../support/collections.ts';
import { type Context, note } from '../../support/context.ts';
import { errorAt } from '../../support/diagnostic.ts';
import { BuildError } from '../../support/errors.ts';
import { describeRun, hasFailed, type Run } from '../../testing/model.ts';
import { runMatrix } from '../../testing/run-matrix.ts';
import type { TestedRuns } from '../test/test-stage.ts';

/**
 * Runs each test once more, from inside a copy of the package, and returns how many passed. The tests then load the very
 * libraries that are shipped, through the same scripts and launcher, and with ordinary limits.
 */
export async function testPackage(
  { runs, bench, slots }: TestedRuns,
  tree: PackageTree,
  trial: PackageTree,
  bundling: Bundling,
  context: Context,
): Promise<number> {
  // An emulator cannot start a script.
  const hasScripts = tree.has('libexec');
  const usable = runs.filter((run) => !run.obstacle && !run.repeats && !(run.emulated && hasScripts));
  if (usable.length === 0) {
    note(context, 'No test can run here against the packaged libraries.');
    return 0;
  }
  // The best stream, at the last size.
  const chosen = [...groupBy(usable, ({ test }) => test).values()].map(
    (own) => own.findLast((run) => !run.emulated) ?? own.at(-1)!,
  );
  const placeOf = ({ test }: Run): string =>
    path.join(path.basename(path.dirname(test.program)), path.basename(test.program));

  fs.cpSync(tree.folder, trial.folder, { recursive: true, verbatimSymlinks: true });
  const added = chosen
    .filter((run) => !run.test.suite && !trial.has(placeOf(run)))
    .map((run) => [placeOf(run), requireBinary(run.test.program)] as const);
  await bundleBinaries(new Map(added), trial, bundling, context);

  const bundledLauncher = bundling.mpi && {
    kind: bundling.mpi.family === 'mpich' ? ('hydra' as const) : ('openmpi' as const),
    command: [path.join(trial.folder, 'bin/mpiexec')],
  };
  const packaged = chosen.map((run) => ({
    ...run,
    id: `${run.id}.packaged`,
    test: { ...run.test, program: path.join(trial.folder, placeOf(run)) },
  }));
  const launcherFor = (run: Run): ReturnType<typeof bench.launcherFor> =>
    (run.test.startsMpi && bundledLauncher) || bench.launcherFor(run);
  const results = await runMatrix(
    packaged,
    { ...bench, launcherFor, updating: new Set(), packageFolder: trial.folder, stackBytes: undefined },
    slots,
    context,
  );

  const failures = results
    .filter(hasFailed)
    .map((test) =>
      errorAt(
        { file: test.file },
        `${describeRun(test)} passed as built, but not with the packaged libraries: ${test.reason}. See ${test.log}.\n${test.output}`,
      ),
    );
  if (failures.length > 0) throw new BuildError(failures);
  return results.filter(({ status }) => status === 'passed').length;
}
