import { cacheFolderFor } from '../../engine/cache-folder.ts';
import { clearCache, measureCache, pruneCache } from '../../engine/prune.ts';
import { parseNamed } from '../../pipeline/settings.ts';
import { openWorkspace } from '../../pipeline/workspace.ts';
import { oneOf } from '../../support/fields.ts';
import { count, formatBytes } from '../../support/wording.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';

export async function cacheCommand(
  { location, settings, operand = 'info' }: Invocation,
  session: Session,
): Promise<number> {
  const action = parseNamed(oneOf('info', 'prune', 'clear'), operand, 'The action');
  const workspace = await openWorkspace(location, settings, session.context.files);
  const limit = workspace.settings['cache-size'];
  const cache = cacheFolderFor(session.context.env, workspace.output);
  if (action === 'prune') pruneCache(cache, limit, session.context.files);
  if (action === 'clear') clearCache(cache, session.context.files);

  const { entries, bytes } = measureCache(cache, session.context.files);
  const text = `${cache.root}: ${count(entries, 'entry', 'entries')}, ${formatBytes(bytes)} of at most ${formatBytes(limit)}\n`;
  session.answer({ ok: true, folder: cache.root, entries, bytes, limit }, text);
  return 0;
}
