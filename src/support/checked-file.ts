import { sha256 } from './digest.ts';
import { attempt } from './errors.ts';
import type { Files } from './file-system.ts';

const DIGEST_LENGTH = 64;

/** For files that only save time, and whose contents are trusted: a damaged one counts as absent. */
export function readChecked(file: string, files: Files): Buffer | undefined {
  const bytes = attempt(() => files.read(file), undefined);
  const data = bytes?.subarray(DIGEST_LENGTH);
  return data && bytes!.toString('latin1', 0, DIGEST_LENGTH) === sha256(data) ? data : undefined;
}

/** It is the store that warns about a cache that cannot be written. */
export function writeChecked(file: string, data: Buffer, files: Files): void {
  attempt(() => files.writeAtomically(file, Buffer.concat([Buffer.from(sha256(data)), data])), undefined);
}
