import path from 'node:path';
import { installationFolder } from '../../support/installation.ts';

/** gfortran's OPENACC module needs GCC's OpenACC library, so the runtime's takes its place unless that is in use. */
export function systemFoldersFor(moduleFile: string, systemFolders: string[], hasGccOpenacc: boolean): string[] {
  return moduleFile === 'openacc.mod' && !hasGccOpenacc ? [] : systemFolders;
}

/** The runtime's include file of this name, unless the user has one. `found` is what the search path gave. */
export function providedInclude(name: string, found: string[], hasGccOpenacc: boolean): string | undefined {
  if (!/^(openacc_lib|accel_lib|accel_routines)\.h$/i.test(name)) return undefined;
  const isReplaced = found.length === 0 || (!hasGccOpenacc && path.basename(path.dirname(found[0]!)) === 'finclude');
  return isReplaced ? path.join(installationFolder(), 'runtime', 'parallel', name.toLowerCase()) : undefined;
}
