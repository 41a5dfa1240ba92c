import type { Binding } from '../../unified/elf/rebind.ts';
import type { VersionedImport } from '../../unified/elf/symbol-versions.ts';
import { compareVersions, glibcNeededBy } from '../glibc.ts';

/** That of RHEL 8. */
export const OLDEST_GLIBC = '2.28';

/** Routines that got a new version when they moved into libc, with the libraries that they came from. */
const MOVED: [names: RegExp, library: string][] = [
  [/^_*pthread_|^(sem|thrd|mtx|cnd|tss)_|^call_once$/, 'libpthread.so.0'],
  [/^dl(m?open|close|v?sym|error|addr1?|info)$/, 'libdl.so.2'],
  [/^_*(aio|lio|mq|timer|shm)_/, 'librt.so.1'],
  [/^(openpty|forkpty|login(_tty)?|logout|logwtmp)$/, 'libutil.so.1'],
  [/^(getaddrinfo_a|gai_\w+)$/, 'libanl.so.1'],
  [/^_*(dn|ns_name|res)_/, 'libresolv.so.2'],
];
/** In libm a new version only leaves out an old way to report errors, but these changed their arguments. */
const CHANGED_MATHS = /^(totalorder|u?fromfp)/;

export function isTooNew(version: string, oldest = OLDEST_GLIBC): boolean {
  return compareVersions(glibcNeededBy([version]) ?? oldest, oldest) > 0;
}

/**
 * The same routine as the oldest glibc has it, if it does. `versionsOf` gives those that this machine's library has of a name,
 * since glibc keeps every version that it ever had.
 */
export function oldHomeOf(
  { name, library }: VersionedImport,
  versionsOf: (name: string) => string[],
): Binding | undefined {
  const home =
    library === 'libm.so.6' && !CHANGED_MATHS.test(name)
      ? library
      : library === 'libc.so.6' && MOVED.find(([names]) => names.test(name))?.[1];
  // The resolver's routines used to have two underscores.
  for (const old of home ? [name, ...(home.startsWith('libresolv') ? [`__${name}`] : [])] : []) {
    const usable = versionsOf(old).filter((each) => /^GLIBC_\d/.test(each) && !isTooNew(each));
    const version = usable.sort(compareVersions).at(-1);
    if (version) return { name: old, from: { library: home as string, version } };
  }
  return undefined;
}
