import fs from 'node:fs';
import path from 'node:path';
import { writeArchive } from '../packaging/archive.ts';
import { isGlibc, libraryClosure } from '../packaging/closure.ts';
import { LibrarySearch, readBinary } from '../packaging/library-search.ts';
import type { Context } from '../support/context.ts';
import { BuildError } from '../support/errors.ts';
import { listFiles, writeWithFolders } from '../support/files.ts';
import { requireExecutable, runTool } from '../toolchain/process.ts';
import type { Build } from './build.ts';
import type { Result } from './result.ts';
import { workFolder, type Workspace } from './workspace.ts';

/** Writes the programs and libraries, with the runtime libraries that they need, as one archive. */
export async function packageStage(
  workspace: Workspace,
  built: Build,
  result: Result,
  context: Context,
): Promise<void> {
  const { compiler, targets } = built.setting;
  const name = `${built.project.name}-linux-${compiler.architecture}`;
  const folder = path.join(workFolder(workspace), name);
  const files = built.files.filter((file) => !file.startsWith('tests/'));
  const binaries = files.flatMap((file) => readBinary(path.join(built.folder, file)) ?? []);
  const libraries = libraryClosure(binaries, await LibrarySearch.create(compiler.libraryFolders, context), isGlibc);

  const copy = (from: string, to: string, mode: number): void =>
    writeWithFolders(path.join(folder, to), fs.readFileSync(from), mode);
  for (const file of files) copy(path.join(built.folder, file), file, fs.statSync(path.join(built.folder, file)).mode);
  for (const [soname, { file }] of libraries) copy(file, `lib/${soname}`, 0o755);
  for (const file of listFiles(folder).filter((each) => readBinary(path.join(folder, each)))) {
    const patchelf = [
      requireExecutable('patchelf', context.env),
      '--set-rpath',
      '$ORIGIN/../lib',
      path.join(folder, file),
    ];
    const { ok, stderr } = await runTool(patchelf, context);
    if (!ok) throw new BuildError(`patchelf failed on ${file}: ${stderr}`);
  }
  const manifest = {
    schema: 1,
    name: built.project.name,
    targets: targets.map((target) => target.name),
    files: listFiles(folder),
  };
  writeWithFolders(path.join(folder, 'manifest.json'), `${JSON.stringify(manifest, undefined, 2)}\n`);

  const sha256 = await writeArchive(folder, `${folder}.tar.gz`, new Date(0), context.signal);
  const archive = path.join(workspace.output, 'dist', `${name}.tar.gz`);
  fs.mkdirSync(path.dirname(archive), { recursive: true });
  fs.renameSync(`${folder}.tar.gz`, archive);
  result.packages.push({ path: path.relative(workspace.root, archive), sha256, bytes: fs.statSync(archive).size });
}
