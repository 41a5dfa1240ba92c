import type { Abilities } from '../back-ends.ts';
import type { ReadingRules } from '../lines.ts';
import type { Edit } from '../rewriting/edits.ts';
import type { Program, Unit } from '../symbols/program.ts';
import type { Scope } from '../symbols/scope.ts';
import type { ParsedStatement } from '../syntax/structure.ts';
import type { NodeOf, SyntaxNode } from '../syntax/tree.ts';
import type { DialectSetting } from './setting.ts';

/** The file that is being translated. */
export interface SourceFile {
  program: Program;
  rules: ReadingRules;
  setting: DialectSetting;
  compiler: Abilities;
}

/** Where a node is. */
export interface Site {
  statement: ParsedStatement;
  scope: Scope;
  unit: Unit;
  file: SourceFile;
}

/** What a rule makes of a node. */
export interface Outcome {
  /** The extension that is listed for the user. It completes "This uses …". */
  uses?: string;
  edits?: Edit[];
  /** For gfortran. */
  flags?: string[];
  error?: string;
  warning?: string;
  /** The name of a routine of the runtime that would get this call wrong. */
  misfit?: string;
  /** Whether the message is given only at the first place in the file. */
  isSaidOnce?: boolean;
}

type Outcomes = Outcome | (Outcome | undefined)[] | undefined;

export interface Rule {
  /** `statement` stands for a statement of any kind. */
  visits: (SyntaxNode['kind'] | 'statement')[];
  check(this: void, node: SyntaxNode, site: Site): Outcomes;
  isFor?(file: SourceFile): boolean;
}

/** `check` gets each node of these kinds, after the nodes inside it, but no bare name. With `isFor`, the rule sees only some files. */
export function rule<Kind extends SyntaxNode['kind']>(
  visits: Kind[],
  check: (node: NodeOf<Kind>, site: Site) => Outcomes,
  isFor?: Rule['isFor'],
): Rule {
  return { visits, check, isFor };
}

export function isCvf({ setting }: SourceFile): boolean {
  return setting.name === 'cvf';
}
