// Rules describe their changes as these values, and only the emitter makes text of them.
import type { Span } from '../syntax/tree.ts';

/** Something of the runtime. The emitter gives the unit a USE for it. */
export interface RuntimeName {
  module: string;
  name: string;
  /** What the module calls it, if that is different. */
  remote?: string;
}

/** An intrinsic procedure. Where the program has its own meaning for the name, the emitter takes it from the runtime. */
export interface IntrinsicName {
  intrinsic: string;
}

/** New text. A span stands for what the statement has there, with any edits inside it. */
export type Code = string | Span | RuntimeName | IntrinsicName | Code[];

export interface Replacement {
  span: Span;
  code: Code;
}

/**
 * A new statement or directive. `first` and `then` go with the action, under the condition of a logical IF. `before` and
 * `after` go around the whole statement, and `entry` before it too, but after its label.
 */
export interface Insertion {
  place: 'before' | 'entry' | 'first' | 'then' | 'after';
  code: Code;
}

export type Edit = Replacement | Insertion;

/** For templates: code`btest(${value}, 0)`. */
export function code(texts: TemplateStringsArray, ...parts: Code[]): Code {
  return texts.flatMap((text, at) => (at < parts.length ? [text, parts[at]!] : [text]));
}

export function joined(parts: Code[], separator = ', '): Code {
  return parts.flatMap((part, at) => (at > 0 ? [separator, part] : [part]));
}

export function replace(span: Span, replacement: Code): Replacement {
  return { span, code: replacement };
}

export const DIALECT_MODULE = 'fortran_build_dialect';

/** A call of a routine in runtime/legacy/dialect.f90. */
export function helper(name: string, ...actuals: Code[]): Code {
  return code`${{ module: DIALECT_MODULE, name }}(${joined(actuals)})`;
}

export function intrinsic(name: string, ...actuals: Code[]): Code {
  return code`${{ intrinsic: name }}(${joined(actuals)})`;
}
