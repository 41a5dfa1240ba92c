import type { Engine } from '../../engine/engine.ts';
import type { DialectSetting } from '../../fortran/dialect/setting.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import { preprocessedText, preprocessStep } from '../../plan/compile.ts';
import type { LoadedSource } from '../../project/scan/load-sources.ts';
import type { Project } from '../../project/model.ts';
import { resolveModules, type Source } from '../../project/modules/module-graph.ts';
import { scanSources } from '../../project/scan/scan-sources.ts';
import type { SourceTree } from '../../project/scan/source-tree.ts';
import { withoutUnusedModules } from '../../project/modules/unused-modules.ts';
import { type Context, note, report, stopOnErrors } from '../../support/context.ts';
import type { Content } from '../../support/digest.ts';
import { parallelContextOf } from '../prepare/detect-parallel.ts';
import { translateSources } from './parallel.ts';
import type { SystemLibraries } from '../prepare/system-libraries.ts';
import type { BrokenSources } from './broken-sources.ts';
import { enableCoarrays } from './coarrays.ts';

export interface ReadProject {
  project: Project;
  tree: SourceTree;
  sources: LoadedSource[];
}

export interface LoadedProject extends ReadProject {
  dialect: DialectSetting;
  libraries: SystemLibraries;
  broken: BrokenSources;
}

/** Preprocesses and scans the sources, and joins them into a graph. Those that cannot be compiled go to `broken`. */
export async function scanProject(
  loaded: LoadedProject,
  setting: BuildSetting,
  engine: Engine,
  context: Context,
): Promise<Source[]> {
  const { project, tree, sources, dialect, broken } = loaded;
  const needsPreprocessing = (source: LoadedSource): boolean =>
    source.preprocess && source.language === 'fortran' && !broken.has(source.path);
  await engine.run(
    sources.filter(needsPreprocessing).map((source) => preprocessStep(source, setting)),
    broken.take,
  );

  const shared = {
    family: setting.compiler.family,
    project,
    tree,
    systemFolders: setting.compiler.systemFolders,
    openmp: setting.openmp,
    dialect,
    parallel: parallelContextOf(sources, setting, context),
    offload: setting.offload,
  };
  // A broken source is read as it stands, to learn who would have used it.
  const textOf = (source: LoadedSource): Content =>
    needsPreprocessing(source) ? engine.read(preprocessedText(source)) : tree.read(source.path);
  // The translation of parallel loops needs every statement, which a remembered scan lacks.
  const scanned = scanSources(sources, textOf, { ...shared, recent: shared.parallel ? undefined : engine.recent });
  for (const source of scanned) {
    const { path, diagnostics } = source;
    if (diagnostics.some(({ severity }) => severity === 'error')) broken.add(path, { diagnostics });
    // With every arm of its conditions read, its uses could make up a cycle.
    if (broken.has(path)) source.units = { ...source.units, uses: [] };
    else report(context, diagnostics);
  }
  const used = withoutUnusedModules(scanned);
  if (shared.parallel) broken.stopIfAny(used);
  const translated = shared.parallel ? await translateSources(used, shared, context) : used;
  const { sources: joined, problems, diagnostics } = resolveModules(translated, shared);
  for (const [{ path }, own] of problems) broken.add(path, { diagnostics: own });
  report(context, diagnostics);
  const resolved = broken.without(joined);
  stopOnErrors(diagnostics, context);
  await enableCoarrays(resolved, loaded, setting, context);

  const wide = resolved.filter(({ width }) => width !== undefined && width > 72);
  if (wide.length > 0) {
    const others = wide.length > 1 ? ` and ${wide.length - 1} more` : '';
    note(
      context,
      `Fixed-form lines are read past column 72 in ${wide[0]!.path}${others}, because there is code there.`,
    );
  }
  return resolved;
}
