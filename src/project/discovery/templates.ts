import path from 'node:path';
import { type Language, languageOf } from '../../fortran/languages.ts';
import { groupBy } from '../../support/collections.ts';

const FIRST_UNIT = /^[ \t]*(module|program|submodule\s*\(.*\)|subroutine)[ \t]*(\w+)[ \t]*(?:\r?$|[(!])/im;

/** A source that a tool makes Fortran of: fypp's templates and pFUnit's tests. */
export function isTemplate(file: string): boolean {
  return file.endsWith('.fypp') || isPfunitTest(file);
}

export function isPfunitTest(file: string): boolean {
  return file.endsWith('.pf');
}

/** Undefined for a file that is no source of a project. */
export function languageOfSource(file: string): Language | undefined {
  return isTemplate(file) ? 'fortran' : languageOf(file);
}

/** Each template whose expansion is among `files` already, with that file. */
export function findExpandedTwins(files: string[], textOf: (file: string) => string): Map<string, string> {
  const templates = files.filter(isTemplate);
  const keyOf = (file: string): string => {
    const [, kind = '', name] = FIRST_UNIT.exec(textOf(file)) ?? [];
    const stem = path.basename(file).split('.')[0]!;
    // Programs often share a name, and modules seldom do.
    return (
      /module/i.test(kind) ? `${kind} ${name}` : name ? `${stem} ${name}` : path.join(path.dirname(file), stem)
    ).toLowerCase();
  };
  const plain = groupBy(templates.length > 0 ? files.filter((file) => languageOf(file) === 'fortran') : [], keyOf);
  return new Map(
    templates.flatMap(
      (template) =>
        plain
          .get(keyOf(template))
          ?.slice(0, 1)
          .map((twin) => [template, twin] as const) ?? [],
    ),
  );
}
