import { describeRequest, type Observations, observationsFile } from '../pipeline/repeat/observations.ts';
import { BuildObserver } from '../pipeline/repeat/observer.ts';
import type { Result } from '../pipeline/result.ts';
import { projectFolder } from '../pipeline/workspace.ts';
import type { Context, Event } from '../support/context.ts';
import { attempt } from '../support/errors.ts';
import { installedFiles } from '../support/installation.ts';

/** Runs a build, and leaves what lets `answerIfUnchanged` repeat its answer. */
export async function remembering(
  args: string[],
  location: string,
  context: Context,
  build: (context: Context) => Promise<{ result: Result; marker?: string }>,
): Promise<Result> {
  const observer = new BuildObserver();
  const events: Event[] = [];
  const emit = (event: Event): void => {
    if (event.type === 'note' || event.type === 'diagnostics') events.push(event);
    context.emit(event);
  };
  // Another release has another bundle.
  installedFiles.exists(`${import.meta.dirname}/command.js`);
  const { result, marker } = await build({ ...context, files: observer.files, emit, observer });
  const seen = observer.findings();
  if (!seen || !marker || !result.ok) return result;

  const { hits, misses, secondsSaved, secondsSpent } = result.cache;
  const cache = {
    hits: hits + misses,
    misses: 0,
    secondsSaved: Math.round((secondsSaved + secondsSpent) * 10) / 10,
    secondsSpent: 0,
  };
  const request = describeRequest(args, process.cwd(), context.env);
  const record: Observations = {
    format: 1,
    request,
    ...seen,
    marker,
    events,
    result: { ...result, compiled: [], cache },
  };
  // Without it, the next build only takes longer.
  attempt(
    () =>
      context.files.writeAtomically(
        observationsFile(projectFolder(location, context.files), args),
        JSON.stringify(record),
      ),
    undefined,
  );
  return result;
}
