import { groupBy, unique } from '../../support/collections.ts';
import { bodyOf, flatten, type Node } from '../symbols/constructs.ts';
import type { Unit } from '../symbols/program.ts';
import type { Entity } from '../symbols/scope.ts';
import type { Expression } from '../syntax/tree.ts';
import { layOutDirective } from './directives.ts';
import type { Job } from './job.ts';
import { mentions } from './varying.ts';
import { type Claims, judgeLoop, type Sharing } from './verdict.ts';

/** A loop that is to be tried. */
export interface Attempt extends Claims {
  /** Threads start only if this is true. */
  condition?: string;
  /** Whether they start only for enough work to pay for that. */
  weighs?: boolean;
}

export interface LoopPolicy {
  /** Of the report. */
  topic: string;
  /** Undefined for a loop that nobody asked about. */
  attemptOf(loop: Node): Attempt | { reason: string } | undefined;
  /** Called for each loop that is not inside a parallel one and stays serial. */
  onSerial?(loop: Node): void;
}

/** Iterations of an innermost body that take about as long as waking the threads. */
const ENOUGH_WORK = 4000;
const GUESSED_TRIPS = 16;
const OPENMP = /^(?:\s*!|[c*])\$omp(?!\s*end)/i;
const LOOP_HINT = /^(?:\s*!|[c*])(?:gcc|dir)\$\s*(?:unroll|ivdep|(?:no)?vector)/i;

/** Gives threads the outermost loops among `nodes` that can take them, and reports on each that it tries. */
export function parallelizeLoops(nodes: Node[], policy: LoopPolicy, unit: Unit, job: Job): void {
  for (const node of nodes) {
    if (job.decided.get(node) === 'parallel' || (node.kind === 'loop' && tryLoop(node, policy, unit, job))) continue;
    if (node.kind === 'loop' && isGovernedByOpenmp(node, job, false)) continue;
    for (const arm of node.arms) parallelizeLoops(arm, policy, unit, job);
  }
}

export function remarkOn({ statement }: Node, text: string, topic: string, job: Job): void {
  const { file, line } = statement.source;
  job.remarks.push({ file, line, topic, text, isNegative: !text.startsWith('Parallel'), isVerdict: true });
}

/** The variables that inner loops' directives give each thread, and that nothing else in `loop` names. */
export function inheritedPrivates(loop: Node, privatesOf: (inner: Node) => Entity[], { analysis }: Job): Entity[] {
  const owners = flatten(bodyOf(loop)).flatMap((inner) => privatesOf(inner).map((variable) => ({ inner, variable })));
  const accesses = analysis.accessesIn([loop]);
  return [...groupBy(owners, ({ variable }) => variable)].flatMap(([variable, own]) => {
    const covered = new Set(flatten(own.map(({ inner }) => inner)));
    return accesses.every((access) => access.variable !== variable || covered.has(access.node)) ? variable : [];
  });
}

function tryLoop(loop: Node, policy: LoopPolicy, unit: Unit, job: Job): boolean {
  const attempt = job.decided.has(loop) ? undefined : policy.attemptOf(loop);
  const plan = attempt && ('reason' in attempt ? attempt : planLoop(loop, attempt, unit, job));
  if (plan && 'sharing' in plan) {
    writeDirective(loop, plan.sharing, plan.conditions, job);
    remarkOn(loop, describe(plan.sharing), policy.topic, job);
    job.decided.set(loop, 'parallel');
    for (const inner of flatten(bodyOf(loop)).filter((node) => node.kind === 'loop' && policy.attemptOf(node)))
      remarkOn(inner, 'Serial within each thread', policy.topic, job);
    return true;
  }
  if (plan) {
    remarkOn(loop, `Serial: ${plan.reason}`, policy.topic, job);
    job.decided.set(loop, 'serial');
  }
  policy.onSerial?.(loop);
  return false;
}

function planLoop(
  loop: Node,
  attempt: Attempt,
  unit: Unit,
  job: Job,
): { sharing: Sharing; conditions: string[] } | { reason: string } {
  if (isGovernedByOpenmp(loop, job, true)) return { reason: 'it is left to its OpenMP directives' };
  const sharing = judgeLoop(loop, attempt, { ...job, unit });
  if ('reason' in sharing) return sharing;
  if (needsIndex(loop, sharing) && loop.tests.some(({ text }) => text.includes("'")))
    return { reason: 'its index is needed later, and its bounds hold a string' };
  const conditions = attempt.condition ? [attempt.condition] : [];
  if (!attempt.weighs) return { sharing, conditions };
  const factors = workFactors(loop, sharing.changing, true);
  if (factors.some((factor) => typeof factor === 'string'))
    return { sharing, conditions: [...conditions, `1.0*${factors.join('*')}>=${ENOUGH_WORK}`] };
  const work = (factors as number[]).reduce((a, b) => a * b, 1);
  return work < ENOUGH_WORK ? { reason: 'it is too short to gain from threads' } : { sharing, conditions };
}

