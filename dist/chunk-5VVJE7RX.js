import {
  didYouMean
} from "./chunk-6ZCMHRYH.js";
import {
  UsageError
} from "./chunk-KQHWVVT6.js";

// src/support/context.ts
function note(context, message) {
  context.emit({ type: "note", message });
}
function report(context, diagnostics) {
  if (diagnostics.length > 0) context.emit({ type: "diagnostics", diagnostics });
}

// src/fortran/languages.ts
import path from "node:path";
var FIXED = [".f", ".for", ".ftn", ".f77", ".fpp", ".hpf"];
var FREE = [".f90", ".f95", ".f03", ".f08", ".f18"];
function languageOf(file) {
  const suffix = path.extname(file);
  if (FIXED.includes(suffix.toLowerCase()) || FREE.includes(suffix.toLowerCase())) return "fortran";
  if (suffix === ".c") return "c";
  return [".cc", ".cpp", ".cxx", ".c++", ".C"].includes(suffix) ? "c++" : void 0;
}
function formOf(file) {
  return FIXED.includes(path.extname(file).toLowerCase()) ? "fixed" : "free";
}

// src/options/target-table.ts
var CORE2 = ["sse3", "ssse3", "cx16", "sahf"];
var V2 = [...CORE2, "sse4.1", "sse4.2", "popcnt"];
var V3 = [...V2, "avx", "avx2", "bmi", "bmi2", "f16c", "fma", "lzcnt", "movbe"];
var V4 = [...V3, "avx512f", "avx512bw", "avx512cd", "avx512dq", "avx512vl"];
var ICELAKE = [
  ...V4,
  ...["avx512vnni", "avx512ifma", "avx512vbmi", "avx512vbmi2", "avx512bitalg", "avx512vpopcntdq", "gfni"]
];
var BULLDOZER = [...V2, "avx", "sse4a", "lzcnt", "xop", "fma4"];
var BARCELONA = ["sse3", "sse4a", "cx16", "sahf", "popcnt", "lzcnt"];
function x86(names, march, features, vendor) {
  const [name = "", ...aliases] = names.split(" ");
  return { name, aliases, architecture: "x86_64", flags: `-march=${march}`.split(" "), features, vendor };
}
function arm(names, flag) {
  const [name = "", ...aliases] = names.split(" ");
  return { name, aliases, architecture: "aarch64", flags: [flag], features: [] };
}
var LEVELS = [
  x86("x86-64 x86-64-v1 px px-64", "x86-64", []),
  x86("x86-64-v2", "x86-64-v2", V2),
  x86("x86-64-v3", "x86-64-v3", V3),
  x86("x86-64-v4", "x86-64-v4", V4)
];
var TARGETS = [
  ...LEVELS,
  x86("p7-64 nocona", "nocona", ["sse3", "cx16"], "intel"),
  x86("core2-64 core2", "core2", CORE2, "intel"),
  x86("penryn-64 penryn", "core2 -msse4.1", [...CORE2, "sse4.1"], "intel"),
  x86("nehalem nehalem-64", "nehalem", V2, "intel"),
  x86("sandybridge sandybridge-64", "sandybridge", [...V2, "avx"], "intel"),
  x86("ivybridge", "ivybridge", [...V2, "avx", "f16c"], "intel"),
  x86("haswell haswell-64", "haswell", V3, "intel"),
  x86("broadwell", "broadwell", V3, "intel"),
  x86("skylake skylake-client", "skylake", V3, "intel"),
  x86("alderlake", "alderlake", [...V3, "avxvnni", "gfni"], "intel"),
  x86("skylake-avx512 skylake-server", "skylake-avx512", V4, "intel"),
  x86("cascadelake", "cascadelake", [...V4, "avx512vnni"], "intel"),
  x86("icelake icelake-server", "icelake-server", ICELAKE, "intel"),
  x86("sapphirerapids", "sapphirerapids", [...ICELAKE, "avx512bf16", "avx512fp16", "avxvnni"], "intel"),
  x86("k8-64 k8 amd64", "k8 -mno-3dnow", [], "amd"),
  x86("k8-64e amd64e", "k8-sse3 -mno-3dnow", ["sse3"], "amd"),
  x86("barcelona-64 barcelona shanghai-64 shanghai istanbul-64 istanbul", "barcelona -mno-3dnow", BARCELONA, "amd"),
  x86("bulldozer bulldozer-64 bdver1", "bdver1", BULLDOZER, "amd"),
  x86("piledriver piledriver-64 bdver2", "bdver2", [...BULLDOZER, "fma", "f16c", "bmi", "tbm"], "amd"),
  x86("zen znver1", "znver1", [...V3, "sse4a"], "amd"),
  x86("zen2 znver2", "znver2", [...V3, "sse4a"], "amd"),
  x86("zen3 znver3", "znver3", [...V3, "sse4a"], "amd"),
  x86("zen4 znver4", "znver4", [...ICELAKE, "sse4a", "avx512bf16"], "amd"),
  x86("zen5 znver5", "znver5", [...ICELAKE, "sse4a", "avx512bf16", "avxvnni"], "amd"),
  arm("armv8-a aarch64 arm64", "-march=armv8-a")
];
var TARGET_GROUPS = { x64: ["k8-64", "p7-64"] };
var THIRTY_TWO_BIT_TARGET = /^(athlon|athlonxp|p5|p6|p7|piii|k7|.*-32)$/;

