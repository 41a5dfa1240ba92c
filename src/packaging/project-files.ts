import fs from 'node:fs';
import path from 'node:path';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { baseOf, matcherFor } from '../project/discovery/patterns.ts';
import type { Place } from '../support/diagnostic.ts';
import { UsageError } from '../support/errors.ts';
import { isInside, statIfPresent } from '../support/files.ts';

/**
 * The files that patterns name, relative to the project, whether or not git ignores them. Nothing outside the project is
 * ever packaged, so that a stray link cannot publish a private file.
 */
export async function selectProjectFiles(root: string, patterns: readonly string[], place: Place): Promise<string[]> {
  const realRoot = fs.realpathSync(root);
  const selected = new Set<string>();
  for (const pattern of patterns) {
    if (path.isAbsolute(pattern) || !isInside(root, path.resolve(root, pattern))) {
      throw new UsageError(
        `"${pattern}" is outside the project, so it cannot be packaged. Copy it in, and give its relative path.`,
        place,
      );
    }
    const isMatch = await matcherFor(pattern);
    const matches = filesBelow(realRoot, baseOf(pattern), []).filter(isMatch);
    if (matches.length === 0) throw new UsageError(`"${pattern}" matches no file to package.`, place);
    for (const file of matches) selected.add(checkedInside(realRoot, file, place));
  }
  return [...selected].sort();
}

export function checkedInside(realRoot: string, file: string, place?: Place): string {
  const stats = statIfPresent(path.join(realRoot, file));
  if (!stats) throw new UsageError(`${file} is a broken link, so it cannot be packaged.`, place);
  const real = fs.realpathSync(path.join(realRoot, file));
  if (!isInside(realRoot, real))
    throw new UsageError(`${file} leads out of the project, to ${real}, so it cannot be packaged. Copy it in.`, place);
  if (!stats.isFile())
    throw new UsageError(`${file} is not a plain file, or is a link in a loop, so it cannot be packaged.`, place);
  return file;
}

/** A link that leaves the project, or loops, is listed and not followed. */
function filesBelow(root: string, relative: string, above: string[]): string[] {
  const file = path.join(root, relative);
  if (!fs.lstatSync(file, { throwIfNoEntry: false })) return [];
  const real = statIfPresent(file)?.isDirectory() ? fs.realpathSync(file) : undefined;
  if (!real || !isInside(root, real) || above.includes(real)) return [relative];
  const names = fs.readdirSync(file).filter((name) => !name.startsWith('.') && name !== OUTPUT_FOLDER);
  return names.flatMap((name) => filesBelow(root, path.join(relative, name), [...above, real]));
}
