import path from 'node:path';
import { dictionary, fileName, formatVersion, matching, table, text } from '../../support/fields.ts';
import type { Files } from '../../support/file-system.ts';
import { ConfigFile } from '../config/config-file.ts';

export const LOCK_FILE = 'fortran-build.lock';

const pin = table(
  { git: text, ref: text, commit: matching('a full commit', /^([\da-f]{40}|[\da-f]{64})$/) },
  'git',
  'ref',
  'commit',
);

const SCHEMA = table(
  {
    format: formatVersion,
    dependencies: dictionary(fileName, pin),
  },
  'format',
);

export type Pins = Map<string, ReturnType<typeof pin.parse>>;

export async function readPins(root: string, files: Files): Promise<Pins> {
  const bytes = files.readIfPresent(path.join(root, LOCK_FILE));
  return (bytes && (await ConfigFile.parse(LOCK_FILE, bytes)).read(SCHEMA).dependencies) ?? (new Map() as Pins);
}

export async function writePins(root: string, pins: Pins, files: Files): Promise<void> {
  const { stringify } = await import('smol-toml');
  const dependencies = Object.fromEntries([...pins].sort(([a], [b]) => (a < b ? -1 : 1)));
  const heading = '# Written by fortran-build. Commit it. To update a dependency, delete its table.\n';
  files.writeAtomically(path.join(root, LOCK_FILE), `${heading}${stringify({ format: 1, dependencies }).trimEnd()}\n`);
}
