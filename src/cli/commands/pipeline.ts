import { runPipeline } from '../../pipeline/pipeline.ts';
import type { PipelineCommand } from '../../pipeline/stages.ts';
import { formatSummary } from '../../report/summary.ts';
import type { Context } from '../../support/context.ts';
import { writeAtomically } from '../../support/files.ts';
import type { Invocation } from '../arguments.ts';
import { remembering } from '../remember-build.ts';
import type { Session } from '../session.ts';
import { tunedForBuilding } from '../tuning.ts';

export async function pipelineCommand(
  { command, resultFile, ...request }: Invocation,
  session: Session,
): Promise<number> {
  const run = (context: Context): ReturnType<typeof runPipeline> =>
    tunedForBuilding(() => runPipeline({ ...request, command: command as PipelineCommand }, context));
  const args = process.argv.slice(2);
  const isPlainBuild =
    args[0] === 'build' && !resultFile && !session.events && session.json === args.includes('--json');
  const result = isPlainBuild
    ? await remembering(args, request.location, session.context, run)
    : (await run(session.context)).result;
  result.exitCode = session.exitCode(result.exitCode);
  if (resultFile) writeAtomically(resultFile, `${JSON.stringify(result, undefined, 2)}\n`);
  if (session.events) return result.exitCode;
  // A mistake in the request needs no summary after its message.
  const summary = result.exitCode === 2 ? '' : formatSummary(result);
  session.progress.finish();
  if (session.json) process.stderr.write(summary);
  session.answer(result, summary);
  return result.exitCode;
}
