import path from 'node:path';
import { UsageError } from '../../support/errors.ts';
import { isInside } from '../../support/files.ts';
import type { Linking } from '../model.ts';

export interface SortedFlags {
  compile: string[];
  includePaths: string[];
  linking: Linking;
}

const TAKES_VALUE = ['-I', '-D', '-U', '-L', '-l', '-J'];

/** Flags that would change what a step writes, or make it read files that its cache key cannot cover. */
const REFUSED: [pattern: RegExp, reason: string][] = [
  [
    /^(-[cES]|-fsyntax-only|-o.*|-J.*|-M[MDFTPGQ]*|-x.*|-shared)$/,
    'fortran-build decides what the compiler writes, and where',
  ],
  [
    /^(@|-specs|-fplugin|-B|-fprofile-use|-fauto-profile|-fbranch-probabilities|-fpre-include)/,
    'it reads files that the cache cannot follow',
  ],
];

/** Sorts a user's compiler flags by what they are for. */
export function sortFlags(flags: readonly string[], root: string): SortedFlags {
  const sorted: SortedFlags = { compile: [], includePaths: [], linking: { flags: [], paths: [], libraries: [] } };
  for (let index = 0; index < flags.length; index++) {
    let flag = flags[index]!;
    if (TAKES_VALUE.includes(flag) || flag === '-isystem') {
      if (++index === flags.length) throw new UsageError(`The flag ${flag} needs a value after it.`);
      flag = (flag === '-isystem' ? '-I' : flag) + flags[index];
    }
    const refusal = REFUSED.find(([pattern]) => pattern.test(flag));
    if (refusal) throw new UsageError(`The flag ${flag} cannot be used: ${refusal[1]}. Remove it.`);

    if (flag.startsWith('-I')) sorted.includePaths.push(projectPath(flag.slice(2), root));
    else if (flag.startsWith('-L')) sorted.linking.paths.push(projectPath(flag.slice(2), root));
    else if (flag.startsWith('-l')) sorted.linking.libraries.push(flag.slice(2));
    else if (/^(-Wl,|-static|-rdynamic$|-fuse-ld=)/.test(flag)) sorted.linking.flags.push(flag);
    else sorted.compile.push(flag);
  }
  return sorted;
}

/** Paths inside the project are kept relative, so that a copy elsewhere has the same cache keys. */
export function projectPath(file: string, root: string): string {
  const normal = path.isAbsolute(file) && isInside(root, file) ? path.relative(root, file) : path.normalize(file);
  return normal.replace(/(?<=.)\/$/, '') || '.';
}
