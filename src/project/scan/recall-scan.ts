import type { Recent } from '../../engine/recent.ts';
import { contentOf } from '../../support/digest.ts';
import { IncludeSearch } from './include-search.ts';
import type { LoadedSource } from './load-sources.ts';
import type { Scan, ScanSetting } from './scan-source.ts';

/** A scan, with what other sources' scans depend on and what it depends on itself. */
export interface KeptScan {
  scan: Scan;
  outlineDigest: string;
  /** Of all the modules that it could reach. */
  modulesDigest: string;
}

/** As JSON can hold it, which has null for a width of Infinity. */
type Stored = Omit<Scan, 'rewritten' | 'width'> & { rewritten?: string; width?: number | null };

/** The last build's scan under this key, if all that it asked of the project's files still has the same answer. */
export function recallScan(
  key: string,
  source: LoadedSource,
  setting: ScanSetting,
  recent: Recent,
): KeptScan | undefined {
  const text = recent.get(key);
  if (text === undefined) return undefined;
  const kept = JSON.parse(text) as Omit<KeptScan, 'scan'> & { scan: Stored };
  if (!stillHolds(kept.scan, source, setting)) return undefined;
  const { rewritten, width } = kept.scan;
  const scan = Object.assign(kept.scan, {
    rewritten: rewritten === undefined ? undefined : contentOf(Buffer.from(rewritten, 'latin1')),
    width: width === null ? Infinity : width,
  });
  return { ...kept, scan };
}

export function keepScan(key: string, kept: KeptScan, recent: Recent): void {
  const { scan } = kept;
  // The message for a missing include depends on the names of all files.
  if (scan.diagnostics.some(({ severity }) => severity === 'error')) return;
  const rewritten = scan.rewritten?.bytes.toString('latin1');
  recent.set(key, JSON.stringify(rewritten === undefined ? kept : { ...kept, scan: { ...scan, rewritten } }));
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
