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
import { OLDEST_GLIBC } from './old-glibc/old-homes.ts';
import { listOf } from '../support/wording.ts';
import { readVersionedImports, readVersionNeeds } from '../unified/elf/symbol-versions.ts';

export interface Promises {
  mode: PackageMode;
  /** Whether MPI must come from the site. */
  siteMpi: boolean;
  glibcMax?: string;
  /** The project's folder, which no file should name. */
  root: string;
}

interface Floor {
  file: string;
  glibc: string;
  bytes: Buffer;
}

const MOST_LISTED = 8;

/** Reads the finished tree afresh, and trusts nothing that assembling it believed. */
export function verifyPackage(
  folder: string,
  promises: Promises,
): { glibc: string | null; diagnostics: Diagnostic[]; notes: string[] } {
  const diagnostics: Diagnostic[] = [];
  const floors: Floor[] = [];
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
    if (glibc) floors.push({ file, glibc, bytes });
  }

  const highest = floors.sort((a, b) => compareVersions(a.glibc, b.glibc)).at(-1);
  const tooNew = floors.filter(({ glibc }) => promises.glibcMax && compareVersions(glibc, promises.glibcMax) > 0);
  if (highest && tooNew.length > 0) {
    const files = tooNew.map(describeFloor).join('');
    const fix = 'Build on an older system, or use --mode static or --mode self-contained.';
    diagnostics.push(
      errorAt(
        undefined,
        `The package needs glibc ${highest.glibc}, and glibc-max is ${promises.glibcMax}. ${fix}${files}`,
      ),
    );
  }
  const newer = promises.glibcMax
    ? []
    : floors.filter(({ glibc }) => compareVersions(glibc, OLDEST_GLIBC) > 0).reverse();
  const notes =
    newer.length > 0
      ? [
          `The package needs glibc ${highest!.glibc}, and not the usual ${OLDEST_GLIBC}:${newer.slice(0, MOST_LISTED).map(describeFloor).join('')}`,
        ]
      : [];
  return { glibc: highest?.glibc ?? null, diagnostics, notes };
}

function describeFloor({ file, glibc, bytes }: Floor): string {
  const isReason = ({ version }: { version: string }): boolean => glibcNeededBy([version]) === glibc;
  const symbols = readVersionedImports(bytes)
    .filter(isReason)
    .map(({ name }) => name);
  // A version that no symbol has names a feature of the loader.
  const reasons =
    symbols.length > 0
      ? symbols
      : readVersionNeeds(bytes)
          .filter(isReason)
          .map(({ version }) => version);
  return `\n  ${file} needs ${glibc}, for ${listOf(reasons.slice(0, MOST_LISTED))}`;
}
