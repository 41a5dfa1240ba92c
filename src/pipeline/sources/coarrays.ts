import type { BuildSetting } from '../../plan/build-setting.ts';
import { COARRAY_SYNTAX } from '../../fortran/coarrays.ts';
import type { Source } from '../../project/modules/module-graph.ts';
import { type Context, note } from '../../support/context.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import { LIBRARIES, packagesOf } from '../../toolchain/libraries/table.ts';
import { installAdvice } from '../../toolchain/tools.ts';
import type { LoadedProject } from './scan.ts';

/** Gives the Fortran sources the flag that coarrays need. All get the same, since it changes the layout of derived types. */
export async function enableCoarrays(
  sources: Source[],
  { dialect, libraries }: LoadedProject,
  { compiler, isStatic }: BuildSetting,
  context: Context,
): Promise<void> {
  const user = sources.find(({ units }) =>
    units.coarrays?.some((name) => name === COARRAY_SYNTAX || !dialect.mayDefine?.(name, true)),
  );
  const { singleImage, manyImages } = backEndOf(compiler).flags;
  if (!user || singleImage.length === 0) return;
  if (sources.some(({ flags }) => flags.some((flag) => flag.startsWith('-fcoarray=')))) return;

  const isParallel = !isStatic && (await libraries.find(LIBRARIES.opencoarrays)) !== undefined;
  for (const source of sources)
    if (source.language === 'fortran') source.flags = [...(isParallel ? manyImages : singleImage), ...source.flags];
  const whyOne = isStatic
    ? 'OpenCoarrays needs MPI, which cannot be static.'
    : `More need OpenCoarrays and MPI. ${installAdvice(packagesOf([LIBRARIES.opencoarrays], libraries.mpi?.family))}`;
  note(
    context,
    isParallel
      ? `${user.path} uses coarrays, so programs are linked with OpenCoarrays, and --ranks is the number of images. For one image and no MPI, give --mpi off.`
      : `${user.path} uses coarrays, which run on one image. ${whyOne}`,
  );
}
