import fs from 'node:fs';
import path from 'node:path';
import { memoize } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import { sha256 } from '../../support/digest.ts';
import { BuildError } from '../../support/errors.ts';
import { remove, writeWithFolders } from '../../support/files.ts';
import { readRuntimeSource } from '../../support/installation.ts';
import { runTool } from '../../toolchain/process.ts';
import { EM_X86_64 } from '../../unified/elf/model.ts';
import { type Binding, withBindings } from '../../unified/elf/rebind.ts';
import { readVersionedExports, readVersionedImports, type VersionedImport } from '../../unified/elf/symbol-versions.ts';
import type { Binary, LibrarySearch } from '../library-search.ts';
import type { PackageTree } from '../tree.ts';
import { isTooNew, OLDEST_GLIBC, oldHomeOf } from './old-homes.ts';

export interface Lowering {
  /** A C compiler for the package's architecture. */
  compiler: string;
  /** Files that ask for no more than this are left as they are. */
  glibcMax?: string;
}

const SOURCE = 'old_glibc.c';
const VERSION = 'FORTRAN_BUILD_1';

/** Two packages may be loaded into one process, so the name changes with the contents. */
export function bridgeFile(): string {
  return `lib/libfortran-build-glibc-${sha256(readRuntimeSource(SOURCE)).slice(0, 8)}.so`;
}

/**
 * Edits the files in the tree, given by their paths there, so that they ask for nothing newer than the oldest glibc. An old routine
 * is taken from where it used to be, and a new one from a small library of ours, the bridge. What neither has stays as it is.
 */
export async function lowerGlibcFloor(
  files: Map<string, Binary>,
  tree: PackageTree,
  { compiler, glibcMax = OLDEST_GLIBC, search }: Lowering & { search: LibrarySearch },
  context: Context,
): Promise<void> {
  const importsOf = (file: string): VersionedImport[] =>
    readVersionedImports(fs.readFileSync(path.join(tree.folder, file)));
  const tooNew = [...files].filter(([file]) =>
    importsOf(file).some(({ version }) => isTooNew(version, glibcMax) && isTooNew(version)),
  );
  const user = tooNew[0]?.[1];
  if (!user) return;

  const exportsOf = memoize((library: string) => {
    const found = search.find(library, user);
    return found ? readVersionedExports(fs.readFileSync(found.file)) : new Map<string, string[]>();
  });
  const oldHome = (symbol: VersionedImport): Binding | undefined =>
    oldHomeOf(symbol, (name) => exportsOf(symbol.library).get(name) ?? []);
  const bridge = bridgeFile();
  const built = tree.has(bridge) ? undefined : await buildBridge(compiler, tree, context);
  // With --binary, the compiler may be for another architecture.
  if (built && (built.readUInt16LE(18) === EM_X86_64) !== (user.info.machine === EM_X86_64)) return;
  const bytes = built ? rebound(built, oldHome) : fs.readFileSync(path.join(tree.folder, bridge));
  const bridged = readVersionedExports(bytes);
  const newHome = (symbol: VersionedImport): Binding | undefined => {
    const { name, isWeak } = symbol;
    if (bridged.has(name)) return { name, from: { library: path.basename(bridge), version: VERSION } };
    // Code with a weak reference is ready to do without.
    return oldHome(symbol) ?? (isWeak ? { name } : undefined);
  };
  for (const [file] of tooNew) {
    const place = path.join(tree.folder, file);
    fs.writeFileSync(place, rebound(fs.readFileSync(place), newHome));
  }
  if (built && tooNew.some(([file]) => importsOf(file).some(({ version }) => version === VERSION)))
    tree.add(bridge, bytes, true);
}

function rebound(bytes: Buffer, homeOf: (symbol: VersionedImport) => Binding | undefined): Buffer {
  const bindings = readVersionedImports(bytes).flatMap((symbol) => {
    const home = isTooNew(symbol.version) && homeOf(symbol);
    return home ? [[symbol.position, home] as const] : [];
  });
  return (bindings.length > 0 && withBindings(bytes, new Map(bindings))) || bytes;
}

async function buildBridge(compiler: string, tree: PackageTree, context: Context): Promise<Buffer> {
  const cwd = `${tree.folder}.bridge`;
  const name = path.basename(bridgeFile());
  writeWithFolders(path.join(cwd, SOURCE), readRuntimeSource(SOURCE));
  writeWithFolders(path.join(cwd, 'versions'), `${VERSION} { global: *; };\n`);
  const compiling = ['-O2', '-fPIC', '-fno-builtin', '-U_FORTIFY_SOURCE', '-Wall', '-Wextra'];
  const linking = [
    '-shared',
    '-s',
    // Newer gfortran drivers would make it ask for libgcc_s, which the package may not have.
    '-static-libgcc',
    '-Wl,--as-needed',
    '-Wl,--build-id',
    '-Wl,--version-script=versions',
    `-Wl,-soname=${name}`,
  ];
  const { ok, stderr } = await runTool(
    [compiler, ...compiling, ...linking, SOURCE, '-o', name, '-ldl', '-lm'],
    context,
    { cwd },
  );
  if (!ok) throw new BuildError(`The library for older systems could not be built: ${stderr.trim()}`);
  const bytes = fs.readFileSync(path.join(cwd, name));
  remove(cwd);
  return bytes;
}
