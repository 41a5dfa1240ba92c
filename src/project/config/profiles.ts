import { UsageError } from '../../support/errors.ts';
import { didYouMean, listOf } from '../../support/wording.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import type { ProfileConfig, ProjectConfig } from './config.ts';
import type { ConfigFile } from './config-file.ts';

// -g1 costs little, and gives a crash a backtrace with files and lines. Starting each routine on a cache line makes
// its speed independent of where the linker puts it, which differs between unified and single-target builds.
const RELEASE = ['-O3', '-g1', '-falign-functions=64'];

const C_DEBUG = ['-O0', '-g', '-Wall'];

const BUILT_IN: Record<Compiler['family'], Map<string, ProfileConfig>> = {
  gfortran: new Map([
    ['release', { flags: RELEASE, 'c-flags': RELEASE }],
    ['debug', { flags: [...C_DEBUG, '-fcheck=bounds,do,mem,pointer'], 'c-flags': C_DEBUG }],
    ['plain', {}],
  ]),
  flang: new Map([
    ['release', { flags: ['-O3', '-gline-tables-only'], 'c-flags': RELEASE }],
    ['debug', { flags: ['-O0', '-g'], 'c-flags': C_DEBUG }],
    ['plain', {}],
  ]),
};

/** A profile's folder would collide with these in fortran-out. */
export const RESERVED_PROFILES = ['reports', 'dist'];

/** A profile's name, then those that it inherits from. profileLayers has checked them. */
export function profileLineage(name: string, config: ProjectConfig): string[] {
  const parent = config.profiles?.get(name)?.inherits ?? (BUILT_IN.gfortran.has(name) ? undefined : 'release');
  return [name, ...(parent ? profileLineage(parent, config) : [])];
}

/** The layers of options for a profile, weakest first: the built-in profile, the project, then its own profiles. */
export function profileLayers(
  name: string,
  config: ProjectConfig,
  file: ConfigFile,
  family: Compiler['family'],
): ProfileConfig[] {
  const builtIn = BUILT_IN[family];
  const own = config.profiles ?? new Map<string, ProfileConfig>();
  const chain: string[] = [];
  for (let current = name; ;) {
    const place = chain.length > 0 ? file.placeOf(['profiles', chain.at(-1)!, 'inherits']) : undefined;
    const known = [...new Set([...builtIn.keys(), ...own.keys()])];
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

    const parent = own.get(current)?.inherits ?? (builtIn.has(current) ? undefined : 'release');
    if (parent === undefined)
      return [builtIn.get(current)!, config, ...chain.reverse().flatMap((each) => own.get(each) ?? [])];
    current = parent;
  }
}
