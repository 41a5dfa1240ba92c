// The type of an expression. Undefined means that it is not known, and then no rule may act on it.
import { ELEMENTAL } from '../intrinsic-names.ts';
import { isDefinedOperator } from '../syntax/expressions.ts';
import type { Argument, Expression, Literal, Part, Reference } from '../syntax/tree.ts';
import { argumentsOf } from '../syntax/walk.ts';
import { integerValueOf, kindOf } from './constants.ts';
import { declaredTypeOf, interfaceOf, isOwnName, membersOf, specificsOf, typeFrom } from './entities.ts';
import { type Actual, suitable } from './generics.ts';
import { resultOfIntrinsic } from './intrinsic-types.ts';
import { type Entity, has, type Scope, type Type } from './scope.ts';

export const LOGICAL_OPERATORS = ['.and.', '.or.', '.not.', '.eqv.', '.neqv.', '.xor.'];
export const COMPARISONS = ['==', '/=', '<', '<=', '>', '>='];
const ARITHMETIC = ['+', '-', '*', '/', '**'];
const NUMBERS = ['integer', 'real', 'complex'];

export function typeOf(expression: Expression, scope: Scope): Type | undefined {
  if (expression.kind === 'literal') return typeOfLiteral(expression, scope);
  if (expression.text === (expression as Reference).name) return typeOfName(expression.text, scope);
  if (expression.kind === 'reference' && expression.parts.length === 1 && scope.find(expression.name)?.shape)
    return typeOfName(expression.name, scope);
  const known = scope.typesOfExpressions;
  const earlier = known.get(expression);
  if (earlier || known.has(expression)) return earlier;
  const type = typeOfCompound(expression, scope);
  known.set(expression, type);
  return type;
}

/** Of a variable, a constant or a function, whether it is declared or not. */
export function typeOfName(name: string, scope: Scope): Type | undefined {
  const entity = scope.find(name);
  if (entity && !has(entity, 'implied')) return typeOfEntity(entity);
  for (let each: Scope | undefined = scope; each; each = each.host) if (each.isDoubtful) return undefined;
  const own = scope.implicitType(name);
  // The variable may be the host's, whose rules may give it another type.
  const { host } = scope;
  const hosts = host && !scope.fromHost && (host.kind !== 'module' || host.access.has(name)) && host.implicitType(name);
  return hosts && hosts.base !== own?.base ? undefined : own;
}

function typeOfEntity(entity: Entity): Type | undefined {
  if (entity.selector && !entity.type) return typeOf(entity.selector, entity.owner!.host!);
  if (entity.kind === 'procedure' || entity.model) return resultOf(entity);
  return entity.kind === 'type' || entity.kind === 'namelist' ? undefined : declaredTypeOf(entity);
}

function resultOf(procedure: Entity): Type | undefined {
  const { result, type } = interfaceOf(procedure);
  return result ? declaredTypeOf(result) : type;
}

function typeOfLiteral({ type, text }: Literal, scope: Scope): Type {
  if (type === 'hollerith' || type === 'typeless') return { base: 'typeless' };
  if (type === 'character' || type === 'c-string') return { base: 'character' };
  if (type === 'radix') return { base: 'integer' };
  const at = text.indexOf('_');
  if (at < 0)
    return { base: type, kind: type === 'real' && /[dq]/.test(text) ? (text.includes('d') ? 8 : 16) : undefined };
  const name = text.slice(at + 1);
  const constant = scope.find(name);
  return { base: type, kind: constant?.owner ? (integerValueOf(constant.value, constant.owner) ?? NaN) : Number(name) };
}

function typeOfCompound(expression: Expression, scope: Scope): Type | undefined {
  switch (expression.kind) {
    case 'reference':
      return pathOf(expression, scope).at(-1)?.type;
    case 'unary':
      return typeOfOperation(expression.operator, [operandOf(expression.operand, scope)], scope);
    case 'operation':
      return stepsOf(expression.operators, expression.operands, scope).at(-1);
    case 'parentheses':
      return expression.items.length === 1 ? typeOf(expression.items[0]!, scope) : { base: 'complex', kind: NaN };
    case 'constructor':
      if (expression.type) return typeFrom(expression.type, scope);
      return expression.items[0] && typeOf(expression.items[0], scope);
    case 'implied-do':
    case 'repetition':
      return typeOf(expression.items[0]!, scope);
    default:
      return undefined;
  }
}

