import fs from 'node:fs';
import path from 'node:path';
import { CacheFolder } from '../engine/cache-folder.ts';
import { pruneCache } from '../engine/prune.ts';
import { formatTable } from '../report/plain-text.ts';
import { deadlineAfter } from '../support/deadline.ts';
import { sha256 } from '../support/digest.ts';
import { disk } from '../support/disk.ts';
import { errorMessage } from '../support/errors.ts';
import { listFiles, remove } from '../support/files.ts';
import { formatBytes } from '../support/wording.ts';
import { runTool } from '../toolchain/process.ts';
import type { CacheKey } from './cache-key.ts';
import type { Job } from './step.ts';

/** What the main step leaves for the post step. */
export interface CacheState {
  folder: string;
  prefix: string;
  timeoutSeconds: number;
  /** The digest of what was restored. */
  restored: string;
  /** Whether the build got to its end. If not, entries that it never reached may still be wanted. */
  isComplete: boolean;
}

/** Entries are dated to this after a restore, so that those which the build then uses stand out. */
const UNUSED = new Date(86_400_000);

/** Returns no state if the service did not answer, since saving would only wait for it again. */
export async function restore(
  key: CacheKey,
  folder: string,
  timeoutSeconds: number,
  job: Job,
): Promise<{ hit: boolean; state?: CacheState }> {
  const ingredients = formatTable(
    Object.entries(key.ingredients).map(([name, value]) => [`  ${name}:`, value || '(none)']),
  );
  job.log.text([`The cache key starts with ${key.prefix} and is made from:`, ...ingredients].join('\n'));
  const cache = new CacheFolder(folder);
  // An earlier use of the Action in this job may have left entries that it has yet to save.
  const present = new Set(listFiles(cache.entries));
  const matched = await transfer(['restore', folder, key.prefix, key.prefix, ...key.fallbacks], timeoutSeconds, job);
  job.log.text(matched ? `Restored ${matched}.` : 'No cache was restored.');
  if (matched !== '') removeLocalParts(cache);
  if (matched === undefined) return { hit: false };

  for (const file of listFiles(cache.entries))
    if (!present.has(file)) fs.utimesSync(path.join(cache.entries, file), UNUSED, UNUSED);
  return {
    hit: matched !== '',
    state: { folder, prefix: key.prefix, timeoutSeconds, restored: digestOf(cache), isComplete: false },
  };
}

export async function save(
  { folder, prefix, timeoutSeconds, restored, isComplete }: CacheState,
  job: Job,
): Promise<void> {
  const cache = new CacheFolder(folder);
  const wasUsed = (key: string): boolean => fs.statSync(cache.entry(key)).mtimeMs > UNUSED.getTime();
  const { entries, bytes } = pruneCache(cache, Infinity, disk, (key) => !isComplete || wasUsed(key));
  const digest = digestOf(cache);
  if (entries === 0 || digest === restored) return job.log.text('The cache has not changed, so it is not saved.');

  removeLocalParts(cache);
  // Caches cannot be replaced, and the newest is restored. So a state that comes round again needs a new key.
  const key = `${prefix}${digest.slice(0, 16)}-${job.env.GITHUB_RUN_ID ?? 0}-${job.env.GITHUB_RUN_ATTEMPT ?? 0}`;
  if (await transfer(['save', folder, key], timeoutSeconds, job))
    job.log.text(`Saved ${formatBytes(bytes)} as ${key}.`);
}

/** These hold for one machine only and are trusted unchecked, so they are neither sent nor taken. */
function removeLocalParts({ digests, toolchains, recent }: CacheFolder): void {
  for (const part of [digests, toolchains, recent]) remove(part);
}

/** It covers names and outputs. An entry that was only made again, with another duration, is no change. */
function digestOf(cache: CacheFolder): string {
  return sha256([...listFiles(cache.entries), ...listFiles(cache.blobs)].join());
}

/** The key that was restored or saved; empty if there was none; undefined, with one warning, if the service failed. */
async function transfer(args: string[], timeoutSeconds: number, job: Job): Promise<string | undefined> {
  const deadline = deadlineAfter(timeoutSeconds);
  // This process alone needs the runner's token.
  const context = {
    env: process.env,
    signal: AbortSignal.any([job.signal, deadline]),
    files: disk,
    emit: () => undefined,
  };
  let problem: string | undefined;
  try {
    const { stdout, stderr } = await runTool(
      [process.execPath, path.join(import.meta.dirname, 'action-transfer.js'), ...args],
      context,
    );
    const output = stdout.toString();
    const key = /^key=(.*)$/m.exec(output)?.[1];
    problem = /^::(?:error|warning)::(.*)$|^(Failed to save: .*)$/m.exec(output)?.slice(1).join('');
    if (key || (key === '' && !problem)) return key;
    problem ??= /^\w*Error: (.*)$/m.exec(stderr)?.[1] ?? 'no answer';
  } catch (error) {
    job.signal.throwIfAborted();
    problem = deadline.aborted ? `no answer in ${timeoutSeconds} s` : errorMessage(error);
  }
  job.log.annotate('warning', `The cache service failed to ${args[0]} the cache (${problem}). This costs only time.`);
  return undefined;
}
