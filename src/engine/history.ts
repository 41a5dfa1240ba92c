import { readOwnJson, writeAtomically } from '../support/files.ts';
import { quoteWords } from '../support/shell-words.ts';

/** All that goes into a step's key, by name. */
export interface Ingredients {
  command: string[];
  values: Record<string, string>;
}

export interface StepRecord {
  source: string;
  ingredients: Ingredients;
  /** What the last build did with the step. */
  status: 'ran' | 'cached' | 'failed';
  /** The last time that its key changed or it had to run, and why. */
  change: { time: string; reasons: string[]; inLastBuild: boolean };
}

interface Saved {
  format: 1;
  steps: Record<string, StepRecord>;
}

export function readHistory(file: string): Record<string, StepRecord> {
  return readOwnJson<Saved>(file, 1)?.steps ?? {};
}

/** Remembers why each step ran, for `explain`. It is never used to decide whether one must run. */
export class History {
  readonly #file: string;
  readonly #before: Record<string, StepRecord>;
  readonly #now: Record<string, StepRecord> = {};
  readonly #time = new Date().toISOString();

  constructor(file: string) {
    this.#file = file;
    this.#before = readHistory(file);
  }

  /** `otherReasons` are for a step that ran although its key is in the cache. */
  record(id: string, record: Omit<StepRecord, 'change'>, otherReasons: string[]): void {
    const before = this.#before[id];
    const reasons = [
      ...(before ? compare(before.ingredients, record.ingredients) : ['it had not been built here before']),
      ...otherReasons,
    ];
    if (reasons.length === 0 && record.status !== 'cached') {
      reasons.push(before?.status === 'failed' ? 'it failed last time' : 'its result was no longer in the cache');
    }
    const change =
      reasons.length > 0 ? { time: this.#time, reasons, inLastBuild: true } : { ...before!.change, inLastBuild: false };
    this.#now[id] = { ...record, change };
  }

  /** After a failed build, steps that were not reached keep their records. */
  save(complete: boolean): void {
    const steps = complete ? this.#now : { ...this.#before, ...this.#now };
    writeAtomically(this.#file, JSON.stringify({ format: 1, steps } satisfies Saved));
  }
}

function compare(before: Ingredients, now: Ingredients): string[] {
  const reasons = Object.keys({ ...before.values, ...now.values }).flatMap((name) => {
    if (before.values[name] === now.values[name]) return [];
    return `${name} ${name in before.values ? (name in now.values ? 'changed' : 'is no longer an input') : 'is a new input'}`;
  });
  if (JSON.stringify(before.command) === JSON.stringify(now.command)) return reasons;

  const added = now.command.filter((word) => !before.command.includes(word));
  const removed = before.command.filter((word) => !now.command.includes(word));
  const edits = [
    added.length > 0 && `added ${quoteWords(added)}`,
    removed.length > 0 && `removed ${quoteWords(removed)}`,
  ];
  return [...reasons, `the flags changed: ${edits.filter(Boolean).join('; ') || 'their order differs'}`];
}
