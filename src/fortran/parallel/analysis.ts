import { memoize } from '../../support/collections.ts';
import { type Access, type Behaviour, behaviourOf, type Call, type Intent } from './accesses.ts';
import { type Entity, has, isGlobal, isSaved, unknownEntity } from './entities.ts';
import { after, Flow } from './flow.ts';
import { STATEFUL } from '../intrinsic-names.ts';
import type { Program, Unit } from './program.ts';
import { flatten, type Node } from './tree.ts';
import { variesWith, varyingAmong } from './varying.ts';

/** What calling a procedure does, apart from changing its arguments. */
export interface Effects {
  /** Why two threads cannot be in it at once. It completes "which …". */
  obstacle?: string;
  /** The variables outside it that it names. */
  outside: Set<Entity>;
  /** Whether it may name any variable of a module or COMMON block. */
  isOpaque: boolean;
  /** Whether only the programmer's word says that calls do not disturb each other. */
  needsTrust: boolean;
}

/** Answers questions about one file, and remembers the answers. */
export class Analysis {
  readonly #program: Program;
  readonly #trustsModules: boolean;
  readonly #effects = new Map<Entity, Effects>();
  readonly #intents = new Map<Entity, Intent>();
  readonly #behaviours = new Map<Node, Behaviour>();

  /** OpenACC lets a loop call only what was written for that, so with it `trustsModules` is set. */
  constructor(program: Program, trustsModules: boolean) {
    this.#program = program;
    this.#trustsModules = trustsModules;
  }

  readonly behaviourOf = (node: Node): Behaviour => {
    if (!this.#behaviours.has(node))
      this.#behaviours.set(
        node,
        behaviourOf(node, (...query) => this.#intentOf(...query)),
      );
    return this.#behaviours.get(node)!;
  };

  readonly flowOf = memoize((body: Node[]): Flow => new Flow(body, this.behaviourOf));

  /** Those of the nodes and of all that is in them. */
  accessesIn(nodes: Node[]): Access[] {
    return flatten(nodes).flatMap((node) => this.behaviourOf(node).accesses);
  }

  callsIn(nodes: Node[]): Call[] {
    return flatten(nodes).flatMap((node) => this.behaviourOf(node).calls);
  }

  /** Whether the value that a variable has after `node` is `read` in its procedure, or `kept` where others could read it. */
  useAfter(node: Node, variable: Entity, unit: Unit, savesLocals: boolean): 'read' | 'kept' | undefined {
    const flow = this.flowOf(unit.body);
    const { isRead, survives } = flow.fateOf(variable, after(node));
    if (isRead) return 'read';
    const isShared = isGlobal(variable) || has(variable, 'target', 'aliased', 'pinned', 'volatile');
    if (isShared || !variable.owner?.isWithin(unit.names) || this.#namedInside(unit).has(variable)) return 'kept';
    if (!survives || !unit.entity) return undefined;
    const isReadNextTime = (savesLocals || isSaved(variable)) && flow.fateOf(variable, unit.body[0]).isRead;
    return has(variable, 'dummy') || isReadNextTime ? 'kept' : undefined;
  }

  effectsOf(callee: Entity): Effects {
    if (!this.#effects.has(callee)) {
      // This is the answer for a recursive call, which adds nothing that the outer one lacks.
      this.#effects.set(callee, { outside: new Set(), isOpaque: true, needsTrust: true });
      this.#effects.set(callee, merged(candidatesFor(callee).map((each) => this.#readEffects(each))));
    }
    return this.#effects.get(callee)!;
  }

  readonly #namedInside = memoize((unit: Unit): Set<Entity> => {
    const inner = this.#program.units.filter(({ host }) => host === unit);
    return new Set(inner.flatMap(({ body }) => this.accessesIn(body).map(({ variable }) => variable)));
  });

