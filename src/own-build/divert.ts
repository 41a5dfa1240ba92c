import fs from 'node:fs';
import path from 'node:path';
import { writeAtomically } from '../support/files.ts';

const MARKER = 'fortran-build: the orders go here';

export interface Diversion {
  /** runtime/divert.c, compiled. */
  helper: Buffer;
  /** Each start adds a line to it. */
  list: string;
  emulator?: string[];
  /** A package whose programs and libraries take the place of the built ones. */
  packageFolder?: string;
  /** The program's path in that package, if it is there. */
  packaged: (program: string) => string | undefined;
}

/**
 * Puts a small program in the place of a built one, so that it starts in our way whichever script or launcher starts it.
 * The real one stays in its folder, where it finds its libraries.
 */
export function divert(program: string, { helper, list, emulator, packageFolder, packaged }: Diversion): void {
  const { mode, mtimeMs } = fs.statSync(program);
  const real = path.join(path.dirname(program), `.${path.basename(program)}.real`);
  const file = (packageFolder && packaged(program)) ?? real;
  const libraries = packageFolder && file === real ? path.join(packageFolder, 'lib') : '';
  const command = emulator ? [emulator[0]!, ...emulator, '-0', '$0', file] : [file, '$0'];
  const bytes = Buffer.from(helper);
  bytes.write([list, `${program}\n`, libraries, ...command, '', ''].join('\0'), bytes.indexOf(MARKER));
  fs.renameSync(program, real);
  writeAtomically(program, bytes, mode);
  // make must see nothing new.
  fs.utimesSync(program, mtimeMs / 1000, mtimeMs / 1000);
}
