export type PackageMode = 'bundled' | 'static' | 'self-contained';

export interface PackagedFile {
  path: string;
  sha256: string;
  bytes: number;
}

/** The MPI library that a package's programs call. */
export interface MpiNeed {
  abi: 'openmpi' | 'mpich';
  /** The release that it was built with, if known. */
  builtWith?: string;
  libraries: string[];
  bundled: boolean;
}

export interface PackageResult extends PackagedFile {
  mode: PackageMode;
  /** The oldest glibc that it runs on, or null if it needs none. */
  glibc: string | null;
  /** The common distributions that have that glibc. */
  distributions: string[];
  mpi?: MpiNeed;
  /** The debug archive, the SBOM and the checksums. */
  companions: PackagedFile[];
  /** How many tests passed against the packaged libraries. */
  testsPassed?: number;
}

/** Something in the package that the project did not make. */
export interface ThirdParty {
  /** Its path on this machine. */
  source: string;
  /** Its path in the package, unless it is linked into other files. */
  path?: string;
}
