import fs from 'node:fs';
import path from 'node:path';
import { requireBinary } from '../../packaging/bundler.ts';
import { draws } from '../../packaging/fonts.ts';
import { readBinary } from '../../packaging/library-search.ts';
import { LICENCE_NAME } from '../../packaging/origins.ts';
import type { Contents } from '../../packaging/package.ts';
import { checkedInside, selectProjectFiles } from '../../packaging/project-files.ts';
import { GRAPHICS_LIBRARIES } from '../../plan/graphics.ts';
import { isLibrary, type Product } from '../../plan/products.ts';
import type { Project } from '../../project/model.ts';
import { baseOf } from '../../project/discovery/patterns.ts';
import { unique } from '../../support/collections.ts';
import { UsageError } from '../../support/errors.ts';
import { isFile, isInside } from '../../support/files.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import { EM_X86_64 } from '../../unified/elf/model.ts';
import type { Build } from '../build/build.ts';
import type { Workspace } from '../workspace.ts';
import type { Context } from '../../support/context.ts';
import { linkedPackages } from './linked-packages.ts';

export const NO_VERSION = '0.0.0';
/** The compiler links these small archives into every program, under terms that ask for no notice. */
const START_UP_ARCHIVE = /\/lib(gcc|gcc_eh|c_nonshared|pthread|dl|rt|util)\.a$/;

export function shippedAmong(products: Product[], { config }: Workspace): Product[] {
  return products.filter(({ kind }) => (kind === 'test' ? config['package-tests'] : kind !== 'example'));
}

