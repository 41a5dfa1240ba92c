import { splitWords } from './shell-words.ts';
import { didYouMean, listOf } from './wording.ts';

/** Reads one value, which may come typed from TOML or as text from a flag or an Action input. */
export interface Field<T> {
  /** Completes "must be …". */
  expects: string;
  /** Throws FieldError. */
  parse(value: unknown): T;
}

export type KeyPath = (string | number)[];

/** The message completes a sentence that starts with the value's name. Its reader knows the name and the place. */
export class FieldError extends Error {
  readonly path: KeyPath;

  constructor(message: string, path: KeyPath = []) {
    super(message);
    this.path = path;
  }
}

/** `convert` returns undefined for a value that it cannot take. */
export function field<T>(
  expects: string,
  convert: (value: unknown) => T | undefined,
  choices: readonly string[] = [],
): Field<T> {
  const parse = (value: unknown): T => {
    const result = convert(value);
    if (result !== undefined) return result;
    throw new FieldError(
      `must be ${expects}, not ${JSON.stringify(value)}.${typeof value === 'string' ? didYouMean(value, choices) : ''}`,
    );
  };
  return { expects, parse };
}

export function matching(expects: string, form: RegExp): Field<string> {
  return field(expects, (value) => (typeof value === 'string' && form.test(value) ? value : undefined));
}

export const text = matching('text', /^[^\0]+$/);

/** Safe as one part of a path, and never taken for an option. */
export const fileName = matching(
  'a name with no slash that starts with a letter or a digit',
  /^[\p{L}\p{N}_][^/\\\p{Cc}]*$/u,
);

export const flag = field('true or false', (value) =>
  typeof value === 'boolean'
    ? value
    : typeof value === 'string' && /^(true|false)$/i.test(value)
      ? value.toLowerCase() === 'true'
      : undefined,
);

/** The version of a stored file's format. */
export const formatVersion = field('1 (a higher number needs a newer fortran-build)', (value) =>
  value === 1 ? value : undefined,
);

export const httpUrl: Field<string> = {
  expects: 'an http or https URL',
  parse(value) {
    if (typeof value === 'string' && /^https?:\/\//i.test(value) && URL.canParse(value)) return value;
    // The value is not quoted, because it may hold a password.
    throw new FieldError('must be an http or https URL.');
  },
};

export function oneOf<const T extends string>(...choices: T[]): Field<T> {
  return field(listOf(choices, 'or'), (value) => choices.find((choice) => choice === value), choices);
}

export const switchOrAuto = field<boolean | 'auto'>('auto, on or off', (value) => {
  const word = String(value).toLowerCase();
  return word === 'auto' ? word : /^(on|true)$/.test(word) ? true : /^(off|false)$/.test(word) ? false : undefined;
});

export function numeric(expects: string, isValid: (number: number) => boolean): Field<number> {
  return field(expects, (value) => {
    const number = typeof value === 'string' && /^[\d.]+(e[-+]?\d+)?$/i.test(value) ? Number(value) : value;
    return typeof number === 'number' && Number.isFinite(number) && isValid(number) ? number : undefined;
  });
}

export const wholeNumber = numeric(
  'a whole number of 1 or more',
  (number) => Number.isSafeInteger(number) && number > 0,
);

export const seconds = numeric('a number of seconds above 0, up to 2000000', (number) => number > 0 && number <= 2e6);

export const tolerance = numeric('a number of 0 or more', (number) => number >= 0);

export const pattern = field('a regular expression', (value) => {
  try {
    return typeof value === 'string' && value !== '' ? new RegExp(value) : undefined;
  } catch {
    return undefined;
  }
});

export const byteSize = field('a size such as 500MB or 5GB', (value) => {
  const [, amount, prefix = '', binary] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i?))?b?$/i.exec(String(value)) ?? [];
  return amount
    ? Math.round(Number(amount) * (binary ? 1024 : 1000) ** (prefix ? 'kmgt'.indexOf(prefix.toLowerCase()) + 1 : 0))
    : undefined;
});

/** Arguments for a program: one string, split as a shell would, or a list taken as it is. */
export const words = field('a list of strings, or one string with balanced quotes', (value) => {
  if (typeof value === 'string') return splitWords(value);
  return Array.isArray(value) && value.every((word) => typeof word === 'string') ? value : undefined;
});

/** One value stands for a list of one. */
export function list<T>(item: Field<T>): Field<T[]> {
  return {
    expects: `a list, each item ${item.expects}`,
    parse: (value) => (Array.isArray(value) ? value : [value]).map((each, index) => parseAt(index, item, each)),
  };
}

/** A list that is not empty, and that may be written as text with commas. */
export function commaList<T>(item: Field<T>): Field<T[]> {
  const expects = `a comma-separated list, each item ${item.expects}`;
  const parse = (value: unknown): T[] => {
    const items = list(item).parse(
      typeof value === 'string'
        ? value
            .split(/[,\n]/)
            .map((part) => part.trim())
            .filter(Boolean)
        : value,
    );
    if (items.length === 0) throw new FieldError(`must be ${expects}, and not empty.`);
    return items;
  };
  return { expects, parse };
}

export type Shape = Record<string, Field<unknown>>;
export type Parsed<S extends Shape> = { [K in keyof S]?: ReturnType<S[K]['parse']> };

export function table<S extends Shape, R extends keyof S & string = never>(
  shape: S,
  ...required: R[]
): Field<Parsed<S> & Required<Pick<Parsed<S>, R>>> {
  const parse = (value: unknown): never => {
    const entries = entriesOf(value).map(([key, each]) => {
      if (Object.hasOwn(shape, key)) return [key, parseAt(key, shape[key]!, each)];
      const hint = didYouMean(key, Object.keys(shape)) || ` The keys here are ${listOf(Object.keys(shape))}.`;
      throw new FieldError(`is not a known key.${hint}`, [key]);
    });
    const missing = required.find((key) => !Object.hasOwn(value as object, key));
    if (missing) throw new FieldError(`needs the key "${missing}".`);
    return Object.fromEntries(entries) as never;
  };
  return { expects: 'a table', parse };
}

/** A table whose keys the user chooses. */
export function dictionary<T>(keys: Field<string>, item: Field<T>): Field<Map<string, T>> {
  return {
    expects: 'a table',
    parse: (value) =>
      new Map(entriesOf(value).map(([key, each]) => [parseAt(key, keys, key), parseAt(key, item, each)])),
  };
}

function entriesOf(value: unknown): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value) || value instanceof Date) {
    throw new FieldError(`must be a table, not ${JSON.stringify(value)}.`);
  }
  return Object.entries(value);
}

function parseAt<T>(key: string | number, item: Field<T>, value: unknown): T {
  try {
    return item.parse(value);
  } catch (error) {
    throw error instanceof FieldError ? new FieldError(error.message, [key, ...error.path]) : error;
  }
}
