import fs from 'node:fs';
import path from 'node:path';
import { commandTests } from '../../own-build/command-tests.ts';
import type { DeclaredTests } from '../../own-build/model.ts';
import { SourceCopy } from '../../own-build/source-copy.ts';
import { suiteOf } from '../../own-build/suite.ts';
import { CONFIG_FILE } from '../../project/config/config-file.ts';
import type { Context, Environment } from '../../support/context.ts';
import { isFile, isFolder, remove } from '../../support/files.ts';
import type { Suite } from '../../testing/suite.ts';
import type { Built } from '../build/build.ts';
import { helperFolders } from '../helper-folders.ts';
import { profileFolder, workFolder, type Workspace } from '../workspace.ts';

/**
 * The project's own script, to run in `source`, a copy of its folder. The outputs are copied into that too, so that the
 * script finds them at their usual paths and on the path.
 */
export function scriptTests(workspace: Workspace, source: string, build: string, env: Environment): DeclaredTests {
  const { root, settings } = workspace;
  const command = settings['test-command']!;
  const outputs = path.join(source, usualOutputs(workspace));
  remove(outputs);
  if (isFolder(profileFolder(workspace)))
    fs.cpSync(profileFolder(workspace), outputs, { recursive: true, verbatimSymlinks: true });
  const script = command.split(/\s+/).find((word) => !path.isAbsolute(word) && isFile(path.join(root, word)));
  const [standIns, ...rest] = (env.PATH ?? '').split(':');
  return commandTests([
    {
      name: 'test-command',
      argv: ['bash', '-eo', 'pipefail', '-c', command],
      cwd: source,
      file: script ? path.normalize(script) : CONFIG_FILE,
      env: { PATH: [path.join(outputs, 'bin'), standIns, ...rest].join(':'), FORTRAN_BUILD_BINARY_DIR: build },
    },
  ]);
}

/** A script names the profile's folder, so a check's outputs must be there too. */
function usualOutputs(workspace: Workspace): string {
  return path.relative(workspace.root, profileFolder({ ...workspace, check: undefined }));
}

/** For a project that we built ourselves. */
export function scriptSuite(workspace: Workspace, { setting }: Built, context: Context): Suite {
  const folder = path.join(
    fs.realpathSync(workspace.output),
    path.relative(workspace.output, workFolder(workspace)),
    'script',
  );
  const copy = new SourceCopy(fs.realpathSync(workspace.root), path.join(folder, 'source'));
  copy.reset();
  const outputs = path.join(copy.folder, usualOutputs(workspace));
  const tests = scriptTests(workspace, copy.folder, outputs, context.env);
  const folders = helperFolders(workspace, context);
  return suiteOf(tests, {
    copy,
    build: path.join(folder, 'build'),
    usesOpenmp: setting.openmp,
    folders,
    env: context.env,
    context,
  });
}
