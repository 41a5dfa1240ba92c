import path from 'node:path';
import { flagsOf, moduleFilesWrittenBy } from '../plan/compile-job.ts';
import type { CompileRecord } from '../stand-in/driver-orders.ts';
import { unique } from '../support/collections.ts';
import { isFile } from '../support/files.ts';
import { readObject } from '../unified/elf/read.ts';
import type { Planned } from './plan-jobs.ts';
import type { Request } from './request.ts';

/** Those for the layout of lines are left out, since they belong to one file. */
const DECIDES_MEANING =
  /^-(std=.*|f(no-)?(default-.*|(real|integer)-\d.*|dec.*|convert=.*|automatic|recursive|max-stack-var-size=.*|init-.*|backslash|sign-zero|realloc-lhs|align-commons|pack-derived|(second-)?underscor.*|openmp|coarray=.*|implicit-none|range-check|cray-pointer|dollar-ok|allow-.*))$/;

/** Tells the stand-in of a source that was compiled to `object`, which is now at `output`. */
export function recordCompile(
  file: string,
  { output, object }: { output: string; object: Buffer },
  { unit, jobs }: Planned,
  { settings, session }: Request,
): void {
  const record: CompileRecord = {
    source: path.resolve(file),
    object: settings.stopAfter ? path.resolve(output) : undefined,
    hasMain: unit
      ? unit.units.program !== undefined
      : readObject(object).symbols.some(({ name, home }) => name === 'main' && typeof home !== 'number'),
    modules: moduleFilesWrittenBy(jobs[0]!)
      .map(({ name }) => path.resolve(settings.moduleFolder ?? '.', name))
      .filter(isFile),
    // Of a flag that is repeated, the last counts.
    flags: unit
      ? unique(
          flagsOf(jobs[0]!)
            .filter((flag) => DECIDES_MEANING.test(flag))
            .reverse(),
        ).reverse()
      : [],
    runs: jobs.map(({ id }) => session.runs.get(id)!),
  };
  session.report.compiles.push(record);
}
