import type { Environment } from '../support/context.ts';

export const REMOTE_CACHE_TOKEN = 'FORTRAN_BUILD_REMOTE_CACHE_TOKEN';

/** The runner's tokens, the Action's inputs, and the files through which a program could steer later steps. */
const RUNNER_ONLY = /^(ACTIONS_.*|INPUT_.*|STATE_.*|GH_TOKEN|GITHUB_(TOKEN|ENV|OUTPUT|PATH|STATE|STEP_SUMMARY))$/;

export function withoutRunnerSecrets(env: Environment): Environment {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !RUNNER_ONLY.test(name)));
}

/** The environment for compilers and users' programs. */
export function withoutCacheToken(env: Environment): Environment {
  return Object.fromEntries(Object.entries(env).filter(([name]) => name !== REMOTE_CACHE_TOKEN));
}
