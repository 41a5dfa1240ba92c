import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { listFiles } from '../support/files.ts';

const BLOCK = 512;

/**
 * Writes `folder` as a .tar.gz with that one top folder. Owners, times, order and permissions
 * are fixed, so the same files give the same bytes whoever packs them and whenever.
 */
export async function writeArchive(folder: string, file: string, time: Date, signal: AbortSignal): Promise<void> {
  await pipeline(tarBlocks(folder, time), createGzip(), fs.createWriteStream(file), { signal });
}

export async function digestOfFile(file: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(fs.createReadStream(file), hash);
  return hash.digest('hex');
}

async function* tarBlocks(folder: string, mtime: Date): AsyncGenerator<Buffer> {
  const names = new Set(
    listFiles(folder).flatMap((file) => file.split('/').map((_, depth, parts) => parts.slice(0, depth + 1).join('/'))),
  );
  const { Header, Pax } = await import('tar');
  for (const name of ['', ...names]) {
    const file = path.join(folder, name);
    const stats = fs.lstatSync(file);
    const fields = {
      path: path.join(path.basename(folder), name, stats.isDirectory() ? '/' : ''),
      linkpath: stats.isSymbolicLink() ? fs.readlinkSync(file) : undefined,
      size: stats.isFile() ? stats.size : 0,
    };
    const type = stats.isDirectory() ? 'Directory' : stats.isSymbolicLink() ? 'SymbolicLink' : 'File';
    const header = new Header({ ...fields, type, mtime, mode: stats.mode & 0o100 ? 0o755 : 0o644, uid: 0, gid: 0 });
    const block = Buffer.alloc(BLOCK);
    // Long and non-ASCII names need an extended header first.
    if (header.encode(block)) yield new Pax({ ...fields, mtime }).encode();
    yield block;
    if (fields.size === 0) continue;
    yield* fs.createReadStream(file) as AsyncIterable<Buffer>;
    yield Buffer.alloc(-fields.size & (BLOCK - 1));
  }
  yield Buffer.alloc(2 * BLOCK);
}
