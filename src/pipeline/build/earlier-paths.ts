import path from 'node:path';
import type { Driven } from '../../own-build/drive.ts';
import { archiveOfObjects, keptModules } from '../../own-build/kept-objects.ts';
import type { OwnOutput } from '../../own-build/outputs.ts';
import { isApplication, isLibrary, nameMains, pathOf } from '../../plan/products.ts';
import type { MemberConfig } from '../../project/config/config.ts';
import { isInTestFolder } from '../../project/model.ts';
import { defaultName } from '../../project/read-project.ts';
import { groupBy } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import { UserError } from '../../support/errors.ts';
import { importProject } from '../prepare/import-project.ts';
import type { Workspace } from '../workspace.ts';

/** The projects of a Visual Studio file beside the build. Undefined if there is no such file, and empty if it cannot be read. */
export async function readVisualStudioProjects(
  workspace: Workspace,
  context: Context,
): Promise<MemberConfig[] | undefined> {
  try {
    const imported = await importProject(workspace, workspace.root, { ...context, emit: () => undefined });
    return imported === workspace ? undefined : (imported.config.project ?? []);
  } catch (error) {
    if (error instanceof UserError) return [];
    throw error;
  }
}

/**
 * Adds the paths that the outputs would have if the project had no build of its own, since scripts may use those. Also adds
 * the module files of a library that does not install them. `members` are from `readVisualStudioProjects`.
 */
export async function withEarlierPaths(
  outputs: OwnOutput[],
  driven: Driven,
  { members, isPlainTree }: { members?: MemberConfig[]; isPlainTree: boolean },
  context: Context,
): Promise<OwnOutput[]> {
  const all = new Map(outputs.map((output) => [output.path, output]));
  const add = (place: string, from: OwnOutput['from'], isShipped = false): void => {
    if (!all.has(place)) all.set(place, { path: place, from, isShipped });
  };
  const addLink = (place: string, target: string): void =>
    add(place, { link: path.relative(path.dirname(place), target) });
  const mains = [...groupBy(outputs, ({ product }) => product?.main)].flatMap(([main, [first]]) =>
    main ? { path: main, isTest: isInTestFolder(main), place: first!.path } : [],
  );
  const libraries = outputs.filter(({ product }) => product && isLibrary(product));
  const addLibrary = async (name: string, kind: 'static-library' | 'shared-library'): Promise<void> => {
    const [only, other] = libraries.filter(
      ({ product, path: place }) => product!.kind === kind && path.dirname(place) === 'lib',
    );
    const isWhole = only && !other && libraries.every(({ product }) => product!.name === only.product!.name);
    if (all.has(pathOf(kind, name))) return;
    if (isWhole) return addLink(pathOf(kind, name), only.path);
    const file = kind === 'static-library' ? await archiveOfObjects(driven, false, context) : undefined;
    if (file) add(pathOf(kind, name), { file });
  };

  const isLibraryTree = isPlainTree && !mains.some(isApplication);
  if (isPlainTree)
    for (const [main, name] of nameMains(mains)) addLink(pathOf(main.isTest ? 'test' : 'program', name), main.place);
  if (isLibraryTree) await addLibrary(defaultName(driven.site.root, context.env), 'static-library');
  for (const { name, output = name, kind = 'program', sources = [] } of members ?? []) {
    const main = mains.find((each) => sources.includes(each.path));
    if (kind === 'static' || kind === 'shared') await addLibrary(output, `${kind}-library`);
    else if (main) addLink(pathOf('program', output), main.place);
  }

  const shipsModules =
    libraries.some(({ isShipped }) => isShipped) &&
    !outputs.some(({ from }) => 'file' in from && from.file.startsWith(driven.site.stage));
  if (libraries.length > 0 || isLibraryTree)
    for (const file of keptModules(driven)) add(`include/${path.basename(file)}`, { file }, shipsModules);
  return [...all.values()];
}
