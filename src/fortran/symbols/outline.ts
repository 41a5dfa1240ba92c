// An outline is what other files need to know of a file's modules, as text that can be stored.
import type { Statement } from '../statements.ts';
import { readStructure, type Section } from '../syntax/structure.ts';

const KEPT = [
  'heading',
  'interface',
  'use',
  'implicit',
  'declaration',
  'listing',
  'type-definition',
  'marker',
  'overlay',
];

/** The declarations of a file's modules and of their procedures, on one line. An edit to a body leaves it the same. */
export function outlineOf(statements: readonly Statement[]): string {
  const kept: string[] = [];
  const pastDeclarations = new Set<Section>();
  for (const statement of readStructure(statements)) {
    const { section, source } = statement;
    if (!isInModule(section)) continue;
    const isLast = statement === section.statements.at(-1);
    if (pastDeclarations.has(section) && !isLast && !source.flat.startsWith('entry') && source.flat !== 'contains')
      continue;
    const { kind } = statement.syntax;
    if (KEPT.includes(kind) || kind === 'end' || (kind === 'opaque' && section.kind === 'module'))
      kept.push(source.flat);
    else if (section.kind === 'procedure' && !['assignment', 'data', 'format'].includes(kind))
      pastDeclarations.add(section);
  }
  return kept.join(';');
}

export function statementsOfOutline(outline: string): Statement[] {
  const start = { text: '', file: '', line: 1 };
  const [lines, literals] = [[start], [] as string[]];
  return outline
    .split(';')
    .map((flat) => ({ text: flat, file: '', line: 1, start, lines, label: '', code: flat, flat, literals }));
}

function isInModule({ kind, host }: Section): boolean {
  return kind === 'module' || (host !== undefined && isInModule(host));
}