/** The trip counts of a loop and of its deepest nest, as numbers or as expressions that are safe to evaluate before it. */
function workFactors(loop: Node, changing: Set<Entity>, isOutermost: boolean): (number | string)[] {
  const [first = '', last = '', step = '1'] = loop.tests.map(({ text }) => text);
  const isPlain = (bound: Expression): boolean =>
    (isOutermost ? !bound.text.includes("'") : !/[(/%]/.test(bound.text)) && !mentions(bound, loop, changing);
  const literal = Math.floor((Number(last) - Number(first)) / Number(step)) + 1;
  const span = `((${last})-(${first})+1.0)`;
  const own =
    !loop.index || !loop.tests.every(isPlain)
      ? GUESSED_TRIPS
      : Number.isFinite(literal)
        ? Math.max(0, literal)
        : step === '1'
          ? span
          : `(${span}/(${step}))`;
  const nests = flatten(bodyOf(loop))
    .filter((node) => node.kind === 'loop' && enclosingLoopOf(node) === loop)
    .map((inner) => workFactors(inner, changing, false));
  return [own, ...(nests.sort((a, b) => b.length - a.length)[0] ?? [])];
}

function enclosingLoopOf({ parent }: Node): Node | undefined {
  return !parent || parent.kind === 'loop' ? parent : enclosingLoopOf(parent);
}

/** The comments and directives between a statement and the one before it. */
function linesBefore({ statement }: Node, { lines, program }: Job): Job['lines'] {
  const previous = program.statements[program.statements.indexOf(statement) - 1]?.source.lines.at(-1);
  return lines.slice(previous ? lines.indexOf(previous) + 1 : 0, lines.indexOf(statement.source.start));
}

function isGovernedByOpenmp(loop: Node, job: Job, looksInside: boolean): boolean {
  if (!job.rules.openmp) return false;
  const inside = looksInside
    ? job.lines.slice(job.lines.indexOf(loop.statement.source.start), job.lines.indexOf(loop.end.source.start))
    : [];
  return [...linesBefore(loop, job), ...inside].some(({ text }) => OPENMP.test(text));
}

function writeDirective(loop: Node, sharing: Sharing, conditions: string[], job: Job): void {
  const clause = (name: string, variables: Entity[]): string[] =>
    variables.length > 0 ? [`${name}${variables.map((variable) => spellingOf(variable, loop, job)).join()})`] : [];
  const words = [
    'parallel do',
    // The last values come from the thread that has the last block of iterations.
    'schedule(static)',
    ...(['private', 'firstprivate', 'lastprivate'] as const).flatMap((name) => clause(`${name}(`, sharing[name])),
    ...sharing.reductions.flatMap(([operator, variable]) => clause(`reduction(${operator}:`, [variable])),
    ...(conditions.length > 0 ? [`if(${conditions.map((each) => `(${each})`).join('.and.')})`] : []),
  ];
  // A loop of no iterations still sets its index, which LASTPRIVATE would leave undefined.
  if (needsIndex(loop, sharing))
    job.edits.enclose(
      loop,
      loop,
      [`if (${hasIterations(loop)}) then`],
      ['else', `${loop.index!.name} = ${loop.tests[0]!.text}`, 'end if'],
    );
  job.edits.enclose(loop, loop, layOutDirective('!$omp', words, job.rules), []);
  for (const line of linesBefore(loop, job).filter(({ text }) => LOOP_HINT.test(text)))
    job.edits.replaceLines([line], []);
  job.usesOpenmp = true;
}

function needsIndex({ index, scope }: Node, { lastprivate }: Sharing): boolean {
  return lastprivate.includes(scope.resolve(index!.name));
}

function hasIterations({ tests }: Node): string {
  const [first, last, step = '1'] = tests.map(({ text }) => text);
  const [rising, falling] = [`(${first}) <= (${last})`, `(${first}) >= (${last})`];
  if (/^-?\d+$/.test(step)) return Number(step) > 0 ? rising : falling;
  return `(${step}) > 0 .and. ${rising} .or. (${step}) < 0 .and. ${falling}`;
}

/** A USE may have renamed it. */
export function spellingOf(variable: Entity, node: Node, { analysis }: Job): string {
  return analysis.accessesIn([node]).find((access) => access.variable === variable)?.reference.name ?? variable.name;
}

function describe({ reductions, ...copies }: Sharing): string {
  const privates = unique([...copies.private, ...copies.firstprivate, ...copies.lastprivate].map(({ name }) => name));
  return [
    'Parallelized',
    ...(privates.length > 0 ? [`private ${privates.join(', ')}`] : []),
    ...reductions.map(([operator, { name }]) => `reduction(${operator}:${name})`),
  ].join('; ');
}
