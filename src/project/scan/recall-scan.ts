import type { Recent } from '../../engine/recent.ts';
import { contentOf, sha256 } from '../../support/digest.ts';
import { IncludeSearch } from './include-search.ts';
import type { LoadedSource } from './load-sources.ts';
import type { Scan, ScanSetting } from './scan-source.ts';

/** A scan as JSON can hold it, which has null for a width of Infinity. */
type Stored = Omit<Scan, 'rewritten' | 'width'> & { rewritten?: string; width?: number | null };

/**
 * The last build's result of `scan`, if all that it asked of the project still has the same answer. `ingredients` are all else
 * that it depends on.
 */
export function recallScan<T extends Scan | null>(
  ingredients: unknown,
  source: LoadedSource,
  setting: ScanSetting & { recent?: Recent },
  scan: () => T,
): T {
  const { recent } = setting;
  if (!recent) return scan();
  const key = sha256(JSON.stringify(ingredients));
  const text = recent.get(key);
  const stored = text === undefined ? undefined : (JSON.parse(text) as Stored | null);
  if (stored === null) return null as T;
  if (stored && stillHolds(stored, source, setting)) {
    const { rewritten, width } = stored;
    return Object.assign(stored, {
      rewritten: rewritten === undefined ? undefined : contentOf(Buffer.from(rewritten, 'latin1')),
      width: width === null ? Infinity : width,
    }) as Scan as T;
  }
  const found = scan();
  // The message for a missing include depends on the names of all files.
  if (!found?.diagnostics.some(({ severity }) => severity === 'error'))
    recent.set(key, JSON.stringify(found && { ...found, rewritten: found.rewritten?.bytes.toString('latin1') }));
  return found;
}

function stillHolds(
  { searches, includes, definitions, includePaths }: Stored,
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
