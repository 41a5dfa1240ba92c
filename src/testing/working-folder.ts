import fs from 'node:fs';
import path from 'node:path';
import { languageOfSource } from '../project/discovery/templates.ts';
import { isFolder, readIfPresent, statIfPresent } from '../support/files.ts';
import type { TestCase } from './model.ts';

const STRING = /'([^'\n]{1,200})'|"([^"\n]{1,200})"/g;
const SHORTEST_STEM = 3;
const CANNOT_OPEN = /Cannot open file '(.+)': No such file/;

/** The folder of a test's main source, if the test names a file that is found from there, and none that only the root has. */
export function folderOfData(root: string, sources: string[], args: string[]): string | undefined {
  const folder = path.dirname(sources[0]!);
  if (folder === '.' || folder.startsWith('..')) return undefined;
  const strings = sources
    .filter((file) => path.dirname(file) === folder)
    .map((file) => readIfPresent(path.resolve(root, file))?.toString() ?? '')
    .flatMap((text) =>
      [...text.replace(/^\s*(!|#|include\b).*/gim, '').matchAll(STRING)].map(([, single, double]) => single ?? double!),
    );
  const names = [...strings, ...args]
    .map((each) => each.trim())
    .filter((name) => /^[\w.][^\0]*$/.test(name) && !/^[./]+$/.test(name));
  const isAt = (base: string, name: string): boolean =>
    !languageOfSource(name) && statIfPresent(path.resolve(root, base, name)) !== undefined;
  // A program may put a name together, as in 'case'//number//'.dat'.
  const stems = names.filter((name) => name.length >= SHORTEST_STEM && !name.includes('/'));
  const hasNameLike = (base: string): boolean =>
    dataFilesIn(path.resolve(root, base)).some((file) => stems.some((stem) => file.startsWith(stem)));
  if (names.some((name) => isAt('.', name) && !isAt(folder, name) && /[./]/.test(name))) return undefined;
  const isBeside =
    names.some((name) => isAt(folder, name) && !isAt('.', name)) || (hasNameLike(folder) && !hasNameLike('.'));
  return isBeside ? folder : undefined;
}

function dataFilesIn(folder: string): string[] {
  return isFolder(folder)
    ? fs.readdirSync(folder).filter((name) => !languageOfSource(name) && !/\.(expected|events)\b/.test(name))
    : [];
}

/** For a run that could not open a file, where that is and how to run the test there. */
export function adviceOnMissingData({ sources, folder = '.' }: TestCase, output: string, root: string): string {
  const name = CANNOT_OPEN.exec(output)?.[1];
  const home = [path.dirname(sources[0]!), '.'].find(
    (each) => name && each !== folder && statIfPresent(path.resolve(root, each, name)),
  );
  return home
    ? `. It cannot open ${path.join(home, name!)} from ${folder === '.' ? "the project's folder" : folder}: give its [[test]] working-directory = "${home}"`
    : '';
}
