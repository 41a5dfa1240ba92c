import { canonicalOperator, type Lexer, NOT_UNDERSTOOD, startsName } from './lexer.ts';
import type { Argument, ArgumentList, Expression, LoopControl, Part, Reference, TypeSpec } from './tree.ts';

const [DEFINED, NOT, SUM, DEFINED_UNARY] = [1, 5, 8, 11];
const PRECEDENCE = new Map(
  ['.eqv. .neqv. .xor.', '.or.', '.and.', '.not.', '== /= < <= > >=', '//', '+ -', '* /', '**'].flatMap((level, at) =>
    level.split(' ').map((operator) => [operator, DEFINED + 1 + at] as const),
  ),
);
const NO_LISTS: ArgumentList[] = [];
const INTRINSIC_TYPES = [
  'integer',
  'real',
  'logical',
  'character',
  'complex',
  'doubleprecision',
  'doublecomplex',
  'byte',
] as const;

export function isDefinedOperator(operator: string): boolean {
  return !PRECEDENCE.has(operator);
}

export function readExpression(lexer: Lexer): Expression {
  return readAbove(lexer, 0);
}

/** An expression whose operators all bind tighter than `floor`. */
function readAbove(lexer: Lexer, floor: number): Expression {
  const start = lexer.at;
  lexer.enter();
  let left = readOperand(lexer);
  for (let level = nextLevel(lexer); level > floor; level = nextLevel(lexer)) {
    const operators: string[] = [];
    const operands = [left];
    do {
      const written = lexer.peekOperator()!;
      lexer.at += written.length;
      operators.push(canonicalOperator(written));
      operands.push(readAbove(lexer, level));
    } while (nextLevel(lexer) === level);
    left = lexer.note({ kind: 'operation', start, end: lexer.at, text: lexer.since(start), operators, operands });
  }
  lexer.leave();
  return left;
}

function nextLevel(lexer: Lexer): number {
  const written = lexer.peekOperator();
  return written === undefined ? 0 : (PRECEDENCE.get(canonicalOperator(written)) ?? DEFINED);
}

/** The vendors allow a sign straight after another operator. */
function readOperand(lexer: Lexer): Expression {
  if (lexer.seesName) return lexer.literal() ?? readReference(lexer);
  const start = lexer.at;
  const operator = lexer.sees('+') || lexer.sees('-') ? lexer.text[start] : lexer.dottedWordAt(start);
  if (!operator || operator === '.true.' || operator === '.false.') return readPrimary(lexer);
  lexer.at += operator.length;
  const isSecond = start > 0 && '*/'.includes(lexer.text[start - 1]!) && lexer.text[start - 2] !== '(';
  const floor = operator === '.not.' ? NOT : operator.length > 1 ? DEFINED_UNARY : isSecond ? SUM + 1 : SUM;
  const operand = readAbove(lexer, floor);
  return lexer.note({ kind: 'unary', start, end: lexer.at, text: lexer.since(start), operator, operand });
}

export function readPrimary(lexer: Lexer): Expression {
  const start = lexer.at;
  const literal = lexer.literal();
  if (literal && lexer.sees('(') && literal.type === 'character') {
    const items = [literal, ...readArguments(lexer).items.map(({ value }) => value)];
    // A substring of a constant is rare, and to all that reads the tree it is as good as a concatenation.
    const operators = items.slice(1).map(() => '//');
    return lexer.note({
      kind: 'operation',
      start,
      end: lexer.at,
      text: lexer.since(start),
      operators,
      operands: items,
    });
  }
  if (literal) return literal;
  if (lexer.take('(/')) return readConstructor(lexer, start, '/)');
  if (lexer.take('[')) return readConstructor(lexer, start, ']');
  return lexer.sees('(') ? readParentheses(lexer) : readReference(lexer);
}

function readParentheses(lexer: Lexer): Expression {
  const start = lexer.at;
  lexer.expect('(');
  const items = [readExpression(lexer)];
  while (lexer.take(',')) {
    if (lexer.seesKeyword) {
      const control = readLoopControl(lexer, ',');
      lexer.expect(')');
      return lexer.note({ kind: 'implied-do', start, end: lexer.at, text: lexer.since(start), items, control });
    }
    items.push(readExpression(lexer));
  }
  lexer.expect(')');
  return lexer.note({ kind: 'parentheses', start, end: lexer.at, text: lexer.since(start), items });
}

export function readLoopControl(lexer: Lexer, separator: ',' | ':'): LoopControl {
  const index = readReference(lexer);
  lexer.expect('=');
  const bounds = [readExpression(lexer)];
  while (bounds.length < 3 && lexer.take(separator)) bounds.push(readExpression(lexer));
  if (bounds.length < 2) throw NOT_UNDERSTOOD;
  return { index, bounds };
}

function readConstructor(lexer: Lexer, start: number, closer: string): Expression {
  const type = readTypePrefix(lexer);
  const items = lexer.sees(closer) ? [] : lexer.list(readConstructorItem);
  lexer.expect(closer);
  return lexer.note({ kind: 'constructor', start, end: lexer.at, text: lexer.since(start), type, items });
}

/** CM Fortran has ranges and repetitions here. */
function readConstructorItem(lexer: Lexer): Expression {
  const start = lexer.at;
  const count = readSubscript(lexer);
  if (count.kind !== 'literal' || !lexer.take('[')) return count;
  lexer.enter();
  const items = lexer.list(readConstructorItem);
  lexer.leave();
  lexer.expect(']');
  return lexer.note({ kind: 'repetition', start, end: lexer.at, text: lexer.since(start), count, items });
}