// src/options/targets.ts
var NATIVE = "native";
function canonicalTargetNames(names) {
  const expanded = names.map((name) => name.toLowerCase()).flatMap((name) => Object.hasOwn(TARGET_GROUPS, name) ? TARGET_GROUPS[name] : [name]);
  return [...new Set(expanded.map((name) => name === NATIVE ? name : findTarget(name).name))];
}
function findTarget(name) {
  const target = TARGETS.find((known) => known.name === name || known.aliases.includes(name));
  if (target) return target;
  if (THIRTY_TWO_BIT_TARGET.test(name)) {
    throw new UsageError(`"${name}" is a 32-bit target, and only 64-bit code is built. Use x86-64 for any x86 CPU.`);
  }
  const names = [NATIVE, ...Object.keys(TARGET_GROUPS), ...TARGETS.flatMap((known) => [known.name, ...known.aliases])];
  throw new UsageError(`Unknown target "${name}".${didYouMean(name, names)} "fortran-build targets" lists them all.`);
}
function missingFeatures(target, available) {
  return target.features.filter((feature) => !available.includes(feature));
}
function levelOf(target) {
  return LEVELS.findLastIndex((level) => missingFeatures(level, target.features).length === 0) + 1;
}

// src/toolchain/back-ends/checks.ts
var CHECKS = ["bounds", "uninitialized", "floating-point", "address", "undefined"];
var AS_WRITTEN = ["-O0", "-g", "-fbacktrace", "-Wno-error"];
var sanitizer = (...flags3) => ({
  fortran: [...AS_WRITTEN, ...flags3],
  c: ["-g", "-Wno-error", ...flags3]
});
var GFORTRAN_CHECKS = {
  bounds: { fortran: [...AS_WRITTEN, "-fcheck=bounds,do,mem,pointer"], c: [] },
  // Arithmetic on a signalling NaN traps. No integer does, but this one makes a subscript crash and a result absurd.
  uninitialized: {
    fortran: [...AS_WRITTEN, "-finit-real=snan", "-finit-integer=-2139062144", "-finit-derived", "-ffpe-trap=invalid"],
    c: []
  },
  "floating-point": { fortran: [...AS_WRITTEN, "-ffpe-trap=invalid,zero,overflow"], c: [] },
  address: sanitizer("-fsanitize=address", "-fno-omit-frame-pointer"),
  undefined: sanitizer("-fsanitize=undefined,float-cast-overflow", "-fno-sanitize-recover=all")
};

// src/support/text.ts
function normalizeText(bytes) {
  const narrow = toNarrowEncoding(bytes);
  if (!narrow.includes(13) && narrow.at(-1) === 10) return narrow;
  const text = narrow.toString("latin1").replace(/\x1a[\x1a\r\n]*$/, "").replace(narrow.includes(10) ? /\r+\n/g : /\r/g, "\n");
  return Buffer.from(text.endsWith("\n") ? text : `${text.replace(/\r$/, "")}
`, "latin1");
}
function toNarrowEncoding(bytes) {
  const start = bytes.toString("hex", 0, 4);
  if (start.startsWith("efbbbf")) return toNarrowEncoding(bytes.subarray(3));
  if (start === "fffe0000" || start === "0000feff") return fromUtf32(bytes.subarray(4), start === "fffe0000");
  if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) return Buffer.from(new TextDecoder("utf-16le").decode(bytes));
  if (/^feff|^00(?!00)..00(?!00)../.test(start)) {
    const swapped = Buffer.from(bytes.subarray(0, bytes.length - bytes.length % 2)).swap16();
    return Buffer.from(new TextDecoder("utf-16le").decode(swapped));
  }
  return bytes;
}
function fromUtf32(bytes, littleEndian) {
  let text = "";
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const code = littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
    text += code <= 1114111 ? String.fromCodePoint(code) : "\uFFFD";
  }
  return Buffer.from(text);
}

