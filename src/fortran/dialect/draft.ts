import type { Statement } from '../statements.ts';
import type { TypeResolver } from '../typing/typing.ts';
import type { Scope } from '../units.ts';
import { parenthesized, quote, unquote } from './code.ts';
import type { Findings } from './findings.ts';
import type { Names } from './names.ts';

export interface DialectSetting {
  name: 'auto' | 'cvf' | 'none';
  family: 'gfortran' | 'flang';
  byteRecords?: boolean;
  /** Under cvf, for code that was written on Linux: a file's name means only itself, and none is the console. */
  exactFileNames?: boolean;
  /** Whether each OPEN must ask for big-endian data, since the compiler's flag acts only on a main program. */
  bigEndian?: boolean;
  /** Whether the user's flags say where local variables go. */
  choosesStorage?: boolean;
  /** Whether another file of the project may define this name. Without it, that is not known. */
  mayDefine?: (name: string, throughUse: boolean) => boolean;
  /** Whether the default kinds have 8 bytes. */
  wideIntegers?: boolean;
  wideReals?: boolean;
  /** It knows what other files' modules declare. A first reading has none, and lists its doubts. */
  resolver?: TypeResolver;
}

/** One file on its way through the rewrites. */
export interface Translation {
  setting: DialectSetting;
  drafts: Draft[];
  names: Names;
  findings: Findings;
  /** Whether the file uses a module that can draw. */
  hasWindows: boolean;
}

/** A statement, and what is to stand in its place. */
export class Draft {
  readonly statement: Statement;
  readonly scope: Scope;
  /** The condition of a logical IF. */
  guard: string | undefined;
  /** The statement without its guard. */
  action: string;
  /** Statements that go with the action, under its guard. */
  readonly sequel: string[] = [];
  /** Statements and directives that go before or after the whole. */
  readonly before: string[] = [];
  readonly after: string[] = [];
  readonly literals: string[];
  readonly #original: string;

  constructor(statement: Statement, scope: Scope) {
    this.statement = statement;
    this.scope = scope;
    this.literals = [...statement.literals];
    const parts = statement.text.startsWith('if(') ? parenthesized(statement.code, /^i\s*f\s*\(/i) : undefined;
    const isGuarded = parts && /^[a-z_$]/i.test(parts.rest) && !/^then$/i.test(parts.rest);
    [this.guard, this.action] = isGuarded ? [parts.inside, parts.rest] : [undefined, statement.code];
    this.#original = this.codes().join('\n');
  }

  /** A quick test before a pattern. Compiling a pattern takes longer than a driver may spend on a small file. */
  startsWith(...keywords: string[]): boolean {
    const start = this.action.trimStart().slice(0, 9).toLowerCase();
    return keywords.some((keyword) => start.startsWith(keyword));
  }

  get isFormat(): boolean {
    return this.statement.label !== '' && /^format\(.*\)$/.test(this.statement.text);
  }

  get isChanged(): boolean {
    return [...this.before, ...this.codes(), ...this.after].join('\n') !== this.#original;
  }

  /** Applies a rewrite to the guard and to the action. */
  edit(change: (code: string) => string): void {
    this.guard &&= change(this.guard);
    this.action = change(this.action);
  }

  /** For the first statement of a unit, which is its heading unless a main program has none. */
  addUses(...uses: string[]): void {
    (this.statement === this.scope.heading ? this.after : this.before).unshift(...uses);
  }

  /** The code for a new string constant. */
  string(text: string): string {
    return `'${this.literals.push(quote(text)) - 1}'`;
  }

  /** The characters of `code`, if it is one string constant. */
  stringIn(code: string | undefined): string | undefined {
    const literal = this.literals[Number(/^'(\d+)'$/.exec(code ?? '')?.[1])];
    return literal && unquote(literal);
  }

  codes(): string[] {
    const { guard, action, sequel } = this;
    if (guard === undefined) return [action, ...sequel];
    return sequel.length === 0 ? [`if (${guard}) ${action}`] : [`if (${guard}) then`, action, ...sequel, 'end if'];
  }

  withLiterals(code: string): string {
    return code.replace(/'(\d+)'/g, (_, index) => this.literals[Number(index)]!);
  }
}

/** A quick test before a pattern for the calls of `name`. */
export function mayCall({ statement, isFormat }: Draft, name: string): boolean {
  return statement.text.includes(`${name}(`) && !isFormat;
}

/** Whether a DO statement names this one's label as its end. */
export function endsLoop({ statement: { label }, scope }: Draft, drafts: Draft[]): boolean {
  if (!label) return false;
  const opening = new RegExp(`^do0*${Number(label)}\\D`);
  return drafts.some((other) => other.scope === scope && opening.test(other.statement.text));
}
