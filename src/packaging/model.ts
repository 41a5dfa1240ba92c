import type { CpuFeature } from '../options/cpu-features.ts';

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

/** What code that another tool compiled asks of a CPU. */
export interface CpuNeed {
  /** The lowest x86-64 level that it runs on, given also those of `features` that no level has. Or "unknown". */
  level: string;
  /** The extensions that it is known to need. */
  features: CpuFeature[];
  /** The targets that its unified code chooses among. */
  targets: string[];
}

/** The need of a whole package, and of each file. */
export interface CpuNeeds extends CpuNeed {
  files: (CpuNeed & { path: string })[];
}

export interface PackageResult extends PackagedFile {
  mode: PackageMode;
  /** The oldest glibc that it runs on, or null if it needs none. */
  glibc: string | null;
  /** The common distributions that have that glibc. */
  distributions: string[];
  mpi?: MpiNeed;
  /** Only where another tool compiled the code. */
  cpu?: CpuNeeds;
  /** The debug archive, the SBOM and the checksums. */
  companions: PackagedFile[];
  /** How many tests passed against the packaged libraries. */
  testsPassed?: number;
  /** Its CPU targets whose code a test ran, and the others. */
  testedTargets: string[];
  untestedTargets: string[];
}

/** Something in the package that the project did not make. */
export interface ThirdParty {
  /** Its path on this machine. */
  source: string;
  /** Its path in the package, unless it is linked into other files. */
  path?: string;
}
