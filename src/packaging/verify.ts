import fs from 'node:fs';
import path from 'node:path';
import { type Diagnostic, errorAt, warningAt } from '../support/diagnostic.ts';
import { isInside, listFiles } from '../support/files.ts';
import { isLinkedElf, readDynamicInfo } from '../unified/elf/dynamic.ts';
import { compareVersions, glibcNeededBy, isGlibc } from './glibc.ts';
import { expandOrigin } from './library-search.ts';
import type { PackageMode } from './model.ts';
import { isMpiLibrary } from './mpi-runtime.ts';
import { GLIBC_FOLDER } from './start-script.ts';

export interface Promises {
  mode: PackageMode;
  /** Whether MPI must come from the site. */
  siteMpi: boolean;
  glibcMax?: string;
  /** The project's folder, which no file should name. */
  root: string;
}

/** Reads the finished tree afresh, and trusts nothing that assembling it believed. */
export function verifyPackage(folder: string, promises: Promises): { glibc: string | null; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const floors: { file: string; glibc: string }[] = [];
  const hasOwnGlibc = fs.existsSync(path.join(folder, GLIBC_FOLDER));

  for (const file of listFiles(folder).filter(
    (each) => /^(bin|lib|libexec)\//.test(each) && !each.startsWith(`${GLIBC_FOLDER}/`),
  )) {
    const bytes = fs.readFileSync(path.join(folder, file));
    // A short name such as /work is too likely to be there by chance.
    if (promises.root.split('/').length > 2 && bytes.includes(`${promises.root}/`)) {
      diagnostics.push(
        warningAt(
          undefined,
          `${file} holds the path ${promises.root}. Look for an absolute path in its flags, or compile it with -ffile-prefix-map.`,
        ),
      );
    }
    if (!isLinkedElf(bytes)) continue;
    const { needed, rpath, runpath, versionsNeeded } = readDynamicInfo(bytes);
    const folders = expandOrigin([...rpath, ...runpath], path.join(folder, file));
    const stray = folders.find((each) => !path.isAbsolute(each) || !isInside(folder, each));
    if (stray) diagnostics.push(errorAt(undefined, `${file} looks for libraries outside the package, in ${stray}.`));

    for (const name of needed) {
      const places = isGlibc(name) && hasOwnGlibc ? [path.join(folder, GLIBC_FOLDER)] : folders;
      const isAllowed = (isGlibc(name) && !hasOwnGlibc) || (promises.siteMpi && isMpiLibrary(name));
      const isFound = !name.includes('/') && places.some((each) => fs.existsSync(path.join(each, name)));
      if (promises.mode === 'static' && file.startsWith('bin/'))
        diagnostics.push(errorAt(undefined, `${file} is not static: it needs ${name}.`));
      else if (!isAllowed && !isFound)
        diagnostics.push(errorAt(undefined, `${file} needs ${name}, which it would not find in the package.`));
    }
    const glibc = hasOwnGlibc ? undefined : glibcNeededBy(versionsNeeded);
    if (glibc) floors.push({ file, glibc });
  }

  const highest = floors.sort((a, b) => compareVersions(a.glibc, b.glibc)).at(-1);
  const tooNew = floors.filter(({ glibc }) => promises.glibcMax && compareVersions(glibc, promises.glibcMax) > 0);
  if (highest && tooNew.length > 0) {
    const files = tooNew.map(({ file, glibc }) => `\n  ${file} needs ${glibc}`).join('');
    const fix = 'Build on an older system, or use --mode static or --mode self-contained.';
    diagnostics.push(
      errorAt(
        undefined,
        `The package needs glibc ${highest.glibc}, and glibc-max is ${promises.glibcMax}. ${fix}${files}`,
      ),
    );
  }
  return { glibc: highest?.glibc ?? null, diagnostics };
}
