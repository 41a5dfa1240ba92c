import fs from 'node:fs';
import { type Context, noteOnce, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { sha256 } from '../support/digest.ts';
import { attempt, errorMessage } from '../support/errors.ts';
import { statIfPresent, writeAtomically } from '../support/files.ts';
import { CacheFolder } from './cache-folder.ts';
import { decodeEntry, encodeEntry } from './entry.ts';
import type { Artifact, Entry } from './step.ts';

/** A file that a cache hit promised has since been pruned or found damaged. Building again makes it anew. */
export class LostArtifactError extends Error {}

const REFRESH_AFTER_MS = 60_000;

/** The content cache. If it cannot be written, new files go to `spill` and the build goes on. */
export class Store {
  readonly #cache: CacheFolder;
  readonly #spill: CacheFolder;
  readonly #context: Context;
  /** Blobs of the cache that proved unusable in this run. */
  readonly #lost = new Set<string>();
  readonly #spilled = new Set<string>();
  #writable = true;
  #hasSeenDamage = false;
  #bytesAdded = 0;

  constructor(cache: CacheFolder, spill: string, context: Context) {
    this.#cache = cache;
    this.#spill = new CacheFolder(spill);
    this.#context = context;
  }

  get bytesAdded(): number {
    return this.#bytesAdded;
  }

  /** Contents are checked when they are read, since a build with few changes reads few of them. */
  find(key: string): Entry | undefined {
    const file = this.#cache.entry(key);
    const bytes = tryRead(file);
    const entry = bytes && decodeEntry(key, bytes);
    const missing = entry && Object.values(entry.outputs).find((artifact) => !this.has(artifact));
    // A file that is gone has only been pruned.
    const damaged = bytes && !entry ? file : missing && this.#cache.blob(missing.digest);
    if (damaged && !this.#hasSeenDamage && statIfPresent(damaged)) {
      this.#hasSeenDamage = true;
      noteOnce(this.#context, `The cached file ${damaged} is damaged. Making it again.`);
    }
    if (!entry || missing) return undefined;
    this.#markUsed(file);
    return entry;
  }

  has({ digest, size }: Artifact): boolean {
    return (
      this.#spilled.has(digest) || (!this.#lost.has(digest) && statIfPresent(this.#cache.blob(digest))?.size === size)
    );
  }

  read({ digest }: Artifact): Buffer {
    const file = (this.#spilled.has(digest) ? this.#spill : this.#cache).blob(digest);
    const bytes = tryRead(file);
    if (bytes && sha256(bytes) === digest) return bytes;
    this.#lost.add(digest);
    this.#spilled.delete(digest);
    throw new LostArtifactError(`The cached file ${file} is ${bytes ? 'damaged' : 'gone'}.`);
  }

  /** Checks every file of an entry, so that a damaged cache is mended in one pass and not a file at a time. */
  isIntact(entry: Entry): boolean {
    try {
      for (const artifact of Object.values(entry.outputs)) this.read(artifact);
      return true;
    } catch (error) {
      if (error instanceof LostArtifactError) return false;
      throw error;
    }
  }

  addBlob(bytes: Buffer): Artifact {
    const digest = sha256(bytes);
    if (this.#write(this.#cache.blob(digest), bytes)) {
      this.#lost.delete(digest);
    } else {
      writeAtomically(this.#spill.blob(digest), bytes);
      this.#spilled.add(digest);
    }
    return { digest, size: bytes.length };
  }

  /** The entry is written last, so it appears with all of its files or not at all. */
  addEntry(key: string, entry: Entry): void {
    this.#write(this.#cache.entry(key), encodeEntry(key, entry));
  }

  #write(file: string, bytes: Buffer): boolean {
    if (!this.#writable) return false;
    try {
      writeAtomically(file, bytes);
      this.#bytesAdded += bytes.length;
    } catch (error) {
      this.#writable = false;
      this.#context.observer?.giveUp();
      const message = `The cache in ${this.#cache.root} cannot be written (${errorMessage(error)}), so this build's work is not kept.`;
      report(this.#context, [warningAt(undefined, `${message} Set FORTRAN_BUILD_CACHE_DIR to a writable folder.`)]);
    }
    return this.#writable;
  }

  /** Pruning goes by modification time. */
  #markUsed(file: string): void {
    const now = new Date();
    try {
      if (now.getTime() - fs.statSync(file).mtimeMs > REFRESH_AFTER_MS) fs.utimesSync(file, now, now);
    } catch {
      // A read-only cache still serves hits.
    }
  }
}

/** Whatever makes a cache file unreadable, the remedy is to do the work again. */
function tryRead(file: string): Buffer | undefined {
  return attempt(() => fs.readFileSync(file), undefined);
}
