import {
  withFolderLock
} from "./chunk-CN7QBDOI.js";
import {
  dryRun,
  probeCompiler
} from "./chunk-NWTVNZYC.js";
import {
  PRIVATE_FOLDER,
  WORKING_FOLDER
} from "./chunk-HG6WM4OX.js";
import {
  schedule
} from "./chunk-WPMMH3QY.js";
import {
  probeHost
} from "./chunk-ZBMS6NWA.js";
import {
  nearestTo,
  pathOf,
  withoutVectorMaths
} from "./chunk-WEN5CWFV.js";
import {
  usableCores
} from "./chunk-ZABHOTNJ.js";
import {
  defaultName,
  isExecutable,
  orderedMembers,
  projectPath,
  readProject,
  walkProject
} from "./chunk-3JTT5U75.js";
import {
  sourceDateEpoch
} from "./chunk-ZBERPQWO.js";
import {
  matcherFor
} from "./chunk-IEPDMCVB.js";
import {
  probeMpi
} from "./chunk-KUUHVHCR.js";
import {
  EVENTS,
  OUTPUT_FOLDER,
  createOutputFolder,
  profileFolder,
  workFolder
} from "./chunk-PU775MGK.js";
import {
  recordGrowth
} from "./chunk-CQMUEHCT.js";
import {
  MissingToolError,
  findExecutable,
  installAdvice,
  missingTool,
  requireExecutable,
  runTool
} from "./chunk-5QDVDJX7.js";
import {
  applyFeatures,
  holdsProgram,
  languageSettings,
  libraryOf,
  merge
} from "./chunk-VTPU2DUD.js";
import {
  ConfigFile,
  MANIFEST,
  METAPACKAGES,
  readManifest
} from "./chunk-F34QP4LF.js";
import {
  dictionary,
  field,
  fileName,
  matching,
  table,
  text
} from "./chunk-5SA2U3PW.js";
import {
  splitWords
} from "./chunk-VZ6AVBZJ.js";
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
} from "./chunk-H4GFJ7AO.js";
import {
  cacheFolderFor
} from "./chunk-JGV5H7WJ.js";
import {
  note,
  report
} from "./chunk-NDZQPHFK.js";
import {
  isFile,
  isFolder,
  isInside,
  listFiles,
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

// src/fortran/lines.ts
function splitLines(text2, file, fileNamed) {
  const lines = [];
  let [current, line] = [file, 1];
  for (const lineText of text2.split("\n")) {
    const marker = lineText.startsWith("#") ? /^# (\d+) "((?:[^"\\]|\\.)*)"/.exec(lineText) : null;
    if (marker) [current, line] = [fileNamed(marker[2].replace(/\\(.)/g, "$1")), Number(marker[1])];
    else lines.push({ text: lineText, file: current, line: line++ });
  }
  return lines;
}
function revealConditional(text2, form) {
  if (!text2.includes("$")) return text2;
  return form === "free" ? text2.replace(/^(\s*)!\$(?=[\s&])/, "$1  ") : text2.replace(/^[!c*]\$(?=[ \d]{3}|[ \d]{0,3}\t)/i, "  ");
}
function splitFixedLine(text2, rules) {
  let line = rules.openmp ? revealConditional(text2, "fixed") : text2;
  if (rules.debugLines) line = line.replace(/^d/i, " ");
  if (/^([cd*#]|\s*$)/i.test(line) || /^\s*!/.test(line) && !line.startsWith("     !")) return void 0;
  const tabbed = /^[ \d]{0,5}\t([1-9]?)/.exec(line);
  if (tabbed) return { continues: tabbed[1] !== "", body: line.slice(tabbed[0].length) };
  return { continues: !" 0".includes(line[5] ?? " "), body: line.slice(6) };
}
function joinLines(lines, markerFor) {
  return lines.map(({ text: text2, file, line }, index) => {
    const follows = lines[index - 1]?.file === file && lines[index - 1]?.line === line - 1;
    return `${follows ? "" : `# ${line} "${markerFor(file).replace(/["\\]/g, "\\$&")}"
`}${text2}
`;
  }).join("");
}
function asPreprocessed(lines) {
  const text2 = joinLines(lines, (file) => Buffer.from(file).toString("latin1"));
  return Buffer.from(text2.slice(0, text2.indexOf("\n") + 1) + text2, "latin1");
}

// src/fortran/statements.ts
function readStatements(lines, rules) {
  const assembler = new Assembler();
  for (const line of lines) {
    const own = line.layout ? { ...rules, ...line.layout } : rules;
    assembler.fixedForm = own.form === "fixed";
    if (assembler.fixedForm) addFixedLine(assembler, line, own);
    else addFreeLine(assembler, line, own);
  }
  assembler.finish();
  return assembler.statements;
}
function addFixedLine(assembler, line, rules) {
  const parts = splitFixedLine(line.text, rules);
  const body = parts?.body.slice(0, rules.width - 6);
  if (!parts || body === void 0 || !parts.continues && body.trim() === "") return;
  if (!parts.continues) assembler.finish(/^[^\t]{0,5}/.exec(line.text)[0].replace(/\D/g, ""));
  assembler.add(body, line, Number.isFinite(rules.width) && !rules.isUnpadded ? rules.width - 6 : 0);
}
function addFreeLine(assembler, line, rules) {
  const text2 = rules.openmp ? revealConditional(line.text, "free") : line.text;
  if (/^(#|\s*(!|$))/.test(text2)) return;
  if (!assembler.continues) assembler.finish();
  assembler.continues = assembler.add(text2.replace(/^\s*&/, ""), line, 0);
  if (!assembler.continues) assembler.finish();
}
var Assembler = class {
  statements = [];
  fixedForm = false;
  /** Whether the last free-form line ended with a continuation mark. */
  continues = false;
  #code = "";
  #literals = [];
  #lines = [];
  #label = "";
  /** The quote that opened the string that we are in. */
  #quote = "";
  #hollerithLeft = 0;
  /** Returns whether the line ends with a free-form continuation mark. Fixed-form lines count as `paddedLength` long. */
  add(text2, line, paddedLength) {
    this.#lines.push(line);
    if (!this.#inText && !/['"!;&]|\d\s*h/i.test(text2)) {
      this.#code += this.fixedForm ? text2.trimEnd() : text2;
      return false;
    }
    for (let at = 0; at < text2.length; at++) {
      const character = text2[at];
      if (character === "&" && !this.fixedForm && (this.#inText ? /^\s*$/ : /^\s*(!|$)/).test(text2.slice(at + 1)))
        return true;
      if (this.#inText) this.#addToText(character);
      else if (character === "!") break;
      else if (character === ";") {
        this.finish();
        this.#lines.push(line);
      } else if (character === "'" || character === '"') this.#openString(character);
      else if (!(character === "h" || character === "H") || !this.#openHollerith()) this.#code += character;
    }
    for (let at = text2.length; at < paddedLength && this.#inText; at++) this.#addToText(" ");
    return false;
  }
  /** `nextLabel` is from the label field of the fixed-form line that starts the next statement. */
  finish(nextLabel = "") {
    const [, written = "", code = ""] = /^(\d*)\s*(.*)$/s.exec(this.#code.trim());
    const squeezed = code.replace(/\s+/g, "").toLowerCase();
    const text2 = this.#literals.length > 0 ? squeezed.replace(/(?:'\d+')+/g, "''") : squeezed;
    const [start] = this.#lines;
    if (text2 && start) {
      const [label, lines, literals] = [this.#label || written, this.#lines, this.#literals];
      this.statements.push({ text: text2, file: start.file, line: start.line, start, lines, label, code, literals });
    }
    [this.#code, this.#literals, this.#lines, this.#label] = ["", [], [], nextLabel];
    [this.#quote, this.#hollerithLeft] = ["", 0];
  }
  get #inText() {
    return this.#quote !== "" || this.#hollerithLeft > 0;
  }
  #addToText(character) {
    this.#literals[this.#literals.length - 1] += character;
    if (this.#hollerithLeft > 0) this.#hollerithLeft--;
    else if (character === this.#quote) this.#quote = "";
  }
  #openString(quote2) {
    this.#quote = quote2;
    if (this.#code.endsWith("'") && this.#literals.at(-1).startsWith(quote2))
      this.#literals[this.#literals.length - 1] += quote2;
    else this.#code += `'${this.#literals.push(quote2) - 1}'`;
  }
  /** A count and H start a Hollerith constant only where a constant can stand, unlike in REAL*8 H. */
  #openHollerith() {
    const tail = this.#code.slice(-160).replace(/\s+/g, "").slice(-24);
    const length = /(?:[(,/=.']|[/,]\d+\*|\dx)(\d+)$/i.exec(tail)?.[1];
    if (length === void 0) return false;
    this.#hollerithLeft = Number(length);
    this.#code = `${this.#code.slice(0, -/\d[\d\s]*$/.exec(this.#code.slice(-160))[0].length)}'${this.#literals.push(`${length}H`) - 1}'`;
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
function findUnits(statements, scopeOf) {
  const units = { defines: [], uses: [], parents: [], routines: [] };
  const scopes = [];
  statements.forEach((statement, order) => {
    const { text: text2, file, line } = statement;
    const place = { file, line, order };
    if (scopes.length === 0) {
      const kind = readHeading(text2, place, units);
      scopes.push({
        kind: kind ?? "procedure",
        contains: false,
        heading: kind || /^program[\w$]+$/.test(text2) ? statement : void 0
      });
      scopeOf?.set(statement, scopes[0]);
      if (kind !== "module") units.routines.push({ ...place, name: routineName(text2) });
      if (kind) return;
      units.program ??= { file, line };
    }
    const scope = scopes.at(-1);
    const use = text2.startsWith("use") ? USE.exec(text2) : null;
    if (use) units.uses.push({ ...place, name: use[2], nature: use[1] });
    else if (text2 === "contains") scope.contains = true;
    else if (text2.startsWith("end")) {
      if (END_OF_UNIT.test(outline(text2)) || scope.kind === "blockdata" && /^endblockdata[\w$]*$/.test(text2))
        scopes.pop();
      else if (/^endtype[\w$]*$/.test(text2)) scope.contains = false;
    } else if (/^(abstract)?interface/.test(text2) && INTERFACE.test(outline(text2))) {
      scopes.push({ kind: "interface", contains: true, heading: statement, host: scope });
    } else if (scope.contains && startsProcedure(text2, scope)) {
      if (scope.kind !== "interface") units.routines.push({ ...place, name: routineName(text2) });
      scopes.push({ kind: "procedure", contains: false, heading: statement, host: scope });
    }
    scopeOf?.set(statement, scopes.at(-1)?.heading === statement ? scopes.at(-1) : scope);
  });
  return units;
}
function readHeading(text2, place, units) {
  const module = MODULE.exec(text2);
  if (module) {
    units.defines.push({ ...place, name: module[1] });
    return "module";
  }
  const [, ancestor, parent, name] = SUBMODULE.exec(text2) ?? [];
  if (ancestor) {
    units.defines.push({ ...place, name: `${ancestor}@${name}` });
    units.parents.push({ ...place, name: parent ? `${ancestor}@${parent}` : ancestor });
    return "module";
  }
  if (/^blockdata[\w$]*$/.test(text2)) return "blockdata";
  return isProcedureHeading(text2) && !/function[\w$]*\((?:[^()]*,)?\d[^()]*\)$/.test(text2) ? "procedure" : void 0;
}
function routineName(heading) {
  return /(?:^program|^moduleprocedure|^blockdata|subroutine|function)([\w$]+)/.exec(outline(heading))?.[1] ?? "main";
}
function startsProcedure(text2, scope) {
  return /^moduleprocedure[\w$]+$/.test(text2) ? scope.kind !== "interface" : isProcedureHeading(text2);
}
function isProcedureHeading(text2) {
  if (!text2.includes("subroutine") && !text2.includes("function")) return false;
  const shape = outline(text2);
  return SUBROUTINE.test(shape) || FUNCTION.test(shape);
}
function outline(text2) {
  let [result, depth] = ["", 0];
  for (const character of text2) {
    if (character === ")") depth--;
    if (depth <= 0) result += character;
    if (character === "(") depth++;
  }
  return result;
}

// src/fortran/dialect/code.ts
var NAME2 = "[a-z_$][\\w$]*";
function closingOf(code, open) {
  let depth = 0;
  for (let at = open; at < code.length; at++) {
    if (code[at] === "(" || code[at] === "[") depth++;
    else if ((code[at] === ")" || code[at] === "]") && --depth === 0) return at;
  }
  return -1;
}
function splitList(code) {
  const items = [];
  let [start, depth] = [0, 0];
  for (let at = 0; at <= code.length; at++) {
    const character = code[at];
    if (character === "(" || character === "[") depth++;
    else if (character === ")" || character === "]") depth--;
    else if (character === void 0 || character === "," && depth === 0) {
      items.push(code.slice(start, at).trim());
      start = at + 1;
    }
  }
  return items.filter(Boolean);
}
function parenthesized(code, keyword) {
  const head = keyword.exec(code)?.[0];
  const close = head === void 0 ? -1 : closingOf(code, head.length - 1);
  return close < 0 ? void 0 : { head, inside: code.slice(head.length, close), rest: code.slice(close + 1).trim() };
}
function isAssignment(code) {
  let depth = 0;
  let hasEquals = false;
  for (const character of code) {
    if (character === "(" || character === "[") depth++;
    else if (character === ")" || character === "]") depth--;
    else if (depth === 0 && (character === "," || character === ":")) return false;
    else if (depth === 0 && character === "=") hasEquals = true;
  }
  return hasEquals;
}
function quote(text2) {
  return `'${text2.replaceAll("'", "''")}'`;
}
function unquote(literal) {
  const mark = literal[0];
  return /^(['"]).*\1$/s.test(literal) ? literal.slice(1, -1).replaceAll(mark + mark, mark) : void 0;
}

// src/fortran/dialect/attributes.ts
var IDLE = /^(dllexport|dllimport|decorate|default|nomixed_str_len_arg|(force|no)?inline|align|vector|optimization_parameter|code_align|noclone|offload)\b/;
var CONVENTIONS = ["alias", "c", "stdcall", "value", "reference"];
function applyAttributes(scope, directives, translation) {
  const { findings, setting } = translation;
  const drafts = translation.drafts.filter((draft) => draft.scope === scope);
  const heading = drafts.find(({ statement }) => statement === scope.heading);
  const procedure = heading && /subroutine|function/.test(heading.statement.text) && scope.kind === "procedure" ? routineName(heading.statement.text) : void 0;
  const list = heading && procedure ? parenthesized(heading.statement.text, /^.*?(subroutine|function)[\w$]+(\*\d+)?\(/) : void 0;
  const dummies = splitList(list?.inside ?? "");
  const anchor = drafts.findLast(
    ({ statement: { text: text2 } }) => /^(use|import|implicit)/.test(text2) && (text2.includes("=>") || !isAssignment(text2))
  ) ?? heading;
  const attributes = /* @__PURE__ */ new Map();
  for (const { name, argument, line } of directives) {
    if (name === "ignore_tkr") {
      const named = splitList(argument.replace(/\([^)]*\)/g, ""));
      findings.allow(line, "the IGNORE_TKR directive");
      const directive = setting.family === "flang" ? "!DIR$ IGNORE_TKR" : "!GCC$ ATTRIBUTES NO_ARG_CHECK ::";
      for (const dummy of named.length > 0 ? named : dummies) anchor?.after.push(`${directive} ${dummy}`);
      continue;
    }
    const [left = "", right = ""] = name === "alias" ? splitList(argument).reverse() : argument.split("::");
    findings.allow(line, "the ATTRIBUTES directive");
    for (const item of name === "alias" ? [`alias:${left}`] : splitList(left)) {
      const [, key = "", value = ""] = /^(\w*)\s*:?\s*(.*)$/s.exec(item);
      if (IDLE.test(key.toLowerCase())) continue;
      const subjects = splitList(right.toLowerCase());
      const stranger = subjects.find((subject) => subject !== procedure && !dummies.includes(subject));
      if (!CONVENTIONS.includes(key.toLowerCase()) || subjects.length === 0)
        findings.refuse(line, `The attribute ${key.toUpperCase()} cannot be carried over. Use BIND(C).`);
      else if (stranger)
        findings.refuse(
          line,
          `${key.toUpperCase()} works only inside the procedure or the interface body that it is for. Write one for ${stranger}, or use BIND(C).`
        );
      else
        for (const subject of subjects)
          attributes.set(subject, (attributes.get(subject) ?? /* @__PURE__ */ new Map()).set(key.toLowerCase(), value));
    }
  }
  if (attributes.size > 0 && heading && !heading.statement.text.includes("bind(c"))
    applyConvention({ heading, anchor, drafts, procedure, dummies }, attributes, translation);
}
function applyConvention({ heading, anchor, drafts, procedure, dummies }, attributes, { names, findings }) {
  const own = attributes.get(procedure) ?? /* @__PURE__ */ new Map();
  const isC = own.has("c") || own.has("stdcall");
  const isBound = isC || own.has("alias");
  const isInterface = heading.scope.host?.kind === "interface";
  for (const dummy of dummies) {
    const { type, isArray, hasDescriptor, isExternal, isValue, statement } = names.inScope(heading.scope, dummy) ?? {};
    const stated = attributes.get(dummy);
    const byReference = stated?.has("reference") || own.has("reference") && !stated?.has("value");
    const declaration = drafts.find((draft) => draft.statement === statement);
    if (type === "character" && isInterface && byReference && declaration && isBound) {
      removeEntity(declaration, dummy);
      anchor.after.push(`character :: ${dummy}(*)`);
    } else if ((type === "character" || hasDescriptor) && (isBound || stated)) {
      findings.refuse(
        heading.statement,
        `The argument ${dummy} cannot be passed as these attributes ask. Use BIND(C) with ISO_C_BINDING, or --dialect none to ignore them.`
      );
    } else if ((stated?.has("value") || isC && !byReference && !isArray && !isExternal && dummy !== "*" && !isProcedure(dummy, drafts)) && !isValue) {
      anchor.after.push(`value :: ${dummy}`);
    }
  }
  if (!isBound) return;
  const alias = own.get("alias") && (unquote(own.get("alias")) ?? own.get("alias")).replace(/^_|@\d+$/g, "");
  heading.action += `${heading.action.includes("(") ? "" : "()"} bind(c, name=${heading.string(alias || procedure)})`;
}
function isProcedure(dummy, drafts) {
  return drafts.some(
    ({ statement: { text: text2 } }) => text2.includes(`call${dummy}(`) || text2.startsWith("procedure(") && text2.endsWith(dummy)
  );
}
function removeEntity(declaration, name) {
  const [, head = "", list = ""] = /^(.*::|character\s*(?:\*\s*\d+|\*?\s*\([^)]*\))?)(.*)$/is.exec(declaration.action) ?? [];
  const others = splitList(list).filter((entity) => /^[\w$]*/.exec(entity)[0].toLowerCase() !== name);
  declaration.action = others.length > 0 ? `${head} ${others.join(", ")}` : "";
}

// src/fortran/dialect/conditions.ts
var OPERATORS = [
  { ".eqv.": (a, b) => !a === !b, ".neqv.": (a, b) => !a !== !b, ".xor.": (a, b) => !a !== !b },
  { ".or.": (a, b) => !!a || !!b },
  { ".and.": (a, b) => !!a && !!b },
  {
    "==": (a, b) => a === b,
    "/=": (a, b) => a !== b,
    "<": (a, b) => a < b,
    "<=": (a, b) => a <= b,
    ">": (a, b) => a > b,
    ">=": (a, b) => a >= b
  },
  { "+": (a, b) => a + b, "-": (a, b) => a - b },
  { "*": (a, b) => a * b, "/": (a, b) => Math.trunc(a / b) },
  { "**": (a, b) => Math.trunc(a ** b) }
];
var [COMPARISONS, PRODUCTS] = [3, 5];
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
var MOST_TOKENS = 500;
function evaluate(expression, symbols) {
  const tokens = (expression.toLowerCase().match(/\.[a-z]+\.|[\w$]+|\*\*|[=/<>]=|\S/g) ?? []).map(
    (token) => SPELLINGS.get(token) ?? token
  );
  let isValid = tokens.length <= MOST_TOKENS;
  const take2 = (token) => tokens[0] === token && tokens.shift() !== void 0;
  const closed = (value2) => {
    isValid &&= take2(")");
    return value2;
  };
  const operand = () => {
    if (take2(".not.")) return Number(!level(COMPARISONS));
    if (take2("-")) return -level(PRODUCTS);
    if (take2("+")) return level(PRODUCTS);
    if (take2("(")) return closed(level(0));
    if (take2("defined"))
      return take2("(") ? closed(Number(symbols.has(tokens.shift()))) : Number(symbols.has(tokens.shift()));
    const token = tokens.shift() ?? "";
    isValid &&= /^(\d+|[a-z_$][\w$]*)$/.test(token);
    return /^\d/.test(token) ? Number(token) : symbols.get(token) ?? 0;
  };
  const level = (depth) => {
    const operators = OPERATORS[depth];
    if (!operators) return operand();
    let value2 = level(depth + 1);
    while (Object.hasOwn(operators, tokens[0] ?? "")) {
      const operator = tokens.shift();
      value2 = Number(operators[operator](value2, level(operator === "**" ? depth : depth + 1)));
    }
    return value2;
  };
  const value = isValid ? level(0) : NaN;
  return isValid && tokens.length === 0 && Number.isFinite(value) ? value : void 0;
}

// src/fortran/dialect/constants.ts
var DOLLAR = "DOLLAR$";
var TAKES_BOZ = /^(int|real|dble|d?cmplx|complex|i?and|i?or|ieor|xor|b[gl][et]|dshift[lr]|merge_bits)$/i;
var ESCAPES = { a: 7, b: 8, f: 12, n: 10, r: 13, t: 9, v: 11 };
function rewriteConstants(draft, { findings }) {
  const { statement } = draft;
  if (draft.isFormat || !["$", "#", "'"].some((mark) => statement.text.includes(mark))) return;
  const isData = /^data|^[a-z][\w*]*[^=]*\/.*\/$/.test(statement.text) && !statement.text.includes("=");
  const replace = (pattern, construct, change) => draft.edit(
    (code) => code.replace(pattern, (whole, ...groups) => {
      const changed = change(...groups);
      if (changed !== void 0) findings.add(statement, construct);
      return changed ?? whole;
    })
  );
  if (statement.text.includes("$")) findings.allow(statement, "a dollar sign in a name", "-fdollar-ok");
  replace(/(?<![\w$])\$(?=[a-z])/gi, "a name that starts with a dollar sign", () => DOLLAR);
  replace(/(?<![\w$])(\d*)#([\da-z]+)\b/gi, "a constant with a radix", (radix, digits) => {
    const value = inRadix(digits, Number(radix || 16));
    if (value === void 0)
      findings.refuse(statement, `${radix}#${digits} is not a number of up to 64 bits in a radix from 2 to 36.`);
    return value?.startsWith("-") && !isData ? `(${value})` : value;
  });
  replace(/('\d+')c(?![\w$])/gi, "a C string", (literal) => {
    const text2 = draft.stringIn(literal);
    if (text2 !== void 0 && isData)
      findings.refuse(
        statement,
        "A C string cannot be a DATA value here. Give it in the declaration, after '::' and '='."
      );
    return text2 === void 0 ? void 0 : cString(text2, draft);
  });
  if (/''[xzob](?![\w$])|(?<![\w$])x''/.test(statement.text))
    findings.allow(statement, "a typeless constant", "-fallow-invalid-boz");
  if (isData) return;
  draft.edit(
    (code) => code.replace(/(?<=[(,]\s*)[zob]'\d+'(?=\s*[,)])/gi, (constant, at) => {
      const callee = calleeAt(code, at);
      if (!callee || TAKES_BOZ.test(callee)) return constant;
      findings.add(statement, "a typeless constant as an argument");
      return `int(${constant})`;
    })
  );
}
function inRadix(digits, radix) {
  let value = 0n;
  for (const digit of digits) {
    if (radix < 2 || radix > 36 || Number.parseInt(digit, 36) >= radix || value >= 1n << 64n) return void 0;
    value = value * BigInt(radix) + BigInt(Number.parseInt(digit, 36));
  }
  if (value >= 1n << 64n) return void 0;
  if (value === 1n << 31n) return "ibset(0_4,31)";
  return value < 1n << 32n ? String(BigInt.asIntN(32, value)) : `${BigInt.asIntN(64, value)}_8`;
}
function cString(text2, draft) {
  const pieces = text2.split(/(\\(?:x[\da-f]{1,2}|[0-7]{1,3}|.))/is).map((piece, index) => {
    if (index % 2 === 0) return piece && draft.string(piece);
    const escape = piece.slice(1);
    const code = /^x./i.test(escape) ? Number.parseInt(escape.slice(1), 16) : /^[0-7]/.test(escape) ? Number.parseInt(escape, 8) % 256 : ESCAPES[escape];
    return `char(${code ?? escape.charCodeAt(0)})`;
  });
  return `(${[...pieces.filter(Boolean), "char(0)"].join("//")})`;
}
function calleeAt(code, position) {
  for (let [at, depth] = [position, 0]; at >= 0; at--) {
    if (code[at] === ")") depth++;
    else if (code[at] === "(" && depth-- === 0) return /([\w$]+)\s*$/.exec(code.slice(Math.max(0, at - 80), at))?.[1];
  }
  return void 0;
}

// src/fortran/dialect/defaults.ts
var KIND_FLAGS = {
  "real 4": [],
  "real 8": ["-fdefault-real-8", "-fdefault-double-8"],
  "integer 4": [],
  "integer 8": ["-fdefault-integer-8"]
};
function applyDefaults(placed, { drafts, findings, setting }) {
  const units = drafts.filter(({ scope }) => !scope.host).map(({ scope }) => scope);
  return placed.flatMap(({ name, argument, line }) => {
    const refuse = (fix) => {
      findings.refuse(line, `This ${name.toUpperCase()} directive cannot be carried over. ${fix}`);
      return [];
    };
    const same = placed.filter((other) => other.name === name);
    if (name === "options")
      return /align/i.test(argument.replace(/\/\s*warn\s*=\s*\w+/gi, "")) ? refuse("Order the fields by falling size, and remove it.") : [];
    findings.allow(line, `the ${name.toUpperCase()} directive`);
    if (name === "do66") return refuse("Make sure that each loop runs at least once, and remove it.");
    if (name !== "pack") {
      const flags = KIND_FLAGS[`${name === "storage" ? "integer" : name} ${argument}`];
      if (!flags) return refuse("Give the kind in each declaration.");
      const isEverywhere = units.every(
        (unit) => same.some((other) => other.unit === unit && other.argument === argument)
      );
      return flags.length === 0 || isEverywhere ? flags : refuse("Put it in every program unit of this file, or move this unit to a file of its own.");
    }
    if (/^(|8|16)$/.test(argument)) return [];
    const isAlone = !drafts.some(
      ({ statement, scope }) => scope.kind === "module" || /^use[^=]*$/.test(statement.text)
    );
    const firstType = drafts.find(({ statement }) => /^(end(type|structure))/.test(statement.text))?.statement;
    const isFirst = !firstType || firstType.file !== line.file || firstType.line > line.line;
    if (argument === "1" && same.length === 1 && isAlone && isFirst && setting.family === "gfortran")
      return ["-fpack-derived"];
    return refuse(
      "Only PACK:1 works, with gfortran, before all types of a file with no modules. Read and write the fields one by one."
    );
  });
}

// src/fortran/dialect/findings.ts
var Findings = class {
  extensions = [];
  problems = [];
  /** For gfortran. */
  flags = /* @__PURE__ */ new Set();
  /** Whether the compiler needs another text than the user's. */
  isRewritten = false;
  /** An extension that is rewritten. */
  add(at, construct) {
    this.isRewritten = true;
    this.allow(at, construct);
  }
  /** An extension that gfortran has, given these flags. */
  allow({ file, line }, construct, ...flags) {
    this.extensions.push({ file, line, construct });
    for (const flag of flags) this.flags.add(flag);
  }
  refuse({ file, line }, message) {
    this.problems.push(errorAt({ file, line }, message));
  }
  warn({ file, line }, message) {
    this.problems.push(warningAt({ file, line }, message));
  }
};

// src/fortran/dialect/directive-reader.ts
var CONDITIONALS = "if|elseif|else|endif";
var FOR_STATEMENTS = "attributes|alias|ignore_tkr|real|integer|pack|options|storage|do66";
var KEYWORD = new RegExp(
  `^(else\\s*if|end\\s*if|${CONDITIONALS}|define|undefine|(?:no)?freeform|fixedformlinesize|${FOR_STATEMENTS})(?![a-z_])\\s*:?\\s*(.*)$|^(if)(defined.*)$`,
  "is"
);
var IDLE_METACOMMAND = /^((no)?(debug|declare|list|floatcalls|t?strict|truncate)|(not)?large|loopopt|linesize|page|pagesize|(sub)?title|message|objcomment|optimize)\b(?!\s*[=(%])/i;
var DirectiveReader = class {
  findings = new Findings();
  directives = [];
  #symbols;
  #form;
  #open = [];
  #layout;
  constructor(form, symbols) {
    this.#form = form;
    this.#symbols = symbols;
  }
  /** Returns the line, or a blank one in place of a directive or of what a condition rules out. */
  read(line) {
    const isActive = this.#open.at(-1)?.isActive ?? true;
    const text2 = line.text.includes("$") ? this.#directiveIn(line.text) : void 0;
    if (text2 === void 0 && isActive) return this.#layout ? { ...line, layout: this.#layout } : line;
    const blank = { ...line, text: "" };
    const match = KEYWORD.exec(text2 ?? "");
    const name = (match?.[1] ?? match?.[3])?.toLowerCase().replace(/\s/g, "");
    const argument = (match?.[2] ?? match?.[4] ?? "").replace(/'[^']*'|"[^"]*"|!.*/gs, (piece) => piece.startsWith("!") ? "" : piece).trim();
    if (name && CONDITIONALS.split("|").includes(name)) this.#branch(name, argument, line);
    else if (!isActive) return blank;
    else if (name) this.#obey(name, argument, blank);
    else if (line.text.startsWith("$") && IDLE_METACOMMAND.test(text2)) this.findings.add(line, "a metacommand");
    else return this.#layout ? { ...line, layout: this.#layout } : line;
    return blank;
  }
  /** Call it after the last line. */
  close() {
    for (const { line } of this.#open.splice(0)) this.findings.refuse(line, "This IF directive has no ENDIF. Add one.");
  }
  #directiveIn(text2) {
    const isFixed = (this.#layout?.form ?? this.#form) === "fixed";
    const prefix = (isFixed ? /^(?:[c*]|(?! {5}!)\s*!)(?:dec|dir|ms|pgi)\$\s*|^\$\s*/i : /^\s*!(?:dec|dir|ms|pgi)\$\s*|^\$(?![\w$]+\s*=)\s*/i).exec(text2);
    return prefix ? text2.slice(prefix[0].length) : void 0;
  }
  #branch(name, argument, line) {
    this.findings.add(line, "a conditional directive");
    if (name === "if") this.#open.push({ line, isActive: false, isSettled: this.#open.at(-1)?.isActive === false });
    const current = this.#open.at(-1);
    if (!current)
      return this.findings.refuse(line, `This ${name.toUpperCase()} directive has no IF. Add one, or remove it.`);
    if (name === "endif") return void this.#open.pop();
    current.isActive = !current.isSettled && (name === "else" || Boolean(this.#value(argument.replace(/(?<=\))\s*then$/i, ""), line)));
    current.isSettled ||= current.isActive;
  }
  #value(expression, line) {
    const value = evaluate(expression, this.#symbols);
    if (value === void 0)
      this.findings.refuse(
        line,
        "This directive needs an expression of integers, defined names and Fortran operators."
      );
    return value;
  }
  #obey(name, argument, line) {
    if (FOR_STATEMENTS.split("|").includes(name)) {
      if (name !== "attributes" && name !== "ignore_tkr") this.findings.isRewritten = true;
      return void this.directives.push({ name, argument, line });
    }
    this.findings.add(line, `the ${name.toUpperCase()} directive`);
    const [, symbol = "", value] = /^([\w$]*)\s*(?:=(.*))?/s.exec(argument);
    if (name === "define")
      this.#symbols.set(symbol.toLowerCase(), value === void 0 ? void 0 : this.#value(value, line));
    else if (name === "undefine") this.#symbols.delete(symbol.toLowerCase());
    else if (name !== "fixedformlinesize")
      this.#layout = {
        ...this.#layout,
        form: name === "freeform" ? "free" : "fixed",
        width: this.#layout?.width ?? 72
      };
    else if (/^(72|80|132)$/.test(argument)) this.#layout = { ...this.#layout, width: Number(argument) };
    else this.findings.refuse(line, "The line size must be 72, 80 or 132.");
  }
};

// src/fortran/dialect/draft.ts
var Draft = class {
  statement;
  scope;
  /** The condition of a logical IF. */
  guard;
  /** The statement without its guard. */
  action;
  /** Statements that go with the action, under its guard. */
  sequel = [];
  /** Statements and directives that go before or after the whole. */
  before = [];
  after = [];
  literals;
  #original;
  constructor(statement, scope) {
    this.statement = statement;
    this.scope = scope;
    this.literals = [...statement.literals];
    const parts = statement.text.startsWith("if(") ? parenthesized(statement.code, /^i\s*f\s*\(/i) : void 0;
    const isGuarded = parts && /^[a-z_$]/i.test(parts.rest) && !/^then$/i.test(parts.rest);
    [this.guard, this.action] = isGuarded ? [parts.inside, parts.rest] : [void 0, statement.code];
    this.#original = this.codes().join("\n");
  }
  /** A quick test before a pattern. Compiling a pattern takes longer than a driver may spend on a small file. */
  startsWith(...keywords) {
    const start = this.action.trimStart().slice(0, 9).toLowerCase();
    return keywords.some((keyword) => start.startsWith(keyword));
  }
  get isFormat() {
    return this.statement.label !== "" && /^format\(.*\)$/.test(this.statement.text);
  }
  get isChanged() {
    return [...this.before, ...this.codes(), ...this.after].join("\n") !== this.#original;
  }
  /** Applies a rewrite to the guard and to the action. */
  edit(change) {
    this.guard &&= change(this.guard);
    this.action = change(this.action);
  }
  /** The code for a new string constant. */
  string(text2) {
    return `'${this.literals.push(quote(text2)) - 1}'`;
  }
  /** The characters of `code`, if it is one string constant. */
  stringIn(code) {
    const literal = this.literals[Number(/^'(\d+)'$/.exec(code ?? "")?.[1])];
    return literal && unquote(literal);
  }
  codes() {
    const { guard, action, sequel } = this;
    if (guard === void 0) return [action, ...sequel];
    return sequel.length === 0 ? [`if (${guard}) ${action}`] : [`if (${guard}) then`, action, ...sequel, "end if"];
  }
  withLiterals(code) {
    return code.replace(/'(\d+)'/g, (_, index) => this.literals[Number(index)]);
  }
};

// src/fortran/dialect/emit.ts
function emit(lines, drafts, rules) {
  const replacements = /* @__PURE__ */ new Map();
  for (const group of sharingLines(drafts)) {
    const held = group.flatMap(({ statement }) => statement.lines);
    if (!group.some(({ isChanged }) => isChanged) && !held.some(({ layout }) => layout)) continue;
    for (const line of held) replacements.set(line, []);
    for (const draft of group) {
      const { before, after, statement } = draft;
      const write = (code, label = "") => layOut(draft.withLiterals(code), label, rules);
      replacements.get(statement.start).push(
        ...before.flatMap((code) => write(code)),
        ...draft.codes().filter(Boolean).flatMap((code, index) => write(code, index === 0 ? statement.label : "")),
        ...after.flatMap((code) => write(code))
      );
    }
  }
  return lines.flatMap((line) => {
    const texts = replacements.get(line) ?? [line.layout ? line.text.replace(/^[cd*]|^\s+!/i, "!") : line.text];
    return texts.map((text2) => ({ text: text2, file: line.file, line: line.line }));
  });
}
function sharingLines(drafts) {
  const groups = [];
  for (const draft of drafts) {
    const last = groups.at(-1);
    if (last && last.at(-1).statement.lines.at(-1) === draft.statement.start) last.push(draft);
    else groups.push([draft]);
  }
  return groups;
}
function layOut(code, label, { form, width }) {
  if (code.startsWith("!")) return [code];
  if (form === "free") return [`${label} ${code}`];
  const room = Math.min(width - 6, code.length);
  return Array.from(
    { length: Math.ceil(code.length / room) },
    (_, index) => (index === 0 ? label.padEnd(6) : "     &") + code.slice(index * room, (index + 1) * room)
  );
}

// src/fortran/dialect/specifiers.ts
function readSpecifiers(list, positional) {
  return new Map(
    splitList(list).map((item, index) => {
      const [, key, value] = /^([a-z][\w\s]*)=(?!=)\s*(.*)$/is.exec(item) ?? [];
      if (key) return [key.replace(/\s/g, "").toLowerCase(), value];
      const isBare = index >= positional.length || index > 0 && /^(readonly|(no)?shared)$/i.test(item) && !positional.includes("fmt");
      return isBare ? [item.toLowerCase(), ""] : [positional[index], item];
    })
  );
}
function writeSpecifiers(specifiers) {
  const keys = [...specifiers.keys()];
  const bare = keys[0] === "unit" && keys[1] === "fmt" ? 2 : 0;
  return [...specifiers].map(([key, value], index) => index < bare ? value : value ? `${key}=${value}` : key).join(", ");
}
function take(specifiers, key) {
  const value = specifiers.get(key);
  specifiers.delete(key);
  return value;
}

// src/fortran/dialect/files.ts
var IDLE_IN_OPEN = [
  "blocksize",
  "buffered",
  "buffercount",
  "iofocus",
  "title",
  "shared",
  "noshared",
  "initialsize",
  "extendsize",
  "maxrec"
];
var NOT_IN_OPEN = ["associatevariable", "defaultfile", "useropen", "key"];
var RENAMED = {
  open: { name: "file", type: "status", mode: "action", recordsize: "recl", disp: "dispose" },
  close: { dispose: "status", disp: "status" },
  inquire: { mode: "action" }
};
function rewriteFileStatement(draft, translation) {
  const parts = draft.startsWith("open", "close", "inquire") && parenthesized(draft.action, /^(open|close|inquire)\s*\(/i);
  if (!parts || parts.rest && !/^\s*iolength/i.test(parts.inside)) return;
  const keyword = parts.head.replace(/\W/g, "").toLowerCase();
  const specifiers = readSpecifiers(parts.inside, ["unit"]);
  const [written, before] = [[...specifiers.keys()], writeSpecifiers(specifiers)];
  for (const [from, to] of Object.entries(RENAMED[keyword]))
    if (specifiers.has(from)) specifiers.set(to, take(specifiers, from));
  if (keyword === "open") rewriteOpen(specifiers, draft, translation);
  else if (keyword === "inquire") rewriteInquire(specifiers, draft, translation);
  else if (upper(draft, specifiers.get("status")) === "SAVE") specifiers.set("status", draft.string("KEEP"));
  for (const key of written.filter((each) => !specifiers.has(each)))
    translation.findings.add(draft.statement, `${key.toUpperCase()} in ${keyword.toUpperCase()}`);
  if (writeSpecifiers(specifiers) !== before)
    draft.action = `${parts.head}${writeSpecifiers(specifiers)}) ${parts.rest}`;
}
function upper(draft, code) {
  return draft.stringIn(code)?.trim().toUpperCase();
}
function rewriteOpen(specifiers, draft, { findings, setting }) {
  const refuse = (what, fix) => findings.refuse(draft.statement, `OPEN with ${what} cannot be carried over. ${fix}`);
  const choice = (key, ...known) => {
    const code = take(specifiers, key);
    if (code && !known.includes(upper(draft, code) ?? ""))
      refuse(`this ${key.toUpperCase()}`, `Use the constant '${known.join("' or '")}'.`);
    return upper(draft, code);
  };
  const isCvf = setting.name === "cvf";
  const unit = specifiers.get("unit") ?? specifiers.get("newunit");
  for (const key of IDLE_IN_OPEN) specifiers.delete(key);
  for (const key of NOT_IN_OPEN.filter((each) => specifiers.has(each))) refuse(key.toUpperCase(), "Remove it.");
  if (specifiers.delete("readonly")) specifiers.set("action", draft.string("READ"));
  choice("organization", "SEQUENTIAL");
  const isUnformatted = upper(draft, specifiers.get("form")) === "UNFORMATTED";
  if (upper(draft, specifiers.get("carriagecontrol")) === "NONE" && !isUnformatted)
    findings.allow(draft.statement, "CARRIAGECONTROL in OPEN", "-fdec");
  else choice("carriagecontrol", "LIST", "NONE");
  const isDirect = upper(draft, specifiers.get("access")) === "DIRECT";
  const recordType = choice(
    "recordtype",
    ...isDirect ? ["FIXED"] : isUnformatted ? ["VARIABLE", "STREAM"] : ["STREAM_LF"]
  );
  rewriteForm(specifiers, recordType === "STREAM", draft, findings, isCvf);
  const blank = draft.string(" ");
  const [form = blank, access = blank, action = blank, status = blank, position = blank] = [
    "form",
    "access",
    "action",
    "status",
    "position"
  ].map((key) => specifiers.get(key));
  const [file, recl] = [specifiers.get("file"), specifiers.get("recl")];
  if (isCvf && recl && !setting.byteRecords) specifiers.set("recl", `(${recl})*fb_record_unit(${form}, ${access})`);
  if (isCvf && file) {
    specifiers.set("file", `fb_path_to_open(${file}, ${form}, ${access}, ${action}, ${status}, ${position})`);
    if (specifiers.has("status")) specifiers.set("status", `fb_status(${status}, ${file})`);
    draft.sequel.push(`call fb_attach_console(int(${unit}, 4))`);
  } else if (/^(CON|USER)$/.test(upper(draft, file) ?? "")) {
    findings.warn(draft.statement, "This opens a file on disk. If it means the console, build with --dialect cvf.");
  }
  const share = take(specifiers, "share");
  if (share) draft.sequel.push(`call fb_note_share(int(${unit}, 4), ${share})`);
  if (choice("dispose", "KEEP", "SAVE", "DELETE") === "DELETE")
    draft.sequel.push(`call fb_delete_on_close(int(${unit}, 4))`);
}
function rewriteForm(specifiers, isStream, draft, findings, isCvf) {
  const form = specifiers.get("form");
  const isBinary = isStream || upper(draft, form) === "BINARY";
  if (isBinary) findings.add(draft.statement, "FORM='BINARY'");
  else if (!form || !isCvf || upper(draft, form) !== void 0) return;
  const asked = isBinary ? draft.string("BINARY") : form;
  const access = specifiers.get("access") ?? draft.string("SEQUENTIAL");
  specifiers.set("form", isBinary ? draft.string("UNFORMATTED") : `fb_form(${asked})`);
  if (upper(draft, access) === "DIRECT") return;
  if (upper(draft, access) === "APPEND") specifiers.set("position", access);
  const isPlain = isBinary && upper(draft, access) !== void 0;
  specifiers.set("access", isPlain ? draft.string("STREAM") : `fb_access(${asked}, ${access})`);
  if (isPlain) specifiers.delete("recl");
}
function rewriteInquire(specifiers, draft, { setting }) {
  const isCvf = setting.name === "cvf";
  const [length, recl, form, name] = ["iolength", "recl", "form", "file"].map((key) => specifiers.get(key));
  if (isCvf && name) specifiers.set("file", `fb_path(${name})`);
  if (specifiers.get("unit") === "*") specifiers.set("unit", "6");
  const unit = name ? `fb_unit_of(${specifiers.get("file")})` : `int(${specifiers.get("unit")}, 4)`;
  for (const key of ["binary", "blocksize", "iofocus", "share"]) {
    const variable = take(specifiers, key);
    if (variable) draft.sequel.push(`${variable} = fb_inquire_${key}(${unit})`);
  }
  if (!isCvf) return;
  if (form)
    draft.sequel.push(`if (fb_inquire_binary(${unit}) == ${draft.string("YES")}) ${form} = ${draft.string("BINARY")}`);
  if (length && !setting.byteRecords) draft.sequel.push(`${length} = (${length} + 3)/4`);
  if (recl && !setting.byteRecords) draft.sequel.push(`${recl} = ${recl}/fb_record_unit_of(${unit})`);
}

// src/fortran/dialect/intrinsics.ts
var VENDOR_USE = /^use(::)?((df|if)(port|lib|core)|msflib|portlib)\b/;
var CALLS = {
  eof: /(?<![\w$%]|%\s|call\s+)eof(?=\s*\()/gi,
  // With a constant, it is GNU's function of that name.
  ran: new RegExp(`(?<![\\w$%]|%\\s|call\\s+)ran(?=\\s*\\(\\s*${NAME2}(\\([^()]*\\))?\\s*\\))`, "gi")
};
function mayDefineName(text2, name, throughUse) {
  const procedure = `(function|subroutine|interface|entry)\\s*${name}\\b`;
  const array = `\\b${name}\\s*=>|^[^!=\\n]*(::|dimension|common|real|logical|integer)[^!=\\n]*\\b${name}\\s*\\(|dimension[^!\\n]*::[^!\\n]*\\b${name}\\b`;
  return new RegExp(throughUse ? `${procedure}|${array}` : procedure, "im").test(text2);
}
var SUBROUTINES = { random: /(?<=^call\s*)random(?=\s*\()/gi, time: /(?<=^call\s*)time(?=\s*\()/gi };
function rewriteIntrinsics({ drafts, names, findings, setting }) {
  for (const [name, call] of Object.entries({ ...CALLS, ...setting.name === "cvf" && SUBROUTINES })) {
    const users = drafts.filter(({ statement, isFormat }) => statement.text.includes(`${name}(`) && !isFormat);
    if (users.length === 0) continue;
    const isDefinition = ({ statement: { text: text2 }, scope }) => scope.heading?.text === text2 && new RegExp(`(function|subroutine|interface|[(,])${name}\\b`).test(text2) || text2.startsWith(`${name}(`) || new RegExp(`^use.*\\b${name}\\b`).test(text2);
    const imports = drafts.some(
      ({ statement }) => /^use[^=]*$/.test(statement.text) && !VENDOR_USE.test(statement.text)
    );
    const isOwn = names.isAnywhere(name, ({ isArray, isExternal, type }) => isArray || isExternal || type === "character") || drafts.some(isDefinition) || (setting.mayDefine?.(name, imports) ?? (imports || name === "eof" && names.isAnywhere(name, () => true)));
    if (isOwn) continue;
    for (const draft of users) {
      draft.edit(
        (code) => code.replace(call, () => {
          findings.add(draft.statement, `the routine ${name.toUpperCase()}`);
          return ` fb_${name}`;
        })
      );
    }
  }
}

// src/fortran/dialect/leniencies.ts
var INITIALIZED_ARRAY = new RegExp(`^(${NAME2})\\s*(?:\\((.*?)\\))?\\s*=\\s*(\\(/.*/\\)|\\[.*\\])$`, "is");
var REAL_UNIT = new RegExp(`^((?:read|write|open|close)\\s*\\(\\s*(?:unit\\s*=\\s*)?)(${NAME2})(?=\\s*[,)])`, "i");
function rewriteLeniencies(draft, translation) {
  const { findings, names, drafts } = translation;
  const { statement, scope } = draft;
  const { text: text2, label } = statement;
  if (text2.includes("::") && /=(\(\/|\[)/.test(text2)) reshapeInitialValues(draft, translation);
  if (label && text2 === "endif" && drafts.some((other) => other.scope === scope && new RegExp(`^do0*${Number(label)}\\D`).test(other.statement.text))) {
    findings.add(statement, "an END IF that ends a DO loop");
    draft.before.push(draft.action);
    draft.action = "continue";
  }
  if (text2.includes("[allocatable]")) {
    findings.add(statement, "an attribute in square brackets");
    draft.action = draft.action.replace(/([\w$]+)\s*\[\s*allocatable\s*\]/gi, (_, name) => {
      draft.after.push(`allocatable :: ${name}`);
      return name;
    });
  }
  const unit = draft.startsWith("read", "write", "open", "close") && REAL_UNIT.exec(draft.action)?.[2];
  if (unit && (names.find(scope, unit)?.type ?? names.implicitType(scope, unit)) === "real" && !isAssignment(draft.action)) {
    findings.add(statement, "a real number as a unit");
    draft.action = draft.action.replace(REAL_UNIT, "$1int($2)");
  }
}
function reshapeInitialValues(draft, { findings }) {
  const split = draft.action.indexOf("::") + 2;
  const head = draft.action.slice(0, split);
  const shared = parenthesized(head, /^.*?dimension\s*\(/is)?.inside;
  const entities = splitList(draft.action.slice(split));
  const reshaped = entities.map((entity) => {
    const [, name, own, values] = INITIALIZED_ARRAY.exec(entity) ?? [];
    const bounds = splitList(own ?? shared ?? "");
    if (!name || bounds.length < 2 || closingOf(values, 0) !== values.length - 1) return entity;
    findings.add(draft.statement, "a list as the value of an array of higher rank");
    const extents = bounds.map((bound) => bound.replace(/^(.*):(.*)$/s, "($2) - ($1) + 1"));
    return `${name}${own ? `(${own})` : ""} = reshape(${values}, [integer :: ${extents.join(", ")}])`;
  });
  if (reshaped.join() !== entities.join()) draft.action = `${head} ${reshaped.join(", ")}`;
}

// src/fortran/dialect/logicals.ts
var CONDITION = /^(?:[\w$]+\s*:\s*)?(?:(?:else\s*)?if|do\s*\d*\s*,?\s*while)\s*\(/i;
var COMPARES = /[<>]|[=/]=|\.(eq|ne|lt|le|gt|ge)\./i;
var SIMPLE = new RegExp(`^(?:\\.not\\.)?(${NAME2})(\\([^()]*\\))?$`, "i");
var OPERAND = `(\\.true\\.|\\.false\\.|\\d+|${NAME2})`;
var PAIR = new RegExp(
  `(?<![\\w$%*/+-])${OPERAND}(?:\\([^()]*\\))?(==|/=|\\.eq\\.|\\.ne\\.|\\.and\\.|\\.or\\.|=-?)(?=${OPERAND}(?:\\([^()]*\\))?(?:$|[),]|\\.[a-z]))`,
  "g"
);
function mixesLogicals(draft, translation) {
  const { text: text2 } = draft.statement;
  const condition = conditionOf(draft);
  if (condition && typeOf(condition, draft, translation) === "integer") return true;
  if (!text2.includes(".") && !(text2.includes("=") && translation.names.hasLogicals)) return false;
  const action = draft.guard === void 0 ? text2 : draft.action.replace(/\s/g, "").toLowerCase();
  for (const match of text2.matchAll(PAIR)) {
    const [whole, left, operator, right] = match;
    if (/^=-?$/.test(operator) && (!action.startsWith(whole) || !SIMPLE.test(action.slice(whole.length).replace(/^(\d+|\.\w+\.)$/, "a"))))
      continue;
    if (text2[match.index - 1] === "." && !/\.(and|or|not)\.$/.test(text2.slice(0, match.index))) continue;
    const types = [left, right].map((operand) => typeOf(operand, draft, translation)).sort().join();
    const isLogicalOperator = operator === ".and." || operator === ".or.";
    if (isLogicalOperator ? types === "integer,integer" && !COMPARES.test(text2) : types === "integer,logical" || types === "logical,logical" && !/^=-?$/.test(operator))
      return true;
  }
  return false;
}
function rewriteCondition(draft, translation) {
  const condition = conditionOf(draft);
  if (!condition || COMPARES.test(condition) || typeOf(condition, draft, translation) === "logical") return;
  if (draft.guard !== void 0) draft.guard = `fb_truth(${condition})`;
  else draft.action = draft.action.replace(`(${condition})`, () => `(fb_truth(${condition}))`);
}
function conditionOf({ guard, action, statement }) {
  const isLikely = guard === void 0 && (statement.text.includes("if(") || statement.text.includes("while("));
  const parts = isLikely ? parenthesized(action, CONDITION) : void 0;
  return guard ?? (parts && /^(then[\s\w$]*)?$/i.test(parts.rest) ? parts.inside : void 0);
}
function typeOf(expression, { scope }, { names }) {
  const code = expression.replace(/\s/g, "");
  if (/^\d+$/.test(code)) return "integer";
  if (/^\.(true|false)\.$/i.test(code)) return "logical";
  const name = SIMPLE.exec(code)?.[1];
  return name && names.find(scope, name)?.type;
}

// src/fortran/dialect/names.ts
var DECLARATION = /^(integer|logical|character|real|complex|double(?:precision|complex)|byte|type(?=\()|class(?=\()|record(?=\/)|dimension|external|pointer|allocatable|value|target|common)(?:\*\d+|\*(?=\()|(?<=record)\/[\w$]+\/)?/;
var ATTRIBUTES = ["dimension", "external", "pointer", "allocatable", "value", "target", "common"];
var Names = class {
  #tables = /* @__PURE__ */ new Map();
  #importing = /* @__PURE__ */ new Set();
  #withImplicit = /* @__PURE__ */ new Set();
  #hasAssociations = false;
  hasLogicals = false;
  constructor(scopeOf) {
    let inType = false;
    for (const [statement, scope] of scopeOf) {
      const { text: text2 } = statement;
      this.#hasAssociations ||= text2.includes("=>");
      this.hasLogicals ||= text2.startsWith("logical");
      if (text2.startsWith("endtype") || text2.startsWith("endstructure")) inType = false;
      else if ((text2.startsWith("type") || text2.startsWith("structure")) && /^(type(?!is\(|\()(,.*::|::)?[a-z][\w$]*(\([\w,]*\))?$|structure\/)/.test(text2))
        inType = true;
      else if (text2.startsWith("use") && !isAssignment(text2)) this.#importing.add(scope);
      else if (text2.startsWith("implicit") && !isAssignment(text2)) this.#withImplicit.add(scope);
      else if (!inType && statement !== scope.heading) this.#declare(statement, scope);
    }
  }
  inScope(scope, name) {
    return this.#tables.get(scope)?.get(name.toLowerCase());
  }
  /** It looks in the hosts too, unless a USE might hide their names. */
  find(scope, name) {
    return this.inScope(scope, name) ?? (scope.host && !this.#importing.has(scope) ? this.find(scope.host, name) : void 0);
  }
  /** The type of an undeclared name, where nothing but its first letter can decide that. */
  implicitType(scope, name) {
    if (scope.host ?? scope.heading?.text.includes("function")) return void 0;
    if (this.#importing.has(scope) || this.#withImplicit.has(scope) || this.#hasAssociations) return void 0;
    return /^[i-n]/i.test(name) ? "integer" : "real";
  }
  /** Whether any scope in the file declares it so. */
  isAnywhere(name, test) {
    return [...this.#tables.values()].some((table2) => table2.has(name) && test(table2.get(name)));
  }
  #declare(statement, scope) {
    const [head, keyword = ""] = DECLARATION.exec(statement.text) ?? [];
    if (!head || isAssignment(statement.text)) return;
    let rest = statement.text.slice(head.length);
    if (rest.startsWith("(")) rest = rest.slice(closingOf(rest, 0) + 1);
    const split = rest.indexOf("::");
    const attributes = `${keyword},${split < 0 ? "" : rest.slice(0, split)}`;
    const table2 = this.#tables.get(scope) ?? /* @__PURE__ */ new Map();
    this.#tables.set(scope, table2);
    for (const entity of splitList(rest.slice(split < 0 ? 0 : split + 2).replace(/\/[^/]*\//g, ","))) {
      const [, name, shape] = /^([a-z_$][\w$]*)(?:\*\d+)?(\([^=]*)?/.exec(entity) ?? [];
      if (!name) continue;
      const known = table2.get(name) ?? {};
      const bounds = shape ?? /dimension(\(.*)/.exec(attributes)?.[1];
      table2.set(name, {
        ...known,
        ...ATTRIBUTES.includes(keyword) ? {} : { type: keyword, statement },
        isArray: known.isArray === true || bounds !== void 0,
        hasDescriptor: known.hasDescriptor === true || /pointer|allocatable|^class/.test(attributes) || /:[,)]|\.\./.test(bounds ?? ""),
        isExternal: known.isExternal === true || attributes.includes("external"),
        isValue: known.isValue === true || /\bvalue\b/.test(attributes)
      });
    }
  }
};

// src/fortran/dialect/records.ts
var FIELD = /(?<![\w$.])[a-z_$][\w$]*(\([^()]*\))?\.[a-z_$][\w$]*(?![\w$.])|\)\.[a-z_$][\w$]*(?![\w$.])/;
function allowNativeExtensions({ statement, isFormat, action }, { findings }) {
  const { text: text2 } = statement;
  if (text2 === "union" || text2.startsWith("structure/") || text2.startsWith("record/"))
    findings.allow(statement, "STRUCTURE, RECORD or UNION", "-fdec-structure");
  else if (!isFormat && text2.includes(".") && FIELD.test(text2.replace(/\.(eq|ne|lt|le|gt|ge|and|or|not|n?eqv|xor|true|false)\./g, " ")))
    findings.allow(statement, "a field after a dot", "-fdec-structure");
  if (!isFormat && statement.literals.some((literal) => /^\d/.test(literal)))
    findings.allow(statement, "a Hollerith constant", .../==|\/=|\.(eq|ne)\./.test(text2) ? ["-fdec"] : []);
  if (text2.startsWith("pointer(") && /^pointer\([\w$]+,.*\)$/.test(text2) && !action.includes("="))
    findings.allow(statement, "a Cray pointer", "-fcray-pointer");
}

// src/fortran/dialect/transfers.ts
var NO_WIDTH = /[(,/]\s*\d*\s*[ifegdlzo]\s*(?=[,)/])/i;
function rewriteOldTransfer(draft, { findings, names }) {
  if (!draft.startsWith("accept", "type", "encode", "decode") || isAssignment(draft.action)) return;
  const keyword = /^(accept(?=\s*[*\d'(]|\s+[a-z])|type(?=\s*[*\d']))/i.exec(draft.action)?.[0];
  if (keyword) {
    findings.add(draft.statement, `the ${keyword.toUpperCase()} statement`);
    draft.action = `${/^a/i.test(keyword) ? "read" : "print"} ${draft.action.slice(keyword.length)}`;
  }
  const parts = parenthesized(draft.action, /^(en|de)code\s*\(/i);
  if (!parts) return;
  findings.add(draft.statement, "ENCODE or DECODE");
  const [count, format, buffer = "", ...others] = splitList(parts.inside);
  const declared = names.find(draft.scope, /^[\w$]*/.exec(buffer)[0]);
  if (declared && (declared.type !== "character" || declared.isArray && !buffer.includes("(")))
    return findings.refuse(
      draft.statement,
      `ENCODE and DECODE need a CHARACTER scalar here. Declare one, and EQUIVALENCE it with ${buffer}.`
    );
  const part = buffer.includes(":") ? buffer : `${buffer}(1:min(len(${buffer}), ${count}))`;
  draft.action = `${/^e/i.test(parts.head) ? "write" : "read"} (${[part, format, ...others].join(", ")}) ${parts.rest}`;
}
function redirectConsole(draft, { names, setting }) {
  const parts = setting.name === "cvf" && !isAssignment(draft.action) && parenthesized(draft.action, /^(read|write)\s*\(/i);
  if (!parts) return;
  const specifiers = readSpecifiers(parts.inside, ["unit", "fmt"]);
  const unit = specifiers.get("unit") ?? "";
  const type = /^\d+$/.test(unit) ? "integer" : new RegExp(`^${NAME2}$`, "i").test(unit) && (names.find(draft.scope, unit)?.type ?? names.implicitType(draft.scope, unit));
  if (type !== "integer") return;
  specifiers.set("unit", `fb_unit(int(${unit}, 4), ${/^r/i.test(parts.head) ? 5 : 6}_4)`);
  draft.action = `${parts.head}${writeSpecifiers(specifiers)}) ${parts.rest}`;
}
function rewriteFormats(translation) {
  const { drafts, findings, names, setting } = translation;
  const variable = /* @__PURE__ */ new Map();
  for (const draft of drafts.filter(({ isFormat }) => isFormat)) {
    draft.action = rewriteDescriptors(draft.action, draft, translation);
    if (!/<.*>/.test(draft.action)) continue;
    findings.add(draft.statement, "a variable format expression");
    const label = String(Number(draft.statement.label));
    variable.set(label, [...variable.get(label) ?? [], draft]);
  }
  for (const draft of drafts) {
    editFormatOf(draft, (format, items) => {
      const labelled = variable.get(String(Number(format)))?.find(({ scope }) => scope === draft.scope);
      if (labelled)
        return atRunTime(
          labelled.action.replace(/^[^(]*/, ""),
          (code2) => labelled.withLiterals(code2),
          items,
          draft,
          translation
        );
      const text2 = draft.stringIn(format);
      if (text2 === void 0) {
        const declared = new RegExp(`^${NAME2}$`, "i").test(format) ? names.find(draft.scope, format) : void 0;
        return setting.name === "cvf" && declared?.type === "character" && !declared.isArray ? `fb_format(${format})` : format;
      }
      const inner = [];
      const code = text2.replace(/'[^']*'|"[^"]*"/g, (piece) => `'${inner.push(piece) - 1}'`);
      const restore = (piece) => piece.replace(/'(\d+)'/g, (_, index) => inner[Number(index)]);
      if (/\dh/i.test(code) || !/^\s*\(/.test(code)) return format;
      const changed = rewriteDescriptors(code, draft, translation);
      if (!/<.*>/.test(changed)) return changed === code ? format : draft.string(restore(changed));
      findings.add(draft.statement, "a variable format expression");
      return atRunTime(changed, restore, items, draft, translation);
    });
  }
  for (const draft of [...variable.values()].flat()) draft.action = "format ()";
}
function rewriteDescriptors(code, { statement }, { findings, setting }) {
  if (NO_WIDTH.test(code.replace(/<[^>]*>/g, "1"))) {
    findings.allow(statement, "an edit descriptor with no width", "-fdec-format-defaults");
    if (setting.family === "flang")
      findings.refuse(
        statement,
        "flang gives a descriptor with no width another width than DEC did. Write the width, or use gfortran."
      );
  }
  if (!code.includes("\\")) return code;
  findings.add(statement, "the \\ edit descriptor");
  return code.replace(/([(,]?)\s*\\/g, (_, before) => `${before || ","}$`);
}
function editFormatOf(draft, change) {
  if (!draft.startsWith("read", "write", "print") || isAssignment(draft.action)) return;
  const parts = parenthesized(draft.action, /^(read|write)\s*\(/i);
  if (parts) {
    const specifiers = readSpecifiers(parts.inside, ["unit", "fmt"]);
    const format2 = specifiers.get("fmt");
    const changed2 = format2 && change(format2, parts.rest);
    if (changed2 && changed2 !== format2)
      draft.action = `${parts.head}${writeSpecifiers(specifiers.set("fmt", changed2))}) ${parts.rest}`;
    return;
  }
  const [, keyword, format, items = ""] = /^(read|print)\s*(\d+|'\d+'|[\w$]+)\s*(,.*)?$/is.exec(draft.action) ?? [];
  const changed = format && change(format, items);
  if (changed && changed !== format) draft.action = `${keyword} ${changed}${items}`;
}
function atRunTime(code, restore, items, draft, { findings }) {
  const pieces = code.split(/<([^<>]*)>/);
  const used = pieces.filter((_, index) => index % 2 === 1).join(" ").toLowerCase().match(new RegExp(NAME2, "g")) ?? [];
  const assigned = [
    ...[...items.matchAll(/([\w$]+)\s*=(?!=)/g)].map(([, name]) => name),
    .../^read/i.test(draft.action) ? splitList(items).map((item) => /^[\w$]*/.exec(item)[0]) : []
  ];
  const changing = assigned.find((name) => used.includes(name.toLowerCase()));
  if (changing)
    findings.refuse(
      draft.statement,
      `The format uses <${changing}>, which changes during this statement. Split the statement.`
    );
  return pieces.map((piece, index) => index % 2 === 0 ? draft.string(restore(piece)) : `fb_digits(int(${piece}, 8))`).join("//");
}

// src/fortran/dialect/translate.ts
var CVF_FLAGS = ["-fdec", "-std=legacy", "-fallow-invalid-boz", "-fno-range-check"];
var [FILES, LOGICALS] = ["fortran_build_dialect", "fortran_build_logicals"];
var HELPER = /\bfb_(path|path_to_open|status|form|access|record_unit|record_unit_of|attach_console|note_share|delete_on_close|unit|unit_of|inquire_\w+|format|digits|eof|ran|time)(?=\s*\()/g;
function directiveReaderFor(form, flags, { name }) {
  if (name === "none") return void 0;
  const symbols = new Map([
    ["__linux__", 1],
    ["__unix__", 1],
    ...name === "cvf" ? [["_df_version_", 660]] : []
  ]);
  for (const [, action, symbol = "", value = "1"] of flags.map(
    (flag) => /^-([DU])(\w+)(?:=(.*))?$/s.exec(flag) ?? []
  )) {
    if (action === "D") symbols.set(symbol.toLowerCase(), evaluate(value, symbols));
    else symbols.delete(symbol.toLowerCase());
  }
  return new DirectiveReader(form, symbols);
}
function translateDialect(lines, rules, reader, setting) {
  const scopeOf = /* @__PURE__ */ new Map();
  const statements = readStatements(lines, rules);
  const units = findUnits(statements, scopeOf);
  if (!reader) return { flags: [], statements, units, findings: new Findings() };
  reader.close();
  const { findings } = reader;
  const drafts = [...scopeOf].map(([statement, scope]) => new Draft(statement, scope));
  const translation = { setting, drafts, names: new Names(scopeOf), findings };
  for (const draft of drafts) {
    allowNativeExtensions(draft, translation);
    rewriteConstants(draft, translation);
    rewriteOldTransfer(draft, translation);
    rewriteLeniencies(draft, translation);
  }
  const debugLine = rules.form === "fixed" && !rules.debugLines && lines.find(({ text: text2, layout }) => !layout && /^d/i.test(text2));
  if (debugLine) findings.allow(debugLine, "debug lines", "-fd-lines-as-comments");
  rewriteIntrinsics(translation);
  rewriteFormats(translation);
  for (const draft of drafts) {
    rewriteFileStatement(draft, translation);
    redirectConsole(draft, translation);
  }
  const kindFlags = applyDirectives(reader.directives, lines, translation);
  for (const unit of groupBy(drafts, ({ scope }) => unitOf(scope)).values()) finishUnit(unit, translation);
  const isCvf = setting.name === "cvf";
  const flags = [
    ...setting.family === "gfortran" ? [...isCvf ? CVF_FLAGS : [], ...findings.flags] : [],
    ...isCvf && !setting.choosesStorage ? savedLocals(drafts, setting) : [],
    ...kindFlags
  ];
  if (!findings.isRewritten && !drafts.some(({ isChanged }) => isChanged))
    return { flags, statements, units, findings };
  const rewritten = emit(lines, drafts, rules);
  const final = readStatements(rewritten, rules);
  return { lines: rewritten, flags, statements: final, units: findUnits(final), findings };
}
function savedLocals(drafts, { family }) {
  const hasPure = drafts.some(({ scope }) => /(pure|elemental).*(function|subroutine)/.test(scope.heading?.text ?? ""));
  return hasPure && family === "gfortran" ? ["-fmax-stack-var-size=1", "-Wno-surprising"] : ["-fno-automatic"];
}
function unitOf(scope) {
  return scope.host ? unitOf(scope.host) : scope;
}
function applyDirectives(directives, lines, translation) {
  if (directives.length === 0) return [];
  const starts = new Map(translation.drafts.toReversed().map((draft) => [draft.statement.start, draft]));
  const following = /* @__PURE__ */ new Map();
  let next;
  for (const line of lines.toReversed()) following.set(line, next = starts.get(line) ?? next);
  const placed = directives.map((directive) => {
    const draft = following.get(directive.line);
    const opens = draft && draft.scope.heading === draft.statement && draft.scope.kind === "interface";
    return { ...directive, scope: opens ? draft.scope.host : draft?.scope, unit: draft && unitOf(draft.scope) };
  });
  const isForProcedure = ({ name }) => ["attributes", "alias", "ignore_tkr"].includes(name);
  for (const [scope, own] of groupBy(placed.filter(isForProcedure), (each) => each.scope))
    if (scope) applyAttributes(scope, own, translation);
  return applyDefaults(
    placed.filter((each) => !isForProcedure(each)),
    translation
  );
}
function finishUnit(drafts, translation) {
  const { findings, setting } = translation;
  const first = drafts[0];
  const mixing = drafts.filter((draft) => mixesLogicals(draft, translation));
  for (const { statement } of mixing) findings.allow(statement, "logicals and integers mixed", "-fdec");
  const uses = [];
  if (mixing.length > 0 || setting.name === "cvf" && first.scope.kind !== "blockdata") {
    for (const draft of drafts) rewriteCondition(draft, translation);
    uses.push(`use ${LOGICALS}`);
  }
  const changed = drafts.filter(({ isChanged }) => isChanged);
  const helpers = new Set(changed.flatMap((draft) => draft.codes().join(" ").match(HELPER) ?? []));
  if (helpers.size > 0) uses.push(`use ${FILES}, only: ${[...helpers].join(", ")}`);
  if (changed.some(({ action }) => /^call\s*fb_random\b/i.test(action)))
    uses.push("use dflib, only: fb_random => random");
  (first.statement === first.scope.heading ? first.after : first.before).unshift(...uses);
  for (const { statement, sequel, scope } of changed) {
    const endsLoop = new RegExp(`^do0*${Number(statement.label)}\\D`);
    if (statement.label && sequel.length > 0 && drafts.some((other) => other.scope === scope && endsLoop.test(other.statement.text)))
      findings.refuse(
        statement,
        "This statement becomes several, so it cannot end a DO loop. Put its label on a CONTINUE after it."
      );
  }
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
  const product = kind === "program" || kind === "test" || kind === "example" ? kind : `${isShared ? "shared" : "static"}-library`;
  const target = fileMacros("Target", path4.join(built, pathOf(product, output)));
  const type = isExecutable(subject) ? ["Application", "exe"] : isShared ? ["DynamicLibrary", "library"] : ["StaticLibrary", "staticlibrary"];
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
    format: field("1 (a higher number needs a newer fortran-build)", (value) => value === 1 ? value : void 0),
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
  writeAtomically(path7.join(root, OUTPUT_FOLDER, ".gitignore"), "*\n");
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
        if (!readIfPresent(path13.join(root, output))?.equals(bytes)) writeAtomically(path13.join(root, output), bytes);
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
