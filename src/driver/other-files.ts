import fs from 'node:fs';
import path from 'node:path';
import { openSource, type Reading } from '../compile/read-source.ts';
import type { Neighbours } from '../compile/translate-parallel.ts';
import { hasPreprocessorLines } from '../fortran/directives.ts';
import { languageOf } from '../fortran/languages.ts';
import { inputFiles } from '../options/pgi/settings.ts';
import { memoize, unique } from '../support/collections.ts';
import { isFile } from '../support/files.ts';
import { readSourceFile, type Request } from './request.ts';
import { requestFor, surroundingsOf } from './source-request.ts';

/** A driver sees one file at a time. It looks for a procedure among the command's sources and those beside the file. */
export function procedureFinder(file: string, request: Request): Neighbours['findProcedure'] {
  const textOf = memoize((source: string) => readSourceFile(source).toString('latin1'));
  const neighbours = memoize((folder: string) => {
    const named = inputFiles(request.settings).map((each) => path.normalize(each));
    const all = unique([...named, ...fs.readdirSync(folder).map((name) => path.join(folder, name))]);
    // What -Mkeepftn wrote starts with a line marker.
    return all.filter(
      (each) =>
        languageOf(each) === 'fortran' &&
        each !== path.normalize(file) &&
        isFile(each) &&
        !textOf(each).startsWith('# '),
    );
  });
  return (name) => {
    const heading = new RegExp(`(subroutine|function)(\\s|&|\\n {5}\\S)*${name.replaceAll('$', '\\$')}\\b`, 'i');
    const candidates = neighbours(path.dirname(file)).filter((each) => heading.test(textOf(each)));
    if (candidates.some((each) => hasPreprocessorLines(textOf(each)))) return undefined;
    const holders = candidates
      .flatMap((each) => readNeighbour(each, request) ?? [])
      .filter(({ units }) => units.routines.some((routine) => routine.name === name));
    return holders.length === 1 ? holders[0] : undefined;
  };
}

function readNeighbour(file: string, request: Request): Reading | undefined {
  const reading = openSource(
    requestFor(file, request),
    readSourceFile(file),
    surroundingsOf(file, request),
  ).translate();
  // Its own compile reports what is wrong with it.
  return reading.diagnostics.some(({ severity }) => severity === 'error') ? undefined : reading;
}
