import "./chunk-2H2KFAV4.js";
import {
  GRAPHICS_PACKAGES,
  REMOTE_CACHE_TOKEN,
  TOOLS,
  ask,
  findExecutable,
  restore,
  runLogged,
  runStep
} from "./chunk-EXN4HNZN.js";
import {
  formatDiagnostic,
  formatTable,
  indent,
  printable
} from "./chunk-CGK6CGBZ.js";
import {
  DEPENDENCIES,
  FieldError,
  OUTPUT_FOLDER,
  byteSize,
  commaList,
  dictionary,
  field,
  fileName,
  flag,
  formatVersion,
  httpUrl,
  installationFolder,
  list,
  matching,
  oneOf,
  pattern,
  seconds,
  switchOrAuto,
  table,
  text,
  tolerance,
  wholeNumber,
  words
} from "./chunk-FWXXYGF5.js";
import {
  disk
} from "./chunk-CQCSKLMZ.js";
import {
  isFolder,
  isInside,
  listFiles,
  readIfPresent,
  remove
} from "./chunk-EG72R5NB.js";
import "./chunk-5DRO7Q7C.js";
import {
  CHECKS,
  LEVELS,
  canonicalTargetNames
} from "./chunk-5VVJE7RX.js";
import {
  groupBy,
  unique
} from "./chunk-LELQUEFQ.js";
import {
  count,
  formatBytes,
  listOf
} from "./chunk-6ZCMHRYH.js";
import {
  sha256
} from "./chunk-XN4UW7DR.js";
import {
  BuildError,
  UsageError,
  errorMessage
} from "./chunk-KQHWVVT6.js";

// src/action/main.ts
import fs5 from "node:fs";
import os2 from "node:os";
import path12 from "node:path";
import * as core3 from "./vendor/actions-core.js";

// src/pipeline/settings.ts
var targetNames = commaList(text);
var targets = {
  expects: "a comma-separated list of CPU targets",
  parse(value) {
    try {
      return canonicalTargetNames(targetNames.parse(value));
    } catch (error) {
      throw error instanceof UsageError ? new FieldError(`is wrong. ${error.message}`) : error;
    }
  }
};
var sizes = commaList(wholeNumber);
var shard = field("i/n with i from 1 to n, such as 2/4", (value) => {
  const [index = 0, count2 = 0] = /^(\d+)\/(\d+)$/.exec(String(value))?.slice(1).map(Number) ?? [];
  return index >= 1 && index <= count2 ? { index, count: count2 } : void 0;
});
var SETTINGS = {
  tp: {
    field: targets,
    stage: "build",
    help: "CPU targets. More than one gives unified outputs",
    defaultText: "x86-64,x86-64-v3,x86-64-v4 for ci and package, otherwise x86-64; armv8-a on aarch64"
  },
  profile: {
    field: matching("the name of a profile (define one under [profiles.NAME])", /./),
    stage: "build",
    help: "debug, release or a profile from fortran-build.toml",
    defaultText: "release",
    fallback: "release"
  },
  flags: {
    field: words,
    stage: "build",
    help: "PGI or native flags for Fortran. On the command line they follow the project's own",
    defaultText: "",
    fallback: []
  },
  "build-system": {
    field: oneOf("auto", "cmake", "meson", "autotools", "make", "none"),
    stage: "build",
    help: "The project's own build to run: cmake, meson, autotools, make or none. auto finds it, unless there is a fortran-build.toml or an fpm.toml",
    defaultText: "auto",
    fallback: "auto"
  },
  "configure-args": {
    field: words,
    stage: "build",
    help: "Arguments for cmake, meson setup or configure. With a plain makefile, for every run of make",
    defaultText: "",
    fallback: []
  },
  "make-targets": {
    field: words,
    stage: "build",
    help: "The goals for the project's own build to make",
    defaultText: "its default goal",
    fallback: []
  },
  dialect: {
    field: oneOf("auto", "cvf", "none"),
    stage: "build",
    help: "auto translates vendors' extensions where it finds them. cvf adds Compaq Visual Fortran's defaults. none leaves sources alone",
    defaultText: "auto",
    fallback: "auto"
  },
  "byte-records": {
    field: flag,
    stage: "build",
    help: "Under the dialect cvf, count record lengths in bytes and not in 4-byte words",
    defaultText: "false",
    fallback: false
  },
  "every-target": {
    field: flag,
    stage: "build",
    help: "Compile every file for every target, even one with no arithmetic and no arrays of numbers",
    defaultText: "false",
    fallback: false
  },
  features: {
    field: commaList(text),
    stage: "build",
    help: "The features of fpm.toml to turn on",
    defaultText: "the profile's"
  },
  override: {
    field: commaList(matching("NAME=FOLDER", /^[^=]+=.+$/)),
    stage: "build",
    help: "Dependencies to take from local folders, as NAME=FOLDER relative to the project",
    defaultText: "",
    fallback: []
  },
  compiler: {
    field: text,
    stage: "build",
    help: "gfortran, flang, or the path of either",
    defaultText: "$FC, else gfortran"
  },
  openmp: {
    field: switchOrAuto,
    stage: "build",
    help: "auto, on or off. With auto, OpenMP is on if a source uses it",
    defaultText: "auto",
    fallback: "auto"
  },
  mpi: {
    field: field(
      "auto, on, off, openmpi, mpich or the path of a wrapper",
      (value) => value !== "" && typeof value !== "object" && typeof value !== "number" ? value.toString() : void 0
    ),
    stage: "build",
    help: "auto, on, off, openmpi, mpich, or a wrapper such as mpifort. With auto, MPI is on if a source uses it",
    defaultText: "auto",
    fallback: "auto"
  },
  blas: {
    field: oneOf("tuned", "reference"),
    stage: "build",
    help: "tuned takes OpenBLAS where it is installed. reference takes the slow BLAS and LAPACK that give the same bits on every CPU",
    defaultText: "tuned",
    fallback: "tuned"
  },
  "floating-point": {
    field: oneOf("strict", "fast"),
    stage: "build",
    help: "strict makes all targets agree bit for bit. fast allows fused multiply-add and vector maths routines",
    defaultText: "strict, unless the flags ask for fast maths"
  },
  pgo: {
    field: flag,
    stage: "build",
    help: "Optimize with a profile from running the tests",
    defaultText: "false",
    fallback: false
  },
  jobs: {
    field: wholeNumber,
    stage: "build",
    help: "How many cores to keep busy",
    defaultText: "the usable cores",
    alias: "j"
  },
  "cache-size": {
    field: byteSize,
    stage: "build",
    help: "The most that the cache may hold",
    defaultText: "5GB",
    fallback: 5e9
  },
  "remote-cache": {
    field: httpUrl,
    stage: "build",
    help: "The URL of a cache to share over HTTP. A token comes from $FORTRAN_BUILD_REMOTE_CACHE_TOKEN",
    defaultText: ""
  },
  "remote-cache-read-only": {
    field: flag,
    stage: "build",
    help: "Never upload to the remote cache",
    defaultText: "false",
    fallback: false
  },
  "remote-cache-timeout": {
    field: seconds,
    stage: "build",
    help: "Seconds allowed for one request to the remote cache",
    defaultText: "20",
    fallback: 20
  },
  "test-command": {
    field: text,
    stage: "test",
    help: "A command for bash that tests the project. It takes the place of the tests that the project's own build declares",
    defaultText: ""
  },
  timeout: {
    field: seconds,
    stage: "test",
    help: "Seconds allowed for one run of a test",
    defaultText: "300",
    fallback: 300
  },
  ranks: {
    field: sizes,
    stage: "test",
    help: "The MPI sizes to test",
    defaultText: "2 where MPI is used",
    alsoForRun: true
  },
  threads: {
    field: sizes,
    stage: "test",
    help: "The OpenMP thread counts to test",
    defaultText: "2 where OpenMP is used",
    alsoForRun: true
  },
  streams: { field: targets, stage: "test", help: "The targets to test", defaultText: "all that are built" },
  filter: {
    field: commaList(text),
    stage: "test",
    help: "The tests to run, by name, glob or part of a name",
    defaultText: "all"
  },
  shard: { field: shard, stage: "test", help: "Run only part i of n, written i/n", defaultText: "" },
  emulation: {
    field: oneOf("auto", "always", "off"),
    stage: "test",
    help: "auto uses qemu for targets that this CPU lacks, and once more for the lowest target. Or always, or off",
    defaultText: "auto",
    fallback: "auto"
  },
  "fail-on-skip": {
    field: flag,
    stage: "test",
    help: "Fail if a test cannot be run for some target",
    defaultText: "false",
    fallback: false
  },
  "require-tests": {
    field: flag,
    stage: "test",
    help: "Fail if no test is run",
    defaultText: "false",
    fallback: false
  },
  "untested-streams": {
    field: oneOf("warn", "drop", "fail"),
    stage: "test",
    help: "What ci does with a CPU target that no test ran: warn, drop it from the package, or fail",
    defaultText: "warn",
    fallback: "warn"
  },
  tolerance: {
    field: tolerance,
    stage: "test",
    help: "The relative difference allowed from expected output",
    defaultText: "1e-6",
    fallback: 1e-6
  },
  "picture-tolerance": {
    field: tolerance,
    stage: "test",
    help: "The share of pixels that may differ from an expected picture",
    defaultText: "0",
    fallback: 0
  },
  "absolute-tolerance": {
    field: tolerance,
    stage: "test",
    help: "The absolute difference allowed from expected output",
    defaultText: "0",
    fallback: 0
  },
  checks: {
    field: commaList(oneOf(...CHECKS, "all", "none")),
    stage: "test",
    help: "Test again in builds that stop at hidden faults: bounds, uninitialized, floating-point, address, undefined, all or none",
    defaultText: "none"
  },
  coverage: {
    field: flag,
    stage: "test",
    help: "Write line coverage as lcov. For the test command only",
    defaultText: "false",
    fallback: false
  },
  launcher: {
    field: words,
    stage: "test",
    help: "The command that starts ranks, such as srun, with any options",
    defaultText: "the MPI's mpiexec",
    alsoForRun: true
  },
  hostfile: {
    field: text,
    stage: "test",
    help: "A file of machines for mpiexec",
    defaultText: "",
    alsoForRun: true
  },
  "stack-size": {
    field: byteSize,
    stage: "test",
    help: "The stack of each thread, in tests and in the programs that are built",
    defaultText: "1GiB",
    fallback: 2 ** 30,
    alsoForRun: true
  },
  mode: {
    field: oneOf("bundled", "static", "self-contained"),
    stage: "package",
    help: "bundled ships runtime libraries, static links them in, and self-contained ships glibc too",
    defaultText: "bundled",
    fallback: "bundled"
  },
  "glibc-max": {
    field: matching('a version such as "2.28", in quotes in TOML', /^2\.\d+(\.\d+)?$/),
    stage: "package",
    help: "Fail if the package needs a newer glibc than this",
    defaultText: ""
  },
  "bundle-mpi": {
    field: flag,
    stage: "package",
    help: "Ship MPI and its launcher, for machines that have none",
    defaultText: "false",
    fallback: false
  },
  binary: {
    field: commaList(text),
    stage: "package",
    help: "Programs built by another tool, to package in place of building. Not for ci",
    defaultText: ""
  }
};
var SETTING_LIST = Object.entries(SETTINGS);
var SETTING_FIELDS = Object.fromEntries(SETTING_LIST.map(([name, { field: field2 }]) => [name, field2]));
function parseSettings(valueOf, describe) {
  const given = SETTING_LIST.flatMap(([name, { field: field2 }]) => {
    const value = valueOf(name);
    return value === void 0 ? [] : [[name, parseNamed(field2, value, describe(name))]];
  });
  return Object.fromEntries(given);
}
function parseNamed(field2, value, name) {
  try {
    return field2.parse(value);
  } catch (error) {
    throw error instanceof FieldError ? new UsageError(`${name} ${error.message}`) : error;
  }
}

// src/action/cache-key.ts
import path from "node:path";
function cacheKeyFor(inputs, toolchain, env) {
  const project = {
    "working-directory": path.relative(inputs.workspace, inputs.project) || ".",
    "cache-key": inputs["cache-key"] ?? ""
  };
  const job = {
    workflow: env.GITHUB_WORKFLOW ?? "",
    job: env.GITHUB_JOB ?? "",
    matrix: matrixValues(inputs).join(", "),
    command: inputs.run ?? inputs.command,
    settings: inputs.flags.filter((flag2) => !flag2.startsWith("--remote-cache")).join(" ")
  };
  const short = (value) => sha256(JSON.stringify(value)).slice(0, 10);
  const forProject = `fortran-build-v1-${process.arch}-${short(project)}-`;
  const forToolchain = `${forProject}${short(toolchain)}-`;
  const prefix = `${forToolchain}${short([job, inputs.matrix])}-`;
  const ingredients = { architecture: process.arch, ...project, toolchain, ...job };
  return { prefix, fallbacks: [forToolchain], ingredients, folderName: short(project) };
}
function matrixValues({ matrix }) {
  const flatten = (value) => typeof value === "object" ? Object.values(value ?? {}).flatMap(flatten) : [typeof value === "string" ? value : JSON.stringify(value)];
  try {
    return flatten(JSON.parse(matrix));
  } catch {
    return matrix.startsWith("${{") ? [] : [matrix];
  }
}

// src/action/container.ts
import { randomUUID } from "node:crypto";
import fs2 from "node:fs";
import os from "node:os";
import path4 from "node:path";

// src/action/image.ts
import fs from "node:fs";
import path2 from "node:path";
var IMAGE_SOURCES = ["Dockerfile", "LICENSE", "container", "dist", "package.json", "runtime"];
function imageTag(root) {
  const files = IMAGE_SOURCES.flatMap(
    (name) => isFolder(path2.join(root, name)) ? listFiles(path2.join(root, name)).map((file2) => `${name}/${file2}`) : name
  );
  return `build-${sha256(files.map((file2) => `${file2} ${sha256(fs.readFileSync(path2.join(root, file2)))}`).join("\n")).slice(0, 16)}`;
}

