import type { Diagnostic } from './diagnostic.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

export type Phase = 'build' | 'test' | 'package';

export type Event =
  | { type: 'phase'; phase: Phase }
  /** A decision made on the user's behalf. */
  | { type: 'note'; message: string }
  /** `text` is the tool's own rendering of the diagnostics, where a tool made them. */
  | { type: 'diagnostics'; diagnostics: Diagnostic[]; text?: string }
  | { type: 'work-planned'; count: number }
  | { type: 'work-started'; label: string }
  /** `quiet` work, such as a cache hit, counts towards progress but earns no line of its own. */
  | { type: 'work-finished'; label: string; quiet: boolean; verdict?: string };

/** All that a stage may know of the process that it runs in. */
export interface Context {
  env: Environment;
  signal: AbortSignal;
  emit(event: Event): void;
}

export function note(context: Context, message: string): void {
  context.emit({ type: 'note', message });
}

export function report(context: Context, diagnostics: Diagnostic[]): void {
  if (diagnostics.length > 0) context.emit({ type: 'diagnostics', diagnostics });
}
