import fs from 'node:fs';
import path from 'node:path';
import { inputFiles } from '../options/pgi/settings.ts';
import { defaultTargetNames } from '../options/targets.ts';
import { writeOutput } from '../plan/job-outputs.ts';
import { offloadTargetOf, placementWarnings } from '../compile/parallel-setting.ts';
import { report } from '../support/context.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { isFolder } from '../support/files.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import { readCommandLine } from './command-line.ts';
import { compileFile } from './compile-file.ts';
import { writeDependencies } from './dependencies.ts';
import { intelBanner, intelHelp } from './intel.ts';
import { knownToolchain } from './known-toolchain.ts';
import { formFor, preprocessC, preprocessFortran } from './preprocess.ts';
import { kindOf, type Request, targetsFor, withSuffix } from './request.ts';
import type { DriverSession } from './session.ts';
import type { Startup } from './startup-files.ts';

/** Does what a driver's command line asks. It throws if that fails. */
export async function drive(given: string[], session: DriverSession): Promise<void> {
  const { args, settings, startup } = await readCommandLine(given, session);
  if (settings.query === 'help' || settings.query === 'flags') {
    const text = settings.intel
      ? intelHelp(session.name)
      : (await import('./queries.ts')).helpText(settings, args, startup);
    return void process.stdout.write(text);
  }

  const toolchain = await knownToolchain(
    settings.backEnd ?? (session.context.env.FORTRAN_BUILD_COMPILER || 'gfortran'),
    session.cache,
    session.context,
  );
  if (settings.intel) {
    if (!backEndOf(toolchain.compiler).takesIntelDefaults)
      throw new UsageError(
        `${toolchain.compiler.family} lacks the defaults of ${session.name}, so the program could differ. Use gfortran.`,
      );
    // Unlike PGI's, Intel's code runs on any CPU unless an option says otherwise.
    settings.targets ??= defaultTargetNames(toolchain.compiler.architecture, false);
  }
  const request: Request = { ...toolchain, settings, session };
  const files = inputFiles(settings);
  if (settings.query || settings.showVersion || (settings.showCommands && files.length === 0)) {
    await answerQuery(request, startup);
    if (settings.query || files.length === 0) return;
  }
  if (files.length === 0 && !settings.inputs.some((input) => 'linker' in input && /^-(l|Wl,)/.test(input.linker[0]!))) {
    throw new UsageError(`No files to work on. See "${session.name} -help".`);
  }
  request.offload = offloadTargetOf(settings, toolchain.compiler, settings.targets?.length ?? 1, session.context.files);
  for (const warning of placementWarnings(settings, request.offload)) session.warn(warning);
  request.mpi = await findMpi(request, startup).catch((error: unknown) => {
    // To pghpf, MPI was only a way to reach other nodes.
    if (settings.hpf && error instanceof UsageError) return undefined;
    throw error;
  });
  await processFiles(files, request);
}

async function answerQuery(request: Request, startup: Startup): Promise<void> {
  const { settings, compiler, session } = request;
  // Intel's -v and -V answer on standard error, so that they can go with -E.
  if (settings.intel) return void process[settings.query ? 'stdout' : 'stderr'].write(intelBanner(session.name));
  const { configurationText, versionBanner } = await import('./queries.ts');
  if (settings.query === 'flagcheck') {
    for (const warning of (await import('../options/pgi/lower.ts')).lowerSettings(settings, compiler.family).warnings)
      session.warn(warning);
    await targetsFor(request);
  } else if (settings.query === 'include-folders')
    process.stdout.write(`${[...compiler.systemFolders, '/usr/include'].join(':')}\n`);
  else
    process.stdout.write(
      settings.query === 'show'
        ? configurationText(request, startup, session.cache.root)
        : versionBanner(session.name, request, settings),
    );
}

async function findMpi({ settings, compiler, session }: Request, { variables }: Startup): Promise<Request['mpi']> {
  if (!settings.mpi) return undefined;
  const { MPILIBDIR: folders = [], MPILIBNAME: names } = variables;
  if (names)
    return {
      includeFolders: [],
      linkFlags: [...folders.map((folder) => `-L${folder}`), ...names.map((name) => `-l${name}`)],
    };
  return (await import('../toolchain/mpi.ts')).probeMpi(
    settings.mpi === 'auto' ? undefined : settings.mpi,
    compiler.path,
    session.context,
  );
}

