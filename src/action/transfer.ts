// One call of @actions/cache. It runs as a process of its own because a call that hangs cannot be aborted.
import { restoreCache, saveCache } from '@actions/cache';

const [direction, folder = '', key = '', ...fallbacks] = process.argv.slice(2);
const answer =
  direction === 'restore'
    ? await restoreCache([folder], key, fallbacks)
    : (await saveCache([folder], key)) !== -1 && key;
process.stdout.write(`\nkey=${answer || ''}\n`);
