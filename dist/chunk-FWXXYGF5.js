import {
  disk
} from "./chunk-CQCSKLMZ.js";
import {
  languageOf,
  normalizeText
} from "./chunk-5VVJE7RX.js";
import {
  addTo,
  groupBy,
  memoize,
  remembered
} from "./chunk-LELQUEFQ.js";
import {
  didYouMean,
  listOf
} from "./chunk-6ZCMHRYH.js";
import {
  UsageError,
  attempt,
  errorAt
} from "./chunk-KQHWVVT6.js";

// src/project/fpm/manifest.ts
import path from "node:path";

// src/support/shell-words.ts
function splitWords(text2) {
  const words3 = [];
  let word;
  for (const [piece, single, double, escaped] of text2.matchAll(/'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)|\s+|./gs)) {
    if (piece === "'" || piece === '"') return void 0;
    if (/^\s/.test(piece)) {
      if (word !== void 0) words3.push(word);
      word = void 0;
    } else {
      word = (word ?? "") + (single ?? double?.replace(/\\(["\\$`])/g, "$1") ?? escaped ?? piece);
    }
  }
  return word === void 0 ? words3 : [...words3, word];
}

// src/support/fields.ts
var FieldError = class extends Error {
  path;
  constructor(message, path5 = []) {
    super(message);
    this.path = path5;
  }
};
function field(expects, convert2, choices = []) {
  const parse = (value) => {
    const result = convert2(value);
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
  placeOf(path5) {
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
      const depth = [...here, void 0].findIndex((part, at) => part === void 0 || part !== path5[at]);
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
var DESCRIPTIVE = ["author", "maintainer", "copyright", "description", "categories", "keywords", "homepage", "extra"];
var SCHEMA = table(
  {
    ...Object.fromEntries(DESCRIPTIVE.map((key) => [key, anything])),
    name: fileName,
    version: text,
    license: anything,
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
    license,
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
  return {
    folder,
    file,
    name,
    version,
    licence: typeof license === "string" ? license : void 0,
    sections,
    features,
    profiles
  };
}

// src/project/model.ts
var OUTPUT_FOLDER = "fortran-out";

// src/project/discovery/templates.ts
import path2 from "node:path";
var FIRST_UNIT = /^[ \t]*(module|program|submodule\s*\(.*\)|subroutine)[ \t]*(\w+)[ \t]*(?:\r?$|[(!])/im;
function isTemplate(file) {
  return file.endsWith(".fypp") || isPfunitTest(file);
}
function isPfunitTest(file) {
  return file.endsWith(".pf");
}
function languageOfSource(file) {
  return isTemplate(file) ? "fortran" : languageOf(file);
}
function findExpandedTwins(files, textOf) {
  const templates = files.filter(isTemplate);
  const keyOf = (file) => {
    const [, kind = "", name] = FIRST_UNIT.exec(textOf(file)) ?? [];
    const stem = path2.basename(file).split(".")[0];
    return (/module/i.test(kind) ? `${kind} ${name}` : name ? `${stem} ${name}` : path2.join(path2.dirname(file), stem)).toLowerCase();
  };
  const plain = groupBy(templates.length > 0 ? files.filter((file) => languageOf(file) === "fortran") : [], keyOf);
  return new Map(
    templates.flatMap(
      (template) => plain.get(keyOf(template))?.slice(0, 1).map((twin) => [template, twin]) ?? []
    )
  );
}

// src/fortran/syntax/lexer.ts
var MOST_NESTING = 500;
var NOT_UNDERSTOOD = new Error("The statement is not understood.");
var TOO_DEEP = new Error("The statement is nested too deeply.");
var SYMBOLIC = new Map(
  Object.entries({ ".eq.": "==", ".ne.": "/=", ".lt.": "<", ".le.": "<=", ".gt.": ">", ".ge.": ">=", "<>": "/=" })
);
var isDigit = (code2) => code2 >= 48 && code2 <= 57;
var isLetter = (code2) => code2 >= 97 && code2 <= 122;
var startsName = (code2) => isLetter(code2) || code2 === 36 || code2 === 95;
function canonicalOperator(written) {
  return written.length === 1 ? written : SYMBOLIC.get(written) ?? written;
}
var Lexer = class {
  text;
  at = 0;
  /** Every expression read so far, each after those inside it. */
  expressions = [];
  /** Says whether a word between dots is a field of a DEC record, where it could be a defined operator. */
  isField = void 0;
  #literals;
  #depth = 0;
  constructor(text2, literals) {
    this.text = text2;
    this.#literals = literals;
  }
  get isDone() {
    return this.at >= this.text.length;
  }
  get seesName() {
    return startsName(this.text.charCodeAt(this.at));
  }
  get seesDigit() {
    return isDigit(this.text.charCodeAt(this.at));
  }
  sees(token) {
    return this.at < this.text.length && this.text.charCodeAt(this.at) === token.charCodeAt(0) && (token.length === 1 || this.text.startsWith(token, this.at));
  }
  take(token) {
    if (!this.sees(token)) return false;
    this.at += token.length;
    return true;
  }
  /** The first of `words` that comes next. */
  takeAny(words3) {
    const next = this.text.charAt(this.at);
    for (let at = 0; at < words3.length; at++) if (words3[at][0] === next && this.take(words3[at])) return words3[at];
    return void 0;
  }
  expect(token) {
    if (!this.take(token)) throw NOT_UNDERSTOOD;
  }
  name() {
    if (!this.seesName) throw NOT_UNDERSTOOD;
    return this.#advanceTo(this.endOfName(this.at));
  }
  optionalName() {
    return this.seesName ? this.name() : "";
  }
  digits() {
    if (!this.seesDigit) throw NOT_UNDERSTOOD;
    return this.#advanceTo(this.#endOfDigits(this.at));
  }
  /** Without leading zeros. */
  label() {
    return String(Number(this.digits()));
  }
  /** Whether a name and a lone equals sign come next. */
  get seesKeyword() {
    const end = this.seesName ? this.endOfName(this.at) : -1;
    return this.text[end] === "=" && this.text[end + 1] !== "=" && this.text[end + 1] !== ">";
  }
  /** Such as `.and.`, as it is written. */
  dottedWordAt(at) {
    if (this.text[at] !== ".") return void 0;
    let end = at + 1;
    while (isLetter(this.text.charCodeAt(end))) end++;
    return end > at + 1 && this.text[end] === "." ? this.text.slice(at, end + 1) : void 0;
  }
  /** The binary operator that comes next, as it is written. */
  peekOperator() {
    const first = this.text.charAt(this.at);
    if (first === "," || first === ")" || first === "") return void 0;
    const second = this.text.charAt(this.at + 1);
    switch (first) {
      case "+":
      case "-":
        return first;
      case "*":
        return second === "*" ? "**" : "*";
      case "/":
        return second === ")" ? void 0 : second === "/" || second === "=" ? first + second : first;
      case "=":
        return second === "=" ? "==" : void 0;
      case "<":
        return second === "=" || second === ">" ? first + second : first;
      case ">":
        return second === "=" ? ">=" : first;
      case ".":
        return this.dottedWordAt(this.at);
      default:
        return void 0;
    }
  }
  /** The constant that comes next, if one does. */
  literal() {
    const start = this.at;
    const { text: text2 } = this;
    const code2 = text2.charCodeAt(start);
    if (startsName(code2)) {
      const end = this.endOfName(start);
      const isTypeless2 = end === start + 1 && "bozx".includes(text2[start]);
      return text2[end] === "'" && (isTypeless2 || text2[end - 1] === "_") ? this.#quoted(start, end, isTypeless2) : void 0;
    }
    if (text2[start] === "'") return this.#quoted(start, start, false);
    if (isDigit(code2) || text2[start] === "#" || text2[start] === "." && isDigit(text2.charCodeAt(start + 1)))
      return this.#number(start);
    if (!this.take(".true.") && !this.take(".false.")) return void 0;
    if (this.sees("_")) this.at = this.endOfName(this.at);
    return this.#literalFrom(start, "logical");
  }
  /** A string of digits alone, as after the asterisk of REAL*8 D1. */
  plainInteger() {
    const start = this.at;
    this.digits();
    return this.#literalFrom(start, "integer");
  }
  endOfName(start) {
    const { text: text2 } = this;
    let end = start;
    for (; end < text2.length; end++) {
      const code2 = text2.charCodeAt(end);
      if (!startsName(code2) && !isDigit(code2)) break;
    }
    return end;
  }
  /** The position after the parenthesis that closes the one at `open`, or `open` if none is there. */
  endOfParentheses(open) {
    if (this.text[open] !== "(") return open;
    let depth = 0;
    for (let at = open; at < this.text.length; at++) {
      if (this.text[at] === "(") depth++;
      else if (this.text[at] === ")" && --depth === 0) return at + 1;
    }
    throw NOT_UNDERSTOOD;
  }
  /** The text from `start` up to here. */
  since(start) {
    return this.text.slice(start, this.at);
  }
  note(node) {
    this.expressions.push(node);
    return node;
  }
  /** Each call must be matched by one of `leave`. */
  enter() {
    if (++this.#depth > MOST_NESTING) throw TOO_DEEP;
  }
  leave() {
    this.#depth--;
  }
  /** Items with commas between them. */
  list(read) {
    const items = [read(this)];
    while (this.take(",")) items.push(read(this));
    return items;
  }
  #number(start) {
    const { text: text2 } = this;
    let end = this.#endOfDigits(start);
    if (text2[end] === "#") {
      this.at = this.endOfName(end + 1);
      return this.#literalFrom(start, "radix");
    }
    const whole = end;
    if (text2[end] === "." && !this.dottedWordAt(end)) end = this.#endOfDigits(end + 1);
    if (text2[end] === "e" || text2[end] === "d" || text2[end] === "q") {
      const digits = end + (text2[end + 1] === "+" || text2[end + 1] === "-" ? 2 : 1);
      if (isDigit(text2.charCodeAt(digits))) end = this.#endOfDigits(digits);
      else if (this.endOfName(end) === end + 1) end++;
    }
    const type = end > whole ? "real" : "integer";
    if (text2[end] === "_" && text2[end + 1] === "'") return this.#quoted(start, end + 1, false);
    this.at = text2[end] === "_" ? this.endOfName(end) : end;
    return this.#literalFrom(start, type);
  }
  #quoted(start, quote2, isTypeless2) {
    const close = this.#endOfDigits(quote2 + 1);
    if (this.text[close] !== "'") throw NOT_UNDERSTOOD;
    const quoted = this.#literals[Number(this.text.slice(quote2 + 1, close))] ?? "''";
    this.at = close + 1;
    if (isTypeless2) return this.#literalFrom(start, "typeless", quoted);
    if (isDigit(quoted.charCodeAt(0))) return this.#literalFrom(start, "hollerith", quoted);
    const suffix = this.endOfName(this.at) === this.at + 1 ? this.takeAny(["c", "b", "o", "z", "x"]) : void 0;
    return this.#literalFrom(start, suffix === "c" ? "c-string" : suffix ? "typeless" : "character", quoted);
  }
  #literalFrom(start, type, quoted) {
    return this.note({ kind: "literal", start, end: this.at, text: this.since(start), type, quoted });
  }
  #endOfDigits(start) {
    let end = start;
    while (end < this.text.length && isDigit(this.text.charCodeAt(end))) end++;
    return end;
  }
  #advanceTo(end) {
    const start = this.at;
    this.at = end;
    return this.since(start);
  }
};

// src/fortran/syntax/expressions.ts
var [DEFINED, NOT, SUM, DEFINED_UNARY] = [1, 5, 8, 11];
var PRECEDENCE = new Map(
  [".eqv. .neqv. .xor.", ".or.", ".and.", ".not.", "== /= < <= > >=", "//", "+ -", "* /", "**"].flatMap(
    (level, at) => level.split(" ").map((operator) => [operator, DEFINED + 1 + at])
  )
);
var NO_LISTS = [];
var INTRINSIC_TYPES = [
  "integer",
  "real",
  "logical",
  "character",
  "complex",
  "doubleprecision",
  "doublecomplex",
  "byte"
];
function isDefinedOperator(operator) {
  return !PRECEDENCE.has(operator);
}
function readExpression(lexer) {
  return readAbove(lexer, 0);
}
function readAbove(lexer, floor) {
  const start = lexer.at;
  lexer.enter();
  let left = readOperand(lexer);
  for (let level = nextLevel(lexer); level > floor; level = nextLevel(lexer)) {
    const operators = [];
    const operands = [left];
    do {
      const written = lexer.peekOperator();
      lexer.at += written.length;
      operators.push(canonicalOperator(written));
      operands.push(readAbove(lexer, level));
    } while (nextLevel(lexer) === level);
    left = lexer.note({ kind: "operation", start, end: lexer.at, text: lexer.since(start), operators, operands });
  }
  lexer.leave();
  return left;
}
function nextLevel(lexer) {
  const written = lexer.peekOperator();
  return written === void 0 ? 0 : PRECEDENCE.get(canonicalOperator(written)) ?? DEFINED;
}
function readOperand(lexer) {
  if (lexer.seesName) return lexer.literal() ?? readReference(lexer);
  const start = lexer.at;
  const operator = lexer.sees("+") || lexer.sees("-") ? lexer.text[start] : lexer.dottedWordAt(start);
  if (!operator || operator === ".true." || operator === ".false.") return readPrimary(lexer);
  lexer.at += operator.length;
  const isSecond = start > 0 && "*/".includes(lexer.text[start - 1]) && lexer.text[start - 2] !== "(";
  const floor = operator === ".not." ? NOT : operator.length > 1 ? DEFINED_UNARY : isSecond ? SUM + 1 : SUM;
  const operand = readAbove(lexer, floor);
  return lexer.note({ kind: "unary", start, end: lexer.at, text: lexer.since(start), operator, operand });
}
function readPrimary(lexer) {
  const start = lexer.at;
  const literal = lexer.literal();
  if (literal && lexer.sees("(") && literal.type === "character") {
    const items = [literal, ...readArguments(lexer).items.map(({ value }) => value)];
    const operators = items.slice(1).map(() => "//");
    return lexer.note({
      kind: "operation",
      start,
      end: lexer.at,
      text: lexer.since(start),
      operators,
      operands: items
    });
  }
  if (literal) return literal;
  if (lexer.take("(/")) return readConstructor(lexer, start, "/)");
  if (lexer.take("[")) return readConstructor(lexer, start, "]");
  return lexer.sees("(") ? readParentheses(lexer) : readReference(lexer);
}
function readParentheses(lexer) {
  const start = lexer.at;
  lexer.expect("(");
  const items = [readExpression(lexer)];
  while (lexer.take(",")) {
    if (lexer.seesKeyword) {
      const control = readLoopControl(lexer, ",");
      lexer.expect(")");
      return lexer.note({ kind: "implied-do", start, end: lexer.at, text: lexer.since(start), items, control });
    }
    items.push(readExpression(lexer));
  }
  lexer.expect(")");
  return lexer.note({ kind: "parentheses", start, end: lexer.at, text: lexer.since(start), items });
}
function readLoopControl(lexer, separator) {
  const index = readReference(lexer);
  lexer.expect("=");
  const bounds = [readExpression(lexer)];
  while (bounds.length < 3 && lexer.take(separator)) bounds.push(readExpression(lexer));
  if (bounds.length < 2) throw NOT_UNDERSTOOD;
  return { index, bounds };
}
function readConstructor(lexer, start, closer) {
  const type = readTypePrefix(lexer);
  const items = lexer.sees(closer) ? [] : lexer.list(readConstructorItem);
  lexer.expect(closer);
  return lexer.note({ kind: "constructor", start, end: lexer.at, text: lexer.since(start), type, items });
}
function readConstructorItem(lexer) {
  const start = lexer.at;
  const count = readSubscript(lexer);
  if (count.kind !== "literal" || !lexer.take("[")) return count;
  lexer.enter();
  const items = lexer.list(readConstructorItem);
  lexer.leave();
  lexer.expect("]");
  return lexer.note({ kind: "repetition", start, end: lexer.at, text: lexer.since(start), count, items });
}
function readReference(lexer, isTarget = false) {
  const start = lexer.at;
  const parts = [readPart(lexer, lexer.take("%") ? "%" : "", false)];
  while (lexer.sees(".") || lexer.sees("%")) {
    const isDotted = lexer.sees(".") && seesField(lexer, isTarget);
    if (!lexer.take(isDotted ? "." : "%")) break;
    parts.push(readPart(lexer, "", isDotted));
  }
  return lexer.note({ kind: "reference", start, end: lexer.at, text: lexer.since(start), name: parts[0].name, parts });
}
function readPart(lexer, prefix, isDotted) {
  const start = lexer.at - prefix.length;
  const name = prefix + lexer.name();
  const end = lexer.at;
  const lists = lexer.sees("(") || lexer.sees("[") ? [readArguments(lexer)] : NO_LISTS;
  while (lists !== NO_LISTS && (lexer.sees("(") || lexer.sees("["))) lists.push(readArguments(lexer));
  return { name, start, end, lists, isDotted };
}
function seesField(lexer, isTarget) {
  if (!startsName(lexer.text.charCodeAt(lexer.at + 1))) return false;
  const word = lexer.dottedWordAt(lexer.at);
  if (!word || isTarget) return true;
  if (!isDefinedOperator(canonicalOperator(word))) return false;
  const following = lexer.dottedWordAt(lexer.at + word.length - 1);
  return following !== void 0 && !isDefinedOperator(canonicalOperator(following)) || lexer.isField?.(word) === true;
}
function readArguments(lexer) {
  const start = lexer.at;
  const closer = lexer.take("[") ? "]" : (lexer.expect("("), ")");
  const items = lexer.sees(closer) ? [] : lexer.list(readArgument);
  lexer.expect(closer);
  return { start, end: lexer.at, items };
}
function readArgument(lexer) {
  const start = lexer.at;
  const keyword = lexer.seesKeyword ? lexer.name() : void 0;
  if (keyword) lexer.expect("=");
  const value = readSubscript(lexer);
  return { start, end: lexer.at, keyword, value };
}
function readSubscript(lexer) {
  const start = lexer.at;
  const low = readBound(lexer);
  if (!lexer.take(":")) {
    if (!low) throw NOT_UNDERSTOOD;
    return low;
  }
  const high = readBound(lexer);
  const step = lexer.take(":") ? readExpression(lexer) : void 0;
  return lexer.note({ kind: "range", start, end: lexer.at, text: lexer.since(start), low, high, step });
}
function readBound(lexer) {
  return ":,)]".includes(lexer.text[lexer.at] ?? ")") ? void 0 : readExpressionOrMark(lexer);
}
function readExpressionOrMark(lexer) {
  const start = lexer.at;
  if (!lexer.take("*") && !lexer.take("&") && !lexer.take("..")) return readExpression(lexer);
  const label = lexer.seesDigit ? lexer.label() : void 0;
  return lexer.note({ kind: "mark", start, end: lexer.at, text: lexer.since(start), label });
}
function readTypePrefix(lexer) {
  if (!lexer.seesName) return void 0;
  let end = lexer.endOfName(lexer.at);
  if (lexer.text[end] === "*") end = lexer.endOfName(end + 1);
  if (!lexer.text.startsWith("::", lexer.endOfParentheses(end))) return void 0;
  const type = readNamedType(lexer);
  lexer.expect("::");
  return type;
}
function readNamedType(lexer) {
  const start = lexer.at;
  const word = lexer.text.slice(start, lexer.endOfName(start));
  if (word !== "byte" && INTRINSIC_TYPES.some((type) => type === word)) return readIntrinsicType(lexer);
  const name = lexer.name();
  const parameters = lexer.sees("(") ? readArguments(lexer).items : [];
  return { start, end: lexer.at, text: lexer.since(start), keyword: "type", name, parameters };
}
function readIntrinsicType(lexer, lettersFollow = false) {
  const start = lexer.at;
  const keyword = lexer.takeAny(INTRINSIC_TYPES);
  if (!keyword) return void 0;
  const size = readSize(lexer);
  const hasParameters = !size && lexer.sees("(") && (!lettersFollow || lexer.text[lexer.endOfParentheses(lexer.at)] === "(");
  const parameters = hasParameters ? readArguments(lexer).items : [];
  return { start, end: lexer.at, text: lexer.since(start), keyword, size, parameters };
}
function readSize(lexer) {
  if (!lexer.take("*")) return void 0;
  const size = lexer.sees("(") ? readArguments(lexer).items[0]?.value : lexer.plainInteger();
  if (!size) throw NOT_UNDERSTOOD;
  return size;
}

// src/fortran/syntax/actions.ts
var WITH_FORMAT = ["read", "print", "accept", "type"];
var WITH_UNIT = ["rewind", "backspace", "endfile", "flush"];
var TRANSFERS = [...WITH_FORMAT, ...WITH_UNIT, "write", "open", "close", "inquire", "wait", "encode", "decode"];
var WITH_VALUE = ["continue", "return", "stop", "errorstop", "pause", "failimage"];
var WITH_LIST = [
  ...["allocate", "deallocate", "nullify", "syncall", "syncimages", "syncmemory", "syncteam", "lock", "unlock"],
  ...["eventpost", "eventwait", "formteam"]
];
function seesAssignment({ text: text2, at: start }) {
  if (!text2.includes("=", start)) return false;
  let depth = 0;
  let hasEquals = false;
  for (let at = start; at < text2.length; at++) {
    const character = text2[at];
    if (character === "(" || character === "[") depth++;
    else if (character === ")" || character === "]") {
      if (--depth === 0 && !hasEquals && startsName(text2.charCodeAt(at + 1))) return false;
    } else if (depth > 0) continue;
    else if (character === "," || character === ":") return false;
    else if (!hasEquals && character === "=") {
      if (text2[at + 1] === "=") return false;
      if (!text2.startsWith("do", start)) return true;
      hasEquals = true;
    } else if (!hasEquals && "<>/*'".includes(character)) return false;
  }
  return hasEquals;
}
function readAssignment(lexer) {
  const start = lexer.at;
  const target2 = readReference(lexer, true);
  lexer.expect("=");
  const isPointer = lexer.take(">");
  const value = readExpression(lexer);
  return { kind: "assignment", start, end: lexer.at, target: target2, value, isPointer };
}
function readAction(lexer) {
  const start = lexer.at;
  if (lexer.take("call")) {
    const callee = readReference(lexer, true);
    return { kind: "call", start, end: lexer.at, callee };
  }
  if (lexer.take("goto")) return readJump(lexer, start);
  const keyword = lexer.takeAny(["exit", "cycle"]);
  if (keyword) return { kind: "leave", keyword, name: lexer.optionalName(), start, end: lexer.at };
  return readConstruct(lexer) ?? readArm(lexer) ?? readTransfer(lexer) ?? readCommand(lexer);
}
function readConstruct(lexer, name) {
  const start = name ? 0 : lexer.at;
  const construct = (keyword, details) => {
    const { tests = [], action, aliases, controls } = details;
    return { kind: "construct", start, end: lexer.at, keyword, name, tests, action, aliases, controls };
  };
  if (lexer.sees("if(") && lexer.take("if")) {
    const tests = [readEnclosed(lexer)];
    if (lexer.seesDigit) {
      const labels = lexer.list(() => lexer.label());
      return { kind: "jump", start, end: lexer.at, form: "arithmetic", labels, selector: tests[0] };
    }
    const isBlock = lexer.text.length - lexer.at === "then".length && lexer.take("then");
    return construct("if", { tests, action: isBlock ? void 0 : readGuarded(lexer) });
  }
  if (lexer.sees("do") && !lexer.sees("doubleprecision") && !lexer.sees("doublecomplex"))
    return readDo(lexer, start, name);
  const masking = lexer.takeAny(["where", "forall"]);
  if (masking) {
    const header = masking === "where" ? { tests: [readEnclosed(lexer)] } : readConcurrentHeader(lexer);
    return construct(masking, { ...header, action: lexer.isDone ? void 0 : readAssignment(lexer) });
  }
  if (lexer.take("selectcase")) return construct("select", { tests: [readEnclosed(lexer)] });
  const associating = lexer.takeAny(["associate", "selecttype", "selectrank"]);
  if (associating) return construct(associating === "associate" ? "associate" : "select", readAssociations(lexer));
  const plain = lexer.takeAny(["block", "critical", "changeteam"]);
  if (!plain) return void 0;
  lexer.at = lexer.endOfParentheses(lexer.at);
  return construct(plain === "changeteam" ? "team" : plain, {});
}
function readGuarded(lexer) {
  lexer.enter();
  const action = seesAssignment(lexer) ? readAssignment(lexer) : readAction(lexer);
  lexer.leave();
  const opens = action?.kind === "do" || action?.kind === "arm" || action?.kind === "construct" && !action.action;
  if (!action || opens) throw NOT_UNDERSTOOD;
  return action;
}
function readEnclosed(lexer) {
  lexer.expect("(");
  const inner = readExpression(lexer);
  lexer.expect(")");
  return inner;
}
function readAssociations(lexer) {
  const aliases = [];
  lexer.expect("(");
  const tests = lexer.list(() => {
    const alias = lexer.text.startsWith("=>", lexer.endOfName(lexer.at)) ? lexer.name() : void 0;
    lexer.take("=>");
    const selector = readExpression(lexer);
    aliases.push(alias ?? selector.text);
    return selector;
  });
  lexer.expect(")");
  return { tests, aliases };
}
function readConcurrentHeader(lexer) {
  const header = { controls: [], tests: [] };
  lexer.expect("(");
  readTypePrefix(lexer);
  lexer.list(
    () => lexer.seesKeyword ? header.controls.push(readLoopControl(lexer, ":")) : header.tests.push(readExpression(lexer))
  );
  lexer.expect(")");
  return header;
}
function readDo(lexer, start, name) {
  lexer.expect("do");
  const from = lexer.at;
  const value = lexer.seesDigit ? lexer.label() : void 0;
  lexer.take(",");
  const label = value === void 0 ? void 0 : { start: from, end: lexer.at, value };
  const loop = { kind: "do", start, end: lexer.text.length, form: "endless", name, label, controls: [], tests: [] };
  if (lexer.isDone) return loop;
  if (lexer.seesKeyword) return { ...loop, form: "counted", controls: [readLoopControl(lexer, ",")] };
  if (lexer.take("while")) return { ...loop, form: "while", tests: [readEnclosed(lexer)] };
  lexer.expect("concurrent");
  const header = readConcurrentHeader(lexer);
  while (lexer.optionalName()) lexer.at = lexer.endOfParentheses(lexer.at);
  return { ...loop, form: "concurrent", ...header };
}
function readArm(lexer) {
  const start = lexer.at;
  const arm = (keyword2, tests = [], type) => {
    lexer.optionalName();
    return { kind: "arm", start, end: lexer.at, keyword: keyword2, tests, type };
  };
  if (lexer.sees("elseif(") && lexer.take("elseif")) return arm("elseif", [readEnclosed(lexer)]);
  if (lexer.take("elsewhere")) return arm("elsewhere", lexer.sees("(") ? [readEnclosed(lexer)] : []);
  if (lexer.take("else")) return arm("else");
  if (lexer.takeAny(["casedefault", "classdefault", "rankdefault"])) return arm("default");
  if (lexer.takeAny(["typeis(", "classis("])) {
    const type = readNamedType(lexer);
    lexer.expect(")");
    return arm("type", [], type);
  }
  const keyword = lexer.takeAny(["case", "rank"]);
  const values2 = keyword && readArguments(lexer).items.map(({ value }) => value);
  return keyword && arm(keyword, values2);
}
function readJump(lexer, start) {
  const readLabels = () => readArguments(lexer).items.map(({ value }) => String(Number(value.text)));
  if (lexer.seesDigit) return { kind: "jump", form: "plain", labels: [lexer.label()], start, end: lexer.at };
  if (lexer.sees("(")) {
    const labels2 = readLabels();
    lexer.take(",");
    return { kind: "jump", form: "computed", labels: labels2, selector: readExpression(lexer), start, end: lexer.at };
  }
  const selector = readReference(lexer);
  const labels = lexer.take(",") ? readLabels() : [];
  return { kind: "jump", start, end: lexer.at, form: "assigned", labels, selector };
}
function readTransfer(lexer) {
  const start = lexer.at;
  const keyword = lexer.takeAny(TRANSFERS);
  if (!keyword) return void 0;
  const hasControl = lexer.sees("(") && (keyword === "read" || !WITH_FORMAT.includes(keyword));
  if (!hasControl && !WITH_FORMAT.includes(keyword) && !WITH_UNIT.includes(keyword)) throw NOT_UNDERSTOOD;
  const control = hasControl ? readArguments(lexer) : void 0;
  const operand = hasControl ? void 0 : readExpressionOrMark(lexer);
  const hasComma = lexer.take(",");
  if (operand && (!hasComma && !lexer.isDone || keyword === "type" && operand.kind === "parentheses"))
    throw NOT_UNDERSTOOD;
  const items = lexer.isDone ? [] : lexer.list(readExpression);
  return { kind: "transfer", start, end: lexer.at, keyword, control, operand, items };
}
function readCommand(lexer) {
  const start = lexer.at;
  const command = (keyword2, operands2) => ({
    kind: "command",
    start,
    end: lexer.at,
    keyword: keyword2,
    operands: operands2
  });
  const plain = lexer.takeAny(WITH_VALUE);
  if (plain) return command(plain, lexer.isDone ? [] : (lexer.take(","), lexer.list(readArgument)));
  if (lexer.take("assign")) {
    lexer.label();
    lexer.expect("to");
    return command("assign", [readArgument(lexer)]);
  }
  const keyword = lexer.takeAny(WITH_LIST);
  if (!keyword || !lexer.take("(")) return keyword === void 0 ? void 0 : command(keyword, []);
  const lengths = readTypePrefix(lexer)?.parameters.map((each) => ({ ...each, keyword: "len" })) ?? [];
  const operands = lexer.sees(")") ? [] : lexer.list(readArgument);
  lexer.expect(")");
  return command(keyword, [...lengths, ...operands]);
}

// src/fortran/syntax/declarations.ts
var ATTRIBUTES = [
  ...["dimension", "allocatable", "pointer", "target", "save", "optional", "value", "volatile", "external"],
  ...["intrinsic", "intent", "static", "automatic", "contiguous", "protected", "asynchronous", "codimension"],
  ...["bind", "enumerator", "virtual"]
];
function readType(lexer, lettersFollow = false) {
  const start = lexer.at;
  const opening = lexer.takeAny(["type(", "class(", "procedure(", "record/"]);
  if (!opening) return readIntrinsicType(lexer, lettersFollow);
  const inner = lexer.take("*") || lexer.sees(")") ? void 0 : readNamedType(lexer);
  lexer.expect(opening === "record/" ? "/" : ")");
  const keyword = inner && !inner.name ? inner.keyword : opening.slice(0, -1);
  const { name, size, parameters = [] } = inner ?? {};
  return { start, end: lexer.at, text: lexer.since(start), keyword, name, size, parameters };
}
function readTypeDeclaration(lexer) {
  const start = lexer.at;
  const type = readType(lexer);
  if (!type) return void 0;
  const hasColons = lexer.text.includes("::", lexer.at);
  const attributes = hasColons ? readAttributes(lexer) : (lexer.take(","), []);
  lexer.take("::");
  const declarators = lexer.list(readDeclarator);
  return { kind: "declaration", start, end: lexer.at, type, attributes, declarators };
}
function readAttributes(lexer) {
  const attributes = [];
  while (lexer.take(",")) {
    const start = lexer.at;
    const word = lexer.name();
    const list2 = lexer.sees("(") || lexer.sees("[") ? readArguments(lexer) : void 0;
    attributes.push({ start, end: lexer.at, word, list: list2 });
  }
  return attributes;
}
function readAttributeStatement(lexer) {
  const start = lexer.at;
  const word = lexer.takeAny([...ATTRIBUTES, "common", "parameter"]);
  if (!word) return void 0;
  const list2 = word === "intent" || word === "bind" ? readArguments(lexer) : void 0;
  const attributes = [{ start, end: lexer.at, word, list: list2 }];
  lexer.take("::");
  const isEnclosed = word === "parameter" && lexer.take("(");
  const declarators = word === "common" ? readCommonBlocks(lexer) : readNamesAndBlocks(lexer);
  if (isEnclosed) lexer.expect(")");
  if (lexer.at === attributes[0].end && !["save", "automatic", "static"].includes(word)) throw NOT_UNDERSTOOD;
  return { kind: "declaration", start, end: lexer.at, attributes, declarators };
}
function readNamesAndBlocks(lexer) {
  if (lexer.isDone) return [];
  return lexer.list(() => lexer.sees("/") ? (readBlockName(lexer), []) : [readDeclarator(lexer)]).flat();
}
function readBlockName(lexer) {
  lexer.expect("/");
  const name = lexer.optionalName();
  lexer.expect("/");
  return name;
}
function readCommonBlocks(lexer) {
  const declarators = [];
  for (let block = ""; !lexer.isDone; lexer.take(",")) {
    if (lexer.sees("/")) block = readBlockName(lexer);
    const start = lexer.at;
    const name = lexer.name();
    const bounds = lexer.sees("(") ? readArguments(lexer) : void 0;
    declarators.push({ start, end: lexer.at, text: lexer.since(start), name, bounds, block });
  }
  return declarators;
}
function readDeclarator(lexer) {
  const start = lexer.at;
  const name = lexer.take("%fill") ? "%fill" : lexer.name();
  const declarator = { start, end: start, text: "", name };
  for (; ; ) {
    if (lexer.sees("(") && !declarator.bounds) declarator.bounds = readArguments(lexer);
    else if (lexer.sees("[") && !declarator.brackets) declarator.brackets = readArguments(lexer);
    else if (lexer.sees("*") && !declarator.length) declarator.length = readSize(lexer);
    else break;
  }
  if (lexer.take("=")) {
    declarator.pointsTo = lexer.take(">");
    declarator.value = readExpression(lexer);
  } else if (lexer.sees("/")) declarator.values = readDataValues(lexer);
  declarator.end = lexer.at;
  declarator.text = lexer.since(start);
  return declarator;
}
function readDataValues(lexer) {
  lexer.expect("/");
  const values2 = lexer.list(readDataValue);
  lexer.expect("/");
  return values2;
}
function readDataValue(lexer) {
  const start = lexer.at;
  const count = readSignedConstant(lexer);
  if (!lexer.take("*")) return count;
  const items = [readSignedConstant(lexer)];
  return lexer.note({ kind: "repetition", start, end: lexer.at, text: lexer.since(start), count, items });
}
function readSignedConstant(lexer) {
  const start = lexer.at;
  const operator = lexer.takeAny(["+", "-"]);
  const operand = readPrimary(lexer);
  if (!operator) return operand;
  return lexer.note({ kind: "unary", start, end: lexer.at, text: lexer.since(start), operator, operand });
}

// src/fortran/syntax/specifications.ts
function readSpecification(lexer) {
  if (lexer.take("use")) return readUse(lexer);
  if (lexer.take("implicit")) return readImplicit(lexer);
  if (lexer.take("data")) return readData(lexer);
  if (lexer.take("equivalence")) return readOverlay(lexer, "equivalence");
  if (lexer.sees("pointer(") && lexer.take("pointer")) return readOverlay(lexer, "pointer");
  if (lexer.take("structure")) return readStructure(lexer);
  if (lexer.take("interface") || lexer.take("abstractinterface")) {
    const generic = lexer.isDone ? void 0 : readGenericName(lexer);
    return { kind: "interface", start: 0, end: lexer.at, generic };
  }
  return readMarker(lexer) ?? readTypeDeclaration(lexer) ?? readAttributeStatement(lexer) ?? readListing(lexer) ?? (lexer.take("type") ? readTypeDefinition(lexer) : void 0);
}
function readGenericName(lexer) {
  const name = lexer.name();
  const open = lexer.at;
  if (!lexer.sees("(")) return name;
  lexer.at = lexer.endOfParentheses(open);
  return `${name}(${canonicalOperator(lexer.text.slice(open + 1, lexer.at - 1))})`;
}
function readMarker(lexer) {
  const { text: text2 } = lexer;
  const keyword = text2.startsWith("enum,") ? "enum" : text2;
  if (keyword !== "contains" && keyword !== "sequence" && keyword !== "union" && keyword !== "map" && keyword !== "enum")
    return void 0;
  lexer.at = text2.length;
  return { kind: "marker", start: 0, end: lexer.at, keyword };
}
function readUse(lexer) {
  const nature = lexer.take(",") ? lexer.takeAny(["intrinsic", "non_intrinsic"]) : void 0;
  lexer.take("::");
  const module = lexer.name();
  const isOnly = lexer.take(",") && lexer.take("only:");
  const readItem = () => {
    const local = readGenericName(lexer);
    return { local, remote: lexer.take("=>") ? readGenericName(lexer) : local };
  };
  const items = [];
  for (; lexer.seesName; lexer.take(",")) items.push(readItem());
  lexer.at = lexer.text.length;
  return { kind: "use", start: 0, end: lexer.at, module, nature, isOnly, items };
}
function readImplicit(lexer) {
  if (lexer.take("none") || lexer.take("undefined")) {
    const isNone = lexer.text !== "implicitnone(external)";
    lexer.at = lexer.endOfParentheses(lexer.at);
    return { kind: "implicit", start: 0, end: lexer.at, isNone, rules: [] };
  }
  const rules = lexer.list(() => {
    const type = readType(lexer, true);
    if (!type) throw NOT_UNDERSTOOD;
    lexer.expect("(");
    const letters = lexer.list(readLetters).flat();
    lexer.expect(")");
    return { type, letters };
  });
  return { kind: "implicit", start: 0, end: lexer.at, isNone: false, rules };
}
function readLetters(lexer) {
  const first = lexer.name();
  const last = lexer.take("-") ? lexer.name() : first;
  const alphabet = "abcdefghijklmnopqrstuvwxyz$";
  return [...alphabet.slice(alphabet.indexOf(first), alphabet.indexOf(last) + 1)];
}
function readData(lexer) {
  const groups = [];
  do
    groups.push({ objects: lexer.list(readPrimary), values: readDataValues(lexer) });
  while (lexer.take(",") || !lexer.isDone);
  return { kind: "data", start: 0, end: lexer.at, groups };
}
function readOverlay(lexer, keyword) {
  const sets = lexer.list(() => readArguments(lexer).items.map(({ value }) => value));
  return { kind: "overlay", start: 0, end: lexer.at, keyword, sets };
}
function readStructure(lexer) {
  const name = lexer.sees("/") ? readBlockName(lexer) : "";
  const fields = lexer.isDone ? [] : lexer.list(readDeclarator);
  return { kind: "type-definition", start: 0, end: lexer.at, name, attributes: [], parameters: [], fields };
}
function readTypeDefinition(lexer) {
  const attributes = readAttributes(lexer);
  lexer.take("::");
  const name = lexer.name();
  const parameters = lexer.sees("(") ? readArguments(lexer).items.map(({ value }) => value.text) : [];
  return { kind: "type-definition", start: 0, end: lexer.at, name, attributes, parameters };
}
function readListing(lexer) {
  const keyword = lexer.take("moduleprocedure") ? "procedure" : lexer.takeAny(["public", "private", "import", "procedure", "generic", "final", "namelist"]);
  if (!keyword) return void 0;
  const attributes = readAttributes(lexer);
  if (!lexer.take("::") && keyword === "import") lexer.take(":");
  const groups = keyword === "namelist" ? readNamelists(lexer) : keyword === "generic" || keyword === "procedure" ? readBindings(lexer, keyword === "generic") : [{ names: lexer.isDone ? [] : lexer.list(readGenericName) }];
  return { kind: "listing", start: 0, end: lexer.at, keyword, groups, attributes };
}
function readBindings(lexer, isGeneric) {
  return lexer.list(() => {
    const name = readGenericName(lexer);
    if (!lexer.take("=>")) return { name, names: [name] };
    return { name, names: isGeneric ? lexer.list(readGenericName) : [lexer.name()] };
  });
}
function readNamelists(lexer) {
  const groups = [];
  do {
    if (groups.length === 0 || lexer.sees("/")) groups.push({ name: readBlockName(lexer), names: [] });
    groups.at(-1).names.push(lexer.name());
    lexer.take(",");
  } while (!lexer.isDone);
  return groups;
}

// src/fortran/syntax/headings.ts
var PREFIXES = ["recursive", "non_recursive", "pure", "impure", "elemental", "simple", "module"];
var PREFIXES_WITH_LISTS = ["extrinsic", "attributes"];
var CLOSED = [
  ...["do", "if", "subroutine", "function", "program", "module", "submodule", "procedure", "interface", "type"],
  ...["select", "where", "forall", "block", "associate", "critical", "team", "enum", "structure", "union", "map"]
];
function readHeading(lexer, isOutermost) {
  const heading = {
    kind: "heading",
    start: 0,
    end: lexer.text.length,
    unit: "program",
    name: "",
    prefixes: []
  };
  for (; ; ) {
    const start = lexer.at;
    const unit = isOutermost ? lexer.takeAny(["program", "module", "submodule", "blockdata"]) : lexer.take("moduleprocedure") && "procedure";
    if (unit) return readUnitName(lexer, Object.assign(heading, { unit }));
    const procedure = lexer.takeAny(["subroutine", "function"]);
    if (procedure) return readProcedure(lexer, Object.assign(heading, { unit: procedure }));
    const word = lexer.takeAny(PREFIXES) ?? lexer.takeAny(PREFIXES_WITH_LISTS);
    if (word) {
      const list2 = PREFIXES_WITH_LISTS.includes(word) ? readArguments(lexer) : void 0;
      heading.prefixes.push({ start, end: lexer.at, word, list: list2 });
    } else if (heading.type || !(heading.type = readType(lexer))) throw NOT_UNDERSTOOD;
  }
}
function readEntry(lexer) {
  return readProcedure(lexer, {
    kind: "heading",
    start: 0,
    end: lexer.text.length,
    unit: "entry",
    name: "",
    prefixes: []
  });
}
function readUnitName(lexer, heading) {
  if (heading.type) throw NOT_UNDERSTOOD;
  if (heading.unit === "submodule") {
    lexer.expect("(");
    heading.ancestors = [lexer.name(), ...lexer.take(":") ? [lexer.name()] : []];
    lexer.expect(")");
  }
  heading.name = heading.unit === "blockdata" || heading.unit === "program" ? lexer.optionalName() : lexer.name();
  if (heading.unit === "program") lexer.at = lexer.endOfParentheses(lexer.at);
  return heading;
}
function readProcedure(lexer, heading) {
  if (heading.type && heading.unit === "subroutine") throw NOT_UNDERSTOOD;
  heading.name = lexer.name();
  const size = readSize(lexer);
  if (size && heading.type) heading.type = { ...heading.type, size };
  if (heading.name.endsWith("bind") && lexer.sees("(c,name=")) {
    heading.name = heading.name.slice(0, -"bind".length);
    lexer.at -= "bind".length;
  } else if (lexer.take("(")) {
    heading.dummies = lexer.sees(")") ? [] : lexer.list(() => lexer.takeAny(["*", "&"]) ? "*" : lexer.name());
    lexer.expect(")");
  } else if (heading.unit === "function" && heading.type) throw NOT_UNDERSTOOD;
  for (let suffix; suffix = lexer.takeAny(["result", "bind"]); ) {
    const { items } = readArguments(lexer);
    if (suffix === "bind") heading.isBound = true;
    else heading.result = items[0]?.value.text;
  }
  return heading;
}
function readEnd(lexer) {
  const closes = lexer.takeAny(CLOSED) ?? "";
  if (closes === "team") lexer.at = lexer.endOfParentheses(lexer.at);
  const name = closes && !lexer.isDone ? readGenericName(lexer) : "";
  return { kind: "end", start: 0, end: lexer.at, closes, name };
}

// src/fortran/syntax/parse.ts
function parseStatement(statement, position, isField) {
  const { flat, literals } = statement;
  let isTooDeep = false;
  const attempt2 = (read) => {
    const lexer = new Lexer(flat, literals);
    lexer.isField = isField;
    try {
      const syntax = read(lexer);
      return syntax && lexer.isDone ? { syntax, expressions: lexer.expressions } : void 0;
    } catch (error) {
      if (error !== NOT_UNDERSTOOD && error !== TOO_DEEP) throw error;
      isTooDeep ||= error === TOO_DEEP;
      return void 0;
    }
  };
  const mayStartUnit = position !== "inside" && !(position === "in-interface" && flat.startsWith("moduleprocedure"));
  return (mayStartUnit ? attempt2((lexer) => readHeading(lexer, position === "outside")) : void 0) ?? attempt2((lexer) => readStatement(lexer, statement)) ?? attempt2(readAction) ?? {
    syntax: { kind: "opaque", start: 0, end: flat.length, isTooDeep },
    expressions: radixConstantsIn(flat)
  };
}
function radixConstantsIn(flat) {
  const lexer = new Lexer(flat, []);
  for (const { index } of flat.matchAll(/(?<![\w$#])\d{0,2}#\w/g)) {
    lexer.at = index;
    lexer.literal();
  }
  return lexer.expressions;
}
function parseExpression(text2) {
  const lexer = new Lexer(text2, []);
  try {
    const expression = readExpression(lexer);
    return lexer.isDone ? expression : void 0;
  } catch (error) {
    if (error !== NOT_UNDERSTOOD && error !== TOO_DEEP) throw error;
    return void 0;
  }
}
function readStatement(lexer, { flat, code: code2, label }) {
  const isOldParameter = flat.startsWith("parameter") && /^parameter\s+[a-z][\w$]*\s*=/i.test(code2);
  if (!isOldParameter && seesAssignment(lexer)) return readAssignment(lexer);
  if (label && flat.startsWith("format(")) {
    lexer.at = flat.length;
    return { kind: "format", start: 0, end: lexer.at, descriptors: { start: "format".length, end: lexer.at } };
  }
  const nameEnd = lexer.endOfName(0);
  if (flat[nameEnd] === ":" && flat[nameEnd + 1] !== ":") {
    const name = lexer.name();
    lexer.expect(":");
    return readConstruct(lexer, name);
  }
  if (lexer.sees("end") && !lexer.sees("endfile") && lexer.take("end")) return readEnd(lexer);
  if (lexer.take("entry")) return readEntry(lexer);
  const isLikelyAction = /^(?:if\(|call|do(?!uble)|else|typeis\(|classis\(|classdefault)/.test(flat);
  return (isLikelyAction ? void 0 : readSpecification(lexer)) ?? readAction(lexer);
}

// src/fortran/syntax/structure.ts
var ParsedStatement = class {
  source;
  section;
  #position;
  #tree;
  constructor(source2, section, position) {
    this.source = source2;
    this.section = section;
    this.#position = position;
  }
  get syntax() {
    return (this.#tree ??= parseStatement(this.source, this.#position)).syntax;
  }
  get expressions() {
    return (this.#tree ??= parseStatement(this.source, this.#position)).expressions;
  }
  /** `a.b.c` is an operation or a field, and only the declarations can tell. */
  reparse(isField) {
    this.#tree = parseStatement(this.source, this.#position, isField);
  }
  /** A statement that has waited for other files is old to the garbage collector, and would keep its tree alive. */
  forgetTree() {
    this.#tree = void 0;
  }
  markTooDeep() {
    this.#tree = {
      syntax: { kind: "opaque", start: 0, end: this.source.flat.length, isTooDeep: true },
      expressions: []
    };
  }
};
var MAY_CHANGE_SECTION = /^(?:end(?!if|do)|contains$|interface|abstractinterface)/;
var UNIT_ENDS = ["", "subroutine", "function", "program", "module", "submodule", "procedure"];
var readStructure2 = remembered((statements) => {
  const reader = new StructureReader();
  return statements.map((statement) => reader.add(statement));
});
var StructureReader = class {
  #open = [];
  add(source2) {
    const open = this.#open.at(-1);
    const parsed = new ParsedStatement(
      source2,
      open?.section ?? { kind: "program", statements: [] },
      open?.position ?? "outside"
    );
    const heading = open?.position !== "inside" && parsed.syntax.kind === "heading" ? parsed.syntax : void 0;
    if (heading && heading.unit !== "entry") this.#enter(parsed, kindOf(heading), heading);
    else {
      if (!open) this.#open.push({ section: parsed.section, position: "inside" });
      if (MAY_CHANGE_SECTION.test(source2.flat)) this.#follow(parsed);
    }
    parsed.section.statements.push(parsed);
    return parsed;
  }
  #enter(parsed, kind, heading) {
    if (this.#open.length > MOST_NESTING) return parsed.markTooDeep();
    parsed.section = { kind, heading, host: this.#open.at(-1)?.section, statements: [] };
    this.#open.push({ section: parsed.section, position: kind === "interface" ? "in-interface" : "inside" });
  }
  #follow(parsed) {
    const { syntax } = parsed;
    const open = this.#open.at(-1);
    if (syntax.kind === "interface") this.#enter(parsed, "interface");
    else if (syntax.kind === "marker") open.position = "after-contains";
    else if (syntax.kind !== "end") return;
    else if (syntax.closes === "type") open.position = "inside";
    else if (UNIT_ENDS.includes(syntax.closes) || syntax.closes === open.section.kind || open.section.kind === "blockdata" && syntax.closes === "block")
      this.#open.pop();
  }
};
function kindOf({ unit }) {
  if (unit === "module" || unit === "submodule") return "module";
  return unit === "program" || unit === "blockdata" ? unit : "procedure";
}

// src/fortran/rewriting/edits.ts
function code(texts, ...parts) {
  return texts.flatMap((text2, at) => at < parts.length ? [text2, parts[at]] : [text2]);
}
function joined(parts, separator = ", ") {
  return parts.flatMap((part, at) => at > 0 ? [separator, part] : [part]);
}
function replace(span, replacement) {
  return { span, code: replacement };
}
var DIALECT_MODULE = "fortran_build_dialect";
function helper(name, ...actuals) {
  return code`${{ module: DIALECT_MODULE, name }}(${joined(actuals)})`;
}
function intrinsic(name, ...actuals) {
  return code`${{ intrinsic: name }}(${joined(actuals)})`;
}

// src/fortran/syntax/walk.ts
function childrenOf(expression) {
  switch (expression.kind) {
    case "reference":
      return valuesIn(expression);
    case "operation":
      return expression.operands;
    case "unary":
      return [expression.operand];
    case "parentheses":
      return expression.items;
    case "constructor":
      return [...expression.type?.parameters.map(({ value }) => value) ?? [], ...expression.items];
    case "implied-do":
      return [...expression.items, ...expression.control.bounds];
    case "range":
      return [expression.low, expression.high, expression.step].filter((each) => each !== void 0);
    case "repetition":
      return [expression.count, ...expression.items];
    default:
      return [];
  }
}
function valuesIn({ parts }) {
  return parts.flatMap(({ lists }) => lists.flatMap(({ items }) => items.map(({ value }) => value)));
}
function argumentsOf({ parts }) {
  return parts[0].lists[0]?.items ?? [];
}
function referencesIn(expression) {
  return expression.kind === "reference" ? [expression] : childrenOf(expression).flatMap(referencesIn);
}
function namesIn(expression) {
  const inner = childrenOf(expression).flatMap(namesIn);
  return expression.kind === "reference" ? [expression.name, ...inner] : inner;
}
function bareNameOf(expression) {
  return expression?.kind === "reference" && expression.text === expression.name ? expression.name : void 0;
}
function looksLikeCall({ parts }) {
  return parts.length === 1 && parts[0].lists.length === 1;
}
function actionOf(syntax) {
  return syntax.kind === "construct" && syntax.action ? actionOf(syntax.action) : syntax;
}
function objectsIn(objects) {
  return objects.flatMap((each) => each.kind === "implied-do" ? objectsIn(each.items) : referencesIn(each));
}
function stringIn(expression) {
  return expression?.kind === "literal" && expression.type === "character" ? unquote(expression.quoted) : void 0;
}
function unquote(literal) {
  const mark = literal[0];
  return /^(['"]).*\1$/s.test(literal) ? literal.slice(1, -1).replaceAll(mark + mark, mark) : void 0;
}
function quote(text2) {
  return `'${text2.replaceAll("'", "''")}'`;
}

// src/fortran/symbols/constants.ts
var MOST_STEPS = 40;
var NAMED_KINDS = /^(?:c_)?(?:int|real|logical)(\d+)(?:_t)?$/;
var C_KINDS = { c_bool: 1, c_short: 2, c_int: 4, c_float: 4, c_double: 8, c_long_long: 8 };
function integerValueOf(expression, scope, steps = 0) {
  if (!expression || steps > MOST_STEPS) return void 0;
  const inner = (each) => integerValueOf(each, scope, steps + 1) ?? NaN;
  const value = (() => {
    switch (expression.kind) {
      case "literal":
        return expression.type === "integer" ? Number.parseInt(expression.text) : NaN;
      case "parentheses":
        return expression.items.length === 1 ? inner(expression.items[0]) : NaN;
      case "unary":
        return { "-": -1, "+": 1 }[expression.operator] * inner(expression.operand);
      case "operation":
        return expression.operators.reduce(
          (left, operator, at) => Number.isNaN(left) ? NaN : apply(operator, left, inner(expression.operands[at + 1])),
          inner(expression.operands[0])
        );
      case "reference":
        return bareNameOf(expression) ? valueOfName(expression.name, scope, steps) : kindGivenBy(expression.name, argumentsOf(expression)[0]?.value, inner);
      default:
        return NaN;
    }
  })();
  return Number.isSafeInteger(value) ? value : void 0;
}
function apply(operator, left, right) {
  if (operator === "/") return Math.trunc(left / right);
  return operator === "+" ? left + right : operator === "-" ? left - right : operator === "*" ? left * right : NaN;
}
var values = /* @__PURE__ */ new WeakMap();
function valueOfName(name, scope, steps) {
  const entity = scope.find(name);
  if (entity?.kind === "unknown") return C_KINDS[name] ?? Number(NAMED_KINDS.exec(name)?.[1]) / 8;
  if (entity?.kind !== "constant" || !entity.owner) return NaN;
  if (!values.has(entity)) values.set(entity, integerValueOf(entity.value, entity.owner, steps + 1) ?? NaN);
  return values.get(entity);
}
function kindGivenBy(name, argument, valueOf) {
  if (name === "kind") return argument?.kind === "literal" && /^[\d.]+d/.test(argument.text) ? 8 : NaN;
  const digits = valueOf(argument);
  if (name === "selected_int_kind") return digits <= 2 ? 1 : digits <= 4 ? 2 : digits <= 9 ? 4 : digits <= 18 ? 8 : NaN;
  return name === "selected_real_kind" && digits > 6 && digits <= 15 ? 8 : NaN;
}
function kindOf2({ kind, spec, scope, base }) {
  if (kind !== void 0) return Number.isNaN(kind) ? void 0 : kind;
  if (!spec || !scope || base === "character") return "default";
  if (spec.keyword === "byte") return 1;
  if (spec.keyword.startsWith("double")) return 8;
  const stated = spec.size ?? spec.parameters[0]?.value;
  if (!stated) return "default";
  const value = integerValueOf(stated, scope);
  return value !== void 0 && spec.size && base === "complex" ? value / 2 : value;
}
function elementCountOf({ shape = [], owner }) {
  const extents = shape.map((bounds) => {
    const [low, high] = bounds.kind === "range" ? [bounds.low, bounds.high] : [void 0, bounds];
    const valueOf = (each) => (owner && integerValueOf(each, owner)) ?? NaN;
    return valueOf(high) - (low ? valueOf(low) : 1) + 1;
  });
  const count = extents.reduce((a, b) => a * b, 1);
  return Number.isNaN(count) ? void 0 : count;
}

// src/fortran/symbols/scope.ts
function unknownEntity(name) {
  return { name, kind: "unknown", attributes: /* @__PURE__ */ new Set() };
}
function has({ attributes }, ...wanted) {
  return wanted.some((attribute) => attributes.has(attribute));
}

// src/fortran/symbols/entities.ts
var BASES = {
  doubleprecision: "real",
  doublecomplex: "complex",
  byte: "integer",
  type: "derived",
  class: "derived",
  record: "derived"
};
var MOST_STEPS2 = 100;
function typeFrom(spec, scope) {
  return { base: BASES[spec.keyword] ?? spec.keyword, spec, scope };
}
function declaredTypeOf(entity) {
  if (entity.type ?? entity.selector) return entity.type;
  return entity.owner?.isDoubtful ? void 0 : entity.owner?.implicitType(entity.name);
}
function baseOf(entity) {
  return declaredTypeOf(entity)?.base;
}
function definitionOf(type) {
  const name = type?.spec?.name;
  return type?.definition ?? (name ? type.scope?.findAll(name).find(({ kind }) => kind === "type") : void 0);
}
function lineageOf(type) {
  const lineage = [];
  for (let each = definitionOf(type); each && lineage.length < MOST_STEPS2; each = definitionOf(each.parent))
    lineage.push(each);
  return lineage;
}
function membersOf(type, name) {
  return lineageOf(type).flatMap((definition) => {
    const { parent, components } = definition;
    const isParent = parent !== void 0 && (parent.spec?.name ?? parent.definition?.name) === name;
    return components?.own.get(name) ?? (isParent ? { ...unknownEntity(name), kind: "variable", type: parent } : []);
  });
}
function componentsOf(type) {
  return lineageOf(type).reverse().flatMap(({ components }) => [...components?.own.values() ?? []].filter(({ kind }) => kind === "variable"));
}
function specificsOf({ specifics = [], owner }) {
  return specifics.map((each) => {
    if (typeof each !== "string") return each;
    const found = owner?.procedures.get(each) ?? owner?.findAll(each).map((other) => namesakeOf(other, each));
    return [found].flat().find((other) => other !== void 0) ?? unknownEntity(each);
  });
}
function namesakeOf(entity, name) {
  return entity.specifics ? entity.owner?.procedures.get(name) ?? entity.owner?.host?.procedures.get(name) : entity;
}
function interfaceOf(procedure) {
  let found = procedure;
  for (let steps = 0; found.model && steps < MOST_STEPS2; steps++) {
    const { model } = found;
    const owner = found.owner?.kind === "type" ? found.owner.host : found.owner;
    found = specificsOf({ ...found, owner, specifics: [model] })[0];
  }
  return found;
}
function isOwnName(entity) {
  if (!entity || entity.kind === "unknown" || has(entity, "intrinsic")) return false;
  return entity.kind !== "variable" || Boolean(entity.shape ?? entity.selector) || has(entity, "external", "dummy");
}

// src/fortran/intrinsic-names.ts
var words2 = (text2) => new Set(text2.trim().split(/\s+/));
var ELEMENTAL = words2(`
  abs achar acos acosd acosh adjustl adjustr aimag aint alog alog10 amax0 amax1 amin0 amin1 amod and anint asin asind asinh
  atan atan2 atan2d atand atanh bessel_j0 bessel_j1 bessel_jn bessel_y0 bessel_y1 bessel_yn bge bgt ble blt btest cabs ccos
  cdabs cdexp cdlog cdsqrt ceiling cexp char clog cmplx conjg cos cosd cosh csin csqrt dabs dacos dasin datan datan2 dble
  dcmplx dconjg dcos dcosh ddim derf derfc dexp dfloat dim dimag dint dlog dlog10 dmax1 dmin1 dmod dnint dprod dreal dshiftl
  dshiftr dsign dsin dsinh dsqrt dtan dtanh erf erfc erfc_scaled exp exponent float floor fraction gamma hypot iabs iachar
  iand ibclr ibits ibset ichar idim idint idnint ieee_is_finite ieee_is_nan ieor ifix imag index int ior ishft ishftc isign
  isnan leadz len_trim lge lgt lle llt log log10 log_gamma logical lshift maskl maskr max max0 max1 merge merge_bits min
  min0 min1 mod modulo nearest nint not or popcnt poppar real rrspacing rshift scale scan set_exponent shifta shiftl shiftr
  sign sin sind sinh sngl spacing sqrt tan tand tanh trailz verify xor zabs`);
var INQUIRIES = words2(`
  bit_size digits dlbound dshape dubound epsilon huge kind lbound len maxexponent minexponent precision radix range shape
  size storage_size tiny ubound`);
var OTHERS = words2(`
  acc_on_device all allocated any associated count cshift dot_product dotproduct eoshift findloc iall iany iparity matmul
  maxloc maxval minloc minval norm2 null number_of_processors omp_get_max_threads omp_get_num_threads omp_get_thread_num
  omp_in_parallel pack parity present processors_shape product repeat reshape selected_int_kind selected_real_kind spread
  sum transfer transpose trim unpack`);
var STATEFUL = words2(`
  cpu_time date_and_time drand dtime etime execute_command_line exit fb_ran fb_random flush irand ran rand random
  random_number random_seed srand system system_clock`);
var INTEGER_VALUED = words2(
  "ceiling count floor iachar ichar idint idnint ifix index int len len_trim nint size"
);

// src/fortran/symbols/generics.ts
function suitable(procedures, actuals) {
  return procedures.filter((procedure) => {
    const model = interfaceOf(procedure);
    const { dummies } = model;
    if (!dummies) return true;
    const isBound = procedure.owner?.kind === "type" && !has(procedure, "nopass");
    const lists = isBound && actuals.length < dummies.length ? dummies.map((_, at) => dummies.toSpliced(at, 1)) : [dummies];
    return lists.some((list2) => takes(list2, actuals, has(model, "elemental")));
  });
}
function takes(dummies, actuals, isElemental) {
  const pairs = actuals.map(
    ({ keyword }, at) => keyword ? dummies.find(({ name }) => name === keyword) : dummies[at]
  );
  return dummies.every((dummy) => pairs.includes(dummy) || has(dummy, "optional")) && pairs.every((dummy, at) => dummy && fits(dummy, actuals[at], isElemental));
}
function fits(dummy, { type, rank }, isElemental) {
  if (dummy.kind === "procedure" || has(dummy, "external")) return true;
  const takesAnyRank = isElemental || dummy.shape?.[0]?.text === "..";
  if (rank !== void 0 && !takesAnyRank && rank !== (dummy.shape?.length ?? 0)) return false;
  const wanted = declaredTypeOf(dummy);
  if (!wanted || !type || type.base === "typeless" || isUnlimited(wanted)) return true;
  if (wanted.base !== type.base) return false;
  if (wanted.base === "derived") {
    const [[own], given] = [lineageOf(wanted), lineageOf(type)];
    return !own || given.length === 0 || given.at(-1).parent !== void 0 || given.some(({ name }) => name === own.name);
  }
  const [a, b] = [kindOf2(wanted), kindOf2(type)].map((kind) => kind === "default" ? 4 : kind);
  return a === void 0 || b === void 0 || a === b;
}
function isUnlimited({ base, spec, definition }) {
  return base === "derived" && !spec?.name && !definition;
}

// src/fortran/symbols/intrinsic-types.ts
var RESULTS = [
  [
    "logical",
    `all allocated any associated bge bgt ble blt btest extends_type_of is_contiguous is_iostat_end is_iostat_eor lge lgt
     lle llt logical out_of_range parity present same_type_as bbtest bitest bjtest bktest isnan isatty eof`
  ],
  [
    "integer",
    `bit_size ceiling command_argument_count coshape count digits dshiftl dshiftr exponent failed_images findloc floor iabs
     iachar iall iand iany ibclr ibits ibset ichar idim idint idnint ieor ifix image_index image_status index int ior iparity
     ishft ishftc isign kind lbound lcobound leadz len len_trim maskl maskr max0 max1 maxexponent maxloc merge_bits min0 min1
     minexponent minloc nint not num_images popcnt poppar precision radix range rank scan selected_char_kind
     selected_int_kind selected_logical_kind selected_real_kind shape shifta shiftl shiftr size stopped_images storage_size
     team_number this_image trailz ubound ucobound verify lshift rshift sizeof loc time time8 access chdir ftell getpid
     getuid getgid fgetc fputc fget fput fnum hostnm getcwd system signal stat fstat rename symlnk unlink umask chmod`
  ],
  [
    "real",
    `aimag aint alog alog10 amax0 amax1 amin0 amin1 amod anint cabs dabs dacos dasin datan datan2 dble dcos dcosh ddim dexp
     dint dlog dlog10 dmax1 dmin1 dmod dnint dprod dsign dsin dsinh dsqrt dtan dtanh float norm2 real sngl dfloat dimag`
  ],
  ["complex", "ccos cexp clog cmplx conjg csin csqrt dcmplx dconjg complex"],
  ["character", "achar adjustl adjustr char new_line repeat trim fdate ctime ttynam"],
  [
    "first",
    `abs acos acosd acosh acospi asin asind asinh asinpi atan atan2 atan2d atan2pi atand atanh atanpi bessel_j0 bessel_j1
     bessel_y0 bessel_y1 cos cosd cosh cospi cshift dim dot_product eoshift epsilon erf erfc erfc_scaled exp fraction gamma
     huge hypot log log10 log_gamma matmul max maxval merge min minval mod modulo nearest pack product reduce reshape
     rrspacing scale set_exponent sign sin sind sinh sinpi spacing spread sqrt sum tan tand tanh tanpi tiny transpose unpack
     and or xor`
  ],
  ["mold", "transfer"],
  ["unknown", "null get_team bessel_jn bessel_yn"]
];
var byName;
function resultOfIntrinsic(name) {
  byName ??= new Map(RESULTS.flatMap(([result, names]) => names.split(/\s+/).map((each) => [each, result])));
  return byName.get(name);
}

// src/fortran/symbols/types.ts
var LOGICAL_OPERATORS = [".and.", ".or.", ".not.", ".eqv.", ".neqv.", ".xor."];
var COMPARISONS = ["==", "/=", "<", "<=", ">", ">="];
var ARITHMETIC = ["+", "-", "*", "/", "**"];
var NUMBERS = ["integer", "real", "complex"];
function typeOf(expression, scope) {
  if (expression.kind === "literal") return typeOfLiteral(expression, scope);
  if (expression.text === expression.name) return typeOfName(expression.text, scope);
  if (expression.kind === "reference" && expression.parts.length === 1 && scope.find(expression.name)?.shape)
    return typeOfName(expression.name, scope);
  const known = scope.typesOfExpressions;
  const earlier = known.get(expression);
  if (earlier || known.has(expression)) return earlier;
  const type = typeOfCompound(expression, scope);
  known.set(expression, type);
  return type;
}
function typeOfName(name, scope) {
  const entity = scope.find(name);
  if (entity && !has(entity, "implied")) return typeOfEntity(entity);
  for (let each = scope; each; each = each.host) if (each.isDoubtful) return void 0;
  const own = scope.implicitType(name);
  const { host } = scope;
  const hosts = host && !scope.fromHost && (host.kind !== "module" || host.access.has(name)) && host.implicitType(name);
  return hosts && hosts.base !== own?.base ? void 0 : own;
}
function typeOfEntity(entity) {
  if (entity.selector && !entity.type) return typeOf(entity.selector, entity.owner.host);
  if (entity.kind === "procedure" || entity.model) return resultOf(entity);
  return entity.kind === "type" || entity.kind === "namelist" ? void 0 : declaredTypeOf(entity);
}
function resultOf(procedure) {
  const { result, type } = interfaceOf(procedure);
  return result ? declaredTypeOf(result) : type;
}
function typeOfLiteral({ type, text: text2 }, scope) {
  if (type === "hollerith" || type === "typeless") return { base: "typeless" };
  if (type === "character" || type === "c-string") return { base: "character" };
  if (type === "radix") return { base: "integer" };
  const at = text2.indexOf("_");
  if (at < 0)
    return { base: type, kind: type === "real" && /[dq]/.test(text2) ? text2.includes("d") ? 8 : 16 : void 0 };
  const name = text2.slice(at + 1);
  const constant = scope.find(name);
  return { base: type, kind: constant?.owner ? integerValueOf(constant.value, constant.owner) ?? NaN : Number(name) };
}
function typeOfCompound(expression, scope) {
  switch (expression.kind) {
    case "reference":
      return pathOf(expression, scope).at(-1)?.type;
    case "unary":
      return typeOfOperation(expression.operator, [operandOf(expression.operand, scope)], scope);
    case "operation":
      return stepsOf(expression.operators, expression.operands, scope).at(-1);
    case "parentheses":
      return expression.items.length === 1 ? typeOf(expression.items[0], scope) : { base: "complex", kind: NaN };
    case "constructor":
      if (expression.type) return typeFrom(expression.type, scope);
      return expression.items[0] && typeOf(expression.items[0], scope);
    case "implied-do":
    case "repetition":
      return typeOf(expression.items[0], scope);
    default:
      return void 0;
  }
}
function stepsOf(operators, operands, scope) {
  const steps = [typeOf(operands[0], scope)];
  for (let at = 0; at < operators.length; at++) {
    const left = steps[at];
    const right = typeOf(operands[at + 1], scope);
    steps.push(
      typeOfArithmetic(operators[at], left, right) ?? typeOfOperation(operators[at], [{ type: left }, { type: right }], scope)
    );
  }
  return steps;
}
function typeOfArithmetic(operator, left, right) {
  const leftRank = left ? NUMBERS.indexOf(left.base) : -1;
  const rightRank = right ? NUMBERS.indexOf(right.base) : -1;
  if (leftRank < 0 || rightRank < 0) return void 0;
  const isGuess = left.isGuess === true || right.isGuess === true;
  if (COMPARISONS.includes(operator)) return { base: "logical", isGuess };
  if (!ARITHMETIC.includes(operator)) return void 0;
  const wider = leftRank < rightRank ? right : left;
  const one = kindOf2(wider);
  const other = leftRank === rightRank ? kindOf2(right) : one;
  const kind = one === "default" && other === "default" ? void 0 : Math.max(bytesOf(one), bytesOf(other));
  return { base: wider.base, kind, isGuess };
}
function bytesOf(kind) {
  return kind === "default" ? 4 : kind ?? NaN;
}
function operandOf(expression, scope) {
  return { type: typeOf(expression, scope) };
}
function isStandardOperation(operator, bases) {
  if (isDefinedOperator(operator) || operator === ".xor.") return false;
  const allAre = (...wanted) => bases.every((base) => wanted.includes(base));
  if (LOGICAL_OPERATORS.includes(operator)) return allAre("logical");
  return operator === "//" ? allAre("character") : allAre(...NUMBERS) || COMPARISONS.includes(operator) && allAre("character");
}
function ownProceduresFor(generic, operands, scope) {
  const bound = operands.flatMap(({ type }) => type?.base === "derived" ? bindingsOf(type, generic) : []);
  const named = scope.findAll(generic).flatMap((each) => each.specifics ? specificsOf(each) : [each]);
  return suitable([...bound, ...named], operands);
}
function bindingsOf(type, name) {
  const members = membersOf(type, name);
  if (!members[0]?.specifics) return members.slice(0, 1);
  const specifics = members.flatMap((generic) => generic.specifics ?? []);
  return specifics.flatMap((each) => typeof each === "string" ? membersOf(type, each).slice(0, 1) : [each]);
}
function typeOfOperation(operator, operands, scope) {
  const types = operands.map(({ type }) => type);
  const bases = types.map((type) => type?.base);
  const isPlain = bases.every((base2) => base2 !== void 0) && isStandardOperation(operator, bases);
  if (!isPlain) {
    const own = ownProceduresFor(`operator(${operator})`, operands, scope);
    if (own.length > 0)
      return bases.includes(void 0) && !isDefinedOperator(operator) ? void 0 : commonResult(own, own);
    if (isDefinedOperator(operator) || bases.includes("derived") || bases.includes(void 0)) return void 0;
  }
  const isGuess = types.some((type) => type.isGuess);
  if (COMPARISONS.includes(operator)) return { base: "logical", isGuess };
  if (LOGICAL_OPERATORS.includes(operator)) return types.find((type) => type.base === "integer") ?? types[0];
  if (operator === "//") return { base: "character" };
  const base = NUMBERS.findLast((each) => bases.includes(each)) ?? "integer";
  const widest = types.filter((type) => type.base === base).map((type) => kindOf2(type));
  const kind = widest.every((each) => each === "default") ? void 0 : Math.max(...widest.map(bytesOf));
  return { base, kind, isGuess };
}
function commonResult(chosen, all) {
  const resultOfOne = (each) => each.kind === "type" ? { base: "derived", definition: each } : resultOf(each);
  const [first, ...others] = chosen.map(resultOfOne);
  if (!first || others.some((other) => other?.base !== first.base)) return void 0;
  const isGuess = all.some((each) => resultOfOne(each)?.base !== first.base);
  return { ...first, isGuess, ...others.length > 0 && first.base !== "derived" && { kind: NaN } };
}
function pathOf(reference, scope) {
  const path5 = [firstStep(reference, scope)];
  for (const part of reference.parts.slice(1)) {
    const { type: outer } = path5.at(-1);
    const members = bindingsOf(outer, part.name);
    const [entity] = membersOf(outer, part.name);
    const isProcedure = entity !== void 0 && (entity.kind === "procedure" || has(entity, "external"));
    const type = isProcedure ? commonResult(members.length > 1 ? suitable(members, actualsOf(part, scope)) : members, members) : (entity && declaredTypeOf(entity)) ?? typeOfInquiry(part.name, outer);
    path5.push({ entity, type, isCall: isProcedure && part.lists.length > 0 });
  }
  return path5;
}
function typeOfInquiry(name, outer) {
  if (outer && (name === "kind" || name === "len") && outer.base !== "derived") return { base: "integer" };
  return outer?.base === "complex" ? { base: "real", kind: NaN } : void 0;
}
function firstStep(reference, scope) {
  const { name, parts } = reference;
  const found = scope.find(name);
  const entity = found && !has(found, "implied") ? found : void 0;
  const [list2] = parts[0].lists;
  const isSubscripted = !list2 || entity?.shape !== void 0 || entity?.selector !== void 0 || isCoindex(reference, list2.start);
  if (isSubscripted || parts.length > 1 || list2.items.some(({ value }) => value.kind === "range"))
    return { entity, type: typeOfName(name, scope), isCall: false };
  return { entity, type: typeOfCall(reference, entity, scope), isCall: true };
}
function isCoindex({ text: text2, start }, open) {
  return text2[open - start] === "[";
}
function typeOfCall(reference, entity, scope) {
  const { name } = reference;
  if (entity?.kind === "unknown") return entity.type;
  if (entity?.specifics ?? entity?.kind === "type") {
    const all = genericCandidates(name, scope);
    const functions = all.filter(({ kind }) => kind !== "type");
    const chosen = suitable(functions, actualsOf(reference.parts[0], scope));
    if (chosen.length > 0) return resultOfIntrinsic(name) ? void 0 : commonResult(chosen, functions);
    const type = all.find(({ kind }) => kind === "type");
    if (type) return { base: "derived", definition: type };
  }
  const result = isOwnName(entity) && !entity.specifics ? void 0 : resultOfIntrinsic(entity?.name ?? name);
  if (!result) return entity?.specifics ? void 0 : typeOfName(name, scope);
  if (entity?.type && result !== "first" && result !== "mold" && result !== entity.type.base) return void 0;
  return typeOfIntrinsicCall(name, result, argumentsOf(reference), scope);
}
function genericCandidates(name, scope) {
  return scope.findAll(name).flatMap((each) => [...each.specifics && each.kind !== "type" ? [] : [each], ...specificsOf(each)]);
}
function typeOfIntrinsicCall(name, result, actuals, scope) {
  if (result === "unknown") return void 0;
  if (result !== "first" && result !== "mold") {
    const isDouble = name.startsWith("d") && result !== "integer";
    const hasDefaultKind = actuals.length === 1 && /^(int|nint|size|len|len_trim|ichar|iachar|float|sngl|count)$/.test(name);
    return { base: result, kind: isDouble ? 8 : hasDefaultKind ? void 0 : NaN };
  }
  const model = result === "mold" ? actuals.find(({ keyword }) => keyword === "mold") ?? actuals[1] : actuals[0];
  const type = model && (!model.keyword || model.keyword === "mold") ? typeOf(model.value, scope) : void 0;
  return name === "abs" && type?.base === "complex" ? { base: "real", kind: NaN } : type;
}
function actualsOf({ lists }, scope) {
  return (lists[0]?.items ?? []).map(({ keyword, value }) => ({ keyword, ...actualOf(value, scope) }));
}
function actualOf(expression, scope) {
  return { type: typeOf(expression, scope), rank: rankOf(expression, scope) };
}
function rankOf(expression, scope) {
  const highest = (all) => {
    const ranks = all.map((each) => rankOf(each, scope));
    return ranks.includes(void 0) ? void 0 : ranks.reduce((a, b) => Math.max(a, b), 0);
  };
  const isIntrinsic = (operands, operators) => !operators.some(isDefinedOperator) && operands.every((each) => (typeOf(each, scope)?.base ?? "derived") !== "derived");
  switch (expression.kind) {
    case "literal":
      return 0;
    case "constructor":
    case "range":
      return 1;
    case "parentheses":
      return highest(expression.items);
    case "unary":
      return isIntrinsic([expression.operand], [expression.operator]) ? rankOf(expression.operand, scope) : void 0;
    case "operation":
      return isIntrinsic(expression.operands, expression.operators) ? highest(expression.operands) : void 0;
    case "reference":
      return pathOf(expression, scope).reduce((sum, { entity, isCall }, at) => {
        const { name, lists } = expression.parts[at];
        const values2 = lists[0]?.items.map(({ value }) => value);
        if (isCall) return at === 0 && ELEMENTAL.has(name) && !isOwnName(entity) ? highest(values2) : void 0;
        if (sum === void 0 || entity?.selector || entity?.kind === "unknown" || !entity && at > 0)
          return void 0;
        if (entity?.shape?.[0]?.text === "..") return void 0;
        if (!entity?.shape || !values2) return sum + (entity?.shape?.length ?? 0);
        const ranks = values2.map((each) => rankOf(each, scope));
        return ranks.includes(void 0) ? void 0 : sum + ranks.filter((rank) => rank > 0).length;
      }, 0);
    default:
      return void 0;
  }
}

// src/fortran/dialect/bitwise.ts
var PARTS_OF_DEC = [
  ...["structure", "intrinsic-ints", "static", "math", "format-defaults", "char-conversions"].map(
    (part) => `-fdec-${part}`
  ),
  "-fcray-pointer",
  "-fdollar-ok"
];
var FUNCTIONS = { ".and.": "iand", ".or.": "ior" };
var hasOwnBitwiseOperator = remembered(
  ({ program }) => [...new Set([...program.places.values()].map(({ scope }) => scope))].some(
    (scope) => LOGICAL_OPERATORS.flatMap((operator) => scope.findAll(`operator(${operator})`)).flatMap(specificsOf).some(({ dummies }) => dummies?.some((dummy) => baseOf(dummy) === "integer"))
  )
);
function bitwiseCalls(operators, operands, types) {
  if (operands.length === 1) return intrinsic("not", operands[0]);
  const kinds = types.map((type) => type?.base === "integer" ? kindOf2(type) : "default");
  const isAlike = kinds.every((kind) => kind === kinds[0] && kind !== void 0);
  const widest = Math.max(...kinds.map((kind) => kind === "default" ? 4 : kind ?? 8));
  return operands.map((operand) => isAlike ? operand : intrinsic("int", operand, String(widest))).reduce((left, right, at) => {
    const call2 = intrinsic(FUNCTIONS[operators[at - 1]] ?? "ieor", left, right);
    return operators[at - 1] === ".eqv." ? intrinsic("not", call2) : call2;
  });
}

// src/fortran/statements.ts
function writtenText(statement, start = 0, end = statement.flat.length) {
  if (start >= end) return "";
  const places = placesOf(statement);
  const code2 = statement.code.slice(places[start], places[end - 1] + 1);
  return code2.replace(/'(\d+)'/g, (_, index) => statement.literals[Number(index)]);
}
function blanksBefore(statement, at) {
  const places = placesOf(statement);
  return at > 0 && at < places.length ? statement.code.slice(places[at - 1] + 1, places[at]) : "";
}
var placesOf = remembered(({ code: code2 }) => Array.from(code2.matchAll(/\S/g), ({ index }) => index));

// src/fortran/symbols/constructs.ts
function flatten(nodes) {
  const all = [];
  const visit = (node) => {
    all.push(node);
    for (const arm of node.arms) arm.forEach(visit);
  };
  nodes.forEach(visit);
  return all;
}

// src/fortran/dialect/rule.ts
function rule(visits, check, isFor) {
  return { visits, check, isFor };
}
function isCvf({ setting }) {
  return setting.name === "cvf";
}

// src/fortran/dialect/rules/bare-exponents.ts
var bareExponents = rule(
  ["literal"],
  (literal) => literal.type === "real" && /^[\d.]+[edq]$/.test(literal.text) ? { uses: "an exponent with no digits", flags: ["-fdec"], edits: [replace(literal, code`${literal}0`)] } : void 0
);

// src/fortran/dialect/facts.ts
var GRAPHICS_MODULES = ["dflib", "msflib", "ifqwin", "scigraph"];
var WINDOW_ROUTINE = /^([gs]et(active|wsize|exit)|focus)qq$/;
var calledNamesOf = remembered(({ program }) => {
  const names = /* @__PURE__ */ new Set();
  for (const { expressions } of program.statements)
    for (const each of expressions)
      if (each.kind === "reference" && each.parts[0].lists.length > 0) names.add(each.name);
  return [...names];
});
var hasWindows = remembered(
  (file) => file.program.units.some(({ scope }) => scope.imports.some(({ module }) => GRAPHICS_MODULES.includes(module))) || file.program.statements.some(({ source: source2 }) => source2.flat.includes("qq(")) && calledNamesOf(file).some((name) => WINDOW_ROUTINE.test(name))
);
var openStatementsOf = remembered(
  ({ program }) => program.statements.flatMap(({ syntax }) => {
    const action = actionOf(syntax);
    return action.kind === "transfer" && action.keyword === "open" ? [action] : [];
  })
);
var endLabelsOf = remembered(({ body }) => new Set(flatten(body).map(({ endLabel }) => endLabel)));
function endsLoop({ statement, unit }) {
  const { label } = statement.source;
  return label !== "" && endLabelsOf(unit).has(String(Number(label)));
}
function isCalled(reference, { statement }) {
  const action = actionOf(statement.syntax);
  return action.kind === "call" && action.callee === reference;
}
function isDataValue({ start }, { statement: { syntax } }) {
  if (syntax.kind !== "declaration") return syntax.kind === "data";
  return syntax.declarators.some(({ values: values2, end }) => values2 && values2[0].start <= start && start < end);
}
function specifierOf({ keyword, control, operand }, key) {
  if (!control)
    return key === (["read", "print", "accept", "type"].includes(keyword) ? "fmt" : "unit") ? operand : void 0;
  const position = key === "unit" ? 0 : key === "fmt" && (keyword === "read" || keyword === "write") ? 1 : -1;
  return control.items.find((item, at) => item.keyword ? item.keyword === key : at === position)?.value;
}
function wordIn(expression) {
  return stringIn(expression)?.trim().toUpperCase();
}
function callsItself({ entity, scope, statements, section }) {
  if (!entity || has(entity, "recursive") || section.heading.unit === "procedure") return false;
  const isMentioned = statements.slice(1, -1).filter(({ source: source2 }) => source2.flat.includes(entity.name));
  return scope.find(entity.name) === entity && isMentioned.some(({ syntax, expressions }) => {
    const action = actionOf(syntax);
    if (action.kind === "call") return action.callee.name === entity.name && action.callee.parts.length === 1;
    return expressions.some((each) => each.kind === "reference" && each.name === entity.name && looksLikeCall(each));
  });
}

// src/fortran/dialect/rules/c-strings.ts
var ESCAPES = { a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11 };
var cStrings = rule(["literal"], (literal, site) => {
  const text2 = literal.type === "c-string" ? unquote(literal.quoted) : void 0;
  if (text2 === void 0) return void 0;
  if (isDataValue(literal, site))
    return { error: "A C string cannot be a DATA value here. Give it in the declaration, after '::' and '='." };
  const pieces = text2.split(/(\\(?:x[\da-f]{1,2}|[0-7]{1,3}|.))/is).flatMap(
    (piece, at) => at % 2 === 1 ? [intrinsic("char", String(codeOf(piece.slice(1))))] : piece ? [quote(piece)] : []
  );
  return {
    uses: "a C string",
    edits: [replace(literal, code`(${joined([...pieces, intrinsic("char", "0")], "//")})`)]
  };
});
function codeOf(escape) {
  if (/^x./i.test(escape)) return Number.parseInt(escape.slice(1), 16);
  return /^[0-7]/.test(escape) ? Number.parseInt(escape, 8) % 256 : ESCAPES[escape] ?? escape.charCodeAt(0);
}

// src/fortran/dialect/specifiers.ts
var Specifiers = class {
  #transfer;
  #items = /* @__PURE__ */ new Map();
  #written;
  #isChanged = false;
  /** `renamed` has the standard's keyword for each of the vendors'. */
  constructor(transfer, renamed) {
    this.#transfer = transfer;
    transfer.control.items.forEach(({ keyword, value }, at) => {
      if (keyword || at === 0) this.#items.set(keyword ?? "unit", { value, word: wordIn(value) });
      else this.#items.set(value.text, { value: "" });
    });
    this.#written = [...this.#items.keys()];
    for (const [from, to] of Object.entries(renamed)) {
      const item = this.#items.get(from);
      if (this.take(from) !== void 0) this.#items.set(to, item);
    }
  }
  has(key) {
    return this.#items.has(key);
  }
  get(key) {
    return this.#items.get(key)?.value;
  }
  /** In capitals, if its value is a constant. */
  word(key) {
    return this.#items.get(key)?.word;
  }
  set(key, value, word) {
    this.#isChanged = true;
    this.#items.set(key, { value, word });
  }
  setWord(key, word) {
    this.set(key, quote(word), word);
  }
  /** Removes a specifier, and returns its value. */
  take(key) {
    const value = this.get(key);
    this.#isChanged = this.#items.delete(key) || this.#isChanged;
    return value;
  }
  /** The new list, each specifier that is gone from it, and the statements that are to follow. */
  outcomes(sequel) {
    const { keyword, control } = this.#transfer;
    const items = [...this.#items].map(([key, { value }]) => value === "" ? key : code`${key}=${value}`);
    const edits = [
      ...this.#isChanged ? [replace(control, code`(${joined(items)})`)] : [],
      ...sequel.map((each) => ({ place: "then", code: each }))
    ];
    const gone = this.#written.filter((key) => !this.has(key));
    return [...gone.map((key) => ({ uses: `${key.toUpperCase()} in ${keyword.toUpperCase()}` })), { edits }];
  }
};

// src/fortran/dialect/rules/close.ts
var closeStatements = rule(["transfer"], (transfer, { file }) => {
  if (transfer.keyword !== "close") return void 0;
  const list2 = new Specifiers(transfer, { dispose: "status", disp: "status" });
  if (list2.word("status") === "SAVE") list2.setWord("status", "KEEP");
  const [unit, status] = [list2.get("unit"), list2.get("status")];
  const mayDelete = unit && status && list2.word("status") !== "KEEP";
  if (!mayDelete || file.compiler.hasDecFeatures || !opensReadonly(file)) return list2.outcomes([]);
  const allowed = helper("fb_close_status", intrinsic("int", unit, "4"), status);
  list2.set("status", "fb_allowed");
  return [
    { edits: [{ place: "first", code: code`associate (fb_allowed => ${allowed})` }] },
    ...list2.outcomes(["end associate"])
  ];
});
function opensReadonly(file) {
  return openStatementsOf(file).some(
    ({ control }) => control.items.some(({ keyword, value }) => !keyword && value.text === "readonly")
  );
}

// src/fortran/dialect/rules/console-units.ts
var STANDARD_UNITS = { read: "5_4", write: "6_4" };
var consoleUnits = rule(
  ["transfer"],
  (transfer, { scope }) => {
    const standard = STANDARD_UNITS[transfer.keyword];
    const unit = standard && specifierOf(transfer, "unit");
    if (!unit || typeOf(unit, scope)?.base !== "integer") return void 0;
    return { edits: [replace(unit, helper("fb_unit", intrinsic("int", unit, "4"), standard))] };
  },
  (file) => isCvf(file) && !file.setting.exactFileNames || hasWindows(file) && opensWindow(file)
);
function opensWindow(file) {
  return openStatementsOf(file).some(
    (open) => wordIn(specifierOf(open, "file") ?? specifierOf(open, "name")) === "USER"
  );
}

// src/fortran/dialect/rules/cray-pointers.ts
var FLAGS2 = ["-fcray-pointer", "-fno-tree-pta", "-fno-strict-aliasing", "-fno-delete-null-pointer-checks"];
var crayPointers = rule(
  ["overlay"],
  ({ keyword }) => keyword === "pointer" ? { uses: "a Cray pointer", flags: FLAGS2 } : void 0
);

// src/fortran/dialect/rules/deep-nesting.ts
var deepNesting = rule(
  ["opaque"],
  ({ isTooDeep }) => isTooDeep ? {
    error: `This is nested more than ${MOST_NESTING} deep. Split it up, or build with --dialect none.`,
    isSaidOnce: true
  } : void 0
);

// src/fortran/dialect/rules/dollar-names.ts
var DOLLAR = "DOLLAR$";
var dollarNames = {
  visits: ["statement"],
  check({ kind }, { statement: { source: source2 } }) {
    const { flat } = source2;
    if (kind === "format" || !flat.includes("$")) return void 0;
    const edits = [...flat.matchAll(/\$(?=[a-z])/g)].filter(({ index }) => !/[\w$]/.test(flat[index - 1] ?? "") || blanksBefore(source2, index) !== "").map(({ index }) => replace({ start: index, end: index + 1 }, DOLLAR));
    return [
      { uses: "a dollar sign in a name", flags: ["-fdollar-ok"] },
      edits.length > 0 ? { uses: "a name that starts with a dollar sign", edits } : void 0
    ];
  }
};

// src/fortran/syntax/formats.ts
var STRING = /'(?:[^']|'')*'?|"(?:[^"]|"")*"?/y;
var COUNT = /\d[\d\s]*/y;
var CONTROL = /b\s*[nz]|d\s*[cp]|t\s*[lr]?[\d\s]*|r\s*[udznpc]|l\s*z\s*[sp]?/iy;
var DATA = /(e\s*[nsx]|d\s*t|[aifegdlzobq])\s*((?:\d[\d\s]*(?:\.[\d\s]*(?:e\s*\d[\d\s]*)?)?)?)/iy;
var VARIABLE = /<[^<>]*>/y;
var MARKS = { "(": "open", ")": "close", ",": "comma", "\\": "backslash" };
function readFormat(text2) {
  const items = [];
  let [at, depth] = [0, 0];
  const take = (pattern2) => {
    pattern2.lastIndex = at;
    const match = pattern2.exec(text2);
    at += match?.[0].length ?? 0;
    return match;
  };
  while (at < text2.length) {
    const repeat = Number(take(COUNT)?.[0].replace(/\s/g, "") ?? NaN);
    const start = at;
    const add = (kind, details) => items.push({ kind, start, end: at, repeat: repeat || 1, ...details });
    let data;
    if (repeat > 0 && /h/i.test(text2[at] ?? "")) {
      at += 1 + repeat;
      add("other");
    } else if (!Number.isNaN(repeat) && /[,)]/.test(text2[at] ?? "")) add("other");
    else if (take(VARIABLE)) add("variable");
    else if (take(STRING) ?? take(CONTROL)) add("other");
    else if (data = take(DATA))
      add("data", { letters: data[1].replace(/\s/g, "").toLowerCase(), hasWidth: data[2] !== "" || text2[at] === "<" });
    else {
      const character = text2[at++];
      depth += Number(character === "(") - Number(character === ")");
      if (character?.trim()) add(MARKS[character] ?? "other");
      if (character === ")" && depth === 0) break;
    }
  }
  return items;
}
function descriptorsFor(items, count) {
  const groups = [{ letters: [], repeat: 1 }];
  const append = (letters, repeat) => {
    const all = groups.at(-1).letters;
    for (let turn = 0; turn < Math.min(repeat, count) && all.length < count; turn++) all.push(...letters);
  };
  for (const { kind, letters, repeat } of items) {
    if (kind === "variable") break;
    if (kind === "data") append([letters], repeat);
    else if (kind === "open") groups.push({ letters: [], repeat });
    else if (kind === "close" && groups.length > 1) {
      const group = groups.pop();
      append(group.letters, group.repeat);
    }
  }
  return groups.flatMap(({ letters }) => letters).slice(0, count);
}

// src/fortran/dialect/format-text.ts
var formatsOf = remembered(
  ({ statements }) => new Map(
    statements.filter(({ syntax }) => syntax.kind === "format").map((each) => [Number(each.source.label), each])
  )
);
function textOfFormatStatement({ source: source2 }) {
  return writtenText(source2, "format".length);
}
function formatTextOf(format, { unit, scope }) {
  const statement = format.kind === "literal" && format.type === "integer" && formatsOf(unit).get(Number(format.text));
  const named = format.kind === "reference" && bareNameOf(format) ? scope.find(format.name) : void 0;
  const text2 = statement ? textOfFormatStatement(statement) : stringIn(named?.kind === "constant" && !named.shape ? named.value : format);
  return text2?.trimStart().startsWith("(") ? text2 : void 0;
}

// src/fortran/dialect/rules/formats.ts
var NEEDS_WIDTH = /^([ifegdlzo]|e[ns])$/;
var VARIABLE2 = "a variable format expression";
var formatStatements = rule(["format"], (format, site) => {
  const text2 = textOfFormatStatement(site.statement);
  const items = readFormat(text2);
  if (items.some(isVariable))
    return [...review(items, site), { uses: VARIABLE2, edits: [replace(format, "format ()")] }];
  const mended = mend(text2, items);
  return [...review(items, site), mended === text2 ? void 0 : { edits: [replace(format.descriptors, mended)] }];
});
var formatSpecifiers = rule(["transfer"], (transfer, site) => {
  const format = transfer.keyword.endsWith("code") ? transfer.control?.items[1]?.value : specifierOf(transfer, "fmt");
  if (!format) return void 0;
  const text2 = formatTextOf(format, site);
  if (text2 === void 0) return mendAtRunTime(format, site);
  const isConstant = format.kind !== "literal" || format.type === "character";
  if (!isConstant && !text2.includes("<")) return void 0;
  const items = readFormat(text2);
  const reviews = isConstant ? review(items, site) : [];
  const mended = mend(text2, items);
  if (!items.some(isVariable))
    return isConstant && mended !== text2 ? [...reviews, { edits: [replace(format, quote(mended))] }] : reviews;
  const changing = changingNameIn(mended, transfer);
  return [
    ...reviews,
    { uses: isConstant ? VARIABLE2 : void 0, edits: [replace(format, builtAtRunTime(mended))] },
    changing ? { error: `The format uses <${changing}>, which changes during this statement. Split the statement.` } : void 0
  ];
});
function isVariable({ kind }) {
  return kind === "variable";
}
function isSpareComma({ kind }, at, items) {
  return kind === "comma" && ["comma", "close"].includes(items[at + 1]?.kind ?? "");
}
function review(items, { file }) {
  const outcomes = [];
  if (items.some(({ letters = "", hasWidth }) => !hasWidth && NEEDS_WIDTH.test(letters)))
    outcomes.push({
      uses: "an edit descriptor with no width",
      flags: ["-fdec-format-defaults"],
      error: file.compiler.hasDecFeatures ? void 0 : "flang gives a descriptor with no width another width than DEC did. Write the width, or use gfortran."
    });
  if (items.some(({ kind }) => kind === "backslash")) outcomes.push({ uses: "the \\ edit descriptor" });
  if (items.some(isSpareComma)) outcomes.push({ uses: "an empty item in a format" });
  return outcomes;
}
function mend(text2, items) {
  return items.filter((item, at) => item.kind === "backslash" || isSpareComma(item, at, items)).reduceRight((mended, { kind, start, end }) => {
    const before2 = mended.slice(0, start);
    if (kind === "comma") return before2 + mended.slice(end);
    return `${before2}${/[(,]$/.test(before2.trimEnd()) ? "" : ","}$${mended.slice(end)}`;
  }, text2);
}
function mendAtRunTime(format, { scope, file }) {
  const isText = isCvf(file) && format.kind === "reference" && typeOf(format, scope)?.base === "character";
  return isText && rankOf(format, scope) === 0 ? { edits: [replace(format, helper("fb_format", format))] } : void 0;
}
function builtAtRunTime(text2) {
  const pieces = [];
  let at = 0;
  for (const { start, end } of readFormat(text2).filter(isVariable)) {
    pieces.push(
      quote(text2.slice(at, start)),
      helper("fb_digits", intrinsic("int", text2.slice(start + 1, end - 1), "8"))
    );
    at = end;
  }
  return joined([...pieces, quote(text2.slice(at))], "//");
}
function changingNameIn(text2, { keyword, items }) {
  const used = readFormat(text2).filter(isVariable).flatMap(
    ({ start, end }) => parseExpression(
      text2.slice(start + 1, end - 1).replace(/\s/g, "").toLowerCase()
    ) ?? []
  ).flatMap(namesIn);
  const isInput = ["read", "accept", "decode"].includes(keyword);
  const changedBy = (item) => item.kind === "implied-do" ? [item.control.index.name, ...item.items.flatMap(changedBy)] : isInput && item.kind === "reference" ? [item.name] : [];
  return items.flatMap(changedBy).find((name) => used.includes(name));
}

// src/fortran/dialect/mixtures.ts
var MIXED = "logicals and integers mixed";
function asInteger(logical) {
  return intrinsic("merge", "-1", "0", logical);
}
function asLogical(integer) {
  return intrinsic("btest", integer, "0");
}
function mixes(target2, given) {
  if (given?.base === "logical") return target2?.base === "integer" || target2?.base === "real";
  return given?.base === "integer" && target2?.base === "logical";
}
function takesStringAsHollerith(target2, value) {
  const isString = value.kind === "literal" && value.type === "character";
  return isString && target2 !== void 0 && target2.base !== "character" && target2.base !== "derived";
}
var STRING_AS_HOLLERITH = {
  uses: "a string as a Hollerith constant",
  flags: ["-fdec-char-conversions"]
};
function convertValue(target2, value, { scope }) {
  if (!target2 || target2.base === "character" || target2.base === "derived") return void 0;
  if (takesStringAsHollerith(target2, value)) return STRING_AS_HOLLERITH;
  const given = typeOf(value, scope);
  if (!mixes(target2, given)) return void 0;
  return { uses: MIXED, edits: [replace(value, (given.base === "logical" ? asInteger : asLogical)(value))] };
}

// src/fortran/dialect/rules/hollerith-constants.ts
var hollerithConstants = rule(
  ["literal"],
  ({ type }) => type === "hollerith" ? { uses: "a Hollerith constant" } : void 0
);
var hollerithArguments = rule(
  ["reference"],
  (reference, { statement }) => statement.source.literals.length > 0 && argumentsOf(reference).some(({ value }) => value.kind === "literal" && value.type === "hollerith") ? { flags: ["-fallow-argument-mismatch"] } : void 0
);
var hollerithComparisons = rule(["operation"], ({ operators: [operator], operands, text: text2 }, { scope }) => {
  if (!text2.includes("'") || !COMPARISONS.includes(operator)) return void 0;
  if (operands.some((each) => each.kind === "literal" && each.type === "hollerith")) return { flags: ["-fdec"] };
  const actuals = operands.map((each) => ({ type: typeOf(each, scope) }));
  const string = operands.find((each, at) => takesStringAsHollerith(actuals[1 - at]?.type, each));
  const characters = stringIn(string);
  if (!characters || ownProceduresFor(`operator(${operator})`, actuals, scope).length > 0) return void 0;
  return { ...STRING_AS_HOLLERITH, flags: ["-fdec"], edits: [replace(string, `${characters.length}H${characters}`)] };
});

// src/fortran/dialect/rules/hpf-results.ts
var DEFAULT_INTEGER_FUNCTIONS = ["count_prefix", "count_suffix", "grade_down", "grade_up"];
var hpfResults = rule(
  ["reference"],
  (reference, { scope }) => looksLikeCall(reference) && DEFAULT_INTEGER_FUNCTIONS.includes(nameInLibrary(reference.name, scope) ?? "") ? { edits: [replace(reference, code`(1*${reference})`)] } : void 0,
  ({ setting, program }) => setting.wideIntegers === true && program.units.some(({ scope }) => scope.imports.some(isOfLibrary))
);
function isOfLibrary({ module }) {
  return module === "hpf_library";
}
function nameInLibrary(name, scope) {
  if (!scope || scope.own.has(name)) return void 0;
  for (const { items, isOnly } of scope.imports.filter(isOfLibrary)) {
    const listed = items.find(({ local }) => local === name);
    if (listed || !isOnly && !items.some(({ remote }) => remote === name)) return listed?.remote ?? name;
  }
  return nameInLibrary(name, scope.host);
}

// src/fortran/dialect/rules/inquire.ts
var VENDORS_OWN = ["binary", "blocksize", "iofocus", "share"];
var ABOUT_BINARY_FILES = ["form", "access", "sequential", "unformatted"];
var inquireStatements = rule(["transfer"], (transfer, site) => {
  if (transfer.keyword !== "inquire") return void 0;
  const { file } = site;
  const list2 = new Specifiers(transfer, { mode: "action" });
  const name = list2.get("file");
  if (isCvf(file) && name && !file.setting.exactFileNames) list2.set("file", helper("fb_path", name));
  if (specifierOf(transfer, "unit")?.kind === "mark") list2.set("unit", "6");
  const unit = name ? helper("fb_unit_of", list2.get("file")) : intrinsic("int", list2.get("unit") ?? "", "4");
  const sequel = VENDORS_OWN.filter((key) => list2.has(key)).map(
    (key) => code`${list2.take(key)} = ${helper(`fb_inquire_${key}`, unit)}`
  );
  if ((isCvf(file) || sequel.length > 0 || opensBinary(file)) && !endsLoop(site))
    for (const key of ABOUT_BINARY_FILES.filter((each) => list2.has(each)))
      sequel.push(code`call ${helper("fb_mend_answer", unit, quote(key), list2.get(key))}`);
  const [length, recl] = isCvf(file) && !file.setting.byteRecords ? [list2.get("iolength"), list2.get("recl")] : [];
  if (length) sequel.push(code`${length} = (${length} + 3)/4`);
  if (recl) sequel.push(code`${recl} = ${recl}/${helper("fb_record_unit_of", unit)}`);
  const control = list2.has("carriagecontrol") ? [{ uses: "CARRIAGECONTROL in INQUIRE", flags: ["-fdec"] }] : [];
  return [...control, ...list2.outcomes(sequel)];
});
function opensBinary(file) {
  return openStatementsOf(file).some((open) => wordIn(specifierOf(open, "form")) === "BINARY");
}

// src/fortran/dialect/rules/integer-conditions.ts
var TRUTH = { module: "fortran_build_logicals", name: "fb_truth" };
var CONDITIONAL = ["if", "elseif", "while"];
var MASKING = ["where", "elsewhere"];
var integerConditions = rule(["construct", "arm", "do"], (node, { scope, file }) => {
  const keyword = node.kind === "do" ? node.form : node.keyword;
  const [test] = node.tests;
  if (!test || !(CONDITIONAL.includes(keyword) || MASKING.includes(keyword))) return void 0;
  const type = typeOf(test, scope);
  if (type?.base === "integer") return { uses: MIXED, edits: [replace(test, asLogical(test))] };
  const isOpen = !type && isCvf(file) && test.kind === "reference" && CONDITIONAL.includes(keyword);
  return isOpen ? { edits: [replace(test, code`${TRUTH}(${test})`)] } : void 0;
});

// src/fortran/dialect/rules/leniencies.ts
var listsAsMatrices = rule(
  ["declaration"],
  ({ attributes, declarators }) => declarators.map(({ value, bounds }) => {
    if (value?.kind !== "constructor") return void 0;
    const shape = (bounds ?? attributes.find(({ word }) => word === "dimension")?.list)?.items ?? [];
    if (shape.length < 2) return void 0;
    const extents = shape.map(
      ({ value: each }) => each.kind === "range" && each.low && each.high ? code`(${each.high}) - (${each.low}) + 1` : each
    );
    return {
      uses: "a list as the value of an array of higher rank",
      edits: [replace(value, intrinsic("reshape", value, code`[integer :: ${joined(extents)}]`))]
    };
  })
);
var loopsEndedByEndIf = rule(
  ["end"],
  (end, site) => end.closes === "if" && endsLoop(site) ? { uses: "an END IF that ends a DO loop", edits: [{ place: "before", code: end }, replace(end, "continue")] } : void 0
);
var bracketedAttributes = rule(
  ["declaration"],
  ({ declarators }) => declarators.map(
    ({ brackets, name, start }) => brackets?.items.length === 1 && brackets.items[0].value.text === "allocatable" ? {
      uses: "an attribute in square brackets",
      edits: [
        replace(brackets, ""),
        { place: "after", code: code`allocatable :: ${{ start, end: start + name.length }}` }
      ]
    } : void 0
  )
);
var realUnits = rule(["transfer"], (transfer, { scope }) => {
  const unit = transfer.keyword.endsWith("code") ? void 0 : specifierOf(transfer, "unit");
  return unit && typeOf(unit, scope)?.base === "real" ? { uses: "a real number as a unit", edits: [replace(unit, intrinsic("int", unit))] } : void 0;
});

// src/fortran/dialect/misfits.ts
var INTEGER_OUTPUTS = ["stat", "lstat", "fstat", "gmtime", "ltime", "itime", "idate", "times", "wait"];
var REAL_ROUTINES = [
  ...["secnds", "etime", "dtime", "rand", "rand1", "rand2", "random", "srand2", "ffrac", "flmax", "flmin"],
  ...["besj0", "besj1", "besjn", "besy0", "besy1", "besyn"]
];
var MAY_MISFIT = [...INTEGER_OUTPUTS, ...REAL_ROUTINES, "time"];
var NO_MENUS = "Menus are not provided. Call the routine of the item directly, or choose it by a key.";

// src/fortran/dialect/ownership.ts
function isUsersOwn(name, { scope, file }, isExternal) {
  const entity = scope.find(name);
  if (scope.surroundings.externals.has(name)) return true;
  const mayBeImported = entity?.kind === "unknown";
  if (entity && !mayBeImported) {
    const isData = Boolean(entity.shape ?? entity.selector) || baseOf(entity) === "character" || has(entity, "dummy");
    if (entity.kind !== "variable" || isData || has(entity, "pointer") || has(entity, "external") && !isExternal)
      return true;
  }
  const isElsewhere = file.setting.mayDefine?.(name, mayBeImported);
  if (isExternal) return isElsewhere === false ? false : void 0;
  return isElsewhere ?? (mayBeImported || name === "eof" && entity !== void 0);
}

// src/fortran/dialect/rules/library-calls.ts
var NEVER_INTRINSIC = ["times", "wait", "rand1", "rand2", "random", "srand2", "ffrac", "flmax", "flmin"];
var SUBROUTINES = ["gmtime", "ltime", "itime", "idate", "srand2"];
var wideLibraryCalls = rule(
  ["reference"],
  (reference, site) => {
    const { name, parts } = reference;
    const { scope, file } = site;
    const base = REAL_ROUTINES.includes(name) ? "real" : INTEGER_OUTPUTS.includes(name) ? "integer" : void 0;
    if (!base || !(base === "real" ? file.setting.wideReals : file.setting.wideIntegers)) return void 0;
    const isSubroutine = SUBROUTINES.includes(name);
    if (!looksLikeCall(reference) || isCalled(reference, site) !== isSubroutine) return void 0;
    const entity = scope.find(name);
    if (file.compiler.hasLibraryIntrinsics && !NEVER_INTRINSIC.includes(name) && !(entity && has(entity, "external")))
      return void 0;
    const hasWideResult = !isSubroutine && mayBeWide(typeOfName(name, scope), base);
    const hasWideOperand = argumentsOf(reference).some(
      ({ value }) => (base === "real" || value.kind !== "literal") && mayBeWide(typeOf(value, scope), base)
    );
    const isOwn = hasWideOperand || hasWideResult && base === "real" ? isUsersOwn(name, site, true) : true;
    if (isOwn !== false) return isOwn ? void 0 : { misfit: name };
    const widening = hasWideResult ? [replace(reference, code`(${base === "real" ? "1.0" : "1"}*${reference})`)] : [];
    return { uses: `the routine ${name.toUpperCase()}`, edits: [replace(parts[0], fromLibrary(name)), ...widening] };
  },
  ({ setting }) => setting.wideIntegers === true || setting.wideReals === true
);
var clockCalls = rule(
  ["call"],
  ({ callee }, site) => {
    const { name, parts } = callee;
    if (name !== "idate" && name !== "itime" || !looksLikeCall(callee)) return void 0;
    const actuals = argumentsOf(callee);
    const isNarrow = actuals.length === 1 && site.file.setting.wideIntegers && !mayBeWide(typeOf(actuals[0].value, site.scope), "integer");
    if (!(isNarrow || actuals.length === 3 && name === "idate") || isUsersOwn(name, site, false)) return void 0;
    return { uses: `the routine ${name.toUpperCase()}`, edits: [replace(parts[0], fromLibrary(name))] };
  },
  ({ compiler }) => compiler.hasLibraryIntrinsics
);
function fromLibrary(name) {
  return { module: "dfport", name: `fb_lib_${name}`, remote: name };
}
function mayBeWide(type, base) {
  return !type || type.base === base && kindOf2(type) !== 4;
}

// src/fortran/dialect/rules/mismatched-items.ts
var FOR_REALS = ["f", "e", "d", "es", "en"];
var mismatchedItems = rule(
  ["transfer"],
  (transfer, site) => {
    const format = specifierOf(transfer, "fmt");
    const text2 = format && formatTextOf(format, site);
    if (!text2) return void 0;
    const descriptors = descriptorsFor(readFormat(text2), transfer.items.length);
    const outcomes = [];
    for (const [at, item] of transfer.items.entries()) {
      const type = typeOf(item, site.scope);
      if (!type || type.base === "complex" || type.base === "derived" || rankOf(item, site.scope) !== 0) break;
      const descriptor = descriptors[at] ?? "";
      if (type.base === "integer" ? !FOR_REALS.includes(descriptor) : type.base !== "real" || descriptor !== "i")
        continue;
      const what = `${type.base === "real" ? "a real" : "an integer"} under the ${descriptor.toUpperCase()} descriptor`;
      const kind = kindOf2(type);
      if (["read", "accept"].includes(transfer.keyword) || kind !== "default" && kind !== 4 && kind !== 8)
        return { error: `This has ${what}, which would stop the program. Give it a descriptor of its own type.` };
      const mold = `${type.base === "real" ? "0" : "0.0"}${kind === "default" ? "" : `_${kind}`}`;
      outcomes.push({
        uses: what,
        warning: `This has ${what}, so its bits are written as the other type. Give it a descriptor of its own type.`,
        edits: [replace(item, intrinsic("transfer", item, mold))]
      });
    }
    return outcomes;
  },
  isCvf
);

// src/fortran/dialect/rules/mixed-assignments.ts
var mixedAssignments = rule(["assignment"], ({ target: target2, value, isPointer }, site) => {
  const { scope } = site;
  const outcome = isPointer ? void 0 : convertValue(typeOf(target2, scope), value, site);
  const actuals = outcome && [target2, value].map((each) => actualOf(each, scope));
  return actuals && ownProceduresFor("assignment(=)", actuals, scope).length === 0 ? outcome : void 0;
});

// src/fortran/dialect/rules/mixed-data.ts
var mixedData = rule(["data", "declaration"], (node, site) => {
  if (node.kind === "declaration")
    return node.declarators.map(
      ({ values: values2 }) => values2 && node.type && convert([typeFrom(node.type, site.scope)], values2, true, site)
    );
  return node.groups.map(({ objects, values: values2 }) => {
    const targets = objectsIn(objects).map((object) => typeOf(object, site.scope));
    return convert(
      targets,
      values2,
      objects.every(({ kind }) => kind === "reference"),
      site
    );
  });
});
function convert(targets, values2, hasNoLoops, { scope }) {
  const constants = values2.map((value) => value.kind === "repetition" ? value.items[0] : value);
  const given = constants.map((each) => typeOf(each, scope));
  if (targets.includes(void 0) || given.includes(void 0)) return void 0;
  const distinct = [...new Map(targets.map((type) => [type.base, type])).values()];
  const differIn = (base) => runsOf(targets, base) !== runsOf(given, base);
  if (differIn("character") && constants.some((each) => distinct.some((target2) => takesStringAsHollerith(target2, each))))
    return STRING_AS_HOLLERITH;
  const isMixed = given.some((type) => distinct.some((target2) => mixes(target2, type)));
  if (!isMixed || !differIn("logical") || given.some((type) => type.base === "typeless")) return void 0;
  const isPaired = hasNoLoops && targets.length === values2.length && values2.every(({ kind }) => kind !== "repetition");
  const mixed = constants.filter((_, at) => mixes(targets[isPaired ? at : 0], given[at]));
  const literals = mixed.map(({ text: text2 }) => convertedLiteral(text2));
  if (literals.includes(void 0) || !isPaired && distinct.length > 1)
    return {
      error: "This gives a logical value to an integer, or the reverse. Write -1 for true, and .TRUE. for an odd number."
    };
  return { uses: MIXED, edits: mixed.map((each, at) => replace(each, literals[at])) };
}
function runsOf(types, base) {
  const marks = types.map((type) => Number(type?.base === base));
  return marks.filter((mark, at) => mark !== marks[at - 1]).join("");
}
function convertedLiteral(value) {
  const [, lastDigit, truth] = /^(?:[-+]?\d*(\d)|\.(true|false)\.)(?:_\w+)?$/.exec(value) ?? [];
  if (lastDigit) return Number(lastDigit) % 2 ? ".true." : ".false.";
  return truth && (truth === "true" ? "-1" : "0");
}

// src/fortran/dialect/rules/mixed-operations.ts
var mixedOperations = rule(["operation", "unary"], (node, { scope, file }) => {
  const operators = node.kind === "unary" ? [node.operator] : node.operators;
  const operands = childrenOf(node);
  const first = operators[0];
  if (first === "//" || isDefinedOperator(first)) return void 0;
  const isBitwise = LOGICAL_OPERATORS.includes(first);
  if (!operands.some((each) => typeOf(each, scope)?.base === (isBitwise ? "integer" : "logical"))) return void 0;
  const types = operands.map((each) => typeOf(each, scope));
  const steps = node.kind === "unary" ? [] : stepsOf(operators, operands, scope);
  const isOwn = operators.some((operator, at) => {
    const pair = node.kind === "unary" ? types : [steps[at], types[at + 1]];
    if (pair.every((type) => type !== void 0) && isStandardOperation(
      operator,
      pair.map(({ base }) => base)
    ))
      return false;
    const actuals = pair.map((type) => ({ type }));
    return pair.some((type) => !type || type.base === "derived") || ownProceduresFor(`operator(${operator})`, actuals, scope).length > 0;
  });
  if (isOwn) return void 0;
  const logicals = operands.filter((_, at) => types[at]?.base === "logical");
  if ((first === "==" || first === "/=") && logicals.length === 2 && operands.length === 2) {
    const operator = first === "==" ? ".eqv." : ".neqv.";
    return { uses: MIXED, edits: [replace(node, code`(${operands[0]} ${operator} ${operands[1]})`)] };
  }
  if (isBitwise && hasOwnBitwiseOperator(file)) {
    const integers = operands.map((each) => logicals.includes(each) ? asInteger(each) : each);
    return { uses: MIXED, edits: [replace(node, bitwiseCalls(operators, integers, types))] };
  }
  return {
    uses: MIXED,
    flags: isBitwise ? ["-fdec"] : [],
    edits: logicals.map((each) => replace(each, asInteger(each)))
  };
});

// src/fortran/dialect/rules/mixed-values.ts
var mixedInitialValues = rule(
  ["declaration"],
  ({ type, declarators }, site) => declarators.map(
    ({ name, value, pointsTo }) => value && !pointsTo ? convertValue(type ? typeFrom(type, site.scope) : typeOfName(name, site.scope), value, site) : void 0
  )
);
var mixedTypedLists = rule(
  ["constructor"],
  ({ type, items }, site) => type ? items.map(
    (item) => item.kind === "implied-do" ? void 0 : convertValue(typeFrom(type, site.scope), item, site)
  ) : void 0
);
var mixedStructures = rule(["reference"], (reference, site) => {
  const { scope } = site;
  const entity = looksLikeCall(reference) ? scope.find(reference.name) : void 0;
  if (entity?.kind !== "type" && !entity?.specifics) return void 0;
  const candidates = genericCandidates(reference.name, scope);
  const definition = candidates.find(({ kind }) => kind === "type");
  const functions = candidates.filter(({ kind }) => kind !== "type");
  if (!definition || suitable(functions, actualsOf(reference.parts[0], scope)).length > 0) return void 0;
  const components = componentsOf({ base: "derived", definition });
  const isOrdered = componentsOf(definition.parent).length > 0 || !definition.parent;
  return argumentsOf(reference).map(({ keyword, value }, at) => {
    const component = keyword ? components.find(({ name }) => name === keyword) : isOrdered ? components[at] : void 0;
    const outcome = component && convertValue(declaredTypeOf(component), value, site);
    if (!outcome || !typeOf(value, scope)?.isGuess) return outcome;
    return {
      warning: "A value here may be a logical for an integer, or the reverse, and is not converted. If it is, assign it to a variable first."
    };
  });
});

// src/fortran/dialect/rules/old-transfers.ts
var STANDARD = { accept: "read ", type: "print ", encode: "write", decode: "read" };
var oldTransfers = rule(["transfer"], ({ keyword, start, control }, { scope, statement }) => {
  if (!Object.hasOwn(STANDARD, keyword)) return void 0;
  const renaming = replace({ start, end: start + keyword.length }, STANDARD[keyword]);
  if (!control) return { uses: `the ${keyword.toUpperCase()} statement`, edits: [renaming] };
  const uses = "ENCODE or DECODE";
  const [count, format, buffer, ...others] = control.items;
  if (!count || !format || !buffer) return { uses, error: "ENCODE and DECODE need a length, a format and a buffer." };
  if ((typeOf(buffer.value, scope)?.base ?? "character") !== "character" || (rankOf(buffer.value, scope) ?? 0) > 0) {
    const written = writtenText(statement.source, buffer.start, buffer.end);
    return {
      uses,
      error: `ENCODE and DECODE need a CHARACTER scalar here. Declare one, and EQUIVALENCE it with ${written}.`
    };
  }
  const isSubstring = buffer.value.text.includes(":");
  const part = isSubstring ? buffer : code`${buffer}(1:${intrinsic("min", intrinsic("len", buffer), count)})`;
  return { uses, edits: [renaming, replace(control, code`(${joined([part, format, ...others])})`)] };
});

// src/fortran/dialect/rules/open.ts
var RENAMED = { name: "file", type: "status", mode: "action", recordsize: "recl", disp: "dispose" };
var IDLE = "blocksize buffered buffercount iofocus title shared noshared initialsize extendsize maxrec".split(" ");
var UNSUPPORTED = ["associatevariable", "defaultfile", "useropen", "key"];
var BLANK = quote(" ");
var openStatements = rule(
  ["transfer"],
  (transfer, site) => transfer.keyword === "open" ? new OpenStatement(new Specifiers(transfer, RENAMED), site).translate() : void 0
);
var OpenStatement = class {
  #list;
  #site;
  #outcomes = [];
  #sequel = [];
  #unit;
  constructor(list2, site) {
    [this.#list, this.#site] = [list2, site];
    this.#unit = intrinsic("int", list2.get("unit") ?? list2.get("newunit") ?? "", "4");
  }
  translate() {
    const list2 = this.#list;
    const title = list2.get("title");
    const implied = list2.has("noshared") ? quote("DENYRW") : void 0;
    for (const key of IDLE) list2.take(key);
    for (const key of UNSUPPORTED.filter((each) => list2.has(each))) this.#refuse(key.toUpperCase(), "Remove it.");
    this.#choice("organization", "SEQUENTIAL");
    this.#protectIfReadonly();
    this.#translateCarriageControl();
    this.#translateForm();
    this.#translateRecords();
    this.#translateName(title);
    const share = list2.take("share") ?? implied;
    if (share) this.#call("fb_note_share", share);
    if (this.#choice("dispose", "KEEP", "SAVE", "DELETE") === "DELETE") this.#call("fb_delete_on_close");
    return [...this.#outcomes, ...list2.outcomes(this.#sequel)];
  }
  /** Unlike ACTION='READ', it also keeps CLOSE from deleting the file. */
  #protectIfReadonly() {
    if (!this.#list.has("readonly")) return;
    this.#list.setWord("action", "READ");
    if (this.#site.file.compiler.hasDecFeatures)
      return void this.#outcomes.push({ uses: "READONLY in OPEN", flags: ["-fdec"] });
    this.#list.take("readonly");
    this.#call("fb_note_readonly");
  }
  #translateCarriageControl() {
    const control = this.#list.word("carriagecontrol");
    const needsDec = control === "FORTRAN" || control === void 0 && this.#list.has("carriagecontrol");
    const isNative = control === "NONE" || needsDec && this.#site.file.compiler.hasDecFeatures;
    if (isNative && !["UNFORMATTED", "BINARY"].includes(this.#list.word("form") ?? ""))
      this.#outcomes.push({ uses: "CARRIAGECONTROL in OPEN", flags: ["-fdec"] });
    else this.#choice("carriagecontrol", "LIST", "NONE", ...isNative ? ["FORTRAN"] : []);
  }
  /** A binary file is an unformatted one with no record marks. */
  #translateForm() {
    const list2 = this.#list;
    const [form, access] = [list2.get("form"), list2.word("access") ?? (list2.has("access") ? void 0 : "SEQUENTIAL")];
    const types = access === "DIRECT" ? ["FIXED"] : list2.word("form") === "UNFORMATTED" ? ["VARIABLE", "STREAM"] : ["STREAM_LF"];
    const isBinary = this.#choice("recordtype", ...types) === "STREAM" || list2.word("form") === "BINARY";
    if (isBinary) this.#outcomes.push({ uses: "FORM='BINARY'" });
    else if (!form || !isCvf(this.#site.file) || list2.word("form") !== void 0) return;
    const asked = isBinary ? quote("BINARY") : form;
    if (isBinary) list2.setWord("form", "UNFORMATTED");
    else list2.set("form", helper("fb_form", asked));
    if (!endsLoop(this.#site)) this.#call("fb_note_form", asked);
    if (access === "DIRECT") return;
    if (access === "APPEND") list2.setWord("position", access);
    if (isBinary && access) {
      list2.setWord("access", "STREAM");
      list2.take("recl");
    } else {
      const given = access === "APPEND" ? void 0 : list2.get("access");
      list2.set("access", helper("fb_access", asked, given ?? quote("SEQUENTIAL")));
    }
  }
  #translateRecords() {
    const list2 = this.#list;
    const { file } = this.#site;
    const recl = list2.get("recl");
    if (isCvf(file) && recl && !file.setting.byteRecords)
      list2.set("recl", code`(${recl})*${helper("fb_record_unit", ...this.#valuesOf("form", "access"))}`);
    if (file.setting.bigEndian && !list2.has("convert")) list2.setWord("convert", "BIG_ENDIAN");
  }
  #translateName(title) {
    const list2 = this.#list;
    const { file } = this.#site;
    const [name, word, status] = [list2.get("file"), list2.word("file"), list2.get("status")];
    if (name && (isCvf(file) && !file.setting.exactFileNames || word === "USER" && hasWindows(file))) {
      list2.set(
        "file",
        helper("fb_path_to_open", name, ...this.#valuesOf("form", "access", "action", "status", "position"))
      );
      if (status) list2.set("status", helper("fb_status", status, name));
      this.#sequel.unshift(code`call ${helper("fb_attach_console", this.#unit)}`);
      if ((word ?? "USER") === "USER") this.#call("fb_open_window", name, title ?? BLANK);
    } else if (!file.setting.exactFileNames && (word === "CON" || word === "USER"))
      this.#outcomes.push({ warning: "This opens a file on disk. If it means the console, build with --dialect cvf." });
  }
  #valuesOf(...keys) {
    return keys.map((key) => this.#list.get(key) ?? BLANK);
  }
  #call(name, ...actuals) {
    this.#sequel.push(code`call ${helper(name, this.#unit, ...actuals)}`);
  }
  /** Takes a specifier that is supported with some constant values only. */
  #choice(key, ...known) {
    const word = this.#list.word(key);
    if (this.#list.take(key) && !known.includes(word ?? ""))
      this.#refuse(`this ${key.toUpperCase()}`, `Use the constant '${known.join("' or '")}'.`);
    return word;
  }
  #refuse(what, fix) {
    this.#outcomes.push({ error: `OPEN with ${what} cannot be carried over. ${fix}` });
  }
};

// src/fortran/dialect/rules/pause.ts
var pauses = rule(
  ["command"],
  (command) => {
    if (command.keyword !== "pause") return void 0;
    const message = command.operands[0]?.value;
    const isNumber = message?.kind === "literal" && message.type === "integer";
    const text2 = isNumber ? quote(`PAUSE ${message.text}`) : message ?? quote(" ");
    return { edits: [replace(command, code`call ${helper("fb_pause", text2)}`)] };
  },
  (file) => isCvf(file) || file.setting.resumesPause === true
);

// src/fortran/dialect/rules/radix-constants.ts
var radixConstants = rule(["literal"], (literal, site) => {
  if (literal.type !== "radix") return void 0;
  const [radix, digits = ""] = literal.text.split("#");
  const value = inRadix(digits, Number(radix || 16));
  if (value === void 0) {
    const written = writtenText(site.statement.source, literal.start, literal.end);
    return { error: `${written} is not a number of up to 64 bits in a radix from 2 to 36.` };
  }
  const isNegative = typeof value === "string" && value.startsWith("-");
  return {
    uses: "a constant with a radix",
    edits: [replace(literal, isNegative && !isDataValue(literal, site) ? code`(${value})` : value)]
  };
});
function inRadix(digits, radix) {
  if (radix < 2 || radix > 36 || digits === "") return void 0;
  let value = 0n;
  for (const digit of digits) {
    if (!(Number.parseInt(digit, 36) < radix) || value >= 1n << 64n) return void 0;
    value = value * BigInt(radix) + BigInt(Number.parseInt(digit, 36));
  }
  if (value >= 1n << 64n) return void 0;
  if (value === 1n << 31n) return intrinsic("ibset", "0_4", "31");
  return value < 1n << 32n ? String(BigInt.asIntN(32, value)) : `${BigInt.asIntN(64, value)}_8`;
}

// src/fortran/dialect/rules/records.ts
var records = rule(["type-definition", "declaration", "marker"], (node) => {
  const isRecord = node.kind === "marker" ? node.keyword === "union" : node.kind === "declaration" ? node.type?.keyword === "record" : node.fields !== void 0;
  return isRecord ? { uses: "STRUCTURE, RECORD or UNION", flags: ["-fdec-structure"] } : void 0;
});
var dottedFields = rule(
  ["reference"],
  ({ parts }) => parts.length > 1 && parts.some(({ isDotted }) => isDotted) ? { uses: "a field after a dot", flags: ["-fdec-structure"] } : void 0
);

// src/fortran/dialect/rules/self-calls.ts
var selfCalls = rule(
  ["heading"],
  (heading, { unit, file }) => {
    if (heading.unit === "entry" || !callsItself(unit)) return void 0;
    if (!file.setting.savesLocals) return { flags: ["-frecursive"] };
    return { edits: [replace(heading, code`recursive ${heading}`)] };
  },
  ({ compiler }) => compiler.takesGnuFlags
);

// src/fortran/dialect/rules/short-arrays.ts
var shortArrays = rule(
  ["reference"],
  (reference, { scope }) => {
    const dummies = scope.surroundings.externals.get(reference.name)?.dummies;
    if (!dummies) return void 0;
    const isShort = argumentsOf(reference).some(({ value }, at) => {
      const [dummy, actual] = [dummies[at], value.kind === "reference" ? scope.find(value.name) : void 0];
      if (!dummy?.shape || !actual?.shape || value.kind !== "reference") return false;
      const subscripts = argumentsOf(value);
      const skipped = subscripts.length === 1 ? (integerValueOf(subscripts[0].value, scope) ?? 1) - 1 : 0;
      return (elementCountOf(actual) ?? Infinity) - skipped < (elementCountOf(dummy) ?? 0);
    });
    return isShort ? { uses: "an array that is shorter than its dummy argument", flags: ["-std=legacy"] } : void 0;
  },
  ({ rules }) => rules.form === "fixed"
);

// src/fortran/dialect/rules/specific-names.ts
var specificNames = rule(
  ["reference"],
  (reference, site) => {
    const { name, parts } = reference;
    if (name !== "alog" && name !== "alog10" || !looksLikeCall(reference) || isCalled(reference, site))
      return void 0;
    const [operand] = argumentsOf(reference);
    const type = operand && typeOf(operand.value, site.scope);
    if (!type || [4, "default"].includes(kindOf2(type) ?? NaN) || site.scope.find(name)) return void 0;
    if (isUsersOwn(name, site, false)) return void 0;
    return { uses: `${name.toUpperCase()} of another kind`, edits: [replace(parts[0], { intrinsic: name.slice(1) })] };
  },
  (file) => isCvf(file) && !file.compiler.hasGenericSpecifics
);

// src/fortran/dialect/rules/static-automatic.ts
var staticAndAutomatic = rule(
  ["declaration"],
  (declaration, { file }) => declaration.attributes.map((attribute) => {
    const { word, start, end } = attribute;
    if (word !== "static" && word !== "automatic") return void 0;
    const uses = `the ${word.toUpperCase()} attribute`;
    if (file.compiler.hasDecFeatures) return { uses, flags: ["-fdec-static"] };
    if (word === "static") return { uses, edits: [replace(attribute, "save ")] };
    return { uses, edits: [replace(declaration.type ? { start: start - ",".length, end } : declaration, "")] };
  })
);

// src/fortran/dialect/rules/swapped-bytes.ts
var call = (name, unit) => code`${{ module: "fortran_build_byte_order", name }}(${intrinsic("int", unit, "4")})`;
var swappedBytes = rule(
  ["transfer"],
  (transfer, site) => {
    const [unit, has2] = [
      specifierOf(transfer, "unit"),
      (key) => specifierOf(transfer, key) !== void 0
    ];
    if (transfer.keyword === "open" && has2("convert") && !endsLoop(site)) {
      const opened = unit ?? specifierOf(transfer, "newunit");
      return opened && { edits: [{ place: "then", code: code`call ${call("fb_keep_order", opened)}` }] };
    }
    const isUnformatted = ["read", "write"].includes(transfer.keyword) && !has2("fmt") && !has2("nml");
    return isUnformatted && unit ? { edits: [replace(unit, call("fb_swapped", unit))] } : void 0;
  },
  ({ setting }) => setting.swapsTransfers === true
);

// src/fortran/dialect/rules/typeless-constants.ts
var TAKES_TYPELESS = /^(int|real|dble|d?cmplx|complex|i?and|i?or|ieor|xor|b[gl][et]|dshift[lr]|merge_bits)$/;
var BITS_PER_DIGIT = { z: 4, x: 4, o: 3, b: 1 };
var ALLOWED = { uses: "a typeless constant", flags: ["-fallow-invalid-boz"] };
function isTypeless(expression) {
  return expression?.kind === "literal" && expression.type === "typeless";
}
var typelessSpellings = rule(
  ["literal"],
  (literal) => isTypeless(literal) && !/^[boz]/.test(literal.text) ? ALLOWED : void 0
);
var typelessValues = rule(["operation", "declaration"], (node, { statement }) => {
  if (statement.source.literals.length === 0) return void 0;
  const values2 = node.kind === "operation" ? childrenOf(node) : node.declarators.map(({ value }) => value);
  return values2.some(isTypeless) ? ALLOWED : void 0;
});
var typelessArguments = rule(["reference"], (reference, { statement }) => {
  if (statement.source.literals.length === 0 || TAKES_TYPELESS.test(reference.name)) return void 0;
  return valuesIn(reference).filter(isTypeless).map((value) => ({ uses: "a typeless constant as an argument", edits: [replace(value, intrinsic("int", value))] }));
});
var typelessAssignments = rule(["assignment"], ({ target: target2, value }, { scope, file }) => {
  if (!isTypeless(value)) return void 0;
  const letter = /[boxz]/.exec(value.text)[0];
  const bits = (unquote(value.quoted) ?? "").replace(/^0+/, "").length * BITS_PER_DIGIT[letter];
  if (file.compiler.keepsWideTypeless || bits <= 32 || typeOf(target2, scope)?.base !== "integer") return ALLOWED;
  return { ...ALLOWED, edits: [replace(value, intrinsic("int", letter.replace("x", "z") + value.quoted, "8"))] };
});

// src/fortran/dialect/rules/vendor-intrinsics.ts
var FUNCTIONS2 = /* @__PURE__ */ new Map([
  ["eof", { module: DIALECT_MODULE, name: "fb_eof" }],
  ["ran", { module: DIALECT_MODULE, name: "fb_ran" }]
]);
var SUBROUTINES2 = /* @__PURE__ */ new Map([
  ["random", { module: "fortran_build_dflib_numbers", name: "fb_random", remote: "random" }],
  ["time", { module: DIALECT_MODULE, name: "fb_time" }]
]);
var vendorIntrinsics = rule(["reference"], (reference, site) => {
  const { name, parts } = reference;
  if (!(FUNCTIONS2.has(name) || SUBROUTINES2.has(name)) || !looksLikeCall(reference)) return void 0;
  const isSubroutine = isCalled(reference, site);
  const provided = (isSubroutine ? SUBROUTINES2 : FUNCTIONS2).get(name);
  const actuals = argumentsOf(reference);
  if (!provided || name === "ran" && (actuals.length !== 1 || actuals[0].value.kind !== "reference"))
    return void 0;
  const isOwn = isUsersOwn(name, site, isSubroutine && !isCvf(site.file));
  if (isOwn === void 0) return { misfit: name };
  return isOwn ? void 0 : { uses: `the routine ${name.toUpperCase()}`, edits: [replace(parts[0], provided)] };
});

// src/fortran/dialect/rules/window-text.ts
var ECHO_MODULE = "fortran_build_quickwin_echo";
var PLACES_TEXT = /^(settext(position|window|color(rgb)?)|clearscreen|setactiveqq|focusqq)$/;
var windowText = rule(
  ["transfer"],
  (transfer, site) => {
    if (!["print", "type", "write"].includes(transfer.keyword) || specifierOf(transfer, "err") || endsLoop(site))
      return void 0;
    const unit = specifierOf(transfer, "unit");
    if (!unit || unit.kind === "mark") return { edits: echoing("6") };
    if (typeOf(unit, site.scope)?.base !== "integer") return void 0;
    if (unit.kind === "literal" || bareNameOf(unit)) return { edits: echoing(unit) };
    const edits = [
      { place: "first", code: code`associate (fb_window => (${unit}))` },
      replace(unit, "fb_window"),
      ...echoing("fb_window"),
      { place: "then", code: "end associate" }
    ];
    return { edits };
  },
  (file) => hasWindows(file) && calledNamesOf(file).some((name) => PLACES_TEXT.test(name))
);
function echoing(unit) {
  const call2 = (name) => code`call ${{ module: ECHO_MODULE, name }}(${intrinsic("int", unit, "4")})`;
  return [
    { place: "first", code: call2("fb_echo_start") },
    { place: "then", code: call2("fb_echo_end") }
  ];
}

// src/fortran/dialect/rules/window-idioms.ts
var FUNCTION = /^(set(bk|text)?color(rgb)?|setfont|setwritemode|(lineto|rectangle|ellipse|arc|pie|polygon|(setpixel|floodfill)(rgb)?)(_w)?)$/;
var MENU_ROUTINE = /^((append|insert|delete|setwindow)menu|modifymenu(flags|routine|string))qq$/;
var menus = rule(
  ["reference"],
  (reference, { scope }) => {
    const { name } = reference;
    if (!MENU_ROUTINE.test(name) || !looksLikeCall(reference)) return void 0;
    const entity = scope.find(name);
    if (scope.surroundings.externals.has(name) || isOwnName(entity) && entity.kind !== "variable") return void 0;
    return { error: `${name.toUpperCase()} cannot be carried over. ${NO_MENUS}`, isSaidOnce: true };
  },
  hasWindows
);
var calledFunctions = rule(
  ["call"],
  (call2, { scope, statement }) => {
    const { callee } = call2;
    const entity = FUNCTION.test(callee.name) && looksLikeCall(callee) ? scope.find(callee.name) : void 0;
    if (!entity || ![entity, ...specificsOf(entity)].some(({ result }) => result)) return void 0;
    const opening = statement.syntax === call2 ? [] : [{ place: "then", code: "continue" }];
    return { uses: "a CALL of a function", edits: [replace(call2, code`if (${callee} /= 0) continue`), ...opening] };
  },
  hasWindows
);
var idleLoops = rule(
  ["do"],
  ({ form, tests, label }, { statement }) => {
    if (label || form !== "endless" && (form !== "while" || tests[0].text !== ".true.")) return void 0;
    const { statements } = statement.section;
    const isEmpty = statements[statements.indexOf(statement) + 1]?.syntax.kind === "end";
    return isEmpty ? { edits: [{ place: "after", code: code`call ${{ module: ECHO_MODULE, name: "fb_idle" }}()` }] } : void 0;
  },
  hasWindows
);

// src/fortran/dialect/all-rules.ts
var RULES = [
  dollarNames,
  radixConstants,
  bareExponents,
  cStrings,
  typelessSpellings,
  typelessValues,
  typelessArguments,
  typelessAssignments,
  hollerithConstants,
  hollerithArguments,
  hollerithComparisons,
  records,
  dottedFields,
  crayPointers,
  staticAndAutomatic,
  shortArrays,
  selfCalls,
  vendorIntrinsics,
  wideLibraryCalls,
  clockCalls,
  specificNames,
  hpfResults,
  mixedOperations,
  mixedAssignments,
  mixedInitialValues,
  mixedTypedLists,
  mixedStructures,
  mixedData,
  integerConditions,
  listsAsMatrices,
  loopsEndedByEndIf,
  bracketedAttributes,
  realUnits,
  oldTransfers,
  formatStatements,
  formatSpecifiers,
  mismatchedItems,
  openStatements,
  closeStatements,
  inquireStatements,
  pauses,
  menus,
  calledFunctions,
  idleLoops,
  windowText,
  consoleUnits,
  swappedBytes,
  deepNesting
];

// src/fortran/dialect/apply-rules.ts
var CHOOSY = RULES.filter((each) => each.isFor !== void 0);
var tableOf = memoize((choice) => {
  const table2 = /* @__PURE__ */ new Map();
  for (const rule2 of RULES.filter((each) => choice[CHOOSY.indexOf(each)] !== "0"))
    for (const kind of rule2.visits) addTo(table2, kind, rule2.check);
  return table2;
});

// src/fortran/dialect/conditions.ts
var SPELLINGS = new Map(
  Object.entries({
    ".eq.": "==",
    ".ne.": "/=",
    ".lt.": "<",
    ".le.": "<=",
    ".gt.": ">",
    ".ge.": ">=",
    ".true.": "1",
    ".false.": "0"
  })
);

// src/fortran/dialect/directive-reader.ts
var CONDITIONALS = "if|elseif|else|endif";
var FOR_STATEMENTS = "attributes|alias|ignore_tkr|real|integer|pack|options|storage|do66";
var KEYWORD = new RegExp(
  `^(else\\s*if|end\\s*if|${CONDITIONALS}|define|undefine|(?:no)?freeform|fixedformlinesize|${FOR_STATEMENTS})(?![a-z_])\\s*:?\\s*(.*)$|^(if)(defined.*)$`,
  "is"
);

// src/fortran/dialect/saved-locals.ts
var referencesOf = remembered(
  ({ statements }) => statements.flatMap((statement) => {
    const action = actionOf(statement.syntax);
    const words3 = action.kind === "transfer" && action.keyword === "open" ? action.control.items.slice(1).filter(({ keyword }) => !keyword) : [];
    if (["declaration", "heading", "type-definition", "listing"].includes(action.kind)) return [];
    return statement.expressions.filter((each) => each.kind === "reference" && !words3.some(({ value }) => value === each)).map((reference) => ({ reference, statement, isCalled: action.kind === "call" && action.callee === reference }));
  })
);

// src/support/installation.ts
import path4 from "node:path";

// src/support/recording-files.ts
import path3 from "node:path";
var TICK_MS = { fine: 20, coarse: 2e3 };
var RecordingFiles = class {
  seen = { stats: /* @__PURE__ */ new Map(), listings: /* @__PURE__ */ new Map(), realPaths: /* @__PURE__ */ new Map(), isSettled: true };
  #ignored = [];
  #noteStats = this.#once(this.seen.stats, (file) => this.#settledStats(file));
  #noteListing = this.#once(this.seen.listings, disk.list);
  #noteRealPath = this.#once(this.seen.realPaths, disk.realPath);
  stat = before(this.#noteStats, disk.stat);
  exists = before(this.#noteStats, disk.exists);
  isFile = before(this.#noteStats, disk.isFile);
  isFolder = before(this.#noteStats, disk.isFolder);
  isExecutable = before(this.#noteStats, disk.isExecutable);
  identityOf = before(this.#noteStats, disk.identityOf);
  realPath = before(this.#noteRealPath, disk.realPath);
  read = before(this.#noteStats, disk.read);
  readUpTo = before(this.#noteStats, disk.readUpTo);
  readIfPresent = before(this.#noteStats, disk.readIfPresent);
  readOwnJson = before(this.#noteStats, disk.readOwnJson);
  list = before(this.#noteListing, disk.list);
  listFiles = before((folder) => this.#noteTree(folder), disk.listFiles);
  /** It only words the message of a failure, and no failure is repeated. */
  freeBytes = disk.freeBytes;
  write = this.#changing(disk.write);
  writeAtomically = this.#changing(disk.writeAtomically);
  writeIfChanged = before(this.#noteStats, this.#changing(disk.writeIfChanged));
  append = this.#changing(disk.append);
  openToAppend = this.#changing(disk.openToAppend);
  hardLink = this.#changing(disk.hardLink);
  touch = this.#changing(disk.touch);
  makeFolder = this.#changing(disk.makeFolder);
  unlink = this.#changing(disk.unlink);
  remove = this.#changing(disk.remove);
  /** Leaves this file, or what is in this folder, out of the record from now on. */
  ignore(file) {
    this.#ignored.push(`${file}/`);
  }
  /** Undefined if it is ignored. Any ".." stays, because after a symbolic link only the file system knows where it leads. */
  #keyOf(file) {
    const absolute = path3.isAbsolute(file) ? file : `${path3.resolve()}/${file}`;
    return this.#ignored.some((folder) => `${absolute}/`.startsWith(folder)) ? void 0 : absolute;
  }
  #once(seen, look) {
    return (file) => {
      const key = this.#keyOf(file);
      if (key === void 0 || seen.has(key)) return;
      const found = attempt(() => look(key), void 0);
      seen.set(key, found);
    };
  }
  #changing(change) {
    return (file, ...rest) => {
      try {
        return change(file, ...rest);
      } finally {
        const key = this.#keyOf(file);
        if (key !== void 0) this.seen.stats.set(key, statsOf(key));
      }
    };
  }
  #noteTree(folder) {
    if (this.#keyOf(folder) === void 0 || !this.isFolder(folder)) return;
    for (const entry of this.list(folder)) if (entry.isDirectory()) this.#noteTree(path3.join(folder, entry.name));
  }
  #settledStats(file) {
    const now = Date.now();
    const stats = statsOf(file);
    if (stats?.isFile() && now - stats.ctimeMs < (stats.ctimeMs % 1 === 0 ? TICK_MS.coarse : TICK_MS.fine))
      this.seen.isSettled = false;
    return stats;
  }
};
function before(note, look) {
  return (file, ...rest) => {
    note(file);
    return look(file, ...rest);
  };
}
function statsOf(file) {
  return attempt(() => disk.stat(file), void 0);
}

// src/support/installation.ts
var installedFiles = new RecordingFiles();
function installationFolder() {
  let folder = import.meta.dirname;
  while (!installedFiles.exists(path4.join(folder, "runtime", "dispatch.c"))) {
    if (folder === "/") throw new Error("This installation of fortran-build has lost its runtime folder.");
    folder = path4.dirname(folder);
  }
  return folder;
}

// src/compile/main-program.ts
function hasMainFunction(text2) {
  const code2 = text2.replace(/"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[^]*?\*\//g, " ").replace(/^\s*#\s*if\s+0\b[^]*?^\s*#\s*(?:else|endif)/gm, "");
  return /^\s*(int\s+)?main\s*\(/m.test(code2);
}

export {
  splitWords,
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
  installationFolder,
  MANIFEST,
  DEPENDENCIES,
  readManifest,
  OUTPUT_FOLDER,
  languageOfSource,
  findExpandedTwins,
  hasMainFunction
};
