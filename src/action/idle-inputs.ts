import { SETTING_LIST, type SettingName } from '../pipeline/settings.ts';
import { COMMAND_STAGES, type Stage } from '../pipeline/stages.ts';
import { listOf } from '../support/wording.ts';
import type { Inputs } from './inputs.ts';

/** The settings that reach a workflow's own commands. */
export function settingsForRun({ settings }: Inputs): SettingName[] {
  return ['compiler', 'tp', ...(settings.tp ? (['floating-point', 'every-target'] as const) : [])];
}

/** A warning for each reason that some inputs have no effect. */
export function warningsOfIdleInputs(inputs: Inputs, isOnHost: boolean): string[] {
  const { run, command, settings } = inputs;
  const stages: Stage[] = !run ? COMMAND_STAGES[command] : settings.binary ? ['package'] : [];
  const used = run ? [...settingsForRun(inputs), ...(settings.binary ? ['mpi', 'profile'] : [])] : [];
  const unused = SETTING_LIST.filter(
    ([name, { stage }]) => settings[name] !== undefined && !stages.includes(stage) && !used.includes(name),
  ).map(([name]) => name);
  const given = (...names: (keyof Inputs)[]): string[] => names.filter((name) => inputs[name] !== undefined);
  const reasons: [names: string[], reason: string][] = [
    run
      ? [
          [...unused, ...(command === 'ci' ? [] : ['command'])],
          '"run" replaces the pipeline. Give flags to the compilers in its commands',
        ]
      : [unused, `the command "${command}" has no such stage`],
    [
      run && !settings.binary && inputs.release !== 'false' ? ['release'] : [],
      '"run" makes no package unless "binary" names its programs',
    ],
    [isOnHost ? given('image') : [], "the runner's own compilers are used"],
    [inputs.cache ? [] : given('cache-key'), 'the cache is off'],
    [inputs.upload ? [] : given('artifact-name'), 'nothing is uploaded'],
  ];
  return reasons
    .filter(([names]) => names.length > 0)
    .map(
      ([names, reason]) =>
        `The ${names.length > 1 ? 'inputs' : 'input'} ${listOf(names.map((name) => `"${name}"`))} ${names.length > 1 ? 'have' : 'has'} no effect, because ${reason}.`,
    );
}
