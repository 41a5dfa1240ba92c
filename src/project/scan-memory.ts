import { readChecked, writeChecked } from '../engine/checked-file.ts';
import { contentOf, sha256 } from '../support/digest.ts';
import { IncludeSearch } from './include-search.ts';
import type { LoadedSource } from './load-sources.ts';
import type { Scan, ScanSetting } from './scan-source.ts';

/** A scan as it is stored. It is null for a second reading that proved needless. */
type Stored = (Omit<Scan, 'rewritten'> & { rewritten?: string }) | null;

/**
 * The scans of a project's last build. One is used again only if all that it asked of the project still has the same answer.
 * Each is a line that starts with its key, so those that are kept are not encoded again.
 */
export class ScanMemory {
  readonly #file: string | undefined;
  readonly #before = new Map<string, string>();
  readonly #now = new Map<string, string>();
  #isChanged = false;

  /** With no file, it remembers nothing. */
  constructor(file?: string) {
    this.#file = file;
    for (const line of (file && readChecked(file)?.toString().split('\n')) || [])
      this.#before.set(line.slice(0, 64), line);
  }

  /** `ingredients` are all that `scan` depends on, other than what a `Scan` lists. */
  recall<T extends Scan | null>(ingredients: unknown, source: LoadedSource, setting: ScanSetting, scan: () => T): T {
    if (!this.#file) return scan();
    const key = sha256(JSON.stringify(ingredients));
    const line = this.#before.get(key);
    const stored = line === undefined ? undefined : (JSON.parse(line.slice(key.length)) as Stored);
    if (stored === null || (stored && stillHolds(stored, source, setting))) {
      this.#now.set(key, line!);
      const text = stored?.rewritten;
      return (text === undefined ? stored : { ...stored, rewritten: contentOf(Buffer.from(text, 'latin1')) }) as T;
    }
    const found = scan();
    // The message for a missing include depends on the names of all files.
    if (!found?.diagnostics.some(({ severity }) => severity === 'error')) {
      const flat: Stored = found && { ...found, rewritten: found.rewritten?.bytes.toString('latin1') };
      this.#now.set(key, key + JSON.stringify(flat));
      this.#isChanged = true;
    }
    return found;
  }

  save(): void {
    if (this.#file && this.#isChanged) writeChecked(this.#file, Buffer.from([...this.#now.values()].join('\n')));
  }
}

function stillHolds(
  { searches, includes, definitions, includePaths }: NonNullable<Stored>,
  source: LoadedSource,
  { tree, systemFolders, dialect }: ScanSetting,
): boolean {
  const search = new IncludeSearch(source, tree, systemFolders);
  return (
    searches.every(([request, includer, files]) => search.find(request, includer).join('\0') === files.join('\0')) &&
    search.folders.join('\0') === includePaths.join('\0') &&
    includes.every(([file, digest]) => tree.has(file) && tree.read(file).digest === digest) &&
    definitions.every(([name, throughUse, answer]) => dialect.mayDefine?.(name, throughUse) === answer)
  );
}
