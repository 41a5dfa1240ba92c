import type { Diagnostic } from '../support/diagnostic.ts';

const SEVERITY = '(fatal error|internal compiler error|error|warning)';
const PLACE = /^([^\s:][^:]*):(\d+)(?::(\d+)(?:-\d+)?)?:$/;
const BARE_MESSAGE = new RegExp(`^(?:\\S+: )?${SEVERITY}: (.*)$`, 'i');
const PLACED_MESSAGE = new RegExp(`^([^\\s:][^:]*):(\\d+)(?::(\\d+))?: ${SEVERITY}: (.*)$`, 'i');

/**
 * Reads GCC's messages. The C front end puts place and message on one line. The Fortran one gives one or two places,
 * each with an excerpt, and then the message, which is about the first.
 */
export function parseDiagnostics(text: string, fallbackFile?: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  let place: Partial<Diagnostic> | undefined;
  for (const line of text.split('\n')) {
    const placed = PLACED_MESSAGE.exec(line);
    const bare = BARE_MESSAGE.exec(line);
    const heading = PLACE.exec(line);
    if (placed) diagnostics.push({ ...placeOf(placed), severity: severityOf(placed[4]!), message: placed[5]! });
    else if (bare)
      diagnostics.push({ file: fallbackFile, ...place, severity: severityOf(bare[1]!), message: bare[2]! });
    if (placed || bare || line.startsWith('note: ')) place = undefined;
    else if (heading) place ??= placeOf(heading);
  }
  return diagnostics;
}

function placeOf([, file, line, column]: RegExpExecArray): Partial<Diagnostic> {
  return { file: file?.replace(/^(\.\/)+/, ''), line: Number(line), column: Number(column) || undefined };
}

function severityOf(word: string): Diagnostic['severity'] {
  return word.toLowerCase() === 'warning' ? 'warning' : 'error';
}
