import {
  didYouMean
} from "./chunk-6ZCMHRYH.js";
import {
  UsageError
} from "./chunk-7TNDPNBP.js";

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
var MAX_TARGETS = 8;
function defaultTargetNames(architecture, forRelease) {
  if (architecture === "aarch64") return ["armv8-a"];
  return forRelease ? ["x86-64", "x86-64-v3", "x86-64-v4"] : ["x86-64"];
}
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
function sortTargets(targets) {
  return targets.toSorted((a, b) => a.features.length - b.features.length || (a.name < b.name ? -1 : 1));
}
function floorOf(targets) {
  const runsOnAll = (floor) => targets.every((target) => missingFeatures(floor, target.features).length === 0);
  return targets.find(runsOnAll) ?? LEVELS.findLast(runsOnAll);
}

export {
  TARGETS,
  TARGET_GROUPS,
  NATIVE,
  MAX_TARGETS,
  defaultTargetNames,
  canonicalTargetNames,
  findTarget,
  missingFeatures,
  levelOf,
  sortTargets,
  floorOf
};
