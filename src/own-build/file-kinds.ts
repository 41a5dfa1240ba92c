import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../support/errors.ts';
import { isArchive } from '../unified/elf/archive.ts';
import { isLinkedElf } from '../unified/elf/dynamic.ts';
import { isElf64 } from '../unified/elf/read.ts';

export type FileKind = 'program' | 'shared-library' | 'static-library' | 'object' | 'module';

const HEAD_BYTES = 64;
const SHARED_NAME = /\.so(\.\d+)*$/;

/** What a compiler or a linker made this file as, if one did. Data files have such names too, so its first bytes decide. */
export function productKindOf(file: string, stats: fs.Stats): FileKind | undefined {
  if (!stats.isFile() || !(stats.mode & 0o111 || /\.(o|obj|a|s?mod)$/.test(file) || SHARED_NAME.test(file)))
    return undefined;
  const head = attempt(() => readHead(file), Buffer.alloc(0));
  if (isArchive(head)) return 'static-library';
  if (/\.s?mod$/.test(file) && /^(\x1f\x8b|GFORTRAN)/.test(head.toString('latin1'))) return 'module'; // eslint-disable-line no-control-regex
  if (head.length < HEAD_BYTES || !isElf64(head)) return undefined;
  if (!isLinkedElf(head)) return 'object';
  return SHARED_NAME.test(file) ? 'shared-library' : 'program';
}

function readHead(file: string): Buffer {
  const descriptor = fs.openSync(file, 'r');
  try {
    const head = Buffer.alloc(HEAD_BYTES);
    return head.subarray(0, fs.readSync(descriptor, head));
  } finally {
    fs.closeSync(descriptor);
  }
}

/** All that is below the folders, each folder before its contents. Links are not followed. */
export function statTree(...folders: string[]): Map<string, fs.Stats> {
  const found = new Map<string, fs.Stats>();
  const visit = (folder: string): void => {
    for (const name of attempt(() => fs.readdirSync(folder), []).sort()) {
      const file = path.join(folder, name);
      const stats = fs.lstatSync(file, { throwIfNoEntry: false });
      if (stats) found.set(file, stats);
      if (stats?.isDirectory()) visit(file);
    }
  };
  folders.forEach(visit);
  return found;
}
