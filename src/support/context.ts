import type { Diagnostic } from './diagnostic.ts';
import { BuildError } from './errors.ts';
import type { Files } from './file-system.ts';

export type Environment = Readonly<Record<string, string | undefined>>;

export type Stage = 'build' | 'test' | 'package';

export type Event =
  | { type: 'phase'; phase: Stage }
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
  files: Files;
  emit(event: Event): void;
  /** Present while a build is watched, so that the next one can be skipped if nothing has changed. */
  observer?: Observer;
}

export interface Observer {
  /** Says that this file, or what is in this folder, cannot change the result. */
  ignore(file: string): void;
  /** Reports a tool that only answered a question, and so can be asked again. */
  asked(
    argv: readonly string[],
    where: { cwd?: string; env?: Environment },
    result: { ok: boolean; stdout: Buffer; stderr: string },
  ): void;
  /** Says that this build did or said something that the next must not just repeat. */
  giveUp(): void;
}

export function note(context: Context, message: string): void {
  context.emit({ type: 'note', message });
}

/** For what holds only in this run. */
export function noteOnce(context: Context, message: string): void {
  context.observer?.giveUp();
  note(context, message);
}

export function report(context: Context, diagnostics: Diagnostic[]): void {
  if (diagnostics.length > 0) context.emit({ type: 'diagnostics', diagnostics });
}

export function stopOnErrors(diagnostics: Diagnostic[], context: Context): void {
  report(context, diagnostics);
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new BuildError([]);
}
