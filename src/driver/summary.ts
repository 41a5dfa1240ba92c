import fs from 'node:fs';
import path from 'node:path';
import { examine, requireDumps } from '../analysis/examine.ts';
import { readLinkInputs } from '../analysis/program/link-inputs.ts';
import { summarize } from '../analysis/program/summarize.ts';
import { encodeRecord, SUMMARY_SECTION } from '../analysis/section.ts';
import type { Engine } from '../engine/engine.ts';
import type { Step } from '../engine/step.ts';
import type { Language } from '../fortran/languages.ts';
import { splitLines } from '../fortran/lines.ts';
import { OBJECT } from '../plan/build-setting.ts';
import { type CompileJob, textOf } from '../plan/compile-job.ts';
import { addTo } from '../support/collections.ts';
import { disk } from '../support/disk.ts';
import { isFile } from '../support/files.ts';
import { fileNameFromBytes } from '../support/text.ts';
import { withSection } from '../unified/elf/add-section.ts';
import type { Request } from './request.ts';

/** The steps that -Msummary adds to a compile. Once they have run, `collect` gives a way to put the result in the object. */
export function planSummary(
  name: string,
  language: Language,
  job: CompileJob,
  compile: Step,
  { compiler }: Request,
): { steps: Step[]; collect: (engine: Engine) => (object: Buffer) => Buffer } {
  if (language === 'fortran') requireDumps(compiler, '-Msummary');
  const fileNamed = (marker: string): string =>
    path.normalize(fileNameFromBytes(marker)) === path.normalize(name) ? name : fileNameFromBytes(marker);
  const lines = language === 'fortran' ? splitLines(textOf(job).toString('latin1'), name, fileNamed) : [];
  // Waiting for the object keeps a mistake in the source from being reported twice.
  const inputs = [...compile.inputs, { path: 'fortran-build-object', step: compile.id, output: OBJECT }];
  const { steps, read } = examine({ name, language, lines, compile: { ...compile, inputs } });
  return {
    steps,
    collect(engine) {
      const section = encodeRecord(read(engine));
      return (object) => withSection(object, SUMMARY_SECTION, section);
    },
  };
}

/**
 * Links, and replaces the objects' summaries in the output by the whole program's. Returns what else the linker printed.
 * `objects` has each source's object, and `replacements` what was linked in place of some objects.
 */
export async function linkWithSummary(
  linkWith: (flags: string[]) => Promise<Buffer>,
  output: string,
  { objects, replacements }: { objects: Map<string, string>; replacements: Map<string, string[]> },
  { session }: Request,
): Promise<string> {
  // Given twice, -t names each member that is taken from an archive.
  const { inputs, rest } = readTrace((await linkWith(['-Wl,-t,-t'])).toString());
  if (session.dryRun || !isFile(output)) return rest;
  for (const file of [...replacements.values()].flat()) inputs.delete(file);
  for (const file of replacements.keys()) inputs.set(file, []);

  const bytes = fs.readFileSync(output);
  const linked = readLinkInputs(bytes, inputs, disk);
  if (linked.files.length === 0) session.warn('No object was compiled with -Msummary, so the summary has no routines.');
  // The names of this run's scratch files mean nothing, and would make each link's output differ.
  const scratch = session.scratch('');
  const sourceOf = (object: string): string[] =>
    [...objects].flatMap(([source, each]) => (each === object ? source : []));
  for (const file of linked.files) if (file.object?.startsWith(scratch)) delete file.object;
  linked.otherObjects = linked.otherObjects.flatMap((file) => (file.startsWith(scratch) ? sourceOf(file) : file));
  fs.writeFileSync(output, withSection(bytes, SUMMARY_SECTION, encodeRecord(summarize(path.basename(output), linked))));
  return rest;
}

/** GNU ld writes a member as (archive)member, and other linkers as archive(member). */
function readTrace(printed: string): { inputs: Map<string, string[]>; rest: string } {
  const inputs = new Map<string, string[]>();
  let rest = '';
  for (const line of printed.split(/(?<=\n)/)) {
    const text = line.replace(/\n$/, '');
    const [, archive = '', member = ''] = /^\((.+)\)([^/]+)$/.exec(text) ?? /^(.+)\(([^/]+)\)$/.exec(text) ?? [];
    if (isFile(archive)) addTo(inputs, archive, member);
    else if (fs.existsSync(text)) inputs.set(text, inputs.get(text) ?? []);
    // Link-time optimization's objects are gone by now.
    else if (!/\.(ltrans\d*|lto|debug\.temp)\.o$/.test(text)) rest += line;
  }
  return { inputs, rest };
}
