import {
  UserError,
  errorAt,
  errorCode,
  errorMessage
} from "./chunk-7TNDPNBP.js";

// src/pipeline/failure.ts
var SYSTEM_ADVICE = {
  ENOSPC: "The disk is full. Free some space and run again.",
  EDQUOT: "The disk quota is used up. Free some space and run again.",
  EACCES: "Run as a user who may read the project and write to its folder.",
  EPERM: "Run as a user who may read the project and write to its folder.",
  EROFS: "The project's folder must be writable, because fortran-out goes there.",
  EEXIST: "A file is where a folder must go. Move it away.",
  ENOTDIR: "A file is where a folder must go. Move it away.",
  EISDIR: "A folder is where a file must be. Move it away."
};
function describeFailure(error) {
  if (error instanceof UserError) return error;
  const advice = SYSTEM_ADVICE[errorCode(error) ?? ""];
  const message = advice ? `${errorMessage(error)}. ${advice}` : `This is a fault in fortran-build. Please report it.
${error instanceof Error ? error.stack : String(error)}`;
  return { exitCode: 1, diagnostics: [errorAt(void 0, message)] };
}

export {
  describeFailure
};
