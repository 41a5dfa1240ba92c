import type { ParsedStatement } from '../syntax/structure.ts';
import type { Declarator } from '../syntax/tree.ts';
import { joined, replace } from './edits.ts';
import type { Emitter } from './emit.ts';

const removed = new WeakSet<Declarator>();

/** Takes a name out of a declaration, and returns what was said of it alone. The statement goes with its last name. */
export function removeDeclarator(statement: ParsedStatement, name: string, emitter: Emitter): Declarator | undefined {
  const { syntax } = statement;
  if (syntax.kind !== 'declaration' || syntax.attributes.some(({ word }) => word === 'common')) return undefined;
  const { declarators } = syntax;
  const found = declarators.find((each) => each.name === name && !removed.has(each));
  if (!found) return undefined;
  removed.add(found);
  const kept = declarators.filter((each) => !removed.has(each));
  const list = { start: declarators[0]!.start, end: declarators.at(-1)!.end };
  emitter.add(statement, kept.length > 0 ? replace(list, joined(kept)) : replace(syntax, ''));
  return found;
}
