import fs from 'node:fs';
import path from 'node:path';
import { formIn } from '../compile/flags.ts';
import { formOf } from '../fortran/languages.ts';
import type { SourceForm } from '../fortran/lines.ts';
import { OPENACC_MACROS } from '../options/pgi/lower.ts';
import { obeysOpenmp } from '../options/pgi/settings.ts';
import type { Target } from '../options/target-table.ts';
import { unique } from '../support/collections.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import { intelMacros } from './intel.ts';
import { copiesForPreprocessor } from './preprocessor-copies.ts';
import { readSourceFile, type Request } from './request.ts';
import { renameInMarkers } from './source-names.ts';

/** The release that the drivers answer to. Build systems choose flags by it. */
export const PGI_VERSION = { major: 19, minor: 10, patch: 0 };

const PGI_MACROS = [
  '__PGI=1',
  ...['__PGIC', '__PGIF90'].flatMap((name) => [
    `${name}__=${PGI_VERSION.major}`,
    `${name}_MINOR__=${PGI_VERSION.minor}`,
    `${name}_PATCHLEVEL__=${PGI_VERSION.patch}`,
  ]),
];
const SYSTEM_MACROS = { x86_64: ['__x86_64', '__x86_64__', '__amd64__'], aarch64: ['__aarch64__'] };
/** CMake looks for these before it looks for PGI's. */
const BACK_END_MACROS = ['__GNUC__', '__GFORTRAN__', '__flang__'];

export function formFor(file: string, { settings }: Request): SourceForm {
  return formIn([...settings.compilerArguments, ...(settings.lastFlags ?? [])]) ?? settings.form ?? formOf(file);
}

export function includeFoldersOf({ settings, mpi }: Request): string[] {
  return [...settings.includeFolders, ...(mpi?.includeFolders ?? [])];
}

/** The -D and -U flags that follow the predefined ones. */
export function macroFlags(
  { settings: { defines, undefines, lastMacros = [] } }: Request,
  isFortran: boolean,
): string[] {
  return [
    ...defines.map((macro) => `-D${macro}`),
    ...undefines.map((macro) => `-U${macro}`),
    ...(isFortran ? lastMacros : []),
  ];
}

export function predefinedFlags({ settings, compiler, session }: Request): string[] {
  const system = ['__linux', '__linux__', '__unix', '__unix__', '__LP64__', ...SYSTEM_MACROS[compiler.architecture]];
  const macros = [
    ...(settings.intel ? intelMacros(session.name) : PGI_MACROS),
    ...system.map((name) => `${name}=1`),
    ...(settings.openacc ? OPENACC_MACROS : []),
  ];
  return [...BACK_END_MACROS.map((name) => `-U${name}`), ...macros.map((macro) => `-D${macro}`)];
}

function userFlags(request: Request, isFortran: boolean): string[] {
  const { keepComments, noStandardIncludes } = request.settings;
  return [
    ...macroFlags(request, isFortran),
    ...includeFoldersOf(request)
      .filter((folder) => fs.existsSync(folder))
      .map((folder) => `-I${operand(folder, request)}`),
    ...(keepComments ? ['-C'] : []),
    ...(noStandardIncludes ? ['-nostdinc'] : []),
  ];
}

export async function preprocessFortran(file: string, request: Request): Promise<Buffer> {
  const { settings, compiler, session } = request;
  const form = formFor(file, request);
  readSourceFile(file);
  const operandOf = (each: string): string => operand(each, request);
  const folders = [...(settings.intel ? ['.'] : []), ...includeFoldersOf(request), '.'];
  const copies = copiesForPreprocessor(file, { form, folders, operandOf }, session);
  const [input = operandOf(file)] = copies.keys();
  // A copy lacks its original's neighbours, which an #include of a macro may name.
  const beside = unique([...copies.values()].map((each) => `-I${path.dirname(operandOf(each))}`));

  const { start, language } = backEndOf(compiler).preprocessor.command(form, obeysOpenmp(settings), compiler);
  const here = `-I${operandOf('.')}`;
  const argv = [
    ...start,
    ...predefinedFlags(request),
    ...beside.slice(0, 1),
    ...(settings.intel ? [here] : []),
    ...userFlags(request, true),
    here,
    ...beside.slice(1),
    ...language,
    input,
  ];
  const output = await runPreprocessor(argv, file, request);
  return copies.size > 0 ? renameInMarkers(output, (name) => copies.get(name) ?? name) : output;
}

/** C keeps GCC's own macros, which the system's headers need. Intel's would make those headers ask for Intel's C. */
export function preprocessC(
  file: string,
  language: string,
  target: Target,
  flags: string[],
  request: Request,
): Promise<Buffer> {
  readSourceFile(file);
  const macros = request.settings.intel ? [] : PGI_MACROS.filter((macro) => !macro.startsWith('__PGIF90'));
  const argv = [
    request.compiler.gcc.path,
    '-E',
    '-fno-working-directory',
    ...target.flags,
    ...flags,
    ...macros.map((macro) => `-D${macro}`),
    ...userFlags(request, false),
    '-x',
    language,
    operand(file, request),
  ];
  return runPreprocessor(argv, file, request);
}

function operand(file: string, { session }: Request): string {
  return session.sourceNames?.pathFromFolder(file) ?? file;
}

/**
 * Under orders it runs in the source folder, which keeps that folder's path out of __FILE__. The markers that it returns
 * are always paths from the user's folder.
 */
async function runPreprocessor(argv: string[], file: string, request: Request): Promise<Buffer> {
  const folder = request.session.sourceNames?.folder;
  const output = await request.session.run(argv, folder);
  if (!folder) return output;
  const own = operand(file, request);
  return renameInMarkers(output, (name) =>
    name === own ? file : path.isAbsolute(name) ? name : path.relative('.', path.join(folder, name)),
  );
}
