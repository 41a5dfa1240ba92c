import type { EVENTS } from '../project/config/config.ts';
import { orderedMembers } from '../project/config/members.ts';
import { type Context, note } from '../support/context.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { quoteWords } from '../support/shell-words.ts';
import { runTool } from '../toolchain/process.ts';
import type { Workspace } from './workspace.ts';

/** Runs the commands of one build event in the project's folder. Dependencies have none: their manifests cannot say any. */
export async function runEvents(
  event: (typeof EVENTS)[number],
  { root, config, configFile, check }: Workspace,
  context: Context,
): Promise<void> {
  // They have run for the first build, and one that copies or publishes outputs must not run again.
  if (check && event !== 'pre-link') return;
  const members = orderedMembers(config, configFile).map((table) => ({
    table,
    key: ['project', config.project!.indexOf(table)],
  }));
  const top = { table: config, key: [] };
  for (const { table, key } of event === 'post-build' ? [...members, top] : [top, ...members]) {
    for (const argv of (table[event] ?? []).filter((words) => words.length > 0)) {
      if (argv[0] === 'cmd.exe')
        throw new UsageError(
          `This ${event} command is for the Windows shell: ${argv.at(-1)}\nRewrite it, as a [[step]] if it makes a source.`,
          configFile.placeOf([...key, event]),
        );
      const { ok, stdout, stderr, ending } = await runTool(argv, context, { cwd: root });
      const output = `${quoteWords(argv)}\n${stdout.toString()}${stderr}`.trimEnd();
      if (!ok) throw new BuildError(`A ${event} command ${ending}: ${output}`, configFile.placeOf([...key, event]));
      note(context, `Ran the ${event} command ${output}`);
    }
  }
}
