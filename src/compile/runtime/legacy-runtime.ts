import path from 'node:path';
import { memoize, reachable, unique } from '../../support/collections.ts';
import { namesIn } from '../../support/file-system.ts';
import { installationFolder, installedFiles } from '../../support/installation.ts';
import { splitModuleSymbol } from '../../toolchain/back-ends/lookup.ts';

/** A part of runtime/legacy, runtime/graphics or runtime/parallel that is compiled to one object. */
export interface RuntimePart {
  /** A file name that no other part has. */
  name: string;
  text: string;
  modules: string[];
  /** What it defines outside its modules, by the linker's names. */
  symbols: string[];
}

export interface LegacyRuntime {
  withModule(name: string): RuntimePart | undefined;
  withSymbol(name: string): RuntimePart | undefined;
  /** The parts whose module files `part` reads. */
  usedBy(part: RuntimePart): RuntimePart[];
  /** `roots` and all that must be linked with them. */
  closure(roots: RuntimePart[]): RuntimePart[];
  /** The headers and include files that `part` reads, by name. */
  includedBy(part: RuntimePart): [string, string][];
}

// These patterns read only our own sources, where whatever is not nested starts in the first column.
const MODULE = /^module +(\w+)[^]*?^end *module\b.*$/gim;
const EXTERNAL =
  /^(?:\w[\w()=*, ]* )?(?:subroutine|function) +([\w$]+)((?:.*&\n)*.*)[^]*?^end *(?:subroutine|function)\b.*$/gim;
const C_FUNCTION = /^(?!static\b|__attribute__)\w[\w *]*?\b(\w+)\([^;{}]*\)\s*\{/gm;
const EXTERNAL_NAMES = /^[^!\n]*\b(?:external\b|procedure\().*::(.*)/gim;
const USE = /^\s*use\b[ :]*(\w+)/gim;
const INCLUDE = /^\s*#?\s*include\s*["']([\w.-]+)["']/gim;

const FOLDERS = ['legacy', 'graphics', 'parallel'];

let loaded: LegacyRuntime | undefined;

/** Read on first use, so that a build with no need of it does not pay for it. */
export function legacyRuntime(): LegacyRuntime {
  return (loaded ??= readRuntime(FOLDERS.map((name) => path.join(installationFolder(), 'runtime', name))));
}

/** All that must be linked for those of these undefined symbols that are the runtime's. */
export function partsDefining(symbols: string[]): RuntimePart[] {
  if (symbols.length === 0) return [];
  const runtime = legacyRuntime();
  return runtime.closure(symbols.flatMap((name) => runtime.withSymbol(name) ?? []));
}

export function isCPart({ name }: RuntimePart): boolean {
  return name.endsWith('.c');
}

export function needsCairo({ text }: RuntimePart): boolean {
  return text.includes('#include "window.h"');
}

function readRuntime(folders: string[]): LegacyRuntime {
  const paths = folders.flatMap((folder) =>
    namesIn(folder, installedFiles)
      .sort()
      .map((name) => path.join(folder, name)),
  );
  const files = new Map(paths.map((file) => [path.basename(file), installedFiles.read(file).toString()]));
  const parts = [...files].flatMap(([name, text]) => partsOf(name, text));
  const byModule = new Map(parts.flatMap((part) => part.modules.map((name) => [name, part])));
  const bySymbol = new Map(parts.flatMap((part) => part.symbols.map((name) => [name, part])));

  const includesIn = (text: string): string[] => captures(text, INCLUDE).filter((name) => files.has(name));
  const usedBy = (part: RuntimePart): RuntimePart[] =>
    unique(captures(part.text, USE).flatMap((name) => byModule.get(name.toLowerCase()) ?? [])).filter(
      (used) => used !== part,
    );
  const includedBy = ({ text }: RuntimePart): [string, string][] =>
    [...reachable(includesIn(text), (name) => includesIn(files.get(name)!))].map((name) => [name, files.get(name)!]);
  const calledBy = (part: RuntimePart): RuntimePart[] => {
    const words = wordsIn([part.text, ...includedBy(part).map(([, text]) => text)]);
    const externals = wordsIn(captures(part.text, EXTERNAL_NAMES)).map((name) => `${name.toLowerCase()}_`);
    return [...words, ...externals].flatMap((name) => bySymbol.get(name) ?? []);
  };
  const neededBy = memoize((part: RuntimePart) => [...usedBy(part), ...calledBy(part)]);
  return {
    withModule: (name) => byModule.get(name),
    withSymbol: (name) => bySymbol.get(name) ?? byModule.get(splitModuleSymbol(name)?.module ?? ''),
    usedBy,
    closure: (roots) => {
      const needed = reachable(roots, neededBy);
      return parts.filter((part) => needed.has(part));
    },
    includedBy,
  };
}

/** Each external procedure gets an object to itself, so that a project can replace one and still call its neighbour. */
function partsOf(name: string, text: string): RuntimePart[] {
  if (name.endsWith('.c')) return [{ name, text, modules: [], symbols: captures(text, C_FUNCTION) }];
  if (!/\.f90$/i.test(name)) return [];
  const modules = captures(text, MODULE).map((module) => module.toLowerCase());
  const externals = [...text.replace(MODULE, '').matchAll(EXTERNAL)].map(([procedure, own = '', heading = '']) => ({
    name: `${path.parse(name).name}-${own.toLowerCase()}.f90`,
    text: `${procedure}\n`,
    modules: [],
    symbols: [/\bname *= *["'](\w+)/i.exec(heading)?.[1] ?? `${own.toLowerCase()}_`],
  }));
  // Conditionals may span procedures, so a file with any stays whole.
  if (name.endsWith('.F90')) return [{ name, text, modules, symbols: externals.flatMap(({ symbols }) => symbols) }];
  if (modules.length === 0) return externals;
  return [{ name, text: `${text.match(MODULE)!.join('\n')}\n`, modules, symbols: [] }, ...externals];
}

function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, captured]) => captured!);
}

function wordsIn(texts: string[]): string[] {
  return unique(texts.join(' ').match(/\w+/g) ?? []);
}
