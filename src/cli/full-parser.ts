import type { Argv } from 'yargs';
import { COMMAND_STAGES } from '../pipeline/stages.ts';
import { UsageError } from '../support/errors.ts';
import { flag } from '../support/fields.ts';
import { toolVersion } from '../support/installation.ts';
import { didYouMean } from '../support/wording.ts';
import { type CommandName, COMMANDS, settingsOf } from './command-table.ts';

export type Parsed = Record<string, unknown> & { _: unknown[] };

const ANALYZE_OPTIONS = {
  program: { type: 'string', nargs: 1, describe: 'Analyze only this program, test or library' },
  simplify: { type: 'boolean', describe: 'Draw one edge for each pair of routines, and no outside routines' },
  from: { type: 'string', nargs: 1, describe: 'Draw only what this routine leads to' },
  trace: { type: 'string', nargs: 1, describe: 'Mark where a variable goes: routine/name or module::name' },
} as const;

/** Reads any command line, prints the help, and words the mistakes. */
export async function parseWithYargs(args: string[]): Promise<Parsed> {
  const { default: yargs } = await import('yargs');
  const parser = yargs(args)
    .scriptName('fortran-build')
    .usage('Turns a Fortran project into a tested, portable, fast release.\n\nUsage: fortran-build <command> [options]')
    .locale('en')
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'nargs-eats-options': true,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'populate--': true,
    })
    .option('json', { type: 'boolean', describe: 'Print one JSON result on stdout, and all else on stderr' })
    .version(toolVersion())
    .alias('h', 'help')
    .strict()
    .demandCommand(1, 'Name a command. "fortran-build ci" builds, tests and packages.')
    .wrap(Math.min(120, process.stdout.columns || 100))
    .exitProcess(false)
    .fail((message) => {
      throw new UsageError(describeMistake(message, args));
    });
  for (const [name, [operand, summary]] of Object.entries(COMMANDS)) {
    parser.command(`${name} ${operand}`.trim(), summary, (builder) => addOptions(builder, name as CommandName));
  }

  return parser.parseSync();
}

function addOptions(builder: Argv, command: CommandName): void {
  if (command === 'install')
    builder.option('prefix', { type: 'string', nargs: 1, demandOption: true, describe: 'The folder to install in' });
  if (command === 'test') builder.option('update', { type: 'boolean', describe: "Rewrite the tests' expected output" });
  if (command === 'analyze') builder.options(ANALYZE_OPTIONS);
  if (command === 'exec')
    builder.option('result-file', { type: 'string', nargs: 1, describe: 'Write the JSON result to this file' });
  if (command in COMMAND_STAGES || command === 'analyze') {
    builder.option('result-file', { type: 'string', nargs: 1, describe: 'Also write the JSON result to this file' });
    builder.option('events', {
      type: 'boolean',
      conflicts: 'json',
      describe: 'Print progress as one JSON value a line on stdout, and nothing else',
    });
  }
  if (command === 'run' || command === 'explain') {
    builder.option('project', {
      type: 'string',
      nargs: 1,
      describe: "The project's folder or file",
      defaultDescription: '.',
    });
  }
  for (const [name, { field, help, defaultText, alias }] of settingsOf(command)) {
    const kind = field === flag ? ({ type: 'boolean' } as const) : ({ type: 'string', nargs: 1 } as const);
    builder.option(name, { ...kind, describe: help, defaultDescription: defaultText || undefined, alias });
  }
}

function describeMistake(message: string, args: string[]): string {
  const command = args.find((word) => Object.hasOwn(COMMANDS, word)) as CommandName | undefined;
  const unknown = /^Unknown (?:argument|command)s?: ([^,]+)/.exec(message)?.[1];
  const help = ` See "fortran-build ${command ? `${command} ` : ''}--help".`;
  if (unknown === undefined) return `${message.replace(/\.?$/, '.')}${help}`;
  const word = args.find((each) => !each.startsWith('-'));
  if (!command && word) return `Unknown command "${word}".${didYouMean(word, Object.keys(COMMANDS))}${help}`;

  const options = [
    'json',
    'update',
    'events',
    'result-file',
    ...(command === 'analyze' ? Object.keys(ANALYZE_OPTIONS) : []),
    ...(command ? settingsOf(command).map(([name]) => name) : []),
  ];
  const written = args.find((each) => each === unknown || (each.startsWith('-') && each.includes(unknown))) ?? unknown;
  if (!written.startsWith('-')) return `Unexpected argument "${written}".${help}`;
  const name = written.split('=')[0]!;
  return `Unknown option ${name}.${didYouMean(
    name,
    options.map((option) => `--${option}`),
  )}${help}`;
}
