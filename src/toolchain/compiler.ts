import path from 'node:path';
import type { Architecture } from '../options/target-table.ts';
import type { Context } from '../support/context.ts';
import { UsageError } from '../support/errors.ts';
import { splitWords } from '../support/shell-words.ts';
import { findExecutable, requireExecutable, runTool } from './process.ts';
import { missingTool, MissingToolError } from './tools.ts';

/** A Fortran compiler, with the GCC that compiles C and C++ beside it. */
export interface Compiler {
  /** For `backEndOf`, and for people to read. */
  family: 'gfortran' | 'flang';
  /** The driver that compiles Fortran and links. */
  path: string;
  version: string;
  /** The driver for C and C++. gfortran is its own. */
  gcc: { path: string; version: string };
  architecture: Architecture;
  /** Such as x86_64-linux-gnu. */
  triple: string;
  /** The programs behind the drivers. Those for C and C++ may not be installed. */
  programs: Partial<Record<'fortran' | 'c' | 'c++' | 'as' | 'ld' | 'ar' | 'objcopy', string>>;
  /** What the driver, or a wrapper around it, adds to each Fortran compile. */
  implicitArguments: string[];
  /** Where it finds modules and include files without being told. */
  systemFolders: string[];
  /** Where it finds libraries without being told. */
  libraryFolders: string[];
}

const PGI_DRIVERS = ['pgfortran', 'pgf95', 'pgf90', 'pgf77', 'pghpf', 'if77', 'pgcc'] as const;

export const DEFAULT_COMPILER = 'gfortran';
const OLDEST = { gfortran: 10, flang: 19 };
const FLANG_NAMES = [
  'flang',
  'flang-new',
  ...[23, 22, 21, 20].map((version) => `flang-${version}`),
  'flang-new-19',
  'flang-19',
];

/** `name` is from the settings. Without one, $FC or gfortran is used. */
export async function probeCompiler(name: string | undefined, context: Context): Promise<Compiler> {
  const file = locateCompiler(name, context);
  const { text, commands } = await dryRun(file, 'f95', [], context);
  const [pass, ...implicitArguments] = commands[0] ?? [];
  const flangVersion = /flang(?:-new)? version (\d[\d.]*)/.exec(text)?.[1];
  const family = flangVersion ? 'flang' : 'gfortran';
  const version = flangVersion ?? gccVersionIn(text);
  if (!version || !pass || (!flangVersion && path.basename(pass) !== 'f951')) {
    throw new UsageError(`${file} is not gfortran or flang. Name one of them with --compiler or $FC.`);
  }
  if (Number.parseInt(version) < OLDEST[family])
    throw new UsageError(`${file} is ${family} ${version}. Install version ${OLDEST[family]} or later.`);
  const triple = /^Target: (\S+)/m.exec(text)?.[1] ?? '';
  const architecture = triple.split('-')[0];
  if ((architecture !== 'x86_64' && architecture !== 'aarch64') || !triple.includes('linux')) {
    throw new UsageError(`${file} builds for ${triple}. Only x86-64 and aarch64 Linux are supported.`);
  }

  const gccPath = flangVersion ? requireExecutable('gcc', context) : file;
  const gccText = flangVersion ? (await dryRun(gccPath, 'c', [], context)).text : text;
  // The driver looks in its own folders first, and then on the path.
  const ownFolders = /^COMPILER_PATH=(.*)$/m.exec(gccText)?.[1] ?? path.dirname(pass);
  const find = (program: string): string | undefined =>
    findExecutable(program, { ...context, env: { PATH: ownFolders } }) ?? findExecutable(program, context);
  const besideFlang = (...folders: string[]): string[] =>
    flangVersion
      ? folders.map((folder) => path.join(context.files.realPath(pass), '../..', folder)).filter(context.files.isFolder)
      : [];
  const named = implicitArguments.filter((_, index) =>
    ['-I', '-fintrinsic-modules-path'].includes(implicitArguments[index - 1] ?? ''),
  );
  return {
    family,
    path: file,
    version,
    gcc: { path: gccPath, version: gccVersionIn(gccText) ?? version },
    architecture,
    triple,
    programs: {
      fortran: pass,
      c: find('cc1'),
      'c++': find('cc1plus'),
      as: find('as'),
      ld: find('ld'),
      ar: find('ar'),
      objcopy: find('objcopy'),
    },
    implicitArguments,
    systemFolders: [...named, ...besideFlang('include/flang')],
    libraryFolders: [...besideFlang('lib'), ...(/^LIBRARY_PATH=(.*)$/m.exec(gccText)?.[1]?.split(':') ?? [])],
  };
}

function gccVersionIn(text: string): string | undefined {
  return /^gcc version (\d[\d.]*)/m.exec(text)?.[1];
}

export function locateCompiler(name: string | undefined, context: Context): string {
  const { env } = context;
  // The PGI drivers are ours, and stand on one of the real compilers.
  const isDriver = (command: string): boolean => PGI_DRIVERS.some((driver) => driver === path.basename(command));
  const named = name ?? env.FC;
  const chosen = named && !isDriver(named) ? named : env.FORTRAN_BUILD_COMPILER || DEFAULT_COMPILER;
  const file = findCommand(chosen, context);
  if (file) return file;
  if (chosen === 'gfortran' || chosen === 'flang') throw missingTool(chosen);
  throw new MissingToolError(
    `The compiler "${chosen}", named by ${name ? 'the compiler setting' : 'the environment'}, was not found. Install it, or give its path with --compiler.`,
    /^gfortran-\d+$/.test(chosen) ? [chosen, 'libc6-dev'] : [],
  );
}

/** flang is installed under many names, and any other command under its own. */
export function findCommand(command: string, context: Context): string | undefined {
  return (command === 'flang' ? FLANG_NAMES : [command]).map((each) => findExecutable(each, context)).find(Boolean);
}

/** From a command's name alone, for what must be read before the compiler is run. */
export function guessFamily(command: string): Compiler['family'] {
  return path.basename(command).includes('flang') ? 'flang' : 'gfortran';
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
    { isQuestion: true },
  );
  const commands = stderr.split('\n').filter((line) => line.startsWith(' '));
  return { text: stderr, commands: commands.map((line) => splitWords(line) ?? []) };
}
