import fs from 'node:fs';
import path from 'node:path';
import { counterVariables } from '../../plan/coverage.ts';
import { isInTestFolder } from '../../project/model.ts';
import type { Context } from '../../support/context.ts';
import { writeAtomically } from '../../support/files.ts';
import { type CoverageResult, findGcov, formatLcov, readCoverage } from '../../testing/coverage.ts';
import type { Build } from '../build/build.ts';
import { reportsFolder, workFolder, type Workspace } from '../workspace.ts';

/** All runs add to one set of counters, which the runtime locks while it writes. */
export function startCoverage(
  workspace: Workspace,
  built: Build,
  context: Context,
): { variables: Record<string, string>; finish(): Promise<CoverageResult> } {
  const gcov = findGcov(built.setting.compiler, context);
  const folder = path.join(workFolder(workspace), 'coverage');
  fs.cpSync(path.join(built.folder, 'notes'), folder, { recursive: true });
  const tests = new Set(built.project.sources.filter(({ isTest }) => isTest).map((source) => source.path));

  const finish = async (): Promise<CoverageResult> => {
    const counts = await readCoverage(
      gcov,
      folder,
      (file) => !path.isAbsolute(file) && !tests.has(file) && !isInTestFolder(file),
      context,
    );
    const file = path.join(reportsFolder(workspace), 'lcov.info');
    writeAtomically(file, formatLcov(counts));
    const lines = [...counts.values()].flatMap((each) => [...each.lines.values()]);
    return {
      path: path.relative(workspace.root, file),
      lines: lines.length,
      linesHit: lines.filter((count) => count > 0).length,
    };
  };
  return { variables: counterVariables(folder), finish };
}
