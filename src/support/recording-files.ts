import path from 'node:path';
import { disk } from './disk.ts';
import { attempt } from './errors.ts';
import type { Dirent, Files, Stats } from './file-system.ts';

/** What was at each absolute path when it was first looked at, or last written. Undefined stands for nothing. */
export interface Sightings {
  stats: Map<string, Stats | undefined>;
  listings: Map<string, Dirent[] | undefined>;
  realPaths: Map<string, string | undefined>;
  /** False if a file was so new that it could change again and keep its times. */
  isSettled: boolean;
}

/** One tick of a file system's clock. */
const TICK_MS = { fine: 20, coarse: 2000 };

type Note = (file: string) => void;
type Operation<Rest extends unknown[], Answer> = (file: string, ...rest: Rest) => Answer;

/** The real file system, with a record of all that its answers depended on. */
export class RecordingFiles implements Files {
  readonly seen: Sightings = { stats: new Map(), listings: new Map(), realPaths: new Map(), isSettled: true };
  readonly #ignored: string[] = [];

  readonly #noteStats = this.#once(this.seen.stats, (file) => this.#settledStats(file));
  readonly #noteListing = this.#once(this.seen.listings, disk.list);
  readonly #noteRealPath = this.#once(this.seen.realPaths, disk.realPath);

  readonly stat = before(this.#noteStats, disk.stat);
  readonly exists = before(this.#noteStats, disk.exists);
  readonly isFile = before(this.#noteStats, disk.isFile);
  readonly isFolder = before(this.#noteStats, disk.isFolder);
  readonly isExecutable = before(this.#noteStats, disk.isExecutable);
  readonly identityOf = before(this.#noteStats, disk.identityOf);
  readonly realPath = before(this.#noteRealPath, disk.realPath);
  readonly read = before(this.#noteStats, disk.read);
  readonly readUpTo = before(this.#noteStats, disk.readUpTo);
  readonly readIfPresent = before(this.#noteStats, disk.readIfPresent);
  readonly readOwnJson = before(this.#noteStats, disk.readOwnJson);
  readonly list = before(this.#noteListing, disk.list);
  readonly listFiles = before((folder) => this.#noteTree(folder), disk.listFiles);
  /** It only words the message of a failure, and no failure is repeated. */
  readonly freeBytes = disk.freeBytes;

  readonly write = this.#changing(disk.write);
  readonly writeAtomically = this.#changing(disk.writeAtomically);
  readonly writeIfChanged = before(this.#noteStats, this.#changing(disk.writeIfChanged));
  readonly append = this.#changing(disk.append);
  readonly openToAppend = this.#changing(disk.openToAppend);
  readonly hardLink = this.#changing(disk.hardLink);
  readonly touch = this.#changing(disk.touch);
  readonly makeFolder = this.#changing(disk.makeFolder);
  readonly unlink = this.#changing(disk.unlink);
  readonly remove = this.#changing(disk.remove);

  /** Leaves this file, or what is in this folder, out of the record from now on. */
  ignore(file: string): void {
    this.#ignored.push(`${file}/`);
  }

  /** Undefined if it is ignored. Any ".." stays, because after a symbolic link only the file system knows where it leads. */
  #keyOf(file: string): string | undefined {
    const absolute = path.isAbsolute(file) ? file : `${path.resolve()}/${file}`;
    return this.#ignored.some((folder) => `${absolute}/`.startsWith(folder)) ? undefined : absolute;
  }

  #once<T>(seen: Map<string, T | undefined>, look: (file: string) => T): Note {
    return (file) => {
      const key = this.#keyOf(file);
      if (key === undefined || seen.has(key)) return;
      const found = attempt(() => look(key), undefined);
      seen.set(key, found);
    };
  }

  #changing<Rest extends unknown[], Answer>(change: Operation<Rest, Answer>): Operation<Rest, Answer> {
    return (file, ...rest) => {
      try {
        return change(file, ...rest);
      } finally {
        const key = this.#keyOf(file);
        if (key !== undefined) this.seen.stats.set(key, statsOf(key));
      }
    };
  }

  #noteTree(folder: string): void {
    if (this.#keyOf(folder) === undefined || !this.isFolder(folder)) return;
    for (const entry of this.list(folder)) if (entry.isDirectory()) this.#noteTree(path.join(folder, entry.name));
  }

  #settledStats(file: string): Stats | undefined {
    const now = Date.now();
    const stats = statsOf(file);
    if (stats?.isFile() && now - stats.ctimeMs < (stats.ctimeMs % 1 === 0 ? TICK_MS.coarse : TICK_MS.fine))
      this.seen.isSettled = false;
    return stats;
  }
}

/** The note comes first, so that a change between the two makes the record stale and never the answer. */
function before<Rest extends unknown[], Answer>(note: Note, look: Operation<Rest, Answer>): Operation<Rest, Answer> {
  return (file, ...rest) => {
    note(file);
    return look(file, ...rest);
  };
}

function statsOf(file: string): Stats | undefined {
  return attempt(() => disk.stat(file), undefined);
}
