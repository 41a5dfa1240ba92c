import { closingOf, isAssignment, splitList } from '../dialect/code.ts';
import { type Entity, has, type Names, typeOf, unknownEntity } from './entities.ts';
import {
  asReference,
  isSection,
  listsOf,
  type Reference,
  referencesIn,
  splitArgument,
  splitAssignment,
  tokensOf,
} from './expressions.ts';
import { INQUIRIES, isPureIntrinsic } from '../intrinsic-names.ts';
import { ancestorsOf, type Node } from './tree.ts';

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
  arguments: string[];
  node: Node;
}

export type Intent = 'in' | 'out' | 'inout' | undefined;
export type IntentOf = (callee: Entity, position: number, keyword?: string) => Intent;

/** What one node does, without the nodes in it. */
export interface Behaviour {
  /** Reads come first. */
  accesses: Access[];
  calls: Call[];
  /** The labels that it may go to. */
  jumps: string[];
  /** Why it cannot run beside other iterations. It completes "it …". */
  obstacle?: string;
}

const TRANSFER = /^(print|read|write|open|close|inquire|rewind|backspace|endfile|flush|wait)/;
const OTHER_KEYWORD = /^(allocate|deallocate|nullify|errorstop|stop|pause|return)/;
const KNOWN_OPERATOR = /^\.(and|or|not|n?eqv|xor|eq|ne|lt|le|gt|ge|true|false)\./;

export function behaviourOf(node: Node, intentOf: IntentOf): Behaviour {
  const reader = new Reader(node, intentOf);
  if (node.kind === 'action') reader.readAction(node.text);
  for (const test of node.tests) reader.read(test);
  if (node.index) reader.write(asReference(node.index)!, true);
  const { accesses } = reader.behaviour;
  accesses.sort((a, b) => Number(a.mode !== 'read') - Number(b.mode !== 'read'));
  return reader.behaviour;
}

/** Whether a reference that starts with this entity calls it. */
function isCall(entity: Entity, { parts }: Reference): boolean {
  const [list] = parts[0]!.lists;
  if (list === undefined || entity.shape || parts.length > 1) return false;
  if (entity.kind === 'unknown') return !has(entity, 'aliased') && !splitList(list).some(isSection);
  return !(typeOf(entity) === 'character' && isSection(list));
}

export function isIntrinsic(entity: Entity): boolean {
  const isOwn = has(entity, 'dummy') || entity.shape || entity.formula || entity.definition || entity.specifics;
  // OpenMP's queries may be declared in any way.
  const isDeclared = (entity.kind === 'procedure' || has(entity, 'external')) && !/^(omp|acc)_/.test(entity.name);
  return isPureIntrinsic(entity.name) && (has(entity, 'intrinsic') || (!isOwn && !isDeclared));
}

class Reader {
  readonly behaviour: Behaviour = { accesses: [], calls: [], jumps: [] };
  readonly #node: Node;
  readonly #names: Names;
  readonly #intentOf: IntentOf;
  /** Names that are not the procedure's variables here: indices of implied loops, and a statement function's dummies. */
  #hidden: string[] = [];

  constructor(node: Node, intentOf: IntentOf) {
    this.#node = node;
    this.#names = (node.masks || node.kind === 'loop' ? node.inner : undefined) ?? node.names;
    this.#intentOf = intentOf;
  }

