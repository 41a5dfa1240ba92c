import path from 'node:path';
import { unique } from '../support/collections.ts';
import type { Context } from '../support/context.ts';
import type { Files } from '../support/file-system.ts';
import { Launchers } from '../toolchain/launchers.ts';
import { describeEnding, runTool, type ToolResult } from '../toolchain/process.ts';
import { SandboxPool } from './sandbox-pool.ts';
import { type Command, PRIVATE_FOLDER, WORKING_FOLDER } from './step.ts';

export type CommandResult =
  | { ok: true; outputs: Record<string, Buffer>; log: string; reads: string[] }
  | { ok: false; log: string; ending: string };

export interface SandboxInput {
  path: string;
  /** It checks the contents, under the name that `link` gave them if that is passed. */
  read(linkedAs?: string): Buffer;
  /** Returns whether the file now has this name too. */
  link?(name: string): boolean;
}

/** A link has many objects. Giving each a second name is quicker than copying it. */
const FEWEST_LINKED = 32;
const LONGEST_COMMAND_LINE = 30_000;
const NEARLY_FULL_BYTES = 100_000;

/** Starting a launcher pays only if more commands follow. */
const STARTED_DIRECTLY = 4;
const ENVIRONMENT = { PWD: WORKING_FOLDER, TMPDIR: PRIVATE_FOLDER };

/**
 * Runs each command in a folder that holds only its inputs. It therefore cannot see a stale file in the project, or an
 * edit made since its key was computed, and an input that the plan forgot is an error and not a wrong cache hit.
 */
export class Sandboxes {
  readonly #pool: SandboxPool;
  readonly #launchers: Launchers;
  readonly #context: Context;
  #started = 0;

  constructor(folder: string, context: Context) {
    this.#pool = new SandboxPool(folder, context.files);
    this.#launchers = new Launchers(context);
    this.#context = context;
  }

  /** `track` is told the command's folder as it starts, and nothing once it has ended. */
  async run(command: Command, inputs: SandboxInput[], track: (folder?: string) => unknown): Promise<CommandResult> {
    const { files } = this.#context;
    const folders = unique([PRIVATE_FOLDER, ...command.folders, ...inputs.map((input) => path.dirname(input.path))]);
    // Paths that start with ../ must stay inside the sandbox too.
    const depth = folders.reduce(
      (most, file) => Math.max(most, file.split('/').filter((part) => part === '..').length),
      0,
    );
    const below = `${PRIVATE_FOLDER}/`.repeat(depth);
    const sandbox = this.#pool.take(folders.map((folder) => below + folder));
    const cwd = path.join(sandbox, below);
    let result: CommandResult | undefined;
    try {
      // A path may be listed twice, and writing to a linked file would write to the cache.
      const distinct = [...new Map(inputs.map((input) => [input.path, input])).values()];
      const linked = distinct.filter((input) => {
        if (distinct.length >= FEWEST_LINKED && input.link?.(`${cwd}/${input.path}`)) return true;
        files.write(path.join(cwd, input.path), input.read());
        return false;
      });
      track(cwd);
      const running = this.#start(withResponseFile(command.argv, cwd, files), cwd);
      try {
        for (const input of linked) input.read(`${cwd}/${input.path}`);
      } finally {
        await running;
      }
      result = collect(command, await running, cwd, files);
      return result;
    } finally {
      track();
      // The passes of a driver that was killed may live on, and must not write into another step's folder.
      if (result?.ok) this.#pool.giveBack(sandbox);
      else files.remove(sandbox);
    }
  }

  close(): void {
    this.#launchers.close();
  }

  async #start(argv: string[], cwd: string): Promise<ToolResult> {
    const captureIn = path.join(cwd, PRIVATE_FOLDER);
    if (this.#started++ < STARTED_DIRECTLY || !path.isAbsolute(argv[0]!))
      return runTool(argv, this.#context, { cwd, env: ENVIRONMENT, captureIn });
    const captures: [string, string] = [`${captureIn}/stdout`, `${captureIn}/stderr`];
    const ending = await this.#launchers.run(argv, cwd, ENVIRONMENT, captures);
    const [stdout, stderr] = captures.map((file) => this.#context.files.readIfPresent(file) ?? Buffer.alloc(0));
    return { ok: !ending, stdout: stdout!, stderr: stderr!.toString(), ending: ending ?? describeEnding(0, undefined) };
  }
}

function collect(command: Command, result: ToolResult, cwd: string, files: Files): CommandResult {
  const printsData = command.standardOutput !== undefined || (command.reads && !command.reads.path);
  const log = (printsData ? '' : result.stdout.toString()) + result.stderr;
  if (!result.ok) return { ok: false, log: withDiskNote(log, cwd, files), ending: result.ending };

  const outputs: Record<string, Buffer> = command.standardOutput ? { [command.standardOutput]: result.stdout } : {};
  for (const { name, path: file, optional } of command.outputs) {
    const bytes = files.readIfPresent(path.join(cwd, file));
    if (bytes) outputs[name] = bytes;
    else if (!optional) return { ok: false, log, ending: `wrote no ${name}` };
  }
  const list = command.reads?.path ? files.read(path.join(cwd, command.reads.path)) : result.stdout;
  const reads = command.reads ? parseReads(list.toString(), command.reads.format) : [];
  return {
    ok: true,
    outputs,
    log,
    reads: unique(reads).filter((file) => path.isAbsolute(file) && !file.startsWith(WORKING_FOLDER)),
  };
}

/** On a full disk, a tool's complaint may be lost or cut short, or may blame something else. */
function withDiskNote(log: string, cwd: string, files: Files): string {
  const note = 'error: The disk is full. Free some space and run again.';
  return files.freeBytes(cwd) < NEARLY_FULL_BYTES ? `${log.trimEnd()}\n${note}\n`.trimStart() : log;
}

function withResponseFile(argv: string[], cwd: string, files: Files): string[] {
  if (argv.reduce((length, word) => length + word.length + 1, 0) <= LONGEST_COMMAND_LINE) return argv;
  const file = `${PRIVATE_FOLDER}/arguments`;
  files.write(
    path.join(cwd, file),
    argv
      .slice(1)
      .map((word) => `"${word.replace(/["\\]/g, '\\$&')}"\n`)
      .join(''),
  );
  return [argv[0]!, `@${file}`];
}

function parseReads(text: string, format: NonNullable<Command['reads']>['format']): string[] {
  switch (format) {
    case 'make':
      return (text.match(/(?:\\[ #]|[^\s\\])+/g) ?? []).map((word) =>
        word.replace(/\\([ #])/g, '$1').replaceAll('$$', '$'),
      );
    case 'line-markers':
      return [...text.matchAll(/^# \d+ "((?:[^"\\]|\\.)*)"/gm)].map(([, file]) => file!.replace(/\\(.)/g, '$1'));
    case 'lines':
      // Linkers write an archive's member as archive(member), and older ones a library as -lname (path).
      return text.split('\n').map((line) => /^-l\S+ \((.*)\)$/.exec(line)?.[1] ?? line.replace(/(?<=\.a)\(.*\)$/, ''));
  }
}