async function processFiles(files: string[], request: Request): Promise<void> {
  const { settings, session } = request;
  const { stopAfter, output } = settings;
  const sources = files.filter(kindOf);
  if (output && sources.length > 1 && ['object', 'assembly', 'preprocess-to-file'].includes(stopAfter ?? '')) {
    throw new UsageError('With -c, -S or -F, -o can name the output of only one source.');
  }
  if (output && files.some((file) => path.resolve(file) === path.resolve(output)))
    throw new UsageError(`-o ${output} would overwrite an input.`);
  const absent = stopAfter === 'extract' ? undefined : settings.inlineLibraries.find((library) => !isFolder(library));
  if (absent) throw new UsageError(`The inline library ${absent} does not exist. Make it with -Mextract.`);
  for (const file of stopAfter ? files.filter((each) => !kindOf(each)) : []) {
    if (!fs.existsSync(file)) throw new UsageError(`${file} does not exist.`);
    session.warn(`${file} is not a source, and nothing is linked.`);
  }

  const objects = new Map<string, string>();
  let hasFailed = false;
  for (const [index, file] of sources.entries()) {
    if (settings.printFileNames) process.stdout.write(`${file}:\n`);
    const start = process.uptime();
    try {
      objects.set(file, await processSource(file, session.scratch(`${index}-${withSuffix(file, '.o')}`), request));
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      report(session.context, error.diagnostics);
      hasFailed = true;
    }
    if (settings.showTimes) session.print(`${file}: ${(process.uptime() - start).toFixed(2)} s\n`);
  }
  if (hasFailed) throw new BuildError([]);
  if (!stopAfter) await (await import('./link.ts')).link(objects, request);
}

/** Returns the file that it wrote. */
async function processSource(file: string, temporary: string, request: Request): Promise<string> {
  const { settings, compiler, session } = request;
  const { stopAfter } = settings;
  const kind = kindOf(file)!;
  if (stopAfter === 'preprocess' || stopAfter === 'preprocess-to-file' || stopAfter === 'dependencies')
    return preprocessOnly(file, request);

  const library = settings.inlineLibraries[0] ?? settings.output;
  if (stopAfter === 'extract' && !library)
    throw new UsageError('-Mextract needs a library to write to. Name it with lib: or -o.');
  if (stopAfter === 'extract' && !session.dryRun) fs.mkdirSync(library!, { recursive: true });
  const named = {
    object: settings.output ?? withSuffix(file, '.o'),
    assembly: settings.output ?? withSuffix(file, '.s'),
    extract: path.join(library ?? '', withSuffix(file, '.o')),
  };
  const output = stopAfter && stopAfter !== 'translate' && stopAfter !== 'syntax' ? named[stopAfter] : temporary;
  if (kind !== 'assembly') await compileFile(file, kind, output, request);
  else if (stopAfter !== 'assembly')
    await session.run([
      compiler.gcc.path,
      '-c',
      ...settings.compilerArguments,
      ...settings.defines.map((macro) => `-D${macro}`),
      ...settings.includeFolders.map((folder) => `-I${folder}`),
      file,
      '-o',
      output,
    ]);
  return output;
}

async function preprocessOnly(file: string, request: Request): Promise<string> {
  const { settings, session } = request;
  const kind = kindOf(file)!;
  const language = kind === 'assembly' ? 'assembler-with-cpp' : kind;
  const flags = settings.openmp ? ['-fopenmp'] : [];
  const text =
    kind === 'fortran'
      ? await preprocessFortran(file, request)
      : await preprocessC(file, language, (await targetsFor(request))[0]!, flags, request);
  const intelSuffix = formFor(file, request) === 'free' ? '.i90' : '.i';
  const output = settings.output ?? withSuffix(file, kind !== 'fortran' ? '.i' : settings.intel ? intelSuffix : '.f');
  if (session.dryRun) return output;
  writeDependencies(file, { preprocessed: text }, withSuffix(file, '.o'), request);
  if (settings.stopAfter === 'dependencies' && settings.dependencies) return output;

  const shown = settings.noLineMarkers
    ? Buffer.from(text.toString('latin1').replace(/^# \d+ ".*\n/gm, ''), 'latin1')
    : text;
  if (settings.stopAfter === 'preprocess' && !settings.output) process.stdout.write(shown);
  else if (path.resolve(output) === path.resolve(file))
    throw new UsageError(`The output would overwrite ${file}. Name another with -o.`);
  else writeOutput(output, shown);
  return output;
}
