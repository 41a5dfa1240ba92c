import {
  usableCores
} from "./chunk-OBPCC6T5.js";
import {
  besideWrapper
} from "./chunk-SOJ6NBDG.js";
import {
  quoteWords
} from "./chunk-VZ6AVBZJ.js";
import {
  findExecutable,
  missingTool,
  runTool,
  signalProcess
} from "./chunk-IOYTTCSL.js";
import {
  groupBy,
  reachable
} from "./chunk-ZQFOPAZ5.js";
import {
  isFile,
  writeWithFolders
} from "./chunk-M34TDLGV.js";
import {
  UsageError
} from "./chunk-7TNDPNBP.js";

// src/testing/launcher.ts
import path from "node:path";
function isRemote({ kind, hostfile }) {
  return kind === "slurm" || hostfile !== void 0;
}
async function findLauncher({ launcher = [], hostfile }, mpi, context) {
  const [name, ...options] = launcher;
  const usual = (mpi && besideWrapper(mpi.wrapper, "mpiexec")) ?? "mpiexec";
  const program = findExecutable(name ?? usual, context.env);
  if (!program) throw missingTool(name ?? "mpiexec");
  if (hostfile && !isFile(hostfile)) throw new UsageError(`The hostfile ${hostfile} does not exist.`);
  const version = path.basename(program) === "srun" ? "slurm" : (await runTool([program, "--version"], context)).stdout.toString();
  const kind = version === "slurm" ? "slurm" : /Open ?(MPI|RTE)/.test(version) ? "openmpi" : /HYDRA/.test(version) ? "hydra" : "other";
  if (hostfile && (kind === "slurm" || kind === "other")) {
    throw new UsageError(
      `A hostfile is for Open MPI's and MPICH's launchers. Give ${path.basename(program)} its own option in --launcher.`
    );
  }
  return { kind, command: [program, ...options], hostfile: hostfile && path.resolve(hostfile) };
}
function launcherCommand({ kind, command, hostfile }, { ranks, threads }) {
  const unless = (option, ...words) => command.some((word) => option.test(word)) ? [] : words;
  switch (kind) {
    case "openmpi":
      return [
        ...command,
        ...unless(/oversubscribe/i, "--oversubscribe"),
        ...unless(/^--?bind-to/, "--bind-to", "none"),
        ...hostfile ? ["--hostfile", hostfile] : [],
        "-n",
        String(ranks)
      ];
    case "hydra":
      return [
        ...command,
        ...unless(/^--?bind-to/, "-bind-to", "none"),
        ...hostfile ? ["-f", hostfile] : [],
        "-n",
        String(ranks)
      ];
    case "slurm":
      return [...command, `--ntasks=${ranks}`, `--cpus-per-task=${threads}`, "--kill-on-bad-exit=1"];
    case "other":
      return [...command, "-n", String(ranks)];
  }
}
function mpiDefaults({ isCrowded, emulated }, env) {
  const isConfined = emulated || ["/.dockerenv", "/run/.containerenv"].some(isFile);
  return {
    OMPI_ALLOW_RUN_AS_ROOT: "1",
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM: "1",
    // Reading another rank's memory is refused in containers and under qemu. These are for Open MPI 4 and 5.
    ...isConfined ? { OMPI_MCA_btl_vader_single_copy_mechanism: "none", OMPI_MCA_smsc: "^cma" } : {},
    // Open MPI 4 wants a remote shell even when it will not use one.
    ...findExecutable("ssh", env) ? {} : { OMPI_MCA_plm_rsh_agent: "false" },
    ...isCrowded ? { OMPI_MCA_mpi_yield_when_idle: "1", MPIR_CVAR_POLLS_BEFORE_YIELD: "1", MPIR_CVAR_ENABLE_HEAVY_YIELD: "1" } : {}
  };
}

// src/testing/launch.ts
function prepareLaunch(request, env) {
  const { argv, cwd, ranks, threads, stackBytes, launcher, script } = request;
  const isLocal = !launcher || !isRemote(launcher);
  const isCrowded = isLocal && ranks * (threads ?? 1) > usableCores();
  const kilobytes = Math.ceil(stackBytes / 1024);
  const variables = {
    OMP_STACKSIZE: env.OMP_STACKSIZE ?? env.GOMP_STACKSIZE ?? `${kilobytes}K`,
    ...threads === void 0 ? {} : { OMP_NUM_THREADS: String(threads) },
    ...isCrowded ? { OMP_WAIT_POLICY: env.OMP_WAIT_POLICY ?? "passive" } : {},
    ...request.variables
  };
  const lines = [
    "limit=$(ulimit -S -s)",
    `[ "$limit" = unlimited ] || [ "$limit" -ge ${kilobytes} ] || ulimit -S -s ${kilobytes} 2>/dev/null || ulimit -S -s "$(ulimit -H -s)"`,
    `cd ${quoteWords([cwd])} || exit 127`,
    ...Object.entries(variables).map(([name, value]) => `export ${quoteWords([`${name}=${value}`])}`),
    request.preamble ?? "",
    `exec ${quoteWords(argv)}`
  ];
  writeWithFolders(script, `${lines.join("\n")}
`);
  if (!launcher) return { argv: ["/bin/sh", script], cwd, env };
  return {
    argv: [...launcherCommand(launcher, { ranks, threads: threads ?? 1 }), "/bin/sh", script],
    cwd,
    env: { ...mpiDefaults({ isCrowded, emulated: request.emulated }, env), ...env }
  };
}

