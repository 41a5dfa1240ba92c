import {
  describeFailure,
  formatTable,
  printable
} from "./chunk-CGK6CGBZ.js";
import {
  disk
} from "./chunk-CQCSKLMZ.js";
import {
  listFiles,
  remove
} from "./chunk-EG72R5NB.js";
import {
  formatBytes
} from "./chunk-6ZCMHRYH.js";
import {
  isSha256,
  sha256
} from "./chunk-XN4UW7DR.js";
import {
  UsageError,
  errorCode,
  errorMessage
} from "./chunk-KQHWVVT6.js";

// src/action/cache.ts
import fs from "node:fs";
import path4 from "node:path";

// src/engine/cache-folder.ts
import path from "node:path";
var CacheFolder = class {
  root;
  entries;
  blobs;
  /** Lists the bytes added since the last pruning. */
  journal;
  digests;
  /** What holds for one machine: what its compilers said of themselves, and our own compiled code. */
  toolchains;
  /** What each project's last build on this machine looked up. */
  recent;
  /** Copies of the repositories of dependencies. */
  git;
  constructor(root) {
    this.root = root;
    this.entries = path.join(root, "v1", "ac");
    this.blobs = path.join(root, "v1", "cas");
    this.journal = path.join(root, "v1", "journal");
    this.toolchains = path.join(root, "v1", "toolchains");
    this.recent = path.join(root, "v1", "recent");
    this.git = path.join(root, "v1", "git");
    this.digests = path.join(root, "v1", "digests.json");
  }
  entry(key) {
    return `${this.entries}/${key.slice(0, 2)}/${key}`;
  }
  blob(digest) {
    return `${this.blobs}/${digest.slice(0, 2)}/${digest}`;
  }
};

// src/engine/prune.ts
import path2 from "node:path";

// src/engine/entry.ts
function decodeEntry(key, bytes) {
  const body = bytes.toString("utf8", 65);
  if (bytes.toString("latin1", 0, 64) !== sha256(key + body)) return void 0;
  try {
    const entry = JSON.parse(body);
    const isValid = typeof entry.log === "string" && typeof entry.seconds === "number" && Object.values(entry.reads).every(isSha256) && Object.values(entry.outputs).every(({ digest, size }) => isSha256(digest) && Number.isSafeInteger(size));
    return isValid ? entry : void 0;
  } catch {
    return void 0;
  }
}

// src/engine/prune.ts
var GRACE_MS = 10 * 6e4;
function pruneCache(cache, limit, files, keep = () => true) {
  const kept = /* @__PURE__ */ new Set();
  const dropped = /* @__PURE__ */ new Set();
  const usage = { entries: 0, bytes: 0 };
  let isFull = false;
  for (const { file, name, size } of filesIn(cache.entries, files).sort((a, b) => b.mtimeMs - a.mtimeMs)) {
    const entry = decodeEntry(name, files.readIfPresent(file) ?? Buffer.alloc(0));
    const blobs = Object.values(entry?.outputs ?? {}).filter(({ digest }) => !kept.has(digest));
    const bytes = blobs.reduce((total, blob) => total + blob.size, size);
    const isWanted = entry !== void 0 && keep(name);
    isFull ||= isWanted && usage.bytes + bytes > limit;
    for (const { digest } of blobs) (isWanted && !isFull ? kept : dropped).add(digest);
    if (isWanted && !isFull) [usage.entries, usage.bytes] = [usage.entries + 1, usage.bytes + bytes];
    else if (!name.startsWith(".") || isAbandoned(file, files)) files.remove(file);
  }
  for (const { file, name } of filesIn(cache.blobs, files)) {
    if (!kept.has(name) && (dropped.has(name) || isAbandoned(file, files))) files.remove(file);
  }
  for (const { file } of filesIn(cache.toolchains, files)) if (isAbandoned(file, files)) files.remove(file);
  files.remove(cache.recent);
  files.writeAtomically(cache.journal, `${usage.bytes}
`);
  return usage;
}
function isAbandoned(file, files) {
  return Date.now() - (files.stat(file)?.mtimeMs ?? 0) > GRACE_MS;
}
function filesIn(folder, files) {
  return files.listFiles(folder).flatMap((relative) => {
    const file = path2.join(folder, relative);
    const stats = files.stat(file);
    return stats ? [{ file, name: path2.basename(file), size: stats.size, mtimeMs: stats.mtimeMs }] : [];
  });
}

// src/support/deadline.ts
function deadlineAfter(seconds) {
  const controller = new AbortController();
  const expire = () => controller.abort(new DOMException("The time is up.", "TimeoutError"));
  setTimeout(expire, Math.min(2 ** 31 - 1, seconds * 1e3)).unref();
  return controller.signal;
}

