import { type Diagnostic, warningAt } from '../../support/diagnostic.ts';
import type { Dialect } from './switch-table.ts';

/** gfortran takes these directives for comments. */
const LOST_DIRECTIVE =
  /^[ \t]*[!c*](?:dec|dir|ms)\$[ \t]*(if|real|integer|(?:no)?freeform|fixedformlinesize|pack|options)\b/im;

/** An OPEN statement, with its continuation lines in either form. */
const OPEN = /^(?![c*] )[^!\n]*\bopen\s*\((?:.*&.*\n|.*\n(?= {5}\S|\t\d))*.*/gim;

/** Where a source relies on its vendor in a way that no flag restores, and that gfortran would not report. */
export function sourceWarnings(text: string, file: string, dialect: Dialect): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const warn = (match: RegExpExecArray, message: string): void => {
    warnings.push(warningAt({ file, line: text.slice(0, match.index).split('\n').length }, message));
  };

  const directive = LOST_DIRECTIVE.exec(text);
  if (directive) {
    const name = directive[0].trim();
    warn(directive, `gfortran ignores the directive ${name}, which could change results. Use #if or standard Fortran.`);
  }
  const mayCountWords = !dialect.byteRecords && /\brecl\s*=/i.test(text) && !/\biolength\s*=/i.test(text);
  const open = mayCountWords && [...text.matchAll(OPEN)].find(([statement]) => hasUnformattedLength(statement));
  if (open) {
    const fix = 'Get the length from INQUIRE (IOLENGTH=...), or multiply it by 4 and set /assume:byterecl.';
    warn(open, `The project counts RECL in 4-byte words, but gfortran counts bytes. ${fix}`);
  }
  return warnings;
}

function hasUnformattedLength(statement: string): boolean {
  const isDirect = /['"]direct/i.test(statement) && !/['"](formatted|binary)/i.test(statement);
  return /\brecl\s*=/i.test(statement) && (isDirect || /['"]unformatted/i.test(statement));
}
