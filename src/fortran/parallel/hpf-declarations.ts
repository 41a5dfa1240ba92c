import { squeeze } from '../dialect/code.ts';
// pghpf checked less than the standard asks. These mend what relied on that, where the meaning is plain.
import type { Statement } from '../statements.ts';
import type { Call } from './accesses.ts';
import { candidatesFor } from './analysis.ts';
import { leadingName, splitDeclaration } from './declarations.ts';
import { type Entity, has, isGlobal, isSaved } from './entities.ts';
import type { Job } from './job.ts';
import type { Unit } from './program.ts';
import { flatten } from './tree.ts';

export function mendDeclarations(job: Job): void {
  const { units } = job.program;
  for (const unit of units) dropRepeatedTypes(unit, job);
  // A procedure that loses PURE takes it from its callers.
  while (units.some((unit) => dropFalsePurity(unit, job)));
  for (const unit of units) admitConstantArguments(unit, job);
}

/** Takes a name out of a declaration, and returns it with its bounds. The statement goes with its last name. */
export function removeEntity(statement: Statement, name: string, { edits }: Job): string | undefined {
  const draft = edits.draftOf(statement);
  const code = squeeze(draft.action);
  const { entities = [] } = splitDeclaration(code) ?? {};
  const removed = entities.find((entity) => leadingName(entity) === name);
  if (!removed || !code.endsWith(entities.join())) return undefined;
  const kept = entities.filter((entity) => entity !== removed);
  const head = code.slice(0, -entities.join().length).replace(/::$/, '');
  draft.action = kept.length > 0 ? `${head} :: ${kept.join(', ')}` : '';
  return removed;
}

function dropRepeatedTypes({ specifications }: Unit, job: Job): void {
  const types = new Map<string, string>();
  for (const statement of specifications.filter((each) => !job.program.nodeOf.has(each))) {
    const { type, attributes = [], entities = [] } = splitDeclaration(statement.text) ?? {};
    if (!type) continue;
    for (const entity of entities) {
      if (types.get(entity) === type && attributes.length === 0 && !hasBlocks(statement, job))
        removeEntity(statement, entity, job);
      if (!/^[\w$]+(\(.*\))?\*/.test(entity)) types.set(leadingName(entity), type);
    }
  }
}

/** A BLOCK may declare a name of its procedure again. */
function hasBlocks(statement: Statement, { program }: Job): boolean {
  return flatten(program.unitOf.get(statement)!.body).some(({ text }) => text === 'block');
}

/** The definition and the interface bodies of one procedure. */
function descriptionsOf(definition: Entity, { program }: Job): Unit[] {
  return program.units.filter(
    ({ entity }) => entity && (entity === definition || candidatesFor(entity)[0] === definition),
  );
}

function dropFalsePurity(unit: Unit, job: Job): boolean {
  const { entity, scope, names, body } = unit;
  if (!entity?.definition || !has(entity, 'pure') || scope.heading!.text.includes('elemental')) return false;
  const saved = [...names.own.values()].find((each) => each.kind === 'variable' && isSaved(each));
  const global = job.analysis
    .accessesIn(body)
    .find(({ mode, variable }) => mode === 'write' && isGlobal(variable) && variable.kind === 'variable');
  const impure = job.analysis.callsIn(body).find(isPlainlyImpure);
  const fault = saved
    ? `saves ${saved.name}`
    : global
      ? `changes ${global.variable.name}`
      : impure && `calls ${impure.callee.name}`;
  if (!fault) return false;
  job.findings.warn(
    scope.heading!,
    `${entity.name} ${fault}, so it is not PURE, and this file's loops that call it stay serial. Remove PURE from its interfaces in other files.`,
  );
  for (const each of descriptionsOf(entity, job)) {
    each.entity!.attributes.delete('pure');
    const draft = job.edits.draftOf(each.scope.heading!);
    draft.action = draft.action.replace(/pure/i, '').trim();
  }
  return true;
}

function isPlainlyImpure({ callee, node }: Call): boolean {
  if (callee.dummies) return !has(callee, 'pure');
  const isSubroutine = node.text.startsWith(`call${callee.name}`) && !/^(mvbits|move_alloc)$/.test(callee.name);
  return callee.kind === 'variable' && !callee.typeName && (isSubroutine || has(callee, 'external'));
}

/** A named constant may go to an INTENT(INOUT) argument that the procedure never changes. */
function admitConstantArguments({ body }: Unit, job: Job): void {
  for (const { callee, arguments: actuals, node } of job.analysis.callsIn(body)) {
    const [procedure] = candidatesFor(callee) as [Entity];
    actuals.forEach((actual, position) => {
      const dummy = procedure.dummies?.[position];
      if (!dummy || !procedure.definition || !has(dummy, 'inout') || node.names.find(actual)?.kind !== 'constant')
        return;
      if (
        job.analysis
          .accessesIn(procedure.definition.body)
          .some(({ variable, mode }) => variable === dummy && mode !== 'read')
      )
        return;
      for (const unit of descriptionsOf(procedure, job))
        makeIntentIn(unit, unit.entity!.dummies![position]?.name ?? '', job);
    });
  }
}

function makeIntentIn({ specifications }: Unit, name: string, job: Job): void {
  for (const statement of specifications) {
    const { type, attributes = [] } = splitDeclaration(statement.text) ?? {};
    const entity = attributes.includes('intent(inout)') ? removeEntity(statement, name, job) : undefined;
    const head = [type ?? [], attributes].flat().join(', ').replace('intent(inout)', 'intent(in)');
    if (entity) job.edits.draftOf(statement).after.push(`${head} :: ${entity}`);
  }
}
