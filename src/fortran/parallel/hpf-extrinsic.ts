import { listOf } from '../../support/wording.ts';
import { ELEMENTAL } from '../intrinsic-names.ts';
import { replace } from '../rewriting/edits.ts';
import { ancestorsOf, bodyOf, flatten, type Node } from '../symbols/constructs.ts';
import { isAssumedShape } from '../symbols/entities.ts';
import type { Unit } from '../symbols/program.ts';
import { type Entity, has } from '../symbols/scope.ts';
import type { ParsedStatement } from '../syntax/structure.ts';
import type { Argument, Expression } from '../syntax/tree.ts';
import { argumentsOf, referencesIn, stringIn, valuesIn } from '../syntax/walk.ts';
import type { Call } from './accesses.ts';
import { candidatesFor } from './effects.ts';
import type { HpfStructure } from './hpf.ts';
import type { Job } from './job.ts';

const KINDS = ['hpf', 'hpf_global', 'hpf_serial', 'hpf_local', 'f77_serial', 'f77_local', 'f90_serial', 'f90_local'];
const ASKS_FOR_PROCESSOR =
  /^(my_processor|number_of_processors|processors_shape|global_(alignment|distribution|template|shape|size|[lu]bound|to_local)|local_(to_global|blkcnt|[lu]index)|abstract_to_physical|physical_to_abstract|pghpf_\w+)$/;
const ADVICE = 'If one call with the whole arrays is what is meant, make it EXTRINSIC(HPF_SERIAL).';

/** Takes EXTRINSIC out of the headings, and returns the units that were local: each processor was to run them on its own part. */
export function removeExtrinsic(job: Job): Set<Unit> {
  const local = new Set<Unit>();
  for (const unit of job.program.units) {
    const heading = unit.statements[0]!;
    const prefix = unit.section.heading?.prefixes.find(({ word }) => word === 'extrinsic');
    if (!prefix) {
      if (unit.host && !unit.isInterface && local.has(unit.host)) local.add(unit);
      continue;
    }
    const kind = kindOf(prefix.list!.items);
    if (!KINDS.includes(kind))
      job.findings.refuse(
        heading.source,
        `EXTRINSIC(${kind.toUpperCase()}) is not supported. The kinds are ${listOf(KINDS).toUpperCase().replace(' AND ', ' and ')}.`,
      );
    if (kind.endsWith('_local')) local.add(unit);
    job.edits.add(heading, replace(prefix, ' '));
  }
  return local;
}

/** HPF 2 also writes it as LANGUAGE='HPF', MODEL='LOCAL'. */
function kindOf(items: Argument[]): string {
  const written = items.map(({ value }) => stringIn(value)?.toLowerCase() ?? value.text).join();
  if (items.every(({ value }) => value.kind !== 'literal')) return written;
  const given = items.map(
    ({ keyword, value }, at) => [keyword ?? ['language', 'model'][at], stringIn(value)?.toLowerCase()] as const,
  );
  const { language = 'hpf', model, ...others } = Object.fromEntries(given) as Record<string, string | undefined>;
  if (Object.keys(others).length > 0) return written;
  return `${language === 'fortran' ? 'f90' : language}_${model ?? (language === 'hpf' ? 'global' : 'serial')}`;
}

/** A local procedure is called once, with whole arrays. This refuses the programs that could tell. */
export function checkLocalProcedures(local: Set<Unit>, elsewhere: Unit[], structure: HpfStructure, job: Job): void {
  const { findings, program, analysis } = job;
  for (const unit of local) {
    for (const statement of unit.statements) {
      const name = processorQueryIn(statement, unit);
      if (name)
        findings.refuse(
          statement.source,
          `A local procedure runs once here and not on each processor, so it cannot use ${name.toUpperCase()}.`,
        );
    }
    const output = flatten(unit.body).find((node) => analysis.behaviourOf(node).obstacle === 'does input or output');
    if (output)
      findings.refuse(
        output.statement.source,
        `Each processor would do this input or output, but a local procedure runs once here. ${ADVICE}`,
      );
    // A module file does not record EXTRINSIC, so the calls in other files cannot be checked.
    if (
      unit.host?.scope.kind === 'module' &&
      unit.entity?.dummies!.some(isAssumedShape) &&
      !isElementwise(unit.entity, job)
    )
      findings.refuse(
        unit.statements[0]!.source,
        `The result of ${unit.entity.name} may depend on how its arrays are divided among processors. ${ADVICE}`,
      );
  }
  const entities = new Set([...local, ...elsewhere].map(({ entity }) => entity));
  for (const call of program.units.filter((unit) => !local.has(unit)).flatMap(({ body }) => analysis.callsIn(body))) {
    const candidates = candidatesFor(call.callee);
    if (
      ![call.callee, ...candidates].some((each) => entities.has(each)) ||
      candidates.every((each) => isElementwise(each, job))
    )
      continue;
    const divided = dividedArgument(call, structure, job);
    if (divided)
      findings.refuse(
        call.node.statement.source,
        `${call.callee.name} is a local procedure, and its result may depend on how ${divided} is divided among processors. ${ADVICE}`,
      );
  }
}

