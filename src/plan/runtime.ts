import { type Input, type OutputOf, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import { isCPart, legacyRuntime, type RuntimePart } from '../compile/runtime/legacy-runtime.ts';
import { reachable, unique } from '../support/collections.ts';
import { contentOf, sha256 } from '../support/digest.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import { archiveStep } from './archive.ts';
import { type BuildSetting, OBJECT } from './build-setting.ts';

type Tools = Pick<BuildSetting, 'compiler' | 'identity'>;
type BuiltInput = Input & OutputOf;

const OUTPUT_PATH = `${PRIVATE_FOLDER}/out`;
const LOWEST_TARGET = { x86_64: '-march=x86-64', aarch64: '-march=armv8-a' };
/** Optimizing these would take several times as long as compiling them, and gain nothing. */
const ONLY_WRAPPERS = ['hpf_library.F90'];

/** The module files that a user of the runtime's `modules` reads, with any that those refer to. */
export function runtimeModuleFiles(modules: string[], compiler: Compiler): BuiltInput[] {
  if (modules.length === 0) return [];
  const runtime = legacyRuntime();
  const behind = backEndOf(compiler).modules.isSelfContained
    ? []
    : partsBehind(modules).flatMap((part) => runtime.usedBy(part));
  return unique([...modules, ...behind.flatMap((part) => part.modules)]).map((name) => ({
    path: `${name}.mod`,
    step: stepIdOf(runtime.withModule(name)!),
    output: `${name}.mod`,
  }));
}

/** The steps that write those files. */
export function runtimeModuleSteps(modules: string[], tools: Tools): Step[] {
  return partsBehind(modules).map((part) => runtimeStep(part, tools));
}

export function runtimeObject(part: RuntimePart): BuiltInput {
  return { path: `runtime/fortran-build-${part.name}.o`, step: stepIdOf(part), output: OBJECT };
}

/** From an archive at the end of a link, the linker takes only what nothing else has defined. */
export function runtimeArchive(parts: RuntimePart[], tools: Tools): { steps: Step[]; archive: BuiltInput } {
  const inputs = parts.map(runtimeObject);
  const step = archiveStep(`archive the runtime ${sha256(inputs.map(({ path }) => path).join())}`, inputs, tools);
  return {
    steps: [...parts.map((part) => runtimeStep(part, tools)), step],
    archive: { path: 'fortran-build-runtime.a', step: step.id, output: 'file' },
  };
}

/** None of the user's flags reach this, so one object serves every project and every default kind. */
export function runtimeStep(part: RuntimePart, { compiler, identity }: Tools): Step {
  const runtime = legacyRuntime();
  const { flags } = backEndOf(compiler);
  const start = isCPart(part)
    ? [compiler.gcc.path]
    : [compiler.path, ...flags.form('free'), ...flags.runtime(compiler)];
  const level = ONLY_WRAPPERS.includes(part.name) ? '-O0' : '-O1';
  const files: [string, string][] = [[part.name, part.text], ...runtime.includedBy(part)];
  const used = runtime.usedBy(part).flatMap(({ modules }) => modules);
  return {
    id: stepIdOf(part),
    label: `compile the runtime's ${part.name}`,
    cost: 500 + part.text.length,
    inputs: [
      ...files.map(([name, text]) => ({ path: name, content: contentOf(Buffer.from(text)) })),
      ...runtimeModuleFiles(used, compiler),
    ],
    facts: isCPart(part) ? identity.c : identity.fortran,
    action: {
      kind: 'command',
      argv: [...start, '-c', level, '-fPIC', LOWEST_TARGET[compiler.architecture], part.name, '-o', OUTPUT_PATH],
      folders: [],
      outputs: [
        { name: OBJECT, path: OUTPUT_PATH },
        ...part.modules.map((name) => ({ name: `${name}.mod`, path: `${name}.mod` })),
      ],
    },
  };
}

function stepIdOf({ name }: RuntimePart): string {
  return `compile the runtime's ${name}`;
}

function partsBehind(modules: string[]): RuntimePart[] {
  const roots = modules.map((name) => legacyRuntime().withModule(name)!);
  return [...reachable(roots, (part) => legacyRuntime().usedBy(part))];
}
