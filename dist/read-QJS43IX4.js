import {
  RESERVED_PROFILES,
  namesIn
} from "./chunk-5DRO7Q7C.js";
import {
  CVF_FLAGS,
  SAVED_ARRAYS,
  formOf,
  languageOf,
  normalizeText,
  note,
  report
} from "./chunk-5VVJE7RX.js";
import {
  groupBy,
  memoize,
  reachable,
  unique
} from "./chunk-LELQUEFQ.js";
import {
  count,
  listOf
} from "./chunk-6ZCMHRYH.js";
import {
  UsageError,
  errorAt,
  errorCode,
  errorMessage,
  formatPlace,
  warningAt
} from "./chunk-KQHWVVT6.js";

// src/project/visual-studio/read.ts
import path5 from "node:path";

// src/project/visual-studio/gfortran-flags.ts
var BIG_ENDIAN = "-fconvert=big-endian";
function gfortranFlags(dialect, vendor, file) {
  const form = dialect.form ?? formOf(file);
  return [
    ...CVF_FLAGS,
    dialect.preprocess || /\.fpp$/i.test(file) ? "-cpp" : "-nocpp",
    form !== formOf(file) && `-f${form}-form`,
    `-ffixed-line-length-${dialect.width}`,
    !dialect.padSource && "-fno-pad-source",
    dialect.debugLines && form === "fixed" && "-fd-lines-as-code",
    // Without the second flag, DOUBLE PRECISION would grow too.
    ...dialect.realBits > 32 ? [`-fdefault-real-${dialect.realBits / 8}`, "-fdefault-double-8"] : [],
    dialect.integerBits === 64 && "-fdefault-integer-8",
    ...storageFlags(dialect, vendor),
    dialect.initialValue === "zero" && "-finit-local-zero",
    dialect.initialValue === "snan" && "-finit-real=snan",
    dialect.bigEndian && BIG_ENDIAN,
    dialect.backslash && "-fbackslash",
    !dialect.minusZero && "-fno-sign-zero",
    !dialect.reallocate && "-fno-realloc-lhs",
    !dialect.alignCommons && "-fno-align-commons",
    dialect.packTypes && "-fpack-derived",
    dialect.trapExceptions && "-ffpe-trap=invalid,zero,overflow",
    dialect.checkBounds && "-fcheck=bounds",
    dialect.unoptimized && "-O0",
    dialect.openmp === "on" ? "-fopenmp" : "-fno-openmp",
    dialect.coarrays && "-fcoarray=single"
  ].filter((flag) => flag !== false);
}
function storageFlags({ storage, recursive, openmp }, vendor) {
  const vendorDefault = vendor === "compaq" ? "saved" : "automatic-scalars";
  const flags = {
    automatic: ["-frecursive"],
    "automatic-scalars": [SAVED_ARRAYS, "-Wno-surprising"],
    saved: ["-fno-automatic"]
  };
  return flags[storage ?? (recursive || openmp === "on" ? "automatic" : vendorDefault)];
}

// src/project/visual-studio/libraries.ts
var SYSTEM = new RegExp(
  `^(${[
    "(kernel|user|gdi|comdlg|comctl|advapi|shell|ole|oleaut|odbc|odbccp|wsock|ws2_|imm|netapi|vfw|opengl|glu|msimg|crypt)32",
    "winspool|winmm|uuid|version|shlwapi|psapi|rpcrt4|wininet|mpr|dbghelp|imagehlp|iphlpapi|userenv|htmlhelp|glaux",
    "(libc|libcmt|libcpmt|msvcrt|msvcprt|ucrt|vcruntime)d?|oldnames|legacy_stdio_definitions",
    "df(or|ormt|ormd|ordll|consol|win|port|logm|com|auto|nls)d?|qwin",
    "if(consol|win|qwin|qw_[ms]di|logm|modintr)|libif(core|port)\\w*|libiomp\\w+|libguide\\w*|libirc\\w*|libm(mt|md)d?|svml_disp\\w*",
    // MPI is found from the sources that use it.
    "impi(mt)?d?|msmpi(fec|fmc)?|fmpich2\\w?"
  ].join("|")})$`,
  "i"
);
var MKL = /^mkl_(rt|core|sequential|intel_(thread|lp64|c))(_dll)?$/i;
var LAPACK = ["lapack", "blas"];
function replaceLibrary(name, findings) {
  if (SYSTEM.test(name)) {
    findings.passOver("systemLibrary", `${name.toLowerCase()}.lib`);
    return [];
  }
  if (MKL.test(name)) {
    findings.passOver("mkl", "MKL");
    return LAPACK;
  }
  const bare = name.replace(/^lib(?=.)/, "");
  findings.passOver("otherLibrary", `lib${bare} in place of ${name}.lib`);
  return [bare];
}

// src/project/visual-studio/dependencies.ts
function connectBuilds(builds, makers, findings) {
  const dependencies = new Map(builds.map(({ project }) => [project.name, [...project.needs]]));
  for (const build of builds) {
    for (const library of build.libraries) {
      const maker = makers.get(library.toLowerCase());
      if (!maker) build.link.push(...replaceLibrary(library, findings));
      else if (maker !== build.project) dependencies.get(build.project.name).push(maker.name);
    }
  }
  for (const build of builds) addModuleSuppliers(build, builds, dependencies, findings);
  for (const build of builds) checkAgreement(build, builds, dependencies, findings);
  return dependencies;
}
function addModuleSuppliers(build, builds, dependencies, findings) {
  const { name } = build.project;
  for (const { key, written, exists } of build.searchedFolders) {
    const writers = builds.filter(({ outputFolders }) => outputFolders.includes(key));
    if (!exists && writers.length === 0) findings.passOver("includeFolder", written);
    if (writers.includes(build) && build.configuration.kind !== "program") continue;
    for (const { project, configuration } of writers) {
      if (configuration.kind !== "program" && !withNeeds(project.name, dependencies).has(name))
        dependencies.get(name).push(project.name);
    }
  }
}
function checkAgreement(build, builds, dependencies, findings) {
  const { name } = build.project;
  const isProgram = build.configuration.kind === "program";
  if (!isProgram && [...dependencies.values()].flat().includes(name)) return;
  const linked = withNeeds(name, dependencies);
  const sources = builds.filter(({ project }) => linked.has(project.name)).flatMap((each) => each.sources);
  const fortran = sources.filter(({ isFortran }) => isFortran);
  const converting = fortran.filter(({ flags }) => flags.includes(BIG_ENDIAN));
  if (converting.length > 0 && (!isProgram || converting.length < fortran.length)) {
    const message = `${converting[0].path} asks for big-endian files, but gfortran takes that setting from the main program and applies it to all. Set it for a whole program and its libraries, or use CONVERT='BIG_ENDIAN' in the OPEN statements.`;
    findings.problems.push(errorAt(converting[0].place, message));
  }
  const c = sources.find(({ isFortran }) => !isFortran);
  if (c && fortran.some(({ mixedLengths }) => mixedLengths)) {
    const message = `If ${c.path} shares strings with Fortran, change it: gfortran passes their lengths after all other arguments.`;
    findings.warnings.push(warningAt(c.place, message));
  }
}
function withNeeds(name, dependencies) {
  return reachable([name], (each) => dependencies.get(each) ?? []);
}
function dependenciesInAny(name, all) {
  return unique(all.flatMap((dependencies) => dependencies.get(name) ?? []));
}

// src/project/visual-studio/findings.ts
var NOTES = {
  cosmetic: (list) => `Ignored settings that do not change results: ${list}.`,
  systemLibrary: (list) => `Dropped libraries that belong to Windows or its compilers: ${list}.`,
  otherLibrary: (list) => `A Windows library cannot be linked here, so the linker looks for ${list}.`,
  mkl: (list) => `The system's LAPACK and BLAS stand in for ${list}.`,
  includeFolder: (list) => `Dropped include folders that do not exist here: ${list}.`,
  postBuild: (list) => `Post-build commands are for the Windows shell, and are not run: ${list}.`
};
function unsupported(label, place) {
  return errorAt(
    place,
    `The setting ${label} is not supported, and could change results. If the code does not need it, remove it. After that, "fortran-build init" writes a fortran-build.toml that takes any gfortran flag.`
  );
}
var Findings = class {
  problems = [];
  warnings = [];
  missing = [];
  passedOver = [];
  /** Whether the result is a file that its owner will edit, so that what can be mended there is only a warning. */
  isForEditing;
  constructor(isForEditing) {
    this.isForEditing = isForEditing;
  }
  passOver(topic, what) {
    this.passedOver.push({ topic, what });
  }
  errors() {
    const errors = uniqueDiagnostics(this.problems);
    if (this.missing.length === 0) return errors;
    const lines = unique(this.missing.map(({ path: path6, place }) => `  ${path6} (${formatPlace(place)})`));
    const heading = `${count(lines.length, "source is", "sources are")} missing. Restore each, correct its path, or remove it from the project:`;
    return [...errors, errorAt(this.missing[0].place, [heading, ...lines].join("\n"))];
  }
};
function notesOf(all) {
  const passedOver = all.flatMap((findings) => findings.passedOver);
  return [...groupBy(passedOver, ({ topic }) => topic)].map(
    ([topic, entries]) => NOTES[topic](listOf(unique(entries.map(({ what }) => what))))
  );
}
function uniqueDiagnostics(diagnostics) {
  return [...new Map(diagnostics.map((each) => [`${formatPlace(each)} ${each.message}`, each])).values()];
}