// src/action/inputs.ts
import path3 from "node:path";
import * as core from "./vendor/actions-core.js";

// src/pipeline/stages.ts
var COMMAND_STAGES = {
  build: ["build"],
  test: ["build", "test"],
  package: ["build", "package"],
  install: ["build", "package"],
  ci: ["build", "test", "package"]
};

// src/action/declarations.ts
var debianPackages = field("names of Debian packages, such as libgsl-dev", (value) => {
  const names = String(value).split(/[\s,]+/).filter(Boolean);
  return names.every((name) => /^[a-z\d][a-z\d+.-]*[a-z\d+](:[a-z\d]+)?(=[\w.+:~-]*\w)?$/.test(name)) ? names : void 0;
});
var RELEASE_STEPS = ["draft", "publish"];
var ACTION_INPUTS = {
  "working-directory": { field: text, help: "The project's folder, relative to the workspace", default: "." },
  command: {
    field: oneOf("ci", "build", "test", "package"),
    help: "ci, build, test or package",
    default: "ci"
  },
  run: {
    field: text,
    help: "Your own build command, for bash, with the PGI drivers on the path and the cache around it. With tp, all that it compiles is unified. It replaces the pipeline, except that binary names programs to package"
  },
  toolchain: {
    field: oneOf("auto", "container", "host"),
    help: "container runs in the image, and host uses the runner's compilers, installing missing ones. auto takes the host for a compiler that only the runner has, and otherwise the container if docker or podman answers",
    default: "auto"
  },
  image: {
    field: matching("the name of an image, such as ghcr.io/org/fortran-build:1", /^[a-z\d][\w./:@-]*$/i),
    help: "The image to run. By default the one published for this version of the Action. If it cannot be pulled, the Action's Dockerfile is built, unless the run releases"
  },
  packages: {
    field: debianPackages,
    help: "Debian packages to install first, in the container or on the runner, with blanks or commas between them"
  },
  cache: { field: flag, help: "Whether to restore and save the build cache", default: "true" },
  "cache-key": { field: text, help: "Text to add to the cache key. Change it to start from an empty cache" },
  "cache-timeout": {
    field: seconds,
    help: "Seconds allowed for restoring the cache, and for saving it",
    default: "60"
  },
  upload: { field: flag, help: "Whether to upload the package and the reports as artifacts", default: "true" },
  "artifact-name": {
    field: matching(
      'a name of up to 200 characters without " : < > | * ? \\ /',
      /^[^":<>|*?\\/\p{Cc}]{1,200}$/u
    ),
    help: "The package artifact's name. The reports get -reports after it. By default the package's name and the job's matrix values"
  },
  release: {
    field: field(
      "true, false, draft or publish",
      (value) => RELEASE_STEPS.find((step2) => step2 === String(value).toLowerCase()) ?? (flag.parse(value) ? "true" : "false")
    ),
    help: "With true, a run for a tag attaches the archives and checksums to its GitHub release, and publishes that. draft only attaches them, and publish builds nothing and only publishes",
    default: "false"
  },
  token: {
    field: text,
    help: "The token for the release. It needs contents: write",
    default: "${{ github.token }}"
  },
  matrix: {
    field: text,
    help: "The job's matrix values, which keep its cache and artifacts apart. Leave it unset",
    default: "${{ toJSON(matrix) }}"
  }
};

// src/action/inputs.ts
function readInputs() {
  const describe = (name) => `The input "${name}"`;
  const valueOf = (name) => (
    // YAML takes an unquoted 2.30 for a number, and drops its zero. No package could keep to glibc 2.3.
    core.getInput(name).replace(/^2\.[2-9]$/, (value) => name === "glibc-max" ? `${value}0` : value) || void 0
  );
  const own = Object.fromEntries(
    Object.entries(ACTION_INPUTS).map(([name, declaration]) => {
      const value = valueOf(name) ?? ("default" in declaration ? declaration.default : void 0);
      return [name, value === void 0 ? void 0 : parseNamed(declaration.field, value, describe(name))];
    })
  );
  const settings = parseSettings(valueOf, describe);
  const workspace = path3.resolve(process.env.GITHUB_WORKSPACE ?? ".");
  const project = path3.resolve(workspace, own["working-directory"]);
  if (!isInside(workspace, project) || !isFolder(project)) {
    const written = JSON.stringify(own["working-directory"]);
    throw new UsageError(
      `${describe("working-directory")} must be a folder in the workspace, not ${written}. Is the repository checked out?`
    );
  }
  const stages = COMMAND_STAGES[own.command];
  if (["true", "draft"].includes(own.release) && !stages.includes("package"))
    throw new UsageError(`${describe("release")} needs the command ci or package, not ${own.command}.`);
  const flags = SETTING_LIST.filter(([name, { stage }]) => settings[name] !== void 0 && stages.includes(stage)).map(
    ([name, { field: field2 }]) => `--${name}=${field2 === flag ? valueOf(name).toLowerCase() : valueOf(name)}`
  );
  return { ...own, workspace, project, settings, flags };
}
function tagToRelease({ release: release2 }, { GITHUB_REF = "" }) {
  return release2 === "false" ? void 0 : /^refs\/tags\/(.+)/.exec(GITHUB_REF)?.[1];
}

// src/report/progress.ts
var CLEAR_LINE = "\r\x1B[K";
var Progress = class {
  #terminal;
  #running = /* @__PURE__ */ new Set();
  #planned = 0;
  #finished = 0;
  #isLineShown = false;
  constructor(terminal) {
    this.#terminal = terminal;
  }
  handle(event) {
    switch (event.type) {
      case "phase":
        [this.#planned, this.#finished] = [0, 0];
        return;
      case "note":
        return this.#print(`note: ${event.message}`);
      case "diagnostics":
        return this.#print(event.text?.trimEnd() ?? event.diagnostics.map(formatDiagnostic).join("\n"));
      case "work-planned":
        this.#planned += event.count;
        return;
      case "work-started":
        this.#running.add(event.label);
        return this.#drawLine();
      case "work-finished":
        this.#running.delete(event.label);
        this.#finished++;
        if (event.quiet) return;
        if (this.#terminal.liveColumns()) return this.#drawLine();
        return this.#print(`${this.#counter()} ${event.label}${event.verdict ? `: ${event.verdict}` : ""}`);
    }
  }
  /** Takes the live line away. */
  finish() {
    if (this.#isLineShown) this.#terminal.write(CLEAR_LINE);
    this.#isLineShown = false;
  }
  #counter() {
    return `[${this.#finished}/${this.#planned}]`;
  }
  /** One write for each message, so that messages never interleave. */
  #print(text2) {
    this.finish();
    const plain = printable(text2);
    const paint = (word) => `\x1B[1;${/error/i.test(word) ? 31 : 35}m${word}\x1B[0m`;
    this.#terminal.write(
      `${this.#terminal.color ? plain.replace(/(?<=^|: )(fatal error|error|warning):/gim, paint) : plain}
`
    );
    this.#drawLine();
  }
  #drawLine() {
    const columns = this.#terminal.liveColumns();
    if (!columns || this.#running.size === 0) return;
    const line = printable(`${this.#counter()} ${[...this.#running].join(", ")}`).replace(/\s/g, " ");
    this.#terminal.write(CLEAR_LINE + line.slice(0, columns - 1));
    this.#isLineShown = true;
  }
};

// src/action/toolchain.ts
var RESULT_FILE = "result.json";
var TITLES = { build: "Build", test: "Test", package: "Package" };
async function runCli(start, [command = "", ...args], { cwd, resultFile, seenAs }, job) {
  const hasEvents = command !== "exec";
  const progress = new Progress({ write: (text2) => job.log.text(text2), liveColumns: () => void 0, color: false });
  remove(resultFile);
  const onLine = (line) => {
    const event = hasEvents ? parseJson(line) : void 0;
    if (!event?.type) return job.log.text(line);
    if (event.type === "phase") job.log.group(TITLES[event.phase]);
    progress.handle(event);
  };
  const exitCode = await runLogged(
    [...start, command, `--result-file=${seenAs}`, ...hasEvents ? ["--events"] : [], ...args],
    job,
    { cwd, onLine }
  );
  job.log.group();
  const result = parseJson(readIfPresent(resultFile)?.toString() ?? "");
  return { exitCode, result: result?.schema === 1 ? result : void 0 };
}
function parseJson(text2) {
  try {
    return JSON.parse(text2);
  } catch {
    return void 0;
  }
}

// src/action/container.ts
var PASSED_ON = /^(CI|TZ|SOURCE_DATE_EPOCH|(OMP|GOMP|OMPI|GFORTRAN)_\w+|FORTRAN_(?!BUILD_)\w+)$/;
var FOR_REMOTE_CACHE = new RegExp(`^(${REMOTE_CACHE_TOKEN}|(https?|no)_proxy)$`, "i");
var PULL_SECONDS = 600;
async function findEngine(job) {
  for (const engine of ["docker", "podman"]) if (await ask([engine, "info"], job)) return engine;
  return void 0;
}
async function containerToolchain(engine, inputs, job) {
  const image = await withPackages(engine, await obtainImage(engine, inputs, job), inputs.packages ?? [], job);
  const run = async (args, folders) => {
    const name = `fortran-build-${randomUUID()}`;
    try {
      const argv = [engine, "run", `--name=${name}`, ...runOptions(inputs, folders, job), image];
      const outcome = await runCli(
        argv,
        args,
        {
          cwd: inputs.workspace,
          resultFile: path4.join(folders.results, RESULT_FILE),
          seenAs: `/results/${RESULT_FILE}`
        },
        job
      );
      const missing = outcome.result?.missingPackages ?? [];
      if (missing.length > 0)
        job.log.annotate(
          "warning",
          `The image lacks what this project needs. Add this input: packages: ${missing.join(" ")}`
        );
      return outcome;
    } finally {
      await ask([engine, "rm", "--force", name], { ...job, signal: new AbortController().signal });
    }
  };
  return { description: `container, ${inputs.image ?? "the default image"}`, isHost: false, run };
}
function runOptions({ workspace, project, settings }, { cache, results }, { env }) {
  const isCacheLocal = /^\w+:\/\/([^/]*@)?(localhost|127(\.\d+){3}|\[::1\])([:/]|$)/i.test(
    String(settings["remote-cache"])
  );
  return [
    // A container's loopback is its own.
    ...isCacheLocal ? ["--network=host"] : [],
    // MPI ranks on one machine talk through shared memory, and the default is 64 MB.
    "--shm-size=2g",
    // Relabelling the checkout for SELinux would outlast the job.
    "--security-opt=label=disable",
    ...[`--volume=${workspace}:/work`, `--volume=${cache}:/cache`, `--volume=${results}:/results`],
    `--workdir=${path4.join("/work", path4.relative(workspace, project))}`,
    ...["--env=FORTRAN_BUILD_CACHE_DIR=/cache", "--env=FORTRAN_BUILD_OWNER_OF=/cache"],
    // Given by name alone, a value stays out of the command line.
    ...Object.keys(env).flatMap((name) => PASSED_ON.test(name) || FOR_REMOTE_CACHE.test(name) ? `--env=${name}` : [])
  ];
}
async function obtainImage(engine, inputs, job) {
  const requested = inputs.image;
  const root = installationFolder();
  const tag = imageTag(root);
  const repository = job.env.GITHUB_ACTION_REPOSITORY?.toLowerCase();
  const published = requested ?? (repository ? `ghcr.io/${repository}:${tag}` : void 0);
  const isPresent = async (image) => await ask([engine, "image", "inspect", image], job) !== void 0;
  if (published) {
    job.log.text(`Using ${published} through ${engine}.`);
    const failure = await isPresent(published) ? void 0 : await pull(engine, published, job);
    if (failure === void 0) return published;
    const problem = `The image ${published} cannot be pulled (${failure})`;
    if (requested && tagToRelease(inputs, job.env))
      throw new UsageError(
        `${problem}, and a release is not built with another. Check its name, and log in to its registry.`
      );
    const message = `${problem}, so the Action's own is built and used in its place.`;
    if (requested) job.log.annotate("warning", message);
    else job.log.text(message);
  }
  const local = `localhost/fortran-build:${tag}`;
  if (await isPresent(local)) return local;
  job.log.text(`Building ${local} from the Action's Dockerfile through ${engine}.`);
  if (await runLogged([engine, "build", "--network=host", `--tag=${local}`, root], job) !== 0 || !await isPresent(local)) {
    throw new UsageError("The image could be neither pulled nor built. See the log above, or use toolchain: host.");
  }
  return local;
}
async function pull(engine, image, job) {
  let last = "";
  const onLine = (line) => job.log.text(last = line.trim() || last);
  const status = await runLogged([engine, "pull", image], job, { onLine, timeoutSeconds: PULL_SECONDS });
  return status === 0 ? void 0 : status === void 0 ? `no answer in ${PULL_SECONDS} s` : last.slice(0, 300);
}
async function withPackages(engine, base, packages, job) {
  if (packages.length === 0) return base;
  const [id = base, user = ""] = await ask([engine, "image", "inspect", "--format={{.Id}}\n{{.Config.User}}", base], job) ?? [];
  const image = `localhost/fortran-build:with-${sha256([id, ...packages.toSorted()].join(" ")).slice(0, 16)}`;
  if (await ask([engine, "image", "inspect", image], job)) return image;
  job.log.text(`Adding to the image: ${packages.join(" ")}`);
  const folder = fs2.mkdtempSync(path4.join(job.env.RUNNER_TEMP ?? os.tmpdir(), "fortran-build-image-"));
  const install2 = `DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages.join(" ")}`;
  const lines = [`FROM ${base}`, "USER root", `RUN apt-get update && ${install2} && rm -rf /var/lib/apt/lists/*`];
  fs2.writeFileSync(path4.join(folder, "Dockerfile"), [...lines, ...user ? [`USER ${user}`] : [], ""].join("\n"));
  const status = await runLogged([engine, "build", "--network=host", `--tag=${image}`, folder], job);
  remove(folder);
  if (status !== 0 || !await ask([engine, "image", "inspect", image], job))
    throw new UsageError(
      `${packages.join(" ")} could not be installed in the image. Check the names in the input "packages".`
    );
  return image;
}

// src/action/host.ts
import path5 from "node:path";

// src/toolchain/libraries/table.ts
var HDF5 = {
  modules: /^(hdf5|h5(lt|tb|ds|im|fortran_types|global))$/,
  headers: /^(hdf5(_hl)?|H5\w+)\.h$/,
  symbols: /^(__h5\w*_MOD_|H5[A-Z_a-z]\w+$)/,
  moreSymbols: /^h5/,
  files: ["hdf5"],
  parts: ["hdf5hl_fortran", "hdf5_hl_fortran", "hdf5_fortran", "hdf5_hl"]
};
var LIBRARIES = {
  blas: {
    title: "BLAS",
    headers: /^cblas\.h$/,
    symbols: /^cblas_|^(i?[sdcz]|[sd][cz]|[cz][sd]|sds|ds)(axpy|dot[cu]?|scal|copy|swap|nrm2|asum|amax|rotm?g?|t[rbp]s[vm]|(ge|gb|s[ybp]|h[ebp]|t[rbp])(m[vm]|r[cu2k]?|r2k))_$/,
    moreSymbols: /^(lsame|xerbla|dcabs1)_$/,
    pkgConfig: ["openblas", "blas", "flexiblas"],
    files: ["openblas", "blas"],
    hasFixedKinds: true,
    apt: "libopenblas-dev",
    dnf: "openblas-devel"
  },
  lapack: {
    title: "LAPACK",
    symbols: /^ilaenv_$|^[sdcz](ge|sy|he|po|gb|gg|gt|pt|tr|or|un|la|sp|pb|st)[a-z\d]{2,4}_$/,
    moreSymbols: /^(i?[sdcz]|ila)\w{3,}_$/,
    pkgConfig: ["openblas", "lapack blas", "flexiblas"],
    files: ["openblas", "lapack"],
    hasFixedKinds: true,
    apt: "libopenblas-dev",
    dnf: "openblas-devel"
  },
  scalapack: {
    title: "ScaLAPACK",
    symbols: /^(Cblacs_\w+|(blacs_\w+|sl_init|descinit|numroc)_)$/,
    moreSymbols: /^p[sdcz]\w{3,}_$/,
    pkgConfig: ["scalapack-{mpi}", "scalapack"],
    files: ["scalapack-{mpi}", "scalapack"],
    hasFixedKinds: true,
    mpi: "starts",
    apt: "libscalapack-{mpi}-dev",
    dnf: "scalapack-{mpi}-devel"
  },
  arpack: {
    title: "ARPACK",
    symbols: /^[sdcz][sn][ae]upd_c?$/,
    moreSymbols: /^[sdczi][mv]out_$/,
    pkgConfig: ["arpack"],
    files: ["arpack"],
    hasFixedKinds: true,
    apt: "libarpack2-dev",
    dnf: "arpack-devel"
  },
  fftw: {
    title: "FFTW",
    headers: /^fftw3[lq]?\.(f|f03|h)$/,
    symbols: /^([sdlq]fftw|fftw[flq]?)_/,
    pkgConfig: ["fftw3"],
    files: ["fftw3"],
    parts: ["_mpi", "_threads", ""].flatMap((part) => ["", "f", "l", "q"].map((kind) => `fftw3${kind}${part}`)),
    apt: "libfftw3-dev",
    dnf: "fftw-devel"
  },
  hdf5: {
    ...HDF5,
    title: "HDF5",
    pkgConfig: ["hdf5-serial", "hdf5_hl_fortran", "hdf5_fortran", "hdf5"],
    tool: ["h5fc", "-shlib", "-show"],
    apt: "libhdf5-dev",
    dnf: "hdf5-devel"
  },
  "hdf5-mpi": {
    ...HDF5,
    title: "HDF5 for MPI",
    pkgConfig: ["hdf5-{mpi}"],
    tool: ["h5pfc", "-shlib", "-show"],
    files: [],
    mpi: "links",
    apt: "libhdf5-{mpi}-dev",
    dnf: "hdf5-{mpi}-devel"
  },
  netcdf: {
    title: "netCDF",
    modules: /^(netcdf(4?_f03)?|typesizes)$/,
    headers: /^netcdf\.(inc|h)$/,
    symbols: /^(__netcdf\w*_MOD_|nf_(create|open|close|def_|inq_|put_|get_)|nc_(create|open)$)/,
    moreSymbols: /^(n[fc]_|nc[a-z]{3,4}_$)/,
    pkgConfig: ["netcdf-fortran netcdf", "netcdf-fortran"],
    tool: ["nf-config", "--fflags", "--flibs"],
    files: ["netcdff"],
    apt: "libnetcdff-dev",
    dnf: "netcdf-fortran-devel"
  },
  opencoarrays: {
    title: "OpenCoarrays",
    symbols: /^_gfortran_caf_/,
    pkgConfig: ["caf-{mpi}", "caf"],
    files: ["caf_{mpi}", "caf_mpi"],
    mpi: "links",
    apt: "libcoarrays-{mpi}-dev",
    dnf: "opencoarrays-{mpi}-devel"
  }
};
var REFERENCE_BLAS = { apt: "libblas-dev liblapack-dev", dnf: "blas-devel lapack-devel" };
var ALL_LIBRARIES = Object.values(LIBRARIES);
function forMpi(name, family = "openmpi") {
  return name.replaceAll("{mpi}", family);
}
function packagesOf(libraries, family) {
  const names = (key) => unique(libraries.flatMap((library) => forMpi(library[key], family).split(" "))).join(" ");
  return { apt: names("apt"), dnf: names("dnf") };
}

// src/action/host.ts
var KNOWN_PACKAGES = [
  ...TOOLS,
  GRAPHICS_PACKAGES,
  REFERENCE_BLAS,
  packagesOf(ALL_LIBRARIES, "openmpi"),
  packagesOf(ALL_LIBRARIES, "mpich")
].flatMap(({ apt }) => apt.split(" "));
async function hostToolchain(inputs, job) {
  const compiler = inputs.settings.compiler ?? (!inputs.run && job.env.FC || "gfortran");
  const stages = COMMAND_STAGES[inputs.command];
  const emulates = stages.includes("test") && inputs.settings.emulation !== "off" && process.arch === "x64";
  const needed = [compiler, ...stages.includes("package") ? ["patchelf"] : [], ...emulates ? ["qemu-x86_64"] : []];
  const missing = TOOLS.filter(
    ({ command }) => needed.includes(command) && !findExecutable(command, { env: job.env, files: disk })
  );
  await install(
    [...missing.flatMap(({ apt }) => apt.split(" ")), ...await notInstalled(inputs.packages ?? [], job)],
    job
  );
  const [version = compiler] = await ask([compiler, "--version"], job) ?? [];
  const run = async (args, folders) => {
    const resultFile = path5.join(folders.results, RESULT_FILE);
    const start = [process.execPath, path5.join(import.meta.dirname, "cli.js")];
    const tried = /* @__PURE__ */ new Set();
    for (; ; ) {
      const outcome = await runCli(
        start,
        args,
        { cwd: inputs.project, resultFile, seenAs: resultFile },
        {
          ...job,
          env: { ...job.env, FORTRAN_BUILD_CACHE_DIR: folders.cache }
        }
      );
      const wanted = outcome.result?.missingPackages.filter((name) => isKnown(name) && !tried.has(name)) ?? [];
      if (wanted.length === 0) return outcome;
      for (const name of wanted) tried.add(name);
      job.log.group("Install what the project needs");
      await install(wanted, job);
    }
  };
  return { description: `host, ${version}`, isHost: true, run };
}
async function notInstalled(packages, job) {
  const states = await Promise.all(
    packages.map((name) => ask(["dpkg-query", "-W", "-f=${db:Status-Status}", name], job))
  );
  return packages.filter((_, at) => states[at]?.[0] !== "installed");
}
function isKnown(name) {
  return KNOWN_PACKAGES.includes(name) || /^(gfortran-\d+|mpich|libmpich-dev)$/.test(name);
}
async function install(packages, job) {
  if (packages.length === 0) return;
  job.log.text(`Installing missing packages: ${packages.join(" ")}`);
  const aptGet = [
    ...process.getuid?.() === 0 ? [] : ["sudo", "-n"],
    "env",
    "DEBIAN_FRONTEND=noninteractive",
    "apt-get",
    "-qq"
  ];
  await runLogged([...aptGet, "update"], job);
  if (await runLogged([...aptGet, "install", "-y", "--no-install-recommends", ...packages], job) !== 0) {
    throw new UsageError(
      `${packages.join(" ")} could not be installed with apt-get. Install them in an earlier step, or use toolchain: container.`
    );
  }
}

// src/action/choose-toolchain.ts
var IN_IMAGE = /^(gfortran(-12)?|mpi(fort|f90))$/;
var IN_CONTAINER_JOB = "/__w/";
async function chooseToolchain(inputs, job) {
  const { toolchain, workspace, settings } = inputs;
  if (toolchain === "container" && workspace.startsWith(IN_CONTAINER_JOB))
    throw new UsageError(
      "This job runs in a container already, and Docker cannot mount that container's paths. Use toolchain: host."
    );
  let why = toolchain === "auto" ? reasonForHost(inputs, job) : void 0;
  const engine = toolchain === "host" || why ? void 0 : await findEngine(job);
  if (engine) {
    if (job.env.FC && !settings.compiler && !inputs.run)
      job.log.annotate(
        "warning",
        `FC is ${job.env.FC}, but the image's own compiler is used. Use toolchain: host, or name one with "compiler".`
      );
    return containerToolchain(engine, inputs, job);
  }
  if (toolchain === "container")
    throw new UsageError(
      "toolchain: container needs docker or podman, and neither answers. Start one, or use toolchain: host."
    );
  if (toolchain === "auto") why ??= "neither docker nor podman answers";
  job.log.text(`Using the runner's compilers${why ? `, because ${why}` : ""}.`);
  return hostToolchain(inputs, job);
}
function reasonForHost({ workspace, image, settings: { compiler } }, { env }) {
  if (workspace.startsWith(IN_CONTAINER_JOB)) return "this job runs in a container of its own";
  if (image) return void 0;
  const isOnRunner = (name) => findExecutable(name, { env, files: disk }) !== void 0;
  if (compiler)
    return !IN_IMAGE.test(compiler) && !/^\.?[^/]+\//.test(compiler) && isOnRunner(compiler) ? `only the runner has ${compiler}` : void 0;
  return env.FC && isOnRunner(env.FC) ? `FC is ${env.FC}` : void 0;
}

// src/action/idle-inputs.ts
function settingsForRun({ settings }) {
  return ["compiler", "tp", ...settings.tp ? ["floating-point", "every-target"] : []];
}
function warningsOfIdleInputs(inputs, isOnHost) {
  const { run, command, settings } = inputs;
  const stages = !run ? COMMAND_STAGES[command] : settings.binary ? ["package"] : [];
  const used = run ? [...settingsForRun(inputs), ...settings.binary ? ["mpi", "profile"] : []] : [];
  const unused = SETTING_LIST.filter(
    ([name, { stage }]) => settings[name] !== void 0 && !stages.includes(stage) && !used.includes(name)
  ).map(([name]) => name);
  const given = (...names) => names.filter((name) => inputs[name] !== void 0);
  const reasons = [
    run ? [
      [...unused, ...command === "ci" ? [] : ["command"]],
      '"run" replaces the pipeline. Give flags to the compilers in its commands'
    ] : [unused, `the command "${command}" has no such stage`],
    [
      run && !settings.binary && inputs.release !== "false" ? ["release"] : [],
      '"run" makes no package unless "binary" names its programs'
    ],
    [isOnHost ? given("image") : [], "the runner's own compilers are used"],
    [inputs.cache ? [] : given("cache-key"), "the cache is off"],
    [inputs.upload ? [] : given("artifact-name"), "nothing is uploaded"]
  ];
  return reasons.filter(([names]) => names.length > 0).map(
    ([names, reason]) => `The ${names.length > 1 ? "inputs" : "input"} ${listOf(names.map((name) => `"${name}"`))} ${names.length > 1 ? "have" : "has"} no effect, because ${reason}.`
  );
}

// src/action/publish.ts
import fs4 from "node:fs";
import path11 from "node:path";
import * as core2 from "./vendor/actions-core.js";

// src/packaging/fonts.ts
import path6 from "node:path";
var FOLDERS = [
  ...["truetype/liberation", "truetype/liberation2", "liberation"],
  ...["liberation-mono", "liberation-sans", "liberation-serif"]
].map((folder) => path6.join("/usr/share/fonts", folder));

// src/packaging/provenance.ts
var TIME_WITHOUT_HISTORY = Date.UTC(2e3, 0) / 1e3;

// src/packaging/package.ts
var CHECKSUMS_FILE = "SHA256SUMS";

// src/testing/model.ts
function hasFailed({ status }) {
  return status === "failed" || status === "timeout";
}
function describeRun({
  name,
  target,
  ranks,
  threads,
  emulated,
  check
}) {
  const details = [
    target,
    ranks > 1 && `${ranks} ranks`,
    threads > 1 && `${threads} threads`,
    emulated && "emulated",
    check && `${check} check`
  ];
  return `${name} [${details.filter(Boolean).join(", ")}]`;
}

// src/report/test-matrix.ts
function countTests(tests) {
  const having = (status) => tests.filter((test) => test.status === status).length;
  return { passed: having("passed"), failed: tests.filter(hasFailed).length, skipped: having("skipped") };
}
function describeCounts({ passed, failed, skipped }) {
  return `${passed} passed, ${failed} failed, ${skipped} skipped`;
}
function testMatrix(tests, describeCell) {
  const columnOf = ({ target, emulated, check }) => `${check ?? target}${emulated ? " (emulated)" : ""}`;
  const columns = unique(tests.map(columnOf));
  const sizes2 = ["ranks", "threads"].filter((key) => tests.some((test) => test[key] > 1));
  const rows = [...groupBy(tests, ({ name, ranks, threads }) => `${ranks} ${threads} ${name}`).values()].map((runs) => [
    runs[0].name,
    ...sizes2.map((key) => String(runs[0][key])),
    ...columns.map(
      (column) => runs.filter((run) => columnOf(run) === column).map(describeCell).join() || "-"
    )
  ]);
  return [["Test", ...sizes2.map((key) => key === "ranks" ? "Ranks" : "Threads"), ...columns], ...rows];
}
var MOST_DRIFTS = 10;
function describeDrift(drifts) {
  if (drifts.length === 0) return [];
  const sizeOf = ({ relative }) => relative ?? 9;
  const sorted = drifts.filter((drift) => sizeOf(drift) > 0).sort((a, b) => sizeOf(b) - sizeOf(a));
  const worst = [...groupBy(sorted, ({ name }) => name).values()].map(([drift]) => drift);
  if (worst.length === 0) return ["Drift: none. Every number printed is the same under all targets."];
  return worst.slice(0, MOST_DRIFTS).map((drift) => {
    const what = drift.relative === void 0 ? "prints other text than" : `differs by up to ${drift.relative.toExponential(1)} (relative) from`;
    return `Drift: ${describeRun({ ...drift, emulated: false })} ${what} ${drift.reference}, at line ${drift.line} of its output.`;
  });
}
function describeCoverage(coverage) {
  if (!coverage) return [];
  const { lines, linesHit, path: path13 } = coverage;
  return [
    `Coverage: ${linesHit} of ${lines} lines (${lines === 0 ? 0 : Math.floor(1e3 * linesHit / lines) / 10}%), in ${path13}`
  ];
}

// src/report/summary.ts
var MOST_OUTPUTS = 12;
function formatSummary(result) {
  const lines = [
    ...describeFailures(result.tests),
    ...describeOutputs(result),
    ...describeTests(result),
    ...result.packages.flatMap(describePackage),
    ...result.installed ? [`Installed ${count(result.installed.files.length, "file")} in ${result.installed.prefix}`] : [],
    ...describeAnalysis(result),
    closingLine(result)
  ];
  return `${printable(lines.join("\n"))}
`;
}
function describeAnalysis({ analysis }) {
  if (!analysis) return [];
  return [
    `Analyzed ${count(analysis.routines, "routine")}, ${analysis.unreachable.length} unreachable`,
    ...[analysis.html, analysis.json, analysis.dot].map((file2) => `  ${file2}`)
  ];
}
function describeOutputs({ outputs }) {
  const shown = outputs.filter(({ kind }) => kind !== "test");
  if (shown.length === 0) return [];
  const more = shown.length > MOST_OUTPUTS ? [`  and ${shown.length - MOST_OUTPUTS} more`] : [];
  return [
    `Built for ${shown[0].targets.join(", ")}:`,
    ...shown.slice(0, MOST_OUTPUTS).map(({ path: path13 }) => `  ${path13}`),
    ...more
  ];
}
function describeFailures(tests) {
  return [...groupBy(tests.filter(hasFailed), ({ name, check }) => `${check} ${name}`).values()].flatMap((runs) => [
    ...runs.flatMap((run, index) => [
      `FAILED ${describeRun(run)}: ${run.reason}`,
      ...run.output && index === 0 ? [indent(run.output, "  | ")] : [],
      ...run.log ? [`  log:    ${run.log}`] : [],
      `  repeat: ${run.command}`
    ]),
    ""
  ]);
}
function describeTests({ tests, drift, coverage }) {
  if (tests.length === 0) return [];
  const matrix = testMatrix(tests, (test) => hasFailed(test) ? test.status.toUpperCase() : test.status);
  const skips = tests.filter(({ status }) => status === "skipped").map(({ target, check, reason }) => `Skipped ${check ? `the ${check} check` : `under ${target}`}: ${reason}.`);
  return [
    "",
    ...formatTable(matrix),
    "",
    ...unique(skips),
    ...describeDrift(drift),
    ...describeCoverage(coverage),
    `Tests: ${describeCounts(countTests(tests))}`
  ];
}
function describePackage({
  path: path13,
  bytes,
  mode,
  glibc,
  distributions,
  mpi,
  cpu,
  testsPassed,
  untestedTargets = []
}) {
  const needs = [
    glibc ? `It needs glibc ${glibc} or later${distributions.length > 0 ? `: ${distributions.join(", ")}` : ""}.` : mode !== "bundled" && "It does not need the system's glibc.",
    cpu && describeCpuNeed(cpu),
    mpi && (mpi.bundled ? "It has its own MPI: start it with bin/mpiexec." : `It needs the site's MPI to provide ${mpi.libraries.join(", ")} (the ${mpi.abi} ABI).`),
    testsPassed && `${count(testsPassed, "test")} passed against the packaged libraries.`,
    untestedTargets.length > 0 && `No test ran its code for ${listOf(untestedTargets)}.`
  ];
  return [`Packaged ${path13} (${formatBytes(bytes)})`, ...needs.flatMap((line) => line ? `  ${line}` : [])];
}
function describeCpuNeed({ level, features, targets: targets2 }) {
  const streams = targets2.length > 1 ? ` It has code for ${listOf(targets2)}.` : "";
  if (level === "unknown") return `Which CPUs it needs is unknown.${streams}`;
  const more = features.filter((feature) => !LEVELS.at(-1).features.includes(feature));
  return `It runs on any ${level} CPU${more.length > 0 ? ` that has ${listOf(more)}` : ""}.${streams}`;
}
function closingLine({ ok, compiled, cache, diagnostics, seconds: seconds2 }) {
  const amount = (severity) => diagnostics.filter((each) => each.severity === severity).length;
  const facts = [
    cache.hits + cache.misses > 0 && `${count(compiled.length, "file")} compiled`,
    cache.hits > 0 && `${count(cache.hits, "object")} from the cache`,
    amount("error") > 0 && count(amount("error"), "error"),
    amount("warning") > 0 && count(amount("warning"), "warning")
  ].filter(Boolean);
  return `${ok ? "Done" : "Failed"} in ${seconds2.toFixed(1)} s${facts.length > 0 ? `: ${facts.join(", ")}` : ""}.`;
}

// src/report/job-summary.ts
var SECTION_BYTES = 18e4;
var MARKS = { passed: "\u2705", failed: "\u274C", timeout: "\u23F1\uFE0F", skipped: "\u2796" };
function formatJobSummary(title, result, artifacts) {
  const { hits, misses, secondsSaved } = result.cache;
  const errors = result.diagnostics.filter(({ severity }) => severity === "error");
  const files = [
    ...result.packages.map(({ path: path13, bytes, sha256: sha2562 }) => [path13, formatBytes(bytes), `SHA-256 ${sha2562}`]),
    ...artifacts.map(({ name, bytes, id }) => [name, formatBytes(bytes), `artifact ${id}`])
  ];
  const blocks = [
    element("h2", `${result.ok ? MARKS.passed : MARKS.failed} ${title}`),
    bounded(errors.map((error) => element("pre", formatDiagnostic(error)))),
    ...result.tests.length > 0 ? describeTests2(result.tests) : [],
    ...[...describeDrift(result.drift), ...describeCoverage(result.coverage)].map((line) => element("p", line)),
    element("h3", "Cache"),
    element(
      "p",
      `${hits} of ${count(hits + misses, "object")} came from the cache, which saved ${secondsSaved} s of compiling. The run took ${result.seconds.toFixed(1)} s.`
    ),
    ...files.length > 0 ? [element("h3", "Artifacts"), table2([["Name", "Size", "Identity"], ...files])] : [],
    ...result.packages.map((archive) => element("p", describePackage(archive).slice(1).join("")))
  ];
  return `${blocks.filter(Boolean).join("\n\n")}
`;
}
function describeTests2(tests) {
  const details = [...tests.filter(hasFailed), ...tests.filter(({ status }) => status === "skipped")].map(
    (test) => `<details>${element("summary", `${MARKS[test.status]} ${describeRun(test)}: ${test.reason}`)}${element("pre", [test.output, test.command].filter(Boolean).join("\n\n"))}</details>`
  );
  const matrix = testMatrix(tests, ({ status }) => `${MARKS[status]} ${status}`);
  return [element("h3", `Tests: ${describeCounts(countTests(tests))}`), table2(matrix), bounded(details)];
}
function table2([heading = [], ...rows]) {
  const row = (tag, cells) => `<tr>${cells.map((cell) => element(tag, cell)).join("")}</tr>`;
  return `<table>${row("th", heading)}${bounded(
    rows.map((cells) => row("td", cells)),
    (text2) => row("td", [text2])
  )}</table>`;
}
function bounded(parts, wrap = (text2) => element("p", text2)) {
  let bytes = 0;
  const shown = parts.filter((part) => (bytes += Buffer.byteLength(part)) <= SECTION_BYTES);
  return shown.join("") + (shown.length < parts.length ? wrap(`and ${parts.length - shown.length} more`) : "");
}
function element(tag, text2) {
  return `<${tag}>${printable(text2).replace(/[&<>"'`*[\]|\\\n]/g, (character) => `&#${character.charCodeAt(0)};`)}</${tag}>`;
}

// src/action/annotations.ts
import path7 from "node:path";
var MOST_SHOWN = 10;
function annotate({ diagnostics, tests }, { workspace, project }, log) {
  const placed = (file2, startLine, startColumn) => {
    const absolute = file2 && path7.resolve(project, file2);
    return absolute && isInside(workspace, absolute) ? { file: path7.relative(workspace, absolute), startLine, startColumn } : {};
  };
  for (const kind of ["error", "warning"]) {
    for (const { file: file2, line, column, message } of diagnostics.filter(({ severity }) => severity === kind).slice(0, MOST_SHOWN)) {
      log.annotate(kind, message, placed(file2, line, column));
    }
  }
  for (const [name, runs] of [...groupBy(tests.filter(hasFailed), (test) => test.name)].slice(0, MOST_SHOWN)) {
    const { failedAt, file: file2, output = "" } = runs.find((run) => run.check && run.failedAt) ?? runs[0];
    const message = [...runs.map((run) => `${describeRun(run)}: ${run.reason}`), "", output].join("\n").trimEnd();
    log.annotate("error", message, {
      title: `Test ${name} failed`,
      ...placed(failedAt?.file ?? file2, failedAt?.line ?? 1)
    });
  }
}

// src/action/artifacts.ts
import fs3 from "node:fs";
import path10 from "node:path";

// src/pipeline/workspace.ts
import path8 from "node:path";

// src/project/config/config.ts
var define = matching("NAME or NAME=value", /^[A-Za-z_]\w*(\([\w, ]*\))?(=.*)?$/s);
var COMPILING = {
  flags: words,
  "c-flags": words,
  defines: list(define),
  include: list(text)
};
var LINKING = {
  link: list(text),
  "link-paths": list(text),
  "link-flags": words
};
var scalar = field(
  "text or a number",
  (value) => typeof value === "string" || typeof value === "number" ? String(value) : void 0
);
var TEST_OPTIONS = {
  args: words,
  stdin: text,
  "working-directory": text,
  env: dictionary(matching("the name of a variable", /^[A-Za-z_]\w*$/), scalar),
  ranks: commaList(wholeNumber),
  threads: commaList(wholeNumber),
  timeout: seconds,
  pass: pattern,
  fail: pattern,
  "expect-failure": flag,
  expected: text,
  tolerance,
  "absolute-tolerance": tolerance,
  "picture-tolerance": tolerance,
  emulate: flag
};
var step = table({ run: words, each: list(text), inputs: list(text), outputs: list(text) }, "run", "outputs");
var COMMANDS = { "pre-build": list(words), "pre-link": list(words), "post-build": list(words), step: list(step) };
var file = list(table({ match: list(text), ...COMPILING }, "match"));
var memberProfile = { ...COMPILING, ...LINKING, exclude: list(text), file };
var member = table(
  {
    name: fileName,
    output: fileName,
    kind: oneOf("program", "test", "example", "static", "shared", "both", "objects"),
    folder: text,
    main: text,
    sources: list(text),
    depends: list(text),
    ...memberProfile,
    ...COMMANDS,
    profiles: dictionary(fileName, table(memberProfile))
  },
  "name"
);
var profile = { inherits: text, ...COMPILING, ...LINKING };
var PROJECT_KEYS = {
  format: formatVersion,
  name: fileName,
  version: matching('a version in quotes, such as "1.4.0"', /^\d+(\.\d+)*([-+][\w.+-]+)?$/),
  data: list(text),
  headers: list(text),
  "package-modules": matching('a folder in the package, such as "include/solver"', /^\w[\w.+-]*(\/\w[\w.+-]*)*\/?$/),
  "package-tests": flag,
  sources: list(text),
  exclude: list(text),
  "module-paths": list(text),
  ...COMPILING,
  ...LINKING,
  program: list(table({ name: fileName, main: text, sources: list(text), ...LINKING }, "main")),
  test: list(table({ name: fileName, main: text, program: text, sources: list(text), ...LINKING, ...TEST_OPTIONS })),
  library: list(table({ name: fileName, kind: oneOf("static", "shared", "both"), sources: list(text), ...LINKING })),
  file,
  project: list(member),
  dependencies: DEPENDENCIES,
  "dev-dependencies": DEPENDENCIES,
  ...COMMANDS,
  profiles: dictionary(fileName, table(profile))
};

// src/pipeline/workspace.ts
var CONFIG_SCHEMA = table({ ...SETTING_FIELDS, ...PROJECT_KEYS });
function reportsFolder({ output }) {
  return path8.join(output, "reports");
}

// src/project/read-project.ts
import path9 from "node:path";

// src/options/pgi/lowering.ts
function usesLinkTimeOptimization({ linkTime, inline }) {
  return linkTime ?? inline === true;
}
function when(condition, ...flags) {
  return condition ? flags : [];
}
function toggle(value, name) {
  return value === void 0 ? [] : [`-f${value ? "" : "no-"}${name}`];
}

// src/options/pgi/lower-flang.ts
var SWITCHES_OF_FLANG = ["-fstack-arrays", "-fno-stack-arrays", "-fomit-frame-pointer", "-fno-omit-frame-pointer"];
var FLANG_LOWERING = { isFortran: true, lineTables: "-gline-tables-only", ownFlags: forFlang };
function forFlang(settings) {
  const switches = Object.values(settings.gccSwitches).flat();
  const changesResults = {
    "-Msecond_underscore": settings.secondUnderscore,
    "-Mnoscalarsse": switches.includes("-mfpmath=387")
  };
  const [refusal] = Object.entries(changesResults).filter(([, isAsked]) => isAsked);
  if (refusal)
    throw new UsageError(
      `flang cannot do what ${refusal[0]} asks, and the program would differ. Use --compiler=gfortran.`
    );
  const dropped = {
    "check array bounds (-Mbounds)": settings.bounds,
    "check pointers (-Mchkptr)": settings.pointerChecks,
    "parallelize loops (-Mconcur)": settings.concurrent,
    "optimize across files (-Mipa, -Minline)": usesLinkTimeOptimization(settings),
    "use profile feedback (-Mpfi, -Mpfo)": settings.profileFeedback,
    "prepare for gprof (-Mprof)": settings.profile,
    "keep an array from being reallocated (-Mallocatable=95)": settings.reallocate === false,
    "reorder arithmetic (assoc)": settings.reassociate,
    ...Object.fromEntries(
      switches.filter((flag2) => !SWITCHES_OF_FLANG.includes(flag2)).map((flag2) => [`do what GCC's ${flag2} does`, true])
    )
  };
  const flags = [
    ...switches.filter((flag2) => SWITCHES_OF_FLANG.includes(flag2)),
    ...when(settings.vectorize === false, "-mllvm", "-force-vector-width=1"),
    ...when(settings.info?.size || settings.negativeInfo?.size, "-Rpass=loop-vectorize|loop-unroll|inline"),
    ...when(settings.negativeInfo?.size, "-Rpass-missed=loop-vectorize", "-Rpass-analysis=loop-vectorize")
  ];
  const warnings = Object.entries(dropped).filter(([, isAsked]) => isAsked).map(([what]) => `flang cannot ${what}, so that is left out. gfortran can.`);
  return { flags, warnings };
}

