import type { Context } from '../../support/context.ts';
import type { Place } from '../../support/diagnostic.ts';
import { findLibrary, type Installation, type LibrarySearch } from '../../toolchain/libraries/find.ts';
import { absentLibrary, type KnownLibrary, LIBRARIES } from '../../toolchain/libraries/table.ts';
import type { Dependency } from './manifest.ts';

/** The metapackages that are ordinary packages, at the versions that fpm takes. */
export const KNOWN_PACKAGES = new Map<string, Dependency>([
  ['minpack', { git: 'https://github.com/fortran-lang/minpack', tag: 'v2.0.0-rc.1' }],
  ['stdlib', { git: 'https://github.com/fortran-lang/stdlib', branch: 'stdlib-fpm' }],
]);

/** fpm gives this to every user of the `stdlib` metapackage. */
export const TEST_DRIVE = { git: 'https://github.com/fortran-lang/test-drive', tag: 'v0.4.0' };

/** The metapackages that the system provides, each with the libraries that will do, best first. */
const SYSTEM_LIBRARIES = new Map<string, KnownLibrary[]>([
  ['blas', [LIBRARIES.lapack, LIBRARIES.blas]],
  ['hdf5', [LIBRARIES.hdf5]],
  ['netcdf', [LIBRARIES.netcdf]],
]);

/** Undefined for a metapackage that is no library of the system's. */
export async function findMetapackage(
  name: string,
  search: LibrarySearch,
  place: Place,
  context: Context,
): Promise<Installation | undefined> {
  const choices = SYSTEM_LIBRARIES.get(name);
  if (!choices) return undefined;
  for (const library of choices) {
    const found = await findLibrary(library, search, context);
    if (found) return found;
  }
  throw absentLibrary(`The metapackage "${name}"`, choices[0]!, undefined, place);
}
