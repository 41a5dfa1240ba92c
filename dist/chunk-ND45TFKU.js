import {
  formatPlace
} from "./chunk-7TNDPNBP.js";

// src/report/plain-text.ts
function printable(text) {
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
  printable,
  formatDiagnostic,
  formatTable,
  indent
};
