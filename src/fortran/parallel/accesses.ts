import { INQUIRIES, isPureIntrinsic } from '../intrinsic-names.ts';
import { ancestorsOf, type Node } from '../symbols/constructs.ts';
import { type Entity, has, type Scope, unknownEntity } from '../symbols/scope.ts';
import { isStandardOperation, pathOf, stepsOf, typeOf } from '../symbols/types.ts';
import { isDefinedOperator } from '../syntax/expressions.ts';
import type {
  Argument,
  Assignment,
  Command,
  Expression,
  Operation,
  Reference,
  Transfer,
  Unary,
} from '../syntax/tree.ts';
import { bareNameOf, childrenOf, valuesIn } from '../syntax/walk.ts';

export interface Access {
  variable: Entity;
  reference: Reference;
  node: Node;
  /** `passed` goes to a procedure that may or may not change it. */
  mode: 'read' | 'write' | 'passed';
  /** Whether a write leaves nothing of the old value. */
  isComplete?: boolean;
  /** The call that it is an argument of, and what the procedure does with it. */
  call?: Call;
  intent?: Intent;
}

export interface Call {
  callee: Entity;
  arguments: Argument[];
  node: Node;
  isSubroutine: boolean;
}

export type Intent = 'in' | 'out' | 'inout' | undefined;

/** What procedures do with their arguments. */
export interface Callees {
  intentOf(callee: Entity, position: number, keyword?: string): Intent;
  /** Whether the dummy argument stands for all of the variable. */
  covers(callee: Entity, position: number, keyword: string | undefined, variable: Entity): boolean;
}

/** What one node does, without the nodes in it. */
export interface Behaviour {
  /** Reads come first. */
  accesses: Access[];
  calls: Call[];
  /** The allocatables and pointers whose size it asks for. */
  measured: Entity[];
  /** The labels that it may go to. */
  jumps: string[];
  /** Why it cannot run beside other iterations. It completes "it …". */
  obstacle?: string;
}

const ALLOCATIONS = ['allocate', 'deallocate', 'nullify'];
const NUMBERS = ['integer', 'real', 'complex', 'typeless'];

export function behaviourOf(node: Node, callees: Callees): Behaviour {
  const reader = new Reader(node, callees);
  if (node.kind === 'action') reader.readAction();
  for (const test of node.tests) reader.read(test);
  if (node.index) reader.write(node.index, true);
  const { accesses } = reader.behaviour;
  accesses.sort((a, b) => Number(a.mode !== 'read') - Number(b.mode !== 'read'));
  return reader.behaviour;
}

export function isIntrinsic(entity: Entity): boolean {
  const isOwn = has(entity, 'dummy') || entity.shape || entity.formula || entity.selector || entity.specifics;
  // OpenMP's queries may be declared in any way.
  const isDeclared = (entity.kind === 'procedure' || has(entity, 'external')) && !/^(omp|acc)_/.test(entity.name);
  return isPureIntrinsic(entity.name) && (has(entity, 'intrinsic') || (!isOwn && !isDeclared));
}

class Reader {
  readonly behaviour: Behaviour = { accesses: [], calls: [], measured: [], jumps: [] };
  readonly #node: Node;
  readonly #scope: Scope;
  readonly #callees: Callees;
  /** Names that are not the procedure's variables here: indices of implied loops, and a statement function's dummies. */
  #hidden: string[] = [];
  #formulaDepth = 0;

  constructor(node: Node, callees: Callees) {
    this.#node = node;
    // A selector is evaluated outside its construct.
    const hasSelectors = node.syntax.kind === 'construct' && node.syntax.aliases !== undefined;
    this.#scope = (hasSelectors ? undefined : node.inner) ?? node.scope;
    this.#callees = callees;
  }