// src/options/pgi/lower-gcc.ts
var CONCURRENT_MARK = 37;
var WITH_LINK_TIME = ["-ffat-lto-objects", "-fno-semantic-interposition"];
var FORTRAN_ONLY_SWITCHES = ["backtrace", "stack-arrays"];
function gccLowering({ isFortran }) {
  return {
    isFortran,
    lineTables: "-g1",
    ownFlags: (settings) => ({ flags: forGcc(settings, isFortran), warnings: [] })
  };
}
function forGcc(settings, isFortran) {
  const reassociates = settings.reassociate ?? (settings.concurrent && !settings.ieee);
  const switches = Object.entries(settings.gccSwitches).filter(
    ([key]) => (isFortran || !FORTRAN_ONLY_SWITCHES.includes(key)) && (key !== "dwarf" || settings.debug)
  );
  const fortran = [
    ...when(settings.debugLines !== void 0, `-fd-lines-as-${settings.debugLines ? "code" : "comments"}`),
    ...when(settings.locals === "stack", "-frecursive"),
    ...toggle(settings.secondUnderscore, "second-underscore"),
    ...toggle(settings.reallocate, "realloc-lhs"),
    ...when(settings.crayPointers, "-fcray-pointer"),
    ...when(settings.bounds !== void 0, `-fcheck=${settings.bounds ? "" : "no-"}bounds`),
    ...when(settings.pointerChecks, "-fcheck=pointer"),
    ...when(settings.traps?.length, `-ffpe-trap=${settings.traps?.join()}`)
  ];
  return [
    ...when(isFortran, ...fortran),
    ...toggle(settings.vectorize, "tree-vectorize"),
    ...when(settings.vectorize, "-fvect-cost-model=dynamic"),
    ...when(settings.vectorBits, `-mprefer-vector-width=${settings.vectorBits}`),
    ...toggle(settings.unroll, "unroll-loops"),
    ...when(settings.inline !== void 0, settings.inline ? "-finline-functions" : "-fno-inline"),
    ...when(usesLinkTimeOptimization(settings), "-flto=auto", ...WITH_LINK_TIME),
    // None of these lets the compiler assume that there is no NaN.
    ...when(reassociates, "-fassociative-math", "-fno-signed-zeros", "-fno-trapping-math"),
    ...when(settings.concurrent, `-ftree-parallelize-loops=${CONCURRENT_MARK}`, "--param=parloops-min-per-thread=16"),
    // Fortran's directives are translated, and C's are left to GCC.
    ...when(settings.openacc && !isFortran, "-fopenacc", "-foffload=disable"),
    ...when(settings.profile, "-pg"),
    // gprof's counting needs the frame pointer.
    ...switches.flatMap(([key, flags]) => settings.profile && key === "frame" ? [] : flags),
    ...when(settings.info?.size, "-fopt-info-optimized"),
    ...when(settings.negativeInfo?.size, "-fopt-info-optimized", "-fopt-info-vec-missed")
  ];
}

