import {
  normalizeText
} from "./chunk-XFS4CEIS.js";
import {
  didYouMean,
  listOf
} from "./chunk-6ZCMHRYH.js";
import {
  UsageError,
  errorAt
} from "./chunk-V2YJHNUM.js";

// src/project/fpm/manifest.ts
import path from "node:path";

// src/support/shell-words.ts
function splitWords(text2) {
  const words2 = [];
  let word;
  for (const [piece, single, double, escaped] of text2.matchAll(/'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|\s+|./gs)) {
    if (piece === "'" || piece === '"') return void 0;
    if (/^\s/.test(piece)) {
      if (word !== void 0) words2.push(word);
      word = void 0;
    } else {
      word = (word ?? "") + (single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? piece);
    }
  }
  return word === void 0 ? words2 : [...words2, word];
}

// src/support/fields.ts
var FieldError = class extends Error {
  path;
  constructor(message, path2 = []) {
    super(message);
    this.path = path2;
  }
};
function field(expects, convert, choices = []) {
  const parse = (value) => {
    const result = convert(value);
    if (result !== void 0) return result;
    throw new FieldError(
      `must be ${expects}, not ${JSON.stringify(value)}.${typeof value === "string" ? didYouMean(value, choices) : ""}`
    );
  };
  return { expects, parse };
}
function matching(expects, form) {
  return field(expects, (value) => typeof value === "string" && form.test(value) ? value : void 0);
}
var text = matching("text", /^[^\0]+$/);
var fileName = matching(
  "a name with no slash that starts with a letter or a digit",
  /^[\p{L}\p{N}_][^/\\\p{Cc}]*$/u
);
var flag = field(
  "true or false",
  (value) => typeof value === "boolean" ? value : typeof value === "string" && /^(true|false)$/i.test(value) ? value.toLowerCase() === "true" : void 0
);
var formatVersion = field(
  "1 (a higher number needs a newer fortran-build)",
  (value) => value === 1 ? value : void 0
);
var httpUrl = {
  expects: "an http or https URL",
  parse(value) {
    if (typeof value === "string" && /^https?:\/\//i.test(value) && URL.canParse(value)) return value;
    throw new FieldError("must be an http or https URL.");
  }
};
function oneOf(...choices) {
  return field(listOf(choices, "or"), (value) => choices.find((choice) => choice === value), choices);
}
var switchOrAuto = field("auto, on or off", (value) => {
  const word = String(value).toLowerCase();
  return word === "auto" ? word : /^(on|true)$/.test(word) ? true : /^(off|false)$/.test(word) ? false : void 0;
});
function numeric(expects, isValid) {
  return field(expects, (value) => {
    const number = typeof value === "string" && /^[\d.]+(e[-+]?\d+)?$/i.test(value) ? Number(value) : value;
    return typeof number === "number" && Number.isFinite(number) && isValid(number) ? number : void 0;
  });
}
var wholeNumber = numeric(
  "a whole number of 1 or more",
  (number) => Number.isSafeInteger(number) && number > 0
);
var seconds = numeric("a number of seconds above 0, up to 2000000", (number) => number > 0 && number <= 2e6);
var tolerance = numeric("a number of 0 or more", (number) => number >= 0);
var pattern = field("a regular expression", (value) => {
  try {
    return typeof value === "string" && value !== "" ? new RegExp(value) : void 0;
  } catch {
    return void 0;
  }
});
var byteSize = field("a size such as 500MB or 5GB", (value) => {
  const [, amount, prefix = "", binary] = /^(\d+(?:\.\d+)?) ?(?:([kmgt])(i?))?b?$/i.exec(String(value)) ?? [];
  return amount ? Math.round(Number(amount) * (binary ? 1024 : 1e3) ** (prefix ? "kmgt".indexOf(prefix.toLowerCase()) + 1 : 0)) : void 0;
});
var words = field("a list of strings, or one string with balanced quotes", (value) => {
  if (typeof value === "string") return splitWords(value);
  return Array.isArray(value) && value.every((word) => typeof word === "string") ? value : void 0;
});
function list(item) {
  return {
    expects: `a list, each item ${item.expects}`,
    parse: (value) => (Array.isArray(value) ? value : [value]).map((each, index) => parseAt(index, item, each))
  };
}
function commaList(item) {
  const expects = `a comma-separated list, each item ${item.expects}`;
  const parse = (value) => {
    const items = list(item).parse(
      typeof value === "string" ? value.split(/[,\n]/).map((part) => part.trim()).filter(Boolean) : value
    );
    if (items.length === 0) throw new FieldError(`must be ${expects}, and not empty.`);
    return items;
  };
  return { expects, parse };
}
function table(shape, ...required) {
  const parse = (value) => {
    const entries = entriesOf(value).map(([key, each]) => {
      if (Object.hasOwn(shape, key)) return [key, parseAt(key, shape[key], each)];
      const hint = didYouMean(key, Object.keys(shape)) || ` The keys here are ${listOf(Object.keys(shape))}.`;
      throw new FieldError(`is not a known key.${hint}`, [key]);
    });
    const missing = required.find((key) => !Object.hasOwn(value, key));
    if (missing) throw new FieldError(`needs the key "${missing}".`);
    return Object.fromEntries(entries);
  };
  return { expects: "a table", parse };
}
function dictionary(keys, item) {
  return {
    expects: "a table",
    parse: (value) => new Map(entriesOf(value).map(([key, each]) => [parseAt(key, keys, key), parseAt(key, item, each)]))
  };
}
function entriesOf(value) {
  if (typeof value !== "object" || value === null || Array.isArray(value) || value instanceof Date) {
    throw new FieldError(`must be a table, not ${JSON.stringify(value)}.`);
  }
  return Object.entries(value);
}
function parseAt(key, item, value) {
  try {
    return item.parse(value);
  } catch (error) {
    throw error instanceof FieldError ? new FieldError(error.message, [key, ...error.path]) : error;
  }
}

// src/project/config/config-file.ts
import { isUtf8 } from "node:buffer";
var CONFIG_FILE = "fortran-build.toml";
var ConfigFile = class _ConfigFile {
  name;
  #text;
  #value;
  constructor(name = CONFIG_FILE, text2 = "", value = {}) {
    this.name = name;
    this.#text = text2;
    this.#value = value;
  }
  static async parse(name, bytes) {
    const { parse, TomlError } = await import("./vendor/smol-toml.js");
    const normalized = normalizeText(bytes);
    rejectUnknownEncoding(name, normalized);
    const text2 = normalized.toString();
    try {
      return new _ConfigFile(name, text2, parse(text2));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const problem = error.message.split("\n")[0].replace(/^Invalid TOML document: /, "");
      throw new UsageError([
        { ...errorAt({ file: name, line: error.line }, `This is not valid TOML: ${problem}.`), column: error.column }
      ]);
    }
  }
  read(schema) {
    try {
      return schema.parse(this.#value);
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      const name = error.path.filter((part) => typeof part === "string").join(".");
      throw new UsageError(`${name ? `"${name}"` : "This file"} ${error.message}`, this.placeOf(error.path));
    }
  }
  /** The parser keeps no positions, so this follows the table headers to the line that comes closest. */
  placeOf(path2) {
    const keysIn = (dotted) => dotted.split(".").map((key) => key.trim().replace(/^["']|["']$/g, ""));
    const seen = /* @__PURE__ */ new Map();
    let table2 = [];
    let best = { depth: 0 };
    this.#text.split("\n").forEach((text2, index) => {
      const [, brackets, header] = /^\s*(\[\[?)([^\]]+)\]\]?\s*(?:#.*)?$/.exec(text2) ?? [];
      if (header) {
        seen.set(header, (seen.get(header) ?? -1) + 1);
        table2 = brackets === "[[" ? [...keysIn(header), seen.get(header)] : keysIn(header);
      }
      const key = /^\s*([^=#[]+)=/.exec(text2)?.[1];
      const here = key ? [...table2, ...keysIn(key)] : table2;
      const depth = [...here, void 0].findIndex((part, at) => part === void 0 || part !== path2[at]);
      if (depth > best.depth) best = { depth, line: index + 1 };
    });
    return { file: this.name, line: best.line };
  }
};
function rejectUnknownEncoding(name, bytes) {
  if (isUtf8(bytes)) return;
  const lines = bytes.toString("latin1").split("\n");
  const index = lines.findIndex(
    (line) => !isUtf8(Buffer.from(/^(?:[^#"']|"[^"]*"?|'[^']*'?)*/.exec(line)[0], "latin1"))
  );
  if (index >= 0)
    throw new UsageError("This line is not UTF-8. Save the file as UTF-8.", { file: name, line: index + 1 });
}

// src/project/fpm/manifest.ts
var MANIFEST = "fpm.toml";
var SYSTEMS = ["linux", "macos", "windows", "cygwin", "solaris", "freebsd", "openbsd"];
var COMPILERS = [
  "gfortran",
  "f95",
  "caf",
  "ifort",
  "ifx",
  "pgfortran",
  "nvfortran",
  "nagfor",
  "flang",
  "flang-new",
  "amdflang",
  "f18",
  "xlf90",
  "lfc",
  "lfortran",
  "ftn"
];
var anything = field("any value", (value) => value);
var preprocess = dictionary(text, table({ macros: list(text), suffixes: list(text), directories: list(text) }));
var gitUrl = matching("the URL or path of a repository", /^(?!-|[\w+.-]+::|\w+:\/\/-)[^\p{Cc}]+$/u);
var gitName = matching("the name of a tag or branch", /^(?!-|.*\.\.)[^\s\p{Cc}:~^?*[\\]+$/u);
var source = table({
  path: text,
  git: gitUrl,
  tag: gitName,
  branch: gitName,
  rev: matching("a commit, in hexadecimal", /^[\da-f]{4,64}$/i),
  namespace: text,
  v: text,
  features: list(text),
  profile: text,
  preprocess
});
var DEPENDENCIES = dictionary(fileName, {
  expects: '"*" or a table',
  parse: (value) => value === "*" ? value : source.parse(value)
});
var target = table(
  { name: fileName, "source-dir": text, main: text, link: list(text), dependencies: DEPENDENCIES },
  "name"
);
var SECTIONS = {
  build: table({
    "auto-executables": flag,
    "auto-examples": flag,
    "auto-tests": flag,
    link: list(text),
    "external-modules": list(text),
    "module-naming": anything
  }),
  install: table({ library: flag, test: flag, "module-dir": text }),
  fortran: table({
    "implicit-typing": flag,
    "implicit-external": flag,
    "source-form": oneOf("free", "fixed", "default")
  }),
  library: table({
    "source-dir": text,
    "include-dir": list(text),
    "build-script": text,
    type: list(oneOf("monolithic", "static", "shared"))
  }),
  executable: list(target),
  example: list(target),
  test: list(target),
  dependencies: DEPENDENCIES,
  "dev-dependencies": DEPENDENCIES,
  preprocess
};
var FLAGS = { flags: words, "c-flags": words, "cxx-flags": words, "link-time-flags": words };
var feature = {
  expects: "a table",
  parse: (value) => table({
    ...Object.fromEntries([...SYSTEMS, ...COMPILERS].map((name) => [name, feature])),
    ...SECTIONS,
    ...FLAGS,
    description: text,
    requires: list(text)
  }).parse(value)
};
var DESCRIPTIVE = [
  "license",
  "author",
  "maintainer",
  "copyright",
  "description",
  "categories",
  "keywords",
  "homepage",
  "extra"
];
var SCHEMA = table(
  {
    ...Object.fromEntries(DESCRIPTIVE.map((key) => [key, anything])),
    name: fileName,
    version: text,
    ...SECTIONS,
    features: dictionary(text, feature),
    profiles: dictionary(fileName, list(text))
  },
  "name"
);
async function readManifest(root, folder, files) {
  const bytes = files.readIfPresent(path.resolve(root, folder, MANIFEST));
  if (!bytes) return void 0;
  const file = await ConfigFile.parse(path.join(folder, MANIFEST), bytes);
  const {
    name,
    version: written = "0",
    features = /* @__PURE__ */ new Map(),
    profiles = /* @__PURE__ */ new Map(),
    ...sections
  } = file.read(SCHEMA);
  const isNumber = (each) => /^\d+(\.\d+){0,2}$/.test(each);
  const stored = isNumber(written) || written.includes("..") ? void 0 : files.readIfPresent(path.resolve(root, folder, `./${written}`));
  const version = stored ? normalizeText(stored).toString().trim().split("\n")[0].trim() : written;
  if (!isNumber(version))
    throw new UsageError(
      '"version" must be up to three numbers with dots, or name a file that holds them.',
      file.placeOf(["version"])
    );
  return { folder, file, name, version, sections, features, profiles };
}

// src/project/model.ts
var OUTPUT_FOLDER = "fortran-out";

export {
  FieldError,
  field,
  matching,
  text,
  fileName,
  flag,
  formatVersion,
  httpUrl,
  oneOf,
  switchOrAuto,
  wholeNumber,
  seconds,
  tolerance,
  pattern,
  byteSize,
  words,
  list,
  commaList,
  table,
  dictionary,
  MANIFEST,
  DEPENDENCIES,
  readManifest,
  OUTPUT_FOLDER
};
