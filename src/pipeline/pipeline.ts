import path from 'node:path';
import type { GraphRequest } from '../analysis/views/dot.ts';
import { cacheFolderFor } from '../engine/cache-folder.ts';
import type { OwnBuildFile } from '../own-build/model.ts';
import { type Context, type Event, report } from '../support/context.ts';
import { errorAt, withoutClues } from '../support/diagnostic.ts';
import { UsageError } from '../support/errors.ts';
import { withFolderLock } from '../support/lock.ts';
import type { LaunchRequest } from '../testing/launch.ts';
import { MissingToolError } from '../toolchain/tools.ts';
import { type Build, build } from './build/build.ts';
import { chooseOwnBuilds } from './prepare/choose-build.ts';
import { describeFailure, FewerTargets } from './failure.ts';
import { importProject } from './prepare/import-project.ts';
import { withMacrosExpanded } from './sources/macros.ts';
import type { OwnBuild } from './own/own-build.ts';
import { emptyResult, type Result } from './result.ts';
import type { RunRequest } from './test/run-stage.ts';
import { REMOTE_CACHE_TOKEN, withoutCacheToken } from './secrets.ts';
import type { GivenSettings } from './settings.ts';
import { COMMAND_STAGES, type PipelineCommand, type Stage } from './stages.ts';
import type { TestedRuns, TestRequest } from './test/test-stage.ts';
import { historyFile, openWorkspace, reportsFolder, unchangedMarker, workFolder, type Workspace } from './workspace.ts';

export interface PipelineRequest extends TestRequest {
  command: PipelineCommand;
  /** The absolute path of the project's folder or file. */
  location: string;
  settings: GivenSettings;
  /** Where `install` installs. */
  prefix?: string;
  /** A program to get ready for starting. */
  run?: RunRequest;
  /** What to analyze once it is built, and how to draw it. */
  analyze?: GraphRequest & { program?: string };
}

/** Runs a command's stages. It never throws: every failure ends up in the result. */
export async function runPipeline(
  request: PipelineRequest,
  outer: Context,
): Promise<{ result: Result; launch?: LaunchRequest; marker?: string }> {
  const start = performance.now();
  const result = emptyResult();
  const context = recordingInto(result, { ...outer, env: withoutCacheToken(outer.env) });
  let launch: LaunchRequest | undefined;
  let marker: string | undefined;
  try {
    const opened = await openWorkspace(request.location, request.settings, context.files);
    const ownBuilds = opened.settings.binary ? [] : chooseOwnBuilds(opened, request.location, context);
    const isRead = opened.settings.binary ?? ownBuilds.length > 0;
    const workspace = isRead ? opened : await importProject(opened, request.location, context);
    workspace.settings.coverage &&= request.command === 'test';
    marker = unchangedMarker(workspace);
    const { entries } = cacheFolderFor(context.env, workspace.output);
    for (const file of [path.dirname(entries), workFolder(workspace), historyFile(workspace), marker])
      context.observer?.ignore(file);
    launch = await withFolderLock(workspace.root, context, async () => {
      context.files.remove(marker!);
      context.files.remove(workFolder(workspace));
      const run = (each: Workspace): Promise<LaunchRequest | undefined> =>
        runStages({ ...request, ownBuilds }, each, outer.env[REMOTE_CACHE_TOKEN], result, context);
      try {
        return await run({ ...workspace });
      } catch (error) {
        if (!(error instanceof FewerTargets)) throw error;
        context.files.remove(workFolder(workspace));
        const fewer = { tp: error.targets, streams: undefined, 'untested-streams': 'fail' as const };
        const { settings, given } = workspace;
        return await run({ ...workspace, settings: { ...settings, ...fewer }, given: { ...given, ...fewer } });
      } finally {
        context.files.remove(workFolder(workspace));
      }
    });
  } catch (error) {
    const interruption = {
      exitCode: 130,
      diagnostics: [errorAt(undefined, 'Interrupted. Finished work is kept for the next run.')],
    };
    const { exitCode, diagnostics } = context.signal.aborted ? interruption : describeFailure(error);
    report(context, diagnostics);
    Object.assign(result, {
      ok: false,
      exitCode,
      missingPackages: error instanceof MissingToolError ? error.packages : result.missingPackages,
    });
  }
  result.seconds = Math.round(performance.now() - start) / 1000;
  return { result, launch, marker };
}

