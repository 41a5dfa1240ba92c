import type { Argument, Expression, Reference, Syntax } from './tree.ts';

/** The expressions directly inside one. */
export function childrenOf(expression: Expression): Expression[] {
  switch (expression.kind) {
    case 'reference':
      return valuesIn(expression);
    case 'operation':
      return expression.operands;
    case 'unary':
      return [expression.operand];
    case 'parentheses':
      return expression.items;
    case 'constructor':
      return [...(expression.type?.parameters.map(({ value }) => value) ?? []), ...expression.items];
    case 'implied-do':
      return [...expression.items, ...expression.control.bounds];
    case 'range':
      return [expression.low, expression.high, expression.step].filter((each) => each !== undefined);
    case 'repetition':
      return [expression.count, ...expression.items];
    default:
      return [];
  }
}

/** All that is in the parentheses of a reference's parts. */
export function valuesIn({ parts }: Reference): Expression[] {
  return parts.flatMap(({ lists }) => lists.flatMap(({ items }) => items.map(({ value }) => value)));
}

/** The arguments of a call, or the first subscripts of a variable. */
export function argumentsOf({ parts }: Reference): Argument[] {
  return parts[0]!.lists[0]?.items ?? [];
}

/** The references that are not inside another's parentheses. */
export function referencesIn(expression: Expression): Reference[] {
  return expression.kind === 'reference' ? [expression] : childrenOf(expression).flatMap(referencesIn);
}

/** Every name at any depth, but not those of components. */
export function namesIn(expression: Expression): string[] {
  const inner = childrenOf(expression).flatMap(namesIn);
  return expression.kind === 'reference' ? [expression.name, ...inner] : inner;
}

/** The name that an expression is, if it is nothing more. */
export function bareNameOf(expression: Expression | undefined): string | undefined {
  return expression?.kind === 'reference' && expression.text === expression.name ? expression.name : undefined;
}

/** Whether it is one name with one list, as the call of a function is. */
export function looksLikeCall({ parts }: Reference): boolean {
  return parts.length === 1 && parts[0]!.lists.length === 1;
}

/** What an IF, WHERE or FORALL of one statement governs, or else the statement itself. */
export function actionOf(syntax: Syntax): Syntax {
  return syntax.kind === 'construct' && syntax.action ? actionOf(syntax.action) : syntax;
}

/** The variables of a DATA list, from inside its loops too. */
export function objectsIn(objects: Expression[]): Reference[] {
  return objects.flatMap((each) => (each.kind === 'implied-do' ? objectsIn(each.items) : referencesIn(each)));
}

/** The characters of a string constant. */
export function stringIn(expression: Expression | undefined): string | undefined {
  return expression?.kind === 'literal' && expression.type === 'character' ? unquote(expression.quoted!) : undefined;
}

export function unquote(literal: string): string | undefined {
  const mark = literal[0]!;
  return /^(['"]).*\1$/s.test(literal) ? literal.slice(1, -1).replaceAll(mark + mark, mark) : undefined;
}

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}
