import fs from 'node:fs';
import type { Step } from '../engine/step.ts';
import type { FloatingPointMode } from '../options/pgi/settings.ts';
import type { Target } from '../options/target-table.ts';
import { selectorStep } from '../plan/unify.ts';
import { wholeProgramSteps } from '../plan/whole-program.ts';
import { groupBy } from '../support/collections.ts';
import { contentOf } from '../support/digest.ts';
import { BuildError } from '../support/errors.ts';
import { selectorFor } from '../unified/dispatch.ts';
import { newSection, SHF } from '../unified/elf/model.ts';
import { readObject } from '../unified/elf/read.ts';
import { writeObject } from '../unified/elf/write.ts';
import { floatingPointModeIn, withFloatingPointMode } from '../unified/floating-point-mode.ts';
import type { Request } from './request.ts';
import { runAndCollect } from './session.ts';

/** With -Mipa, a unified object also carries each target's own object, for the link to optimize. Other links drop them. */
const CARRIED = '.fortran_tp.ipa';

export function annotateObject(
  bytes: Buffer,
  mode: FloatingPointMode | undefined,
  streams: Buffer[],
  targets: Target[],
): Buffer {
  const object = readObject(bytes);
  const carried = streams.length === 0 ? [] : [Buffer.from(JSON.stringify(targets)), ...streams];
  object.sections.push(...carried.map((data) => newSection(CARRIED, SHF.EXCLUDE, 1, data)));
  const isMain = object.symbols.some(({ name, home }) => name === 'main' && typeof home !== 'number');
  return writeObject(mode && isMain ? withFloatingPointMode(mode, object) : object);
}

/** Returns what to link in place of each object that needs it: nothing, or other objects. */
export async function prepareObjects(
  files: string[],
  flags: string[],
  optimizes: boolean,
  request: Request,
): Promise<Map<string, string[]>> {
  const { session } = request;
  const replacements = new Map<string, string[]>();
  const scratchObject = (bytes: Buffer): string => {
    const file = session.scratch(`${contentOf(bytes).digest}.o`);
    fs.writeFileSync(file, bytes);
    return file;
  };
  const objects = files.map((file) => ({ file, bytes: fs.readFileSync(file) }));
  const carriers = objects
    .filter(({ bytes }) => optimizes && bytes.includes(`${CARRIED}\0`))
    .map((object) => ({
      ...object,
      parts: readObject(object.bytes)
        .sections.filter(({ name }) => name === CARRIED)
        .map(({ data }) => data),
    }));

  for (const [description, group] of groupBy(carriers, ({ parts }) => parts[0]!.toString())) {
    const targets = JSON.parse(description) as Target[];
    const selector = selectorFor(targets);
    const objectsOf = (stream: number): Step['inputs'] =>
      group.map(({ parts }, index) => ({ path: `${index}.o`, content: contentOf(parts[stream + 1]!) }));
    const { object, steps } = wholeProgramSteps(
      'the program',
      objectsOf,
      { flags, set: selector.set },
      { ...request, targets },
    );
    const { log, value } = await runAndCollect(
      [selectorStep(selector, request), ...steps],
      session,
      (engine) => engine.read(object).bytes,
    );
    session.print(log);
    if (!value) throw new BuildError([]);
    group.forEach(({ file }, index) => replacements.set(file, index === 0 ? [scratchObject(value)] : []));
  }
  for (const { file, bytes } of objects) {
    const mode = bytes.includes('.gnu.lto_') ? floatingPointModeIn(bytes) : undefined;
    if (mode)
      replacements.set(file, [
        ...(replacements.get(file) ?? [file]),
        scratchObject(writeObject(withFloatingPointMode(mode))),
      ]);
  }
  return replacements;
}
