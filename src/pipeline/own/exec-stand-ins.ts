import fs from 'node:fs';
import path from 'node:path';
import { makefileIn } from '../../own-build/detect.ts';
import { compilersIn, readMakeDatabase } from '../../own-build/make-database.ts';
import { defaultName } from '../../project/read-project.ts';
import { Ledger } from '../../stand-in/ledger.ts';
import { canReplace } from '../../stand-in/roles.ts';
import { compilerVariables, openStandIns } from '../../stand-in/stand-ins.ts';
import { type Context, type Environment, note } from '../../support/context.ts';
import { UsageError } from '../../support/errors.ts';
import { remove } from '../../support/files.ts';
import { backEndOf } from '../../toolchain/back-ends/lookup.ts';
import { findExecutable } from '../../toolchain/process.ts';
import { helperFolders } from '../helper-folders.ts';
import type { Result } from '../result.ts';
import type { GivenSettings } from '../settings.ts';
import { prepareStandIns, probeRealCompiler } from './stand-in-setup.ts';
import { countCompiles, Tally } from '../tally.ts';
import { openWorkspace } from '../workspace.ts';

export interface ExecRequest {
  location: string;
  settings: GivenSettings;
  /** The user's command. */
  argv: string[];
}

/** Runs a user's own build command, in the user's own folder, with the stand-ins in the compilers' places. */
export async function execWithStandIns<T>(
  { location, settings, argv }: ExecRequest,
  result: Result,
  context: Context,
  run: (argv: string[], env: Environment) => Promise<T>,
): Promise<T> {
  const opened = await openWorkspace(location, settings, context.files);
  // The flags of fortran-build.toml are for our builds.
  const workspace = {
    ...opened,
    config: {},
    settings: { ...opened.settings, profile: 'plain', openmp: 'auto' as const },
  };
  const compiler = await probeRealCompiler(workspace, context);
  if (!backEndOf(compiler).hasStandIns)
    throw new UsageError(
      `"exec --tp" stands in for gfortran only. With ${compiler.family}, give -tp to the PGI drivers.`,
    );
  // The build prints its compilers' messages itself.
  const notes = new Set<string>();
  const emit: Context['emit'] = (event) => {
    if (event.type === 'note' && notes.size < notes.add(event.message).size) note(context, event.message);
  };
  // It takes no lock, since the command may itself be fortran-build.
  const scratch = path.join(workspace.output, '.exec', String(process.pid));
  const name = defaultName(workspace.root, context.env);
  const { setup, cache } = await prepareStandIns(
    workspace,
    { name, compiler, scratch, forRelease: false },
    { ...context, emit },
  );
  const [ledger, tally] = [new Ledger(), new Tally()];
  const folders = { root: setup.root, sourceFolder: setup.root };
  ledger.onCompile = (record) => countCompiles(record, folders, tally);

  const isMake = /^g?make$/.test(path.basename(argv[0]!));
  const readsMakefile =
    findExecutable('make', context) &&
    (isMake || (makefileIn(workspace.root, context.files) && argv.join(' ').includes('make')));
  const database = readsMakefile
    ? await readMakeDatabase(isMake ? withoutGoals(argv) : ['make'], workspace.root, context)
    : undefined;
  const { missing = [], overrides = [] } = database ? compilersIn(database, context.env) : {};
  const named = [...argv, context.env.FC ?? ''].flatMap((word) => word.split(/[\s="';]+/)).filter(canReplace);
  const placing = {
    folder: path.join(fs.realpathSync(workspace.output), '.stand-ins'),
    helperFolder: helperFolders(workspace, context).kept,
    wanted: [...missing, ...named],
  };
  const standIns = await openStandIns(placing, { ...setup, ...folders, ledger });
  try {
    const variables = Object.entries(compilerVariables(context.env)).filter(
      ([variable]) => !database?.variables.has(variable) && !canReplace(context.env[variable] ?? ''),
    );
    const ending = await run(isMake ? [...argv, ...overrides] : argv, {
      ...standIns.env,
      ...Object.fromEntries(variables),
    });
    standIns.throwFault();
    return ending;
  } finally {
    await standIns.close();
    await cache.close(false);
    tally.writeTo(result);
    result.notes.push(...notes);
    remove(scratch);
  }
}

/** With a goal, make would look at its prerequisites, and run those recipes that call make. */
function withoutGoals([make, ...args]: string[]): string[] {
  return [make!, ...args.filter((word, index) => /^-|=/.test(word) || /^-[CfI]$/.test(args[index - 1] ?? ''))];
}
