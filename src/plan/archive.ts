import { type Input, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import type { BuildSetting } from './build-setting.ts';

const OUTPUT_PATH = `${PRIVATE_FOLDER}/out`;

/** Its output is called `file`. */
export function archiveStep(
  id: string,
  inputs: Input[],
  { compiler, identity }: Pick<BuildSetting, 'compiler' | 'identity'>,
): Step {
  const argv = [compiler.programs.ar ?? 'ar', 'qcsD', OUTPUT_PATH, ...inputs.map((input) => input.path)];
  return {
    id,
    cost: inputs.length,
    inputs,
    facts: identity.archive,
    action: { kind: 'command', argv, folders: [], outputs: [{ name: 'file', path: OUTPUT_PATH }] },
  };
}