  readAction(): void {
    const { syntax } = this.#node;
    if (syntax.kind === 'assignment') this.#readAssignment(syntax);
    else if (syntax.kind === 'call') this.#readCall(syntax.callee, true);
    else if (syntax.kind === 'transfer') this.#readTransfer(syntax);
    else if (syntax.kind === 'command') this.#readCommand(syntax);
    else if (syntax.kind === 'jump') {
      this.behaviour.jumps = syntax.labels;
      if (syntax.selector) this.read(syntax.selector);
    } else if (syntax.kind !== 'leave' && syntax.kind !== 'end')
      this.behaviour.obstacle = 'holds a statement that is not analysed';
  }

  read(expression: Expression): void {
    if (expression.kind === 'reference') return this.#readReference(expression);
    if (expression.kind === 'operation' || expression.kind === 'unary') this.#checkOperators(expression);
    const hidden = this.#hidden;
    if (expression.kind === 'implied-do') {
      for (const bound of expression.control.bounds) this.read(bound);
      this.#hidden = [...hidden, expression.control.index.name];
    }
    for (const child of expression.kind === 'implied-do' ? expression.items : childrenOf(expression)) this.read(child);
    this.#hidden = hidden;
  }

  write(target: Reference, mayBeComplete: boolean): void {
    this.#add(target, { mode: 'write', isComplete: mayBeComplete && bareNameOf(target) !== undefined });
  }

