import path from 'node:path';

export function isRetired(file: string): boolean {
  return /(^|\/)(deprecated|obsolete|attic)\//i.test(file);
}

/**
 * Of several files that offer the same thing, those with the best claim to be meant by `user`: outside a folder such
 * as "deprecated", then beside it, then sharing the most folders with it. More than one means that nothing decides.
 */
export function nearestTo<T>(user: string, candidates: readonly T[], pathOf: (candidate: T) => string): T[] {
  const folders = path.dirname(user).split('/');
  const sharedFolders = (file: string): number =>
    [...path.dirname(file).split('/'), undefined].findIndex(
      (folder, depth) => folder === undefined || folder !== folders[depth],
    );

  const current = preferring(candidates, (each) => isRetired(pathOf(each)) === isRetired(user));
  const beside = preferring(current, (each) => path.dirname(pathOf(each)) === path.dirname(user));
  const most = Math.max(...beside.map((each) => sharedFolders(pathOf(each))));
  return beside.filter((each) => sharedFolders(pathOf(each)) === most);
}

/** The candidates that pass the test, or all of them if none does. */
export function preferring<T>(candidates: readonly T[], test: (candidate: T) => boolean): T[] {
  const preferred = candidates.filter(test);
  return preferred.length > 0 ? preferred : [...candidates];
}
