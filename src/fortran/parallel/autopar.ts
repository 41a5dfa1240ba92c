import { ancestorsOf, flatten, type Node } from '../symbols/constructs.ts';
import { isGlobal, isSaved } from '../symbols/entities.ts';
import type { Job } from './job.ts';
import { parallelizeLoops } from './loops.ts';
import type { ParallelSetting } from './setting.ts';

/** -Mautopar: gives threads the loops that have no directive, where their independence can be proved. */
export function parallelizeAutomatically(
  { levels, reorders }: NonNullable<ParallelSetting['autopar']>,
  job: Job,
): void {
  const claims = {
    isIndependent: false,
    scratch: new Set<never>(),
    privates: new Set<never>(),
    reductions: new Map(),
    reorders,
  };
  for (const unit of job.program.units.filter(({ entity }) => !entity?.attributes.has('routine')))
    parallelizeLoops(
      unit.body,
      {
        topic: 'parallel',
        attemptOf: (loop) => {
          const isTooDeep = ancestorsOf(loop).filter(({ kind }) => kind === 'loop').length >= levels;
          // The programmer's choice of loop stands.
          const holdsParallel = flatten([loop]).some((node) => job.decided.get(node) === 'parallel');
          if (!loop.index || isTooDeep || holdsParallel) return undefined;
          return job.rules.openmp && mayUseThreadprivate(loop, job)
            ? { reason: 'OpenMP is on, so what it shares with other procedures may be THREADPRIVATE' }
            : { ...claims, weighs: true };
        },
      },
      unit,
      job,
    );
}

function mayUseThreadprivate(loop: Node, { analysis }: Job): boolean {
  const variables = analysis.accessesIn([loop]).map(({ variable }) => variable);
  return analysis.callsIn([loop]).length > 0 || variables.some((variable) => isGlobal(variable) || isSaved(variable));
}
