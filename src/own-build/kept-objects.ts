import fs from 'node:fs';
import path from 'node:path';
import { isInTestFolder } from '../project/model.ts';
import { nameOf } from '../stand-in/file-names.ts';
import { groupBy } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { BuildError } from '../support/errors.ts';
import { remove } from '../support/files.ts';
import { runTool } from '../toolchain/process.ts';
import { readObject } from '../unified/elf/read.ts';
import { surveyObjects } from '../unified/survey.ts';
import type { Driven } from './drive.ts';

/**
 * One static library of all that a build compiled but its main programs. Where two objects define one name, only the
 * project's build knows which is meant, so both are left out. Undefined if that leaves none.
 */
export async function archiveOfObjects(
  { ledger, setup, site }: Driven,
  withTests: boolean,
  context: Context,
): Promise<string | undefined> {
  const objects = Object.values(ledger.book.compiles).flatMap(({ source, kept }) =>
    kept && (withTests || !isInTestFolder(nameOf(source, setup))) ? kept : [],
  );
  const definitions = objects.flatMap((file) =>
    surveyObjects([readObject(fs.readFileSync(file))]).defined.map((name) => ({ file, name })),
  );
  const clashing = new Set(
    [...groupBy(definitions, ({ name }) => name).values()].flatMap((all) =>
      all.length > 1 ? all.map(({ file }) => file) : [],
    ),
  );
  const members = objects.filter((file) => !clashing.has(file)).sort();
  if (members.length === 0) return undefined;
  const archive = path.join(path.dirname(site.log), withTests ? 'libobjects.a' : 'libproject.a');
  remove(archive);
  const argv = [
    setup.setting.compiler.programs.ar ?? 'ar',
    'rcsD',
    archive,
    ...members.map((file) => path.basename(file)),
  ];
  const { ok, ending, stderr } = await runTool(argv, context, { cwd: path.dirname(members[0]!) });
  if (!ok) throw new BuildError(`ar ${ending}: ${stderr.trim()}`);
  return archive;
}

/** The module files of all but the tests, as they were when they were compiled. */
export function keptModules({ ledger, setup }: Driven): string[] {
  return Object.values(ledger.book.compiles)
    .filter(({ source, hasMain }) => !hasMain && !isInTestFolder(nameOf(source, setup)))
    .flatMap(({ modules }) => modules.filter((file) => file.endsWith('.mod')));
}
