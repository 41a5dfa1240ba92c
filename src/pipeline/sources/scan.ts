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
import { type Context, note, stopOnErrors } from '../../support/context.ts';
import type { Diagnostic } from '../../support/diagnostic.ts';
import type { Content } from '../../support/digest.ts';
import { BuildError } from '../../support/errors.ts';
import { parallelContextOf } from '../prepare/detect-parallel.ts';
import { translateSources } from './parallel.ts';

export interface LoadedProject {
  project: Project;
  tree: SourceTree;
  sources: LoadedSource[];
  dialect: DialectSetting;
}

/** Preprocesses and scans the sources, and joins them into a graph. */
export async function scanProject(
  { project, tree, sources, dialect }: LoadedProject,
  setting: BuildSetting,
  engine: Engine,
  context: Context,
): Promise<Source[]> {
  const needsPreprocessing = (source: LoadedSource): boolean => source.preprocess && source.language === 'fortran';
  if (!(await engine.run(sources.filter(needsPreprocessing).map((source) => preprocessStep(source, setting)))))
    throw new BuildError([]);

  const diagnostics: Diagnostic[] = [];
  const shared = {
    family: setting.compiler.family,
    project,
    tree,
    systemFolders: setting.compiler.systemFolders,
    openmp: setting.openmp,
    dialect,
    parallel: parallelContextOf(sources, setting, context),
    offload: setting.offload,
    diagnostics,
  };
  const textOf = (source: LoadedSource): Content =>
    needsPreprocessing(source) ? engine.read(preprocessedText(source)) : tree.read(source.path);
  // The translation of parallel loops needs every statement, which a remembered scan lacks.
  const scanned = scanSources(sources, textOf, { ...shared, recent: shared.parallel ? undefined : engine.recent });
  // A missing include would only add false reports of missing modules.
  stopOnErrors(diagnostics.splice(0), context);
  const used = withoutUnusedModules(scanned);
  const translated = shared.parallel ? await translateSources(used, shared, context) : used;
  const resolved = resolveModules(translated, shared);
  stopOnErrors(diagnostics, context);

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
