import path from 'node:path';
import { PROJECT_KEYS, type ProjectConfig } from '../project/config/config.ts';
import { CONFIG_FILE, ConfigFile } from '../project/config/config-file.ts';
import { isForeignProject } from '../project/scan/foreign.ts';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { UsageError } from '../support/errors.ts';
import { table } from '../support/fields.ts';
import { createIgnoredFolder, type Files } from '../support/file-system.ts';
import type { Check } from '../toolchain/back-ends/checks.ts';
import { type GivenSettings, mergeSettings, SETTING_FIELDS, type Settings } from './settings.ts';

/** A project's folder with its settings read. */
export interface Workspace {
  root: string;
  /** The absolute path of fortran-out. */
  output: string;
  config: ProjectConfig;
  configFile: ConfigFile;
  settings: Settings;
  /** The part of the settings that this run's flags or inputs gave. */
  given: GivenSettings;
  /** For a build that serves another, and has a folder of its own. */
  variant?: 'training' | 'left-out' | 'left-out-tests';
  /** For the build of a check, and for those that serve it. */
  check?: Check;
}

export const CONFIG_SCHEMA = table({ ...SETTING_FIELDS, ...PROJECT_KEYS });

/** `location` is the absolute path of the project's folder or of its TOML file. */
export async function openWorkspace(location: string, given: GivenSettings, files: Files): Promise<Workspace> {
  const root = projectFolder(location, files);
  const name = files.isFolder(location) || isForeignProject(location) ? CONFIG_FILE : path.basename(location);
  const bytes = files.readIfPresent(path.join(root, name));
  const configFile = bytes ? await ConfigFile.parse(name, bytes) : new ConfigFile();
  const config = configFile.read(CONFIG_SCHEMA);
  // Paths in the file are relative to the file.
  for (const key of ['compiler', 'mpi'] as const)
    if (config[key]?.includes('/')) config[key] = path.resolve(root, config[key]);
  config.binary &&= config.binary.map((file) => path.resolve(root, file));
  config.hostfile &&= path.resolve(root, config.hostfile);
  if (config.launcher?.[0]?.includes('/')) config.launcher[0] = path.resolve(root, config.launcher[0]);
  return {
    root,
    output: path.join(root, OUTPUT_FOLDER),
    config,
    configFile,
    settings: mergeSettings(given, config),
    given,
  };
}

export function projectFolder(location: string, files: Files): string {
  if (files.isFolder(location)) return location;
  if (!files.isFile(location))
    throw new UsageError(`${location} does not exist. Give the project's folder, or its ${CONFIG_FILE}.`);
  if (!location.endsWith('.toml') && !isForeignProject(location))
    throw new UsageError(`${location} is not a project file. Give the project's folder, or its ${CONFIG_FILE}.`);
  return path.dirname(location);
}

export function createOutputFolder({ output }: Workspace, files: Files): void {
  createIgnoredFolder(output, files);
}

/** Holds the files that only fortran-build reads. */
export function stateFolder({ output }: Workspace): string {
  return path.join(output, '.state');
}

export function historyFile(workspace: Workspace): string {
  return stateFile(workspace, 'history.json');
}

/** It exists if the last build found nothing changed, and so recorded no history. */
export function unchangedMarker(workspace: Workspace): string {
  return stateFile(workspace, 'unchanged');
}

export function stateFile(workspace: Workspace, name: string): string {
  return path.join(stateFolder(workspace), path.basename(profileFolder(workspace)), name);
}

/** Instrumented programs are kept apart, so that nobody ships or times one by mistake. */
export function profileFolder({ output, settings, variant, check }: Workspace): string {
  const name = [settings.profile, check && `check-${check}`, settings.coverage ? 'coverage' : variant]
    .filter(Boolean)
    .join('-');
  return path.join(output, variant?.startsWith('left-out') ? '.own-build' : '', name);
}

/** Where a project's own build runs. */
export function ownBuildFolder({ output, settings, check }: Workspace): string {
  return path.join(output, '.own-build', check ? `${settings.profile}-check-${check}` : settings.profile);
}

/** Emptied before and after every run. */
export function workFolder({ output, check }: Workspace): string {
  return path.join(output, '.work', check ?? '');
}

export function reportsFolder({ output }: Pick<Workspace, 'output'>): string {
  return path.join(output, 'reports');
}
