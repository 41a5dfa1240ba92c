import type { Engine } from '../../engine/engine.ts';
import type { Outcome, Step } from '../../engine/step.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { compileStep, mayDoWithFirstTarget, targetsOf } from '../../plan/compile.ts';
import { arithmeticOf, arithmeticStep, surveyOf, surveyStep } from '../../plan/unify.ts';
import type { Source } from '../../project/modules/module-graph.ts';
import type { Context } from '../../support/context.ts';
import { BuildError } from '../../support/errors.ts';
import { hasSeveralCopies, predictBindings } from '../../unified/bindings.ts';
import type { Survey } from '../../unified/survey.ts';
import type { BrokenSources } from '../sources/broken-sources.ts';
import { reportOutcome } from './step-reports.ts';

/** Compiles and surveys each source. One that may gain nothing from later targets shows that in its first object. */
export async function compileSources(
  all: Source[],
  { forLibrary, alongside, broken }: { forLibrary: boolean; alongside: Step[]; broken: BrokenSources },
  setting: BuildSetting,
  engine: Engine,
  context: Context,
): Promise<Map<Source, Survey>> {
  const byPath = new Map(all.map((source) => [source.path, source]));
  const show = (step: Step, outcome: Outcome): void => {
    const source = byPath.get(step.source ?? '');
    reportOutcome(step, outcome, context, (source?.pgi?.info ?? source?.pgi?.negativeInfo) ? source : undefined);
  };
  const run = async (steps: Step[]): Promise<void> => {
    if (!(await engine.run(steps, show))) throw new BuildError([]);
  };
  const stepsOf = (source: Source, skipped: number): Step[] => [
    ...targetsOf(source, setting)
      .slice(skipped)
      .map((target) => compileStep(source, target, forLibrary, setting)),
    surveyStep(source, setting),
  ];

  const undecided = new Set(all.filter((source) => mayDoWithFirstTarget(source, setting)));
  const first = all.flatMap((source) =>
    undecided.has(source)
      ? [compileStep(source, setting.targets[0]!, forLibrary, setting), arithmeticStep(source, setting)]
      : stepsOf(source, 0),
  );
  let hasOtherFailure = false;
  await engine.run([...alongside, ...first], (step, outcome) => {
    const source = outcome.status === 'failed' && byPath.get(step.source ?? '');
    hasOtherFailure ||= source === undefined;
    if (!source) return show(step, outcome);
    broken.take(step, outcome);
    broken.showIfCertain(source, all);
  });
  const sources = broken.without(all);
  if (hasOtherFailure) throw new BuildError([]);
  for (const source of sources)
    if (undecided.has(source)) source.hasOneTarget = engine.artifact(arithmeticOf(source)) === undefined;
  const surveys = new Map<Source, Survey>();
  for (let unread = sources; unread.length > 0; unread = callersOfSmallCopies(surveys)) {
    for (const source of unread) if (surveys.has(source)) source.hasOneTarget = false;
    await run(unread.filter((source) => undecided.has(source)).flatMap((source) => stepsOf(source, 1)));
    for (const source of unread)
      surveys.set(source, JSON.parse(engine.read(surveyOf(source)).bytes.toString()) as Survey);
  }
  return surveys;
}

/** Code for one target calls through the dispatch stub, which is a loss beside a routine of a few instructions. */
function callersOfSmallCopies(surveys: Map<Source, Survey>): Source[] {
  const single = [...surveys].filter(([source]) => source.hasOneTarget);
  if (single.length === 0) return [];
  const bindings = predictBindings([...surveys.values()].flatMap(({ routines }) => routines));
  const isCopied = (name: string): boolean =>
    bindings.get(name)?.small === true && hasSeveralCopies(bindings.get(name)!.copies);
  return single.filter(([, { needed }]) => needed.some(isCopied)).map(([source]) => source);
}
