import type { Recent } from '../../engine/recent.ts';
import { type Doubt, needsModules } from '../../fortran/dialect/mixing.ts';
import { type FileTypes, TypeResolver } from '../../fortran/typing/typing.ts';
import { groupBy, memoize } from '../../support/collections.ts';
import { type Content, sha256 } from '../../support/digest.ts';
import { installedCode } from '../../support/installation.ts';
import { parentFileOf } from '../../toolchain/back-end.ts';
import type { LoadedSource } from './load-sources.ts';
import { typesInModuleFile } from '../modules/module-files.ts';
import { findPrebuilt, type ModuleSetting, readPrebuilt } from '../modules/module-graph.ts';
import { recallScan } from './recall-scan.ts';
import { type Scan, type ScannedSource, type ScanSetting, scanSource, withScan } from './scan-source.ts';

/** Scans each source alone, and again if its translation depends on what modules declare. */
export function scanSources(
  sources: LoadedSource[],
  textOf: (source: LoadedSource) => Content,
  setting: ScanSetting & ModuleSetting & { recent?: Recent },
): ScannedSource[] {
  const shared = JSON.stringify([installedCode(), setting.dialect, setting.openmp, setting.systemFolders]);
  const readings = sources.map((source) => {
    const text = textOf(source);
    const { path, language, form, flags, includePaths } = source;
    const ingredients = [shared, path, text.digest, language, form, flags, includePaths];
    const scan = recallScan(ingredients, source, setting, () => scanSource(source, text, setting));
    return { source, text, ingredients, scan, scanned: withScan(source, text, scan, setting) };
  });

  const modules = readings.some(({ scan }) => scan.doubts) ? new ProjectModules(readings, setting) : undefined;
  return readings.map(({ source, text, ingredients, scan, scanned }) => {
    const again =
      scan.doubts &&
      recallScan([modules!.digest, ingredients, scan.includes, scan.doubts], source, setting, () => {
        const resolver = modules!.resolverFor(scanned);
        return needsModules(JSON.parse(scan.doubts!) as Doubt[], typesIn(scan), resolver)
          ? scanSource(source, text, { ...setting, dialect: { ...setting.dialect, resolver } })
          : null;
      });
    setting.diagnostics.push(...(again || scan).diagnostics);
    return again ? withScan(source, text, again, setting) : scanned;
  });
}

function typesIn({ types }: Scan): FileTypes {
  return JSON.parse(types) as FileTypes;
}

/** What the project's modules declare, and the compiled ones that it uses. */
class ProjectModules {
  readonly digest: string;
  readonly #setting: ModuleSetting;
  readonly #definitions: Map<string, { scan: Scan }[]>;
  readonly #resolvers = new Map<string, TypeResolver>();
  readonly #typesIn = memoize(typesIn);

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
    this.digest = sha256([...defined.map(({ scan }) => scan.types), ...compiled].join());
  }

  /** Sources that look in the same folders find the same module files. */
  resolverFor(source: ScannedSource): TypeResolver {
    const { tree, family } = this.#setting;
    const folders = source.includePaths.join('\0');
    const find = (name: string): FileTypes[] => {
      if (this.#definitions.has(name)) return this.#definitions.get(name)!.map(({ scan }) => this.#typesIn(scan));
      const file = this.#fileOf(name, source);
      return file ? typesInModuleFile(name, tree.readBinary(file).bytes, family) : [];
    };
    if (!this.#resolvers.has(folders)) this.#resolvers.set(folders, new TypeResolver(memoize(find)));
    return this.#resolvers.get(folders)!;
  }

  #fileOf(name: string, source: ScannedSource): string | undefined {
    const file = name.includes('@') ? parentFileOf(name, this.#setting.family) : `${name}.mod`;
    return findPrebuilt(file, source, this.#setting);
  }
}
