import fs from 'node:fs';
import path from 'node:path';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { attempt, errorCode } from '../support/errors.ts';
import { isInside, readOwnJson, remove, stampOf, writeAtomically, writeLink } from '../support/files.ts';
import { productKindOf } from './file-kinds.ts';

interface Saved {
  format: 1;
  /** The stamp of each original and of its copy, by the copy's path. */
  files: Record<string, [original: string, copy: string]>;
}

type Entry =
  { kind: 'folder' } | { kind: 'link'; target: string } | { kind: 'file'; original: string; stats: fs.Stats };

/** How far above the project a build can reach with "..", and how crowded a folder there may be. */
const LEVELS_ABOVE = 2;
const MOST_NEIGHBOURS = 200;
const LEFT_OUT = [
  OUTPUT_FOLDER,
  '.git',
  'CMakeFiles',
  'CMakeCache.txt',
  'config.status',
  'config.cache',
  'autom4te.cache',
];
/** A time before any source's, in seconds. */
const LONG_AGO = 86_400;

/**
 * The copy of a project that its own build runs in, since builds write where they like. What an earlier build left in the
 * project is dated back, so that make makes it again where it has a rule, and still finds a library that came ready-made.
 */
export class SourceCopy {
  /** Stands for the project's folder. */
  readonly folder: string;
  /** Holds it, and links to the project's neighbours. */
  readonly top: string;
  readonly #root: string;
  readonly #record: string;
  readonly #entries = new Map<string, Entry>();
  readonly #files: Saved['files'];

  /** `root` has no symbolic link in it. */
  constructor(root: string, top: string) {
    const above = path.resolve(root, '../'.repeat(LEVELS_ABOVE));
    const copyOf = (file: string): string => path.join(top, path.relative(above, file));
    [this.#root, this.top, this.folder, this.#record] = [root, top, copyOf(root), `${top}.json`];
    this.#files = readOwnJson<Saved>(this.#record, 1)?.files ?? {};
    for (let folder = root; folder !== above; folder = path.dirname(folder)) {
      this.#entries.set(copyOf(folder), { kind: 'folder' });
      const neighbours = readFolder(path.dirname(folder)).map(({ name }) => path.join(path.dirname(folder), name));
      for (const file of neighbours.length > MOST_NEIGHBOURS ? [] : neighbours)
        if (file !== folder && path.basename(file) !== '.git')
          this.#entries.set(copyOf(file), { kind: 'link', target: file });
    }
    this.#list(root, this.folder);
  }

  /** Whether nothing has happened to the project since the last copy but edits to the files that `mayChange` takes. */
  hasOnlyEdits(mayChange: (copy: string) => boolean): boolean {
    const files = [...this.#entries].flatMap(([file, entry]) => (entry.kind === 'file' ? { file, ...entry } : []));
    return (
      files.length === Object.keys(this.#files).length &&
      files.every(
        ({ file, stats }) => this.#files[file] && (this.#files[file][0] === stampOf(stats) || mayChange(file)),
      )
    );
  }

  /** Brings edited files up to date, and leaves all else. */
  applyEdits(): void {
    for (const [file, entry] of this.#entries)
      if (entry.kind === 'file' && this.#files[file]![0] !== stampOf(entry.stats)) this.#copy(file, new Date());
    this.save();
  }

  /** Makes it a fresh copy, without copying again what is still the same. */
  reset(): void {
    fs.mkdirSync(this.top, { recursive: true });
    this.#prune(this.top);
    for (const file of Object.keys(this.#files)) if (!fs.existsSync(file)) delete this.#files[file];
    for (const [file, entry] of this.#entries) {
      if (entry.kind === 'folder') fs.mkdirSync(file, { recursive: true });
      else if (entry.kind === 'link') writeLink(file, entry.target);
      else if (!this.#files[file]) this.#copy(file);
    }
    this.save();
  }

  /** Whether a file in the copy is as it was copied. */
  isUntouched(file: string, stats: fs.Stats): boolean {
    return this.#files[file]?.[1] === stampOf(stats);
  }

  /** Whether the project has the file that this is the copy of. */
  hasOriginal(file: string): boolean {
    return this.#entries.get(file)?.kind === 'file';
  }

  restore(file: string, time: Date | number): void {
    this.#copy(file, time);
  }

  save(): void {
    writeAtomically(this.#record, JSON.stringify({ format: 1, files: this.#files } satisfies Saved));
  }

  #list(folder: string, copy: string): void {
    for (const { name } of readFolder(folder)) {
      const [original, file] = [path.join(folder, name), path.join(copy, name)];
      const stats = LEFT_OUT.includes(name) ? undefined : fs.lstatSync(original, { throwIfNoEntry: false });
      if (stats?.isSymbolicLink()) {
        const target = path.resolve(folder, fs.readlinkSync(original));
        this.#entries.set(file, {
          kind: 'link',
          target: isInside(this.#root, target) ? path.relative(folder, target) || '.' : target,
        });
      } else if (stats?.isFile()) this.#entries.set(file, { kind: 'file', original, stats });
      else if (stats?.isDirectory()) this.#addFolder(original, file);
    }
  }

  #addFolder(original: string, file: string): void {
    const has = (name: string): boolean => fs.existsSync(path.join(original, name));
    if (has('meson-private') || (has('CMakeCache.txt') && !has('CMakeLists.txt'))) return;
    // Installed tools are large, and no build writes to them.
    const isTools = path.basename(file) === 'node_modules' || has('pyvenv.cfg') || has('conda-meta');
    this.#entries.set(file, isTools ? { kind: 'link', target: original } : { kind: 'folder' });
    if (!isTools) this.#list(original, file);
  }

  #prune(folder: string): void {
    for (const found of fs.readdirSync(folder, { withFileTypes: true })) {
      const file = path.join(folder, found.name);
      const entry = this.#entries.get(file);
      const isRight =
        entry?.kind === 'file'
          ? this.#files[file]?.[0] === stampOf(entry.stats) && this.isUntouched(file, fs.lstatSync(file))
          : entry && (entry.kind === 'folder' ? found.isDirectory() : found.isSymbolicLink());
      if (!isRight) remove(file);
      else if (found.isDirectory()) this.#prune(file);
    }
  }

  #copy(file: string, time?: Date | number): void {
    const { original, stats } = this.#entries.get(file) as Extract<Entry, { kind: 'file' }>;
    remove(file);
    try {
      fs.copyFileSync(original, file, fs.constants.COPYFILE_FICLONE);
    } catch (error) {
      // A file that the build could not have read in the project is simply absent here.
      if (['EACCES', 'ENOENT'].includes(errorCode(error) ?? '')) return;
      throw error;
    }
    const modified = time ?? (productKindOf(file, stats) ? LONG_AGO : stats.mtimeMs / 1000);
    fs.utimesSync(file, modified, modified);
    this.#files[file] = [stampOf(stats), stampOf(fs.lstatSync(file))];
  }
}

/** Whether a file in the copy is the product of a build that ran in the project itself. */
export function isLeftOver(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false })?.mtimeMs === LONG_AGO * 1000;
}

function readFolder(folder: string): fs.Dirent[] {
  return attempt(() => fs.readdirSync(folder, { withFileTypes: true }), []);
}
