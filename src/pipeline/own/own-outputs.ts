import fs from 'node:fs';
import path from 'node:path';
import type { OwnOutput } from '../../own-build/outputs.ts';
import { expandOrigin } from '../../packaging/library-search.ts';
import { unique } from '../../support/collections.ts';
import type { Context } from '../../support/context.ts';
import { BuildError } from '../../support/errors.ts';
import { isFile, readIfPresent, writeAtomically, writeLink, writeWithFolders } from '../../support/files.ts';
import { requireExecutable, runTool } from '../../toolchain/process.ts';
import { readDynamicInfo } from '../../unified/elf/dynamic.ts';
import { removeStaleOutputs } from '../build/place-outputs.ts';
import { profileFolder, workFolder, type Workspace } from '../workspace.ts';

/** Brings the profile's folder up to date with what a project's own build has made. Unchanged files keep their times. */
export async function placeOwnOutputs(outputs: OwnOutput[], workspace: Workspace, context: Context): Promise<void> {
  removeStaleOutputs(
    outputs.map((output) => output.path),
    workspace,
    context.files,
  );
  for (const { path: relative, from, product } of outputs) {
    const file = path.join(profileFolder(workspace), relative);
    if ('link' in from) {
      writeLink(file, from.link);
      continue;
    }
    const libraries = outputs.filter((other) => product?.needs.includes(path.basename(other.path)));
    const folders = unique(
      libraries.map((library) => `$ORIGIN/${path.relative(path.dirname(relative), path.dirname(library.path))}`),
    );
    const built = fs.readFileSync(from.file);
    if (product && product.needs.length > 0) folders.push(...foldersLeftBehind(built, from.file, libraries));
    const bytes = folders.length > 0 ? await withRunPath(built, folders, workspace, context) : built;
    const isSame =
      !fs.lstatSync(file, { throwIfNoEntry: false })?.isSymbolicLink() && readIfPresent(file)?.equals(bytes);
    if (!isSame) writeAtomically(file, bytes, fs.statSync(from.file).mode & 0o100 ? 0o777 : 0o666);
  }
}

/** Where a file finds ready-made libraries by a path from its own place, which the copy no longer has. */
function foldersLeftBehind(bytes: Buffer, file: string, own: OwnOutput[]): string[] {
  const { rpath, runpath, needed } = readDynamicInfo(bytes);
  const others = needed.filter((name) => !own.some((library) => path.basename(library.path) === name));
  return expandOrigin(
    [...rpath, ...runpath].filter((folder) => folder.includes('ORIGIN')),
    file,
  ).filter((folder) => others.some((name) => isFile(path.join(folder, name))));
}

/** A program must find the project's shared libraries where we put them. */
async function withRunPath(bytes: Buffer, folders: string[], workspace: Workspace, context: Context): Promise<Buffer> {
  const { rpath, runpath, needed } = readDynamicInfo(bytes);
  const file = path.join(workFolder(workspace), 'moved');
  writeWithFolders(file, bytes);
  const patchelf = requireExecutable('patchelf', context);
  const changes = [
    ...needed.filter((name) => /^[^/].*\//.test(name)).map((name) => ['--replace-needed', name, path.basename(name)]),
    ['--set-rpath', unique([...folders, ...rpath, ...runpath]).join(':')],
  ];
  for (const change of changes) {
    const { ok, ending, stderr } = await runTool([patchelf, ...change, file], context);
    if (!ok) throw new BuildError(`patchelf ${ending}: ${stderr.trim()}`);
  }
  return fs.readFileSync(file);
}
