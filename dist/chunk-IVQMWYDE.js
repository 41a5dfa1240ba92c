import {
  NOTHING_IGNORED,
  addGitignore,
  askGit
} from "./chunk-EGMJYBBZ.js";
import {
  baseOf,
  matcherFor
} from "./chunk-IEPDMCVB.js";
import {
  OUTPUT_FOLDER,
  isInTestFolder,
  joinLinking
} from "./chunk-E7OE62BK.js";
import {
  unique
} from "./chunk-ZQFOPAZ5.js";
import {
  didYouMean,
  listOf
} from "./chunk-6ZCMHRYH.js";
import {
  report
} from "./chunk-NDZQPHFK.js";
import {
  isFile,
  isFolder,
  isInside,
  statIfPresent
} from "./chunk-M34TDLGV.js";
import {
  UsageError,
  errorCode,
  warningAt
} from "./chunk-7TNDPNBP.js";

// src/project/read-project.ts
import path5 from "node:path";

// src/fortran/languages.ts
import path from "node:path";
var FIXED = [".f", ".for", ".ftn", ".f77", ".fpp"];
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
function suffixAsksForPreprocessing(file) {
  return /\.(F\w*|fpp)$/.test(file);
}

// src/project/user-flags.ts
import path2 from "node:path";
var TAKES_VALUE = ["-I", "-D", "-U", "-L", "-l", "-J"];
var REFUSED = [
  [
    /^(-[cES]|-fsyntax-only|-o.*|-J.*|-M[MDFTPGQ]*|-x.*|-shared)$/,
    "fortran-build decides what the compiler writes, and where"
  ],
  [
    /^(@|-specs|-fplugin|-B|-fprofile-use|-fauto-profile|-fbranch-probabilities|-fpre-include)/,
    "it reads files that the cache cannot follow"
  ]
];
function sortFlags(flags, root) {
  const sorted = { compile: [], includePaths: [], linking: { flags: [], paths: [], libraries: [] } };
  for (let index = 0; index < flags.length; index++) {
    let flag = flags[index];
    if (TAKES_VALUE.includes(flag) || flag === "-isystem") {
      if (++index === flags.length) throw new UsageError(`The flag ${flag} needs a value after it.`);
      flag = (flag === "-isystem" ? "-I" : flag) + flags[index];
    }
    const refusal = REFUSED.find(([pattern]) => pattern.test(flag));
    if (refusal) throw new UsageError(`The flag ${flag} cannot be used: ${refusal[1]}. Remove it.`);
    if (flag.startsWith("-I")) sorted.includePaths.push(projectPath(flag.slice(2), root));
    else if (flag.startsWith("-L")) sorted.linking.paths.push(projectPath(flag.slice(2), root));
    else if (flag.startsWith("-l")) sorted.linking.libraries.push(flag.slice(2));
    else if (/^(-Wl,|-static|-rdynamic$|-fuse-ld=)/.test(flag)) sorted.linking.flags.push(flag);
    else sorted.compile.push(flag);
  }
  return sorted;
}
function projectPath(file, root) {
  const normal = path2.isAbsolute(file) && isInside(root, file) ? path2.relative(root, file) : path2.normalize(file);
  return normal.replace(/(?<=.)\/$/, "") || ".";
}

