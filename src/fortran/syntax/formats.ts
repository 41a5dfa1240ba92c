import type { Span } from './tree.ts';

/** A piece of a format. Its span is in the format's own text. */
export interface FormatItem extends Span {
  /** `variable` is an expression in angle brackets. `other` is text, and all that takes no item of the list. */
  kind: 'data' | 'open' | 'close' | 'comma' | 'backslash' | 'variable' | 'other';
  /** Of a data descriptor, in lower case. */
  letters?: string;
  hasWidth?: boolean;
  repeat: number;
}

const STRING = /'(?:[^']|'')*'?|"(?:[^"]|"")*"?/y;
const COUNT = /\d[\d\s]*/y;
/** The descriptors that take no item and start with a letter of one that does. */
const CONTROL = /b\s*[nz]|d\s*[cp]|t\s*[lr]?[\d\s]*|r\s*[udznpc]|l\s*z\s*[sp]?/iy;
const DATA = /(e\s*[nsx]|d\s*t|[aifegdlzobq])\s*((?:\d[\d\s]*(?:\.[\d\s]*(?:e\s*\d[\d\s]*)?)?)?)/iy;
const VARIABLE = /<[^<>]*>/y;
const MARKS: Record<string, FormatItem['kind']> = { '(': 'open', ')': 'close', ',': 'comma', '\\': 'backslash' };

/** `text` is as the program has it, with its blanks, strings and Hollerith constants. */
export function readFormat(text: string): FormatItem[] {
  const items: FormatItem[] = [];
  let [at, depth] = [0, 0];
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    at += match?.[0].length ?? 0;
    return match;
  };
  while (at < text.length) {
    const repeat = Number(take(COUNT)?.[0].replace(/\s/g, '') ?? NaN);
    const start = at;
    const add = (kind: FormatItem['kind'], details?: Partial<FormatItem>): unknown =>
      items.push({ kind, start, end: at, repeat: repeat || 1, ...details });
    let data;
    if (repeat > 0 && /h/i.test(text[at] ?? '')) {
      at += 1 + repeat;
      add('other');
    } else if (!Number.isNaN(repeat) && /[,)]/.test(text[at] ?? '')) add('other');
    else if (take(VARIABLE)) add('variable');
    else if (take(STRING) ?? take(CONTROL)) add('other');
    else if ((data = take(DATA)))
      add('data', { letters: data[1]!.replace(/\s/g, '').toLowerCase(), hasWidth: data[2] !== '' || text[at] === '<' });
    else {
      const character = text[at++];
      depth += Number(character === '(') - Number(character === ')');
      if (character?.trim()) add(MARKS[character] ?? 'other');
      // What follows the closing parenthesis is not a part of the format.
      if (character === ')' && depth === 0) break;
    }
  }
  return items;
}

/** The letters of the descriptors that the first `count` items meet, up to the format's end or the first variable part. */
export function descriptorsFor(items: FormatItem[], count: number): string[] {
  const groups: { letters: string[]; repeat: number }[] = [{ letters: [], repeat: 1 }];
  const append = (letters: string[], repeat: number): void => {
    const all = groups.at(-1)!.letters;
    for (let turn = 0; turn < Math.min(repeat, count) && all.length < count; turn++) all.push(...letters);
  };
  for (const { kind, letters, repeat } of items) {
    if (kind === 'variable') break;
    if (kind === 'data') append([letters!], repeat);
    else if (kind === 'open') groups.push({ letters: [], repeat });
    else if (kind === 'close' && groups.length > 1) {
      const group = groups.pop()!;
      append(group.letters, group.repeat);
    }
  }
  return groups.flatMap(({ letters }) => letters).slice(0, count);
}
