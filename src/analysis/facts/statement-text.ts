import { type Statement, writtenText } from '../../fortran/statements.ts';

/** As it was written, on one line. */
export function oneLineOf(statement: Statement): string {
  return Buffer.from(writtenText({ ...statement, code: statement.code.replace(/\s+/g, ' ') }), 'latin1').toString();
}