// src/options/pgi/lower.ts
var LOWERINGS = {
  gfortran: gccLowering({ isFortran: true }),
  flang: FLANG_LOWERING,
  gcc: gccLowering({ isFortran: false })
};

// src/options/pgi/option.ts
function spellingsOf(names) {
  return names.split(" | ").flatMap((name) => name.includes("[no]") ? [name.replace("[no]", ""), name.replace("[no]", "no")] : name);
}
function translated(names, text2, effect, subOptions, bare) {
  return { spellings: spellingsOf(names), status: "translated", text: text2, effect, subOptions, bare };
}
function noEffect(names, reason, subOptions) {
  return { spellings: spellingsOf(names), status: "no effect", text: reason, subOptions };
}
function refused(names, reasonAndAlternative) {
  return { spellings: spellingsOf(names), status: "refused", text: reasonAndAlternative };
}
function pair(name, field2, on, off) {
  return [translated(`-M${name}`, on, { [field2]: true }), translated(`-Mno${name}`, off, { [field2]: false })];
}
function gcc(key, ...flags) {
  return (settings, value) => void (settings.gccSwitches[key] = flags.map((flag2) => flag2.replace("%", () => value)));
}
function linker(...words2) {
  return (settings, value) => void settings.inputs.push({ linker: words2.map((word) => word.replace("%", () => value)) });
}
var TUNING = "It tunes PGI's optimizer, and GCC makes that choice itself";
var WINDOWS = "It is for Windows";

