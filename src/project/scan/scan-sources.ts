import { type FindModule, KnownModules } from '../../compile/modules/known-modules.ts';
import type { Recent } from '../../engine/recent.ts';
import { groupBy } from '../../support/collections.ts';
import { type Content, sha256 } from '../../support/digest.ts';
import { installedCode } from '../../support/installation.ts';
import { parentFileOf } from '../../toolchain/back-end.ts';
import type { LoadedSource } from './load-sources.ts';
import { findPrebuilt, type ModuleSetting, readPrebuilt } from '../modules/module-graph.ts';
import { recallScan } from './recall-scan.ts';
import { type Scan, type ScannedSource, type ScanSetting, scanSource, withScan } from './scan-source.ts';
import { requestFor } from './source-request.ts';

/** Scans each source alone, and again if its translation depends on what modules declare. */
export function scanSources(
  sources: LoadedSource[],
  textOf: (source: LoadedSource) => Content,
  setting: ScanSetting & ModuleSetting & { recent?: Recent },
): ScannedSource[] {
  const shared = JSON.stringify([installedCode(), setting.systemFolders]);
  const readings = sources.map((loaded) => {
    const source = { ...loaded, text: textOf(loaded), request: requestFor(loaded, setting) };
    const ingredients = [shared, source.request, source.text.digest, source.language, source.includePaths];
    const scan = recallScan(ingredients, source, setting, () => scanSource(source, setting));
    return { source, ingredients, scan, scanned: withScan(source, scan, setting.tree) };
  });

  const modules = readings.some(({ scan }) => scan.summary.doubts) ? new ProjectModules(readings, setting) : undefined;
  return readings.map(({ source, ingredients, scan, scanned }) => {
    const { summary } = scan;
    const again =
      summary.doubts &&
      recallScan([modules!.digest, ingredients, scan.includes, summary.doubts], source, setting, () => {
        const known = modules!.knownTo(scanned);
        return known.changeTranslationOf(summary) ? scanSource(source, setting, known) : null;
      });
    setting.diagnostics.push(...(again || scan).diagnostics);
    return again ? withScan(source, again, setting.tree) : scanned;
  });
}

/** What the project's modules declare, and the compiled ones that it uses. */
class ProjectModules {
  readonly digest: string;
  readonly #setting: ModuleSetting;
  readonly #definitions: Map<string, { scan: Scan }[]>;
  readonly #known = new Map<string, KnownModules>();

  constructor(readings: { scan: Scan; scanned: ScannedSource }[], setting: ModuleSetting) {
    const defined = readings.flatMap(({ scan }) => scan.units.defines.map(({ name }) => ({ name, scan })));
    this.#setting = setting;
    this.#definitions = groupBy(defined, ({ name }) => name);
    const compiled = readings.flatMap(({ scanned }) =>
      [...scanned.units.uses, ...scanned.units.parents].flatMap(({ name }) => {
        const file = this.#definitions.has(name) ? undefined : this.#fileOf(name, scanned);
        return file
          ? [...readPrebuilt(file, scanned, setting).values()].map(({ digest }) => scanned.path + digest)
          : [];
      }),
    );
    this.digest = sha256([...defined.map(({ scan }) => scan.summary.types), ...compiled].join());
  }

  /** Sources that look in the same folders find the same module files. */
  knownTo(source: ScannedSource): KnownModules {
    const { tree, family } = this.#setting;
    const folders = source.includePaths.join('\0');
    const find: FindModule = (name) => {
      if (this.#definitions.has(name)) return this.#definitions.get(name)!.map(({ scan }) => scan.summary);
      const file = this.#fileOf(name, source);
      return file ? tree.readBinary(file).bytes : undefined;
    };
    if (!this.#known.has(folders)) this.#known.set(folders, new KnownModules(find, family));
    return this.#known.get(folders)!;
  }

  #fileOf(name: string, source: ScannedSource): string | undefined {
    const file = name.includes('@') ? parentFileOf(name, this.#setting.family) : `${name}.mod`;
    return findPrebuilt(file, source, this.#setting);
  }
}
