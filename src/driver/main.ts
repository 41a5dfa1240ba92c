import os from 'node:os';
import { describeFailure } from '../pipeline/failure.ts';
import { report } from '../support/context.ts';
import { drive } from './drive.ts';
import { readOrders } from './orders.ts';
import { DriverSession } from './session.ts';

/** The entry point of each driver, and as "cache exec" of the launcher for native compilers. */
export async function main(name: string, args: string[]): Promise<void> {
  const controller = new AbortController();
  let interruption = 0;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(signal, () => {
      interruption = 128 + os.constants.signals[signal];
      controller.abort();
    });
  }
  const session = new DriverSession(name, controller.signal);
  try {
    if (name === 'cache exec') process.exitCode = await (await import('./cache-exec.ts')).cacheExec(args, session);
    else {
      session.obey(readOrders(process.env));
      await drive(args, session);
    }
  } catch (error) {
    const { exitCode, diagnostics } = describeFailure(error);
    if (!interruption) report(session.context, diagnostics);
    process.exitCode = interruption || exitCode;
  } finally {
    session.close();
  }
}