// src/options/pgi/table-driver.ts
var OVERALL = [
  translated("-c", "Stops after writing object files", { stopAfter: "object" }),
  translated("-S", "Stops after writing assembly files", { stopAfter: "assembly" }),
  translated("-o <file>", "Names the output", (settings, file2) => void (settings.output = file2)),
  translated("-# | -v", "Shows the commands as it runs them", { showCommands: true }),
  translated("-### | -dryrun", "Shows the commands, and runs none", { dryRun: true }),
  translated("-V", "Shows the version", { showVersion: true }),
  translated("-VV | --version", "Shows the version, and stops", { query: "version" }),
  refused("-V<release>", "There are no other releases to choose. Choose the back end with --compiler"),
  translated(
    "--compiler <name>",
    "Chooses the back end: gfortran, flang or a path. It is not a PGI option",
    (settings, name) => void (settings.backEnd = name)
  ),
  translated("--dialect <name>", "Chooses how vendors' extensions are read. It is not a PGI option", void 0, [
    translated("auto", "Translates them where they are found", { dialect: "auto" }),
    translated("cvf", "Adds Compaq Visual Fortran's defaults", { dialect: "cvf" }),
    translated("none", "Leaves sources alone", { dialect: "none" })
  ]),
  translated(
    "--lib3f",
    "Says that no other file defines the LIB3F routines that this one calls. It is not a PGI option",
    { lib3f: true }
  ),
  translated("-help | --help", "Lists the options, or those that follow it", { query: "help" }, [
    translated(
      "<group>",
      "Lists one group. -help=groups names them",
      (settings, group) => void (settings.helpGroup = group)
    )
  ]),
  translated("-flags", "Lists the options that are translated, and with -v the others too", { query: "flags" }),
  translated("--flagcheck", "Checks the options, and stops", { query: "flagcheck" }),
  translated("-show", "Shows the driver's configuration", { query: "show" }),
  translated("-time", "Shows how long each file took", { showTimes: true }),
  translated("-noswitcherror", "Makes an unknown option a warning", { tolerateUnknown: true }),
  translated(
    "-rc <file>",
    "Reads this startup file in place of siterc",
    (settings, file2) => void (settings.rcFile = file2)
  ),
  translated(
    "-W0,<options>",
    "Passes options to the back end",
    (settings, list2) => void settings.compilerArguments.push(...list2.split(","))
  ),
  translated(
    "-Wa,<options>",
    "Passes options to the assembler",
    (settings, list2) => void settings.compilerArguments.push(`-Wa,${list2}`)
  ),
  refused("-Y<pass,folder>", "The passes are the back end's own. Use --compiler, -I or -L")
];
function dependencies(changes, valueKey) {
  return (settings, value) => {
    settings.dependencies = { ...settings.dependencies, ...changes, ...valueKey && { [valueKey]: value } };
  };
}
var PREPROCESSING = [
  translated("-D<macro>", "Defines a macro", (settings, macro) => void settings.defines.push(macro)),
  translated(
    "-U<macro>",
    "Undefines a macro, after every -D",
    (settings, macro) => void settings.undefines.push(macro)
  ),
  noEffect("-I-", "It had none in if77 either"),
  translated(
    "-I<folder>",
    "Adds a folder for includes and modules",
    (settings, folder) => void settings.includeFolders.push(folder)
  ),
  translated(
    "-module <folder>",
    "Writes module files there, and looks there first",
    (settings, folder) => void (settings.moduleFolder = folder)
  ),
  translated("-E", "Preprocesses to standard output", { stopAfter: "preprocess" }),
  translated("-F | -P", "Preprocesses to a .f file, or for C a .i file", { stopAfter: "preprocess-to-file" }),
  translated("-Mpreprocess | -cpp", "Preprocesses whatever the suffix", { preprocess: true }),
  translated("-Mcpp", "Only preprocesses", { stopAfter: "dependencies" }, [
    translated("m", "Prints dependencies for make", dependencies({ toFile: false, skipSystem: false })),
    translated("mm", "The same, without system headers", dependencies({ toFile: false, skipSystem: true })),
    translated("md", "Writes dependencies to a .d file", dependencies({ toFile: true, skipSystem: false })),
    translated("mmd", "The same, without system headers", dependencies({ toFile: true, skipSystem: true })),
    translated("comment", "Keeps C comments", { keepComments: true }),
    translated("nocomment", "Drops C comments", { keepComments: false }),
    translated("suffix:<suffix> | <suffix>", "Gives the dependency file this suffix", dependencies({}, "suffix"))
  ]),
  translated("-MD", "Also writes dependencies to a .d file", dependencies({ toFile: true, skipSystem: false })),
  translated("-MMD", "The same, without system headers", dependencies({ toFile: true, skipSystem: true })),
  translated("-MF <file>", "Names that file", dependencies({}, "file")),
  translated("-MT <target> | -MQ <target>", "Names the target in it", dependencies({}, "target")),
  translated("-MP", "Adds an empty rule for each header", dependencies({ phony: true })),
  translated("-Mnostdinc | -nostdinc", "Does not search the standard include folders", { noStandardIncludes: true }),
  translated("-drystdinc", "Shows the standard include folders, and stops", { query: "include-folders" }),
  noEffect("-Mcpp860", "Blanks are never compressed")
];
function reports(field2) {
  const add = (...topics) => (settings) => void (settings[field2] = /* @__PURE__ */ new Set([...settings[field2] ?? [], ...topics]));
  return [
    translated("all", "Everything below", add("vector", "loop", "parallel", "inline", "openmp", "accelerator")),
    translated("loop | opt", "Vectorizing, unrolling and parallelizing", add("vector", "loop", "parallel")),
    translated("vect", "Vectorizing", add("vector")),
    translated("unroll", "Unrolling", add("loop")),
    translated("par | concur | autopar | hpf", "Automatic parallelizing, and INDEPENDENT loops", add("parallel")),
    translated("inline | ipa", "Inlining", add("inline")),
    translated("mp", "OpenMP regions", add("openmp")),
    translated("accel | acc", "Which OpenACC loops run in parallel, and why the others do not", add("accelerator")),
    translated("time | stat", "How long each file took", { showTimes: true }),
    noEffect(
      "ccff | ftn | intensity | intensity:<n> | lre | pfo | cycles | block | size | ili",
      "The back end has no such report"
    )
  ];
}
var [INFO, NEGATIVE_INFO] = [reports("info"), reports("negativeInfo")];
var DEBUGGING = [
  translated("-g | -Mdebug", "Adds debug information, and makes -O0 the default", { debug: "full" }),
  translated("-gopt", "Adds debug information, and changes no code", { debug: "optimized" }),
  translated("-Mnodwarf | -Mnodebug", "Adds no debug information", { debug: "none" }),
  translated("-Mdwarf2", "Uses DWARF 2", gcc("dwarf", "-gdwarf-2")),
  translated("-Mdwarf3", "Uses DWARF 3", gcc("dwarf", "-gdwarf-3")),
  noEffect("-Mdwarf | -Melf", "Objects are ELF with DWARF already"),
  refused("-Mdwarf1 | -Mcoff", "No current tool writes this format. Use -g alone"),
  translated("-traceback", "Prints a backtrace with lines after a crash", (settings) => {
    settings.debug ??= "lines";
    settings.gccSwitches.backtrace = [];
  }),
  translated("-notraceback", "Prints no backtrace", gcc("backtrace", "-fno-backtrace")),
  translated("-C", "Checks array bounds", { bounds: true }),
  ...pair("bounds", "bounds", "Checks array bounds", "Does not check array bounds"),
  translated("-Mchkptr", "Checks for null pointers", { pointerChecks: true }),
  translated(
    "-Mchkstk",
    "Probes the stack, so that an overflow always stops the program",
    gcc("stack", "-fstack-clash-protection")
  ),
  noEffect("-Mchkfpstk", "64-bit PGI ignored it too"),
  translated("-Mframe", "Keeps the frame pointer", gcc("frame", "-fno-omit-frame-pointer")),
  translated("-Mnoframe", "Omits the frame pointer", gcc("frame", "-fomit-frame-pointer")),
  translated("-w | -silent", "Shows no warnings", { warnings: false }),
  translated("-Minform", "Chooses the least severe message to show", void 0, [
    translated("inform | warn", "Shows warnings", { warnings: true }),
    translated("severe | fatal", "Shows only errors", { warnings: false }),
    translated("file", "Prints the name of each source", { printFileNames: true }),
    translated("nofile", "Does not", { printFileNames: false })
  ]),
  noEffect("--pedantic", "It concerns only warnings in C's system headers"),
  translated("-Minfo", "Reports what was optimized, by routine and line", void 0, INFO, INFO[0].effect),
  translated(
    "-Mneginfo",
    "Reports what was not optimized, and why",
    void 0,
    NEGATIVE_INFO,
    NEGATIVE_INFO[0].effect
  ),
  translated("-Mlist", "Writes a numbered listing with the messages", { listing: true }, [
    translated("<file>", "Names the listing", (settings, file2) => void (settings.listing = file2))
  ]),
  translated("-Mnolist", "Writes no listing", { listing: false }),
  translated("-Msummary", "Embeds a summary of the program, which pgextract recovers", { summary: true }),
  translated("-Mkeepasm", "Keeps the assembly file", { keepAssembly: true }),
  translated("-Manno", "Keeps the assembly file, with comments", (settings) => {
    settings.keepAssembly = true;
    settings.gccSwitches.annotate = ["-fverbose-asm"];
  }),
  translated(
    "-Mprof",
    "Prepares for a profiler",
    void 0,
    [
      translated("func | time", "Writes gmon.out for gprof", { profile: true }),
      translated("lines | line", "The same, with line numbers for gprof -l", { profile: true, debug: "optimized" }),
      translated("dwarf", "Adds line tables, for perf", (settings) => void (settings.debug ??= "lines")),
      noEffect("[no]ccff", "It annotated objects for PGI's own profiler"),
      refused("msmpi", `${WINDOWS}. Use your MPI's profiling tools`)
    ],
    { profile: true }
  ),
  translated("-p | -pg", "Writes gmon.out for gprof", { profile: true }),
  translated(
    "-Minstrument | -Minstrumentation",
    "Calls __cyg_profile_func_enter and _exit in each routine",
    gcc("instrument", "-finstrument-functions"),
    [translated("functions | function | level", "The same")]
  )
];
var LINKING2 = [
  translated("-L<folder>", "Adds a folder for libraries", linker("-L%")),
  refused("-lnx | -nx | -node", "The Paragon and its NX library are gone. Port the NX calls to MPI, and use -Mmpi"),
  translated(
    "-lpgf90 | -lpgf902 | -lpgf90rtl | -lpgf90_rpm1 | -lpgftnrtl | -pgf77libs | -pgf90libs",
    "Links the back end's Fortran runtime",
    { fortranLibraries: true }
  ),
  translated("-l<library>", "Links a library", linker("-l%")),
  translated("-pgcpplibs | -pgc++libs", "Links the C++ runtime", { cxxLibraries: true }),
  translated(
    "-R<folder> | -rpath <folder>",
    "Looks there for shared libraries at run time",
    linker("-Xlinker", "-rpath=%")
  ),
  noEffect("-Mnorpath", "No run path is added unless -R asks for one"),
  translated("-Wl,<options>", "Passes options to the linker", linker("-Wl,%")),
  translated("-u<symbol>", "Makes the linker look for a symbol", linker("-Wl,-u,%")),
  translated("-m", "Prints a link map", linker("-Wl,-M")),
  translated("-s", "Strips the symbols", linker("-s")),
  translated("-r", "Writes an object that can be linked again", linker("-r")),
  translated("-pthread", "Links the thread library", linker("-pthread")),
  translated("-soname <name>", "Names a shared library", linker("-Xlinker", "-soname=%")),
  translated(
    "-Bstatic",
    "Links statically: everything, or the libraries up to a later -Bdynamic",
    (settings) => void settings.inputs.push({ binding: "static" })
  ),
  translated("-Bdynamic | -Mdll", "Links dynamically, and compiles code that a shared library can hold", (settings) => {
    settings.inputs.push({ binding: "dynamic" });
    settings.positionIndependent = true;
  }),
  translated("-Bstatic_pgi", "Links the compiler's runtime statically", { staticRuntime: true }),
  translated("-shared | -Mmakedll | -shlib", "Writes a shared library", { shared: true, positionIndependent: true }),
  translated("-fpic | -fPIC | -Kpic | -KPIC", "Compiles code that a shared library can hold", {
    positionIndependent: true
  }),
  noEffect("-Mnomain", "The back end puts main in the Fortran program's own object, so there is none to leave out"),
  translated("-Mnostartup", "Links no start-up code", linker("-nostartfiles")),
  translated("-Mnostdlib", "Links no standard libraries", linker("-nodefaultlibs")),
  translated(
    "-Mreloc_libs",
    "Finds a library that is named before the files that need it",
    (settings) => void settings.inputs.unshift({ linker: ["-Wl,--start-group"] })
  ),
  noEffect("--keeplnk", "No link file is made"),
  noEffect("-Mnopgdllmain", "A shared library has no DllMain here"),
  refused(
    "-Mmakeimplib | -def <file> | -implib <file> | -defaultlib <name> | -winapp",
    `${WINDOWS}. Link a shared library itself, made with -shared`
  ),
  refused("-dynamiclib", "It is for macOS. Use -shared"),
  refused("-stack <sizes>", `${WINDOWS}. Use "ulimit -s" and MPSTKZ when running`)
];