/** The type that an operation has after each of its operands, from the left. */
export function stepsOf(operators: string[], operands: Expression[], scope: Scope): (Type | undefined)[] {
  const steps = [typeOf(operands[0]!, scope)];
  for (let at = 0; at < operators.length; at++) {
    const left = steps[at];
    const right = typeOf(operands[at + 1]!, scope);
    steps.push(
      typeOfArithmetic(operators[at]!, left, right) ??
        typeOfOperation(operators[at]!, [{ type: left }, { type: right }], scope),
    );
  }
  return steps;
}

/** Most operations are on two numbers, and no program can give those another meaning. Undefined for any other. */
function typeOfArithmetic(operator: string, left: Type | undefined, right: Type | undefined): Type | undefined {
  const leftRank = left ? NUMBERS.indexOf(left.base) : -1;
  const rightRank = right ? NUMBERS.indexOf(right.base) : -1;
  if (leftRank < 0 || rightRank < 0) return undefined;
  const isGuess = left!.isGuess === true || right!.isGuess === true;
  if (COMPARISONS.includes(operator)) return { base: 'logical', isGuess };
  if (!ARITHMETIC.includes(operator)) return undefined;
  const wider = leftRank < rightRank ? right! : left!;
  const one = kindOf(wider);
  const other = leftRank === rightRank ? kindOf(right!) : one;
  const kind = one === 'default' && other === 'default' ? undefined : Math.max(bytesOf(one), bytesOf(other));
  return { base: wider.base, kind, isGuess };
}

function bytesOf(kind: ReturnType<typeof kindOf>): number {
  return kind === 'default' ? 4 : (kind ?? NaN);
}

function operandOf(expression: Expression, scope: Scope): Actual {
  return { type: typeOf(expression, scope) };
}

/** Whether the standard gives the operator a meaning for these types. */
export function isStandardOperation(operator: string, bases: Type['base'][]): boolean {
  if (isDefinedOperator(operator) || operator === '.xor.') return false;
  const allAre = (...wanted: string[]): boolean => bases.every((base) => wanted.includes(base));
  if (LOGICAL_OPERATORS.includes(operator)) return allAre('logical');
  return operator === '//'
    ? allAre('character')
    : allAre(...NUMBERS) || (COMPARISONS.includes(operator) && allAre('character'));
}

/** The program's own procedures that may carry out an operator or an assignment, such as `operator(+)`, on these operands. */
export function ownProceduresFor(generic: string, operands: Actual[], scope: Scope): Entity[] {
  const bound = operands.flatMap(({ type }) => (type?.base === 'derived' ? bindingsOf(type, generic) : []));
  const named = scope.findAll(generic).flatMap((each) => (each.specifics ? specificsOf(each) : [each]));
  return suitable([...bound, ...named], operands);
}

function bindingsOf(type: Type | undefined, name: string): Entity[] {
  const members = membersOf(type, name);
  if (!members[0]?.specifics) return members.slice(0, 1);
  const specifics = members.flatMap((generic) => generic.specifics ?? []);
  return specifics.flatMap((each) => (typeof each === 'string' ? membersOf(type, each).slice(0, 1) : [each]));
}

