import { type Code, code, type Edit, joined, replace } from '../rewriting/edits.ts';
import type { Transfer } from '../syntax/tree.ts';
import { quote } from '../syntax/walk.ts';
import { wordIn } from './facts.ts';
import type { Outcome } from './rule.ts';

/** The list of an OPEN, CLOSE or INQUIRE, as a rule would have it. Those with no value, such as READONLY, have an empty one. */
export class Specifiers {
  readonly #transfer: Transfer;
  readonly #items = new Map<string, { value: Code; word?: string }>();
  readonly #written: string[];
  #isChanged = false;

  /** `renamed` has the standard's keyword for each of the vendors'. */
  constructor(transfer: Transfer, renamed: Record<string, string>) {
    this.#transfer = transfer;
    transfer.control!.items.forEach(({ keyword, value }, at) => {
      if (keyword || at === 0) this.#items.set(keyword ?? 'unit', { value, word: wordIn(value) });
      else this.#items.set(value.text, { value: '' });
    });
    this.#written = [...this.#items.keys()];
    for (const [from, to] of Object.entries(renamed)) {
      const item = this.#items.get(from);
      if (this.take(from) !== undefined) this.#items.set(to, item!);
    }
  }

  has(key: string): boolean {
    return this.#items.has(key);
  }

  get(key: string): Code | undefined {
    return this.#items.get(key)?.value;
  }

  /** In capitals, if its value is a constant. */
  word(key: string): string | undefined {
    return this.#items.get(key)?.word;
  }

  set(key: string, value: Code, word?: string): void {
    this.#isChanged = true;
    this.#items.set(key, { value, word });
  }

  setWord(key: string, word: string): void {
    this.set(key, quote(word), word);
  }

  /** Removes a specifier, and returns its value. */
  take(key: string): Code | undefined {
    const value = this.get(key);
    this.#isChanged = this.#items.delete(key) || this.#isChanged;
    return value;
  }

  /** The new list, each specifier that is gone from it, and the statements that are to follow. */
  outcomes(sequel: Code[]): Outcome[] {
    const { keyword, control } = this.#transfer;
    const items = [...this.#items].map(([key, { value }]) => (value === '' ? key : code`${key}=${value}`));
    const edits: Edit[] = [
      ...(this.#isChanged ? [replace(control!, code`(${joined(items)})`)] : []),
      ...sequel.map((each) => ({ place: 'then' as const, code: each })),
    ];
    const gone = this.#written.filter((key) => !this.has(key));
    return [...gone.map((key) => ({ uses: `${key.toUpperCase()} in ${keyword.toUpperCase()}` })), { edits }];
  }
}
