import { closingOf, outline, splitList } from '../dialect/code.ts';
import { isPureIntrinsic } from '../intrinsic-names.ts';
import type { Space } from './space.ts';
import { EITHER, type Typing } from './typing.ts';

export const COMPARISON = /[<>]|[=/]=|\.(eq|ne|lt|le|gt|ge)\./i;
export const LOGICAL_OPERATOR = /\.(not|and|x?or|n?eqv)\./i;

/** The logical functions of Fortran, of its own modules, of OpenMP and OpenACC, and those that both compilers add. */
const GIVES_LOGICAL =
  /^(all|any|allocated|associated|c_associated|present|b[dij]?test|b[ijk]test|[bl][gl][et]|logical|parity|isnan|isatty|eof|same_type_as|extends_type_of|out_of_range|is_(contiguous|iostat_\w+)|ieee_(is_|support_|quiet_|signaling_|signbit|unordered)\w*|omp_(in_\w+|is_\w+|test_lock|get_(dynamic|nested|cancellation))|acc_(is_present|on_device|async_test\w*))$/;
/** The integers of those modules. */
const STANDARD_CONSTANT = /^((c|iostat|stat|omp|openmp|acc)_|(int|real)\d+$)|_(unit|storage_size|kinds?)$/;
/** These have the type of their first argument. */
const HANDS_ON = /^(merge|reshape|pack|unpack|spread|cshift|eoshift|transpose|dot_product|matmul|reduce|and|x?or)$/;
/** Far more than any real expression has. */
const MOST_NESTING = 64;

/** `text` is in lower case, and has no blanks. Any number counts as an integer, since none may be given to a logical. */
export function typingOfExpression(text: string, space: Space, depth = 0): Typing {
  if (depth > MOST_NESTING) return EITHER;
  const shape = outline(text);
  if (!/^[\w$%()]*$/.test(shape)) {
    if (COMPARISON.test(shape)) return 'logical';
    const bare = shape.replace(/\.(true|false|not|and|x?or|n?eqv)\./g, ' ');
    const defined = bare.match(/\.[a-z]+\./g);
    if (defined) return defined.length > 1 ? EITHER : typingOfOperation(text, defined[0], space, depth);
    if (/.[-+*/]/.test(bare)) return bare.includes('//') ? 'other' : 'integer';
  }
  // DEC's logical operators work on the bits of integers, so the first operand decides.
  const operand = text.replace(/^(\.not\.|[-+])+/, '');
  if (/^\.(true|false)\./.test(operand)) return 'logical';
  if (/^(\d+(_[\w$]+)?($|\.[a-z]{2})|[bozx]')/.test(operand)) return 'integer';
  const inner = (list: string, index = 0): Typing => typingOfExpression(splitList(list)[index] ?? '', space, depth + 1);
  if (/^[([]/.test(operand)) {
    const inside = operand.slice(1, closingOf(operand, 0)).replace(/^\/|\/$/g, '');
    const stated = /^(\w+)(?:\(\))?::/.exec(outline(inside))?.[1];
    return stated ? plainTypingOf(stated) : inner(inside);
  }

  const [, name, open] = /^([a-z_$][\w$]*)(\()?/.exec(operand) ?? [];
  if (!name) return 'other';
  const otherwise = (): Typing => {
    const inside = open ? operand.slice(name.length + 1, closingOf(operand, name.length)) : '';
    if (open && GIVES_LOGICAL.test(name)) return 'logical';
    if (open && (name === 'transfer' || HANDS_ON.test(name)))
      return /^\w+=[^=]/.test(inside) ? EITHER : inner(inside.replace(/,mold=/, ','), name === 'transfer' ? 1 : 0);
    // Other intrinsic functions, and the constants of intrinsic modules, give numbers or nothing that could be converted.
    const implied = space.byLetter(name) ?? (STANDARD_CONSTANT.test(name) ? 'integer' : 'other');
    return open && (implied === 'other' || isPureIntrinsic(name)) ? 'integer' : implied;
  };
  const members = /^[\w$]+((?:\(\)|\[\]|[%.][a-z_$][\w$]*(?![\w$.]))*)/.exec(outline(operand))![1]!;
  return (members.match(/[\w$]+/g) ?? []).reduce<Typing>(
    (of, member) => ({ of, member }),
    space.typingOf(name, otherwise),
  );
}

/** The operator may be bound to the type of an operand, or be the middle one of DEC's dot-separated fields. */
function typingOfOperation(text: string, operator: string, space: Space, depth: number): Typing {
  const member = `operator(${operator})`;
  return space.typingOf(member, () => {
    const operands = text.split(operator).map((operand) => typingOfExpression(operand, space, depth + 1));
    return operands.every((operand) => typeof operand === 'string') ? [] : { of: operands, member };
  });
}

export function plainTypingOf(keyword: string): Typing {
  return keyword === 'logical' ? 'logical' : keyword === 'integer' || keyword === 'byte' ? 'integer' : 'other';
}
