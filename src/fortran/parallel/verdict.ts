import { groupBy } from '../../support/collections.ts';
import type { Abilities } from '../back-ends.ts';
import { ancestorsOf, bodyOf, flatten, type Node } from '../symbols/constructs.ts';
import { baseOf, isAssumedShape, isAssumedSize, isGlobal } from '../symbols/entities.ts';
import type { Unit } from '../symbols/program.ts';
import { type Entity, has } from '../symbols/scope.ts';
import { namesIn } from '../syntax/walk.ts';
import type { Access } from './accesses.ts';
import { findAlias, followsPointer, isIndirect } from './aliases.ts';
import type { Analysis } from './analysis.ts';
import { type Effects, hidesCall } from './effects.ts';
import { after, type Flow } from './flow.ts';
import { reductionOf } from './reductions.ts';
import type { ParallelSetting } from './setting.ts';
import { Subscripts } from './subscripts.ts';
import { mentions, variesWith, varyingAmong } from './varying.ts';

/** What the directives say of a loop. */
export interface Claims {
  /** Whether they promise that iterations use different elements. Without that, it must be proved. */
  isIndependent: boolean;
  /** Each thread may have its own. After the loop, it has the value that a serial run would leave. */
  scratch: Set<Entity>;
  /** Each thread has its own. After the loop, it has its old value. */
  privates: Set<Entity>;
  /** Data clauses say that there is one for all threads. */
  shared?: Set<Entity>;
  /** The operator is undefined where the loop's statements decide it. */
  reductions: Map<Entity, string | undefined>;
  /** Whether a real reduction that no directive names may be reordered. */
  reorders: boolean;
  /** The clause that would make a variable private, for advice. */
  privateClause?: string;
}

/** How the threads share a loop's variables, by OpenMP's clauses. */
export interface Sharing {
  private: Entity[];
  firstprivate: Entity[];
  lastprivate: Entity[];
  reductions: [operator: string, variable: Entity][];
  /** All that the loop may change. */
  changing: Set<Entity>;
}

export interface Judging {
  analysis: Analysis;
  setting: ParallelSetting;
  compiler: Abilities;
  unit: Unit;
}

/** How the loop can run in parallel with the results of a serial run, or else why not. */
export function judgeLoop(loop: Node, claims: Claims, judging: Judging): Sharing | { reason: string } {
  if (!loop.index) return { reason: loop.inner ? 'DO CONCURRENT is not translated' : 'it is not a counted loop' };
  if (judging.unit.entity && has(judging.unit.entity, 'pure')) return { reason: 'it is in a PURE procedure' };
  const unread = judging.analysis.unreadIn(judging.unit);
  if (unread) return { reason: `line ${unread.source.line} is not understood` };
  const judge = new Judge(loop, claims, judging);
  const reason = judge.checkControl() ?? judge.checkCalls() ?? judge.checkVariables() ?? judge.checkCopies();
  return reason ? { reason } : judge.sharing;
}

/** Each check returns the reason for staying serial, if it finds one. */
class Judge {
  readonly sharing: Sharing;
  readonly #loop: Node;
  readonly #claims: Claims;
  readonly #judging: Judging;
  readonly #flow: Flow;
  readonly #nodes: Node[];
  readonly #index: Entity;
  readonly #accesses: Access[];
  readonly #effects: [Entity, Effects][];
  readonly #subscripts: Subscripts;
  readonly #varying: Set<Entity>;

