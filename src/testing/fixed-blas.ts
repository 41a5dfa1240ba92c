import fs from 'node:fs';
import path from 'node:path';
import type { Environment } from '../support/context.ts';
import { isFile, readIfPresent } from '../support/files.ts';
import { isLinkedElf, readDynamicInfo } from '../unified/elf/dynamic.ts';

/** OpenBLAS picks its code by the CPU, unless a variable has chosen for it. An emulated CPU may lack what was chosen. */
export function blasAgainstEmulation(
  programs: string[],
  libraryFolders: string[],
  env: Environment,
): string | undefined {
  const usesOpenblas = (program: string): boolean => {
    const bytes = readIfPresent(program);
    if (!bytes || !isLinkedElf(bytes)) return false;
    const { needed, rpath, runpath } = readDynamicInfo(bytes);
    const files = needed
      .filter((name) => /blas|lapack|arpack/.test(name))
      .map((name) => (name.includes('arpack') || name.includes('scalapack') ? 'libblas.so.3' : name))
      .flatMap(
        (name) => [...rpath, ...runpath, ...libraryFolders].map((folder) => path.join(folder, name)).find(isFile) ?? [],
      );
    return bytes.includes('OPENBLAS_CORETYPE') || files.some((file) => fs.realpathSync(file).includes('openblas'));
  };
  return env.OPENBLAS_CORETYPE && programs.some(usesOpenblas)
    ? `OPENBLAS_CORETYPE makes OpenBLAS use its code for ${env.OPENBLAS_CORETYPE} on any CPU`
    : undefined;
}
