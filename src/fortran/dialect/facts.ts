// What several rules ask of a file or a statement.
import { remembered } from '../../support/collections.ts';
import { flatten } from '../symbols/constructs.ts';
import type { Unit } from '../symbols/program.ts';
import { has } from '../symbols/scope.ts';
import type { Expression, Reference, Transfer } from '../syntax/tree.ts';
import { actionOf, looksLikeCall, stringIn } from '../syntax/walk.ts';
import type { Site, SourceFile } from './rule.ts';

const GRAPHICS_MODULES = ['dflib', 'msflib', 'ifqwin', 'scigraph'];
/** These show that one of the project's own modules hands QuickWin on. */
const WINDOW_ROUTINE = /^([gs]et(active|wsize|exit)|focus)qq$/;

/** Every name that has parentheses after it. */
export const calledNamesOf = remembered(({ program }: SourceFile) => {
  const names = new Set<string>();
  for (const { expressions } of program.statements)
    for (const each of expressions)
      if (each.kind === 'reference' && each.parts[0]!.lists.length > 0) names.add(each.name);
  return [...names];
});

/** Whether the file uses a module that can draw. */
export const hasWindows = remembered(
  (file: SourceFile) =>
    file.program.units.some(({ scope }) => scope.imports.some(({ module }) => GRAPHICS_MODULES.includes(module))) ||
    (file.program.statements.some(({ source }) => source.flat.includes('qq(')) &&
      calledNamesOf(file).some((name) => WINDOW_ROUTINE.test(name))),
);

export const openStatementsOf = remembered(({ program }: SourceFile) =>
  program.statements.flatMap(({ syntax }) => {
    const action = actionOf(syntax);
    return action.kind === 'transfer' && action.keyword === 'open' ? [action] : [];
  }),
);

const endLabelsOf = remembered(({ body }: Unit) => new Set(flatten(body).map(({ endLabel }) => endLabel)));

/** Whether a DO statement names this one's label as its end. */
export function endsLoop({ statement, unit }: Site): boolean {
  const { label } = statement.source;
  return label !== '' && endLabelsOf(unit).has(String(Number(label)));
}

/** Whether the reference is what a CALL statement calls. */
export function isCalled(reference: Reference, { statement }: Site): boolean {
  const action = actionOf(statement.syntax);
  return action.kind === 'call' && action.callee === reference;
}

/** Whether it stands between the slashes of DATA or of a declaration, where only a constant can. */
export function isDataValue({ start }: Expression, { statement: { syntax } }: Site): boolean {
  if (syntax.kind !== 'declaration') return syntax.kind === 'data';
  return syntax.declarators.some(({ values, end }) => values && values[0]!.start <= start && start < end);
}

/** The value of a specifier. The unit and the format may go without their keywords. */
export function specifierOf({ keyword, control, operand }: Transfer, key: string): Expression | undefined {
  if (!control)
    return key === (['read', 'print', 'accept', 'type'].includes(keyword) ? 'fmt' : 'unit') ? operand : undefined;
  const position = key === 'unit' ? 0 : key === 'fmt' && (keyword === 'read' || keyword === 'write') ? 1 : -1;
  return control.items.find((item, at) => (item.keyword ? item.keyword === key : at === position))?.value;
}

/** A constant's characters, as a specifier reads them. */
export function wordIn(expression: Expression | undefined): string | undefined {
  return stringIn(expression)?.trim().toUpperCase();
}

/** Whether a procedure that is not RECURSIVE calls itself. */
export function callsItself({ entity, scope, statements, section }: Unit): boolean {
  if (!entity || has(entity, 'recursive') || section.heading!.unit === 'procedure') return false;
  const isMentioned = statements.slice(1, -1).filter(({ source }) => source.flat.includes(entity.name));
  return (
    scope.find(entity.name) === entity &&
    isMentioned.some(({ syntax, expressions }) => {
      const action = actionOf(syntax);
      if (action.kind === 'call') return action.callee.name === entity.name && action.callee.parts.length === 1;
      return expressions.some((each) => each.kind === 'reference' && each.name === entity.name && looksLikeCall(each));
    })
  );
}
