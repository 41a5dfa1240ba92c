import type { Dialect } from '../options/intel/switch-table.ts';
import type { PgiSettings } from '../options/pgi/settings.ts';
import { gfortranFlags } from '../project/visual-studio/gfortran-flags.ts';
import { LAPACK } from '../project/visual-studio/libraries.ts';

/** The releases that the drivers answer to. Sources and build systems choose by them. */
const BUILD_DATE = 20240602;
const RELEASES: Record<string, { version: string; macros: string[] }> = {
  ifort: { version: '2021.13.0', macros: ['__INTEL_COMPILER=2021', '__INTEL_COMPILER_UPDATE=13'] },
  ifx: { version: '2024.2.0', macros: ['__INTEL_COMPILER=20240200', '__INTEL_LLVM_COMPILER=20240200'] },
};

export function isIntelDriver(name: string): boolean {
  return Object.hasOwn(RELEASES, name);
}

export function intelMacros(driver: string): string[] {
  return [...RELEASES[driver]!.macros, `__INTEL_COMPILER_BUILD_DATE=${BUILD_DATE}`, '__ELF__=1', '__gnu_linux__=1'];
}

/**
 * The preprocessor turns `!DEC$ IF DEFINED(NAME)` into a test of the macro's value. Only a macro that is defined has one, so
 * a name that always is takes its place.
 */
export function restoreDefinedTests(preprocessed: Buffer): Buffer {
  const text = preprocessed
    .toString('latin1')
    .replace(/^[ \t]*[!c*](dec|dir|ms)\$[ \t]*(else[ \t]*)?if.*/gim, (line) =>
      line.replace(/\bdefined\s*\((?!\s*[a-z_$][\w$]*\s*\))[^()]*\)/gi, 'defined(__INTEL_COMPILER)'),
    );
  return Buffer.from(text, 'latin1');
}

/** Build systems look for the first line's form, and for "Intel". Meson would take any other version here for Intel's. */
export function intelBanner(name: string): string {
  return `${name} (${name.toUpperCase()}) ${RELEASES[name]!.version} ${BUILD_DATE}
Takes the options of the Intel(R) Fortran Compiler, and is not that compiler.
This is fortran-build over gfortran.
`;
}

export function intelHelp(driver: string): string {
  return `Usage: ${driver} [options] files\nIt takes Intel's options for Linux and runs gfortran. fortran-build's docs/intel-options.md lists them.\n`;
}

/** The flags that a Visual Studio project's source would get. The driver sees to its form and its preprocessing. */
export function intelFlags(dialect: Dialect, { openmp }: PgiSettings, file: string): string[] {
  const flags = gfortranFlags(openmp ? { ...dialect, openmp: 'on' } : dialect, 'intel', file);
  return flags.filter((flag) => !/^-((no)?cpp|f(free|fixed)-form)$/.test(flag));
}

/** They follow the user's files and libraries. */
export function intelLibraries({ mkl, openmp }: Dialect): string[] {
  return [...(mkl ? LAPACK : []), ...(openmp === 'stubs' ? ['gomp'] : [])].map((name) => `-l${name}`);
}
