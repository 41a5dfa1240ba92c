import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { type Context, note, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { isFile, readIfPresent, remove, writeAtomically, writeWithFolders } from '../support/files.ts';
import { normalizeText } from '../support/text.ts';
import { findFailurePlace, findStopPlace } from './failure-place.ts';
import { prepareLaunch } from './launch.ts';
import { isRemote, type Launcher } from './launcher.ts';
import type { Run, TestResult } from './model.ts';
import { countNonFinite, decodeOutput, type Tolerance } from './numbers.ts';
import { OutputWatch } from './output-watch.ts';
import { findPictureMismatch, picturesIn, stemOf, updatePictures } from './pictures.ts';
import type { ScratchPlan } from './scratch.ts';
import { findFailureVerdict } from './signs.ts';
import { type Ending, supervise } from './supervise.ts';
import { judge } from './verdict.ts';
import { readFrameworkCases } from './framework-cases.ts';
import { adviceOnMissingData } from './working-folder.ts';

/** What all runs of one `test` share. */
export interface Bench {
  root: string;
  scratch: ScratchPlan;
  workFolder: string;
  logFolder: string;
  pictureFolder: string;
  pictureTolerance: number;
  launcherFor: (run: Run) => Launcher | undefined;
  timeoutSeconds: number;
  stackBytes?: number;
  tolerance: Tolerance;
  variables: Record<string, string>;
  /** The runs whose output becomes their test's expected output. */
  updating: Set<Run>;
  /** Whether those make expected files that do not exist yet. */
  createsExpected: boolean;
  /** The package that a suite's tests are to run against. */
  packageFolder?: string;
}

/** The factor for a run's time limits. A check's code is not optimized. */
export function slowdownOf({ emulated, check }: Run): number {
  return emulated || check ? 10 : 1;
}

export function describeCell({
  test,
  target,
  ranks,
  threads,
  emulated,
  check,
}: Run): Omit<TestResult, 'status' | 'seconds'> {
  return {
    name: test.name,
    target: target.name,
    ranks,
    threads,
    emulated,
    ...(check && { check }),
    file: test.sources[0]!,
  };
}

/** Where a run that passed leaves its standard output, for comparing with other targets'. */
export function savedOutput(run: Run, { workFolder }: Bench): string {
  return path.join(workFolder, `${run.id}.stdout`);
}

export async function runTest(run: Run, bench: Bench, context: Context): Promise<TestResult> {
  const { options, expectedFile, sources } = run.test;
  const timeoutSeconds = Math.min(2e6, (options.timeout ?? bench.timeoutSeconds) * slowdownOf(run));
  const watch = new OutputWatch(options);
  const ending = await execute(run, watch, timeoutSeconds, bench, context);
  context.signal.throwIfAborted();
  const stdout = watch.finish();
  const log = path.join(bench.logFolder, `${run.id}.log`);
  watch.log.save(log);

  const tolerance = {
    relative: options.tolerance ?? bench.tolerance.relative,
    absolute: options['absolute-tolerance'] ?? bench.tolerance.absolute,
  };
  const output = watch.log.contents().toString();
  const cases = readFrameworkCases(output);
  const evidence = { ending, timeoutSeconds, watch, stdout, tolerance, cases };
  const expectedPath = path.resolve(bench.root, expectedFile);
  const pictureFolder = path.join(bench.pictureFolder, run.id);
  // The output of a run that failed in any other way must never become the truth.
  if (bench.updating.has(run) && judge(run, evidence).status === 'passed')
    updateExpected(run, stdout, pictureFolder, bench, context);
  const expected = readIfPresent(expectedPath);
  const pictureTolerance = options['picture-tolerance'] ?? bench.pictureTolerance;
  const verdict = judge(run, {
    ...evidence,
    expected: expected && decodeOutput(normalizeText(expected)),
    pictureMismatch: await findPictureMismatch(run.test, pictureFolder, bench.root, pictureTolerance),
  });
  const pictures = picturesIn(pictureFolder).map((file) => path.relative(bench.root, path.join(pictureFolder, file)));
  const result = {
    ...describeCell(run),
    ...verdict,
    seconds: ending.seconds,
    log: path.relative(bench.root, log),
    ...(pictures.length > 0 && { pictures }),
    ...(cases.length > 0 && { cases }),
  };

  if (verdict.status !== 'passed') {
    const failedAt = verdict.failedAt ?? findFailurePlace(output.slice(-100_000), sources);
    const reason = verdict.reason! + adviceOnMissingData(run.test, output, bench.root);
    return { ...result, reason, failedAt, output: watch.log.lastLines(20) };
  }
  if (stdout) writeWithFolders(savedOutput(run, bench), stdout);
  if (!options['expect-failure']) warnOfDoubts(run, watch, expected !== undefined, bench, context);
  return result;
}

function updateExpected(
  { test }: Run,
  stdout: Buffer | undefined,
  pictureFolder: string,
  bench: Bench,
  context: Context,
): void {
  const { name, expectedFile, options } = test;
  const file = path.resolve(bench.root, expectedFile);
  const old = readIfPresent(file);
  const written = updatePictures(test, pictureFolder, bench.root, bench.createsExpected);
  if (stdout && (old ? !old.equals(stdout) : bench.createsExpected || options.expected)) {
    // Once the file holds NaN, the broken code passes for ever.
    const isWorse = countNonFinite(decodeOutput(stdout)) > (old ? countNonFinite(decodeOutput(normalizeText(old))) : 0);
    if (!isWorse || !old) {
      writeAtomically(file, stdout);
      written.unshift(expectedFile);
    }
    const message = old
      ? `The test "${name}" now prints NaN or Infinity where this has none, so it was not updated. If that is right, delete it and update with --filter.`
      : `The test "${name}" prints NaN or Infinity, and is now expected to.`;
    if (isWorse) report(context, [warningAt({ file: expectedFile }, message)]);
  }
  for (const each of written) note(context, `Wrote ${each}.`);
}

/** For a run that passed, though its author may have meant it to fail. */
function warnOfDoubts({ test }: Run, watch: OutputWatch, isCompared: boolean, { root }: Bench, context: Context): void {
  const { name, options, sources } = test;
  if (watch.stopLine) {
    const message = `The test "${name}" ended with ${watch.stopLine}, which exits with status 0, so it passed. If that is a failure, use ERROR STOP.`;
    return report(context, [warningAt(findStopPlace(watch.stopLine, sources, root), message)]);
  }
  const line =
    isCompared || options.fail || options.pass ? undefined : findFailureVerdict(watch.log.contents().toString());
  if (line === undefined) return;
  const message = `The test "${name}" printed "${line}", but its status was 0, so it passed. If that is a failure, use ERROR STOP, or give its [[test]] a pattern in the key "fail".`;
  report(context, [warningAt({ file: sources[0]! }, message)]);
}

async function execute(
  run: Run,
  watch: OutputWatch,
  timeoutSeconds: number,
  bench: Bench,
  context: Context,
): Promise<Ending> {
  const { test, ranks, threads } = run;
  const folder = path.join(bench.workFolder, run.id);
  const launcher = bench.launcherFor(run);
  // It is short, because MPI makes sockets in it. On other machines it would not exist.
  const temporary = launcher && isRemote(launcher) ? undefined : fs.mkdtempSync(path.join(os.tmpdir(), 'fb-'));
  try {
    const request = {
      argv: [...(run.emulator ?? []), test.program, ...(test.options.args ?? [])],
      cwd: path.join(await bench.scratch.create(folder), test.folder ?? ''),
      variables: {
        ...bench.variables,
        ...graphicsVariables(run, bench),
        ...Object.fromEntries(test.options.env ?? []),
        FORTRAN_TP: run.target.name,
      },
      script: `${folder}.sh`,
      emulated: run.emulated,
    };
    const launch = prepareLaunch(
      { ...request, ranks, threads, launcher, stackBytes: bench.stackBytes },
      { ...context.env, ...(temporary && { TMPDIR: temporary }) },
    );
    const stdin = test.options.stdin && path.resolve(bench.root, test.options.stdin);
    return await supervise(launch, { stdin, onOutput: watch.add, timeoutSeconds, signal: context.signal });
  } finally {
    remove(folder);
    if (temporary) remove(temporary);
  }
}

/** A test never opens a window, and never sees the pictures of an earlier run. */
function graphicsVariables({ id, test }: Run, { root, pictureFolder }: Bench): Record<string, string> {
  const [folder, script] = [path.join(pictureFolder, id), path.resolve(root, `${stemOf(test)}.events`)];
  remove(folder);
  return {
    FORTRAN_GRAPHICS_HEADLESS: '1',
    FORTRAN_GRAPHICS_DIR: folder,
    FORTRAN_GRAPHICS_INPUT: isFile(script) ? script : '',
  };
}
