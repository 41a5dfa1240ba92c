import path from 'node:path';
import { type Command, type Input, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import type { Language } from '../fortran/languages.ts';
import type { SourceForm } from '../fortran/lines.ts';
import type { Units } from '../fortran/units.ts';
import type { Target } from '../options/target-table.ts';
import type { Content } from '../support/digest.ts';
import { backEndOf, codeGeneratorFor } from '../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import { type BuildSetting, OBJECT } from './build-setting.ts';
import { unfusedRetry } from './floating-point.ts';

/** One run of a compiler on a source that has been read. Builds, drivers and stand-ins all describe their compiles so. */
export interface CompileJob {
  id: string;
  language: Language;
  tools: Pick<BuildSetting, 'compiler' | 'identity'>;
  /** The compiler to run, if it is not the one that `tools` has for the language. */
  program?: string;
  /** Without one, nothing is added for the CPU. */
  target?: Target;
  /** Whether the object may be merged with other targets'. */
  isMergeable: boolean;
  /** Whether every target must round as the others do. */
  strictFloatingPoint: boolean;
  /** Flags that `flags` may overrule. */
  defaults: string[];
  /** The user's, with those that a translation needs. */
  flags: string[];
  /** The one of `files` that is compiled. */
  operand: string;
  isPreprocessed: boolean;
  files: Map<string, Content>;
  /** Module files, profiles, and the files that messages quote lines from. */
  inputs: Input[];
  fortran?: FortranJob;
  /** Profiles are named after the object, so it may need a name of its own. */
  objectPath?: string;
}

export interface FortranJob {
  form: SourceForm;
  width?: number;
  units: Units;
  /** Whether gfortran's own limit on the length of a free-form line holds. */
  limitsFreeLines?: boolean;
  /** Whether calls may pass arguments of the wrong type or rank. */
  hasLooseCalls?: boolean;
}

const INPUT = 'fortran-build-input';
const PREPROCESSED_LANGUAGES = { fortran: 'f95', c: 'cpp-output', 'c++': 'c++-cpp-output' };

/** The parts of a job for text that has line markers, and includes nothing. */
export function fromWholeText(text: Content): Pick<CompileJob, 'operand' | 'isPreprocessed' | 'files'> {
  return { operand: INPUT, isPreprocessed: true, files: new Map([[INPUT, text]]) };
}

export function textOf({ files, operand }: CompileJob): Buffer {
  return files.get(operand)!.bytes;
}

export function stepFor(job: CompileJob, goal: '-c' | '-S' = '-c'): Step & { action: Command } {
  const { id, language, tools, objectPath = `${PRIVATE_FOLDER}/out.o` } = job;
  const program = job.program ?? (language === 'fortran' ? tools.compiler.path : tools.compiler.gcc.path);
  const told = job.isPreprocessed || language === 'fortran' ? PREPROCESSED_LANGUAGES[language] : language;
  const { inputs, facts } = describeFiles(job.files, tools.identity[language]);
  const modules = moduleFilesWrittenBy(job).map((module) => ({ ...module, path: module.name }));
  return {
    id,
    label: id,
    cost: 1,
    inputs: [...inputs, ...job.inputs],
    facts,
    action: {
      kind: 'command',
      argv: [program, goal, ...flagsOf(job), '-x', told, asOperand(job.operand), '-o', objectPath],
      folders: [path.dirname(objectPath)],
      outputs: [{ name: OBJECT, path: objectPath }, ...modules],
      retry: goal === '-c' ? retryOf(job) : undefined,
    },
  };
}

export function flagsOf(job: CompileJob): string[] {
  const { language, target, fortran, tools } = job;
  return [
    ...(target ? targetFlags(language, target, tools.compiler) : []),
    ...(job.isMergeable ? codeGeneratorFor(language, tools.compiler).sectionFlags(tools.compiler.architecture) : []),
    ...job.defaults,
    ...(fortran ? fortranFlags(job, fortran) : [...(target ? commonAlignment(tools.compiler) : []), ...job.flags]),
  ];
}

export function moduleFilesWrittenBy({ fortran, tools }: CompileJob): { name: string; optional?: boolean }[] {
  return fortran?.units.defines.flatMap(({ name }) => backEndOf(tools.compiler).modules.filesOf(name)) ?? [];
}

/** Fortran code for a wide target assumes that a COMMON block is aligned for it, even one that C defines. */
export function commonAlignment({ architecture }: Compiler): string[] {
  return architecture === 'x86_64' ? ['-malign-data=cacheline'] : [];
}

/** Files with relative paths are copied into the step's folder. The others are read where they are. */
export function describeFiles(
  files: Map<string, Content>,
  identity: Record<string, string>,
): Pick<Step, 'inputs' | 'facts'> {
  const inputs: Input[] = [];
  const facts = { ...identity };
  for (const [file, content] of files) {
    if (path.isAbsolute(file)) facts[file] = content.digest;
    else inputs.push({ path: file, content });
  }
  return { inputs, facts };
}

export function asOperand(file: string): string {
  return /^[-@=]/.test(file) ? `./${file}` : file;
}

function targetFlags(language: Language, target: Target, compiler: Compiler): string[] {
  return language === 'fortran' ? backEndOf(compiler).flags.target(target) : target.flags;
}

function fortranFlags({ tools: { compiler }, isPreprocessed, flags }: CompileJob, fortran: FortranJob): string[] {
  const { form, width, limitsFreeLines, hasLooseCalls } = fortran;
  const words = backEndOf(compiler).flags;
  return [
    ...(form === 'free' && limitsFreeLines ? ['-ffree-form'] : words.form(form, width)),
    ...(hasLooseCalls ? words.looseCalls : []),
    ...(isPreprocessed ? words.preprocessed : []),
    // Macros have had their effect, so a change to one recompiles only the files whose text it alters.
    ...flags.filter((flag) => !/^(-[DU].|-(no)?cpp$)/.test(flag)),
  ];
}

function retryOf(job: CompileJob): Command['retry'] {
  // C that asks for fused instructions by name would not compile without them.
  const canRetry = job.fortran
    ? backEndOf(job.tools.compiler).fusesUnasked
    : ![...job.files.values()].some(({ bytes }) => bytes.includes('intrin.h'));
  return job.target && canRetry ? unfusedRetry(job.target, job) : undefined;
}
