import path from 'node:path';
import type { Environment } from '../support/context.ts';
import { type Diagnostic, type Place, warningAt } from '../support/diagnostic.ts';
import { UsageError } from '../support/errors.ts';
import { isFile, readIfPresent } from '../support/files.ts';
import { installationFolder } from '../support/installation.ts';
import { splitWords } from '../support/shell-words.ts';
import { normalizeText } from '../support/text.ts';
import { didYouMean } from '../support/wording.ts';

const VARIABLES = [
  'PREOPTIONS',
  'POSTOPTIONS',
  'SITEDEF',
  'SITEINC',
  'SITELIB',
  'RPATH',
  'NOSWITCHERROR',
  'TRACEBACK',
  'MPILIBDIR',
  'MPILIBNAME',
  'COMPILER',
] as const;

export type Variables = Partial<Record<(typeof VARIABLES)[number], string[]>>;

export interface Startup {
  files: string[];
  variables: Variables;
  warnings: Diagnostic[];
}

/** The site's file, or the one that -rc names, and then the user's. */
export function readStartupFiles(driver: string, rcFile: string | undefined, env: Environment): Startup {
  const site = rcFile
    ? [rcFile]
    : [
        path.join(installationFolder(), 'siterc'),
        '/etc/fortran-build/siterc',
        ...(env.PGI ? [path.join(env.PGI, 'siterc')] : []),
      ];
  const kin = ['pgfortran', 'pgf95'].includes(driver) ? ['.mypgf90rc'] : driver === 'pghpf' ? ['.pghpfrc'] : [];
  const user = env.HOME ? ['.mypgirc', ...kin, `.my${driver}rc`].map((name) => path.join(env.HOME!, name)) : [];
  const startup: Startup = { files: [], variables: {}, warnings: [] };
  for (const file of [...site, ...user]) {
    const bytes = isFile(file) && readIfPresent(file);
    if (!bytes && file === rcFile) throw new UsageError(`The startup file ${file} does not exist.`);
    if (!bytes) continue;
    startup.files.push(file);
    readStatements(normalizeText(bytes).toString(), file, startup);
  }
  return startup;
}

function readStatements(text: string, file: string, { variables, warnings }: Startup): void {
  const code = text.replace(/"[^"\n]*"|'[^'\n]*'|#.*/g, (piece) => (piece.startsWith('#') ? '' : piece));
  for (const match of code.matchAll(/[^\s;](?:"[^"\n]*"|'[^'\n]*'|[^;])*/g)) {
    const place: Place = { file, line: code.slice(0, match.index).split('\n').length };
    const [, verb, name = '', value = ''] = /^(set|append)\s+(?:set\s+)?(\w+)\s*=([^]*)$/.exec(match[0]) ?? [];
    const words = splitWords(value);
    if (!verb || !words || /\n\s*(set|append)\s/.test(value))
      throw new UsageError('Only "set NAME=value;" and "append NAME=value;" are understood here.', place);
    const known = VARIABLES.find((variable) => variable === name);
    if (known) variables[known] = [...(verb === 'append' ? (variables[known] ?? []) : []), ...words];
    else warnings.push(warningAt(place, `${name} has no meaning for these drivers.${didYouMean(name, VARIABLES)}`));
  }
}

/** The command line with the site's and the user's options around it. */
export function withDefaults(args: string[], variables: Variables): string[] {
  const each = (prefix: string, values: string[] = []): string[] => values.map((value) => prefix + value);
  const isOn = (values: string[] | undefined): boolean | undefined => values && !/^(0|off|no|)$/i.test(values[0] ?? '');
  return [
    ...each('--compiler=', variables.COMPILER),
    ...(isOn(variables.NOSWITCHERROR) ? ['-noswitcherror'] : []),
    ...(isOn(variables.TRACEBACK) === false ? ['-notraceback'] : []),
    ...each('-D', variables.SITEDEF),
    ...(variables.PREOPTIONS ?? []),
    ...args,
    ...each('-I', variables.SITEINC),
    ...each('-L', variables.SITELIB),
    ...each('-R', variables.RPATH),
    ...(variables.POSTOPTIONS ?? []),
  ];
}
