import { randomUUID } from 'node:crypto';
import * as core from '@actions/core';
import { printable } from '../report/plain-text.ts';

/**
 * The job's log. The runner obeys commands that it finds anywhere in a line, so text that is not ours is written only
 * while commands are stopped. They are resumed with a token that no child process is told.
 */
export class Log {
  #token: string | undefined;
  #isInGroup = false;

  text(text: string): void {
    if (!this.#token) {
      this.#token = randomUUID();
      process.stdout.write(`::stop-commands::${this.#token}\n`);
    }
    process.stdout.write(`${printable(text).replace(/\n$/, '')}\n`);
  }

  /** Call this before anything else writes a command, as the toolkit does. */
  resume(): void {
    if (this.#token) process.stdout.write(`::${this.#token}::\n`);
    this.#token = undefined;
  }

  /** Ends the open group, and starts another if it is given a title. */
  group(title?: string): void {
    this.resume();
    if (this.#isInGroup) core.endGroup();
    if (title) core.startGroup(title);
    this.#isInGroup = title !== undefined;
  }

  annotate(severity: 'error' | 'warning', message: string, properties: core.AnnotationProperties = {}): void {
    this.resume();
    const defused = (text: string): string => printable(text).replaceAll('##[', '## [');
    core[severity](defused(message), { ...properties, title: properties.title && defused(properties.title) });
  }
}
