import {
  readArguments,
  readExpression,
  readIntrinsicType,
  readNamedType,
  readPrimary,
  readSize,
} from './expressions.ts';
import { type Lexer, NOT_UNDERSTOOD } from './lexer.ts';
import type { Attribute, Declaration, Declarator, Expression, TypeSpec } from './tree.ts';

/** Those that a statement of their own can give. VIRTUAL is DEC's DIMENSION. */
const ATTRIBUTES = [
  ...['dimension', 'allocatable', 'pointer', 'target', 'save', 'optional', 'value', 'volatile', 'external'],
  ...['intrinsic', 'intent', 'static', 'automatic', 'contiguous', 'protected', 'asynchronous', 'codimension'],
  ...['bind', 'enumerator', 'virtual'],
];

/** A type as a declaration gives it. */
export function readType(lexer: Lexer, lettersFollow = false): TypeSpec | undefined {
  const start = lexer.at;
  const opening = lexer.takeAny(['type(', 'class(', 'procedure(', 'record/']);
  if (!opening) return readIntrinsicType(lexer, lettersFollow);
  const inner = lexer.take('*') || lexer.sees(')') ? undefined : readNamedType(lexer);
  lexer.expect(opening === 'record/' ? '/' : ')');
  const keyword = inner && !inner.name ? inner.keyword : opening.slice(0, -1);
  const { name, size, parameters = [] } = inner ?? {};
  return { start, end: lexer.at, text: lexer.since(start), keyword, name, size, parameters };
}

export function readTypeDeclaration(lexer: Lexer): Declaration | undefined {
  const start = lexer.at;
  const type = readType(lexer);
  if (!type) return undefined;
  const hasColons = lexer.text.includes('::', lexer.at);
  // FORTRAN 77 allows a comma after CHARACTER*8.
  const attributes = hasColons ? readAttributes(lexer) : (lexer.take(','), []);
  lexer.take('::');
  const declarators = lexer.list(readDeclarator);
  return { kind: 'declaration', start, end: lexer.at, type, attributes, declarators };
}

/** Each follows a comma. */
export function readAttributes(lexer: Lexer): Attribute[] {
  const attributes: Attribute[] = [];
  while (lexer.take(',')) {
    const start = lexer.at;
    const word = lexer.name();
    const list = lexer.sees('(') || lexer.sees('[') ? readArguments(lexer) : undefined;
    attributes.push({ start, end: lexer.at, word, list });
  }
  return attributes;
}

export function readAttributeStatement(lexer: Lexer): Declaration | undefined {
  const start = lexer.at;
  const word = lexer.takeAny([...ATTRIBUTES, 'common', 'parameter']);
  if (!word) return undefined;
  const list = word === 'intent' || word === 'bind' ? readArguments(lexer) : undefined;
  const attributes = [{ start, end: lexer.at, word, list }];
  lexer.take('::');
  const isEnclosed = word === 'parameter' && lexer.take('(');
  const declarators = word === 'common' ? readCommonBlocks(lexer) : readNamesAndBlocks(lexer);
  if (isEnclosed) lexer.expect(')');
  if (lexer.at === attributes[0]!.end && !['save', 'automatic', 'static'].includes(word)) throw NOT_UNDERSTOOD;
  return { kind: 'declaration', start, end: lexer.at, attributes, declarators };
}

/** A whole COMMON block, as SAVE may name one, is left out. */
function readNamesAndBlocks(lexer: Lexer): Declarator[] {
  if (lexer.isDone) return [];
  return lexer.list(() => (lexer.sees('/') ? (readBlockName(lexer), []) : [readDeclarator(lexer)])).flat();
}

export function readBlockName(lexer: Lexer): string {
  lexer.expect('/');
  const name = lexer.optionalName();
  lexer.expect('/');
  return name;
}

function readCommonBlocks(lexer: Lexer): Declarator[] {
  const declarators: Declarator[] = [];
  for (let block = ''; !lexer.isDone; lexer.take(',')) {
    if (lexer.sees('/')) block = readBlockName(lexer);
    const start = lexer.at;
    const name = lexer.name();
    const bounds = lexer.sees('(') ? readArguments(lexer) : undefined;
    declarators.push({ start, end: lexer.at, text: lexer.since(start), name, bounds, block });
  }
  return declarators;
}

export function readDeclarator(lexer: Lexer): Declarator {
  const start = lexer.at;
  const name = lexer.take('%fill') ? '%fill' : lexer.name();
  const declarator: Declarator = { start, end: start, text: '', name };
  // The vendors take these in any order.
  for (;;) {
    if (lexer.sees('(') && !declarator.bounds) declarator.bounds = readArguments(lexer);
    else if (lexer.sees('[') && !declarator.brackets) declarator.brackets = readArguments(lexer);
    else if (lexer.sees('*') && !declarator.length) declarator.length = readSize(lexer);
    else break;
  }
  if (lexer.take('=')) {
    declarator.pointsTo = lexer.take('>');
    declarator.value = readExpression(lexer);
  } else if (lexer.sees('/')) declarator.values = readDataValues(lexer);
  declarator.end = lexer.at;
  declarator.text = lexer.since(start);
  return declarator;
}

/** With the slashes around them. */
export function readDataValues(lexer: Lexer): Expression[] {
  lexer.expect('/');
  const values = lexer.list(readDataValue);
  lexer.expect('/');
  return values;
}

function readDataValue(lexer: Lexer): Expression {
  const start = lexer.at;
  const count = readSignedConstant(lexer);
  if (!lexer.take('*')) return count;
  const items = [readSignedConstant(lexer)];
  return lexer.note({ kind: 'repetition', start, end: lexer.at, text: lexer.since(start), count, items });
}

function readSignedConstant(lexer: Lexer): Expression {
  const start = lexer.at;
  const operator = lexer.takeAny(['+', '-']);
  const operand = readPrimary(lexer);
  if (!operator) return operand;
  return lexer.note({ kind: 'unary', start, end: lexer.at, text: lexer.since(start), operator, operand });
}
