import { UsageError } from '../../support/errors.ts';
import { didYouMean } from '../../support/wording.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import type { Feature, Manifest, Sections } from './manifest.ts';

export interface Choice {
  profile?: string;
  features?: string[];
  family: Compiler['family'];
}

/** The package's sections with the chosen features added. */
export function applyFeatures({ file, name, sections, features, profiles }: Manifest, choice: Choice): Sections {
  const { profile } = choice;
  const isUsual = profile === undefined || profile === 'debug' || profile === 'release';
  // As in fpm, naming features replaces the default ones.
  const chosen = new Set([
    ...(isUsual && !choice.features ? (profiles.get('default') ?? []) : []),
    ...(profile === undefined || (isUsual && choice.features) ? [] : (profiles.get(profile) ?? [])),
    ...(choice.features ?? []),
  ]);
  const platform = ['linux', ...backEndOf(choice).fpmNames];
  const variantsOf = (feature: Feature): Feature[] => [
    feature,
    ...platform.flatMap((key) => (feature as Record<string, Feature | undefined>)[key] ?? []).flatMap(variantsOf),
  ];

  let result = sections;
  for (const wanted of chosen) {
    const feature = features.get(wanted);
    if (!feature && (wanted === 'debug' || wanted === 'release')) continue;
    if (!feature)
      throw new UsageError(
        `"${name}" has no feature "${wanted}".${didYouMean(wanted, features.keys())}`,
        file.placeOf(['features']),
      );
    for (const variant of variantsOf(feature)) {
      for (const required of variant.requires ?? []) chosen.add(required);
      result = merge(result, variant) as Sections;
    }
  }
  return result;
}

/** Lists grow, tables merge, and other values are replaced. */
export function merge(base: unknown, extra: unknown): unknown {
  if (base === undefined || extra === undefined) return extra ?? base;
  if (Array.isArray(base)) return base.concat(extra);
  if (typeof base !== 'object' || typeof extra !== 'object') return extra;
  const entriesOf = (value: unknown): [string, unknown][] =>
    value instanceof Map ? [...(value as Map<string, unknown>)] : Object.entries(value as object);
  const merged = new Map(entriesOf(base));
  for (const [key, value] of entriesOf(extra)) merged.set(key, merge(merged.get(key), value));
  return base instanceof Map ? merged : Object.fromEntries(merged);
}