// src/options/pgi/table-language.ts
var NO_INTEGER_2 = "Neither back end has a 2-byte default integer. Declare INTEGER(2) where the size matters";
var LANGUAGE = [
  translated("-Mfree | -Mfreeform", "Reads free form, whatever the suffix", { form: "free" }),
  translated("-Mfixed | -Mnofree | -Mnofreeform", "Reads fixed form, whatever the suffix", { form: "fixed" }),
  translated("-Mextend", "Reads 132 columns of fixed form", { extend: true }),
  ...pair("dlines", "debugLines", "Compiles lines with D in column 1", "Takes lines with D in column 1 for comments"),
  translated("-Mbackslash", "Takes a backslash for an ordinary character, which is the default", {
    backslashEscapes: false
  }),
  translated("-Mnobackslash", "Takes a backslash for an escape, as in C", { backslashEscapes: true }),
  ...pair("dclchk", "declarationsRequired", "Requires every variable to be declared", "Allows implicit types"),
  translated("-r8 | -Mr8", "Makes REAL 8 bytes. DOUBLE PRECISION stays 8 bytes", { real8: true }),
  translated(
    "-r4 | -Mnor8 | -nor8",
    "Makes REAL 4 bytes. DOUBLE PRECISION stays 8 bytes, as makefiles that pass -r4 expect",
    {
      real8: false
    }
  ),
  ...pair(
    "r8intrinsics",
    "real8Intrinsics",
    "Makes REAL and CMPLX give 8-byte results. It needs -r8",
    "Leaves REAL and CMPLX at the default kind"
  ),
  translated("-i8", "Makes INTEGER and LOGICAL 8 bytes", { integer8: true }),
  translated("-i4 | -Mi4", "Makes INTEGER and LOGICAL 4 bytes", { integer8: false }),
  refused("-i2 | -Mnoi4", NO_INTEGER_2),
  translated("-byteswapio | -Mbyteswapio", "Swaps the bytes of unformatted files", { swapBytes: "swap" }),
  translated("-convert <order>", "Sets the byte order of unformatted files", void 0, [
    translated("big_endian", "Big-endian", { swapBytes: "big-endian" }),
    translated("little_endian", "Little-endian", { swapBytes: "little-endian" }),
    translated("native", "This machine's", { swapBytes: "native" })
  ]),
  translated("-Msave", "Keeps local variables between calls", { locals: "saved" }),
  translated(
    "-Mnosave",
    "Undoes -Msave",
    (settings) => void (settings.locals = settings.locals === "stack" ? "stack" : "usual")
  ),
  translated("-Mrecursive | -Mreentrant", "Puts local variables on the stack, so that any routine may call itself", {
    locals: "stack"
  }),
  translated(
    "-Mnorecursive | -Mnoreentrant",
    "Undoes -Mrecursive",
    (settings) => void (settings.locals = settings.locals === "saved" ? "saved" : "usual")
  ),
  ...pair(
    "second_underscore",
    "secondUnderscore",
    "Adds a second underscore to external names that hold one",
    "Adds one underscore"
  ),
  translated("-Mallocatable", "Chooses what assignment to an allocatable array does", void 0, [
    translated("03", "Allocates it as needed. This is the default, and the same for a valid Fortran 95 program", {
      reallocate: true
    }),
    translated("95", "Never allocates it", { reallocate: false })
  ]),
  translated("-Mcray", "Accepts Cray pointers, as the drivers always do", { crayPointers: true }, [
    translated("pointer", "The same")
  ]),
  translated("-Mstandard", "Warns about what is not standard Fortran", { standard: true }),
  noEffect("-Mnoupcase", "Letter case never matters in names"),
  refused(
    "-Mupcase",
    "Neither back end tells X from x. Rename what differs only in case, and use bind(c, name=...) for external names"
  ),
  translated("-Mnames", "Chooses the case of external names", void 0, [
    noEffect("lowercase", "They are lower case already"),
    refused("uppercase", "External names are always lower case. Use bind(c, name=...)")
  ]),
  refused("-Msingle", "C promotes float as its standard says. Give the function a prototype"),
  refused("-Mnostddef", "The predefined macros stay. Remove one with -U"),
  refused("-Mnobuiltin", "Fortran intrinsics are always built in. Declare a routine of that name EXTERNAL"),
  refused("-Mdollar,<character>", "A dollar sign in a name is always kept. Use bind(c, name=...) for an external name"),
  noEffect("-Munixlogical", "True is 1 and false is 0 already"),
  refused(
    "-Mnounixlogical",
    "Neither back end has the VMS convention for logical values. Compare integers with 0 explicitly"
  ),
  noEffect("-Mnoonetrip", "A DO loop may run no times already"),
  refused("-Monetrip", "Neither back end runs an empty DO loop once. Write its end as MAX(first, last)"),
  noEffect("-Mnodefaultunit", "The unit * means 5 and 6 already"),
  refused("-Mdefaultunit", "The unit * always follows units 5 and 6. Open files on other units"),
  noEffect("-M[no]iomutex", "The runtime always locks a unit during I/O"),
  noEffect("-Munix", "These are the conventions already"),
  translated("-Miface", "Chooses the calling convention", void 0, [
    noEffect("unix | nomixed_str_len_arg", "This is the convention on Linux already"),
    refused("cref | mixed_str_len_arg", "String lengths always follow the other arguments. Use bind(c)")
  ]),
  refused("-Mvarargs", "Fortran cannot call a variadic C function safely. Call it through a C wrapper"),
  noEffect("-M[no]signextend", "A conversion of a value that fits is exact either way"),
  noEffect("-M[no]stride0", "The back ends never assume that a stride is not zero"),
  noEffect(
    "-M[no]ref_externals",
    "It only chooses which unused routines are linked. To link a BLOCK DATA from a library, use -u"
  ),
  noEffect("-Mnoansi", "A unit may have several IMPLICIT statements already"),
  noEffect("-Mgccbug | -Mgccbugs", "C is compiled by GCC itself"),
  refused("-Mwritable_strings | -Xs | -Xst", "String constants are read-only. Copy the string to an array"),
  refused("-Mcuda", "Neither back end compiles CUDA Fortran. Use NVIDIA's nvfortran for such code")
];
var ONE_NODE = "The program runs on one node, where data needs no distributing";
var HPF = [
  translated("-Msmp", "Reads every Fortran source as HPF for shared memory, as pghpf always does", { hpf: true }),
  translated(
    "-Mautopar",
    "Also gives threads the loops with no directive that are provably independent",
    { autopar: true },
    [
      translated("assoc", "Includes real sums and products, which is the default", { autoparReorders: true }),
      translated("noassoc", "Leaves those serial", { autoparReorders: false }),
      translated(
        "levels:<n>",
        "Looks this deep in a nest, and not 3",
        (settings, levels) => void (settings.autoparLevels = Number(levels))
      )
    ]
  ),
  translated("-Mnoautopar", "Undoes -Mautopar, and leaves INDEPENDENT loops serial too", { autopar: false }),
  translated("-Mnoindependent", "Leaves INDEPENDENT loops serial", { ignoreIndependent: true }),
  translated("-Mf90", "Takes HPF directives for comments, and compiles for one processor", { hpfAsFortran90: true }),
  translated("-Mnohpfc", "Does not read .f and .F files as HPF", { skipsHpfForFortran77: true }),
  translated("-Mcmf", "Reads CM Fortran's intrinsics, ARRAY attribute and array constructors", { cmFortran: true }),
  translated("-Mrpm | -Mrpm1 | -Mstats", "Says that the program runs on one node", { distributed: true }),
  translated("-Moverlap", "The same", { distributed: true }, [noEffect("size:<n>", ONE_NODE)]),
  translated("-Mreplicate", "The same", { distributed: true }, [noEffect("dims:<n>", ONE_NODE)]),
  noEffect("-M[no]sequence | -Mnoprelink | -Mkeepstatic", ONE_NODE),
  noEffect("-Wh,<options>", "The HPF translation has no options of its own"),
  translated("-Mkeepftn", "Keeps the Fortran that the back end is given", { keepTranslation: true }),
  translated("-Mftn", "Writes that Fortran, and stops", { keepTranslation: true, stopAfter: "translate" }),
  translated("-Mg", "Is -g with -Mkeepftn", { keepTranslation: true, debug: "full" }),
  refused(
    "-Mpvm | -Mparmacs | -Mmpl",
    "PVM, PARMACS and MPL are gone. Leave it out to run on one node, or port the program to MPI"
  ),
  refused("-Mcraft", "Cray's CRAFT environment is gone. Use coarrays or MPI")
];
var OTHER = [
  noEffect(
    "-Malpha | -Mbeta | -Mclr_reg | -M[no]longbranch | -M[no]perfmon | -M[no]quad | -M[no]streamall | -M[no]xp",
    "It tuned code for the Paragon's i860"
  ),
  noEffect(
    "-Msafealloc | -Msplit_loop_ops=<n> | -Msplit_loop_refs=<n> | -Mnosplit_loop_ops | -Mnosplit_loop_refs",
    "It tuned if77's optimizer"
  )
];

