import type { Context } from '../../support/context.ts';
import type { Place } from '../../support/diagnostic.ts';
import { splitWords } from '../../support/shell-words.ts';
import { findExecutable, runTool } from '../../toolchain/process.ts';
import { installAdvice, MissingToolError } from '../../toolchain/tools.ts';
import type { Dependency } from './manifest.ts';

/** The metapackages that are ordinary packages, at the versions that fpm takes. */
export const KNOWN_PACKAGES = new Map<string, Dependency>([
  ['minpack', { git: 'https://github.com/fortran-lang/minpack', tag: 'v2.0.0-rc.1' }],
  ['stdlib', { git: 'https://github.com/fortran-lang/stdlib', branch: 'stdlib-fpm' }],
]);

/** `known` are pkg-config's names, best first. It often leaves out the Fortran libraries, which `first` adds. */
const LIBRARIES = {
  blas: {
    known: ['openblas', 'lapack', 'blas', 'flexiblas'],
    first: [],
    apt: 'libblas-dev liblapack-dev pkgconf',
    dnf: 'blas-devel lapack-devel pkgconf',
  },
  hdf5: {
    known: ['hdf5_hl_fortran', 'hdf5_fortran', 'hdf5', 'hdf5-serial'],
    first: ['hdf5hl_fortran', 'hdf5_hl_fortran', 'hdf5_fortran', 'hdf5_hl'],
    apt: 'libhdf5-dev pkgconf',
    dnf: 'hdf5-devel pkgconf',
  },
  netcdf: { known: ['netcdf-fortran'], first: [], apt: 'libnetcdff-dev pkgconf', dnf: 'netcdf-fortran-devel pkgconf' },
};

export function isSystemLibrary(name: string): name is keyof typeof LIBRARIES {
  return Object.hasOwn(LIBRARIES, name);
}

/** The -I, -L and -l flags of a library that the system provides. */
export async function flagsOfLibrary(name: keyof typeof LIBRARIES, place: Place, context: Context): Promise<string[]> {
  const { known, first, ...packages } = LIBRARIES[name];
  // Fortran's module files are in folders that pkg-config would take for granted.
  const env = { PKG_CONFIG_ALLOW_SYSTEM_CFLAGS: '1' };
  for (const candidate of findExecutable('pkg-config', context) ? known : []) {
    const wanted = candidate === 'lapack' ? [candidate, 'blas'] : [candidate];
    const { ok, stdout } = await runTool(['pkg-config', '--cflags-only-I', '--libs', ...wanted], context, {
      env,
      isQuestion: true,
    });
    if (!ok) continue;
    const flags = splitWords(stdout.toString()) ?? [];
    const folders = flags.filter((flag) => flag.startsWith('-L')).map((flag) => flag.slice(2));
    const extra = first.filter((library) =>
      folders.some((folder) => context.files.isFile(`${folder}/lib${library}.so`)),
    );
    return [...extra.map((library) => `-l${library}`), ...flags];
  }
  throw new MissingToolError(
    `pkg-config does not find ${name}. ${installAdvice(packages)}`,
    packages.apt.split(' '),
    place,
  );
}
