import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Environment } from '../support/context.ts';
import { endDescendants, RUN_MARK } from './descendants.ts';
import { guardedMark } from './guardian.ts';

export interface Launch {
  argv: string[];
  cwd: string;
  env: Environment;
}

export interface Supervision {
  /** A file to read as standard input. Without one, a read meets the end of the input at once. */
  stdin?: string;
  /** With none, the program shares this process's standard streams. */
  onOutput?: (stream: 'stdout' | 'stderr', chunk: Buffer) => void;
  timeoutSeconds?: number;
  signal: AbortSignal;
}

export interface Ending {
  exitCode?: number;
  signal?: NodeJS.Signals;
  timedOut: boolean;
  seconds: number;
}

const GRACE_MS = 2000;
const DRAIN_MS = 2000;

/** Runs a user's program. However it ends, none of its processes is left, and none of its output is held in memory. */
export async function supervise(
  { argv, cwd, env }: Launch,
  { stdin, onOutput, timeoutSeconds, signal }: Supervision,
): Promise<Ending> {
  signal.throwIfAborted();
  const mark = guardedMark();
  const start = performance.now();
  const input = stdin === undefined ? 'ignore' : fs.openSync(stdin, 'r');
  const child = spawn(argv[0]!, argv.slice(1), {
    cwd,
    env: { ...env, [RUN_MARK]: mark },
    stdio: onOutput ? [input, 'pipe', 'pipe'] : 'inherit',
    // A program at the terminal must stay in the terminal's session, or Ctrl-Z and /dev/tty would not work.
    detached: onOutput !== undefined,
  });
  if (typeof input === 'number') fs.closeSync(input);
  await once(child, 'spawn');

  const failures: unknown[] = [];
  let ending: Promise<void> | undefined;
  const end = (): void => void (ending ??= endDescendants(child.pid!, mark, GRACE_MS));
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream]?.on('data', (chunk: Buffer) => {
      try {
        if (failures.length === 0) onOutput?.(stream, chunk);
      } catch (error) {
        failures.push(error);
        end();
      }
    });
  }
  let timedOut = false;
  const expire = (): void => {
    timedOut = true;
    end();
  };
  const timer = timeoutSeconds === undefined ? undefined : setTimeout(expire, timeoutSeconds * 1000);
  signal.addEventListener('abort', end);
  if (signal.aborted) end();

  const closed = once(child, 'close');
  const [exitCode, killer] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
  const seconds = Math.round(performance.now() - start) / 1000;
  clearTimeout(timer);
  signal.removeEventListener('abort', end);
  end();
  await ending;
  // A process that escaped all tracking may still hold the pipes open.
  await Promise.race([closed, sleep(DRAIN_MS, undefined, { ref: false })]);
  child.stdout?.destroy();
  child.stderr?.destroy();
  if (failures.length > 0) throw failures[0];
  return { exitCode: exitCode ?? undefined, signal: killer ?? undefined, timedOut, seconds };
}
