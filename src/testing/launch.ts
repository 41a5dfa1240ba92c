import type { Environment } from '../support/context.ts';
import { usableCores } from '../support/cores.ts';
import { readIfPresent, writeWithFolders } from '../support/files.ts';
import { quoteWords } from '../support/shell-words.ts';
import { normalizeText } from '../support/text.ts';
import { isRemote, type Launcher, launcherCommand, mpiDefaults } from './launcher.ts';
import type { Launch } from './supervise.ts';

export interface LaunchRequest {
  argv: string[];
  cwd: string;
  /** Set in every rank, on whatever machine. */
  variables: Record<string, string>;
  ranks: number;
  /** Undefined leaves the choice to OpenMP. */
  threads?: number;
  /** Undefined gives it the limits that a recipient's shell has. */
  stackBytes?: number;
  emulated?: boolean;
  launcher?: Launcher;
  /** Shell commands that each rank runs first. */
  preamble?: string;
  /** Where to write the script that each rank runs. Other machines must see it at the same path. */
  script: string;
}

const USUAL_STACK = 8 * 2 ** 20;

/**
 * Each rank starts through a script, which raises its stack limit and sets its variables. That works alike under every
 * launcher, and keeps the program's arguments from one that would read ":" or "--mca" as its own.
 */
export function prepareLaunch(request: LaunchRequest, env: Environment): Launch {
  const { argv, cwd, ranks, threads, stackBytes, launcher, script } = request;
  const isLocal = !launcher || !isRemote(launcher);
  const isCrowded = isLocal && ranks * (threads ?? 1) > usableCores();
  const kilobytes = Math.ceil((stackBytes ?? USUAL_STACK) / 1024);
  const variables = {
    ...(stackBytes && { OMP_STACKSIZE: env.OMP_STACKSIZE ?? env.GOMP_STACKSIZE ?? `${kilobytes}K` }),
    ...(threads === undefined ? {} : { OMP_NUM_THREADS: String(threads) }),
    ...(isCrowded ? { OMP_WAIT_POLICY: env.OMP_WAIT_POLICY ?? 'passive' } : {}),
    ...request.variables,
  };
  const raised = [
    'limit=$(ulimit -S -s)',
    `[ "$limit" = unlimited ] || [ "$limit" -ge ${kilobytes} ] || ulimit -S -s ${kilobytes} 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"`,
  ];
  const lines = [
    ...(stackBytes ? raised : [`ulimit -S -s ${kilobytes} 2>/dev/null`, 'unset OMP_STACKSIZE GOMP_STACKSIZE']),
    `cd ${quoteWords([cwd])} || exit 127`,
    ...Object.entries(variables).map(([name, value]) => `export ${quoteWords([`${name}=${value}`])}`),
    request.preamble ?? '',
    `exec ${quoteWords(argv)}`,
  ];
  writeWithFolders(script, `${lines.join('\n')}\n`);
  if (!launcher) return { argv: ['/bin/sh', script], cwd, env };
  return {
    argv: [
      ...launcherCommand(withPlainHostfile(launcher, script), { ranks, threads: threads ?? 1 }),
      '/bin/sh',
      script,
    ],
    cwd,
    env: { ...mpiDefaults({ isCrowded, emulated: request.emulated }, env), ...env },
  };
}

/** The launchers read only Unix line ends, and Open MPI only ASCII, even in a comment. */
function withPlainHostfile(launcher: Launcher, script: string): Launcher {
  const written = launcher.hostfile === undefined ? undefined : readIfPresent(launcher.hostfile);
  if (!written) return launcher;
  const plain = normalizeText(written)
    .toString('latin1')
    .replace(/#[^\n]*[\x80-\xff][^\n]*/g, '');
  if (plain === written.toString('latin1')) return launcher;
  writeWithFolders(`${script}.hosts`, plain);
  return { ...launcher, hostfile: `${script}.hosts` };
}
