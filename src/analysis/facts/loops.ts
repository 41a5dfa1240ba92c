import type { ParsedStatement } from '../../fortran/syntax/structure.ts';
import type { Loop } from '../model.ts';
import { oneLineOf } from './statement-text.ts';

/** A loop with the lines that it spans in the text that was compiled. */
export interface LoopSpan extends Omit<Loop, 'line' | 'source'> {
  first: number;
  /** The last line of the statement that opens it. */
  headingEnd: number;
  last: number;
}

const KINDS = { counted: 'do', while: 'while', endless: 'while', concurrent: 'concurrent' } as const;

/** A routine's DO loops, outer ones first. The parse tree has no lines, and leaves out the end of a labelled loop. */
export function findLoops(statements: ParsedStatement[]): LoopSpan[] {
  const loops: LoopSpan[] = [];
  const open: { index: number; label: number }[] = [];
  for (const { source, syntax } of statements) {
    const last = source.lines.at(-1)!.line;
    const close = (): void => void (loops[open.pop()!.index]!.last = last);
    if (syntax.kind === 'do') {
      const shape = {
        kind: KINDS[syntax.form],
        ...(syntax.form === 'counted' && { variable: syntax.controls[0]!.index.name }),
      };
      const nesting = { depth: open.length + 1, parent: open.at(-1)?.index };
      loops.push({ ...shape, text: oneLineOf(source), ...nesting, first: source.line, headingEnd: last, last });
      open.push({ index: loops.length - 1, label: Number(syntax.label?.value) });
    } else if (source.label && open.at(-1)?.label === Number(source.label)) {
      while (open.at(-1)?.label === Number(source.label)) close();
    } else if (open.length > 0 && syntax.kind === 'end' && syntax.closes === 'do') close();
  }
  return loops;
}

/** The index of the innermost loop whose body holds a line. */
export function loopAround(line: number, loops: LoopSpan[]): number | undefined {
  // The condition of a DO WHILE is part of every pass, and the bounds of other loops are not.
  const index = loops.findLastIndex(
    ({ kind, first, headingEnd, last }) => line <= last && (kind === 'while' ? line >= first : line > headingEnd),
  );
  return index < 0 ? undefined : index;
}
