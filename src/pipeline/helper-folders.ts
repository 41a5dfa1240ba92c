import { cacheFolderFor } from '../engine/cache-folder.ts';
import type { Context } from '../support/context.ts';
import type { HelperFolders } from '../toolchain/helper-programs.ts';
import { workFolder, type Workspace } from './workspace.ts';

/** The output folder can run programs, as the tests do, where /tmp may not. */
export function helperFolders(workspace: Workspace, { env }: Context): HelperFolders {
  return { kept: cacheFolderFor(env, workspace.output).toolchains, scratch: workFolder(workspace) };
}
