import type { Abilities } from '../../fortran/back-ends.ts';
import type { SourceForm } from '../../fortran/lines.ts';
import type { Architecture, Target } from '../../options/target-table.ts';
import type { Compiler } from '../compiler.ts';
import type { Check, CheckFlags } from './checks.ts';

/** What is asked of the compiler of any language. C and C++ go to GCC, whichever back end has the Fortran. */
export interface CodeGenerator {
  /** The flags of the built-in profiles. */
  profiles: { release: string[]; debug: string[] };
  /** Merging works on sections. Without one for each routine, a file is culled whole or not at all. */
  sectionFlags(architecture: Architecture): string[];
  /** For code that may go into a shared library. */
  libraryCodeFlags: string[];
  /** These save a temporary file between the compiler and the assembler. */
  pipeFlags: string[];
  /** A step runs in a folder of its own, and debuggers must look in the user's. */
  debugFolderFlags(from: string, to: string): string[];
  /** Whether its code can count what runs, as coverage and profile feedback need. */
  countsRuns: boolean;
  /** Whether it gives plain loops to threads, as -Mconcur asks. The program must then start them. */
  parallelizesLoops: boolean;
  /** The library behind -fopenmp. A program must have only one. */
  openmpLibrary: string;
  /** A link's command, written for GCC's driver, as this one takes it. */
  linkCommand(words: string[]): string[];
  /** The words at the end of a link that take the compiler's own libraries from archives, if there are such words. */
  staticRuntimeFlags(architecture: Architecture): string[] | undefined;
}

/** All that differs between the Fortran compilers. Callers ask for these, and never for a compiler's name. */
export interface BackEnd extends CodeGenerator {
  /** Its name in the drivers' banner, where Meson takes the words "GNU Fortran" or "flang" for another compiler. */
  title: string;
  /** What it does with legacy and parallel code. */
  abilities: Abilities;
  flags: FortranFlags;
  preprocessor: Preprocessor;
  modules: ModuleFormat;
  /** The flags for each of the checks that it has. */
  checks: Partial<Record<Check, CheckFlags>>;
  /** The keys of its variants of a feature in fpm.toml. */
  fpmNames: string[];
  /** What a user of a static library must link beside it. */
  runtimeLibraries: string[];
  /** Whether stand-ins can read its command lines, as driving a project's own build and `cache exec` need. */
  hasStandIns: boolean;
  /** Whether it can be given the defaults of Intel's compilers, without which a program could differ. */
  takesIntelDefaults: boolean;
  /** Whether it takes the !GCC$ directives that PGI's are translated to. */
  takesGccDirectives: boolean;
  /** Whether it has GCC's OpenACC library, and can use GCC's compilers for GPUs. */
  hasOpenacc: boolean;
  /** Whether it writes the dumps that an analysis takes its facts from. */
  writesDumps: boolean;
  /** Whether a flag makes its main program turn on floating-point traps. If not, we must. */
  setsTraps: boolean;
  /** Whether it may fuse products in spite of -ffp-contract=off, so that a strict compile needs a second try. */
  fusesUnasked: boolean;
  /** Whether -fopenmp-simd makes code of `!$` lines, as -fopenmp does. */
  simdRevealsOpenmpLines: boolean;
}

/** Its words for what a compile needs. A list is empty if it needs none, or has none. */
export interface FortranFlags {
  /** A target's own flags are GCC's. */
  target(target: Target): string[];
  /** Free-form lines may have any length. */
  form(form: SourceForm, width?: number): string[];
  /** For text that has been through the preprocessor, and has its line markers. */
  preprocessed: string[];
  /** Vector routines for sin, exp and others round differently on each target. */
  withoutVectorMaths(compiler: Compiler): string[];
  /** For calls that pass arguments of the wrong type or rank. */
  looseCalls: string[];
  /** For BOZ constants where the standard has none, as in some copies of mpif.h. */
  looseBoz: string[];
  /** For the sources of our runtime. */
  runtime(compiler: Compiler): string[];
  /** For coarrays with one image, and with as many as OpenCoarrays starts. */
  singleImage: string[];
  manyImages: string[];
  /** fpm refuses a call without an interface, unless the manifest allows it. */
  explicitInterfaces: string[];
}

export interface Preprocessor {
  /** The start of a command that preprocesses Fortran, with the words that go just before the file. */
  command(form: SourceForm, openmp: boolean, compiler: Compiler): { start: string[]; language: string[] };
  /** Whether it understands one of a source's flags. It may be another compiler's. */
  takes(flag: string): boolean;
}

/** A `unit` is a module's name, or `ancestor@name` for a submodule. */
export interface ModuleFormat {
  /** The files that compiling a unit writes. */
  filesOf(unit: string): { name: string; optional?: boolean }[];
  /** The file that a submodule reads of its parent. */
  parentFileOf(unit: string): string;
  /** The files that a submodule of `unit` reads beside that one. */
  ancestorFilesOf(unit: string): string[];
  /** Whether a file holds all that it uses. If not, its users need the files that it refers to as well. */
  isSelfContained: boolean;
  /** The modules that a file refers to, and does not hold. */
  modulesNeededBy(bytes: Buffer): string[];
  /** The files of those modules, and that of a submodule's parent. */
  filesNeededBy(bytes: Buffer): string[];
  /** A file's text if it is Fortran, which the front end reads as it would a source. */
  fortranIn(bytes: Buffer): string | undefined;
  /** The system folders in which a driver looks for module files. Those in others are left for the compiler to find. */
  systemFolders(compiler: Compiler): string[];
  /** Matches the linker's name for a member of a module, and captures the module and the member. */
  symbol: RegExp;
}
