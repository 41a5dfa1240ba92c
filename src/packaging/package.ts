import fs from 'node:fs';
import path from 'node:path';
import { unique } from '../support/collections.ts';
import { type Context, note, report, stopOnErrors } from '../support/context.ts';
import { warningAt } from '../support/diagnostic.ts';
import { writeLink } from '../support/files.ts';
import { installationFolder, toolVersion } from '../support/installation.ts';
import { bundleBinaries, type Bundling } from './bundler.ts';
import { distributionsWith } from './glibc.ts';
import { describeLibraries, type PackagedLibrary } from './library-descriptions.ts';
import type { Binary } from './library-search.ts';
import type { CpuNeeds, MpiNeed, PackageResult, ThirdParty } from './model.ts';
import { abiOf } from './mpi-runtime.ts';
import { findOrigins, licenceFilesIn, type Origin } from './origins.ts';
import { createSbom, describeFiles, formatChecksums, readRevision } from './provenance.ts';
import type { PackageTree } from './tree.ts';
import { verifyPackage } from './verify.ts';
import { bridgeFile } from './old-glibc/lower-floor.ts';

/** What is to be packaged. The keys of the maps are paths in the package. */
export interface Contents {
  name: string;
  version: string;
  root: string;
  architecture: string;
  binaries: Map<string, Binary>;
  /** Absolute paths of static libraries, module files, headers and data. */
  files: Map<string, string>;
  /** The targets of symbolic links. */
  links?: Map<string, string>;
  libraries: PackagedLibrary[];
  /** Static libraries of others that went into the binaries. */
  linkedIn: string[];
  /** Other projects whose sources went into them, by their folders. */
  sourcePackages?: Map<string, Origin>;
  /** How it was built, for the manifest. */
  build: { targets: string[]; compiler: object | null; flags: object | null; [fact: string]: unknown };
  mpiTitle?: string;
  /** Another tool chose the compiler's flags, so only the machine code can say which CPUs it needs. */
  hasForeignCode?: boolean;
}

export type Assembled = Pick<PackageResult, 'mode' | 'glibc' | 'distributions' | 'mpi' | 'cpu'> & { time: Date };

export const SBOM_FILE = 'sbom.cdx.json';
export const CHECKSUMS_FILE = 'SHA256SUMS';

/** Fills the tree with a complete package, and checks it. */
export async function assemblePackage(
  contents: Contents,
  tree: PackageTree,
  bundling: Bundling & { glibcMax?: string; cpu?: CpuNeeds },
  context: Context,
): Promise<Assembled> {
  const { name, version, root, architecture, binaries } = contents;
  const { time, ...revision } = await readRevision(root, context);
  const bundled = await bundleBinaries(binaries, tree, bundling, context);
  for (const [file, source] of contents.files) {
    if (/^lib\/[^/]*\.a$/.test(file)) await tree.addStaticLibrary(file, source);
    else tree.add(file, fs.readFileSync(source), (fs.statSync(source).mode & 0o100) !== 0);
  }
  for (const [file, target] of contents.links ?? []) writeLink(path.join(tree.folder, file), target);
  for (const [file, text] of describeLibraries(name, version, contents.libraries)) tree.add(file, text);
  const parts: ThirdParty[] = [...bundled.thirdParty, ...contents.linkedIn.map((source) => ({ source }))];
  const origins = await findOrigins(unique(parts.map(({ source }) => source)), context);
  for (const [source, origin] of contents.sourcePackages ?? []) {
    parts.push({ source });
    origins.set(source, origin);
  }
  if (tree.has(bridgeFile())) {
    parts.push({ source: bridgeFile(), path: bridgeFile() });
    origins.set(bridgeFile(), {
      name: 'fortran-build',
      version: toolVersion(),
      licences: ['MIT'],
      licenceFiles: licenceFilesIn(installationFolder()),
    });
  }
  addLicences(origins, tree, context);
  const thirdParty = parts.map((part) => ({ ...part, origin: origins.get(part.source)! }));

  const { mode, glibcMax } = bundling;
  const { glibc, diagnostics, notes } = verifyPackage(tree.folder, { mode, glibcMax, root, siteMpi: !bundling.mpi });
  stopOnErrors(diagnostics, context);
  for (const message of notes) note(context, message);

  const libraries = bundled.mpiLibraries;
  const mpi: MpiNeed | undefined =
    libraries.length > 0
      ? { abi: abiOf(libraries), builtWith: contents.mpiTitle, libraries, bundled: bundling.mpi !== undefined }
      : undefined;
  const facts = { mode, glibc, distributions: distributionsWith(glibc), mpi, cpu: bundling.cpu };
  const hasPrograms = [...binaries.keys()].some((file) => file.startsWith('bin/'));
  const payload = await describeFiles(tree.folder);
  const addJson = (file: string, value: object): void => tree.add(file, `${JSON.stringify(value, undefined, 2)}\n`);
  addJson(SBOM_FILE, createSbom({ name, version, hasPrograms, time, files: payload, thirdParty }));
  const files = [...payload, ...(await describeFiles(tree.folder, [SBOM_FILE]))];
  addJson('manifest.json', {
    schema: 1,
    name,
    version,
    architecture,
    ...contents.build,
    ...revision,
    ...facts,
    madeBy: `fortran-build ${toolVersion()}`,
    files,
  });
  tree.add(CHECKSUMS_FILE, formatChecksums([...files, ...(await describeFiles(tree.folder, ['manifest.json']))]));
  return { ...facts, time };
}

function addLicences(origins: Map<string, Origin>, tree: PackageTree, context: Context): void {
  for (const [source, { name, licenceFiles }] of origins) {
    for (const licence of licenceFiles) {
      const file = path.join(
        'share/licenses',
        licence.includes('/common-licenses/') ? 'common' : name,
        path.basename(licence),
      );
      if (!tree.has(file)) tree.add(file, fs.readFileSync(licence));
    }
    const advice = 'Put a LICENSE file beside it, or make sure that you may ship it without one.';
    if (licenceFiles.length === 0)
      report(context, [warningAt(undefined, `No licence was found for ${source}, which is in the package. ${advice}`)]);
  }
}
