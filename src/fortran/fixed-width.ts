import { type ReadingRules, type SourceLine, splitFixedLine } from './lines.ts';

export interface WidthGuess {
  width: number;
  /** The first line that seems to have code past column 72. */
  overflow?: SourceLine;
}

const BODY_COLUMNS = 66;

/**
 * Fixed-form files use the columns past 72 either for sequence numbers or for code, and reading one as the other can
 * change a result without any error. A file is wide if it has code there on more lines than sequence numbers.
 */
export function guessFixedWidth(lines: readonly SourceLine[], rules: Omit<ReadingRules, 'width'>): WidthGuess {
  let numberedLines = 0;
  let widest = 0;
  const overflows: { line: SourceLine; couldBeLabel: boolean }[] = [];
  for (const line of lines) {
    const body = line.text.length > BODY_COLUMNS ? splitFixedLine(line.text, rules)?.body : undefined;
    const code = withoutComment(body ?? '').trimEnd();
    const [head, tail] = [code.slice(0, BODY_COLUMNS), code.slice(BODY_COLUMNS)];
    // An ampersand in column 73 lets one file be both fixed and free form.
    if (tail === '' || tail.trim() === '&') continue;

    const couldBeLabel = /^[\w .-]{1,8}$/.test(tail);
    const isNumbered = couldBeLabel && /^[a-z\d][a-z\d ]{4}\d{3}$/i.test(tail);
    const standsApart =
      /^\s*$|[^-+*/=(,\s]\s{2,}$/.test(head) && /^\s*[a-z\d][\w .-]*$/i.test(tail) && isBalanced(head);
    if (isNumbered || (standsApart && head.trim() !== '')) numberedLines++;
    else overflows.push({ line, couldBeLabel });
    widest = Math.max(widest, code.length + 6);
  }
  const code = overflows.filter(({ couldBeLabel }) => !couldBeLabel);
  if (numberedLines > 0 && numberedLines >= code.length) return { width: 72, overflow: code[0]?.line };
  if (overflows.length === 0) return { width: 72 };
  return { width: widest <= 132 ? 132 : Infinity, overflow: overflows[0]!.line };
}

function withoutComment(body: string): string {
  return /^(?:[^'"!]|'[^']*'?|"[^"]*"?)*/.exec(body)![0];
}

function isBalanced(code: string): boolean {
  return !/['"]/.test(code.replace(/'[^']*'|"[^"]*"/g, ''));
}
