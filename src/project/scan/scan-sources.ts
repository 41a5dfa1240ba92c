import type { Recent } from '../../engine/recent.ts';
import type { DialectSetting } from '../../fortran/dialect/setting.ts';
import { type Content, sha256 } from '../../support/digest.ts';
import { installedCode } from '../../support/installation.ts';
import type { ModuleSetting } from '../modules/module-graph.ts';
import { type OutlinedSource, ProjectModules } from '../modules/project-modules.ts';
import type { LoadedSource } from './load-sources.ts';
import { keepScan, type KeptScan, recallScan } from './recall-scan.ts';
import {
  type RequestedSource,
  type ScannedSource,
  type ScanSetting,
  type StartedScan,
  startScan,
  withScan,
} from './scan-source.ts';
import { requestFor } from './source-request.ts';

type Setting = ScanSetting & ModuleSetting & { recent?: Recent };

interface Progress extends OutlinedSource {
  key: string;
  kept?: KeptScan;
  started?: StartedScan;
}

/** First finds the modules that each source defines and uses, and then translates each after those that it needs. */
export function scanSources(
  sources: LoadedSource[],
  textOf: (source: LoadedSource) => Content,
  setting: Setting,
): ScannedSource[] {
  const shared = JSON.stringify([installedCode(), setting.systemFolders]);
  const all = sources.map((loaded) => {
    const source = Object.assign({}, loaded, { text: textOf(loaded), request: requestFor(loaded, setting) });
    const ingredients = [shared, source.request, source.text.digest, source.language, source.includePaths];
    const key = sha256(JSON.stringify(ingredients));
    return recalled(source, key, setting) ?? started(source, key, setting);
  });
  const modules = new ProjectModules(all, setting);
  for (const progress of modules.inOrderOfNeed()) {
    const digest = modules.digestFor(progress);
    if (progress.kept?.modulesDigest !== digest) finish(progress, setting, digest, modules.seenBy(progress));
  }
  return all.map(({ source, kept }) => withScan(source, kept!.scan, setting.tree));
}

function recalled(source: RequestedSource, key: string, setting: Setting): Progress | undefined {
  const kept = setting.recent && recallScan(key, source, setting, setting.recent);
  // An outline has a line to itself, so that it is decoded only for a source that must be translated again.
  const text = kept && setting.recent!.get(kept.outlineDigest);
  if (!kept || text === undefined) return undefined;
  return { source, key, kept, outline: { text, digest: kept.outlineDigest }, units: kept.scan.units };
}

function started(source: RequestedSource, key: string, setting: Setting): Progress {
  const scan = startScan(source, setting);
  const { units } = scan;
  const progress = { source, key, units, started: scan };
  // Statements take much memory, so only a source that needs other files waits for them.
  if (units.uses.length + units.parents.length === 0) finish(progress, setting, '');
  return progress;
}

function finish(
  progress: Progress,
  setting: Setting,
  modulesDigest: string,
  moduleNamed?: DialectSetting['moduleNamed'],
): void {
  const { scan, outline, modules } = (progress.started ?? startScan(progress.source, setting)).finish(moduleNamed);
  const outlineDigest = sha256(`outline ${outline}`);
  progress.started = undefined;
  progress.outline = { text: outline, digest: outlineDigest, modules };
  progress.kept = { scan, outlineDigest, modulesDigest };
  if (!setting.recent) return;
  setting.recent.set(outlineDigest, outline);
  keepScan(progress.key, progress.kept, setting.recent);
}
