import type { Language } from '../../fortran/languages.ts';
import { UsageError } from '../../support/errors.ts';
import { didYouMean, listOf } from '../../support/wording.ts';
import { codeGeneratorFor } from '../../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import type { ProfileConfig, ProjectConfig } from './config.ts';
import type { ConfigFile } from './config-file.ts';

const BUILT_IN = ['release', 'debug', 'plain'];

/** A profile's folder would collide with these in fortran-out. */
export const RESERVED_PROFILES = ['reports', 'dist'];

/** A profile's name, then those that it inherits from. profileLayers has checked them. */
export function profileLineage(name: string, config: ProjectConfig): string[] {
  const parent = config.profiles?.get(name)?.inherits ?? (BUILT_IN.includes(name) ? undefined : 'release');
  return [name, ...(parent ? profileLineage(parent, config) : [])];
}

/** The layers of options for a profile, weakest first: the built-in profile, the project, then its own profiles. */
export function profileLayers(
  name: string,
  config: ProjectConfig,
  file: ConfigFile,
  family: Compiler['family'],
): ProfileConfig[] {
  const own = config.profiles ?? new Map<string, ProfileConfig>();
  const chain: string[] = [];
  for (let current = name; ;) {
    const place = chain.length > 0 ? file.placeOf(['profiles', chain.at(-1)!, 'inherits']) : undefined;
    const known = [...new Set([...BUILT_IN, ...own.keys()])];
    if (!known.includes(current)) {
      throw new UsageError(
        `Unknown profile "${current}".${didYouMean(current, known)} The profiles are ${listOf(known)}.`,
        place,
      );
    }
    if (chain.includes(current))
      throw new UsageError(`Profiles inherit in a cycle: ${[...chain, current].join(' -> ')}.`, place);
    if (RESERVED_PROFILES.includes(current))
      throw new UsageError(`A profile cannot be called "${current}". Rename it.`, file.placeOf(['profiles', current]));
    chain.push(current);

    const parent = own.get(current)?.inherits ?? (BUILT_IN.includes(current) ? undefined : 'release');
    if (parent === undefined)
      return [builtInProfile(current, family), config, ...chain.reverse().flatMap((each) => own.get(each) ?? [])];
    current = parent;
  }
}

/** The plain profile has no flags. */
function builtInProfile(name: string, family: Compiler['family']): ProfileConfig {
  if (name !== 'release' && name !== 'debug') return {};
  const flagsFor = (language: Language): string[] => codeGeneratorFor(language, { family }).profiles[name];
  return { flags: flagsFor('fortran'), 'c-flags': flagsFor('c') };
}
