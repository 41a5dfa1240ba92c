import { runPipeline } from '../../pipeline/pipeline.ts';
import { withoutCacheToken } from '../../pipeline/secrets.ts';
import { UsageError } from '../../support/errors.ts';
import { remove } from '../../support/files.ts';
import { prepareLaunch } from '../../testing/launch.ts';
import { supervise } from '../../testing/supervise.ts';
import type { Invocation } from '../arguments.ts';
import { type Session, statusForSignal } from '../session.ts';

/** The program gets the terminal and the working folder, and its exit status becomes ours. */
export async function runCommand({ location, settings, operand, rest }: Invocation, session: Session): Promise<number> {
  if (session.json)
    throw new UsageError('"run" leaves stdout to the program, so it cannot print JSON. Use "build --json".');
  const { context } = session;
  const run = { program: operand, args: rest, cwd: process.cwd() };
  const { result, launch } = await runPipeline({ command: 'build', location, settings, run }, context);
  session.progress.finish();
  if (!launch) return result.exitCode;

  try {
    const ending = await supervise(prepareLaunch(launch, withoutCacheToken(context.env)), { signal: context.signal });
    return ending.signal ? statusForSignal(ending.signal) : ending.exitCode!;
  } finally {
    remove(launch.script);
  }
}
