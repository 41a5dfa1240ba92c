import { type Abilities, ABILITIES } from '../back-ends.ts';
import { Findings } from '../findings.ts';
import type { ReadingRules, SourceLine } from '../lines.ts';
import type { Remark } from '../loop-report.ts';
import { flatten, type Node } from '../symbols/constructs.ts';
import type { ModuleLibrary } from '../symbols/library.ts';
import type { Program, Unit } from '../symbols/program.ts';
import type { Entity, Scope } from '../symbols/scope.ts';
import type { ParsedStatement } from '../syntax/structure.ts';
import { Analysis } from './analysis.ts';
import { asReference, type Directive, Malformed } from './directives.ts';
import { Edits } from './edits.ts';
import type { ParallelSetting, Reading } from './setting.ts';

/** One file on its way through the translation. */
export interface Job {
  lines: readonly SourceLine[];
  rules: ReadingRules;
  setting: ParallelSetting;
  compiler: Abilities;
  library: ModuleLibrary;
  program: Program;
  /** The outermost node that starts at each executable statement. */
  nodeOf: Map<ParsedStatement, Node>;
  analysis: Analysis;
  edits: Edits;
  findings: Findings;
  remarks: Remark[];
  /** The loops that were given to threads, and those that were tried in vain. */
  decided: Map<Node, 'parallel' | 'serial'>;
  usesOpenmp: boolean;
}

export function startJob(
  { lines, statements }: Reading,
  rules: ReadingRules,
  setting: ParallelSetting,
  library: ModuleLibrary,
): Job {
  const program = library.add(statements, true);
  const nodes = flatten(program.units.flatMap(({ body }) => body)).filter(({ kind }) => kind !== 'latch');
  return {
    lines,
    rules,
    setting,
    compiler: ABILITIES[setting.family],
    library,
    program,
    nodeOf: new Map(nodes.toReversed().map((node) => [node.statement, node])),
    analysis: new Analysis(program, library, setting.openacc !== undefined),
    edits: new Edits(program),
    findings: new Findings(),
    remarks: [],
    decided: new Map(),
    usesOpenmp: false,
  };
}

/** The unit that a directive is in. */
export function unitAt({ position }: Directive, { statements, places }: Program): Unit {
  const [previous, next] = [statements[position - 1], statements[position]];
  const unit = next && places.get(next)!.unit;
  if (unit && next.syntax !== unit.section.heading) return unit;
  const before = previous && places.get(previous)!.unit;
  const isOpen = before && before.statements.at(-1) !== previous;
  const found = isOpen ? before : unit?.host;
  if (!found) throw new Malformed('This directive is outside every program unit. Move it into one.');
  return found;
}

/** The statement or construct that follows a directive. */
export function nodeAt({ position }: Directive, { program, nodeOf }: Job): Node | undefined {
  const node = nodeOf.get(program.statements[position]!);
  return node?.syntax.kind === 'end' ? undefined : node;
}

export function scopeAt(directive: Directive, program: Program): Scope {
  const unit = unitAt(directive, program);
  const place = program.places.get(program.statements[directive.position]!);
  return place?.unit === unit ? place.scope : unit.scope;
}

/** The variable that an item of a clause names, whole or in part. */
export function variableIn(item: string, clause: string, scope: Scope): Entity {
  const name = asReference(item)?.name;
  if (!name) throw new Malformed(`${clause.toUpperCase()} takes variables, and "${item}" is not one.`);
  if (scope.isUndeclared(name)) throw new Malformed(`${clause.toUpperCase()} names ${name}, which is not declared.`);
  return scope.resolve(name);
}