  readAction(text: string): void {
    const { behaviour } = this;
    const assignment = isAssignment(text) ? splitAssignment(text) : undefined;
    if (assignment) {
      this.read(assignment.value);
      const isMasked = ancestorsOf(this.#node).some(({ masks }) => masks);
      const isThroughPointer = has(this.#names.resolve(assignment.target.name), 'pointer') && !assignment.isPointer;
      return this.write(assignment.target, !isMasked && !isThroughPointer);
    }
    const called = text.startsWith('call') ? asReference(text.slice(4)) : undefined;
    const [, labels, selector] = /^goto\(?([\d,]+)\)?,?(.*)$/.exec(text) ?? [];
    const [, tested, branches] = /^if(\(.*\))([\d,]+)$/.exec(text) ?? [];
    if (called) this.#readCall(called, true);
    else if (labels ?? branches) {
      behaviour.jumps = (labels ?? branches)!.split(',').map((label) => String(Number(label)));
      this.read((selector ?? tested)!);
    } else if (!/^(continue|(exit|cycle)[\w$]*)$/.test(text)) this.#readOther(text);
  }

  read(expression: string): void {
    const unknown = tokensOf(expression).find((token) => /^\.(\D|$)/.test(token) && !KNOWN_OPERATOR.test(token));
    if (unknown) this.behaviour.obstacle = `uses ${unknown === '.' ? 'a RECORD' : `the operator ${unknown}`}`;
    for (const reference of referencesIn(expression)) {
      if (this.#hidden.includes(reference.name)) continue;
      const entity = this.#names.resolve(reference.name);
      if (isCall(entity, reference)) this.#readCall(reference, false);
      else this.#add(reference, { mode: 'read' });
    }
  }

  write(target: Reference, mayBeComplete: boolean): void {
    this.#add(target, { mode: 'write', isComplete: mayBeComplete && target.text === target.name });
  }

  #add(reference: Reference, details: Pick<Access, 'mode'> & Partial<Access>): void {
    for (const list of listsOf(reference)) this.read(list);
    const variable = this.#names.resolve(reference.name);
    if (variable.kind === 'variable' || variable.kind === 'unknown')
      this.behaviour.accesses.push({ variable, reference, node: this.#node, ...details });
  }

  #readCall(reference: Reference, isSubroutine: boolean): void {
    const isBound = reference.parts.length > 1;
    const { name, lists } = reference.parts.at(-1)!;
    const callee = isBound ? unknownEntity(name) : this.#names.resolve(name);
    const actuals = splitList(lists[0] ?? '');
    if (callee.formula) return this.#readStatementFunction(callee.formula, actuals);
    if (callee.kind === 'type' || (!isSubroutine && isIntrinsic(callee))) {
      const isInquiry = INQUIRIES.has(name) && /^[\w$]+$/.test(actuals[0] ?? '');
      return actuals.slice(isInquiry ? 1 : 0).forEach((actual) => this.read(actual));
    }
    const call = { callee, arguments: actuals, node: this.#node };
    this.behaviour.calls.push(call);
    // It may as well be an array.
    if (isBound || (callee.kind === 'unknown' && !isSubroutine)) this.#add(reference, { mode: 'read' });
    actuals.forEach((actual, position) => {
      const { keyword, value } = splitArgument(actual);
      if (/^[*&]\d+$/.test(value)) this.behaviour.jumps.push(String(Number(value.slice(1))));
      const passed = asReference(value);
      const intent = this.#intentOf(callee, position, keyword);
      const isVariable =
        passed && !this.#hidden.includes(passed.name) && !isCall(this.#names.resolve(passed.name), passed);
      if (!isVariable || intent === 'in') return this.read(value);
      if (intent === 'inout') this.read(value);
      const isComplete = intent === 'out' && isSubroutine && value === passed.name;
      this.#add(passed, { mode: intent ? 'write' : 'passed', isComplete, call, intent });
    });
  }

  #readStatementFunction({ dummies, text }: NonNullable<Entity['formula']>, actuals: string[]): void {
    for (const actual of actuals) this.read(actual);
    const [hidden, { accesses }] = [this.#hidden, this.behaviour];
    // A statement function that names itself is the compiler's to report.
    if (hidden.length > 100) return;
    const start = accesses.length;
    this.#hidden = [...hidden, '', ...dummies];
    this.read(text);
    this.#hidden = hidden;
    // Its subscripts are in terms of its dummies, so they say nothing of the loop.
    for (const access of accesses.slice(start)) access.reference = asReference(access.reference.name)!;
  }

  #readOther(text: string): void {
    const transfer = TRANSFER.exec(text)?.[0];
    const keyword = transfer ?? OTHER_KEYWORD.exec(text)?.[0];
    const rest = text.slice(keyword?.length ?? 0);
    if (transfer) {
      const control = rest.startsWith('(') ? rest.slice(0, closingOf(rest, 0) + 1) : '';
      this.behaviour.jumps = [...control.matchAll(/,(?:err|end|eor)=0*(\d+)/g)].map(([, label]) => label!);
      this.read(control);
      this.#hidden = [...rest.slice(control.length).matchAll(/,([\w$]+)=(?!=)/g)].map(([, name]) => name!);
      this.read(rest.slice(control.length));
    } else this.read(rest);
    this.behaviour.obstacle = transfer
      ? 'does input or output'
      : `holds ${keyword ? keyword.replace('errorstop', 'stop').toUpperCase() : 'a statement that is not analysed'}`;
  }
}
