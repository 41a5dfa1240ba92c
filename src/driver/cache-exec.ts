import { spawnSync } from 'node:child_process';
import os from 'node:os';
import path from 'node:path';
import { WORKING_FOLDER } from '../engine/step.ts';
import { languageOf, suffixAsksForPreprocessing } from '../fortran/languages.ts';
import { asPreprocessed } from '../fortran/lines.ts';
import { OBJECT } from '../plan/build-setting.ts';
import { type CompileJob, modulesOf, stepFor, writeModules, writeOutput } from '../plan/compile-job.ts';
import { findModules } from '../project/find-modules.ts';
import { lastFlag, sourceForm } from '../project/load-sources.ts';
import { UsageError, UserError } from '../support/errors.ts';
import { isFolder } from '../support/files.ts';
import { moduleFilesOf } from '../toolchain/back-end.ts';
import { requireExecutable, runTool } from '../toolchain/process.ts';
import { knownToolchain } from './known-toolchain.ts';
import { readSourceFile, readUnit } from './read-unit.ts';
import { withSuffix } from './request.ts';
import { type DriverSession, runAndCollect } from './session.ts';

interface NativeCommand {
  source: string;
  output: string;
  moduleFolder?: string;
  includeFolders: string[];
  flags: string[];
}

/** Flags that read and write no file. A command with any other is run as it is. */
const PLAIN_FLAG =
  /^-(O\w*|g\w*|gdwarf-\d|[DU].+|W[\w=+-]+|w|std=\w+|pedantic[\w-]*|m[\w=.,+-]+|(no)?cpp|pthread|pipe|-param=[\w=-]+|f[\w=,+-]+)$/;
const WITH_FILES =
  /^-(f(profile|auto-profile|branch-prob|test-cov|dump|plugin|opt-info.*=|save-opt|stack-usage|callgraph|syntax-only|c-proto|pre-include|intrinsic|dec(-include)?$|self-test|compare-debug)|gsplit)/;

/** Runs a native compiler's command through the cache where that is safe. Returns the exit status. */
export async function cacheExec([name, ...args]: string[], session: DriverSession): Promise<number> {
  if (!name) throw new UsageError('Give the command to run, as in "fortran-build cache exec gfortran -c a.f90".');
  const compiler = requireExecutable(name, session.context.env);
  const command = /gfortran|mpif/.test(path.basename(name)) ? parseNative(args) : undefined;
  try {
    if (command && (await compileCached(compiler, command, session))) return 0;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  // Whatever went wrong, the compiler itself says it best.
  const { status, signal } = spawnSync(compiler, args, { stdio: 'inherit' });
  return status ?? (signal ? 128 + os.constants.signals[signal] : 1);
}

function parseNative(args: string[]): NativeCommand | undefined {
  const [sources, includeFolders, flags]: [string[], string[], string[]] = [[], [], []];
  let [output, moduleFolder]: [string?, string?] = [];
  for (let index = 0; index < args.length; index++) {
    const word = /^-[oIJDU]$/.test(args[index]!) ? args[index]! + (args[++index] ?? '') : args[index]!;
    if (!word.startsWith('-')) sources.push(word);
    else if (word.startsWith('-o')) output = word.slice(2);
    else if (word.startsWith('-J')) moduleFolder = word.slice(2);
    else if (word.startsWith('-I')) includeFolders.push(word.slice(2));
    else if (PLAIN_FLAG.test(word) && !WITH_FILES.test(word)) flags.push(word);
    else if (word !== '-c') return undefined;
  }
  const [source = ''] = sources;
  const isCacheable =
    args.includes('-c') &&
    sources.length === 1 &&
    languageOf(source) === 'fortran' &&
    output !== '-' &&
    isFolder(moduleFolder ?? '.');
  return isCacheable
    ? { source, output: output ?? withSuffix(source, '.o'), moduleFolder, includeFolders, flags }
    : undefined;
}

async function compileCached(
  driver: string,
  { source, output, moduleFolder, includeFolders, flags }: NativeCommand,
  session: DriverSession,
): Promise<boolean> {
  const { compiler, identity, native } = await knownToolchain(driver, session.cache, session.context);
  if (compiler.family !== 'gfortran') return false;
  const asked = lastFlag(flags, /^-(no)?cpp$/);
  const preprocesses = !flags.includes('-fpreprocessed') && (asked ? !asked[1] : suffixAsksForPreprocessing(source));
  const preprocessed = preprocesses
    ? await runTool(
        [
          driver,
          '-E',
          '-cpp',
          ...flags,
          '-fno-working-directory',
          ...includeFolders.map((folder) => `-I${folder}`),
          source,
        ],
        session.context,
      )
    : undefined;
  if (preprocessed?.ok === false) return false;

  const form = sourceForm({ path: source, flags });
  const width = lastFlag(flags, /^-ffixed-line-length-(\w+)$/)?.[1] ?? '72';
  const rules = {
    form,
    width: Number(width) || Infinity,
    openmp: ['openmp', 'openmp-simd'].some(
      (name) => flags.lastIndexOf(`-f${name}`) > flags.lastIndexOf(`-fno-${name}`),
    ),
    debugLines: flags.lastIndexOf('-fd-lines-as-code') > flags.lastIndexOf('-fd-lines-as-comments'),
  };
  const folders = [
    path.dirname(source),
    ...includeFolders,
    ...(moduleFolder ? [moduleFolder] : []),
    ...compiler.systemFolders,
  ];
  const unit = readUnit(source, preprocessed?.stdout ?? readSourceFile(source), rules, folders, {
    name: 'none',
    family: 'gfortran',
  });
  const ownFlags = [...flags.filter((flag) => !/^-([DU]|(no)?cpp$)/.test(flag)), `-f${form}-form`, '-fpreprocessed'];
  const job: CompileJob = {
    id: source,
    argv: [
      driver,
      '-c',
      ...ownFlags,
      ...(flags.some((flag) => flag.startsWith('-g')) ? [`-fdebug-prefix-map=${WORKING_FOLDER}=${process.cwd()}`] : []),
      '-x',
      'f95',
    ],
    text: asPreprocessed(unit.lines),
    inputs: [...unit.quoted, ...findModules(unit.units, ['.', ...folders], 'gfortran')],
    facts: {
      ...identity.fortran,
      ...(flags.some((flag) => flag.endsWith('=native')) && { 'this CPU': String(native?.flags) }),
    },
    modules: unit.units.defines.flatMap(({ name }) => moduleFilesOf(name, 'gfortran')),
  };
  const { log, value } = await runAndCollect([stepFor(job)], session, (engine) => ({
    object: engine.read({ step: job.id, output: OBJECT }).bytes,
    modules: modulesOf(job, engine),
  }));
  if (!value) return false;
  session.print((preprocessed?.stderr ?? '') + log);
  writeModules(value.modules, moduleFolder ?? '.');
  writeOutput(output, value.object);
  return true;
}
