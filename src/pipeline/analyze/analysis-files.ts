import path from 'node:path';
import type { Summary } from '../../analysis/model.ts';
import { formatDot, type GraphRequest } from '../../analysis/views/dot.ts';
import { formatPage } from '../../analysis/views/html.ts';
import { routinesOf } from '../../analysis/views/routines.ts';
import type { Files } from '../../support/file-system.ts';
import type { Result } from '../result.ts';
import type { Workspace } from '../workspace.ts';

export function writeAnalysis(
  summary: Summary,
  graph: GraphRequest,
  { root, output }: Workspace,
  files: Files,
): Result['analysis'] {
  const write = (name: string, text: string): string => {
    const file = path.join(output, 'analysis', name);
    files.writeAtomically(file, text);
    return path.relative(root, file);
  };
  const routines = routinesOf(summary).map(({ routine }) => routine);
  return {
    // This comes first, so that nothing is written if it names an unknown routine.
    dot: write('calls.dot', formatDot(summary, graph)),
    json: write('summary.json', `${JSON.stringify(summary, undefined, 1)}\n`),
    html: write('index.html', formatPage(summary)),
    routines: routines.length,
    unreachable: routines.filter(({ reachable }) => !reachable).map(({ id }) => id),
  };
}