// src/toolchain/process.ts
import { spawn } from "node:child_process";
import { once } from "node:events";
import path3 from "node:path";

// src/toolchain/tools.ts
var TOOLS = [
  {
    command: "gfortran",
    purpose: "compiles Fortran and C",
    required: true,
    apt: "gfortran libc6-dev",
    dnf: "gcc-gfortran"
  },
  { command: "ld", purpose: "links programs", required: true, apt: "binutils", dnf: "binutils" },
  { command: "ar", purpose: "makes static libraries", required: true, apt: "binutils", dnf: "binutils" },
  { command: "flang", purpose: "is the second back end", required: false, apt: "flang-19 libomp-19-dev", dnf: "flang" },
  { command: "gcc", purpose: "compiles C beside flang", required: false, apt: "gcc libc6-dev", dnf: "gcc" },
  {
    command: "g++",
    purpose: "compiles C++ helpers",
    required: false,
    apt: "g++",
    dnf: "gcc-c++",
    forOwnBuilds: /CXX_COMPILER|[cg]\+\+/
  },
  { command: "objcopy", purpose: "splits off debug information", required: false, apt: "binutils", dnf: "binutils" },
  {
    command: "objdump",
    purpose: "tells which CPUs a program needs",
    required: false,
    apt: "binutils",
    dnf: "binutils"
  },
  { command: "patchelf", purpose: "makes packages movable", required: false, apt: "patchelf", dnf: "patchelf" },
  {
    command: "mpifort",
    purpose: "provides MPI",
    required: false,
    apt: "libopenmpi-dev openmpi-bin",
    dnf: "openmpi-devel",
    forOwnBuilds: /NOT find MPI|mpif(90|77|ort)|dependency "?mpi/i
  },
  { command: "mpiexec", purpose: "starts MPI programs", required: false, apt: "openmpi-bin", dnf: "openmpi" },
  {
    command: "qemu-x86_64",
    purpose: "runs tests on emulated CPUs",
    required: false,
    apt: "qemu-user",
    dnf: "qemu-user"
  },
  { command: "gcov", purpose: "measures coverage", required: false, apt: "gcc", dnf: "gcc" },
  {
    command: "git",
    purpose: "tells which files are ignored, and fetches dependencies",
    required: false,
    apt: "git",
    dnf: "git"
  },
  {
    command: "pkg-config",
    purpose: "finds libraries",
    required: false,
    apt: "pkgconf",
    dnf: "pkgconf",
    forOwnBuilds: /pkg-?config/i
  },
  { command: "cmake", purpose: "builds CMake projects", required: false, apt: "cmake make", dnf: "cmake make" },
  {
    command: "make",
    purpose: "builds with makefiles",
    required: false,
    apt: "make",
    dnf: "make",
    forOwnBuilds: /CMAKE_MAKE_PROGRAM/
  },
  { command: "meson", purpose: "builds Meson projects", required: false, apt: "meson ninja-build", dnf: "meson" },
  {
    command: "ninja",
    purpose: "builds for Meson",
    required: false,
    apt: "ninja-build",
    dnf: "ninja-build",
    forOwnBuilds: /Ninja/
  },
  {
    command: "autoreconf",
    purpose: "writes configure scripts",
    required: false,
    apt: "autoconf automake libtool",
    dnf: "autoconf automake libtool",
    forOwnBuilds: /autoconf|autoreconf/
  },
  {
    command: "automake",
    purpose: "writes makefiles for configure scripts",
    required: false,
    apt: "automake",
    dnf: "automake",
    forOwnBuilds: /aclocal|automake/
  },
  {
    command: "libtoolize",
    purpose: "makes libraries for automake",
    required: false,
    apt: "libtool",
    dnf: "libtool",
    forOwnBuilds: /LIBTOOL|LT_INIT|libtoolize/
  },
  {
    command: "fypp",
    purpose: "expands Fortran templates",
    required: false,
    apt: "fypp",
    dnf: "python3-fypp",
    forOwnBuilds: /fypp/i
  }
];
function installAdvice({ apt, dnf }) {
  return `Install it with "apt-get install ${apt}" or "dnf install ${dnf}".`;
}
var MissingToolError = class extends UsageError {
  /** The Debian packages that would mend it. */
  packages;
  constructor(problem, packages, place) {
    super(problem, place);
    this.packages = packages;
  }
};
function missingTool(command, place) {
  const tool = TOOLS.find((known) => known.command === command);
  if (!tool) return new MissingToolError(`${command} was not found. Install it, or add its folder to PATH.`, [], place);
  return new MissingToolError(
    `${command}, which ${tool.purpose}, was not found. ${installAdvice(tool)}`,
    tool.apt.split(" "),
    place
  );
}
var GRAPHICS_PACKAGES = { apt: "libcairo2-dev fonts-liberation", dnf: "cairo-devel liberation-fonts" };

