import path from 'node:path';
import { RecordingFiles } from './recording-files.ts';

/** Reads our own files. What it gives may be kept for the life of the process, so its record is one for all builds. */
export const installedFiles = new RecordingFiles();

/** The folder that fortran-build is installed in, whether this code runs from src/ or from a bundle. */
export function installationFolder(): string {
  let folder = import.meta.dirname;
  while (!installedFiles.exists(path.join(folder, 'runtime', 'dispatch.c'))) {
    if (folder === '/') throw new Error('This installation of fortran-build has lost its runtime folder.');
    folder = path.dirname(folder);
  }
  return folder;
}

export function readRuntimeSource(name: string): Buffer {
  return installedFiles.read(path.join(installationFolder(), 'runtime', name));
}

export function toolVersion(): string {
  const manifest = installedFiles.read(path.join(installationFolder(), 'package.json')).toString();
  return (JSON.parse(manifest) as { version: string }).version;
}

/** The loader sets this to the digest of the running bundle. */
declare const BUNDLE_DIGEST: string;

/** It differs for any other code, and for another copy, whose runtime is elsewhere. */
export function installedCode(): string {
  return `${BUNDLE_DIGEST} ${import.meta.dirname}`;
}
