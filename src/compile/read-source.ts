import type { Finding, Findings } from '../fortran/dialect/findings.ts';
import { directiveReaderFor, translateDialect } from '../fortran/dialect/translate.ts';
import { guessFixedWidth } from '../fortran/fixed-width.ts';
import type { ReadingRules, SourceLine } from '../fortran/lines.ts';
import type { Statement } from '../fortran/statements.ts';
import type { Units } from '../fortran/units.ts';
import { type Diagnostic, warningAt } from '../support/diagnostic.ts';
import type { Content } from '../support/digest.ts';
import { dialectSettingOf } from './dialect-setting.ts';
import { expandIncludes } from './expand-includes.ts';
import { layoutOf } from './flags.ts';
import { type KnownModules, summarize, type Summary } from './modules/known-modules.ts';
import type { CompileRequest, Layout, Surroundings } from './request.ts';

/** A Fortran source with its includes in place and its dialect translated. Compiling it needs only module files. */
export interface Reading {
  lines: SourceLine[];
  /** Whether the compiler needs `lines`, and cannot have the text that they were read from. */
  isRewritten: boolean;
  statements: Statement[];
  units: Units;
  rules: ReadingRules;
  /** The request's, with those that the translation needs. */
  flags: string[];
  /** The fixed-form line length, if nothing stated it. */
  guessedWidth?: number;
  /** The files named by INCLUDE lines. */
  includes: Map<string, Content>;
  /** The vendors' extensions that it uses. */
  extensions: Finding[];
  misfits: Findings['misfits'];
  summary: Summary;
  diagnostics: Diagnostic[];
}

/**
 * `text` is the source's own, or the preprocessor's output. A source is read alone first, which shows the modules that it
 * defines and uses, and again with `modules` if those change its translation.
 */
export function readSource(
  request: CompileRequest,
  text: Buffer,
  surroundings: Surroundings,
  modules?: KnownModules,
): Reading {
  const layout = layoutOf(request);
  const dialect = { ...dialectSettingOf(request), mayDefine: surroundings.mayDefine, resolver: modules?.resolver };
  const directives = directiveReaderFor(layout.form, request.flags, dialect);
  const { lines, includes, diagnostics } = expandIncludes(request, text, surroundings, directives);
  const hasRevealedLines = request.family === 'flang' && layout.debugLines && revealDebugLines(lines, layout);
  const guessedWidth = guessWidth(lines, layout, diagnostics);
  const rules = { ...layout, width: layout.width ?? guessedWidth ?? Infinity };

  const translated = translateDialect(lines, rules, directives, dialect);
  const { statements, units, findings } = translated;
  return {
    lines: translated.lines ?? lines,
    isRewritten: translated.lines !== undefined || hasRevealedLines,
    statements,
    units,
    rules,
    flags: [...translated.flags, ...request.flags],
    guessedWidth,
    includes,
    extensions: findings.extensions,
    misfits: findings.misfits,
    summary: summarize(translated),
    diagnostics: [...diagnostics, ...findings.problems],
  };
}

/** flang has no flag for them. The reader of directives knows lines by identity, so they are changed in place. */
function revealDebugLines(lines: SourceLine[], { form }: Layout): boolean {
  const debugLines = lines.filter(({ text, layout }) => (layout?.form ?? form) === 'fixed' && /^d/i.test(text));
  for (const line of debugLines) line.text = ` ${line.text.slice(1)}`;
  return debugLines.length > 0;
}

function guessWidth(lines: SourceLine[], layout: Layout, diagnostics: Diagnostic[]): number | undefined {
  if (layout.form === 'free' || layout.width !== undefined) return undefined;
  const { width, overflow } = guessFixedWidth(lines, layout);
  if (overflow && width === 72) {
    const message = 'Text past column 72 is ignored, because other lines have sequence numbers there.';
    diagnostics.push(warningAt(overflow, `${message} If it is code, give this file the flag -ffixed-line-length-132.`));
  }
  return width;
}
