import fs from 'node:fs';
import path from 'node:path';
import { findOwnBuilds } from '../../own-build/detect.ts';
import type { OwnBuildFile } from '../../own-build/model.ts';
import { choiceOf } from '../../pipeline/prepare/import-project.ts';
import { mergeSettings } from '../../pipeline/settings.ts';
import { CONFIG_FILE } from '../../project/config/config-file.ts';
import { convertForeignProject, findForeignProject } from '../../project/scan/foreign.ts';
import { defaultName } from '../../project/read-project.ts';
import { errorCode, UsageError } from '../../support/errors.ts';
import { isFile, isFolder } from '../../support/files.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';

export async function initCommand({ location, settings }: Invocation, session: Session): Promise<number> {
  // A file that did not name the project's own build would turn it off.
  const [own] =
    isFolder(location) && !isFile(path.join(location, 'fpm.toml'))
      ? findOwnBuilds(location, session.context.files)
      : [];
  const foreign = findForeignProject(location, session.context.files);
  const file = foreign
    ? path.join(path.dirname(foreign), CONFIG_FILE)
    : location.endsWith('.toml')
      ? location
      : path.join(location, CONFIG_FILE);
  if (isFile(path.dirname(file))) throw new UsageError(`${path.dirname(file)} is a file. Give the project's folder.`);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // A .pvfproj cannot be read, so its owner gets the starting file.
  const text =
    foreign && !/\.pvfproj$/i.test(foreign)
      ? (await import('smol-toml')).stringify(
          await convertForeignProject(
            foreign,
            choiceOf(mergeSettings(settings, {}), session.context),
            session.context,
            true,
          ),
        )
      : startingFile(defaultName(path.dirname(file), session.context.env), own);
  try {
    fs.writeFileSync(file, text, { flag: 'wx' });
  } catch (error) {
    throw errorCode(error) === 'EEXIST'
      ? new UsageError(`${file} exists already. Edit it, or delete it to start again.`)
      : error;
  }
  session.answer({ ok: true, path: path.basename(file) }, `Wrote ${file}.\n`);
  return 0;
}

function startingFile(name: string, own: OwnBuildFile | undefined): string {
  if (own)
    return `# Settings for fortran-build. ${own.file} says what to build.
format = 1
name = ${JSON.stringify(name)}
build-system = "${own.system}"

# tp = ["x86-64", "x86-64-v3", "x86-64-v4"]
# configure-args = "${{ cmake: '-DUSE_MPI=ON', meson: '-Dmpi=true', autotools: '--enable-mpi', make: 'USE_MPI=1' }[own.system]}"
# make-targets = "all tools"
# test-command = "./run-tests.sh"
`;
  return `# Settings for fortran-build. Every key is optional: sources, programs and tests are found without them.
format = 1
name = ${JSON.stringify(name)}

# tp = ["x86-64", "x86-64-v3", "x86-64-v4"]
# sources = ["src", "app", "test"]
# exclude = ["src/unused"]
# defines = ["USE_DOUBLE", "MAX_CELLS=4096"]
# include = ["include"]
# flags = "-fimplicit-none"
# link = ["lapack", "blas"]

# [[program]]
# name = "solver"
# main = "app/main.f90"

# [[library]]
# kind = "both"
# sources = ["src"]

# [[file]]
# match = "src/legacy/*.f"
# flags = "-O1 -std=legacy"

# [profiles.checked]
# inherits = "release"
# flags = "-fcheck=bounds"
`;
}
