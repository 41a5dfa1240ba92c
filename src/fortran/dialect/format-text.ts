import { remembered } from '../../support/collections.ts';
import { writtenText } from '../statements.ts';
import type { Unit } from '../symbols/program.ts';
import type { ParsedStatement } from '../syntax/structure.ts';
import type { Expression } from '../syntax/tree.ts';
import { bareNameOf, stringIn } from '../syntax/walk.ts';
import type { Site } from './rule.ts';

const formatsOf = remembered(
  ({ statements }: Unit) =>
    new Map(
      statements.filter(({ syntax }) => syntax.kind === 'format').map((each) => [Number(each.source.label), each]),
    ),
);

export function textOfFormatStatement({ source }: ParsedStatement): string {
  return writtenText(source, 'format'.length);
}

/** The format that a label, a string or a named constant gives. */
export function formatTextOf(format: Expression, { unit, scope }: Site): string | undefined {
  const statement = format.kind === 'literal' && format.type === 'integer' && formatsOf(unit).get(Number(format.text));
  const named = format.kind === 'reference' && bareNameOf(format) ? scope.find(format.name) : undefined;
  const text = statement
    ? textOfFormatStatement(statement)
    : stringIn(named?.kind === 'constant' && !named.shape ? named.value : format);
  return text?.trimStart().startsWith('(') ? text : undefined;
}
