import path from 'node:path';
import { BuildError } from '../support/errors.ts';
import type { Binary, LibrarySearch } from './library-search.ts';

/** These must match the loader and the name services of the machine that runs the program. */
export function isGlibc(name: string): boolean {
  return /^(ld-linux[\w-]*|lib(c|m|mvec|dl|rt|pthread|util|resolv|anl|BrokenLocale|thread_db|nss_\w+))\.so\.\d+$|^libnsl\.so\.1$/.test(
    name,
  );
}

/** The libraries that `roots` need, directly or not, by the name that they are asked for. */
export function libraryClosure(
  roots: Binary[],
  search: LibrarySearch,
  isLeftOut: (name: string) => boolean,
): Map<string, Binary> {
  const libraries = new Map<string, Binary>();
  const users = [...roots];
  for (const user of users) {
    for (const name of user.info.needed) {
      if (isLeftOut(name) || libraries.has(name)) continue;
      const library = search.find(name, user);
      if (!library) {
        throw new BuildError(
          `${path.basename(user.file)} needs ${name}, which was not found. Install it, or add its folder to LD_LIBRARY_PATH.`,
        );
      }
      libraries.set(name, library);
      users.push(library);
    }
  }
  return libraries;
}
