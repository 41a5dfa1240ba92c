import { errorAt } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { parsePgiArguments } from '../pgi/parse.ts';
import { emptySettings, optimizationLevel, type PgiSettings } from '../pgi/settings.ts';
import { type Meaning, meaningOf, NAMES_CPU } from './linux-table.ts';
import { type IntelOption, readWords } from './read-words.ts';
import { DEFAULT_DIALECT, type Dialect, effectsOf } from './switch-table.ts';

export interface IntelCommand {
  settings: PgiSettings & { intel: Dialect };
  /** The options that name a CPU. The caller says whether they count. */
  cpus: IntelOption[];
  /** The options that cannot change a result, and that nothing is done for. */
  ignored: string[];
}

const LISTS_KEYWORDS = /^(assume|check|warn|debug|align|fpscomp|init|fp-model|convert|names)$/;
const UNSUPPORTED = 'It could change results. If the code does not need it, remove it';
const RUNTIME_LIBRARY = /^(ifcore(mt)?(_pic)?|ifport|imf|svml|irc(_s)?|intlc|ipgo)$/;
const MKL_LIBRARY = /^mkl(_(rt|core|sequential|(intel|gnu)_thread|(intel|gf)_lp64|lapack))?$/;

/** Reads a command line of ifort or ifx on Linux. It throws for every option that cannot be honoured. */
export function parseIntelArguments(words: readonly string[]): IntelCommand {
  const settings = { ...emptySettings(), intel: { ...DEFAULT_DIALECT }, prefersLevel2: true };
  const command: IntelCommand = { settings, cpus: [], ignored: [] };
  const problems = readWords(words).flatMap((item) =>
    'file' in item ? addFile(item.file, command) : applyOption(item, command),
  );
  if (command.settings.intel.mkl && command.settings.intel.integerBits === 64)
    problems.push(
      'The LAPACK and BLAS that stand in for MKL have 4-byte integers. Remove -i8, or name a library with -l.',
    );
  if (problems.length > 0) throw new UsageError(problems.map((message) => errorAt(undefined, message)));
  addConsequences(command.settings);
  return command;
}

function addFile(file: string, { settings }: IntelCommand): string[] {
  settings.inputs.push({ file });
  return /\.i(90)?$/.test(file) ? [`${file} is not read as Fortran. Give it the suffix .f or .f90.`] : [];
}

/** Returns the problems. */
function applyOption(option: IntelOption, command: IntelCommand): string[] {
  const { text, name, value } = option;
  const { settings } = command;
  if (name === 'l') return applyMeaning(meaningOfLibrary(value!), option, command);
  if (/^([DUIL]|W[la],)$/.test(name)) return parsePgiArguments([`-${name}`, value!], settings);
  if (NAMES_CPU.test(value === undefined ? name : `${name}=${value}`)) command.cpus.push(option);
  else if (name === 'gen-dep') settings.dependencies = { file: value, withModules: true };
  else if (name === 'init' && /\bzero\b/.test(value ?? '') && /\barrays?\b/.test(value ?? ''))
    return [refused(text, 'Memory from ALLOCATE is never cleared. Set it in the code, and use -zero for the rest')];
  else {
    const keywords = value && LISTS_KEYWORDS.test(name) ? value.toLowerCase().split(',') : undefined;
    const parts = keywords?.map((each) => ({ name, value: each.trim(), text: `-${name} ${each.trim()}` })) ?? [option];
    return parts.flatMap((part) => applyMeaning(meaningOf(name, part.value), part, command));
  }
  return [];
}

function meaningOfLibrary(library: string): Meaning {
  if (RUNTIME_LIBRARY.test(library)) return {};
  if (library === 'iomp5' || library === 'guide') return { linker: ['-fopenmp'] };
  if (MKL_LIBRARY.test(library)) return { windows: 'qmkl' };
  return library.startsWith('mkl_') ? meaningOf(library, undefined)! : { linker: ['-l%'] };
}

function applyMeaning(
  meaning: Meaning | undefined,
  { text, name, value = '' }: IntelOption,
  { settings, ignored }: IntelCommand,
): string[] {
  if (!meaning) return [`Unknown option ${text}. If the code does not need it, remove it.`];
  if (meaning.refusal) return [refused(text, meaning.refusal)];
  const fill = (template: string): string => template.replace(/[&%]/g, (mark) => (mark === '&' ? name : value));
  const effects = meaning.windows ? effectsOf(`/${fill(meaning.windows)}`) : [];
  if (!effects) return [refused(text, UNSUPPORTED)];

  if (meaning.isIgnored || effects.includes('cosmetic')) ignored.push(text);
  Object.assign(settings.intel, ...effects.filter((effect) => effect !== 'cosmetic'));
  Object.assign(settings, meaning.settings);
  if (meaning.linker) settings.inputs.push({ linker: meaning.linker.map(fill) });
  return meaning.pgi ? parsePgiArguments(meaning.pgi.split(' ').map(fill), settings) : [];
}

function refused(option: string, reasonAndFix: string): string {
  return `The option ${option} is refused. ${reasonAndFix}.`;
}

/** What follows from the command line as a whole. */
function addConsequences(settings: IntelCommand['settings']): void {
  const { intel } = settings;
  settings.dialect = 'cvf';
  settings.form = intel.form;
  settings.width = intel.width;
  settings.real8 = intel.realBits === 64;
  settings.integer8 = intel.integerBits === 64;
  settings.openmp = intel.openmp === 'on';
  if (optimizationLevel(settings) >= 2) settings.vectorize ??= true;
  if (settings.noLineMarkers && settings.stopAfter !== 'preprocess') settings.stopAfter = 'preprocess-to-file';
  // The static runtime is not position-independent.
  if (settings.shared) settings.staticRuntime = false;
}
