import fs from 'node:fs';
import path from 'node:path';
import { TITLES } from '../../own-build/detect.ts';
import { type Driven, driveOwnBuild, hasCompiledFortran } from '../../own-build/drive.ts';
import { CannotRun, type OwnBuildFile, type Site } from '../../own-build/model.ts';
import { collectOutputs, type OwnOutput } from '../../own-build/outputs.ts';
import { suiteOf } from '../../own-build/suite.ts';
import { excerpt } from '../../own-build/tools.ts';
import { describeUnused } from '../../own-build/unused.ts';
import { profileLineage } from '../../project/config/profiles.ts';
import { defaultName } from '../../project/read-project.ts';
import { walkProject } from '../../project/discovery/walk.ts';
import type { Ledger } from '../../stand-in/ledger.ts';
import type { StandInSetup } from '../../stand-in/setup.ts';
import { unique } from '../../support/collections.ts';
import { type Context, note, report } from '../../support/context.ts';
import { usableCores } from '../../support/cores.ts';
import { warningAt } from '../../support/diagnostic.ts';
import { BuildError, UsageError } from '../../support/errors.ts';
import { isFile } from '../../support/files.ts';
import { quoteWords } from '../../support/shell-words.ts';
import { listOf } from '../../support/wording.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { MissingToolError } from '../../toolchain/tools.ts';
import type { BuildRequest, Built } from '../build/build.ts';
import { readVisualStudioProjects, withEarlierPaths } from '../build/earlier-paths.ts';
import { runEvents } from '../events.ts';
import { helperFolders } from '../helper-folders.ts';
import { buildLeftOutPrograms } from '../build/left-out-programs.ts';
import { chosenMpiWrappers, mpiOfOutputs } from './own-mpi.ts';
import { placeOwnOutputs } from './own-outputs.ts';
import type { Result } from '../result.ts';
import { prepareStandIns, probeRealCompiler } from './stand-in-setup.ts';
import { countCompiles, Tally } from '../tally.ts';
import { scriptTests } from '../test/test-command.ts';
import { ownBuildFolder, profileFolder, type Workspace } from '../workspace.ts';

export interface OwnRequest extends BuildRequest {
  willTest: boolean;
}

/** What a project's own build has made. It must be closed. */
export interface OwnBuild extends Built {
  outputs: OwnOutput[];
  ledger: Ledger;
  folders: Pick<StandInSetup, 'root' | 'sourceFolder'>;
  system: OwnBuildFile['system'];
  close(): Promise<void>;
}

/** The keys of fortran-build.toml that say what to build, which is now the business of the project's own files. */
const UNUSED_KEYS = [
  'sources',
  'program',
  'library',
  'project',
  'file',
  'step',
  'pre-link',
  'dependencies',
  'module-paths',
] as const;

/** Tries the project's own builds in turn. Returns undefined, after a warning, if none can run here. */
export async function buildWithOwnFiles(
  candidates: OwnBuildFile[],
  workspace: Workspace,
  request: OwnRequest,
  result: Result,
  context: Context,
): Promise<OwnBuild | undefined> {
  context.observer?.giveUp();
  const compiler = await probeRealCompiler(workspace, context);
  const obstacle = findObstacle(workspace, request, compiler);
  for (const [index, candidate] of candidates.entries()) {
    try {
      if (obstacle) throw new CannotRun(`${obstacle} works only where fortran-build plans the build itself.`);
      return await buildWith(candidate, compiler, workspace, request, result, context);
    } catch (error) {
      if (!(error instanceof CannotRun)) throw error;
      const { file, system } = candidate;
      const problem = `The project's ${TITLES[system]} build cannot run here`;
      if (workspace.settings['build-system'] !== 'auto') {
        if (error.packages.length > 0)
          throw new MissingToolError(`${problem}: ${error.message}`, error.packages, { file });
        throw new (obstacle ? UsageError : BuildError)(`${problem}: ${error.message}`, { file });
      }
      result.missingPackages = unique([...result.missingPackages, ...error.packages]);
      const next = obstacle ? undefined : candidates[index + 1];
      const unused = describeUnused(candidate, workspace.root, await walkProject(workspace.root, context));
      const instead = next ? `${next.file} is tried` : 'the sources are built without it';
      report(context, [warningAt({ file }, `${problem}, so ${instead}. ${unused} The reason: ${error.message}`)]);
      if (!next) break;
    }
  }
  return undefined;
}

