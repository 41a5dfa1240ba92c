import fs from 'node:fs';
import path from 'node:path';
import { remove, stampOf } from '../support/files.ts';
import { statTree } from './file-kinds.ts';
import type { SourceCopy } from './source-copy.ts';

interface Saved {
  stats: fs.Stats;
  /** A copy of a built file, or a link's target. A file of the project needs neither. */
  from?: string;
}

/**
 * The built tree, to go back to after each round of tests. Otherwise make would find the last round's results up to date,
 * and pass without running anything.
 */
export class Snapshot {
  readonly #folders: string[];
  readonly #copy: SourceCopy;
  readonly #saved = new Map<string, Saved>();

  constructor(copy: SourceCopy, others: string[], backupFolder: string) {
    [this.#copy, this.#folders] = [copy, [copy.top, ...others]];
    fs.mkdirSync(backupFolder, { recursive: true });
    for (const [file, stats] of statTree(...this.#folders)) {
      const backup =
        stats.isFile() && !copy.isUntouched(file, stats)
          ? path.join(backupFolder, String(this.#saved.size))
          : undefined;
      if (backup) fs.copyFileSync(file, backup, fs.constants.COPYFILE_FICLONE);
      this.#saved.set(file, { stats, from: stats.isSymbolicLink() ? fs.readlinkSync(file) : backup });
    }
  }

  restore(): void {
    const now = statTree(...this.#folders);
    const isSame = (file: string): boolean => {
      const [before, after] = [this.#saved.get(file)?.stats, now.get(file)];
      return !!before && !!after && (before.isDirectory() ? after.isDirectory() : stampOf(before) === stampOf(after));
    };
    for (const file of now.keys()) if (!isSame(file)) remove(file);
    for (const [file, saved] of this.#saved) {
      if (isSame(file)) continue;
      const { stats, from } = saved;
      const time = stats.mtimeMs / 1000;
      if (stats.isDirectory()) fs.mkdirSync(file);
      else if (stats.isSymbolicLink()) fs.symlinkSync(from!, file);
      else if (from) {
        fs.copyFileSync(from, file, fs.constants.COPYFILE_FICLONE);
        fs.utimesSync(file, time, time);
      } else if (stats.isFile()) this.#copy.restore(file, time);
      saved.stats = fs.lstatSync(file, { throwIfNoEntry: false }) ?? stats;
    }
    this.#copy.save();
  }
}
