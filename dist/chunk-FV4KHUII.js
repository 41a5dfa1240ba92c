import {
  formatDiagnostic,
  printable
} from "./chunk-ND45TFKU.js";

// src/report/progress.ts
var CLEAR_LINE = "\r\x1B[K";
var Progress = class {
  #terminal;
  #running = /* @__PURE__ */ new Set();
  #planned = 0;
  #finished = 0;
  #isLineShown = false;
  constructor(terminal) {
    this.#terminal = terminal;
  }
  handle(event) {
    switch (event.type) {
      case "phase":
        [this.#planned, this.#finished] = [0, 0];
        return;
      case "note":
        return this.#print(`note: ${event.message}`);
      case "diagnostics":
        return this.#print(event.text?.trimEnd() ?? event.diagnostics.map(formatDiagnostic).join("\n"));
      case "work-planned":
        this.#planned += event.count;
        return;
      case "work-started":
        this.#running.add(event.label);
        return this.#drawLine();
      case "work-finished":
        this.#running.delete(event.label);
        this.#finished++;
        if (event.quiet) return;
        if (this.#terminal.liveColumns()) return this.#drawLine();
        return this.#print(`${this.#counter()} ${event.label}${event.verdict ? `: ${event.verdict}` : ""}`);
    }
  }
  /** Takes the live line away. */
  finish() {
    if (this.#isLineShown) this.#terminal.write(CLEAR_LINE);
    this.#isLineShown = false;
  }
  #counter() {
    return `[${this.#finished}/${this.#planned}]`;
  }
  /** One write for each message, so that messages never interleave. */
  #print(text) {
    this.finish();
    const plain = printable(text);
    const paint = (word) => `\x1B[1;${/error/i.test(word) ? 31 : 35}m${word}\x1B[0m`;
    this.#terminal.write(
      `${this.#terminal.color ? plain.replace(/(?<=^|: )(fatal error|error|warning):/gim, paint) : plain}
`
    );
    this.#drawLine();
  }
  #drawLine() {
    const columns = this.#terminal.liveColumns();
    if (!columns || this.#running.size === 0) return;
    const line = printable(`${this.#counter()} ${[...this.#running].join(", ")}`).replace(/\s/g, " ");
    this.#terminal.write(CLEAR_LINE + line.slice(0, columns - 1));
    this.#isLineShown = true;
  }
};

export {
  Progress
};
