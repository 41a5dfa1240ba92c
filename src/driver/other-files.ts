import fs from 'node:fs';
import path from 'node:path';
import type { Input } from '../engine/step.ts';
import { hasPreprocessorLines } from '../fortran/directives.ts';
import { languageOf } from '../fortran/languages.ts';
import { type ReadingRules, splitLines } from '../fortran/lines.ts';
import type { ModuleSource, OtherFiles } from '../fortran/parallel/setting.ts';
import { readStatements } from '../fortran/statements.ts';
import { inputFiles } from '../options/pgi/settings.ts';
import { unzipped } from '../project/modules/module-files.ts';
import { memoize, unique } from '../support/collections.ts';
import { BuildError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { dialectOf } from './dialect.ts';
import { formFor, includeFoldersOf } from './preprocess.ts';
import { readSourceFile, readUnit, type Unit } from './read-unit.ts';
import type { Request } from './request.ts';

/** How a source is read, and the module files that it uses. */
export interface Sight {
  rules: ReadingRules;
  modules: Input[];
}

/** A driver sees one file at a time. It looks for a procedure among the command's sources and those beside the file. */
export function otherFilesOf(file: string, { rules, modules }: Sight, request: Request): OtherFiles {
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
  return {
    readModule: (name) => {
      const module = modules.find((each) => each.path === `${name}.mod`);
      return module && 'content' in module ? sourceOfModule(module.content.bytes, request) : undefined;
    },
    readDefinition: (name) => {
      const heading = new RegExp(`(subroutine|function)(\\s|&|\\n {5}\\S)*${name.replaceAll('$', '\\$')}\\b`, 'i');
      const candidates = neighbours(path.dirname(file)).filter((each) => heading.test(textOf(each)));
      if (candidates.some((each) => hasPreprocessorLines(textOf(each)))) return undefined;
      const holders = candidates
        .flatMap((each) => readNeighbour(each, rules, request) ?? [])
        .filter(({ units }) => units.routines.some((routine) => routine.name === name));
      return holders.length === 1 ? holders[0] : undefined;
    },
  };
}

function readNeighbour(file: string, rules: ReadingRules, request: Request): Unit | undefined {
  const folders = [...includeFoldersOf(request), path.dirname(file), '.'];
  try {
    return readUnit(
      file,
      readSourceFile(file),
      { ...rules, form: formFor(file, request) },
      folders,
      dialectOf(request, rules.openmp),
    );
  } catch (error) {
    // Its own compile reports what is wrong with it.
    if (error instanceof BuildError) return undefined;
    throw error;
  }
}

function sourceOfModule(bytes: Buffer, { compiler }: Request): ModuleSource {
  if (compiler.family === 'gfortran') return { compiled: unzipped(bytes) };
  // flang's module files are Fortran, after a byte-order mark.
  const lines = splitLines(bytes.subarray(3).toString('latin1'), '', (name) => name);
  return {
    statements: readStatements(lines, { form: 'free', width: Infinity, openmp: false, debugLines: false }),
    hasBodies: false,
  };
}