  #readReference(reference: Reference): void {
    if (this.#hidden.includes(reference.name)) return;
    if (this.#isCall(reference)) this.#readCall(reference, false);
    else this.#add(reference, { mode: 'read' });
  }

  #isCall(reference: Reference): boolean {
    return pathOf(reference, this.#scope).some(({ isCall }) => isCall);
  }

  /** An operator with a meaning of the program's own calls a procedure. Those on derived types are judged by their operands. */
  #checkOperators(node: Operation | Unary): void {
    const operators = node.kind === 'unary' ? [node.operator] : node.operators;
    const types = childrenOf(node).map((each) => typeOf(each, this.#scope));
    const steps = node.kind === 'unary' ? [] : stepsOf(operators, node.operands, this.#scope);
    const own = operators.find((operator, at) => {
      const bases = (node.kind === 'unary' ? types : [steps[at], types[at + 1]]).map((type) => type?.base ?? 'derived');
      if (isDefinedOperator(operator)) return true;
      const isDeclared = (): boolean => this.#scope.findAll(`operator(${operator})`).some(({ specifics }) => specifics);
      return !bases.includes('derived') && !isStandardOperation(operator, bases) && isDeclared();
    });
    if (own) this.behaviour.obstacle = `uses the operator ${own}`;
  }

  #readAssignment({ target, value, isPointer }: Assignment): void {
    this.read(value);
    const [left, right] = [target, value].map((each) => typeOf(each, this.#scope)?.base);
    const areNumbers = NUMBERS.includes(left ?? '') && NUMBERS.includes(right ?? '');
    if (
      left &&
      right &&
      left !== right &&
      !areNumbers &&
      left !== 'derived' &&
      right !== 'derived' &&
      right !== 'typeless'
    )
      this.behaviour.obstacle = 'uses a defined assignment';
    const isMasked = ancestorsOf(this.#node).some(({ masks }) => masks);
    const isThroughPointer = has(this.#scope.resolve(target.name), 'pointer') && !isPointer;
    this.write(target, !isMasked && !isThroughPointer);
  }

  #add(reference: Reference, details: Pick<Access, 'mode'> & Partial<Access>): void {
    for (const value of valuesIn(reference)) this.read(value);
    if (reference.parts.some(({ isDotted }) => isDotted)) this.behaviour.obstacle = 'uses a RECORD';
    const variable = this.#scope.resolve(reference.name);
    if (variable.kind === 'variable' || variable.kind === 'unknown')
      this.behaviour.accesses.push({ variable, reference, node: this.#node, ...details });
  }

  #readCall(reference: Reference, isSubroutine: boolean): void {
    const isBound = reference.parts.length > 1;
    const { name, lists } = reference.parts.at(-1)!;
    const callee = isBound ? unknownEntity(name) : this.#scope.resolve(name);
    const actuals = lists[0]?.items ?? [];
    if (callee.formula) return this.#readStatementFunction(callee.formula, actuals);
    if ((callee.kind === 'type' && !callee.specifics?.length) || (!isSubroutine && isIntrinsic(callee))) {
      const isInquiry = INQUIRIES.has(name) && bareNameOf(actuals[0]?.value) !== undefined;
      // The size of an allocatable array or of a pointer is a part of its value.
      const asked = isInquiry && this.#scope.resolve(bareNameOf(actuals[0]!.value)!);
      if (asked && has(asked, 'pointer', 'allocatable')) this.behaviour.measured.push(asked);
      return actuals.slice(isInquiry ? 1 : 0).forEach(({ value }) => this.read(value));
    }
    const call = { callee, arguments: actuals, node: this.#node, isSubroutine };
    this.behaviour.calls.push(call);
    // What looks like a function of an unread module may as well be an array.
    if (isBound) this.#add(reference, { mode: 'passed', call });
    else if (callee.kind === 'unknown' && !isSubroutine) this.#add(reference, { mode: 'read' });
    actuals.forEach((actual, position) => this.#pass(actual, position, call));
  }

  #pass({ keyword, value }: Argument, position: number, call: Call): void {
    if (value.kind === 'mark' && value.label) return void this.behaviour.jumps.push(value.label);
    const intent = this.#callees.intentOf(call.callee, position, keyword);
    const isVariable = value.kind === 'reference' && !this.#hidden.includes(value.name) && !this.#isCall(value);
    if (!isVariable || intent === 'in') return this.read(value);
    if (intent === 'inout') this.read(value);
    const variable = this.#scope.resolve(value.name);
    const isComplete =
      intent === 'out' &&
      call.isSubroutine &&
      bareNameOf(value) !== undefined &&
      !has(variable, 'pointer') &&
      this.#callees.covers(call.callee, position, keyword, variable);
    this.#add(value, { mode: intent ? 'write' : 'passed', isComplete, call, intent });
  }

  #readStatementFunction({ dummies, value }: NonNullable<Entity['formula']>, actuals: Argument[]): void {
    for (const actual of actuals) this.read(actual.value);
    const [hidden, { accesses }] = [this.#hidden, this.behaviour];
    // A statement function that names itself is the compiler's to report.
    if (this.#formulaDepth > 8) return void (this.behaviour.obstacle = 'nests statement functions deeply');
    const start = accesses.length;
    this.#hidden = dummies;
    this.#formulaDepth++;
    this.read(value);
    this.#formulaDepth--;
    this.#hidden = hidden;
    // Its subscripts are in terms of its dummies, so they say nothing of the loop.
    for (const access of accesses.slice(start)) {
      const { reference } = access;
      const parts = reference.parts.map((part) => ({ ...part, lists: [] }));
      access.reference = { ...reference, text: parts.map(({ name }) => name).join('%'), parts };
    }
  }

  /** All that it names counts as read, which is enough to keep a value for it. */
  #readTransfer({ control, operand, items }: Transfer): void {
    const specifiers = control?.items ?? [];
    this.behaviour.jumps = specifiers
      .filter(({ keyword }) => keyword === 'err' || keyword === 'end' || keyword === 'eor')
      .map(({ value }) => String(Number(value.text)));
    for (const each of [...specifiers.map(({ value }) => value), ...(operand ? [operand] : []), ...items])
      this.read(each);
    this.behaviour.obstacle = 'does input or output';
  }

  #readCommand({ keyword, operands }: Command): void {
    if (keyword === 'continue') return;
    for (const { keyword: option, value } of operands) {
      const isChanged =
        (ALLOCATIONS.includes(keyword) || keyword === 'assign') && !['source', 'mold', 'len'].includes(option ?? '');
      if (isChanged && value.kind === 'reference') {
        this.#add(value, { mode: 'read' });
        this.write(value, false);
      } else this.read(value);
    }
    this.behaviour.obstacle = `holds ${keyword.replace('errorstop', 'stop').toUpperCase()}`;
  }
}
