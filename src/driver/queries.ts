import path from 'node:path';
import { describeGroup, describeOptions } from '../options/pgi/help.ts';
import { matchOption } from '../options/pgi/parse.ts';
import type { PgiSettings } from '../options/pgi/settings.ts';
import { PGI_OPTIONS } from '../options/pgi/table.ts';
import { levelOf } from '../options/targets.ts';
import { unique } from '../support/collections.ts';
import { installationFolder, toolVersion } from '../support/installation.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import type { Toolchain } from './known-toolchain.ts';
import { PGI_VERSION } from './preprocess.ts';
import type { Startup } from './startup-files.ts';

/** CMake, Meson and libtool look for the first line's form, "PGI Compilers" and "Portland Group". */
export function versionBanner(driver: string, { compiler, native }: Toolchain, settings: PgiSettings): string {
  const { major, minor, patch } = PGI_VERSION;
  const target =
    settings.targets?.join() ??
    (native && compiler.architecture === 'x86_64' ? `x86-64-v${levelOf(native)}` : 'native');
  return `
${driver} ${major}.${minor}-${patch} 64-bit target on ${compiler.architecture.replace('_', '-')} Linux -tp ${target}
Takes the options of The Portland Group - PGI Compilers and Tools, and is not one of them.
This is fortran-build ${toolVersion()} over ${backEndOf(compiler).title} ${compiler.version}.
`;
}

/** The answers that need no compiler. */
export function helpText(settings: PgiSettings, args: string[], startup: Startup): string {
  if (settings.query === 'flags')
    return describeOptions(PGI_OPTIONS.filter(({ status }) => status === 'translated' || settings.showCommands));
  if (settings.helpGroup === 'variable') return describeStartup(startup);
  const asked = unique(
    args.flatMap((word) => (/^--?help/.test(word) || !word.startsWith('-') ? [] : (matchOption(word)?.option ?? []))),
  );
  return asked.length > 0 ? describeOptions(asked) : describeGroup(settings.helpGroup);
}

export function configurationText({ compiler, native }: Toolchain, startup: Startup, cache: string): string {
  return `Back end: ${compiler.path}, ${compiler.family} ${compiler.version} for ${compiler.triple}
C compiler: ${compiler.gcc.path}
This CPU: ${native?.flags.filter((flag) => /^-m(arch|cpu|tune)/.test(flag)).join(' ') ?? 'not a target of the back end'}
Cache: ${cache}
PGI's library names, for LIBRARY_PATH: ${path.join(installationFolder(), 'runtime', 'pgi-libraries')}
${describeStartup(startup)}`;
}

function describeStartup({ files, variables }: Startup): string {
  return `Startup files: ${files.join(', ') || 'none'}\n${Object.entries(variables)
    .map(([name, words]) => `${name}=${words.join(' ')}\n`)
    .join('')}`;
}
