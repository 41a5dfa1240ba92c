// pghpf checked less than the standard asks. These mend what relied on that, where the meaning is plain.
import { removeDeclarator } from '../rewriting/declarations.ts';
import { code, joined, replace } from '../rewriting/edits.ts';
import { isGlobal, isSaved } from '../symbols/entities.ts';
import type { Unit } from '../symbols/program.ts';
import { type Entity, has } from '../symbols/scope.ts';
import { bareNameOf } from '../syntax/walk.ts';
import type { Call } from './accesses.ts';
import { candidatesFor } from './effects.ts';
import type { Job } from './job.ts';

export function mendDeclarations(job: Job): void {
  const { units } = job.program;
  for (const unit of units) dropRepeatedTypes(unit, job);
  // A procedure that loses PURE takes it from its callers.
  while (units.some((unit) => dropFalsePurity(unit, job)));
  for (const unit of units) admitConstantArguments(unit, job);
}

function dropRepeatedTypes({ specifications }: Unit, { edits }: Job): void {
  const types = new Map<string, string>();
  for (const statement of specifications) {
    const { syntax } = statement;
    if (syntax.kind !== 'declaration' || !syntax.type) continue;
    for (const { name, text, length } of syntax.declarators) {
      if (text === name && types.get(name) === syntax.type.text && syntax.attributes.length === 0)
        removeDeclarator(statement, name, edits);
      if (!length) types.set(name, syntax.type.text);
    }
  }
}

/** The definition and the interface bodies of one procedure. */
function descriptionsOf(definition: Entity, { program }: Job): Unit[] {
  return program.units.filter(
    ({ entity }) => entity && (entity === definition || candidatesFor(entity)[0] === definition),
  );
}

function dropFalsePurity({ entity, scope, body, statements, isInterface }: Unit, job: Job): boolean {
  if (!entity || isInterface || !has(entity, 'pure') || has(entity, 'elemental')) return false;
  const saved = [...scope.own.values()].find((each) => each.kind === 'variable' && isSaved(each));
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
    statements[0]!.source,
    `${entity.name} ${fault}, so it is not PURE, and this file's loops that call it stay serial. Remove PURE from its interfaces in other files.`,
  );
  for (const each of descriptionsOf(entity, job)) {
    each.entity!.attributes.delete('pure');
    const prefix = each.section.heading!.prefixes.find(({ word }) => word === 'pure');
    if (prefix) job.edits.add(each.statements[0]!, replace(prefix, ' '));
  }
  return true;
}

function isPlainlyImpure({ callee, isSubroutine }: Call): boolean {
  if (callee.dummies) return !has(callee, 'pure');
  const isImpureSubroutine = isSubroutine && !/^(mvbits|move_alloc)$/.test(callee.name);
  return callee.kind === 'variable' && !callee.model && (isImpureSubroutine || has(callee, 'external'));
}

/** A named constant may go to an INTENT(INOUT) argument that the procedure never changes. */
function admitConstantArguments({ body }: Unit, job: Job): void {
  for (const { callee, arguments: actuals, node } of job.analysis.callsIn(body)) {
    const [procedure] = candidatesFor(callee);
    const definition = procedure && job.library.definitionOf(procedure);
    if (!definition) continue;
    actuals.forEach(({ keyword, value }, position) => {
      const dummy = keyword ? undefined : procedure.dummies?.[position];
      if (!dummy || !has(dummy, 'inout') || node.scope.find(bareNameOf(value) ?? '')?.kind !== 'constant') return;
      if (job.analysis.accessesIn(definition.body).some(({ variable, mode }) => variable === dummy && mode !== 'read'))
        return;
      for (const unit of descriptionsOf(procedure, job))
        makeIntentIn(unit, unit.entity!.dummies![position]?.name ?? '', job);
    });
  }
}

function makeIntentIn({ specifications }: Unit, name: string, { edits }: Job): void {
  for (const statement of specifications) {
    const { syntax } = statement;
    if (syntax.kind !== 'declaration') continue;
    const intent = syntax.attributes.find(
      ({ word, list }) => word === 'intent' && list?.items[0]?.value.text === 'inout',
    );
    const declarator = intent && removeDeclarator(statement, name, edits);
    if (!declarator) continue;
    const head = [
      ...(syntax.type ? [syntax.type] : []),
      ...syntax.attributes.map((each) => (each === intent ? 'intent(in)' : each)),
    ];
    edits.add(statement, { place: 'after', code: code`${joined(head)} :: ${declarator}` });
  }
}
