import { unique } from '../../support/collections.ts';
import { code, replace } from '../rewriting/edits.ts';
import { ancestorsOf, flatten, type Node } from '../symbols/constructs.ts';
import { baseOf, isAssumedSize } from '../symbols/entities.ts';
import type { Unit } from '../symbols/program.ts';
import { type Entity, has } from '../symbols/scope.ts';
import { rankOf } from '../symbols/types.ts';
import { parseExpression } from '../syntax/parse.ts';
import { namesIn } from '../syntax/walk.ts';
import { type AccDirective, type AccStructure, clausesOf, type Region } from './acc-regions.ts';
import { type Job, scopeAt, unitAt, variableIn } from './job.ts';
import { type Attempt, inheritedPrivates, parallelizeLoops, remarkOn, spellingOf } from './loops.ts';

const TOPIC = 'accelerator';

/** Gives the loops of OpenACC's compute constructs to OpenMP. The host has one memory, so data clauses need nothing. */
export function translateOpenacc(structure: AccStructure, job: Job): void {
  const { regions, loops, gangRoutines, atomics } = structure;
  if (job.setting.openacc === 'host') {
    for (const loop of unique([...regions.flatMap(({ nodes }) => flatten(nodes)), ...loops.keys()]))
      if (loop.kind === 'loop') remarkOn(loop, 'Serial: the target is the host', TOPIC, job);
    return;
  }
  for (const region of regions) new Scheduler(structure, region.unit, job, region).run();
  const inRegions = new Set(regions.flatMap(({ nodes }) => flatten(nodes)));
  for (const unit of job.program.units) {
    const orphans = flatten(unit.body).filter((node) => loops.has(node) && !inRegions.has(node));
    const outermost = orphans.filter((loop) => !ancestorsOf(loop).some((outer) => orphans.includes(outer)));
    new Scheduler(structure, unit, job).runOrphans(outermost, gangRoutines.has(unit));
    if (job.setting.savesLocals) keepLocalsOnStack(unit, job);
  }
  for (const { directive, nodes } of atomics) writeAtomic(directive, nodes, job);
}

/** Chooses among the loops of one compute construct, or among those of a procedure that are in none. */
class Scheduler {
  readonly #loops: AccStructure['loops'];
  readonly #directives: AccDirective[];
  readonly #unit: Unit;
  readonly #job: Job;
  readonly #region?: Region;
  /** The construct's own directive, unless it is a loop's too. */
  readonly #outer?: AccDirective;

