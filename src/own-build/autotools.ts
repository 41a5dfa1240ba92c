import path from 'node:path';
import { compilerVariables } from '../stand-in/stand-ins.ts';
import { disk } from '../support/disk.ts';
import { isFile, listFiles } from '../support/files.ts';
import { findExecutable } from '../toolchain/process.ts';
import { commandTests } from './command-tests.ts';
import { readText } from './detect.ts';
import { makeBuild } from './make.ts';
import { type BuildSystem, type DeclaredTests, PREFIX, type Site } from './model.ts';
import { withPlainStage } from './plain-stage.ts';
import { requireSuccess, requireTool, runBuildTool } from './tools.ts';

/** It builds in the copy of the sources, since few projects of autoconf alone can build anywhere else. */
export function autotoolsBuild(site: Site): BuildSystem {
  const has = (file: string): boolean => isFile(path.join(site.home, file));
  const make = makeBuild({ ...site, file: path.join(path.dirname(site.file), 'Makefile'), configureArgs: [] });
  const isAutomake = has('Makefile.am');

  const configure = async (): Promise<void> => {
    requireTool('make', site);
    if (!has('configure')) {
      const script = ['autogen.sh', 'bootstrap', 'bootstrap.sh'].find(has);
      requireTool('autoreconf', site);
      const argv = script ? ['bash', script] : ['autoreconf', '--install', '--force'];
      requireSuccess(
        await runBuildTool(argv, site, { env: { NOCONFIGURE: '1' }, label: 'generate the configure script' }),
        site,
      );
    }
    // A script that looks for MPI's wrappers does so only where no compiler is named.
    const env = /\bmpif(90|77|ort)\b/.test(readText(site.home, 'configure', disk)) ? {} : compilerVariables(site.env);
    const argv = [
      ...(findExecutable(path.join(site.home, 'configure'), { env: {}, files: disk })
        ? [path.join(site.home, 'configure')]
        : ['sh', './configure']),
      `--prefix=${PREFIX}`,
      ...site.configureArgs,
    ];
    requireSuccess(await runBuildTool(argv, site, { env, label: 'configure with autotools' }), site);
    await make.configure();
  };
  if (!isAutomake) return { ...make, configure };

  const findTests = async (prepares: boolean): Promise<DeclaredTests | undefined> => {
    // automake writes a "check" goal even for a project with no tests.
    const hasTests = listFiles(site.home).some(
      (file) =>
        path.basename(file) === 'Makefile' &&
        /^(check-(TESTS|local):|check_PROGRAMS *=)/m.test(readText(site.home, file, disk)),
    );
    if (!hasTests)
      return /^test:/m.test(readText(site.home, 'Makefile.am', disk)) ? make.findTests(prepares) : undefined;
    const argv = [requireTool('make', site), 'check', 'VERBOSE=1'];
    return commandTests([
      { name: 'make check', argv, cwd: site.home, file: path.join(path.dirname(site.file), 'Makefile.am') },
    ]);
  };
  const install: BuildSystem['install'] = () =>
    withPlainStage(site.stage, (stage) => runBuildTool(['make', 'install', `DESTDIR=${stage}`], site));
  return { ...make, configure, install, findTests };
}
