import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { readIfPresent, remove } from '../support/files.ts';

/** One start of a stand-in. What it runs has the build's own folder, environment and standard input. */
export interface Caller {
  /** The compiler that it was called as. */
  name: string;
  args: string[];
  cwd: string;
  /** A path that no other caller gets. The file is removed when the call ends. */
  scratch(name: string): string;
  run(argv: string[], options?: { takesOutput?: boolean; variable?: string }): Promise<Ran>;
}

export interface Ran {
  status: number;
  /** Empty unless it was taken. */
  stdout: Buffer;
  stderr: string;
}

/** How a call ends: the stand-in turns into another program, or exits. */
export type Answer = { become: string[] } | { status: number; stderr: string };

export interface Server {
  socket: string;
  close: () => Promise<void>;
}

/** The kernel's limit for a socket's path is 107 bytes. */
const LONGEST_FOLDER = 70;

/**
 * Answers runtime/stand_in.c. The socket is in a folder that only this user can enter, since a caller can have files
 * written. `ownFolder` holds the stand-ins, and is taken off the path of all that they run.
 */
export async function listen(ownFolder: string, answer: (caller: Caller) => Promise<Answer>): Promise<Server> {
  const parent = Buffer.byteLength(os.tmpdir()) > LONGEST_FOLDER ? '/tmp' : os.tmpdir();
  const folder = fs.mkdtempSync(path.join(path.resolve(parent), 'fortran-build-'));
  const calls = new Map<net.Socket, Promise<void>>();
  let count = 0;
  const server = net.createServer((socket) => {
    const call = serve(socket, path.join(folder, String(count++)), ownFolder, answer)
      // A stand-in that was killed needs no answer, and any other sees its socket close, and fails.
      .catch(() => void socket.destroy())
      .finally(() => calls.delete(socket));
    calls.set(socket, call);
  });
  const socket = path.join(folder, 'socket');
  await once(server.listen(socket), 'listening');
  const close = async (): Promise<void> => {
    server.close();
    for (const each of calls.keys()) each.destroy();
    await Promise.all(calls.values());
    remove(folder);
  };
  return { socket, close };
}

async function serve(
  socket: net.Socket,
  prefix: string,
  ownFolder: string,
  answer: (caller: Caller) => Promise<Answer>,
): Promise<void> {
  const messages = readMessages(socket.on('error', () => undefined));
  const receive = async (): Promise<string[]> => {
    const next = await messages.next();
    if (next.done) throw new Error('The stand-in has gone.');
    return next.value;
  };
  const [name = '', cwd = '', fullPath = '', ...args] = await receive();
  const searchPath = fullPath
    .split(':')
    .filter((folder) => folder !== ownFolder)
    .join(':');
  const used = new Set<string>();
  const scratch = (suffix: string): string => (used.add(`${prefix}-${suffix}`), `${prefix}-${suffix}`);
  const run: Caller['run'] = async (argv, { takesOutput, variable = '' } = {}) => {
    const [out, log] = [takesOutput ? scratch('stdout') : '', scratch('stderr')];
    socket.write(encode(['run', searchPath, variable, out, log, ...argv]));
    const status = Number((await receive())[0]);
    return {
      status,
      stdout: (out && readIfPresent(out)) || Buffer.alloc(0),
      stderr: readIfPresent(log)?.toString() ?? '',
    };
  };
  try {
    const last = await answer({ name, args, cwd, scratch, run });
    socket.end(
      encode(
        'become' in last
          ? ['become', searchPath, ...last.become]
          : ['exit', String(last.status), last.stderr.replaceAll('\0', '')],
      ),
    );
  } finally {
    for (const file of used) fs.rmSync(file, { force: true });
  }
}

function encode(words: string[]): Buffer {
  const message = Buffer.from(`....${words.join('\0')}\0`);
  message.writeUInt32LE(message.length - 4);
  return message;
}

async function* readMessages(socket: net.Socket): AsyncGenerator<string[], void> {
  let pending = Buffer.alloc(0);
  for await (const chunk of socket as AsyncIterable<Buffer>) {
    pending = Buffer.concat([pending, chunk]);
    // A stand-in waits for the answer to each message, so there is never more than one.
    if (pending.length < 4 || pending.length < 4 + pending.readUInt32LE()) continue;
    yield pending.toString('utf8', 4, pending.length - 1).split('\0');
    pending = Buffer.alloc(0);
  }
}
