import path from 'node:path';
import { groupBy, memoize } from '../../support/collections.ts';
import { type Content, contentOf } from '../../support/digest.ts';
import { BuildError, errorMessage } from '../../support/errors.ts';
import { type Files, namesIn } from '../../support/file-system.ts';
import { normalizeText } from '../../support/text.ts';
import type { Project } from '../model.ts';

const LARGEST_SOURCE = 256e6;

/** Reads each file once, so that the scan, the cache key and the compiler all see the same bytes. */
export class SourceTree {
  readonly files: Files;
  readonly #root: string;
  readonly #byName: Map<string, string[]>;
  readonly #expansions = new Map<string, Content>();

  constructor(project: Pick<Project, 'root' | 'files'>, files: Files) {
    this.files = files;
    this.#root = project.root;
    this.#byName = groupBy(project.files, (file) => path.basename(file));
  }

  readonly has = memoize((file: string): boolean => this.files.isFile(path.resolve(this.#root, file)));

  readonly readBinary = memoize((file: string): Content => contentOf(this.#readBytes(file)));

  /** A template gives its expansion, once it has one. */
  readonly read = (file: string): Content => this.#expansions.get(file) ?? this.#asWritten(file);

  readonly #asWritten = memoize((file: string): Content => contentOf(normalizeText(this.#readBytes(file))));

  expand(template: string, expansion: Content): void {
    this.#expansions.set(template, expansion);
  }

  /** What the user wrote, if `read` gives its expansion. */
  templateOf(file: string): Content | undefined {
    return this.#expansions.has(file) ? this.#asWritten(file) : undefined;
  }

  /** A byte to a character. */
  text(file: string): string {
    return this.#textOf(this.read(file));
  }

  readonly #textOf = memoize(({ bytes }: Content): string => bytes.toString('latin1'));

  /** The project's files whose paths end in `name`. */
  endingIn(name: string): string[] {
    const tail = `/${path.normalize(name)}`;
    return (this.#byName.get(path.basename(name)) ?? []).filter((file) => `/${file}`.endsWith(tail));
  }

  /** The file that DOS would open for `name` in the first folder that has one. A listing option is dropped. */
  findLoosely(folders: string[], name: string): string[] {
    const parts = name
      .replace(/\s*\/\s*(no)?list\s*$/i, '')
      .trim()
      .split(/[\\/]+/);
    const step = (found: string[], part: string): string[] =>
      found.flatMap((folder) => {
        const names = /^\.\.?$/.test(part)
          ? [part]
          : this.#namesIn(folder).filter((each) => each.toLowerCase() === part.toLowerCase());
        return (names.includes(part) ? [part] : names).map((each) => path.join(folder, each));
      });
    return (
      folders.map((folder) => parts.reduce(step, [folder]).filter(this.has)).find((files) => files.length > 0) ?? []
    );
  }

  readonly #namesIn = memoize((folder: string): string[] =>
    this.files.isFolder(path.resolve(this.#root, folder)) ? namesIn(path.resolve(this.#root, folder), this.files) : [],
  );

  fileNames(): Iterable<string> {
    return this.#byName.keys();
  }

  #readBytes(file: string): Buffer {
    const absolute = path.resolve(this.#root, file);
    try {
      return this.files.readUpTo(absolute, LARGEST_SOURCE);
    } catch (error) {
      throw new BuildError(`This file cannot be read: ${errorMessage(error)}.`, { file });
    }
  }
}
