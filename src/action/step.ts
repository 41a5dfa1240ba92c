import { setMaxListeners } from 'node:events';
import { execa } from 'execa';
import { describeFailure } from '../pipeline/failure.ts';
import { withoutRunnerSecrets } from '../pipeline/secrets.ts';
import type { Environment } from '../support/context.ts';
import { Log } from './log.ts';

/** What the parts of the Action share. */
export interface Job {
  log: Log;
  /** Aborted when the run is cancelled. */
  signal: AbortSignal;
  /** The environment for child processes. */
  env: Environment;
}

/** Runs the main or the post step. `work` returns whether the step succeeded. */
export async function runStep(work: (job: Job) => Promise<boolean>): Promise<void> {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => controller.abort());
  const log = new Log();
  try {
    process.exitCode = (await work({ log, signal: controller.signal, env: withoutRunnerSecrets(process.env) })) ? 0 : 1;
  } catch (error) {
    log.group();
    const messages = controller.signal.aborted
      ? ['The step was cancelled.']
      : describeFailure(error).diagnostics.map(({ message }) => message);
    for (const message of messages) log.annotate('error', message);
    process.exitCode = 1;
  }
  log.group();
}

export interface CommandOptions {
  cwd?: string;
  /** Takes each line of output, in place of the log. */
  onLine?: (line: string) => void;
  timeoutSeconds?: number;
}

/** Runs a command, and returns its exit status, or undefined if it did not start or did not end by itself. */
export async function runLogged(
  argv: string[],
  job: Job,
  { cwd, onLine, timeoutSeconds }: CommandOptions = {},
): Promise<number | undefined> {
  job.signal.throwIfAborted();
  const child = execa(argv[0]!, argv.slice(1), {
    cwd,
    env: job.env,
    extendEnv: false,
    stdin: 'ignore',
    buffer: false,
    reject: false,
    cancelSignal: job.signal,
    timeout: timeoutSeconds && timeoutSeconds * 1000,
  });
  const relay = async (from: 'stdout' | 'stderr'): Promise<void> => {
    // A command that failed to start has no streams.
    if (child.pid !== undefined)
      for await (const line of child.iterable({ from })) (onLine ?? ((text) => job.log.text(text)))(line);
  };
  await Promise.all([relay('stdout'), relay('stderr')]);
  return (await child).exitCode;
}

/** The lines that a command prints, or undefined if it fails. */
export async function ask(argv: string[], job: Job, timeoutSeconds = 30): Promise<string[] | undefined> {
  const lines: string[] = [];
  return (await runLogged(argv, job, { onLine: (line) => lines.push(line), timeoutSeconds })) === 0 ? lines : undefined;
}
