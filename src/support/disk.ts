import fs from 'node:fs';
import { attempt } from './errors.ts';
import type { Files } from './file-system.ts';
import {
  isFile,
  isFolder,
  listFiles,
  makeFolder,
  readIfPresent,
  readOwnJson,
  remove,
  statIfPresent,
  writeAtomically,
  writeIfChanged,
  writeWithFolders,
} from './files.ts';
import { formatBytes } from './wording.ts';

/** The real file system, with no record of what it is asked. */
export const disk: Files = {
  stat: statIfPresent,
  exists: (file) => fs.existsSync(file),
  isFile,
  isFolder,
  isExecutable: (file) => attempt(() => isFile(file) && (fs.accessSync(file, fs.constants.X_OK), true), false),
  identityOf,
  realPath: (file) => fs.realpathSync.native(file),
  read: (file) => fs.readFileSync(file),
  readUpTo,
  readIfPresent,
  readOwnJson,
  list: (folder) => fs.readdirSync(folder, { withFileTypes: true }),
  listFiles,
  freeBytes,
  write: writeWithFolders,
  writeAtomically,
  writeIfChanged,
  append: (file, data) => fs.appendFileSync(file, data),
  openToAppend,
  hardLink: (name, existing) => fs.linkSync(existing, name),
  touch: (file, time) => fs.utimesSync(file, time, time),
  makeFolder,
  unlink: (file) => fs.unlinkSync(file),
  remove,
};

function identityOf(file: string): string {
  const { dev, ino } = fs.statSync(file, { bigint: true });
  return `${dev}/${ino}`;
}

function readUpTo(file: string, limit: number): Buffer {
  const descriptor = fs.openSync(file, 'r');
  try {
    if (fs.fstatSync(descriptor).size > limit) throw new Error(`it is larger than ${formatBytes(limit)}`);
    return fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function freeBytes(folder: string): number {
  const { bavail, bsize } = fs.statfsSync(folder);
  return bavail * bsize;
}

function openToAppend(file: string): ReturnType<Files['openToAppend']> {
  const descriptor = fs.openSync(file, 'a');
  return { descriptor, close: () => fs.closeSync(descriptor) };
}
