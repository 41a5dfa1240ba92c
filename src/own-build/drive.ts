import fs from 'node:fs';
import path from 'node:path';
import type { CompileRecord } from '../stand-in/driver-orders.ts';
import { type Book, type Failure, isFortran, Ledger } from '../stand-in/ledger.ts';
import type { StandInSetup } from '../stand-in/setup.ts';
import { openStandIns, type StandIns } from '../stand-in/stand-ins.ts';
import { type Environment, note, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { sha256 } from '../support/digest.ts';
import { BuildError } from '../support/errors.ts';
import { readOwnJson, remove, writeAtomically, writeWithFolders } from '../support/files.ts';
import { installedCode } from '../support/installation.ts';
import { listOf } from '../support/wording.ts';
import { autotoolsBuild } from './autotools.ts';
import { cmakeBuild } from './cmake.ts';
import { statTree } from './file-kinds.ts';
import { makeBuild } from './make.ts';
import { mesonBuild } from './meson.ts';
import { type BuildSystem, CannotRun, NeedsCompilers, type OwnBuildFile, type Site, type ToolRun } from './model.ts';
import { type BuiltTree, findBuiltFiles } from './outputs.ts';
import { SourceCopy } from './source-copy.ts';
import { askForCompilers, cannotRun, excerpt, missingCommands } from './tools.ts';

export interface DriveRequest extends OwnBuildFile, Pick<Site, 'profile' | 'jobs' | 'configureArgs' | 'makeTargets'> {
  /** All that the build writes is below this. */
  folder: string;
  helperFolder: string;
  /** Commands to put before the path, such as another MPI's wrappers. */
  pathFolders: string[];
  standIns: Omit<StandInSetup, 'ledger' | 'sourceFolder'>;
  /** Told of each compile as it ends, since a failed build has compiled files too. */
  onCompile: (record: CompileRecord, setup: StandInSetup) => void;
}

/** A build that has succeeded. Its stand-ins answer until it is closed, since tests may compile too. */
export interface Driven extends BuiltTree {
  site: Site;
  system: BuildSystem;
  ledger: Ledger;
  setup: StandInSetup;
  /** Throws what the compilers have said against the project's own files since the build. */
  throwCompileErrors: () => void;
  close(): Promise<void>;
}

/** What lets the next run go on from this one's tree. */
interface State {
  format: 1;
  request: string;
  tree: string;
  wanted: string[];
  book: Book;
}

interface Attempt {
  wanted: string[];
  jobs: number;
  /** The last run's, if its tree is to be kept. */
  book?: Book;
}

const SYSTEMS = { cmake: cmakeBuild, meson: mesonBuild, autotools: autotoolsBuild, make: makeBuild };
/** A build that stops so lacks something on this machine. */
const LACKS_SOMETHING = /\*\*\* (?!\[).*Stop\.$|cannot find -l|Error 127$|^ninja: error:|: Permission denied$/m;
const REFUSED_FLAG = /^\S+: error: unrecognized command.line option/m;
const VOLATILE = /^(_|(OLD)?PWD|SHLVL|TERM|COLUMNS|LINES|FORTRAN_TP\w*|OMP_\w+|FORTRAN_BUILD_RUN)$/;

/** The build's result cannot be trusted, and it must start again with this many jobs. */
class MustStartAfresh extends Error {
  readonly jobs: number;

  constructor(jobs: number) {
    super();
    this.jobs = jobs;
  }
}

/**
 * Configures and builds with the project's own files. CMake and Meson go on from the last build after an edit that changes
 * no module and no included file. Any other build starts afresh, and takes its objects from the cache.
 */
export async function driveOwnBuild(request: DriveRequest): Promise<Driven> {
  const { folder, standIns, system } = request;
  const copy = new SourceCopy(standIns.root, path.join(folder, 'source'));
  const isInSource = system === 'cmake' && /(^| )-B ?\.\/?( |$)/.test(request.configureArgs.join(' '));
  const tree = { copy, build: isInSource ? homeOf(request, copy) : path.join(folder, 'build') };
  const stateFile = path.join(folder, 'state.json');
  const last = readOwnJson<State>(stateFile, 1);
  remove(stateFile);
  const goesOn =
    last?.request === describeRequest(request) &&
    copy.hasOnlyEdits((file) => file in last.book.compiles && !last.book.included[file]) &&
    last.tree === describeTree(tree);
  let attempt: Attempt = {
    wanted: goesOn ? last.wanted : [],
    jobs: request.jobs,
    book: goesOn ? last.book : undefined,
  };
  for (;;) {
    try {
      const driven = await tryBuild(request, tree, attempt);
      const close = async (): Promise<void> => {
        await driven.close();
        if (system !== 'cmake' && system !== 'meson') return;
        const state = {
          request: describeRequest(request),
          tree: describeTree(tree),
          wanted: attempt.wanted,
          book: driven.ledger.book,
        };
        if (attempt.jobs === request.jobs)
          writeAtomically(stateFile, JSON.stringify({ format: 1, ...state } satisfies State));
      };
      return { ...driven, close };
    } catch (error) {
      if (error instanceof NeedsCompilers && error.names.every((name) => !attempt.wanted.includes(name))) {
        note(
          standIns.context,
          `${listOf(error.names)} is not installed, so gfortran does its work, with its options translated.`,
        );
        attempt = { jobs: attempt.jobs, wanted: [...attempt.wanted, ...error.names] };
      } else if (error instanceof MustStartAfresh) attempt = { wanted: attempt.wanted, jobs: error.jobs };
      else throw error instanceof NeedsCompilers ? new CannotRun(error.message) : error;
    }
  }
}

async function tryBuild(request: DriveRequest, tree: BuiltTree, { wanted, jobs, book }: Attempt): Promise<Driven> {
  const { folder, helperFolder } = request;
  const [stage, kept, log] = ['install', 'kept', 'build.log'].map((name) => path.join(folder, name)) as [
    string,
    string,
    string,
  ];
  for (const each of book ? [stage] : [stage, kept, path.join(folder, 'build')]) remove(each);
  if (book) tree.copy.applyEdits();
  else tree.copy.reset();
  fs.mkdirSync(tree.build, { recursive: true });
  writeWithFolders(log, '');

  const ledger = new Ledger(kept, book);
  const setup = { ...request.standIns, ledger, sourceFolder: tree.copy.folder };
  ledger.onCompile = (record) => request.onCompile(record, setup);
  const standIns = await openStandIns({ folder: path.join(folder, 'bin'), helperFolder, wanted }, setup);
  try {
    const env = buildEnvironment(standIns, request);
    const site = {
      ...request,
      root: setup.root,
      jobs,
      source: tree.copy.folder,
      home: homeOf(request, tree.copy),
      build: tree.build,
      stage,
      log,
      env,
      context: setup.context,
    };
    const system = SYSTEMS[request.system](site);
    const throwCompileErrors = (): void => {
      standIns.throwFault();
      const failures = [...ledger.failures].filter(([file]) => tree.copy.hasOriginal(file));
      reportFailures(
        failures.map(([, failure]) => failure),
        site,
      );
    };
    if (!book) await system.configure().finally(standIns.throwFault);
    // What a configure script tries is no error in the project.
    ledger.failures.clear();
    const run = await system.build(() => findBuiltFiles(tree).length > 0);
    standIns.throwFault();
    // Meson, for one, does not compile a module's users in other targets again.
    if (book && ledger.hasChangedModule) throw new MustStartAfresh(jobs);
    // Projects that are only ever built with one job may write one module twice, or leave out a dependency.
    const lacksModule = [...ledger.failures.values()].some(({ text }) => text.includes('module file'));
    const mayHaveRaced = ledger.hasChangedModule || (!run.ok && (lacksModule || ledger.failures.size === 0));
    if (jobs > 1 && request.system === 'cmake' && mayHaveRaced) throw new MustStartAfresh(1);
    judge(run, site, ledger, throwCompileErrors);
    return { ...tree, site, system, ledger, setup, throwCompileErrors, close: standIns.close };
  } catch (error) {
    await standIns.close();
    throw error;
  }
}

/** Throws unless the build has succeeded. Some makefiles go on after an error, and end with status 0. */
function judge(run: ToolRun, site: Site, ledger: Ledger, throwCompileErrors: () => void): void {
  askForCompilers(run.output, site);
  const hasLostError = /^g?make\S*: \*\*\* (?!.*\(ignored\))/m.test(run.output);
  const failures = [...ledger.failures.values()];
  const isForOtherCompiler =
    failures.length > 0 && failures.every(({ text, isGccs }) => isGccs && REFUSED_FLAG.test(text));
  if (!run.ok && isForOtherCompiler) throw cannotRun(run, site);
  if (!run.ok || hasLostError) throwCompileErrors();
  const where = `See ${path.relative(site.root, site.log)}.`;
  if (!run.ok) {
    reportFailures(failures, site);
    if (LACKS_SOMETHING.test(run.output) || missingCommands(run.output).length > 0) throw cannotRun(run, site);
    if (!hasCompiledFortran(ledger)) throw cannotRun(run, site);
    throw new BuildError(`${run.ending}. ${where}\n${excerpt(run.output)}`, { file: site.file });
  }
  if (hasLostError) {
    const message = `A part of the build failed, though it ended with status 0, so an output may be missing. ${where}\n${excerpt(run.output)}`;
    report(site.context, [warningAt({ file: site.file }, message)]);
  }
  ledger.failures.clear();
}

export function hasCompiledFortran({ book }: Ledger): boolean {
  return Object.keys(book.compiles).some(isFortran);
}

function reportFailures(failures: Failure[], { context, file }: Site): void {
  const explained = failures.filter(({ diagnostics }) => diagnostics.some(({ severity }) => severity === 'error'));
  for (const { diagnostics, text } of explained) context.emit({ type: 'diagnostics', diagnostics, text });
  if (explained.length > 0) throw new BuildError([]);
  if (failures.length > 0) throw new BuildError(`A compile failed.\n${failures[0]!.text.trim()}`, { file });
}

function homeOf({ file }: OwnBuildFile, copy: SourceCopy): string {
  return path.join(copy.folder, path.dirname(file));
}

function buildEnvironment({ env }: StandIns, { pathFolders }: DriveRequest): Environment {
  const [own, ...rest] = env.PATH!.split(':');
  return {
    ...env,
    PATH: [own, ...pathFolders, ...rest].join(':'),
    // Messages are read, so they must not be translated.
    ...(env.LC_ALL ? { LC_ALL: 'C.UTF-8' } : { LC_MESSAGES: 'C' }),
    // An outer make's jobs and variables are not this build's.
    ...Object.fromEntries(['LANGUAGE', 'MAKEFLAGS', 'MFLAGS', 'MAKELEVEL', 'DESTDIR'].map((name) => [name, undefined])),
    FORTRAN_BUILD_INSIDE: '1',
  };
}

/** A build file may read any variable. */
function describeRequest({
  system,
  file,
  profile,
  configureArgs,
  makeTargets,
  pathFolders,
  standIns,
}: DriveRequest): string {
  const { setting, flags, context } = standIns;
  const { compiler, targets, everyTarget, strictFloatingPoint, isStatic, identity } = setting;
  const env = Object.entries(context.env).filter(([name]) => !VOLATILE.test(name));
  const ours = [
    installedCode(),
    compiler.path,
    identity.fortran,
    targets,
    everyTarget,
    strictFloatingPoint,
    isStatic,
    flags,
  ];
  return sha256(JSON.stringify([system, file, profile, configureArgs, makeTargets, pathFolders, ours, env.sort()]));
}

function describeTree({ copy, build }: BuiltTree): string {
  const files = [...statTree(copy.top, build)].filter(([, stats]) => stats.isFile());
  return sha256(files.map(([file, { size, mtimeMs }]) => `${file} ${size} ${mtimeMs}`).join('\n'));
}
