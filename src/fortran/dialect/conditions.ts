/** The names that are defined, in lower case, with their values if they have any. */
export type Symbols = Map<string, number | undefined>;

const OPERATORS: Record<string, (left: number, right: number) => number | boolean>[] = [
  { '.eqv.': (a, b) => !a === !b, '.neqv.': (a, b) => !a !== !b, '.xor.': (a, b) => !a !== !b },
  { '.or.': (a, b) => !!a || !!b },
  { '.and.': (a, b) => !!a && !!b },
  {
    '==': (a, b) => a === b,
    '/=': (a, b) => a !== b,
    '<': (a, b) => a < b,
    '<=': (a, b) => a <= b,
    '>': (a, b) => a > b,
    '>=': (a, b) => a >= b,
  },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => Math.trunc(a / b) },
  { '**': (a, b) => Math.trunc(a ** b) },
];
const [COMPARISONS, PRODUCTS] = [3, 5];
const SPELLINGS = new Map(
  Object.entries({
    '.eq.': '==',
    '.ne.': '/=',
    '.lt.': '<',
    '.le.': '<=',
    '.gt.': '>',
    '.ge.': '>=',
    '.true.': '1',
    '.false.': '0',
  }),
);
const MOST_TOKENS = 500;

/** The value of a directive's expression, or undefined if it is not one. A name with no value counts as 0. */
export function evaluate(expression: string, symbols: Symbols): number | undefined {
  const tokens = (expression.toLowerCase().match(/\.[a-z]+\.|[\w$]+|\*\*|[=/<>]=|\S/g) ?? []).map(
    (token) => SPELLINGS.get(token) ?? token,
  );
  let isValid = tokens.length <= MOST_TOKENS;
  const take = (token: string): boolean => tokens[0] === token && tokens.shift() !== undefined;
  const closed = (value: number): number => {
    isValid &&= take(')');
    return value;
  };
  const operand = (): number => {
    if (take('.not.')) return Number(!level(COMPARISONS));
    if (take('-')) return -level(PRODUCTS);
    if (take('+')) return level(PRODUCTS);
    if (take('(')) return closed(level(0));
    if (take('defined'))
      return take('(') ? closed(Number(symbols.has(tokens.shift()!))) : Number(symbols.has(tokens.shift()!));
    const token = tokens.shift() ?? '';
    isValid &&= /^(\d+|[a-z_$][\w$]*)$/.test(token);
    return /^\d/.test(token) ? Number(token) : (symbols.get(token) ?? 0);
  };
  const level = (depth: number): number => {
    const operators = OPERATORS[depth];
    if (!operators) return operand();
    let value = level(depth + 1);
    while (Object.hasOwn(operators, tokens[0] ?? '')) {
      const operator = tokens.shift()!;
      value = Number(operators[operator]!(value, level(operator === '**' ? depth : depth + 1)));
    }
    return value;
  };
  const value = isValid ? level(0) : NaN;
  return isValid && tokens.length === 0 && Number.isFinite(value) ? value : undefined;
}
