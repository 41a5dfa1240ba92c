import fs from 'node:fs';
import path from 'node:path';
import { cacheFolderFor } from '../../engine/cache-folder.ts';
import { OutsideFiles } from '../../engine/outside-files.ts';
import { defaultTargetNames } from '../../options/targets.ts';
import { identifyTools } from '../../plan/identity.ts';
import type { ProfileConfig } from '../../project/config/config.ts';
import { readLinking } from '../../project/scan/declarations.ts';
import { joinLinking } from '../../project/model.ts';
import { translatePgiFlags } from '../../project/config/pgi-flags.ts';
import { profileLayers } from '../../project/config/profiles.ts';
import { sortFlags } from '../../project/config/user-flags.ts';
import type { StandInSetup } from '../../stand-in/setup.ts';
import type { Context } from '../../support/context.ts';
import { type Compiler, probeCompiler } from '../../toolchain/compiler.ts';
import { resolveTargets } from '../../toolchain/resolve-targets.ts';
import { type BuildCache, type CacheRequest, openBuildCache } from '../build/build-cache.ts';
import { CPU_FLAG, targetMeantBy } from '../prepare/choose-targets.ts';
import { createOutputFolder, type Workspace } from '../workspace.ts';

/** The compiler for the stand-ins. An MPI wrapper is none, since it calls them itself. */
export function probeRealCompiler({ settings }: Workspace, context: Context): Promise<Compiler> {
  const isWrapper = /^mpi/.test(path.basename(settings.compiler ?? context.env.FC ?? ''));
  return probeCompiler(isWrapper ? 'gfortran' : settings.compiler, context);
}

/** Turns the settings into what the stand-ins need, and opens the cache for them. */
export async function prepareStandIns(
  workspace: Workspace,
  request: Omit<CacheRequest, 'outsideFiles'> & { forRelease: boolean },
  context: Context,
): Promise<{ setup: Omit<StandInSetup, 'ledger' | 'sourceFolder'>; cache: BuildCache }> {
  const { settings } = workspace;
  const { compiler, forRelease } = request;
  const folder = cacheFolderFor(context.env, workspace.output);
  const outsideFiles = new OutsideFiles(folder.digests, context.files);
  const flags = usersFlags(workspace);
  const meant = flags.fortran.findLast((flag) => CPU_FLAG.test(flag));
  const names = settings.tp ?? (meant ? [targetMeantBy(meant)] : defaultTargetNames(compiler.architecture, forRelease));
  const setting = {
    compiler,
    identity: identifyTools(compiler, outsideFiles, context.env),
    targets: (await resolveTargets(names, compiler, context)).slice(0, workspace.check ? 1 : undefined),
    everyTarget: settings['every-target'],
    strictFloatingPoint: settings['floating-point'] !== 'fast',
    isStatic: forRelease && settings.mode === 'static',
    stackBytes: settings['stack-size'],
  };
  createOutputFolder(workspace, context.files);
  const cache = await openBuildCache(workspace, { ...request, outsideFiles }, context);
  const root = fs.realpathSync(workspace.root);
  return {
    cache,
    setup: { setting, flags, root, engine: cache.setup, cacheFolder: folder.root, isLenient: false, context },
  };
}

/** The built-in profiles' flags are left out: the project's build has its own. */
function usersFlags({ root, config, configFile, settings }: Workspace): StandInSetup['flags'] {
  const [, ...own] = profileLayers(settings.profile, config, configFile, 'gfortran');
  const layers: ProfileConfig[] = [...own, { flags: settings.flags }];
  const openmp = settings.openmp === 'auto' ? [] : [settings.openmp ? '-fopenmp' : '-fno-openmp'];
  const sorted = (key: 'flags' | 'c-flags'): ReturnType<typeof sortFlags> => {
    const words = translatePgiFlags(
      layers.flatMap((layer) => layer[key] ?? []),
      key === 'flags' ? 'gfortran' : 'gcc',
    ).flags;
    const shared = layers.flatMap(({ defines = [], include = [] }) => [
      ...defines.map((each) => `-D${each}`),
      ...include.map((each) => `-I${each}`),
    ]);
    return sortFlags([...shared, ...words, ...openmp], root);
  };
  const forCompiles = ({ compile, includePaths }: ReturnType<typeof sortFlags>): string[] => [
    ...compile,
    ...includePaths.map((folder) => `-I${path.resolve(root, folder)}`),
  ];
  const fortran = sorted('flags');
  const linking = joinLinking([fortran.linking, ...layers.map((layer) => readLinking(layer, root))]);
  return {
    fortran: forCompiles(fortran),
    c: forCompiles(sorted('c-flags')),
    link: [
      ...fortran.compile.filter((flag) => /^-(f(openmp$|openacc|sanitize)|pg$|pthread)/.test(flag)),
      ...linking.paths.flatMap((folder) => [
        `-L${path.resolve(root, folder)}`,
        `-Wl,-rpath,${path.resolve(root, folder)}`,
      ]),
      ...linking.flags,
      ...linking.libraries.map((library) => (library.includes('/') ? path.resolve(root, library) : `-l${library}`)),
    ],
  };
}
