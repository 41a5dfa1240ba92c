import type { Finding, Findings } from '../fortran/findings.ts';
import { withoutBitwiseOperators } from '../fortran/dialect/bitwise.ts';
import type { DialectSetting } from '../fortran/dialect/setting.ts';
import { directiveReaderFor, type Translated, translateDialect } from '../fortran/dialect/translate.ts';
import { guessFixedWidth } from '../fortran/fixed-width.ts';
import type { ReadingRules, SourceLine } from '../fortran/lines.ts';
import { readStatements, type Statement } from '../fortran/statements.ts';
import { findUnits, type Units } from '../fortran/units.ts';
import { type Diagnostic, errorAt, warningAt } from '../support/diagnostic.ts';
import type { Content } from '../support/digest.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import { dialectSettingOf, flagsAfterTranslation } from './dialect-setting.ts';
import { expandIncludes } from './expand-includes.ts';
import { layoutOf } from './flags.ts';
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
  diagnostics: Diagnostic[];
  modules: Translated['modules'];
}

/** A source that has been read as far as it can be alone, which shows the modules that it defines and uses. */
export interface OpenSource extends Pick<Reading, 'statements' | 'units'> {
  /** Goes on from there, once. Without `moduleNamed`, a name from another file's module may be anything. */
  translate(moduleNamed?: DialectSetting['moduleNamed']): Reading;
}

/** `text` is the source's own, or the preprocessor's output. */
export function openSource(request: CompileRequest, text: Buffer, surroundings: Surroundings): OpenSource {
  const layout = layoutOf(request);
  const dialect = dialectSettingOf(request);
  dialect.mayDefine = surroundings.mayDefine;
  const directives = directiveReaderFor(layout.form, request.flags, dialect);
  const { lines, includes, diagnostics } = expandIncludes(request, text, surroundings, directives);
  const hasRevealedLines =
    !backEndOf(request).abilities.takesGnuFlags && layout.debugLines && revealDebugLines(lines, layout);
  const guessedWidth = guessWidth(lines, layout, diagnostics);
  const rules = Object.assign({}, layout, { width: layout.width ?? guessedWidth ?? Infinity });
  const written = readStatements(lines, rules);
  const units = findUnits(written);

  const translate: OpenSource['translate'] = (moduleNamed) => {
    dialect.moduleNamed = moduleNamed;
    const translated = translateDialect(lines, rules, directives, dialect, written);
    const { statements, findings } = translated;
    const flags = [...translated.flags, ...flagsAfterTranslation(request, translated.hasSaveStatements)];
    return {
      lines: translated.lines ?? lines,
      isRewritten: translated.lines !== undefined || hasRevealedLines,
      statements,
      units: statements === written ? units : findUnits(statements),
      rules,
      flags: translated.hidesOperators ? withoutBitwiseOperators(flags) : flags,
      guessedWidth,
      modules: translated.modules,
      includes,
      extensions: findings.extensions,
      misfits: findings.misfits,
      diagnostics: [...diagnostics, ...findings.problems],
    };
  };
  return { statements: written, units, translate };
}

/** flang has no flag for them. The reader of directives knows lines by identity, so they are changed in place. */
function revealDebugLines(lines: SourceLine[], { form }: Layout): boolean {
  const debugLines = lines.filter(({ text, layout }) => (layout?.form ?? form) === 'fixed' && /^d/i.test(text));
  for (const line of debugLines) line.text = ` ${line.text.slice(1)}`;
  return debugLines.length > 0;
}

function guessWidth(lines: SourceLine[], layout: Layout, diagnostics: Diagnostic[]): number | undefined {
  if (layout.form === 'free' || layout.width !== undefined) return undefined;
  const { width, overflow, isAmbiguous } = guessFixedWidth(lines, layout);
  if (overflow && isAmbiguous) {
    const fix =
      'Give this file the flag -ffixed-line-length-132 if it is code, or -ffixed-line-length-72 if it is not.';
    diagnostics.push(
      errorAt(overflow, `The text past column 72 could be code or a mark, and the results would differ. ${fix}`),
    );
  } else if (overflow && width === 72) {
    const message = 'Text past column 72 is ignored, because other lines have sequence numbers there.';
    diagnostics.push(warningAt(overflow, `${message} If it is code, give this file the flag -ffixed-line-length-132.`));
  }
  return width;
}
