import { UsageError } from '../../support/errors.ts';
import { didYouMean } from '../../support/wording.ts';
import type { Effect, PgiOption } from './option.ts';
import type { PgiSettings } from './settings.ts';
import { PGI_OPTIONS } from './table.ts';

export interface Match {
  option: PgiOption;
  /** The option's name as it was written. */
  name: string;
  value?: string;
  /** Whether the value is the next word. */
  takesNext: boolean;
}

type Form = 'bare' | 'separate' | 'joined' | 'marked';

const BY_NAME = new Map<string, { option: PgiOption; form: Form }>();
const BY_PREFIX: { prefix: string; option: PgiOption }[] = [];
for (const option of PGI_OPTIONS) {
  for (const spelling of option.spellings) {
    const at = spelling.indexOf('<');
    const mark = spelling[at - 1];
    const form = at < 0 ? 'bare' : mark === ' ' ? 'separate' : mark === '=' ? 'marked' : 'joined';
    const name = at < 0 ? spelling : spelling.slice(0, form === 'joined' ? at : at - 1);
    if (form === 'joined') BY_PREFIX.push({ prefix: name, option });
    if (!BY_NAME.has(name)) BY_NAME.set(name, { option, form });
  }
}

/** The option that a word starts, if the table has it. */
export function matchOption(word: string): Match | undefined {
  const whole = BY_NAME.get(word);
  if (whole)
    return { option: whole.option, name: word, takesNext: whole.form === 'separate' || whole.form === 'joined' };
  // Old makefiles write -Minform,warn for -Minform=warn.
  const [, name = '', value] = /^([^=,]+)[=,](.*)$/s.exec(word) ?? [];
  const marked = BY_NAME.get(name);
  if (
    marked &&
    marked.form !== 'joined' &&
    (marked.form !== 'bare' || marked.option.subOptions || marked.option.status === 'refused')
  ) {
    return { option: marked.option, name, value, takesNext: false };
  }
  const joined = BY_PREFIX.find(({ prefix }) => word.startsWith(prefix));
  // A word such as -unknown-flag is not a symbol for -u.
  if (!joined || (joined.prefix === '-u' && !/^-u[\w$.]+$/.test(word))) return undefined;
  return { option: joined.option, name: joined.prefix, value: word.slice(joined.prefix.length), takesNext: false };
}

/** Applies a command line to `settings`, and returns the messages about unknown options. A refused one throws. */
export function parsePgiArguments(words: readonly string[], settings: PgiSettings): string[] {
  const unknown: string[] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index]!;
    const match = word.startsWith('-') ? matchOption(word) : undefined;
    if (!word.startsWith('-')) settings.inputs.push({ file: word });
    else if (!match) unknown.push(`Unknown option ${word}.${didYouMean(word.split('=')[0]!, BY_NAME.keys())}`);
    else unknown.push(...applyOption(match, match.takesNext ? words[++index] : match.value, settings));
  }
  return unknown;
}

export function applyOption(
  { option, name, takesNext }: Match,
  value: string | undefined,
  settings: PgiSettings,
): string[] {
  if (option.status === 'refused') throw new UsageError(`The option ${name} is refused. ${option.text}.`);
  const needsValue =
    takesNext || value !== undefined || option.spellings.includes(`${name}=${option.spellings[0]!.split('=')[1]}`);
  if (needsValue && !value) throw new UsageError(`The option ${name} needs a value.`);
  apply(option.effect, value ?? '', settings);
  if (value === undefined) apply(option.bare, '', settings);
  if (value === undefined || !option.subOptions) return [];

  return value.split(',').flatMap((word) => {
    const { subOption, argument } = matchSubOption(option.subOptions!, word);
    if (!subOption) {
      const known = option.subOptions!.flatMap(({ spellings }) =>
        spellings.map((spelling) => spelling.replace(/<.*/, '')),
      );
      return `Unknown sub-option "${word}" of ${name}.${didYouMean(word, known)}`;
    }
    if (subOption.status === 'refused')
      throw new UsageError(`The option ${name}=${word} is refused. ${subOption.text}.`);
    apply(subOption.effect, argument, settings);
    return [];
  });
}

function matchSubOption(subOptions: PgiOption[], word: string): { subOption?: PgiOption; argument: string } {
  const exact = subOptions.find(({ spellings }) => spellings.includes(word));
  if (exact) return { subOption: exact, argument: '' };
  const [, key, argument] = /^([^:]+:)(.+)$/.exec(word) ?? [];
  const accepts = (spelling: string): boolean =>
    spelling.startsWith(`${key}<`) && (!/<(n|bits)>/.test(spelling) || /^\d+$/.test(argument!));
  const keyed = subOptions.find(({ spellings }) => spellings.some(accepts));
  if (keyed) return { subOption: keyed, argument: argument! };
  return {
    subOption: word
      ? subOptions.find(({ spellings }) => spellings.some((spelling) => spelling.startsWith('<')))
      : undefined,
    argument: word,
  };
}

function apply(effect: Effect | undefined, value: string, settings: PgiSettings): void {
  if (typeof effect === 'function') effect(settings, value);
  else Object.assign(settings, effect);
}
