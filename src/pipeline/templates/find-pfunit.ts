import path from 'node:path';
import { findVendoredPfunit } from '../../project/discovery/vendored.ts';
import { OUTPUT_FOLDER, type Project } from '../../project/model.ts';
import { unique } from '../../support/collections.ts';
import { type Context, noteOnce } from '../../support/context.ts';
import { usableCores } from '../../support/cores.ts';
import { sha256 } from '../../support/digest.ts';
import { BuildError } from '../../support/errors.ts';
import { namesIn } from '../../support/file-system.ts';
import { isInside } from '../../support/files.ts';
import type { Compiler } from '../../toolchain/compiler.ts';
import type { Installation } from '../../toolchain/libraries/find.ts';
import { requireExecutable, runTool } from '../../toolchain/process.ts';

export interface Pfunit extends Installation {
  /** The command that makes Fortran of a .pf file. */
  processor: string[];
  digest: string;
}

/** In the order of a link. pFUnit is usually built with OpenMP. */
const LIBRARY_NAMES = ['pfunit', 'funit', 'fargparse', 'gftl-shared-v2', 'gftl-shared-v1', 'gftl-shared'];
const USUAL_PREFIXES = ['/usr/local', '/opt', '/usr'];

/** The copy that the project carries, once it is built, or else an installed one. */
export async function findPfunit(
  project: Project,
  { compiler, withMpi }: { compiler: Compiler; withMpi: boolean },
  context: Context,
): Promise<Pfunit | undefined> {
  const { env, files } = context;
  const vendored = findVendoredPfunit(project.files);
  const named = [env.PFUNIT_DIR, env.PFUNIT, ...(env.CMAKE_PREFIX_PATH?.split(':') ?? []), env.CONDA_PREFIX];
  const prefixes = vendored
    ? [await buildPfunit(vendored, project, { compiler, withMpi }, context)]
    : // A variable may name the prefix, the PFUNIT-4.x folder in it, or the cmake folder in that.
      [
        ...named.flatMap((each) => (each ? path.resolve(each).replace(/\/PFUNIT-[\d.]+(\/cmake)?$/, '') : [])),
        ...USUAL_PREFIXES,
      ];
  const foldersOf = (pattern: RegExp): string[] =>
    prefixes.filter(files.isFolder).flatMap((prefix) =>
      namesIn(prefix, files)
        .filter((name) => pattern.test(name))
        .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
        .map((name) => path.join(prefix, name)),
    );
  const home = [...foldersOf(/^PFUNIT-\d/), ...prefixes].find((folder) =>
    files.isFile(path.join(folder, 'bin/funitproc')),
  );
  if (!home) return undefined;

  const homes = [home, ...[/^FARGPARSE-\d/, /^GFTL_SHARED-\d/, /^GFTL-\d/].flatMap((name) => foldersOf(name)[0] ?? [])];
  const below = (...names: string[]): string[] =>
    homes.flatMap((folder) => names.map((name) => path.join(folder, name))).filter(files.isFolder);
  const paths = below('lib', 'lib64');
  const isThere = (name: string): boolean =>
    paths.some((folder) => ['a', 'so'].some((end) => files.isFile(`${folder}/lib${name}.${end}`)));
  const tool = path.join(home, 'bin/funitproc');
  const parser = files.readIfPresent(path.join(home, 'bin/funit/pFUnitParser.py'));
  return {
    // Its first line asks for "python", which many systems lack.
    processor: [requireExecutable('python3', context), '-B', tool, '-quiet'],
    digest: sha256(parser ?? files.read(tool)),
    includeFolders: unique(below('include', 'include/v2', 'include/v1')),
    paths,
    libraries: [...LIBRARY_NAMES.filter(isThere), 'gomp'],
  };
}

/** Returns the prefix that it is installed in. That is made again only when its sources or the compiler change. */
async function buildPfunit(
  folder: string,
  { root, files: all }: Project,
  { compiler, withMpi }: { compiler: Compiler; withMpi: boolean },
  context: Context,
): Promise<string> {
  const { files } = context;
  const sources = all.filter((file) => isInside(folder, file)).map((file) => sha256(files.read(path.join(root, file))));
  const place = path.join(root, OUTPUT_FOLDER, '.pfunit');
  const [build, prefix, stamp] = ['build', 'installed', 'stamp'].map((name) => path.join(place, name)) as [
    string,
    string,
    string,
  ];
  const key = sha256([root, compiler.path, compiler.version, withMpi, ...sources].join());
  if (files.readIfPresent(stamp)?.toString() === key) return prefix;

  noteOnce(context, `Building pFUnit from ${folder}. That takes a few minutes, once.`);
  files.remove(place);
  const options = [
    `CMAKE_INSTALL_PREFIX=${prefix}`,
    `CMAKE_Fortran_COMPILER=${compiler.path}`,
    'ENABLE_TESTS=NO',
    `SKIP_MPI=${withMpi ? 'NO' : 'YES'}`,
  ];
  for (const args of [
    ['-S', path.join(root, folder), '-B', build, ...options.map((option) => `-D${option}`)],
    ['--build', build, '--parallel', String(usableCores())],
    ['--install', build],
  ]) {
    const { ok, stdout, stderr } = await runTool(['cmake', ...args], context);
    const said = (stderr.trim() || stdout.toString().trim()).split('\n').slice(-20).join('\n');
    if (!ok)
      throw new BuildError(`pFUnit could not be built. It needs its own submodules, m4 and awk.\n${said}`, {
        file: `${folder}/CMakeLists.txt`,
      });
  }
  files.remove(build);
  files.writeAtomically(stamp, key);
  return prefix;
}
