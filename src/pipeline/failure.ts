import { type Diagnostic, errorAt } from '../support/diagnostic.ts';
import { errorCode, errorMessage, UserError } from '../support/errors.ts';

const SYSTEM_ADVICE: Record<string, string> = {
  ENOSPC: 'The disk is full. Free some space and run again.',
  EDQUOT: 'The disk quota is used up. Free some space and run again.',
  EACCES: 'Run as a user who may read the project and write to its folder.',
  EPERM: 'Run as a user who may read the project and write to its folder.',
  EROFS: "The project's folder must be writable, because fortran-out goes there.",
  EEXIST: 'A file is where a folder must go. Move it away.',
  ENOTDIR: 'A file is where a folder must go. Move it away.',
  EISDIR: 'A folder is where a file must be. Move it away.',
};

/** The one place that words a failure. Only a fault of ours gets a stack trace. */
export function describeFailure(error: unknown): { exitCode: number; diagnostics: Diagnostic[] } {
  if (error instanceof UserError) return error;
  const advice = SYSTEM_ADVICE[errorCode(error) ?? ''];
  const message = advice
    ? `${errorMessage(error)}. ${advice}`
    : `This is a fault in fortran-build. Please report it.\n${error instanceof Error ? error.stack : String(error)}`;
  return { exitCode: 1, diagnostics: [errorAt(undefined, message)] };
}

/** Asks for the build to be made again with only these targets. */
export class FewerTargets extends Error {
  readonly targets: string[];

  constructor(targets: string[]) {
    super('Some targets were not tested.');
    this.targets = targets;
  }
}
