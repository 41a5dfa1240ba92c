import { UsageError } from '../../support/errors.ts';
import { MAY_HAVE_VALUE, NEEDS_VALUE } from './linux-table.ts';

export interface IntelOption {
  /** As it was written, for messages. */
  text: string;
  /** Without its dash, and with hyphens for underscores. */
  name: string;
  value?: string;
}

/** Their value may follow with no mark. -DD, -list and -logo are options of their own. */
const JOINED = /^-(?!DD$|list$|logo$)([DUILl]|W[la],|o(?=[^=]*[./]))(.*)$/s;
const KEYWORDS = /^\w[\w, -]*$/;

/** Groups the words of a command line into files and options. */
export function readWords(given: readonly string[]): ({ file: string } | IntelOption)[] {
  const words = [...given];
  const items: ({ file: string } | IntelOption)[] = [];
  for (let word; (word = words.shift()) !== undefined;)
    items.push(word.startsWith('-') ? readOption(word, words) : { file: word });
  return items;
}

/** Takes the option's value from `rest`, if that is where it is. */
function readOption(word: string, rest: string[]): IntelOption {
  const joined = JOINED.exec(word);
  const [, written = '', attached] = joined ?? /^-([^=]*)(?:=(.*))?$/s.exec(word)!;
  const name = written.replaceAll('_', '-');
  const needsValue = joined !== null || NEEDS_VALUE.test(name);
  const taken =
    !attached && (needsValue || (MAY_HAVE_VALUE.test(name) && KEYWORDS.test(rest[0] ?? ''))) ? rest.splice(0, 1) : [];
  let value = taken[0] ?? attached;
  if (needsValue && !value) throw new UsageError(`The option ${word} needs a value.`);
  // A list may have a blank after each comma.
  while (!joined && value?.endsWith(',') && KEYWORDS.test(rest[0] ?? '')) {
    taken.push(rest.shift()!);
    value += taken.at(-1)!;
  }
  return { text: [word, ...taken].join(' '), name, value };
}
