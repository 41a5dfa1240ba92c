import type { SourceForm } from '../fortran/lines.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import type { CompileRequest, Layout } from './request.ts';

// What the back end's flags say about how a source is read. Of two that say opposite things, it obeys the last.

export function lastValue(flags: readonly string[], pattern: RegExp): string | undefined {
  const last = flags.findLast((flag) => pattern.test(flag));
  return last && pattern.exec(last)![1];
}

/** What -fNAME and -fno-NAME come to, if either is there. */
export function switchIn(flags: readonly string[], name: string): boolean | undefined {
  const last = flags.findLast((flag) => flag === `-f${name}` || flag === `-fno-${name}`);
  return last === undefined ? undefined : last === `-f${name}`;
}

export function formIn(flags: readonly string[]): SourceForm | undefined {
  return lastValue(flags, /^-f(fixed|free)-form$/) as SourceForm | undefined;
}

export function preprocessingIn(flags: readonly string[]): boolean | undefined {
  const last = lastValue(flags, /^-(cpp|nocpp)$/);
  return last === undefined ? undefined : last === 'cpp';
}

export function hasOpenmp({ flags, layout }: CompileRequest): boolean {
  return switchIn(flags, 'openmp') ?? layout.openmp;
}

/** The request's layout, once its flags have had their say. */
export function layoutOf(request: CompileRequest): Layout {
  const { flags, layout, parallel } = request;
  const width = lastValue(flags, /^-ffixed-line-length-(\w+)$/);
  const debugLines = lastValue(flags, /^-fd-lines-as-(code|comments)$/);
  // That flag makes code of `!$` lines too. Translated loops bring -fopenmp, which must not wake the user's directives.
  const hasSimd = backEndOf(request).simdRevealsOpenmpLines && !parallel && switchIn(flags, 'openmp-simd') === true;
  return {
    form: formIn(flags) ?? layout.form,
    width: width ? Number(width) || Infinity : layout.width,
    openmp: hasOpenmp(request) || hasSimd,
    debugLines: debugLines ? debugLines === 'code' : layout.debugLines,
    isUnpadded: !(switchIn(flags, 'pad-source') ?? !layout.isUnpadded),
  };
}

/** Whether GCC's own OpenACC is in use, and so its module and its include file. */
export function hasGccOpenacc({ flags, offload }: CompileRequest): boolean {
  return offload !== undefined || flags.includes('-fopenacc');
}