// src/toolchain/process.ts
async function runTool(argv, context, options = {}) {
  context.signal.throwIfAborted();
  const [file = "", ...args] = argv;
  const captures = options.captureIn ? ["stdout", "stderr"].map((name) => path3.join(options.captureIn, name)) : [];
  const [out, log] = captures.map((capture) => context.files.openToAppend(capture));
  const child = spawn(file, args, {
    cwd: options.cwd,
    // Diagnostics are parsed, so they must not be translated.
    env: { ...context.env, LC_ALL: "C", ...options.env },
    stdio: ["ignore", out?.descriptor ?? "pipe", log?.descriptor ?? "pipe"],
    // In a group of its own, a compiler driver can be ended together with the passes that it started.
    detached: true
  });
  for (const capture of [out, log]) capture?.close();
  const [stdout, stderr] = [[], []];
  child.stdout?.on("data", (chunk) => stdout.push(chunk));
  child.stderr?.on("data", (chunk) => stderr.push(chunk));
  const end = () => signalProcess(child.pid === void 0 ? void 0 : -child.pid, "SIGKILL");
  context.signal.addEventListener("abort", end);
  const [exitCode, signal] = await once(child, "close").catch((error) => {
    throw errorCode(error) === "ENOENT" ? missingTool(path3.basename(file)) : new UsageError(`${file} could not be started: ${errorMessage(error)}`);
  }).finally(() => context.signal.removeEventListener("abort", end));
  context.signal.throwIfAborted();
  const result = {
    ok: exitCode === 0,
    stdout: captures[0] ? context.files.read(captures[0]) : Buffer.concat(stdout),
    stderr: (captures[1] ? context.files.read(captures[1]) : Buffer.concat(stderr)).toString(),
    ending: describeEnding(exitCode ?? void 0, signal ?? void 0)
  };
  if (options.isQuestion) context.observer?.asked(argv, options, result);
  else if (!options.captureIn) context.observer?.giveUp();
  return result;
}
function describeEnding(exitCode, signal) {
  return signal ? `was killed by ${signal}` : `exited with status ${exitCode}`;
}
function signalProcess(pid, signal) {
  try {
    if (pid !== void 0) process.kill(pid, signal);
  } catch (error) {
    if (!["ESRCH", "EPERM"].includes(errorCode(error) ?? "")) throw error;
  }
}
function findExecutable(name, { env, files }) {
  const folders = name.includes("/") ? [""] : (env.PATH ?? "/usr/bin:/bin").split(":");
  return folders.map((folder) => path3.resolve(folder, name)).find(files.isExecutable);
}

// src/action/cache.ts
var UNUSED = /* @__PURE__ */ new Date(864e5);
async function restore(key, folder, timeoutSeconds, job) {
  const ingredients = formatTable(
    Object.entries(key.ingredients).map(([name, value]) => [`  ${name}:`, value || "(none)"])
  );
  job.log.text([`The cache key starts with ${key.prefix} and is made from:`, ...ingredients].join("\n"));
  const cache = new CacheFolder(folder);
  const present = new Set(listFiles(cache.entries));
  const matched = await transfer(["restore", folder, key.prefix, key.prefix, ...key.fallbacks], timeoutSeconds, job);
  job.log.text(matched ? `Restored ${matched}.` : "No cache was restored.");
  if (matched !== "") removeLocalParts(cache);
  if (matched === void 0) return { hit: false };
  for (const file of listFiles(cache.entries))
    if (!present.has(file)) fs.utimesSync(path4.join(cache.entries, file), UNUSED, UNUSED);
  return {
    hit: matched !== "",
    state: { folder, prefix: key.prefix, timeoutSeconds, restored: digestOf(cache), isComplete: false }
  };
}
async function save({ folder, prefix, timeoutSeconds, restored, isComplete }, job) {
  const cache = new CacheFolder(folder);
  const wasUsed = (key2) => fs.statSync(cache.entry(key2)).mtimeMs > UNUSED.getTime();
  const { entries, bytes } = pruneCache(cache, Infinity, disk, (key2) => !isComplete || wasUsed(key2));
  const digest = digestOf(cache);
  if (entries === 0 || digest === restored) return job.log.text("The cache has not changed, so it is not saved.");
  removeLocalParts(cache);
  const key = `${prefix}${digest.slice(0, 16)}-${job.env.GITHUB_RUN_ID ?? 0}-${job.env.GITHUB_RUN_ATTEMPT ?? 0}`;
  if (await transfer(["save", folder, key], timeoutSeconds, job))
    job.log.text(`Saved ${formatBytes(bytes)} as ${key}.`);
}
function removeLocalParts({ digests, toolchains, recent }) {
  for (const part of [digests, toolchains, recent]) remove(part);
}
function digestOf(cache) {
  return sha256([...listFiles(cache.entries), ...listFiles(cache.blobs)].join());
}
async function transfer(args, timeoutSeconds, job) {
  const deadline = deadlineAfter(timeoutSeconds);
  const context = {
    env: process.env,
    signal: AbortSignal.any([job.signal, deadline]),
    files: disk,
    emit: () => void 0
  };
  let problem;
  try {
    const { stdout, stderr } = await runTool(
      [process.execPath, path4.join(import.meta.dirname, "action-transfer.js"), ...args],
      context
    );
    const output = stdout.toString();
    const key = /^key=(.*)$/m.exec(output)?.[1];
    problem = /^::(?:error|warning)::(.*)$|^(Failed to save: .*)$/m.exec(output)?.slice(1).join("");
    if (key || key === "" && !problem) return key;
    problem ??= /^\w*Error: (.*)$/m.exec(stderr)?.[1] ?? "no answer";
  } catch (error) {
    job.signal.throwIfAborted();
    problem = deadline.aborted ? `no answer in ${timeoutSeconds} s` : errorMessage(error);
  }
  job.log.annotate("warning", `The cache service failed to ${args[0]} the cache (${problem}). This costs only time.`);
  return void 0;
}

