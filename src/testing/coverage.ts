import fs from 'node:fs';
import path from 'node:path';
import type { Context } from '../support/context.ts';
import { BuildError } from '../support/errors.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import { findExecutable, runTool } from '../toolchain/process.ts';
import { missingTool } from '../toolchain/tools.ts';

export interface CoverageResult {
  path: string;
  lines: number;
  linesHit: number;
}

interface GcovFile {
  file: string;
  lines: { line_number: number; count: number }[];
  functions: { name: string; start_line: number; execution_count: number }[];
}

interface FileCounts {
  lines: Map<number, number>;
  functions: Map<string, { line: number; count: number }>;
}

/** Only the gcov of the compiler's own release can read its counters. */
export function findGcov(compiler: Compiler, context: Context): string {
  const siblings = [fs.realpathSync(compiler.path), compiler.path].filter((file) =>
    path.basename(file).includes('gfortran'),
  );
  const names = [
    ...siblings.map((file) => file.replace(/gfortran(?=[^/]*$)/, 'gcov')),
    `gcov-${Number.parseInt(compiler.version)}`,
    'gcov',
  ];
  const gcov = names.map((name) => findExecutable(name, context)).find(Boolean);
  if (!gcov) throw missingTool('gcov');
  return gcov;
}

/** Reads the notes and counters in `folder`. A file that no test reached is counted too, with zeros. */
export async function readCoverage(
  gcov: string,
  folder: string,
  isWanted: (file: string) => boolean,
  context: Context,
): Promise<Map<string, FileCounts>> {
  const counts = new Map<string, FileCounts>();
  for (const notes of fs.readdirSync(folder).filter((name) => name.endsWith('.gcno'))) {
    const { ok, stdout, stderr } = await runTool([gcov, '--json-format', '--stdout', notes], context, { cwd: folder });
    if (!ok) throw new BuildError(`${gcov} cannot read the coverage counters:\n${stderr}`);
    for (const { file, lines, functions } of (JSON.parse(stdout.toString() || '{"files":[]}') as { files: GcovFile[] })
      .files) {
      const name = path.normalize(file);
      if (!isWanted(name)) continue;
      const known: FileCounts = counts.get(name) ?? { lines: new Map(), functions: new Map() };
      counts.set(name, known);
      for (const { line_number: line, count } of lines) known.lines.set(line, (known.lines.get(line) ?? 0) + count);
      for (const { name: routine, start_line: line, execution_count: count } of functions) {
        known.functions.set(routine, { line, count: (known.functions.get(routine)?.count ?? 0) + count });
      }
    }
  }
  return counts;
}

export function formatLcov(counts: Map<string, FileCounts>): string {
  const records = [...counts]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([file, { lines, functions }]) => [
      'TN:',
      `SF:${file}`,
      ...[...functions].flatMap(([name, { line, count }]) => [`FN:${line},${name}`, `FNDA:${count},${name}`]),
      `FNF:${functions.size}`,
      `FNH:${[...functions.values()].filter(({ count }) => count > 0).length}`,
      ...[...lines].sort(([a], [b]) => a - b).map(([line, count]) => `DA:${line},${count}`),
      `LF:${lines.size}`,
      `LH:${[...lines.values()].filter((count) => count > 0).length}`,
      'end_of_record',
    ]);
  return records.map((line) => `${line}\n`).join('');
}
