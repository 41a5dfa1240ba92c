import { describeFailure } from '../pipeline/failure.ts';
import { emptyResult } from '../pipeline/result.ts';
import { report } from '../support/context.ts';
import { UsageError } from '../support/errors.ts';
import { type Invocation, parseArguments } from './arguments.ts';
import type { CommandName } from './command-table.ts';
import { Session } from './session.ts';

type Handler = (invocation: Invocation, session: Session) => Promise<number> | number;

const pipeline = async (): Promise<Handler> => (await import('./commands/pipeline.ts')).pipelineCommand;

/** Each command's code is loaded only when it is used. */
const HANDLERS: Record<CommandName, () => Promise<Handler>> = {
  ci: pipeline,
  build: pipeline,
  test: pipeline,
  package: pipeline,
  install: pipeline,
  run: async () => (await import('./commands/run.ts')).runCommand,
  exec: async () => (await import('./commands/exec.ts')).execCommand,
  analyze: async () => (await import('./commands/analyze.ts')).analyzeCommand,
  explain: async () => (await import('./commands/explain.ts')).explainCommand,
  init: async () => (await import('./commands/init.ts')).initCommand,
  clean: async () => (await import('./commands/clean.ts')).cleanCommand,
  cache: async () => (await import('./commands/cache.ts')).cacheCommand,
  targets: async () => (await import('./commands/targets.ts')).targetsCommand,
  doctor: async () => (await import('./commands/doctor.ts')).doctorCommand,
};

export async function main(args: string[]): Promise<void> {
  process.exitCode = await exitCodeOf(args);
}

async function exitCodeOf(args: string[]): Promise<number> {
  // This is known before parsing, so that a mistake in the arguments gets a JSON answer too.
  const own = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  const isGiven = (flag: string): boolean => own.includes(flag) || own.includes(`${flag}=true`);
  const session = new Session({ json: isGiven('--json'), events: isGiven('--events') });
  try {
    const invocation = await parseArguments(args);
    if (!invocation) return 0;
    if (process.platform !== 'linux') throw new UsageError('fortran-build runs on Linux only. Use its container here.');
    const handler = await HANDLERS[invocation.command]();
    return session.exitCode(await handler(invocation, session));
  } catch (error) {
    if (session.context.signal.aborted) return session.exitCode(1);
    const { exitCode, diagnostics } = describeFailure(error);
    report(session.context, diagnostics);
    session.answer({ ...emptyResult(), ok: false, exitCode, diagnostics }, '');
    return exitCode;
  }
}
