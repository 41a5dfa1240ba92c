import { type Diagnostic, errorAt, type Place } from './diagnostic.ts';

/** A failure that the user can mend. It is shown without a stack trace. */
export abstract class UserError extends Error {
  abstract readonly exitCode: 1 | 2;
  readonly diagnostics: Diagnostic[];

  constructor(problem: string | Diagnostic[], place?: Place) {
    const diagnostics = typeof problem === 'string' ? [errorAt(place, problem)] : problem;
    super(diagnostics.map(({ message }) => message).join('\n'));
    this.diagnostics = diagnostics;
  }
}

/** Bad usage, bad configuration or a missing tool. */
export class UsageError extends UserError {
  readonly exitCode = 2;
}

/** The project cannot be built or packaged as it stands. With no diagnostics, they were emitted already. */
export class BuildError extends UserError {
  readonly exitCode = 1;
}

/** The `code` of a system error, such as ENOENT. */
export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === 'string' ? code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function isMissingFile(error: unknown): boolean {
  return ['ENOENT', 'ENOTDIR'].includes(errorCode(error) ?? '');
}

/** What `work` gives, or `otherwise` if it throws. */
export function attempt<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch {
    return otherwise;
  }
}
