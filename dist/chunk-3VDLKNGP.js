import {
  withFolderLock
} from "./chunk-CN7QBDOI.js";
import {
  dryRun,
  probeCompiler
} from "./chunk-254GPZMV.js";
import {
  PRIVATE_FOLDER,
  WORKING_FOLDER
} from "./chunk-HG6WM4OX.js";
import {
  schedule
} from "./chunk-WPMMH3QY.js";
import {
  probeHost
} from "./chunk-FFA7NSKG.js";
import {
  nearestTo,
  pathOf,
  withoutVectorMaths
} from "./chunk-KZSTUVIL.js";
import {
  usableCores
} from "./chunk-DRVGCQU3.js";
import {
  defaultName,
  isExecutable,
  orderedMembers,
  projectPath,
  readProject,
  walkProject
} from "./chunk-H7RUU36P.js";
import {
  sourceDateEpoch
} from "./chunk-ZBERPQWO.js";
import {
  matcherFor
} from "./chunk-IEPDMCVB.js";
import {
  probeMpi
} from "./chunk-QOWWR3NN.js";
import {
  EVENTS,
  OUTPUT_FOLDER,
  createOutputFolder,
  profileFolder,
  workFolder
} from "./chunk-TZEDNRJP.js";
import {
  recordGrowth
} from "./chunk-36SIAKGY.js";
import {
  MissingToolError,
  findExecutable,
  installAdvice,
  missingTool,
  requireExecutable,
  runTool
} from "./chunk-M3AYPOJM.js";
import {
  applyFeatures,
  holdsProgram,
  languageSettings,
  libraryOf,
  merge
} from "./chunk-DC5KBNT2.js";
import {
  ConfigFile,
  MANIFEST,
  METAPACKAGES,
  readManifest
} from "./chunk-C3JGAG57.js";
import {
  dictionary,
  fileName,
  formatVersion,
  matching,
  table,
  text
} from "./chunk-IWY3CMRT.js";
import {
  splitWords
} from "./chunk-VZ6AVBZJ.js";
import {
  asPreprocessed,
  directiveReaderFor,
  mayDefineName,
  revealConditional,
  splitFixedLine,
  splitLines,
  translateDialect
} from "./chunk-LY47YTKK.js";
import {
  formOf,
  suffixAsksForPreprocessing
} from "./chunk-QUNKOML4.js";
import {
  fileNameFromBytes,
  normalizeText
} from "./chunk-4JOWIZ7V.js";
import {
  isCpuFeature
} from "./chunk-ISHMI55C.js";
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
  addTo,
  groupBy,
  memoize,
  reachable,
  unique
} from "./chunk-ZQFOPAZ5.js";
import {
  didYouMean,
  formatBytes,
  listOf
} from "./chunk-6ZCMHRYH.js";
import {
  Store
} from "./chunk-HYUMXRX2.js";
import {
  cacheFolderFor
} from "./chunk-JGV5H7WJ.js";
import {
  note,
  report
} from "./chunk-NDZQPHFK.js";
import {
  createIgnoredFolder,
  isFile,
  isFolder,
  isInside,
  listFiles,
  readIfPresent,
  readOwnJson,
  remove,
  statIfPresent,
  writeAtomically,
  writeIfChanged,
  writeWithFolders
} from "./chunk-PPU33JOV.js";
import {
  contentOf,
  sha256
} from "./chunk-2X3VHQEL.js";
import {
  BuildError,
  UsageError,
  errorAt,
  errorMessage,
  formatPlace,
  warningAt
} from "./chunk-7TNDPNBP.js";

// src/engine/outside-files.ts
import fs from "node:fs";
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
    const digest = sha256(fs.readFileSync(file));
    if (Date.now() - stats.ctimeMs > SETTLED_AFTER_MS) [this.#known[file], this.#changed] = [{ stamp, digest }, true];
    return digest;
  }
};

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

// src/project/expand-includes.ts
import path from "node:path";

