import {
  isFile
} from "./chunk-M34TDLGV.js";
import {
  UsageError,
  errorCode
} from "./chunk-7TNDPNBP.js";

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
  { command: "g++", purpose: "compiles C++ helpers", required: false, apt: "g++", dnf: "gcc-c++" },
  { command: "objcopy", purpose: "splits off debug information", required: false, apt: "binutils", dnf: "binutils" },
  { command: "patchelf", purpose: "makes packages movable", required: false, apt: "patchelf", dnf: "patchelf" },
  {
    command: "mpifort",
    purpose: "provides MPI",
    required: false,
    apt: "libopenmpi-dev openmpi-bin",
    dnf: "openmpi-devel"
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
  { command: "git", purpose: "tells which files are ignored", required: false, apt: "git", dnf: "git" }
];
function installAdvice({ apt, dnf }) {
  return `Install it with "apt-get install ${apt}" or "dnf install ${dnf}".`;
}
var MissingToolError = class extends UsageError {
  /** The Debian packages that would mend it. */
  packages;
  constructor(message, packages, place) {
    super(message, place);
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
var LIBRARY_PACKAGES = /* @__PURE__ */ new Map([
  ["blas", { apt: "libblas-dev", dnf: "blas-devel" }],
  ["lapack", { apt: "liblapack-dev", dnf: "lapack-devel" }]
]);

// src/toolchain/process.ts
import path from "node:path";
import fs from "node:fs";
async function runTool(argv, context, options = {}) {
  const { execa } = await import("./vendor/execa.js");
  context.signal.throwIfAborted();
  const [file = "", ...args] = argv;
  const child = execa(file, args, {
    cwd: options.cwd,
    // Diagnostics are parsed, so they must not be translated.
    env: { ...context.env, LC_ALL: "C", ...options.env },
    extendEnv: false,
    stdin: "ignore",
    encoding: "buffer",
    stripFinalNewline: false,
    maxBuffer: 1e9,
    reject: false,
    // In a group of its own, a compiler driver can be ended together with the passes that it started.
    detached: true
  });
  const end = () => signalProcess(child.pid === void 0 ? void 0 : -child.pid, "SIGKILL");
  context.signal.addEventListener("abort", end);
  const result = await child.finally(() => context.signal.removeEventListener("abort", end));
  context.signal.throwIfAborted();
  if (result.code === "ENOENT") throw missingTool(path.basename(file));
  if (child.pid === void 0) throw new UsageError(`${file} could not be started: ${result.originalMessage}`);
  return {
    ok: !result.failed,
    stdout: Buffer.from(result.stdout),
    stderr: Buffer.from(result.stderr).toString(),
    ending: describeEnding(result.exitCode, result.signal)
  };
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
function findExecutable(name, env) {
  const folders = name.includes("/") ? [""] : (env.PATH ?? "/usr/bin:/bin").split(":");
  return folders.map((folder) => path.resolve(folder, name)).find(isExecutable);
}
function requireExecutable(name, env) {
  const file = findExecutable(name, env);
  if (!file) throw missingTool(name);
  return file;
}
function isExecutable(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return isFile(file);
  } catch {
    return false;
  }
}

export {
  TOOLS,
  installAdvice,
  MissingToolError,
  missingTool,
  LIBRARY_PACKAGES,
  runTool,
  describeEnding,
  signalProcess,
  findExecutable,
  requireExecutable
};
