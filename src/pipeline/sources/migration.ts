import { fateOfAbsentModule } from '../../compile/runtime/absent-modules.ts';
import { cacheFolderFor } from '../../engine/cache-folder.ts';
import { OutsideFiles } from '../../engine/outside-files.ts';
import type { Finding } from '../../fortran/findings.ts';
import { scanSources } from '../../project/scan/scan-sources.ts';
import type { Context } from '../../support/context.ts';
import { type Diagnostic, errorAt, withoutClues } from '../../support/diagnostic.ts';
import { importProject } from '../prepare/import-project.ts';
import { withMacrosExpanded } from './macros.ts';
import { prepare } from '../prepare/prepare.ts';
import type { GivenSettings } from '../settings.ts';
import { openWorkspace } from '../workspace.ts';

export interface Migration {
  extensions: Finding[];
  obstacles: Diagnostic[];
}

/** Reads a project without compiling it. Every arm of an #if is read, since the preprocessor does not run. */
export async function surveyMigration(location: string, given: GivenSettings, context: Context): Promise<Migration> {
  const workspace = await importProject(await openWorkspace(location, given, context.files), location, context);
  workspace.config = withMacrosExpanded(workspace);
  const outsideFiles = new OutsideFiles(cacheFolderFor(context.env, workspace.output).digests, context.files);
  const { loaded, setting } = await prepare(workspace, { forRelease: false }, outsideFiles, context);
  const { family, systemFolders } = setting.compiler;
  const shared = { ...loaded, family, systemFolders, openmp: setting.openmp };
  const sources = scanSources(loaded.sources, ({ path }) => loaded.tree.read(path), shared);

  const diagnostics = sources.flatMap((source) => source.diagnostics).map(withoutClues);
  const extensions = sources.flatMap((source) => source.extensions);
  const own = new Set(sources.flatMap(({ units }) => units.defines.map(({ name }) => name)));
  for (const { name, file, line } of sources.flatMap(({ units }) => units.uses)) {
    if (own.has(name) || name.startsWith('fortran_build_')) continue;
    const { isProvided, refusal } = fateOfAbsentModule(name);
    if (refusal) diagnostics.push(errorAt({ file, line }, refusal));
    else if (isProvided) extensions.push({ file, line, construct: `the module ${name.toUpperCase()}` });
  }
  return {
    extensions: inOrder(extensions),
    obstacles: inOrder(diagnostics.filter(({ severity }) => severity === 'error')),
  };
}

/** An included file is met once for each of its users. */
function inOrder<T extends { file?: string; line?: number }>(items: T[]): T[] {
  const distinct = [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
  return distinct.sort((a, b) => (a.file === b.file ? a.line! - b.line! : a.file! < b.file! ? -1 : 1));
}
