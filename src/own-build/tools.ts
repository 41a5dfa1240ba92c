import fs from 'node:fs';
import path from 'node:path';
import { canReplace } from '../stand-in/roles.ts';
import { unique } from '../support/collections.ts';
import type { Environment } from '../support/context.ts';
import { disk } from '../support/disk.ts';
import { quoteWords } from '../support/shell-words.ts';
import { RunLog } from '../testing/run-log.ts';
import { supervise } from '../testing/supervise.ts';
import { describeEnding, findExecutable } from '../toolchain/process.ts';
import { missingTool, TOOLS } from '../toolchain/tools.ts';
import { CannotRun, NeedsCompilers, type Site, type ToolRun } from './model.ts';

/** How make, the shells and CMake say that a command is missing. */
const NOT_FOUND =
  /^(?:g?make(?:\[\d+\])?: (\S+): (?:No such file or directory|Command not found)|\S*sh: (?:line )?\d*:? ?(\S+): (?:command )?not found)$|CMAKE_Fortran_COMPILER:\s+(\S+)\s+is not a full path/gm;
const LINES_SHOWN = 12;

export function requireTool(name: string, { env }: Pick<Site, 'env'>): string {
  const file = findExecutable(name, { env, files: disk });
  if (file) return file;
  const { message, packages } = missingTool(name);
  throw new CannotRun(message, packages);
}

/** Runs one of the build's tools, and adds what it prints to the build's log. */
export async function runBuildTool(
  argv: string[],
  site: Site,
  { cwd = site.home, env, label }: { cwd?: string; env?: Environment; label?: string } = {},
): Promise<ToolRun> {
  const { context } = site;
  const program = requireTool(argv[0]!, site);
  const log = new RunLog();
  if (label) context.emit({ type: 'work-planned', count: 1 });
  if (label) context.emit({ type: 'work-started', label });
  const { exitCode, signal } = await supervise(
    { argv: [program, ...argv.slice(1)], cwd, env: { ...site.env, PWD: cwd, ...env } },
    { onOutput: (_, chunk) => log.add(chunk), signal: context.signal },
  );
  context.signal.throwIfAborted();
  if (label) context.emit({ type: 'work-finished', label, quiet: false });
  const output = log.contents().toString();
  fs.appendFileSync(site.log, `$ ${quoteWords(argv)}\n${output}\n`);
  const shown = [path.basename(argv[0]!), ...argv.slice(1).filter((word) => !/^[-/]|=/.test(word))];
  return { ok: exitCode === 0, ending: `"${shown.join(' ')}" ${describeEnding(exitCode, signal)}`, output };
}

/** For a step without which the build cannot start. */
export function requireSuccess(run: ToolRun, site: Site): void {
  if (run.ok) return;
  askForCompilers(run.output, site);
  throw cannotRun(run, site);
}

/** Throws `NeedsCompilers` if the output shows that one was missed. */
export function askForCompilers(output: string, { env }: Site): void {
  const names = missingCommands(output).filter(
    (name) => canReplace(name) && !findExecutable(name, { env, files: disk }),
  );
  if (names.length > 0) throw new NeedsCompilers(names);
}

export function missingCommands(output: string): string[] {
  return unique([...output.matchAll(NOT_FOUND)].map(([, ...names]) => names.find(Boolean)!));
}

export function cannotRun({ ending, output }: ToolRun, { env }: Site): CannotRun {
  const missed = TOOLS.filter(
    ({ command, forOwnBuilds }) => forOwnBuilds?.test(output) && !findExecutable(command, { env, files: disk }),
  );
  return new CannotRun(
    `${ending}:\n${excerpt(output)}`,
    missed.flatMap(({ apt }) => apt.split(' ')),
  );
}

/** The lines that most likely say what went wrong. */
export function excerpt(output: string): string {
  const lines = output.split('\n').filter((line) => line.trim() && !/^g?make\S*: (Entering|Leaving) dir/.test(line));
  const first = lines.findIndex((line) =>
    /^CMake Error|\bERROR:|^configure: error|undefined reference|cannot find -l/.test(line),
  );
  return (first < 0 ? lines.slice(-LINES_SHOWN) : lines.slice(first, first + LINES_SHOWN))
    .map((line) => `  ${line.slice(0, 300)}`)
    .join('\n');
}
