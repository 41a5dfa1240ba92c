import fs from 'node:fs';
import path from 'node:path';
import { PREFIX } from '../../own-build/model.ts';
import type { OwnOutput } from '../../own-build/outputs.ts';
import { requireBinary } from '../../packaging/bundler.ts';
import type { Binary } from '../../packaging/library-search.ts';
import type { Contents } from '../../packaging/package.ts';
import { LOOSE_FLAG } from '../../plan/floating-point.ts';
import { isLibrary } from '../../plan/products.ts';
import { nameOf } from '../../stand-in/file-names.ts';
import { defaultCompiles, usualFlags } from '../../stand-in/ledger.ts';
import { reachable, unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { writeWithFolders } from '../../support/files.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { OwnBuild } from './own-build.ts';
import { dataFiles, NO_VERSION } from '../package/package-contents.ts';
import { workFolder, type Workspace } from '../workspace.ts';

/** What a project installs, or else what its build links, with the project's own libraries that those load. */
export async function contentsOfOwnBuild(workspace: Workspace, built: OwnBuild): Promise<Contents> {
  const { root, config, settings } = workspace;
  const { project, setting, outputs, ledger, system } = built;
  const isWanted = ({ isShipped, product }: OwnOutput): boolean =>
    isShipped || (product?.kind === 'test' && config['package-tests'] === true);
  const shipped = [
    ...reachable(outputs.filter(isWanted), (output) => outputs.filter((other) => leadsTo(output, other))),
  ];
  if (!shipped.some(({ product }) => product))
    throw new UsageError('There is nothing to package: the project has only tests. Use the command "test".');

  const loaded = new Set(shipped.flatMap(({ product }) => product?.needs ?? []));
  const [binaries, files, links] = [new Map<string, Binary>(), new Map<string, string>(), new Map<string, string>()];
  for (const { path: place, from, product } of shipped) {
    if ('link' in from) links.set(place, from.link);
    else if (!product || product.kind === 'static-library') files.set(place, movable(place, from.file, workspace));
    else {
      const binary = requireBinary(from.file);
      const name = binary.info.soname ?? path.basename(place);
      // The loader asks for a library by this name, and looks in lib/.
      const home =
        product.kind === 'shared-library' && loaded.has(name) && !binaries.has(`lib/${name}`)
          ? `lib/${name}`
          : place.replace(/^tests\//, 'test/');
      binaries.set(home, binary);
      if (product.kind === 'shared-library' && home !== place)
        links.set(place, path.relative(path.dirname(place), home));
    }
  }
  for (const home of binaries.keys()) links.delete(home);
  for (const [place, file] of await dataFiles(workspace, project.name)) if (!files.has(place)) files.set(place, file);

  const describesItself = [...files.keys()].some((file) => /\.pc$|config\.cmake$/i.test(file));
  const outside = ledger.book.linkFlags.flatMap(
    (flag) => /^-l(.*)|\/lib([^/]*?)\.(a|so)[.\d]*$/.exec(flag)?.slice(1, 3).find(Boolean) ?? [],
  );
  const moduleFolders = unique(
    [...files.keys()].filter((file) => file.endsWith('.mod')).map((file) => path.dirname(file)),
  );
  const libraries = shipped.flatMap(({ path: place, product }) => {
    const linked = place.replace(/(?<=\.so)[.\d]*$/, '');
    if (
      describesItself ||
      !product ||
      !isLibrary(product) ||
      !/^lib\/lib[^/]*$/.test(place) ||
      !shipped.some((each) => each.path === linked)
    )
      return [];
    const { openmpLibrary, runtimeLibraries } = backEndOf(setting.compiler);
    const needs = unique([
      ...outside.filter((name) => !/mpi|^open-|^hwloc|^event_/.test(name)),
      ...(setting.openmp ? [openmpLibrary] : []),
      ...runtimeLibraries,
      'm',
    ]);
    return {
      name: product.name,
      path: linked,
      needs,
      usesMpi: setting.mpi !== undefined,
      includeFolders: unique(['include', ...moduleFolders]),
    };
  });
  const { compiler, targets, strictFloatingPoint, openmp, mpi } = setting;
  const { flags, fileFlags } = describeFlags(built);
  const isLoose = [flags, ...Object.values(fileFlags)].flat().some((flag) => LOOSE_FLAG.test(flag));
  return {
    name: project.name,
    version: config.version ?? NO_VERSION,
    root,
    architecture: compiler.architecture,
    binaries,
    files,
    links,
    libraries,
    linkedIn: ledger.book.linkFlags.filter((flag) => flag.endsWith('.a')),
    build: {
      targets: shipped.every(({ product }) => product?.isOurs !== false) ? targets.map(({ name }) => name) : [],
      compiler: { name: compiler.family, version: compiler.version, target: compiler.triple },
      buildSystem: system,
      profile: settings.profile,
      flags,
      fileFlags,
      floatingPoint: strictFloatingPoint && !isLoose ? 'strict' : 'fast',
      openmp,
    },
    mpiTitle: mpi?.title,
    // The project may link objects and libraries that came ready-made.
    hasForeignCode: true,
  };
}

/** The flags that most Fortran files had, and those of each file that had others. None names the checkout. */
function describeFlags({ ledger, folders }: OwnBuild): { flags: string[]; fileFlags: Record<string, string[]> } {
  const portable = (all: string[]): string[] =>
    all.filter((flag) => !flag.startsWith('-I') && !flag.includes(folders.root));
  const flags = portable(usualFlags(ledger.book));
  const others = defaultCompiles(ledger.book).filter((each) => portable(each.flags).join() !== flags.join());
  return {
    flags,
    fileFlags: Object.fromEntries(others.map((each) => [nameOf(each.source, folders), portable(each.flags)])),
  };
}

function leadsTo({ path: place, from, product }: OwnOutput, other: OwnOutput): boolean {
  if ('link' in from) return path.join(path.dirname(place), from.link) === other.path;
  return product?.needs.includes(path.basename(other.path)) ?? false;
}

/** A file for pkg-config names the prefix, which in a package is wherever that is unpacked. */
function movable(place: string, file: string, workspace: Workspace): string {
  if (!place.endsWith('.pc')) return file;
  const moved = path.join(workFolder(workspace), 'movable', place);
  const prefix = `\${pcfiledir}/${path.relative(path.dirname(place), '.')}`;
  writeWithFolders(
    moved,
    fs.readFileSync(file, 'utf8').replace(new RegExp(`(?<=^\\w+ *= *)${PREFIX}(?=/|$)`, 'gm'), () => prefix),
  );
  return moved;
}