function processorQueryIn({ syntax, expressions }: ParsedStatement, { scope }: Unit): string | undefined {
  if (syntax.kind === 'use') return syntax.module === 'hpf_local_library' ? syntax.module : undefined;
  return expressions
    .flatMap((each) => (each.kind === 'reference' && each.text !== each.name ? each.name : []))
    .find((name) => ASKS_FOR_PROCESSOR.test(name) && !scope.find(name)?.shape);
}

/** An argument of which each processor would have got only a part. */
function dividedArgument(
  { callee, arguments: actuals, node }: Call,
  { mappings, loops }: HpfStructure,
  { program }: Job,
): string | undefined {
  // One processor makes a call in an INDEPENDENT loop, with all that it passes.
  if (ancestorsOf(node).some((outer) => loops.has(outer))) return undefined;
  const isDivided = (entity: Entity | undefined, subscripts?: Argument[]): boolean => {
    const isElsewhere =
      entity?.shape && entity.owner?.kind === 'module' && !program.units.some(({ scope }) => scope === entity.owner);
    const spread = (entity && mappings.distributed.get(entity)) ?? (isElsewhere ? entity.shape!.map(() => true) : []);
    return spread.some((isSpread, at) => isSpread && (!subscripts || subscripts[at]?.value.kind === 'range'));
  };
  return actuals.find(({ value }, position) => {
    const dummies = [callee, ...candidatesFor(callee)].map((each) => each.dummies?.[position]);
    return (
      dummies.some((dummy) => isDivided(dummy)) ||
      referencesIn(value).some(({ name, parts }) => isDivided(node.scope.find(name), parts[0]!.lists[0]?.items))
    );
  })?.value.text;
}

/** Whether it only computes each element of its arrays from the same element of others, so that their division cannot matter. */
function isElementwise(procedure: Entity, { library }: Job): boolean {
  const definition = library.definitionOf(procedure);
  if (!definition) return false;
  const { scope } = definition;
  const isUniform = (expression: Expression, indices: string[]): boolean =>
    referencesIn(expression).every((reference) => {
      const entity = scope.resolve(reference.name);
      const values = valuesIn(reference);
      if (!entity.shape)
        return reference.parts[0]!.lists.length === 0
          ? !indices.includes(entity.name)
          : ELEMENTAL.has(entity.name) && values.every((value) => isUniform(value, indices));
      const subscripts = values.map(({ text }) => text);
      return (
        isAssumedShape(entity) &&
        (indices.length > 0 ? subscripts.join() === indices.join() : subscripts.every((each) => each === ':'))
      );
    });
  /** `indices` has the index of each dimension that a loop runs over in full. */
  const holds = (nodes: Node[], indices: string[]): boolean =>
    nodes.every((node) => {
      const { kind, syntax } = node;
      if (kind === 'latch' || syntax.kind === 'end') return true;
      if (syntax.kind === 'command') return syntax.keyword === 'continue' || syntax.keyword === 'return';
      if (kind === 'choice')
        return node.tests.every((test) => isUniform(test, indices)) && node.arms.every((arm) => holds(arm, indices));
      if (kind === 'loop') {
        const dimension = fullDimensionOf(node);
        return (
          dimension !== undefined && holds(bodyOf(node), Object.assign([...indices], { [dimension]: node.index!.name }))
        );
      }
      if (syntax.kind !== 'assignment') return false;
      const target = scope.resolve(syntax.target.name);
      return (
        has(target, 'dummy') &&
        target.shape !== undefined &&
        [syntax.target, syntax.value].every((each) => isUniform(each, indices))
      );
    });
  return holds(definition.body, []);
}

/** For `do i = 1, size(a, 2)` and `do i = lbound(a, 2), ubound(a, 2)`, counted from 0. */
function fullDimensionOf({ tests: [first, last, step], index }: Node): number | undefined {
  if (!index || step || last?.kind !== 'reference' || !/^(size|ubound)$/.test(last.name)) return undefined;
  const [array, dimension = '1'] = argumentsOf(last).map(({ value }) => value.text);
  const isFull = first!.text === '1' || first!.text.startsWith(`lbound(${array},`);
  return isFull && /^[1-9]$/.test(dimension) ? Number(dimension) - 1 : undefined;
}
