import { memoize } from '../../support/collections.ts';
import { elementCountOf } from '../symbols/constants.ts';
import { flatten, type Node } from '../symbols/constructs.ts';
import { baseOf, isAssumedShape, isGlobal, isSaved, sizesOf } from '../symbols/entities.ts';
import type { ModuleLibrary } from '../symbols/library.ts';
import type { Program, Unit } from '../symbols/program.ts';
import { type Entity, has } from '../symbols/scope.ts';
import type { ParsedStatement } from '../syntax/structure.ts';
import { type Access, type Behaviour, behaviourOf, type Call, type Callees, type Intent } from './accesses.ts';
import { followsPointer } from './aliases.ts';
import { candidatesFor, type Effects, effectsOfStatements, effectsOfUnread, merged } from './effects.ts';
import { after, Flow } from './flow.ts';

/** Answers questions about one file, and remembers the answers. */
export class Analysis implements Callees {
  readonly #program: Program;
  readonly #library: ModuleLibrary;
  readonly #trustsModules: boolean;
  readonly #effects = new Map<Entity, Effects>();
  readonly #intents = new Map<Entity, Intent>();

  constructor(program: Program, library: ModuleLibrary, trustsModules: boolean) {
    [this.#program, this.#library, this.#trustsModules] = [program, library, trustsModules];
  }

  readonly behaviourOf = memoize((node: Node): Behaviour => behaviourOf(node, this));

  readonly flowOf = memoize((body: Node[]): Flow => new Flow(body, this.behaviourOf));

  /** Those of the nodes and of all that is in them. */
  accessesIn(nodes: Node[]): Access[] {
    return flatten(nodes).flatMap((node) => this.behaviourOf(node).accesses);
  }

  callsIn(nodes: Node[]): Call[] {
    return flatten(nodes).flatMap((node) => this.behaviourOf(node).calls);
  }

  /** A statement that the parser does not know, and that could declare or use any variable of the unit. */
  readonly unreadIn = memoize((unit: Unit): ParsedStatement | undefined =>
    this.#program.units
      .filter((other) => other.scope.isWithin(unit.scope) || unit.scope.isWithin(other.scope))
      .flatMap(({ statements }) => statements)
      .find(({ syntax }) => syntax.kind === 'opaque'),
  );

  /** Whether the value that a variable has after `node` is `read` in its procedure, or `kept` where others could read it. */
  useAfter(node: Node, variable: Entity, unit: Unit, savesLocals: boolean): 'read' | 'kept' | undefined {
    const flow = this.flowOf(unit.body);
    const { isRead, survives } = flow.fateOf(variable, after(node));
    if (isRead) return 'read';
    const isShared = isGlobal(variable) || has(variable, 'target', 'aliased', 'pinned', 'volatile');
    if (isShared || !variable.owner?.isWithin(unit.scope) || this.#namedInside(unit).has(variable)) return 'kept';
    if (!survives || !unit.entity) return undefined;
    const hasEntries = unit.specifications.some(({ syntax }) => syntax.kind === 'heading');
    const isReadNextTime =
      (savesLocals || isSaved(variable)) && (hasEntries || flow.fateOf(variable, unit.body[0]).isRead);
    return has(variable, 'dummy') || isReadNextTime ? 'kept' : undefined;
  }

  effectsOf(callee: Entity): Effects {
    if (!this.#effects.has(callee)) {
      // This is the answer for a recursive call, which adds nothing that the outer one lacks.
      this.#effects.set(callee, { outside: new Set(), isOpaque: true, followsPointers: true, needsTrust: true });
      this.#effects.set(callee, merged(candidatesFor(callee).map((each) => this.#readEffects(each))));
    }
    return this.#effects.get(callee)!;
  }

  intentOf(callee: Entity, position: number, keyword?: string): Intent {
    const intents = candidatesFor(callee).flatMap((each) => {
      const dummy = dummyOf(each, position, keyword);
      return dummy ? [this.#intentOfDummy(dummy, each)] : each.dummies && callee.specifics ? [] : [undefined];
    });
    if (new Set(intents).size === 1) return intents[0];
    return intents.some((intent) => intent === 'out' || intent === 'inout') ? 'inout' : undefined;
  }

  covers(callee: Entity, position: number, keyword: string | undefined, variable: Entity): boolean {
    return candidatesFor(callee).every((each) => {
      const dummy = dummyOf(each, position, keyword);
      if (!dummy) return true;
      if (baseOf(dummy) !== baseOf(variable)) return false;
      if (baseOf(dummy) === 'character' && !sizesOf({ ...dummy, shape: [] }).some(({ kind }) => kind === 'mark'))
        return false;
      if (!dummy.shape) return !variable.shape || has(each, 'elemental');
      return isAssumedShape(dummy) || (elementCountOf(dummy) ?? 0) >= (elementCountOf(variable) ?? Infinity);
    });
  }

  /** A procedure evaluates the sizes of its variables before its first statement. */
  readonly #prologueOf = memoize(({ scope, statements: [statement] }: Unit): Node => {
    const tests = [...scope.own.values()].filter(({ kind }) => kind === 'variable').flatMap(sizesOf);
    return {
      kind: 'block',
      statement: statement!,
      end: statement!,
      syntax: statement!.syntax,
      label: '',
      scope,
      arms: [],
      tests,
    };
  });

  #nodesOf(unit: Unit): Node[] {
    return [this.#prologueOf(unit), ...unit.body];
  }

  #innerUnitsOf({ scope }: Unit): Unit[] {
    return [...scope.procedures.values()].flatMap((each) => this.#library.definitionOf(each) ?? []);
  }

  readonly #namedInside = memoize((unit: Unit): Set<Entity> => {
    const behaviours = flatten(this.#innerUnitsOf(unit).flatMap((each) => this.#nodesOf(each))).map(this.behaviourOf);
    return new Set(
      behaviours.flatMap(({ accesses, measured }) => [...accesses.map(({ variable }) => variable), ...measured]),
    );
  });

