import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { isForLinker, readGccCommand } from '../stand-in/command-line.ts';
import { compileCached } from '../stand-in/compile.ts';
import { Ledger } from '../stand-in/ledger.ts';
import { StepRunner } from '../stand-in/run-steps.ts';
import type { Caller } from '../stand-in/server.ts';
import type { StandInSetup } from '../stand-in/setup.ts';
import { UsageError, UserError } from '../support/errors.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import { requireExecutable, runTool } from '../toolchain/process.ts';
import { knownToolchain } from './known-toolchain.ts';
import type { DriverSession } from './session.ts';

/** Runs a native compiler's command through the cache where that is safe. Returns the exit status. */
export async function cacheExec([name, ...args]: string[], session: DriverSession): Promise<number> {
  if (!name) throw new UsageError('Give the command to run, as in "fortran-build cache exec gfortran -c a.f90".');
  const compiler = requireExecutable(name, session.context);
  try {
    if (/gfortran|mpif/.test(path.basename(name)) && (await compileAsStandIn(compiler, args, session))) return 0;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
  // Whatever went wrong, the compiler itself says it best.
  const { status, signal } = spawnSync(compiler, args, { stdio: 'inherit' });
  return status ?? (signal ? 128 + os.constants.signals[signal] : 1);
}

/** A stand-in with no targets only caches. */
async function compileAsStandIn(driver: string, args: string[], session: DriverSession): Promise<boolean> {
  const { context } = session;
  const cwd = fs.realpathSync('.');
  const { goal, inputs, options, output } = readGccCommand(args, cwd, false);
  const [input, other] = inputs;
  if (goal !== 'object' || input?.language !== 'fortran' || other) return false;
  const { compiler, identity, native } = await knownToolchain(driver, session.cache, context);
  if (!backEndOf(compiler).hasStandIns) return false;

  const isNative = options.some(([flag]) => flag.endsWith('=native'));
  const known = {
    compiler,
    identity: { ...identity, fortran: { ...identity.fortran, ...(isNative && { 'this CPU': String(native?.flags) }) } },
  };
  const setup: StandInSetup = {
    setting: { ...known, targets: [], everyTarget: false, strictFloatingPoint: false, isStatic: false },
    flags: { fortran: [], c: [], link: [] },
    root: cwd,
    sourceFolder: cwd,
    engine: session.engineSetup(),
    cacheFolder: session.cache.root,
    ledger: new Ledger(),
    isLenient: false,
    context,
  };
  const run: Caller['run'] = async (argv) => {
    const { ok, ...printed } = await runTool(argv, context);
    return { ...printed, status: ok ? 0 : 1 };
  };
  const compiled = await compileCached({
    caller: { cwd, run, scratch: (file) => session.scratch(file) },
    real: { path: driver, known, targets: [] },
    setup,
    steps: new StepRunner(setup),
    input,
    options: options.filter((option) => !isForLinker(option)),
    output: output ?? `${path.parse(input.file).name}.o`,
  });
  session.print(compiled?.log ?? '');
  return compiled !== undefined;
}
