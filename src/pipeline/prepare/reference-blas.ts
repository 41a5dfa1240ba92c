import path from 'node:path';
import type { Linking } from '../../project/model.ts';
import type { Files } from '../../support/file-system.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { REFERENCE_BLAS } from '../../toolchain/libraries/table.ts';
import { installAdvice, MissingToolError } from '../../toolchain/tools.ts';

/** Debian keeps each BLAS in a folder of its own, and gives the usual names to the fastest. Elsewhere those are the reference's. */
export function referenceBlasFolders({ libraryFolders }: Compiler, files: Files): string[] {
  return ['lapack', 'blas'].flatMap((name) => {
    const own = libraryFolders
      .map((folder) => path.join(folder, name))
      .find((folder) => files.isFile(`${folder}/lib${name}.so`));
    const usual = libraryFolders.map((folder) => `${folder}/lib${name}.so`).find(files.isFile);
    if (own ?? (usual && !/openblas|blis|atlas|mkl/.test(files.realPath(usual)))) return own ?? [];
    throw new MissingToolError(
      `The reference BLAS and LAPACK were not found. ${installAdvice(REFERENCE_BLAS)}`,
      REFERENCE_BLAS.apt.split(' '),
    );
  });
}

/** The old kind of run path serves a program's libraries too, so that ARPACK, say, gets the same BLAS. */
export function referenceBlasLinking(compiler: Compiler, files: Files): Linking {
  return { flags: ['-Wl,--disable-new-dtags'], paths: referenceBlasFolders(compiler, files), libraries: [] };
}
