import path from 'node:path';
import { BuildError } from '../support/errors.ts';
import type { Binary, LibrarySearch } from './library-search.ts';

/** The libraries that `roots` need, directly or not, by the name that they will be asked for. */
export function libraryClosure(
  roots: Binary[],
  search: LibrarySearch,
  isLeftOut: (name: string) => boolean,
): Map<string, Binary> {
  const libraries = new Map<string, Binary>();
  const users = [...roots];
  for (const user of users) {
    for (const needed of user.info.needed) {
      const name = path.basename(needed);
      if (isLeftOut(name) || libraries.has(name)) continue;
      const library = search.find(needed, user);
      if (!library) {
        throw new BuildError(
          `${path.basename(user.file)} needs ${needed}, which was not found. Install it, or add its folder to LD_LIBRARY_PATH.`,
        );
      }
      libraries.set(name, library);
      users.push(library);
    }
  }
  return libraries;
}
