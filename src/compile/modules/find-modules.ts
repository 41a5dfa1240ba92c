import path from 'node:path';
import type { Units } from '../../fortran/units.ts';
import { reachable } from '../../support/collections.ts';
import { type Content, contentOf } from '../../support/digest.ts';
import type { Files } from '../../support/file-system.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { systemFoldersFor } from '../runtime/openacc-files.ts';

export interface ModuleFile {
  /** Its name in the compiler's folder. */
  path: string;
  content: Content;
  foundAt: string;
}

/** The module files that a unit reads, from the first folder that has each. The compiler reports any that is missing. */
export function findModules(
  { defines, uses, parents }: Units,
  folders: string[],
  family: Compiler['family'],
  files: Files,
  system = { folders: [] as string[], hasGccOpenacc: true },
): ModuleFile[] {
  const isOwn = ({ name, order }: { name: string; order: number }): boolean =>
    defines.some((unit) => unit.name === name && unit.order < order);
  const format = backEndOf({ family }).modules;
  const wanted = [
    ...uses.filter((use) => use.nature !== 'intrinsic' && !isOwn(use)).map(({ name }) => `${name}.mod`),
    ...parents
      .filter((parent) => !isOwn(parent))
      .flatMap(({ name }) => [format.parentFileOf(name), ...format.ancestorFilesOf(name)]),
  ];
  const found = new Map<string, { content: Content; foundAt: string }>();
  reachable(wanted, (name) => {
    const searched = [...folders, ...systemFoldersFor(name, system.folders, system.hasGccOpenacc)];
    const file = searched.map((folder) => path.join(folder, name)).find((each) => files.isFile(each));
    if (!file) return [];
    found.set(name, { content: contentOf(files.read(file)), foundAt: file });
    return format.filesNeededBy(found.get(name)!.content.bytes);
  });
  return [...found].map(([name, module]) => ({ path: name, ...module }));
}
