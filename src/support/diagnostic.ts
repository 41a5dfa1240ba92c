/** A message about the project, with its place where it has one. `file` is relative to the project's folder. */
export interface Diagnostic {
  file?: string;
  line?: number;
  column?: number;
  severity: 'error' | 'warning';
  message: string;
}

/** A diagnostic with what a later stage needs in order to word it better. Neither clue reaches the user. */
export interface Problem extends Diagnostic {
  absent?: { kind: 'module' | 'header'; name: string };
  /** The Debian packages that would mend it. */
  packages?: string[];
}

export function withoutClues({ file, line, column, severity, message }: Problem): Diagnostic {
  return { file, line, ...(column !== undefined && { column }), severity, message };
}

export interface Place {
  file: string;
  line?: number;
}

export function formatPlace({ file, line, column }: Partial<Diagnostic>): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

export function errorAt(place: Place | undefined, message: string): Diagnostic {
  return { file: place?.file, line: place?.line, severity: 'error', message };
}

export function warningAt(place: Place | undefined, message: string): Diagnostic {
  return { file: place?.file, line: place?.line, severity: 'warning', message };
}
