import path from 'node:path';
import { isLibrary, type BuiltProduct } from '../../plan/products.ts';
import type { Context } from '../../support/context.ts';
import { usableCores } from '../../support/cores.ts';
import { UsageError } from '../../support/errors.ts';
import { didYouMean, listOf } from '../../support/wording.ts';
import type { LaunchRequest } from '../../testing/launch.ts';
import type { Built } from '../build/build.ts';
import { stateFolder, type Workspace } from '../workspace.ts';
import { openWorld } from '../world.ts';

export interface RunRequest {
  program?: string;
  args: string[];
  cwd: string;
}

const DEFAULT_RANKS = 2;

/** Works out how to start a program. It is started later, outside the lock, since it may run for days. */
export async function planLaunch(
  workspace: Workspace,
  built: Built,
  request: RunRequest,
  context: Context,
): Promise<LaunchRequest> {
  const { settings, given } = workspace;
  const { name, path: file, parallelism } = chooseProgram(built.products, request.program);
  for (const key of ['ranks', 'threads'] as const) {
    if ((given[key]?.length ?? 1) > 1) throw new UsageError(`"run" takes one number for --${key}.`);
  }
  if (!parallelism.startsMpi && (given.ranks?.[0] ?? 1) > 1)
    throw new UsageError(`"${name}" does not start MPI, so it cannot have --ranks.`);

  const ranks = parallelism.startsMpi ? (settings.ranks?.[0] ?? DEFAULT_RANKS) : 1;
  const world =
    parallelism.startsMpi || given.launcher
      ? await openWorld(workspace, built, [ranks], parallelism.startsMpi, context)
      : undefined;
  // Left to itself, each rank would start a thread for every core.
  const threads =
    given.threads?.[0] ??
    (ranks > 1 && !context.env.OMP_NUM_THREADS ? Math.max(1, Math.floor(usableCores() / ranks)) : undefined);
  return {
    argv: [path.join(built.folder, file), ...request.args],
    cwd: request.cwd,
    variables: Object.fromEntries(
      Object.entries(context.env).filter(
        (entry): entry is [string, string] =>
          /^(FORTRAN_TP|OMP_)\w*$/.test(entry[0]) && !(threads && entry[0] === 'OMP_NUM_THREADS'),
      ),
    ),
    ranks,
    threads,
    stackBytes: settings['stack-size'],
    launcher: world?.launcher,
    script: path.join(stateFolder(workspace), `run-${process.pid}.sh`),
  };
}

function chooseProgram(products: BuiltProduct[], name: string | undefined): BuiltProduct {
  const programs = products.filter(({ kind }) => kind === 'program');
  const runnable = [...programs, ...products.filter((product) => !isLibrary(product) && product.kind !== 'program')];
  const chosen =
    name === undefined
      ? programs.length === 1
        ? programs[0]
        : undefined
      : runnable.find((each) => each.name === name);
  if (chosen) return chosen;

  const names = runnable.map((each) => each.name);
  if (names.length === 0) throw new UsageError('This project has no program to run.');
  const problem =
    name === undefined ? 'Name the program to run.' : `There is no program "${name}".${didYouMean(name, names)}`;
  throw new UsageError(`${problem} The project has ${listOf(names)}.`);
}