function findObstacle({ settings }: Workspace, { analyze }: OwnRequest, compiler: Compiler): string | undefined {
  const obstacles = {
    'An analysis': analyze,
    '--coverage': settings.coverage,
    '--pgo': settings.pgo,
    '--dialect cvf': settings.dialect === 'cvf',
    [compiler.family]: !backEndOf(compiler).hasStandIns,
    'A cross compiler': (compiler.architecture === 'x86_64') !== (process.arch === 'x64'),
  };
  return Object.entries(obstacles).find(([, isThere]) => isThere)?.[0];
}

async function buildWith(
  candidate: OwnBuildFile,
  compiler: Compiler,
  workspace: Workspace,
  request: OwnRequest,
  result: Result,
  context: Context,
): Promise<OwnBuild> {
  const { root, config, configFile, settings } = workspace;
  const name = config.name ?? defaultName(root, context.env);
  const { setup, cache } = await prepareStandIns(workspace, { ...request, name, compiler }, context);
  const profile = profileLineage(settings.profile, config).at(-1) as Site['profile'];
  // A makefile has no build types.
  if (profile === 'debug' && (candidate.system === 'make' || candidate.system === 'autotools'))
    for (const flags of [setup.flags.fortran, setup.flags.c]) flags.unshift('-O0', '-g');
  for (const key of UNUSED_KEYS.filter((each) => config[each]))
    report(context, [
      warningAt(configFile.placeOf([key]), `"${key}" is not used, because ${candidate.file} says what to build.`),
    ]);
  note(context, `Building with ${candidate.file}. To build without it, use --build-system none.`);
  result.buildSystem = candidate.system;
  await runEvents('pre-build', workspace, context);

  const tally = new Tally();
  let driven: Driven | undefined;
  const close = async (): Promise<void> => {
    await driven?.close();
    await cache.close(false);
    tally.writeTo(result);
  };
  try {
    const folder = path.join(
      fs.realpathSync(workspace.output),
      path.relative(workspace.output, ownBuildFolder(workspace)),
    );
    driven = await driveOwnBuild({
      ...candidate,
      folder,
      profile,
      jobs: settings.jobs ?? usableCores(),
      configureArgs: settings['configure-args'],
      makeTargets: settings['make-targets'].flatMap((word) => (word.includes('=') ? word : word.split(','))),
      helperFolder: helperFolders(workspace, context).kept,
      pathFolders: await chosenMpiWrappers(path.join(folder, 'mpi'), workspace, compiler, context),
      standIns: { ...setup, isLenient: true },
      onCompile: (record, folders) => countCompiles(record, folders, tally),
    });
    const built = await finish(driven, name, tally, workspace, request, context);
    await runEvents('post-build', workspace, context);
    const targets = built.setting.targets.map((target) => target.name);
    result.outputs = built.outputs.flatMap(({ path: file, product }) =>
      product
        ? {
            name: product.name,
            kind: product.kind,
            path: path.relative(root, path.join(built.folder, file)),
            targets: product.isOurs ? targets : [],
          }
        : [],
    );
    return { ...built, ledger: driven.ledger, folders: driven.setup, system: candidate.system, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Finds the tests, installs, and fills the profile's folder. */
async function finish(
  driven: Driven,
  name: string,
  tally: Tally,
  workspace: Workspace,
  request: OwnRequest,
  context: Context,
): Promise<Built & { outputs: OwnOutput[] }> {
  const { root, config, configFile, settings } = workspace;
  const { site, system, ledger, setup } = driven;
  ledger.isBuildingTests = true;
  const declared = await system.findTests(request.willTest && !settings['test-command']);
  ledger.isBuildingTests = false;
  await install(driven, request, context);
  ledger.isBuildingTests = true;
  const made = collectOutputs(site, driven, declared?.commands ?? []);
  const products = made.flatMap(({ product }) => product ?? []);
  const strangers = products.filter(({ isOurs }) => !isOurs).map((product) => product.name);
  if (!hasCompiledFortran(ledger) && strangers.length === 0) throw new CannotRun('It compiled no Fortran.');
  if (products.length === 0)
    throw new CannotRun('It made no program and no library. Name what to make with --make-targets.');
  if (strangers.length > 0) {
    const message = `${listOf(strangers)} came from a compiler that the build calls by a path of its own, so the cache and the CPU targets did not apply. Let the build take its compiler from FC or the path.`;
    report(context, [warningAt({ file: site.file }, message)]);
  }

  const hasTests = declared !== undefined || settings['test-command'] !== undefined;
  const switches = request.willTest && !hasTests ? (system.testSwitches?.() ?? []) : [];
  if (switches.length > 0) {
    const message = `The project's own tests are turned off, so they are not run. Turn them on with --configure-args=${quoteWords([switches.join(' ')])}.`;
    report(context, [warningAt({ file: site.file }, message)]);
  }
  const isConfigured = ['fortran-build.toml', 'fpm.toml'].some((file) => isFile(path.join(root, file)));
  const members = isConfigured ? undefined : await readVisualStudioProjects(workspace, context);
  const isPlainTree = !isConfigured && !members;
  const files = await walkProject(root, context);
  const leftOut = await buildLeftOutPrograms(
    driven,
    made,
    { ...request, files, countsTests: !hasTests, isPlainTree, tally },
    workspace,
    context,
  );
  const outputs = await withEarlierPaths([...made, ...leftOut], driven, { members, isPlainTree }, context);
  await placeOwnOutputs(outputs, workspace, context);

  const usesOpenmp =
    products.some(({ parallelism }) => parallelism.usesOpenmp) ||
    Object.values(ledger.book.compiles).some(({ flags }) => flags.includes('-fopenmp'));
  const tests =
    request.willTest && settings['test-command'] ? scriptTests(workspace, site.source, site.build, site.env) : declared;
  const folders = helperFolders(workspace, context);
  const mpi = await mpiOfOutputs(outputs, workspace, setup.setting.compiler, context);
  return {
    outputs,
    project: {
      name,
      root,
      tests: (config.test ?? []).map((each, index) => ({
        ...each,
        options: each,
        place: configFile.placeOf(['test', index]),
      })),
    },
    setting: { ...setup.setting, openmp: usesOpenmp, coverage: false, mpi },
    folder: profileFolder(workspace),
    products: outputs.flatMap(({ path: file, product }) =>
      product
        ? {
            ...product,
            path: file,
            members: [{ path: product.main || site.file }],
            // Where the project declares its tests, it is for the project to run its test programs.
            kind: hasTests && product.kind === 'test' ? ('example' as const) : product.kind,
          }
        : [],
    ),
    suite: tests && suiteOf(tests, { ...driven, usesOpenmp, folders, env: site.env, context }),
  };
}

/** A plain makefile's rule is often written for its author's machine, so its failure is no reason to stop. */
async function install(
  { system, site, throwCompileErrors }: Driven,
  { forRelease }: OwnRequest,
  context: Context,
): Promise<void> {
  const run = await system.install();
  if (!run || run.ok) return;
  throwCompileErrors();
  const problem = `The project's install rule failed: ${run.ending}.`;
  if (forRelease && site.system !== 'make')
    throw new BuildError(`${problem}\n${excerpt(run.output)}`, { file: site.file });
  fs.rmSync(site.stage, { recursive: true, force: true });
  report(context, [
    warningAt({ file: site.file }, `${problem} What the build linked is used in its place.\n${excerpt(run.output)}`),
  ]);
}