// src/project/declarations.ts
async function readDeclarations(reading) {
  const { root, config, configFile, selector, isExcluded } = reading;
  const select = async (patterns, ...key) => (await selector.select(patterns, [...key, "sources"])).filter((file) => !isExcluded(file));
  const [programs, tests, libraries] = [[], [], []];
  const addProgram = async (kind, index, each, pattern) => {
    const main = await selector.selectOne(pattern, [kind, index, "main"]);
    const sources = await select(each.sources ?? [], kind, index);
    programs.push({
      kind,
      name: each.name,
      main,
      sources,
      linking: readLinking(each, root),
      place: configFile.placeOf([kind, index, "main"])
    });
    return main;
  };
  for (const [index, each] of (config.program ?? []).entries()) await addProgram("program", index, each, each.main);
  for (const [index, each] of (config.test ?? []).entries()) {
    const place = configFile.placeOf(["test", index]);
    const isBuilt = each.sources ?? each.link ?? each["link-paths"] ?? each["link-flags"];
    if (each.main ? each.program : isBuilt || !(each.name ?? each.program)) {
      throw new UsageError(
        'A [[test]] needs "main" to build one, "program" to run one, or "name" to set up one that is found. Only with "main" can it have sources and libraries.',
        place
      );
    }
    const main = each.main && await addProgram("test", index, each, each.main);
    tests.push({ name: each.name, main, program: each.program, options: each, place });
  }
  for (const [index, each] of (config.library ?? []).entries()) {
    const sources = each.sources && await select(each.sources, "library", index);
    for (const kind of each.kind === "both" ? ["static", "shared"] : [each.kind ?? "static"]) {
      libraries.push({
        kind: `${kind}-library`,
        name: each.name ?? reading.name,
        sources,
        linking: readLinking(each, root)
      });
    }
  }
  return { programs, tests, libraries };
}
function readLinking(config, root) {
  return {
    flags: config["link-flags"] ?? [],
    paths: (config["link-paths"] ?? []).map((folder) => projectPath(folder, root)),
    libraries: (config.link ?? []).map((library) => library.includes("/") ? library : library.replace(/^-l/, ""))
  };
}

// src/project/profiles.ts
var RELEASE = ["-O3", "-g1", "-falign-functions=64"];
var BUILT_IN = /* @__PURE__ */ new Map([
  ["release", { flags: RELEASE, "c-flags": RELEASE }],
  ["debug", { flags: ["-O0", "-g", "-Wall", "-fcheck=bounds,do,mem,pointer"], "c-flags": ["-O0", "-g", "-Wall"] }]
]);
var RESERVED = ["reports", "dist"];
function profileLayers(name, config, file) {
  const own = config.profiles ?? /* @__PURE__ */ new Map();
  const chain = [];
  for (let current = name; ; ) {
    const place = chain.length > 0 ? file.placeOf(["profiles", chain.at(-1), "inherits"]) : void 0;
    const known = [.../* @__PURE__ */ new Set([...BUILT_IN.keys(), ...own.keys()])];
    if (!known.includes(current)) {
      throw new UsageError(
        `Unknown profile "${current}".${didYouMean(current, known)} The profiles are ${listOf(known)}.`,
        place
      );
    }
    if (chain.includes(current))
      throw new UsageError(`Profiles inherit in a cycle: ${[...chain, current].join(" -> ")}.`, place);
    if (RESERVED.includes(current))
      throw new UsageError(`A profile cannot be called "${current}". Rename it.`, file.placeOf(["profiles", current]));
    chain.push(current);
    const parent = own.get(current)?.inherits ?? (BUILT_IN.has(current) ? void 0 : "release");
    if (parent === void 0)
      return [BUILT_IN.get(current), config, ...chain.reverse().flatMap((each) => own.get(each) ?? [])];
    current = parent;
  }
}

// src/project/select-sources.ts
import path4 from "node:path";

