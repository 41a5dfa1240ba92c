import path from 'node:path';
import { Engine } from '../engine/engine.ts';
import type { Outcome, Step } from '../engine/step.ts';
import { LostArtifactError } from '../engine/store.ts';
import type { CompileRecord } from './driver-orders.ts';
import type { StandInSetup } from './setup.ts';

export interface StepsRun<T> {
  /** Undefined if a step failed. */
  value?: T;
  /** What the tools said, once, however many targets said it. */
  log: string;
  /** Of each step that compiled a source. */
  runs: Map<string, CompileRecord['runs'][number]>;
}

/** Runs the steps of calls that come side by side, through one cache, and shares the cores among them. */
export class StepRunner {
  readonly #setup: StandInSetup;
  readonly #busy = new Set<number>();

  constructor(setup: StandInSetup) {
    this.#setup = setup;
  }

  /** `work` runs its steps and reads their results. If the cache turns out to be damaged, it is called again. */
  async run<T>(work: (engine: Engine) => Promise<T | undefined>): Promise<StepsRun<T>> {
    const { engine, context } = this.#setup;
    let slot = 0;
    while (this.#busy.has(slot)) slot++;
    const jobs = Math.max(1, engine.jobs - this.#busy.size);
    this.#busy.add(slot);
    const logs = new Set<string>();
    const runs: StepsRun<T>['runs'] = new Map();
    const report = ({ id, source }: Step, outcome: Outcome): void => {
      if (outcome.status === 'blocked') return;
      logs.add(outcome.status === 'failed' ? outcome.log : outcome.entry.log);
      if (source && 'entry' in outcome && !runs.get(id)?.ran)
        runs.set(id, { ran: outcome.status === 'ran', seconds: outcome.entry.seconds });
    };
    const workFolder = path.join(engine.workFolder, `call-${slot}`);
    try {
      for (let distrustCache = false; ; distrustCache = true) {
        try {
          const value = await work(new Engine({ ...engine, workFolder, jobs, distrustCache, report }, context));
          return { value, log: [...logs].join(''), runs };
        } catch (error) {
          if (!(error instanceof LostArtifactError) || distrustCache) throw error;
        }
      }
    } finally {
      this.#busy.delete(slot);
    }
  }
}
