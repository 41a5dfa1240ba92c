import path from 'node:path';
import type { Files } from '../../support/file-system.ts';
import { isInside } from '../../support/files.ts';

const MOST_COPIES = 10_000;

/**
 * git has written each of `links` as a file that holds its target. This puts a copy of the target in its place, so that no link
 * can lead out of `folder`. Returns the links that would have, or that lead nowhere. Those are removed.
 */
export function copyLinkTargets(folder: string, links: string[], files: Files): string[] {
  const waiting = new Map(
    links
      .map((link) => path.join(folder, link))
      .map((link) => [link, path.resolve(path.dirname(link), files.read(link).toString())]),
  );
  for (const link of waiting.keys()) files.remove(link);
  // A target that is a link itself, or holds one, must wait for that.
  const isReady = ([, target]: [string, string]): boolean =>
    isInside(folder, target) &&
    files.exists(target) &&
    ![...waiting.keys()].some((other) => isInside(target, other) && isInside(folder, waiting.get(other)!));
  let copies = 0;
  for (let next; copies < MOST_COPIES && (next = [...waiting].find(isReady));) {
    const [link, target] = next;
    waiting.delete(link);
    for (const name of files.isFolder(target) ? files.listFiles(target) : ['']) {
      files.write(path.join(link, name), files.read(path.join(target, name)));
      copies++;
    }
  }
  return [...waiting.keys()].map((link) => path.relative(folder, link));
}

/** Where a submodule comes from. Undefined if a repository on a server names a folder of this machine, or a helper of git. */
export function submoduleUrl(written: string, parent: string): string | undefined {
  const isRemote = (url: string): boolean => /^(https?|ssh|git):\/\/\w|^\w[\w.-]*@\w[\w.-]*:/.test(url);
  if (!/^\.\.?\//.test(written))
    return isRemote(written) || (!isRemote(parent) && /^(file:\/\/)?\//.test(written)) ? written : undefined;
  const [, server = '', place = ''] = /^(\w+:\/\/[^/]*|[^/]+:)?(.*)$/s.exec(parent)!;
  return server + path.posix.join(place, written);
}
