import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { emptyResult } from '../../pipeline/result.ts';
import { withoutCacheToken } from '../../pipeline/secrets.ts';
import { projectFolder } from '../../pipeline/workspace.ts';
import { OUTPUT_FOLDER } from '../../project/model.ts';
import type { Environment } from '../../support/context.ts';
import { errorAt } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { createIgnoredFolder } from '../../support/file-system.ts';
import { remove, writeAtomically, writeWithFolders } from '../../support/files.ts';
import { installationFolder } from '../../support/installation.ts';
import { quoteWords } from '../../support/shell-words.ts';
import { type Ending, supervise } from '../../testing/supervise.ts';
import { describeEnding, requireExecutable } from '../../toolchain/process.ts';
import type { Invocation } from '../arguments.ts';
import { type Session, statusForSignal } from '../session.ts';

/** Runs a user's own build command with the drivers, and fortran-build itself, on the path. With targets, the stand-ins are too. */
export async function execCommand(
  { location, settings, rest, resultFile }: Invocation,
  { context }: Session,
): Promise<number> {
  if (rest.length === 0)
    throw new UsageError('Give the command after --, as in "fortran-build exec -- make FC=pgfortran".');
  // Build systems record the compiler's path, so it must be the same in the next run.
  const bin = path.join(import.meta.dirname, 'bin');
  const shims = fs.mkdtempSync(path.join(os.tmpdir(), 'fortran-build-'));
  try {
    writeWithFolders(
      path.join(shims, 'fortran-build'),
      `#!/bin/sh\nexec ${quoteWords([process.execPath, path.join(import.meta.dirname, 'cli.js')])} "$@"\n`,
      0o755,
    );
    fs.symlinkSync(process.execPath, path.join(shims, 'node'));
    const cwd = projectFolder(location, context.files);
    const isCacheInProject = context.env.FORTRAN_BUILD_CACHE_DIR === 'project';
    if (isCacheInProject) createIgnoredFolder(path.join(cwd, OUTPUT_FOLDER), context.files);
    const env = {
      ...withoutCacheToken(context.env),
      PATH: [bin, shims, context.env.PATH].join(':'),
      LIBRARY_PATH: [context.env.LIBRARY_PATH, path.join(installationFolder(), 'runtime/pgi-libraries')]
        .filter(Boolean)
        .join(':'),
      ...(isCacheInProject && { FORTRAN_BUILD_CACHE_DIR: path.join(cwd, 'fortran-out/.cache') }),
      ...(settings.compiler && { FORTRAN_BUILD_COMPILER: settings.compiler }),
    };
    const result = emptyResult();
    const run = ([command, ...args]: string[], env: Environment): Promise<Ending> =>
      supervise(
        { argv: [requireExecutable(command!, { ...context, env }), ...args], cwd, env },
        { signal: context.signal },
      );
    const { exitCode, signal, seconds } = settings.tp
      ? await (
          await import('../../pipeline/own/exec-stand-ins.ts')
        ).execWithStandIns({ location, settings, argv: rest }, result, { ...context, env }, run)
      : await run(rest, env);
    const status = signal ? statusForSignal(signal) : exitCode!;
    const diagnostics = status === 0 ? [] : [errorAt(undefined, `The command ${describeEnding(exitCode, signal)}.`)];
    if (resultFile)
      writeAtomically(
        resultFile,
        JSON.stringify({ ...result, ok: status === 0, exitCode: status, diagnostics, seconds }),
      );
    return status;
  } finally {
    remove(shims);
  }
}
