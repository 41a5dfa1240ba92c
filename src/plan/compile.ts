import path from 'node:path';
import { type Command, type Input, type OutputOf, PRIVATE_FOLDER, type Step, WORKING_FOLDER } from '../engine/step.ts';
import { WITH_LINK_TIME } from '../options/pgi/lower.ts';
import type { Target } from '../options/target-table.ts';
import { floorOf } from '../options/targets.ts';
import type { LoadedSource } from '../project/scan/load-sources.ts';
import type { Source } from '../project/modules/module-graph.ts';
import { reachable } from '../support/collections.ts';
import type { Content } from '../support/digest.ts';
import {
  formFlags,
  fortranTargetFlags,
  moduleFilesOf,
  preprocessedFlags,
  preprocessorCommand,
  sectionFlags,
} from '../toolchain/back-end.ts';
import { type BuildSetting, isLinkTimeFlag, OBJECT } from './build-setting.ts';
import { COVERAGE_FLAGS, COVERAGE_NOTES, coverageStem, TRAINING_FLAGS, USE_PROFILE_FLAGS } from './coverage.ts';
import { floatingPointFlags, unfusedRetry } from './floating-point.ts';
import { runtimeModuleFiles } from './runtime.ts';

const TEXT_PATH = `${PRIVATE_FOLDER}/out.i`;
const DEPFILE_PATH = `${PRIVATE_FOLDER}/out.d`;
/** Starting a compiler takes about as long as compiling this many bytes. */
const START_COST = 500;

export function preprocessedText(source: LoadedSource): OutputOf {
  return { step: `preprocess ${source.path}`, output: 'text' };
}

