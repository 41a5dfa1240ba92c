import { hasHpfSuffix } from '../../fortran/languages.ts';
import type { BuildSetting } from '../../plan/build-setting.ts';
import type { LoadedSource } from '../../project/scan/load-sources.ts';
import { type ParallelContext, parallelSettingOf, placementWarnings } from '../../compile/parallel-setting.ts';
import { unique } from '../../support/collections.ts';
import { type Context, note, report } from '../../support/context.ts';
import { warningAt } from '../../support/diagnostic.ts';

/** Undefined for a project with no HPF, OpenACC or -Mautopar. One .hpf file makes all HPF, since its loops may call any. */
export function parallelContextOf(
  sources: LoadedSource[],
  { compiler, offload }: BuildSetting,
  context: Context,
): ParallelContext | undefined {
  const hpf = sources.find((source) => hasHpfSuffix(source.path));
  if (hpf) note(context, `The Fortran sources are read as HPF, because of ${hpf.path}.`);
  const warnings = unique(sources.flatMap(({ pgi }) => (pgi ? placementWarnings(pgi, offload) : [])));
  report(
    context,
    warnings.map((message) => warningAt(undefined, message)),
  );
  const found = { family: compiler.family, offloads: offload !== undefined, hasHpf: hpf !== undefined };
  return sources.some((source) => parallelSettingOf(source.path, source.pgi ?? {}, found)) ? found : undefined;
}
