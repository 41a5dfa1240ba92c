// pghpf gave every array argument a descriptor, so a procedure with arrays of assumed shape needed no interface.
import { removeDeclarator } from '../rewriting/declarations.ts';
import { isAssumedShape } from '../symbols/entities.ts';
import { declarationAnchorOf, type Unit } from '../symbols/program.ts';
import type { Entity } from '../symbols/scope.ts';
import type { ParsedStatement } from '../syntax/structure.ts';
import { namesIn } from '../syntax/walk.ts';
import type { Call } from './accesses.ts';
import { Analysis } from './analysis.ts';
import { candidatesFor } from './effects.ts';
import { mendDeclarations } from './hpf-declarations.ts';
import { removeExtrinsic } from './hpf-extrinsic.ts';
import { type Job, startJob } from './job.ts';
import type { OtherFiles } from './setting.ts';

/** A procedure of another file. */
export interface Borrowed {
  unit: Unit;
  job: Job;
  isLocal: boolean;
}

/** Finds the procedures of other files that this one needs an interface for, and makes them known to its analysis. */
export function borrowDefinitions(job: Job, others: OtherFiles): Borrowed[] {
  const { program, library, rules, setting, findings } = job;
  const borrowed: Borrowed[] = [];
  const asked = new Set<string>();
  // The file's own analysis must not remember these calls as unknown.
  const calls = new Analysis(program, library, false).callsIn(program.units.flatMap(({ body }) => body));
  for (const { callee, node } of calls.filter(passesArrayBlindly)) {
    const { externals } = node.scope.surroundings;
    const reading =
      externals.has(callee.name) || asked.has(callee.name) ? undefined : others.readDefinition(callee.name);
    asked.add(callee.name);
    const other = reading && startJob(reading, rules, setting, library);
    const unit = other?.program.units.find(({ entity, host }) => !host && entity?.name === callee.name);
    if (!other || !unit?.entity!.dummies!.some(isAssumedShape)) continue;
    borrowed.push({ unit, job: other, isLocal: removeExtrinsic(other).has(unit) });
    mendDeclarations(other);
    externals.set(callee.name, unit.entity!);
    findings.warn(
      node.statement.source,
      `${callee.name} needs an interface, since it takes an array of assumed shape. One is made from ${unit.statements[0]!.source.file}.`,
    );
  }
  return borrowed;
}

function passesArrayBlindly({ callee, arguments: actuals, node }: Call): boolean {
  return (
    callee.kind === 'variable' &&
    actuals.some(({ value }) => namesIn(value).some((name) => node.scope.find(name)?.shape))
  );
}

export function addInterfaces(borrowed: Borrowed[], job: Job): void {
  const { units } = job.program;
  const known = [...units.map((unit) => ({ unit, job })), ...borrowed];
  const needed = new Map<Entity, { owner: Unit; name: string; lines: string[] }>();
  for (const caller of units)
    for (const { callee } of job.analysis.callsIn(caller.body)) {
      const [procedure] = candidatesFor(callee);
      const definition = known.find(({ unit }) => unit.entity === procedure && unit !== caller);
      const owner = units.find(({ scope }) => scope === callee.owner);
      if (
        callee.kind === 'variable' &&
        definition &&
        owner &&
        procedure!.dummies!.some(isAssumedShape) &&
        !needed.has(callee)
      )
        needed.set(callee, { owner, name: procedure!.name, lines: interfaceFor(definition.unit, definition.job) });
    }
  // They are added once all are written, so that none holds the interfaces that its own procedure is given.
  for (const { owner, name, lines } of needed.values()) {
    for (const statement of owner.specifications) removeDeclarator(statement, name, job.edits);
    const anchor = declarationAnchorOf(owner);
    const place = (owner.section.heading ?? ['use', 'implicit'].includes(anchor.syntax.kind)) ? 'after' : 'before';
    for (const code of lines) job.edits.add(anchor, { place, code });
  }
}

function interfaceFor(unit: Unit, home: Job): string[] {
  const copies = declaringStatements(unit, home).flatMap((statement) => {
    const { labelled, after } = home.edits.textOf(statement);
    return [...labelled, ...after];
  });
  return ['interface', ...copies, 'end', 'end interface'];
}

/** The heading and the declarations, without what an interface body cannot hold. */
function declaringStatements({ statements, body }: Unit, { program }: Job): ParsedStatement[] {
  const last = body[0]?.statement ?? statements.find(({ source }) => source.flat === 'contains') ?? statements.at(-1)!;
  const span = program.statements.slice(program.statements.indexOf(statements[0]!), program.statements.indexOf(last));
  return span.filter(
    ({ syntax }) =>
      !['assignment', 'data', 'format'].includes(syntax.kind) &&
      !(syntax.kind === 'heading' && syntax.unit === 'entry'),
  );
}
