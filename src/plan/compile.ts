import path from 'node:path';
import { type Input, type OutputOf, PRIVATE_FOLDER, type Step, WORKING_FOLDER } from '../engine/step.ts';
import { WITH_LINK_TIME } from '../options/pgi/lower-gcc.ts';
import type { Target } from '../options/target-table.ts';
import { floorOf } from '../options/targets.ts';
import type { LoadedSource } from '../project/scan/load-sources.ts';
import { type Source, withImported } from '../project/modules/module-graph.ts';
import { backEndOf, codeGeneratorFor } from '../toolchain/back-ends/lookup.ts';
import { type BuildSetting, isLinkTimeFlag, OBJECT } from './build-setting.ts';
import { asOperand, type CompileJob, describeFiles, stepFor } from './compile-job.ts';
import { COVERAGE_FLAGS, COVERAGE_NOTES, coverageStem, TRAINING_FLAGS, USE_PROFILE_FLAGS } from './coverage.ts';
import { floatingPointFlags } from './floating-point.ts';
import { runtimeModuleFiles } from './runtime.ts';

const TEXT_PATH = `${PRIVATE_FOLDER}/out.i`;
const DEPFILE_PATH = `${PRIVATE_FOLDER}/out.d`;
/** Starting a compiler takes about as long as compiling this many bytes. */
const START_COST = 500;

export function preprocessedText(source: LoadedSource): OutputOf {
  return { step: `preprocess ${source.path}`, output: 'text' };
}

export function preprocessStep(source: LoadedSource, setting: BuildSetting): Step {
  const { preprocessor } = backEndOf(setting.compiler);
  const { start, language } = preprocessor.command(source.form, setting.openmp && !source.isSerial, setting.compiler);
  const own = source.flags.filter((flag) => preprocessor.takes(flag));
  const flags = [...clockFlags(source, setting), ...includeFlags(source), ...lastIncludeFlags(source), ...own];
  return {
    id: preprocessedText(source).step,
    label: `preprocess ${source.path}`,
    source: source.path,
    cost: START_COST,
    ...describeFiles(source.files, setting.identity.fortran),
    action: {
      kind: 'command',
      argv: [...start, ...flags, ...language, asOperand(source.path), '-o', TEXT_PATH],
      folders: includeFoldersInside(source),
      outputs: [{ name: 'text', path: TEXT_PATH }],
      reads: { format: 'line-markers', path: TEXT_PATH },
    },
  };
}

/** C++ objects cannot be merged, because the linker folds their inline functions across files. */
export function targetsOf(source: Source, setting: BuildSetting): Target[] {
  return source.language === 'c++' || source.hasOneTarget ? [floorOf(setting.targets)] : setting.targets;
}

/** Whether nothing in a source's text or flags calls for more than the first target. Its object must then show the same. */
export function mayDoWithFirstTarget(
  { language, units, flags, pgi }: Pick<Source, 'language' | 'units' | 'flags' | 'pgi'>,
  { targets, everyTarget }: Pick<BuildSetting, 'targets' | 'everyTarget'>,
): boolean {
  // Only code for the baseline is searched for arithmetic, and C can ask the preprocessor for the target.
  const isSearchable = targets.length > 1 && !targets[0]!.features.includes('avx') && floorOf(targets) === targets[0];
  const asksForMore = flags.some((flag) => isLinkTimeFlag(flag) || /^-(m|fopt-info|Rpass)/.test(flag)) || pgi?.summary;
  return isSearchable && !everyTarget && language === 'fortran' && !units.suitsLaterTargets && !asksForMore;
}

export function compiledObject(source: Source, target: Target): OutputOf {
  return { step: `compile ${source.path} for ${target.name}`, output: OBJECT };
}

/** Module files do not depend on the target, so the first target's serve for all. */
export function moduleFile(source: Source, file: string, setting: BuildSetting): OutputOf {
  return { step: compiledObject(source, setting.targets[0]!).step, output: file };
}

export function compileStep(source: Source, target: Target, forLibrary: boolean, setting: BuildSetting): Step {
  const { coverage, feedback } = setting;
  const stem = `${PRIVATE_FOLDER}/${coverage || feedback ? coverageStem(source.path) : 'out'}`;
  const counts = feedback instanceof Map ? feedback.get(`${coverageStem(source.path)}.gcda`) : undefined;
  const own = source.language === 'fortran' ? fortranJob(source, setting) : cJob(source, setting);
  const step = stepFor({
    id: compiledObject(source, target).step,
    language: source.language,
    tools: setting,
    target,
    // A build for one target says so too, so that it shares its objects with `ci`.
    isMergeable: true,
    strictFloatingPoint: setting.strictFloatingPoint,
    defaults: [
      ...defaultFlags(source, forLibrary, setting),
      ...(counts ? USE_PROFILE_FLAGS : feedback === 'generate' ? TRAINING_FLAGS : []),
    ],
    objectPath: `${stem}.o`,
    ...own,
    flags: coverage ? [...own.flags, ...COVERAGE_FLAGS] : own.flags,
    inputs: counts ? [...own.inputs, { path: `${stem}.gcda`, content: counts }] : own.inputs,
  });
  const [object, ...modules] = step.action.outputs;
  step.label = `compile ${source.path}${setting.targets.length > 1 ? ` [${target.name}]` : ''}`;
  step.source = source.path;
  step.cost = START_COST + source.text.bytes.length;
  step.action.folders = includeFoldersInside(source);
  step.action.outputs = [
    object!,
    ...(coverage ? [{ name: COVERAGE_NOTES, path: `${stem}.gcno` }] : []),
    ...modules.map((module) => ({ early: true, ...module })),
  ];
  step.action.reads = own.fortran ? undefined : { format: 'make', path: DEPFILE_PATH };
  return step;
}

