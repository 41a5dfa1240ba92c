import path from 'node:path';
import type { Target } from '../../options/target-table.ts';
import { groupBy, memoize, unique } from '../../support/collections.ts';
import { type Context, note, report } from '../../support/context.ts';
import { usableCores } from '../../support/cores.ts';
import { errorAt, warningAt } from '../../support/diagnostic.ts';
import { BuildError, UsageError } from '../../support/errors.ts';
import { isFile, writeAtomically } from '../../support/files.ts';
import { count, listOf } from '../../support/wording.ts';
import { filterTestCases, findTestCases } from '../../testing/cases.ts';
import { needsTraps } from '../../testing/checks.ts';
import { findEmulator } from '../../testing/emulator.ts';
import { formatJunit } from '../../testing/junit.ts';
import { planRows, planRuns, type Row, shardOf } from '../../testing/matrix.ts';
import { hasFailed, type Run, type TestCase, type TestResult } from '../../testing/model.ts';
import { expectedPictures } from '../../testing/pictures.ts';
import { measureDrift, runMatrix, type Slots } from '../../testing/run-matrix.ts';
import { casesOf } from '../../testing/run-suite.ts';
import type { Bench } from '../../testing/run-test.ts';
import { sanitizerAgainstEmulation } from '../../testing/sanitizers.ts';
import { ScratchPlan } from '../../testing/scratch.ts';
import { probeHost } from '../../toolchain/cpu-probe.ts';
import type { Build, Built } from '../build/build.ts';
import { chosenChecks, type Rebuild } from './check-builds.ts';
import { type CheckRequest, runCheck } from './check-runs.ts';
import { startCoverage } from './coverage.ts';
import { reportNoTests } from './untested.ts';
import { helperFolders } from '../helper-folders.ts';
import { repeatCommand } from '../repeat/repeat.ts';
import type { Result } from '../result.ts';
import { reportsFolder, workFolder, type Workspace } from '../workspace.ts';
import { openWorld } from '../world.ts';
import { blasAgainstEmulation } from '../../testing/fixed-blas.ts';

export interface TestRequest {
  /** Whether to rewrite expected outputs. It is no setting, since in a project's file it would make every run pass. */
  update?: boolean;
  /** The project as the user named it, for the commands that repeat a failure. */
  projectArgument?: string;
  /** To set for every run. */
  variables?: Record<string, string>;
  /** Whether a package is made from what is tested. */
  isShipped?: boolean;
  /** Without it, no check is run. */
  rebuild?: Rebuild;
}

/** All that it takes to run the tests again. */
export interface TestedRuns {
  runs: Run[];
  bench: Bench;
  slots: Slots;
}

/** Runs the matrix of targets, ranks and threads, and throws if any of it fails. */
export async function testStage(
  workspace: Workspace,
  built: Built,
  request: TestRequest,
  result: Result,
  context: Context,
): Promise<TestedRuns | undefined> {
  const { settings } = workspace;
  const rows = await chooseRows(workspace, built, request, context);
  if (rows.length === 0) return undefined;
  const coverage = settings.coverage ? startCoverage(workspace, built as Build, context) : undefined;
  const variables = coverage?.variables ?? request.variables;
  const { runs, bench, slots, results } = await runRows(rows, workspace, built, { ...request, variables }, context);
  const withCommand = (test: TestResult): TestResult =>
    hasFailed(test) ? { ...test, command: repeatCommand(test, workspace, built, request.projectArgument) } : test;
  result.tests = results.map(withCommand);
  result.drift = measureDrift(runs, bench);
  result.coverage = await coverage?.finish();

  // They run after a failure too, since a check may say where a crash comes from.
  const runTests: CheckRequest['runTests'] = async (own, checked, variables) =>
    (await runRows(await chooseRows(own, checked, {}, context), own, checked, { variables }, context)).results;
  for (const check of request.rebuild ? chosenChecks(settings) : []) {
    const column = await runCheck(check, workspace, { ...request.rebuild!, built, rows, runTests }, context);
    result.tests.push(...column.map(withCommand));
  }
  writeAtomically(path.join(reportsFolder(workspace), 'junit.xml'), formatJunit(built.project.name, result.tests));

  if (result.tests.some(hasFailed)) throw new BuildError([]);
  const skipped = result.tests.filter(({ status }) => status === 'skipped');
  if (settings['fail-on-skip'] && skipped.length > 0) {
    throw new BuildError([
      errorAt(undefined, `${count(skipped.length, 'run')} of tests had to be skipped, and fail-on-skip is set.`),
    ]);
  }
  const hasRunNothing = results.every(({ status }) => status === 'skipped');
  if (hasRunNothing && settings['require-tests'])
    throw new BuildError([errorAt(undefined, 'No test could run on this machine, and require-tests is set.')]);
  if (hasRunNothing)
    report(context, [warningAt(undefined, 'No test could run on this machine. --fail-on-skip makes that a failure.')]);
  return { runs, bench, slots };
}

async function runRows(
  rows: Row[],
  workspace: Workspace,
  built: Built,
  request: TestRequest,
  context: Context,
): Promise<TestedRuns & { results: TestResult[] }> {
  const { root, settings } = workspace;
  const { runs, launcherFor } = await placeRuns(rows, workspace, built, context);
  const bench: Bench = {
    root,
    scratch: new ScratchPlan(root),
    workFolder: path.join(workFolder(workspace), 'tests'),
    logFolder: path.join(reportsFolder(workspace), 'logs'),
    pictureFolder: path.join(reportsFolder(workspace), 'pictures'),
    pictureTolerance: settings['picture-tolerance'],
    createsExpected: settings.filter !== undefined,
    launcherFor,
    timeoutSeconds: settings.timeout,
    stackBytes: settings['stack-size'],
    tolerance: { relative: settings.tolerance, absolute: settings['absolute-tolerance'] },
    variables: request.variables ?? {},
    updating: new Set(request.update ? chooseUpdaters(runs, workspace, context) : []),
  };

  const slots = { cores: settings.jobs ?? usableCores(), overlapRemote: settings.jobs !== undefined };
  return { runs, bench, slots, results: await runMatrix(runs, bench, slots, context) };
}

