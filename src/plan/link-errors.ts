import { NO_MENUS } from '../fortran/dialect/misfits.ts';
import { type Diagnostic, errorAt } from '../support/diagnostic.ts';
import { didYouMean, listOf } from '../support/wording.ts';
import { splitModuleSymbol } from '../toolchain/back-ends/lookup.ts';
import { installAdvice, MissingToolError } from '../toolchain/tools.ts';
import { ALL_LIBRARIES, forMpi, type KnownLibrary, packagesOf } from '../toolchain/libraries/table.ts';
import type { Product } from './products.ts';
import { describeSymbol, type SymbolIndex } from './symbols.ts';

/** These set integers of any kind, so they cannot be called without their interfaces. */
const ONLY_IN_DFLIB = /^(getdat|gettim|(un)?packtimeqq|getfileinfoqq(i8)?)_$/;
/** DFNLS and IFNLS are provided without these. */
const NATIONAL_LANGUAGE =
  /^(nls(enum|format|get|set)\w+|mb(charlen|convert\w+|curmax|incharqq|index|jistojms|jmstojis|lead|len(_trim)?|l(lt|le|gt|ge|eq|ne)|next|prev|scan|strlead|verify))_$/;
const MOST_NAMES = 20;

export function findMissingLibraries(log: string): string[] {
  return [...log.matchAll(/cannot find -l([^\s:]+)/g)].map(([, name]) => name!);
}

export function missingLibraryError(names: string[]): MissingToolError {
  const isCalled = (name: string) => (library: KnownLibrary) =>
    [...library.files, ...(library.parts ?? [])].some((file) => forMpi(file) === name);
  const known = names.flatMap((name) => ALL_LIBRARIES.find(isCalled(name)) ?? []);
  const packages = packagesOf(known);
  const advice =
    known.length === names.length
      ? installAdvice(packages)
      : 'Install its development package, or add its folder to "link-paths" in fortran-build.toml.';
  const message = `The library ${listOf(names.map((name) => `"${name}"`))} was not found. ${advice}`;
  return new MissingToolError(message, packages.apt.split(' ').filter(Boolean));
}

/** Puts the linker's complaints about missing routines in the project's terms, by their names. It has none for any other failure. */
export function explainLinkFailure(log: string, product: Product, index: SymbolIndex): Map<string, Diagnostic> {
  const missing = new Map<string, Diagnostic>();
  for (const [line, name = ''] of log.matchAll(/^.*undefined reference to [`'](.+)'$/gm)) {
    if (missing.has(name) || missing.size === MOST_NAMES) continue;
    const users = product.members.filter((source) => index.surveyOf(source).needed.includes(name));
    const placed = users.find((source) => line.includes(`${source.path}:`));
    const number =
      placed && /^(\d+):/.exec(line.slice(line.lastIndexOf(`${placed.path}:`) + placed.path.length + 1))?.[1];
    const user = placed ?? users[0];
    const message = `${describeSymbol(name)} is not defined in anything that "${product.name}" is linked with. ${advice(name, index)}`;
    missing.set(name, errorAt(user && { file: user.path, line: number ? Number(number) : undefined }, message));
  }
  return missing;
}

function advice(name: string, index: SymbolIndex): string {
  const [provider] = index.providersOf(name);
  if (provider) {
    return `${provider.path} defines it, but that file belongs to ${index.hasMain(provider) ? 'another program' : 'the tests'}. Move it to a file that can be shared.`;
  }
  const inModule = [...index.names()].map(splitModuleSymbol).find((match) => `${match?.member}_` === name);
  if (inModule) return `Module "${inModule.module}" has a procedure of that name. Add "use ${inModule.module}".`;
  if (/^\w*menu\w*qq_$/.test(name)) return NO_MENUS;
  if (NATIONAL_LANGUAGE.test(name)) return "Windows' national language routines are not provided. Replace the call.";
  if (ONLY_IN_DFLIB.test(name)) return 'If it is the portability routine, add "use dflib".';
  const externals = [...index.names()]
    .filter((known) => !splitModuleSymbol(known))
    .map((known) => known.replace(/_$/, ''));
  const bare = name.replace(/_$/, '');
  if (externals.includes(bare))
    return 'A routine of that name has other linkage. Declare it with bind(c) on the Fortran side.';
  return `${didYouMean(bare, externals)} Add its source to the project, or its library to "link" in fortran-build.toml.`.trim();
}