// src/project/walk.ts
import fs from "node:fs";
import path3 from "node:path";
var NEVER_SOURCE = [OUTPUT_FOLDER, "CMakeFiles", "node_modules", "__MACOSX"];
async function walkProject(root, context, obeyGit = true) {
  const files = [];
  const seen = /* @__PURE__ */ new Set();
  const links = [];
  const visit = async (file, kind, real, rules) => {
    if (seen.has(real) || rules.isIgnored(kind.isDirectory() ? `${file}/` : file)) return;
    seen.add(real);
    if (kind.isFile()) files.push(path3.relative(root, file));
    if (!kind.isDirectory()) return;
    const entries = readFolder(file, root, context);
    const names = entries.map(({ name }) => name);
    if (file !== root && isBuildOutput(names)) return;
    const outer = obeyGit && (file === root || names.includes(".git")) ? await askGit(file, context) : rules;
    const inner = obeyGit && names.includes(".gitignore") ? await addGitignore(file, outer) : outer;
    for (const entry of entries) {
      if (entry.name.startsWith(".") || NEVER_SOURCE.includes(entry.name)) continue;
      if (entry.isSymbolicLink()) links.push({ file: path3.join(file, entry.name), rules: inner });
      else await visit(path3.join(file, entry.name), entry, path3.join(real, entry.name), inner);
    }
  };
  const realRoot = fs.realpathSync(root);
  await visit(root, fs.statSync(root), realRoot, NOTHING_IGNORED);
  for (const { file, rules } of links) {
    const stats = statIfPresent(file);
    const real = stats && fs.realpathSync(file);
    if (real && !realRoot.startsWith(path3.join(real, "/"))) await visit(file, stats, real, rules);
  }
  return files.sort();
}
function readFolder(folder, root, context) {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).sort((a, b) => a.name < b.name ? -1 : 1);
  } catch (error) {
    if (errorCode(error) !== "EACCES" || folder === root) throw error;
    report(context, [
      warningAt({ file: path3.relative(root, folder) }, "This folder cannot be read, so it is left out.")
    ]);
    return [];
  }
}
function isBuildOutput(names) {
  return names.includes("CMakeCache.txt") && !names.includes("CMakeLists.txt") || names.some((name) => ["meson-private", "CACHEDIR.TAG", "pyvenv.cfg", "conda-meta"].includes(name)) || names.some((name) => /^[\w.+-]+_[0-9A-F]{16}$/.test(name)) || names.includes("cache.toml") && names.includes("dependencies");
}

