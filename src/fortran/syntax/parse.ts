import type { Statement } from '../statements.ts';
import { readAction, readAssignment, readConstruct, seesAssignment } from './actions.ts';
import { readExpression } from './expressions.ts';
import { readEnd, readEntry, readHeading } from './headings.ts';
import { Lexer, NOT_UNDERSTOOD, TOO_DEEP } from './lexer.ts';
import { readSpecification } from './specifications.ts';
import type { Expression, Syntax } from './tree.ts';

/** Where a statement stands. With no blanks, REAL FUNCTION F(N) is an array's declaration anywhere but where a procedure may start. */
export type Position = 'outside' | 'after-contains' | 'in-interface' | 'inside';

export interface Tree {
  syntax: Syntax;
  /** Every expression in it, each after those inside it. */
  expressions: Expression[];
}

type Written = Pick<Statement, 'flat' | 'code' | 'literals' | 'label'>;

/** Never fails: what is not understood is an opaque statement. */
export function parseStatement(statement: Written, position: Position, isField?: Lexer['isField']): Tree {
  const { flat, literals } = statement;
  let isTooDeep = false;
  const attempt = (read: (lexer: Lexer) => Syntax | undefined): Tree | undefined => {
    const lexer = new Lexer(flat, literals);
    lexer.isField = isField;
    try {
      const syntax = read(lexer);
      return syntax && lexer.isDone ? { syntax, expressions: lexer.expressions } : undefined;
    } catch (error) {
      if (error !== NOT_UNDERSTOOD && error !== TOO_DEEP) throw error;
      isTooDeep ||= error === TOO_DEEP;
      return undefined;
    }
  };
  // In an interface block, MODULE PROCEDURE only lists names.
  const mayStartUnit = position !== 'inside' && !(position === 'in-interface' && flat.startsWith('moduleprocedure'));
  return (
    (mayStartUnit ? attempt((lexer) => readHeading(lexer, position === 'outside')) : undefined) ??
    attempt((lexer) => readStatement(lexer, statement)) ??
    attempt(readAction) ?? {
      syntax: { kind: 'opaque', start: 0, end: flat.length, isTooDeep },
      expressions: radixConstantsIn(flat),
    }
  );
}

/** These mean the same in any statement. Once they are translated, the compiler can name what else is wrong with it. */
function radixConstantsIn(flat: string): Expression[] {
  const lexer = new Lexer(flat, []);
  for (const { index } of flat.matchAll(/(?<![\w$#])\d{0,2}#\w/g)) {
    lexer.at = index;
    lexer.literal();
  }
  return lexer.expressions;
}

/** For the items of directives. `text` is in lower case and has no blanks. */
export function parseExpression(text: string): Expression | undefined {
  const lexer = new Lexer(text, []);
  try {
    const expression = readExpression(lexer);
    return lexer.isDone ? expression : undefined;
  } catch (error) {
    if (error !== NOT_UNDERSTOOD && error !== TOO_DEEP) throw error;
    return undefined;
  }
}

function readStatement(lexer: Lexer, { flat, code, label }: Written): Syntax | undefined {
  // DEC's PARAMETER has no parentheses, and only its blank tells it from an assignment.
  const isOldParameter = flat.startsWith('parameter') && /^parameter\s+[a-z][\w$]*\s*=/i.test(code);
  if (!isOldParameter && seesAssignment(lexer)) return readAssignment(lexer);
  if (label && flat.startsWith('format(')) {
    lexer.at = flat.length;
    return { kind: 'format', start: 0, end: lexer.at, descriptors: { start: 'format'.length, end: lexer.at } };
  }
  const nameEnd = lexer.endOfName(0);
  if (flat[nameEnd] === ':' && flat[nameEnd + 1] !== ':') {
    const name = lexer.name();
    lexer.expect(':');
    return readConstruct(lexer, name);
  }
  if (lexer.sees('end') && !lexer.sees('endfile') && lexer.take('end')) return readEnd(lexer);
  if (lexer.take('entry')) return readEntry(lexer);
  // TYPE is also DEC's PRINT, which is tried when it has failed as a declaration.
  const isLikelyAction = /^(?:if\(|call|do(?!uble)|else|typeis\(|classis\(|classdefault)/.test(flat);
  return (isLikelyAction ? undefined : readSpecification(lexer)) ?? readAction(lexer);
}
