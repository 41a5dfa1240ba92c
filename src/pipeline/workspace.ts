import fs from 'node:fs';
import path from 'node:path';
import { PROJECT_KEYS, type ProjectConfig } from '../project/config.ts';
import { CONFIG_FILE, ConfigFile } from '../project/config-file.ts';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { UsageError } from '../support/errors.ts';
import { table } from '../support/fields.ts';
import { isFile, isFolder, readIfPresent, writeAtomically } from '../support/files.ts';
import { type GivenSettings, mergeSettings, SETTING_FIELDS, type Settings } from './settings.ts';

/** A project's folder with its settings read. */
export interface Workspace {
  root: string;
  /** The absolute path of fortran-out. */
  output: string;
  config: ProjectConfig;
  configFile: ConfigFile;
  settings: Settings;
}

/** `location` is the absolute path of the project's folder or of its TOML file. */
export async function openWorkspace(location: string, given: GivenSettings): Promise<Workspace> {
  const root = projectFolder(location);
  const name = isFolder(location) ? CONFIG_FILE : path.basename(location);
  const bytes = readIfPresent(path.join(root, name));
  const configFile = bytes ? await ConfigFile.parse(name, bytes) : new ConfigFile();
  const config = configFile.read(table({ ...SETTING_FIELDS, ...PROJECT_KEYS }));
  // A compiler's path in the file is relative to the file.
  if (config.compiler?.includes('/')) config.compiler = path.resolve(root, config.compiler);
  return { root, output: path.join(root, OUTPUT_FOLDER), config, configFile, settings: mergeSettings(given, config) };
}

export function projectFolder(location: string): string {
  if (isFolder(location)) return location;
  if (!isFile(location))
    throw new UsageError(`${location} does not exist. Give the project's folder, or its ${CONFIG_FILE}.`);
  if (!location.endsWith('.toml'))
    throw new UsageError(`${location} is not a project file. Give the project's folder, or its ${CONFIG_FILE}.`);
  return path.dirname(location);
}

export function createOutputFolder({ output }: Workspace): void {
  const ignoreFile = path.join(output, '.gitignore');
  if (!fs.existsSync(ignoreFile)) writeAtomically(ignoreFile, '*\n');
}

/** Files that only fortran-build reads. */
export function stateFile({ output, settings }: Workspace, name: string): string {
  return path.join(output, '.state', settings.profile, name);
}

/** Emptied before and after every run. */
export function workFolder({ output }: Workspace): string {
  return path.join(output, '.work');
}

export function reportsFolder({ output }: Pick<Workspace, 'output'>): string {
  return path.join(output, 'reports');
}
