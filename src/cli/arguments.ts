import path from 'node:path';
import { parseArgs } from 'node:util';
import type { PipelineRequest } from '../pipeline/pipeline.ts';
import { type GivenSettings, parseNamed, parseSettings } from '../pipeline/settings.ts';
import { COMMAND_STAGES } from '../pipeline/stages.ts';
import { UsageError } from '../support/errors.ts';
import { flag, text } from '../support/fields.ts';
import { type CommandName, settingsOf } from './command-table.ts';
import { type Parsed, parseWithYargs } from './full-parser.ts';

export interface Invocation {
  command: CommandName;
  /** The absolute path of the project's folder or file. */
  location: string;
  settings: GivenSettings;
  /** The command's one positional argument, where that is not the project. */
  operand?: string;
  /** What follows `--`. */
  rest: string[];
  resultFile?: string;
  update: boolean;
  prefix?: string;
  /** The project as it was typed. */
  projectArgument?: string;
  analyze?: PipelineRequest['analyze'];
}

/** Loading yargs takes longer than a small build, so a plain command line of the pipeline's is read without it. */
function parsePlainly([command = '', ...args]: string[]): Parsed | undefined {
  if (!Object.hasOwn(COMMAND_STAGES, command) || command === 'install') return undefined;
  const settings = settingsOf(command as CommandName).filter(([, { field }]) => field !== flag);
  const options = Object.fromEntries(settings.map(([name]) => [name, { type: 'string', multiple: true } as const]));
  try {
    const { values, positionals } = parseArgs({
      args,
      options: { ...options, json: { type: 'boolean' } },
      allowPositionals: true,
    });
    const isPlain = positionals.length <= 1 && !args.some((word) => /^(--|-|help|true|false)$|["']|=$/.test(word));
    const unwrapped = Object.entries(values).map(([name, value]) => [
      name,
      Array.isArray(value) && value.length === 1 ? (value[0] as unknown) : value,
    ]);
    return isPlain
      ? { ...(Object.fromEntries(unwrapped) as object), project: positionals[0], _: [command] }
      : undefined;
  } catch {
    // yargs knows the other spellings, and words the mistakes.
    return undefined;
  }
}

/** Returns undefined if yargs has answered, as it does for --help. */
export async function parseArguments(args: string[]): Promise<Invocation | undefined> {
  const parsed = parsePlainly(args) ?? (await parseWithYargs(args));
  if (parsed.help || parsed.version || (args.at(-1) === 'help' && !args.includes('--'))) return undefined;
  const command = parsed._[0] as CommandName;
  const rest = (parsed['--'] as string[] | undefined) ?? [];
  if (rest.length > 0 && command !== 'run' && command !== 'exec')
    throw new UsageError('Only "run" and "exec" take arguments after --.');
  // Of a repeated option the last one counts, except that flags, binaries, filters and overrides add up.
  const valueOf = (name: string): unknown => {
    const value = parsed[name];
    return Array.isArray(value)
      ? name === 'flags'
        ? value.join(' ')
        : ['binary', 'filter', 'override'].includes(name)
          ? value
          : value.at(-1)
      : value;
  };
  const textOf = (name: string): string | undefined =>
    parsed[name] === undefined ? undefined : parseNamed(text, valueOf(name), `--${name}`);
  return {
    command,
    location: path.resolve((valueOf('project') as string | undefined) ?? '.'),
    settings: parseSettings(valueOf, (name) => `--${name}`),
    operand: (parsed.program ?? parsed.file ?? parsed.action) as string | undefined,
    rest,
    update: parsed.update === true,
    prefix: parsed.prefix === undefined ? undefined : path.resolve(parseNamed(text, valueOf('prefix'), '--prefix')),
    projectArgument: valueOf('project') as string | undefined,
    resultFile: valueOf('result-file') as string | undefined,
    analyze:
      command === 'analyze'
        ? {
            program: textOf('program'),
            simplify: valueOf('simplify') === true,
            from: textOf('from'),
            trace: textOf('trace'),
          }
        : undefined,
  };
}
