import fs from 'node:fs';
import path from 'node:path';
import type { Environment } from '../support/context.ts';
import { disk } from '../support/disk.ts';
import { attempt } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { findExecutable } from '../toolchain/process.ts';

/** What a stand-in does with its command line. */
export type Role =
  | { kind: 'gcc'; path: string; isCxx: boolean }
  /** A compiler that gfortran has replaced. */
  | { kind: 'old' }
  | { kind: 'driver' };

const GCC_NAME = /^(\w+-(\w+-)?linux(-gnu)?-)?(gfortran|f95|gcc|cc|g\+\+|c\+\+)(-?\d+(\.\d+)*)?$/;
const OLD_NAMES = ['f77', 'f90', 'f95', 'g77', 'g95', 'fort77'];
const DRIVER_NAMES = ['pgfortran', 'pgf95', 'pgf90', 'pgf77', 'pghpf', 'if77', 'pgcc', 'ifort', 'ifx'];

/** Whether we can stand in for a compiler of this name where it is not installed. */
export function canReplace(name: string): boolean {
  return [...OLD_NAMES, ...DRIVER_NAMES].includes(name) || /^gfortran(-?[\d.]+|-mp-[\d.]+)?$/.test(name);
}

export function isCompilerName(name: string): boolean {
  return canReplace(name) || GCC_NAME.test(name);
}

/**
 * A role for each of GCC's drivers on the path, for our own drivers, and for those of `wanted` that are not installed. No
 * other gets one, since makefiles choose their compiler by what they find.
 */
export function findRoles(gfortran: string, wanted: string[], env: Environment): Map<string, Role> {
  const roles = new Map<string, Role>();
  const machine = process.arch === 'x64' ? 'x86_64' : 'aarch64';
  const installed = (env.PATH ?? '').split(':').flatMap((folder) => attempt(() => fs.readdirSync(folder), []));
  for (const name of new Set([
    ...installed.filter((each) => GCC_NAME.test(each)),
    ...OLD_NAMES,
    ...DRIVER_NAMES,
    ...wanted,
  ])) {
    const file = findExecutable(name, { env, files: disk });
    const real = file && fs.realpathSync(file);
    if (name.includes('-linux') && !name.startsWith(machine)) continue;
    if (DRIVER_NAMES.includes(name)) {
      if (real ? isFile(path.join(real, '../../loader.cjs')) : wanted.includes(name))
        roles.set(name, { kind: 'driver' });
    } else if (OLD_NAMES.includes(name) && name !== 'f95') {
      if (real ? real.includes('gfortran') : wanted.includes(name)) roles.set(name, { kind: 'old' });
    } else if (file || wanted.includes(name))
      roles.set(name, { kind: 'gcc', path: file ?? gfortran, isCxx: name.includes('++') });
  }
  return roles.set('gfortran', { kind: 'gcc', path: gfortran, isCxx: false });
}

/** The options of g77 and g95 that gfortran spells otherwise. It refuses any other that it does not know. */
const OLD_OPTIONS: [RegExp, string[]][] = [
  [/^-r8$/, ['-fdefault-real-8', '-fdefault-double-8']],
  [/^-i8$/, ['-fdefault-integer-8']],
  [/^-fendian=big$/i, ['-fconvert=big-endian']],
  [/^-fzero$/, ['-finit-local-zero']],
  [/^-fstatic$/, ['-fno-automatic']],
  [/^-ffree-line-length-huge$/, ['-ffree-line-length-none']],
  [/^-(r4|i4|fendian=little|[fW]no-globals|fsloppy-char|fno-f2c|Wno=[\d,]+)$/i, []],
];

export function asGfortranArguments(args: string[]): string[] {
  const translated = args.flatMap(
    (word) => OLD_OPTIONS.find(([pattern]) => pattern.test(word))?.[1] ?? word.replace(/^-fmod=/, '-J'),
  );
  // These compilers accepted what gfortran calls legacy.
  return args.some((word) => /\.f\w*$/i.test(word)) ? ['-std=legacy', ...translated] : translated;
}
