import { StringDecoder } from 'node:string_decoder';
import type { TestOptions } from '../project/model.ts';
import { RunLog } from './run-log.ts';
import { isSanitizerReport } from './signs.ts';

/** Standard output is compared only up to this size. */
export const LARGEST_COMPARED = 32e6;
const LONGEST_LINE = 65_536;

type StreamName = 'stdout' | 'stderr';

/** Takes from a run's output, as it passes, all that the verdict needs. Patterns see every line, however many. */
export class OutputWatch {
  readonly log = new RunLog();
  sawPass = false;
  /** The first line that matched the fail pattern. */
  failLine: string | undefined;
  /** What the Fortran runtime printed for a STOP or ERROR STOP statement. */
  stopLine: string | undefined;
  /** The first line of a sanitizer's report, which the log may have left out. */
  reportLine: string | undefined;
  readonly #options: TestOptions;
  readonly #lines = {
    stdout: { decoder: new StringDecoder(), rest: '' },
    stderr: { decoder: new StringDecoder(), rest: '' },
  };
  #stdout: Buffer[] | undefined = [];
  #stdoutBytes = 0;

  constructor(options: TestOptions) {
    this.#options = options;
  }

  readonly add = (stream: StreamName, chunk: Buffer): void => {
    this.log.add(chunk);
    if (stream === 'stdout') {
      this.#stdout?.push(chunk);
      if ((this.#stdoutBytes += chunk.length) > LARGEST_COMPARED) this.#stdout = undefined;
      if (!this.#options.pass && !this.#options.fail) return;
    }
    const state = this.#lines[stream];
    const lines = (state.rest + state.decoder.write(chunk)).split('\n');
    state.rest = lines.pop()!;
    for (const line of lines) this.#check(stream, line);
    if (state.rest.length <= 2 * LONGEST_LINE) return;
    // An endless line is checked in overlapping pieces.
    this.#check(stream, state.rest);
    state.rest = state.rest.slice(-LONGEST_LINE);
  };

  /** Returns standard output, unless it was too long to keep. */
  finish(): Buffer | undefined {
    for (const stream of ['stdout', 'stderr'] as const)
      if (this.#lines[stream].rest) this.#check(stream, this.#lines[stream].rest);
    return this.#stdout && Buffer.concat(this.#stdout);
  }

  #check(stream: StreamName, line: string): void {
    this.sawPass ||= this.#options.pass?.test(line) ?? false;
    if (this.failLine === undefined && this.#options.fail?.test(line)) this.failLine = line.trim().slice(0, 200);
    if (stream === 'stderr' && isSanitizerReport(line)) this.reportLine ??= line;
    if (stream === 'stderr' && /^(ERROR STOP|STOP (?!0?\s*$))/.test(line)) this.stopLine ??= line.trim().slice(0, 200);
  }
}
