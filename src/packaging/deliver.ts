import fs from 'node:fs';
import path from 'node:path';
import type { Context } from '../support/context.ts';
import { listFiles, remove, writeAtomically, writeLink } from '../support/files.ts';
import { writeArchive } from './archive.ts';
import type { PackagedFile } from './model.ts';
import { CHECKSUMS_FILE, SBOM_FILE } from './package.ts';
import { describeFiles, formatChecksums } from './provenance.ts';
import type { PackageTree } from './tree.ts';

/**
 * Writes the archive and its companions to `destination`, and returns them, the archive first. All are made beside the
 * tree and then renamed, so a failure leaves the previous ones as they were.
 */
export async function writeArchives(
  tree: PackageTree,
  time: Date,
  destination: string,
  { signal }: Context,
): Promise<PackagedFile[]> {
  const [folder, name] = [path.dirname(tree.folder), path.basename(tree.folder)];
  const [archive, debug, sbom] = [`${name}.tar.gz`, `${name}-debug.tar.gz`, `${name}.cdx.json`];
  const hasDebugInfo = listFiles(tree.debugFolder).length > 0;
  await Promise.all([
    writeArchive(tree.folder, path.join(folder, archive), time, signal),
    hasDebugInfo && writeArchive(tree.debugFolder, path.join(folder, debug), time, signal),
  ]);
  fs.copyFileSync(path.join(tree.folder, SBOM_FILE), path.join(folder, sbom));
  const files = await describeFiles(folder, [archive, ...(hasDebugInfo ? [debug] : []), sbom]);
  fs.writeFileSync(path.join(folder, CHECKSUMS_FILE), formatChecksums(files));
  files.push(...(await describeFiles(folder, [CHECKSUMS_FILE])));

  signal.throwIfAborted();
  fs.mkdirSync(destination, { recursive: true });
  if (!hasDebugInfo) remove(path.join(destination, debug));
  for (const file of files.toReversed()) fs.renameSync(path.join(folder, file.path), path.join(destination, file.path));
  return files;
}

/** Each file is replaced by a rename, so a program that is running keeps its old one. Other files stay. */
export function installTree(tree: PackageTree, prefix: string): string[] {
  const files = listFiles(tree.folder);
  for (const file of files) {
    const source = path.join(tree.folder, file);
    if (fs.lstatSync(source).isSymbolicLink()) writeLink(path.join(prefix, file), fs.readlinkSync(source));
    else
      writeAtomically(
        path.join(prefix, file),
        fs.readFileSync(source),
        fs.statSync(source).mode & 0o100 ? 0o777 : 0o666,
      );
  }
  return files;
}
