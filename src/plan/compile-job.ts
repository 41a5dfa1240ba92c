import fs from 'node:fs';
import path from 'node:path';
import type { Engine } from '../engine/engine.ts';
import { type Command, type Input, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import { contentOf } from '../support/digest.ts';
import { statIfPresent, writeAtomically, writeIfChanged } from '../support/files.ts';
import { OBJECT } from './build-setting.ts';

/** One compiler run on text that needs no other file but the module files among `inputs`. */
export interface CompileJob {
  id: string;
  /** The compiler and its flags. `stepFor` needs -c or -S among them. */
  argv: string[];
  text: Buffer;
  inputs: Input[];
  facts: Record<string, string>;
  modules: { name: string; optional?: boolean }[];
  /** Profiles are named after the object, so it may need a name of its own. */
  objectPath?: string;
  retry?: Command['retry'];
}

const INPUT = 'fortran-build-input';

export function stepFor({
  id,
  argv,
  text,
  inputs,
  facts,
  modules,
  objectPath = `${PRIVATE_FOLDER}/out.o`,
  retry,
}: CompileJob): Step {
  const outputs = [{ name: OBJECT, path: objectPath }, ...modules.map((module) => ({ ...module, path: module.name }))];
  return {
    id,
    label: id,
    cost: 1,
    inputs: [{ path: INPUT, content: contentOf(text) }, ...inputs],
    facts,
    action: {
      kind: 'command',
      argv: [...argv, INPUT, '-o', objectPath],
      folders: [path.dirname(objectPath)],
      outputs,
      retry,
    },
  };
}

export function modulesOf(job: CompileJob, engine: Engine): Map<string, Buffer> {
  const outputs = job.modules
    .map(({ name }) => ({ step: job.id, output: name }))
    .filter((output) => engine.artifact(output));
  return new Map(outputs.map((output) => [output.output, engine.read(output).bytes]));
}

/** An unchanged module file keeps its time, so that make leaves its users alone. */
export function writeModules(modules: Map<string, Buffer>, folder: string): void {
  for (const [name, bytes] of modules) {
    writeIfChanged(path.join(folder, name), bytes);
  }
}

/** make must never find half an object. A device such as /dev/null is written to, and not replaced. */
export function writeOutput(file: string, bytes: Buffer | string): void {
  if (statIfPresent(file)?.isFile() === false || !statIfPresent(path.dirname(file))) fs.writeFileSync(file, bytes);
  else writeAtomically(file, bytes);
}
