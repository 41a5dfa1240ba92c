import {
  readArgument,
  readArguments,
  readExpression,
  readExpressionOrMark,
  readLoopControl,
  readNamedType,
  readReference,
  readTypePrefix,
} from './expressions.ts';
import { type Lexer, NOT_UNDERSTOOD, startsName } from './lexer.ts';
import type { Arm, Assignment, Command, Construct, Do, Expression, Jump, Syntax, Transfer } from './tree.ts';

const WITH_FORMAT = ['read', 'print', 'accept', 'type'];
const WITH_UNIT = ['rewind', 'backspace', 'endfile', 'flush'];
const TRANSFERS = [...WITH_FORMAT, ...WITH_UNIT, 'write', 'open', 'close', 'inquire', 'wait', 'encode', 'decode'];
const WITH_VALUE = ['continue', 'return', 'stop', 'errorstop', 'pause', 'failimage'];
const WITH_LIST = [
  ...['allocate', 'deallocate', 'nullify', 'syncall', 'syncimages', 'syncmemory', 'syncteam', 'lock', 'unlock'],
  ...['eventpost', 'eventwait', 'formteam'],
];

/** A variable may have any name, so an assignment is told by its shape: a lone equals sign, and no list around it. */
export function seesAssignment({ text, at: start }: Lexer): boolean {
  if (!text.includes('=', start)) return false;
  let depth = 0;
  let hasEquals = false;
  for (let at = start; at < text.length; at++) {
    const character = text[at]!;
    if (character === '(' || character === '[') depth++;
    else if (character === ')' || character === ']') {
      if (--depth === 0 && !hasEquals && startsName(text.charCodeAt(at + 1))) return false;
    } else if (depth > 0) continue;
    else if (character === ',' || character === ':') return false;
    else if (!hasEquals && character === '=') {
      if (text[at + 1] === '=') return false;
      // Only in DO can a comma follow the equals sign.
      if (!text.startsWith('do', start)) return true;
      hasEquals = true;
    } else if (!hasEquals && "<>/*'".includes(character)) return false;
  }
  return hasEquals;
}

export function readAssignment(lexer: Lexer): Assignment {
  const start = lexer.at;
  const target = readReference(lexer, true);
  lexer.expect('=');
  const isPointer = lexer.take('>');
  const value = readExpression(lexer);
  return { kind: 'assignment', start, end: lexer.at, target, value, isPointer };
}

/** Any executable statement but an assignment and END. Undefined if the text starts like none. */
export function readAction(lexer: Lexer): Syntax | undefined {
  const start = lexer.at;
  if (lexer.take('call')) {
    const callee = readReference(lexer, true);
    return { kind: 'call', start, end: lexer.at, callee };
  }
  if (lexer.take('goto')) return readJump(lexer, start);
  const keyword = lexer.takeAny(['exit', 'cycle'] as const);
  if (keyword) return { kind: 'leave', keyword, name: lexer.optionalName(), start, end: lexer.at };
  return readConstruct(lexer) ?? readArm(lexer) ?? readTransfer(lexer) ?? readCommand(lexer);
}

/** What opens a construct, after any name. */
export function readConstruct(lexer: Lexer, name?: string): Syntax | undefined {
  const start = name ? 0 : lexer.at;
  const construct = (keyword: Construct['keyword'], details: Partial<Construct>): Construct => {
    const { tests = [], action, aliases, controls } = details;
    return { kind: 'construct', start, end: lexer.at, keyword, name, tests, action, aliases, controls };
  };
  if (lexer.sees('if(') && lexer.take('if')) {
    const tests = [readEnclosed(lexer)];
    if (lexer.seesDigit) {
      const labels = lexer.list(() => lexer.label());
      return { kind: 'jump', start, end: lexer.at, form: 'arithmetic', labels, selector: tests[0] };
    }
    const isBlock = lexer.text.length - lexer.at === 'then'.length && lexer.take('then');
    return construct('if', { tests, action: isBlock ? undefined : readGuarded(lexer) });
  }
  if (lexer.sees('do') && !lexer.sees('doubleprecision') && !lexer.sees('doublecomplex'))
    return readDo(lexer, start, name);
  const masking = lexer.takeAny(['where', 'forall'] as const);
  if (masking) {
    const header = masking === 'where' ? { tests: [readEnclosed(lexer)] } : readConcurrentHeader(lexer);
    return construct(masking, { ...header, action: lexer.isDone ? undefined : readAssignment(lexer) });
  }
  if (lexer.take('selectcase')) return construct('select', { tests: [readEnclosed(lexer)] });
  const associating = lexer.takeAny(['associate', 'selecttype', 'selectrank']);
  if (associating) return construct(associating === 'associate' ? 'associate' : 'select', readAssociations(lexer));
  const plain = lexer.takeAny(['block', 'critical', 'changeteam'] as const);
  if (!plain) return undefined;
  lexer.at = lexer.endOfParentheses(lexer.at);
  return construct(plain === 'changeteam' ? 'team' : plain, {});
}

function readGuarded(lexer: Lexer): Syntax {
  lexer.enter();
  const action = seesAssignment(lexer) ? readAssignment(lexer) : readAction(lexer);
  lexer.leave();
  const opens = action?.kind === 'do' || action?.kind === 'arm' || (action?.kind === 'construct' && !action.action);
  if (!action || opens) throw NOT_UNDERSTOOD;
  return action;
}

function readEnclosed(lexer: Lexer): Expression {
  lexer.expect('(');
  const inner = readExpression(lexer);
  lexer.expect(')');
  return inner;
}

