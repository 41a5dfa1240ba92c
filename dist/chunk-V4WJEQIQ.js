import {
  Progress
} from "./chunk-FV4KHUII.js";
import {
  errorCode
} from "./chunk-7TNDPNBP.js";

// src/cli/session.ts
import { setMaxListeners } from "node:events";
import os from "node:os";
var Session = class {
  context;
  progress;
  json;
  events;
  #interruption;
  constructor({ json, events }) {
    const { env, stderr } = process;
    const isLive = stderr.isTTY && env.TERM !== "dumb";
    this.json = json;
    this.events = events;
    this.progress = new Progress({
      write: (text) => stderr.write(text),
      liveColumns: () => isLive ? stderr.columns || 80 : void 0,
      color: isLive && !env.NO_COLOR
    });
    const controller = new AbortController();
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.on(signal, () => {
        this.#interruption ??= signal;
        controller.abort();
      });
    }
    for (const stream of [process.stdout, stderr]) {
      stream.on("error", (error) => {
        if (!["EPIPE", "EIO"].includes(errorCode(error) ?? "")) throw error;
      });
    }
    setMaxListeners(0, controller.signal);
    const emit = (event) => events ? void process.stdout.write(`${JSON.stringify(event)}
`) : this.progress.handle(event);
    this.context = { env, signal: controller.signal, emit };
  }
  /** Prints a command's answer: `value` with --json, and `text` without. */
  answer(value, text) {
    this.progress.finish();
    process.stdout.write(this.json ? `${JSON.stringify({ schema: 1, ...value }, void 0, 2)}
` : text);
  }
  /** After a signal, the status is the one that a shell gives for it. */
  exitCode(otherwise) {
    return this.#interruption ? statusForSignal(this.#interruption) : otherwise;
  }
};
function statusForSignal(signal) {
  return 128 + os.constants.signals[signal];
}

export {
  Session,
  statusForSignal
};