// src/action/step.ts
import { setMaxListeners } from "node:events";
import { execa } from "./vendor/execa.js";

// src/pipeline/secrets.ts
var REMOTE_CACHE_TOKEN = "FORTRAN_BUILD_REMOTE_CACHE_TOKEN";
var RUNNER_ONLY = /^(ACTIONS_.*|INPUT_.*|STATE_.*|GH_TOKEN|GITHUB_(TOKEN|ENV|OUTPUT|PATH|STATE|STEP_SUMMARY))$/;
function withoutRunnerSecrets(env) {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !RUNNER_ONLY.test(name)));
}

// src/action/log.ts
import { randomUUID } from "node:crypto";
import * as core from "./vendor/actions-core.js";
var Log = class {
  #token;
  #isInGroup = false;
  text(text) {
    if (!this.#token) {
      this.#token = randomUUID();
      process.stdout.write(`::stop-commands::${this.#token}
`);
    }
    process.stdout.write(`${printable(text).replace(/\n$/, "")}
`);
  }
  /** Call this before anything else writes a command, as the toolkit does. */
  resume() {
    if (this.#token) process.stdout.write(`::${this.#token}::
`);
    this.#token = void 0;
  }
  /** Ends the open group, and starts another if it is given a title. */
  group(title) {
    this.resume();
    if (this.#isInGroup) core.endGroup();
    if (title) core.startGroup(title);
    this.#isInGroup = title !== void 0;
  }
  annotate(severity, message, properties = {}) {
    this.resume();
    const defused = (text) => printable(text).replaceAll("##[", "## [");
    core[severity](defused(message), { ...properties, title: properties.title && defused(properties.title) });
  }
};

// src/action/step.ts
async function runStep(work) {
  const controller = new AbortController();
  setMaxListeners(0, controller.signal);
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => controller.abort());
  const log = new Log();
  try {
    process.exitCode = await work({ log, signal: controller.signal, env: withoutRunnerSecrets(process.env) }) ? 0 : 1;
  } catch (error) {
    log.group();
    const messages = controller.signal.aborted ? ["The step was cancelled."] : describeFailure(error).diagnostics.map(({ message }) => message);
    for (const message of messages) log.annotate("error", message);
    process.exitCode = 1;
  }
  log.group();
}
async function runLogged(argv, job, { cwd, onLine, timeoutSeconds } = {}) {
  job.signal.throwIfAborted();
  const child = execa(argv[0], argv.slice(1), {
    cwd,
    env: job.env,
    extendEnv: false,
    stdin: "ignore",
    buffer: false,
    reject: false,
    cancelSignal: job.signal,
    timeout: timeoutSeconds && timeoutSeconds * 1e3
  });
  const relay = async (from) => {
    if (child.pid !== void 0)
      for await (const line of child.iterable({ from })) (onLine ?? ((text) => job.log.text(text)))(line);
  };
  await Promise.all([relay("stdout"), relay("stderr")]);
  return (await child).exitCode;
}
async function ask(argv, job, timeoutSeconds = 30) {
  const lines = [];
  return await runLogged(argv, job, { onLine: (line) => lines.push(line), timeoutSeconds }) === 0 ? lines : void 0;
}

export {
  TOOLS,
  GRAPHICS_PACKAGES,
  findExecutable,
  restore,
  save,
  REMOTE_CACHE_TOKEN,
  runStep,
  runLogged,
  ask
};
