import { sha256 } from '../support/digest.ts';
import type { Files } from '../support/file-system.ts';
import { stampOf } from '../support/files.ts';

interface Saved {
  format: 1;
  files: Record<string, { stamp: string; digest: string }>;
}

/** A file changed this recently could change again within one tick of the file system's clock. */
const SETTLED_AFTER_MS = 2000;
const MOST_REMEMBERED = 5000;

/** Digests of compilers, system headers and libraries. They are large, so each is read only when its inode changes. */
export class OutsideFiles {
  readonly #file: string;
  readonly #files: Files;
  #saved: Saved['files'] | undefined;
  readonly #thisRun = new Map<string, string | undefined>();
  readonly #stamps = new Map<string, string>();
  #changed = false;

  constructor(file: string, files: Files) {
    this.#files = files;
    this.#file = file;
  }

  get #known(): Saved['files'] {
    return (this.#saved ??= this.#files.readOwnJson<Saved>(this.#file, 1)?.files ?? {});
  }

  /** Undefined if there is no such file. */
  digestOf(file: string): string | undefined {
    if (!this.#thisRun.has(file)) this.#thisRun.set(file, this.#compute(file));
    return this.#thisRun.get(file);
  }

  /** Whether a file differs from the one that was hashed in this run, or was written after `time`. */
  hasChanged(file: string, time: number): boolean {
    const stats = this.#files.stat(file);
    const hashed = this.#stamps.get(file);
    if (!stats?.isFile()) return hashed !== undefined;
    // A time in the future is from a server whose clock is ahead.
    return (
      (hashed !== undefined && hashed !== stampOf(stats)) ||
      (stats.ctimeMs > time + 1 && stats.ctimeMs <= Date.now() + 1)
    );
  }

  save(): void {
    if (!this.#changed) return;
    const files = Object.fromEntries(Object.entries(this.#known).slice(-MOST_REMEMBERED));
    try {
      this.#files.writeAtomically(this.#file, JSON.stringify({ format: 1, files } satisfies Saved));
    } catch {
      // With a read-only cache the next build only has more hashing to do.
    }
  }

  #compute(file: string): string | undefined {
    const stats = this.#files.stat(file);
    if (!stats?.isFile()) return undefined;
    const stamp = stampOf(stats);
    this.#stamps.set(file, stamp);
    if (this.#known[file]?.stamp === stamp) return this.#known[file].digest;

    const digest = sha256(this.#files.read(file));
    if (Date.now() - stats.ctimeMs > SETTLED_AFTER_MS) [this.#known[file], this.#changed] = [{ stamp, digest }, true];
    return digest;
  }
}
