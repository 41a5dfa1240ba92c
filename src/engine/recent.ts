import { readChecked, writeChecked } from '../support/checked-file.ts';
import type { Files } from '../support/file-system.ts';

const FORMAT = 1;
const KEY_LENGTH = 64;

/**
 * What a project's last build looked up, as lines of text by their digests. One file is far quicker to read than thousands, and
 * a line that is kept is never encoded again. What this build does not ask for is dropped.
 */
export class Recent {
  readonly #file: string;
  readonly #files: Files;
  readonly #before = new Map<string, string>();
  readonly #now = new Map<string, string>();
  #isChanged = false;

  constructor(stem: string, files: Files) {
    this.#files = files;
    this.#file = `${stem}.${FORMAT}`;
    for (const line of readChecked(this.#file, files)?.toString().split('\n') ?? [])
      this.#before.set(line.slice(0, KEY_LENGTH), line);
  }

  get(key: string): string | undefined {
    const line = this.#now.get(key) ?? this.#before.get(key);
    if (line !== undefined) this.#now.set(key, line);
    return line?.slice(KEY_LENGTH);
  }

  /** `text` has no line break. */
  set(key: string, text: string): void {
    this.#now.set(key, key + text);
    this.#isChanged = true;
  }

  save(): void {
    if (this.#isChanged) writeChecked(this.#file, Buffer.from([...this.#now.values()].join('\n')), this.#files);
    this.#isChanged = false;
  }
}
