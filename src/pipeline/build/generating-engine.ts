import path from 'node:path';
import { cacheFolderFor } from '../../engine/cache-folder.ts';
import { Engine } from '../../engine/engine.ts';
import type { OutsideFiles } from '../../engine/outside-files.ts';
import { recordGrowth } from '../../engine/prune.ts';
import { Store } from '../../engine/store.ts';
import type { Context } from '../../support/context.ts';
import { usableCores } from '../../support/cores.ts';
import { createOutputFolder, workFolder, type Workspace } from '../workspace.ts';
import { reportOutcome } from './step-reports.ts';

/** Lends `work` an engine for the steps that make sources, which run before the project can be read. */
export async function withGeneratingEngine<T>(
  workspace: Workspace,
  outsideFiles: OutsideFiles,
  context: Context,
  work: (engine: Engine) => Promise<T>,
): Promise<T> {
  const { settings } = workspace;
  createOutputFolder(workspace, context.files);
  const cache = cacheFolderFor(context.env, workspace.output);
  const store = new Store(cache, path.join(workFolder(workspace), 'step-spill'), context);
  const engine = new Engine(
    {
      store,
      outsideFiles,
      loadTasks: () => Promise.resolve({}),
      workFolder: path.join(workFolder(workspace), 'steps'),
      jobs: settings.jobs ?? usableCores(),
      // Every output is read at once, so checking it first costs little.
      distrustCache: true,
      report: (step, outcome) => reportOutcome(step, outcome, context),
    },
    context,
  );
  const result = await work(engine);
  recordGrowth(cache, store.bytesAdded, settings['cache-size'], context.files);
  return result;
}