// src/fortran/back-ends.ts
var ABILITIES = {
  gfortran: {
    takesGnuFlags: true,
    hasDecFeatures: true,
    hasLibraryIntrinsics: true,
    hasGenericSpecifics: false,
    keepsWideTypeless: true,
    ignoreTkr: "!GCC$ ATTRIBUTES NO_ARG_CHECK ::",
    copiesSoundly: true,
    takesAllAtomics: true
  },
  flang: {
    takesGnuFlags: false,
    hasDecFeatures: false,
    hasLibraryIntrinsics: false,
    hasGenericSpecifics: true,
    keepsWideTypeless: false,
    ignoreTkr: "!DIR$ IGNORE_TKR",
    copiesSoundly: false,
    takesAllAtomics: false
  }
};

// src/toolchain/back-ends/fixed-form.ts
function fixedFormFlags(width) {
  return [
    "-ffixed-form",
    ...width === void 0 ? [] : [`-ffixed-line-length-${Number.isFinite(width) ? width : "none"}`]
  ];
}

// src/toolchain/back-ends/flang.ts
var flags = {
  target(target) {
    if (target.architecture !== "x86_64") return target.flags;
    if (target.name === NATIVE) return [`-march=x86-64${["", "", "-v2", "-v3", "-v4"][levelOf(target)]}`];
    const cpu = { "penryn-64": "penryn", icelake: "icelake-server" }[target.name] ?? (target.name.startsWith("zen") ? `znver${target.name.slice(3) || 1}` : void 0);
    return [cpu ? `-march=${cpu}` : target.flags.length > 2 ? `-march=${target.name}` : target.flags[0]];
  },
  form: (form, width) => form === "free" ? ["-ffree-form"] : fixedFormFlags(width),
  preprocessed: [],
  withoutVectorMaths: () => [],
  looseCalls: [],
  looseBoz: [],
  // Later versions have assumed-rank arguments without being asked.
  runtime: ({ version }) => version.startsWith("19.") ? ["-mmlir", "-allow-assumed-rank"] : [],
  singleImage: [],
  manyImages: [],
  explicitInterfaces: []
};
var preprocessor = {
  command(_form, openmp, { version, architecture, gcc }) {
    const [major, minor, patch] = version.split(".");
    const macros = [
      "__flang__=1",
      `__flang_major__=${major}`,
      `__flang_minor__=${minor}`,
      `__flang_patchlevel__=${patch}`,
      "__linux__=1",
      `__${architecture}__=1`
    ];
    const defines = [...macros, ...openmp ? ["_OPENMP=199911"] : []].map((macro) => `-D${macro}`);
    return {
      start: [gcc.path, "-E", "-traditional-cpp", "-undef", "-ffreestanding", "-w", ...defines],
      language: ["-x", "c"]
    };
  },
  takes: (flag) => /^-[DU]/.test(flag)
};
var modules = {
  filesOf: (unit) => [{ name: modules.parentFileOf(unit) }],
  parentFileOf: (unit) => `${unit.replace("@", "-")}.mod`,
  ancestorFilesOf: (unit) => [`${unit.split("@")[0]}.mod`],
  isSelfContained: false,
  modulesNeededBy: (bytes) => [...bytes.toString("latin1").matchAll(/^!need\$ \w+ n (\S+)/gm)].map(([, name]) => name),
  filesNeededBy(bytes) {
    const [, ancestor, parent] = /^submodule\((\w+):(\w+)\)/m.exec(bytes.toString("latin1")) ?? [];
    const names = [...modules.modulesNeededBy(bytes), ...parent ? [`${ancestor}-${parent}`] : []];
    return names.map((name) => `${name}.mod`);
  },
  // The text follows a byte-order mark.
  fortranIn: (bytes) => bytes.toString("latin1", 3),
  systemFolders: () => [],
  symbol: /^_QM([a-z\d_$]+)(?:S[a-z\d_$]+)*[A-Z]+(.+)$/
};
function linkCommand(words) {
  return words.flatMap((word, index) => {
    if (words[index - 1] !== "-Xlinker") return word === "-Xlinker" ? [] : [word];
    return word.startsWith("-rpath=") ? ["-rpath", word.slice("-rpath=".length)] : [`-Wl,${word}`];
  });
}
var FLANG = {
  profiles: { release: ["-O3", "-gline-tables-only"], debug: ["-O0", "-g"] },
  sectionFlags: () => [],
  libraryCodeFlags: ["-fPIC"],
  pipeFlags: [],
  debugFolderFlags: () => [],
  countsRuns: false,
  parallelizesLoops: false,
  openmpLibrary: "omp",
  linkCommand,
  staticRuntimeFlags: () => void 0,
  title: "LLVM Flang",
  abilities: ABILITIES.flang,
  flags,
  preprocessor,
  modules,
  checks: {},
  fpmNames: ["flang", "flang-new"],
  runtimeLibraries: ["FortranRuntime", "FortranDecimal"],
  hasStandIns: false,
  takesIntelDefaults: false,
  takesGccDirectives: false,
  hasOpenacc: false,
  writesDumps: false,
  setsTraps: false,
  fusesUnasked: false,
  simdRevealsOpenmpLines: false
};

