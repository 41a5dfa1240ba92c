import {
  CONFIG_FILE,
  ConfigFile,
  OUTPUT_FOLDER
} from "./chunk-E7OE62BK.js";
import {
  SETTING_FIELDS,
  mergeSettings
} from "./chunk-HO6EI4ND.js";
import {
  commaList,
  dictionary,
  field,
  fileName,
  flag,
  list,
  matching,
  oneOf,
  pattern,
  seconds,
  table,
  text,
  tolerance,
  wholeNumber,
  words
} from "./chunk-5SA2U3PW.js";
import {
  isFile,
  isFolder,
  readIfPresent,
  writeAtomically
} from "./chunk-OTNGTKDF.js";
import {
  UsageError
} from "./chunk-7TNDPNBP.js";

// src/pipeline/workspace.ts
import fs from "node:fs";
import path from "node:path";

// src/project/config.ts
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
  emulate: flag
};
var profile = { inherits: text, ...COMPILING, ...LINKING };
var PROJECT_KEYS = {
  format: field("1 (a higher number needs a newer fortran-build)", (value) => value === 1 ? value : void 0),
  name: fileName,
  version: matching('a version in quotes, such as "1.4.0"', /^\d+(\.\d+)*([-+][\w.+-]+)?$/),
  data: list(text),
  headers: list(text),
  sources: list(text),
  exclude: list(text),
  "module-paths": list(text),
  ...COMPILING,
  ...LINKING,
  program: list(table({ name: fileName, main: text, sources: list(text), ...LINKING }, "main")),
  test: list(table({ name: fileName, main: text, program: text, sources: list(text), ...LINKING, ...TEST_OPTIONS })),
  library: list(table({ name: fileName, kind: oneOf("static", "shared", "both"), sources: list(text), ...LINKING })),
  file: list(table({ match: list(text), ...COMPILING }, "match")),
  profiles: dictionary(fileName, table(profile))
};

// src/pipeline/workspace.ts
async function openWorkspace(location, given) {
  const root = projectFolder(location);
  const name = isFolder(location) ? CONFIG_FILE : path.basename(location);
  const bytes = readIfPresent(path.join(root, name));
  const configFile = bytes ? await ConfigFile.parse(name, bytes) : new ConfigFile();
  const config = configFile.read(table({ ...SETTING_FIELDS, ...PROJECT_KEYS }));
  for (const key of ["compiler", "mpi"])
    if (config[key]?.includes("/")) config[key] = path.resolve(root, config[key]);
  config.binary &&= config.binary.map((file) => path.resolve(root, file));
  config.hostfile &&= path.resolve(root, config.hostfile);
  if (config.launcher?.[0]?.includes("/")) config.launcher[0] = path.resolve(root, config.launcher[0]);
  return {
    root,
    output: path.join(root, OUTPUT_FOLDER),
    config,
    configFile,
    settings: mergeSettings(given, config),
    given
  };
}
function projectFolder(location) {
  if (isFolder(location)) return location;
  if (!isFile(location))
    throw new UsageError(`${location} does not exist. Give the project's folder, or its ${CONFIG_FILE}.`);
  if (!location.endsWith(".toml"))
    throw new UsageError(`${location} is not a project file. Give the project's folder, or its ${CONFIG_FILE}.`);
  return path.dirname(location);
}
function createOutputFolder({ output }) {
  const ignoreFile = path.join(output, ".gitignore");
  if (!fs.existsSync(ignoreFile)) writeAtomically(ignoreFile, "*\n");
}
function stateFile(workspace, name) {
  return path.join(workspace.output, ".state", path.basename(profileFolder(workspace)), name);
}
function profileFolder({ output, settings, variant }) {
  return path.join(output, [settings.profile, settings.coverage ? "coverage" : variant].filter(Boolean).join("-"));
}
function workFolder({ output }) {
  return path.join(output, ".work");
}
function reportsFolder({ output }) {
  return path.join(output, "reports");
}

export {
  openWorkspace,
  projectFolder,
  createOutputFolder,
  stateFile,
  profileFolder,
  workFolder,
  reportsFolder
};