// src/testing/supervise.ts
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import fs2 from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

// src/testing/descendants.ts
import fs from "node:fs";
import { setTimeout as setTimeout2 } from "node:timers/promises";
var RUN_MARK = "FORTRAN_BUILD_RUN";
var POLL_MS = 20;
var GIVE_UP_MS = 5e3;
async function endDescendants(leader, mark, graceMs) {
  const start = performance.now();
  let left = findDescendants([leader], leader, mark);
  for (const pid of left) signalProcess(pid, "SIGTERM");
  while (left.length > 0 && performance.now() - start < graceMs + GIVE_UP_MS) {
    if (performance.now() - start >= graceMs) for (const pid of left) signalProcess(pid, "SIGKILL");
    await setTimeout2(POLL_MS);
    left = findDescendants(left, leader, mark);
  }
}
function findDescendants(known, session, mark) {
  const processes = fs.readdirSync("/proc").flatMap((name) => {
    const stat = /^\d+$/.test(name) ? readProcessFile(name, "stat") : "";
    const [state, parent, , itsSession] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
    return stat && state !== "Z" ? [{ pid: Number(name), parent: Number(parent), session: Number(itsSession) }] : [];
  });
  const roots = processes.filter(
    (each) => each.session === session || known.includes(each.pid) || readProcessFile(each.pid, "environ").includes(`${RUN_MARK}=${mark}\0`)
  );
  const children = groupBy(processes, ({ parent }) => parent);
  return [...reachable(roots, ({ pid }) => children.get(pid) ?? [])].map(({ pid }) => pid);
}
function readProcessFile(pid, name) {
  try {
    return fs.readFileSync(`/proc/${pid}/${name}`, "latin1");
  } catch {
    return "";
  }
}

// src/testing/supervise.ts
var GRACE_MS = 2e3;
var DRAIN_MS = 2e3;
async function supervise({ argv, cwd, env }, { stdin, onOutput, timeoutSeconds, signal }) {
  signal.throwIfAborted();
  const mark = randomUUID();
  const start = performance.now();
  const input = stdin === void 0 ? "ignore" : fs2.openSync(stdin, "r");
  const child = spawn(argv[0], argv.slice(1), {
    cwd,
    env: { ...env, [RUN_MARK]: mark },
    stdio: onOutput ? [input, "pipe", "pipe"] : "inherit",
    // A program at the terminal must stay in the terminal's session, or Ctrl-Z and /dev/tty would not work.
    detached: onOutput !== void 0
  });
  if (typeof input === "number") fs2.closeSync(input);
  await once(child, "spawn");
  const failures = [];
  let ending;
  const end = () => void (ending ??= endDescendants(child.pid, mark, GRACE_MS));
  for (const stream of ["stdout", "stderr"]) {
    child[stream]?.on("data", (chunk) => {
      try {
        if (failures.length === 0) onOutput?.(stream, chunk);
      } catch (error) {
        failures.push(error);
        end();
      }
    });
  }
  let timedOut = false;
  const expire = () => {
    timedOut = true;
    end();
  };
  const timer = timeoutSeconds === void 0 ? void 0 : setTimeout(expire, timeoutSeconds * 1e3);
  signal.addEventListener("abort", end);
  if (signal.aborted) end();
  const closed = once(child, "close");
  const [exitCode, killer] = await once(child, "exit");
  const seconds = Math.round(performance.now() - start) / 1e3;
  clearTimeout(timer);
  signal.removeEventListener("abort", end);
  end();
  await ending;
  await Promise.race([closed, sleep(DRAIN_MS, void 0, { ref: false })]);
  child.stdout?.destroy();
  child.stderr?.destroy();
  if (failures.length > 0) throw failures[0];
  return { exitCode: exitCode ?? void 0, signal: killer ?? void 0, timedOut, seconds };
}

export {
  isRemote,
  findLauncher,
  prepareLaunch,
  supervise
};
