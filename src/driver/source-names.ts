import fs from 'node:fs';
import path from 'node:path';
import { attempt } from '../support/errors.ts';
import { isInside } from '../support/files.ts';
import { fileNameFromBytes } from '../support/text.ts';

/** Names files from a folder down, so that no object or cache key depends on where that folder is. */
export class SourceNames {
  readonly folder: string;
  readonly #spellings: string[];

  constructor(folder: string) {
    this.folder = attempt(() => fs.realpathSync(folder), folder);
    this.#spellings = [this.folder, folder];
  }

  /** Any file outside the folder keeps the name that it was given. */
  nameOf(file: string): string {
    return this.#below(file) ?? file;
  }

  /** A path that a tool can open when it runs in the folder. */
  pathFromFolder(file: string): string {
    const below = this.#below(file);
    return below === undefined ? absolute(file) : below.replace(/^[-@=]|^$/, './$&');
  }

  #below(file: string): string | undefined {
    const whole = absolute(file);
    const folder = this.#spellings.find((each) => isInside(each, whole));
    return folder && path.relative(folder, whole);
  }
}

/** After a link to a folder, ".." leads to the parent of the link's target. */
function absolute(file: string): string {
  const [, head, tail = ''] = /^(.*[^./].*\/\.\.)(?:\/(.*))?$/s.exec(file) ?? [];
  return head
    ? path.join(
        attempt(() => fs.realpathSync.native(head), path.resolve(head)),
        tail,
      )
    : path.resolve(file);
}

/** Changes the files that the preprocessor's line markers name, and nothing else in its output. */
export function renameInMarkers(text: Buffer, rename: (file: string) => string): Buffer {
  const renamed = text
    .toString('latin1')
    .replace(/^(# \d+ ")((?!<)(?:[^"\\\n]|\\.)+)"/gm, (_, start: string, quoted: string) => {
      const name = rename(fileNameFromBytes(quoted.replace(/\\(.)/g, '$1')));
      return `${start}${Buffer.from(name).toString('latin1').replace(/["\\]/g, '\\$&')}"`;
    });
  return Buffer.from(renamed, 'latin1');
}
