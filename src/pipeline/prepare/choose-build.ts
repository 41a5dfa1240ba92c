import path from 'node:path';
import { findOwnBuilds, findTellingMakefile, TITLES } from '../../own-build/detect.ts';
import type { OwnBuildFile } from '../../own-build/model.ts';
import { type Context, note, report } from '../../support/context.ts';
import { warningAt } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { quoteWords } from '../../support/shell-words.ts';
import type { Workspace } from '../workspace.ts';

const EXPECTED = {
  cmake: 'CMakeLists.txt',
  meson: 'meson.build',
  autotools: 'configure.ac or configure',
  make: 'makefile',
};

/** The project's own builds that this run is to try, in order. `location` is the folder or the file that the user named. */
export function chooseOwnBuilds(workspace: Workspace, location: string, context: Context): OwnBuildFile[] {
  const { root, settings } = workspace;
  const { files } = context;
  const wish = settings['build-system'];
  if (wish !== 'auto' && wish !== 'none') {
    const namesFile =
      wish === 'make' && settings['configure-args'].some((word) => /^(-[fC]|--(file|directory)=)/.test(word));
    const found = namesFile
      ? { system: wish, file: 'Makefile' }
      : findOwnBuilds(root, files, true).find(({ system }) => system === wish);
    if (!found)
      throw new UsageError(
        `build-system is ${wish}, but the project has no ${EXPECTED[wish]}. Give the folder that has it.`,
      );
    return withBlasWarning([found], workspace, context);
  }
  // A build that calls us must not be called in its turn.
  const found = wish === 'none' || context.env.FORTRAN_BUILD_INSIDE ? [] : findOwnBuilds(root, files);
  const winner = files.isFolder(location)
    ? ['fortran-build.toml', 'fpm.toml'].find((name) => files.isFile(path.join(root, name)))
    : path.basename(location);
  const [first] = found;
  if (!winner && first) return withBlasWarning(found, workspace, context);
  if (first && files.isFolder(location))
    note(
      context,
      `${first.file} is not used, because of ${winner}. To build with ${TITLES[first.system]}, set build-system to ${first.system}.`,
    );
  const telling =
    !winner && !first && wish === 'auto' && !context.env.FORTRAN_BUILD_INSIDE
      ? findTellingMakefile(root, files)
      : undefined;
  if (telling) {
    const args = quoteWords(['-C', path.dirname(telling.file), '-f', path.basename(telling.file)]);
    const message = `This makefile is not used, so neither is its ${telling.flag}, which changes results. To build with it, give --build-system make --configure-args "${args}". To build without it, give --build-system none.`;
    report(context, [warningAt({ file: telling.file }, message)]);
  }
  for (const name of ['configure-args', 'make-targets'] as const)
    if (settings[name].length > 0)
      report(context, [
        warningAt(undefined, `${name} has no effect, because no build of the project's own runs. Set build-system.`),
      ]);
  return [];
}

function withBlasWarning(builds: OwnBuildFile[], { settings }: Workspace, context: Context): OwnBuildFile[] {
  const message = `blas has no effect on ${builds[0]!.file}, which chooses its own libraries. Give it the choice in configure-args.`;
  if (settings.blas === 'reference') report(context, [warningAt(undefined, message)]);
  return builds;
}
