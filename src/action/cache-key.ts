import path from 'node:path';
import { sha256 } from '../support/digest.ts';
import type { Environment } from '../support/context.ts';
import type { Inputs } from './inputs.ts';

export interface CacheKey {
  /** The start of this job's keys. A digest of the contents completes one. */
  prefix: string;
  /** The starts of other keys that are worth restoring, best first. */
  fallbacks: string[];
  ingredients: Record<string, string>;
  /** Tells this use of the Action from another in the same job. It is the same for all jobs that may share a cache. */
  folderName: string;
}

/**
 * The key needs no digest of the sources: what is restored is itself keyed on content, so any earlier cache is safe, and
 * the newest is the most useful. The key only keeps jobs from overwriting each other.
 */
export function cacheKeyFor(inputs: Inputs, toolchain: string, env: Environment): CacheKey {
  const project = {
    'working-directory': path.relative(inputs.workspace, inputs.project) || '.',
    'cache-key': inputs['cache-key'] ?? '',
  };
  const job = {
    workflow: env.GITHUB_WORKFLOW ?? '',
    job: env.GITHUB_JOB ?? '',
    matrix: matrixValues(inputs).join(', '),
    command: inputs.run ?? inputs.command,
    settings: inputs.flags.filter((flag) => !flag.startsWith('--remote-cache')).join(' '),
  };
  const short = (value: unknown): string => sha256(JSON.stringify(value)).slice(0, 10);
  const forProject = `fortran-build-v1-${process.arch}-${short(project)}-`;
  const forToolchain = `${forProject}${short(toolchain)}-`;
  const prefix = `${forToolchain}${short([job, inputs.matrix])}-`;
  const ingredients = { architecture: process.arch, ...project, toolchain, ...job };
  return { prefix, fallbacks: [forToolchain], ingredients, folderName: short(project) };
}

/** Outside a matrix the input is "null". */
export function matrixValues({ matrix }: Inputs): string[] {
  const flatten = (value: unknown): string[] =>
    typeof value === 'object'
      ? Object.values(value ?? {}).flatMap(flatten)
      : [typeof value === 'string' ? value : JSON.stringify(value)];
  try {
    return flatten(JSON.parse(matrix));
  } catch {
    return matrix.startsWith('${{') ? [] : [matrix];
  }
}
