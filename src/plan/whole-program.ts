import { type Input, type OutputOf, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import type { TargetSet } from '../unified/dispatch.ts';
import { type BuildSetting, OBJECT } from './build-setting.ts';
import { mergeStep } from './unify.ts';

type Tools = Pick<BuildSetting, 'compiler' | 'targets' | 'identity'>;

/**
 * Link-time optimization works on one target at a time. So each target's objects are optimized into one ordinary object,
 * and those are merged. `objectsOf` gives the objects of the target at an index.
 */
export function wholeProgramSteps(
  name: string,
  objectsOf: (stream: number) => Input[],
  { flags, set }: { flags: string[]; set: TargetSet },
  { compiler, targets, identity }: Tools,
): { object: OutputOf; steps: Step[] } {
  const output = `${PRIVATE_FOLDER}/out.o`;
  const links = targets.map((target, stream): Step => {
    const inputs = objectsOf(stream);
    // Debug information brings symbols whose names differ by target.
    const options = [
      ...flags,
      ...target.flags,
      '-flto',
      '-flto-partition=none',
      '-flinker-output=nolto-rel',
      '-g0',
      '-ffunction-sections',
      '-fdata-sections',
    ];
    return {
      id: `optimize ${name} for ${target.name}`,
      label: `optimize ${name} [${target.name}]`,
      cost: 5000 * inputs.length,
      inputs,
      facts: identity.link,
      action: {
        kind: 'command',
        argv: [compiler.gcc.path, '-r', '-nostdlib', ...options, ...inputs.map(({ path }) => path), '-o', output],
        folders: [],
        outputs: [{ name: OBJECT, path: output }],
      },
    };
  });
  const merge = mergeStep(
    name,
    links.map(({ id }) => ({ step: id, output: OBJECT })),
    { set, bindings: [] },
    targets,
  );
  return { object: { step: merge.id, output: OBJECT }, steps: [...links, merge] };
}
