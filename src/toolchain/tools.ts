import type { Diagnostic, Place } from '../support/diagnostic.ts';
import { UsageError } from '../support/errors.ts';

export interface Tool {
  command: string;
  purpose: string;
  /** Whether every build needs it. */
  required: boolean;
  apt: string;
  dnf: string;
  /** If a project's own build stops with output like this, the tool's absence may be why. */
  forOwnBuilds?: RegExp;
}

/** The programs that fortran-build runs, and the packages that hold them. */
export const TOOLS: Tool[] = [
  {
    command: 'gfortran',
    purpose: 'compiles Fortran and C',
    required: true,
    apt: 'gfortran libc6-dev',
    dnf: 'gcc-gfortran',
  },
  { command: 'ld', purpose: 'links programs', required: true, apt: 'binutils', dnf: 'binutils' },
  { command: 'ar', purpose: 'makes static libraries', required: true, apt: 'binutils', dnf: 'binutils' },
  { command: 'flang', purpose: 'is the second back end', required: false, apt: 'flang-19 libomp-19-dev', dnf: 'flang' },
  { command: 'gcc', purpose: 'compiles C beside flang', required: false, apt: 'gcc libc6-dev', dnf: 'gcc' },
  {
    command: 'g++',
    purpose: 'compiles C++ helpers',
    required: false,
    apt: 'g++',
    dnf: 'gcc-c++',
    forOwnBuilds: /CXX_COMPILER|[cg]\+\+/,
  },
  { command: 'objcopy', purpose: 'splits off debug information', required: false, apt: 'binutils', dnf: 'binutils' },
  {
    command: 'objdump',
    purpose: 'tells which CPUs a program needs',
    required: false,
    apt: 'binutils',
    dnf: 'binutils',
  },
  { command: 'patchelf', purpose: 'makes packages movable', required: false, apt: 'patchelf', dnf: 'patchelf' },
  {
    command: 'mpifort',
    purpose: 'provides MPI',
    required: false,
    apt: 'libopenmpi-dev openmpi-bin',
    dnf: 'openmpi-devel',
    forOwnBuilds: /NOT find MPI|mpif(90|77|ort)|dependency "?mpi/i,
  },
  { command: 'mpiexec', purpose: 'starts MPI programs', required: false, apt: 'openmpi-bin', dnf: 'openmpi' },
  {
    command: 'qemu-x86_64',
    purpose: 'runs tests on emulated CPUs',
    required: false,
    apt: 'qemu-user',
    dnf: 'qemu-user',
  },
  { command: 'gcov', purpose: 'measures coverage', required: false, apt: 'gcc', dnf: 'gcc' },
  {
    command: 'git',
    purpose: 'tells which files are ignored, and fetches dependencies',
    required: false,
    apt: 'git',
    dnf: 'git',
  },
  {
    command: 'pkg-config',
    purpose: 'finds libraries',
    required: false,
    apt: 'pkgconf',
    dnf: 'pkgconf',
    forOwnBuilds: /pkg-?config/i,
  },
  { command: 'cmake', purpose: 'builds CMake projects', required: false, apt: 'cmake make', dnf: 'cmake make' },
  {
    command: 'make',
    purpose: 'builds with makefiles',
    required: false,
    apt: 'make',
    dnf: 'make',
    forOwnBuilds: /CMAKE_MAKE_PROGRAM/,
  },
  { command: 'meson', purpose: 'builds Meson projects', required: false, apt: 'meson ninja-build', dnf: 'meson' },
  {
    command: 'ninja',
    purpose: 'builds for Meson',
    required: false,
    apt: 'ninja-build',
    dnf: 'ninja-build',
    forOwnBuilds: /Ninja/,
  },
  {
    command: 'autoreconf',
    purpose: 'writes configure scripts',
    required: false,
    apt: 'autoconf automake libtool',
    dnf: 'autoconf automake libtool',
    forOwnBuilds: /autoconf|autoreconf/,
  },
  {
    command: 'automake',
    purpose: 'writes makefiles for configure scripts',
    required: false,
    apt: 'automake',
    dnf: 'automake',
    forOwnBuilds: /aclocal|automake/,
  },
  {
    command: 'libtoolize',
    purpose: 'makes libraries for automake',
    required: false,
    apt: 'libtool',
    dnf: 'libtool',
    forOwnBuilds: /LIBTOOL|LT_INIT|libtoolize/,
  },
  {
    command: 'fypp',
    purpose: 'expands Fortran templates',
    required: false,
    apt: 'fypp',
    dnf: 'python3-fypp',
    forOwnBuilds: /fypp/i,
  },
];

export function installAdvice({ apt, dnf }: Pick<Tool, 'apt' | 'dnf'>): string {
  return `Install it with "apt-get install ${apt}" or "dnf install ${dnf}".`;
}

export class MissingToolError extends UsageError {
  /** The Debian packages that would mend it. */
  readonly packages: string[];

  constructor(problem: string | Diagnostic[], packages: string[], place?: Place) {
    super(problem, place);
    this.packages = packages;
  }
}

export function missingTool(command: string, place?: Place): MissingToolError {
  const tool = TOOLS.find((known) => known.command === command);
  if (!tool) return new MissingToolError(`${command} was not found. Install it, or add its folder to PATH.`, [], place);
  return new MissingToolError(
    `${command}, which ${tool.purpose}, was not found. ${installAdvice(tool)}`,
    tool.apt.split(' '),
    place,
  );
}

export const GRAPHICS_PACKAGES = { apt: 'libcairo2-dev fonts-liberation', dnf: 'cairo-devel liberation-fonts' };
