import type { OutsideFiles } from '../engine/outside-files.ts';
import { floorOf } from '../options/targets.ts';
import type { BuildSetting } from '../plan/build-setting.ts';
import { loadSources } from '../project/load-sources.ts';
import { readProject } from '../project/read-project.ts';
import { SourceTree } from '../project/source-tree.ts';
import { type Context, note } from '../support/context.ts';
import { sourceDateEpoch } from '../support/epoch.ts';
import { UsageError } from '../support/errors.ts';
import { probeCompiler } from '../toolchain/compiler.ts';
import { missingTool } from '../toolchain/tools.ts';
import { chooseTargets } from './choose-targets.ts';
import { decideOpenmp, decideStrictness } from './detect.ts';
import { decideMpi } from './detect-mpi.ts';
import { identifyTools } from './identity.ts';
import type { LoadedProject } from './scan.ts';
import type { Workspace } from './workspace.ts';

/** Reads the project, and makes every decision that planning needs. */
export async function prepare(
  { root, config, configFile, settings }: Workspace,
  { forRelease, feedback }: Pick<BuildSetting, 'feedback'> & { forRelease: boolean },
  outsideFiles: OutsideFiles,
  context: Context,
): Promise<{ loaded: LoadedProject; setting: BuildSetting }> {
  const compiler = await probeCompiler(settings.compiler, context);
  if (compiler.family === 'flang' && (settings.coverage || feedback))
    throw new UsageError('flang cannot count what runs, as --coverage and --pgo need. Use gfortran.');
  const described = await readProject(
    { root, config, configFile, profile: settings.profile, flags: settings.flags, family: compiler.family },
    context,
  );
  const { project, targets } = await chooseTargets(described, { tp: settings.tp, forRelease, compiler }, context);
  if (settings.coverage && targets.splice(1).length > 0)
    note(context, `Coverage is measured under one target, ${targets[0]!.name}.`);

  if (feedback === 'generate') targets.splice(0, Infinity, floorOf(targets));

  const tree = new SourceTree(project);
  const load = (folders: string[]): LoadedProject => {
    const specs = project.sources.map((source) => ({ ...source, includePaths: [...source.includePaths, ...folders] }));
    return { project, tree, sources: loadSources(specs, tree, compiler.systemFolders) };
  };
  const plain = load([]);
  const cxx = plain.sources.find(({ language }) => language === 'c++');
  if (cxx && !compiler.programs['c++']) throw missingTool('g++', { file: cxx.path });

  const mpi = await decideMpi(
    settings.mpi === 'auto' && project.pgi?.mpi ? project.pgi.mpi.replace('auto', 'on') : settings.mpi,
    plain,
    compiler,
    context,
  );
  const setting = {
    compiler,
    targets,
    mpi,
    openmp: decideOpenmp(settings.openmp, plain, context),
    strictFloatingPoint: decideStrictness(settings['floating-point'], project),
    coverage: settings.coverage,
    feedback,
    isStatic: forRelease && settings.mode === 'static',
    epoch: sourceDateEpoch(context.env),
    identity: identifyTools(compiler, outsideFiles, context.env),
  };
  return { loaded: mpi ? load(mpi.includeFolders) : plain, setting };
}
