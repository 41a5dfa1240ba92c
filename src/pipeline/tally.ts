import path from 'node:path';
import type { Outcome, Step } from '../engine/step.ts';
import { OBJECT } from '../plan/build-setting.ts';
import type { CompileRecord } from '../stand-in/driver-orders.ts';
import { nameOf } from '../stand-in/file-names.ts';
import type { Result } from './result.ts';

/** Counts compiler runs. A step that ran stays a miss even if a second attempt finds it in the cache. */
export class Tally {
  readonly #steps = new Map<string, { source: string; ran: boolean; seconds: number }>();

  add({ id, source }: Step, outcome: Outcome): void {
    if (source && 'entry' in outcome && OBJECT in outcome.entry.outputs)
      this.addRun(id, { source, ran: outcome.status === 'ran', seconds: outcome.entry.seconds });
  }

  addRun(id: string, run: { source: string; ran: boolean; seconds: number }): void {
    if (!this.#steps.get(id)?.ran) this.#steps.set(id, run);
  }

  writeTo(result: Result): void {
    const steps = [...this.#steps.values()];
    const hits = steps.filter(({ ran }) => !ran);
    result.compiled = [...new Set(steps.filter(({ ran }) => ran).map(({ source }) => source))].sort();
    const misses = steps.filter(({ ran }) => ran);
    const secondsOf = (some: typeof steps): number =>
      Math.round(some.reduce((total, { seconds }) => total + seconds, 0) * 10) / 10;
    result.cache = {
      hits: hits.length,
      misses: misses.length,
      secondsSaved: secondsOf(hits),
      secondsSpent: secondsOf(misses),
    };
  }
}

/** Counts what a stand-in did. A file that is compiled again to the same folder, as each round of tests may, counts once. */
export function countCompiles(
  { source, object = '', runs }: CompileRecord,
  folders: Parameters<typeof nameOf>[1],
  tally: Tally,
): void {
  const name = nameOf(source, folders);
  runs.forEach((run, index) => tally.addRun(`${name} ${path.dirname(object)} ${index}`, { source: name, ...run }));
}
