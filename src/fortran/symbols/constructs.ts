import type { ParsedStatement } from '../syntax/structure.ts';
import type { Arm, Construct, Do, End, Expression, LoopControl, Reference, Syntax } from '../syntax/tree.ts';
import { referencesIn } from '../syntax/walk.ts';
import { typeFrom } from './entities.ts';
import { Scope } from './scope.ts';

/** An executable statement, or a construct with all that is in it. A latch is the last node in each loop. */
export interface Node {
  kind: 'action' | 'loop' | 'latch' | 'choice' | 'block';
  statement: ParsedStatement;
  /** The statement that closes it. */
  end: ParsedStatement;
  /** Under an IF, WHERE or FORALL of one statement, only the action. */
  syntax: Syntax;
  label: string;
  scope: Scope;
  parent?: Node;
  next?: Node;
  arms: Node[][];
  /** The expressions that a construct evaluates. */
  tests: Expression[];
  /** Whether one of its arms always runs. */
  isExhaustive?: boolean;
  /** Whether the assignments in it may set only some elements, as under WHERE. */
  masks?: boolean;
  /** The label that a DO statement names. */
  endLabel?: string;
  /** Of a counted loop, whose `tests` are its bounds. */
  index?: Reference;
  /** The names that a BLOCK, ASSOCIATE, SELECT TYPE, FORALL or DO CONCURRENT declares. */
  inner?: Scope;
  isAtomic?: boolean;
}

const CONSTRUCTS = ['do', 'if', 'select', 'where', 'forall', 'block', 'associate', 'critical', 'team'];

export function closesConstruct({ closes }: End): boolean {
  return CONSTRUCTS.includes(closes);
}

/** Nests a procedure's executable statements. What is nested wrongly is the compiler's to report. */
export class ConstructBuilder {
  readonly body: Node[] = [];
  readonly #open: { node: Node; scope: Scope }[] = [];
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  /** Where the next statement looks up its names. */
  get scope(): Scope {
    return this.#open.at(-1)?.scope ?? this.#scope;
  }

  get depth(): number {
    return this.#open.length;
  }

  /** The BLOCK whose specifications may come next. */
  get freshBlock(): Node | undefined {
    const node = this.#open.at(-1)?.node;
    return node?.kind === 'block' && node.arms[0]!.length === 0 ? node : undefined;
  }

  add(statement: ParsedStatement): void {
    const { syntax } = statement;
    const label = statement.source.label && String(Number(statement.source.label));
    if (syntax.kind === 'end') {
      this.#close(statement, syntax.closes === 'do' ? label : '');
      if (label && syntax.closes !== 'do') this.#append('action', statement, syntax, label);
    } else if (syntax.kind === 'arm') this.#addArm(syntax);
    else this.#addStatement(statement, syntax, label);
    while (label && this.#open.at(-1)?.node.endLabel === label) this.#close(statement, '');
  }

  #addStatement(statement: ParsedStatement, syntax: Syntax, label: string): void {
    if (syntax.kind !== 'do' && syntax.kind !== 'construct')
      return void this.#append('action', statement, syntax, label);
    const details = syntax.kind === 'do' ? this.#describeLoop(syntax) : this.#describeConstruct(syntax);
    const node = Object.assign(this.#append('block', statement, syntax, label), details);
    this.#open.push({ node, scope: node.inner ?? node.scope });
    if (syntax.kind === 'construct' && syntax.action) {
      this.#addStatement(statement, syntax.action, '');
      this.#close(statement, '');
    }
  }

  #describeLoop({ form, label, controls, tests }: Do): Partial<Node> {
    return {
      kind: 'loop',
      arms: [[]],
      endLabel: label?.value,
      index: form === 'counted' ? controls[0]!.index : undefined,
      tests: [...controls.flatMap(({ bounds }) => bounds), ...tests],
      inner: form === 'concurrent' ? this.#withIndices(controls) : undefined,
    };
  }

  #describeConstruct({ keyword, tests, aliases, controls }: Construct): Partial<Node> {
    const isChoice = keyword === 'if' || keyword === 'where' || keyword === 'forall' || keyword === 'select';
    const ownNames = (): Scope | undefined => (isChoice ? undefined : this.#newScope());
    return {
      kind: isChoice ? 'choice' : 'block',
      arms: keyword === 'select' ? [] : [[]],
      tests: [...(controls ?? []).flatMap(({ bounds }) => bounds), ...tests],
      isExhaustive: !isChoice,
      masks: keyword === 'where' || keyword === 'forall',
      inner: aliases ? this.#withAliases(aliases, tests) : controls ? this.#withIndices(controls) : ownNames(),
    };
  }

  #addArm({ keyword, tests, type }: Arm): void {
    const open = this.#open.at(-1);
    if (open?.node.kind !== 'choice') return;
    const { node } = open;
    node.tests.push(...tests);
    node.isExhaustive ||= !node.masks && (keyword === 'else' || keyword === 'default');
    node.arms.push([]);
    const [alias] = node.masks ? [] : (node.inner?.own.values() ?? []);
    if (!alias) return;
    // In each arm of SELECT TYPE the name has the type that the arm names.
    open.scope = type ? new Scope('construct', node.scope.surroundings, node.inner) : node.inner!;
    if (type) open.scope.own.set(alias.name, { ...alias, type: typeFrom(type, node.scope) });
  }

  #newScope(): Scope {
    return new Scope('construct', this.scope.surroundings, this.scope);
  }

  #withIndices(controls: LoopControl[]): Scope {
    const scope = this.#newScope();
    for (const { index } of controls) scope.declare(index.name).type = { base: 'integer', kind: NaN };
    return scope;
  }

  /** A thread's own copy of a selector would not be the one that the alias names. */
  #withAliases(aliases: string[], selectors: Expression[]): Scope {
    const scope = this.#newScope();
    selectors.forEach((selector, at) => {
      Object.assign(scope.declare(aliases[at]!), { selector }).attributes.add('aliased').add('pinned');
      const [first] = referencesIn(selector);
      if (first) this.scope.resolve(first.name).attributes.add('aliased');
    });
    return scope;
  }

  #append(kind: Node['kind'], statement: ParsedStatement, syntax: Syntax, label: string): Node {
    const parent = this.#open.at(-1)?.node;
    const node: Node = {
      kind,
      statement,
      end: statement,
      syntax,
      label,
      scope: this.scope,
      parent,
      arms: [],
      tests: [],
    };
    const siblings = parent ? (parent.arms.at(-1) ?? []) : this.body;
    if (siblings.length > 0) siblings.at(-1)!.next = node;
    siblings.push(node);
    return node;
  }

  #close(statement: ParsedStatement, label: string): void {
    const node = this.#open.at(-1)?.node;
    if (!node) return;
    if (node.kind === 'loop') this.#append('latch', statement, node.syntax, label).tests = node.index ? [] : node.tests;
    node.end = statement;
    this.#open.pop();
  }
}

/** The nodes and all that are in them, in the order of the source. */
export function flatten(nodes: Node[]): Node[] {
  const all: Node[] = [];
  const visit = (node: Node): void => {
    all.push(node);
    for (const arm of node.arms) arm.forEach(visit);
  };
  nodes.forEach(visit);
  return all;
}

/** From the nearest outwards, and short of `limit`. */
export function ancestorsOf({ parent }: Node, limit?: Node): Node[] {
  return parent && parent !== limit ? [parent, ...ancestorsOf(parent, limit)] : [];
}

export function bodyOf(loop: Node): Node[] {
  return loop.arms[0]!;
}
