import path from 'node:path';
import { writeOutput } from '../plan/job-outputs.ts';
import { unique } from '../support/collections.ts';
import { isFile } from '../support/files.ts';
import { type Request, withSuffix } from './request.ts';

/** The files that a compile of Fortran read and wrote, apart from the preprocessor's and the object. */
export interface FortranFiles {
  read: string[];
  written: string[];
}

/** Writes a rule for make from the preprocessor's line markers, if one was asked for. Intel's has `fortran` too. */
export function writeDependencies(
  file: string,
  { preprocessed, fortran }: { preprocessed?: Buffer; fortran?: FortranFiles },
  object: string,
  { settings }: Request,
): void {
  const wanted = settings.dependencies;
  const more = wanted?.withModules ? fortran : undefined;
  if (!wanted || !(preprocessed ?? more)) return;
  const markers = [...(preprocessed?.toString() ?? '').matchAll(/^# \d+ "((?:[^"\\]|\\.)*)"((?: \d)*)$/gm)];
  const isWanted = ([, name = '', flags = '']: RegExpMatchArray): boolean =>
    !(wanted.skipSystem && (flags.includes('3') || name.startsWith('/usr/')));
  const headers = markers.filter(isWanted).map(([, name = '']) => name.replace(/\\(.)/g, '$1'));
  const needed = unique([file, ...headers, ...(more?.read ?? [])])
    .filter(isFile)
    .map(escape);
  const rules = [
    `${wanted.target ?? object}: ${needed.join(' \\\n  ')}\n`,
    ...(more?.written ?? []).map((module) => `${escape(module)}: ${needed[0]}\n`),
    ...(wanted.phony ? needed.slice(1).map((name) => `${name}:\n`) : []),
  ].join('');
  const suffix = `.${wanted.suffix?.replace(/^\./, '') ?? 'd'}`;
  if (wanted.toFile || wanted.file)
    writeOutput(wanted.file ?? path.join(path.dirname(object), withSuffix(object, suffix)), rules);
  else process.stdout.write(rules);
}

function escape(name: string): string {
  return name.replace(/[ #]/g, '\\$&').replaceAll('$', () => '$$');
}