/** In a `target` no operator can stand, so each dot starts a field. */
export function readReference(lexer: Lexer, isTarget = false): Reference {
  const start = lexer.at;
  // %VAL and its like are called as functions are.
  const parts = [readPart(lexer, lexer.take('%') ? '%' : '', false)];
  while (lexer.sees('.') || lexer.sees('%')) {
    const isDotted = lexer.sees('.') && seesField(lexer, isTarget);
    if (!lexer.take(isDotted ? '.' : '%')) break;
    parts.push(readPart(lexer, '', isDotted));
  }
  return lexer.note({ kind: 'reference', start, end: lexer.at, text: lexer.since(start), name: parts[0]!.name, parts });
}

function readPart(lexer: Lexer, prefix: string, isDotted: boolean): Part {
  const start = lexer.at - prefix.length;
  const name = prefix + lexer.name();
  const end = lexer.at;
  const lists = lexer.sees('(') || lexer.sees('[') ? [readArguments(lexer)] : NO_LISTS;
  while (lists !== NO_LISTS && (lexer.sees('(') || lexer.sees('['))) lists.push(readArguments(lexer));
  return { name, start, end, lists, isDotted };
}

function seesField(lexer: Lexer, isTarget: boolean): boolean {
  if (!startsName(lexer.text.charCodeAt(lexer.at + 1))) return false;
  const word = lexer.dottedWordAt(lexer.at);
  if (!word || isTarget) return true;
  if (!isDefinedOperator(canonicalOperator(word))) return false;
  const following = lexer.dottedWordAt(lexer.at + word.length - 1);
  return (
    (following !== undefined && !isDefinedOperator(canonicalOperator(following))) || lexer.isField?.(word) === true
  );
}

export function readArguments(lexer: Lexer): ArgumentList {
  const start = lexer.at;
  const closer = lexer.take('[') ? ']' : (lexer.expect('('), ')');
  const items = lexer.sees(closer) ? [] : lexer.list(readArgument);
  lexer.expect(closer);
  return { start, end: lexer.at, items };
}

export function readArgument(lexer: Lexer): Argument {
  const start = lexer.at;
  const keyword = lexer.seesKeyword ? lexer.name() : undefined;
  if (keyword) lexer.expect('=');
  const value = readSubscript(lexer);
  return { start, end: lexer.at, keyword, value };
}

function readSubscript(lexer: Lexer): Expression {
  const start = lexer.at;
  const low = readBound(lexer);
  if (!lexer.take(':')) {
    if (!low) throw NOT_UNDERSTOOD;
    return low;
  }
  const high = readBound(lexer);
  const step = lexer.take(':') ? readExpression(lexer) : undefined;
  return lexer.note({ kind: 'range', start, end: lexer.at, text: lexer.since(start), low, high, step });
}

function readBound(lexer: Lexer): Expression | undefined {
  return ':,)]'.includes(lexer.text[lexer.at] ?? ')') ? undefined : readExpressionOrMark(lexer);
}

export function readExpressionOrMark(lexer: Lexer): Expression {
  const start = lexer.at;
  if (!lexer.take('*') && !lexer.take('&') && !lexer.take('..')) return readExpression(lexer);
  const label = lexer.seesDigit ? lexer.label() : undefined;
  return lexer.note({ kind: 'mark', start, end: lexer.at, text: lexer.since(start), label });
}

/** The type and double colon that may start a constructor, an allocation or a concurrent header. */
export function readTypePrefix(lexer: Lexer): TypeSpec | undefined {
  if (!lexer.seesName) return undefined;
  let end = lexer.endOfName(lexer.at);
  if (lexer.text[end] === '*') end = lexer.endOfName(end + 1);
  if (!lexer.text.startsWith('::', lexer.endOfParentheses(end))) return undefined;
  const type = readNamedType(lexer);
  lexer.expect('::');
  return type;
}

/** An intrinsic type, or a derived one by its name alone. */
export function readNamedType(lexer: Lexer): TypeSpec {
  const start = lexer.at;
  const word = lexer.text.slice(start, lexer.endOfName(start));
  if (word !== 'byte' && INTRINSIC_TYPES.some((type) => type === word)) return readIntrinsicType(lexer)!;
  const name = lexer.name();
  const parameters = lexer.sees('(') ? readArguments(lexer).items : [];
  return { start, end: lexer.at, text: lexer.since(start), keyword: 'type', name, parameters };
}

/** In IMPLICIT, `lettersFollow`: the last parentheses are not the type's. */
export function readIntrinsicType(lexer: Lexer, lettersFollow = false): TypeSpec | undefined {
  const start = lexer.at;
  const keyword = lexer.takeAny(INTRINSIC_TYPES);
  if (!keyword) return undefined;
  const size = readSize(lexer);
  const hasParameters =
    !size && lexer.sees('(') && (!lettersFollow || lexer.text[lexer.endOfParentheses(lexer.at)] === '(');
  const parameters = hasParameters ? readArguments(lexer).items : [];
  return { start, end: lexer.at, text: lexer.since(start), keyword, size, parameters };
}

/** `*8` or `*(n)`. */
export function readSize(lexer: Lexer): Expression | undefined {
  if (!lexer.take('*')) return undefined;
  const size = lexer.sees('(') ? readArguments(lexer).items[0]?.value : lexer.plainInteger();
  if (!size) throw NOT_UNDERSTOOD;
  return size;
}