export function preprocessStep(source: LoadedSource, setting: BuildSetting): Step {
  const { start, language } = preprocessorCommand(source.form, setting.openmp, setting.compiler);
  // flang's own flags mean nothing to GCC's preprocessor.
  const own =
    setting.compiler.family === 'gfortran' ? source.flags : source.flags.filter((flag) => /^-[DU]/.test(flag));
  const flags = [...clockFlags(source, setting), ...includeFlags(source), ...own];
  return {
    id: preprocessedText(source).step,
    label: `preprocess ${source.path}`,
    source: source.path,
    cost: START_COST,
    ...describeFiles(source.files, setting.identity.fortran),
    action: {
      ...command(source, [...start, ...flags, ...language, asOperand(source.path), '-o', TEXT_PATH]),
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
  const { compiler } = setting;
  const isFortran = source.language === 'fortran';
  const isGcc = !isFortran || compiler.family === 'gfortran';
  const flags = [
    '-c',
    ...(isFortran ? fortranTargetFlags(target, compiler) : target.flags),
    // A build for one target has these too, so that it shares its objects with `ci`.
    ...sectionFlags(compiler, isFortran),
    ...(forLibrary && !source.isTest && !source.units.program
      ? ['-fPIC', ...(isGcc ? ['-fno-semantic-interposition'] : [])]
      : []),
    // Links are planned from symbol tables, which a slim LTO object lacks.
    ...(source.flags.some(isLinkTimeFlag) ? WITH_LINK_TIME : []),
    // A dump on standard output would go down the pipe to the assembler.
    ...(isGcc && !source.flags.some((flag) => /^-(fdump|fopt-info.*=|save-temps)/.test(flag)) ? ['-pipe'] : []),
    ...(isGcc ? [`-fdebug-prefix-map=${WORKING_FOLDER}=.`] : []),
    ...floatingPointFlags(source.language, setting),
    ...(setting.openmp && (isFortran || compiler.family === 'gfortran') ? ['-fopenmp'] : []),
    ...includeFlags(source),
  ];
  const counts =
    setting.feedback instanceof Map ? setting.feedback.get(`${coverageStem(source.path)}.gcda`) : undefined;
  if (setting.feedback === 'generate' || counts) flags.push(...(counts ? USE_PROFILE_FLAGS : TRAINING_FLAGS));
  const work =
    source.language === 'fortran' ? compileFortran(source, flags, setting) : compileC(source, flags, setting);
  // C that asks for fused instructions by name would not compile without them.
  const usesIntrinsics =
    source.language !== 'fortran' && [...source.files.values()].some(({ bytes }) => bytes.includes('intrin.h'));
  return {
    id: compiledObject(source, target).step,
    label: `compile ${source.path}${setting.targets.length > 1 ? ` [${target.name}]` : ''}`,
    source: source.path,
    cost: START_COST + source.text.bytes.length,
    ...work,
    inputs: [
      ...work.inputs,
      ...(counts ? [{ path: `${PRIVATE_FOLDER}/${coverageStem(source.path)}.gcda`, content: counts }] : []),
    ],
    action: { ...work.action, retry: usesIntrinsics || !isGcc ? undefined : unfusedRetry(target, setting) },
  };
}

type Work = Pick<Step, 'inputs' | 'facts'> & { action: Command };

function compileFortran(source: Source, common: string[], setting: BuildSetting): Work {
  // The source itself stays beside its preprocessed text, because diagnostics quote lines from it.
  const operand = source.preprocess ? `${source.path}.i` : source.path;
  const files = new Map([[source.path, source.files.get(source.path)!], [operand, source.text], ...source.includes]);
  const { inputs, facts } = describeFiles(files, setting.identity.fortran);
  const { compiler } = setting;
  // FORTRAN 77 passes work arrays as whatever type suits, and mpif.h leaves calls with different buffers without an interface.
  const hasLooseCalls =
    source.form === 'fixed' || (setting.mpi && /call\s+mpi_/i.test(source.text.bytes.toString('latin1')));
  const flags = [
    ...common,
    ...formFlags(source.form, source.width, compiler),
    ...(compiler.family === 'gfortran' && hasLooseCalls ? ['-fallow-argument-mismatch'] : []),
    ...(source.preprocess ? preprocessedFlags(compiler) : []),
    // Macros have had their effect, so a change to one recompiles only the files whose text it alters.
    ...source.flags.filter((flag) => !/^(-[DU].|-(no)?cpp$)/.test(flag)),
  ];
  // Both compilers read and write module files in their working folder. flang's only refer to the modules that they use.
  const readers =
    compiler.family === 'flang' ? [...reachable([source], ({ imports }) => imports.map(({ from }) => from))] : [source];
  const modules = readers.flatMap((reader): Input[] => [
    ...reader.imports.map(({ file, from }) => ({ path: file, ...moduleFile(from, file, setting) })),
    ...[...reader.prebuilt].map(([file, content]) => ({ path: path.basename(file), content })),
  ]);
  const fromRuntime = runtimeModuleFiles(
    readers.flatMap(({ runtimeModules }) => runtimeModules),
    compiler.family,
  );
  const written = source.units.defines
    .flatMap(({ name }) => moduleFilesOf(name, compiler.family))
    .map((file) => ({ ...file, path: file.name, early: true }));
  const compile = compileCommand(source, [...flags, '-x', 'f95', asOperand(operand)], setting);
  return {
    inputs: [...inputs, ...modules, ...fromRuntime],
    facts,
    action: { ...compile, outputs: [...compile.outputs, ...written] },
  };
}

function compileC(source: Source, common: string[], setting: BuildSetting): Work {
  // Fortran code for a wide target assumes that a COMMON block is aligned for it, even one that C defines.
  const alignment = setting.compiler.architecture === 'x86_64' ? ['-malign-data=cacheline'] : [];
  // MPI's C++ bindings were removed from the standard, and would need a library of their own.
  const mpi = setting.mpi ? ['-DOMPI_SKIP_MPICXX', '-DMPICH_SKIP_MPICXX'] : [];
  const flags = [
    ...common,
    ...alignment,
    ...mpi,
    ...clockFlags(source, setting),
    ...source.flags,
    '-MD',
    '-MF',
    DEPFILE_PATH,
  ];
  return {
    ...describeFiles(source.files, setting.identity[source.language]),
    action: {
      ...compileCommand(source, [...flags, '-x', source.language, asOperand(source.path)], setting),
      reads: { format: 'make', path: DEPFILE_PATH },
    },
  };
}

function compileCommand(source: Source, words: string[], { compiler, coverage, feedback }: BuildSetting): Command {
  const stem = `${PRIVATE_FOLDER}/${coverage || feedback ? coverageStem(source.path) : 'out'}`;
  return {
    ...command(source, [
      source.language === 'fortran' ? compiler.path : compiler.gcc.path,
      ...words,
      ...(coverage ? COVERAGE_FLAGS : []),
      '-o',
      `${stem}.o`,
    ]),
    outputs: [
      { name: OBJECT, path: `${stem}.o` },
      ...(coverage ? [{ name: COVERAGE_NOTES, path: `${stem}.gcno` }] : []),
    ],
  };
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

function command(source: LoadedSource, argv: string[]): Omit<Command, 'outputs'> {
  return { kind: 'command', argv, folders: source.includePaths.filter((folder) => !path.isAbsolute(folder)) };
}

/** Files with relative paths are copied into the step's folder. The others are read where they are. */
function describeFiles(files: Map<string, Content>, identity: Record<string, string>): Pick<Step, 'inputs' | 'facts'> {
  const inputs: Input[] = [];
  const facts = { ...identity };
  for (const [file, content] of files) {
    if (path.isAbsolute(file)) facts[file] = content.digest;
    else inputs.push({ path: file, content });
  }
  return { inputs, facts };
}

function asOperand(file: string): string {
  return /^[-@=]/.test(file) ? `./${file}` : file;
}
