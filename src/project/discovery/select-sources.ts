import path from 'node:path';
import { unique } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import { UsageError } from '../../support/errors.ts';
import type { KeyPath } from '../../support/fields.ts';
import { didYouMean } from '../../support/wording.ts';
import type { ConfigFile } from '../config/config-file.ts';
import { baseOf, matcherFor } from './patterns.ts';
import { languageOfSource } from './templates.ts';
import { walkProject } from './walk.ts';

/** Finds the sources that the patterns in a project's settings name. */
export class SourceSelector {
  readonly #root: string;
  readonly #files: string[];
  readonly #configFile: ConfigFile;
  readonly #context: Context;

  constructor(root: string, files: string[], configFile: ConfigFile, context: Context) {
    this.#root = root;
    this.#files = files;
    this.#configFile = configFile;
    this.#context = context;
  }

  /** A pattern that matches nothing is an error, because a slip there would silently change the build. */
  async select(patterns: string[], key: KeyPath): Promise<string[]> {
    const selected: string[] = [];
    for (const written of patterns) {
      const pattern = path.isAbsolute(written) ? path.relative(this.#root, written) : written;
      const isMatch = await matcherFor(pattern);
      const isSource = (file: string): boolean => isMatch(file) && languageOfSource(file) !== undefined;
      let matches = this.#files.filter(isSource);
      // What the user names is wanted even if it is hidden, ignored or outside the project.
      if (matches.length === 0) matches = (await this.#filesAt(pattern)).filter(isSource);
      if (matches.length === 0) {
        const known = unique(this.#files.flatMap((file) => [file, path.dirname(file)]));
        const hint = pattern.includes('\\') ? ' Write paths with forward slashes.' : didYouMean(pattern, known);
        throw new UsageError(`"${written}" matches no Fortran, C or C++ source.${hint}`, this.#configFile.placeOf(key));
      }
      for (const match of matches) selected.push(match);
    }
    return unique(selected);
  }

  async selectOne(pattern: string, key: KeyPath): Promise<string> {
    const [file, other] = await this.select([pattern], key);
    if (other)
      throw new UsageError(
        `"${pattern}" matches both ${file} and ${other}. Name one file.`,
        this.#configFile.placeOf(key),
      );
    return file!;
  }

  async #filesAt(pattern: string): Promise<string[]> {
    if (this.#context.files.isFile(path.join(this.#root, pattern))) return [path.normalize(pattern)];
    const base = baseOf(pattern);
    const folder = path.join(this.#root, base);
    return this.#context.files.isFolder(folder)
      ? (await walkProject(folder, this.#context, false)).map((file) => path.join(base, file))
      : [];
  }
}
