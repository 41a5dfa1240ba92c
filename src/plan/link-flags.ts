import path from 'node:path';
import type { Linking } from '../project/model.ts';
import { unique } from '../support/collections.ts';

// libgfortran refers to these weakly, so a static link leaves them out, and the program calls address 0 once it has threads.
const THREAD_FUNCTIONS = [
  ...[
    'create',
    'join',
    'detach',
    'cancel',
    'self',
    'equal',
    'once',
    'key_create',
    'key_delete',
    'getspecific',
    'setspecific',
  ],
  ...['init', 'destroy', 'lock', 'trylock', 'unlock'].map((action) => `mutex_${action}`),
  ...['init', 'destroy', 'wait', 'signal', 'broadcast'].map((action) => `cond_${action}`),
  ...['init', 'destroy', 'rdlock', 'tryrdlock', 'wrlock', 'trywrlock', 'unlock'].map((action) => `rwlock_${action}`),
];

export const STATIC_FLAGS = [
  '-static',
  '-pthread',
  `-Wl,${THREAD_FUNCTIONS.map((name) => `-u,pthread_${name}`).join()}`,
];

/** With these, GCC links a constructor that sets the floating-point mode of the whole process. */
const SETS_MODE = /^(-[f-](fast-math|unsafe-math-optimizations)|-mpc(32|64|80)|-mdaz-ftz)$/;

/** The words of a link, without those by which a shared library would change its host's arithmetic. Its own code is the same. */
export function sparingHost(words: string[]): string[] {
  if (!words.includes('-shared')) return words;
  return words
    .filter((word) => !SETS_MODE.test(word))
    .map((word) => (/^(-O|--optimize=)fast$/.test(word) ? '-O3' : word));
}

/** What the linker itself is told, however the flags pass it on. */
export function linkerWords(flags: string[]): string[] {
  return flags.flatMap((flag) =>
    flag.startsWith('-Wl,') ? flag.split(',').slice(1) : flag === '-Xlinker' ? [] : flag,
  );
}

/** From an output in fortran-out/<profile>/<kind>/ to the project's folder. */
const TO_ROOT = '$ORIGIN/../../..';

/**
 * The flags for a user's libraries. Run paths let the build's own outputs start, and packaging replaces them. They never hold
 * the project's own path, so that the same sources give the same bytes in any folder.
 */
export function libraryFlags({ flags, paths, libraries }: Linking, root: string, isStatic: boolean): string[] {
  const isShared = (library: string): boolean => /\/.*\.so(\.\d+)*$/.test(library);
  const folders = unique([...paths, ...libraries.filter(isShared).map((file) => path.dirname(file))]);
  const runPaths = isStatic ? [] : folders.map((folder) => (path.isAbsolute(folder) ? folder : `${TO_ROOT}/${folder}`));
  // Named by its path, a shared library with no soname would be looked for at that path for ever.
  const flagFor = (library: string): string =>
    isShared(library)
      ? `-l:${path.basename(library)}`
      : library.includes('/')
        ? path.resolve(root, library)
        : `-l${library}`;
  return [
    ...folders.map((folder) => `-L${path.resolve(root, folder)}`),
    ...runPaths.flatMap((folder) => ['-Xlinker', `-rpath=${folder}`]),
    ...flags,
    ...libraries.map(flagFor),
  ];
}