// src/options/pgi/table-optimization.ts
var PROMISE = "It is a promise that the optimizer may use, and the code is right without it";
var trap = (...names) => (settings) => void (settings.traps = [.../* @__PURE__ */ new Set([...settings.traps ?? [], ...names])]);
var strict = (settings) => void Object.assign(settings, { ieee: true, reassociate: void 0, reciprocals: false, fuse: void 0 });
var FLOATING_POINT = [
  translated(
    "-Kieee",
    "Rounds every operation as IEEE 754 says: no fusing, reordering or vector maths routines",
    strict,
    [
      translated(
        "enable",
        "Also traps invalid operations, division by zero, overflow and underflow",
        trap("invalid", "zero", "overflow", "underflow")
      ),
      translated("strict", "Also traps inexact results", trap("invalid", "zero", "overflow", "underflow", "inexact"))
    ]
  ),
  translated("-Knoieee", "Undoes -Kieee", { ieee: false }),
  translated("-Ktrap", "Stops the program at floating-point exceptions. It acts on the main program", void 0, [
    translated("fp", "Is inv, divz and ovf", trap("invalid", "zero", "overflow")),
    translated("inv", "Invalid operations", trap("invalid")),
    translated("divz", "Division by zero", trap("zero")),
    translated("ovf", "Overflow", trap("overflow")),
    translated("unf", "Underflow", trap("underflow")),
    translated("denorm", "Denormal operands", trap("denormal")),
    translated("inexact", "Inexact results", trap("inexact")),
    translated("none", "None", { traps: [] }),
    noEffect("align", "PGI ignored it too")
  ]),
  ...pair(
    "flushz",
    "flushToZero",
    "Flushes results that underflow to zero. It acts on the main program",
    "Keeps denormal results"
  ),
  ...pair(
    "daz",
    "denormalsAreZero",
    "Takes denormal operands for zero. It acts on the main program",
    "Keeps denormal operands"
  ),
  ...pair("fma", "fuse", "Fuses multiplies and adds", "Never fuses multiplies and adds"),
  translated("-Mfprelaxed", "Allows division by multiplying with a reciprocal", { reciprocals: true }, [
    translated("div | recip | rsqrt | sqrt | intrinsic", "The same"),
    translated("order", "Also allows reordering", { reassociate: true }),
    translated("noorder", "Allows no reordering", { reassociate: false })
  ]),
  translated("-Mfpapprox", "Is taken as -Mfprelaxed, which is more exact", { reciprocals: true }, [
    translated("div | sqrt | rsqrt", "The same")
  ]),
  translated("-Mnofprelaxed | -Mnofpapprox", "Divides exactly", { reciprocals: false }),
  translated("-Mnoassoc", "Allows no reordering of arithmetic", { reassociate: false }),
  translated("-Mscalarsse", "Does scalar arithmetic with SSE", gcc("fpmath")),
  translated("-Mnoscalarsse", "Does scalar arithmetic with the x87 unit", gcc("fpmath", "-mfpmath=387")),
  noEffect("-pc <bits>", "It applied only to 32-bit targets", [noEffect("32 | 64 | 80", "The same")])
];
var ASSOCIATION = [
  translated("assoc", "Allows reordering of arithmetic, which changes rounding", { reassociate: true }),
  translated("noassoc", "Allows no reordering", { reassociate: false })
];
var inlineLibrary = (settings, library) => void settings.inlineLibraries.push(library);
var INLINING = [
  translated("lib:<folder>", "Names the inline library", inlineLibrary),
  noEffect(
    "name:<routine> | except:<routine> | size:<n> | maxsize:<n> | totalsize:<n> | levels:<n> | [no]reshape",
    TUNING
  ),
  translated(
    "<word>",
    "Is a library if it holds a full stop, and otherwise a routine or a size",
    (settings, word) => void (word.includes(".") && inlineLibrary(settings, word))
  )
];
var OPTIMIZATION = [
  translated("-O", "Is -O2", { level: 2 }),
  ...[0, 1, 2, 3].map(
    (level) => translated(`-O${level}`, `Optimizes at level ${level}${level === 1 ? ", which is the default" : ""}`, { level })
  ),
  translated("-O4", "Is -O3", { level: 3 }),
  translated("-fast | -fastsse", "Is -O2 -Mvect -Munroll -Mflushz. NaN and infinity still work", (settings) => {
    Object.assign(settings, {
      level: Math.max(2, settings.level ?? 0),
      vectorize: true,
      unroll: true,
      flushToZero: settings.flushToZero === true || "implied"
    });
  }),
  ...FLOATING_POINT,
  translated("-Mvect", "Vectorizes loops, at -O2 or above", { vectorize: true, needsLevel2: true }, [
    translated("sse | simd", "The same"),
    translated(
      "simd:<bits>",
      "Prefers vectors of 128, 256 or 512 bits",
      (settings, bits) => void (settings.vectorBits = Number(bits))
    ),
    translated("nosse | nosimd", "Uses no vector instructions", { vectorize: false }),
    ...ASSOCIATION,
    translated("prefetch", "Prefetches arrays", gcc("prefetch", "-fprefetch-loop-arrays")),
    noEffect(
      "[no]altcode | altcode:<n> | cachesize | cachesize:<n> | [no]cond | [no]fuse | [no]gather | [no]idiom | levels:<n> | [no]partial | [no]recog",
      TUNING
    ),
    noEffect(
      "[no]short | [no]sizelimit | sizelimit:<n> | smallvect | smallvect:<n> | streamlim:<n> | [no]tile | transform | [no]uniform",
      TUNING
    )
  ]),
  translated("-Mnovect", "Does not vectorize", { vectorize: false }),
  translated("-Munroll", "Unrolls loops, and makes -O2 the default", { unroll: true, prefersLevel2: true }, [
    noEffect("c | m | n | c:<n> | m:<n> | n:<n>", TUNING)
  ]),
  translated("-Mnounroll", "Does not unroll loops", { unroll: false }),
  translated("-Mprefetch", "Prefetches arrays", gcc("prefetch", "-fprefetch-loop-arrays"), [
    noEffect("d:<n> | distance:<n> | n:<n> | nta | plain | t0 | w", TUNING)
  ]),
  translated("-Mnoprefetch", "Does not prefetch", gcc("prefetch")),
  translated("-Mlre", "Reuses values between iterations", gcc("lre", "-fpredictive-commoning"), [
    noEffect("array", TUNING),
    ...ASSOCIATION
  ]),
  translated("-Mnolre", "Does not reuse values between iterations", gcc("lre", "-fno-predictive-commoning")),
  translated("-Mipa", "Optimizes across files when linking, at -O2 or above", { linkTime: true, needsLevel2: true }, [
    translated("fast | inline | inline:<n> | [no]libinline | [no]libopt", "The same"),
    noEffect(
      "[no]align | [no]arg | [no]cg | [no]const | except:<routine> | [no]f90ptr | force | [no]globals | ipofile | jobs | jobs:<n> | [no]keepobj",
      TUNING
    ),
    noEffect(
      "[no]libc | [no]localarg | main:<routine> | noinline | [no]pfo | [no]ptr | [no]pure | required | [no]reshape | rsqrt | [no]shape | summary | [no]vestigial",
      TUNING
    ),
    noEffect("safe | safe:<name> | [no]safeall", PROMISE)
  ]),
  translated("-Mnoipa", "Does not optimize across files", { linkTime: false }),
  translated(
    "-Minline",
    "Inlines routines, across files too, and makes -O2 the default",
    { inline: true, prefersLevel2: true },
    INLINING
  ),
  translated("-Mnoinline", "Inlines nothing", { inline: false }),
  translated(
    "-Mextract",
    "Writes an inline library and module files, and no object",
    { stopAfter: "extract" },
    INLINING
  ),
  noEffect("-Mautoinline", TUNING, [noEffect("levels:<n> | maxsize:<n> | totalsize:<n>", TUNING)]),
  translated("-Mpfi", "Makes the program write a profile to the folder pgfi.out", { profileFeedback: "generate" }, [
    translated("indirect", "The same")
  ]),
  translated("-Mpfo", "Optimizes with the profile in pgfi.out", { profileFeedback: "use", prefersLevel2: true }, [
    noEffect("indirect | nolayout", TUNING)
  ]),
  translated("-Mstack_arrays", "Puts automatic arrays on the stack", gcc("stack-arrays", "-fstack-arrays")),
  translated("-Mnostack_arrays", "Puts automatic arrays on the heap", gcc("stack-arrays", "-fno-stack-arrays")),
  translated("-Mfunc32", "Aligns routines to 32 bytes", gcc("align-functions", "-falign-functions=32")),
  translated("-Mloop32", "Aligns loops to 32 bytes", gcc("align-loops", "-falign-loops=32")),
  translated("-Mnoloop32", "Undoes -Mloop32", gcc("align-loops")),
  noEffect(
    "-Mcache_align | -M[no]dse | -M[no]fpmisalign | -Mnofpamisalign | -M[no]movnt | -M[no]pre | -M[no]propcond | -M[no]smart | -M[no]vintr | -Mnoautoinline",
    TUNING
  ),
  noEffect("-M[no]smartalloc", "It only tunes malloc", [
    noEffect("huge | huge:<n> | hugebss | nohuge", "Linux uses huge pages by itself")
  ]),
  noEffect("-Mdepchk", "Dependences are always respected"),
  noEffect("-Mnodepchk | -Msafe_lastval | -Mcncall", PROMISE),
  noEffect("-M[no]safeptr", PROMISE, [noEffect("all | arg | auto | dummy | global | local | static", PROMISE)])
];
var TARGET = [
  translated(
    "-tp <targets>",
    "Chooses CPU targets; several give a unified object. The default is this machine's CPU",
    (settings, names) => {
      settings.targets = canonicalTargetNames(names.replaceAll("_", "-").split(",").filter(Boolean));
    }
  ),
  noEffect("-m64", "Only 64-bit code is built"),
  refused("-m32", "32-bit targets are not built. Leave it out, and keep addresses in INTEGER(8)"),
  translated("-mcmodel=<model>", "Chooses the code model", void 0, [
    translated("small", "Allows 2 GB of static data", { codeModel: "small" }),
    translated("medium", "Allows more", { codeModel: "medium" })
  ]),
  noEffect("-M[no]large_arrays", "Arrays are always indexed with 64 bits"),
  noEffect("-Mlargeaddressaware", "Addresses always have 64 bits", [
    noEffect("yes", "The same"),
    refused("no", `${WINDOWS}. Leave it out`)
  ])
];
var THREADS = [
  translated("allcores | all", "Uses every core unless told otherwise. It acts on the link", { allCores: true }),
  translated("bind", "Binds threads to cores unless told otherwise. It acts on the link", { bindThreads: true }),
  noEffect("[no]numa", "It only places memory")
];
var accelerator = (name) => (settings) => void (settings.accelerators = [...settings.accelerators ?? [], name]);
var HOST_TARGETS = [
  translated("multicore", "Runs the loops on all cores", accelerator("multicore")),
  translated("host", "Checks the directives, and runs serially", accelerator("host"))
];
var FOR_GPU = "Uses GCC's offload compiler if it is installed. Otherwise it builds for all cores of the host, and says so";
var GPU_DETAILS = noEffect("<detail>", "It tunes PGI's code for a GPU");
var PARALLEL = [
  translated("-mp", "Obeys OpenMP directives", { openmp: true }, [...THREADS, noEffect("align", TUNING)]),
  translated("-nomp", "Ignores OpenMP directives", { openmp: false }),
  translated("-Mnoopenmp", "Ignores OpenMP directives in spite of -mp", { ignoreOpenmp: true }),
  noEffect("-Mnosgimp", "C$DOACROSS loops always run serially"),
  translated(
    "-Mconcur",
    "Parallelizes the loops that GCC can prove independent, at -O2 or above",
    { concurrent: true, needsLevel2: true },
    [
      ...THREADS,
      ...ASSOCIATION,
      noEffect(
        "[no]altcode | altcode:<n> | altcode_reduction:<n> | dist:block | dist:cyclic | global_vcache | [no]innermost | levels:<n>",
        TUNING
      ),
      noEffect("[no]cncall", PROMISE)
    ]
  ),
  translated("-Mnoconcur", "Undoes -Mconcur", { concurrent: false }),
  translated("-Mmpi", "Compiles and links with the installed MPI", { mpi: "auto" }, [
    translated("mpich | mpich1 | mpich2 | mvapich | mvapich1", "Takes MPICH", { mpi: "mpich" }),
    translated("openmpi", "Takes Open MPI", { mpi: "openmpi" }),
    refused("msmpi", `${WINDOWS}. Use -Mmpi alone`)
  ]),
  translated(
    "-Mscalapack",
    "Links ScaLAPACK, LAPACK, BLAS and MPI",
    (settings) => void Object.assign(settings, { scalapack: true, mpi: settings.mpi ?? "auto" })
  ),
  translated("-acc", "Runs OpenACC loops on all cores", { openacc: true }, [
    ...HOST_TARGETS,
    translated("gpu", FOR_GPU, accelerator("nvidia")),
    translated("autopar", "Also tries the loops with no directive in PARALLEL, which is the default", {
      needsLoopDirectives: false
    }),
    translated("noautopar", "Does not", { needsLoopDirectives: true }),
    noEffect("[no]required | strict | verystrict", "A directive that cannot be read is always an error"),
    noEffect("sync | [no]wait", "Every construct finishes before the next statement")
  ]),
  translated("-noacc", "Ignores OpenACC directives", { openacc: false, accelerators: void 0 }),
  translated("-ta <accelerator>", "Obeys OpenACC directives", { openacc: true, accelerators: void 0 }, [
    ...HOST_TARGETS,
    translated("nvidia | tesla | nvidia:<detail> | tesla:<detail>", FOR_GPU, accelerator("nvidia")),
    translated("radeon | radeon:<detail>", "The same", accelerator("radeon")),
    GPU_DETAILS
  ]),
  translated("-gpu=<details>", "With -acc, is -ta=nvidia", accelerator("nvidia"), [GPU_DETAILS])
];

