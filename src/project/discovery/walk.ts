import path from 'node:path';
import { type Context, report } from '../../support/context.ts';
import { warningAt } from '../../support/diagnostic.ts';
import { errorCode } from '../../support/errors.ts';
import type { Dirent, Stats } from '../../support/file-system.ts';
import { addGitignore, askGit, type IgnoreRules, NOTHING_IGNORED } from './ignored.ts';
import { OUTPUT_FOLDER } from '../model.ts';

const NEVER_SOURCE = [OUTPUT_FOLDER, 'CMakeFiles', 'node_modules', '__MACOSX'];

/** The files below `root`, sorted and relative, without hidden ones, build output and what git ignores. */
export async function walkProject(root: string, context: Context, obeyGit = true): Promise<string[]> {
  const files: string[] = [];
  const seen = new Set<string>();
  // Links are followed last, so that a file with two paths keeps its real one.
  const links: { file: string; rules: IgnoreRules }[] = [];

  const visit = async (file: string, kind: Dirent | Stats, real: string, rules: IgnoreRules): Promise<void> => {
    if (seen.has(real) || rules.isIgnored(kind.isDirectory() ? `${file}/` : file)) return;
    seen.add(real);
    if (kind.isFile()) files.push(path.relative(root, file));
    if (!kind.isDirectory()) return;

    const entries = readFolder(file, root, context);
    const names = entries.map(({ name }) => name);
    if (file !== root && isBuildOutput(names)) return;
    const outer = obeyGit && (file === root || names.includes('.git')) ? await askGit(file, context) : rules;
    const inner = obeyGit && names.includes('.gitignore') ? await addGitignore(file, outer, context.files) : outer;
    for (const entry of entries) {
      if (entry.name.startsWith('.') || NEVER_SOURCE.includes(entry.name)) continue;
      if (entry.isSymbolicLink()) links.push({ file: path.join(file, entry.name), rules: inner });
      else await visit(path.join(file, entry.name), entry, path.join(real, entry.name), inner);
    }
  };

  const realRoot = context.files.realPath(root);
  await visit(root, context.files.stat(root)!, realRoot, NOTHING_IGNORED);
  for (const { file, rules } of links) {
    const stats = context.files.stat(file);
    const real = stats && context.files.realPath(file);
    // A link to a folder above the project would bring in all of the project's neighbours.
    if (real && !realRoot.startsWith(path.join(real, '/'))) await visit(file, stats, real, rules);
  }
  return files.sort();
}

function readFolder(folder: string, root: string, context: Context): Dirent[] {
  try {
    return context.files.list(folder).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    if (errorCode(error) !== 'EACCES' || folder === root) throw error;
    report(context, [
      warningAt({ file: path.relative(root, folder) }, 'This folder cannot be read, so it is left out.'),
    ]);
    return [];
  }
}

/** Build folders are known by what their tools leave in them, since a source folder may be called "build" too. */
function isBuildOutput(names: string[]): boolean {
  return (
    (names.includes('CMakeCache.txt') && !names.includes('CMakeLists.txt')) ||
    names.some((name) => ['meson-private', 'CACHEDIR.TAG', 'pyvenv.cfg', 'conda-meta'].includes(name)) ||
    names.some((name) => /^[\w.+-]+_[0-9A-F]{16}$/.test(name)) ||
    (names.includes('cache.toml') && names.includes('dependencies'))
  );
}
