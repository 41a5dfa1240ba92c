import { hash } from 'node:crypto';

export function sha256(data: string | Uint8Array): string {
  return hash('sha256', data);
}

export function isSha256(value: unknown): value is string {
  return typeof value === 'string' && /^[0-9a-f]{64}$/.test(value);
}

/** Bytes together with their digest, so that what was hashed is what gets used. */
export interface Content {
  bytes: Buffer;
  digest: string;
}

export function contentOf(data: string | Buffer): Content {
  return { bytes: typeof data === 'string' ? Buffer.from(data) : data, digest: sha256(data) };
}