function defaultFlags(source: Source, forLibrary: boolean, setting: BuildSetting): string[] {
  const { compiler } = setting;
  const generator = codeGeneratorFor(source.language, compiler);
  // The link brings only the back end's OpenMP library.
  const hasOpenmp = setting.openmp && !source.isSerial && generator.openmpLibrary === backEndOf(compiler).openmpLibrary;
  return [
    ...(forLibrary && !source.isTest && !source.units.program ? generator.libraryCodeFlags : []),
    // Links are planned from symbol tables, which a slim LTO object lacks.
    ...(source.flags.some(isLinkTimeFlag) ? WITH_LINK_TIME : []),
    // A dump on standard output would go down the pipe to the assembler.
    ...(source.flags.some((flag) => /^-(fdump|fopt-info.*=|save-temps)/.test(flag)) ? [] : generator.pipeFlags),
    ...generator.debugFolderFlags(WORKING_FOLDER, '.'),
    ...floatingPointFlags(source.language, setting),
    ...(hasOpenmp ? ['-fopenmp'] : []),
    ...includeFlags(source),
  ];
}

type LanguageJob = Pick<CompileJob, 'operand' | 'isPreprocessed' | 'files' | 'inputs' | 'flags' | 'fortran'>;

function fortranJob(source: Source, setting: BuildSetting): LanguageJob {
  const { form, width, units, flags } = source;
  const written = source.template ?? source.files.get(source.path)!;
  const operand = source.preprocess || source.template ? `${source.path}.i` : source.path;
  // FORTRAN 77 passes work arrays as whatever type suits, and mpif.h leaves calls with different buffers without an interface.
  const hasLooseCalls = form === 'fixed' || (setting.mpi && /call\s+mpi_/i.test(source.text.bytes.toString('latin1')));
  return {
    operand,
    isPreprocessed: source.preprocess,
    // The source itself stays beside its preprocessed text, because diagnostics quote lines from it.
    files: new Map([[source.path, written], [operand, source.text], ...source.includes]),
    inputs: moduleFilesReadBy(source, setting),
    flags,
    fortran: { form, width, units, hasLooseCalls },
  };
}

/** Every back end reads and writes module files in its working folder. */
function moduleFilesReadBy(source: Source, setting: BuildSetting): Input[] {
  const readers = backEndOf(setting.compiler).modules.isSelfContained ? [source] : [...withImported([source])];
  const modules = readers.flatMap((reader): Input[] => [
    ...reader.imports.map(({ file, from }) => ({ path: file, ...moduleFile(from, file, setting) })),
    ...[...reader.prebuilt].map(([file, content]) => ({ path: path.basename(file), content })),
  ]);
  const provided = readers.flatMap(({ runtimeModules }) => runtimeModules);
  return [...modules, ...runtimeModuleFiles(provided, setting.compiler)];
}

function cJob(source: Source, setting: BuildSetting): LanguageJob {
  // MPI's C++ bindings were removed from the standard, and would need a library of their own.
  const mpi = setting.mpi ? ['-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX'] : [];
  const flags = [
    ...mpi,
    ...clockFlags(source, setting),
    ...lastIncludeFlags(source),
    ...source.flags,
    '-MD',
    '-MF',
    DEPFILE_PATH,
  ];
  return { operand: source.path, isPreprocessed: false, files: source.files, inputs: [], flags };
}

/** gfortran's preprocessor ignores SOURCE_DATE_EPOCH. Only files that read the clock get these, so the others stay cached. */
function clockFlags({ files, language }: LoadedSource, { epoch }: BuildSetting): string[] {
  if (
    epoch === undefined ||
    ![...files.values()].some(({ bytes }) => bytes.includes('__DATE__') || bytes.includes('__TIME__'))
  )
    return [];
  const [, day = '', month, year, time] = new Date(epoch * 1000).toUTCString().split(' ');
  return [
    ...(language === 'fortran' ? [] : ['-Wno-builtin-macro-redefined']),
    `-D__DATE__="${month} ${day.replace(/^0/, ' ')} ${year}"`,
    `-D__TIME__="${time}"`,
  ];
}

function includeFlags(source: LoadedSource): string[] {
  return source.includePaths.map((folder) => `-I${asOperand(folder)}`);
}

function lastIncludeFlags({ lastIncludePaths = [] }: LoadedSource): string[] {
  return lastIncludePaths.flatMap((folder) => ['-idirafter', asOperand(folder)]);
}

function includeFoldersInside(source: LoadedSource): string[] {
  return source.includePaths.filter((folder) => !path.isAbsolute(folder));
}