  #readEffects(callee: Entity): Effects {
    const definition = this.#library.definitionOf(callee);
    if (!definition) return effectsOfUnread(callee, this.#trustsModules);
    const behaviours = flatten(this.#nodesOf(definition)).map(this.behaviourOf);
    const inner = behaviours
      .flatMap(({ calls }) => calls)
      .map(({ callee: other }) => {
        const effects = this.effectsOf(other);
        return { ...effects, obstacle: effects.obstacle && `calls ${other.name}, which ${effects.obstacle}` };
      });
    return merged([effectsOfStatements(definition, behaviours), ...inner]);
  }

  #intentOfDummy(dummy: Entity, procedure: Entity): Intent {
    if (has(dummy, 'value') || (has(dummy, 'in') && !has(dummy, 'pointer'))) return 'in';
    const definition = this.#library.definitionOf(procedure);
    if (!definition) return has(dummy, 'out') ? 'out' : has(dummy, 'inout') ? 'inout' : undefined;
    if (!this.#intents.has(dummy)) {
      this.#intents.set(dummy, 'inout');
      this.#intents.set(dummy, this.#inferIntent(dummy, definition));
    }
    return this.#intents.get(dummy);
  }

  #inferIntent(dummy: Entity, definition: Unit): Intent {
    const inner = this.#innerUnitsOf(definition).flatMap((each) => this.#nodesOf(each));
    // What is only updated atomically stays shared, as what is only read does.
    const all = this.accessesIn([...definition.body, ...inner]).filter(
      ({ mode, node }) => mode !== 'read' && !node.isAtomic,
    );
    if (has(dummy, 'target', 'aliased') && all.some((each) => each.variable !== dummy && followsPointer(each)))
      return 'inout';
    const changes = all.filter(({ variable }) => variable === dummy);
    if (!changes.some(({ mode }) => mode === 'write')) return changes.length > 0 ? undefined : 'in';
    const { isRead, survives } = this.flowOf(definition.body).fateOf(dummy, definition.body[0]);
    const givesSize = this.behaviourOf(this.#prologueOf(definition)).accesses.some(
      ({ variable }) => variable === dummy,
    );
    const isReplaced = !isRead && !survives && !givesSize && inner.length === 0;
    return isReplaced || (has(dummy, 'out') && dummy.shape) ? 'out' : 'inout';
  }
}

function dummyOf({ dummies }: Entity, position: number, keyword: string | undefined): Entity | undefined {
  return keyword ? dummies?.find(({ name }) => name === keyword) : dummies?.[position];
}
