import { setMaxListeners } from 'node:events';
import os from 'node:os';
import { isLiveTerminal, Progress, showsColor } from '../report/progress.ts';
import type { Context, Event } from '../support/context.ts';
import { disk } from '../support/disk.ts';
import { errorCode } from '../support/errors.ts';

/** Joins the stages to this process: its environment, its terminal and its signals. */
export class Session {
  readonly context: Context;
  readonly progress: Progress;
  readonly json: boolean;
  readonly events: boolean;
  #interruption: NodeJS.Signals | undefined;

  constructor({ json, events }: { json: boolean; events: boolean }) {
    const { env, stderr } = process;
    const isLive = isLiveTerminal(stderr, env);
    this.json = json;
    this.events = events;
    this.progress = new Progress({
      write: (text) => stderr.write(text),
      liveColumns: () => (isLive ? stderr.columns || 80 : undefined),
      color: showsColor(stderr, env),
    });

    const controller = new AbortController();
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
      process.on(signal, () => {
        this.#interruption ??= signal;
        controller.abort();
      });
    }
    // A reader that has left, as `| head` does, is no reason to abandon the build.
    for (const stream of [process.stdout, stderr]) {
      stream.on('error', (error) => {
        if (!['EPIPE', 'EIO'].includes(errorCode(error) ?? '')) throw error;
      });
    }
    setMaxListeners(0, controller.signal);
    const emit = (event: Event): void =>
      events ? void process.stdout.write(`${JSON.stringify(event)}\n`) : this.progress.handle(event);
    this.context = { env, signal: controller.signal, files: disk, emit };
  }

  /** Prints a command's answer: `value` with --json, and `text` without. */
  answer(value: object, text: string): void {
    this.progress.finish();
    process.stdout.write(this.json ? `${JSON.stringify({ schema: 1, ...value }, undefined, 2)}\n` : text);
  }

  /** After a signal, the status is the one that a shell gives for it. */
  exitCode(otherwise: number): number {
    return this.#interruption ? statusForSignal(this.#interruption) : otherwise;
  }
}

export function statusForSignal(signal: NodeJS.Signals): number {
  return 128 + os.constants.signals[signal];
}
