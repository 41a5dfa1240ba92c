import v8 from 'node:v8';
import { runPipeline } from '../../pipeline/pipeline.ts';
import type { PipelineCommand } from '../../pipeline/stages.ts';
import { formatSummary } from '../../report/summary.ts';
import type { Context } from '../../support/context.ts';
import { writeAtomically } from '../../support/files.ts';
import type { Invocation } from '../arguments.ts';
import { remembering } from '../remember-build.ts';
import type { Session } from '../session.ts';

export async function pipelineCommand(
  { command, resultFile, ...request }: Invocation,
  session: Session,
): Promise<number> {
  const run = async (context: Context): ReturnType<typeof runPipeline> => {
    // Nearly all that a build allocates lives to its end, so collecting young objects often only takes time.
    v8.setFlagsFromString('--semi-space-growth-factor=16');
    const outcome = await runPipeline({ ...request, command: command as PipelineCommand }, context);
    // V8 refuses compiled code that was saved under other flags than it starts with.
    v8.setFlagsFromString('--semi-space-growth-factor=2');
    return outcome;
  };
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
