import path from 'node:path';
import { type Context, note } from '../support/context.ts';
import { UsageError } from '../support/errors.ts';
import { writeWithFolders } from '../support/files.ts';
import { readRuntimeSource } from '../support/installation.ts';
import { quoteWords } from '../support/shell-words.ts';
import { count } from '../support/wording.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import type { Compiler } from '../toolchain/compiler.ts';
import { CPU_REPORT, type Host, hostFromReports } from '../toolchain/host.ts';
import type { Mpi } from '../toolchain/mpi.ts';
import { describeEnding, runTool } from '../toolchain/process.ts';
import { prepareLaunch } from './launch.ts';
import type { Launcher } from './launcher.ts';
import { RunLog } from './run-log.ts';
import { supervise } from './supervise.ts';

export interface WorldRequest {
  launcher: Launcher;
  /** Without it, only the launcher and the CPUs are checked. */
  mpi?: Mpi;
  compiler: Compiler;
  /** The program with which each rank asks its CPU. */
  cpuProbe?: Buffer;
  sizes: number[];
  folder: string;
  timeoutSeconds: number;
}

/** A launcher that works, and what all the CPUs that it reached have in common. */
export interface World {
  launcher: Launcher;
  host: Host;
}

const SHORTEST_WAIT_SECONDS = 60;
/** `echo` writes the line in one piece, so that those of several ranks do not mix. */
const REPORT_CPU = `echo "$(./cpu_probe 2>/dev/null || grep -m 1 '^flags' /proc/cpuinfo)"`;

/** Starts a world of each size once, before any test relies on one. */
export async function checkWorld(request: WorldRequest, context: Context): Promise<World> {
  const program = await buildCheck(request, context);
  const { launcher, cpuProbe, folder } = request;
  if (cpuProbe) writeWithFolders(path.join(folder, 'cpu_probe'), cpuProbe, 0o777);
  // Slurm's default often provides no PMI, and which one works depends on how MPI was built.
  const mayChoose =
    launcher.kind === 'slurm' && request.mpi && !launcher.command.some((word) => word.startsWith('--mpi'));
  const problems: string[] = [];
  for (const extra of mayChoose ? [[], ['--mpi=pmix'], ['--mpi=pmi2']] : [[]]) {
    const candidate = { ...launcher, command: [...launcher.command, ...extra] };
    const outcome = await tryLauncher(candidate, program, request, context);
    if (typeof outcome === 'string') {
      problems.push(outcome);
      continue;
    }
    if (extra.length > 0) note(context, `srun is given ${extra[0]}, which ${request.mpi?.title} needs here.`);
    return { launcher: candidate, host: outcome };
  }
  throw new UsageError(problems[0]!);
}

async function buildCheck({ mpi, compiler, folder }: WorldRequest, context: Context): Promise<string> {
  writeWithFolders(path.join(folder, 'mpi_check.f90'), readRuntimeSource('mpi_check.f90'));
  if (!mpi) return 'true';
  const flags = [
    ...mpi.includeFolders.map((each) => `-I${each}`),
    ...backEndOf(compiler).flags.looseBoz,
    '-Wl,--as-needed',
  ];
  const { ok, stderr } = await runTool(
    [compiler.path, ...flags, 'mpi_check.f90', '-o', 'mpi_check', ...mpi.linkFlags],
    context,
    { cwd: folder },
  );
  if (!ok) throw new UsageError(`A program cannot be built with ${mpi.title} from ${mpi.wrapper}:\n${stderr}`);
  return path.join(folder, 'mpi_check');
}

/** The CPUs that it reached, or what went wrong. */
async function tryLauncher(
  launcher: Launcher,
  program: string,
  { mpi, sizes, folder, timeoutSeconds }: WorldRequest,
  context: Context,
): Promise<Host | string> {
  let reports = '';
  for (const ranks of sizes) {
    const preamble = REPORT_CPU;
    const script = path.join(folder, 'check.sh');
    const launch = prepareLaunch(
      { argv: [program], cwd: folder, variables: {}, ranks, threads: 1, stackBytes: 8e6, launcher, preamble, script },
      context.env,
    );
    const log = new RunLog();
    const limit = Math.max(timeoutSeconds, SHORTEST_WAIT_SECONDS);
    const ending = await supervise(launch, {
      onOutput: (_, chunk) => log.add(chunk),
      timeoutSeconds: limit,
      signal: context.signal,
    });
    context.signal.throwIfAborted();

    const output = log.contents().toString();
    const command = `"${quoteWords(launch.argv.slice(0, -2))}"`;
    if (ending.exitCode !== 0 || ending.timedOut) {
      const how = ending.timedOut ? `did not finish in ${limit} s` : describeEnding(ending.exitCode, ending.signal);
      return `${command} cannot start ${count(ranks, 'rank')}: it ${how}.\n${output
        .replace(CPU_REPORT, '')
        .trim()
        .slice(0, 2000)}`;
    }
    const worlds = [...output.matchAll(/world of (\d+)/g)].map(([, size]) => Number(size));
    if (mpi && worlds.join() !== String(ranks)) {
      const found = `${count(worlds.length, 'world')}${worlds.length > 0 ? ` of ${count(worlds[0]!, 'rank')}` : ''}`;
      return `${command} started ${found}, not one of ${ranks}. It does not belong to ${mpi.title}. Name one that does with --launcher.`;
    }
    reports += output;
  }
  return hostFromReports(reports);
}
