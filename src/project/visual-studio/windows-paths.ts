import path from 'node:path';
import type { Place } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { type Files, namesIn } from '../../support/file-system.ts';
import { listOf } from '../../support/wording.ts';

const CODE_PAGES = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874]
  .map((number) => `windows-${number}`)
  .concat('gbk', 'shift_jis', 'euc-kr', 'big5');

const fold = (name: string): string => name.normalize('NFC').toLowerCase();

/** Where a Windows path would be here, whether or not anything is there. */
export function absolutePath(written: string, folder: string): string {
  const slashed = written.trim().replaceAll('\\', '/');
  if (!/^[a-z]:/i.test(slashed)) return path.resolve(folder, slashed);

  // A drive of the author's machine can be followed only where the path goes through the project's own folder.
  const parts = slashed.split('/');
  const anchor = parts.map(fold).lastIndexOf(fold(path.basename(folder)));
  return anchor < 0 ? path.resolve('/', slashed) : path.resolve(folder, ...parts.slice(anchor + 1));
}

/** The absolute path, as it is spelt on disk, of what Windows would find. */
export function findPath(written: string, folder: string, place: Place, files: Files): string | undefined {
  const wanted = absolutePath(written, folder);
  if (files.exists(wanted)) return wanted;

  let found = folder;
  for (const part of path.relative(folder, wanted).split('/')) {
    const names = files.exists(path.join(found, part)) ? [part] : namesLike(part, found, files);
    if (names.length === 0) return undefined;
    if (names.length > 1)
      throw new UsageError(`${written} could mean ${listOf(names, 'or')}. Spell it as one of them is spelt.`, place);
    found = path.join(found, names[0]!);
  }
  return found;
}

function namesLike(name: string, folder: string, files: Files): string[] {
  if (!files.isFolder(folder)) return [];
  const spellings = [name, ...otherDecodings(name)].map(fold);
  return namesIn(folder, files)
    .filter((entry) => spellings.includes(fold(entry)))
    .sort();
}

function otherDecodings(name: string): string[] {
  const bytes = Buffer.from(name, 'latin1');
  const mayBeCodePage = /[\x80-\xff]/.test(name) && bytes.toString('latin1') === name;
  return mayBeCodePage ? CODE_PAGES.map((page) => new TextDecoder(page).decode(bytes)) : [];
}

export function relativePath(root: string, file: string): string {
  return path.relative(root, file) || '.';
}

export function stemOf(written: string): string {
  return path.win32.parse(written).name;
}

export function suffixOf(written: string): string {
  return path.win32.extname(written).toLowerCase();
}
