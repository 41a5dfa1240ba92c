import path from 'node:path';
import type { Place } from '../support/diagnostic.ts';
import { readIfPresent } from '../support/files.ts';

const PLACES = [
  // gfortran's run-time errors and backtraces.
  /^At line (?<line>\d+) of file (?<file>.+?)(?: \(unit = .*)?$/,
  /^\s+at (?<file>.+):(?<line>\d+)$/,
  // The sanitizers'.
  /^(?<file>.+?):(?<line>\d+)(?::\d+)?: runtime error: /,
  /^\s+#\d+ 0x[\da-f]+ in (?:.*\)|\S+) (?<file>.+?):(?<line>\d+)(?::\d+)?$/,
];
/** The runtimes' own sources, whose names a project's may share. */
const RUNTIME_SOURCE = /\/(libgfortran|libsanitizer|libgomp|sysdeps|csu|nptl)\//;

/** The innermost place in the project that a run-time error, a sanitizer or a backtrace names. */
export function findFailurePlace(output: string, files: readonly string[]): Place | undefined {
  for (const text of output.split(/\r?\n/).filter(({ length }) => length < 2000)) {
    const named = PLACES.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
    const file = named && fileMeantBy(named.file!.replace(/^(\.\/)+/, ''), files);
    if (file) return { file, line: Number(named.line) };
  }
  return undefined;
}

/** A project's own build compiles a copy of the tree, from any of its folders. */
function fileMeantBy(name: string, files: readonly string[]): string | undefined {
  if (files.includes(name)) return name;
  if (RUNTIME_SOURCE.test(name)) return undefined;
  const [longest] = files.filter((file) => name.endsWith(`/${file}`)).sort((a, b) => b.length - a.length);
  const deeper = files.filter((file) => file.endsWith(`/${name}`));
  return longest ?? (deeper.length === 1 ? deeper[0] : undefined);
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
