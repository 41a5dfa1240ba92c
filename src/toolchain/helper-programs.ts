import path from 'node:path';
import { readChecked, writeChecked } from '../support/checked-file.ts';
import type { Context } from '../support/context.ts';
import { sha256 } from '../support/digest.ts';
import { UsageError } from '../support/errors.ts';
import { findExecutable, runTool } from './process.ts';
import { missingTool } from './tools.ts';

export interface HelperFolders {
  /** Keeps the programs for later runs on this machine. */
  kept: string;
  scratch: string;
}

/** Compiles one of our own small C programs for this machine, whatever the project is built for, and returns its bytes. */
export async function buildHelper(source: Buffer | string, folders: HelperFolders, context: Context): Promise<Buffer> {
  const gcc = ['gcc', 'cc', 'gfortran'].map((name) => findExecutable(name, context)).find(Boolean);
  if (!gcc) throw missingTool('gcc');
  const name = `helper-${sha256(`${process.arch} ${context.files.stat(gcc)?.size} ${source.toString()}`)}`;
  const kept = readChecked(path.join(folders.kept, name), context.files);
  if (kept) return kept;

  const cwd = path.join(folders.scratch, name);
  try {
    context.files.write(path.join(cwd, 'helper.c'), source);
    const { ok, stderr } = await runTool([gcc, '-std=gnu11', '-O1', '-s', 'helper.c', '-o', 'helper'], context, {
      cwd,
    });
    if (!ok) throw new UsageError(`${gcc} cannot build a small C program. Run "fortran-build doctor".\n${stderr}`);
    const bytes = context.files.read(path.join(cwd, 'helper'));
    writeChecked(path.join(folders.kept, name), bytes, context.files);
    return bytes;
  } finally {
    context.files.remove(cwd);
  }
}
