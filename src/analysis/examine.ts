import type { Engine } from '../engine/engine.ts';
import { type Command, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import type { ReadingRules, SourceLine } from '../fortran/lines.ts';
import { contentOf } from '../support/digest.ts';
import { UsageError } from '../support/errors.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import { readObject } from '../unified/elf/read.ts';
import { readLoweredCode, SOURCE_NAME } from './dumps/lowered-code.ts';
import { readParseTree } from './dumps/parse-tree.ts';
import { describeC } from './facts/c-file.ts';
import { describeFortran } from './facts/fortran-file.ts';
import type { FileFacts } from './facts/model.ts';
import { readSymbolGraph } from './facts/symbol-graph.ts';
import { readLoopRemarks } from './facts/vectorization.ts';

export interface Subject {
  name: string;
  language: FileFacts['language'];
  /** For Fortran, the text to compile, with its includes in place. */
  lines: SourceLine[];
  /** The step that compiles it for any one target. */
  compile: Step;
  /** The step that compiles it for each target whose loops are to be reported on. */
  compilesByTarget?: Map<string, Step>;
}

const DUMP = `${PRIVATE_FOLDER}/dump`;
/** Flags that would add code to the object, or change where the compiler's reports go. */
const INTERFERING =
  /^(-g|-pipe$|-pg?$|--coverage|-f(opt-info|profile|test-coverage|branch-prob|preprocessed|sanitize|check=|bounds-check|dump-))/;
const AS_WRITTEN = [
  '-O0',
  '-fno-lto',
  '-fno-inline',
  '-fkeep-static-functions',
  '-ffunction-sections',
  '-fdata-sections',
];

export function requireDumps(compiler: Compiler, feature: string): void {
  if (!backEndOf(compiler).writesDumps)
    throw new UsageError(
      `${feature} takes its facts from gfortran, and ${compiler.family} gives none. Use --compiler=gfortran.`,
    );
}

/** The compiler runs that tell what is in a source, and the way to read their outputs once they have run. */
export function examine(subject: Subject): { steps: Step[]; read: (engine: Engine) => FileFacts } {
  const { name, language, lines, compile, compilesByTarget = new Map<string, Step>() } = subject;
  const isFortran = language === 'fortran';
  const dumps = variantOf(compile, subject, `analyze ${name}`, [
    ...AS_WRITTEN,
    ...(isFortran ? ['-fno-frontend-optimize', '-fdump-fortran-original'] : []),
    `-fdump-tree-ssa-lineno-asmname=${DUMP}`,
  ]);
  dumps.action = { ...dumps.action, retry: undefined, standardOutput: 'parse tree' };
  const reports = [...(isFortran ? compilesByTarget : [])].map(([target, step]) => {
    const flags = [`-fopt-info-optimized=${DUMP}`, `-fopt-info-vec-missed=${DUMP}`];
    return { target, step: variantOf(step, subject, `analyze the loops of ${name} [${target}]`, flags) };
  });

  const read = (engine: Engine): FileFacts => {
    const textOf = ({ id: step }: Step, output: string, encoding?: 'latin1'): string =>
      engine.artifact({ step, output }) ? engine.read({ step, output }).bytes.toString(encoding) : '';
    const object = readObject(engine.read({ step: dumps.id, output: 'code' }).bytes);
    const objectSymbols = new Set(object.symbols.map((symbol) => symbol.name));
    const lowered = textOf(dumps, 'dump');
    const code = readLoweredCode(isFortran ? lowered : lowered.replaceAll(`${name}:`, `${SOURCE_NAME}:`), (symbol) =>
      objectSymbols.has(symbol),
    );
    const namespaces = readParseTree(textOf(dumps, 'parse tree', 'latin1'));
    const remarks = readLoopRemarks(new Map(reports.map(({ target, step }) => [target, textOf(step, 'dump')])));
    const contents = isFortran
      ? describeFortran({ name, lines, rules: rulesOf(dumps.action.argv), namespaces, code, objectSymbols, remarks })
      : { modules: [], routines: describeC(code, object) };
    const symbols = readSymbolGraph(object, code, namespaces);
    return { format: 'fortran-build-object', version: 1, name, language, ...contents, symbols };
  };
  return { steps: [dumps, ...reports.map(({ step }) => step)], read };
}

/** Fortran is compiled without line markers, so that a line's number in a dump says which file it is from too. */
function variantOf(step: Step, { language, lines }: Subject, id: string, flags: string[]): Step & { action: Command } {
  const action = step.action as Command;
  const argv = [...action.argv.filter((word) => !INTERFERING.test(word)), '-w', ...flags];
  const inputs = [...step.inputs];
  if (language === 'fortran') {
    const text = Buffer.from(lines.map((line) => `${line.text}\n`).join(''), 'latin1');
    inputs.push({ path: `${PRIVATE_FOLDER}/${SOURCE_NAME}`, content: contentOf(text) });
    // The source comes just before -o.
    argv[argv.lastIndexOf('-o') - 1] = inputs.at(-1)!.path;
  }
  const outputs = [
    { name: 'code', path: action.outputs[0]!.path },
    { name: 'dump', path: DUMP, optional: true },
  ];
  return { ...step, id, label: id, inputs, action: { ...action, argv, outputs } };
}

function rulesOf(argv: string[]): ReadingRules {
  const last = (pattern: RegExp): string | undefined =>
    pattern.exec(argv.findLast((word) => pattern.test(word)) ?? '')?.[1];
  return {
    form: last(/^-f(fixed|free)-form$/) === 'fixed' ? 'fixed' : 'free',
    width: Number(last(/^-ffixed-line-length-(\w+)$/) ?? 72) || Infinity,
    openmp: last(/^-f((?:no-)?openmp)$/) === 'openmp',
    debugLines: last(/^-fd-lines-as-(\w+)$/) === 'code',
  };
}
