import { writeWithFolders } from '../support/files.ts';
import { formatBytes } from '../support/wording.ts';

const KEPT_BYTES = 2e6;

/** Keeps the start and the end of a run's output, so that a flood fills neither memory nor the disk. */
export class RunLog {
  readonly #start: Buffer[] = [];
  readonly #end: Buffer[] = [];
  #startBytes = 0;
  #endBytes = 0;
  #droppedBytes = 0;

  add(chunk: Buffer): void {
    if (this.#startBytes < KEPT_BYTES) {
      this.#start.push(chunk);
      this.#startBytes += chunk.length;
      return;
    }
    this.#end.push(chunk);
    this.#endBytes += chunk.length;
    while (this.#endBytes - this.#end[0]!.length >= KEPT_BYTES) {
      const { length } = this.#end.shift()!;
      this.#endBytes -= length;
      this.#droppedBytes += length;
    }
  }

  contents(): Buffer {
    const gap = this.#droppedBytes > 0 ? `\n[${formatBytes(this.#droppedBytes)} of output left out]\n` : '';
    return Buffer.concat([...this.#start, Buffer.from(gap), ...this.#end]);
  }

  lastLines(count: number): string {
    const lines = this.contents().subarray(-8000).toString().trimEnd().split('\n');
    return lines.slice(-count).join('\n');
  }

  save(file: string): void {
    writeWithFolders(file, this.contents());
  }
}
