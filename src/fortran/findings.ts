import { type Diagnostic, errorAt, warningAt } from '../support/diagnostic.ts';

interface At {
  file: string;
  line: number;
}

export interface Finding extends At {
  /** Completes "This uses …". */
  construct: string;
}

/** What the translation of one file has met. */
export class Findings {
  readonly extensions: Finding[] = [];
  readonly problems: Diagnostic[] = [];
  /** Calls that the runtime's external of that name would get wrong. */
  readonly misfits: (At & { name: string })[] = [];
  /** For gfortran. */
  readonly flags = new Set<string>();
  /** Whether the compiler needs another text than the user's. */
  isRewritten = false;

  /** An extension that is rewritten. */
  add(at: At, construct: string): void {
    this.isRewritten = true;
    this.allow(at, construct);
  }

  /** An extension that gfortran has, given these flags. */
  allow({ file, line }: At, construct: string, ...flags: string[]): void {
    this.extensions.push({ file, line, construct });
    for (const flag of flags) this.flags.add(flag);
  }

  refuse({ file, line }: At, message: string): void {
    this.problems.push(errorAt({ file, line }, message));
  }

  warn({ file, line }: At, message: string): void {
    this.problems.push(warningAt({ file, line }, message));
  }
}
