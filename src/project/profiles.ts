import { UsageError } from '../support/errors.ts';
import { didYouMean, listOf } from '../support/wording.ts';
import type { ProfileConfig, ProjectConfig } from './config.ts';
import type { ConfigFile } from './config-file.ts';

// -g1 costs little, and gives a crash a backtrace with files and lines. Starting each routine on a cache line makes
// its speed independent of where the linker puts it, which differs between unified and single-target builds.
const RELEASE = ['-O3', '-g1', '-falign-functions=64'];

const BUILT_IN = new Map<string, ProfileConfig>([
  ['release', { flags: RELEASE, 'c-flags': RELEASE }],
  ['debug', { flags: ['-O0', '-g', '-Wall', '-fcheck=bounds,do,mem,pointer'], 'c-flags': ['-O0', '-g', '-Wall'] }],
]);

/** A profile's folder would collide with these in fortran-out. */
const RESERVED = ['reports', 'dist'];

/** The layers of options for a profile, weakest first: the built-in profile, the project, then its own profiles. */
export function profileLayers(name: string, config: ProjectConfig, file: ConfigFile): ProfileConfig[] {
  const own = config.profiles ?? new Map<string, ProfileConfig>();
  const chain: string[] = [];
  for (let current = name; ;) {
    const place = chain.length > 0 ? file.placeOf(['profiles', chain.at(-1)!, 'inherits']) : undefined;
    const known = [...new Set([...BUILT_IN.keys(), ...own.keys()])];
    if (!known.includes(current)) {
      throw new UsageError(
        `Unknown profile "${current}".${didYouMean(current, known)} The profiles are ${listOf(known)}.`,
        place,
      );
    }
    if (chain.includes(current))
      throw new UsageError(`Profiles inherit in a cycle: ${[...chain, current].join(' -> ')}.`, place);
    if (RESERVED.includes(current))
      throw new UsageError(`A profile cannot be called "${current}". Rename it.`, file.placeOf(['profiles', current]));
    chain.push(current);

    const parent = own.get(current)?.inherits ?? (BUILT_IN.has(current) ? undefined : 'release');
    if (parent === undefined)
      return [BUILT_IN.get(current)!, config, ...chain.reverse().flatMap((each) => own.get(each) ?? [])];
    current = parent;
  }
}
