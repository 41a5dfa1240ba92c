import type { Target } from '../options/target-table.ts';
import { levelOf, NATIVE } from '../options/targets.ts';
import type { Compiler } from './compiler.ts';

type SourceForm = 'fixed' | 'free';

// Where gfortran and flang want different words for the same thing.

/** A target's own flags are GCC's. */
export function fortranTargetFlags(target: Target, { family }: Compiler): string[] {
  if (family === 'gfortran' || target.architecture !== 'x86_64') return target.flags;
  if (target.name === NATIVE) return [`-march=x86-64${['', '', '-v2', '-v3', '-v4'][levelOf(target)]}`];
  const cpu =
    { 'penryn-64': 'penryn', icelake: 'icelake-server' }[target.name] ??
    (target.name.startsWith('zen') ? `znver${target.name.slice(3) || 1}` : undefined);
  return [cpu ? `-march=${cpu}` : target.flags.length > 2 ? `-march=${target.name}` : target.flags[0]!];
}

/** Merging works on sections. flang cannot make one for each routine, so its files are culled whole or not at all. */
export function sectionFlags({ architecture, family }: Compiler, isFortran: boolean): string[] {
  return architecture === 'x86_64' && !(isFortran && family === 'flang')
    ? ['-ffunction-sections', '-fdata-sections']
    : [];
}

export function formFlags(form: SourceForm, width: number | undefined, { family }: Compiler): string[] {
  if (form === 'free') return ['-ffree-form', ...(family === 'gfortran' ? ['-ffree-line-length-none'] : [])];
  return [
    '-ffixed-form',
    ...(width === undefined ? [] : [`-ffixed-line-length-${Number.isFinite(width) ? width : 'none'}`]),
  ];
}

/**
 * The start of a command that preprocesses Fortran, with the words that go just before the file. flang's own -E
 * rewrites the layout and follows INCLUDE lines, so it gets GCC's preprocessor, which is the one that gfortran has.
 */
export function preprocessorCommand(
  form: SourceForm,
  openmp: boolean,
  compiler: Compiler,
): { start: string[]; language: string[] } {
  if (compiler.family === 'gfortran') {
    return {
      start: [compiler.path, '-E', '-cpp', '-fno-working-directory', `-f${form}-form`, ...(openmp ? ['-fopenmp'] : [])],
      language: ['-x', 'f95-cpp-input'],
    };
  }
  const [major, minor, patch] = compiler.version.split('.');
  const macros = [
    '__flang__=1',
    `__flang_major__=${major}`,
    `__flang_minor__=${minor}`,
    `__flang_patchlevel__=${patch}`,
    '__linux__=1',
    `__${compiler.architecture}__=1`,
  ];
  const defines = [...macros, ...(openmp ? ['_OPENMP=199911'] : [])].map((macro) => `-D${macro}`);
  return {
    start: [compiler.gcc.path, '-E', '-traditional-cpp', '-undef', '-ffreestanding', '-w', ...defines],
    language: ['-x', 'c'],
  };
}

/** For text that has been through the preprocessor, and has its line markers. */
export function preprocessedFlags({ family }: Compiler): string[] {
  return family === 'gfortran' ? ['-fpreprocessed'] : [];
}

/**
 * gfortran pre-includes a file that sends sin, exp and others to vector routines, which round differently. Only
 * -nostdinc stops that, and it also drops the folder of the compiler's own modules.
 */
export function withoutVectorMaths({ family, implicitArguments }: Compiler): string[] {
  if (family === 'flang') return [];
  return [
    '-nostdinc',
    ...implicitArguments.flatMap((word, index, all) =>
      word === '-fintrinsic-modules-path' ? [word, all[index + 1]!] : [],
    ),
  ];
}

/** The files that compiling a module, or a submodule named `ancestor@name`, writes. */
export function moduleFilesOf(unit: string, family: Compiler['family']): { name: string; optional?: boolean }[] {
  if (family === 'flang') return [{ name: parentFileOf(unit, family) }];
  return [...(unit.includes('@') ? [] : [{ name: `${unit}.mod` }]), { name: `${unit}.smod`, optional: true }];
}

/** The file that a submodule reads of its parent. */
export function parentFileOf(unit: string, family: Compiler['family']): string {
  return family === 'flang' ? `${unit.replace('@', '-')}.mod` : `${unit}.smod`;
}

/** The module and the member that a linker's name stands for, if it is a module's. */
export function splitModuleSymbol(name: string): { module: string; member: string } | undefined {
  const [, module, member] =
    /^__(.+?)_MOD_(.+)$/.exec(name) ?? /^_QM([a-z\d_$]+)(?:S[a-z\d_$]+)*[A-Z]+(.+)$/.exec(name) ?? [];
  return module && member ? { module, member } : undefined;
}
