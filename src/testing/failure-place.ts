import path from 'node:path';
import type { Place } from '../support/diagnostic.ts';
import { readIfPresent } from '../support/files.ts';

/** The innermost place in the project that gfortran's run-time error or backtrace names. */
export function findFailurePlace(output: string, files: readonly string[]): Place | undefined {
  const places = [...output.matchAll(/^At line (\d+) of file (.+?)(?: \(unit = .*)?$|^\s+at (.+):(\d+)$/gm)].map(
    (match) => ({
      file: (match[2] ?? match[3]!).replace(/^(\.\/)+/, ''),
      line: Number(match[1] ?? match[4]),
    }),
  );
  return places.find(({ file }) => files.includes(file));
}

/** The STOP statement that printed `stopLine`, or failing that the main source. */
export function findStopPlace(stopLine: string, sources: readonly string[], root: string): Place {
  const text = stopLine.replace(/^STOP /, '');
  for (const file of sources) {
    const lines = readIfPresent(path.resolve(root, file))?.toString().split('\n') ?? [];
    const index = lines.findIndex((line) => /stop\s*['"]/i.test(line) && line.includes(text));
    if (index >= 0) return { file, line: index + 1 };
  }
  return { file: sources[0]! };
}
