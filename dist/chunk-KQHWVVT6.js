// src/support/diagnostic.ts
function formatPlace({ file, line, column }) {
  return [file, line, column].filter((part) => part !== void 0).join(":");
}
function errorAt(place, message) {
  return { file: place?.file, line: place?.line, severity: "error", message };
}
function warningAt(place, message) {
  return { file: place?.file, line: place?.line, severity: "warning", message };
}

// src/support/errors.ts
var UserError = class extends Error {
  diagnostics;
  constructor(problem, place) {
    const diagnostics = typeof problem === "string" ? [errorAt(place, problem)] : problem;
    super(diagnostics.map(({ message }) => message).join("\n"));
    this.diagnostics = diagnostics;
  }
};
var UsageError = class extends UserError {
  exitCode = 2;
};
var BuildError = class extends UserError {
  exitCode = 1;
};
function errorCode(error) {
  const code = error?.code;
  return typeof code === "string" ? code : void 0;
}
function errorMessage(error) {
  return error instanceof Error ? error.message : String(error);
}
function isMissingFile(error) {
  return ["ENOENT", "ENOTDIR"].includes(errorCode(error) ?? "");
}
function attempt(work, otherwise) {
  try {
    return work();
  } catch {
    return otherwise;
  }
}

export {
  formatPlace,
  errorAt,
  warningAt,
  UserError,
  UsageError,
  BuildError,
  errorCode,
  errorMessage,
  isMissingFile,
  attempt
};
