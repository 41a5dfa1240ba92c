import path from 'node:path';
import { unique } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import { splitWords } from '../../support/shell-words.ts';
import type { Compiler } from '../compiler.ts';
import type { MpiFamily } from '../mpi.ts';
import { findExecutable, runTool } from '../process.ts';
import { forMpi, type KnownLibrary } from './table.ts';
import { hostArchitecture } from '../host.ts';

/** What it takes to compile against a library, and to link it. */
export interface Installation {
  includeFolders: string[];
  /** Those that the compiler does not search by itself. */
  paths: string[];
  /** Names as for -l, or paths of library files. */
  libraries: string[];
}

export interface LibrarySearch {
  compiler: Pick<Compiler, 'architecture' | 'libraryFolders'>;
  mpi?: MpiFamily;
  isStatic?: boolean;
  /** Whether a tuned BLAS is passed over. */
  wantsReference?: boolean;
}

const USUAL_INCLUDE_FOLDER = '/usr/include';

/** Asks pkg-config, then the library's own tool, and then looks where the compiler does. */
export async function findLibrary(
  library: KnownLibrary,
  search: LibrarySearch,
  context: Context,
): Promise<Installation | undefined> {
  const { compiler, mpi, isStatic, wantsReference } = search;
  const isAllowed = (name: string): boolean => !wantsReference || !/openblas|flexiblas/.test(name);
  const holds = (folders: string[], name: string): boolean =>
    folders.some((folder) => ['so', 'a'].some((end) => context.files.isFile(path.join(folder, `lib${name}.${end}`))));
  const pkgConfig = ['pkg-config', '--cflags-only-I', '--libs', ...(isStatic ? ['--static'] : [])];
  const questions = [
    ...library.pkgConfig.filter(isAllowed).map((names) => [...pkgConfig, ...forMpi(names, mpi).split(' ')]),
    ...(library.tool ? [library.tool] : []),
  ];
  // These tools know only this machine's own libraries.
  const told = compiler.architecture === hostArchitecture() ? await firstAnswer(questions, context) : undefined;
  const file = told
    ? undefined
    : library.files
        .filter(isAllowed)
        .map((name) => forMpi(name, mpi))
        .find((name) => holds(compiler.libraryFolders, name));
  const words =
    (wantsReference && told?.some((word) => word.includes('openblas'))
      ? told.filter((word) => word.startsWith('-l') && isAllowed(word))
      : told) ?? (file ? [`-I${USUAL_INCLUDE_FOLDER}`, `-l${file}`] : undefined);
  if (!words) return undefined;

  const valuesOf = (prefix: string): string[] =>
    unique(words.filter((word) => word.startsWith(prefix)).map((word) => path.resolve(word.slice(2))));
  const paths = valuesOf('-L').filter((folder) => !compiler.libraryFolders.includes(folder));
  const named = words.flatMap((word) => /^-l(.+)/.exec(word)?.[1] ?? (/^\/.*\.(a|so)$/.test(word) ? word : []));
  // The parts must be those of the same installation.
  const home = paths.some((folder) => holds([folder], named[0] ?? '')) ? paths : compiler.libraryFolders;
  const parts = (library.parts ?? []).filter((name) => !named.includes(name) && holds(home, name));
  return { includeFolders: valuesOf('-I').filter(context.files.isFolder), paths, libraries: [...parts, ...named] };
}

async function firstAnswer(questions: string[][], context: Context): Promise<string[] | undefined> {
  // Fortran's module files are in folders that pkg-config would take for granted.
  const env = { PKG_CONFIG_ALLOW_SYSTEM_CFLAGS: '1' };
  for (const argv of questions) {
    if (!findExecutable(argv[0]!, context)) continue;
    const { ok, stdout } = await runTool(argv, context, { env, isQuestion: true });
    const words = ok ? splitWords(stdout.toString()) : undefined;
    if (words?.some((word) => /^-l|\.(a|so)$/.test(word))) return words;
  }
  return undefined;
}
