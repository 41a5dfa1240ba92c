import path from 'node:path';
import { type Context, note, report } from '../../support/context.ts';
import { type Place, warningAt } from '../../support/diagnostic.ts';
import { sha256 } from '../../support/digest.ts';
import { BuildError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import { withFolderLock } from '../../support/lock.ts';
import { runTool, type ToolResult } from '../../toolchain/process.ts';
import { languageOf } from '../../fortran/languages.ts';
import { copyLinkTargets, submoduleUrl } from './git-links.ts';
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

interface Tree {
  commit: string;
  links: string[];
  submodules: { path: string; commit: string; url?: string }[];
}

const DEEPEST_SUBMODULE = 8;

/** Links are written as plain files, and then made copies, so that a dependency cannot reach outside its folder through one. */
const SETTINGS = [
  'core.symlinks=false',
  'core.autocrlf=false',
  'core.hooksPath=/dev/null',
  'protocol.ext.allow=never',
  'gc.auto=0',
];

/** Puts a commit's files in a folder, and returns the commit. It uses the network only for one that is not in the cache. */
export async function checkOut(request: Checkout, context: Context): Promise<string> {
  const { pinned, folder } = request;
  const { files } = context;
  const stamp = `${folder}.commit`;
  if (pinned && files.readIfPresent(stamp)?.toString() === stampOf(pinned, folder, files)) return pinned;

  files.remove(stamp);
  const { commit, isWhole } = await checkOutWhole(request, 0, context);
  if (isWhole) files.writeAtomically(stamp, stampOf(commit, folder, files));
  return commit;
}

/** With its submodules. One that cannot be fetched may hold only documents, so that is a warning, and the next build tries again. */
async function checkOutWhole(
  request: Checkout,
  depth: number,
  context: Context,
): Promise<{ commit: string; isWhole: boolean }> {
  const { name, folder, place } = request;
  const { commit, links, submodules } = await writeTree(request, context);
  const warn = (message: string): void => report(context, [warningAt(place, message)]);
  let isWhole = true;
  for (const { path: inner, commit: ref, url: written = '' } of submodules) {
    const url = depth < DEEPEST_SUBMODULE ? submoduleUrl(written, request.url) : undefined;
    try {
      if (!url) throw new BuildError(`"${written}" is no place that a submodule may come from.`);
      const own = {
        ...request,
        name: `${name}/${inner}`,
        url,
        ref,
        pinned: undefined,
        folder: path.join(folder, inner),
      };
      isWhole = (await checkOutWhole(own, depth + 1, context)).isWhole && isWhole;
    } catch (error) {
      if (!(error instanceof BuildError)) throw error;
      warn(`The submodule ${inner} of "${name}" is left out. ${error.message.split('\n')[0]}`);
      isWhole = false;
    }
  }
  for (const link of copyLinkTargets(folder, links, context.files).filter(languageOf))
    warn(`${link} of "${name}" is left out, because it is a link that does not lead to a file of that dependency.`);
  return { commit, isWhole };
}

async function writeTree(
  { name, url, ref, pinned, folder, gitFolder, place }: Checkout,
  context: Context,
): Promise<Tree> {
  const { files } = context;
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
    for (const stale of [folder, path.join(mirror, 'index')]) files.remove(stale);
    files.makeFolder(folder);
    await must('check out', `--work-tree=${folder}`, 'read-tree', '--reset', '-u', commit);
    const modules = await git('config', '-z', '--blob', `${commit}:.gitmodules`, '--list');
    return describeTree(
      commit,
      (await git('ls-tree', '-r', '-z', commit)).stdout.toString(),
      modules.stdout.toString(),
    );
  });
}

function describeTree(commit: string, listing: string, modules: string): Tree {
  const entries = listing.split('\0').map((entry) => /^(\d+) \w+ (\w+)\t(.*)$/s.exec(entry) ?? []);
  const settings = new Map(modules.split('\0').map((entry) => entry.split(/\n(.*)/s) as [string, string]));
  const urlOf = (folder: string): string | undefined =>
    settings.get(
      [...settings].find(([key, value]) => key.endsWith('.path') && value === folder)?.[0].replace(/path$/, 'url') ??
        '',
    );
  return {
    commit,
    links: entries.flatMap(([, mode, , file]) => (mode === '120000' ? file! : [])),
    submodules: entries.flatMap(([, mode, id, file]) =>
      mode === '160000' ? { path: file!, commit: id!, url: urlOf(file!) } : [],
    ),
  };
}

/** It changes with any edit in the folder, so that what is built is what the lock file says. */
function stampOf(commit: string, folder: string, files: Files): string {
  const names = files.listFiles(folder);
  return `${commit} whole ${sha256(names.map((file) => `${file} ${files.stat(path.join(folder, file))?.ctimeMs}`).join('\n'))}`;
}
