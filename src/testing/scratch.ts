import fs from 'node:fs';
import path from 'node:path';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { errorCode } from '../support/errors.ts';
import { isInside, statIfPresent } from '../support/files.ts';

type Item = { path: string } & ({ kind: 'folder' } | { kind: 'copy'; size: number } | { kind: 'link'; target: string });

/** The smallest files are copied up to this total, and the rest are linked. */
const COPIED_BYTES = 256e6;
const MOST_ITEMS = 20_000;
/** How far above the project a test can reach with "..", and how crowded a folder there may be. */
const LEVELS_ABOVE = 2;
const MOST_NEIGHBOURS = 200;

/**
 * A stand-in for the project's folder, in which a test reads data by its usual paths and writes without touching the
 * project or another run.
 */
export class ScratchPlan {
  readonly #root: string;
  readonly #top: string;
  readonly #items: Item[] = [];

  constructor(root: string) {
    this.#root = fs.realpathSync(root);
    this.#top = path.resolve(this.#root, '../'.repeat(LEVELS_ABOVE));
    for (let folder = this.#root; folder !== this.#top; folder = path.dirname(folder)) this.#addNeighbours(folder);
    const folders = [this.#root];
    for (const folder of folders) folders.push(...this.#addContents(folder));

    let copied = 0;
    const copies = this.#items.filter((item) => item.kind === 'copy').sort((a, b) => a.size - b.size);
    for (const item of copies)
      if ((copied += item.size) > COPIED_BYTES) Object.assign(item, { kind: 'link', target: item.path });
  }

  /** Fills `folder`, and returns the place in it that stands for the project's root. */
  async create(folder: string): Promise<string> {
    const placeOf = (file: string): string => path.join(folder, path.relative(this.#top, file));
    fs.mkdirSync(placeOf(this.#root), { recursive: true });
    for (const [index, item] of this.#items.entries()) {
      // Other runs' output and time-outs must not wait for a large project to be copied.
      if (index % 200 === 199) await new Promise(setImmediate);
      if (item.kind === 'folder') fs.mkdirSync(placeOf(item.path));
      else if (item.kind === 'link') fs.symlinkSync(item.target, placeOf(item.path));
      else copyIfReadable(item.path, placeOf(item.path));
    }
    return placeOf(this.#root);
  }

  #addNeighbours(folder: string): void {
    const neighbours = readIfAllowed(path.dirname(folder)).map(({ name }) => path.join(path.dirname(folder), name));
    if (neighbours.length > MOST_NEIGHBOURS) return;
    for (const file of neighbours) if (file !== folder) this.#items.push({ kind: 'link', path: file, target: file });
  }

  /** Returns the folders to go into. */
  #addContents(folder: string): string[] {
    return readIfAllowed(folder).flatMap((entry) => {
      const file = path.join(folder, entry.name);
      const isTools = ['.git', '.venv', 'node_modules', OUTPUT_FOLDER].includes(entry.name);
      if (entry.isSymbolicLink()) {
        const real = statIfPresent(file) ? fs.realpathSync(file) : undefined;
        if (real)
          this.#items.push({
            kind: 'link',
            path: file,
            target: isInside(this.#root, real) ? path.relative(folder, real) || '.' : real,
          });
      } else if (entry.isFile()) {
        this.#items.push({ kind: 'copy', path: file, size: statIfPresent(file)?.size ?? 0 });
      } else if (entry.isDirectory() && !isTools && this.#items.length < MOST_ITEMS) {
        this.#items.push({ kind: 'folder', path: file });
        return file;
      } else {
        this.#items.push({ kind: 'link', path: file, target: file });
      }
      return [];
    });
  }
}

function readIfAllowed(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    if (errorCode(error) === 'EACCES') return [];
    throw error;
  }
}

/** A file that the test could not have read in the project is simply absent here. */
function copyIfReadable(from: string, to: string): void {
  try {
    fs.copyFileSync(from, to, fs.constants.COPYFILE_FICLONE);
  } catch (error) {
    if (!['EACCES', 'ENOENT'].includes(errorCode(error) ?? '')) throw error;
  }
}