  constructor({ loops, directives }: AccStructure, unit: Unit, job: Job, region?: Region) {
    this.#directives = directives;
    [this.#loops, this.#unit, this.#job, this.#region] = [loops, unit, job, region];
    this.#outer = region && loops.get(region.nodes[0]!) !== region.directive ? region.directive : undefined;
  }

  run(): void {
    const { nodes } = this.#region!;
    this.#restoreAfter(nodes, this.#privatesOf(this.#outer));
    this.#schedule(nodes, (loop) => this.#attemptInRegion(loop));
    for (const node of nodes.filter(isArrayWork))
      remarkOn(node, 'Serial: only DO loops are given to threads', TOPIC, this.#job);
  }

  runOrphans(loops: Node[], isGangRoutine: boolean): void {
    this.#schedule(loops, (loop) => {
      if (!this.#loops.has(loop)) return undefined;
      return isGangRoutine
        ? this.#attempt(loop, true)
        : { reason: 'it is in no compute construct, so it runs in the thread of its caller' };
    });
  }

  #schedule(nodes: Node[], attemptOf: (loop: Node) => Attempt | { reason: string } | undefined): void {
    const onSerial = (loop: Node): void => this.#restoreAfter([loop], this.#privatesOf(this.#loops.get(loop)));
    parallelizeLoops(nodes, { topic: TOPIC, attemptOf, onSerial }, this.#unit, this.#job);
  }

  #attemptInRegion(loop: Node): Attempt | { reason: string } {
    const { kind, directive, nodes } = this.#region!;
    if (kind === 'serial') return { reason: 'it is in a SERIAL construct' };
    if (kind === 'parallel' && !this.#loops.has(loop) && this.#job.setting.needsLoopDirectives)
      return { reason: 'it has no LOOP directive' };
    const condition = clausesOf(directive, 'if')[0]?.items[0];
    const parsed = condition === undefined ? undefined : parseExpression(condition);
    const tested = (parsed ? namesIn(parsed) : []).map((name) => nodes[0]!.scope.resolve(name));
    const changes = this.#job.analysis.accessesIn(nodes).filter(({ mode }) => mode === 'write');
    if (condition?.includes("'") || changes.some(({ variable }) => tested.includes(variable)))
      return { reason: 'its IF clause cannot be evaluated again at the loop' };
    // A program that asks for one gang may count on the order of the iterations.
    const hasOneGang = clausesOf(directive, 'num_gangs').some(({ items }) => items.join() === '1');
    const attempt = this.#attempt(loop, kind === 'parallel' && !hasOneGang);
    return 'reason' in attempt ? attempt : { ...attempt, condition };
  }

  /** With `directivesPromise`, a LOOP directive says that its loop is independent. */
  #attempt(loop: Node, directivesPromise: boolean): Attempt | { reason: string } {
    const own = this.#loops.get(loop);
    const says = (...names: string[]): boolean => own !== undefined && clausesOf(own, ...names).length > 0;
    if (says('seq', 'host') && !says('parallel', 'vector')) return { reason: 'its directive says so' };
    const isIndependent = says('independent') || (directivesPromise && own !== undefined && !says('auto'));
    const enclosing = ancestorsOf(loop).filter((outer) => outer.kind === 'loop' && this.#job.decided.has(outer));
    // The iterations of a worker or vector loop share the copy that their gang has.
    const isForGangs =
      says('gang') || (!says('worker', 'vector') && !enclosing.some((outer) => this.#isDivided(outer)));
    const inherited = inheritedPrivates(loop, (inner) => this.#privatesOf(this.#loops.get(inner)), this.#job);
    const reductions = [this.#outer, ...enclosing.map((outer) => this.#loops.get(outer)), own].flatMap((directive) =>
      this.#variablesOf(directive, 'reduction'),
    );
    return {
      isIndependent,
      scratch: new Set(isForGangs ? this.#privatesOf(this.#outer) : []),
      privates: new Set([...this.#privatesOf(own), ...inherited]),
      shared: this.#shared(),
      reductions: new Map(reductions.map(({ variable, operator }) => [variable, operator])),
      reorders: true,
      privateClause: 'PRIVATE',
      weighs: !own && enclosing.length > 0,
    };
  }

  #shared(): Set<Entity> {
    const own = this.#directives.filter(
      (each) => !each.name.startsWith('end') && unitAt(each, this.#job.program) === this.#unit,
    );
    const items = own.flatMap(({ clauses }) =>
      clauses.flatMap(({ name, items }) => (/copy(out)?$|create$|^present$/.test(name) ? items : [])),
    );
    return new Set(items.flatMap((item) => this.#unit.scope.find(item) ?? []));
  }

  #isDivided(loop: Node): boolean {
    const directive = this.#loops.get(loop);
    return directive !== undefined && clausesOf(directive, 'seq', 'host').length === 0;
  }

  #variablesOf(directive: AccDirective | undefined, ...clauses: string[]): { variable: Entity; operator?: string }[] {
    if (!directive) return [];
    const scope = scopeAt(directive, this.#job.program);
    return clausesOf(directive, ...clauses).flatMap(({ name, items, operator }) =>
      items.map((item) => ({ variable: variableIn(item, name, scope), operator })),
    );
  }

  #privatesOf(directive: AccDirective | undefined): Entity[] {
    return this.#variablesOf(directive, 'private', 'firstprivate').map(({ variable }) => variable);
  }

  /** Code that runs on one thread changes a private variable itself, so the old value is put back if it can be needed. */
  #restoreAfter(nodes: Node[], privates: Entity[]): void {
    const { analysis, edits, setting } = this.#job;
    const changed = new Set(
      analysis.accessesIn(nodes).flatMap(({ mode, variable }) => (mode === 'write' ? variable : [])),
    );
    for (const variable of unique(privates).filter((each) => changed.has(each))) {
      const use = analysis.useAfter(nodes.at(-1)!, variable, this.#unit, setting.savesLocals !== undefined);
      const mayHaveNoValue =
        has(variable, 'pointer', 'optional', 'out') || isAssumedSize(variable) || variable.kind === 'unknown';
      const isIndex = flatten(nodes).some(({ index }) => index?.name === variable.name);
      if (!use || mayHaveNoValue || isIndex || (has(variable, 'allocatable') && use !== 'read')) continue;
      const name = spellingOf(variable, nodes[0]!, this.#job);
      // The parentheses make a copy. gfortran gets a string's length only from an operation.
      const copy = baseOf(variable) === 'character' ? `${name} // repeat(${name}, 0)` : `(${name})`;
      const alias = `fb_old_${name}`.slice(0, 63);
      edits.enclose(
        nodes[0]!,
        nodes.at(-1)!,
        [`associate (${alias} => ${copy})`],
        [`${name} = ${alias}`, 'end associate'],
      );
    }
  }
}

function isArrayWork({ masks, syntax, scope }: Node): boolean {
  return syntax.kind === 'assignment' ? (rankOf(syntax.target, scope) ?? 0) > 0 : masks === true;
}

/** A loop in another file cannot know that this routine was compiled with -Msave. */
function keepLocalsOnStack({ entity, statements, isInterface }: Unit, { edits }: Job): void {
  if (!entity || !has(entity, 'routine') || isInterface || has(entity, 'recursive', 'elemental')) return;
  const heading = statements[0]!;
  edits.add(heading, replace(heading.syntax, code`recursive ${heading.syntax}`));
}

function writeAtomic(directive: AccDirective, nodes: Node[], job: Job): void {
  const [first, last] = [nodes[0]!, nodes.at(-1)!];
  if (has(job.program.places.get(first.statement)!.unit.entity ?? { attributes: new Set() }, 'pure'))
    return job.findings.refuse(directive, 'ATOMIC cannot be in a PURE procedure. Remove PURE.');
  const kind = directive.clauses[0]?.name ?? 'update';
  // flang's ATOMIC rejects some valid updates. A label that ends a loop must stay on its statement.
  if (!job.compiler.takesAllAtomics && !first.label && !last.label)
    job.edits.enclose(first, last, ['!$omp critical (fb_atomic)'], ['!$omp end critical (fb_atomic)']);
  else job.edits.enclose(first, last, [`!$omp atomic ${kind}`], nodes.length > 1 ? ['!$omp end atomic'] : []);
  job.usesOpenmp = true;
}
