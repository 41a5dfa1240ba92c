import path from 'node:path';
import type { Files } from '../support/file-system.ts';

/** Folders for commands to run in. Making and removing a folder costs more than a small file does, so they are used again. */
export class SandboxPool {
  readonly #folder: string;
  readonly #files: Files;
  readonly #idle: string[] = [];
  #count = 0;

  constructor(folder: string, files: Files) {
    this.#files = files;
    this.#folder = folder;
  }

  /** A sandbox with no files, and with just these relative folders. */
  take(folders: string[]): string {
    const sandbox = this.#idle.pop() ?? path.join(this.#folder, String(this.#count++));
    const wanted = new Set<string>();
    for (const folder of folders)
      for (let each = path.join(sandbox, folder, '.'); each.length > sandbox.length; each = path.dirname(each))
        wanted.add(each);
    if (this.#files.exists(sandbox)) empty(sandbox, wanted, this.#files);
    for (const folder of wanted) this.#files.makeFolder(folder);
    return sandbox;
  }

  giveBack(sandbox: string): void {
    this.#idle.push(sandbox);
  }
}

/** Takes the folders that are there already off `wanted`. */
function empty(folder: string, wanted: Set<string>, files: Files): void {
  for (const entry of files.list(folder)) {
    const file = `${folder}/${entry.name}`;
    if (!entry.isDirectory()) files.unlink(file);
    else if (wanted.delete(file)) empty(file, wanted, files);
    else files.remove(file);
  }
}
