import path from 'node:path';
import { quoteWords } from '../support/shell-words.ts';

export const GLIBC_FOLDER = 'lib/glibc';

export interface Start {
  /** The real program, relative to the package. */
  program: string;
  /** The packaged loader that must run it, and whether that can be told the program's name. */
  loader?: { name: string; setsName: boolean };
  /** Shell lines, in which $root is the package's folder. */
  setup: string[];
}

/** For a program that cannot start by itself: a loader's path is absolute, and MPI finds its plug-ins by variables. */
export function startScript(file: string, { program, loader, setup }: Start): string {
  const inPackage = (relative: string): string => `"$root"/${quoteWords([relative])}`;
  const through = loader && [
    inPackage(`${GLIBC_FOLDER}/${loader.name}`),
    ...(loader.setsName ? ['--argv0 "$0"'] : []),
    `--library-path "$root/${GLIBC_FOLDER}:$root/lib\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"`,
  ];
  return [
    '#!/bin/sh',
    'self=$(readlink -f -- "$0") || exit 127',
    `root=\${self%${'/*'.repeat(path.dirname(file).split('/').length + 1)}}`,
    ...setup,
    `exec ${[...(through ?? []), inPackage(program)].join(' ')} "$@"\n`,
  ].join('\n');
}
