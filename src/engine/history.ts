import type { Files } from '../support/file-system.ts';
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

export function readHistory(file: string, files: Files): Record<string, StepRecord> {
  return files.readOwnJson<Saved>(file, 1)?.steps ?? {};
}

/** Remembers why each step ran, for `explain`. It is never used to decide whether one must run. */
export class History {
  readonly #file: string;
  readonly #files: Files;
  readonly #now = new Map<string, { record: Omit<StepRecord, 'change'>; otherReasons: string[] }>();
  readonly #time = new Date().toISOString();
  #before: Record<string, StepRecord> | undefined;
  #isSaved = false;

  constructor(file: string, files: Files) {
    this.#files = files;
    this.#file = file;
  }

  /** `otherReasons` are for a step that ran although its key is in the cache. */
  record(id: string, record: Omit<StepRecord, 'change'>, otherReasons: string[]): void {
    this.#now.set(id, { record, otherReasons });
    this.#isSaved = false;
  }

  /** After a failed build, steps that were not reached keep their records. */
  save(complete: boolean): void {
    if (this.#isSaved) return;
    const before = (this.#before ??= readHistory(this.#file, this.#files));
    const steps = complete ? {} : { ...before };
    for (const [id, { record, otherReasons }] of this.#now)
      steps[id] = { ...record, change: this.#changeOf(before[id], record, otherReasons) };
    this.#files.writeAtomically(this.#file, JSON.stringify({ format: 1, steps } satisfies Saved));
    this.#isSaved = true;
  }

  #changeOf(
    before: StepRecord | undefined,
    now: Omit<StepRecord, 'change'>,
    otherReasons: string[],
  ): StepRecord['change'] {
    const reasons = [
      ...(before ? compare(before.ingredients, now.ingredients) : ['it had not been built here before']),
      ...otherReasons,
    ];
    if (reasons.length === 0 && now.status !== 'cached')
      reasons.push(before?.status === 'failed' ? 'it failed last time' : 'its result was no longer in the cache');
    return reasons.length > 0
      ? { time: this.#time, reasons, inLastBuild: true }
      : { ...before!.change, inLastBuild: false };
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
