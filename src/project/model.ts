import type { Language } from '../fortran/languages.ts';
import type { PgiSettings } from '../options/pgi/settings.ts';
import type { Place } from '../support/diagnostic.ts';
import type { Parsed } from '../support/fields.ts';
import type { TEST_OPTIONS } from './config/config.ts';

export const OUTPUT_FOLDER = 'fortran-out';

/** What a reader makes of a project, for one profile. Paths are relative to `root` unless they are outside it. */
export interface Project {
  name: string;
  root: string;
  /** Every file that is not ignored. */
  files: string[];
  sources: SourceSpec[];
  /** Programs and tests that the user declared. Others are found in the sources. */
  programs: ProgramSpec[];
  libraries: LibrarySpec[];
  /** Whether those are all: no other program is looked for, and no library implied. */
  isExplicit: boolean;
  tests: TestSpec[];
  /** Folders of modules that were compiled elsewhere. */
  modulePaths: string[];
  linking: Linking;
  /** The PGI options that hold for the whole project. */
  pgi?: PgiSettings;
  /** What its dependencies cannot do without. */
  needs: ('mpi' | 'openmp')[];
  /** Its dependencies, and the projects that are vendored in it. */
  others: OtherProject[];
}

export interface OtherProject {
  folder: string;
  name?: string;
  git?: string;
  commit?: string;
}

export interface SourceSpec {
  path: string;
  language: Language;
  flags: string[];
  includePaths: string[];
  isTest: boolean;
  /** The projects that list it, and those whose modules and procedures it may use. Without one, it may use all. */
  scope?: { owners: string[]; sees: Set<string> };
  /** Whether it belongs to another package. */
  isDependency?: boolean;
  /** What the PGI options among its flags asked for, if there were any. */
  pgi?: PgiSettings;
  /** For a test that a framework runs, what that adds to its link. */
  framework?: { linking: Linking; startsMpi: boolean };
}

export interface Linking {
  flags: string[];
  paths: string[];
  /** Names as for -l, or paths of library files. */
  libraries: string[];
}

export interface ProgramSpec {
  kind: 'program' | 'test' | 'example';
  name?: string;
  /** Without one, it is the one of `sources` that has a main program. */
  main?: string;
  /** The projects that it may take objects from. */
  sees?: Set<string>;
  /** Linked whether or not anything refers to them, and preferred where a name has several definitions. */
  sources: string[];
  linking: Linking;
  place: Place;
}

export type TestOptions = Parsed<typeof TEST_OPTIONS>;

/** Settings for the test that is built from `main`, or that runs `program`, or that is called `name`. */
export interface TestSpec {
  name?: string;
  main?: string;
  program?: string;
  options: TestOptions;
  place: Place;
}

export interface LibrarySpec {
  kind: 'static-library' | 'shared-library';
  name: string;
  /** Undefined for every source that is not a program, a test or an example. */
  sources?: string[];
  sees?: Set<string>;
  linking: Linking;
}

export const NO_LINKING: Linking = { flags: [], paths: [], libraries: [] };

export function joinLinking(parts: Linking[]): Linking {
  return {
    flags: parts.flatMap(({ flags }) => flags),
    paths: parts.flatMap(({ paths }) => paths),
    libraries: parts.flatMap(({ libraries }) => libraries),
  };
}

export function isInTestFolder(file: string): boolean {
  return /(^|\/)tests?\//i.test(file);
}

export function isInExampleFolder(file: string): boolean {
  return /(^|\/)(examples?|demos?)\//i.test(file);
}

export function isVisible({ scope }: SourceSpec, sees: Set<string> | undefined): boolean {
  return !scope || !sees || scope.owners.some((owner) => sees.has(owner));
}
