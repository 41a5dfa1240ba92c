import type { PgiSettings } from './settings.ts';

export type Effect = Partial<PgiSettings> | ((settings: PgiSettings, value: string) => void);

export interface PgiOption {
  /**
   * `-Mx` stands alone. `-D<macro>` has its value joined or next, `-module <dir>` next or after `=`, and `-Mx=<n>` and
   * `size:<n>` after that mark. A sub-option `<name>` takes any other word.
   */
  spellings: string[];
  status: 'translated' | 'no effect' | 'refused';
  /** What it does; or why it cannot change a result; or why it is refused, and what to use. */
  text: string;
  effect?: Effect;
  subOptions?: PgiOption[];
  /** What it means with no sub-option. */
  bare?: Effect;
}

export type OptionGroup =
  'overall' | 'prepro' | 'language' | 'opt' | 'target' | 'debug' | 'parallel' | 'linker' | 'hpf' | 'other';

/** Spellings are separated by " | ", and `[no]` gives two. */
function spellingsOf(names: string): string[] {
  return names
    .split(' | ')
    .flatMap((name) => (name.includes('[no]') ? [name.replace('[no]', ''), name.replace('[no]', 'no')] : name));
}

export function translated(
  names: string,
  text: string,
  effect?: Effect,
  subOptions?: PgiOption[],
  bare?: Effect,
): PgiOption {
  return { spellings: spellingsOf(names), status: 'translated', text, effect, subOptions, bare };
}

export function noEffect(names: string, reason: string, subOptions?: PgiOption[]): PgiOption {
  return { spellings: spellingsOf(names), status: 'no effect', text: reason, subOptions };
}

export function refused(names: string, reasonAndAlternative: string): PgiOption {
  return { spellings: spellingsOf(names), status: 'refused', text: reasonAndAlternative };
}

/** `-Mx` and `-Mnox`, for a field that is true or false. */
export function pair(name: string, field: keyof PgiSettings, on: string, off: string): PgiOption[] {
  return [translated(`-M${name}`, on, { [field]: true }), translated(`-Mno${name}`, off, { [field]: false })];
}

/** Sets GCC flags under a key, replacing those that the key had. */
export function gcc(key: string, ...flags: string[]): Effect {
  return (settings, value) => void (settings.gccSwitches[key] = flags.map((flag) => flag.replace('%', () => value)));
}

/** Adds arguments to the link, at this place among the files. */
export function linker(...words: string[]): Effect {
  return (settings, value) =>
    void settings.inputs.push({ linker: words.map((word) => word.replace('%', () => value)) });
}

export const TUNING = "It tunes PGI's optimizer, and GCC makes that choice itself";
export const WINDOWS = 'It is for Windows';