// src/fortran/directives.ts
function hasPreprocessorLines(text2) {
  return /^(?! {5}#)[ \t]*#[ \t]*(if|ifdef|ifndef|define|undef|include|error)\b/m.test(text2);
}
function unindentPreprocessorLines(text2, form) {
  return text2.replace(
    /^[ \t]+(?=#[ \t]*(?:if|ifdef|ifndef|elif|else|endif|define|undef|include|error|warning)\b)/gm,
    (blanks) => form === "fixed" && blanks === "     " ? blanks : ""
  );
}
function usesOpenmp(text2, form) {
  const directive = form === "free" ? /^[ \t]*!\$omp\s/im : /^[!c*]\$omp[\s0]/im;
  return directive.test(text2) || /^(?:[ \t]*!\$|[c*]\$)?[ \t]*(?:use[\s,:\w]*\bomp_lib|include\s*['"]omp_lib\.h)/im.test(text2);
}
function findPreprocessorIncludes(text2) {
  if (!text2.includes("#")) return [];
  const pattern = /(?:^[ \t]*#[ \t]*(?:include|include_next|import)|__has_include[ \t]*\()[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gm;
  return [...text2.matchAll(pattern)].map(([, quoted, angled]) => ({
    name: fileNameFromBytes(quoted ?? angled),
    style: quoted ? "quoted" : "angled"
  }));
}
function hasComputedInclude(text2) {
  return /^[ \t]*#[ \t]*include[ \t]+[a-z_]/im.test(text2);
}
function findFileNamesInMacros(text2) {
  const lines = text2.match(/^[ \t]*#[ \t]*(?:define|include)\b.*/gm) ?? [];
  const names = lines.flatMap((line) => line.match(/(?<=")[^"]+(?=")|[\w./+-]*\.\w+/g) ?? []);
  return names.map((name) => ({ name: fileNameFromBytes(name), style: "quoted" }));
}
var FREE_INCLUDE = /^\s*include\s*(?:'([^']+)'|"([^"]+)")\s*(?:!.*)?$/is;
var METACOMMAND_INCLUDE = /^\$\s*include\s*:?\s*(?:'([^']+)'|"([^"]+)")/i;
var FIXED_INCLUDE = /^\s*i\s*n\s*c\s*l\s*u\s*d\s*e\s*(?:'([^']+)'|"([^"]+)")/i;
function readIncludeLine(line, rules) {
  if (!line.includes("'") && !line.includes('"')) return void 0;
  const text2 = rules.openmp ? revealConditional(line, rules.form) : line;
  const match = (rules.form === "free" ? FREE_INCLUDE : FIXED_INCLUDE).exec(text2) ?? METACOMMAND_INCLUDE.exec(text2);
  return match ? fileNameFromBytes(match[1] ?? match[2]) : void 0;
}

// src/project/expand-includes.ts
var DEEPEST_INCLUDE = 200;
var MOST_LINES = 5e6;
function expandIncludes(source, text2, rules, expansion) {
  const { tree, diagnostics, directives } = expansion;
  const lines = [];
  const includes = /* @__PURE__ */ new Map();
  const expand2 = (bytes, chain) => {
    for (const written of splitLines(
      bytes.toString("latin1"),
      chain.at(-1),
      (name) => path.normalize(fileNameFromBytes(name))
    )) {
      const line = directives ? directives.read(written) : written;
      const name = readIncludeLine(line.text, { ...rules, ...line.layout });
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
      if (line.text.startsWith("$") || !`/${files[0]}`.endsWith(`/${path.normalize(name).replace(/^(\.\.\/|\/)+/, "")}`))
        directives?.findings.add(line, "an INCLUDE in DOS or VMS style");
      includes.set(files[0], tree.read(files[0]));
      expand2(tree.read(files[0]).bytes, [...chain, files[0]]);
    }
  };
  expand2(text2, [source]);
  return { lines, includes };
}
function checkInclude(name, files, chain, { tree, advice }) {
  const [file] = files;
  if (!file)
    return `The include file "${name}" was not found.${didYouMean(path.basename(name), tree.fileNames())} ${advice}`;
  if (files.length > 1) return `The include file "${name}" could be ${listOf(files, "or")}. ${advice}`;
  if (chain.includes(file)) {
    return `Recursive include: ${[...chain.slice(chain.indexOf(file)), file].join(" -> ")}. Remove one of these INCLUDE lines.`;
  }
  return chain.length > DEEPEST_INCLUDE ? `Includes are nested more than ${DEEPEST_INCLUDE} deep.` : void 0;
}

// src/project/include-search.ts
import path2 from "node:path";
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
    if (path2.isAbsolute(name)) return this.#tree.has(name) ? [name] : [];
    const holds = (folder) => this.#tree.has(path2.join(folder, name));
    const first = { fortran: [path2.dirname(this.#source)], quoted: [path2.dirname(includer)], angled: [] }[style];
    const onPath = [...first, ...this.folders, ...style === "fortran" ? this.#systemFolders : []].find(holds);
    if (onPath !== void 0) return [path2.join(onPath, name)];
    if (style === "angled" || style === "quoted" && [...this.#systemFolders, ...SYSTEM_HEADER_FOLDERS].some(holds))
      return [];
    const nearby = [path2.dirname(includer), path2.dirname(this.#source), "."].find(holds);
    const files = nearby === void 0 ? nearestTo(includer, this.#tree.endingIn(name), (file) => file) : [path2.join(nearby, name)];
    if (files.length === 1) this.folders.push(nearby ?? files[0].slice(0, -path2.normalize(name).length - 1));
    if (files.length > 0 || style !== "fortran") return files;
    const system = SYSTEM_HEADER_FOLDERS.find(holds);
    if (system) this.folders.push(system);
    if (system) return [path2.join(system, name)];
    return this.#tree.findLoosely([path2.dirname(includer), path2.dirname(this.#source), ...this.folders, "."], name);
  }
};

// src/project/load-sources.ts
import path3 from "node:path";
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
    [spec.path, ...forced.map((file) => path3.normalize(file)).filter(tree.has)],
    (file) => requestsIn(tree.text(file)).flatMap((request) => onlyOne(search.find(request, file)))
  );
  let files = follow(findPreprocessorIncludes);
  if ([...files].some((file) => hasComputedInclude(tree.text(file)))) {
    const defines = spec.flags.filter((flag) => flag.startsWith("-D")).map((flag) => `#define ${flag.replace("=", " ")}
`);
    files = follow((text2) => [...findPreprocessorIncludes(text2), ...findFileNamesInMacros(defines.join("") + text2)]);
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
    const text2 = tree.text(file);
    const lines = spec.language === "fortran" ? text2.match(/^.{0,80}?e[ \t:]*['"].*/gim) ?? [] : [];
    const names = lines.flatMap((line) => readIncludeLine(line, rules) ?? []);
    const requests = [...findPreprocessorIncludes(text2), ...names.map((name) => ({ name, style: "fortran" }))];
    return requests.flatMap((request) => onlyOne(search.find(request, file)));
  });
}
function onlyOne(files) {
  return files.length === 1 ? files : [];
}

// src/project/scan-source.ts
function scanSource(source, text2, setting) {
  if (source.language !== "fortran")
    return {
      ...source,
      text: text2,
      includes: /* @__PURE__ */ new Map(),
      extensions: [],
      units: { defines: [], uses: [], parents: [], routines: [] }
    };
  const openmpFlag = lastFlag(source.flags, /^-f(no-)?openmp$/);
  const rules = {
    form: source.form,
    openmp: openmpFlag ? !openmpFlag[1] : setting.openmp,
    isUnpadded: lastFlag(source.flags, /^-f(no-)?pad-source$/)?.[1] !== void 0,
    debugLines: lastFlag(source.flags, /^-fd-lines-as-(code|comments)$/)?.[1] === "code"
  };
  const search = new IncludeSearch(source, setting.tree, setting.systemFolders);
  const directives = directiveReaderFor(source.form, source.flags, setting.dialect);
  const { lines, includes } = expandIncludes(source.path, text2.bytes, rules, {
    ...setting,
    directives,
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
  const choosesStorage = rules.openmp || source.flags.some((flag) => /^-f((no-)?automatic|recursive|max-stack-var)/.test(flag));
  const width = guess?.width ?? (Number(stated) || Infinity);
  const {
    lines: rewritten,
    flags,
    units,
    findings
  } = translateDialect(lines, { ...rules, width }, directives, { ...setting.dialect, choosesStorage });
  setting.diagnostics.push(...findings.problems);
  return {
    ...source,
    ...rewritten ? { text: contentOf(asPreprocessed(rewritten)), preprocess: true } : { text: text2 },
    flags: [...flags, ...source.flags],
    includePaths: search.folders,
    includes,
    width: guess?.width,
    units,
    extensions: findings.extensions
  };
}

// src/pipeline/macros.ts
import path4 from "node:path";
var EXPANDED = [
  ...["sources", "exclude", "main", "include", "defines", "flags", "c-flags", "link", "link-paths", "link-flags"],
  ...["module-paths", "file", "profiles", ...EVENTS]
];
function macrosFor(workspace, member) {
  const { root, config, configFile, settings } = workspace;
  const solution = config.name ?? defaultName(root, {});
  const subject = member ?? { name: solution };
  const { name, kind = "program", output = name, folder = "." } = subject;
  const built = path4.relative(root, profileFolder(workspace));
  const isShared = kind === "shared" || kind === "both";
  const product = isExecutable(kind) ? kind : `${isShared ? "shared" : "static"}-library`;
  const target = fileMacros("Target", path4.join(built, pathOf(product, output)));
  const type = isExecutable(kind) ? ["Application", "exe"] : isShared ? ["DynamicLibrary", "library"] : ["StaticLibrary", "staticlibrary"];
  return {
    ...fileMacros("Input", configFile.name),
    ...fileMacros("Solution", configFile.name),
    ...fileMacros("Project", configFile.name),
    ...target,
    SolutionName: solution,
    ProjectName: name,
    ProjectDir: asFolder(folder),
    IntDir: asFolder(path4.join(built, "generated", member?.name ?? "")),
    OutDir: target.TargetDir,
    OutputPath: target.TargetDir,
    ConfigurationType: type[0],
    OutputType: type[1],
    Configuration: settings.profile,
    ConfigurationName: settings.profile,
    Platform: process.arch,
    PlatformName: process.arch,
    PlatformShortName: process.arch,
    PlatformArchitecture: "64"
  };
}
function fileMacros(prefix, file) {
  const { dir, base, name, ext } = path4.parse(file);
  const parts = { Dir: asFolder(dir), FileName: base, Name: name, Ext: ext, Path: asFolder(dir) + base };
  return Object.fromEntries(Object.entries(parts).map(([part, value]) => [prefix + part, value]));
}
function asFolder(folder) {
  const normal = path4.join(folder, ".");
  return `${/^(\/|\.\.?(\/|$))/.test(normal) ? "" : "./"}${normal}/`;
}
function expand(value, macros, place) {
  const again = (each) => expand(each, macros, place);
  if (Array.isArray(value)) return value.map(again);
  if (value instanceof Map) return new Map([...value].map(([key, each]) => [key, again(each)]));
  if (typeof value === "object" && value)
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, again(each)]));
  if (typeof value !== "string") return value;
  return value.replace(/\$\$\(|\$\((\w+)\)/g, (_, name) => {
    if (name === void 0) return "$(";
    const known = Object.keys(macros).find((each) => each.toLowerCase() === name.toLowerCase());
    if (known) return macros[known];
    throw new UsageError(
      `$(${name}) is not a build macro.${didYouMean(name, Object.keys(macros))} Write $$( for a plain $(.`,
      place
    );
  });
}
function withMacrosExpanded(workspace) {
  const { config, configFile } = workspace;
  const expandTable = (table2, member, ...key) => {
    const macros = macrosFor(workspace, member);
    const entries = Object.entries(table2).filter(([name, value]) => EXPANDED.includes(name) && value !== void 0);
    return {
      ...table2,
      ...Object.fromEntries(
        entries.map(([name, value]) => [name, expand(value, macros, configFile.placeOf([...key, name]))])
      )
    };
  };
  return {
    ...expandTable(config),
    project: config.project?.map((member, index) => expandTable(member, member, "project", index))
  };
}

// src/project/fpm/packages.ts
import path7 from "node:path";

// src/project/fpm/git.ts
import fs2 from "node:fs";
import path6 from "node:path";

// src/project/fpm/lock-file.ts
import path5 from "node:path";
var LOCK_FILE = "fortran-build.lock";
var pin = table(
  { git: text, ref: text, commit: matching("a full commit", /^([\da-f]{40}|[\da-f]{64})$/) },
  "git",
  "ref",
  "commit"
);
var SCHEMA = table(
  {
    format: formatVersion,
    dependencies: dictionary(fileName, pin)
  },
  "format"
);
async function readPins(root) {
  const bytes = readIfPresent(path5.join(root, LOCK_FILE));
  return (bytes && (await ConfigFile.parse(LOCK_FILE, bytes)).read(SCHEMA).dependencies) ?? /* @__PURE__ */ new Map();
}
async function writePins(root, pins) {
  const { stringify } = await import("./vendor/smol-toml.js");
  const dependencies = Object.fromEntries([...pins].sort(([a], [b]) => a < b ? -1 : 1));
  const heading = "# Written by fortran-build. Commit it. To update a dependency, delete its table.\n";
  writeAtomically(path5.join(root, LOCK_FILE), `${heading}${stringify({ format: 1, dependencies }).trimEnd()}
`);
}

// src/project/fpm/git.ts
var SETTINGS = [
  "core.symlinks=false",
  "core.autocrlf=false",
  "core.hooksPath=/dev/null",
  "protocol.ext.allow=never",
  "gc.auto=0"
];
async function checkOut(request, context) {
  const { name, url, ref, pinned, folder, gitFolder, place } = request;
  const stamp = `${folder}.commit`;
  if (pinned && readIfPresent(stamp)?.toString() === stampOf(pinned, folder)) return pinned;
  const mirror = path6.join(gitFolder, sha256(url));
  const shown = url.replace(/(?<=:\/\/)[^/]*@/, "");
  const outer = Object.keys(context.env).filter(
    (key) => /^GIT_(DIR|WORK_TREE|INDEX_FILE|OBJECT_DIRECTORY|COMMON_DIR)$/.test(key)
  );
  const env = { ...Object.fromEntries(outer.map((key) => [key, void 0])), GIT_TERMINAL_PROMPT: "0" };
  const git = (...args) => runTool(["git", ...SETTINGS.flatMap((each) => ["-c", each]), `--git-dir=${mirror}`, ...args], context, { env });
  const must = async (doing, ...args) => {
    const { ok, stderr } = await git(...args);
    if (!ok)
      throw new BuildError(
        `Could not ${doing} "${name}" from ${shown}: ${stderr.replaceAll(url, shown).trim()}
To use a local copy, give --override ${name}=FOLDER.`,
        place
      );
  };
  const find = async (revision) => (await git("rev-parse", "--quiet", "--verify", `${revision}^{commit}`)).stdout.toString().trim();
  fs2.mkdirSync(mirror, { recursive: true });
  return withFolderLock(mirror, context, async () => {
    await must("store", "init", "--quiet", "--bare", "--template=");
    const wanted = pinned ?? (ref === "HEAD" ? "refs/default" : ref);
    const isCommit = !wanted.startsWith("refs/");
    let commit = isCommit && await find(wanted);
    if (!commit) {
      note(context, `Fetching "${name}" from ${shown}.`);
      const refs = [
        "+refs/heads/*:refs/heads/*",
        "+refs/tags/*:refs/tags/*",
        ...ref === "HEAD" ? ["+HEAD:refs/default"] : []
      ];
      await must("fetch", "fetch", "--quiet", "--prune", "--update-head-ok", "--", url, ...refs);
      if (isCommit && !await find(wanted)) await git("fetch", "--quiet", "--", url, wanted);
      const other = wanted.replace(/^refs\/(tags|heads)/, (_, kind) => kind === "tags" ? "refs/heads" : "refs/tags");
      commit = await find(wanted) || await find(other);
    }
    if (!commit) {
      const fix = pinned ? `Delete its table in ${LOCK_FILE} to take the current one.` : "Check the name.";
      throw new BuildError(
        `${shown} has no ${wanted.replace(/^refs\/\w+\//, "")}, which "${name}" asks for. ${fix}`,
        place
      );
    }
    for (const stale of [stamp, folder, path6.join(mirror, "index")]) remove(stale);
    fs2.mkdirSync(folder, { recursive: true });
    await must("check out", `--work-tree=${folder}`, "read-tree", "--reset", "-u", commit);
    writeAtomically(stamp, stampOf(commit, folder));
    return commit;
  });
}
function stampOf(commit, folder) {
  const files = isFolder(folder) ? listFiles(folder).sort() : [];
  return `${commit} ${sha256(files.map((file) => `${file} ${statIfPresent(path6.join(folder, file))?.ctimeMs}`).join("\n"))}`;
}

// src/project/fpm/metapackages.ts
var KNOWN_PACKAGES = /* @__PURE__ */ new Map([
  ["minpack", { git: "https://github.com/fortran-lang/minpack", tag: "v2.0.0-rc.1" }],
  ["stdlib", { git: "https://github.com/fortran-lang/stdlib", branch: "stdlib-fpm" }]
]);
var LIBRARIES = {
  blas: {
    known: ["openblas", "lapack", "blas", "flexiblas"],
    first: [],
    apt: "libblas-dev liblapack-dev pkgconf",
    dnf: "blas-devel lapack-devel pkgconf"
  },
  hdf5: {
    known: ["hdf5_hl_fortran", "hdf5_fortran", "hdf5", "hdf5-serial"],
    first: ["hdf5hl_fortran", "hdf5_hl_fortran", "hdf5_fortran", "hdf5_hl"],
    apt: "libhdf5-dev pkgconf",
    dnf: "hdf5-devel pkgconf"
  },
  netcdf: { known: ["netcdf-fortran"], first: [], apt: "libnetcdff-dev pkgconf", dnf: "netcdf-fortran-devel pkgconf" }
};
function isSystemLibrary(name) {
  return Object.hasOwn(LIBRARIES, name);
}
async function flagsOfLibrary(name, place, context) {
  const { known, first, ...packages } = LIBRARIES[name];
  const env = { PKG_CONFIG_ALLOW_SYSTEM_CFLAGS: "1" };
  for (const candidate of findExecutable("pkg-config", context.env) ? known : []) {
    const wanted = candidate === "lapack" ? [candidate, "blas"] : [candidate];
    const { ok, stdout } = await runTool(["pkg-config", "--cflags-only-I", "--libs", ...wanted], context, { env });
    if (!ok) continue;
    const flags = splitWords(stdout.toString()) ?? [];
    const folders = flags.filter((flag) => flag.startsWith("-L")).map((flag) => flag.slice(2));
    const extra = first.filter((library) => folders.some((folder) => isFile(`${folder}/lib${library}.so`)));
    return [...extra.map((library) => `-l${library}`), ...flags];
  }
  throw new MissingToolError(
    `pkg-config does not find ${name}. ${installAdvice(packages)}`,
    packages.apt.split(" "),
    place
  );
}

// src/project/fpm/packages.ts
var CHECKOUTS = path7.join(OUTPUT_FOLDER, ".dependencies");
async function resolvePackages(request, context) {
  const { root, config, configFile, family } = request;
  const overrides = new Map(request.overrides.map((each) => each.split(/=(.*)/s)));
  const wishes = ["dependencies", "dev-dependencies"].flatMap(
    (key) => [...config[key] ?? []].map(([name, source]) => ({
      name,
      source,
      place: configFile.placeOf([key, name]),
      from: ".",
      user: key === "dependencies" ? config.name ?? "" : void 0
    }))
  );
  const pins = wishes.length > 0 ? await readPins(root) : /* @__PURE__ */ new Map();
  const before = JSON.stringify([...pins]);
  const taken = /* @__PURE__ */ new Map();
  const packs = /* @__PURE__ */ new Map();
  const systemFlags = [];
  for (const wish of wishes) {
    const { name, place } = wish;
    const earlier = taken.get(name);
    if (earlier && !overrides.has(name)) checkAgreement(earlier, wish, root, context);
    if (earlier || name === config.name) continue;
    taken.set(name, wish);
    if (wish.source === "*" && !METAPACKAGES.includes(name))
      throw new UsageError(
        `"${name}" is not a metapackage. Those are ${listOf(METAPACKAGES)}. Give it a "path" or "git".`,
        place
      );
    if (wish.source === "*" && isSystemLibrary(name)) systemFlags.push(...await flagsOfLibrary(name, place, context));
    const source = wish.source === "*" ? KNOWN_PACKAGES.get(name) : wish.source;
    if (!source) continue;
    const override = overrides.get(name);
    if (override) note(context, `"${name}" is taken from ${override}.`);
    const { folder, fence } = override ? { folder: projectPath(override, root), fence: void 0 } : await locate(wish, source, pins, request, context);
    const manifest = await readManifest(root, folder);
    if (!manifest) throw new UsageError(`The dependency "${name}" has no ${MANIFEST} in ${folder}.`, place);
    if (source.profile && !manifest.profiles.has(source.profile) && !["debug", "release"].includes(source.profile))
      throw new UsageError(
        `"${name}" has no profile "${source.profile}".${didYouMean(source.profile, manifest.profiles.keys())}`,
        place
      );
    const sections = merge(applyFeatures(manifest, { ...source, family }), {
      preprocess: source.preprocess
    });
    for (const each of [sections.library?.["source-dir"] ?? [], sections.library?.["include-dir"] ?? []].flat())
      keepInside(fence, path7.join(folder, each), manifest.file.placeOf(["library"]));
    packs.set(name, { root, manifest, sections, family });
    for (const [child, asked] of sections.dependencies ?? [])
      wishes.push({
        name: child,
        source: asked,
        place: manifest.file.placeOf(["dependencies", child]),
        from: folder,
        fence,
        user: name
      });
  }
  const stray = [...overrides.keys()].find((name) => !packs.has(name));
  if (stray)
    throw new UsageError(`--override names "${stray}", which is not a dependency.${didYouMean(stray, packs.keys())}`);
  rejectCycles(wishes);
  if (JSON.stringify([...pins]) !== before) await writePins(root, pins);
  return describePackages(
    packs,
    new Set([...taken.values()].filter(({ source }) => source === "*").map(({ name }) => name)),
    systemFlags
  );
}
async function locate({ name, place, from, fence }, source, pins, { root, gitFolder }, context) {
  const { path: local, git, tag, branch, rev } = source;
  if (source.namespace)
    throw new UsageError(`"${name}" comes from fpm's registry, which is not read. Give it a "git" or "path".`, place);
  if (!local === !git || [local, tag, branch, rev].filter(Boolean).length > 1)
    throw new UsageError(
      `"${name}" needs either "path", or "git" with at most one of "tag", "branch" and "rev".`,
      place
    );
  if (local) {
    const folder2 = projectPath(path7.isAbsolute(local) ? path7.relative(root, local) : path7.join(from, local), root);
    keepInside(fence, folder2, place);
    return { folder: folder2, fence };
  }
  const ref = tag ? `refs/tags/${tag}` : branch ? `refs/heads/${branch}` : rev ?? "HEAD";
  const known = pins.get(name);
  const pinned = known && known.git === git && known.ref === ref ? known.commit : void 0;
  const folder = path7.join(CHECKOUTS, name);
  const url = /^[^/]+:/.test(git) ? git : path7.resolve(root, from, git);
  createIgnoredFolder(path7.join(root, OUTPUT_FOLDER));
  const commit = await checkOut({ name, url, ref, pinned, folder: path7.join(root, folder), gitFolder, place }, context);
  pins.set(name, { git, ref, commit });
  return { folder, fence: folder };
}
function keepInside(fence, folder, place) {
  if (fence && !isInside(fence, folder))
    throw new UsageError(`A dependency from git may use only its own files, and this names ${folder}.`, place);
}
function checkAgreement(first, second, root, context) {
  const [one, other] = [first, second].map(({ name, source: asked, from }) => {
    const source = asked === "*" ? KNOWN_PACKAGES.get(name) ?? {} : asked;
    const where = source.path ? path7.relative(root, path7.resolve(root, from, source.path)) : source.git?.replace(/(\.git)?\/?$/, "");
    const features = source.features?.toSorted().join() ?? source.profile;
    const macros = source.preprocess?.get("cpp")?.macros?.join();
    return [
      where ?? "the metapackage",
      source.tag ?? source.branch ?? source.rev,
      features && `with ${features}`,
      macros && `with ${macros}`
    ].filter(Boolean).join(" ");
  });
  if (one === other) return;
  const conflict = `"${first.name}" is wanted as ${one} by ${formatPlace(first.place)}, and as ${other} by ${formatPlace(second.place)}.`;
  if (first.from !== ".")
    throw new UsageError(`${conflict} Choose one by listing it among the project's own dependencies.`, second.place);
  note(context, `${conflict} The first is used.`);
}
function rejectCycles(wishes) {
  const done = /* @__PURE__ */ new Set();
  const visit = (trail) => {
    if (done.has(trail.at(-1))) return;
    for (const { name, place } of wishes.filter(({ user }) => user === trail.at(-1))) {
      if (trail.includes(name))
        throw new UsageError(
          `Packages depend on each other in a cycle: ${[...trail.slice(trail.indexOf(name)), name].join(" -> ")}.`,
          place
        );
      visit([...trail, name]);
    }
    done.add(trail.at(-1));
  };
  for (const { user } of wishes) if (user !== void 0) visit([user]);
}
function describePackages(packs, metapackages, systemFlags) {
  const all = [...packs].map(([name, pack]) => ({ name, pack, ...libraryOf(pack) }));
  const members = all.map(({ name, pack, sources }) => {
    const { flags, defines } = languageSettings(pack);
    const external = name === "stdlib" && metapackages.has("blas") ? ["STDLIB_EXTERNAL_BLAS", "STDLIB_EXTERNAL_LAPACK"] : [];
    return {
      name,
      kind: "objects",
      sources: sources.filter((file) => !holdsProgram(pack.root, file)),
      flags,
      defines: [...defines, ...external]
    };
  });
  const valuesOf = (prefix) => systemFlags.filter((flag) => flag.startsWith(prefix)).map((flag) => flag.slice(2));
  return {
    members,
    folders: all.map(({ pack }) => pack.manifest.folder),
    shared: {
      include: [...all.flatMap(({ include }) => include), ...valuesOf("-I")],
      link: [...all.flatMap(({ pack }) => pack.sections.build?.link ?? []), ...valuesOf("-l")],
      "link-paths": valuesOf("-L")
    },
    modulePaths: all.some(({ pack }) => pack.sections.build?.["external-modules"]) ? ["/usr/include"] : [],
    needs: ["mpi", "openmp"].filter((name) => metapackages.has(name))
  };
}

// src/project/source-tree.ts
import fs3 from "node:fs";
import path8 from "node:path";
var LARGEST_SOURCE = 256e6;
var SourceTree = class {
  #root;
  #byName;
  constructor({ root, files }) {
    this.#root = root;
    this.#byName = groupBy(files, (file) => path8.basename(file));
  }
  has = memoize((file) => isFile(path8.resolve(this.#root, file)));
  readBinary = memoize((file) => contentOf(this.#readBytes(file)));
  read = memoize((file) => contentOf(normalizeText(this.#readBytes(file))));
  /** A byte to a character. */
  text(file) {
    return this.read(file).bytes.toString("latin1");
  }
  /** The project's files whose paths end in `name`. */
  endingIn(name) {
    const tail = `/${path8.normalize(name)}`;
    return (this.#byName.get(path8.basename(name)) ?? []).filter((file) => `/${file}`.endsWith(tail));
  }
  /** The file that DOS would open for `name` in the first folder that has one. A listing option is dropped. */
  findLoosely(folders, name) {
    const parts = name.replace(/\s*\/\s*(no)?list\s*$/i, "").trim().split(/[\\/]+/);
    const step = (found, part) => found.flatMap((folder) => {
      const names = /^\.\.?$/.test(part) ? [part] : this.#namesIn(folder).filter((each) => each.toLowerCase() === part.toLowerCase());
      return (names.includes(part) ? [part] : names).map((each) => path8.join(folder, each));
    });
    return folders.map((folder) => parts.reduce(step, [folder]).filter(this.has)).find((files) => files.length > 0) ?? [];
  }
  #namesIn = memoize(
    (folder) => isFolder(path8.resolve(this.#root, folder)) ? fs3.readdirSync(path8.resolve(this.#root, folder)) : []
  );
  fileNames() {
    return this.#byName.keys();
  }
  #readBytes(file) {
    const absolute = path8.resolve(this.#root, file);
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

// src/pipeline/custom-steps.ts
import fs5 from "node:fs";
import path13 from "node:path";

// src/engine/engine.ts
import path10 from "node:path";

// src/engine/sandbox.ts
import fs4 from "node:fs";
import path9 from "node:path";
var LONGEST_COMMAND_LINE = 3e4;
async function runInSandbox(command, inputs, sandbox, context) {
  const paths = [...inputs.map((input) => input.path), ...command.folders];
  const depth = paths.reduce((most, file) => Math.max(most, file.split("/").filter((part) => part === "..").length), 0);
  const cwd = path9.join(sandbox, `${PRIVATE_FOLDER}/`.repeat(depth));
  try {
    for (const folder of [PRIVATE_FOLDER, ...command.folders])
      fs4.mkdirSync(path9.join(cwd, folder), { recursive: true });
    for (const input of inputs) writeWithFolders(path9.join(cwd, input.path), input.read());
    const env = { PWD: WORKING_FOLDER, TMPDIR: PRIVATE_FOLDER };
    const result = await runTool(withResponseFile(command.argv, cwd), context, {
      cwd,
      env,
      captureIn: path9.join(cwd, PRIVATE_FOLDER)
    });
    const log = (command.reads && !command.reads.path ? "" : result.stdout.toString()) + result.stderr;
    if (!result.ok) return { ok: false, log, ending: result.ending };
    const outputs = {};
    for (const { name, path: file, optional } of command.outputs) {
      const bytes = readIfPresent(path9.join(cwd, file));
      if (bytes) outputs[name] = bytes;
      else if (!optional) return { ok: false, log, ending: `wrote no ${name}` };
    }
    const list = command.reads?.path ? fs4.readFileSync(path9.join(cwd, command.reads.path)) : result.stdout;
    const reads = command.reads ? parseReads(list.toString(), command.reads.format) : [];
    return {
      ok: true,
      outputs,
      log,
      reads: unique(reads).filter((file) => path9.isAbsolute(file) && !file.startsWith(WORKING_FOLDER))
    };
  } finally {
    remove(sandbox);
  }
}
function withResponseFile(argv, cwd) {
  if (argv.reduce((length, word) => length + word.length + 1, 0) <= LONGEST_COMMAND_LINE) return argv;
  const file = `${PRIVATE_FOLDER}/arguments`;
  fs4.writeFileSync(
    path9.join(cwd, file),
    argv.slice(1).map((word) => `"${word.replace(/["\\]/g, "\\$&")}"
`).join("")
  );
  return [argv[0], `@${file}`];
}
function parseReads(text2, format) {
  switch (format) {
    case "make":
      return (text2.match(/(?:\\[ #]|[^\s\\])+/g) ?? []).map(
        (word) => word.replace(/\\([ #])/g, "$1").replaceAll("$$", "$")
      );
    case "line-markers":
      return [...text2.matchAll(/^# \d+ "((?:[^"\\]|\\.)*)"/gm)].map(([, file]) => file.replace(/\\(.)/g, "$1"));
    case "lines":
      return text2.split("\n").map((line) => /^-l\S+ \((.*)\)$/.exec(line)?.[1] ?? line.replace(/(?<=\.a)\(.*\)$/, ""));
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
      const sandbox = path10.join(this.#setup.workFolder, String(this.#sandboxes++));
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
  for (const [, file = "", line, kind, text2 = ""] of log.matchAll(REMARK)) {
    const place = { file, line: Number(line) };
    const good = kind === "missed" ? void 0 : GOOD_NEWS.find(([pattern]) => pattern.test(text2));
    const reason = REASONS.find(([pattern]) => pattern.test(text2))?.[1];
    if (good) {
      remarks.push({
        ...place,
        topic: good[1],
        isNegative: false,
        text: good[0].exec(text2)[0].replace(good[0], good[2])
      });
    } else if (/^couldn't vectorize loop|^loop not vectorized \[/.test(text2)) {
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
${unique(own.map(({ line, text: text2 }) => `${String(line).padStart(7)}, ${text2}
`)).join("")}`
  ).join("");
}

// src/toolchain/diagnostics.ts
var SEVERITY = "(fatal error|internal compiler error|error|warning)";
var PLACE = /^([^\s:][^:]*):(\d+)(?::(\d+)(?:-\d+)?)?:$/;
var BARE_MESSAGE = new RegExp(`^(?:\\S+: )?${SEVERITY}: (.*)$`, "i");
var PLACED_MESSAGE = new RegExp(`^([^\\s:][^:]*):(\\d+)(?::(\\d+))?: ${SEVERITY}: (.*)$`, "i");
function parseDiagnostics(text2, fallbackFile) {
  const diagnostics = [];
  let place;
  for (const line of text2.split("\n")) {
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
  const actual = lines.findLastIndex((text2) => /^\s*#\s*include/.test(text2) && text2.includes(name)) + 1;
  return errorAt(
    { file, line: actual || line },
    `The header "${name}" was not found. Add its folder to "include" in fortran-build.toml.`
  );
}

// src/pipeline/custom-steps.ts
async function runCustomSteps(workspace, outsideFiles, context) {
  const { root, config, configFile, settings } = workspace;
  const generated = /* @__PURE__ */ new Map();
  const tables = [void 0, ...orderedMembers(config, configFile)].flatMap(
    (member) => ((member ?? config).step ?? []).map((table2, index) => ({ member, table: table2, index }))
  );
  if (tables.length === 0) return generated;
  createOutputFolder(workspace);
  const cache = cacheFolderFor(context.env, workspace.output);
  const store = new Store(cache, path13.join(workFolder(workspace), "step-spill"), context);
  const engine = new Engine(
    {
      store,
      outsideFiles,
      loadTasks: () => Promise.resolve({}),
      workFolder: path13.join(workFolder(workspace), "steps"),
      jobs: settings.jobs ?? usableCores(),
      // Every output is read at once, so checking it first costs little.
      distrustCache: true,
      report: (step, outcome) => reportOutcome(step, outcome, context)
    },
    context
  );
  const planning = { root, files: await walkProject(root, context), written: /* @__PURE__ */ new Set(), outsideFiles, context };
  for (const { member, table: table2, index } of tables) {
    const place = configFile.placeOf([...member ? ["project", config.project.indexOf(member)] : [], "step", index]);
    const planned = await planSteps(table2, macrosFor(workspace, member), place, planning);
    if (!await engine.run(planned.map(({ step }) => step))) throw new BuildError([]);
    for (const { step, outputs } of planned) {
      for (const output of outputs) {
        const { bytes } = engine.read({ step: step.id, output });
        writeIfChanged(path13.join(root, output), bytes);
        addTo(generated, member?.name, output);
        planning.files.push(output);
      }
    }
  }
  recordGrowth(cache, store.bytesAdded, settings["cache-size"]);
  return generated;
}
async function planSteps({ each, ...table2 }, macros, place, planning) {
  const { root, written, outsideFiles, context } = planning;
  const planned = [];
  for (const subject of each ? await filesMatching(expand(each, macros, place), place, planning) : [void 0]) {
    const {
      run,
      inputs: patterns = [],
      outputs: named
    } = expand(table2, { ...macros, ...subject && fileMacros("Input", subject) }, place);
    const outputs = named.map((file) => projectPath(file, root));
    const matched = await filesMatching(patterns, place, planning);
    const inputs = unique([...subject ? [subject] : [], ...matched]);
    if (run.length === 0 || outputs.length === 0)
      throw new UsageError("A [[step]] needs a command and an output.", place);
    for (const output of outputs) {
      const problem = !isInside(root, path13.resolve(root, output)) ? "is outside the project" : inputs.includes(output) ? "is also its input" : written.has(output) && "is written twice";
      if (problem)
        throw new UsageError(
          `The step's output ${output} ${problem}. Give it another name, such as one in $(IntDir).`,
          place
        );
      written.add(output);
    }
    const tool = requireExecutable(run[0].includes("/") ? path13.resolve(root, run[0]) : run[0], context.env);
    const outside = [tool, ...inputs.filter((file) => path13.isAbsolute(file))];
    const step = {
      id: `generate ${outputs[0]}`,
      label: `generate ${outputs[0]}`,
      source: subject,
      cost: 1,
      inputs: inputs.filter((file) => !path13.isAbsolute(file)).map((file) => ({ path: file, content: contentOf(fs5.readFileSync(path13.join(root, file))) })),
      facts: Object.fromEntries(outside.map((file) => [file, outsideFiles.digestOf(file) ?? ""])),
      action: {
        kind: "command",
        argv: [tool, ...run.slice(1)],
        folders: outputs.map((file) => path13.dirname(file)),
        outputs: outputs.map((file) => ({ name: file, path: file }))
      }
    };
    planned.push({ step, outputs });
  }
  return planned;
}
async function filesMatching(patterns, place, { root, files }) {
  const found = [];
  for (const pattern of patterns.map((each) => projectPath(each, root))) {
    const matches = isFile(path13.resolve(root, pattern)) ? [pattern] : files.filter(await matcherFor(pattern));
    if (matches.length === 0) throw new UsageError(`The step's input "${pattern}" matches no file.`, place);
    found.push(...matches);
  }
  return unique(found);
}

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

// src/pipeline/detect-mpi.ts
import path14 from "node:path";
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
      { path: path14.basename(file), content },
      { path: "check.f90", content: contentOf(`use ${path14.basename(file, ".mod")}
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

// src/pipeline/identity.ts
import path15 from "node:path";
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
  return folders.flatMap((folder) => names.map((name) => path15.resolve(root, folder, name))).filter(isFile);
}

// src/pipeline/prepare.ts
async function prepare(workspace, { forRelease, feedback }, outsideFiles, context) {
  const { root, config, configFile, settings, given } = workspace;
  const compiler = await probeCompiler(settings.compiler, context);
  if (compiler.family === "flang" && (settings.coverage || feedback))
    throw new UsageError("flang cannot count what runs, as --coverage and --pgo need. Use gfortran.");
  const { profile, flags, override: overrides } = settings;
  const { family } = compiler;
  const gitFolder = cacheFolderFor(context.env, workspace.output).git;
  const packages = await resolvePackages({ root, config, configFile, family, overrides, gitFolder }, context);
  const generated = await runCustomSteps(workspace, outsideFiles, context);
  const described = await readProject(
    { root, config, configFile, profile, flags, family, packages, generated },
    context
  );
  const { project, targets } = await chooseTargets(described, { tp: settings.tp, forRelease, compiler }, context);
  if (settings.coverage && targets.splice(1).length > 0)
    note(context, `Coverage is measured under one target, ${targets[0].name}.`);
  if (feedback === "generate") targets.splice(0, Infinity, floorOf(targets));
  const tree = new SourceTree(project);
  const definers = memoize(
    (throughUse) => memoize(
      (name) => project.sources.some((source) => mayDefineName(tree.text(source.path), name, throughUse))
    )
  );
  const dialect = {
    name: settings.dialect,
    family,
    byteRecords: settings["byte-records"],
    mayDefine: (name, throughUse) => definers(throughUse)(name)
  };
  const load = (folders) => {
    const specs = project.sources.map((source) => ({ ...source, includePaths: [...source.includePaths, ...folders] }));
    return { project, tree, dialect, sources: loadSources(specs, tree, compiler.systemFolders) };
  };
  const plain = load([]);
  const cxx = plain.sources.find(({ language }) => language === "c++");
  if (cxx && !compiler.programs["c++"]) throw missingTool("g++", { file: cxx.path });
  const askedMpi = project.pgi?.mpi?.replace("auto", "on") ?? (project.needs.includes("mpi") ? "on" : "auto");
  const mpi = await decideMpi(settings.mpi === "auto" ? askedMpi : settings.mpi, plain, compiler, context);
  const setting = {
    compiler,
    targets,
    mpi,
    openmp: decideOpenmp(given.openmp ?? (project.needs.includes("openmp") || settings.openmp), plain, context),
    strictFloatingPoint: decideStrictness(settings["floating-point"], project),
    coverage: settings.coverage,
    feedback,
    isStatic: forRelease && settings.mode === "static",
    epoch: sourceDateEpoch(context.env),
    identity: identifyTools(compiler, outsideFiles, context.env)
  };
  return { loaded: mpi ? load(mpi.includeFolders) : plain, setting };
}

export {
  Engine,
  OutsideFiles,
  floatingPointFlags,
  unfusedRetry,
  checkMpiModules,
  findVisibleLibraries,
  scanSource,
  reportOutcome,
  withMacrosExpanded,
  prepare
};