async function runStages(
  request: PipelineRequest & { ownBuilds: OwnBuildFile[] },
  workspace: Workspace,
  cacheToken: string | undefined,
  result: Result,
  context: Context,
): Promise<LaunchRequest | undefined> {
  const stages: Stage[] = COMMAND_STAGES[request.command];
  const forRelease = stages.includes('package');
  if (forRelease && workspace.given.coverage)
    throw new UsageError('Coverage needs a build that must not be shipped. Use it with the command "test".');
  workspace.config = withMacrosExpanded(workspace);
  // Reports of an earlier run must not pass for this one's.
  if (stages.includes('test')) context.files.remove(reportsFolder(workspace));

  const isPrebuilt = forRelease && workspace.settings.binary !== undefined;
  if (isPrebuilt && request.command === 'ci')
    throw new UsageError('"ci" cannot test a binary that was built elsewhere. Use the command "package".');
  if (isPrebuilt) return afterBuild(undefined, request, workspace, result, context);

  context.emit({ type: 'phase', phase: 'build' });
  const wanted = { forRelease, cacheToken, analyze: request.analyze };
  if (request.ownBuilds.length > 0) {
    const { buildWithOwnFiles } = await import('./own/own-build.ts');
    const own = await buildWithOwnFiles(
      request.ownBuilds,
      workspace,
      { ...wanted, willTest: stages.includes('test') },
      result,
      context,
    );
    if (own) {
      const rebuild = { ownBuilds: request.ownBuilds.filter(({ system }) => system === own.system), cacheToken };
      return afterBuild(own, { ...request, rebuild }, workspace, result, context).finally(() => own.close());
    }
    result.buildSystem = 'none';
    workspace = await importProject(workspace, request.location, context);
    workspace.settings.coverage &&= request.command === 'test';
    workspace.config = withMacrosExpanded(workspace);
  }
  const trains = workspace.settings.pgo && !workspace.settings.coverage;
  // The tests that train it may read anything.
  if (trains) context.observer?.giveUp();
  const feedback = trains
    ? await (await import('./build/training.ts')).train(workspace, { forRelease, cacheToken }, result, context)
    : undefined;
  const built = await build(workspace, { ...wanted, feedback }, result, context);
  if (built.analysis && request.analyze)
    result.analysis = (await import('./analyze/analysis-files.ts')).writeAnalysis(
      built.analysis,
      request.analyze,
      workspace,
      context.files,
    );
  return afterBuild(built, { ...request, rebuild: { ownBuilds: [], cacheToken } }, workspace, result, context);
}

/** With no build, it packages binaries that were built elsewhere. */
async function afterBuild(
  built: Build | OwnBuild | undefined,
  request: PipelineRequest,
  workspace: Workspace,
  result: Result,
  context: Context,
): Promise<LaunchRequest | undefined> {
  const stages: Stage[] = COMMAND_STAGES[request.command];
  let tested: TestedRuns | undefined;
  if (built && stages.includes('test')) {
    context.emit({ type: 'phase', phase: 'test' });
    const isShipped = stages.includes('package');
    const { testStage } = await import('./test/test-stage.ts');
    tested = await testStage(workspace, built, { ...request, isShipped }, result, context);
    const targets = built.setting.targets.map(({ name }) => name);
    if (isShipped)
      (await import('./test/untested.ts')).settleUntestedStreams(targets, result.tests, workspace, context);
  }
  if (stages.includes('package')) {
    context.emit({ type: 'phase', phase: 'package' });
    const { packageStage } = await import('./package/package-stage.ts');
    await packageStage(workspace, { built, tested, prefix: request.prefix }, result, context);
  }
  return (
    built && request.run && (await import('./test/run-stage.ts')).planLaunch(workspace, built, request.run, context)
  );
}

/** Each target's compile repeats the same warnings, and the user should see them once. */
function recordingInto(result: Result, outer: Context): Context {
  const seen = new Set<string>();
  const isNew = (value: unknown): boolean => seen.size < seen.add(JSON.stringify(value)).size;
  const emit = (event: Event): void => {
    if (event.type === 'note') {
      if (!isNew(event.message)) return;
      result.notes.push(event.message);
    }
    if (event.type !== 'diagnostics') return outer.emit(event);
    const diagnostics = event.diagnostics.map(withoutClues).filter(isNew);
    if (diagnostics.length === 0) return;
    result.diagnostics.push(...diagnostics);
    outer.emit({ ...event, diagnostics });
  };
  return { ...outer, emit };
}
