import path from 'node:path';
import { projectFolder } from '../../pipeline/workspace.ts';
import { OUTPUT_FOLDER } from '../../project/model.ts';
import { isFolder, remove } from '../../support/files.ts';
import { withFolderLock } from '../../support/lock.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';

/** It reads no settings, so it works in a project whose settings are broken. */
export async function cleanCommand({ location }: Invocation, session: Session): Promise<number> {
  const root = projectFolder(location, session.context.files);
  const output = path.join(root, OUTPUT_FOLDER);
  const removed = isFolder(output);
  if (removed) await withFolderLock(root, session.context, () => Promise.resolve(remove(output)));
  session.answer(
    { ok: true, removed },
    removed ? `Removed ${output}. The cache is kept.\n` : 'There is nothing to remove.\n',
  );
  return 0;
}