function typeOfOperation(operator: string, operands: Actual[], scope: Scope): Type | undefined {
  const types = operands.map(({ type }) => type);
  const bases = types.map((type) => type?.base);
  const isPlain = bases.every((base) => base !== undefined) && isStandardOperation(operator, bases);
  if (!isPlain) {
    const own = ownProceduresFor(`operator(${operator})`, operands, scope);
    // With an operand of unknown type, the standard's meaning is possible too.
    if (own.length > 0)
      return bases.includes(undefined) && !isDefinedOperator(operator) ? undefined : commonResult(own, own);
    if (isDefinedOperator(operator) || bases.includes('derived') || bases.includes(undefined)) return undefined;
  }
  const isGuess = types.some((type) => type!.isGuess);
  if (COMPARISONS.includes(operator)) return { base: 'logical', isGuess };
  // DEC's logical operators work on the bits of integers.
  if (LOGICAL_OPERATORS.includes(operator)) return types.find((type) => type!.base === 'integer') ?? types[0];
  if (operator === '//') return { base: 'character' };
  const base = NUMBERS.findLast((each) => bases.includes(each as Type['base'])) ?? 'integer';
  const widest = types.filter((type) => type!.base === base).map((type) => kindOf(type!));
  const kind = widest.every((each) => each === 'default') ? undefined : Math.max(...widest.map(bytesOf));
  return { base: base as Type['base'], kind, isGuess };
}

/** The type that all of `chosen` give. It is a guess if others among `all` give another. */
function commonResult(chosen: Entity[], all: Entity[]): Type | undefined {
  const resultOfOne = (each: Entity): Type | undefined =>
    each.kind === 'type' ? { base: 'derived', definition: each } : resultOf(each);
  const [first, ...others] = chosen.map(resultOfOne);
  if (!first || others.some((other) => other?.base !== first.base)) return undefined;
  const isGuess = all.some((each) => resultOfOne(each)?.base !== first.base);
  return { ...first, isGuess, ...(others.length > 0 && first.base !== 'derived' && { kind: NaN }) };
}

/** One part of a reference. */
export interface Step {
  /** Undefined if nothing declares it. */
  entity?: Entity;
  type?: Type;
  /** Whether the part calls a function, or constructs a structure. */
  isCall: boolean;
}

/** What each part of a reference is. */
export function pathOf(reference: Reference, scope: Scope): Step[] {
  const path = [firstStep(reference, scope)];
  for (const part of reference.parts.slice(1)) {
    const { type: outer } = path.at(-1)!;
    const members = bindingsOf(outer, part.name);
    const [entity] = membersOf(outer, part.name);
    const isProcedure = entity !== undefined && (entity.kind === 'procedure' || has(entity, 'external'));
    const type = isProcedure
      ? commonResult(members.length > 1 ? suitable(members, actualsOf(part, scope)) : members, members)
      : ((entity && declaredTypeOf(entity)) ?? typeOfInquiry(part.name, outer));
    path.push({ entity, type, isCall: isProcedure && part.lists.length > 0 });
  }
  return path;
}

function typeOfInquiry(name: string, outer: Type | undefined): Type | undefined {
  if (outer && (name === 'kind' || name === 'len') && outer.base !== 'derived') return { base: 'integer' };
  return outer?.base === 'complex' ? { base: 'real', kind: NaN } : undefined;
}

function firstStep(reference: Reference, scope: Scope): Step {
  const { name, parts } = reference;
  const found = scope.find(name);
  const entity = found && !has(found, 'implied') ? found : undefined;
  const [list] = parts[0]!.lists;
  const isSubscripted =
    !list || entity?.shape !== undefined || entity?.selector !== undefined || isCoindex(reference, list.start);
  if (isSubscripted || parts.length > 1 || list.items.some(({ value }) => value.kind === 'range'))
    return { entity, type: typeOfName(name, scope), isCall: false };
  return { entity, type: typeOfCall(reference, entity, scope), isCall: true };
}

function isCoindex({ text, start }: Reference, open: number): boolean {
  return text[open - start] === '[';
}

function typeOfCall(reference: Reference, entity: Entity | undefined, scope: Scope): Type | undefined {
  const { name } = reference;
  if (entity?.kind === 'unknown') return entity.type;
  if (entity?.specifics ?? entity?.kind === 'type') {
    const all = genericCandidates(name, scope);
    const functions = all.filter(({ kind }) => kind !== 'type');
    const chosen = suitable(functions, actualsOf(reference.parts[0]!, scope));
    // A generic procedure may extend an intrinsic one, or a type's constructor.
    if (chosen.length > 0) return resultOfIntrinsic(name) ? undefined : commonResult(chosen, functions);
    const type = all.find(({ kind }) => kind === 'type');
    if (type) return { base: 'derived', definition: type };
  }
  const result = isOwnName(entity) && !entity!.specifics ? undefined : resultOfIntrinsic(entity?.name ?? name);
  if (!result) return entity?.specifics ? undefined : typeOfName(name, scope);
  // The name may be an intrinsic only to some compilers, and the program's own external.
  if (entity?.type && result !== 'first' && result !== 'mold' && result !== entity.type.base) return undefined;
  return typeOfIntrinsicCall(name, result, argumentsOf(reference), scope);
}

