import path from 'node:path';
import { unique } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { UsageError } from '../support/errors.ts';
import type { Files } from '../support/file-system.ts';
import { splitWords } from '../support/shell-words.ts';
import type { Compiler } from './compiler.ts';
import { findExecutable, runTool } from './process.ts';
import { missingTool, MissingToolError } from './tools.ts';

export type MpiFamily = 'openmpi' | 'mpich';

/** An MPI library. Its wrapper is only asked for flags, so that the compiler and the cache keys stay ours. */
export interface Mpi {
  wrapper: string;
  family: MpiFamily;
  /** Such as "Open MPI 4.1.4". */
  title: string;
  includeFolders: string[];
  linkFlags: string[];
}

const FAMILY_PACKAGES = { openmpi: ['libopenmpi-dev', 'openmpi-bin'], mpich: ['libmpich-dev', 'mpich'] };
const WRAPPER_NAME = /^mpi(fort|f90|f77)/;

/** `choice` is a family or a wrapper. Without one, the usual wrapper is taken. */
export async function probeMpi(choice: string | undefined, compiler: string, context: Context): Promise<Mpi> {
  const family = choice === 'openmpi' || choice === 'mpich' ? choice : undefined;
  const usual = [WRAPPER_NAME.test(path.basename(compiler)) ? compiler : context.env.MPIFC || 'mpifort', 'mpif90'];
  // Debian installs both families side by side, with a suffix on each command.
  const names = family ? [`mpifort.${family}`, ...usual] : choice ? [choice] : usual;
  for (const wrapper of names.flatMap((name) => findExecutable(name, context) ?? [])) {
    const mpi = await readWrapper(wrapper, context);
    if (!family || mpi.family === family) return mpi;
  }
  if (!choice) throw missingTool('mpifort');
  if (!family)
    throw new UsageError(
      `The MPI wrapper "${choice}" was not found. "mpi" takes auto, on, off, openmpi, mpich or a wrapper's path.`,
    );
  throw new MissingToolError(
    `${family} was not found. Install it with "apt-get install ${FAMILY_PACKAGES[family].join(' ')}".`,
    FAMILY_PACKAGES[family],
  );
}

/** The command of the same installation: for mpifort.mpich, "mpiexec" gives mpiexec.mpich. */
export function besideWrapper(wrapper: string, command: string, files: Files): string | undefined {
  const suffix = path.basename(wrapper).replace(WRAPPER_NAME, '');
  return [command + suffix, command]
    .map((name) => findExecutable(path.join(path.dirname(wrapper), name), { env: {}, files }))
    .find(Boolean);
}

async function readWrapper(wrapper: string, context: Context): Promise<Mpi> {
  const { files } = context;
  const show = async (program: string | undefined): Promise<string[]> => {
    const result = program === undefined ? undefined : await runTool([program, '-show'], context, { isQuestion: true });
    return (result?.ok && splitWords(result.stdout.toString())?.slice(1)) || [];
  };
  const [fortran, c] = await Promise.all([show(wrapper), show(besideWrapper(wrapper, 'mpicc', files))]);
  const linkFlags = fortran.filter((word) => /^(-[Ll]|-Wl,|-pthread$)|^\/.*\.(a|so)$/.test(word));
  if (linkFlags.length === 0)
    throw new UsageError(`"${wrapper} -show" names no library. Only the wrappers of Open MPI and MPICH are supported.`);

  const folders = [...fortran, ...c].filter((word) => word.startsWith('-I')).map((word) => word.slice(2));
  // The folders may have ".." after a symbolic link, which only the file system can resolve.
  const includeFolders = unique(
    folders.filter((folder) => files.exists(folder)).map((folder) => files.realPath(folder)),
  );
  const header = includeFolders.map((folder) => path.join(folder, 'mpi.h')).find((file) => files.exists(file));
  const text = header ? files.read(header).toString('latin1') : '';
  if (linkFlags.includes('-lmpi_mpifh')) {
    const version = [...text.matchAll(/^#define OMPI_(?:MAJOR|MINOR|RELEASE)_VERSION (\d+)/gm)]
      .map(([, part]) => part)
      .join('.');
    return { wrapper, family: 'openmpi', title: `Open MPI ${version}`.trim(), includeFolders, linkFlags };
  }
  const version = /^#define MPICH_VERSION "(.*)"/m.exec(text)?.[1] ?? '';
  return { wrapper, family: 'mpich', title: `MPICH ${version}`.trim(), includeFolders, linkFlags };
}

/** Debian builds one ScaLAPACK for each MPI. */
export function scalapackLibraries(
  mpi: Pick<Mpi, 'linkFlags'> | undefined,
  { libraryFolders }: Compiler,
  files: Files,
): string[] {
  const own = `scalapack-${mpi?.linkFlags.includes('-lmpi_mpifh') ? 'openmpi' : 'mpich'}`;
  return [
    libraryFolders.some((folder) => files.isFile(path.join(folder, `lib${own}.so`))) ? own : 'scalapack',
    'lapack',
    'blas',
  ];
}
