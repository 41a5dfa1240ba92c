import {
  UserError,
  errorAt,
  errorCode,
  errorMessage,
  formatPlace
} from "./chunk-KQHWVVT6.js";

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

// src/report/plain-text.ts
function printable(text) {
  if (/^[ -~\n]*$/.test(text)) return text;
  return text.replaceAll("\r\n", "\n").replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`);
}
function formatDiagnostic(diagnostic) {
  const place = formatPlace(diagnostic);
  return `${place ? `${place}: ` : ""}${diagnostic.severity}: ${diagnostic.message}`;
}
function formatTable(rows) {
  const widths = (rows[0] ?? []).map(
    (_, column) => rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0)
  );
  return rows.map(
    (row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join("  ").trimEnd()
  );
}
function indent(text, prefix = "  ") {
  return text.replace(/^(?=.)/gm, prefix);
}

export {
  describeFailure,
  printable,
  formatDiagnostic,
  formatTable,
  indent
};
