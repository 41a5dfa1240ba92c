import { SETTING_LIST } from '../pipeline/settings.ts';
import { COMMAND_STAGES, type PipelineCommand, type Stage } from '../pipeline/stages.ts';

export const COMMANDS = {
  ci: ['[project]', 'Build, test and package'],
  build: ['[project]', 'Build the programs, libraries and tests'],
  test: ['[project]', 'Build, and run the tests'],
  package: ['[project]', 'Build, and write an archive that runs without a compiler'],
  install: ['[project]', 'Build, and put what a package holds under --prefix'],
  run: ['[program]', 'Build, and run a program. Its arguments follow --'],
  exec: [
    '[project]',
    'Run the command after -- with the PGI drivers on the path. With --tp, all that it compiles is cached and unified',
  ],
  analyze: ['[project]', 'Build, and write the call graph and loop reports as HTML, JSON and Graphviz'],
  explain: ['<file>', 'Say why a file was last compiled'],
  init: ['[project]', 'Write a starting fortran-build.toml, or convert another project file'],
  clean: ['[project]', 'Remove fortran-out'],
  cache: ['[action]', 'Show the cache (info), shrink it (prune), empty it (clear) or run a compiler through it (exec)'],
  targets: ['', 'List the CPU targets'],
  doctor: ['[project]', "Check the tools, or list a project's legacy extensions"],
} as const;

export type CommandName = keyof typeof COMMANDS;

/** Commands outside the pipeline take only the settings that they obey. */
export function settingsOf(command: CommandName): typeof SETTING_LIST {
  const stages: Stage[] = ['run', 'analyze'].includes(command)
    ? ['build']
    : (COMMAND_STAGES[command as PipelineCommand] ?? []);
  const named: string[] =
    {
      explain: ['profile'],
      cache: ['cache-size'],
      doctor: ['compiler', 'dialect', 'profile'],
      exec: ['compiler', 'tp', 'floating-point', 'every-target'],
    }[command as string] ?? [];
  return SETTING_LIST.filter(
    ([name, { stage, alsoForRun }]) =>
      stages.includes(stage) || named.includes(name) || (alsoForRun && command === 'run'),
  );
}
