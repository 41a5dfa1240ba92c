import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Context, Environment } from '../support/context.ts';
import { errorCode, errorMessage, UsageError } from '../support/errors.ts';
import { missingTool } from './tools.ts';

export interface ToolResult {
  ok: boolean;
  stdout: Buffer;
  stderr: string;
  /** How it ended, such as "exited with status 1". */
  ending: string;
}

export interface ToolOptions {
  cwd?: string;
  env?: Environment;
  /** A folder for files that take the tool's output. They cost less than pipes. */
  captureIn?: string;
  /** Whether the tool only answers, and changes nothing. */
  isQuestion?: boolean;
}

/**
 * Runs a build tool to its end. No shell is involved, so arguments stay as they are. It uses `spawn`, because loading execa
 * alone would take the drivers past their share of a compile.
 */
export async function runTool(
  argv: readonly string[],
  context: Context,
  options: ToolOptions = {},
): Promise<ToolResult> {
  context.signal.throwIfAborted();
  const [file = '', ...args] = argv;
  const captures = options.captureIn ? ['stdout', 'stderr'].map((name) => path.join(options.captureIn!, name)) : [];
  const [out, log] = captures.map((capture) => context.files.openToAppend(capture));
  const child = spawn(file, args, {
    cwd: options.cwd,
    // Diagnostics are parsed, so they must not be translated.
    env: { ...context.env, LC_ALL: 'C', ...options.env },
    stdio: ['ignore', out?.descriptor ?? 'pipe', log?.descriptor ?? 'pipe'],
    // In a group of its own, a compiler driver can be ended together with the passes that it started.
    detached: true,
  });
  for (const capture of [out, log]) capture?.close();
  const [stdout, stderr]: [Buffer[], Buffer[]] = [[], []];
  child.stdout?.on('data', (chunk: Buffer) => stdout.push(chunk));
  child.stderr?.on('data', (chunk: Buffer) => stderr.push(chunk));
  const end = (): void => signalProcess(child.pid === undefined ? undefined : -child.pid, 'SIGKILL');
  context.signal.addEventListener('abort', end);
  const [exitCode, signal] = (await once(child, 'close')
    .catch((error: unknown) => {
      throw errorCode(error) === 'ENOENT'
        ? missingTool(path.basename(file))
        : new UsageError(`${file} could not be started: ${errorMessage(error)}`);
    })
    .finally(() => context.signal.removeEventListener('abort', end))) as [number | null, string | null];
  context.signal.throwIfAborted();
  const result = {
    ok: exitCode === 0,
    stdout: captures[0] ? context.files.read(captures[0]) : Buffer.concat(stdout),
    stderr: (captures[1] ? context.files.read(captures[1]) : Buffer.concat(stderr)).toString(),
    ending: describeEnding(exitCode ?? undefined, signal ?? undefined),
  };
  if (options.isQuestion) context.observer?.asked(argv, options, result);
  // A step of the engine depends only on what is in its key.
  else if (!options.captureIn) context.observer?.giveUp();
  return result;
}

export function describeEnding(exitCode: number | undefined, signal: string | undefined): string {
  return signal ? `was killed by ${signal}` : `exited with status ${exitCode}`;
}

/** A negative `pid` names a process group. It is no error if the process has gone. */
export function signalProcess(pid: number | undefined, signal: NodeJS.Signals): void {
  try {
    if (pid !== undefined) process.kill(pid, signal);
  } catch (error) {
    if (!['ESRCH', 'EPERM'].includes(errorCode(error) ?? '')) throw error;
  }
}

/** The absolute path that a shell would run for `name`. */
export function findExecutable(name: string, { env, files }: Pick<Context, 'env' | 'files'>): string | undefined {
  const folders = name.includes('/') ? [''] : (env.PATH ?? '/usr/bin:/bin').split(':');
  return folders.map((folder) => path.resolve(folder, name)).find(files.isExecutable);
}

export function requireExecutable(name: string, context: Pick<Context, 'env' | 'files'>): string {
  const file = findExecutable(name, context);
  if (!file) throw missingTool(name);
  return file;
}
