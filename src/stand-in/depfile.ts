import path from 'node:path';
import { writeOutput } from '../plan/job-outputs.ts';
import { isInside } from '../support/files.ts';
import { valuesOf } from './command-line.ts';
import type { CompileCall } from './request.ts';

/** Writes what -MD and -MMD ask for. A compile in the cache's sandbox cannot, since it sees other paths. */
export function writeDepfile(request: CompileCall, read: string[], modules: string[]): void {
  const { caller, options, output, input } = request;
  const flags = options.map(([flag]) => flag);
  if (!flags.includes('-MD') && !flags.includes('-MMD')) return;
  // make knows a file by its spelling, so those below the folder are relative unless the source was not.
  const spell = (file: string): string =>
    escape(!path.isAbsolute(input.file) && isInside(request.setup.root, file) ? path.relative(caller.cwd, file) : file);
  const named = [...valuesOf('-MT', options), ...valuesOf('-MQ', options).map(escape)];
  const targets = [...modules.map(spell), ...(named.length > 0 ? named : [escape(output)])];
  const others = read
    .filter((file) => file !== path.resolve(caller.cwd, input.file))
    .filter((file) => flags.includes('-MD') || !file.startsWith('/usr/include/'))
    .map(spell);
  const rules = [
    `${targets.join(' ')}: ${[escape(input.file), ...others].join(' \\\n ')}`,
    ...(flags.includes('-MP') ? others.map((file) => `${file}:`) : []),
  ];
  const file = valuesOf('-MF', options).at(-1) ?? `${output.replace(/\.[^./]*$/, '')}.d`;
  writeOutput(path.resolve(caller.cwd, file), `${rules.join('\n')}\n`);
}

function escape(file: string): string {
  return file.replace(/[ #]/g, '\\$&').replaceAll('$', '$$$$');
}
