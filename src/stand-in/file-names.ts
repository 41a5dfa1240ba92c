import path from 'node:path';
import { isInside } from '../support/files.ts';
import type { StandInSetup } from './setup.ts';

type Folders = Pick<StandInSetup, 'root' | 'sourceFolder'>;

/**
 * What a file is called in objects, messages and cache keys. One in the copy of the project has its original's name, and
 * no name holds the path of the checkout.
 */
export function nameOf(file: string, { root, sourceFolder }: Folders): string {
  const folder = [sourceFolder, root].find((each) => isInside(each, file));
  return folder ? path.relative(folder, file) : file;
}

/** Renames the files that a tool's messages start with. The tool ran in `cwd`. */
export function withProjectNames(log: string, cwd: string, folders: Folders): string {
  return log.replace(/^[^\s:<][^:\n]*(?=:\d+(:\d+(-\d+)?)?:)/gm, (file) =>
    file.startsWith('In file included') ? file : nameOf(path.resolve(cwd, file), folders),
  );
}

/** Renames the sources that __FILE__ has put into strings. The path of any other file is the program's own business. */
export function withProjectNamesInStrings(text: string, folders: Folders): string {
  if (!text.includes(Buffer.from(folders.root).toString('latin1'))) return text;
  // Line markers are left to their readers.
  return text.replace(/(?<=(["']))(?<!^# \d+ ")\/[^"'\n]*\.(f(or|9[05]|0[38]|y?pp)?|c|h|inc)(?=\1)/gim, (file) =>
    Buffer.from(nameOf(Buffer.from(file, 'latin1').toString(), folders)).toString('latin1'),
  );
}