// src/project/select-sources.ts
var SourceSelector = class {
  #root;
  #files;
  #configFile;
  #context;
  constructor(root, files, configFile, context) {
    this.#root = root;
    this.#files = files;
    this.#configFile = configFile;
    this.#context = context;
  }
  /** A pattern that matches nothing is an error, because a slip there would silently change the build. */
  async select(patterns, key) {
    const selected = [];
    for (const written of patterns) {
      const pattern = path4.isAbsolute(written) ? path4.relative(this.#root, written) : written;
      const isMatch = await matcherFor(pattern);
      const isSource = (file) => isMatch(file) && languageOf(file) !== void 0;
      let matches = this.#files.filter(isSource);
      if (matches.length === 0) matches = (await this.#filesAt(pattern)).filter(isSource);
      if (matches.length === 0) {
        const known = unique(this.#files.flatMap((file) => [file, path4.dirname(file)]));
        const hint = pattern.includes("\\") ? " Write paths with forward slashes." : didYouMean(pattern, known);
        throw new UsageError(`"${written}" matches no Fortran, C or C++ source.${hint}`, this.#configFile.placeOf(key));
      }
      for (const match of matches) selected.push(match);
    }
    return unique(selected);
  }
  async selectOne(pattern, key) {
    const [file, other] = await this.select([pattern], key);
    if (other)
      throw new UsageError(
        `"${pattern}" matches both ${file} and ${other}. Name one file.`,
        this.#configFile.placeOf(key)
      );
    return file;
  }
  async #filesAt(pattern) {
    if (isFile(path4.join(this.#root, pattern))) return [path4.normalize(pattern)];
    const base = baseOf(pattern);
    const folder = path4.join(this.#root, base);
    return isFolder(folder) ? (await walkProject(folder, this.#context, false)).map((file) => path4.join(base, file)) : [];
  }
};

// src/project/read-project.ts
async function readProject(request, context) {
  const { root, config, configFile } = request;
  const layers = [...profileLayers(request.profile, config, configFile), { flags: request.flags }];
  const files = await walkProject(root, context);
  const selector = new SourceSelector(root, files, configFile, context);
  const name = config.name ?? defaultName(root, context.env);
  const isExcluded = await readExclusions(request, files, context);
  const { programs, tests, libraries } = await readDeclarations({
    root,
    name,
    config,
    configFile,
    selector,
    isExcluded
  });
  const found = config.sources ? await selector.select(config.sources, ["sources"]) : files.filter(languageOf);
  const declared = [
    ...programs.flatMap(({ main, sources: sources2 }) => [main, ...sources2]),
    ...libraries.flatMap(({ sources: sources2 }) => sources2 ?? [])
  ];
  const paths = unique([...found.filter((file) => !isExcluded(file)), ...declared]).sort();
  if (!paths.some((file) => languageOf(file) === "fortran")) {
    throw new UsageError(
      `There are no Fortran sources in ${root}. Give the project's folder as an argument. Hidden folders, build output, excluded files and what git ignores are not searched.`
    );
  }
  const overrides = await Promise.all(
    (config.file ?? []).map(async (each, index) => ({
      ...each,
      files: new Set(await selector.select(each.match, ["file", index, "match"]))
    }))
  );
  const usualInclude = { include: isFolder(path5.join(root, "include")) ? ["include"] : [] };
  const sources = paths.map((file) => {
    const kind = programs.find(({ main }) => main === file)?.kind;
    const own = overrides.filter((override) => override.files.has(file));
    return {
      ...describeSource(file, [...layers, ...own, usualInclude], root),
      isTest: kind ? kind === "test" : isInTestFolder(file)
    };
  });
  const sorted = sortFlags(
    layers.flatMap(({ flags }) => flags ?? []),
    root
  );
  const linking = joinLinking([
    { ...sorted.linking, flags: [...sorted.compile.filter((flag) => !/^-[DU]/.test(flag)), ...sorted.linking.flags] },
    ...layers.map((layer) => readLinking(layer, root))
  ]);
  const modulePaths = (config["module-paths"] ?? []).map((folder) => projectPath(folder, root));
  return { name, root, files, sources, programs, tests, libraries, modulePaths, linking };
}
function defaultName(root, env) {
  const outside = root.replace(/^\/work(?=\/|$)/, () => env.FORTRAN_BUILD_WORK_FOLDER || "/work");
  const folder = /^(src|source|sources)$/i.test(path5.basename(outside)) ? path5.dirname(outside) : outside;
  return path5.basename(folder).replace(/[^\p{L}\p{N}_.+-]+/gu, "-").replace(/^[.+-]+|-$/g, "") || "project";
}
function describeSource(file, layers, root) {
  const language = languageOf(file);
  const flagsIn = (layer) => {
    if (language === "fortran") return layer.flags ?? [];
    const { compile: compile2, includePaths: includePaths2 } = sortFlags(layer.flags ?? [], root);
    return [
      ...compile2.filter((flag) => /^-[DU]/.test(flag)),
      ...includePaths2.map((folder) => `-I${folder}`),
      ...layer["c-flags"] ?? []
    ];
  };
  const { compile, includePaths } = sortFlags(
    layers.flatMap((layer) => [
      ...(layer.defines ?? []).map((define) => `-D${define}`),
      ...(layer.include ?? []).map((folder) => `-I${folder}`),
      ...flagsIn(layer)
    ]),
    root
  );
  return { path: file, language, flags: compile, includePaths: unique(includePaths) };
}
async function readExclusions({ root, config, configFile }, files, context) {
  const patterns = (config.exclude ?? []).map((pattern) => projectPath(pattern, root));
  const matchers = await Promise.all(patterns.map(matcherFor));
  const idle = patterns.filter((pattern, index) => !pattern.startsWith("../") && !files.some(matchers[index]));
  report(
    context,
    idle.map((pattern) => warningAt(configFile.placeOf(["exclude"]), `"${pattern}" excludes nothing.`))
  );
  return (file) => matchers.some((isMatch) => isMatch(file));
}

export {
  formOf,
  suffixAsksForPreprocessing,
  readProject,
  defaultName
};