function readAssociations(lexer: Lexer): Pick<Construct, 'tests' | 'aliases'> {
  const aliases: string[] = [];
  lexer.expect('(');
  const tests = lexer.list(() => {
    const alias = lexer.text.startsWith('=>', lexer.endOfName(lexer.at)) ? lexer.name() : undefined;
    lexer.take('=>');
    const selector = readExpression(lexer);
    aliases.push(alias ?? selector.text);
    return selector;
  });
  lexer.expect(')');
  return { tests, aliases };
}

function readConcurrentHeader(lexer: Lexer): Pick<Do, 'controls' | 'tests'> {
  const header: Pick<Do, 'controls' | 'tests'> = { controls: [], tests: [] };
  lexer.expect('(');
  readTypePrefix(lexer);
  lexer.list(() =>
    lexer.seesKeyword ? header.controls.push(readLoopControl(lexer, ':')) : header.tests.push(readExpression(lexer)),
  );
  lexer.expect(')');
  return header;
}

function readDo(lexer: Lexer, start: number, name: string | undefined): Do {
  lexer.expect('do');
  const from = lexer.at;
  const value = lexer.seesDigit ? lexer.label() : undefined;
  lexer.take(',');
  const label = value === undefined ? undefined : { start: from, end: lexer.at, value };
  const loop: Do = { kind: 'do', start, end: lexer.text.length, form: 'endless', name, label, controls: [], tests: [] };
  if (lexer.isDone) return loop;
  if (lexer.seesKeyword) return { ...loop, form: 'counted', controls: [readLoopControl(lexer, ',')] };
  if (lexer.take('while')) return { ...loop, form: 'while', tests: [readEnclosed(lexer)] };
  lexer.expect('concurrent');
  const header = readConcurrentHeader(lexer);
  // LOCAL, SHARED and their like.
  while (lexer.optionalName()) lexer.at = lexer.endOfParentheses(lexer.at);
  return { ...loop, form: 'concurrent', ...header };
}

function readArm(lexer: Lexer): Arm | undefined {
  const start = lexer.at;
  const arm = (keyword: Arm['keyword'], tests: Expression[] = [], type?: Arm['type']): Arm => {
    lexer.optionalName();
    return { kind: 'arm', start, end: lexer.at, keyword, tests, type };
  };
  if (lexer.sees('elseif(') && lexer.take('elseif')) return arm('elseif', [readEnclosed(lexer)]);
  if (lexer.take('elsewhere')) return arm('elsewhere', lexer.sees('(') ? [readEnclosed(lexer)] : []);
  if (lexer.take('else')) return arm('else');
  if (lexer.takeAny(['casedefault', 'classdefault', 'rankdefault'])) return arm('default');
  if (lexer.takeAny(['typeis(', 'classis('])) {
    const type = readNamedType(lexer);
    lexer.expect(')');
    return arm('type', [], type);
  }
  const keyword = lexer.takeAny(['case', 'rank'] as const);
  const values = keyword && readArguments(lexer).items.map(({ value }) => value);
  return keyword && arm(keyword, values);
}

function readJump(lexer: Lexer, start: number): Jump {
  const readLabels = (): string[] => readArguments(lexer).items.map(({ value }) => String(Number(value.text)));
  if (lexer.seesDigit) return { kind: 'jump', form: 'plain', labels: [lexer.label()], start, end: lexer.at };
  if (lexer.sees('(')) {
    const labels = readLabels();
    lexer.take(',');
    return { kind: 'jump', form: 'computed', labels, selector: readExpression(lexer), start, end: lexer.at };
  }
  const selector = readReference(lexer);
  const labels = lexer.take(',') ? readLabels() : [];
  return { kind: 'jump', start, end: lexer.at, form: 'assigned', labels, selector };
}

function readTransfer(lexer: Lexer): Transfer | undefined {
  const start = lexer.at;
  const keyword = lexer.takeAny(TRANSFERS);
  if (!keyword) return undefined;
  const hasControl = lexer.sees('(') && (keyword === 'read' || !WITH_FORMAT.includes(keyword));
  if (!hasControl && !WITH_FORMAT.includes(keyword) && !WITH_UNIT.includes(keyword)) throw NOT_UNDERSTOOD;
  const control = hasControl ? readArguments(lexer) : undefined;
  const operand = hasControl ? undefined : readExpressionOrMark(lexer);
  const hasComma = lexer.take(',');
  // TYPE(T) X is a declaration, however little of it is understood.
  if (operand && ((!hasComma && !lexer.isDone) || (keyword === 'type' && operand.kind === 'parentheses')))
    throw NOT_UNDERSTOOD;
  const items = lexer.isDone ? [] : lexer.list(readExpression);
  return { kind: 'transfer', start, end: lexer.at, keyword, control, operand, items };
}

function readCommand(lexer: Lexer): Command | undefined {
  const start = lexer.at;
  const command = (keyword: string, operands: Command['operands']): Command => ({
    kind: 'command',
    start,
    end: lexer.at,
    keyword,
    operands,
  });
  const plain = lexer.takeAny(WITH_VALUE);
  if (plain) return command(plain, lexer.isDone ? [] : (lexer.take(','), lexer.list(readArgument)));
  if (lexer.take('assign')) {
    lexer.label();
    lexer.expect('to');
    return command('assign', [readArgument(lexer)]);
  }
  const keyword = lexer.takeAny(WITH_LIST);
  if (!keyword || !lexer.take('(')) return keyword === undefined ? undefined : command(keyword, []);
  const lengths = readTypePrefix(lexer)?.parameters.map((each) => ({ ...each, keyword: 'len' })) ?? [];
  const operands = lexer.sees(')') ? [] : lexer.list(readArgument);
  lexer.expect(')');
  return command(keyword, [...lengths, ...operands]);
}
