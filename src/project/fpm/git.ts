import path from 'node:path';
import { type Context, note } from '../../support/context.ts';
import type { Place } from '../../support/diagnostic.ts';
import { sha256 } from '../../support/digest.ts';
import { BuildError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import { withFolderLock } from '../../support/lock.ts';
import { runTool, type ToolResult } from '../../toolchain/process.ts';
import { LOCK_FILE } from './lock-file.ts';

export interface Checkout {
  name: string;
  url: string;
  /** HEAD, a full name such as refs/tags/v1, or a commit. */
  ref: string;
  /** From the lock file. */
  pinned?: string;
  /** Where to put the files. */
  folder: string;
  gitFolder: string;
  place: Place;
}

/** Links are written as plain files, so that a dependency cannot reach outside its folder through one. */
const SETTINGS = [
  'core.symlinks=false',
  'core.autocrlf=false',
  'core.hooksPath=/dev/null',
  'protocol.ext.allow=never',
  'gc.auto=0',
];

/** Puts a commit's files in a folder, and returns the commit. It uses the network only for one that is not in the cache. */
export async function checkOut(request: Checkout, context: Context): Promise<string> {
  const { name, url, ref, pinned, folder, gitFolder, place } = request;
  const { files } = context;
  const stamp = `${folder}.commit`;
  if (pinned && files.readIfPresent(stamp)?.toString() === stampOf(pinned, folder, files)) return pinned;

  const mirror = path.join(gitFolder, sha256(url));
  const shown = url.replace(/(?<=:\/\/)[^/]*@/, '');
  // A hook or an outer git command may have set variables that point at the user's own repository.
  const outer = Object.keys(context.env).filter((key) =>
    /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR)$/.test(key),
  );
  const env = { ...Object.fromEntries(outer.map((key) => [key, undefined])), GIT_TERMINAL_PROMPT: '0' };
  const git = (...args: string[]): Promise<ToolResult> =>
    runTool(['git', ...SETTINGS.flatMap((each) => ['-c', each]), `--git-dir=${mirror}`, ...args], context, { env });
  const must = async (doing: string, ...args: string[]): Promise<void> => {
    const { ok, stderr } = await git(...args);
    if (!ok)
      throw new BuildError(
        `Could not ${doing} "${name}" from ${shown}: ${stderr.replaceAll(url, shown).trim()}\nTo use a local copy, give --override ${name}=FOLDER.`,
        place,
      );
  };
  const find = async (revision: string): Promise<string> =>
    (await git('rev-parse', '--quiet', '--verify', `${revision}^{commit}`)).stdout.toString().trim();

  files.makeFolder(mirror);
  return withFolderLock(mirror, context, async () => {
    await must('store', 'init', '--quiet', '--bare', '--template=');
    const wanted = pinned ?? (ref === 'HEAD' ? 'refs/default' : ref);
    const isCommit = !wanted.startsWith('refs/');
    let commit = isCommit && (await find(wanted));
    if (!commit) {
      note(context, `Fetching "${name}" from ${shown}.`);
      const refs = [
        '+refs/heads/*:refs/heads/*',
        '+refs/tags/*:refs/tags/*',
        ...(ref === 'HEAD' ? ['+HEAD:refs/default'] : []),
      ];
      await must('fetch', 'fetch', '--quiet', '--prune', '--update-head-ok', '--', url, ...refs);
      // A commit that no branch holds any more may still be served by its name.
      if (isCommit && !(await find(wanted))) await git('fetch', '--quiet', '--', url, wanted);
      // fpm hands the name to git, which takes a tag for a branch and a branch for a tag.
      const other = wanted.replace(/^refs\/(tags|heads)/, (_, kind) => (kind === 'tags' ? 'refs/heads' : 'refs/tags'));
      commit = (await find(wanted)) || (await find(other));
    }
    if (!commit) {
      const fix = pinned ? `Delete its table in ${LOCK_FILE} to take the current one.` : 'Check the name.';
      throw new BuildError(
        `${shown} has no ${wanted.replace(/^refs\/\w+\//, '')}, which "${name}" asks for. ${fix}`,
        place,
      );
    }
    for (const stale of [stamp, folder, path.join(mirror, 'index')]) files.remove(stale);
    files.makeFolder(folder);
    await must('check out', `--work-tree=${folder}`, 'read-tree', '--reset', '-u', commit);
    files.writeAtomically(stamp, stampOf(commit, folder, files));
    return commit;
  });
}

/** It changes with any edit in the folder, so that what is built is what the lock file says. */
function stampOf(commit: string, folder: string, files: Files): string {
  const names = files.listFiles(folder);
  return `${commit} ${sha256(names.map((file) => `${file} ${files.stat(path.join(folder, file))?.ctimeMs}`).join('\n'))}`;
}
