import type { Engine } from '../../engine/engine.ts';
import type { Step } from '../../engine/step.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { compileStep, mayDoWithFirstTarget, targetsOf } from '../../plan/compile.ts';
import { arithmeticOf, arithmeticStep, surveyOf, surveyStep } from '../../plan/unify.ts';
import type { Source } from '../../project/modules/module-graph.ts';
import type { Context } from '../../support/context.ts';
import { BuildError } from '../../support/errors.ts';
import { hasSeveralCopies, predictBindings } from '../../unified/bindings.ts';
import type { Survey } from '../../unified/survey.ts';
import { reportOutcome } from './step-reports.ts';

/** Compiles and surveys each source. One that may gain nothing from later targets shows that in its first object. */
export async function compileSources(
  sources: Source[],
  { forLibrary, alongside }: { forLibrary: boolean; alongside: Step[] },
  setting: BuildSetting,
  engine: Engine,
  context: Context,
): Promise<Map<Source, Survey>> {
  const reporting = new Map(
    sources.filter(({ pgi }) => pgi?.info ?? pgi?.negativeInfo).map((source) => [source.path, source]),
  );
  const run = async (steps: Step[]): Promise<void> => {
    const isDone = await engine.run(steps, (step, outcome) =>
      reportOutcome(step, outcome, context, reporting.get(step.source ?? '')),
    );
    if (!isDone) throw new BuildError([]);
  };
  const stepsOf = (source: Source, skipped: number): Step[] => [
    ...targetsOf(source, setting)
      .slice(skipped)
      .map((target) => compileStep(source, target, forLibrary, setting)),
    surveyStep(source, setting),
  ];

  const undecided = new Set(sources.filter((source) => mayDoWithFirstTarget(source, setting)));
  await run([
    ...alongside,
    ...sources.flatMap((source) =>
      undecided.has(source)
        ? [compileStep(source, setting.targets[0]!, forLibrary, setting), arithmeticStep(source, setting)]
        : stepsOf(source, 0),
    ),
  ]);
  for (const source of undecided) source.hasOneTarget = engine.artifact(arithmeticOf(source)) === undefined;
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
