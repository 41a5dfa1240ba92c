import { choicesOfPgiOptions } from '../../compile/dialect-setting.ts';
import { type ParallelContext, parallelSettingOf } from '../../compile/parallel-setting.ts';
import type { CompileRequest, Surroundings } from '../../compile/request.ts';
import type { DialectSetting } from '../../fortran/dialect/setting.ts';
import type { IncludeSearch } from './include-search.ts';
import type { LoadedSource } from './load-sources.ts';
import type { SourceTree } from './source-tree.ts';

/** What holds for every source of a project. */
export interface ProjectDefaults {
  openmp: boolean;
  dialect: Pick<DialectSetting, 'name' | 'family' | 'byteRecords' | 'mayDefine'>;
  /** Set in a project that has HPF, OpenACC or -Mautopar. */
  parallel?: ParallelContext;
  offload?: string;
}

export function requestFor(
  { path, language, form, flags, pgi, isSerial }: LoadedSource,
  { openmp, dialect: { name, family, byteRecords }, parallel, offload }: ProjectDefaults,
): CompileRequest {
  return {
    path,
    family,
    flags,
    layout: { form, openmp: openmp && !isSerial, debugLines: pgi?.debugLines === true },
    dialect: { name, byteRecords, ...choicesOfPgiOptions(pgi ?? {}) },
    parallel: parallel && language === 'fortran' ? parallelSettingOf(path, pgi ?? {}, parallel) : undefined,
    offload,
    hasRuntime: true,
  };
}

export function surroundingsIn(tree: SourceTree, search: IncludeSearch): Surroundings {
  return {
    findInclude: (request, includer) => search.find(request, includer),
    read: tree.read,
    includeAdvice: 'Add its folder to "include" in fortran-build.toml.',
    fileNames: () => tree.fileNames(),
  };
}
