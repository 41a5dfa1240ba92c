import path from 'node:path';
import type { Context } from '../support/context.ts';
import { findLauncher } from '../testing/launcher.ts';
import { checkWorld, type World } from '../testing/world-check.ts';
import { buildCpuProbe } from '../toolchain/cpu-probe.ts';
import type { Built } from './build/build.ts';
import { helperFolders } from './helper-folders.ts';
import { workFolder, type Workspace } from './workspace.ts';

/** Finds the launcher, and proves that it starts worlds of these sizes. */
export async function openWorld(
  workspace: Workspace,
  { setting }: Built,
  sizes: number[],
  needsMpi: boolean,
  context: Context,
): Promise<World> {
  const { settings } = workspace;
  const launcher = await findLauncher(settings, setting.mpi, context);
  const folder = path.join(workFolder(workspace), 'world');
  return checkWorld(
    {
      launcher,
      mpi: needsMpi ? setting.mpi : undefined,
      compiler: setting.compiler,
      cpuProbe: await buildCpuProbe(helperFolders(workspace, context), context),
      sizes,
      folder,
      timeoutSeconds: settings.timeout,
    },
    context,
  );
}
