import type { ParsedStatement } from '../../fortran/syntax/structure.ts';
import type { Syntax } from '../../fortran/syntax/tree.ts';
import { actionOf } from '../../fortran/syntax/walk.ts';
import { reachable } from '../../support/collections.ts';
import type { Site } from '../dumps/lowered-code.ts';
import { OPERATOR } from '../dumps/parse-tree.ts';
import { hostChain, type Unit } from './outline.ts';
import type { WrittenCall } from './routine-body.ts';

const BLOCK_KEYWORDS = ['select', 'associate', 'do', 'if', 'else', 'where', 'forall'];

/** The first line of a site's statement, if that could hold the call: gfortran credits some to a statement nearby. */
export function lineOfSite({ line = 0 }: Site, call: WrittenCall, unit: Unit): number | undefined {
  const { keyword, name, through } = call;
  const namespaces = hostChain(unit).flatMap(({ namespace }) => namespace ?? []);
  const renames = namespaces.flatMap(({ symbols }) => symbols.filter((symbol) => symbol.name === name));
  const spellings = reachable([through?.component ?? name, ...renames.map(({ localName }) => localName)], (each) =>
    namespaces.flatMap(({ calledAs }) => calledAs.get(each) ?? []),
  );
  const isOfItsKind = ({ syntax }: ParsedStatement): boolean =>
    BLOCK_KEYWORDS.includes(keyword)
      ? keywordsOf(syntax).some((each) => each.startsWith(keyword))
      : syntax.kind !== 'end' && syntax.kind !== 'arm';
  const namesIt = (statement: ParsedStatement): boolean =>
    spellings.has(OPERATOR) || calledIn(statement).some((each) => spellings.has(each));
  const spansLine = ({ source }: ParsedStatement): boolean => source.line <= line && line <= source.lines.at(-1)!.line;
  return unit.statements.find((each) => spansLine(each) && isOfItsKind(each) && namesIt(each))?.source.line;
}

/** The lines of the statements that spell out a call of this name, if there are as many as the compiler saw. */
export function linesByName(name: string, expected: number, statements: ParsedStatement[]): number[] {
  const found = statements.filter((each) => each.syntax.kind !== 'declaration' && calledIn(each).includes(name));
  return found.length === expected ? found.map(({ source }) => source.line) : [];
}

function keywordsOf(syntax: Syntax): string[] {
  if (syntax.kind === 'construct') return [syntax.keyword, ...(syntax.action ? keywordsOf(syntax.action) : [])];
  return [syntax.kind === 'arm' ? syntax.keyword : syntax.kind];
}

/** What CALL names, and every name with parentheses after it. */
function calledIn({ syntax, expressions }: ParsedStatement): string[] {
  const action = actionOf(syntax);
  const parts = expressions.flatMap((each) =>
    each.kind === 'reference' ? each.parts.filter(({ lists }) => lists.length > 0) : [],
  );
  return [...parts, ...(action.kind === 'call' ? action.callee.parts.slice(-1) : [])].map(({ name }) => name);
}