// src/toolchain/back-ends/gcc.ts
var GCC = {
  profiles: {
    // -g1 costs little, and gives a crash a backtrace with files and lines. Starting each routine on a cache line makes
    // its speed independent of where the linker puts it, which differs between unified and single-target builds.
    release: ["-O3", "-g1", "-falign-functions=64"],
    debug: ["-O0", "-g", "-Wall"]
  },
  sectionFlags: (architecture) => architecture === "x86_64" ? ["-ffunction-sections", "-fdata-sections"] : [],
  libraryCodeFlags: ["-fPIC", "-fno-semantic-interposition"],
  pipeFlags: ["-pipe"],
  debugFolderFlags: (from, to) => [`-fdebug-prefix-map=${from}=${to}`],
  countsRuns: true,
  parallelizesLoops: true,
  openmpLibrary: "gomp",
  linkCommand: (words) => words,
  staticRuntimeFlags(architecture) {
    const libraries = ["gfortran", ...architecture === "x86_64" ? ["quadmath"] : [], "gomp"];
    return ["-static-libgcc", "-Wl,--as-needed", ...libraries.map((name) => `-l:lib${name}.a`)];
  }
};

// src/toolchain/back-ends/gfortran.ts
var flags2 = {
  target: (target) => target.flags,
  form: (form, width) => form === "free" ? ["-ffree-form", "-ffree-line-length-none"] : fixedFormFlags(width),
  preprocessed: ["-fpreprocessed"],
  // It pre-includes a file that asks for them. Only -nostdinc stops that, and it also drops the folder of its own modules.
  withoutVectorMaths: ({ implicitArguments }) => [
    "-nostdinc",
    ...implicitArguments.flatMap(
      (word, index, all) => word === "-fintrinsic-modules-path" ? [word, all[index + 1]] : []
    )
  ],
  looseCalls: ["-fallow-argument-mismatch"],
  looseBoz: ["-fallow-invalid-boz"],
  runtime: () => ["-fdollar-ok", "-frecursive"],
  singleImage: ["-fcoarray=single"],
  manyImages: ["-fcoarray=lib"],
  explicitInterfaces: ["-Werror=implicit-interface"]
};
var preprocessor2 = {
  command: (form, openmp, { path: path2 }) => ({
    start: [path2, "-E", "-cpp", "-fno-working-directory", `-f${form}-form`, ...openmp ? ["-fopenmp"] : []],
    language: ["-x", "f95-cpp-input"]
  }),
  takes: () => true
};
var modules2 = {
  filesOf: (unit) => [
    ...unit.includes("@") ? [] : [{ name: `${unit}.mod` }],
    { name: `${unit}.smod`, optional: true }
  ],
  parentFileOf: (unit) => `${unit}.smod`,
  ancestorFilesOf: () => [],
  isSelfContained: true,
  modulesNeededBy: () => [],
  filesNeededBy: () => [],
  fortranIn: () => void 0,
  systemFolders: (compiler) => compiler.systemFolders,
  symbol: /^__(.+?)_MOD_(.+)$/
};
var GFORTRAN = {
  ...GCC,
  profiles: { ...GCC.profiles, debug: [...GCC.profiles.debug, "-fcheck=bounds,do,mem,pointer"] },
  title: "gfortran",
  abilities: ABILITIES.gfortran,
  flags: flags2,
  preprocessor: preprocessor2,
  modules: modules2,
  checks: GFORTRAN_CHECKS,
  fpmNames: ["gfortran"],
  runtimeLibraries: ["gfortran"],
  hasStandIns: true,
  takesIntelDefaults: true,
  takesGccDirectives: true,
  hasOpenacc: true,
  writesDumps: true,
  setsTraps: true,
  fusesUnasked: true,
  simdRevealsOpenmpLines: true
};

// src/toolchain/back-ends/lookup.ts
var BACK_ENDS = { gfortran: GFORTRAN, flang: FLANG };
var MODULE_SYMBOLS = Object.values(BACK_ENDS).map(({ modules: modules3 }) => modules3.symbol);
function backEndOf({ family }) {
  return BACK_ENDS[family];
}

// src/fortran/dialect/setting.ts
var CVF_FLAGS = ["-fdec", "-std=legacy", "-fallow-invalid-boz", "-fno-range-check"];

// src/compile/dialect-setting.ts
var SAVED_ARRAYS = "-fmax-stack-var-size=16";

export {
  LEVELS,
  canonicalTargetNames,
  CHECKS,
  note,
  report,
  normalizeText,
  languageOf,
  formOf,
  backEndOf,
  CVF_FLAGS,
  SAVED_ARRAYS
};
