import type { Node } from '../symbols/constructs.ts';
import type { Entity } from '../symbols/scope.ts';
import { asReference, checking, Cursor, type Directive, isName, Malformed } from './directives.ts';
import { Mappings } from './hpf-mapping.ts';
import { type Job, nodeAt, scopeAt, unitAt, variableIn } from './job.ts';
import { type Attempt, inheritedPrivates, parallelizeLoops, remarkOn } from './loops.ts';
import { REDUCTION_OPERATORS } from './reductions.ts';

const TOPIC = 'parallel';
/** Directives that say where statements run. Any thread can reach any data, so they change nothing. */
const PLACEMENT = /^(on(home)?\(|resident|task_region$|end(on|resident|task_region)$)/;

interface Independent {
  fresh: Entity[];
  reductions: Attempt['reductions'];
}

export interface HpfStructure {
  loops: Map<Node, Independent>;
  mappings: Mappings;
}

export function readHpfStructure(directives: Directive[], job: Job): HpfStructure {
  const structure: HpfStructure = { loops: new Map(), mappings: new Mappings() };
  const { findings, program } = job;
  const mappings: Directive[] = [];
  for (const directive of directives)
    checking(directive, findings, () => {
      if (directive.text.startsWith('independent')) return addIndependent(directive, structure, job);
      if (PLACEMENT.test(directive.text)) return checkPlacement(new Cursor(directive.text));
      structure.mappings.declare(directive.text, unitAt(directive, program).scope);
      mappings.push(directive);
    });
  for (const directive of mappings)
    checking(directive, findings, () => structure.mappings.check(directive.text, unitAt(directive, program).scope));
  return structure;
}

/** Gives the INDEPENDENT loops to OpenMP. */
export function translateIndependent({ loops }: HpfStructure, job: Job): void {
  const attemptOf = (loop: Node): Attempt | { reason: string } | undefined => {
    const own = loops.get(loop);
    if (!own) return undefined;
    if (job.setting.hpf !== 'parallel') return { reason: 'an option turns INDEPENDENT off' };
    const inherited = inheritedPrivates(loop, (inner) => loops.get(inner)?.fresh ?? [], job);
    return {
      isIndependent: true,
      scratch: new Set([...own.fresh, ...inherited]),
      privates: new Set(),
      reductions: own.reductions,
      reorders: true,
      privateClause: 'NEW',
    };
  };
  for (const unit of job.program.units) parallelizeLoops(unit.body, { topic: TOPIC, attemptOf }, unit, job);
  for (const node of loops.keys())
    if (node.masks) remarkOn(node, 'Serial: only DO loops are given to threads', TOPIC, job);
}

function addIndependent(directive: Directive, { loops }: HpfStructure, job: Job): void {
  const node = nodeAt(directive, job);
  if (!node || !(node.index ?? (node.masks && node.inner)))
    throw new Malformed('INDEPENDENT must come just before a counted DO loop or a FORALL.');
  const own: Independent = loops.get(node) ?? { fresh: [], reductions: new Map() };
  const cursor = new Cursor(directive.text.slice('independent'.length));
  const variable = (item: string, clause: string): Entity => {
    if (!isName(item)) throw new Malformed(`${clause.toUpperCase()} takes whole variables, and "${item}" is not one.`);
    const entity = variableIn(item, clause, scopeAt(directive, job.program));
    if (entity.kind !== 'variable' && entity.kind !== 'unknown')
      throw new Malformed(`${clause.toUpperCase()} names ${item}, which is not a variable.`);
    return entity;
  };
  // Early HPF lists the indices of the nest here. Only the outermost loop gets threads anyway.
  if (cursor.rest.startsWith('(')) for (const item of cursor.list('independent')) variable(item, 'independent');
  while (cursor.rest) {
    cursor.take(/^,/);
    const rest = cursor.rest;
    const clause = cursor.word(['new', 'reduction', 'on home', 'on', 'resident']);
    if (!clause)
      throw new Malformed(
        `INDEPENDENT has no clause "${/^\w*/.exec(rest)![0] || rest}". It takes NEW, REDUCTION and ON HOME.`,
      );
    const items = clause === 'resident' && !cursor.rest.startsWith('(') ? [] : cursor.list(clause);
    if (clause === 'new') own.fresh.push(...items.map((item) => variable(item, clause)));
    if (clause !== 'reduction') continue;
    const [, operator, first] = /^(?:([^:(]*):)?(.*)$/.exec(items[0]!)!;
    if (operator !== undefined && !REDUCTION_OPERATORS.includes(operator))
      throw new Malformed(`"${operator}" is not a reduction operator. They are ${REDUCTION_OPERATORS.join(' ')}`);
    for (const item of items.with(0, first!)) own.reductions.set(variable(item, clause), operator);
  }
  const both = own.fresh.find((entity) => own.reductions.has(entity));
  if (both) throw new Malformed(`${both.name} cannot be in both NEW and REDUCTION.`);
  loops.set(node, own);
}

function checkPlacement(cursor: Cursor): void {
  const keyword = cursor.word(['on home', 'on', 'resident']);
  if (keyword?.startsWith('on') && !cursor.list(keyword).every(asReference))
    throw new Malformed('ON needs a variable, a template or processors in its parentheses.');
  if (keyword && !/^(\(.*\))?(,?(resident|new)(\(.*\))?)*,?(begin)?$/.test(cursor.rest))
    throw new Malformed(`"${cursor.rest}" does not belong in this directive.`);
}
