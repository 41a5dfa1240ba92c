import fs from 'node:fs';
import path from 'node:path';
import { reachable } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import { BuildError } from '../support/errors.ts';
import type { Mpi } from '../toolchain/mpi.ts';
import { libraryClosure } from './closure.ts';
import { draws, findFonts } from './fonts.ts';
import { isGlibc } from './glibc.ts';
import { type Binary, type LibrarySearch, readBinary } from './library-search.ts';
import type { PackageMode, ThirdParty } from './model.ts';
import { findMpiRuntime, isMpiLibrary, type MpiRuntime } from './mpi-runtime.ts';
import { GLIBC_FOLDER, type Start, startScript } from './start-script.ts';
import type { PackageTree } from './tree.ts';
import { type Lowering, lowerGlibcFloor } from './old-glibc/lower-floor.ts';

export interface Bundling {
  mode: PackageMode;
  /** The MPI to ship. Without it, MPI is left to the site. */
  mpi?: Mpi;
  search: LibrarySearch;
  /** Without it, files need the glibc that they were linked with. */
  lowering?: Lowering;
}

export interface Bundled {
  thirdParty: ThirdParty[];
  /** The MPI libraries that the binaries need, bundled or not. */
  mpiLibraries: string[];
}

/** Puts programs and shared libraries into the tree, by their paths there, with all that they load. */
export async function bundleBinaries(
  own: Map<string, Binary>,
  tree: PackageTree,
  bundling: Bundling,
  context: Context,
): Promise<Bundled> {
  const { mode, mpi, search } = bundling;
  const isLeftOut = (name: string): boolean => isGlibc(name) || own.has(`lib/${name}`) || (!mpi && isMpiLibrary(name));
  const mpiNeededBy = (roots: Binary[]): string[] =>
    [...roots, ...libraryClosure(roots, search, (name) => isLeftOut(name) || isMpiLibrary(name)).values()].flatMap(
      ({ info }) => info.needed.filter(isMpiLibrary),
    );
  const withOwnLibraries = (user: Binary): Binary[] => [
    ...reachable([user], ({ info }) => info.needed.flatMap((name) => own.get(`lib/${path.basename(name)}`) ?? [])),
  ];
  const mpiLibraries = [...new Set(mpiNeededBy([...own.values()]))].sort();

  const runtime =
    mpi && mpiLibraries.length > 0 ? await gatherMpi(mpi, [...own.values()], search, isLeftOut, context) : undefined;
  const foreign = new Map(
    [...(runtime?.programs ?? []), ...(runtime?.plugins ?? [])].map(([file, source]) => [file, requireBinary(source)]),
  );
  const roots = [...own.values(), ...foreign.values()];
  for (const [name, library] of libraryClosure(roots, search, isLeftOut)) foreign.set(`lib/${name}`, library);

  const thirdParty: ThirdParty[] = [];
  const loader =
    mode === 'self-contained' ? addGlibc([...own.values(), ...foreign.values()], tree, search, thirdParty) : undefined;
  const added = new Map<string, Binary>();
  for (const [file, binary] of [...own, ...foreign]) {
    if (tree.has(file) && !own.has(file)) continue;
    const isProgram = !file.startsWith('lib/') && binary.info.interpreter !== undefined;
    const setup =
      isProgram && runtime && (!own.has(file) || mpiNeededBy(withOwnLibraries(binary)).length > 0) ? runtime.setup : [];
    const isWrapped = isProgram && (loader !== undefined || setup.length > 0);
    const place = isWrapped ? path.join(file.replace(/^bin\/|^/, 'libexec/')) : file;
    await tree.addBinary(place, binary, own.has(file));
    added.set(place, binary);
    if (isWrapped) tree.add(file, startScript(file, { program: place, loader, setup }), true);
    if (!own.has(file)) thirdParty.push({ source: binary.file, path: place });
  }
  if (bundling.lowering && !loader) await lowerGlibcFloor(added, tree, { ...bundling.lowering, search }, context);
  for (const [file, source] of runtime?.data ?? []) if (!tree.has(file)) tree.add(file, fs.readFileSync(source));
  const needsFonts = foreign.has('lib/libcairo.so.2') && [...own.values()].some(({ file }) => draws(file));
  for (const [file, source] of needsFonts ? findFonts() : []) {
    if (!tree.has(file)) tree.add(file, fs.readFileSync(source));
    thirdParty.push({ source, path: file });
  }
  return { thirdParty, mpiLibraries };
}

/** Open MPI 4 reaches PMIx only through a plug-in, so PMIx's own plug-ins show on a second look. */
async function gatherMpi(
  mpi: Mpi,
  own: Binary[],
  search: LibrarySearch,
  isLeftOut: (name: string) => boolean,
  context: Context,
): Promise<MpiRuntime> {
  const first = await findMpiRuntime(mpi, new Map(), context);
  const roots = [...own, ...[...first.programs.values(), ...first.plugins.values()].map(requireBinary)];
  return findMpiRuntime(mpi, libraryClosure(roots, search, isLeftOut), context);
}

/** glibc has a folder of its own, so that another program that loads a library from lib/ never picks it up. */
function addGlibc(
  binaries: Binary[],
  tree: PackageTree,
  search: LibrarySearch,
  thirdParty: ThirdParty[],
): Start['loader'] {
  const program = binaries.find(({ info }) => info.interpreter);
  if (!program) return undefined;
  const name = path.basename(program.info.interpreter!);
  // The site's MPI may need any part of glibc, and must not get the site's older one.
  const extras = ['libm.so.6', 'libpthread.so.0', 'libdl.so.2', 'librt.so.1', 'libutil.so.1', 'libresolv.so.2'].filter(
    (each) => search.find(each, program),
  );
  const loaderUser = { ...program, info: { ...program.info, needed: [name, ...extras] } };
  const parts = libraryClosure([loaderUser, ...binaries], search, (each) => !isGlibc(each));
  for (const [part, { file }] of parts) {
    if (!tree.has(`${GLIBC_FOLDER}/${part}`)) tree.add(`${GLIBC_FOLDER}/${part}`, fs.readFileSync(file), true);
    thirdParty.push({ source: file, path: `${GLIBC_FOLDER}/${part}` });
  }
  return { name, setsName: fs.readFileSync(parts.get(name)!.file).includes('--argv0') };
}

export function requireBinary(file: string): Binary {
  const binary = readBinary(file);
  if (!binary) throw new BuildError(`${file} is not a 64-bit Linux program or shared library.`);
  return binary;
}
