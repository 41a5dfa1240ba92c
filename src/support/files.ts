// These go straight to the disk. Code that a watched build runs takes a `Files` instead.
import fs from 'node:fs';
import path from 'node:path';
import { errorCode, isMissingFile } from './errors.ts';

/** Readers see the old file or the new one, never a part of either. */
export function writeAtomically(file: string, data: string | Uint8Array, mode = 0o666): void {
  const temporary = temporaryBeside(file);
  try {
    writeWithFolders(temporary, data, mode);
    fs.renameSync(temporary, file);
  } catch (error) {
    if (isFile(temporary)) fs.rmSync(temporary);
    throw error;
  }
}

/** A file that has these bytes already keeps its time. */
export function writeIfChanged(file: string, bytes: Buffer): void {
  if (!readIfPresent(file)?.equals(bytes)) writeAtomically(file, bytes);
}

/** Makes a symbolic link, in place of whatever was there. */
export function writeLink(file: string, target: string): void {
  if (fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() && fs.readlinkSync(file) === target) return;
  const temporary = temporaryBeside(file);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.symlinkSync(target, temporary);
  fs.renameSync(temporary, file);
}

function temporaryBeside(file: string): string {
  return path.join(path.dirname(file), `.tmp-${process.pid}-${Math.random().toString(36).slice(2)}`);
}

export function writeWithFolders(file: string, data: string | Uint8Array, mode = 0o666): void {
  try {
    fs.writeFileSync(file, data, { mode });
  } catch (error) {
    if (!isMissingFile(error)) throw error;
    makeFolder(path.dirname(file));
    fs.writeFileSync(file, data, { mode });
  }
}

/** With its parents. A recursive mkdir reports ENOENT where the cause is a full or read-only disk, so that is asked again. */
export function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    if (!isMissingFile(error)) throw error;
    let first = path.resolve(folder);
    while (!fs.existsSync(path.dirname(first))) first = path.dirname(first);
    fs.mkdirSync(first);
    throw error;
  }
}

export function readIfPresent(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (isMissingFile(error)) return undefined;
    throw error;
  }
}

/** For files that we wrote and can make again: a damaged one counts as absent. */
export function readOwnJson<T extends { format: number }>(file: string, format: T['format']): T | undefined {
  try {
    const value = JSON.parse(fs.readFileSync(file, 'utf8')) as T | null;
    return value?.format === format ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Follows symbolic links. A broken or looping link counts as absent. */
export function statIfPresent(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false });
  } catch (error) {
    if (isMissingFile(error) || ['ELOOP', 'ENAMETOOLONG', 'EACCES'].includes(errorCode(error) ?? '')) return undefined;
    throw error;
  }
}

export function isFile(file: string): boolean {
  return statIfPresent(file)?.isFile() ?? false;
}

export function isFolder(file: string): boolean {
  return statIfPresent(file)?.isDirectory() ?? false;
}

/** Every file below `folder`, as sorted paths relative to it. Symbolic links are listed, not followed. */
export function listFiles(folder: string): string[] {
  if (!isFolder(folder)) return [];
  const below = (prefix: string): string[] =>
    fs.readdirSync(path.join(folder, prefix), { withFileTypes: true }).flatMap((entry) => {
      const relative = path.join(prefix, entry.name);
      return entry.isDirectory() ? below(relative) : [relative];
    });
  return below('').sort();
}

export function remove(file: string): void {
  fs.rmSync(file, { recursive: true, force: true });
}

export function isInside(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== '..' && !relative.startsWith('../');
}

/** No program can set ctime back, so this sees an edit that keeps the size and modification time. */
export function stampOf({ dev, ino, size, mtimeMs, ctimeMs }: fs.Stats): string {
  return `${dev},${ino},${size},${mtimeMs},${ctimeMs}`;
}
