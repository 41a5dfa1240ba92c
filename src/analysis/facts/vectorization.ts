import { extractRemarks, type Remark } from '../../fortran/loop-report.ts';
import type { ParsedStatement } from '../../fortran/syntax/structure.ts';
import { addTo } from '../../support/collections.ts';
import { SOURCE_NAME } from '../dumps/lowered-code.ts';
import type { Vectorization } from '../model.ts';
import { loopAround, type LoopSpan } from './loops.ts';
import { oneLineOf } from './statement-text.ts';

/** For each target, the optimizer's remarks on loops by line. */
export type LoopRemarks = Map<string, Map<number, Remark[]>>;

export function readLoopRemarks(reports: Map<string, string>): LoopRemarks {
  const byLine = (report: string): Map<number, Remark[]> => {
    const lines = new Map<number, Remark[]>();
    for (const remark of extractRemarks(report).remarks)
      if (remark.file.endsWith(SOURCE_NAME) && ['vector', 'loop'].includes(remark.topic))
        addTo(lines, remark.line, remark);
    return lines;
  };
  return new Map([...reports].map(([target, report]) => [target, byLine(report)]));
}

/** The loops with their results, followed by the statements that the compiler made a loop of, such as array assignments. */
export function withVectorization(loops: LoopSpan[], statements: ParsedStatement[], remarks: LoopRemarks): LoopSpan[] {
  if (remarks.size === 0) return loops;
  const all = [...loops];
  const linesOf = new Map<number, number[]>();
  for (const { source: statement } of statements) {
    const lines = statement.lines.map(({ line }) => line);
    const found = [...remarks.values()].flatMap((byLine) => lines.flatMap((line) => byLine.get(line) ?? []));
    if (found.length === 0) continue;
    let index = loops.findIndex(({ first }) => first === statement.line);
    const parent = loopAround(statement.line, loops);
    // gfortran reports on DO CONCURRENT at a line of its body.
    if (index < 0 && parent !== undefined && loops[parent]!.kind === 'concurrent') index = parent;
    if (index < 0 && found.some(({ topic }) => topic === 'vector')) {
      const span = { first: statement.line, headingEnd: statement.line, last: statement.line };
      const depth = parent === undefined ? 1 : loops[parent]!.depth + 1;
      index = all.push({ kind: 'implicit', text: oneLineOf(statement), depth, parent, ...span }) - 1;
    }
    for (const line of lines) addTo(linesOf, index, line);
  }
  return all.map((loop, index) => {
    const results = [...remarks].map(([target, byLine]): [string, Vectorization] => [
      target,
      resultOf((linesOf.get(index) ?? []).flatMap((line) => byLine.get(line) ?? [])),
    ]);
    return { ...loop, vectorization: Object.fromEntries(results) };
  });
}

/** One loop may be compiled several times, as its remainder and wherever it is inlined. The best copy counts. */
function resultOf(remarks: Remark[]): Vectorization {
  const bytesOf = ({ text }: Remark): number => Number(/(\d+)-byte/.exec(text)?.[1] ?? 0);
  const [best] = remarks
    .filter(({ topic, isNegative }) => topic === 'vector' && !isNegative)
    .sort((a, b) => bytesOf(b) - bytesOf(a));
  if (best) return { vectorized: true, bytes: bytesOf(best) || undefined, text: best.text };
  const reason = remarks.find(({ isNegative }) => isNegative) ?? remarks[0];
  return { vectorized: false, text: reason?.text ?? 'No report' };
}
