import { runPipeline } from '../../pipeline/pipeline.ts';
import type { PipelineCommand } from '../../pipeline/stages.ts';
import { formatSummary } from '../../report/summary.ts';
import { writeAtomically } from '../../support/files.ts';
import type { Invocation } from '../arguments.ts';
import type { Session } from '../session.ts';

export async function pipelineCommand(
  { command, resultFile, ...request }: Invocation,
  session: Session,
): Promise<number> {
  const { result } = await runPipeline({ ...request, command: command as PipelineCommand }, session.context);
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