  constructor(loop: Node, claims: Claims, judging: Judging) {
    const { analysis, unit } = judging;
    [this.#loop, this.#claims, this.#judging] = [loop, claims, judging];
    this.#flow = analysis.flowOf(unit.body);
    this.#nodes = flatten(bodyOf(loop));
    this.#index = loop.scope.resolve(loop.index!.name);
    this.#accesses = analysis.accessesIn(bodyOf(loop));
    this.#effects = analysis.callsIn([loop]).map(({ callee }) => [callee, analysis.effectsOf(callee)]);
    const changed = this.#accesses.filter(({ mode }) => mode !== 'read').map(({ variable }) => variable);
    const constructs = this.#nodes.flatMap(({ inner }) => [...(inner?.own.values() ?? [])]);
    // In an arm of SELECT TYPE, an associate name is an entity of its own.
    const aliases = this.#accesses
      .map(({ variable }) => variable)
      .filter(({ owner }) => this.#nodes.some(({ inner }) => inner && inner === owner));
    const changing = new Set([this.#index, ...changed, ...constructs, ...aliases]);
    this.sharing = { private: [], firstprivate: [], lastprivate: [], reductions: [], changing };
    this.#subscripts = new Subscripts(loop, changing);
    this.#varying = varyingAmong(this.#accesses, [this.#index]);
  }

  checkControl(): string | undefined {
    if ((baseOf(this.#index) ?? 'integer') !== 'integer') return 'its index is not an integer';
    // Each thread evaluates the bounds, perhaps after another has begun.
    const bound = this.#judging.analysis
      .behaviourOf(this.#loop)
      .accesses.find(({ mode, variable }) => mode === 'read' && this.#isWritten(variable));
    if (bound) return `it changes ${bound.variable.name}, on which its bounds depend`;
    const inside = new Set<Node | undefined>(this.#nodes);
    const exit = after(this.#loop);
    for (const node of this.#nodes) {
      const { obstacle } = this.#judging.analysis.behaviourOf(node);
      if (obstacle) return `it ${obstacle} at line ${node.statement.source.line}`;
      const isOwnLatch = node.kind === 'latch' && node.parent === this.#loop;
      if (!this.#flow.successorsOf(node).every((next) => inside.has(next) || (isOwnLatch && next === exit)))
        return `line ${node.statement.source.line} branches out of it`;
    }
    if (this.#nodes.every(({ label }) => !label)) return undefined;
    const intruder = this.#flow.nodes.find(
      (node) =>
        node !== this.#loop && !inside.has(node) && this.#flow.successorsOf(node).some((next) => inside.has(next)),
    );
    return intruder && `line ${intruder.statement.source.line} branches into it`;
  }

  checkCalls(): string | undefined {
    for (const [{ name, kind }, { obstacle, needsTrust }] of this.#effects) {
      if (obstacle) return `it calls ${name}, which ${obstacle}`;
      if (needsTrust && !this.#claims.isIndependent) return `nothing shows that ${name} has no side effects`;
      if (this.#judging.setting.savesLocals)
        return `it ${kind === 'unknown' ? 'may call' : 'calls'} ${name}, whose local variables are saved`;
    }
    return undefined;
  }

  checkVariables(): string | undefined {
    if (this.#useAfter(this.#index)) this.sharing.lastprivate.push(this.#index);
    for (const [variable, accesses] of groupBy(this.#accesses, (access) => access.variable)) {
      if (has(variable, 'volatile')) return `${variable.name} is volatile, or each OpenMP thread has its own`;
      if (variable === this.#index || accesses.every(({ mode }) => mode === 'read')) continue;
      const isInner = this.#nodes.some(({ inner }) => inner !== undefined && inner === variable.owner);
      const leadsOut = accesses.some((access) => access.mode !== 'read' && followsPointer(access));
      if (isInner && (leadsOut || has(variable, 'aliased', 'save')))
        return `it changes ${variable.name}, which is not its own`;
      const reason = isInner ? undefined : this.#share(variable, accesses);
      if (reason) return reason;
    }
    return this.#claims.isIndependent ? undefined : this.#findHiddenCall();
  }

  /** Only the loop's own statements see a thread's copy of a variable. */
  checkCopies(): string | undefined {
    const { firstprivate, lastprivate, reductions } = this.sharing;
    const copied = [
      this.#index,
      ...this.sharing.private,
      ...firstprivate,
      ...lastprivate,
      ...reductions.map(([, each]) => each),
    ];
    const hiding = this.#judging.compiler.copiesSoundly ? undefined : this.#findHidingLocal();
    if (hiding) return `flang would take the ${hiding} of a BLOCK for the one outside it. gfortran does not`;
    for (const variable of new Set(copied)) {
      const isReduced = reductions.some(([, each]) => each === variable);
      if (
        !this.#judging.compiler.copiesSoundly &&
        (flangCopiesWrongly(variable, isReduced) || (variable.kind === 'unknown' && variable !== this.#index))
      )
        return `flang cannot give each thread a sound copy of ${variable.name}. gfortran can`;
      if (isAssumedSize(variable) || has(variable, 'pinned', 'aliased', 'optional'))
        return `the threads cannot each have a copy of ${variable.name}`;
      const user = this.#userOf(variable);
      if (user) return `${user.name} may use ${variable.name}, of which each thread would need a copy`;
      const pointer = this.#accesses.find(
        (other) =>
          other.variable !== variable &&
          (has(other.variable, 'pointee') || (has(variable, 'target') && followsPointer(other))),
      );
      if (pointer && (variable !== this.#index || has(variable, 'target')))
        return `${pointer.variable.name} may point to ${variable.name}`;
    }
    return undefined;
  }

  #share(variable: Entity, accesses: Access[]): string | undefined {
    const { scratch, privates, reductions, isIndependent, reorders } = this.#claims;
    const { name } = variable;
    const writes = accesses.filter(({ mode }) => mode === 'write');
    const isDeclared = scratch.has(variable) || privates.has(variable);
    if (
      !isDeclared &&
      writes.length > 0 &&
      writes.every(({ node }) => node.isAtomic) &&
      !this.#isCaptured(variable, writes)
    )
      return isIndependent ? undefined : `the order of the atomic updates of ${name} may matter`;

    const operator = reductionOf(variable, accesses, reductions.has(variable));
    const isScalar = !variable.shape && accesses.every(({ reference }) => reference.text === reference.name);
    const mayReduce = reductions.has(variable) || (isScalar && !isDeclared && variable.kind === 'variable');
    if (operator && mayReduce && operator === (reductions.get(variable) ?? operator) && !has(variable, 'pointer')) {
      const isExact = !/[+*]/.test(operator) || baseOf(variable) === 'integer';
      if (!isExact && !reorders && !reductions.has(variable))
        return `reordering the reduction of ${name} would change its rounding`;
      return void this.sharing.reductions.push([operator, variable]);
    }
    const fate = this.#flow.fateOf(variable, bodyOf(this.#loop)[0], bodyOf(this.#loop).at(-1));
    if (reductions.has(variable) && !isDeclared)
      return `${name} is not used only as the reduction that the directive names`;
    if (isDeclared && (privates.has(variable) || isScalar || !this.#subscripts.areApart(accesses)))
      return this.#copyAsDeclared(variable, accesses, fate.isRead);
    if (writes.length === 0) return this.#sharePassed(variable, accesses);
    if (!writes.some(({ isComplete }) => isComplete)) return this.#shareElements(variable, accesses);

    if (fate.isRead) return `${name} may carry a value from one iteration to the next${this.#advice()}`;
    if (has(variable, 'pointer', 'allocatable') || baseOf(variable) === 'derived' || variable.kind === 'unknown')
      return `every iteration sets ${name}${this.#advice()}`;
    if (writes.some(({ isComplete, intent }) => variable.shape && (!isComplete || intent)) && this.#useAfter(variable))
      return `every iteration sets ${name}${this.#advice()}`;
    return this.#copyWithLastValue(variable, writes, !fate.survives);
  }

  /** The result of an atomic read or capture goes to a variable that is not shared. */
  #isCaptured(variable: Entity, writes: Access[]): boolean {
    const isUpdated = ({ node }: Access): boolean =>
      node.syntax.kind === 'assignment' && mentions(node.syntax.value, node, new Set([variable]));
    const isReadPlainly = this.#accesses.some((each) => each.variable === variable && !each.node.isAtomic);
    return isReadPlainly && writes.every((write) => write.isComplete && !isUpdated(write));
  }

  #copyAsDeclared(variable: Entity, accesses: Access[], mayBeReadFirst: boolean): string | undefined {
    const { name } = variable;
    const isRetargeted = accesses.some(
      ({ node: { syntax }, isComplete }) => isComplete && syntax.kind === 'assignment' && syntax.isPointer,
    );
    if (has(variable, 'pointer') && !isRetargeted)
      return `the threads cannot each have a copy of what ${name} points to`;
    if (accesses[0]!.mode === 'read' && accesses.some(({ mode }) => mode === 'write'))
      return `${name} is read before it is set, so it may carry a value from one iteration to the next`;
    const isKept = !this.#claims.privates.has(variable) && !has(variable, 'in') && this.#useAfter(variable) === 'read';
    this.sharing[mayBeReadFirst || isKept ? 'firstprivate' : 'private'].push(variable);
    if (isKept) this.sharing.lastprivate.push(variable);
    return undefined;
  }

  #copyWithLastValue(variable: Entity, writes: Access[], isAlwaysSet: boolean): string | undefined {
    const use = this.#useAfter(variable);
    if (!use) return void this.sharing.private.push(variable);
    const isInnerIndex = use === 'kept' && writes.every(({ node }) => node.index);
    if (!isAlwaysSet && !isInnerIndex && !this.#runAlike(writes))
      return `${variable.name} is set in only some iterations, and its last value may be needed${this.#advice()}`;
    // gfortran copies a last value even out of a loop with no iterations.
    this.sharing.firstprivate.push(variable);
    return void this.sharing.lastprivate.push(variable);
  }

  /** Whether the statements run in every iteration or in none. */
  #runAlike(writes: Access[]): boolean {
    const isSteady = (node: Node): boolean =>
      node.index !== undefined && !node.tests.some((bound) => mentions(bound, node, this.sharing.changing));
    const jumps = (node: Node): boolean =>
      node.kind === 'action' && this.#flow.successorsOf(node).some((next) => next !== after(node));
    return !this.#nodes.some(jumps) && writes.every(({ node }) => ancestorsOf(node, this.#loop).every(isSteady));
  }

  /** A scalar may be where the procedure puts a result. A copy is right whether it is or not. */
  #sharePassed(variable: Entity, accesses: Access[]): string | undefined {
    if (!this.#claims.isIndependent)
      return this.#subscripts.areApart(accesses) || has(variable, 'in')
        ? undefined
        : `a call may change ${variable.name}`;
    const controls = [this.#loop, ...ancestorsOf(this.#loop)].flatMap(({ index }) => index?.name ?? []);
    const isFixed = [...controls, ...this.#loop.tests.flatMap(namesIn)].includes(variable.name) || has(variable, 'in');
    const isAggregate = variable.shape !== undefined || baseOf(variable) === 'derived' || has(variable, 'external');
    if (isFixed || isAggregate || this.#claims.shared?.has(variable)) return undefined;
    if (isGlobal(variable) || has(variable, 'pointer', 'allocatable', 'optional', 'pinned')) {
      // What looks like a function of an unread module is most often an array.
      const changer = accesses.find(({ call }) => call?.isSubroutine)?.call;
      return changer && `${changer.callee.name} may change ${variable.name}. Give its arguments an INTENT`;
    }
    this.sharing.firstprivate.push(variable);
    // The argument behind a dummy may be a constant.
    if (!has(variable, 'dummy') && this.#useAfter(variable)) this.sharing.lastprivate.push(variable);
    return undefined;
  }

  #shareElements(variable: Entity, accesses: Access[]): string | undefined {
    const plain = accesses.filter(({ node, mode }) => !node.isAtomic && mode !== 'passed');
    const writes = plain.filter(({ mode }) => mode === 'write');
    const fixed = writes.find((write) => !variesWith(write, this.#varying));
    if (fixed) return `different iterations write ${fixed.reference.text}${this.#advice()}`;
    const [write, other] = this.#subscripts.findOverlap(plain) ?? [];
    if (write) return `one iteration writes ${write.reference.text} and another uses it as ${other!.reference.text}`;
    if (this.#claims.isIndependent) return undefined;

    // A procedure can reach past the element that it is given.
    if (!this.#subscripts.areApart(accesses) || this.#isPassedOn(variable))
      return `nothing shows that iterations use different elements of ${variable.name}`;
    const alias = writes.map((each) => findAlias(each, this.#accesses, this.sharing.changing)).find(Boolean);
    if (alias) return `${variable.name} and ${alias.reference.text} may share storage`;
    const user =
      this.#userOf(variable) ??
      (has(variable, 'target') || writes.some(isIndirect) ? this.#effects[0]?.[0] : undefined);
    return user && `${user.name} may use ${variable.name}`;
  }

  #isPassedOn(variable: Entity): boolean {
    return this.#judging.analysis.callsIn(bodyOf(this.#loop)).some(({ callee, arguments: actuals, node }) =>
      actuals.some(({ keyword, value }, position) => {
        const dummy = callee.dummies?.[position];
        return (
          mentions(value, node, new Set([variable])) &&
          (!dummy || dummy.shape !== undefined || keyword !== undefined || baseOf(dummy) === 'character')
        );
      }),
    );
  }

  /** A variable of a BLOCK in the loop that has the name of one around it. */
  #findHidingLocal(): string | undefined {
    return this.#nodes
      .filter(({ syntax }) => syntax.kind === 'construct' && syntax.keyword === 'block')
      .flatMap(({ inner }) => [...(inner?.own.keys() ?? [])].filter((name) => inner!.host?.find(name)))[0];
  }

  #findHiddenCall(): string | undefined {
    const doubtful = this.#accesses.find(hidesCall);
    return doubtful && `using ${doubtful.reference.text} may call a procedure`;
  }

  #isWritten(variable: Entity): boolean {
    return (
      variable === this.#index || this.#accesses.some((each) => each.variable === variable && each.mode === 'write')
    );
  }

  #userOf(variable: Entity): Entity | undefined {
    return this.#effects.find(
      ([, { outside, isOpaque, followsPointers }]) =>
        outside.has(variable) || (isOpaque && isGlobal(variable)) || (followsPointers && has(variable, 'target')),
    )?.[0];
  }

  #useAfter(variable: Entity): 'read' | 'kept' | undefined {
    const { analysis, unit, setting } = this.#judging;
    return analysis.useAfter(this.#loop, variable, unit, setting.savesLocals !== undefined);
  }

  #advice(): string {
    const { privateClause } = this.#claims;
    return privateClause ? `. If it is only scratch space, name it in ${privateClause}` : '';
  }
}

/** flang 19 loses lower bounds other than 1 in these copies, and its copies of derived types are shallow. */
function flangCopiesWrongly(variable: Entity, isReduced: boolean): boolean {
  const { shape = [] } = variable;
  const isShifted = shape.some((bounds) => bounds.kind === 'range' && !/^1(_\d)?$/.test(bounds.low?.text ?? '1'));
  if (baseOf(variable) === 'derived') return true;
  return isReduced
    ? isShifted || (shape.length > 0 && has(variable, 'allocatable'))
    : isShifted && isAssumedShape(variable);
}