// src/project/visual-studio/project-text.ts
import { isUtf8 } from "node:buffer";
function readProjectText(file, shownAs, files) {
  try {
    const bytes = normalizeText(files.read(file));
    return bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
  } catch (error) {
    throw new UsageError(`This file cannot be read (${errorCode(error) ?? errorMessage(error)}).`, { file: shownAs });
  }
}
function linesOf(text, file) {
  return text.split("\n").map((line, index) => ({ text: line.trim(), place: { file, line: index + 1 } })).filter((line) => line.text !== "");
}
function unquote(text) {
  return text.replaceAll('"', "").trim();
}
function splitSwitches(text, place) {
  const pieces = text.match(/(?:\\"(?=\S)|[^\s"]|"(?:\\"(?=\S)|[^"])*")+|"/g) ?? [];
  if (pieces.includes('"')) throw new UsageError("A quote is not closed on this line.", place);
  const words = [];
  for (const piece of pieces) {
    if (/^[/-](D|I|U|FI)$/.test(words.at(-1) ?? "")) words[words.length - 1] += piece;
    else words.push(piece);
  }
  return words.map((label) => ({
    text: label.replace(/\\"(?!$)|"/g, (quote) => quote === '"' ? "" : '"'),
    label,
    place
  }));
}
function parseConfigurationName(text) {
  const [name = "", platform = ""] = text.split("|").map((part) => part.trim());
  return { name, platform };
}
function sameConfiguration(one, other) {
  return `${one.name}|${one.platform}`.toLowerCase() === `${other.name}|${other.platform}`.toLowerCase();
}

// src/project/visual-studio/profiles.ts
var isNamed = (name) => (each) => each.name.toLowerCase() === name.toLowerCase();
function bestPlatforms(configurations) {
  return [...groupBy(configurations, ({ name }) => name.toLowerCase()).values()].map(
    (group) => group.find(({ platform }) => /^x64$/i.test(platform)) ?? group.find(({ platform }) => /^(Win32|x86)$/i.test(platform)) ?? group[0]
  );
}
function defaultOf(configurations) {
  const best = bestPlatforms(configurations);
  return best.find(isNamed("release")) ?? best[0];
}
function chooseProfiles(projects, ofSolution) {
  const all = ofSolution.length > 0 ? ofSolution : projects.flatMap(({ configurations }) => configurations);
  const profileFor = (name, chosen) => ({
    name,
    label: chosen.name,
    configurations: projects.map(({ id, configurations }) => {
      const choice = "choices" in chosen ? chosen.choices.get(id) : void 0;
      if (choice) return configurations.find((each) => sameConfiguration(each, choice));
      return bestPlatforms(configurations).find(isNamed(chosen.name)) ?? defaultOf(configurations);
    })
  });
  const best = bestPlatforms(all);
  const release = defaultOf(all);
  const profiles = [profileFor("release", release), profileFor("debug", best.find(isNamed("debug")) ?? release)];
  for (const each of best.filter(({ name }) => !/^(release|debug)$/i.test(name))) {
    const taken = [...RESERVED_PROFILES, ...profiles.map(({ name }) => name)];
    profiles.push(profileFor(freeName(each.name, taken), each));
  }
  return profiles;
}
function freeName(label, taken) {
  const base = label.toLowerCase().match(/[\p{L}\p{N}_]+/gu)?.join("-") ?? "configuration";
  let name = base;
  for (let number = 2; taken.includes(name); number++) name = `${base}-${number}`;
  return name;
}

// src/project/visual-studio/dsp.ts
import path from "node:path";

// src/project/visual-studio/dsp-outline.ts
var KNOWN_DIRECTIVE = /^# (PROP |(ADD|SUBTRACT) (BASE )?(F90|CPP|RSC|MTL|BSC32|LINK32|LIB32)\b|Begin |End |Name |TARGTYPE |Microsoft |\*\*)/;
function outlineDsp(text, file) {
  const lines = resolveConditions(linesOf(text, file).map(withRegularSpacing));
  const name = /^# Microsoft Developer Studio Project File - Name="([^"]+)"/.exec(lines[0]?.text ?? "")?.[1];
  if (name === void 0)
    throw new UsageError("This is not a Developer Studio project: its header is missing.", { file, line: 1 });
  const settings = [];
  const files = [];
  let open;
  let inCommands = false;
  for (const line of lines) {
    const { text: text2, place } = line;
    if (/^# (Begin|End) (Custom Build|Special Build Tool)/.test(text2)) inCommands = text2.startsWith("# Begin");
    else if (!inCommands) checkUnderstood(line, open !== void 0);
    if (text2 === "# Begin Source File") {
      if (open) throw new UsageError('"# End Source File" is missing before this line.', place);
      open = [];
    } else if (text2 === "# End Source File") {
      const source = open?.find((each) => /^SOURCE\s*=/.test(each.text));
      if (!open || !source) throw new UsageError("This ends an entry that has no SOURCE line.", place);
      files.push({ path: unquote(source.text.replace(/^SOURCE\s*=/, "")), place: source.place, lines: open });
      open = void 0;
    } else (open ?? settings).push(line);
  }
  const end = lines.at(-1).place;
  const values = (prefix) => settings.filter(({ text: text2 }) => prefix.test(text2)).map(({ text: text2, place }) => ({ text: text2.replace(prefix, ""), place }));
  const [type] = values(/^# TARGTYPE /);
  const configurations = values(/^# Name /).map(({ text: text2, place }) => ({ text: unquote(text2), place }));
  if (open || values(/^# End (Project|Target)/).length === 0)
    throw new UsageError('The file ends before its "# End Project". Was it cut short?', end);
  if (!type) throw new UsageError('The line "# TARGTYPE" is missing.', { file, line: 1 });
  if (configurations.length === 0) throw new UsageError('No "# Name" line declares a configuration.', end);
  checkConditions(lines, configurations);
  return { name, type, defaultConfiguration: values(/^CFG\s*=\s*/)[0]?.text, configurations, settings, files };
}
function withRegularSpacing({ text, place }) {
  return { text: text.replace(/^#[^"]*/, (start) => `# ${start.slice(1).trimStart().replace(/\s+/g, " ")}`), place };
}
function checkUnderstood({ text, place }, inSourceEntry) {
  if (!inSourceEntry && /^SOURCE\s*=/.test(text))
    throw new UsageError('"# Begin Source File" is missing before this line.', place);
  if (!KNOWN_DIRECTIVE.test(text) && !/^([^\s#=]+\s*=|["{\\])/.test(text))
    throw new UsageError(`This line is not part of the .dsp format: ${text.slice(0, 60)}`, place);
}
function resolveConditions(lines) {
  const resolved = [];
  let condition;
  for (const { text, place } of lines) {
    if (!text.startsWith("!")) resolved.push({ text, place, only: condition?.name });
    else if (!/^!\s*MESSAGE/i.test(text)) {
      const [, keyword = "", name] = /^!\s*(?:(IF|ELSEIF)\s*"\$\(CFG\)"\s*==\s*"(.*)"|ENDIF)$/i.exec(text) ?? [];
      if (name === void 0 && !/^!\s*ENDIF$/i.test(text))
        throw new UsageError('Expected a condition such as !IF "$(CFG)" == "name - Win32 Debug".', place);
      if (keyword.toUpperCase() === "IF" !== (condition === void 0))
        throw new UsageError(condition ? "!ENDIF is missing before this line." : "This line has no !IF.", place);
      condition = name === void 0 ? void 0 : { name, place };
    }
  }
  if (condition) throw new UsageError("This condition has no !ENDIF.", condition.place);
  return resolved;
}
function checkConditions(lines, configurations) {
  const names = configurations.map(({ text }) => text.toLowerCase());
  const stray = lines.find(({ only }) => only !== void 0 && !names.includes(only.toLowerCase()));
  if (stray) throw new UsageError(`This line is for "${stray.only}", which no "# Name" line declares.`, stray.place);
}

// src/project/visual-studio/dsp.ts
var KINDS = {
  "01": "program",
  "02": "shared",
  "03": "program",
  "04": "static",
  "07": "program",
  "08": "program"
};
var STEPS = [
  [/^# Begin Custom Build/, "custom build"],
  [/^PreLink_Cmds\s*=\s*\S/, "pre-link"],
  [/^PostBuild_Cmds\s*=\s*\S/, "post-build"]
];
function readDsp(file, shownAs, files) {
  const outline = outlineDsp(readProjectText(file, shownAs, files), shownAs);
  const isDefault = ({ text }) => Number(text === outline.defaultConfiguration);
  return {
    name: outline.name,
    folder: path.dirname(file),
    place: { file: shownAs },
    vendor: "compaq",
    configurations: outline.configurations.toSorted((one, other) => isDefault(other) - isDefault(one)).map(({ text, place }) => readConfiguration(text, place, outline))
  };
}
function readConfiguration(fullName, place, outline) {
  const applying = (lines2) => lines2.filter(({ only }) => only === void 0 || only.toLowerCase() === fullName.toLowerCase());
  const lines = applying(outline.settings);
  const [, platform = "", name = fullName] = /^.* - (Win32(?: \(?Alpha\)?)?|\S+) (.+)$/i.exec(fullName) ?? [];
  const fortran = switchesOf("F90", lines);
  const c = switchesOf("CPP", lines);
  const link = switchesOf("LINK32|LIB32", lines);
  const files = outline.files.map((file) => ({ ...file, lines: applying(file.lines) })).filter((file) => property("Exclude_From_Build", file.lines) !== "1");
  return {
    name,
    platform,
    place,
    kind: kindOf(outline.type),
    forDebugging: property("Use_Debug_Libraries", lines) === "1",
    outputFolder: property("Output_Dir", lines) ?? "",
    intermediateFolder: property("Intermediate_Dir", lines) ?? "",
    moduleFolder: valueOf("/module:", fortran),
    targetName: outline.name,
    outputFile: valueOf("/implib:", link) ?? valueOf("/out:", link),
    items: files.map((file) => ({
      path: file.path,
      place: file.place,
      fortran: switchesOf("F90", file.lines, fortran),
      c: switchesOf("CPP", file.lines, c)
    })),
    link,
    steps: [
      // A custom step of the whole project runs after the link.
      ...stepsIn(lines).map(
        (step) => step.stage === "custom build" ? { ...step, stage: "post-build" } : step
      ),
      ...files.flatMap((file) => stepsIn(file.lines))
    ],
    problems: [],
    ignored: []
  };
}
function kindOf({ text, place }) {
  const kind = KINDS[/0x[\da-f]{2}([\da-f]{2})$/i.exec(text)?.[1] ?? ""];
  if (kind) return kind;
  throw new UsageError(
    `A project of the type ${text} is not a program or a library that can be built here. Move this file away and run "fortran-build init" to describe the sources.`,
    place
  );
}
function property(name, lines) {
  const prefix = `# PROP ${name} `;
  const line = lines.findLast(({ text }) => text.startsWith(prefix));
  return line && unquote(line.text.slice(prefix.length));
}
function switchesOf(tools, lines, inherited = []) {
  const pattern = new RegExp(`^# (ADD|SUBTRACT) (?:${tools})\\b(.*)`);
  let switches = inherited;
  for (const { text, place } of lines) {
    const [, verb, rest = ""] = pattern.exec(text) ?? [];
    const given = splitSwitches(rest, place);
    if (verb === "ADD") switches = [...switches, ...given];
    else if (verb) switches = switches.filter((each) => !given.some((removed) => removes(removed.text, each.text)));
  }
  return switches;
}
function removes(subtracted, added) {
  return added === subtracted || added.startsWith(`${subtracted}:`);
}
function valueOf(prefix, switches) {
  return switches.findLast(({ text }) => text.toLowerCase().startsWith(prefix))?.text.slice(prefix.length);
}
function stepsIn(lines) {
  const customBuildAfter = (index) => {
    const end = lines.findIndex(({ text }, at) => at > index && text.startsWith("# End Custom Build"));
    return lines.slice(index + 1, end).map(({ text }) => text).join("\n");
  };
  return lines.flatMap(
    ({ text, place }, index) => STEPS.filter(([pattern]) => pattern.test(text)).map(([, stage]) => ({
      stage,
      command: stage === "custom build" ? customBuildAfter(index) : text.replace(/^\w+\s*=\s*/, ""),
      place
    }))
  );
}

// src/project/visual-studio/dsw.ts
function readDsw(file, shownAs, files) {
  const lines = linesOf(readProjectText(file, shownAs, files), shownAs);
  if (!lines[0]?.text.startsWith("Microsoft Developer Studio Workspace File"))
    throw new UsageError("This is not a Developer Studio workspace: its header is missing.", {
      file: shownAs,
      line: 1
    });
  const members = [];
  for (const { text, place } of lines) {
    const dependency = /^Project_Dep_Name\s+(.+)/.exec(text)?.[1];
    if (dependency !== void 0) {
      const member = members.at(-1);
      if (!member) throw new UsageError("This dependency belongs to no project.", place);
      member.dependencies.push({ id: unquote(dependency).toLowerCase(), place });
    } else if (text.startsWith("Project")) {
      const [, name, path6] = /^Project:\s*"([^"]+)"\s*=(.+?)\s+-\s+Package Owner/.exec(text) ?? [];
      if (!name || !path6) throw new UsageError('Expected Project: "name"=path.dsp - Package Owner=<4>.', place);
      members.push({ id: name.toLowerCase(), name, path: unquote(path6), place, dependencies: [] });
    }
  }
  if (!lines.some(({ text }) => text === "Global:"))
    throw new UsageError('The file ends before its "Global:" section. Was it cut short?', lines.at(-1).place);
  return { members, configurations: [] };
}

// src/project/visual-studio/sln.ts
var PROJECT = /^Project\s*\("[^"]*"\)\s*=\s*"([^"]*)"\s*,\s*"([^"]*)"\s*,\s*"([^"]*)"$/;
var SOLUTION_FOLDER = /2150E333-8FDC-42A3-9474-1A3956D46DE8/i;
function readSln(file, shownAs, files) {
  const lines = linesOf(readProjectText(file, shownAs, files), shownAs);
  if (!lines.some(({ text }) => text.startsWith("Microsoft Visual Studio Solution File")))
    throw new UsageError("This is not a Visual Studio solution: its header is missing.", { file: shownAs, line: 1 });
  const solution = { members: [], configurations: [] };
  let member;
  let section;
  for (const line of lines) {
    const { text, place } = line;
    if (/^(Project|Global)Section\b/.test(text)) section = /\((\w+)\)/.exec(text)?.[1];
    else if (/^End(Project|Global)Section$/.test(text)) section = void 0;
    else if (section === "ProjectDependencies") member?.dependencies.push({ id: dependencyIn(line), place });
    else if (section === "ProjectConfigurationPlatforms") addChoice(line, solution.configurations);
    else if (section !== void 0) continue;
    else if (text === "EndProject") member = void 0;
    else if (/^(Project\b|Global$)/.test(text)) {
      if (member) throw new UsageError('"EndProject" is missing before this line.', place);
      if (text === "Global") continue;
      member = memberIn(line);
      if (!SOLUTION_FOLDER.test(text)) solution.members.push(member);
    } else if (!/^(#|Microsoft Visual Studio|\w+Version\s*=|EndGlobal$)/.test(text))
      throw new UsageError(`This line is not part of the .sln format: ${text.slice(0, 60)}`, place);
  }
  if (member || section || !lines.some(({ text }) => text === "EndGlobal"))
    throw new UsageError('The file ends before its "EndGlobal". Was it cut short?', lines.at(-1).place);
  return solution;
}
function memberIn({ text, place }) {
  const [, name, path6, id] = PROJECT.exec(text) ?? [];
  if (!name || !path6 || !id) throw new UsageError('Expected Project("{type}") = "name", "path", "{id}".', place);
  return { id: id.toUpperCase(), name, path: path6, place, dependencies: [] };
}
function dependencyIn({ text, place }) {
  const id = /^(\{[^}]+\})\s*=/.exec(text)?.[1];
  if (!id) throw new UsageError("Expected a dependency, written {id} = {id}.", place);
  return id.toUpperCase();
}
function addChoice({ text, place }, configurations) {
  const [, id, solutionName, role, projectName] = /^(\{[^}]+\})\.(.+)\.(ActiveCfg|Build\.0|Deploy\.0)\s*=\s*(.+)$/.exec(text) ?? [];
  if (!id || !solutionName || !projectName)
    throw new UsageError("Expected a line such as {id}.Debug|x64.ActiveCfg = Debug|x64.", place);
  const name = parseConfigurationName(solutionName);
  let configuration = configurations.find((each) => sameConfiguration(each, name));
  if (!configuration) configurations.push(configuration = { ...name, choices: /* @__PURE__ */ new Map() });
  const earlier = configuration.choices.get(id.toUpperCase());
  configuration.choices.set(id.toUpperCase(), {
    ...earlier && role !== "ActiveCfg" ? earlier : parseConfigurationName(projectName),
    built: role === "Build.0" || earlier?.built === true
  });
}

// src/project/visual-studio/vfproj.ts
import path3 from "node:path";

// src/project/visual-studio/vfproj-attributes.ts
var whenTrue = (text) => ({ true: text, false: "" });
var whenFalse = (text) => ({ true: "", false: text });
var eachOf = (prefix) => (value) => value.split(";").flatMap((each) => unquote(each) ? [prefix + unquote(each)] : []);
var anyOf = (...patterns) => new RegExp(`^(${patterns.join("|")})$`);
var OPENMP = {
  OpenMPParallelCode: "/Qopenmp",
  OpenMPSequentialCode: "/Qopenmp-stubs",
  OpenMPDisable: "",
  OpenMPDisabled: ""
};
var COMPILER_ATTRIBUTES = {
  meanings: {
    PreprocessorDefinitions: (value) => (value.match(/(?:"[^"]*"|[^;])+/g) ?? []).map((each) => `/define:${each}`),
    UndefinePreprocessorDefinitions: eachOf("/undefine:"),
    AdditionalIncludeDirectories: eachOf("/include:"),
    Preprocess: { preprocessYes: "/fpp", preprocessNo: "" },
    SourceFileFormat: {
      fileFormatFree: "/free",
      fileFormatFixed: "/fixed",
      fileFormatByExtension: "",
      fileFormatExtension: ""
    },
    FixedFormLineLength: {
      fixedLength72: "",
      fixedLength80: "/extend-source:80",
      fixedLength132: "/extend-source:132"
    },
    PadFixedFormSource: whenTrue("/pad-source"),
    CompileDLines: whenTrue("/d-lines"),
    CompileLinesWithDInColumn1: whenTrue("/d-lines"),
    RealKIND: { realKIND4: "", realKIND8: "/real-size:64", realKIND16: "/real-size:128" },
    DoublePrecisionKIND: { doublePrecisionKIND8: "" },
    IntegerKIND: { integerKIND4: "", integerKIND8: "/integer-size:64" },
    LocalVariableStorage: { localStorageDefault: "", localStorageSave: "/Qsave", localStorageAutomatic: "/auto" },
    LocalSavedScalarsZero: whenTrue("/Qzero"),
    EnableRecursion: whenTrue("/recursive"),
    F2003Semantics: whenTrue("/standard-semantics"),
    UnformattedFileConversion: {
      fileConversionNone: "",
      fileConversionNative: "",
      fileConversionBigEndian: "/convert:big-endian",
      fileConversionLittleEndian: "/convert:little-endian"
    },
    OutputCarriageControl: { outputCCDefault: "", outputCCList: "" },
    ByteRECL: whenTrue("/assume:byterecl"),
    UseByteRECL: whenTrue("/assume:byterecl"),
    EnableIEEEMinusZero: whenTrue("/assume:minus0"),
    FPS4Logicals: whenTrue("/fpscomp:logicals"),
    AltParameterSyntax: whenFalse("/noaltparam"),
    CommonElementAlignment: { commonAlignNone: "", commonAlign8Bytes: "/align:dcommons" },
    StructMemberAlignment: {
      alignDefault: "",
      alignSingleByte: "/align:rec1byte",
      alignEightBytes: "",
      alignSixteenBytes: ""
    },
    FloatingPointExceptionHandling: { fpe0: "/fpe:0", fpe3: "" },
    OpenMP: OPENMP,
    EnableOpenMPSupport: OPENMP,
    OpenMPConditionalCompilation: { true: "" },
    Optimization: (value) => value === "optimizeDisabled" ? ["/Od"] : [],
    BoundsCheck: whenTrue("/check:bounds"),
    RuntimeChecks: (value) => value === "rtChecksAll" ? ["/check:all"] : [],
    UseMkl: (value) => /^mkl(No|None)$|^false$/.test(value) ? [] : [/Cluster/.test(value) ? "/Qmkl:cluster" : "/Qmkl"],
    ExternalNameInterpretation: {
      extNameDefault: "",
      extNameUpperCase: "/names:uppercase",
      extNameLowerCase: "/names:lowercase"
    },
    ExternalNameUnderscore: whenTrue("/assume:underscore"),
    StringLengthArgPassing: { strLenArgsMixed: "/iface:mixed-str-len-arg", strLenArgEnd: "", strLenArgsAfterAll: "" },
    CallingConvention: {
      callConventionDefault: "",
      callConventionCVF: "/iface:cvf",
      callConventionCRef: "/iface:cref",
      callConventionStdRef: "/iface:stdref"
    }
  },
  commandLines: ["AdditionalOptions"],
  silent: anyOf("Name|SuppressStartupBanner|ModulePath|DebugInformationFormat|Traceback|RuntimeLibrary"),
  cosmetic: anyOf(
    "\\w*Warn\\w*|\\w*Diag\\w*|Suppress\\w+|ErrorLimit|\\w*Report\\w*|\\w*Listing\\w*|(Gen)?Interfaces|FortranStandard\\w*",
    "\\w+Check|CheckArg\\w+|InitLocalVarToNAN|DebugParameter|EnableBrowse\\w*",
    "ObjectFile|PdbFile|Assembler\\w+|BuildDependencies\\w*|MultiProcessorCompilation|ProcessorNumber|ObjectText",
    "Parallelization|\\w*Threshold\\w*|Vector\\w+|HeapArrays|InterproceduralOptimizations|Inline\\w+|LoopUnroll\\w*|Prefetch\\w*",
    "GlobalOptimizations|FavorSizeOrSpeed|OmitFramePointers|MatrixLibrary|BufferedIO|OptimizeFor\\w+|EnableEnhancedInstructionSet",
    "(Use|Require)ProcessorExtensions|GenAlternateCodePaths|UseProcExt\\w*",
    "FloatingPointModel|FloatingPointSpeculation|FloatConsistency|ImproveFPConsistency|FlushDenormalResultsToZero",
    "Debug\\w+|Show\\w+|\\w*Sanitiz\\w*|Check(Udio\\w*|Contiguous|Shape|Bounds|Assume)|\\w*Profil\\w*|Instrument\\w+|WholeProgramOptimization",
    "ParallelizeLoops|UseIntelOptimizedHeaders|OptimizeMatmul|FloatingPointStack\\w*|CodeCoverage\\w*",
    "DisableDefaultLibSearch|UsePortlib|UseWindowsLibs|FPS4Libs|ReentrantCode|IgnoreStandardIncludePath"
  )
};
var LINKER_ATTRIBUTES = {
  meanings: {
    AdditionalLibraryDirectories: eachOf("/libpath:"),
    StackReserveSize: (value) => [`/stack:${value}`],
    EntryPointSymbol: (value) => [`/entry:${value}`]
  },
  commandLines: ["AdditionalDependencies", "AdditionalOptions"],
  silent: anyOf(
    "Name|SuppressStartupBanner|OutputFile|ImportLibrary|LinkDLL|SubSystem|LinkIncremental|GenerateDebugInformation"
  ),
  cosmetic: anyOf(
    "Ignore\\w+|\\w*Manifest\\w*|\\w*UAC\\w*|\\w*Map\\w*|ProgramDatabaseFile|StripPrivateSymbols|ModuleDefinitionFile",
    "StackCommitSize|Heap\\w+Size|LargeAddressAware|\\w*BaseAddress|DataExecutionPrevention|TargetMachine|Version",
    "OptimizeReferences|EnableCOMDATFolding|OptimizeForWindows98|InterproceduralOptimizations|WholeProgramOptimization",
    "ShowProgress|LinkLibraryDependencies|RegisterOutput|SetChecksum|TerminalServerAware|DelayLoadDLLs|Profile"
  )
};
var ADDITIVE = ["PreprocessorDefinitions", "AdditionalIncludeDirectories", "AdditionalOptions"];
function overlay(project, file) {
  const merged = new Map([...project, ...file]);
  for (const name of ADDITIVE) {
    const [inherited, own] = [project.get(name), file.get(name)];
    if (!inherited || !own || /\$\(NoInherit\)/i.test(own.value)) continue;
    const values = name === "AdditionalIncludeDirectories" ? [own.value, inherited.value] : [inherited.value, own.value];
    merged.set(name, { value: values.join(name === "AdditionalOptions" ? " " : ";"), place: own.place });
  }
  return merged;
}
function translateAttributes(attributes, table, leftOver) {
  const switches = [];
  for (const [written, { value, place }] of attributes) {
    const name = withoutIfx(written);
    if (value === "" || table.silent.test(name) || table.commandLines.includes(written)) continue;
    const label = `${written}="${value}"`;
    const meaning = Object.hasOwn(table.meanings, name) ? table.meanings[name] : void 0;
    const texts = meaning && switchesFor(meaning, typeof meaning === "function" ? value : withoutIfx(value));
    if (texts) switches.push(...texts.map((text) => ({ text, label, place })));
    else if (table.cosmetic.test(name)) leftOver.ignored.push(written);
    else if (meaning || value !== "false") leftOver.problems.push(unsupported(label, place));
  }
  for (const name of table.commandLines) {
    const attribute = attributes.get(name);
    if (attribute) switches.push(...splitSwitches(attribute.value, attribute.place));
  }
  return switches;
}
function withoutIfx(word) {
  return word.replace(/(?<=.)IFX$/, "");
}
function switchesFor(meaning, value) {
  if (typeof meaning === "function") return meaning(value);
  const text = Object.entries(meaning).find(([known]) => known.toLowerCase() === value.toLowerCase())?.[1];
  return text === void 0 ? void 0 : [text].filter(Boolean);
}

// src/project/visual-studio/windows-paths.ts
import path2 from "node:path";
var CODE_PAGES = [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874].map((number) => `windows-${number}`).concat("gbk", "shift_jis", "euc-kr", "big5");
var fold = (name) => name.normalize("NFC").toLowerCase();
function absolutePath(written, folder) {
  const slashed = written.trim().replaceAll("\\", "/");
  if (!/^[a-z]:/i.test(slashed)) return path2.resolve(folder, slashed);
  const parts = slashed.split("/");
  const anchor = parts.map(fold).lastIndexOf(fold(path2.basename(folder)));
  return anchor < 0 ? path2.resolve("/", slashed) : path2.resolve(folder, ...parts.slice(anchor + 1));
}
function findPath(written, folder, place, files) {
  const wanted = absolutePath(written, folder);
  if (files.exists(wanted)) return wanted;
  let found = folder;
  for (const part of path2.relative(folder, wanted).split("/")) {
    const names = files.exists(path2.join(found, part)) ? [part] : namesLike(part, found, files);
    if (names.length === 0) return void 0;
    if (names.length > 1)
      throw new UsageError(`${written} could mean ${listOf(names, "or")}. Spell it as one of them is spelt.`, place);
    found = path2.join(found, names[0]);
  }
  return found;
}
function namesLike(name, folder, files) {
  if (!files.isFolder(folder)) return [];
  const spellings = [name, ...otherDecodings(name)].map(fold);
  return namesIn(folder, files).filter((entry) => spellings.includes(fold(entry))).sort();
}
function otherDecodings(name) {
  const bytes = Buffer.from(name, "latin1");
  const mayBeCodePage = /[\x80-\xff]/.test(name) && bytes.toString("latin1") === name;
  return mayBeCodePage ? CODE_PAGES.map((page) => new TextDecoder(page).decode(bytes)) : [];
}
function relativePath(root, file) {
  return path2.relative(root, file) || ".";
}
function stemOf(written) {
  return path2.win32.parse(written).name;
}
function suffixOf(written) {
  return path2.win32.extname(written).toLowerCase();
}

// src/project/visual-studio/xml.ts
async function readXml(text, file) {
  const { parseXml, XmlElement, XmlError } = await import("./vendor/rgrove-parse-xml.js");
  const xml = text.replace(/^(\s+)(<\?xml[^>]*>)/, "$2$1");
  let line = 1;
  let counted = 0;
  const placeAt = (offset) => {
    for (; counted < offset; counted++) if (xml[counted] === "\n") line++;
    return { file, line };
  };
  const convert = (element) => {
    const place = placeAt(element.start);
    const attributes = /* @__PURE__ */ new Map();
    const next = /(\s+)([^\s=>]+)\s*=\s*(?:"[^"]*"|'[^']*')/y;
    next.lastIndex = element.start + 1 + element.name.length;
    for (let match = next.exec(xml); match; match = next.exec(xml)) {
      const [, space = "", name = ""] = match;
      attributes.set(name, { value: element.attributes[name].trim(), place: placeAt(match.index + space.length) });
    }
    const children = element.children.filter((child) => child instanceof XmlElement).map(convert);
    return { name: element.name, place, attributes, children };
  };
  try {
    return convert(parseXml(xml, { includeOffsets: true }).root);
  } catch (error) {
    if (error instanceof RangeError) throw new UsageError("The XML is nested too deeply.", { file });
    if (!(error instanceof XmlError)) throw error;
    const reason = error.message.replace(/ \(line \d+, column \d+\).*/s, "");
    throw new UsageError(`The XML is malformed: ${reason}.`, { file, line: error.line });
  }
}
function attributeOf(element, name) {
  return element?.attributes.get(name)?.value || void 0;
}
function descendants(element, name) {
  return element.children.flatMap((child) => [...child.name === name ? [child] : [], ...descendants(child, name)]);
}

// src/project/visual-studio/vfproj.ts
var COMPILER = "VFFortranCompilerTool";
var KINDS2 = /* @__PURE__ */ new Map([
  ["typeApplication", "program"],
  ["typeStaticLibrary", "static"],
  ["typeDynamicLibrary", "shared"]
]);
async function readVfproj(file, shownAs, files) {
  const root = await readXml(readProjectText(file, shownAs, files), shownAs);
  if (root.name !== "VisualStudioProject")
    throw new UsageError(`Expected <VisualStudioProject>, but found <${root.name}>.`, root.place);
  const configurations = descendants(root, "Configuration").map((element) => readConfiguration2(element, root));
  if (configurations.length === 0) throw new UsageError("The project has no <Configuration>.", root.place);
  return { name: stemOf(file), folder: path3.dirname(file), place: { file: shownAs }, vendor: "intel", configurations };
}
function readConfiguration2(element, root) {
  const name = parseConfigurationName(required(element, "Name"));
  const type = element.attributes.get("ConfigurationType") ?? root.attributes.get("ProjectType");
  const kind = type ? KINDS2.get(type.value) : "program";
  const compiler = toolOf(element, COMPILER);
  const linker = toolOf(element, kind === "static" ? "VFLibrarianTool" : "VFLinkerTool");
  const defaultFolder = name.platform === "Win32" ? "$(ConfigurationName)" : "$(PlatformName)/$(ConfigurationName)";
  const configuration = {
    ...name,
    place: element.place,
    kind: kind ?? "program",
    forDebugging: attributeOf(compiler, "Optimization") === "optimizeDisabled",
    outputFolder: attributeOf(element, "OutputDirectory") ?? defaultFolder,
    intermediateFolder: attributeOf(element, "IntermediateDirectory") ?? defaultFolder,
    moduleFolder: attributeOf(compiler, "ModulePath"),
    targetName: attributeOf(element, "TargetName") ?? "$(ProjectName)",
    outputFile: attributeOf(linker, "ImportLibrary") ?? attributeOf(linker, "OutputFile"),
    items: [],
    link: [],
    steps: [
      ...stepOf(element, "VFPreBuildEventTool", "pre-build"),
      ...stepOf(element, "VFCustomBuildTool", "custom build"),
      ...stepOf(element, "VFPreLinkEventTool", "pre-link"),
      ...stepOf(element, "VFPostBuildEventTool", "post-build")
    ],
    problems: type && !kind ? [unsupported(type.value, type.place)] : [],
    ignored: []
  };
  configuration.link = translateAttributes(attributesOf(linker), LINKER_ATTRIBUTES, configuration);
  addItems(configuration, attributesOf(compiler), root);
  return configuration;
}
function addItems(configuration, common, root) {
  const commonSwitches = translateAttributes(common, COMPILER_ATTRIBUTES, configuration);
  for (const file of descendants(root, "File")) {
    const own = file.children.find(
      (child) => child.name === "FileConfiguration" && sameConfiguration(parseConfigurationName(required(child, "Name")), configuration)
    );
    if (isExcluded(own)) continue;
    const tool = toolOf(own, COMPILER);
    const fortran = tool ? translateAttributes(overlay(common, tool.attributes), COMPILER_ATTRIBUTES, configuration) : commonSwitches;
    configuration.items.push({ path: required(file, "RelativePath"), place: file.place, fortran, c: [] });
    configuration.steps.push(...stepOf(own, "VFCustomBuildTool", "custom build"));
  }
}
function stepOf(parent, toolName, stage) {
  const tool = toolOf(parent, toolName);
  const command = tool?.attributes.get("CommandLine");
  return command?.value && !isExcluded(tool) ? [{ stage, command: command.value, place: command.place }] : [];
}
function toolOf(parent, name) {
  return parent?.children.find((child) => child.name === "Tool" && required(child, "Name") === name);
}
function attributesOf(tool) {
  return tool?.attributes ?? /* @__PURE__ */ new Map();
}
function isExcluded(element) {
  return /^(true|1)$/i.test(attributeOf(element, "ExcludedFromBuild") ?? "");
}
function required(element, name) {
  const value = attributeOf(element, name);
  if (value === void 0) throw new UsageError(`<${element.name}> needs the attribute ${name}.`, element.place);
  return value;
}

// src/project/visual-studio/load-projects.ts
async function loadProjects(file, root, context) {
  const shownAs = relativePath(root, file);
  const readSolution = { ".sln": readSln, ".dsw": readDsw }[suffixOf(file)];
  if (!readSolution) {
    if (suffixOf(file) === ".pvfproj") throw pvfprojError(shownAs, { file: shownAs });
    const project = await readProject(file, root, context.files);
    return { projects: [{ ...project, name: outputName(project.name), id: "", needs: [] }], configurations: [] };
  }
  const solution = readSolution(file, shownAs, context.files);
  const members = chooseMembers(solution, shownAs, context);
  const files = members.map(({ path: path6, place }) => findPath(path6, root, place, context.files));
  const missing = members.filter((_, index) => files[index] === void 0);
  if (missing.length > 0) {
    throw new UsageError(
      missing.map(
        ({ path: path6, place }) => errorAt(place, `The project ${path6} is missing. Restore it, or remove it here.`)
      )
    );
  }
  const projects = [];
  for (const [index, { id, name, place, dependencies }] of members.entries()) {
    if (projects.some((other) => other.name === outputName(name)))
      throw new UsageError(`Two projects are called ${name}. Rename one.`, place);
    const needs = dependencies.map((needed) => outputName(members.find((each) => each.id === needed.id).name));
    projects.push({ ...await readProject(files[index], root, context.files), name: outputName(name), id, needs });
  }
  return { projects, configurations: solution.configurations };
}
async function readProject(file, root, files) {
  return (suffixOf(file) === ".dsp" ? readDsp : readVfproj)(file, relativePath(root, file), files);
}
function chooseMembers({ members, configurations }, file, context) {
  const pgi = members.find(({ path: path6 }) => suffixOf(path6) === ".pvfproj");
  if (pgi) throw pvfprojError(pgi.path, pgi.place);
  const isFortran = ({ path: path6 }) => [".dsp", ".vfproj"].includes(suffixOf(path6));
  const choices = defaultOf(configurations)?.choices;
  const built = members.filter((member) => isFortran(member) && (!choices || choices.get(member.id)?.built));
  if (built.length === 0) throw new UsageError("This file lists no Fortran project to build.", { file });
  const chosen = reachable(
    built,
    ({ name, dependencies }) => dependencies.map(({ id, place }) => {
      const needed = members.find((member) => member.id === id);
      if (needed && isFortran(needed)) return needed;
      throw new UsageError(
        needed ? `${name} depends on ${needed.path}, which is not a Fortran project. Remove the dependency, run "fortran-build init", and add its sources to fortran-build.toml.` : `${name} depends on ${id}, which this file does not list. Remove the dependency.`,
        place
      );
    })
  );
  const leftOut = members.filter((member) => !chosen.has(member)).map(({ name }) => name);
  if (leftOut.length > 0)
    note(context, `Left out projects that are not Fortran, or that the solution does not build: ${listOf(leftOut)}.`);
  return members.filter((member) => chosen.has(member));
}
function pvfprojError(path6, place) {
  return new UsageError(
    `${path6} is a PGI Visual Fortran project. No sample of that format is public, so it is not read. Run "fortran-build init" in the folder of the sources, and copy the project's settings into fortran-build.toml.`,
    place
  );
}
function outputName(name) {
  return name.replace(/[/\\\p{Cc}]|^[^\p{L}\p{N}_]/gu, "_");
}

// src/project/visual-studio/project-table.ts
import { isDeepStrictEqual } from "node:util";

// src/project/visual-studio/shell-steps.ts
function reportStep({ stage, place }, findings) {
  if (stage === "post-build") return findings.passOver("postBuild", formatPlace(place));
  const fact = `This ${stage} command is for the Windows shell, so it cannot run here, and the build may depend on it.`;
  const rewrite = 'rewrite it in fortran-build.toml, as a [[step]] or under "pre-build"';
  if (findings.isForEditing) findings.warnings.push(warningAt(place, `${fact} Before you build, ${rewrite}.`));
  else findings.problems.push(errorAt(place, `${fact} Run "fortran-build init", and ${rewrite}.`));
}
function eventsOf(steps) {
  const commandsOf = (...stages) => [...new Set(steps.filter(({ stage }) => stages.includes(stage)).map(({ command }) => command))].map((command) => [
    "cmd.exe",
    "/c",
    command.replaceAll("$(", () => "$$(")
  ]);
  return { "pre-build": commandsOf("pre-build", "custom build"), "pre-link": commandsOf("pre-link") };
}

// src/project/visual-studio/project-table.ts
function projectTable(builds, depends, root) {
  const { project, configuration } = [...builds.values()][0];
  const sources = unique([...builds.values()].flatMap((build) => build.sources.map(({ path: path6 }) => path6)));
  const tables = [...builds].map(([name, build]) => ({ name, table: profileTable(build, sources) }));
  const common = Object.entries(tables[0].table).filter(
    ([key, value]) => key !== "exclude" && tables.every(({ table }) => isDeepStrictEqual(table[key], value))
  );
  for (const { table } of tables) for (const [key] of common) delete table[key];
  return {
    name: project.name,
    kind: configuration.kind,
    folder: relativePath(root, project.folder),
    sources,
    ...withoutEmpty({ depends, ...eventsOf([...builds.values()].flatMap((build) => build.configuration.steps)) }),
    ...Object.fromEntries(common),
    // An empty table stays, or its profile would take the table of the one that it inherits from.
    profiles: Object.fromEntries(tables.map(({ name, table }) => [name, table]))
  };
}
function profileTable({ sources, link, linkPaths }, allSources) {
  const flags = shared(sources.filter(({ isFortran }) => isFortran).map((source) => source.flags));
  const defines = shared(sources.map((source) => source.defines));
  const first = sources[0]?.include ?? [];
  const include = sources.every((source) => isDeepStrictEqual(source.include, first)) ? first : [];
  const ownLists = (source) => withoutEmpty({
    flags: source.isFortran ? without(source.flags, flags) : [],
    "c-flags": source.isFortran ? [] : source.flags,
    defines: without(source.defines, defines),
    include: without(source.include, include)
  });
  const differing = sources.filter((source) => Object.keys(ownLists(source)).length > 0);
  const groups = [...groupBy(differing, (source) => JSON.stringify(ownLists(source))).values()];
  return withoutEmpty({
    flags,
    defines,
    include,
    link: unique(link),
    "link-paths": link.length > 0 ? unique(linkPaths) : [],
    exclude: without(
      allSources,
      sources.map(({ path: path6 }) => path6)
    ),
    file: groups.map((group) => ({ match: group.map(({ path: path6 }) => path6), ...ownLists(group[0]) }))
  });
}
function shared(lists) {
  return (lists[0] ?? []).filter((item) => lists.every((list) => list.includes(item)));
}
function without(items, unwanted) {
  const dropped = new Set(unwanted);
  return items.filter((item) => !dropped.has(item));
}
function withoutEmpty(lists) {
  return Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0));
}

// src/project/visual-studio/macros.ts
var SUFFIXES = { program: ".exe", static: ".lib", shared: ".dll" };
var MACRO = /\$\((\w+)\)/g;
function macroExpander(project, configuration, solution, env) {
  const values = new Map(
    Object.entries({
      ...env,
      Configuration: configuration.name,
      ConfigurationName: configuration.name,
      Platform: configuration.platform,
      PlatformName: configuration.platform,
      ProjectName: project.name,
      ProjectDir: `${project.folder}/`,
      SolutionName: solution.name,
      SolutionDir: `${solution.folder}/`,
      OutDir: `${configuration.outputFolder || "."}/`,
      IntDir: `${configuration.intermediateFolder || "."}/`,
      TargetDir: "$(OutDir)",
      TargetName: configuration.targetName,
      TargetExt: SUFFIXES[configuration.kind],
      TargetFileName: "$(TargetName)$(TargetExt)",
      TargetPath: "$(OutDir)$(TargetFileName)",
      Inherit: "",
      NoInherit: ""
    }).map(([name, value]) => [name.toLowerCase(), value])
  );
  const expand = (text, open) => text.replace(MACRO, (macro, name) => {
    const key = name.toLowerCase();
    const value = values.get(key);
    return value === void 0 || open.includes(key) ? macro : expand(value, [...open, key]);
  });
  return (text) => expand(text, []);
}
function unknownMacroIn(expanded) {
  return expanded.match(MACRO)?.[0];
}

// src/project/visual-studio/resolve-build.ts
import path4 from "node:path";

// src/options/intel/switch-table.ts
var DEFAULT_DIALECT = {
  preprocess: false,
  width: 72,
  padSource: false,
  debugLines: false,
  realBits: 32,
  integerBits: 32,
  recursive: false,
  bigEndian: false,
  byteRecords: false,
  backslash: false,
  minusZero: false,
  reallocate: true,
  alignCommons: false,
  packTypes: false,
  trapExceptions: false,
  checkBounds: false,
  unoptimized: false,
  openmp: "off",
  coarrays: false,
  mkl: false,
  mixedLengths: false
};
var ALREADY_SO = {};
var TABLE = [
  ["fpp", { preprocess: true }],
  ["nofpp", { preprocess: false }],
  ["free|nofixed|4yf", { form: "free" }],
  ["fixed|nofree|4nf", { form: "fixed" }],
  ["extend-source(:132)?|4l132", { width: 132 }],
  ["extend-source:80|4l80", { width: 80 }],
  ["extend-source:72|4l72|noextend-source", { width: 72 }],
  ["q?pad-source", { padSource: true }],
  ["nopad-source", { padSource: false }],
  ["q?d-lines", { debugLines: true }],
  ["nod-lines", { debugLines: false }],
  ["real-size:32|4r4", { realBits: 32 }],
  ["real-size:64|4r8|q?autodouble", { realBits: 64 }],
  ["real-size:128|4r16", { realBits: 128 }],
  ["integer-size:32|4i4", { integerBits: 32 }],
  ["integer-size:64|4i8", { integerBits: 64 }],
  ["qsave|static|noauto(matic)?|4na", { storage: "saved" }],
  ["q?auto|automatic|nostatic|4ya", { storage: "automatic" }],
  ["qauto-scalar", { storage: "automatic-scalars" }],
  ["recursive|assume:recursion", { recursive: true }],
  ["norecursive|assume:norecursion", { recursive: false }],
  ["qinit:zero", { initialValue: "zero" }],
  ["qinit:snan", { initialValue: "snan" }],
  ["convert:big-endian", { bigEndian: true }],
  ["convert:(little-endian|native)", { bigEndian: false }],
  ["assume:byterecl", { byteRecords: true }],
  ["assume:nobyterecl", { byteRecords: false }],
  ["assume:bscc", { backslash: true }],
  ["assume:nobscc|nbs", { backslash: false }],
  ["assume:minus0", { minusZero: true }],
  ["assume:nominus0", { minusZero: false }],
  ["assume:realloc-lhs|standard-realloc-lhs", { reallocate: true }],
  ["assume:norealloc-lhs|nostandard-realloc-lhs", { reallocate: false }],
  ["standard-semantics", { byteRecords: true, minusZero: true, reallocate: true, recursive: true }],
  ["align(ment)?:(dcommons|all)", { alignCommons: true }],
  ["align(ment)?:nod?commons", { alignCommons: false }],
  ["align(ment)?:(norecords|rec1byte)|zp1", { packTypes: true }],
  ["align(ment)?:(records|rec(8|16)byte)|zp(8|16)", { packTypes: false }],
  ["fpe(-all)?:?0", { trapExceptions: true }],
  ["fpe(-all)?:?3", { trapExceptions: false }],
  ["check(:(all|bounds))?|cb|4yb", { checkBounds: true }],
  ["check:(none|nobounds)|nocheck|4nb", { checkBounds: false }],
  ["od|optimize:0|nooptimize", { unoptimized: true }],
  ["o[123x]|optimize(:[1-5])?", { unoptimized: false }],
  ["qi?openmp|openmp", { openmp: "on" }],
  ["qopenmp-stubs", { openmp: "stubs" }],
  ["qopenmp-", { openmp: "off" }],
  ["qcoarray:single", { coarrays: true }],
  ["qmkl(:(parallel|sequential))?", { mkl: true }],
  ["iface:(mixed-str-len-arg|cvf)", { mixedLengths: true }],
  ["iface:nomixed-str-len-arg", { mixedLengths: false }],
  // Saved variables start as zero.
  ["qzero-?|qinit:(no)?arrays?", ALREADY_SO],
  [
    "assume:(protect-(parens|constants)|source-include|underscore|noold-[\\w-]+|std-[\\w-]+|ieee-fpe-flags)",
    ALREADY_SO
  ],
  ["fpscomp:(logicals|none|no\\w+)|ccdefault:(default|list)|double-size:64|altparam|align(ment)?:sequence", ALREADY_SO],
  ["no(fpconstant|vms|f66|onetrip|intconstant)|f77", ALREADY_SO],
  ["nologo|c|compile-only|(no)?debug(:.*)?|z[i7d]|(no)?traceback|module:.*|object:.*|warn:nofileopt", ALREADY_SO],
  ["libs:.*|dll|winapp|(no)?threads|(no)?dbglibs|m[dtlw]s?d?", ALREADY_SO],
  ["(no)?warn(:.*)?|w[0-5]?|4[yn][ds]|(no)?stand(:.*)?|qdiag-.*|(no)?error-limit.*|(no)?gen-interfaces.*", "cosmetic"],
  ["check:.*|c[asuv]|rtc\\w+|qtrapuv|qfp-stack-check|gs\\d*-?|debug-parameters.*", "cosmetic"],
  ["(no)?(browser|list|show|map|asmfile|asmattributes|pdbfile|keep|gen-dep)(:.*)?|f[ado]:?[$.\\\\].*", "cosmetic"],
  ["(arch|architecture|tune|(no)?inline|unroll|math-library|heap-arrays|reentrancy|mp)(:.*|\\d+|-)?|fast", "cosmetic"],
  [
    "(no)?(pipeline|transform-loops)|o[bsty]\\d?-?|g[5-7]|qa?x\\w+|q(ipo?|parallel|par-|vec|opt-|unroll|inline|simd).*",
    "cosmetic"
  ],
  // ifx's own, for checks, reports and optimization.
  [
    "qnextgen|f(no-)?(sanitize|lto|profile-|standalone-debug|limit-debug-info).*|qprof-.*|qm(no-)?(branches|avx|sse).*",
    "cosmetic"
  ],
  ["vec-?|qsox-?|qoverride-limits|qfnalign.*|qcf-protection.*|guard:.*|fs|gm-?|w:?all", "cosmetic"],
  // Rounding is the business of this tool's own floating-point setting.
  [
    "fp:(precise|source|strict|consistent|fast(:[12])?)|(no)?fltconsistency|op|q(ftz|fma|prec|fp-speculation|imf-).*",
    "cosmetic"
  ],
  ["assume:((no)?(buffered-io|buffered-stdout|accuracy-sensitive)|nodummy-aliases|nounderscore)", "cosmetic"],
  ["align(ment)?:array\\d+byte|names:(lower|upper)case|iface:(default|cref|stdref)", "cosmetic"],
  ["fpscomp:(libs|symbols)|(no)?libdir(:.*)?|zl|4[yn]portlib|bigobj", "cosmetic"]
];
var RULES = TABLE.map(([pattern, effect]) => ({ pattern: new RegExp(`^(${pattern})$`), effect }));
function effectsOf(text) {
  const [, name, values] = /^[/-]([^:]+)(?::\(?(.*?)\)?)?$/.exec(text.toLowerCase().replaceAll("_", "-").replaceAll("=", ":")) ?? [];
  if (name === void 0) return void 0;
  const effects = (values?.split(",").map((value) => `${name}:${value}`) ?? [name]).map(
    (each) => RULES.find(({ pattern }) => pattern.test(each))?.effect
  );
  return effects.every((effect) => effect !== void 0) ? effects : void 0;
}

// src/project/visual-studio/compiler-switches.ts
var WINDOWS_MACROS = ["WIN32", "_WIN32", "WIN64", "_WINDOWS", "_MBCS"];
var C_BOILERPLATE = /^[/-](nologo|c|W[0-4X]|w|G[XZmyFfRdsB3-6]-?|EH\w+|Z[Ii7dl]|Zm\d+|O\w+-?|M[DTL]d?|Y[Xcu].*|F[DRrpdoAa].*)$/;
function readFortranSwitches(switches, vendor, expand, findings) {
  const dialect = { ...DEFAULT_DIALECT, mixedLengths: vendor === "compaq" };
  const preprocessing = { defines: /* @__PURE__ */ new Map(), folders: [] };
  for (const given of expandAll(switches, expand)) {
    const effects = effectsOf(given.text);
    for (const effect of effects ?? []) {
      if (effect === "cosmetic") findings.passOver("cosmetic", given.label);
      else Object.assign(dialect, effect);
    }
    if (!effects) addPreprocessing(given, preprocessing, findings);
  }
  return { ...preprocessing, dialect };
}
function readCSwitches(switches, expand, findings) {
  const flags = [];
  const preprocessing = { defines: /* @__PURE__ */ new Map(), folders: [] };
  for (const given of expandAll(switches, expand)) {
    if (given.text === "/J") flags.push("-funsigned-char");
    else if (!C_BOILERPLATE.test(given.text)) addPreprocessing(given, preprocessing, findings);
  }
  for (const name of WINDOWS_MACROS) preprocessing.defines.delete(name);
  return { ...preprocessing, flags };
}
function expandAll(switches, expand) {
  return switches.map((each) => ({ ...each, text: expand(each.text) })).filter(({ text }) => text !== "");
}
function addPreprocessing(given, { defines, folders }, findings) {
  const [, name = "", value = ""] = /^[/-](define|undefine|include)[:=](.*)$/is.exec(given.text) ?? /^[/-]([DUI]):?(.+)$/s.exec(given.text) ?? [];
  const action = name.charAt(0).toUpperCase();
  if (action === "I")
    folders.push(
      ...value.split(";").filter(Boolean).map((text) => ({ ...given, text }))
    );
  else if (action === "U") defines.delete(value.trim());
  else if (action === "D") {
    for (const define of splitDefines(value)) {
      const macro = unknownMacroIn(define);
      const defined = /^([A-Za-z_]\w*)(\([\w, ]*\))?(=|$)/.exec(define)?.[1];
      if (defined && !macro) defines.set(defined, define);
      else {
        const reason = macro ? `${macro} has no value. Set it in the environment` : "Write NAME or NAME=value";
        findings.problems.push(errorAt(given.place, `Cannot define "${define}". ${reason}.`));
      }
    }
  } else findings.problems.push(unsupported(given.label, given.place));
}
function splitDefines(text) {
  const pieces = text.replace(/^\((.*)\)$/, "$1").match(/(?:"[^"]*"|'[^']*'|\([^)]*\)|[^,])+/g) ?? [];
  return pieces.map(
    (piece) => piece.trim().replace(/^"(.*)"$/, "$1").replace(/\s*=\s*/, "=")
  ).filter(Boolean);
}

// src/project/visual-studio/link-switches.ts
var BOILERPLATE = /^(nologo|dll|debug|out|implib|machine|subsystem|incremental|pdb|pdbtype|nodefaultlib)(:|$)|^entry:w?(win)?maincrtstartup$/;
var COSMETIC = /^(map\w*|profile|debugtype|def|export|base|heap|version|release|opt|verbose|warn|ignore|fixed|manifest\w*|largeaddressaware|dynamicbase|nxcompat|safeseh|ltcg|delayload)(:|$)/;
function readLinkSwitches(switches, expand, findings) {
  const line = { libraries: [], folders: [], stackSize: 0 };
  for (const given of switches) {
    const text = expand(given.text);
    if (!/^[/-]/.test(given.text)) {
      for (const input of text.split(";").filter(Boolean)) addInput({ ...given, text: input }, line, findings);
      continue;
    }
    const option = text.slice(1).toLowerCase();
    const value = text.slice(text.indexOf(":") + 1);
    if (option.startsWith("libpath:")) line.folders.push({ ...given, text: value });
    else if (option.startsWith("defaultlib:")) line.libraries.push(stemOf(value));
    else if (/^stack:\d/.test(option)) line.stackSize = Number.parseInt(value);
    else if (COSMETIC.test(option)) findings.passOver("cosmetic", given.label);
    else if (!BOILERPLATE.test(option)) findings.problems.push(unsupported(given.label, given.place));
  }
  return line;
}
function addInput({ text, place }, line, findings) {
  const suffix = suffixOf(text);
  if (suffix === ".lib") line.libraries.push(stemOf(text));
  else if (suffix === ".res") findings.passOver("cosmetic", text);
  else {
    const message = `${text} cannot be linked here. Remove it, and add the source that it was made from to the project.`;
    findings.problems.push(errorAt(place, message));
  }
}

// src/project/visual-studio/resolve-build.ts
function resolveBuild(project, configuration, around) {
  const { expand, findings } = around;
  findings.problems.push(...configuration.problems);
  for (const name of configuration.ignored) findings.passOver("cosmetic", name);
  for (const step of configuration.steps) reportStep(step, findings);
  const inputs = configuration.items.filter((item) => [".lib", ".obj"].includes(suffixOf(item.path))).map((item) => ({ text: item.path, label: item.path, place: item.place }));
  const { libraries, folders, stackSize } = readLinkSwitches([...configuration.link, ...inputs], expand, findings);
  const { outputFolder, intermediateFolder, moduleFolder } = configuration;
  const build = {
    project,
    configuration,
    sources: [],
    searchedFolders: [],
    outputFolders: [outputFolder, intermediateFolder, moduleFolder ?? intermediateFolder].map(
      (folder) => folderKey(expand(folder), project)
    ),
    libraries,
    link: [],
    linkPaths: folders.flatMap((folder) => findFolder(folder, project, around) ?? []),
    stackSize
  };
  addSources(build, around);
  return build;
}
function addSources(build, around) {
  const { project, configuration } = build;
  const { root, expand, findings, files } = around;
  const readFortran = memoize((switches) => readFortranSwitches(switches, project.vendor, expand, findings));
  const findFolders = memoize(
    (folders) => folders.flatMap((folder) => {
      const found = findFolder(folder, project, around);
      build.searchedFolders.push({ key: folderKey(folder.text, project), written: folder.text, exists: !!found });
      return found ?? [];
    })
  );
  for (const item of configuration.items) {
    const file = findSource(item, project, around);
    if (file === void 0) continue;
    const fortran = languageOf(file) === "fortran" ? readFortran(item.fortran) : void 0;
    const { defines, folders, flags } = fortran ? { ...fortran, flags: [] } : readCSwitches(item.c, expand, findings);
    const source = {
      path: relativePath(root, file),
      place: item.place,
      isFortran: fortran !== void 0,
      mixedLengths: fortran?.dialect.mixedLengths === true,
      flags,
      defines: [...defines.values()],
      include: unique(findFolders(folders))
    };
    if (build.sources.some((other) => other.path === source.path)) continue;
    build.sources.push(source);
    if (!fortran) continue;
    const text = normalizeText(files.readIfPresent(file) ?? Buffer.alloc(0)).toString("latin1");
    source.flags = gfortranFlags(fortran.dialect, project.vendor, file);
    if (/\b(recl|recordsize|iolength)\s*=/i.test(text)) source.byteRecords = fortran.dialect.byteRecords;
    if (fortran.dialect.openmp === "stubs") build.link.push("gomp");
    if (fortran.dialect.mkl) {
      build.link.push(...LAPACK);
      findings.passOver("mkl", "MKL");
    }
  }
}
function findSource(item, project, { expand, findings, files }) {
  const written = expand(item.path);
  const suffix = suffixOf(written);
  const language = languageOf(`source${suffix}`);
  if (suffix === ".rc" || suffix === ".def") findings.passOver("cosmetic", `${suffix} files`);
  if (language === void 0 || language !== "fortran" && project.vendor === "intel") return void 0;
  const file = findPath(written, project.folder, item.place, files);
  if (file === void 0 && findings.isForEditing) {
    const message = `${item.path} is missing. Before you build, restore it, make it in a [[step]], or remove it from "sources".`;
    findings.warnings.push(warningAt(item.place, message));
    return absolutePath(written, project.folder);
  }
  if (file === void 0 || !files.isFile(file)) findings.missing.push({ path: item.path, place: item.place });
  else if (languageOf(file) === language) return file;
  else {
    const message = `Rename ${path4.basename(file)} to end in ${suffix}: here, the suffix's letter case decides the language.`;
    findings.problems.push(errorAt(item.place, message));
  }
  return void 0;
}
function findFolder({ text, place }, project, { root, files }) {
  const folder = findPath(text, project.folder, place, files);
  if (folder === void 0 || !files.isFolder(folder)) return void 0;
  return text.startsWith("/") && !text.startsWith(root) ? folder : relativePath(root, folder);
}
function folderKey(written, project) {
  return absolutePath(written, project.folder).toLowerCase();
}

// src/project/visual-studio/resolve-profile.ts
function resolveProfile(profile, release, workspace) {
  const findings = new Findings(workspace.isForEditing);
  const builds = workspace.projects.flatMap((project, index) => {
    const configuration = profile.configurations[index];
    if (!configuration) {
      const message = `The solution's ${profile.label} asks for a configuration that this project lacks. Correct the solution.`;
      findings.problems.push(errorAt(project.place, message));
      return [];
    }
    if (configuration.kind !== release.configurations[index]?.kind) {
      const message = `${project.name} is another type of project here than in ${release.label}. Make it two projects.`;
      findings.problems.push(errorAt(configuration.place, message));
    }
    const expand = macroExpander(project, configuration, workspace, workspace.env);
    return [resolveBuild(project, configuration, { root: workspace.folder, expand, findings, files: workspace.files })];
  });
  return { ...profile, builds, dependencies: connectBuilds(builds, libraryMakers(workspace), findings), findings };
}
function libraryMakers(workspace) {
  const makers = /* @__PURE__ */ new Map();
  for (const project of workspace.projects) {
    for (const configuration of project.configurations.filter(({ kind }) => kind !== "program")) {
      const expand = macroExpander(project, configuration, workspace, workspace.env);
      makers.set(stemOf(expand(configuration.outputFile ?? "$(TargetFileName)")).toLowerCase(), project);
    }
  }
  return makers;
}

// src/project/visual-studio/read.ts
var DEFAULT_STACK = 2 ** 30;
async function convertVisualStudio(file, context, isForEditing = false, wanted = "release") {
  const root = path5.dirname(file);
  const { projects, configurations } = await loadProjects(file, root, context);
  const workspace = {
    folder: root,
    name: stemOf(file),
    projects,
    env: context.env,
    files: context.files,
    isForEditing
  };
  const chosen = chooseProfiles(projects, configurations);
  const profiles = chosen.map((profile) => resolveProfile(profile, chosen[0], workspace));
  const errors = uniqueDiagnostics(
    [profiles[0], profiles.find(({ name }) => name === wanted)].flatMap((each) => each?.findings.errors() ?? [])
  );
  if (errors.length > 0) throw new UsageError(errors);
  const kept = profiles.filter(({ findings }) => findings.errors().length === 0);
  const leftOut = profiles.filter((profile) => !kept.includes(profile));
  for (const message of notesOf(kept.map(({ findings }) => findings))) note(context, message);
  report(
    context,
    uniqueDiagnostics([...leftOut.map(whyLeftOut), ...kept.flatMap(({ findings }) => findings.warnings)])
  );
  const stackSize = Math.max(...kept.flatMap(({ builds }) => builds.map((build) => build.stackSize)));
  const declared = declareProfiles(kept);
  return {
    format: 1,
    name: outputName(workspace.name),
    dialect: "cvf",
    ...countsBytes(kept) && { "byte-records": true },
    ...stackSize > DEFAULT_STACK && { "stack-size": stackSize },
    ...Object.keys(declared).length > 0 && { profiles: declared },
    project: projects.map(
      ({ name }, index) => projectTable(
        new Map(kept.map((profile) => [profile.name, profile.builds[index]])),
        dependenciesInAny(
          name,
          kept.map(({ dependencies }) => dependencies)
        ),
        root
      )
    )
  };
}
function countsBytes(kept) {
  const sources = kept.flatMap(({ builds }) => builds.flatMap((build) => build.sources));
  const [bytes, words] = [true, false].map((value) => sources.find(({ byteRecords }) => byteRecords === value));
  if (bytes && words) {
    const message = `${bytes.path} is built with /assume:byterecl, and ${words.path} without it. Set it alike in every project and configuration.`;
    throw new UsageError(message, words.place);
  }
  return bytes !== void 0;
}
function declareProfiles(kept) {
  const declared = Object.fromEntries(
    kept.filter(({ name }) => name !== "release" && name !== "debug").map(({ name, builds }) => [
      name,
      { inherits: builds.every(({ configuration }) => configuration.forDebugging) ? "debug" : "release" }
    ])
  );
  return kept.some(({ name }) => name === "debug") ? declared : { ...declared, debug: { inherits: "left-out" } };
}
function whyLeftOut({ label, name, findings }) {
  const first = findings.errors()[0];
  const message = `The configuration ${label} is left out, so "--profile ${name}" will not build. ${first.message}`;
  return { ...first, severity: "warning", message };
}
export {
  convertVisualStudio
};
