import path from 'node:path';
import type { OwnOutput } from '../../own-build/outputs.ts';
import { abiOf, isMpiLibrary } from '../../packaging/mpi-runtime.ts';
import type { Context } from '../../support/context.ts';
import { remove, writeWithFolders } from '../../support/files.ts';
import { quoteWords } from '../../support/shell-words.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { besideWrapper, type Mpi, probeMpi } from '../../toolchain/mpi.ts';
import type { Workspace } from '../workspace.ts';

const COMMANDS = ['mpifort', 'mpif90', 'mpif77', 'mpicc', 'mpicxx', 'mpiexec', 'mpirun'];

function choiceOf({ settings: { mpi } }: Workspace): string | undefined {
  return /^(auto|on|true|off|false)$/i.test(mpi) ? undefined : mpi;
}

/** Gives the chosen MPI's commands their usual names in `folder`, where a build finds them first. Returns the folders for the path. */
export async function chosenMpiWrappers(
  folder: string,
  workspace: Workspace,
  compiler: Compiler,
  context: Context,
): Promise<string[]> {
  const choice = choiceOf(workspace);
  if (!choice) return [];
  const { wrapper } = await probeMpi(choice, compiler.path, context);
  remove(folder);
  for (const name of COMMANDS) {
    const real = besideWrapper(wrapper, name, context.files);
    // Open MPI's commands know themselves by their names, so a link would not do.
    if (real) writeWithFolders(path.join(folder, name), `#!/bin/sh\nexec ${quoteWords([real])} "$@"\n`, 0o777);
  }
  return [folder];
}

/** The installed MPI that the outputs were linked with. */
export async function mpiOfOutputs(
  outputs: OwnOutput[],
  workspace: Workspace,
  compiler: Compiler,
  context: Context,
): Promise<Mpi | undefined> {
  const libraries = outputs.flatMap(({ product }) => product?.needs.filter(isMpiLibrary) ?? []);
  return libraries.length > 0 ? probeMpi(choiceOf(workspace) ?? abiOf(libraries), compiler.path, context) : undefined;
}