async function chooseRows(
  workspace: Workspace,
  built: Built,
  { update, isShipped = false }: TestRequest,
  context: Context,
): Promise<Row[]> {
  const { root, settings, given } = workspace;
  const suite =
    built.suite ??
    (settings['test-command'] ? (await import('./test-command.ts')).scriptSuite(workspace, built, context) : undefined);
  const all = [...(suite ? casesOf(suite) : []), ...findTestCases(built.project, built.products, built.folder)];
  const cases = await filterTestCases(all, settings.filter);
  if (cases.some(({ suite, options }) => suite && given.ranks?.some((ranks) => !options.ranks!.includes(ranks))))
    note(
      context,
      "The project's own tests choose their numbers of ranks themselves, so --ranks does not apply to them.",
    );
  const moved = cases.filter(
    ({ folder, options }) => folder !== undefined && options['working-directory'] === undefined,
  );
  if (moved[0])
    note(
      context,
      `The test "${moved[0].name}" runs in ${moved[0].folder}, because it names a file there${moved.length > 1 ? `, and ${count(moved.length - 1, 'more runs', 'more run')} beside their sources too` : ''}. "working-directory" in its [[test]] overrules that.`,
    );
  for (const { name, options } of cases) {
    const missing = [options.stdin, update ? undefined : options.expected].find(
      (file) => file && !isFile(path.resolve(root, file)),
    );
    if (missing) throw new UsageError(`The test "${name}" needs ${missing}, which does not exist.`);
  }
  const rows = shardOf(planRows(cases, given, settings), settings.shard);
  if (rows.length === 0)
    note(
      context,
      cases.length > 0 ? 'This shard has no tests.' : 'There are no tests. A program under test/ or tests/ is one.',
    );
  if (all.length === 0) await reportNoTests(workspace, isShipped, context);
  return rows;
}

/** Decides on what CPU, and under what launcher, each cell runs. */
async function placeRuns(
  rows: Row[],
  workspace: Workspace,
  built: Built,
  context: Context,
): Promise<{ runs: Run[]; launcherFor: Bench['launcherFor'] }> {
  const { settings } = workspace;
  const { targets, compiler, mpi } = built.setting;
  const isParallel = (test: TestCase): boolean =>
    !test.suite && (test.startsMpi || (mpi !== undefined && test.options.ranks !== undefined));
  const stray = rows.find(({ test, ranks }) => ranks > 1 && !test.suite && !isParallel(test));
  if (stray)
    throw new UsageError(`The test "${stray.test.name}" has "ranks", but MPI is off. Turn it on with mpi = "on".`);
  // Under Slurm even a serial test belongs on a compute node.
  const isLaunched = (test: TestCase): boolean =>
    isParallel(test) || (!test.suite && path.basename(settings.launcher?.[0] ?? '') === 'srun');
  const sizes = unique(rows.filter(({ test }) => isLaunched(test)).map(({ ranks }) => ranks));
  const world =
    sizes.length > 0
      ? await openWorld(
          workspace,
          built,
          sizes,
          rows.some(({ test }) => isParallel(test)),
          context,
        )
      : undefined;

  const host = await probeHost(helperFolders(workspace, context), context);
  const obstacleIn = memoize((program: string) => {
    // A suite's test has no program of its own, and may start any.
    const programs = program ? [program] : built.products.map((each) => path.join(built.folder, each.path));
    return sanitizerAgainstEmulation(programs) ?? blasAgainstEmulation(programs, compiler.libraryFolders, context.env);
  });
  const runs = await planRuns(rows, {
    targets,
    check: workspace.check,
    whyNotEmulated: ({ program }) =>
      needsTraps(workspace.check) ? 'qemu has no floating-point traps' : obstacleIn(program),
    streams: chooseStreams(targets, settings.streams),
    emulation: settings.emulation,
    hostFor: (test) => (isLaunched(test) ? world!.host : host),
    emulatorFor: memoize((target: Target) => findEmulator(target, compiler, settings['stack-size'], context)),
  });
  return { runs, launcherFor: ({ test }) => (isLaunched(test) ? world!.launcher : undefined) };
}

function chooseStreams(targets: Target[], wanted: string[] | undefined): Target[] {
  const names = targets.map(({ name }) => name);
  const absent = wanted?.find((name) => !names.includes(name));
  if (absent)
    throw new UsageError(`The stream ${absent} is not built: the targets are ${listOf(names)}. Add it with --tp.`);
  return targets.filter(({ name }) => wanted?.includes(name) ?? true);
}

/** A test's first run writes the file, and its others are then checked against that. */
function chooseUpdaters(runs: Run[], { root, settings }: Workspace, context: Context): Run[] {
  const firsts = [
    ...groupBy(
      runs.filter((run) => !run.obstacle && !run.test.suite),
      ({ test }) => test,
    ).values(),
  ].map(([first]) => first!);
  const chosen = firsts.filter(
    ({ test }) =>
      settings.filter ??
      test.options.expected ??
      (isFile(path.resolve(root, test.expectedFile)) || expectedPictures(test, root).length > 0),
  );
  if (chosen.length < firsts.length)
    note(context, 'Only expected files that exist are rewritten. To make a new one, name its test with --filter.');
  return chosen;
}
