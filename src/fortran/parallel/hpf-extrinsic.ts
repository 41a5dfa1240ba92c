import { listOf } from '../../support/wording.ts';
import { splitList, squeeze } from '../dialect/code.ts';
import type { Call } from './accesses.ts';
import { candidatesFor } from './analysis.ts';
import { type Entity, has, isAssumedShape } from './entities.ts';
import { asReference, isSection, listsOf, referencesIn, splitArgument, splitAssignment } from './expressions.ts';
import type { HpfStructure } from './hpf.ts';
import { ELEMENTAL } from '../intrinsic-names.ts';
import type { Job } from './job.ts';
import type { Unit } from './program.ts';
import { ancestorsOf, bodyOf, flatten, type Node } from './tree.ts';

const KINDS = ['hpf', 'hpf_global', 'hpf_serial', 'hpf_local', 'f77_serial', 'f77_local', 'f90_serial', 'f90_local'];
const PREFIX = /e\s*x\s*t\s*r\s*i\s*n\s*s\s*i\s*c\s*\(([^)]*)\)/i;
const ASKS_FOR_PROCESSOR =
  /(?<![\w$%])(?:call|use)?(hpf_local_library|my_processor|(?:number_of_processors|processors_shape|global_(?:alignment|distribution|template|shape|size|[lu]bound|to_local)|local_(?:to_global|blkcnt|[lu]index)|abstract_to_physical|physical_to_abstract|pghpf_\w+)(?=\())/;
const ADVICE = 'If one call with the whole arrays is what is meant, make it EXTRINSIC(HPF_SERIAL).';

/** Takes EXTRINSIC out of the headings, and returns the units that were local: each processor was to run them on its own part. */
export function removeExtrinsic(job: Job): Set<Unit> {
  const local = new Set<Unit>();
  for (const unit of job.program.units) {
    const { heading } = unit.scope;
    const draft = heading && job.edits.draftOf(heading);
    const written =
      draft && /^[^(]*(\([^)]*\)[^(]*)?extrinsic\(/.test(heading.text) ? PREFIX.exec(draft.action)?.[1] : undefined;
    if (!draft || written === undefined) {
      if (unit.host && !unit.isInterface && local.has(unit.host)) local.add(unit);
      continue;
    }
    const kind = kindOf(squeeze(draft.withLiterals(written)));
    if (!KINDS.includes(kind))
      job.findings.refuse(
        heading,
        `EXTRINSIC(${kind.toUpperCase()}) is not supported. The kinds are ${listOf(KINDS).toUpperCase().replace(' AND ', ' and ')}.`,
      );
    if (kind.endsWith('_local')) local.add(unit);
    draft.action = draft.action.replace(PREFIX, ' ').trim();
  }
  return local;
}

/** HPF 2 also writes it as LANGUAGE='HPF', MODEL='LOCAL'. */
function kindOf(written: string): string {
  if (!/['"]/.test(written)) return written;
  const given = splitList(written).map((item, at) => {
    const { keyword = ['language', 'model'][at], value } = splitArgument(item);
    return [keyword, value.slice(1, -1)] as const;
  });
  const { language = 'hpf', model, ...others } = Object.fromEntries(given) as Record<string, string | undefined>;
  if (Object.keys(others).length > 0) return written;
  return `${language === 'fortran' ? 'f90' : language}_${model ?? (language === 'hpf' ? 'global' : 'serial')}`;
}

/** A local procedure is called once, with whole arrays. This refuses the programs that could tell. */
export function checkLocalProcedures(local: Set<Unit>, elsewhere: Unit[], structure: HpfStructure, job: Job): void {
  const { findings, program, analysis } = job;
  for (const unit of local) {
    for (const statement of unit.statements) {
      const name = ASKS_FOR_PROCESSOR.exec(statement.text)?.[1];
      const isOwn = name !== undefined && unit.names.find(name)?.shape !== undefined;
      if (name && !isOwn)
        findings.refuse(
          statement,
          `A local procedure runs once here and not on each processor, so it cannot use ${name.toUpperCase()}.`,
        );
    }
    const output = flatten(unit.body).find((node) => analysis.behaviourOf(node).obstacle === 'does input or output');
    if (output)
      findings.refuse(
        output.statement,
        `Each processor would do this input or output, but a local procedure runs once here. ${ADVICE}`,
      );
    // A module file does not record EXTRINSIC, so the calls in other files cannot be checked.
    if (unit.host?.scope.kind === 'module' && unit.entity?.dummies!.some(isAssumedShape) && !isElementwise(unit.entity))
      findings.refuse(
        unit.scope.heading!,
        `The result of ${unit.entity.name} may depend on how its arrays are divided among processors. ${ADVICE}`,
      );
  }
  const entities = new Set([...local, ...elsewhere].map(({ entity }) => entity));
  for (const call of program.units.filter((unit) => !local.has(unit)).flatMap(({ body }) => analysis.callsIn(body))) {
    const candidates = candidatesFor(call.callee);
    if (![call.callee, ...candidates].some((each) => entities.has(each)) || candidates.every(isElementwise)) continue;
    const divided = dividedArgument(call, structure, job);
    if (divided)
      findings.refuse(
        call.node.statement,
        `${call.callee.name} is a local procedure, and its result may depend on how ${divided} is divided among processors. ${ADVICE}`,
      );
  }
}

/** An argument of which each processor would have got only a part. */
function dividedArgument(
  { callee, arguments: actuals, node }: Call,
  { mappings, loops }: HpfStructure,
  { program }: Job,
): string | undefined {
  // One processor makes a call in an INDEPENDENT loop, with all that it passes.
  if (ancestorsOf(node).some((outer) => loops.has(outer))) return undefined;
  const isDivided = (entity: Entity | undefined, subscripts?: string[]): boolean => {
    const isElsewhere =
      entity?.shape && entity.owner?.kind === 'module' && !program.units.some(({ names }) => names === entity.owner);
    const spread = (entity && mappings.distributed.get(entity)) ?? (isElsewhere ? entity.shape!.map(() => true) : []);
    return spread.some((isSpread, at) => isSpread && (!subscripts || isSection(subscripts[at] ?? '')));
  };
  return actuals.find((actual, position) => {
    const dummies = [callee, ...candidatesFor(callee)].map((each) => each.dummies?.[position]);
    const { value } = splitArgument(actual);
    return (
      dummies.some((dummy) => isDivided(dummy)) ||
      referencesIn(value).some(({ name, parts }) => {
        const [list] = parts[0]!.lists;
        return isDivided(node.names.find(name), list === undefined ? undefined : splitList(list));
      })
    );
  });
}

/** Whether it only computes each element of its arrays from the same element of others, so that their division cannot matter. */
function isElementwise({ definition }: Entity): boolean {
  if (!definition) return false;
  const { names } = definition;
  const isUniform = (expression: string, indices: string[]): boolean =>
    referencesIn(expression).every((reference) => {
      const entity = names.resolve(reference.name);
      const lists = listsOf(reference);
      if (!entity.shape)
        return lists.length === 0
          ? !indices.includes(entity.name)
          : ELEMENTAL.has(entity.name) && isUniform(lists[0]!, indices);
      const subscripts = indices.length > 0 ? indices.join() : (lists[0] ?? '').replace(/[^:,]/g, '');
      return isAssumedShape(entity) && (lists[0] ?? '') === subscripts;
    });
  /** `indices` has the index of each dimension that a loop runs over in full. */
  const holds = (nodes: Node[], indices: string[]): boolean =>
    nodes.every((node) => {
      if (node.kind === 'latch' || /^(continue|return)$/.test(node.text)) return true;
      if (node.kind === 'choice')
        return node.tests.every((test) => isUniform(test, indices)) && node.arms.every((arm) => holds(arm, indices));
      if (node.kind === 'loop') {
        const dimension = fullDimensionOf(node);
        return dimension !== undefined && holds(bodyOf(node), Object.assign([...indices], { [dimension]: node.index }));
      }
      const { target, value = '' } = splitAssignment(node.text) ?? {};
      return (
        target !== undefined &&
        has(names.resolve(target.name), 'dummy') &&
        names.resolve(target.name).shape !== undefined &&
        isUniform(`${target.text}+${value}`, indices)
      );
    });
  return holds(definition.body, []);
}

/** For `do i = 1, size(a, 2)` and `do i = lbound(a, 2), ubound(a, 2)`, counted from 0. */
function fullDimensionOf({ tests: [first, last = '', step], index }: Node): number | undefined {
  const bound = asReference(last);
  if (!index || step || !bound || !/^(size|ubound)$/.test(bound.name)) return undefined;
  const [array, dimension = '1'] = splitList(listsOf(bound)[0] ?? '').map((item) => splitArgument(item).value);
  const isFull = first === '1' || first?.startsWith(`lbound(${array},`);
  return isFull && /^[1-9]$/.test(dimension) ? Number(dimension) - 1 : undefined;
}
