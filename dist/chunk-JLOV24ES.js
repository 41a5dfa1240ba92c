import {
  dryRun,
  probeCompiler
} from "./chunk-VBNRP7ME.js";
import {
  SymbolIndex,
  describeSymbol,
  findProducts,
  formFlags,
  fortranTargetFlags,
  isApplication,
  isLibrary,
  linkTestsToSharedLibraries,
  moduleFilesOf,
  nearestTo,
  preprocessedFlags,
  preprocessorCommand,
  resolveModules,
  sectionFlags,
  splitModuleSymbol,
  withoutVectorMaths
} from "./chunk-OXKKAMQY.js";
import {
  History
} from "./chunk-QEXZQJFS.js";
import {
  sourceDateEpoch
} from "./chunk-ZBERPQWO.js";
import {
  WITH_LINK_TIME,
  floatingPointMode,
  formOf,
  readProject,
  suffixAsksForPreprocessing,
  threadStartupDefines
} from "./chunk-7BJKIUCC.js";
import {
  recordGrowth
} from "./chunk-FNVDHHQY.js";
import {
  OBJECT,
  SELECTOR_FLAGS,
  isLinkTimeFlag,
  predictBindings,
  selectorFor
} from "./chunk-IDCAM36C.js";
import {
  LostArtifactError,
  Store
} from "./chunk-WY5POVRT.js";
import {
  cacheFolderFor
} from "./chunk-ULLT67ZO.js";
import {
  COVERAGE_FLAGS,
  COVERAGE_NOTES,
  PRIVATE_FOLDER,
  TRAINING_FLAGS,
  USE_PROFILE_FLAGS,
  WORKING_FOLDER,
  coverageNotes,
  coverageStem
} from "./chunk-27WLU6NV.js";
import {
  schedule
} from "./chunk-WPMMH3QY.js";
import {
  probeHost
} from "./chunk-6VEPL3AW.js";
import {
  usableCores
} from "./chunk-ZABHOTNJ.js";
import {
  probeMpi,
  scalapackLibraries
} from "./chunk-X56NQYO7.js";
import {
  createOutputFolder,
  profileFolder,
  stateFile,
  workFolder
} from "./chunk-MFKK54AK.js";
import {
  fileNameFromBytes,
  normalizeText
} from "./chunk-E7OE62BK.js";
import {
  LIBRARY_PACKAGES,
  MissingToolError,
  installAdvice,
  missingTool,
  runTool
} from "./chunk-VCHBVP7Z.js";
import {
  isCpuFeature
} from "./chunk-ISHMI55C.js";
import {
  groupBy,
  memoize,
  reachable,
  unique
} from "./chunk-ZQFOPAZ5.js";
import {
  readRuntimeSource
} from "./chunk-73GI5VLT.js";
import {
  MAX_TARGETS,
  NATIVE,
  TARGETS,
  canonicalTargetNames,
  defaultTargetNames,
  findTarget,
  floorOf,
  sortTargets
} from "./chunk-OW4YNYOM.js";
import {
  didYouMean,
  formatBytes,
  listOf
} from "./chunk-6ZCMHRYH.js";
import {
  note,
  report
} from "./chunk-NDZQPHFK.js";
import {
  isFile,
  isInside,
  readIfPresent,
  readOwnJson,
  remove,
  statIfPresent,
  writeAtomically,
  writeWithFolders
} from "./chunk-OTNGTKDF.js";
import {
  contentOf,
  sha256
} from "./chunk-2X3VHQEL.js";
import {
  BuildError,
  UsageError,
  errorAt,
  errorMessage,
  warningAt
} from "./chunk-7TNDPNBP.js";

// src/pipeline/build.ts
import path15 from "node:path";

// src/engine/engine.ts
import path2 from "node:path";

