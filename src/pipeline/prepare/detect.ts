import { usesOpenmp } from '../../fortran/directives.ts';
import { LOOSE_FLAG } from '../../plan/floating-point.ts';
import type { Project } from '../../project/model.ts';
import { type Context, note } from '../../support/context.ts';
import { UsageError } from '../../support/errors.ts';
import type { LoadedProject } from '../sources/scan.ts';

/** It is on for the whole project or not at all: any routine may be called from a parallel region. */
export function decideOpenmp(
  wish: boolean | 'auto',
  { project, tree, sources }: LoadedProject,
  context: Context,
): boolean {
  if (wish !== 'auto') return wish;
  const stated = project.linking.flags.findLast((flag) => /^-f(no-)?openmp$/.test(flag));
  if (stated) return stated === '-fopenmp';

  const user = sources.find((source) =>
    source.reach.some((file) =>
      source.language === 'fortran'
        ? usesOpenmp(tree.text(file), source.form)
        : /^\s*#\s*pragma\s+omp\s/m.test(tree.text(file)),
    ),
  );
  if (user) note(context, `OpenMP is on, because ${user.path} uses it. Turn it off with --openmp off.`);
  return user !== undefined || sources.some(({ flags }) => flags.includes('-fopenmp'));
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
