import fs from 'node:fs';
import path from 'node:path';
import type { Engine } from '../engine/engine.ts';
import { statIfPresent, writeAtomically, writeIfChanged } from '../support/files.ts';
import { type CompileJob, moduleFilesWrittenBy } from './compile-job.ts';

export function modulesOf(job: CompileJob, engine: Engine): Map<string, Buffer> {
  const outputs = moduleFilesWrittenBy(job)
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
