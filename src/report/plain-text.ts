import { type Diagnostic, formatPlace } from '../support/diagnostic.ts';

/** Shows control characters instead of sending them, so that a file name or a test's output cannot drive the terminal. */
export function printable(text: string): string {
  // Compiling the pattern below takes milliseconds.
  if (/^[ -~\n]*$/.test(text)) return text;
  return text
    .replaceAll('\r\n', '\n')
    .replace(/[^\P{Cc}\n\t]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function formatDiagnostic(diagnostic: Diagnostic): string {
  const place = formatPlace(diagnostic);
  return `${place ? `${place}: ` : ''}${diagnostic.severity}: ${diagnostic.message}`;
}

/** Left-aligned columns, two spaces apart. */
export function formatTable(rows: string[][]): string[] {
  const widths = (rows[0] ?? []).map((_, column) =>
    rows.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0),
  );
  return rows.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

export function indent(text: string, prefix = '  '): string {
  return text.replace(/^(?=.)/gm, prefix);
}
