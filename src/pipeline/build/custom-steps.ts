import path from 'node:path';
import type { OutsideFiles } from '../../engine/outside-files.ts';
import type { Step } from '../../engine/step.ts';
import type { StepConfig } from '../../project/config/config.ts';
import { orderedMembers } from '../../project/config/members.ts';
import { matcherFor } from '../../project/discovery/patterns.ts';
import { projectPath } from '../../project/config/user-flags.ts';
import { walkProject } from '../../project/discovery/walk.ts';
import { addTo, unique } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import type { Place } from '../../support/diagnostic.ts';
import { contentOf } from '../../support/digest.ts';
import { BuildError, UsageError } from '../../support/errors.ts';
import { isInside } from '../../support/files.ts';
import { requireExecutable } from '../../toolchain/process.ts';
import { expand, fileMacros, type Macros, macrosFor } from '../sources/macros.ts';
import { withGeneratingEngine } from './generating-engine.ts';
import type { Workspace } from '../workspace.ts';

interface Planning {
  root: string;
  /** The project's files, and what earlier steps wrote. */
  files: string[];
  written: Set<string>;
  outsideFiles: OutsideFiles;
  context: Context;
}

export interface Generated {
  /** What the steps wrote, by the name of their [[project]] if they have one. */
  outputs: Map<string | undefined, string[]>;
  inputs: Set<string>;
}

/** Runs each [[step]] through the cache and writes its outputs. */
export async function runCustomSteps(
  workspace: Workspace,
  outsideFiles: OutsideFiles,
  context: Context,
): Promise<Generated> {
  const { root, config, configFile } = workspace;
  const generated: Generated = { outputs: new Map(), inputs: new Set() };
  const tables = [undefined, ...orderedMembers(config, configFile)].flatMap((member) =>
    ((member ?? config).step ?? []).map((table, index) => ({ member, table, index })),
  );
  if (tables.length === 0) return generated;

  return withGeneratingEngine(workspace, outsideFiles, context, async (engine) => {
    const planning = {
      root,
      files: await walkProject(root, context),
      written: new Set<string>(),
      outsideFiles,
      context,
    };
    for (const { member, table, index } of tables) {
      const place = configFile.placeOf([
        ...(member ? ['project', config.project!.indexOf(member)] : []),
        'step',
        index,
      ]);
      const planned = await planSteps(table, macrosFor(workspace, member), place, planning);
      if (!(await engine.run(planned.map(({ step }) => step)))) throw new BuildError([]);
      for (const { step, outputs } of planned) {
        for (const input of step.inputs) generated.inputs.add(input.path);
        for (const output of outputs) {
          const { bytes } = engine.read({ step: step.id, output });
          // An earlier step may have read the old one, and must then run again in the next build.
          if (context.files.readIfPresent(path.join(root, output))?.equals(bytes) === false) context.observer?.giveUp();
          context.files.writeIfChanged(path.join(root, output), bytes);
          addTo(generated.outputs, member?.name, output);
          planning.files.push(output);
        }
      }
    }
    return generated;
  });
}

async function planSteps(
  { each, ...table }: StepConfig,
  macros: Macros,
  place: Place,
  planning: Planning,
): Promise<{ step: Step; outputs: string[] }[]> {
  const { root, written, outsideFiles, context } = planning;
  const planned = [];
  for (const subject of each ? await filesMatching(expand(each, macros, place), place, planning) : [undefined]) {
    const {
      run,
      inputs: patterns = [],
      outputs: named,
    } = expand(table, { ...macros, ...(subject && fileMacros('Input', subject)) }, place);
    const outputs = named.map((file) => projectPath(file, root));
    const matched = await filesMatching(patterns, place, planning);
    const inputs = unique([...(subject ? [subject] : []), ...matched]);
    if (run.length === 0 || outputs.length === 0)
      throw new UsageError('A [[step]] needs a command and an output.', place);
    for (const output of outputs) {
      const problem = !isInside(root, path.resolve(root, output))
        ? 'is outside the project'
        : inputs.includes(output)
          ? 'is also its input'
          : written.has(output) && 'is written twice';
      if (problem)
        throw new UsageError(
          `The step's output ${output} ${problem}. Give it another name, such as one in $(IntDir).`,
          place,
        );
      written.add(output);
    }
    const tool = requireExecutable(run[0]!.includes('/') ? path.resolve(root, run[0]!) : run[0]!, context);
    const outside = [tool, ...inputs.filter((file) => path.isAbsolute(file))];
    const step: Step = {
      id: `generate ${outputs[0]}`,
      label: `generate ${outputs[0]}`,
      source: subject,
      cost: 1,
      inputs: inputs
        .filter((file) => !path.isAbsolute(file))
        .map((file) => ({ path: file, content: contentOf(context.files.read(path.join(root, file))) })),
      facts: Object.fromEntries(outside.map((file) => [file, outsideFiles.digestOf(file) ?? ''])),
      action: {
        kind: 'command',
        argv: [tool, ...run.slice(1)],
        folders: outputs.map((file) => path.dirname(file)),
        outputs: outputs.map((file) => ({ name: file, path: file })),
      },
    };
    planned.push({ step, outputs });
  }
  return planned;
}

async function filesMatching(patterns: string[], place: Place, { root, files, context }: Planning): Promise<string[]> {
  const found: string[] = [];
  for (const pattern of patterns.map((each) => projectPath(each, root))) {
    const matches = context.files.isFile(path.resolve(root, pattern))
      ? [pattern]
      : files.filter(await matcherFor(pattern));
    if (matches.length === 0) throw new UsageError(`The step's input "${pattern}" matches no file.`, place);
    found.push(...matches);
  }
  return unique(found);
}
