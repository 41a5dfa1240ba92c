import fs from 'node:fs';
import { targetsNamedBy } from '../options/intel/cpus.ts';
import { matchOption, parsePgiArguments } from '../options/pgi/parse.ts';
import { emptySettings, type PgiSettings } from '../options/pgi/settings.ts';
import { report } from '../support/context.ts';
import { errorAt } from '../support/diagnostic.ts';
import { UsageError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { splitWords } from '../support/shell-words.ts';
import { listOf } from '../support/wording.ts';
import { isIntelDriver } from './intel.ts';
import { applyOrders } from './orders.ts';
import type { DriverSession } from './session.ts';
import { readStartupFiles, type Startup, withDefaults } from './startup-files.ts';

export interface CommandLine {
  /** With response files expanded. */
  args: string[];
  settings: PgiSettings;
  startup: Startup;
}

/** `cpuOptions` are those that the orders' targets replace. */
type Reading = CommandLine & { cpuOptions: string[] };

/** Reads the words as the vendor whose name the driver has would, and then applies any orders. */
export async function readCommandLine(given: string[], session: DriverSession): Promise<CommandLine> {
  const words = given.flatMap(expandResponseFile);
  const reading = isIntelDriver(session.name) ? await readIntel(words, session) : readPgi(words, session);
  const { settings, cpuOptions } = reading;
  if (session.orders) applyOrders(session.orders, settings, cpuOptions, session);
  Object.assign(session, { showCommands: settings.showCommands === true, dryRun: settings.dryRun === true });
  return reading;
}

function expandResponseFile(word: string): string[] {
  return word.startsWith('@') && isFile(word.slice(1))
    ? (splitWords(fs.readFileSync(word.slice(1), 'utf8')) ?? [word])
    : [word];
}

async function readIntel(args: string[], session: DriverSession): Promise<Reading> {
  const { settings, cpus, ignored } = (await import('../options/intel/parse.ts')).parseIntelArguments(args);
  if (cpus.length > 0 && !session.orders) settings.targets = targetsNamedBy(cpus);
  if (ignored.length > 0)
    session.note(`Ignored options of ${session.name} that do not change results: ${listOf(ignored)}.`);
  if (settings.intel.mkl) session.note("The system's LAPACK and BLAS stand in for MKL.");
  const startup = { files: [], variables: {}, warnings: [] };
  return { args, settings, startup, cpuOptions: cpus.map(({ text }) => text) };
}

function readPgi(words: string[], session: DriverSession): Reading {
  const args = words.flatMap((word) => (session.name === 'if77' && /^-o./.test(word) ? ['-o', word.slice(2)] : word));
  const startup = readStartupFiles(
    session.name,
    args.find((_, index) => args[index - 1] === '-rc') ??
      args.find((word) => word.startsWith('-rc='))?.slice('-rc='.length),
    session.context.env,
  );
  report(session.context, startup.warnings);
  // -help describes even an option that is refused.
  const asksForHelp = args.some((word) => /^--?help$/.test(word));
  const all = asksForHelp ? ['-help'] : withDefaults(args, startup.variables);
  const { rest, cpuOptions } = session.orders ? withoutCpus(all) : { rest: all, cpuOptions: [] };

  const settings: PgiSettings = {
    ...emptySettings(),
    locals: session.name === 'if77' ? 'saved' : undefined,
    hpf: session.name === 'pghpf',
  };
  const unknown = parsePgiArguments(rest, settings);
  // configure scripts try flags until one works, so none may be swallowed.
  if (unknown.length > 0 && !settings.tolerateUnknown)
    throw new UsageError(unknown.map((message) => errorAt(undefined, message)));
  for (const message of unknown) session.warn(message);
  return { args, settings, startup, cpuOptions };
}

/** A CPU that is to be replaced need not be one that is known. */
function withoutCpus(words: string[]): { rest: string[]; cpuOptions: string[] } {
  const [rest, cpuOptions]: [string[], string[]] = [[], []];
  for (let index = 0; index < words.length; index++) {
    const match = matchOption(words[index]!);
    const option = words.slice(index, (match?.takesNext ? ++index : index) + 1);
    if (match?.name === '-tp') cpuOptions.push(option.join(' '));
    else rest.push(...option);
  }
  return { rest, cpuOptions };
}
