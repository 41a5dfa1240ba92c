import fs from 'node:fs';
import path from 'node:path';
import { identifyTools } from '../plan/identity.ts';
import { memoize } from '../support/collections.ts';
import type { Environment } from '../support/context.ts';
import { errorMessage, UserError } from '../support/errors.ts';
import { readIfPresent, remove, writeAtomically, writeLink } from '../support/files.ts';
import { readRuntimeSource } from '../support/installation.ts';
import { probeCompiler } from '../toolchain/compiler.ts';
import { buildHelper } from '../toolchain/helper-programs.ts';
import { resolveTargets } from '../toolchain/resolve-targets.ts';
import { answerDriver } from './answer-driver.ts';
import { answerGcc } from './answer-gcc.ts';
import { asGfortranArguments, findRoles, type Role } from './roles.ts';
import { StepRunner } from './run-steps.ts';
import { type Answer, type Caller, listen } from './server.ts';
import type { RealCompiler, StandInSetup } from './setup.ts';

export interface Placing {
  /** Build systems record a compiler's path, so it must be the same in the next run. */
  folder: string;
  /** Where our small native programs are kept between runs. */
  helperFolder: string;
  /** Compilers to stand in for even if they are not installed. */
  wanted: string[];
}

const PROGRAM = '.stand-in';

export interface StandIns {
  /** The environment that puts them first on the path. */
  env: Environment;
  /** A build may ignore a failed compile, but a full disk or a fault of ours must not go unseen. This throws it. */
  throwFault: () => void;
  close: () => Promise<void>;
}

/** Puts the stand-ins in their folder, and answers them until it is closed. */
export async function openStandIns({ folder, helperFolder, wanted }: Placing, setup: StandInSetup): Promise<StandIns> {
  const { context } = setup;
  const roles = findRoles(setup.setting.compiler.path, wanted, context.env);
  const scratch = setup.engine.workFolder;
  const program = await buildHelper(readRuntimeSource('stand_in.c'), { kept: helperFolder, scratch }, context);
  if (!readIfPresent(path.join(folder, PROGRAM))?.equals(program))
    writeAtomically(path.join(folder, PROGRAM), program, 0o777);
  for (const name of fs.readdirSync(folder))
    if (!name.startsWith('.') && !roles.has(name)) remove(path.join(folder, name));
  for (const name of roles.keys()) writeLink(path.join(folder, name), PROGRAM);

  const faults: unknown[] = [];
  const answer = answerer(roles, setup);
  const server = await listen(folder, (caller) =>
    answer(caller).catch((error: unknown) => {
      if (!(error instanceof UserError)) faults.push(error);
      return { status: 1, stderr: `${caller.name}: error: ${errorMessage(error)}\n` };
    }),
  );
  writeLink(path.join(folder, '.socket'), server.socket);
  const env = {
    ...context.env,
    ...behindMpiWrappers(context.env),
    PATH: [folder, context.env.PATH].join(':'),
    FORTRAN_BUILD_STAND_IN: server.socket,
    // Its keys know nothing of our targets.
    CCACHE_DISABLE: '1',
  };
  const throwFault = (): void => {
    if (faults.length > 0) throw faults[0];
  };
  return { env, throwFault, close: server.close };
}

/** The usual variables name the compilers, since makefiles compare them with plain names. */
export function compilerVariables({ FC = '', CC }: Environment): Record<string, string> {
  const fortran = /^mpi/.test(path.basename(FC)) ? FC : 'gfortran';
  return { FC: fortran, F77: fortran, F90: fortran, CC: CC || 'gcc' };
}

/** A wrapper may know its compiler by an absolute path. */
function behindMpiWrappers(env: Environment): Environment {
  const names = { FC: 'gfortran', F77: 'gfortran', F90: 'gfortran', CC: 'gcc', CXX: 'g++' };
  const variables = Object.entries(names).flatMap(([language, name]) =>
    ['OMPI', 'MPICH'].map((family): [string, string] => [`${family}_${language}`, name]),
  );
  // Open MPI warns of these two.
  return Object.fromEntries(variables.filter(([variable]) => !env[variable] && !/^OMPI_F\d/.test(variable)));
}

function answerer(roles: Map<string, Role>, setup: StandInSetup): (caller: Caller) => Promise<Answer> {
  const steps = new StepRunner(setup);
  const realCompiler = memoize((file: string) => identify(file, setup));
  return async (caller) => {
    const role = roles.get(caller.name);
    if (!role) return { status: 127, stderr: `${caller.name}: command not found\n` };
    if (role.kind === 'driver') return answerDriver(caller, setup);
    const real = await realCompiler(role.kind === 'old' ? setup.setting.compiler.path : role.path);
    const args = role.kind === 'old' ? asGfortranArguments(caller.args) : caller.args;
    return answerGcc(args, role.kind === 'gcc' && role.isCxx, {
      caller,
      real,
      setup,
      steps,
      isReplacement: role.kind === 'old',
    });
  };
}

async function identify(file: string, { setting, engine, context }: StandInSetup): Promise<RealCompiler> {
  if (file === setting.compiler.path) return { path: file, known: setting, targets: setting.targets };
  try {
    const compiler = await probeCompiler(file, context);
    const names = setting.targets.map(({ name }) => name);
    const known = { compiler, identity: identifyTools(compiler, engine.outsideFiles, context.env) };
    return { path: file, known, targets: await resolveTargets(names, compiler, context) };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { path: file, targets: setting.targets };
  }
}
