// src/pipeline/secrets.ts
var REMOTE_CACHE_TOKEN = "FORTRAN_BUILD_REMOTE_CACHE_TOKEN";
var RUNNER_ONLY = /^(ACTIONS_.*|INPUT_.*|STATE_.*|GH_TOKEN|GITHUB_(TOKEN|ENV|OUTPUT|PATH|STATE|STEP_SUMMARY))$/;
function withoutRunnerSecrets(env) {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !RUNNER_ONLY.test(name)));
}
function withoutCacheToken(env) {
  return Object.fromEntries(Object.entries(env).filter(([name]) => name !== REMOTE_CACHE_TOKEN));
}

export {
  REMOTE_CACHE_TOKEN,
  withoutRunnerSecrets,
  withoutCacheToken
};
