import fs from 'node:fs';
import path from 'node:path';
import type { SourceForm } from '../fortran/lines.ts';
import { isFile } from '../support/files.ts';
import { splitWords } from '../support/shell-words.ts';

/** An option with its value, as the words that say it. A value that may be joined to its option is. */
export type Option = [string, ...string[]];

export interface InputFile {
  file: string;
  /** What -x said of it. */
  said?: string;
  /** Undefined for a file that goes to the linker. */
  language?: 'fortran' | 'c' | 'c++' | 'other';
}

/** A command line of GCC's. */
export interface GccCommand {
  /** Options and files in their order, without -c, -o and -x. */
  items: (Option | InputFile)[];
  options: Option[];
  inputs: InputFile[];
  output?: string;
  /** A `query` makes no object: it asks, preprocesses, checks or writes assembly. */
  goal: 'object' | 'link' | 'query';
}

const JOINS_VALUE = /^-([oIJDULlxB]|M[FTQ])$/;
const TAKES_VALUE =
  /^-(i(nclude|macros|system|quote|dirafter|prefix|withprefix(before)?|sysroot|multilib)|X(linker|assembler|preprocessor)|[uTzeA]|-param|-sysroot|fintrinsic-modules-path|aux-info|dump(base(-ext)?|dir)|wrapper|specs)$/;
const QUERY =
  /^-([ES]|MM?|###|fsyntax-only|dump(version|fullversion|machine|specs)|-?print-.*|-version|-(target-)?help.*|m(16|x?32))$/;
const FOR_LINKER =
  /^-([lL].|Wl,|(Xlinker|[usTzer]|rdynamic|(no-)?pie|nostdlib|nostartfiles|nodefaultlibs)$|static|shared|fuse-ld=)/;
const FOR_PREPROCESSOR = /^-([DUIJ].|Wp,|(i(nclude|macros|system|quote|dirafter)|(no)?cpp|undef|M(M?D|P))$|M[FTQ].)/;
/** Flags that read and write no file. */
const PLAIN =
  /^-(O\w*|g[\w-]*|W[\w=,+-]*|w|std=[\w+]+|ansi|pedantic[\w-]*|m[\w=.,+-]+|pthread|pipe|pg?|nostdinc|-param(=[\w=-]+)?|f[\w=,+-]+)$/;
const WITH_FILES =
  /^-(f(profile|auto-profile|branch-prob|test-cov|dump|plugin|opt-info.*=|save-opt|stack-usage|callgraph|c-proto|pre-include|intrinsic|self-test|compare-debug)|gsplit|-?coverage|save-temps|Wa,-a)/;

export function readGccCommand(args: string[], cwd: string, isCxx: boolean): GccCommand {
  const words = args.flatMap((word) => expandResponseFile(word, cwd));
  const command: GccCommand = { items: [], options: [], inputs: [], goal: 'link' };
  let said: string | undefined;
  let isQuery = false;
  for (let index = 0; index < words.length; index++) {
    const first = words[index]!;
    const hasValue = JOINS_VALUE.test(first) || TAKES_VALUE.test(first);
    // The compiler says best that a value is missing.
    isQuery ||= QUERY.test(first) || (hasValue && !words[index + 1]);
    const word = JOINS_VALUE.test(first) ? first + (words[++index] ?? '') : first;
    if (word === '-c') command.goal = 'object';
    else if (word.startsWith('-o')) command.output = word.slice(2);
    else if (word.startsWith('-x')) said = word === '-xnone' ? undefined : word.slice(2);
    else if (word.startsWith('-') && word !== '-') {
      command.options.push(TAKES_VALUE.test(word) ? [word, words[++index] ?? ''] : [word]);
      command.items.push(command.options.at(-1)!);
    } else {
      command.inputs.push({ file: word, said, language: languageOf(word, said, isCxx) });
      command.items.push(command.inputs.at(-1)!);
    }
  }
  const sources = command.inputs.filter(({ language }) => language);
  const isMistaken =
    command.goal === 'object'
      ? sources.length === 0 || (sources.length > 1 && command.output !== undefined)
      : command.inputs.length === 0 && !command.options.some(([word]) => /^-(l|Wl,--whole)/.test(word));
  const isPiped = command.output === '-' || command.inputs.some(({ file }) => file === '-' || file.startsWith('/dev/'));
  return isQuery || isMistaken || isPiped ? { ...command, goal: 'query' } : command;
}

function expandResponseFile(word: string, cwd: string): string[] {
  const file = path.resolve(cwd, word.slice(1));
  return (word.startsWith('@') && isFile(file) && splitWords(fs.readFileSync(file, 'utf8'))) || [word];
}

/** By GCC's own suffixes, which are fewer than ours. */
function languageOf(file: string, said: string | undefined, isCxx: boolean): InputFile['language'] {
  if (said) return /^f(77|95)/.test(said) ? 'fortran' : said === 'c' || said === 'c++' ? said : 'other';
  if (/\.(f(or|tn|pp|9[05]|0[38])?|F(OR|TN|PP|9[05]|0[38])?)$/.test(file)) return 'fortran';
  if (file.endsWith('.c')) return isCxx ? 'c++' : 'c';
  if (/\.(cc|cp|cxx|cpp|CPP|c\+\+|C)$/.test(file)) return 'c++';
  return /\.(ii?|[sS]|sx|h|hpp|m)$/.test(file) ? 'other' : undefined;
}

export function isForLinker([word]: Option): boolean {
  return FOR_LINKER.test(word);
}

/** Such an option has had its effect once the text is preprocessed and the modules are found. */
export function isForPreprocessor([word]: Option): boolean {
  return FOR_PREPROCESSOR.test(word);
}

/** Whether a cache key can cover all that the option does. */
export function isCacheable(option: Option): boolean {
  return isForPreprocessor(option) || (PLAIN.test(option[0]) && !hasSideFiles(option));
}

export function hasSideFiles([word]: Option): boolean {
  return WITH_FILES.test(word);
}

/** The values of a joined option, such as -I. */
export function valuesOf(prefix: string, options: Option[]): string[] {
  return options.flatMap(([word]) => (word.startsWith(prefix) ? word.slice(prefix.length) : []));
}

/** What gfortran takes a file for, where no flag says otherwise. */
export function usualReading({ file, said }: InputFile): { form: SourceForm; preprocesses: boolean } {
  const isFixed = said?.startsWith('f77') || /\.f(or|tn|pp)?$/i.test(file);
  return {
    form: isFixed ? 'fixed' : 'free',
    preprocesses: said ? said.endsWith('-cpp-input') : /\.(F\w*|fpp)$/.test(file),
  };
}

export function wordsOf({ file, said }: InputFile): string[] {
  return said ? ['-x', said, file, '-x', 'none'] : [file];
}
