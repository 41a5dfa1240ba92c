import type { Place } from '../support/diagnostic.ts';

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
