import type { Environment, Event } from '../support/context.ts';
import { formatDiagnostic, printable } from './plain-text.ts';

export interface Terminal {
  write(text: string): unknown;
  /** Its width, if a live line can be drawn on it. */
  liveColumns(): number | undefined;
  color: boolean;
}

const CLEAR_LINE = '\r\x1b[K';

/** Shows events as they come: one live line on a terminal, and a plain line for each piece of work elsewhere. */
export class Progress {
  readonly #terminal: Terminal;
  readonly #running = new Set<string>();
  #planned = 0;
  #finished = 0;
  #isLineShown = false;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  handle(event: Event): void {
    switch (event.type) {
      case 'phase':
        [this.#planned, this.#finished] = [0, 0];
        return;
      case 'note':
        return this.#print(`note: ${event.message}`);
      case 'diagnostics':
        return this.#print(event.text?.trimEnd() ?? event.diagnostics.map(formatDiagnostic).join('\n'));
      case 'work-planned':
        this.#planned += event.count;
        return;
      case 'work-started':
        this.#running.add(event.label);
        return this.#drawLine();
      case 'work-finished':
        this.#running.delete(event.label);
        this.#finished++;
        if (event.quiet) return;
        if (this.#terminal.liveColumns()) return this.#drawLine();
        return this.#print(`${this.#counter()} ${event.label}${event.verdict ? `: ${event.verdict}` : ''}`);
    }
  }

  /** Takes the live line away. */
  finish(): void {
    if (this.#isLineShown) this.#terminal.write(CLEAR_LINE);
    this.#isLineShown = false;
  }

  #counter(): string {
    return `[${this.#finished}/${this.#planned}]`;
  }

  /** One write for each message, so that messages never interleave. */
  #print(text: string): void {
    this.finish();
    const plain = printable(text);
    const paint = (word: string): string => `\x1b[1;${/error/i.test(word) ? 31 : 35}m${word}\x1b[0m`;
    this.#terminal.write(
      `${this.#terminal.color ? plain.replace(/(?<=^|: )(fatal error|error|warning):/gim, paint) : plain}\n`,
    );
    this.#drawLine();
  }

  #drawLine(): void {
    const columns = this.#terminal.liveColumns();
    if (!columns || this.#running.size === 0) return;
    const line = printable(`${this.#counter()} ${[...this.#running].join(', ')}`).replace(/\s/g, ' ');
    this.#terminal.write(CLEAR_LINE + line.slice(0, columns - 1));
    this.#isLineShown = true;
  }
}

export function isLiveTerminal({ isTTY }: { isTTY?: boolean }, env: Environment): boolean {
  return isTTY === true && env.TERM !== 'dumb';
}

export function showsColor(stream: { isTTY?: boolean }, env: Environment): boolean {
  return isLiveTerminal(stream, env) && !env.NO_COLOR;
}
