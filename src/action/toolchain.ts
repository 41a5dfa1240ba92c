import type { Event } from '../support/context.ts';
import type { Result } from '../pipeline/result.ts';
import { Progress } from '../report/progress.ts';
import { readIfPresent, remove } from '../support/files.ts';
import { type Job, runLogged } from './step.ts';

export interface Folders {
  cache: string;
  /** Holds only the result file. */
  results: string;
}

export const RESULT_FILE = 'result.json';

export interface Run {
  exitCode?: number;
  result?: Result;
}

/** A place where the pipeline can run. */
export interface Toolchain {
  /** Names the compilers, for the cache key. */
  description: string;
  isHost: boolean;
  /** `args` are those of fortran-build, without the result file. */
  run(args: string[], folders: Folders): Promise<Run>;
}

const TITLES = { build: 'Build', test: 'Test', package: 'Package' };

/** Runs fortran-build, which `start` starts, showing its events with a log group for each phase. */
export async function runCli(
  start: string[],
  [command = '', ...args]: string[],
  { cwd, resultFile, seenAs }: { cwd: string; resultFile: string; seenAs: string },
  job: Job,
): Promise<Run> {
  // What a user's own command prints is never an event.
  const hasEvents = command !== 'exec';
  const progress = new Progress({ write: (text) => job.log.text(text), liveColumns: () => undefined, color: false });
  remove(resultFile);
  const onLine = (line: string): void => {
    const event = hasEvents ? parseJson<Event>(line) : undefined;
    if (!event?.type) return job.log.text(line);
    if (event.type === 'phase') job.log.group(TITLES[event.phase]);
    progress.handle(event);
  };
  const exitCode = await runLogged(
    [...start, command, `--result-file=${seenAs}`, ...(hasEvents ? ['--events'] : []), ...args],
    job,
    { cwd, onLine },
  );
  job.log.group();
  const result = parseJson<Result>(readIfPresent(resultFile)?.toString() ?? '');
  return { exitCode, result: result?.schema === 1 ? result : undefined };
}

function parseJson<T>(text: string): T | undefined {
  try {
    return JSON.parse(text) as T;
  } catch {
    return undefined;
  }
}
