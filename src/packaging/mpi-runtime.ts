import fs from 'node:fs';
import path from 'node:path';
import type { Context } from '../support/context.ts';
import { disk } from '../support/disk.ts';
import { BuildError } from '../support/errors.ts';
import { isFolder, listFiles } from '../support/files.ts';
import { besideWrapper, type Mpi } from '../toolchain/mpi.ts';
import { findExecutable, runTool } from '../toolchain/process.ts';
import type { Binary } from './library-search.ts';

/** What an MPI needs at run time besides the libraries that a program links. Keys are paths in the package. */
export interface MpiRuntime {
  programs: Map<string, string>;
  plugins: Map<string, string>;
  data: Map<string, string>;
  /** Shell lines that point it at the package, which is $root. */
  setup: string[];
}

export function isMpiLibrary(name: string): boolean {
  return /^lib(mpi(fort|cxx|_\w+)?|mpich\w*|open-(rte|pal))\.so/.test(name);
}

/** Open MPI 3 and later number their library 40. MPICH, Intel MPI and MVAPICH share the number 12. */
export function abiOf(libraries: string[]): Mpi['family'] {
  return libraries.some((name) => /^libmpi(_\w+\.so|\.so\.[24]0)/.test(name)) ? 'openmpi' : 'mpich';
}

/** These drive a site's network or scheduler, and would bring large libraries that suit only this machine. */
const SITE_PLUGIN =
  /_(openib|ucx|uct|ucc|ofi|psm2?|usnic|hcoll|\w*cuda|rocm|slurm|tm|lsf|flux|jsm|gridengine|lustre|gpfs|netlink)\.so$|^mca_(atomic|memheap|scoll|spml|sshmem)_|^libompi_dbg/;

export async function findMpiRuntime(mpi: Mpi, libraries: Map<string, Binary>, context: Context): Promise<MpiRuntime> {
  const required = (file: string | undefined, name: string): string => {
    if (!file) throw new BuildError(`${name} was not found beside ${mpi.wrapper}, so ${mpi.title} cannot be bundled.`);
    return file;
  };
  const launcher = fs.realpathSync(required(besideWrapper(mpi.wrapper, 'mpiexec', disk), 'mpiexec'));
  const beside = (name: string): string | undefined =>
    findExecutable(path.join(path.dirname(launcher), name), { env: {}, files: disk });
  const runtime: MpiRuntime = {
    programs: new Map([['bin/mpiexec', launcher]]),
    plugins: new Map(),
    data: new Map(),
    setup: [],
  };
  if (mpi.family === 'mpich') {
    runtime.programs.set('bin/hydra_pmi_proxy', required(beside('hydra_pmi_proxy'), 'hydra_pmi_proxy'));
    return runtime;
  }

  const paths = await installedPaths(required(beside('ompi_info'), 'ompi_info'), context);
  const place = (variable: string, folder: string): void =>
    void runtime.setup.push(`export ${variable}="$root/${folder}"`);
  const addFolder = (
    files: Map<string, string>,
    from: string | undefined,
    to: string,
    isWanted: (name: string) => boolean,
  ): void => {
    for (const name of from && isFolder(from) ? listFiles(from).filter(isWanted) : [])
      files.set(`${to}/${name}`, path.join(from!, name));
  };
  const isPlugin = (name: string): boolean => name.endsWith('.so') && !SITE_PLUGIN.test(name);
  const isHelp = (name: string): boolean => name.endsWith('.txt') && !name.includes('wrapper-data');
  addFolder(runtime.plugins, paths.get('pkglibdir'), 'lib/openmpi', isPlugin);
  addFolder(runtime.data, paths.get('pkgdatadir'), 'share/openmpi', isHelp);
  place('OPAL_PKGLIBDIR', 'lib/openmpi');
  place('OPAL_PKGDATADIR', 'share/openmpi');
  // Settings and plug-ins of whatever is installed on the other machine belong to other versions.
  for (const variable of ['OPAL_SYSCONFDIR', 'PMIX_SYSCONFDIR', 'PRTE_SYSCONFDIR']) place(variable, 'etc');
  place('HWLOC_PLUGINS_PATH', 'lib/hwloc');
  place('PMIX_MCA_mca_base_component_path', 'lib/pmix');
  place('PMIX_PKGDATADIR', 'share/pmix');
  const pmix = libraries.get('libpmix.so.2');
  const pmixFolder = pmix && path.dirname(fs.realpathSync(pmix.file));
  addFolder(runtime.plugins, pmixFolder && path.join(pmixFolder, 'pmix'), 'lib/pmix', isPlugin);
  addFolder(runtime.data, pmixFolder && path.join(pmixFolder, '../share/pmix'), 'share/pmix', isHelp);

  // From version 5, mpiexec only hands over to another launcher.
  const prterun = path.basename(launcher) === 'orterun' ? undefined : required(beside('prterun'), 'prterun');
  if (prterun) {
    runtime.programs.set('bin/prterun', prterun);
    place('OMPI_PRTERUN', 'bin/prterun');
    const prte = await installedPaths(required(beside('prte_info'), 'prte_info'), context);
    addFolder(runtime.data, prte.get('pkgdatadir'), 'share/prte', isHelp);
    place('PRTE_PKGDATADIR', 'share/prte');
  }
  const unlessSet = (variable: string, value: string): string => `export ${variable}="\${${variable}-${value}}"`;
  runtime.setup.push(
    ...['OMPI_ALLOW_RUN_AS_ROOT', 'OMPI_ALLOW_RUN_AS_ROOT_CONFIRM', 'OMPI_MCA_ess_singleton_isolated'].map((variable) =>
      unlessSet(variable, '1'),
    ),
    prterun
      ? unlessSet('PRTE_MCA_rmaps_default_mapping_policy', ':oversubscribe')
      : unlessSet('OMPI_MCA_rmaps_base_oversubscribe', '1'),
    unlessSet('OMPI_MCA_hwloc_base_binding_policy', 'none'),
    unlessSet('OMPI_MCA_btl_vader_single_copy_mechanism', 'none'),
    unlessSet('OMPI_MCA_pml', 'ob1'),
    unlessSet('OMPI_MCA_btl', '^openib,ofi,uct'),
    `command -v ssh >/dev/null || ${unlessSet('OMPI_MCA_plm_rsh_agent', 'false')}`,
  );
  return runtime;
}

async function installedPaths(info: string, context: Context): Promise<Map<string, string>> {
  const { stdout } = await runTool([info, '--path', 'all', '--parsable'], context);
  return new Map([...stdout.toString().matchAll(/^path:(\w+):(.*)$/gm)].map(([, name, folder]) => [name!, folder!]));
}
