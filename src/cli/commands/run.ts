import path from 'node:path';
import { runPipeline } from '../../pipeline/pipeline.ts';
import { withoutCacheToken } from '../../pipeline/secrets.ts';
import { isLibrary, type Product } from '../../plan/products.ts';
import { UsageError } from '../../support/errors.ts';
import { didYouMean, listOf } from '../../support/wording.ts';
import { supervise } from '../../testing/supervise.ts';
import type { Invocation } from '../arguments.ts';
import { type Session, statusForSignal } from '../session.ts';

/** The program gets the terminal and the working folder, and its exit status becomes ours. */
export async function runCommand({ location, settings, operand, rest }: Invocation, session: Session): Promise<number> {
  if (session.json)
    throw new UsageError('"run" leaves stdout to the program, so it cannot print JSON. Use "build --json".');
  const { context } = session;
  const { result, built } = await runPipeline({ command: 'build', location, settings }, context);
  session.progress.finish();
  if (!built) return result.exitCode;

  const program = chooseProgram(built.products, operand);
  const launch = {
    argv: [path.join(built.folder, program.path), ...rest],
    cwd: process.cwd(),
    env: withoutCacheToken(context.env),
  };
  const ending = await supervise(launch, { signal: context.signal });
  return ending.signal ? statusForSignal(ending.signal) : ending.exitCode!;
}

function chooseProgram(products: Product[], name: string | undefined): Product {
  const programs = products.filter(({ kind }) => kind === 'program');
  const runnable = [...programs, ...products.filter((product) => !isLibrary(product) && product.kind !== 'program')];
  const chosen =
    name === undefined
      ? programs.length === 1
        ? programs[0]
        : undefined
      : runnable.find((each) => each.name === name);
  if (chosen) return chosen;

  const names = runnable.map((each) => each.name);
  if (names.length === 0) throw new UsageError('This project has no program to run.');
  const problem =
    name === undefined ? 'Name the program to run.' : `There is no program "${name}".${didYouMean(name, names)}`;
  throw new UsageError(`${problem} The project has ${listOf(names)}.`);
}
