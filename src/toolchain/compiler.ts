import path from 'node:path';
import type { Architecture } from '../options/target-table.ts';
import type { Context } from '../support/context.ts';
import { UsageError } from '../support/errors.ts';
import { splitWords } from '../support/shell-words.ts';
import { findExecutable, runTool } from './process.ts';
import { missingTool, MissingToolError } from './tools.ts';

/** A GCC installation, reached through its Fortran driver, which also compiles C and C++ and links. */
export interface Compiler {
  path: string;
  version: string;
  architecture: Architecture;
  /** Such as x86_64-linux-gnu. */
  triple: string;
  /** The programs behind the driver. Those for C and C++ may not be installed. */
  programs: Partial<Record<'fortran' | 'c' | 'c++' | 'as' | 'ld' | 'ar' | 'objcopy', string>>;
  /** What the driver, or a wrapper around it, adds to each Fortran compile. */
  implicitArguments: string[];
  /** Where it finds modules and include files without being told. */
  systemFolders: string[];
  /** Where it finds libraries without being told. */
  libraryFolders: string[];
}

const OLDEST_MAJOR_VERSION = 10;

/** `name` is from the settings. Without one, $FC or gfortran is used. */
export async function probeCompiler(name: string | undefined, context: Context): Promise<Compiler> {
  const file = locate(name, context);
  const fortran = await dryRun(file, 'f95', [], context);
  const version = /^gcc version (\d+[\d.]*)/m.exec(fortran.text)?.[1];
  const triple = /^Target: (\S+)/m.exec(fortran.text)?.[1] ?? '';
  const [pass, ...implicitArguments] = fortran.commands[0] ?? [];
  if (!version || !pass || path.basename(pass) !== 'f951') {
    throw new UsageError(`${file} is not gfortran, the only compiler supported. Name one with --compiler or $FC.`);
  }
  if (Number.parseInt(version) < OLDEST_MAJOR_VERSION) {
    throw new UsageError(`${file} is gfortran ${version}. Install version ${OLDEST_MAJOR_VERSION} or later.`);
  }
  const architecture = triple.split('-')[0];
  if ((architecture !== 'x86_64' && architecture !== 'aarch64') || !triple.includes('linux')) {
    throw new UsageError(`${file} builds for ${triple}. Only x86-64 and aarch64 Linux are supported.`);
  }

  // The driver looks in its own folders first, and then on the path.
  const ownFolders = /^COMPILER_PATH=(.*)$/m.exec(fortran.text)?.[1] ?? path.dirname(pass);
  const find = (program: string): string | undefined =>
    findExecutable(program, { PATH: ownFolders }) ?? findExecutable(program, context.env);
  const programs = {
    fortran: pass,
    c: find('cc1'),
    'c++': find('cc1plus'),
    as: find('as'),
    ld: find('ld'),
    ar: find('ar'),
    objcopy: find('objcopy'),
  };
  const systemFolders = implicitArguments.filter((_, index) =>
    ['-I', '-fintrinsic-modules-path'].includes(implicitArguments[index - 1] ?? ''),
  );
  const libraryFolders = /^LIBRARY_PATH=(.*)$/m.exec(fortran.text)?.[1]?.split(':') ?? [];
  return { path: file, version, architecture, triple, programs, implicitArguments, systemFolders, libraryFolders };
}

function locate(name: string | undefined, { env }: Context): string {
  const chosen = name ?? (env.FC || 'gfortran');
  const file = findExecutable(chosen, env);
  if (file) return file;
  if (chosen === 'gfortran') throw missingTool(chosen);
  throw new MissingToolError(
    `The compiler "${chosen}", named by ${name ? 'the compiler setting' : '$FC'}, was not found. ` +
      'Install it, or give the path of a gfortran with --compiler.',
    /^gfortran-\d+$/.test(chosen) ? [chosen, 'libc6-dev'] : [],
  );
}

/** Asks the driver what it would run, and runs nothing. */
export async function dryRun(
  driver: string,
  language: string,
  flags: readonly string[],
  context: Context,
): Promise<{ text: string; commands: string[][] }> {
  const { stderr } = await runTool(
    [driver, '-###', '-S', ...flags, '-x', language, '/dev/null', '-o', 'null.s'],
    context,
  );
  const commands = stderr.split('\n').filter((line) => line.startsWith(' '));
  return { text: stderr, commands: commands.map((line) => splitWords(line) ?? []) };
}
