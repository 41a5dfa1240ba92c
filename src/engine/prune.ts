import path from 'node:path';
import type { Files } from '../support/file-system.ts';
import type { CacheFolder } from './cache-folder.ts';
import { decodeEntry } from './entry.ts';

export interface CacheUsage {
  entries: number;
  bytes: number;
}

/** A blob that no entry names may belong to a step that another build is just finishing. */
const GRACE_MS = 10 * 60_000;

const LONGEST_JOURNAL = 500;

export function measureCache(cache: CacheFolder, files: Files): CacheUsage {
  const [entries, blobs] = [filesIn(cache.entries, files), filesIn(cache.blobs, files)];
  return { entries: entries.length, bytes: [...entries, ...blobs].reduce((total, { size }) => total + size, 0) };
}

/** Keeps the cache under `limit` without walking it after every build: the journal sums to its size. */
export function recordGrowth(cache: CacheFolder, bytesAdded: number, limit: number, files: Files): void {
  if (bytesAdded === 0) return;
  const lines = files.readIfPresent(cache.journal)?.toString().split('\n');
  const size = lines
    ? lines.reduce((total, line) => total + Number(line), bytesAdded)
    : measureCache(cache, files).bytes;
  if (lines && lines.length < LONGEST_JOURNAL) files.append(cache.journal, `${bytesAdded}\n`);
  else files.writeAtomically(cache.journal, `${size}\n`);
  // Pruning to below the limit leaves room for several builds before the next walk.
  if (!(size <= limit)) pruneCache(cache, limit * 0.8, files);
}

/** Drops the entries used longest ago, and any that `keep` refuses, until the rest fit in `limit` bytes. */
export function pruneCache(
  cache: CacheFolder,
  limit: number,
  files: Files,
  keep: (key: string) => boolean = () => true,
): CacheUsage {
  const kept = new Set<string>();
  const dropped = new Set<string>();
  const usage = { entries: 0, bytes: 0 };
  let isFull = false;
  for (const { file, name, size } of filesIn(cache.entries, files).sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    const entry = decodeEntry(name, files.readIfPresent(file) ?? Buffer.alloc(0));
    const blobs = Object.values(entry?.outputs ?? {}).filter(({ digest }) => !kept.has(digest));
    const bytes = blobs.reduce((total, blob) => total + blob.size, size);
    const isWanted = entry !== undefined && keep(name);
    isFull ||= isWanted && usage.bytes + bytes > limit;
    for (const { digest } of blobs) (isWanted && !isFull ? kept : dropped).add(digest);
    if (isWanted && !isFull) [usage.entries, usage.bytes] = [usage.entries + 1, usage.bytes + bytes];
    else if (!name.startsWith('.') || isAbandoned(file, files)) files.remove(file);
  }
  for (const { file, name } of filesIn(cache.blobs, files)) {
    if (!kept.has(name) && (dropped.has(name) || isAbandoned(file, files))) files.remove(file);
  }
  for (const { file } of filesIn(cache.toolchains, files)) if (isAbandoned(file, files)) files.remove(file);
  // It may name entries that are gone.
  files.remove(cache.recent);
  files.writeAtomically(cache.journal, `${usage.bytes}\n`);
  return usage;
}

/** Removes only what we wrote: the folder may have been pointed at something that holds more. */
export function clearCache(cache: CacheFolder, files: Files): void {
  for (const part of [
    cache.entries,
    cache.blobs,
    cache.journal,
    cache.digests,
    cache.toolchains,
    cache.recent,
    cache.git,
  ])
    files.remove(part);
}

function isAbandoned(file: string, files: Files): boolean {
  return Date.now() - (files.stat(file)?.mtimeMs ?? 0) > GRACE_MS;
}

function filesIn(folder: string, files: Files): { file: string; name: string; size: number; mtimeMs: number }[] {
  return files.listFiles(folder).flatMap((relative) => {
    const file = path.join(folder, relative);
    const stats = files.stat(file);
    return stats ? [{ file, name: path.basename(file), size: stats.size, mtimeMs: stats.mtimeMs }] : [];
  });
}