// src/options/pgi/table.ts
var OPTION_GROUPS = {
  overall: { title: "The driver", options: OVERALL },
  prepro: { title: "Preprocessing and modules", options: PREPROCESSING },
  language: { title: "Language", options: LANGUAGE },
  opt: { title: "Optimization and floating point", options: OPTIMIZATION },
  target: { title: "Targets", options: TARGET },
  parallel: { title: "Parallelism", options: PARALLEL },
  debug: { title: "Debugging and reports", options: DEBUGGING },
  linker: { title: "Linking", options: LINKING2 },
  hpf: { title: "pghpf", options: HPF },
  other: { title: "if77", options: OTHER }
};
var PGI_OPTIONS = Object.values(OPTION_GROUPS).flatMap(({ options }) => options);

// src/options/pgi/parse.ts
var BY_NAME = /* @__PURE__ */ new Map();
var BY_PREFIX = [];
for (const option of PGI_OPTIONS) {
  for (const spelling of option.spellings) {
    const at = spelling.indexOf("<");
    const mark = spelling[at - 1];
    const form = at < 0 ? "bare" : mark === " " ? "separate" : mark === "=" ? "marked" : "joined";
    const name = at < 0 ? spelling : spelling.slice(0, form === "joined" ? at : at - 1);
    if (form === "joined") BY_PREFIX.push({ prefix: name, option });
    if (!BY_NAME.has(name)) BY_NAME.set(name, { option, form });
  }
}

// src/project/read-project.ts
function defaultName(root, env) {
  const outside = root.replace(/^\/work(?=\/|$)/, () => env.FORTRAN_BUILD_WORK_FOLDER || "/work");
  const folder = /^(src|source|sources)$/i.test(path9.basename(outside)) ? path9.dirname(outside) : outside;
  const name = path9.basename(folder);
  const words2 = /^[\w.+-]*$/.test(name) ? name : name.replace(/[^\p{L}\p{N}_.+-]+/gu, "-");
  return words2.replace(/^[.+-]+|-$/g, "") || "project";
}

// src/action/artifacts.ts
function artifactNameFor(inputs, result) {
  if (inputs["artifact-name"]) return inputs["artifact-name"];
  const [first] = result?.packages ?? [];
  const base = first ? path10.basename(first.path, ".tar.gz") : defaultName(inputs.project, {});
  const wanted = [base, ...matrixValues(inputs)].join("-");
  const name = wanted.replace(/[^\w.+-]+/g, "-").slice(0, 150);
  return name === wanted ? name : `${name}-${sha256(wanted).slice(0, 6)}`;
}
async function uploadPackages(name, inputs, result, job) {
  const folder = path10.join(inputs.project, OUTPUT_FOLDER, "dist");
  const files = verifiedPackageFiles(inputs, result);
  try {
    return await upload(name, files, folder, 0, job);
  } catch (error) {
    throw new BuildError(
      `The package could not be uploaded: ${errorMessage(error)}
Where artifacts are not supported, set upload: false.`
    );
  }
}
function verifiedPackageFiles(inputs, result) {
  return result.packages.flatMap((archive) => [archive, ...archive.companions]).map((each) => {
    const file2 = path10.join(inputs.project, each.path);
    if (isOwnFile(inputs, file2) && sha256(fs3.readFileSync(file2)) === each.sha256) return file2;
    throw new BuildError(`${each.path} is not the file that was packaged, so it is not uploaded.`);
  });
}
async function uploadReports(name, inputs, job) {
  const folder = reportsFolder({ output: path10.join(inputs.project, OUTPUT_FOLDER) });
  const files = listFiles(folder).filter((file2) => !/[":<>|*?\r\n]/.test(file2)).map((file2) => path10.join(folder, file2)).filter((file2) => isOwnFile(inputs, file2));
  try {
    return files.length === 0 ? [] : [await upload(`${name}-reports`, files, folder, 6, job)];
  } catch (error) {
    job.log.annotate("warning", `The reports could not be uploaded: ${errorMessage(error)}`);
    return [];
  }
}
function isOwnFile({ project }, file2) {
  const output = path10.join(fs3.realpathSync(project), OUTPUT_FOLDER);
  return fs3.lstatSync(file2, { throwIfNoEntry: false })?.isFile() === true && isInside(output, fs3.realpathSync(file2));
}
var MOST_RENAMES = 20;
async function upload(wanted, files, root, compressionLevel, job) {
  const { default: client } = await import("./vendor/actions-artifact.js");
  for (let attempt = 1; ; attempt++) {
    const name = attempt === 1 ? wanted : `${wanted}-${attempt}`;
    try {
      job.log.resume();
      const { id, size = 0 } = await client.uploadArtifact(name, files, root, { compressionLevel });
      return { name, id, bytes: size };
    } catch (error) {
      if (!errorMessage(error).includes("(409)") || attempt === MOST_RENAMES) throw error;
      job.log.text(`This run already has an artifact called ${name}.`);
    }
  }
}

// src/action/publish.ts
async function publish(result, resultFile, inputs, job) {
  job.log.text(formatSummary(result));
  annotate(result, inputs, job.log);
  job.log.resume();
  const { passed, failed, skipped } = countTests(result.tests);
  const [archive] = result.ok ? result.packages : [];
  setOutputs({
    "tests-passed": passed,
    "tests-failed": failed,
    "tests-skipped": skipped,
    "compiled-count": result.compiled.length,
    "result-file": resultFile
  });
  if (archive)
    setOutputs({ "package-path": path11.join(inputs.project, archive.path), "package-digest": archive.sha256 });
  const name = artifactNameFor(inputs, result);
  const artifacts = [];
  try {
    job.log.group(inputs.upload ? "Upload" : void 0);
    if (inputs.upload && result.tests.length > 0) artifacts.push(...await uploadReports(name, inputs, job));
    if (inputs.upload && archive) {
      artifacts.unshift(await uploadPackages(name, inputs, result, job));
      setOutputs({ "artifact-id": artifacts[0].id, "artifact-name": artifacts[0].name });
    }
    if (inputs.release !== "false" && archive) await release(result, inputs, job);
    else if (inputs.release !== "false" && result.ok && !inputs.run)
      throw new UsageError(
        'There is no package to release. Remove the input "release", or add a program or a library.'
      );
  } finally {
    const summary = process.env.GITHUB_STEP_SUMMARY;
    if (summary)
      fs4.appendFileSync(summary, formatJobSummary(`fortran-build ${inputs.command}: ${name}`, result, artifacts));
  }
}
function setOutputs(outputs) {
  for (const [name, value] of Object.entries(outputs)) core2.setOutput(name, value);
}
async function release(result, inputs, job) {
  const { GITHUB_REPOSITORY = "", GITHUB_API_URL = "https://api.github.com" } = job.env;
  const tag = tagToRelease(inputs, job.env);
  if (!tag || inputs.release === "false") return job.log.text("This run is not for a tag, so nothing is released.");
  if (inputs.release === "true" && (inputs.settings.shard?.count ?? 1) > 1) {
    const fix = 'Give the shards "release: draft", and a job that needs them all "release: publish".';
    return job.log.annotate("warning", `Nothing is released, because this shard ran only some of the tests. ${fix}`);
  }
  job.log.group("Release");
  const [{ GitHub }, { updateRelease }] = await Promise.all([import("./github-RJ43EZ3K.js"), import("./release-ETSJ5DDP.js")]);
  const github = new GitHub(GITHUB_API_URL, inputs.token, job);
  try {
    const files = result && releaseFilesOf(result, inputs, job);
    const { url, names } = await updateRelease(github, {
      repository: GITHUB_REPOSITORY,
      tag,
      step: inputs.release,
      files
    });
    job.log.text(files ? `Attached ${names.join(", ")} to ${url}` : `Published ${url}`);
    job.log.resume();
    setOutputs({ "release-url": url });
  } finally {
    await github.close();
  }
}
function releaseFilesOf(result, inputs, { env }) {
  const values = matrixValues(inputs);
  const folder = path11.relative(inputs.workspace, inputs.project);
  return {
    // The checksums are written anew, for the names that the files end up with.
    paths: verifiedPackageFiles(inputs, result).filter((file2) => path11.basename(file2) !== CHECKSUMS_FILE),
    owner: JSON.stringify([env.GITHUB_WORKFLOW, env.GITHUB_JOB, env.GITHUB_ACTION, folder, values]),
    variant: (values.length > 0 ? values : [env.GITHUB_JOB ?? "job", folder]).filter(Boolean).join("-").slice(0, 80),
    isOneOfMany: values.length > 0
  };
}

// src/action/main.ts
async function main(job) {
  const system = process.env.RUNNER_OS ?? os2.type();
  if (system !== "Linux")
    throw new UsageError(`fortran-build does not support ${system} runners. Use a Linux one, such as ubuntu-latest.`);
  const inputs = readInputs();
  if (inputs.release === "publish") {
    await release(void 0, inputs, job);
    return true;
  }
  job.log.group("Prepare the toolchain");
  const toolchain = await chooseToolchain(inputs, job);
  for (const warning of warningsOfIdleInputs(inputs, toolchain.isHost)) job.log.annotate("warning", warning);
  const key = cacheKeyFor(inputs, toolchain.description, job.env);
  const temporary = path12.join(process.env.RUNNER_TEMP ?? os2.tmpdir(), "fortran-build");
  const cache = path12.join(temporary, `cache-${key.folderName}`);
  fs5.mkdirSync(cache, { recursive: true });
  const results = fs5.mkdtempSync(path12.join(temporary, "results-"));
  job.log.group(inputs.cache ? "Restore the cache" : void 0);
  const { hit, state } = inputs.cache ? await restore(key, cache, inputs["cache-timeout"], job) : { hit: false };
  job.log.group();
  setOutputs({ "cache-hit": hit });
  if (state) core3.saveState("cache", state);
  const result = await runCommands(toolchain, inputs, { cache, results }, job);
  if (state) core3.saveState("cache", { ...state, isComplete: inputs.run ? result.ok : result.outputs.length > 0 });
  await publish(result, path12.join(results, RESULT_FILE), inputs, job);
  return result.ok;
}
async function runCommands(toolchain, inputs, folders, job) {
  const run = async (...args) => {
    const outcome = await toolchain.run(args, folders);
    job.signal.throwIfAborted();
    return checkedResult(outcome);
  };
  if (!inputs.run) return run(inputs.command, ...inputs.flags);
  job.log.group("Run");
  const flagsOf = (...stages) => inputs.flags.filter(
    (flag2) => SETTING_LIST.some(([name, { stage }]) => stages.includes(stage) && flag2.startsWith(`--${name}=`))
  );
  const result = await run(
    "exec",
    ...inputs.flags.filter((flag2) => settingsForRun(inputs).some((name) => flag2.startsWith(`--${name}=`))),
    "--",
    "bash",
    "-eo",
    "pipefail",
    "-c",
    inputs.run
  );
  return result.ok && inputs.settings.binary ? run("package", ...flagsOf("build", "package")) : result;
}
function checkedResult({ result, exitCode }) {
  const ending = exitCode === void 0 ? "was killed" : `exited with status ${exitCode}`;
  if (!result) throw new BuildError(`The pipeline ${ending} and left no result. See the log above.`);
  if (result.ok && exitCode !== 0)
    throw new BuildError(`The pipeline reported success, but ${ending}. See the log above.`);
  return result;
}
await runStep(main);
