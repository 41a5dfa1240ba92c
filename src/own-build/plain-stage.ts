import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { writeLink } from '../support/files.ts';
import { statTree } from './file-kinds.ts';

const PLAIN_PATH = /^[\w/.+@-]+$/;

/**
 * Calls `install` with a name of the stage that a shell takes as one word. Install rules seldom quote DESTDIR, and given a
 * path with a blank they would write to, or delete, the folder that its first word names.
 */
export async function withPlainStage<T>(stage: string, install: (stage: string) => Promise<T>): Promise<T> {
  if (PLAIN_PATH.test(stage)) return install(stage);
  const folder = fs.mkdtempSync(path.join(PLAIN_PATH.test(os.tmpdir()) ? os.tmpdir() : '/tmp', 'fortran-build-'));
  const alias = path.join(folder, 'install');
  fs.mkdirSync(stage, { recursive: true });
  fs.symlinkSync(stage, alias);
  try {
    return await install(alias);
  } finally {
    for (const [file, stats] of statTree(stage)) {
      const target = stats.isSymbolicLink() ? fs.readlinkSync(file) : '';
      if (target.startsWith(alias)) writeLink(file, stage + target.slice(alias.length));
    }
    fs.rmSync(folder, { recursive: true });
  }
}
