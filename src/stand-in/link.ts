import fs from 'node:fs';
import path from 'node:path';
import { floorOf } from '../options/targets.ts';
import { planLink } from '../plan/link-job.ts';
import { unique } from '../support/collections.ts';
import { isFile, isInside, statIfPresent, writeAtomically } from '../support/files.ts';
import { withSection } from '../unified/elf/add-section.ts';
import { isLinkedElf } from '../unified/elf/dynamic.ts';
import { readSectionTable } from '../unified/elf/read.ts';
import { nameOf } from './file-names.ts';
import type { Call } from './request.ts';
import type { Ran } from './server.ts';
import type { StandInSetup } from './setup.ts';

/** It stays with a file however the build moves, strips or installs that. */
const ORIGIN_SECTION = '.fortran_build.main';

/** Links as the build asked, with a check of the CPU and a large stack added. `words` has objects in place of sources. */
export async function link(words: string[], output: string, { caller, real, setup, steps }: Call): Promise<Ran> {
  const { setting, ledger } = setup;
  const isPartial = words.some((word) => /^-(r|nostdlib|nodefaultlibs|Wl,-r)$/.test(word));
  const makes = isPartial ? 'object' : words.includes('-shared') ? 'shared-library' : 'program';
  const isStatic = setting.isStatic && makes === 'program';
  const hasThreads = words.some((word) => /^-fopenmp$|^-lg?omp$|\/libg?omp\./.test(word));
  const command = [
    real.path,
    // Link-time optimization generates code.
    ...floorOf(real.targets).flags,
    ...(isStatic ? words.map(asStatic) : words),
    ...(isPartial ? [] : setup.flags.link),
    ...['-o', output],
  ];
  const stack = words.includes('-nostartfiles') ? undefined : { bytes: setting.stackBytes, hasThreads };
  const isParallel = hasThreads || words.some((word) => /(^-l|\/lib)mpi/.test(word));
  // The words are already the real compiler's own.
  const planned = planLink(
    { makes, language: 'c', command, isStatic, targets: setting.targets, stack, isParallel },
    setting,
  );
  for (const { name, steps: made, from } of planned.objects) {
    const { value, log } = await steps.run(async (engine) =>
      (await engine.run(made)) ? engine.read(from).bytes : undefined,
    );
    if (!value) return { status: 1, stdout: Buffer.alloc(0), stderr: log };
    fs.writeFileSync(caller.scratch(name), value);
  }
  const ran = await caller.run(planned.commandWith(({ name }) => caller.scratch(name)));
  if (ran.status !== 0) return ran;

  const files = words.filter((word) => !word.startsWith('-')).map((word) => path.resolve(caller.cwd, word));
  ledger.book.linkFlags = unique([...ledger.book.linkFlags, ...outsideLibraries(words, caller.cwd, setup)]);
  markLinked(path.resolve(caller.cwd, output), ledger.mainAmong(files.filter((file) => file.endsWith('.o'))), setup);
  return ran;
}

/** Build systems name the libraries that they found by path. */
function asStatic(word: string): string {
  const archive = word.replace(/^(\/.*)\.so(\.\d+)*$/, '$1.a');
  return isFile(archive) ? archive : word;
}

function outsideLibraries(words: string[], cwd: string, { root }: StandInSetup): string[] {
  const folders = words.flatMap((word) => (word.startsWith('-L') ? path.resolve(cwd, word.slice(2)) : []));
  const isOwn = (name: string): boolean =>
    folders.some(
      (folder) => isInside(root, folder) && ['a', 'so'].some((end) => isFile(`${folder}/lib${name}.${end}`)),
    );
  return [
    ...folders.filter((folder) => !isInside(root, folder)).map((folder) => `-L${folder}`),
    ...words.filter((word) =>
      word.startsWith('-l') ? !isOwn(word.slice(2)) : /^\/.*\.(a|so[.\d]*)$/.test(word) && !isInside(root, word),
    ),
  ];
}

/** Records in a linked file that it came through the stand-ins, and which source has its main program. */
export function markLinked(file: string, main: string | undefined, setup: StandInSetup): void {
  const stats = statIfPresent(file);
  const bytes = stats?.isFile() ? fs.readFileSync(file) : undefined;
  if (!bytes || !isLinkedElf(bytes)) return;
  const name = main ? nameOf(main, setup) : '';
  const marked = withSection(
    bytes,
    ORIGIN_SECTION,
    Buffer.from(`${path.isAbsolute(name) ? path.basename(name) : name}\0`),
  );
  writeAtomically(fs.realpathSync(file), marked, stats!.mode);
  setup.ledger.onLinked?.(file);
}

/** Undefined for a file that did not come through the stand-ins, and empty if its main program is not known. */
export function mainSourceOf(linked: Buffer): string | undefined {
  return readSectionTable(linked)
    .find(({ name }) => name === ORIGIN_SECTION)
    ?.data.toString()
    .slice(0, -1);
}