export async function contentsOfBuild(
  workspace: Workspace,
  { project, setting, products, folder, files, linkedArchives }: Build,
  context: Context,
): Promise<Contents> {
  const { root, config, settings } = workspace;
  const shipped = shippedAmong(products, workspace);
  if (shipped.length === 0)
    throw new UsageError('There is nothing to package: the project has only tests. Use the command "test".');
  const libraries = shipped.filter(isLibrary);
  const moduleFolder = path.join(config['package-modules'] ?? 'include').replace(/\/$/, '');
  const copied = files
    .filter((file) => /^include\/|^lib\/.*\.a$/.test(file))
    .map((file) => [file.replace(/^include(?=\/)/, moduleFolder), path.join(folder, file)] as const);
  const headers = libraries.length > 0 ? await headerFiles(workspace, project) : [];
  const { compiler, targets, mpi, strictFloatingPoint, openmp } = setting;
  return {
    name: project.name,
    version: config.version ?? NO_VERSION,
    root,
    architecture: compiler.architecture,
    binaries: new Map(
      shipped
        .filter(({ kind }) => kind !== 'static-library')
        .map((product) => [product.path.replace(/^tests\//, 'test/'), requireBinary(path.join(folder, product.path))]),
    ),
    files: new Map([...copied, ...headers, ...(await dataFiles(workspace, project.name))]),
    libraries: libraries.map((product) => ({
      name: product.name,
      path: product.path,
      needs: [...(draws(path.join(folder, product.path)) ? GRAPHICS_LIBRARIES : []), ...needsOf(product, compiler)],
      usesMpi: product.parallelism.linksMpi,
      includeFolders: unique([moduleFolder, ...(headers.length > 0 ? ['include'] : [])]),
    })),
    linkedIn: unique(shipped.flatMap((product) => linkedArchives.get(product) ?? [])).filter(
      (file) => !START_UP_ARCHIVE.test(file),
    ),
    sourcePackages: await linkedPackages(shipped, project, context),
    build: {
      targets: targets.map(({ name }) => name),
      compiler: { name: compiler.family, version: compiler.version, target: compiler.triple },
      profile: settings.profile,
      ...describeFlags(project),
      floatingPoint: strictFloatingPoint ? 'strict' : 'fast',
      openmp,
    },
    mpiTitle: mpi?.title,
  };
}

/** Programs and shared libraries that another tool built. */
export async function contentsOfBinaries(workspace: Workspace, files: string[]): Promise<Contents> {
  const binaries = files.map((file) => {
    const binary = isFile(file) ? readBinary(fs.realpathSync(file)) : undefined;
    if (!binary)
      throw new UsageError(
        `${file} ${isFile(file) ? 'is not a 64-bit Linux program or shared library' : 'does not exist'}.`,
      );
    const { soname, interpreter } = binary.info;
    const isShared = !interpreter && (soname !== undefined || /\.so(\.\d+)*$/.test(file));
    return [isShared ? `lib/${path.basename(soname ?? file)}` : `bin/${path.basename(file)}`, binary] as const;
  });
  if (new Map(binaries).size < binaries.length)
    throw new UsageError('Two of the binaries have the same name. Rename one.');
  const name = workspace.config.name ?? path.basename(files[0]!).replace(/\.so(\.\d+)*$/, '');
  return {
    name,
    version: workspace.config.version ?? NO_VERSION,
    root: workspace.root,
    architecture: binaries[0]![1].info.machine === EM_X86_64 ? 'x86_64' : 'aarch64',
    binaries: new Map(binaries),
    files: new Map(await dataFiles(workspace, name)),
    libraries: [],
    linkedIn: [],
    build: { targets: [], compiler: null, flags: null },
    hasForeignCode: true,
  };
}

function needsOf({ linking, members, parallelism }: Product, compiler: Compiler): string[] {
  const { openmpLibrary, runtimeLibraries } = backEndOf(compiler);
  const named = linking.libraries.map((library) => (library.includes('/') ? `:${path.basename(library)}` : library));
  return [
    ...named,
    ...(parallelism.usesOpenmp ? [openmpLibrary] : []),
    ...(members.some(({ language }) => language === 'c++') ? ['stdc++'] : []),
    ...runtimeLibraries,
    'm',
  ];
}

/** The flags that most Fortran files have, and those of each file that has others. */
function describeFlags({ sources }: Project): { flags: string[]; fileFlags: Record<string, string[]> } {
  const fortran = sources.filter(({ language }) => language === 'fortran').map(({ flags }) => flags);
  const flags = fortran.reduce((shortest, each) => (each.length < shortest.length ? each : shortest), fortran[0] ?? []);
  return {
    flags,
    fileFlags: Object.fromEntries(
      sources.filter((source) => source.flags.join() !== flags.join()).map((source) => [source.path, source.flags]),
    ),
  };
}

async function headerFiles({ root, config, configFile }: Workspace, project: Project): Promise<[string, string][]> {
  const usual = project.files.filter((file) => /^include\/.*\.(h|hh|hpp|inc|fi|fh)$/i.test(file));
  if (!config.headers) return usual.map((file) => [checkedInside(fs.realpathSync(root), file), path.join(root, file)]);
  const headers: [string, string][] = [];
  for (const pattern of config.headers) {
    // A header keeps the part of its path below the folder that was named.
    const base = baseOf(pattern);
    for (const file of await selectProjectFiles(root, [pattern], configFile.placeOf(['headers']))) {
      const target = path.join(
        'include',
        file !== base && isInside(base, file) ? path.relative(base, file) : path.basename(file),
      );
      if (headers.some(([taken, source]) => taken === target && source !== path.join(root, file))) {
        throw new UsageError(`Two headers would both be packaged as ${target}.`, configFile.placeOf(['headers']));
      }
      headers.push([target, path.join(root, file)]);
    }
  }
  return headers;
}

export async function dataFiles({ root, config, configFile }: Workspace, name: string): Promise<[string, string][]> {
  const data = await selectProjectFiles(root, config.data ?? [], configFile.placeOf(['data']));
  const licences = fs
    .readdirSync(root, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_NAME.test(entry.name));
  return [
    ...data.map((file): [string, string] => [`share/${name}/${file}`, path.join(root, file)]),
    ...licences.map((entry): [string, string] => [`share/licenses/${name}/${entry.name}`, path.join(root, entry.name)]),
  ];
}
