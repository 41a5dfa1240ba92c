import path from 'node:path';
import * as core from '@actions/core';
import { type GivenSettings, parseNamed, parseSettings, SETTING_LIST } from '../pipeline/settings.ts';
import { COMMAND_STAGES, type Stage } from '../pipeline/stages.ts';
import { UsageError } from '../support/errors.ts';
import { flag } from '../support/fields.ts';
import { isFolder, isInside } from '../support/files.ts';
import { ACTION_INPUTS } from './declarations.ts';
import type { Environment } from '../support/context.ts';

type Table = typeof ACTION_INPUTS;
type Value<K extends keyof Table> = ReturnType<Table[K]['field']['parse']>;
type OwnInputs = { [K in keyof Table]: Table[K] extends { default: string } ? Value<K> : Value<K> | undefined };

export interface Inputs extends OwnInputs {
  /** Absolute paths. */
  workspace: string;
  project: string;
  settings: GivenSettings;
  /** The settings as flags for the command. */
  flags: string[];
}

/** Reads and checks every input before any work starts. */
export function readInputs(): Inputs {
  const describe = (name: string): string => `The input "${name}"`;
  const valueOf = (name: string): string | undefined =>
    // YAML takes an unquoted 2.30 for a number, and drops its zero. No package could keep to glibc 2.3.
    core.getInput(name).replace(/^2\.[2-9]$/, (value) => (name === 'glibc-max' ? `${value}0` : value)) || undefined;
  const own = Object.fromEntries(
    Object.entries(ACTION_INPUTS).map(([name, declaration]) => {
      const value = valueOf(name) ?? ('default' in declaration ? declaration.default : undefined);
      return [name, value === undefined ? undefined : parseNamed<unknown>(declaration.field, value, describe(name))];
    }),
  ) as OwnInputs;
  const settings = parseSettings(valueOf, describe);

  const workspace = path.resolve(process.env.GITHUB_WORKSPACE ?? '.');
  const project = path.resolve(workspace, own['working-directory']);
  if (!isInside(workspace, project) || !isFolder(project)) {
    const written = JSON.stringify(own['working-directory']);
    throw new UsageError(
      `${describe('working-directory')} must be a folder in the workspace, not ${written}. Is the repository checked out?`,
    );
  }

  const stages: Stage[] = COMMAND_STAGES[own.command];
  if (['true', 'draft'].includes(own.release) && !stages.includes('package'))
    throw new UsageError(`${describe('release')} needs the command ci or package, not ${own.command}.`);
  const flags = SETTING_LIST.filter(([name, { stage }]) => settings[name] !== undefined && stages.includes(stage)).map(
    ([name, { field }]) => `--${name}=${field === flag ? valueOf(name)!.toLowerCase() : valueOf(name)}`,
  );
  return { ...own, workspace, project, settings, flags };
}

/** The tag that this run is to release, if any. */
export function tagToRelease({ release }: Inputs, { GITHUB_REF = '' }: Environment): string | undefined {
  return release === 'false' ? undefined : /^refs\/tags\/(.+)/.exec(GITHUB_REF)?.[1];
}
