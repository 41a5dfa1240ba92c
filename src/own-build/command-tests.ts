import path from 'node:path';
import type { Environment } from '../support/context.ts';
import type { SuiteResult } from '../testing/suite.ts';
import { describeEnding } from '../toolchain/process.ts';
import type { DeclaredTests, Trial } from './model.ts';

/** A command that runs any number of tests, such as "make check", and that counts as one. */
export interface TestCommand {
  name: string;
  argv: string[];
  cwd: string;
  /** The file that declares it. */
  file: string;
  env?: Environment;
}

export function commandTests(commands: TestCommand[]): DeclaredTests {
  const run = async (names: string[], trial: Trial): Promise<SuiteResult[]> => {
    const results: SuiteResult[] = [];
    for (const command of commands) if (names.includes(command.name)) results.push(await runCommand(command, trial));
    return results;
  };
  return { tests: commands.map(({ name, file }) => ({ name, file, ranks: 1 })), commands: [], run };
}

async function runCommand({ name, argv, cwd, env }: TestCommand, trial: Trial): Promise<SuiteResult> {
  const result: SuiteResult = { name, status: 'passed', seconds: 0, output: '' };
  const passes = async (words: string[], folder: string, subject: string): Promise<boolean> => {
    const { ending, output } = await trial.start(words, folder, { isTimed: true, env });
    result.seconds = Math.round((result.seconds + ending.seconds) * 1000) / 1000;
    result.output += output;
    if (ending.timedOut)
      Object.assign(result, {
        status: 'timeout',
        reason: `${subject} did not finish in ${trial.timeoutSeconds * trial.slowdown} s`,
      });
    else if (ending.exitCode !== 0)
      Object.assign(result, {
        status: 'failed',
        reason: `${subject} ${describeEnding(ending.exitCode, ending.signal)}`,
      });
    return result.status === 'passed';
  };
  if (!(await passes(argv, cwd, 'it'))) return result;

  const { started, linked } = trial.takeNews();
  if (started.length > 0) return result;
  // Many a "make test" only builds the tests.
  for (const program of linked)
    if (!(await passes([program], path.dirname(program), path.basename(program)))) return result;
  if (linked.length > 0 || trial.hasSharedLibrary) return result;
  return { ...result, status: 'skipped', reason: `"${name}" started none of the project's programs` };
}
