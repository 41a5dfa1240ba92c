import type { Place } from '../../support/diagnostic.ts';
import { unique } from '../../support/collections.ts';
import type { MpiFamily } from '../mpi.ts';
import { installAdvice, MissingToolError } from '../tools.ts';

/** A library that a project may use without naming it. In its names, `{mpi}` stands for openmpi or mpich. */
export interface KnownLibrary {
  title: string;
  modules?: RegExp;
  headers?: RegExp;
  /** The linker's names that are surely its own. */
  symbols: RegExp;
  /** Names that are its own only if the installed library turns out to have them. */
  moreSymbols?: RegExp;
  /** pkg-config's names for it, best first. One entry may have several words. */
  pkgConfig: string[];
  /** A command of its own that prints its flags, for where pkg-config does not know it. */
  tool?: string[];
  /** Failing both, these are looked for in the compiler's folders. The first that is there is taken. */
  files: string[];
  /** Its other parts, which pkg-config leaves out. Those that are installed are linked first. */
  parts?: string[];
  /** Whether its routines have no interfaces, so that a call with other default kinds would go wrong unseen. */
  hasFixedKinds?: true;
  /** `starts` is for a library that calls MPI_Init itself. */
  mpi?: 'links' | 'starts';
  apt: string;
  dnf: string;
}

const HDF5 = {
  modules: /^(hdf5|h5(lt|tb|ds|im|fortran_types|global))$/,
  headers: /^(hdf5(_hl)?|H5\w+)\.h$/,
  symbols: /^(__h5\w*_MOD_|H5[A-Z_a-z]\w+$)/,
  moreSymbols: /^h5/,
  files: ['hdf5'],
  parts: ['hdf5hl_fortran', 'hdf5_hl_fortran', 'hdf5_fortran', 'hdf5_hl'],
};

/** Each may call those above it. */
export const LIBRARIES = {
  blas: {
    title: 'BLAS',
    headers: /^cblas\.h$/,
    symbols:
      /^cblas_|^(i?[sdcz]|[sd][cz]|[cz][sd]|sds|ds)(axpy|dot[cu]?|scal|copy|swap|nrm2|asum|amax|rotm?g?|t[rbp]s[vm]|(ge|gb|s[ybp]|h[ebp]|t[rbp])(m[vm]|r[cu2k]?|r2k))_$/,
    moreSymbols: /^(lsame|xerbla|dcabs1)_$/,
    pkgConfig: ['openblas', 'blas', 'flexiblas'],
    files: ['openblas', 'blas'],
    hasFixedKinds: true,
    apt: 'libopenblas-dev',
    dnf: 'openblas-devel',
  },
  lapack: {
    title: 'LAPACK',
    symbols: /^ilaenv_$|^[sdcz](ge|sy|he|po|gb|gg|gt|pt|tr|or|un|la|sp|pb|st)[a-z\d]{2,4}_$/,
    moreSymbols: /^(i?[sdcz]|ila)\w{3,}_$/,
    pkgConfig: ['openblas', 'lapack blas', 'flexiblas'],
    files: ['openblas', 'lapack'],
    hasFixedKinds: true,
    apt: 'libopenblas-dev',
    dnf: 'openblas-devel',
  },
  scalapack: {
    title: 'ScaLAPACK',
    symbols: /^(Cblacs_\w+|(blacs_\w+|sl_init|descinit|numroc)_)$/,
    moreSymbols: /^p[sdcz]\w{3,}_$/,
    pkgConfig: ['scalapack-{mpi}', 'scalapack'],
    files: ['scalapack-{mpi}', 'scalapack'],
    hasFixedKinds: true,
    mpi: 'starts',
    apt: 'libscalapack-{mpi}-dev',
    dnf: 'scalapack-{mpi}-devel',
  },
  arpack: {
    title: 'ARPACK',
    symbols: /^[sdcz][sn][ae]upd_c?$/,
    moreSymbols: /^[sdczi][mv]out_$/,
    pkgConfig: ['arpack'],
    files: ['arpack'],
    hasFixedKinds: true,
    apt: 'libarpack2-dev',
    dnf: 'arpack-devel',
  },
  fftw: {
    title: 'FFTW',
    headers: /^fftw3[lq]?\.(f|f03|h)$/,
    symbols: /^([sdlq]fftw|fftw[flq]?)_/,
    pkgConfig: ['fftw3'],
    files: ['fftw3'],
    parts: ['_mpi', '_threads', ''].flatMap((part) => ['', 'f', 'l', 'q'].map((kind) => `fftw3${kind}${part}`)),
    apt: 'libfftw3-dev',
    dnf: 'fftw-devel',
  },
  hdf5: {
    ...HDF5,
    title: 'HDF5',
    pkgConfig: ['hdf5-serial', 'hdf5_hl_fortran', 'hdf5_fortran', 'hdf5'],
    tool: ['h5fc', '-shlib', '-show'],
    apt: 'libhdf5-dev',
    dnf: 'hdf5-devel',
  },
  'hdf5-mpi': {
    ...HDF5,
    title: 'HDF5 for MPI',
    pkgConfig: ['hdf5-{mpi}'],
    tool: ['h5pfc', '-shlib', '-show'],
    files: [],
    mpi: 'links',
    apt: 'libhdf5-{mpi}-dev',
    dnf: 'hdf5-{mpi}-devel',
  },
  netcdf: {
    title: 'netCDF',
    modules: /^(netcdf(4?_f03)?|typesizes)$/,
    headers: /^netcdf\.(inc|h)$/,
    symbols: /^(__netcdf\w*_MOD_|nf_(create|open|close|def_|inq_|put_|get_)|nc_(create|open)$)/,
    moreSymbols: /^(n[fc]_|nc[a-z]{3,4}_$)/,
    pkgConfig: ['netcdf-fortran netcdf', 'netcdf-fortran'],
    tool: ['nf-config', '--fflags', '--flibs'],
    files: ['netcdff'],
    apt: 'libnetcdff-dev',
    dnf: 'netcdf-fortran-devel',
  },
  opencoarrays: {
    title: 'OpenCoarrays',
    symbols: /^_gfortran_caf_/,
    pkgConfig: ['caf-{mpi}', 'caf'],
    files: ['caf_{mpi}', 'caf_mpi'],
    mpi: 'links',
    apt: 'libcoarrays-{mpi}-dev',
    dnf: 'opencoarrays-{mpi}-devel',
  },
} satisfies Record<string, KnownLibrary>;

export const REFERENCE_BLAS = { apt: 'libblas-dev liblapack-dev', dnf: 'blas-devel lapack-devel' };

export const ALL_LIBRARIES: KnownLibrary[] = Object.values(LIBRARIES);

export function forMpi(name: string, family: MpiFamily = 'openmpi'): string {
  return name.replaceAll('{mpi}', family);
}

export function packagesOf(libraries: KnownLibrary[], family?: MpiFamily): { apt: string; dnf: string } {
  const names = (key: 'apt' | 'dnf'): string =>
    unique(libraries.flatMap((library) => forMpi(library[key], family).split(' '))).join(' ');
  return { apt: names('apt'), dnf: names('dnf') };
}

/** `subject` is what the project lacks, such as `Module "netcdf"`. */
export function absentLibrary(
  subject: string,
  library: KnownLibrary,
  family: MpiFamily | undefined,
  place?: Place,
): MissingToolError {
  const packages = packagesOf([library], family);
  return new MissingToolError(
    `${subject} belongs to ${library.title}, which was not found. ${installAdvice(packages)}`,
    packages.apt.split(' '),
    place,
  );
}
