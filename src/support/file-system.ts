import type { Dirent, Stats } from 'node:fs';
import path from 'node:path';

export type { Dirent, Stats };

type Data = string | Uint8Array;

/** The file system, as a stage sees it. Every look follows symbolic links. */
export interface Files {
  /** A broken or looping link counts as absent. */
  stat: (file: string) => Stats | undefined;
  exists: (file: string) => boolean;
  isFile: (file: string) => boolean;
  isFolder: (file: string) => boolean;
  isExecutable: (file: string) => boolean;
  /** The same text for every path that leads to one file. */
  identityOf: (file: string) => string;
  realPath: (file: string) => string;
  read: (file: string) => Buffer;
  /** It throws if the file has more than `limit` bytes. */
  readUpTo: (file: string, limit: number) => Buffer;
  readIfPresent: (file: string) => Buffer | undefined;
  /** For files that we wrote and can make again: a damaged one counts as absent. */
  readOwnJson: <T extends { format: number }>(file: string, format: T['format']) => T | undefined;
  list: (folder: string) => Dirent[];
  /** Every file below `folder`, as sorted paths relative to it. Symbolic links are listed, not followed. */
  listFiles: (folder: string) => string[];
  freeBytes: (folder: string) => number;

  /** It makes the folders that are missing, as the next two do. */
  write: (file: string, data: Data, mode?: number) => void;
  /** Readers see the old file or the new one, never a part of either. */
  writeAtomically: (file: string, data: Data, mode?: number) => void;
  /** A file that has these bytes already keeps its time. */
  writeIfChanged: (file: string, bytes: Buffer) => void;
  append: (file: string, data: Data) => void;
  /** For a child process to write to. */
  openToAppend: (file: string) => { descriptor: number; close: () => void };
  /** Makes `name` a second name of `existing`. */
  hardLink: (name: string, existing: string) => void;
  touch: (file: string, time: Date) => void;
  makeFolder: (folder: string) => void;
  /** Quicker than `remove`, for what is there and is no folder. */
  unlink: (file: string) => void;
  remove: (file: string) => void;
}

export function namesIn(folder: string, files: Files): string[] {
  return files.list(folder).map(({ name }) => name);
}

/** Makes a folder that ignores itself in git. */
export function createIgnoredFolder(folder: string, files: Files): void {
  const ignoreFile = path.join(folder, '.gitignore');
  if (!files.exists(ignoreFile)) files.writeAtomically(ignoreFile, '*\n');
}
