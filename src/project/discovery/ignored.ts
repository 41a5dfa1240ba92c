import path from 'node:path';
import type { Context } from '../../support/context.ts';
import type { Files } from '../../support/file-system.ts';
import { normalizeText } from '../../support/text.ts';
import { findExecutable, runTool } from '../../toolchain/process.ts';

/** Takes an absolute path, which ends in a slash for a folder. */
export type IsIgnored = (file: string) => boolean;

export interface IgnoreRules {
  isIgnored: IsIgnored;
  /** Whether git gave the answers, so that .gitignore files need not be read. */
  fromGit: boolean;
}

export const NOTHING_IGNORED: IgnoreRules = { isIgnored: () => false, fromGit: false };

/** Only git knows about tracked files that match a pattern, and about the user's global patterns. */
export async function askGit(folder: string, context: Context): Promise<IgnoreRules> {
  const git = isInRepository(folder, context.files) && findExecutable('git', context);
  if (!git) return NOTHING_IGNORED;
  const list = ['ls-files', '-z', '--others', '--ignored', '--exclude-standard', '--directory'];
  const { ok, stdout } = await runTool([git, '-c', 'core.fsmonitor=false', ...list], context, {
    cwd: folder,
    isQuestion: true,
  });
  const entries = stdout.toString().split('\0').filter(Boolean);
  // A project inside an ignored folder is not part of that repository.
  if (!ok || entries.some((entry) => /^\.\.?\//.test(entry))) return NOTHING_IGNORED;
  const ignored = new Set(entries.map((entry) => path.join(folder, entry)));
  return { isIgnored: (file) => ignored.has(file) || ignored.has(file.replace(/\/$/, '')), fromGit: true };
}

/** An exported copy of a project has its .gitignore files but no repository, and should build the same. */
export async function addGitignore(folder: string, outer: IgnoreRules, files: Files): Promise<IgnoreRules> {
  const bytes = outer.fromGit ? undefined : files.readIfPresent(path.join(folder, '.gitignore'));
  if (!bytes) return outer;
  const { default: ignore } = await import('ignore');
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(normalizeText(bytes).toString());
  const isIgnored: IsIgnored = (file) => {
    const { ignored, unignored } = patterns.test(file.slice(folder.length + 1));
    return ignored || (!unignored && outer.isIgnored(file));
  };
  return { isIgnored, fromGit: false };
}

export function isInRepository(folder: string, files: Files): boolean {
  if (files.stat(path.join(folder, '.git'))) return true;
  return folder !== '/' && isInRepository(path.dirname(folder), files);
}
