import { bodyOf, flatten, type Node } from '../symbols/constructs.ts';
import type { Unit } from '../symbols/program.ts';
import { type AccSyntax, type Clause, namesVariables, parseAccDirective } from './acc-syntax.ts';
import { checking, type Directive, Malformed } from './directives.ts';
import { candidatesFor } from './effects.ts';
import { type Job, nodeAt, scopeAt, unitAt, variableIn } from './job.ts';

export type AccDirective = Directive & AccSyntax;

/** A PARALLEL, KERNELS or SERIAL construct. */
export interface Region {
  kind: string;
  directive: AccDirective;
  unit: Unit;
  nodes: Node[];
}

export interface AccStructure {
  directives: AccDirective[];
  regions: Region[];
  loops: Map<Node, AccDirective>;
  atomics: { directive: AccDirective; nodes: Node[] }[];
  /** The procedures whose ROUTINE directive says GANG. */
  gangRoutines: Set<Unit>;
}

const COMPUTE = /^(parallel|kernels|serial|region)\b/;
const BLOCKS = ['parallel', 'kernels', 'serial', 'region', 'data', 'data region', 'host_data'];

/** Checks the directives, and finds the statements that each governs. */
export function readAccStructure(directives: Directive[], job: Job): AccStructure {
  const reader = new StructureReader(job);
  const before = job.findings.problems.length;
  const parsed = directives.flatMap(
    (directive) =>
      checking(directive, job.findings, () => ({ ...directive, ...parseAccDirective(directive.text) })) ?? [],
  );
  // One directive that cannot be read would make its partner seem wrong too.
  if (job.findings.problems.length > before) return reader.structure;
  for (const directive of parsed) checking(directive, job.findings, () => reader.add(directive));
  reader.finish();
  return reader.structure;
}

export function clausesOf({ clauses }: AccSyntax, ...names: string[]): Clause[] {
  return clauses.filter(({ name }) => names.includes(name));
}

class StructureReader {
  readonly structure: AccStructure = {
    directives: [],
    regions: [],
    loops: new Map(),
    atomics: [],
    gangRoutines: new Set(),
  };
  readonly #job: Job;
  readonly #open: AccDirective[] = [];
  /** The constructs that end by themselves, and may have an END directive after their last statement. */
  readonly #closed: { name: string; end: Node['end'] }[] = [];

  constructor(job: Job) {
    this.#job = job;
  }

  add(directive: AccDirective): void {
    const { name } = directive;
    const { program } = this.#job;
    this.structure.directives.push(directive);
    if (name.startsWith('end ')) return this.#close(directive);
    if (BLOCKS.includes(name)) this.#open.push(directive);
    if (name === 'routine') return this.#markRoutine(directive);
    if (name === 'atomic') this.#addAtomic(directive);
    else if (/(loop|do)$/.test(name)) this.#addLoop(directive);
    const scope = scopeAt(directive, program);
    for (const clause of directive.allClauses.filter((each) => namesVariables(each, name)))
      for (const item of clause.items.filter(
        (each) => !/^\/[\w$]+\/$/.test(each) || /private|reduction/.test(clause.name),
      ))
        variableIn(item, clause.name, scope);
  }

