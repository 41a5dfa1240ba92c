import { type Context, noteOnce, report } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { sha256 } from '../support/digest.ts';
import { attempt, errorMessage } from '../support/errors.ts';
import { CacheFolder } from './cache-folder.ts';
import { decodeEntry, encodeEntry } from './entry.ts';
import type { Recent } from './recent.ts';
import type { Artifact, Entry } from './step.ts';

/** A file that a cache hit promised has since been pruned or found damaged. Building again makes it anew. */
export class LostArtifactError extends Error {}

const REFRESH_AFTER_MS = 60_000;
/** After this, a recent entry is looked up again, so that pruning sees it in use. */
const RECENT_FOR_MS = 3_600_000;
const LARGEST_RECENT_BLOB = 8192;

/** The content cache. If it cannot be written, new files go to `spill` and the build goes on. */
export class Store {
  readonly #cache: CacheFolder;
  readonly #spill: CacheFolder;
  readonly #context: Context;
  /** Blobs of the cache that proved unusable in this run. */
  readonly #lost = new Set<string>();
  readonly #spilled = new Set<string>();
  readonly recent: Recent | undefined;
  #canLink = true;
  #writable = true;
  #hasSeenDamage = false;
  #bytesAdded = 0;

  constructor(cache: CacheFolder, spill: string, context: Context, recent?: Recent) {
    this.recent = recent;
    this.#cache = cache;
    this.#spill = new CacheFolder(spill);
    this.#context = context;
  }

  get bytesAdded(): number {
    return this.#bytesAdded;
  }

  /** As `find`, but an entry that the last build had is taken to be there still. Reading its files shows if it is not. */
  findQuickly(key: string): Entry | undefined {
    const text = this.recent?.get(key);
    const [time = 0, entry] = text === undefined ? [] : (JSON.parse(text) as [number, Entry]);
    return Math.abs(Date.now() - time) < RECENT_FOR_MS ? entry : this.find(key);
  }

  /** Contents are checked when they are read, since a build with few changes reads few of them. */
  find(key: string): Entry | undefined {
    const file = this.#cache.entry(key);
    const stats = attempt(() => this.#context.files.stat(file), undefined);
    const bytes = stats && this.#tryRead(file);
    const entry = bytes && decodeEntry(key, bytes);
    const missing = entry && Object.values(entry.outputs).find((artifact) => !this.has(artifact));
    // A file that is gone has only been pruned.
    const damaged = bytes && !entry ? file : missing && this.#cache.blob(missing.digest);
    if (damaged && !this.#hasSeenDamage && this.#context.files.stat(damaged)) {
      this.#hasSeenDamage = true;
      noteOnce(this.#context, `The cached file ${damaged} is damaged. Making it again.`);
    }
    if (!entry || missing) return undefined;
    this.#markUsed(file, stats.mtimeMs);
    this.#remember(key, entry);
    return entry;
  }

  has({ digest, size }: Artifact): boolean {
    return (
      this.#spilled.has(digest) ||
      (!this.#lost.has(digest) && this.#context.files.stat(this.#cache.blob(digest))?.size === size)
    );
  }

  /** For a file that every build reads. */
  readOften(artifact: Artifact): Buffer {
    if (!this.recent || artifact.size > LARGEST_RECENT_BLOB) return this.read(artifact);
    const text = this.recent.get(artifact.digest);
    if (text !== undefined) return Buffer.from(text, 'base64');
    const bytes = this.read(artifact);
    this.recent.set(artifact.digest, bytes.toString('base64'));
    return bytes;
  }

  /** Gives a file a second name, where the file system allows that. Only a `read` of that name checks it. */
  link({ digest }: Artifact, name: string): boolean {
    this.#canLink &&= attempt(() => (this.#context.files.hardLink(name, this.#fileOf(digest)), true), false);
    return this.#canLink;
  }

  read({ digest }: Artifact, linkedAs?: string): Buffer {
    const file = this.#fileOf(digest);
    const bytes = this.#tryRead(linkedAs ?? file);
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
      this.#context.files.writeAtomically(this.#spill.blob(digest), bytes);
      this.#spilled.add(digest);
    }
    return { digest, size: bytes.length };
  }

  /** The entry is written last, so it appears with all of its files or not at all. */
  addEntry(key: string, entry: Entry): void {
    if (this.#write(this.#cache.entry(key), encodeEntry(key, entry))) this.#remember(key, entry);
  }

  #remember(key: string, entry: Entry): void {
    this.recent?.set(key, JSON.stringify([Date.now(), entry]));
  }

  #fileOf(digest: string): string {
    return (this.#spilled.has(digest) ? this.#spill : this.#cache).blob(digest);
  }

  #write(file: string, bytes: Buffer): boolean {
    if (!this.#writable) return false;
    try {
      this.#context.files.writeAtomically(file, bytes);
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
  #markUsed(file: string, lastUsed: number): void {
    const now = new Date();
    // A read-only cache still serves hits.
    if (now.getTime() - lastUsed > REFRESH_AFTER_MS) attempt(() => this.#context.files.touch(file, now), undefined);
  }

  /** Whatever makes a cache file unreadable, the remedy is to do the work again. */
  #tryRead(file: string): Buffer | undefined {
    return attempt(() => this.#context.files.read(file), undefined);
  }
}
