import { needsModules } from '../fortran/dialect/conversions.ts';
import { TypeResolver } from '../fortran/typing/typing.ts';
import { groupBy, memoize } from '../support/collections.ts';
import type { Diagnostic } from '../support/diagnostic.ts';
import type { Content } from '../support/digest.ts';
import { parentFileOf } from '../toolchain/back-end.ts';
import type { LoadedSource } from './load-sources.ts';
import { typesInModuleFile } from './module-files.ts';
import { findPrebuilt, type ModuleSetting } from './module-graph.ts';
import { type ScannedSource, type ScanSetting, scanSource } from './scan-source.ts';

/** Scans again each source whose translation depends on what modules declare. */
export function withModuleTypes(
  sources: LoadedSource[],
  alone: ScannedSource[],
  textOf: (source: LoadedSource) => Content,
  setting: ScanSetting & ModuleSetting,
): ScannedSource[] {
  const resolvers = findResolvers(alone, setting);
  return sources.map((source, index) => {
    const resolver = resolvers.get(alone[index]!);
    if (!resolver) return alone[index]!;
    const diagnostics: Diagnostic[] = [];
    const again = scanSource(source, textOf(source), {
      ...setting,
      diagnostics,
      dialect: { ...setting.dialect, resolver },
    });
    // The first reading gave the warnings.
    setting.diagnostics.push(...diagnostics.filter(({ severity }) => severity === 'error'));
    return again;
  });
}

function findResolvers(sources: ScannedSource[], setting: ModuleSetting): Map<ScannedSource, TypeResolver> {
  const definitions = groupBy(
    sources.flatMap((source) => source.units.defines.map(({ name }) => ({ name, source }))),
    ({ name }) => name,
  );
  const found = new Map<ScannedSource, TypeResolver>();
  // Sources that look in the same folders find the same module files.
  for (const group of groupBy(sources, ({ includePaths }) => includePaths.join('\0')).values()) {
    const resolver = new TypeResolver(
      memoize((name: string) => {
        if (definitions.has(name)) return definitions.get(name)!.map(({ source }) => source.types);
        const file = findPrebuilt(
          name.includes('@') ? parentFileOf(name, setting.family) : `${name}.mod`,
          group[0]!,
          setting,
        );
        return file ? typesInModuleFile(name, setting.tree.readBinary(file).bytes, setting.family) : [];
      }),
    );
    for (const source of group) if (needsModules(source.doubts, source.types, resolver)) found.set(source, resolver);
  }
  return found;
}