// src/engine/sandbox.ts
import fs from "node:fs";
import path from "node:path";
var LONGEST_COMMAND_LINE = 3e4;
async function runInSandbox(command2, inputs, sandbox, context) {
  const paths = [...inputs.map((input) => input.path), ...command2.folders];
  const depth = paths.reduce((most, file) => Math.max(most, file.split("/").filter((part) => part === "..").length), 0);
  const cwd = path.join(sandbox, `${PRIVATE_FOLDER}/`.repeat(depth));
  try {
    for (const folder of [PRIVATE_FOLDER, ...command2.folders])
      fs.mkdirSync(path.join(cwd, folder), { recursive: true });
    for (const input of inputs) writeWithFolders(path.join(cwd, input.path), input.read());
    const env = { PWD: WORKING_FOLDER, TMPDIR: PRIVATE_FOLDER };
    const result = await runTool(withResponseFile(command2.argv, cwd), context, {
      cwd,
      env,
      captureIn: path.join(cwd, PRIVATE_FOLDER)
    });
    const log = (command2.reads && !command2.reads.path ? "" : result.stdout.toString()) + result.stderr;
    if (!result.ok) return { ok: false, log, ending: result.ending };
    const outputs = {};
    for (const { name, path: file, optional } of command2.outputs) {
      const bytes = readIfPresent(path.join(cwd, file));
      if (bytes) outputs[name] = bytes;
      else if (!optional) return { ok: false, log, ending: `wrote no ${name}` };
    }
    const list = command2.reads?.path ? fs.readFileSync(path.join(cwd, command2.reads.path)) : result.stdout;
    const reads = command2.reads ? parseReads(list.toString(), command2.reads.format) : [];
    return {
      ok: true,
      outputs,
      log,
      reads: unique(reads).filter((file) => path.isAbsolute(file) && !file.startsWith(WORKING_FOLDER))
    };
  } finally {
    remove(sandbox);
  }
}
function withResponseFile(argv, cwd) {
  if (argv.reduce((length, word) => length + word.length + 1, 0) <= LONGEST_COMMAND_LINE) return argv;
  const file = `${PRIVATE_FOLDER}/arguments`;
  fs.writeFileSync(
    path.join(cwd, file),
    argv.slice(1).map((word) => `"${word.replace(/["\\]/g, "\\$&")}"
`).join("")
  );
  return [argv[0], `@${file}`];
}
function parseReads(text, format) {
  switch (format) {
    case "make":
      return (text.match(/(?:\\[ #]|[^\s\\])+/g) ?? []).map(
        (word) => word.replace(/\\([ #])/g, "$1").replaceAll("$$", "$")
      );
    case "line-markers":
      return [...text.matchAll(/^# \d+ "((?:[^"\\]|\\.)*)"/gm)].map(([, file]) => file.replace(/\\(.)/g, "$1"));
    case "lines":
      return text.split("\n").map((line) => /^-l\S+ \((.*)\)$/.exec(line)?.[1] ?? line.replace(/(?<=\.a)\(.*\)$/, ""));
  }
}

// src/engine/engine.ts
var Engine = class {
  #setup;
  #context;
  #entries = /* @__PURE__ */ new Map();
  #sandboxes = 0;
  constructor(setup, context) {
    this.#setup = setup;
    this.#context = context;
  }
  /** Runs every step that does not depend on a failed one, and returns whether all succeeded. */
  async run(steps, report2 = this.#setup.report) {
    this.#context.emit({ type: "work-planned", count: steps.filter(({ label }) => label).length });
    const jobs = steps.map((step) => ({ id: step.id, cost: step.cost, needs: needsOf(step), step }));
    await schedule(jobs, this.#setup.jobs, async ({ step, needs }) => {
      this.#context.signal.throwIfAborted();
      const outcome = needs.every((id) => this.#entries.has(id)) ? await this.#runStep(step) : { status: "blocked" };
      if ("entry" in outcome) this.#entries.set(step.id, outcome.entry);
      const quiet = outcome.status === "cached" || outcome.status === "blocked";
      if (step.label) this.#context.emit({ type: "work-finished", label: step.label, quiet });
      this.#setup.observe?.(step, outcome);
      report2(step, outcome);
    });
    return steps.every(({ id }) => this.#entries.has(id));
  }
  /** Undefined for an optional output that was not written. */
  artifact({ step, output }) {
    return this.#entries.get(step)?.outputs[output];
  }
  /** The outside files that a step read. */
  filesReadBy(step) {
    return Object.keys(this.#entries.get(step)?.reads ?? {});
  }
  read(output) {
    const artifact = this.artifact(output);
    if (!artifact) throw new Error(`The step "${output.step}" has no output ${output.output}.`);
    return { bytes: this.#setup.store.read(artifact), digest: artifact.digest };
  }
  async #runStep(step) {
    const { store, outsideFiles, history, distrustCache } = this.#setup;
    const inputs = this.#resolveInputs(step);
    const ingredients = ingredientsOf(step, inputs);
    const key = sha256(JSON.stringify(ingredients));
    const changedReads = ({ reads }) => Object.keys(reads).filter((file) => outsideFiles.digestOf(file) !== reads[file]);
    const local = store.find(key);
    const changed = local ? changedReads(local) : [];
    const isHit = local && changed.length === 0 && (!distrustCache || store.isIntact(local));
    const remote = step.action.kind === "command" ? this.#setup.remote : void 0;
    const entry = isHit ? local : await remote?.fetch(key, (offered) => changedReads(offered).length === 0);
    const outcome = entry ? { status: "cached", entry, key } : await this.#execute(step, inputs, key);
    if (outcome.status === "ran") remote?.offer(key, outcome.entry);
    if (step.source && step.label && outcome.status !== "blocked") {
      history?.record(
        step.id,
        { source: step.source, ingredients, status: outcome.status },
        changed.map((file) => `${file} changed`)
      );
    }
    return outcome;
  }
  #resolveInputs(step) {
    return step.inputs.flatMap((input) => {
      if ("content" in input)
        return { path: input.path, digest: input.content.digest, read: () => input.content.bytes };
      const artifact = this.artifact(input);
      return artifact ? { path: input.path, digest: artifact.digest, read: () => this.#setup.store.read(artifact) } : [];
    });
  }
  async #execute(step, inputs, key) {
    const { store, outsideFiles } = this.#setup;
    if (step.label) this.#context.emit({ type: "work-started", label: step.label });
    const start = process.uptime();
    const result = await this.#perform(step, inputs);
    if (!result.ok) return { status: "failed", log: result.log, ending: result.ending };
    const reads = result.reads.map((file) => [file, outsideFiles.digestOf(file)]);
    const entry = {
      outputs: Object.fromEntries(Object.entries(result.outputs).map(([name, bytes]) => [name, store.addBlob(bytes)])),
      log: result.log,
      reads: Object.fromEntries(reads.filter((read) => read[1] !== void 0)),
      seconds: Math.round((process.uptime() - start) * 1e3) / 1e3
    };
    store.addEntry(key, entry);
    return { status: "ran", entry, key };
  }
  async #perform({ action }, inputs) {
    if (action.kind === "task") {
      const { log, ...outputs } = await this.#runTask(
        action.name,
        inputs.map((input) => input.read()),
        action.parameters
      );
      return { ok: true, outputs, log: log?.toString() ?? "", reads: [] };
    }
    const runWith = (flags) => {
      const sandbox = path2.join(this.#setup.workFolder, String(this.#sandboxes++));
      return runInSandbox({ ...action, argv: [...action.argv, ...flags] }, inputs, sandbox, this.#context);
    };
    const result = await runWith([]);
    if (!result.ok || !action.retry) return result;
    const findings = await this.#runTask(action.retry.when, [result.outputs[action.outputs[0].name]]);
    return Object.keys(findings).length > 0 ? runWith(action.retry.flags) : result;
  }
  async #runTask(name, inputs, parameters) {
    return (await this.#setup.loadTasks())[name](inputs, parameters);
  }
};
function needsOf(step) {
  return step.inputs.flatMap((input) => "step" in input ? input.step : []);
}
function ingredientsOf({ action, facts }, inputs) {
  const values = { ...facts };
  for (const input of inputs) values[input.path] = input.digest;
  if (action.kind === "task") return { command: [action.name, JSON.stringify(action.parameters)], values };
  values["the list of outputs"] = action.outputs.map(({ name }) => name).join();
  if (action.retry) values["the rule for compiling again"] = JSON.stringify(action.retry);
  return { command: action.argv, values };
}

// src/engine/outside-files.ts
import fs2 from "node:fs";
var SETTLED_AFTER_MS = 2e3;
var MOST_REMEMBERED = 5e3;
var OutsideFiles = class {
  #file;
  #saved;
  #thisRun = /* @__PURE__ */ new Map();
  #changed = false;
  constructor(file) {
    this.#file = file;
  }
  get #known() {
    return this.#saved ??= readOwnJson(this.#file, 1)?.files ?? {};
  }
  /** Undefined if there is no such file. */
  digestOf(file) {
    if (!this.#thisRun.has(file)) this.#thisRun.set(file, this.#compute(file));
    return this.#thisRun.get(file);
  }
  save() {
    if (!this.#changed) return;
    const files = Object.fromEntries(Object.entries(this.#known).slice(-MOST_REMEMBERED));
    try {
      writeAtomically(this.#file, JSON.stringify({ format: 1, files }));
    } catch {
    }
  }
  #compute(file) {
    const stats = statIfPresent(file);
    if (!stats?.isFile()) return void 0;
    const stamp = [stats.dev, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
    if (this.#known[file]?.stamp === stamp) return this.#known[file].digest;
    const digest = sha256(fs2.readFileSync(file));
    if (Date.now() - stats.ctimeMs > SETTLED_AFTER_MS) [this.#known[file], this.#changed] = [{ stamp, digest }, true];
    return digest;
  }
};

// src/plan/link.ts
import path5 from "node:path";

// src/plan/compile.ts
import path3 from "node:path";

// src/plan/floating-point.ts
var LOOSE_FLAG = /^(-Ofast|-ffast-math|-funsafe-math-optimizations|-fassociative-math|-ffp-contract=(fast|on))$/;
function floatingPointFlags(language, { strictFloatingPoint, compiler }) {
  if (!strictFloatingPoint) return [];
  return ["-ffp-contract=off", ...language === "fortran" ? withoutVectorMaths(compiler) : []];
}
function unfusedRetry(target, setting) {
  if (!setting.strictFloatingPoint || !target.features.some((feature) => feature.startsWith("fma"))) return void 0;
  return {
    when: "find-fused",
    flags: ["-mno-fma", "-mno-fma4", "-mno-avx512f", "-malign-data=cacheline"]
  };
}

// src/plan/compile.ts
var TEXT_PATH = `${PRIVATE_FOLDER}/out.i`;
var DEPFILE_PATH = `${PRIVATE_FOLDER}/out.d`;
var START_COST = 500;
function preprocessedText(source) {
  return { step: `preprocess ${source.path}`, output: "text" };
}
function preprocessStep(source, setting) {
  const { start, language } = preprocessorCommand(source.form, setting.openmp, setting.compiler);
  const own = setting.compiler.family === "gfortran" ? source.flags : source.flags.filter((flag) => /^-[DU]/.test(flag));
  const flags = [...clockFlags(source, setting), ...includeFlags(source), ...own];
  return {
    id: preprocessedText(source).step,
    label: `preprocess ${source.path}`,
    source: source.path,
    cost: START_COST,
    ...describeFiles(source.files, setting.identity.fortran),
    action: {
      ...command(source, [...start, ...flags, ...language, asOperand(source.path), "-o", TEXT_PATH]),
      outputs: [{ name: "text", path: TEXT_PATH }],
      reads: { format: "line-markers", path: TEXT_PATH }
    }
  };
}
function targetsOf(source, setting) {
  return source.language === "c++" ? [floorOf(setting.targets)] : setting.targets;
}
function compiledObject(source, target) {
  return { step: `compile ${source.path} for ${target.name}`, output: OBJECT };
}
function moduleFile(source, file, setting) {
  return { step: compiledObject(source, setting.targets[0]).step, output: file };
}
function compileStep(source, target, forLibrary, setting) {
  const { compiler } = setting;
  const isFortran = source.language === "fortran";
  const isGcc = !isFortran || compiler.family === "gfortran";
  const flags = [
    "-c",
    ...isFortran ? fortranTargetFlags(target, compiler) : target.flags,
    // A build for one target has these too, so that it shares its objects with `ci`.
    ...sectionFlags(compiler, isFortran),
    ...forLibrary && !source.isTest && !source.units.program ? ["-fPIC", ...isGcc ? ["-fno-semantic-interposition"] : []] : [],
    // Links are planned from symbol tables, which a slim LTO object lacks.
    ...source.flags.some(isLinkTimeFlag) ? WITH_LINK_TIME : [],
    ...isGcc ? [`-fdebug-prefix-map=${WORKING_FOLDER}=.`] : [],
    ...floatingPointFlags(source.language, setting),
    ...setting.openmp && (isFortran || compiler.family === "gfortran") ? ["-fopenmp"] : [],
    ...includeFlags(source)
  ];
  const counts = setting.feedback instanceof Map ? setting.feedback.get(`${coverageStem(source.path)}.gcda`) : void 0;
  if (setting.feedback === "generate" || counts) flags.push(...counts ? USE_PROFILE_FLAGS : TRAINING_FLAGS);
  const work = source.language === "fortran" ? compileFortran(source, flags, setting) : compileC(source, flags, setting);
  const usesIntrinsics = source.language !== "fortran" && [...source.files.values()].some(({ bytes }) => bytes.includes("intrin.h"));
  return {
    id: compiledObject(source, target).step,
    label: `compile ${source.path}${setting.targets.length > 1 ? ` [${target.name}]` : ""}`,
    source: source.path,
    cost: START_COST + source.text.bytes.length,
    ...work,
    inputs: [
      ...work.inputs,
      ...counts ? [{ path: `${PRIVATE_FOLDER}/${coverageStem(source.path)}.gcda`, content: counts }] : []
    ],
    action: { ...work.action, retry: usesIntrinsics || !isGcc ? void 0 : unfusedRetry(target, setting) }
  };
}
function compileFortran(source, common, setting) {
  const operand = source.preprocess ? `${source.path}.i` : source.path;
  const files = new Map([[source.path, source.files.get(source.path)], [operand, source.text], ...source.includes]);
  const { inputs, facts } = describeFiles(files, setting.identity.fortran);
  const { compiler } = setting;
  const hasLooseCalls = source.form === "fixed" || setting.mpi && /call\s+mpi_/i.test(source.text.bytes.toString("latin1"));
  const flags = [
    ...common,
    ...formFlags(source.form, source.width, compiler),
    ...compiler.family === "gfortran" && hasLooseCalls ? ["-fallow-argument-mismatch"] : [],
    ...source.preprocess ? preprocessedFlags(compiler) : [],
    // Macros have had their effect, so a change to one recompiles only the files whose text it alters.
    ...source.flags.filter((flag) => !/^(-[DU].|-(no)?cpp$)/.test(flag))
  ];
  const readers = compiler.family === "flang" ? [...reachable([source], ({ imports }) => imports.map(({ from }) => from))] : [source];
  const modules = readers.flatMap((reader) => [
    ...reader.imports.map(({ file, from }) => ({ path: file, ...moduleFile(from, file, setting) })),
    ...[...reader.prebuilt].map(([file, content]) => ({ path: path3.basename(file), content }))
  ]);
  const written = source.units.defines.flatMap(({ name }) => moduleFilesOf(name, compiler.family)).map((file) => ({ ...file, path: file.name }));
  const compile = compileCommand(source, [...flags, "-x", "f95", asOperand(operand)], setting);
  return {
    inputs: [...inputs, ...modules],
    facts,
    action: { ...compile, outputs: [...compile.outputs, ...written] }
  };
}
function compileC(source, common, setting) {
  const alignment = setting.compiler.architecture === "x86_64" ? ["-malign-data=cacheline"] : [];
  const mpi = setting.mpi ? ["-DOMPI_SKIP_MPICXX", "-DMPICH_SKIP_MPICXX"] : [];
  const flags = [
    ...common,
    ...alignment,
    ...mpi,
    ...clockFlags(source, setting),
    ...source.flags,
    "-MD",
    "-MF",
    DEPFILE_PATH
  ];
  return {
    ...describeFiles(source.files, setting.identity[source.language]),
    action: {
      ...compileCommand(source, [...flags, "-x", source.language, asOperand(source.path)], setting),
      reads: { format: "make", path: DEPFILE_PATH }
    }
  };
}
function compileCommand(source, words, { compiler, coverage, feedback }) {
  const stem = `${PRIVATE_FOLDER}/${coverage || feedback ? coverageStem(source.path) : "out"}`;
  return {
    ...command(source, [
      source.language === "fortran" ? compiler.path : compiler.gcc.path,
      ...words,
      ...coverage ? COVERAGE_FLAGS : [],
      "-o",
      `${stem}.o`
    ]),
    outputs: [
      { name: OBJECT, path: `${stem}.o` },
      ...coverage ? [{ name: COVERAGE_NOTES, path: `${stem}.gcno` }] : []
    ]
  };
}
function clockFlags({ files, language }, { epoch }) {
  if (epoch === void 0 || ![...files.values()].some(({ bytes }) => bytes.includes("__DATE__") || bytes.includes("__TIME__")))
    return [];
  const [, day = "", month, year, time] = new Date(epoch * 1e3).toUTCString().split(" ");
  return [
    ...language === "fortran" ? [] : ["-Wno-builtin-macro-redefined"],
    `-D__DATE__="${month} ${day.replace(/^0/, " ")} ${year}"`,
    `-D__TIME__="${time}"`
  ];
}
function includeFlags(source) {
  return source.includePaths.map((folder) => `-I${asOperand(folder)}`);
}
function command(source, argv) {
  return { kind: "command", argv, folders: source.includePaths.filter((folder) => !path3.isAbsolute(folder)) };
}
function describeFiles(files, identity) {
  const inputs = [];
  const facts = { ...identity };
  for (const [file, content] of files) {
    if (path3.isAbsolute(file)) facts[file] = content.digest;
    else inputs.push({ path: file, content });
  }
  return { inputs, facts };
}
function asOperand(file) {
  return /^[-@=]/.test(file) ? `./${file}` : file;
}

// src/plan/link-flags.ts
import path4 from "node:path";
var THREAD_FUNCTIONS = [
  ...[
    "create",
    "join",
    "detach",
    "cancel",
    "self",
    "equal",
    "once",
    "key_create",
    "key_delete",
    "getspecific",
    "setspecific"
  ],
  ...["init", "destroy", "lock", "trylock", "unlock"].map((action) => `mutex_${action}`),
  ...["init", "destroy", "wait", "signal", "broadcast"].map((action) => `cond_${action}`),
  ...["init", "destroy", "rdlock", "tryrdlock", "wrlock", "trywrlock", "unlock"].map((action) => `rwlock_${action}`)
];
var STATIC_FLAGS = [
  "-static",
  "-pthread",
  `-Wl,${THREAD_FUNCTIONS.map((name) => `-u,pthread_${name}`).join()}`
];
var TO_ROOT = "$ORIGIN/../../..";
function libraryFlags({ flags, paths, libraries }, root, isStatic) {
  const isShared = (library) => /\/.*\.so(\.\d+)*$/.test(library);
  const folders = unique([...paths, ...libraries.filter(isShared).map((file) => path4.dirname(file))]);
  const runPaths = isStatic ? [] : folders.map((folder) => path4.isAbsolute(folder) ? folder : `${TO_ROOT}/${folder}`);
  const flagFor = (library) => isShared(library) ? `-l:${path4.basename(library)}` : library.includes("/") ? path4.resolve(root, library) : `-l${library}`;
  return [
    ...folders.map((folder) => `-L${path4.resolve(root, folder)}`),
    ...runPaths.flatMap((folder) => ["-Xlinker", `-rpath=${folder}`]),
    ...flags,
    ...libraries.map(flagFor)
  ];
}

// src/plan/startup.ts
function threadStartup(defines, isShared, { compiler, identity }) {
  const output = `${PRIVATE_FOLDER}/out.o`;
  const macros = [...defines, ...isShared ? ["-DSHARED_LIBRARY"] : []];
  const argv = [
    compiler.gcc.path,
    "-c",
    "-Os",
    "-fPIC",
    "-Wall",
    "-Wextra",
    ...macros,
    "-x",
    "c",
    "pgi_threads.c",
    "-o",
    output
  ];
  const step = {
    id: `compile the thread start-up ${macros.join(" ")}`,
    cost: 1e3,
    inputs: [{ path: "pgi_threads.c", content: contentOf(readRuntimeSource("pgi_threads.c")) }],
    facts: identity.c,
    action: { kind: "command", argv, folders: [], outputs: [{ name: OBJECT, path: output }] }
  };
  return {
    step,
    flags: [
      "-fopenmp",
      ...defines.some((define) => define.startsWith("-DCONCURRENT")) ? ["-Wl,--wrap=GOMP_parallel"] : []
    ]
  };
}

// src/plan/unify.ts
var SELECTOR = { step: "compile the stream selector", output: OBJECT };
var GUARD = { step: "make the CPU guard", output: OBJECT };
function needsGuard({ targets }) {
  return targets.length > 1 || targets[0].features.length > 0;
}
function selectorStep({ source }, { compiler, identity }) {
  const output = `${PRIVATE_FOLDER}/out.o`;
  const argv = [compiler.gcc.path, "-c", ...SELECTOR_FLAGS, "-x", "c", "dispatch.c", "-o", output];
  return {
    id: SELECTOR.step,
    cost: 2e3,
    inputs: [{ path: "dispatch.c", content: contentOf(source) }],
    facts: identity.c,
    action: { kind: "command", argv, folders: [], outputs: [{ name: OBJECT, path: output }] }
  };
}
function guardSteps(selector, setting) {
  return [selectorStep(selector, setting), task(GUARD.step, "merge", [SELECTOR], { set: selector.set, bindings: [] })];
}
function mergeStep(name, streams, parameters, targets) {
  return task(`merge ${name}`, "merge", [SELECTOR, ...streams], {
    ...parameters,
    unsurveyed: { name, firstRunsOnAll: floorOf(targets) === targets[0] }
  });
}
function floatingPointModeStep(mode) {
  return task(`set the floating-point mode ${mode.set} ${mode.clear}`, "floating-point-mode", [], mode);
}
function surveyOf(source) {
  return { step: `survey ${source.path}`, output: "survey" };
}
function surveyStep(source, setting) {
  return task(
    surveyOf(source).step,
    "survey",
    targetsOf(source, setting).map((target) => compiledObject(source, target))
  );
}
function unify(source, survey, { set, bindings }, setting) {
  const targets = targetsOf(source, setting);
  if (targets.length === 1 || survey.obstacle) return { object: compiledObject(source, floorOf(targets)), steps: [] };
  const callees = survey.needed.flatMap(
    (name) => bindings.has(name) ? [[name, bindings.get(name)]] : []
  );
  const streams = targets.map((target) => compiledObject(source, target));
  const step = task(`merge ${source.path}`, "merge", [SELECTOR, ...streams], { set, bindings: callees });
  return { object: { step: step.id, output: OBJECT }, steps: [step] };
}
function hideMainStep(source, object) {
  return task(`hide the main program of ${source.path}`, "hide-main", [object]);
}
function task(id, name, inputs, parameters) {
  return {
    id,
    cost: 10,
    inputs: inputs.map((input, index) => ({ path: `input ${index}`, ...input })),
    facts: { "fortran-build": true ? "9eddbdab653ded427bc589fe79227e938f3c63b986243b06ed962f0cf8fa5262" : "unbundled" },
    action: { kind: "task", name, parameters: parameters ?? null }
  };
}

// src/plan/whole-program.ts
function wholeProgramSteps(name, objectsOf, { flags, set }, { compiler, targets, identity }) {
  const output = `${PRIVATE_FOLDER}/out.o`;
  const links = targets.map((target, stream) => {
    const inputs = objectsOf(stream);
    const options = [
      ...flags,
      ...target.flags,
      "-flto",
      "-flto-partition=none",
      "-flinker-output=nolto-rel",
      "-g0",
      "-ffunction-sections",
      "-fdata-sections"
    ];
    return {
      id: `optimize ${name} for ${target.name}`,
      label: `optimize ${name} [${target.name}]`,
      cost: 5e3 * inputs.length,
      inputs,
      facts: identity.link,
      action: {
        kind: "command",
        argv: [compiler.gcc.path, "-r", "-nostdlib", ...options, ...inputs.map(({ path: path16 }) => path16), "-o", output],
        folders: [],
        outputs: [{ name: OBJECT, path: output }]
      }
    };
  });
  const merge = mergeStep(
    name,
    links.map(({ id }) => ({ step: id, output: OBJECT })),
    { set, bindings: [] },
    targets
  );
  return { object: { step: merge.id, output: OBJECT }, steps: [...links, merge] };
}

// src/plan/link.ts
var OUTPUT_PATH = `${PRIVATE_FOLDER}/out`;
function linkedFile(product) {
  return { step: `link ${product.path}`, output: "file" };
}
function planLinks(request, setting) {
  const { products, index, set } = request;
  const sources = unique(products.flatMap(({ members }) => members));
  const inSharedLibrary = new Set(products.flatMap(({ kind, members }) => kind === "shared-library" ? members : []));
  const routines = sources.flatMap(
    (source) => index.surveyOf(source).routines.filter(({ name }) => splitModuleSymbol(name) || !inSharedLibrary.has(source))
  );
  const bindings = predictBindings(routines);
  const steps = /* @__PURE__ */ new Map();
  const add = (step) => {
    steps.set(step.id, step);
    return { step: step.id, output: OBJECT };
  };
  const floor = floorOf(setting.targets);
  const objects = /* @__PURE__ */ new Map();
  for (const source of sources) {
    const survey = index.surveyOf(source);
    const unified = unify(source, survey, { set, bindings }, setting);
    unified.steps.forEach(add);
    if (survey.obstacle && !setting.targets.includes(floor))
      add(compileStep(source, floor, request.forLibrary, setting));
    objects.set(source, unified.object);
  }
  for (const product of products) {
    const own = product.members.filter((source) => !product.library?.members.includes(source));
    const isBorrowed = (source) => source !== own[0] && index.hasMain(source);
    const together = product.kind === "static-library" ? [] : own.filter((source) => isOptimizedAtLink(source, setting) && !isBorrowed(source));
    const apart = own.filter((source) => !together.includes(source));
    const names = objectNames(apart);
    const inputs = apart.map((source, position) => {
      const object = objects.get(source);
      return { path: names[position], ...isBorrowed(source) ? add(hideMainStep(source, object)) : object };
    });
    if (product.kind === "static-library") {
      add(archiveStep(product, inputs, setting));
      continue;
    }
    if (together.length > 0) {
      const objectsOf = (stream) => together.map((source, position) => ({
        path: `${position}.o`,
        ...compiledObject(source, setting.targets[stream])
      }));
      const whole = wholeProgramSteps(
        product.path,
        objectsOf,
        { flags: product.linking.flags.filter((flag) => /^-[Of]/.test(flag)), set },
        setting
      );
      whole.steps.forEach(add);
      inputs.unshift({ path: "whole.o", ...whole.object });
    }
    const startup = startupOf(product, request.pgi, setting);
    inputs.push(...startup.steps.map((step, position) => ({ path: `startup-${position}.o`, ...add(step) })));
    if (product.library) inputs.push({ path: product.library.path, ...linkedFile(product.library) });
    add(linkStep(product, inputs, startup.flags, request, setting));
  }
  return [...steps.values()];
}
function isOptimizedAtLink(source, setting) {
  return targetsOf(source, setting).length > 1 && source.flags.some(isLinkTimeFlag);
}
function startupOf({ kind, members }, pgi, setting) {
  const { compiler, mpi } = setting;
  const isShared = kind === "shared-library";
  const main = members[0];
  const mode = main.pgi && !isShared && compiler.architecture === "x86_64" ? floatingPointMode(main.pgi, main.language !== "fortran" || compiler.family === "flang") : void 0;
  const defines = pgi && threadStartupDefines({ ...pgi, concurrent: pgi.concurrent && compiler.family === "gfortran" });
  const threads = defines && threadStartup(defines, isShared, setting);
  const scalapack = pgi?.scalapack ? [...scalapackLibraries(mpi, compiler).map((name) => `-l${name}`), ...mpi?.linkFlags ?? []] : [];
  return {
    steps: [...mode ? [floatingPointModeStep(mode)] : [], ...threads ? [threads.step] : []],
    flags: [...threads?.flags ?? [], ...scalapack]
  };
}
function objectNames(members) {
  const taken = /* @__PURE__ */ new Set();
  return members.map((source) => {
    let name = `${path5.basename(source.path)}.o`;
    for (let copy = 2; taken.has(name); copy++) name = `${path5.basename(source.path)}.${copy}.o`;
    taken.add(name);
    return `objects/${name}`;
  });
}
function archiveStep(product, inputs, setting) {
  const argv = [setting.compiler.programs.ar ?? "ar", "qcsD", OUTPUT_PATH, ...inputs.map((input) => input.path)];
  return {
    id: linkedFile(product).step,
    label: `archive ${product.path}`,
    cost: inputs.length,
    inputs,
    facts: setting.identity.archive,
    action: { kind: "command", argv, folders: [], outputs: [{ name: "file", path: OUTPUT_PATH }] }
  };
}
function linkStep(product, objects, flags, request, setting) {
  const isStatic = setting.isStatic && product.kind !== "shared-library";
  const inputs = needsGuard(setting) ? [...objects, { path: "guard.o", ...GUARD }] : objects;
  const needsStack = product.kind !== "shared-library" && product.members.some((source) => request.index.surveyOf(source).executableStack);
  const argv = [
    setting.compiler.path,
    ...needsStack ? ["-Wl,-z,execstack"] : [],
    ...product.kind === "shared-library" ? ["-shared", "-Xlinker", `-soname=${path5.basename(product.path)}`] : [],
    ...setting.openmp ? ["-fopenmp"] : [],
    ...["-Wl,--as-needed", "-Wl,--trace", "-Wl,--build-id", "-o", OUTPUT_PATH],
    ...inputs.map((input) => input.path),
    ...product.library ? ["-Xlinker", "-rpath=$ORIGIN/../lib", "-Wl,--allow-shlib-undefined"] : [],
    ...isStatic ? STATIC_FLAGS : [],
    ...libraryFlags(product.linking, request.root, isStatic),
    // A library from elsewhere may call MPI too.
    ...product.parallelism.linksMpi || product.linking.libraries.length > 0 && !isStatic ? setting.mpi?.linkFlags ?? [] : [],
    ...flags,
    ...setting.coverage ? ["--coverage"] : setting.feedback === "generate" ? ["-fprofile-generate"] : [],
    ...product.members.some(({ language }) => language === "c++") ? ["-lstdc++"] : []
  ];
  return {
    id: linkedFile(product).step,
    label: `link ${product.path}`,
    cost: 500 + inputs.length,
    inputs,
    facts: {
      ...setting.identity.link,
      "the libraries on the search path": request.visibleLibraries.get(product).join(":")
    },
    action: {
      kind: "command",
      argv,
      folders: [],
      outputs: [{ name: "file", path: OUTPUT_PATH }],
      reads: { format: "lines" }
    }
  };
}

// src/pipeline/detect-mpi.ts
import path6 from "node:path";

// src/toolchain/diagnostics.ts
var SEVERITY = "(fatal error|internal compiler error|error|warning)";
var PLACE = /^([^\s:][^:]*):(\d+)(?::(\d+)(?:-\d+)?)?:$/;
var BARE_MESSAGE = new RegExp(`^(?:\\S+: )?${SEVERITY}: (.*)$`, "i");
var PLACED_MESSAGE = new RegExp(`^([^\\s:][^:]*):(\\d+)(?::(\\d+))?: ${SEVERITY}: (.*)$`, "i");
function parseDiagnostics(text, fallbackFile) {
  const diagnostics = [];
  let place;
  for (const line of text.split("\n")) {
    const placed = PLACED_MESSAGE.exec(line);
    const bare = BARE_MESSAGE.exec(line);
    const heading = PLACE.exec(line);
    if (placed) diagnostics.push({ ...placeOf(placed), severity: severityOf(placed[4]), message: placed[5] });
    else if (bare)
      diagnostics.push({ file: fallbackFile, ...place, severity: severityOf(bare[1]), message: bare[2] });
    if (placed || bare || line.startsWith("note: ")) place = void 0;
    else if (heading) place ??= placeOf(heading);
  }
  return diagnostics;
}
function placeOf([, file, line, column]) {
  return { file: file?.replace(/^(\.\/)+/, ""), line: Number(line), column: Number(column) || void 0 };
}
function severityOf(word) {
  return word.toLowerCase() === "warning" ? "warning" : "error";
}

// src/pipeline/detect-mpi.ts
var USES_MPI = /(?:^[ \t\d]*|;[ \t]*)use\b[\s,:&]*(?:non_intrinsic[\s:]*)?mpi(?:_f08)?\b|^[ \t]*#?[ \t]*include\s*['"<]mpif?\.h['">]/im;
async function decideMpi(wish, { tree, sources }, compiler, context) {
  if (/^(off|false)$/i.test(wish)) return void 0;
  const choice = /^(auto|on|true)$/i.test(wish) ? void 0 : wish;
  const usesMpi = (source) => source.reach.some((file) => USES_MPI.test(tree.text(file)));
  const users = sources.filter(usesMpi);
  if (wish !== "auto") {
    const mpi = await probeMpi(choice, compiler.path, context);
    note(context, `MPI is ${mpi.title}.`);
    return mpi;
  }
  if (users.length === 0) return void 0;
  const own = tree.endingIn("mpif.h").find((file) => users.some(({ reach }) => reach.includes(file))) ?? sources.find((source) => /^\s*module\s+mpi(_f08)?\s*(!|$)/im.test(tree.text(source.path)))?.path;
  if (own) {
    note(context, `MPI is off, because the project has its own in ${own}. Exclude that to use the system's.`);
    return void 0;
  }
  try {
    const mpi = await probeMpi(void 0, compiler.path, context);
    note(context, `MPI is available from ${mpi.title}, because ${users[0].path} uses it. Turn it off with --mpi off.`);
    return mpi;
  } catch (error) {
    const certain = users.find(
      (source) => !/^[ \t]*#[ \t]*if/m.test(source.reach.map((file) => tree.text(file)).join("\n"))
    );
    if (!(error instanceof MissingToolError)) throw error;
    if (certain) throw new MissingToolError(error.message, error.packages, { file: certain.path });
    return void 0;
  }
}
async function checkMpiModules(sources, setting, engine) {
  const { mpi, compiler } = setting;
  const modules = new Map(
    sources.flatMap(({ prebuilt }) => [...prebuilt]).filter(([file]) => /\/mpi(_f08)?\.mod$/.test(file))
  );
  if (!mpi || modules.size === 0) return;
  const steps = [...modules].map(([file, content]) => ({
    id: file,
    cost: 1,
    inputs: [
      { path: path6.basename(file), content },
      { path: "check.f90", content: contentOf(`use ${path6.basename(file, ".mod")}
end
`) }
    ],
    facts: setting.identity.fortran,
    action: { kind: "command", argv: [compiler.path, "-fsyntax-only", "check.f90"], folders: [], outputs: [] }
  }));
  await engine.run(steps, ({ id }, outcome) => {
    if (outcome.status !== "failed") return;
    throw new UsageError(
      `${id}, of ${mpi.title}, was not built for ${compiler.family} ${compiler.version}: ${parseDiagnostics(outcome.log)[0]?.message ?? outcome.log}
Use the compiler that this MPI was built with (--compiler), or an MPI that was built with this one (--mpi).`
    );
  });
}

// src/plan/link-errors.ts
var LINEAR_ALGEBRA = /^i?[sdcz](ge|sy|he|po|gb|gt|pt|tr|or|un|la|sp|pb)[a-z\d]{1,4}_$|^i?[sdcz](axpy|dot[cu]?|scal|copy|swap|nrm2|asum|amax|rotg?)_$/;
var MOST_NAMES = 20;
function findMissingLibraries(log) {
  return [...log.matchAll(/cannot find -l([^\s:]+)/g)].map(([, name]) => name);
}
function missingLibraryError(names) {
  const known = names.flatMap((name) => LIBRARY_PACKAGES.get(name) ?? []);
  const advice2 = known.length === names.length ? installAdvice({ apt: known.map(({ apt }) => apt).join(" "), dnf: known.map(({ dnf }) => dnf).join(" ") }) : 'Install its development package, or add its folder to "link-paths" in fortran-build.toml.';
  const message = `The library ${listOf(names.map((name) => `"${name}"`))} was not found. ${advice2}`;
  return new MissingToolError(
    message,
    known.map(({ apt }) => apt)
  );
}
function explainLinkFailure(log, product, index) {
  const missing = /* @__PURE__ */ new Map();
  for (const [line, name = ""] of log.matchAll(/^.*undefined reference to [`'](.+)'$/gm)) {
    if (missing.has(name) || missing.size === MOST_NAMES) continue;
    const users = product.members.filter((source) => index.surveyOf(source).needed.includes(name));
    const placed = users.find((source) => line.includes(`${source.path}:`));
    const number = placed && /^(\d+):/.exec(line.slice(line.lastIndexOf(`${placed.path}:`) + placed.path.length + 1))?.[1];
    const user = placed ?? users[0];
    const message = `${describeSymbol(name)} is not defined in anything that "${product.name}" is linked with. ${advice(name, index)}`;
    missing.set(name, errorAt(user && { file: user.path, line: number ? Number(number) : void 0 }, message));
  }
  return [...missing.values()];
}
function advice(name, index) {
  const [provider] = index.providersOf(name);
  if (provider) {
    return `${provider.path} defines it, but that file belongs to ${index.hasMain(provider) ? "another program" : "the tests"}. Move it to a file that can be shared.`;
  }
  const inModule = [...index.names()].map(splitModuleSymbol).find((match) => `${match?.member}_` === name);
  if (inModule) return `Module "${inModule.module}" has a procedure of that name. Add "use ${inModule.module}".`;
  if (LINEAR_ALGEBRA.test(name))
    return 'If it is from BLAS or LAPACK, put link = ["lapack", "blas"] in fortran-build.toml.';
  const externals = [...index.names()].filter((known) => !splitModuleSymbol(known)).map((known) => known.replace(/_$/, ""));
  const bare = name.replace(/_$/, "");
  if (externals.includes(bare))
    return "A routine of that name has other linkage. Declare it with bind(c) on the Fortran side.";
  return `${didYouMean(bare, externals)} Add its source to the project, or its library to "link" in fortran-build.toml.`.trim();
}

// src/pipeline/identity.ts
import path7 from "node:path";
function identifyTools(compiler, files, env) {
  const digestOf = (...programs2) => sha256(programs2.map((program) => program && files.digestOf(program)).join());
  const variables = (...names) => Object.fromEntries(names.flatMap((name) => env[name] ? [[`$${name}`, env[name]]] : []));
  const { programs, implicitArguments } = compiler;
  const preIncluded = implicitArguments.flatMap((word) => /^-fpre-include=(.*)/.exec(word)?.[1] ?? []);
  const compiling = (...passes) => ({
    "the compiler": digestOf(compiler.path, compiler.gcc.path, programs.as, ...passes),
    "the compiler's own flags": sha256([compiler.version, ...implicitArguments].join(" ")),
    ...variables("CPATH", "C_INCLUDE_PATH", "CPLUS_INCLUDE_PATH")
  });
  return {
    fortran: compiling(programs.fortran, ...preIncluded),
    c: compiling(programs.c),
    "c++": compiling(programs["c++"]),
    link: {
      "the linker": digestOf(compiler.path, programs.fortran, programs.ld),
      ...variables("LIBRARY_PATH", "LD_RUN_PATH")
    },
    archive: { "the archiver": digestOf(programs.ar) }
  };
}
function findVisibleLibraries({ paths, libraries }, root, env) {
  const folders = [...paths, ...env.LIBRARY_PATH?.split(":") ?? [], "/usr/local/lib"];
  const names = libraries.flatMap((name) => [`lib${name}.so`, `lib${name}.a`]);
  return folders.flatMap((folder) => names.map((name) => path7.resolve(root, folder, name))).filter(isFile);
}

// src/fortran/lines.ts
function splitLines(text, file, fileNamed) {
  const lines = [];
  let [current, line] = [file, 1];
  for (const lineText of text.split("\n")) {
    const marker = lineText.startsWith("#") ? /^# (\d+) "((?:[^"\\]|\\.)*)"/.exec(lineText) : null;
    if (marker) [current, line] = [fileNamed(marker[2].replace(/\\(.)/g, "$1")), Number(marker[1])];
    else lines.push({ text: lineText, file: current, line: line++ });
  }
  return lines;
}
function revealConditional(text, form) {
  if (!text.includes("$")) return text;
  return form === "free" ? text.replace(/^(\s*)!\$(?=[\s&])/, "$1  ") : text.replace(/^[!c*]\$(?=[ \d]{3}|[ \d]{0,3}\t)/i, "  ");
}
function splitFixedLine(text, rules) {
  let line = rules.openmp ? revealConditional(text, "fixed") : text;
  if (rules.debugLines) line = line.replace(/^d/i, " ");
  if (/^([cd*#]|\s*$)/i.test(line) || /^\s*!/.test(line) && !line.startsWith("     !")) return void 0;
  const tabbed = /^[ \d]{0,5}\t([1-9]?)/.exec(line);
  if (tabbed) return { continues: tabbed[1] !== "", body: line.slice(tabbed[0].length) };
  return { continues: !" 0".includes(line[5] ?? " "), body: line.slice(6) };
}

// src/fortran/fixed-width.ts
var BODY_COLUMNS = 66;
function guessFixedWidth(lines, rules) {
  let numberedLines = 0;
  let widest = 0;
  const overflows = [];
  for (const line of lines) {
    const body = line.text.length > BODY_COLUMNS ? splitFixedLine(line.text, rules)?.body : void 0;
    const code2 = withoutComment(body ?? "").trimEnd();
    const [head, tail] = [code2.slice(0, BODY_COLUMNS), code2.slice(BODY_COLUMNS)];
    if (tail === "" || tail.trim() === "&") continue;
    const couldBeLabel = /^[\w .-]{1,8}$/.test(tail);
    const isNumbered = couldBeLabel && /^[a-z\d][a-z\d ]{4}\d{3}$/i.test(tail);
    const standsApart = /^\s*$|[^-+*/=(,\s]\s{2,}$/.test(head) && /^\s*[a-z\d][\w .-]*$/i.test(tail) && isBalanced(head);
    if (isNumbered || standsApart && head.trim() !== "") numberedLines++;
    else overflows.push({ line, couldBeLabel });
    widest = Math.max(widest, code2.length + 6);
  }
  const code = overflows.filter(({ couldBeLabel }) => !couldBeLabel);
  if (numberedLines > 0 && numberedLines >= code.length) return { width: 72, overflow: code[0]?.line };
  if (overflows.length === 0) return { width: 72 };
  return { width: widest <= 132 ? 132 : Infinity, overflow: overflows[0].line };
}
function withoutComment(body) {
  return /^(?:[^'"!]|'[^']*'?|"[^"]*"?)*/.exec(body)[0];
}
function isBalanced(code) {
  return !/['"]/.test(code.replace(/'[^']*'|"[^"]*"/g, ""));
}

// src/fortran/statements.ts
function readStatements(lines, rules) {
  const assembler = new Assembler(rules.form === "fixed");
  for (const line of lines) {
    if (rules.form === "fixed") addFixedLine(assembler, line, rules);
    else addFreeLine(assembler, line, rules);
  }
  assembler.finish();
  return assembler.statements;
}
function addFixedLine(assembler, line, rules) {
  const parts = splitFixedLine(line.text, rules);
  const body = parts?.body.slice(0, rules.width - 6);
  if (!parts || body === void 0 || !parts.continues && body.trim() === "") return;
  if (!parts.continues) assembler.finish();
  assembler.add(body, line, Number.isFinite(rules.width) ? rules.width - 6 : 0);
}
function addFreeLine(assembler, line, rules) {
  const text = rules.openmp ? revealConditional(line.text, "free") : line.text;
  if (/^(#|\s*(!|$))/.test(text)) return;
  const continues = assembler.add(text.replace(/^\s*&/, ""), line, 0);
  if (!continues) assembler.finish();
}
var Assembler = class {
  statements = [];
  #fixedForm;
  #text = "";
  #start;
  /** The quote that opened the string that we are in. */
  #quote = "";
  #hollerithLeft = 0;
  constructor(fixedForm) {
    this.#fixedForm = fixedForm;
  }
  /** Returns whether the line ends with a free-form continuation mark. `paddedLength` is for Hollerith counts. */
  add(text, line, paddedLength) {
    if (!this.#quote && this.#hollerithLeft === 0 && !/['"!;&]|\dh/i.test(text)) {
      this.#append(text.replace(/\s+/g, ""), line);
      return false;
    }
    for (let at = 0; at < text.length; at++) {
      const character = text[at];
      const inText = this.#quote !== "" || this.#hollerithLeft > 0;
      if (character === "&" && !this.#fixedForm && (inText ? /^\s*$/ : /^\s*(!|$)/).test(text.slice(at + 1)))
        return true;
      if (this.#hollerithLeft > 0) this.#hollerithLeft--;
      else if (this.#quote) this.#quote = character === this.#quote ? "" : this.#quote;
      else if (character === "!") break;
      else if (character === ";") this.finish();
      else if (character === "'" || character === '"') this.#openText(character, line);
      else if (!(character === "h" || character === "H") || !this.#openHollerith())
        this.#append(character.trim(), line);
    }
    this.#hollerithLeft = Math.max(0, this.#hollerithLeft - Math.max(0, paddedLength - text.length));
    return false;
  }
  finish() {
    const text = this.#text.toLowerCase().replace(/^\d+/, "");
    if (text && this.#start)
      this.statements.push({ text, file: this.#start.file, line: this.#start.line, start: this.#start });
    [this.#text, this.#start, this.#quote, this.#hollerithLeft] = ["", void 0, "", 0];
  }
  #append(text, line) {
    if (text) this.#start ??= line;
    this.#text += text;
  }
  #openText(quote, line) {
    this.#quote = quote;
    if (!this.#text.endsWith("''")) this.#append("''", line);
  }
  /** A count and H start a Hollerith constant only where a constant can stand, unlike in REAL*8 H. */
  #openHollerith() {
    const length = /(?:[(,/=.']|[/,]\d+\*|\dx)(\d+)$/i.exec(this.#text.slice(-24))?.[1];
    if (length === void 0) return false;
    this.#hollerithLeft = Number(length);
    this.#text = `${this.#text.slice(0, -length.length)}''`;
    return true;
  }
};

// src/fortran/units.ts
var NAME = "[a-z_$][\\w$]*";
var USE = new RegExp(`^use(?:,((?:non_)?intrinsic))?(?:::)?(${NAME})(?:,|$)`);
var MODULE = new RegExp(`^module(${NAME})$`);
var SUBMODULE = new RegExp(`^submodule\\((${NAME})(?::(${NAME}))?\\)(${NAME})$`);
var INTERFACE = new RegExp(`^(?:abstract)?interface(?:${NAME}(?:\\(\\))?)?$`);
var END_OF_UNIT = /^end(?:(?:subroutine|function|program|module|submodule|procedure|interface)[\w$]*(?:\(\))?)?$/;
var TYPE = "(?:integer|real|complex|logical|character|double(?:precision|complex)|byte|type|class)(?:\\*\\d+|\\*?\\(\\))?";
var PREFIX = "(?:recursive|non_recursive|pure|impure|elemental|simple|module|attributes\\(\\)|extrinsic\\(\\))";
var SUBROUTINE = new RegExp(`^${PREFIX}*subroutine${NAME}(?:\\(\\))?(?:bind\\(\\))?$`);
var FUNCTION = new RegExp(`^(?:${PREFIX}|${TYPE})*function${NAME}(?:\\*\\d+)?\\(\\)(?:(?:result|bind)\\(\\))*$`);
function findUnits(statements) {
  const units = { defines: [], uses: [], parents: [], routines: [] };
  const scopes = [];
  statements.forEach(({ text, file, line }, order) => {
    const place = { file, line, order };
    if (scopes.length === 0) {
      const kind = readHeading(text, place, units);
      scopes.push({ kind: kind ?? "procedure", contains: false });
      if (kind !== "module") units.routines.push({ ...place, name: routineName(text) });
      if (kind) return;
      units.program ??= { file, line };
    }
    const scope = scopes.at(-1);
    const use = text.startsWith("use") ? USE.exec(text) : null;
    if (use) units.uses.push({ ...place, name: use[2], nature: use[1] });
    else if (text === "contains") scope.contains = true;
    else if (text.startsWith("end")) {
      if (END_OF_UNIT.test(outline(text)) || scope.kind === "blockdata" && /^endblockdata[\w$]*$/.test(text))
        scopes.pop();
      else if (/^endtype[\w$]*$/.test(text)) scope.contains = false;
    } else if (/^(abstract)?interface/.test(text) && INTERFACE.test(outline(text))) {
      scopes.push({ kind: "interface", contains: true });
    } else if (scope.contains && startsProcedure(text, scope)) {
      if (scope.kind !== "interface") units.routines.push({ ...place, name: routineName(text) });
      scopes.push({ kind: "procedure", contains: false });
    }
  });
  return units;
}
function readHeading(text, place, units) {
  const module = MODULE.exec(text);
  if (module) {
    units.defines.push({ ...place, name: module[1] });
    return "module";
  }
  const [, ancestor, parent, name] = SUBMODULE.exec(text) ?? [];
  if (ancestor) {
    units.defines.push({ ...place, name: `${ancestor}@${name}` });
    units.parents.push({ ...place, name: parent ? `${ancestor}@${parent}` : ancestor });
    return "module";
  }
  if (/^blockdata[\w$]*$/.test(text)) return "blockdata";
  return isProcedureHeading(text) && !/function[\w$]*\((?:[^()]*,)?\d[^()]*\)$/.test(text) ? "procedure" : void 0;
}
function routineName(heading) {
  return /(?:^program|^moduleprocedure|^blockdata|subroutine|function)([\w$]+)/.exec(outline(heading))?.[1] ?? "main";
}
function startsProcedure(text, scope) {
  return /^moduleprocedure[\w$]+$/.test(text) ? scope.kind !== "interface" : isProcedureHeading(text);
}
function isProcedureHeading(text) {
  if (!text.includes("subroutine") && !text.includes("function")) return false;
  const shape = outline(text);
  return SUBROUTINE.test(shape) || FUNCTION.test(shape);
}
function outline(text) {
  let [result, depth] = ["", 0];
  for (const character of text) {
    if (character === ")") depth--;
    if (depth <= 0) result += character;
    if (character === "(") depth++;
  }
  return result;
}

// src/project/expand-includes.ts
import path8 from "node:path";

// src/fortran/directives.ts
function hasPreprocessorLines(text) {
  return /^(?! {5}#)[ \t]*#[ \t]*(if|ifdef|ifndef|define|undef|include|error)\b/m.test(text);
}
function unindentPreprocessorLines(text, form) {
  return text.replace(
    /^[ \t]+(?=#[ \t]*(?:if|ifdef|ifndef|elif|else|endif|define|undef|include|error|warning)\b)/gm,
    (blanks) => form === "fixed" && blanks === "     " ? blanks : ""
  );
}
function usesOpenmp(text, form) {
  const directive = form === "free" ? /^[ \t]*!\$omp\s/im : /^[!c*]\$omp[\s0]/im;
  return directive.test(text) || /^(?:[ \t]*!\$|[c*]\$)?[ \t]*(?:use[\s,:\w]*\bomp_lib|include\s*['"]omp_lib\.h)/im.test(text);
}
function findPreprocessorIncludes(text) {
  if (!text.includes("#")) return [];
  const pattern = /(?:^[ \t]*#[ \t]*(?:include|include_next|import)|__has_include[ \t]*\()[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gm;
  return [...text.matchAll(pattern)].map(([, quoted, angled]) => ({
    name: fileNameFromBytes(quoted ?? angled),
    style: quoted ? "quoted" : "angled"
  }));
}
function hasComputedInclude(text) {
  return /^[ \t]*#[ \t]*include[ \t]+[a-z_]/im.test(text);
}
function findFileNamesInMacros(text) {
  const lines = text.match(/^[ \t]*#[ \t]*(?:define|include)\b.*/gm) ?? [];
  const names = lines.flatMap((line) => line.match(/(?<=")[^"]+(?=")|[\w./+-]*\.\w+/g) ?? []);
  return names.map((name) => ({ name: fileNameFromBytes(name), style: "quoted" }));
}
var FREE_INCLUDE = /^\s*include\s*(?:'([^']+)'|"([^"]+)")\s*(?:!.*)?$/is;
var FIXED_INCLUDE = /^\s*i\s*n\s*c\s*l\s*u\s*d\s*e\s*(?:'([^']+)'|"([^"]+)")/i;
function readIncludeLine(line, rules) {
  if (!line.includes("'") && !line.includes('"')) return void 0;
  const text = rules.openmp ? revealConditional(line, rules.form) : line;
  const match = (rules.form === "free" ? FREE_INCLUDE : FIXED_INCLUDE).exec(text);
  return match ? fileNameFromBytes(match[1] ?? match[2]) : void 0;
}

// src/project/expand-includes.ts
var DEEPEST_INCLUDE = 200;
var MOST_LINES = 5e6;
function expandIncludes(source, text, rules, expansion) {
  const { tree, diagnostics } = expansion;
  const lines = [];
  const includes = /* @__PURE__ */ new Map();
  const expand = (bytes, chain) => {
    for (const line of splitLines(
      bytes.toString("latin1"),
      chain.at(-1),
      (name) => path8.normalize(fileNameFromBytes(name))
    )) {
      const name = readIncludeLine(line.text, rules);
      if (name === void 0) {
        lines.push(line);
        continue;
      }
      const files = expansion.find({ name, style: "fortran" }, line.file);
      const problem = lines.length > MOST_LINES ? `The includes come to more than ${MOST_LINES} lines.` : checkInclude(name, files, chain, expansion);
      if (problem) {
        diagnostics.push(errorAt(line, problem));
        continue;
      }
      includes.set(files[0], tree.read(files[0]));
      expand(tree.read(files[0]).bytes, [...chain, files[0]]);
    }
  };
  expand(text, [source]);
  return { lines, includes };
}
function checkInclude(name, files, chain, { tree, advice: advice2 }) {
  const [file] = files;
  if (!file)
    return `The include file "${name}" was not found.${didYouMean(path8.basename(name), tree.fileNames())} ${advice2}`;
  if (files.length > 1) return `The include file "${name}" could be ${listOf(files, "or")}. ${advice2}`;
  if (chain.includes(file)) {
    return `Recursive include: ${[...chain.slice(chain.indexOf(file)), file].join(" -> ")}. Remove one of these INCLUDE lines.`;
  }
  return chain.length > DEEPEST_INCLUDE ? `Includes are nested more than ${DEEPEST_INCLUDE} deep.` : void 0;
}

// src/project/include-search.ts
import path9 from "node:path";
var SYSTEM_HEADER_FOLDERS = ["/usr/local/include", "/usr/include"];
var IncludeSearch = class {
  /** For the compiler's -I flags. */
  folders;
  #source;
  #tree;
  #systemFolders;
  constructor(source, tree, systemFolders) {
    this.folders = [...source.includePaths];
    this.#source = source.path;
    this.#tree = tree;
    this.#systemFolders = systemFolders;
  }
  /** The file; or none; or several, if the project has equally good ones off the search path. */
  find({ name, style }, includer) {
    if (path9.isAbsolute(name)) return this.#tree.has(name) ? [name] : [];
    const holds = (folder) => this.#tree.has(path9.join(folder, name));
    const first = { fortran: [path9.dirname(this.#source)], quoted: [path9.dirname(includer)], angled: [] }[style];
    const onPath = [...first, ...this.folders, ...style === "fortran" ? this.#systemFolders : []].find(holds);
    if (onPath !== void 0) return [path9.join(onPath, name)];
    if (style === "angled" || style === "quoted" && [...this.#systemFolders, ...SYSTEM_HEADER_FOLDERS].some(holds))
      return [];
    const nearby = [path9.dirname(includer), path9.dirname(this.#source), "."].find(holds);
    const files = nearby === void 0 ? nearestTo(includer, this.#tree.endingIn(name), (file) => file) : [path9.join(nearby, name)];
    if (files.length === 1) this.folders.push(nearby ?? files[0].slice(0, -path9.normalize(name).length - 1));
    if (files.length > 0 || style !== "fortran") return files;
    const system = SYSTEM_HEADER_FOLDERS.find(holds);
    if (system) this.folders.push(system);
    return system ? [path9.join(system, name)] : [];
  }
};

// src/project/load-sources.ts
import path10 from "node:path";
function loadSources(specs, tree, systemFolders) {
  const parts = new Map(specs.map((spec) => [spec.path, findAllIncludes(spec, tree, systemFolders)]));
  const included = new Set([...parts.values()].flatMap((files) => [...files].slice(1)));
  const fragments = new Set([...parts].flatMap(([file, files]) => included.has(file) ? [] : [...files].slice(1)));
  return specs.filter((spec) => !fragments.has(spec.path)).map((spec) => ({ ...loadSource(spec, tree, systemFolders), reach: [...parts.get(spec.path)] }));
}
function lastFlag(flags, pattern) {
  return flags.map((flag) => pattern.exec(flag)).findLast((match) => match !== null);
}
function sourceForm({ path: file, flags }) {
  return lastFlag(flags, /^-f(fixed|free)-form$/)?.[1] ?? formOf(file);
}
function loadSource(spec, tree, systemFolders) {
  const form = sourceForm(spec);
  const asked = lastFlag(spec.flags, /^-(no)?cpp$/);
  const preprocess = spec.language !== "fortran" || (asked ? !asked[1] : suffixAsksForPreprocessing(spec.path) || hasPreprocessorLines(tree.text(spec.path)));
  if (!preprocess) return { ...spec, form, preprocess, files: /* @__PURE__ */ new Map([[spec.path, tree.read(spec.path)]]) };
  const search = new IncludeSearch(spec, tree, systemFolders);
  const forced = spec.flags.filter((_, index) => ["-include", "-imacros"].includes(spec.flags[index - 1] ?? ""));
  const follow = (requestsIn) => reachable(
    [spec.path, ...forced.map((file) => path10.normalize(file)).filter(tree.has)],
    (file) => requestsIn(tree.text(file)).flatMap((request) => onlyOne(search.find(request, file)))
  );
  let files = follow(findPreprocessorIncludes);
  if ([...files].some((file) => hasComputedInclude(tree.text(file)))) {
    const defines = spec.flags.filter((flag) => flag.startsWith("-D")).map((flag) => `#define ${flag.replace("=", " ")}
`);
    files = follow((text) => [...findPreprocessorIncludes(text), ...findFileNamesInMacros(defines.join("") + text)]);
  }
  const read = (file) => spec.language === "fortran" ? contentOf(Buffer.from(unindentPreprocessorLines(tree.text(file), form), "latin1")) : tree.read(file);
  return {
    ...spec,
    includePaths: search.folders,
    form,
    preprocess,
    files: new Map([...files].map((file) => [file, read(file)]))
  };
}
function findAllIncludes(spec, tree, systemFolders) {
  const search = new IncludeSearch(spec, tree, systemFolders);
  const rules = { form: sourceForm(spec), openmp: true };
  return reachable([spec.path], (file) => {
    const text = tree.text(file);
    const lines = spec.language === "fortran" ? text.match(/^.{0,80}?e[ \t]*['"].*/gim) ?? [] : [];
    const names = lines.flatMap((line) => readIncludeLine(line, rules) ?? []);
    const requests = [...findPreprocessorIncludes(text), ...names.map((name) => ({ name, style: "fortran" }))];
    return requests.flatMap((request) => onlyOne(search.find(request, file)));
  });
}
function onlyOne(files) {
  return files.length === 1 ? files : [];
}

// src/project/scan-source.ts
function scanSource(source, text, setting) {
  if (source.language !== "fortran")
    return { ...source, text, includes: /* @__PURE__ */ new Map(), units: { defines: [], uses: [], parents: [], routines: [] } };
  const openmpFlag = lastFlag(source.flags, /^-f(no-)?openmp$/);
  const rules = {
    form: source.form,
    openmp: openmpFlag ? !openmpFlag[1] : setting.openmp,
    debugLines: lastFlag(source.flags, /^-fd-lines-as-(code|comments)$/)?.[1] === "code"
  };
  const search = new IncludeSearch(source, setting.tree, setting.systemFolders);
  const { lines, includes } = expandIncludes(source.path, text.bytes, rules, {
    ...setting,
    find: (request, includer) => search.find(request, includer),
    advice: 'Add its folder to "include" in fortran-build.toml.'
  });
  const stated = lastFlag(source.flags, /^-ffixed-line-length-(\w+)$/)?.[1];
  const guess = source.form === "fixed" && !stated ? guessFixedWidth(lines, rules) : void 0;
  if (guess?.overflow && guess.width === 72) {
    const message = "Text past column 72 is ignored, because other lines have sequence numbers there.";
    setting.diagnostics.push(
      warningAt(guess.overflow, `${message} If it is code, give this file the flag -ffixed-line-length-132.`)
    );
  }
  const units = findUnits(readStatements(lines, { ...rules, width: guess?.width ?? (Number(stated) || Infinity) }));
  return { ...source, includePaths: search.folders, text, includes, width: guess?.width, units };
}

// src/pipeline/scan.ts
async function scanProject({ project, tree, sources }, setting, engine, context) {
  const needsPreprocessing = (source) => source.preprocess && source.language === "fortran";
  if (!await engine.run(sources.filter(needsPreprocessing).map((source) => preprocessStep(source, setting))))
    throw new BuildError([]);
  const diagnostics = [];
  const shared = {
    family: setting.compiler.family,
    project,
    tree,
    systemFolders: setting.compiler.systemFolders,
    openmp: setting.openmp,
    diagnostics
  };
  const scanned = sources.map(
    (source) => scanSource(
      source,
      needsPreprocessing(source) ? engine.read(preprocessedText(source)) : tree.read(source.path),
      shared
    )
  );
  stopOnErrors(diagnostics.splice(0), context);
  const resolved = resolveModules(scanned, shared);
  stopOnErrors(diagnostics, context);
  const wide = resolved.filter(({ width }) => width !== void 0 && width > 72);
  if (wide.length > 0) {
    const others = wide.length > 1 ? ` and ${wide.length - 1} more` : "";
    note(
      context,
      `Fixed-form lines are read past column 72 in ${wide[0].path}${others}, because there is code there.`
    );
  }
  return resolved;
}
function stopOnErrors(diagnostics, context) {
  report(context, diagnostics);
  if (diagnostics.some(({ severity }) => severity === "error")) throw new BuildError([]);
}

// src/pipeline/step-reports.ts
import path12 from "node:path";

// src/fortran/loop-report.ts
import path11 from "node:path";
var REMARK = /^(.+?):(\d+):\d+: (optimized|missed|remark): +(.*)\n(?:(?: scalar_type| *Backward loop).*\n)*/gm;
var GOOD_NEWS = [
  [/^loop vectorized using (\d+) byte/, "vector", "Vectorized with $1-byte vectors"],
  [/^loop vectorized using variable/, "vector", "Vectorized"],
  [/^vectorized loop \(vectorization width: (\d+)/, "vector", "Vectorized, $1 elements at a time"],
  [/^parallelizing (inner|outer) loop/, "parallel", "Parallelized"],
  [/^loop (?:with \d+ iterations )?completely unrolled|^completely unrolled/, "loop", "Unrolled completely"],
  [/^(?:loop unrolled|unrolled loop by a factor of) (\d+)/, "loop", "Unrolled $1 times"],
  [/^loops interchanged/, "loop", "Interchanged with its outer loop"],
  [/^Loop \d+ distributed: split to \d+ loops and [1-9]/, "loop", "Replaced by a library call"],
  [/^Inlin(?:ed|ing) ([\w$]+)[^ ]* into|^'([\w$]+)' inlined into/, "inline", "Inlined $1$2"]
];
var REASONS = [
  [/clobbers memory|call instruction|function calls/, "it holds a call or I/O"],
  [/dependen|alias/, "its iterations may depend on each other"],
  [/control flow|multiple exits|latch block/, "it branches"],
  [/multiple nested loops|outer loop|inner-loop/, "it holds other loops"],
  [/number of iterations|iteration count|trip count/, "its number of iterations is unknown or too small"],
  [/not profitable|cost.model/, "that would be no faster"],
  [/use in stmt|reduction|reorder/, "a value is carried from one iteration to the next"],
  [/access pattern|gather|strided|data.ref/, "its memory accesses are irregular"],
  [/no vectype|not supported|cannot be vectorized/, "it holds an operation or an access that has no vector form"]
];
function extractRemarks(log) {
  const remarks = [];
  let unexplained;
  let earlyReason;
  for (const [, file = "", line, kind, text = ""] of log.matchAll(REMARK)) {
    const place = { file, line: Number(line) };
    const good = kind === "missed" ? void 0 : GOOD_NEWS.find(([pattern]) => pattern.test(text));
    const reason = REASONS.find(([pattern]) => pattern.test(text))?.[1];
    if (good) {
      remarks.push({
        ...place,
        topic: good[1],
        isNegative: false,
        text: good[0].exec(text)[0].replace(good[0], good[2])
      });
    } else if (/^couldn't vectorize loop|^loop not vectorized \[/.test(text)) {
      remarks.push({
        ...place,
        topic: "vector",
        isNegative: true,
        text: `Not vectorized${earlyReason ? `: ${earlyReason}` : ""}`
      });
      [unexplained, earlyReason] = [kind === "missed" ? remarks.at(-1) : void 0, void 0];
    } else if (kind === "remark") {
      earlyReason ??= reason;
    } else if (unexplained && reason) {
      unexplained.text += `: ${reason}`;
      unexplained = void 0;
    }
  }
  return { remarks, rest: log.replace(REMARK, "") };
}
function formatLoopReport(all, { info, negativeInfo, concurrent, routines }) {
  const at = ({ file, line }) => `${path11.basename(file)}:${line}`;
  const has = (topic) => new Set(all.filter((remark) => remark.topic === topic && !remark.isNegative).map(at));
  const [vectorized, parallelized] = [has("vector"), has("parallel")];
  const serial = all.filter((remark) => concurrent && remark.topic === "vector" && !parallelized.has(at(remark)));
  const remarks = [
    // A vectorized loop's remainder is a loop too, and what became of it is of no interest.
    ...all.filter(
      (remark, index) => !(vectorized.has(at(remark)) && all.findIndex((other) => other.topic === "vector" && !other.isNegative && at(other) === at(remark)) !== index && /^(Vectorized|Not vectorized|Unrolled completely)/.test(remark.text))
    ),
    ...serial.map((remark) => ({
      ...remark,
      topic: "parallel",
      isNegative: true,
      text: "Not parallelized: it is too short, or not provably independent"
    }))
  ].filter(({ topic, isNegative }) => (isNegative ? negativeInfo : info)?.has(topic));
  const routineOf = ({ file, line }) => routines.findLast((routine) => path11.basename(routine.file) === path11.basename(file) && routine.line <= line)?.name ?? path11.basename(file);
  return [
    ...groupBy(
      remarks.sort((a, b) => a.line - b.line),
      routineOf
    )
  ].map(
    ([routine, own]) => `${routine}:
${unique(own.map(({ line, text }) => `${String(line).padStart(7)}, ${text}
`)).join("")}`
  ).join("");
}

// src/pipeline/step-reports.ts
var OFFLOAD_WARNING = /^.*libgomp\.a\(.*\n.*Using 'dlopen' in statically linked.*\n/gm;
var NOT_FOUND = ": No such file or directory";
function reportOutcome(step, outcome, context, reporting) {
  if (outcome.status === "blocked") return;
  const { remarks, rest: log } = extractRemarks(
    withFullPaths(outcome.status === "failed" ? outcome.log : outcome.entry.log.replace(OFFLOAD_WARNING, ""), step)
  );
  const loops = reporting && formatLoopReport(remarks, { ...reporting.pgi, routines: reporting.units.routines });
  if (loops) note(context, `${step.label}
${loops.trimEnd()}`);
  if (outcome.status !== "failed" && log.trim() === "") return;
  const diagnostics = parseDiagnostics(log, step.source);
  const recursion = diagnostics.find(({ message }) => /#include nested (depth|too deeply)/.test(message));
  if (recursion) return report(context, [recursiveInclude(recursion, log)]);
  const header = diagnostics.find(({ line, message }) => line && message.endsWith(NOT_FOUND));
  if (header) return report(context, [missingHeader(header, step)]);
  const place = step.source ? { file: step.source } : void 0;
  const isExplained = diagnostics.some(({ severity }) => severity === "error");
  if (outcome.status === "failed" && !isExplained) {
    report(context, [
      errorAt(place, `Could not ${step.label ?? step.id}: the tool ${outcome.ending}.
${log}`.trimEnd())
    ]);
  } else {
    context.emit({
      type: "diagnostics",
      diagnostics: diagnostics.length > 0 ? diagnostics : [warningAt(place, log.trim())],
      text: log
    });
  }
}
function recursiveInclude({ file = "", line }, log) {
  const outward = [...log.matchAll(/^(?:In file included|\s+) from (.+?):\d+/gm)].map(([, includer]) => includer);
  const cycle = [file, ...outward.slice(0, outward.indexOf(file) + 1)].reverse();
  const chain = cycle.length > 1 ? `: ${cycle.join(" -> ")}` : "";
  return errorAt(
    { file, line },
    `Recursive include${chain}. Remove one of the #include lines, or guard the file with #ifndef.`
  );
}
function withFullPaths(log, { inputs }) {
  return log.replace(/^[^\s:][^:\n]*(?=:\d+:\d+)/gm, (name) => {
    const tail = `/${path12.normalize(name).replace(/^(\.\.\/)+/, "")}`;
    const paths = inputs.map((input) => input.path);
    return paths.includes(name) ? name : paths.find((file) => `/${file}`.endsWith(tail)) ?? name;
  });
}
function missingHeader({ file = "", line = 0, message }, { inputs }) {
  const name = message.slice(0, -NOT_FOUND.length);
  const includer = inputs.find((input) => input.path === file);
  const lines = includer && "content" in includer ? includer.content.bytes.toString().split("\n", line) : [];
  const actual = lines.findLastIndex((text) => /^\s*#\s*include/.test(text) && text.includes(name)) + 1;
  return errorAt(
    { file, line: actual || line },
    `The header "${name}" was not found. Add its folder to "include" in fortran-build.toml.`
  );
}

// src/pipeline/make-products.ts
async function makeProducts(project, sources, setting, engine, context) {
  const selector = selectorFor(setting.targets);
  const forLibrary = project.libraries.length > 0 || !sources.some((source) => source.units.program && isApplication(source));
  const compiles = sources.flatMap((source) => [
    ...targetsOf(source, setting).map((target) => compileStep(source, target, forLibrary, setting)),
    surveyStep(source, setting)
  ]);
  const reporting = new Map(
    sources.filter(({ pgi }) => pgi?.info ?? pgi?.negativeInfo).map((source) => [source.path, source])
  );
  const steps = [...compiles, ...needsGuard(setting) ? guardSteps(selector, setting) : []];
  if (!await engine.run(
    steps,
    (step, outcome) => reportOutcome(step, outcome, context, reporting.get(step.source ?? ""))
  ))
    throw new BuildError([]);
  const surveys = new Map(
    sources.map((source) => [source, JSON.parse(engine.read(surveyOf(source)).bytes.toString())])
  );
  const index = new SymbolIndex(surveys);
  const diagnostics = [...surveys].flatMap(
    ([{ path: file }, { obstacle }]) => obstacle ? warningAt({ file }, `This file is built only for ${floorOf(setting.targets).name}, because ${obstacle}.`) : []
  );
  const products = findProducts(project, sources, index, diagnostics);
  stopOnErrors(diagnostics, context);
  const parallel = products.find((product) => product.parallelism.linksMpi && !isLibrary(product));
  if (setting.isStatic && parallel) {
    throw new UsageError(
      `"${parallel.name}" uses MPI, which loads plug-ins and so cannot be static. Use --mode self-contained with --bundle-mpi.`
    );
  }
  if (!setting.isStatic) linkTestsToSharedLibraries(products, index);
  const visibleLibraries = new Map(
    products.map((product) => [product, findVisibleLibraries(product.linking, project.root, context.env)])
  );
  const links = planLinks(
    { root: project.root, products, index, set: selector.set, forLibrary, visibleLibraries, pgi: project.pgi },
    setting
  );
  const missing = /* @__PURE__ */ new Set();
  const linked = await engine.run(links, (step, outcome) => {
    const absent = outcome.status === "failed" ? findMissingLibraries(outcome.log) : [];
    for (const library of absent) missing.add(library);
    if (absent.length > 0) return;
    const product = products.find((each) => linkedFile(each).step === step.id);
    const explained = product && outcome.status === "failed" ? explainLinkFailure(outcome.log, product, index) : [];
    if (explained.length > 0) report(context, explained);
    else reportOutcome(step, outcome, context);
  });
  if (!linked) throw missing.size > 0 ? missingLibraryError([...missing]) : new BuildError([]);
  return products;
}
function placementsOf(products, sources, setting) {
  const modules = products.filter(isLibrary).flatMap(({ members }) => members).flatMap(
    (source) => source.units.defines.filter(({ name }) => !name.includes("@")).map(({ name }) => ({
      path: `include/${name}.mod`,
      from: moduleFile(source, `${name}.mod`, setting),
      executable: false
    }))
  );
  const byPath = new Map(modules.map((module) => [module.path, module]));
  const clash = modules.find((module) => byPath.get(module.path).from.step !== module.from.step);
  if (clash) throw new BuildError(`Two libraries each have their own ${clash.path}. Rename one of the modules.`);
  const files = products.map((product) => ({
    path: product.path,
    from: linkedFile(product),
    executable: product.kind !== "static-library"
  }));
  const notes = (setting.coverage ? sources : []).map((source) => ({
    path: `notes/${coverageStem(source.path)}.gcno`,
    from: coverageNotes(compiledObject(source, setting.targets[0])),
    executable: false
  }));
  return [...files, ...byPath.values(), ...notes];
}

// src/pipeline/place-outputs.ts
import path13 from "node:path";
function placeOutputs(placements, workspace, engine) {
  const folder = profileFolder(workspace);
  const record = stateFile(workspace, "outputs.json");
  const files = new Set(placements.map((placement) => placement.path));
  for (const stale of readOwnJson(record, 1)?.files ?? []) {
    if (!files.has(stale) && isInside(folder, path13.join(folder, stale))) remove(path13.join(folder, stale));
  }
  writeAtomically(record, JSON.stringify({ format: 1, files: [...files] }));
  for (const { path: relative, from, executable } of placements) {
    const file = path13.join(folder, relative);
    const present = !executable || (statIfPresent(file)?.mode ?? 0) & 64 ? readIfPresent(file) : void 0;
    if (!present || sha256(present) !== engine.artifact(from)?.digest)
      writeAtomically(file, engine.read(from).bytes, executable ? 511 : 438);
  }
}

// src/project/source-tree.ts
import fs3 from "node:fs";
import path14 from "node:path";
var LARGEST_SOURCE = 256e6;
var SourceTree = class {
  #root;
  #byName;
  constructor({ root, files }) {
    this.#root = root;
    this.#byName = groupBy(files, (file) => path14.basename(file));
  }
  has = memoize((file) => isFile(path14.resolve(this.#root, file)));
  readBinary = memoize((file) => contentOf(this.#readBytes(file)));
  read = memoize((file) => contentOf(normalizeText(this.#readBytes(file))));
  /** A byte to a character. */
  text(file) {
    return this.read(file).bytes.toString("latin1");
  }
  /** The project's files whose paths end in `name`. */
  endingIn(name) {
    const tail = `/${path14.normalize(name)}`;
    return (this.#byName.get(path14.basename(name)) ?? []).filter((file) => `/${file}`.endsWith(tail));
  }
  fileNames() {
    return this.#byName.keys();
  }
  #readBytes(file) {
    const absolute = path14.resolve(this.#root, file);
    try {
      if (fs3.statSync(absolute).size > LARGEST_SOURCE)
        throw new Error(`it is larger than ${formatBytes(LARGEST_SOURCE)}`);
      return fs3.readFileSync(absolute);
    } catch (error) {
      throw new BuildError(`This file cannot be read: ${errorMessage(error)}.`, { file });
    }
  }
};

// src/toolchain/resolve-targets.ts
var FIRST_GCC = {
  "x86-64-v2": 11,
  "x86-64-v3": 11,
  "x86-64-v4": 11,
  alderlake: 11,
  sapphirerapids: 11,
  zen3: 11,
  zen4: 13,
  zen5: 14
};
async function resolveTargets(names, compiler, context) {
  const targets = await Promise.all(
    canonicalTargetNames(names).map(
      async (name) => name === NATIVE ? resolveNative(compiler, context) : forCompiler(findTarget(name), compiler)
    )
  );
  if (targets.length > MAX_TARGETS) throw new UsageError(`At most ${MAX_TARGETS} targets can share one binary.`);
  if (targets.length > 1 && compiler.architecture !== "x86_64") {
    throw new UsageError(`Unified binaries are built only for x86-64. Give one target for ${compiler.architecture}.`);
  }
  return sortTargets(targets);
}
function forCompiler(target, compiler) {
  if (target.architecture !== compiler.architecture) {
    throw new UsageError(
      `The target ${target.name} is for ${target.architecture}, but ${compiler.path} builds for ${compiler.architecture}. Leave out --tp, or name a cross compiler with --compiler.`
    );
  }
  const { name, architecture, features, vendor } = target;
  const known = Number.parseInt(compiler.gcc.version) >= (FIRST_GCC[name] ?? 0);
  const spelledOut = features.filter((feature) => knowsFeature(compiler, feature)).map((feature) => `-m${feature}`);
  return { name, architecture, features, vendor, flags: known ? target.flags : ["-march=x86-64", ...spelledOut] };
}
function knowsFeature(compiler, feature) {
  return Number.parseInt(compiler.gcc.version) >= ({ avxvnni: 11, avx512fp16: 12 }[feature] ?? 0);
}
async function resolveNative(compiler, context) {
  const host = probeHost();
  if (host.architecture !== compiler.architecture) {
    throw new UsageError(`${compiler.path} is a cross compiler, so "native" has no meaning. Name a target with --tp.`);
  }
  const flag = compiler.architecture === "x86_64" ? "-march=native" : "-mcpu=native";
  const [pass = []] = (await dryRun(compiler.gcc.path, "c", [flag], context)).commands;
  const flags = pass.filter((word, index) => /^(-m|--param)/.test(word) || pass[index - 1] === "--param");
  const features = flags.map((word) => word.slice(2)).filter(isCpuFeature);
  return {
    name: NATIVE,
    architecture: compiler.architecture,
    flags: flags.filter((word) => !word.endsWith("=native")),
    features,
    vendor: host.vendor
  };
}

// src/pipeline/choose-targets.ts
var CPU_FLAG = /^-m(?:arch|cpu)=(.*)$/;
async function chooseTargets(project, request, context) {
  const { forRelease, compiler } = request;
  const stray = project.sources.find(
    ({ pgi }) => pgi?.targets && pgi.targets.join() !== (request.tp ?? project.pgi?.targets)?.join()
  );
  if (stray)
    throw new UsageError("The flag -tp would overrule the CPU targets. Remove it, and choose them with --tp.", {
      file: stray.path
    });
  const tp = request.tp ?? project.pgi?.targets;
  const flags = unique(project.sources.flatMap((source) => source.flags));
  const cpuFlags = flags.filter((flag) => CPU_FLAG.test(flag));
  const implied = unique(cpuFlags.map(targetMeantBy));
  const isGlobal = project.linking.flags.some((flag) => CPU_FLAG.test(flag));
  if (implied.length > 0 && (implied.length > 1 || !isGlobal || tp && tp.join() !== implied[0])) {
    throw new UsageError(
      `The flag ${cpuFlags.at(-1)} would overrule the CPU targets. Remove it, and choose them with --tp.`
    );
  }
  if (implied.length > 0 && !tp) note(context, `${cpuFlags[0]} is taken as --tp ${implied[0]}.`);
  const names = tp ?? (implied.length > 0 ? implied : defaultTargetNames(compiler.architecture, forRelease));
  const targets = await resolveTargets(names, compiler, context);
  for (const flag of flags) checkFlag(flag, targets);
  const [native] = flags.includes("-mtune=native") ? await resolveTargets([NATIVE], compiler, context) : [];
  const tuning = native?.flags.filter((flag) => flag.startsWith("-mtune=")) ?? [];
  const resolved = (list) => list.flatMap((flag) => CPU_FLAG.test(flag) ? [] : flag === "-mtune=native" ? tuning : flag);
  const sources = project.sources.map((source) => ({ ...source, flags: resolved(source.flags) }));
  return {
    targets,
    project: { ...project, sources, linking: { ...project.linking, flags: resolved(project.linking.flags) } }
  };
}
function targetMeantBy(flag) {
  const cpu = CPU_FLAG.exec(flag)[1];
  const name = cpu === NATIVE ? cpu : TARGETS.find((target) => [target.name, ...target.aliases].includes(cpu))?.name;
  if (!name)
    throw new UsageError(`The flag ${flag} names no target that "fortran-build targets" lists. Choose one with --tp.`);
  return name;
}
function checkFlag(flag, targets) {
  const feature = flag === "-msse4" ? "sse4.2" : flag.slice(2);
  const lacking = flag.startsWith("-m") && isCpuFeature(feature) && targets.find(({ features }) => !features.includes(feature));
  if (lacking) {
    throw new UsageError(
      `The flag ${flag} would put instructions into the ${lacking.name} code that such a CPU lacks. Remove it, or raise --tp.`
    );
  }
  if (["-m32", "-mx32"].includes(flag))
    throw new UsageError(`The flag ${flag} cannot be used: only 64-bit code is built. Remove it.`);
}

// src/pipeline/detect.ts
function decideOpenmp(wish, { project, tree, sources }, context) {
  if (wish !== "auto") return wish;
  const stated = project.linking.flags.findLast((flag) => /^-f(no-)?openmp$/.test(flag));
  if (stated) return stated === "-fopenmp";
  const user = sources.find(
    (source) => source.reach.some(
      (file) => source.language === "fortran" ? usesOpenmp(tree.text(file), source.form) : /^\s*#\s*pragma\s+omp\s/m.test(tree.text(file))
    )
  );
  if (user) note(context, `OpenMP is on, because ${user.path} uses it. Turn it off with --openmp off.`);
  return user !== void 0 || sources.some(({ flags }) => flags.includes("-fopenmp"));
}
function decideStrictness(wish, { sources, linking }) {
  if (wish === void 0) return !linking.flags.some((flag2) => LOOSE_FLAG.test(flag2));
  const loose = wish === "strict" && sources.find(({ flags }) => flags.some((flag2) => LOOSE_FLAG.test(flag2)));
  if (!loose) return wish === "strict";
  const flag = loose.flags.find((each) => LOOSE_FLAG.test(each));
  throw new UsageError(`The flag ${flag} defeats strict floating point. Remove one or the other.`, {
    file: loose.path
  });
}

// src/pipeline/prepare.ts
async function prepare({ root, config, configFile, settings }, { forRelease, feedback }, outsideFiles, context) {
  const compiler = await probeCompiler(settings.compiler, context);
  if (compiler.family === "flang" && (settings.coverage || feedback))
    throw new UsageError("flang cannot count what runs, as --coverage and --pgo need. Use gfortran.");
  const described = await readProject(
    { root, config, configFile, profile: settings.profile, flags: settings.flags, family: compiler.family },
    context
  );
  const { project, targets } = await chooseTargets(described, { tp: settings.tp, forRelease, compiler }, context);
  if (settings.coverage && targets.splice(1).length > 0)
    note(context, `Coverage is measured under one target, ${targets[0].name}.`);
  if (feedback === "generate") targets.splice(0, Infinity, floorOf(targets));
  const tree = new SourceTree(project);
  const load = (folders) => {
    const specs = project.sources.map((source) => ({ ...source, includePaths: [...source.includePaths, ...folders] }));
    return { project, tree, sources: loadSources(specs, tree, compiler.systemFolders) };
  };
  const plain = load([]);
  const cxx = plain.sources.find(({ language }) => language === "c++");
  if (cxx && !compiler.programs["c++"]) throw missingTool("g++", { file: cxx.path });
  const mpi = await decideMpi(
    settings.mpi === "auto" && project.pgi?.mpi ? project.pgi.mpi.replace("auto", "on") : settings.mpi,
    plain,
    compiler,
    context
  );
  const setting = {
    compiler,
    targets,
    mpi,
    openmp: decideOpenmp(settings.openmp, plain, context),
    strictFloatingPoint: decideStrictness(settings["floating-point"], project),
    coverage: settings.coverage,
    feedback,
    isStatic: forRelease && settings.mode === "static",
    epoch: sourceDateEpoch(context.env),
    identity: identifyTools(compiler, outsideFiles, context.env)
  };
  return { loaded: mpi ? load(mpi.includeFolders) : plain, setting };
}

// src/pipeline/tally.ts
var Tally = class {
  #steps = /* @__PURE__ */ new Map();
  add({ id, source }, outcome) {
    if (!source || !("entry" in outcome) || !(OBJECT in outcome.entry.outputs) || this.#steps.get(id)?.ran) return;
    this.#steps.set(id, { source, ran: outcome.status === "ran", seconds: outcome.entry.seconds });
  }
  writeTo(result) {
    const steps = [...this.#steps.values()];
    const hits = steps.filter(({ ran }) => !ran);
    result.compiled = [...new Set(steps.filter(({ ran }) => ran).map(({ source }) => source))].sort();
    const secondsSaved = Math.round(hits.reduce((total, { seconds }) => total + seconds, 0) * 10) / 10;
    result.cache = { hits: hits.length, misses: steps.length - hits.length, secondsSaved };
  }
};

// src/pipeline/build.ts
var MOST_ATTEMPTS = 3;
async function build(workspace, request, result, context) {
  const { settings } = workspace;
  const cache = cacheFolderFor(context.env, workspace.output);
  const outsideFiles = new OutsideFiles(cache.digests);
  const { loaded, setting } = await prepare(workspace, request, outsideFiles, context);
  createOutputFolder(workspace);
  const store = new Store(cache, path15.join(workFolder(workspace), "spill"), context);
  const history = new History(stateFile(workspace, "history.json"));
  const remote = await connectRemoteCache(settings, request.cacheToken, store, context);
  const tally = new Tally();
  const setup = {
    store,
    remote,
    outsideFiles,
    history,
    loadTasks: async () => (await import("./tasks-76S52PCQ.js")).TASKS,
    workFolder: workFolder(workspace),
    jobs: settings.jobs ?? usableCores(),
    observe: (step, outcome) => tally.add(step, outcome),
    report: (step, outcome) => reportOutcome(step, outcome, context)
  };
  let built;
  try {
    for (let attempt = 1; !built; attempt++) {
      try {
        built = await buildOnce(
          workspace,
          loaded,
          setting,
          new Engine({ ...setup, distrustCache: attempt > 1 }, context),
          context
        );
      } catch (error) {
        if (!(error instanceof LostArtifactError)) throw error;
        if (attempt === MOST_ATTEMPTS)
          throw new BuildError(`${error.message} The cache keeps losing files. Run "fortran-build cache clear".`);
        note(context, `${error.message} Making it again.`);
      }
    }
  } finally {
    await remote?.close();
    tally.writeTo(result);
    try {
      history.save(built !== void 0);
      outsideFiles.save();
      recordGrowth(cache, store.bytesAdded, settings["cache-size"]);
    } catch (error) {
      report(context, [warningAt(void 0, `The cache's records could not be updated: ${errorMessage(error)}.`)]);
    }
  }
  const targets = setting.targets.map(({ name }) => name);
  result.outputs = built.products.map(({ name, kind, path: file }) => ({
    name,
    kind,
    path: path15.relative(workspace.root, path15.join(profileFolder(workspace), file)),
    targets
  }));
  return built;
}
async function connectRemoteCache(settings, token, store, context) {
  const { "remote-cache": url, "remote-cache-read-only": readOnly, "remote-cache-timeout": timeoutSeconds } = settings;
  if (!url) return void 0;
  const remote = await import("./remote-cache-EIHQCOAQ.js");
  return new remote.RemoteCache({ url, token, readOnly, timeoutSeconds }, store, context);
}
async function buildOnce(workspace, loaded, setting, engine, context) {
  const sources = await scanProject(loaded, setting, engine, context);
  await checkMpiModules(sources, setting, engine);
  const products = await makeProducts(loaded.project, sources, setting, engine, context);
  const placements = placementsOf(products, sources, setting);
  placeOutputs(placements, workspace, engine);
  const folder = profileFolder(workspace);
  const archivesOf = (product) => engine.filesReadBy(linkedFile(product).step).filter((file) => file.endsWith(".a"));
  const linkedArchives = new Map(products.map((product) => [product, archivesOf(product)]));
  return {
    project: loaded.project,
    setting,
    products,
    folder,
    files: placements.map((placement) => placement.path),
    linkedArchives
  };
}

export {
  build
};
