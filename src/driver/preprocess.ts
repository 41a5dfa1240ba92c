import fs from 'node:fs';
import path from 'node:path';
import { unindentPreprocessorLines } from '../fortran/directives.ts';
import { formOf } from '../fortran/languages.ts';
import type { SourceForm } from '../fortran/lines.ts';
import { OPENACC_MACROS } from '../options/pgi/lower.ts';
import { obeysOpenmp } from '../options/pgi/settings.ts';
import type { Target } from '../options/target-table.ts';
import { writeOutput } from '../plan/compile-job.ts';
import { unique } from '../support/collections.ts';
import { isFile } from '../support/files.ts';
import { preprocessorCommand } from '../toolchain/back-end.ts';
import { readSourceFile } from './read-unit.ts';
import { type Request, withSuffix } from './request.ts';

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
  return settings.form ?? formOf(file);
}

export function includeFoldersOf({ settings, mpi }: Request): string[] {
  return [...settings.includeFolders, ...(mpi?.includeFolders ?? [])];
}

function userFlags(request: Request): string[] {
  const { defines, undefines, keepComments, noStandardIncludes } = request.settings;
  return [
    ...defines.map((macro) => `-D${macro}`),
    ...undefines.map((macro) => `-U${macro}`),
    ...includeFoldersOf(request)
      .filter((folder) => fs.existsSync(folder))
      .map((folder) => `-I${folder}`),
    ...(keepComments ? ['-C'] : []),
    ...(noStandardIncludes ? ['-nostdinc'] : []),
  ];
}

export async function preprocessFortran(file: string, request: Request): Promise<Buffer> {
  const { settings, compiler, session } = request;
  const form = formFor(file, request);
  const text = Buffer.from(unindentPreprocessorLines(readSourceFile(file).toString('latin1'), form), 'latin1');
  // A file that had to be tidied is read from a copy, which says where it came from.
  const copy = text.equals(fs.readFileSync(file)) ? undefined : session.scratch(path.basename(file));
  if (copy) fs.writeFileSync(copy, Buffer.concat([Buffer.from(`#line 1 "${file.replace(/["\\]/g, '\\$&')}"\n`), text]));

  const { start, language } = preprocessorCommand(form, obeysOpenmp(settings), compiler);
  const macros = [
    ...PGI_MACROS,
    ...['__linux', '__linux__', '__unix', '__unix__', '__LP64__', ...SYSTEM_MACROS[compiler.architecture]].map(
      (name) => `${name}=1`,
    ),
  ];
  const predefined = [
    ...BACK_END_MACROS.map((name) => `-U${name}`),
    ...[...macros, ...(settings.openacc ? OPENACC_MACROS : [])].map((macro) => `-D${macro}`),
  ];
  const folders = copy ? [`-I${path.dirname(file)}`] : [];
  const output = await session.run([
    ...start,
    ...predefined,
    ...folders,
    ...userFlags(request),
    '-I.',
    ...language,
    copy ?? file,
  ]);
  return copy
    ? Buffer.from(
        output.toString('latin1').replaceAll(`"${copy}"`, `"${Buffer.from(file).toString('latin1')}"`),
        'latin1',
      )
    : output;
}

/** C keeps GCC's own macros, which the system's headers need. */
export function preprocessC(
  file: string,
  language: string,
  target: Target,
  flags: string[],
  request: Request,
): Promise<Buffer> {
  readSourceFile(file);
  const predefined = PGI_MACROS.filter((macro) => !macro.startsWith('__PGIF90')).map((macro) => `-D${macro}`);
  return request.session.run([
    request.compiler.gcc.path,
    '-E',
    '-fno-working-directory',
    ...target.flags,
    ...flags,
    ...predefined,
    ...userFlags(request),
    '-x',
    language,
    file,
  ]);
}

/** Writes a rule for make from the preprocessor's line markers, if one was asked for. */
export function writeDependencies(file: string, preprocessed: Buffer, object: string, { settings }: Request): void {
  const wanted = settings.dependencies;
  if (!wanted) return;
  const markers = [...preprocessed.toString().matchAll(/^# \d+ "((?:[^"\\]|\\.)*)"((?: \d)*)$/gm)];
  const isWanted = ([, name = '', flags = '']: RegExpMatchArray): boolean =>
    !(wanted.skipSystem && (flags.includes('3') || name.startsWith('/usr/')));
  const files = unique([file, ...markers.filter(isWanted).map(([, name = '']) => name.replace(/\\(.)/g, '$1'))]).filter(
    isFile,
  );
  const escaped = files.map((name) => name.replace(/[ #]/g, '\\$&').replaceAll('$', () => '$$'));
  const rule = `${wanted.target ?? object}: ${escaped.join(' \\\n  ')}\n${
    wanted.phony
      ? escaped
          .slice(1)
          .map((name) => `${name}:\n`)
          .join('')
      : ''
  }`;
  const suffix = `.${wanted.suffix?.replace(/^\./, '') ?? 'd'}`;
  if (wanted.toFile || wanted.file)
    writeOutput(wanted.file ?? path.join(path.dirname(object), withSuffix(object, suffix)), rule);
  else process.stdout.write(rule);
}