  finish(): void {
    const { findings } = this.#job;
    for (const directive of this.#open)
      findings.refuse(
        directive,
        `This construct is not closed. Add "!$acc end ${directive.name}" after its statements.`,
      );
    const seen = new Set<Node>();
    for (const { nodes, directive } of this.structure.regions) {
      const own = flatten(nodes);
      if (own.some((node) => seen.has(node)))
        findings.refuse(
          directive,
          'One compute construct is inside another here, which is not supported. Make the inner one a LOOP.',
        );
      for (const node of own) seen.add(node);
    }
  }

  #close(directive: AccDirective): void {
    const name = directive.name.slice('end '.length);
    const previous = this.#job.program.statements[directive.position - 1];
    const innermost = this.#open.at(-1);
    const matches = innermost?.name === name || (innermost?.name === 'data region' && name === 'data');
    if (!innermost || !matches) {
      const at = this.#closed.findLastIndex((each) => each.end === previous && `${each.name} `.startsWith(`${name} `));
      if (at >= 0) return void this.#closed.splice(at, 1);
      const hint = innermost ? `: ${innermost.name.toUpperCase()} at line ${innermost.line} is still open` : '';
      throw new Malformed(`This END directive closes no ${name.toUpperCase()} construct${hint}.`);
    }
    this.#open.pop();
    const unit = unitAt(innermost, this.#job.program);
    const nodes = this.#nodesBetween(innermost, directive, unit);
    if (COMPUTE.test(name)) this.structure.regions.push({ kind: name, directive: innermost, unit, nodes });
  }

  #nodesBetween(start: AccDirective, end: AccDirective, unit: Unit): Node[] {
    const { program } = this.#job;
    const statements = new Set(program.statements.slice(start.position, end.position));
    const inside = flatten(unit.body).filter(({ kind, statement }) => kind !== 'latch' && statements.has(statement));
    const nodes: Node[] = [];
    for (let node = inside[0]; node && node.kind !== 'latch' && statements.has(node.end); node = node.next)
      nodes.push(node);
    const covered = new Set(flatten(nodes));
    if (unitAt(end, program) !== unit || !inside.every((node) => covered.has(node)))
      throw new Malformed(
        `This directive is not in the same block as its ${start.name.toUpperCase()} at line ${start.line}.`,
      );
    return nodes;
  }

  #addLoop(directive: AccDirective): void {
    const { program } = this.#job;
    const loop = nodeAt(directive, this.#job);
    if (loop?.kind !== 'loop' || !(loop.index ?? loop.inner))
      throw new Malformed(`${directive.name.toUpperCase()} must come just before a counted DO loop.`);
    if (this.structure.loops.has(loop))
      throw new Malformed('This loop has a directive already. Put all the clauses on one.');
    this.structure.loops.set(loop, directive);
    this.#closed.push({ name: directive.name, end: loop.end });
    const kind = COMPUTE.exec(directive.name)?.[0];
    if (kind) this.structure.regions.push({ kind, directive, unit: unitAt(directive, program), nodes: [loop] });

    for (const { name, items } of clausesOf(directive, 'collapse', 'tile')) {
      const count = name === 'tile' ? items.length : Number(items[0]);
      if (count < 1 || count % 1 > 0) throw new Malformed('COLLAPSE needs a positive whole number.');
      if (!loop.inner && count > depthOf(loop))
        throw new Malformed(`${name.toUpperCase()} needs ${count} nested loops, and there are only ${depthOf(loop)}.`);
    }
  }

  #addAtomic(directive: AccDirective): void {
    const first = nodeAt(directive, this.#job);
    const nodes = clausesOf(directive, 'capture').length > 0 ? [first, first?.next] : [first];
    if (!nodes.every((node) => node?.kind === 'action' && node.syntax.kind === 'assignment'))
      throw new Malformed(
        `This ATOMIC must come just before ${nodes.length > 1 ? 'two assignments' : 'an assignment'}.`,
      );
    const own = nodes as Node[];
    for (const node of own) node.isAtomic = true;
    this.structure.atomics.push({ directive, nodes: own });
    this.#closed.push({ name: 'atomic', end: own.at(-1)!.end });
  }

  #markRoutine(directive: AccDirective): void {
    const unit = unitAt(directive, this.#job.program);
    const [name] = directive.items;
    if (!name && !unit.entity) throw new Malformed('ROUTINE must be inside a subroutine or function, or name one.');
    const entities = directive.items.map((each) =>
      each === unit.entity?.name ? unit.entity : unit.scope.resolve(each),
    );
    for (const entity of name ? entities.flatMap((each) => [each, ...candidatesFor(each)]) : [unit.entity!]) {
      entity.attributes.add('routine');
      const own = this.#job.program.units.find((each) => each.entity === entity);
      if (own && clausesOf(directive, 'gang').length > 0) this.structure.gangRoutines.add(own);
    }
  }
}

function depthOf(node: Node): number {
  return (
    Number(node.kind === 'loop') + Math.max(0, ...(node.kind === 'loop' ? bodyOf(node) : node.arms.flat()).map(depthOf))
  );
}
