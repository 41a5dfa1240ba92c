import { readType } from './declarations.ts';
import { readArguments, readSize } from './expressions.ts';
import { type Lexer, NOT_UNDERSTOOD } from './lexer.ts';
import { readGenericName } from './specifications.ts';
import type { End, Heading } from './tree.ts';

const PREFIXES = ['recursive', 'non_recursive', 'pure', 'impure', 'elemental', 'simple', 'module'];
/** HPF's and CUDA Fortran's. */
const PREFIXES_WITH_LISTS = ['extrinsic', 'attributes'];
const CLOSED = [
  ...['do', 'if', 'subroutine', 'function', 'program', 'module', 'submodule', 'procedure', 'interface', 'type'],
  ...['select', 'where', 'forall', 'block', 'associate', 'critical', 'team', 'enum', 'structure', 'union', 'map'],
];

/** The first statement of a program unit. MODULE starts a module only if it `isOutermost`, and else a separate procedure. */
export function readHeading(lexer: Lexer, isOutermost: boolean): Heading {
  const heading: Heading = {
    kind: 'heading',
    start: 0,
    end: lexer.text.length,
    unit: 'program',
    name: '',
    prefixes: [],
  };
  for (;;) {
    const start = lexer.at;
    const unit = isOutermost
      ? lexer.takeAny(['program', 'module', 'submodule', 'blockdata'] as const)
      : lexer.take('moduleprocedure') && 'procedure';
    if (unit) return readUnitName(lexer, Object.assign(heading, { unit }));
    const procedure = lexer.takeAny(['subroutine', 'function'] as const);
    if (procedure) return readProcedure(lexer, Object.assign(heading, { unit: procedure }));
    const word = lexer.takeAny(PREFIXES) ?? lexer.takeAny(PREFIXES_WITH_LISTS);
    if (word) {
      const list = PREFIXES_WITH_LISTS.includes(word) ? readArguments(lexer) : undefined;
      heading.prefixes.push({ start, end: lexer.at, word, list });
    } else if (heading.type || !(heading.type = readType(lexer))) throw NOT_UNDERSTOOD;
  }
}

export function readEntry(lexer: Lexer): Heading {
  return readProcedure(lexer, {
    kind: 'heading',
    start: 0,
    end: lexer.text.length,
    unit: 'entry',
    name: '',
    prefixes: [],
  });
}

function readUnitName(lexer: Lexer, heading: Heading): Heading {
  // In REAL PROGRAMS, the name is a variable's.
  if (heading.type) throw NOT_UNDERSTOOD;
  if (heading.unit === 'submodule') {
    lexer.expect('(');
    heading.ancestors = [lexer.name(), ...(lexer.take(':') ? [lexer.name()] : [])];
    lexer.expect(')');
  }
  heading.name = heading.unit === 'blockdata' || heading.unit === 'program' ? lexer.optionalName() : lexer.name();
  // CDC's and Cray's programs list their files here.
  if (heading.unit === 'program') lexer.at = lexer.endOfParentheses(lexer.at);
  return heading;
}

function readProcedure(lexer: Lexer, heading: Heading): Heading {
  if (heading.type && heading.unit === 'subroutine') throw NOT_UNDERSTOOD;
  heading.name = lexer.name();
  const size = readSize(lexer);
  if (size && heading.type) heading.type = { ...heading.type, size };
  // With no blanks, the BIND of SUBROUTINE S BIND(C, NAME='s') has become a part of the name.
  if (heading.name.endsWith('bind') && lexer.sees('(c,name=')) {
    heading.name = heading.name.slice(0, -'bind'.length);
    lexer.at -= 'bind'.length;
  } else if (lexer.take('(')) {
    heading.dummies = lexer.sees(')') ? [] : lexer.list(() => (lexer.takeAny(['*', '&']) ? '*' : lexer.name()));
    lexer.expect(')');
  } else if (heading.unit === 'function' && heading.type) throw NOT_UNDERSTOOD;
  for (let suffix; (suffix = lexer.takeAny(['result', 'bind']));) {
    const { items } = readArguments(lexer);
    if (suffix === 'bind') heading.isBound = true;
    else heading.result = items[0]?.value.text;
  }
  return heading;
}

export function readEnd(lexer: Lexer): End {
  const closes = lexer.takeAny(CLOSED) ?? '';
  if (closes === 'team') lexer.at = lexer.endOfParentheses(lexer.at);
  const name = closes && !lexer.isDone ? readGenericName(lexer) : '';
  return { kind: 'end', start: 0, end: lexer.at, closes, name };
}
