import path from 'node:path';
import type { Context } from '../../support/context.ts';
import { UsageError } from '../../support/errors.ts';
import { type Files, namesIn } from '../../support/file-system.ts';
import { listOf } from '../../support/wording.ts';
import type { Choice } from '../fpm/features.ts';

/** The project files of other tools. In a folder, the first kind that is there counts. */
const KINDS = [/^fpm\.toml$/, /\.sln$/i, /\.dsw$/i, /\.vfproj$/i, /\.dsp$/i, /\.pvfproj$/i];

export function isForeignProject(file: string): boolean {
  return KINDS.some((kind) => kind.test(path.basename(file)));
}

/** The file that `location` names, or the one at the top of that folder. */
export function findForeignProject(location: string, files: Files): string | undefined {
  if (!files.isFolder(location)) return isForeignProject(location) && files.isFile(location) ? location : undefined;
  const names = namesIn(location, files).filter((name) => isForeignProject(name) && !name.startsWith('.'));
  const found = KINDS.map((kind) => names.filter((name) => kind.test(name))).find((each) => each.length > 0);
  if (found && found.length > 1)
    throw new UsageError(`This folder has ${listOf(found.sort())}. Give the one to build as an argument.`);
  return found && path.join(location, found[0]!);
}

/** The value of a fortran-build.toml that says the same. */
export async function convertForeignProject(
  file: string,
  choice: Choice,
  context: Context,
  isForEditing = false,
): Promise<Record<string, unknown>> {
  return file.endsWith('.toml')
    ? (await import('../fpm/convert.ts')).convertFpm(path.dirname(file), choice, context)
    : (await import('../visual-studio/read.ts')).convertVisualStudio(file, context, isForEditing, choice.profile);
}
