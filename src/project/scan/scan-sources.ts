import type { Recent } from '../../engine/recent.ts';
import { type Content, sha256 } from '../../support/digest.ts';
import { installedCode } from '../../support/installation.ts';
import type { ModuleSetting } from '../modules/module-graph.ts';
import { type OutlinedSource, ProjectModules } from '../modules/project-modules.ts';
import type { LoadedSource } from './load-sources.ts';
import { keepScan, type KeptScan, recallScan } from './recall-scan.ts';
import {
  type RequestedSource,
  type Scan,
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

/** First finds what each source's modules declare, and then translates each source with that knowledge. */
export function scanSources(
  sources: LoadedSource[],
  textOf: (source: LoadedSource) => Content,
  setting: Setting,
): ScannedSource[] {
  const shared = JSON.stringify([installedCode(), setting.systemFolders]);
  const all = sources.map((loaded) => {
    const source = { ...loaded, text: textOf(loaded), request: requestFor(loaded, setting) };
    const ingredients = [shared, source.request, source.text.digest, source.language, source.includePaths];
    const key = sha256(JSON.stringify(ingredients));
    return recalled(source, key, setting) ?? started(source, key, setting);
  });
  const modules = new ProjectModules(all, setting);
  return all.map((progress) => {
    const { scan } = finished(progress, modules, setting);
    setting.diagnostics.push(...scan.diagnostics);
    return withScan(progress.source, scan, setting.tree);
  });
}

function recalled(source: RequestedSource, key: string, setting: Setting): Progress | undefined {
  const kept = setting.recent && recallScan(key, source, setting, setting.recent);
  // An outline has a line to itself, so that it is decoded only for a source that must be translated again.
  const outline = kept && setting.recent!.get(kept.outlineDigest);
  if (!kept || outline === undefined) return undefined;
  return { source, key, kept, outline, outlineDigest: kept.outlineDigest, units: kept.scan.units };
}

function started(source: RequestedSource, key: string, setting: Setting): Progress {
  const scan = startScan(source, setting);
  const { units, outline } = scan;
  const outlineDigest = sha256(`outline ${outline}`);
  setting.recent?.set(outlineDigest, outline);
  const progress = { source, key, outline, outlineDigest, units };
  // Syntax trees take much memory, so only a source that needs other files waits for them.
  if (units.uses.length + units.parents.length > 0) return { ...progress, started: scan };
  return { ...progress, kept: keep(progress, scan.finish(undefined), '', setting) };
}

function finished(progress: Progress, modules: ProjectModules, setting: Setting): KeptScan {
  const modulesDigest = modules.digestFor(progress);
  if (progress.kept?.modulesDigest === modulesDigest) return progress.kept;
  const scan = (progress.started ?? startScan(progress.source, setting)).finish(modules.seenBy(progress));
  progress.started = undefined;
  return keep(progress, scan, modulesDigest, setting);
}

function keep({ key, outlineDigest }: Progress, scan: Scan, modulesDigest: string, { recent }: Setting): KeptScan {
  const kept = { scan, outlineDigest, modulesDigest };
  if (recent) keepScan(key, kept, recent);
  return kept;
}
