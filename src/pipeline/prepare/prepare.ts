import { cacheFolderFor } from '../../engine/cache-folder.ts';
import type { OutsideFiles } from '../../engine/outside-files.ts';
import { floorOf } from '../../options/targets.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { resolvePackages } from '../../project/fpm/packages.ts';
import { loadSources } from '../../project/scan/load-sources.ts';
import { ownRoutinesOf } from '../../project/scan/own-routines.ts';
import { offloadTargetOf } from '../../compile/parallel-setting.ts';
import { readProject } from '../../project/read-project.ts';
import { SourceTree } from '../../project/scan/source-tree.ts';
import { type Context, note } from '../../support/context.ts';
import { sourceDateEpoch } from '../../support/epoch.ts';
import { UsageError } from '../../support/errors.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import { probeCompiler } from '../../toolchain/compiler.ts';
import { missingTool } from '../../toolchain/tools.ts';
import { chooseTargets } from './choose-targets.ts';
import { runCustomSteps } from '../build/custom-steps.ts';
import { decideOpenmp, decideStrictness } from './detect.ts';
import { decideMpi } from './detect-mpi.ts';
import { identifyTools } from '../../plan/identity.ts';
import { isTemplate } from '../../project/discovery/templates.ts';
import { BrokenSources } from '../sources/broken-sources.ts';
import { ErrorReport } from '../sources/error-report.ts';
import type { LoadedProject, ReadProject } from '../sources/scan.ts';
import { SystemLibraries } from './system-libraries.ts';
import type { Workspace } from '../workspace.ts';
import { joinLinking } from '../../project/model.ts';
import { referenceBlasLinking } from './reference-blas.ts';

const MOST_SOURCES = 50_000;
/** The linker looks here after the folders that the compiler names. */
const LINKERS_OWN_FOLDERS = ['/usr/local/lib', '/usr/lib64'];

/** Reads the project, and makes every decision that planning needs. */
export async function prepare(
  workspace: Workspace,
  { forRelease, feedback }: Pick<BuildSetting, 'feedback'> & { forRelease: boolean },
  outsideFiles: OutsideFiles,
  context: Context,
): Promise<{ loaded: LoadedProject; setting: BuildSetting }> {
  const { root, config, configFile, settings, given } = workspace;
  const compiler = await probeCompiler(settings.compiler, context);
  if (!backEndOf(compiler).countsRuns && (settings.coverage || feedback))
    throw new UsageError(`${compiler.family} cannot count what runs, as --coverage and --pgo need. Use gfortran.`);
  const { profile, flags, override: overrides } = settings;
  const { family } = compiler;
  const gitFolder = cacheFolderFor(context.env, workspace.output).git;
  const packages = await resolvePackages(
    { root, config, configFile, compiler, overrides, gitFolder, wantsReference: settings.blas === 'reference' },
    context,
  );
  const { outputs: generated, inputs: stepInputs } = await runCustomSteps(workspace, outsideFiles, context);
  const described = await readProject(
    { root, config, configFile, profile, flags, family, packages, generated },
    context,
  );
  if (described.sources.length > MOST_SOURCES)
    throw new UsageError(
      `The project has ${described.sources.length} sources, and the limit is ${MOST_SOURCES}. List the ones to build under "sources".`,
    );
  const { project, targets } = await chooseTargets(described, { tp: settings.tp, forRelease, compiler }, context);
  if (settings.coverage && targets.splice(1).length > 0)
    note(context, `Coverage is measured under one target, ${targets[0]!.name}.`);

  if (workspace.check) targets.splice(1);
  if (feedback === 'generate') targets.splice(0, Infinity, floorOf(targets));

  const wantsReference = settings.blas === 'reference';
  if (wantsReference) project.linking = joinLinking([project.linking, referenceBlasLinking(compiler, context.files)]);

  const tree = new SourceTree(project, context.files);
  const unexpanded = project.sources.some((source) => isTemplate(source.path))
    ? await (
        await import('../templates/expand-templates.ts')
      ).expandTemplates(project, tree, { workspace, compiler, outsideFiles, stepInputs }, context)
    : [];
  const libraryFolders = [...compiler.libraryFolders, ...LINKERS_OWN_FOLDERS];
  const dialect = {
    name: settings.dialect,
    family,
    byteRecords: settings['byte-records'],
    mayDefine: ownRoutinesOf(project, tree, libraryFolders),
  };
  const load = (foldersOf: (file: string) => string[]): ReadProject => {
    const specs = project.sources.map((source) => ({
      ...source,
      includePaths: [...source.includePaths, ...foldersOf(source.path)],
    }));
    return { project, tree, sources: loadSources(specs, tree, compiler.systemFolders) };
  };
  const plain = load(() => []);
  const cxx = plain.sources.find(({ language }) => language === 'c++');
  if (cxx && !compiler.programs['c++']) throw missingTool('g++', { file: cxx.path });

  const askedMpi = project.pgi?.mpi?.replace('auto', 'on') ?? (project.needs.includes('mpi') ? 'on' : 'auto');
  const mpi = await decideMpi(settings.mpi === 'auto' ? askedMpi : settings.mpi, plain, compiler, context);
  const openmp = decideOpenmp(given.openmp ?? (project.needs.includes('openmp') || settings.openmp), plain, context);
  const setting = {
    compiler,
    targets,
    everyTarget: settings['every-target'],
    mpi,
    openmp: openmp.isOn,
    offload: project.pgi && offloadTargetOf(project.pgi, compiler, targets.length, context.files),
    strictFloatingPoint: decideStrictness(settings['floating-point'], project),
    coverage: settings.coverage,
    feedback,
    isStatic: forRelease && settings.mode === 'static',
    stackBytes: settings['stack-size'],
    epoch: sourceDateEpoch(context.env),
    identity: identifyTools(compiler, outsideFiles, context.env),
  };
  const allowsMpi = !/^(off|false)$/i.test(settings.mpi);
  const libraries = new SystemLibraries(
    { compiler, mpi, allowsMpi, isStatic: setting.isStatic, wantsReference },
    context,
  );
  const folders = await libraries.includeFoldersOf(plain.sources, project, tree);
  const { sources } =
    mpi || folders.size > 0 ? load((file) => [...(mpi?.includeFolders ?? []), ...(folders.get(file) ?? [])]) : plain;
  for (const source of sources) source.isSerial = openmp.serial?.has(source.path);
  const broken = new BrokenSources(project, new ErrorReport(tree, libraries, context), context);
  for (const [file, complaints] of unexpanded) broken.add(file, ...complaints);
  return { loaded: { project, tree, sources, dialect, libraries, broken }, setting };
}
