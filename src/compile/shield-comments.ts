import type { SourceForm } from '../fortran/lines.ts';

/** Such a line is a directive to the compiler, which may use the preprocessor as code does. */
const SENTINEL = /^[!c*](\$(omp|acc|(?=[\s&\d]))|(dec|dir|ms|pgi|hpf|gcc)\$)/i;
/** In any other, `!` may be an operator or part of a macro's text. */
const DIRECTIVE_WITHOUT_EXPRESSION = /^#\s*(else|endif|ifdef|ifndef|undef|include)\b/;
const SPLICE = /\\[ \t]*$/;

/**
 * The C preprocessor knows nothing of Fortran's comments. A backslash that ends one would pull the next line into it. A
 * slash and a star, as in a pattern of file names, would hide all up to the end of some later C comment. An unfinished
 * call of one of `macros` would take the next lines for its arguments. This changes just those characters.
 */
export function shieldComments(text: string, form: SourceForm, macros: ReadonlySet<string> = new Set()): string {
  if (macros.size === 0 && !/\/\*|\\[ \t]*$/m.test(text)) return text;
  const lines = text.split('\n');
  const finder = new CommentFinder(form);
  for (const [index, line] of lines.entries()) {
    const start = finder.startIn(line);
    if (start === undefined) continue;
    const comment = line.slice(start);
    const opened = comment.replace(/\/\*(?!.*\*\/)/g, '/ *');
    if (opened !== comment && isClosedOnPurpose(lines, index, form)) finder.isInCComment = true;
    else lines[index] = line.slice(0, start) + withoutOpenCalls(withoutSplice(opened), lines[index + 1] ?? '', macros);
  }
  return lines.join('\n');
}

function withoutSplice(comment: string): string {
  let end = comment.length;
  if (SPLICE.test(comment)) while (/[\\ \t]/.test(comment[end - 1]!)) end--;
  return comment.slice(0, end);
}

function withoutOpenCalls(comment: string, nextLine: string, macros: ReadonlySet<string>): string {
  if (macros.size === 0) return comment;
  return comment.replace(/\b(\w+)[ \t]*(\(|$)/g, (call, name: string, parenthesis: string, at: number) => {
    if (!macros.has(name)) return call;
    const isOpen = parenthesis ? !closesParenthesis(comment.slice(at + call.length)) : /^\s*\(/.test(nextLine);
    return isOpen ? `${name}.${call.slice(name.length)}` : call;
  });
}

/** A quote that is never closed hides the rest of the line. */
function closesParenthesis(rest: string): boolean {
  let depth = 1;
  for (const [token] of rest.matchAll(/[()]|'[^']*'?|"[^"]*"?/g)) {
    depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth === 0) return true;
  }
  return false;
}

/** Whether the next end of a C comment stands where only the preprocessor could make sense of it. */
function isClosedOnPurpose(lines: string[], opening: number, form: SourceForm): boolean {
  for (let index = opening + 1; index < lines.length; index++) {
    const line = lines[index]!;
    if (line.includes('/*')) return false;
    if (line.includes('*/')) return /^[^!]*\*\/\s*$/.test(line) && !isFixedCommentLine(line, form);
  }
  return false;
}

function isFixedCommentLine(line: string, form: SourceForm): boolean {
  return form === 'fixed' && /^[c*!]/i.test(line);
}

/** Follows strings, C comments and the preprocessor's directives from line to line. */
class CommentFinder {
  isInCComment = false;
  readonly #form: SourceForm;
  /** The quote of a string that the last line of code left open. */
  #quote = '';
  /** What the last line was, if the preprocessor joins this one to it. */
  #joinedTo: 'code' | 'directive' | undefined;

  constructor(form: SourceForm) {
    this.#form = form;
  }

  /** The column where the next line's Fortran comment starts, if it has one. */
  startIn(line: string): number | undefined {
    const joinedTo = this.#joinedTo ?? (this.isInCComment ? 'code' : undefined);
    const isDirective = joinedTo ? joinedTo === 'directive' : line.startsWith('#');
    let start: number | undefined;
    if (isDirective) start = this.#scan(line, 0, '', DIRECTIVE_WITHOUT_EXPRESSION.test(line)).comment;
    else start = joinedTo ? this.#scanCode(line, 0) : this.#startInNewLine(line);
    const goesOn = start === undefined && (SPLICE.test(line) || this.isInCComment);
    this.#joinedTo = !goesOn ? undefined : isDirective ? 'directive' : 'code';
    return start;
  }

  #startInNewLine(line: string): number | undefined {
    const first = line.search(/\S/);
    if (first < 0) return undefined;
    const isMark = this.#form === 'fixed' && /^( {5}[^\s0]| {0,5}\t[1-9])/.test(line);
    if (isFixedCommentLine(line, this.#form) || (line[first] === '!' && !isMark))
      return SENTINEL.test(line.slice(first)) ? this.#scan(line, first + 1, '', true).comment : first;
    if (this.#form === 'fixed' && !isMark) this.#quote = '';
    return this.#scanCode(line, isMark && line[first] !== '/' ? first + 1 : 0);
  }

  #scanCode(line: string, from: number): number | undefined {
    const { comment, quote } = this.#scan(line, from, this.#quote, true);
    this.#quote = this.#form === 'fixed' || /[&\\]\s*$/.test(line) ? quote : '';
    return comment;
  }

  #scan(line: string, from: number, openQuote: string, hasComments: boolean): { comment?: number; quote: string } {
    let quote = openQuote;
    if (!/['"!/]/.test(line)) return { quote };
    for (let at = from; at < line.length; at++) {
      const character = line[at]!;
      if (quote) quote = character === quote ? '' : quote;
      else if (line.startsWith(this.isInCComment ? '*/' : '/*', at)) {
        this.isInCComment = !this.isInCComment;
        at++;
      } else if (this.isInCComment) continue;
      else if (character === '!' && hasComments) return { comment: at, quote };
      else if (character === "'" || character === '"') quote = character;
    }
    return { quote };
  }
}
