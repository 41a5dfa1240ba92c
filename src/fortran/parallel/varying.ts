import type { Node } from '../symbols/constructs.ts';
import { baseOf } from '../symbols/entities.ts';
import type { Entity } from '../symbols/scope.ts';
import type { Expression } from '../syntax/tree.ts';
import { namesIn, valuesIn } from '../syntax/walk.ts';
import type { Access } from './accesses.ts';

/** The `seeds`, and the variables that `accesses` compute from them. */
export function varyingAmong(accesses: Access[], seeds: Entity[]): Set<Entity> {
  const varying = new Set(seeds);
  const changes = accesses.filter(({ mode }) => mode !== 'read');
  for (let size = -1; size !== varying.size;) {
    size = varying.size;
    for (const access of changes) {
      const { variable, node, mode } = access;
      if (varying.has(variable) || (mode === 'passed' && isSet(variable, changes))) continue;
      if (node.isAtomic || sourcesOf(access).some((source) => mentions(source, node, varying))) varying.add(variable);
    }
  }
  return varying;
}

function sourcesOf({ node: { index, tests, syntax }, call }: Access): Expression[] {
  // An inner loop that always starts at the same value meets the same elements each time.
  if (index) return [tests[0]!];
  return call ? call.arguments.map(({ value }) => value) : syntax.kind === 'assignment' ? [syntax.value] : [];
}

function isSet(variable: Entity, changes: Access[]): boolean {
  return changes.some((access) => access.variable === variable && access.mode === 'write');
}

export function mentions(expression: Expression, node: Node, variables: Set<Entity>): boolean {
  return namesIn(expression).some((name) => {
    const entity = node.scope.resolve(name);
    // An associate name and a statement function stand for what they name.
    const behind = entity.selector ?? entity.formula?.value;
    return (
      variables.has(entity) ||
      (behind !== undefined && namesIn(behind).some((each) => variables.has(node.scope.resolve(each))))
    );
  });
}

/** Whether the place that is written can differ when the `varying` variables do. */
export function variesWith({ reference, node, call, intent, variable }: Access, varying: Set<Entity>): boolean {
  if (valuesIn(reference).some((value) => mentions(value, node, varying))) return true;
  if (!call || intent === 'out' || (!variable.shape && baseOf(variable) !== 'derived')) return false;
  // A procedure that gets an array and an index may keep to its own part.
  return call.arguments.some(({ value }) =>
    namesIn(value)
      .map((name) => node.scope.resolve(name))
      .some((entity) => entity !== variable && varying.has(entity) && baseOf(entity) === 'integer'),
  );
}
