import { type OutputOf, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import type { FloatingPointMode } from '../options/pgi/settings.ts';
import type { Target } from '../options/target-table.ts';
import { floorOf } from '../options/targets.ts';
import type { Source } from '../project/modules/module-graph.ts';
import { contentOf } from '../support/digest.ts';
import type { Bindings } from '../unified/bindings.ts';
import { SELECTOR_FLAGS, type Selector, selectorFor } from '../unified/dispatch.ts';
import type { Survey } from '../unified/survey.ts';
import { type BuildSetting, OBJECT } from './build-setting.ts';
import { compiledObject, targetsOf } from './compile.ts';
import type { MergeParameters, TASKS } from './tasks.ts';

/** The bundler sets this to a digest of the tasks' code, so that a new release never reuses an old one's results. */
declare const TASK_CODE_DIGEST: string | undefined;

const SELECTOR: OutputOf = { step: 'compile the stream selector', output: OBJECT };

/** Code for plain x86-64 runs anywhere, and on aarch64 there is only ever one target. */
export function needsGuard({ targets }: Pick<BuildSetting, 'targets'>): boolean {
  return targets.length > 1 || targets[0]!.features.length > 0;
}

export function selectorStep(
  { source }: Selector,
  { compiler, identity }: Pick<BuildSetting, 'compiler' | 'identity'>,
): Step {
  const output = `${PRIVATE_FOLDER}/out.o`;
  const argv = [compiler.gcc.path, '-c', ...SELECTOR_FLAGS, '-x', 'c', 'dispatch.c', '-o', output];
  return {
    id: SELECTOR.step,
    cost: 2000,
    inputs: [{ path: 'dispatch.c', content: contentOf(source) }],
    facts: identity.c,
    action: { kind: 'command', argv, folders: [], outputs: [{ name: OBJECT, path: output }] },
  };
}

/** They make an object that only checks the CPU. It covers programs and libraries in which nothing was merged. */
export function guardSteps(selector: Selector, setting: Pick<BuildSetting, 'compiler' | 'identity'>): Step[] {
  return [
    selectorStep(selector, setting),
    task('make the CPU guard', 'merge', [SELECTOR], { set: selector.set, bindings: [] }),
  ];
}

/** For streams that were not surveyed. If they cannot be merged, the first stands alone where it runs on every target. */
export function mergeStep(name: string, streams: OutputOf[], parameters: MergeParameters, targets: Target[]): Step {
  return task(`merge ${name}`, 'merge', [SELECTOR, ...streams], {
    ...parameters,
    unsurveyed: { name, firstRunsOnAll: floorOf(targets) === targets[0] },
  });
}

export function floatingPointModeStep(mode: FloatingPointMode): Step {
  return task(`set the floating-point mode ${mode.set} ${mode.clear}`, 'floating-point-mode', [], mode);
}

/** It exists only if the source's first object has some. */
export function arithmeticOf(source: Source): OutputOf {
  return { step: `search ${source.path}`, output: 'arithmetic' };
}

export function arithmeticStep(source: Source, { targets }: BuildSetting): Step {
  return task(arithmeticOf(source).step, 'find-arithmetic', [compiledObject(source, targets[0]!)]);
}

export function surveyOf(source: Source): OutputOf {
  return { step: `survey ${source.path}`, output: 'survey' };
}

export function surveyStep(source: Source, setting: BuildSetting): Step {
  return task(
    surveyOf(source).step,
    'survey',
    targetsOf(source, setting).map((target) => compiledObject(source, target)),
  );
}

/** The one object that stands for a source in links, and the step that makes it if the compiler did not. */
export function unify(
  source: Source,
  survey: Survey,
  { set, bindings }: { set: Selector['set']; bindings: Bindings },
  setting: BuildSetting,
): { object: OutputOf; steps: Step[] } {
  const targets = targetsOf(source, setting);
  if (targets.length === 1 || survey.obstacle) return { object: compiledObject(source, floorOf(targets)), steps: [] };

  // Only this object's callees go into its key, so an edit elsewhere seldom merges it again.
  const callees = survey.needed.flatMap((name): MergeParameters['bindings'] =>
    bindings.has(name) ? [[name, bindings.get(name)!]] : [],
  );
  const streams = targets.map((target) => compiledObject(source, target));
  const step = task(`merge ${source.path}`, 'merge', [SELECTOR, ...streams], { set, bindings: callees });
  return { object: { step: step.id, output: OBJECT }, steps: [step] };
}

export function hideMainStep(source: Source, object: OutputOf): Step {
  return task(`hide the main program of ${source.path}`, 'hide-main', [object]);
}

export function addSectionStep(file: OutputOf, name: string, sections: Buffer[]): Step {
  const step = task(`${file.step} with ${name}`, 'add-section', [file], name);
  const data = sections.map((bytes, index) => ({ path: `section ${index}`, content: contentOf(bytes) }));
  return { ...step, inputs: [...step.inputs, ...data] };
}

function task(
  id: string,
  name: keyof typeof TASKS,
  inputs: OutputOf[],
  parameters?: MergeParameters | FloatingPointMode | string,
): Step {
  return {
    id,
    cost: 10,
    inputs: inputs.map((input, index) => ({ path: `input ${index}`, ...input })),
    facts: { 'fortran-build': typeof TASK_CODE_DIGEST === 'string' ? TASK_CODE_DIGEST : 'unbundled' },
    action: { kind: 'task', name, parameters: parameters ?? null },
  };
}

/** Merges one source's objects where nothing is known of the rest of the program, as in a driver or a stand-in. */
export function mergeAloneSteps(
  name: string,
  compiles: Step[],
  targets: Target[],
  tools: Pick<BuildSetting, 'compiler' | 'identity'>,
): [selector: Step, merge: Step] {
  const selector = selectorFor(targets);
  const streams = compiles.map(({ id }) => ({ step: id, output: OBJECT }));
  return [selectorStep(selector, tools), mergeStep(name, streams, { set: selector.set, bindings: [] }, targets)];
}
