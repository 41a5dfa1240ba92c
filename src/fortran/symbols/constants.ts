import type { Expression } from '../syntax/tree.ts';
import { argumentsOf, bareNameOf } from '../syntax/walk.ts';
import type { Entity, Scope, Type } from './scope.ts';

/** Damaged sources can define a constant by itself. */
const MOST_STEPS = 40;
const NAMED_KINDS = /^(?:c_)?(?:int|real|logical)(\d+)(?:_t)?$/;
const C_KINDS: Record<string, number> = { c_bool: 1, c_short: 2, c_int: 4, c_float: 4, c_double: 8, c_long_long: 8 };

/** The value of a plain integer constant expression. */
export function integerValueOf(expression: Expression | undefined, scope: Scope, steps = 0): number | undefined {
  if (!expression || steps > MOST_STEPS) return undefined;
  const inner = (each: Expression | undefined): number => integerValueOf(each, scope, steps + 1) ?? NaN;
  const value = ((): number => {
    switch (expression.kind) {
      case 'literal':
        return expression.type === 'integer' ? Number.parseInt(expression.text) : NaN;
      case 'parentheses':
        return expression.items.length === 1 ? inner(expression.items[0]) : NaN;
      case 'unary':
        return { '-': -1, '+': 1 }[expression.operator]! * inner(expression.operand);
      case 'operation':
        // One failure ends it, or constants that name each other would take exponential time.
        return expression.operators.reduce(
          (left, operator, at) =>
            Number.isNaN(left) ? NaN : apply(operator, left, inner(expression.operands[at + 1])),
          inner(expression.operands[0]),
        );
      case 'reference':
        return bareNameOf(expression)
          ? valueOfName(expression.name, scope, steps)
          : kindGivenBy(expression.name, argumentsOf(expression)[0]?.value, inner);
      default:
        return NaN;
    }
  })();
  return Number.isSafeInteger(value) ? value : undefined;
}

function apply(operator: string, left: number, right: number): number {
  if (operator === '/') return Math.trunc(left / right);
  return operator === '+' ? left + right : operator === '-' ? left - right : operator === '*' ? left * right : NaN;
}

const values = new WeakMap<Entity, number>();

function valueOfName(name: string, scope: Scope, steps: number): number {
  const entity = scope.find(name);
  if (entity?.kind === 'unknown') return C_KINDS[name] ?? Number(NAMED_KINDS.exec(name)?.[1]) / 8;
  if (entity?.kind !== 'constant' || !entity.owner) return NaN;
  if (!values.has(entity)) values.set(entity, integerValueOf(entity.value, entity.owner, steps + 1) ?? NaN);
  return values.get(entity)!;
}

function kindGivenBy(name: string, argument: Expression | undefined, valueOf: (each?: Expression) => number): number {
  if (name === 'kind') return argument?.kind === 'literal' && /^[\d.]+d/.test(argument.text) ? 8 : NaN;
  const digits = valueOf(argument);
  if (name === 'selected_int_kind') return digits <= 2 ? 1 : digits <= 4 ? 2 : digits <= 9 ? 4 : digits <= 18 ? 8 : NaN;
  return name === 'selected_real_kind' && digits > 6 && digits <= 15 ? 8 : NaN;
}

/** The kind's number, `default` if none is stated, or undefined if it cannot be worked out. */
export function kindOf({ kind, spec, scope, base }: Type): number | 'default' | undefined {
  if (kind !== undefined) return Number.isNaN(kind) ? undefined : kind;
  if (!spec || !scope || base === 'character') return 'default';
  if (spec.keyword === 'byte') return 1;
  if (spec.keyword.startsWith('double')) return 8;
  const stated = spec.size ?? spec.parameters[0]?.value;
  if (!stated) return 'default';
  const value = integerValueOf(stated, scope);
  return value !== undefined && spec.size && base === 'complex' ? value / 2 : value;
}

/** How many elements an array has, if its bounds are constants. */
export function elementCountOf({ shape = [], owner }: Entity): number | undefined {
  const extents = shape.map((bounds) => {
    const [low, high] = bounds.kind === 'range' ? [bounds.low, bounds.high] : [undefined, bounds];
    const valueOf = (each?: Expression): number => (owner && integerValueOf(each, owner)) ?? NaN;
    return valueOf(high) - (low ? valueOf(low) : 1) + 1;
  });
  const count = extents.reduce((a, b) => a * b, 1);
  return Number.isNaN(count) ? undefined : count;
}
