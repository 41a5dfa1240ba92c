import type { SystemName } from '../own-build/model.ts';
import type { PackageResult } from '../packaging/model.ts';
import type { ProductKind } from '../plan/products.ts';
import type { Diagnostic } from '../support/diagnostic.ts';
import type { CoverageResult } from '../testing/coverage.ts';
import type { Drift, TestResult } from '../testing/model.ts';

export interface Output {
  name: string;
  kind: ProductKind;
  path: string;
  targets: string[];
}

/** What `--json` prints. Scripts depend on it: add fields, but never rename or remove one. */
export interface Result {
  schema: 1;
  ok: boolean;
  exitCode: number;
  /** The project's own build that ran, if one did. */
  buildSystem: SystemName | 'none';
  /** The sources for which a compiler generated code in this run. */
  compiled: string[];
  outputs: Output[];
  tests: TestResult[];
  drift: Drift[];
  coverage?: CoverageResult;
  packages: PackageResult[];
  installed?: { prefix: string; files: string[] };
  analysis?: { json: string; dot: string; html: string; routines: number; unreachable: string[] };
  diagnostics: Diagnostic[];
  notes: string[];
  /** The Debian packages whose absence stopped the run, or the project's own build. */
  missingPackages: string[];
  /** Counted in compiler runs. */
  cache: { hits: number; misses: number; secondsSaved: number; secondsSpent: number };
  seconds: number;
}

export function emptyResult(): Result {
  return {
    schema: 1,
    ok: true,
    exitCode: 0,
    buildSystem: 'none',
    compiled: [],
    outputs: [],
    tests: [],
    drift: [],
    packages: [],
    diagnostics: [],
    notes: [],
    missingPackages: [],
    cache: { hits: 0, misses: 0, secondsSaved: 0, secondsSpent: 0 },
    seconds: 0,
  };
}
