import path from 'node:path';
import { mayDefineName } from '../../fortran/dialect/ownership.ts';
import { memoize } from '../../support/collections.ts';
import { joinLinking, type Project } from '../model.ts';
import type { SourceTree } from './source-tree.ts';

/** Says whether a source or a library of the project may define a name, which then is not the runtime's. */
export function ownRoutinesOf(
  project: Project,
  tree: SourceTree,
  libraryFolders: string[],
): (name: string, throughUse: boolean) => boolean {
  const isInLibrary = memoize((name: string) => {
    const { paths, libraries } = joinLinking(
      [project, ...project.programs, ...project.libraries].map((each) => each.linking),
    );
    const files = libraries.flatMap((library) =>
      library.includes('/')
        ? library
        : [...paths, ...libraryFolders].flatMap((folder) => ['so', 'a'].map((end) => `${folder}/lib${library}.${end}`)),
    );
    return files
      .map((file) => path.resolve(project.root, file))
      .some((file) => tree.files.isFile(file) && tree.files.read(file).includes(`\0${name}_\0`));
  });
  const isInSource = memoize((throughUse: boolean) =>
    memoize((name: string) =>
      project.sources.some((source) => mayDefineName(tree.text(source.path), name, throughUse)),
    ),
  );
  return (name, throughUse) => isInSource(throughUse)(name) || isInLibrary(name);
}
