import path from 'node:path';
import { cacheFolderFor } from '../../engine/cache-folder.ts';
import type { EngineSetup } from '../../engine/engine.ts';
import { History } from '../../engine/history.ts';
import type { OutsideFiles } from '../../engine/outside-files.ts';
import { recordGrowth } from '../../engine/prune.ts';
import { Recent } from '../../engine/recent.ts';
import type { RemoteCache } from '../../engine/remote-cache.ts';
import { Store } from '../../engine/store.ts';
import { type Context, report } from '../../support/context.ts';
import { usableCores } from '../../support/cores.ts';
import { warningAt } from '../../support/diagnostic.ts';
import { sha256 } from '../../support/digest.ts';
import { errorMessage } from '../../support/errors.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import type { Settings } from '../settings.ts';
import { historyFile, profileFolder, workFolder, type Workspace } from '../workspace.ts';

export interface BuildCache {
  setup: Omit<EngineSetup, 'report' | 'distrustCache'> & { history: History };
  /** `isComplete` says that every step of the project was looked up. */
  close: (isComplete: boolean) => Promise<void>;
}

export interface CacheRequest {
  /** The project's. */
  name: string;
  compiler: Compiler;
  outsideFiles: OutsideFiles;
  cacheToken?: string;
  scratch?: string;
}

/** Opens the local and the remote cache for one build. */
export async function openBuildCache(
  workspace: Workspace,
  { name, compiler, outsideFiles, cacheToken, scratch = workFolder(workspace) }: CacheRequest,
  context: Context,
): Promise<BuildCache> {
  const { settings } = workspace;
  const cache = cacheFolderFor(context.env, workspace.output);
  // Another checkout of the project shares it.
  const recent = new Recent(
    path.join(cache.recent, sha256(`${name} ${path.basename(profileFolder(workspace))}`)),
    context.files,
  );
  const store = new Store(cache, path.join(scratch, 'spill'), context, recent);
  const history = new History(historyFile(workspace), context.files);
  const remote = await connectRemoteCache(settings, cacheToken, store, context);
  const setup = {
    store,
    remote,
    outsideFiles,
    tools: [compiler.path, compiler.gcc.path, compiler.programs.fortran!],
    history,
    loadTasks: async () => (await import('../../plan/tasks.ts')).TASKS,
    workFolder: scratch,
    jobs: settings.jobs ?? usableCores(),
  };
  const close = async (isComplete: boolean): Promise<void> => {
    await remote?.close();
    try {
      history.save(isComplete);
      outsideFiles.save();
      if (isComplete) recent.save();
      recordGrowth(cache, store.bytesAdded, settings['cache-size'], context.files);
    } catch (error) {
      context.observer?.giveUp();
      report(context, [warningAt(undefined, `The cache's records could not be updated: ${errorMessage(error)}.`)]);
    }
  };
  return { setup, close };
}

async function connectRemoteCache(
  settings: Settings,
  token: string | undefined,
  store: Store,
  context: Context,
): Promise<RemoteCache | undefined> {
  const { 'remote-cache': url, 'remote-cache-read-only': readOnly, 'remote-cache-timeout': timeoutSeconds } = settings;
  if (!url) return undefined;
  context.observer?.giveUp();
  const remote = await import('../../engine/remote-cache.ts');
  return new remote.RemoteCache({ url, token, readOnly, timeoutSeconds }, await import('undici'), store, context);
}
