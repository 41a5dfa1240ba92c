import fs from 'node:fs';
import path from 'node:path';
import type { Ledger } from '../stand-in/ledger.ts';
import { unique } from '../support/collections.ts';
import type { Context, Environment } from '../support/context.ts';
import { usableCores } from '../support/cores.ts';
import { isFile, isInside, writeWithFolders } from '../support/files.ts';
import { readRuntimeSource } from '../support/installation.ts';
import { prepareLaunch } from '../testing/launch.ts';
import { mpiDefaults } from '../testing/launcher.ts';
import { RunLog } from '../testing/run-log.ts';
import type { Round, Suite, SuiteResult } from '../testing/suite.ts';
import { supervise } from '../testing/supervise.ts';
import { buildHelper, type HelperFolders } from '../toolchain/helper-programs.ts';
import { divert, type Diversion } from './divert.ts';
import { productKindOf } from './file-kinds.ts';
import type { DeclaredTests, Trial } from './model.ts';
import { type BuiltTree, findBuiltFiles } from './outputs.ts';
import { Snapshot } from './snapshot.ts';

export interface SuiteSetup extends BuiltTree {
  /** Tells of the programs that the tests link. */
  ledger?: Ledger;
  usesOpenmp: boolean;
  folders: HelperFolders;
  env: Environment;
  context: Context;
}

/** The tests' own commands choose the number of ranks, whatever the number of cores. These are for Open MPI 4 and 5. */
const OVERSUBSCRIBE = {
  OMPI_MCA_rmaps_base_oversubscribe: '1',
  PRTE_MCA_rmaps_default_mapping_policy: ':oversubscribe',
};

/** Runs a project's own tests in rounds, each on the tree as the build left it. */
export function suiteOf(declared: DeclaredTests, setup: SuiteSetup): Suite {
  const { copy, build, ledger, context } = setup;
  const scratch = path.join(setup.folders.scratch, 'suite');
  let snapshot: Snapshot | undefined;

  const run = async (round: Round): Promise<SuiteResult[]> => {
    const { emulator, packageFolder } = round;
    const built = findBuiltFiles(setup);
    snapshot ??= new Snapshot(copy, [build], path.join(scratch, 'snapshot'));
    const diversion: Diversion = {
      helper: await buildHelper(readRuntimeSource('divert.c'), setup.folders, context),
      list: path.join(scratch, 'started'),
      emulator,
      packageFolder,
      packaged: (program) => [path.join(packageFolder!, 'bin', path.basename(program))].find(isFile),
    };
    const linked: string[] = [];
    const takeNews: Trial['takeNews'] = () => {
      const started = fs.readFileSync(diversion.list, 'utf8').split('\n').filter(Boolean);
      fs.truncateSync(diversion.list);
      return { started, linked: unique(linked.splice(0)).filter(isFile) };
    };
    writeWithFolders(diversion.list, '');
    try {
      // ctest and Meson say themselves what ran, so on this CPU their programs run untouched.
      if (emulator ?? packageFolder ?? declared.commands.length === 0) {
        for (const { file, kind } of built) if (kind === 'program') divert(file, diversion);
        if (ledger)
          ledger.onLinked = (file) => {
            if (productKindOf(file, fs.statSync(file)) !== 'program') return;
            divert(file, diversion);
            if ([copy.top, build].some((folder) => isInside(folder, file))) linked.push(file);
          };
      }
      const { timeoutSeconds, slowdown } = round;
      const hasSharedLibrary = !emulator && built.some(({ kind }) => kind === 'shared-library');
      const start = starterFor(round, path.join(scratch, 'start.sh'), setup);
      const results = await declared.run(round.tests, { timeoutSeconds, slowdown, start, takeNews, hasSharedLibrary });
      if (results.some(({ status }) => status === 'failed'))
        for (const { diagnostics, text } of ledger?.failures.values() ?? [])
          context.emit({ type: 'diagnostics', diagnostics, text });
      if (!emulator || declared.commands.length === 0 || takeNews().started.length > 0) return results;
      const reason = "it started none of the project's programs, so nothing was emulated";
      return results.map((result) => (result.status === 'passed' ? { ...result, status: 'skipped', reason } : result));
    } finally {
      if (ledger) ledger.onLinked = undefined;
      snapshot.restore();
    }
  };
  return { tests: declared.tests, usesOpenmp: setup.usesOpenmp, run };
}

function starterFor(round: Round, script: string, { env, context }: SuiteSetup): Trial['start'] {
  const { variables, ranks, threads, stackBytes } = round;
  const isCrowded = ranks * threads > usableCores();
  const usual = { ...mpiDefaults({ isCrowded, emulated: round.emulator !== undefined }, env), ...OVERSUBSCRIBE };
  return async (argv, cwd, { isTimed, env: more } = {}) => {
    const log = new RunLog();
    const launch = prepareLaunch(
      { argv, cwd, variables, ranks, threads, stackBytes, script },
      { ...usual, ...env, ...more },
    );
    const ending = await supervise(launch, {
      onOutput: (_, chunk) => log.add(chunk),
      timeoutSeconds: isTimed ? Math.min(2e6, round.timeoutSeconds * round.slowdown) : undefined,
      signal: context.signal,
    });
    context.signal.throwIfAborted();
    return { ending, output: log.contents().toString() };
  };
}
