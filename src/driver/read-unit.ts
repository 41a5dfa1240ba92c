import fs from 'node:fs';
import path from 'node:path';
import type { Input } from '../engine/step.ts';
import type { Findings } from '../fortran/dialect/findings.ts';
import { type DialectSetting, directiveReaderFor, translateDialect } from '../fortran/dialect/translate.ts';
import type { ReadingRules, SourceLine } from '../fortran/lines.ts';
import type { Statement } from '../fortran/statements.ts';
import type { FileTypes } from '../fortran/typing/typing.ts';
import type { Units } from '../fortran/units.ts';
import { expandIncludes } from '../project/scan/expand-includes.ts';
import { SourceTree } from '../project/scan/source-tree.ts';
import { memoize, unique } from '../support/collections.ts';
import type { Diagnostic } from '../support/diagnostic.ts';
import { disk } from '../support/disk.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { normalizeText } from '../support/text.ts';

/** A Fortran file with all that it includes. Compiling it needs nothing else but module files. */
export interface Unit {
  lines: SourceLine[];
  statements: Statement[];
  units: Units;
  findings: Findings;
  types: FileTypes;
  /** What its extensions need. */
  flags: string[];
  warnings: Diagnostic[];
  /** The files that diagnostics quote lines from. */
  quoted: Input[];
  /** The paths of the files that INCLUDE lines name. */
  includes: string[];
}

export function readSourceFile(file: string): Buffer {
  if (!isFile(file)) throw new UsageError(`${file} does not exist.`);
  return normalizeText(fs.readFileSync(file));
}

/**
 * `text` is the file's own, or the preprocessor's output. `folders` are searched for INCLUDE lines, in order.
 * `nameOf` gives what each file is called from here on.
 */
export function readUnit(
  file: string,
  text: Buffer,
  rules: ReadingRules,
  folders: string[],
  dialect: DialectSetting,
  flags: string[] = [],
  nameOf = (each: string): string => each,
): Unit {
  const tree = new SourceTree({ root: process.cwd(), files: [] }, disk);
  const directives = directiveReaderFor(rules.form, flags, dialect);
  const find = ({ name }: { name: string }): string[] => {
    const exact = (path.isAbsolute(name) ? [name] : folders.map((folder) => path.join(folder, name))).find(tree.has);
    return exact ? [exact] : directives ? tree.findLoosely(folders, name) : [];
  };
  const diagnostics: Diagnostic[] = [];
  const { lines: written, includes } = expandIncludes(file, text, rules, {
    find,
    tree,
    diagnostics,
    directives,
    hasGccOpenacc: flags.includes('-fopenacc') || dialect.name === 'none',
    advice: 'Add its folder with -I.',
  });
  const paths = new Map(unique(written.map((line) => line.file)).map((each) => [nameOf(each), each]));
  // The reader of directives knows the lines by identity, so they are changed in place.
  const renamed = memoize(nameOf);
  for (const place of new Set([...written, ...diagnostics, ...(directives?.findings.problems ?? [])]))
    place.file &&= renamed(place.file);
  const translation = translateDialect(written, rules, directives, dialect);
  diagnostics.push(...translation.findings.problems);
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new BuildError(diagnostics);

  const lines = translation.lines ?? written;
  const pathOf = (name: string): string => paths.get(name) ?? name;
  const names = unique(lines.map((line) => line.file)).filter(
    (name) => !path.isAbsolute(name) && tree.has(pathOf(name)),
  );
  return {
    ...translation,
    lines,
    warnings: diagnostics,
    quoted: names.map((name) => ({ path: name, content: tree.read(pathOf(name)) })),
    includes: [...includes.keys()],
  };
}