  #readEffects(callee: Entity): Effects {
    const { definition, dummies = [], kind } = callee;
    if (!definition) {
      const isFromModule = kind === 'unknown' || (kind === 'procedure' && !has(callee, 'external'));
      const isTrusted =
        has(callee, 'pure', 'routine', 'bind') || (isFromModule && (this.#trustsModules || !callee.dummies));
      const isStateful = (STATEFUL.has(callee.name) || callee.name.startsWith('mpi_')) && !callee.dummies;
      const promise = this.#trustsModules ? 'has no ROUTINE directive' : 'is not known to be PURE';
      const obstacle = isStateful ? 'depends on the order of the calls' : isTrusted ? undefined : promise;
      return { obstacle, outside: new Set(), isOpaque: true, needsTrust: !has(callee, 'pure') };
    }
    const { names, body } = definition;
    const nodes = flatten(body);
    const accesses = this.accessesIn(body);
    const isOutside = (variable: Entity): boolean => isGlobal(variable) || !variable.owner?.isWithin(names);
    const lasting = accesses.filter(
      ({ variable, mode }) => mode === 'write' && (isOutside(variable) || isSaved(variable)),
    );
    const varying = varyingAmong(accesses, dummies);
    const clash = lasting.find((access) => !access.node.isAtomic && !variesWith(access, varying));
    const hindered = nodes
      .map((node) => this.behaviourOf(node).obstacle)
      .find((obstacle) => obstacle && !/RETURN|ALLOCATE|NULLIFY/.test(obstacle));
    const own: Effects = {
      obstacle: hindered ?? (clash && `changes ${clash.variable.name}, a variable that all calls share`),
      outside: new Set(accesses.map(({ variable }) => variable).filter(isOutside)),
      isOpaque: accesses.some(({ variable }) => has(variable, 'common') || variable.kind === 'unknown'),
      needsTrust: lasting.length > 0 || nodes.some(({ isAtomic }) => isAtomic),
    };
    const inner = this.callsIn(body).map(({ callee: other }) => {
      const effects = this.effectsOf(other);
      return { ...effects, obstacle: effects.obstacle && `calls ${other.name}, which ${effects.obstacle}` };
    });
    return merged([own, ...inner]);
  }

  #intentOf(callee: Entity, position: number, keyword?: string): Intent {
    const intents = candidatesFor(callee).flatMap((each) => {
      const dummy = keyword ? each.dummies?.find(({ name }) => name === keyword) : each.dummies?.[position];
      return dummy ? [this.#intentOfDummy(dummy, each)] : each.dummies && callee.specifics ? [] : [undefined];
    });
    if (new Set(intents).size === 1) return intents[0];
    return intents.some((intent) => intent === 'out' || intent === 'inout') ? 'inout' : undefined;
  }

  #intentOfDummy(dummy: Entity, { definition }: Entity): Intent {
    if (has(dummy, 'value') || (has(dummy, 'in') && !has(dummy, 'pointer'))) return 'in';
    if (!definition) return has(dummy, 'out') ? 'out' : has(dummy, 'inout') ? 'inout' : undefined;
    if (this.#intents.has(dummy)) return this.#intents.get(dummy);
    this.#intents.set(dummy, 'inout');
    const inner = [...definition.names.own.values()].flatMap((each) => each.definition?.body ?? []);
    const own = this.accessesIn([...definition.body, ...inner]).filter(({ variable }) => variable === dummy);
    const changes = own.filter(({ mode, node }) => mode !== 'read' && !node.isAtomic);
    const { isRead, survives } = this.flowOf(definition.body).fateOf(dummy, definition.body[0]);
    const isReplaced = (!isRead && !survives && inner.length === 0) || (has(dummy, 'out') && dummy.shape);
    const isWritten = changes.some(({ mode }) => mode === 'write');
    // What is only updated atomically stays shared, as what is only read does.
    const intent = isWritten ? (isReplaced ? 'out' : 'inout') : changes.length > 0 ? undefined : 'in';
    this.#intents.set(dummy, intent);
    return intent;
  }
}

/** The procedures that a call of this name may reach, each by its definition if the file has that. */
export function candidatesFor(callee: Entity): Entity[] {
  const { specifics, owner, name } = callee;
  if (specifics?.length) return specifics.flatMap((each) => candidatesFor(owner!.own.get(each) ?? unknownEntity(name)));
  const isExternal = callee.kind === 'variable' || has(callee, 'external');
  const defined = isExternal && !has(callee, 'dummy', 'pointer') ? owner?.surroundings.externals.get(name) : undefined;
  return [defined ?? callee];
}

function merged(all: Effects[]): Effects {
  return {
    obstacle: all.find(({ obstacle }) => obstacle)?.obstacle,
    outside: new Set(all.flatMap(({ outside }) => [...outside])),
    isOpaque: all.some(({ isOpaque }) => isOpaque),
    needsTrust: all.some(({ needsTrust }) => needsTrust),
  };
}
