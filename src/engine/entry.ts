import { isSha256, sha256 } from '../support/digest.ts';
import type { Entry } from './step.ts';

/** A checksum line and then JSON. The checksum covers the key, so an entry filed under another key is refused. */
export function encodeEntry(key: string, entry: Entry): Buffer {
  const body = JSON.stringify(entry);
  return Buffer.from(`${sha256(key + body)}\n${body}`);
}

/** Returns undefined for a damaged entry. Digests become file names, so nothing else may pass for one. */
export function decodeEntry(key: string, bytes: Buffer): Entry | undefined {
  const body = bytes.toString('utf8', 65);
  if (bytes.toString('latin1', 0, 64) !== sha256(key + body)) return undefined;
  try {
    const entry = JSON.parse(body) as Entry;
    const isValid =
      typeof entry.log === 'string' &&
      typeof entry.seconds === 'number' &&
      Object.values(entry.reads).every(isSha256) &&
      Object.values(entry.outputs).every(({ digest, size }) => isSha256(digest) && Number.isSafeInteger(size));
    return isValid ? entry : undefined;
  } catch {
    return undefined;
  }
}
