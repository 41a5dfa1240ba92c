import { usesOpenmp } from '../../fortran/directives.ts';
import { LOOSE_FLAG } from '../../plan/floating-point.ts';
import type { Project } from '../../project/model.ts';
import { type Context, note, report } from '../../support/context.ts';
import { warningAt } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import type { ReadProject } from '../sources/scan.ts';
import { findGuardedUse } from './guarded-code.ts';
import { findSerialSources } from './serial-sources.ts';

/** A macro of such a name chooses between threaded code and its serial stand-ins. */
const THREADS_MACRO = /omp(?!l|il|at|ut|ar|re|on)|openmp|thread|smp/i;

/** Whether OpenMP is on, and if it was not asked for, the paths of the sources that stay without it. */
export function decideOpenmp(
  wish: boolean | 'auto',
  loaded: ReadProject,
  context: Context,
): { isOn: boolean; serial?: Set<string> } {
  const { project, tree, sources } = loaded;
  if (wish !== 'auto') return { isOn: wish };
  const stated = project.linking.flags.findLast((flag) => /^-f(no-)?openmp$/.test(flag));
  if (stated) return { isOn: stated === '-fopenmp' };

  const found = sources.map((source) => ({
    source,
    ...findGuardedUse(source, tree, (text) =>
      source.language === 'fortran' ? usesOpenmp(text, source.form) : /^\s*#\s*pragma\s+omp\s/m.test(text),
    ),
  }));
  const users = found.filter(({ isLive }) => isLive).map(({ source }) => source);
  const flagged = sources.filter(({ flags }) => flags.includes('-fopenmp'));
  const [guarded] = found.flatMap(({ source, macros }) =>
    macros.filter((macro) => users.length === 0 || THREADS_MACRO.test(macro)).map((macro) => ({ source, macro })),
  );
  if (guarded && flagged.length === 0) {
    const { source, macro } = guarded;
    const message = `OpenMP is off, because ${source.path} uses it only if ${macro} is defined, and nothing defines that. To turn it on, add --flags=-D${macro}.`;
    // Directives elsewhere would start threads that the rest of the code knows nothing of.
    if (users.length > 0) report(context, [warningAt({ file: source.path }, message)]);
    else note(context, message);
    return { isOn: false };
  }
  if (!users[0]) return { isOn: flagged.length > 0 };
  note(context, `OpenMP is on, because ${users[0].path} uses it. Turn it off with --openmp off.`);
  return {
    isOn: true,
    serial: new Set([...findSerialSources([...users, ...flagged], loaded)].map(({ path }) => path)),
  };
}

export function decideStrictness(wish: 'strict' | 'fast' | undefined, { sources, linking }: Project): boolean {
  if (wish === undefined) return !linking.flags.some((flag) => LOOSE_FLAG.test(flag));
  const loose = wish === 'strict' && sources.find(({ flags }) => flags.some((flag) => LOOSE_FLAG.test(flag)));
  if (!loose) return wish === 'strict';
  const flag = loose.flags.find((each) => LOOSE_FLAG.test(each));
  throw new UsageError(`The flag ${flag} defeats strict floating point. Remove one or the other.`, {
    file: loose.path,
  });
}
