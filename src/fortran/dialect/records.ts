import type { Draft, Translation } from './draft.ts';

const FIELD = /(?<![\w$.])[a-z_$][\w$]*(\([^()]*\))?\.[a-z_$][\w$]*(?![\w$.])|\)\.[a-z_$][\w$]*(?![\w$.])/;

/** gfortran has these, given a flag. flang reports those that it lacks. */
export function allowNativeExtensions({ statement, isFormat, action }: Draft, { findings }: Translation): void {
  const { text } = statement;
  if (text === 'union' || text.startsWith('structure/') || text.startsWith('record/'))
    findings.allow(statement, 'STRUCTURE, RECORD or UNION', '-fdec-structure');
  else if (
    !isFormat &&
    text.includes('.') &&
    FIELD.test(text.replace(/\.(eq|ne|lt|le|gt|ge|and|or|not|n?eqv|xor|true|false)\./g, ' '))
  )
    findings.allow(statement, 'a field after a dot', '-fdec-structure');
  if (!isFormat && statement.literals.some((literal) => /^\d/.test(literal)))
    findings.allow(statement, 'a Hollerith constant', ...(/==|\/=|\.(eq|ne)\./.test(text) ? ['-fdec'] : []));
  if (text.startsWith('pointer(') && /^pointer\([\w$]+,.*\)$/.test(text) && !action.includes('='))
    findings.allow(statement, 'a Cray pointer', '-fcray-pointer');
}
