import fs from 'node:fs';
import path from 'node:path';
import { OUTPUT_FOLDER } from '../../project/model.ts';
import type { Event } from '../../support/context.ts';
import { attempt } from '../../support/errors.ts';
import { stampOf } from '../../support/files.ts';
import type { Result } from '../result.ts';

/** All that one build learned of the world, and what it answered. While the first holds, so does the second. */
export interface Observations {
  format: 1;
  /** The arguments, the folder, the installation and the environment. */
  request: string;
  /** Three lists, each of a path and what was seen there, in turns. */
  stamps: string[];
  listings: string[];
  realPaths: string[];
  /** The tools that were asked something, with all that they said. */
  questions: { argv: string[]; cwd?: string; env?: Record<string, string | undefined>; answer: string }[];
  /** A file that says, for `explain`, that the last build did nothing. */
  marker: string;
  events: Event[];
  result: Result;
}

/** Variables that a shell changes by itself, and that no tool of a build reads. */
const INCIDENTAL = /^(_|PWD|OLDPWD|SHLVL)$/;

/** This must not hold the environment's secrets, and loading a real hash would take longer than the whole check. */
function fingerprint(text: string): string {
  let [low, high] = [0x811c9dc5, 0x9e3779b9];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ low ^ (high >>> 15), 0x85ebca6b);
  }
  return `${(low >>> 0).toString(16)}-${(high >>> 0).toString(16)}`;
}

export function describeRequest(args: string[], cwd: string, env: NodeJS.ProcessEnv): string {
  const variables = Object.entries(env).filter(([name]) => !INCIDENTAL.test(name));
  const environment = fingerprint(JSON.stringify(variables.sort()));
  // Both bundles are in one folder, and another installation must not repeat this one's answer.
  return JSON.stringify([args, cwd, import.meta.dirname, process.version, environment]);
}

/** Each command line has its own, so that builds of two profiles do not undo each other's. */
export function observationsFile(root: string, args: string[]): string {
  return path.join(root, OUTPUT_FOLDER, '.state', `seen-${fingerprint(args.join('\0'))}.json`);
}

/** What is in a folder is a matter for its listing. */
export function sightOf(stats: fs.Stats | undefined): string {
  return !stats ? '' : stats.isDirectory() ? `folder ${stats.mode}` : stampOf(stats);
}

export function listingOf(entries: fs.Dirent[]): string {
  return entries
    .filter(({ name }) => name !== OUTPUT_FOLDER)
    .map((entry) => `${entry.name}/${entry.isDirectory() ? 'd' : entry.isSymbolicLink() ? 'l' : ''}`)
    .join('/');
}

export function answerOf(ok: boolean, stdout: Buffer, stderr: Buffer | string): string {
  return JSON.stringify([ok, stdout.toString('latin1'), stderr.toString()]);
}

export function stillHold({ stamps, listings, realPaths, questions }: Observations, env: NodeJS.ProcessEnv): boolean {
  const holds = (pairs: string[], look: (file: string) => string): boolean => {
    for (let at = 0; at < pairs.length; at += 2)
      if (attempt(() => look(pairs[at]!), '') !== pairs[at + 1]) return false;
    return true;
  };
  return (
    holds(stamps, (file) => sightOf(fs.statSync(file, { throwIfNoEntry: false }))) &&
    holds(listings, (folder) => listingOf(fs.readdirSync(folder, { withFileTypes: true }))) &&
    holds(realPaths, (file) => fs.realpathSync.native(file)) &&
    questions.every(({ argv: [program, ...args], cwd, env: own, answer }) => {
      const { status, stdout, stderr, error } = process
        .getBuiltinModule('node:child_process')
        .spawnSync(program!, args, { cwd, env: { ...env, LC_ALL: 'C', ...own }, stdio: ['ignore', 'pipe', 'pipe'] });
      return !error && answerOf(status === 0, stdout, stderr) === answer;
    })
  );
}
