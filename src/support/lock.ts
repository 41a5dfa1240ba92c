import net from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { type Context, noteOnce } from './context.ts';
import { errorCode } from './errors.ts';

/**
 * Runs `work` while no other fortran-build works on `folder`. The lock is an abstract socket, because the kernel
 * frees that when its holder dies, whereas a lock file would outlive a SIGKILL.
 */
export async function withFolderLock<T>(folder: string, context: Context, work: () => Promise<T>): Promise<T> {
  const address = `\0fortran-build/${context.files.identityOf(folder)}`;
  let lock = await tryListen(address);
  if (!lock) noteOnce(context, 'Another fortran-build is working in this folder. Waiting for it to finish.');
  while (!lock) {
    await setTimeout(100, undefined, { signal: context.signal });
    lock = await tryListen(address);
  }
  try {
    return await work();
  } finally {
    lock.close();
  }
}

function tryListen(address: string): Promise<net.Server | undefined> {
  return new Promise((resolve, reject) => {
    const server = net.createServer((socket) => socket.destroy());
    server.once('error', (error) => (errorCode(error) === 'EADDRINUSE' ? resolve(undefined) : reject(error)));
    server.listen(address, () => resolve(server));
  });
}