/** The procedures and any type that a generic name stands for. */
export function genericCandidates(name: string, scope: Scope): Entity[] {
  return scope
    .findAll(name)
    .flatMap((each) => [...(each.specifics && each.kind !== 'type' ? [] : [each]), ...specificsOf(each)]);
}

function typeOfIntrinsicCall(
  name: string,
  result: NonNullable<ReturnType<typeof resultOfIntrinsic>>,
  actuals: Argument[],
  scope: Scope,
): Type | undefined {
  if (result === 'unknown') return undefined;
  if (result !== 'first' && result !== 'mold') {
    const isDouble = name.startsWith('d') && result !== 'integer';
    const hasDefaultKind =
      actuals.length === 1 && /^(int|nint|size|len|len_trim|ichar|iachar|float|sngl|count)$/.test(name);
    return { base: result, kind: isDouble ? 8 : hasDefaultKind ? undefined : NaN };
  }
  const model = result === 'mold' ? (actuals.find(({ keyword }) => keyword === 'mold') ?? actuals[1]) : actuals[0];
  const type = model && (!model.keyword || model.keyword === 'mold') ? typeOf(model.value, scope) : undefined;
  return name === 'abs' && type?.base === 'complex' ? { base: 'real', kind: NaN } : type;
}

export function actualsOf({ lists }: Part, scope: Scope): Actual[] {
  return (lists[0]?.items ?? []).map(({ keyword, value }) => ({ keyword, ...actualOf(value, scope) }));
}

export function actualOf(expression: Expression, scope: Scope): Actual {
  return { type: typeOf(expression, scope), rank: rankOf(expression, scope) };
}

/** Undefined if it is not known. */
export function rankOf(expression: Expression, scope: Scope): number | undefined {
  const highest = (all: Expression[]): number | undefined => {
    const ranks = all.map((each) => rankOf(each, scope));
    return ranks.includes(undefined) ? undefined : ranks.reduce<number>((a, b) => Math.max(a, b!), 0);
  };
  const isIntrinsic = (operands: Expression[], operators: string[]): boolean =>
    !operators.some(isDefinedOperator) &&
    operands.every((each) => (typeOf(each, scope)?.base ?? 'derived') !== 'derived');
  switch (expression.kind) {
    case 'literal':
      return 0;
    case 'constructor':
    case 'range':
      return 1;
    case 'parentheses':
      return highest(expression.items);
    case 'unary':
      return isIntrinsic([expression.operand], [expression.operator]) ? rankOf(expression.operand, scope) : undefined;
    case 'operation':
      return isIntrinsic(expression.operands, expression.operators) ? highest(expression.operands) : undefined;
    case 'reference':
      return pathOf(expression, scope).reduce<number | undefined>((sum, { entity, isCall }, at) => {
        const { name, lists } = expression.parts[at]!;
        const values = lists[0]?.items.map(({ value }) => value);
        if (isCall) return at === 0 && ELEMENTAL.has(name) && !isOwnName(entity) ? highest(values!) : undefined;
        if (sum === undefined || entity?.selector || entity?.kind === 'unknown' || (!entity && at > 0))
          return undefined;
        if (entity?.shape?.[0]?.text === '..') return undefined;
        if (!entity?.shape || !values) return sum + (entity?.shape?.length ?? 0);
        const ranks = values.map((each) => rankOf(each, scope));
        return ranks.includes(undefined) ? undefined : sum + ranks.filter((rank) => rank! > 0).length;
      }, 0);
    default:
      return undefined;
  }
}
