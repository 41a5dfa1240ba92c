import path from 'node:path';
import type { Bundling } from '../../packaging/bundler.ts';
import { findCpuNeeds } from '../../packaging/cpu-needs.ts';
import { installTree, writeArchives } from '../../packaging/deliver.ts';
import { LibrarySearch } from '../../packaging/library-search.ts';
import { abiOf, isMpiLibrary } from '../../packaging/mpi-runtime.ts';
import { assemblePackage, type Contents } from '../../packaging/package.ts';
import { PackageTree } from '../../packaging/tree.ts';
import { type Context, report } from '../../support/context.ts';
import { warningAt } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { type Mpi, probeMpi } from '../../toolchain/mpi.ts';
import type { Build } from '../build/build.ts';
import type { OwnBuild } from '../own/own-build.ts';
import { contentsOfBinaries, contentsOfBuild, shippedAmong } from './package-contents.ts';
import { testPackage } from './package-tests.ts';
import type { Result } from '../result.ts';
import type { TestedRuns } from '../test/test-stage.ts';
import { testedAmong } from '../test/untested.ts';
import { createOutputFolder, workFolder, type Workspace } from '../workspace.ts';
import { findExecutable } from '../../toolchain/process.ts';

export interface PackageRequest {
  /** Undefined when packaging binaries that were built elsewhere. */
  built?: Build | OwnBuild;
  /** The tests to repeat against the package. */
  tested?: TestedRuns;
  /** Where to install it, in place of writing archives. */
  prefix?: string;
}

export async function packageStage(
  workspace: Workspace,
  { built, tested, prefix }: PackageRequest,
  result: Result,
  context: Context,
): Promise<void> {
  const { root, output, settings } = workspace;
  // The tests are all that such a project can show, and they have passed.
  if (tested && built && !('outputs' in built) && shippedAmong(built.products, workspace).length === 0)
    return report(context, [warningAt(undefined, 'No package is made, because the project has only tests.')]);
  const contents = built
    ? await ('outputs' in built
        ? (await import('../own/own-contents.ts')).contentsOfOwnBuild(workspace, built)
        : contentsOfBuild(workspace, built, context))
    : await contentsOfBinaries(
        workspace,
        settings.binary!.map((file) => path.resolve(file)),
      );
  const { targets } = contents.build;
  const testedTargets = testedAmong(targets, result.tests);
  contents.build.testedTargets = testedTargets;
  createOutputFolder(workspace, context.files);
  const compiler = built?.setting.compiler;
  const gcc = compiler?.gcc.path ?? findExecutable('gcc', context);
  const bundling: Bundling = {
    lowering: gcc ? { compiler: gcc, glibcMax: settings['glibc-max'] } : undefined,
    mode: settings.mode,
    mpi: settings['bundle-mpi'] ? (built ? built.setting.mpi : await mpiOf(contents, workspace, context)) : undefined,
    search: await LibrarySearch.create(compiler?.libraryFolders ?? [], context),
  };
  const treeIn = (folder: string): PackageTree =>
    new PackageTree(
      path.join(workFolder(workspace), folder),
      packageName(contents, workspace),
      compiler?.programs.objcopy,
      context,
    );
  const tree = treeIn('package');
  const cpu = contents.hasForeignCode
    ? await findCpuNeeds(
        {
          binaries: contents.binaries,
          promised: built?.setting.targets.map(({ name }) => name) ?? settings.tp,
          search: bundling.search,
        },
        context,
      )
    : undefined;
  report(context, cpu?.warnings ?? []);
  const { time, ...facts } = await assemblePackage(
    contents,
    tree,
    { ...bundling, glibcMax: settings['glibc-max'], cpu: cpu?.needs },
    context,
  );

  if (prefix) {
    checkPrefix(prefix, tree, context);
    result.installed = { prefix, files: installTree(tree, prefix) };
    return;
  }
  const testsPassed = tested && (await testPackage(tested, tree, treeIn('trial'), bundling, context));
  const files = await writeArchives(tree, time, path.join(output, 'dist'), context);
  const [archive, ...companions] = files.map((file) => ({
    ...file,
    path: path.relative(root, path.join(output, 'dist', file.path)),
  }));
  result.packages.push({
    ...archive!,
    ...facts,
    companions,
    testsPassed,
    testedTargets,
    untestedTargets: targets.filter((name) => !testedTargets.includes(name)),
  });
}

/** Variants get names of their own, so that they can stand side by side in a release. */
function packageName({ name, architecture }: Contents, { settings }: Workspace): string {
  const variant = [
    settings.profile !== 'release' && `profile-${settings.profile}`,
    settings.mode !== 'bundled' && settings.mode,
    settings['bundle-mpi'] && 'with-mpi',
  ];
  return [name, 'linux', architecture, ...variant].filter(Boolean).join('-');
}

/** The installed MPI of the family that the binaries were linked with. */
async function mpiOf({ binaries }: Contents, { settings }: Workspace, context: Context): Promise<Mpi | undefined> {
  const libraries = [...binaries.values()].flatMap(({ info }) => info.needed.filter(isMpiLibrary));
  if (libraries.length === 0) return undefined;
  return probeMpi(/^(auto|on|true)$/.test(settings.mpi) ? abiOf(libraries) : settings.mpi, '', context);
}

/** The loader searches these folders for every program, so our copies of runtime libraries would stand in for the system's. */
function checkPrefix(prefix: string, tree: PackageTree, context: Context): void {
  if (!tree.has('lib/libgfortran.so.5')) return;
  const message = `Bundled libraries in ${path.join(prefix, 'lib')} would be used by other programs too. Use a folder such as /opt/NAME, or --mode static.`;
  if (prefix === '/' || prefix === '/usr') throw new UsageError(message);
  if (prefix === '/usr/local') report(context, [warningAt(undefined, message)]);
}
