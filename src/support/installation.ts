import fs from 'node:fs';
import path from 'node:path';

/** The folder that fortran-build is installed in, whether this code runs from src/ or from a bundle. */
export function installationFolder(): string {
  let folder = import.meta.dirname;
  while (!fs.existsSync(path.join(folder, 'runtime', 'dispatch.c'))) {
    if (folder === '/') throw new Error('This installation of fortran-build has lost its runtime folder.');
    folder = path.dirname(folder);
  }
  return folder;
}

export function readRuntimeSource(name: string): Buffer {
  return fs.readFileSync(path.join(installationFolder(), 'runtime', name));
}

export function toolVersion(): string {
  const manifest = fs.readFileSync(path.join(installationFolder(), 'package.json'), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** The loader sets this to the digest of the running bundle. */
declare const BUNDLE_DIGEST: string;

/** It differs for any other code, and for another copy, whose runtime is elsewhere. */
export function installedCode(): string {
  return `${BUNDLE_DIGEST} ${import.meta.dirname}`;
}
