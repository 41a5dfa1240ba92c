import path from 'node:path';
import type { Engine } from '../../engine/engine.ts';
import type { OutputOf } from '../../engine/step.ts';
import { sha256 } from '../../support/digest.ts';
import type { Files } from '../../support/file-system.ts';
import { isInside } from '../../support/files.ts';
import { profileFolder, stateFile, type Workspace } from '../workspace.ts';

export interface Placement {
  /** Relative to the profile's folder. */
  path: string;
  from: OutputOf;
  executable: boolean;
}

interface Placed {
  format: 1;
  files: string[];
}

/** Brings the profile's folder up to date. Unchanged files keep their times, and files that we did not put there stay. */
export function placeOutputs(placements: Placement[], workspace: Workspace, engine: Engine, files: Files): void {
  const folder = profileFolder(workspace);
  removeStaleOutputs(
    placements.map((placement) => placement.path),
    workspace,
    files,
  );
  for (const { path: relative, from, executable } of placements) {
    const file = path.join(folder, relative);
    const present = !executable || (files.stat(file)?.mode ?? 0) & 0o100 ? files.readIfPresent(file) : undefined;
    if (!present || sha256(present) !== engine.artifact(from)?.digest)
      files.writeAtomically(file, engine.read(from).bytes, executable ? 0o777 : 0o666);
  }
}

/** Removes what the last build put in the profile's folder and this one does not. */
export function removeStaleOutputs(paths: string[], workspace: Workspace, files: Files): void {
  const folder = profileFolder(workspace);
  const record = stateFile(workspace, 'outputs.json');
  const current = new Set(paths);
  for (const stale of files.readOwnJson<Placed>(record, 1)?.files ?? []) {
    if (!current.has(stale) && isInside(folder, path.join(folder, stale))) files.remove(path.join(folder, stale));
  }
  // A new list makes the next build of any other command line run in full, and so remove what it does not make.
  files.writeIfChanged(record, Buffer.from(JSON.stringify({ format: 1, files: [...current] } satisfies Placed)));
}
