import {
  formatLoopReport,
  needsTranslation,
  reentrancyFlags,
  savesLocals
} from "./chunk-W6WYZABB.js";
import {
  contentOf
} from "./chunk-2X3VHQEL.js";
import {
  Findings,
  emit
} from "./chunk-WPU6CIHE.js";
import {
  Draft,
  asPreprocessed,
  closingOf,
  findUnits,
  isAssignment,
  isName,
  readStatements,
  replaceCalls,
  routineName,
  splitList
} from "./chunk-ZHG7IABY.js";
import "./chunk-3QQM6RXT.js";
import {
  note,
  stopOnErrors
} from "./chunk-JL3FY5NO.js";
import {
  addTo,
  groupBy,
  memoize,
  unique
} from "./chunk-ZQFOPAZ5.js";
import {
  count,
  didYouMean,
  listOf
} from "./chunk-6ZCMHRYH.js";
import "./chunk-FZFL4OIR.js";
import "./chunk-7TNDPNBP.js";

// src/fortran/parallel/directives.ts
var SENTINELS = {
  hpf: { free: /^\s*!hpf\$/i, fixed: /^(?:[c*]|(?! {5}!)\s*!)hpf\$/i },
  acc: { free: /^\s*!\$acc(?![\w$])/i, fixed: /^[c*!]\$acc/i }
};
function readDirectives(kind, lines, statements, { form, width }, findings) {
  const directives = [];
  let [position, wantsMore] = [0, false];
  let awaited;
  for (const line of lines) {
    for (; statements[position]?.start === line; position++) awaited = statements[position].lines.at(-1);
    if (line === awaited) awaited = void 0;
    const sentinel = SENTINELS[kind][form].exec(line.text)?.[0];
    if (sentinel === void 0) continue;
    const last = directives.at(-1)?.position === position ? directives.at(-1) : void 0;
    const rest = line.text.slice(sentinel.length, form === "fixed" ? width : void 0);
    const isMarked = form === "fixed" ? /^[^\s0]/.test(rest) && (last !== void 0 || !/^[a-z]/i.test(rest)) : /^\s*&/.test(rest);
    const code = squeezed(
      form === "fixed" ? rest.slice(isMarked || rest.startsWith("0") ? 1 : 0) : rest.replace(/^\s*&/, "")
    );
    const text = code.replace(/&$/, "");
    if (awaited) findings.refuse(line, "This directive is inside a continued statement. Move it before the statement.");
    else if (last && (wantsMore || isMarked && form === "fixed")) {
      last.text += text;
      last.lines.push(line);
    } else if (isMarked) findings.refuse(line, "This line continues a directive, but none is open before it.");
    else if (text) {
      if (wantsMore) refuseUnfinished(directives.pop(), findings);
      directives.push({ text, file: line.file, line: line.line, lines: [line], position });
    }
    if (code) wantsMore = code.endsWith("&") && directives.length > 0;
  }
  if (wantsMore) refuseUnfinished(directives.pop(), findings);
  return directives;
}
function squeezed(text) {
  return text.replace(/'[^']*'|"[^"]*"|!.*/gs, (piece) => piece.startsWith("!") ? "" : "''").replace(/\s+/g, "").toLowerCase();
}
function refuseUnfinished(directive, findings) {
  findings.refuse(directive, "This directive ends with &, but no line continues it.");
}
function layOutDirective(sentinel, words3, { form }) {
  const rows = [""];
  for (const piece of words3.flatMap((word) => ` ${word}`.split(/(?<=[,(:.])/))) {
    if (rows.at(-1).length + piece.length > 64 && rows.at(-1)) rows.push("");
    rows[rows.length - 1] += piece;
  }
  return rows.map(
    (row, at) => `${sentinel}${at > 0 ? "&" : ""}${row}${form === "free" && at < rows.length - 1 ? "&" : ""}`
  );
}
var Malformed = class extends Error {
};
function checking(directive, findings, read) {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
    return void findings.refuse(directive, error.message);
  }
}
var Cursor = class {
  rest;
  constructor(text) {
    this.rest = text;
    let depth = 0;
    for (const character of text) if (depth >= 0) depth += Number(character === "(") - Number(character === ")");
    if (depth !== 0) throw new Malformed("The parentheses of this directive do not match.");
  }
  /** The longest of `words` that comes next. Blanks do not separate words in fixed form. */
  word(words3) {
    const [word] = [...words3].filter((each) => this.rest.startsWith(each.replaceAll(" ", ""))).sort((a, b) => b.length - a.length);
    if (word) this.rest = this.rest.slice(word.replaceAll(" ", "").length);
    return word;
  }
  take(pattern) {
    const taken = pattern.exec(this.rest)?.[0];
    this.rest = this.rest.slice(taken?.length ?? 0);
    return taken;
  }
  /** What is in the parentheses that come next. */
  parentheses() {
    if (!this.rest.startsWith("(")) return void 0;
    let [at, depth] = [1, 1];
    for (; depth > 0; at++) depth += Number(this.rest[at] === "(") - Number(this.rest[at] === ")");
    const inside = this.rest.slice(1, at - 1);
    this.rest = this.rest.slice(at);
    return inside;
  }
  /** The items of the list that `owner` must have next. */
  list(owner) {
    const inside = this.parentheses();
    if (!inside || /^,|,,|,$/.test(inside))
      throw new Malformed(`${owner.toUpperCase()} needs a list in parentheses, with no empty item.`);
    return splitList(inside);
  }
};

// src/fortran/parallel/entities.ts
var BUILT_IN_MODULES = [
  [/^iso_c_binding$/, /^c_/],
  [/^iso_fortran_env$/, /^(int|real|logical)\d+$|_(unit|kinds?|size)$|^(iostat|stat|compiler|atomic)_/],
  [/^ieee_/, /^ieee_/],
  [/^omp_lib/, /^(omp|openmp)_/],
  [/^(openacc|accel_lib)/, /^(acc|openacc|accel)_/],
  [/^hpf_library$/, /_(prefix|suffix|scatter)$|^(grade|sort|hpf)_|^ilen$/],
  [/^mpi(_f08)?$/, /^p?mpi_/],
  [/^fortran_build_/, /^fb_/]
];
var Names = class {
  kind;
  host;
  surroundings;
  own = /* @__PURE__ */ new Map();
  imports = [];
  /** Whether each name is public. The empty name has the default. */
  access = /* @__PURE__ */ new Map();
  /** From first letters, or `none`. */
  implicit;
  savesAll = false;
  #isSearching = false;
  constructor(kind, surroundings, host) {
    this.kind = kind;
    this.surroundings = surroundings;
    this.host = host;
  }
  declare(name) {
    if (!this.own.has(name)) this.own.set(name, { name, kind: "variable", owner: this, attributes: /* @__PURE__ */ new Set() });
    return this.own.get(name);
  }
  /** Undefined if nothing declares it. */
  find(name) {
    return this.own.get(name) ?? this.#imported(name) ?? this.host?.find(name);
  }
  /** An undeclared name belongs to the outermost procedure, since that may use it too. */
  resolve(name) {
    const found = this.find(name);
    if (found) return found;
    if (this.host && this.host.kind !== "module") return this.host.resolve(name);
    const entity = this.declare(name);
    entity.attributes.add("implied");
    return entity;
  }
  /** Whether a name can only be a slip. */
  isUndeclared(name) {
    const entity = this.find(name);
    return (!entity || entity.attributes.has("implied")) && this.implicitType(name) === void 0;
  }
  implicitType(name) {
    if (this.implicit === "none") return void 0;
    const stated = this.implicit?.get(name[0]);
    return stated ?? (this.host ? this.host.implicitType(name) : /^[i-n]/.test(name) ? "integer" : "real");
  }
  isWithin(other) {
    return this === other || this.host?.isWithin(other) === true;
  }
  #imported(name) {
    if (this.#isSearching) return void 0;
    this.#isSearching = true;
    const found = this.imports.flatMap((each) => this.#importedBy(each, name) ?? []);
    this.#isSearching = false;
    const known = found.find(({ kind }) => kind !== "unknown");
    return known ?? (found[0] && Object.assign(this.declare(name), { kind: "unknown", owner: void 0 }));
  }
  #importedBy({ module, isOnly, renames }, name) {
    const isHidden = isOnly || [...renames.values()].includes(name);
    const remote = renames.get(name) ?? (isHidden ? void 0 : name);
    if (!remote) return void 0;
    const unknown = unknownEntity(name);
    const builtIn = BUILT_IN_MODULES.find(([pattern]) => pattern.test(module));
    if (builtIn) return renames.has(name) || builtIn[1].test(remote) ? unknown : void 0;
    const names = this.surroundings.moduleNamed(module);
    if (!names) return unknown;
    const isPublic = names.access.get(remote) ?? names.access.get("") ?? true;
    return (isPublic ? names.find(remote) : void 0) ?? (renames.has(name) ? unknown : void 0);
  }
};
function unknownEntity(name) {
  return { name, kind: "unknown", attributes: /* @__PURE__ */ new Set() };
}
function hidesIntrinsic(name, names) {
  const entity = names.find(name);
  const isDeclared = entity && (entity.shape ?? entity.formula ?? (entity.kind === "procedure" || has(entity, "external", "dummy")));
  return Boolean(isDeclared) || names.surroundings.externals.has(name);
}
function typeOf(entity) {
  return entity.type ?? entity.owner?.implicitType(entity.name);
}
function has({ attributes }, ...wanted) {
  return wanted.some((attribute) => attributes.has(attribute));
}
function isAssumedSize({ shape }) {
  return /(^|:)\*$|^\.\.$/.test(shape?.at(-1) ?? "");
}
function isAssumedShape(entity) {
  return entity.shape?.[0]?.endsWith(":") === true && !has(entity, "pointer", "allocatable");
}
function isGlobal(entity) {
  return entity.kind === "unknown" || entity.owner?.kind === "module" || has(entity, "common");
}
function isSaved(entity) {
  return has(entity, "save") || entity.owner?.savesAll === true && !has(entity, "dummy");
}

// src/fortran/parallel/expressions.ts
var TOKEN = /(?:\d+(?:\.(?![a-z]+\.)\d*)?|\.\d+)(?:[edq][-+]?\d+)?(?:_\w+)?|\.[a-z]+\.(?:_\w+)?|\w*''[a-z]?|[a-z_$][\w$]*|\*\*|\/\/|[=/<>]=|=>|::|[^]/y;
var OPERATOR = /^(?:\*\*|\/\/|[=/<>]=|[-+*/<>:]|\.(?!true|false)[a-z]+\.)$/;
function tokenAt(text, at) {
  TOKEN.lastIndex = at;
  return TOKEN.exec(text)?.[0] ?? "";
}
function tokensOf(text) {
  const tokens = [];
  for (let at = 0; at < text.length; at += tokens.at(-1).length) tokens.push(tokenAt(text, at));
  return tokens;
}
function referencesIn(text) {
  const references = [];
  for (let at = 0; at < text.length; ) {
    const reference = referenceAt(text, at);
    at += (reference?.text ?? tokenAt(text, at)).length;
    if (reference && !["=", "=>", "::"].includes(tokenAt(text, at))) references.push(reference);
  }
  return references;
}
function referenceAt(text, start) {
  const parts = [];
  let at = start;
  for (let name = tokenAt(text, at); isName(name); name = tokenAt(text, ++at)) {
    const lists = [];
    at += name.length;
    while (text[at] === "(" || text[at] === "[") {
      const close = closingOf(text, at);
      if (close < 0) break;
      lists.push(text.slice(at + 1, close));
      at = close + 1;
    }
    parts.push({ name, lists });
    if (text[at] !== "%") break;
  }
  return parts[0] && { name: parts[0].name, text: text.slice(start, at), parts };
}
function asReference(text) {
  const reference = referenceAt(text, 0);
  return reference?.text === text ? reference : void 0;
}
function listsOf({ parts }) {
  return parts.flatMap(({ lists }) => lists);
}
function namesIn(text) {
  return referencesIn(text).flatMap((reference) => [reference.name, ...listsOf(reference).flatMap(namesIn)]);
}
function splitTerms(text, splits) {
  const terms = [{ operator: "", text: "" }];
  let depth = 0;
  for (const token of tokensOf(text)) {
    if (token === "(" || token === "[") depth++;
    else if (token === ")" || token === "]") depth--;
    if (depth === 0 && OPERATOR.test(token) && splits(token)) terms.push({ operator: token, text: "" });
    else terms.at(-1).text += token;
  }
  return terms[0].text === "" ? terms.slice(1) : terms;
}
function operatorsIn(text) {
  return splitTerms(text, () => true).flatMap(({ operator }) => operator || []);
}
function isSection(subscript) {
  return subscript.includes("::") || operatorsIn(subscript).includes(":");
}
function splitAssignment(text) {
  const target = referenceAt(text, 0);
  const sign = target && tokenAt(text, target.text.length);
  if (!target || sign !== "=" && sign !== "=>") return void 0;
  return { target, value: text.slice(target.text.length + sign.length), isPointer: sign === "=>" };
}
function splitArgument(text) {
  const keyword = /^([a-z]\w*)=(?!=)/.exec(text)?.[1];
  return { keyword, value: keyword ? text.slice(keyword.length + 1) : text };
}

// src/fortran/intrinsic-names.ts
var words = (text) => new Set(text.trim().split(/\s+/));
var ELEMENTAL = words(`
  abs achar acos acosd acosh adjustl adjustr aimag aint alog alog10 amax0 amax1 amin0 amin1 amod and anint asin asind asinh
  atan atan2 atan2d atand atanh bessel_j0 bessel_j1 bessel_jn bessel_y0 bessel_y1 bessel_yn bge bgt ble blt btest cabs ccos
  cdabs cdexp cdlog cdsqrt ceiling cexp char clog cmplx conjg cos cosd cosh csin csqrt dabs dacos dasin datan datan2 dble
  dcmplx dconjg dcos dcosh ddim derf derfc dexp dfloat dim dimag dint dlog dlog10 dmax1 dmin1 dmod dnint dprod dreal dshiftl
  dshiftr dsign dsin dsinh dsqrt dtan dtanh erf erfc erfc_scaled exp exponent float floor fraction gamma hypot iabs iachar
  iand ibclr ibits ibset ichar idim idint idnint ieee_is_finite ieee_is_nan ieor ifix imag index int ior ishft ishftc isign
  isnan leadz len_trim lge lgt lle llt log log10 log_gamma logical lshift maskl maskr max max0 max1 merge merge_bits min
  min0 min1 mod modulo nearest nint not or popcnt poppar real rrspacing rshift scale scan set_exponent shifta shiftl shiftr
  sign sin sind sinh sngl spacing sqrt tan tand tanh trailz verify xor zabs`);
var INQUIRIES = words(`
  bit_size digits dlbound dshape dubound epsilon huge kind lbound len maxexponent minexponent precision radix range shape
  size storage_size tiny ubound`);
var OTHERS = words(`
  acc_on_device all allocated any associated count cshift dot_product dotproduct eoshift findloc iall iany iparity matmul
  maxloc maxval minloc minval norm2 null number_of_processors omp_get_max_threads omp_get_num_threads omp_get_thread_num
  omp_in_parallel pack parity present processors_shape product repeat reshape selected_int_kind selected_real_kind spread
  sum transfer transpose trim unpack`);
var STATEFUL = words(`
  cpu_time date_and_time drand dtime etime execute_command_line exit fb_ran fb_random flush irand ran rand random
  random_number random_seed srand system system_clock`);
var INTEGER_VALUED = words(
  "ceiling count floor iachar ichar idint idnint ifix index int len len_trim nint size"
);
function isPureIntrinsic(name) {
  return ELEMENTAL.has(name) || INQUIRIES.has(name) || OTHERS.has(name);
}

// src/fortran/parallel/declarations.ts
var TYPE = /^(integer|logical|character|real|complex|double(?:precision|complex)|byte|(?:type|class|procedure)(?=\()|record(?=\/))/;
var ATTRIBUTE_STATEMENT = /^(dimension|allocatable|pointer|target|save|optional|value|volatile|external|intrinsic|intent\(\w+\)|common|static|contiguous|protected|asynchronous|automatic)(?:::)?/;
var PLAIN_ATTRIBUTE = /^(allocatable|pointer|target|save|optional|value|volatile|external|intrinsic|common)$/;
var CONSTRUCT_NAME = /^([a-z_$][\w$]*):(?!:)/;
var TYPES = {
  doubleprecision: "real",
  doublecomplex: "complex",
  byte: "integer",
  type: "derived",
  class: "derived",
  record: "derived",
  procedure: void 0
};
function splitDeclaration(text) {
  if (isAssignment(text)) return void 0;
  const type = typeAt(text);
  const keyword = type ?? ATTRIBUTE_STATEMENT.exec(text)?.[0];
  if (!keyword) return void 0;
  const rest = text.slice(keyword.length);
  const split = rest.startsWith(",") || rest.startsWith("::") ? rest.indexOf("::") : -1;
  const list = split < 0 ? withoutSlashes(rest) : rest.slice(split + 2);
  return {
    type,
    attributes: type ? splitList(rest.slice(0, Math.max(split, 0))) : [keyword.replace("::", "")],
    entities: splitList(list)
  };
}
function withoutSlashes(list) {
  let [result, depth, isBetween] = ["", 0, false];
  for (const character of list) {
    depth += Number(character === "(") - Number(character === ")");
    if (character === "/" && depth === 0) {
      isBetween = !isBetween;
      result += isBetween ? "/" : ",";
    } else if (!isBetween) result += character;
  }
  return result;
}
function typeAt(text) {
  const keyword = TYPE.exec(text)?.[0];
  if (!keyword) return void 0;
  const size = /^(?:\*\d+|\*(?=\()|\/[\w$]+\/)?/.exec(text.slice(keyword.length))[0];
  const end = keyword.length + size.length;
  return text.slice(0, text[end] === "(" && size.length < 2 ? closingOf(text, end) + 1 : end);
}
function giveType(entity, type) {
  const keyword = TYPE.exec(type)[0];
  entity.type = Object.hasOwn(TYPES, keyword) ? TYPES[keyword] : keyword;
  if (entity.type === "derived" || keyword === "procedure") entity.typeName = /[(/]([\w$]+)/.exec(type)?.[1];
  if (keyword === "class") entity.attributes.add("pinned");
  if (keyword === "procedure") entity.attributes.add("external");
}
function declare(text, names) {
  if (isAssignment(text) || CONSTRUCT_NAME.test(text)) return false;
  const cray = /^pointer(\(.*\))$/.exec(text)?.[1];
  const declaration = cray ? void 0 : splitDeclaration(text);
  if (declaration) {
    applyDeclaration(declaration, names);
    return true;
  }
  const [, keyword = cray && "equivalence", rest = cray ?? ""] = /^(use|implicit|parameter|enumerator|equivalence|namelist|data|public|private|import|enum|endenum|sequence|bind|format(?=\()|entry)(.*)$/.exec(
    text
  ) ?? [];
  if (!keyword) return false;
  const mark = (listed, ...attributes) => {
    for (const name of listed) for (const attribute of attributes) names.declare(name).attributes.add(attribute);
  };
  const list = rest.replace(/^::/, "");
  if (keyword === "use") addImport(rest, names);
  else if (keyword === "implicit") addImplicitTypes(rest, names);
  else if (keyword === "parameter" || keyword === "enumerator")
    for (const name of leadingNames(list.replace(/^\((.*)\)$/, "$1"))) names.declare(name).kind = "constant";
  else if (keyword === "equivalence")
    mark(
      splitList(rest).flatMap((set) => leadingNames(set.slice(1, -1))),
      "aliased",
      "pinned"
    );
  else if (keyword === "namelist")
    for (const name of leadingNames(withoutSlashes(rest))) names.resolve(name).attributes.add("pinned");
  else if (keyword === "data") mark(initializedBy(withoutSlashes(rest)), "save");
  else if (keyword === "public" || keyword === "private")
    for (const name of list ? splitList(list) : [""]) names.access.set(name, keyword === "public");
  else if (keyword === "entry") mark(namesIn(rest), "dummy", "optional");
  return true;
}
function leadingName(entity) {
  return /^[a-z_$][\w$]*/.exec(entity)?.[0] ?? "";
}
function leadingNames(list) {
  return splitList(list).map(leadingName).filter(Boolean);
}
function initializedBy(list) {
  return splitList(list).flatMap((item) => {
    if (!item.startsWith("(")) return leadingName(item) || [];
    const inner = splitList(item.slice(1, closingOf(item, 0)));
    return initializedBy(inner.slice(0, inner.findIndex(isAssignment)).join());
  });
}
function applyDeclaration({ type, attributes, entities }, names) {
  if (!type && attributes[0] === "save" && entities.length === 0) names.savesAll = true;
  for (const written of entities) {
    const name = leadingName(written);
    if (!name) continue;
    const entity = names.declare(name);
    entity.attributes.delete("implied");
    if (type) giveType(entity, type);
    for (const attribute of attributes) applyAttribute(attribute, entity, names);
    const rest = written.slice(name.length).replace(/^\*\d+/, "");
    if (rest.startsWith("(")) entity.shape = splitList(rest.slice(1, closingOf(rest, 0)));
    if (type && (isAssignment(written) || written.endsWith("/"))) entity.attributes.add("save");
  }
}
function applyAttribute(attribute, entity, names) {
  const [, word, inside = ""] = /^(dimension|array|intent)\((.*)\)$/.exec(attribute) ?? [];
  if (word === "intent") entity.attributes.add(inside);
  else if (word) entity.shape = splitList(inside);
  else if (attribute === "parameter") entity.kind = "constant";
  else if (attribute === "static") entity.attributes.add("save");
  else if (attribute === "public" || attribute === "private") names.access.set(entity.name, attribute === "public");
  else if (PLAIN_ATTRIBUTE.test(attribute)) entity.attributes.add(attribute);
}
function addImport(rest, names) {
  const [, module, only, list = ""] = /^(?:,\w+)?(?:::)?([\w$]+)(?:,(only:)?(.*))?$/.exec(rest) ?? [];
  const pairs = splitList(list).map((item) => item.split("=>"));
  const renames = new Map(
    pairs.filter(([local]) => isName(local)).map(([local, remote]) => [local, remote ?? local])
  );
  if (module) names.imports.push({ module, isOnly: only !== void 0, renames });
}
function addImplicitTypes(rest, names) {
  if (rest.startsWith("none")) return void (names.implicit = rest === "none(external)" ? names.implicit : "none");
  const types = names.implicit instanceof Map ? names.implicit : /* @__PURE__ */ new Map();
  names.implicit = types;
  for (const item of splitList(rest)) {
    const [, type = "", ranges = ""] = /^(.*)\(([a-z$,-]+)\)$/.exec(item) ?? [];
    if (!TYPE.test(type)) continue;
    const sample = { name: "", kind: "variable", attributes: /* @__PURE__ */ new Set() };
    giveType(sample, type);
    for (const range of ranges.split(","))
      for (let code = range.charCodeAt(0); code <= range.charCodeAt(range.length - 1); code++)
        types.set(String.fromCharCode(code), sample.type);
  }
}

// src/fortran/parallel/tree.ts
var DO = /^do(\d*),?(?:([a-z_$][\w$]*)=(.*)|(while|concurrent)\((.*))?$/;
var HEADER = /^(if|elseif|where|elsewhere|forall|select(?:case|type|rank)|associate)\(/;
var END = /^end(do|if|select|where|forall|block|associate|critical)[\w$]*$/;
var TreeBuilder = class {
  body = [];
  #names;
  #open;
  constructor(names) {
    this.#names = names;
  }
  /** Where the next statement looks up its names. */
  get names() {
    return this.#open?.inner ?? this.#open?.names ?? this.#names;
  }
  add(statement) {
    const label = statement.label && String(Number(statement.label));
    const constructName = CONSTRUCT_NAME.exec(statement.text)?.[1];
    const text = statement.text.slice(constructName ? constructName.length + 1 : 0);
    const closed = END.exec(text)?.[1];
    if (closed === "do") this.#close(statement, label);
    else if (closed) {
      this.#close(statement, "");
      if (label) this.#append("action", statement, "continue", label);
    } else if (!this.#addArm(text)) this.#addStatement(statement, text, label).constructName = constructName;
    while (label && this.#open?.endLabel === label) this.#close(statement, "");
  }
  #addStatement(statement, text, label) {
    const open = (kind, details) => this.#open = Object.assign(this.#append(kind, statement, text, label), { arms: [[]] }, details);
    const [isLoop, endLabel, index, bounds, form, condition = ""] = !isAssignment(text) && DO.exec(text) || [];
    if (isLoop) {
      const header = condition.slice(0, closingOf(`(${condition}`, 0) - 1);
      return open("loop", {
        endLabel: endLabel ? String(Number(endLabel)) : void 0,
        index,
        tests: splitList(bounds ?? header),
        inner: form === "concurrent" ? this.#indicesOf(header) : void 0
      });
    }
    if (text === "block" || text === "critical")
      return open("block", { isExhaustive: true, inner: new Names("construct", this.names.surroundings, this.names) });
    const { keyword, inside, rest } = splitHeader(text);
    if (!keyword) return this.#append("action", statement, text, label);
    if (keyword === "if" && /^\d/.test(rest)) return this.#append("action", statement, text, label);
    const hasAliases = keyword === "associate" || keyword === "selecttype" || keyword === "selectrank";
    const node = open(keyword === "associate" ? "block" : "choice", {
      tests: [inside],
      isExhaustive: keyword === "associate",
      masks: keyword === "where" || keyword === "forall",
      inner: keyword === "forall" ? this.#indicesOf(inside) : void 0,
      ...keyword.startsWith("select") && { arms: [] }
    });
    if (hasAliases) node.inner = this.#aliasing(inside);
    if (rest !== "" && rest !== "then") {
      this.#addStatement(statement, rest, "");
      this.#close(statement, "");
    }
    return node;
  }
  #addArm(text) {
    const open = this.#open;
    if (open?.kind !== "choice" || isAssignment(text)) return false;
    if (!/^(else|case(\(|default)|(type|class)is\(|classdefault|rank(\(|default))/.test(text)) return false;
    const { inside } = splitHeader(text);
    if (inside) open.tests.push(inside);
    open.isExhaustive ||= !open.masks && !text.includes("(");
    open.arms.push([]);
    return true;
  }
  #indicesOf(header) {
    const names = new Names("construct", this.names.surroundings, this.names);
    for (const [, name] of header.matchAll(/([\w$]+)=(?!=)/g)) names.declare(name).type = "integer";
    return names;
  }
  /** A thread's own copy of a selector would not be the one that the alias names. */
  #aliasing(header) {
    const outer = this.#open.names;
    const names = new Names("construct", outer.surroundings, outer);
    for (const [alias, selector] of splitList(header).map((item) => item.split("=>"))) {
      if (selector === void 0) continue;
      Object.assign(names.declare(alias), { kind: "unknown" }).attributes.add("aliased").add("pinned");
      const [first] = namesIn(selector);
      if (first) outer.resolve(first).attributes.add("aliased");
    }
    return names;
  }
  #append(kind, statement, text, label) {
    const parent = this.#open;
    const node = { kind, statement, end: statement, text, label, names: this.names, parent, arms: [], tests: [] };
    const siblings = parent ? parent.arms.at(-1) ?? [] : this.body;
    if (siblings.length > 0) siblings.at(-1).next = node;
    siblings.push(node);
    return node;
  }
  #close(statement, label) {
    const node = this.#open;
    if (!node) return;
    if (node.kind === "loop") this.#append("latch", statement, "", label).tests = node.index ? [] : node.tests;
    node.end = statement;
    this.#open = node.parent;
  }
};
function splitHeader(text) {
  const keyword = HEADER.exec(text)?.[1];
  const close = keyword ? closingOf(text, keyword.length) : -1;
  if (!keyword || close < 0 || /^[=(%]/.test(text.slice(close + 1))) return { inside: "", rest: "" };
  return { keyword, inside: text.slice(keyword.length + 1, close), rest: text.slice(close + 1) };
}
function flatten(nodes) {
  const all = [];
  const visit = (node) => {
    all.push(node);
    for (const arm of node.arms) arm.forEach(visit);
  };
  nodes.forEach(visit);
  return all;
}
function ancestorsOf({ parent }, limit) {
  return parent && parent !== limit ? [parent, ...ancestorsOf(parent, limit)] : [];
}
function bodyOf(loop) {
  return loop.arms[0];
}

// src/fortran/parallel/accesses.ts
var TRANSFER = /^(print|read|write|open|close|inquire|rewind|backspace|endfile|flush|wait)/;
var OTHER_KEYWORD = /^(allocate|deallocate|nullify|errorstop|stop|pause|return)/;
var KNOWN_OPERATOR = /^\.(and|or|not|n?eqv|xor|eq|ne|lt|le|gt|ge|true|false)\./;
function behaviourOf(node, intentOf) {
  const reader = new Reader(node, intentOf);
  if (node.kind === "action") reader.readAction(node.text);
  for (const test of node.tests) reader.read(test);
  if (node.index) reader.write(asReference(node.index), true);
  const { accesses } = reader.behaviour;
  accesses.sort((a, b) => Number(a.mode !== "read") - Number(b.mode !== "read"));
  return reader.behaviour;
}
function isCall(entity, { parts }) {
  const [list] = parts[0].lists;
  if (list === void 0 || entity.shape || parts.length > 1) return false;
  if (entity.kind === "unknown") return !has(entity, "aliased") && !splitList(list).some(isSection);
  return !(typeOf(entity) === "character" && isSection(list));
}
function isIntrinsic(entity) {
  const isOwn = has(entity, "dummy") || entity.shape || entity.formula || entity.definition || entity.specifics;
  const isDeclared = (entity.kind === "procedure" || has(entity, "external")) && !/^(omp|acc)_/.test(entity.name);
  return isPureIntrinsic(entity.name) && (has(entity, "intrinsic") || !isOwn && !isDeclared);
}
var Reader = class {
  behaviour = { accesses: [], calls: [], jumps: [] };
  #node;
  #names;
  #intentOf;
  /** Names that are not the procedure's variables here: indices of implied loops, and a statement function's dummies. */
  #hidden = [];
  constructor(node, intentOf) {
    this.#node = node;
    this.#names = (node.masks || node.kind === "loop" ? node.inner : void 0) ?? node.names;
    this.#intentOf = intentOf;
  }
  readAction(text) {
    const { behaviour } = this;
    const assignment = isAssignment(text) ? splitAssignment(text) : void 0;
    if (assignment) {
      this.read(assignment.value);
      const isMasked = ancestorsOf(this.#node).some(({ masks }) => masks);
      const isThroughPointer = has(this.#names.resolve(assignment.target.name), "pointer") && !assignment.isPointer;
      return this.write(assignment.target, !isMasked && !isThroughPointer);
    }
    const called = text.startsWith("call") ? asReference(text.slice(4)) : void 0;
    const [, labels, selector] = /^goto\(?([\d,]+)\)?,?(.*)$/.exec(text) ?? [];
    const [, tested, branches] = /^if(\(.*\))([\d,]+)$/.exec(text) ?? [];
    if (called) this.#readCall(called, true);
    else if (labels ?? branches) {
      behaviour.jumps = (labels ?? branches).split(",").map((label) => String(Number(label)));
      this.read(selector ?? tested);
    } else if (!/^(continue|(exit|cycle)[\w$]*)$/.test(text)) this.#readOther(text);
  }
  read(expression) {
    const unknown = tokensOf(expression).find((token) => /^\.(\D|$)/.test(token) && !KNOWN_OPERATOR.test(token));
    if (unknown) this.behaviour.obstacle = `uses ${unknown === "." ? "a RECORD" : `the operator ${unknown}`}`;
    for (const reference of referencesIn(expression)) {
      if (this.#hidden.includes(reference.name)) continue;
      const entity = this.#names.resolve(reference.name);
      if (isCall(entity, reference)) this.#readCall(reference, false);
      else this.#add(reference, { mode: "read" });
    }
  }
  write(target, mayBeComplete) {
    this.#add(target, { mode: "write", isComplete: mayBeComplete && target.text === target.name });
  }
  #add(reference, details) {
    for (const list of listsOf(reference)) this.read(list);
    const variable = this.#names.resolve(reference.name);
    if (variable.kind === "variable" || variable.kind === "unknown")
      this.behaviour.accesses.push({ variable, reference, node: this.#node, ...details });
  }
  #readCall(reference, isSubroutine) {
    const isBound = reference.parts.length > 1;
    const { name, lists } = reference.parts.at(-1);
    const callee = isBound ? unknownEntity(name) : this.#names.resolve(name);
    const actuals = splitList(lists[0] ?? "");
    if (callee.formula) return this.#readStatementFunction(callee.formula, actuals);
    if (callee.kind === "type" || !isSubroutine && isIntrinsic(callee)) {
      const isInquiry = INQUIRIES.has(name) && /^[\w$]+$/.test(actuals[0] ?? "");
      return actuals.slice(isInquiry ? 1 : 0).forEach((actual) => this.read(actual));
    }
    const call = { callee, arguments: actuals, node: this.#node };
    this.behaviour.calls.push(call);
    if (isBound || callee.kind === "unknown" && !isSubroutine) this.#add(reference, { mode: "read" });
    actuals.forEach((actual, position) => {
      const { keyword, value } = splitArgument(actual);
      if (/^[*&]\d+$/.test(value)) this.behaviour.jumps.push(String(Number(value.slice(1))));
      const passed = asReference(value);
      const intent = this.#intentOf(callee, position, keyword);
      const isVariable = passed && !this.#hidden.includes(passed.name) && !isCall(this.#names.resolve(passed.name), passed);
      if (!isVariable || intent === "in") return this.read(value);
      if (intent === "inout") this.read(value);
      const isComplete = intent === "out" && isSubroutine && value === passed.name;
      this.#add(passed, { mode: intent ? "write" : "passed", isComplete, call, intent });
    });
  }
  #readStatementFunction({ dummies, text }, actuals) {
    for (const actual of actuals) this.read(actual);
    const [hidden, { accesses }] = [this.#hidden, this.behaviour];
    if (hidden.length > 100) return;
    const start = accesses.length;
    this.#hidden = [...hidden, "", ...dummies];
    this.read(text);
    this.#hidden = hidden;
    for (const access of accesses.slice(start)) access.reference = asReference(access.reference.name);
  }
  #readOther(text) {
    const transfer = TRANSFER.exec(text)?.[0];
    const keyword = transfer ?? OTHER_KEYWORD.exec(text)?.[0];
    const rest = text.slice(keyword?.length ?? 0);
    if (transfer) {
      const control = rest.startsWith("(") ? rest.slice(0, closingOf(rest, 0) + 1) : "";
      this.behaviour.jumps = [...control.matchAll(/,(?:err|end|eor)=0*(\d+)/g)].map(([, label]) => label);
      this.read(control);
      this.#hidden = [...rest.slice(control.length).matchAll(/,([\w$]+)=(?!=)/g)].map(([, name]) => name);
      this.read(rest.slice(control.length));
    } else this.read(rest);
    this.behaviour.obstacle = transfer ? "does input or output" : `holds ${keyword ? keyword.replace("errorstop", "stop").toUpperCase() : "a statement that is not analysed"}`;
  }
};

// src/fortran/parallel/reductions.ts
var FUNCTIONS = /^(?:[ad]?(max|min)[01]?|(iand|ior|ieor))$/;
var LOGICAL_OPERATORS = [".eqv.", ".neqv.", ".or.", ".and."];
var TYPES_FOR = [
  [/^[+*]$/, ["integer", "real", "complex"]],
  [/^m/, ["integer", "real"]],
  [/^i/, ["integer"]],
  [/^\./, ["logical"]]
];
var REDUCTION_OPERATORS = ["+", "*", "max", "min", "iand", "ior", "ieor", ...LOGICAL_OPERATORS];
function reductionOf(variable, accesses, isDeclared) {
  const updates = accesses.filter(({ mode }) => mode !== "read").map(({ node }) => readUpdate(node, variable, isDeclared));
  const [first] = updates;
  if (!first || updates.some((update) => update?.operator !== first.operator)) return void 0;
  const allowed = new Set(updates.flatMap((update) => update.nodes));
  const type = typeOf(variable);
  const fits = !type || TYPES_FOR.find(([pattern]) => pattern.test(first.operator))[1].includes(type);
  return fits && accesses.every(({ node }) => allowed.has(node)) ? first.operator : void 0;
}
function readUpdate(node, variable, isDeclared) {
  const assignment = node.kind === "action" ? splitAssignment(node.text) : void 0;
  if (!assignment || assignment.isPointer || assignment.target.parts.length > 1) return void 0;
  const { target, value } = assignment;
  const isApart = (text) => namesIn(text).every((name) => node.names.resolve(name) !== variable);
  if (node.names.resolve(target.name) !== variable || !listsOf(target).every(isApart)) return void 0;
  if (isApart(value)) {
    const operator2 = comparisonAround(node, target.text, value);
    return operator2 ? { operator: operator2, nodes: [node, node.parent] } : void 0;
  }
  const { operator, operands, others = [] } = splitOperation(value, node) ?? {};
  const rest = [...(operands ?? []).filter((operand) => operand !== target.text), ...others];
  if (!operator || operands.length + others.length !== rest.length + 1 || !rest.every(isApart)) return void 0;
  const isCut = typeOf(variable) === "integer" && operator === "*" && others.length > 0;
  const isRounded = typeOf(variable) === "integer" && /[+*]/.test(operator) && !rest.every((each) => isInteger(each, node, isDeclared));
  return isCut || isRounded ? void 0 : { operator, nodes: [node] };
}
function splitOperation(value, { names }) {
  const call = asReference(value);
  const [, extreme, bitwise] = FUNCTIONS.exec(call?.name ?? "") ?? [];
  if (call && (extreme ?? bitwise) && isIntrinsic(names.resolve(call.name)))
    return { operator: extreme ?? bitwise, operands: splitList(listsOf(call)[0] ?? "") };
  const present = operatorsIn(value);
  const logical = LOGICAL_OPERATORS.find((operator2) => present.includes(operator2));
  if (!logical && present.some((operator2) => !/^([-+*/]|\*\*)$/.test(operator2))) return void 0;
  if (present.includes(".xor.") || logical === ".eqv." && present.includes(".neqv.")) return void 0;
  const [operator, inverse] = logical ? [logical] : present.some((each) => /^[-+]$/.test(each)) ? ["+", "-"] : ["*", "/"];
  const terms = splitTerms(value, (each) => each === operator || each === inverse);
  const texts = (isInverse) => terms.filter((term) => term.operator === inverse === isInverse).map(({ text }) => text);
  return { operator, operands: texts(false), others: texts(true) };
}
function comparisonAround({ parent }, target, value) {
  if (!parent?.text.startsWith("if(") || parent.arms.length > 1 || parent.arms[0].length > 1) return void 0;
  const [left, right, ...more] = splitTerms(parent.tests[0], (operator) => /^([<>]=?|\.[gl][te]\.)$/.test(operator));
  if (!left || !right || more.length > 0) return void 0;
  const isGreater = /^(>|\.g)/.test(right.operator);
  if (left.text === value && right.text === target) return isGreater ? "max" : "min";
  return left.text === target && right.text === value ? isGreater ? "min" : "max" : void 0;
}
function isInteger(expression, node, isTrusted) {
  let outside = expression;
  for (const { name, text, parts } of referencesIn(expression)) {
    const entity = node.names.resolve(name);
    const actuals = splitList(parts[0].lists[0] ?? "");
    const isWhole = actuals.length > 0 && isIntrinsic(entity) ? INTEGER_VALUED.has(name) || actuals.slice(0, name === "merge" ? 2 : void 0).every((each) => isInteger(each, node, isTrusted)) : parts.length > 1 || entity.kind === "unknown" || entity.kind === "procedure" ? isTrusted : typeOf(entity) === "integer";
    if (!isWhole || /^(real|dble|d?float|cmplx)$/.test(name)) return false;
    outside = outside.replace(text, "1");
  }
  return tokensOf(outside).every((token) => !/^[\d.]/.test(token) || /^\d+(_\w+)?$/.test(token));
}

// src/fortran/parallel/acc-syntax.ts
var words2 = (text) => text.split(" ");
var MOVES = words2("copy copyin copyout create").flatMap((name) => [name, `p${name}`, `present_or_${name}`]);
var DATA = [...MOVES, ...words2("present no_create deviceptr attach")];
var OLD_DATA = words2("local mirror updatein updateout");
var QUEUES = words2("async wait if");
var COMPUTE = [...DATA, ...QUEUES, ...words2("self default device_type dtype")];
var SIZES = words2("num_gangs num_workers vector_length");
var COPIES = words2("private firstprivate reduction");
var LEVELS = words2("gang worker vector seq");
var LOOP = [...LEVELS, ...words2("collapse tile independent auto private reduction device_type dtype shortloop")];
var OLD_LOOP = [...LOOP, ...words2("cache host kernel parallel unroll")];
var DEVICES = words2("device_type dtype device_num if");
var CONSTRUCTS = {
  parallel: [...COMPUTE, ...SIZES, ...COPIES],
  kernels: [...COMPUTE, ...SIZES],
  serial: [...COMPUTE, ...COPIES],
  region: [...COMPUTE, ...OLD_DATA],
  data: [...DATA, ...QUEUES, ...words2("default device_type dtype")],
  "data region": [...DATA, ...OLD_DATA, "if"],
  host_data: words2("use_device if if_present"),
  loop: LOOP,
  do: OLD_LOOP,
  atomic: words2("read write update capture")
};
for (const name of words2("parallel kernels serial")) CONSTRUCTS[`${name} loop`] = [...CONSTRUCTS[name], ...LOOP];
for (const name of ["region do", "region loop", "kernels do", "parallel do"])
  CONSTRUCTS[name] = [...CONSTRUCTS[name.split(" ")[0]], ...OLD_LOOP];
var DECLARE = [...DATA, ...words2("device_resident link local mirror reflected")];
var CLAUSES_OF = {
  ...CONSTRUCTS,
  ...Object.fromEntries(Object.keys(CONSTRUCTS).map((name) => [`end ${name}`, []])),
  "enter data": [...MOVES.filter((name) => /copyin|create/.test(name)), ...QUEUES, "attach"],
  "exit data": [...QUEUES, ...words2("copyout delete detach finalize")],
  update: [...QUEUES, ...words2("self host device if_present device_type dtype")],
  wait: words2("async if"),
  cache: [],
  declare: DECLARE,
  routine: [...LEVELS, ...words2("bind nohost device_type dtype")],
  init: DEVICES,
  shutdown: DEVICES,
  set: [...DEVICES, "default_async"]
};
var ALL_CLAUSES = new Set(Object.values(CLAUSES_OF).flat());
var BARE = words2("independent auto shortloop kernel nohost finalize if_present read write update capture");
var MAY_BE_BARE = [...LEVELS, ...words2("async wait self host parallel unroll")];
var SINGLE = words2("if collapse default device_num default_async num_workers vector_length bind async");
var NOT_VARIABLES = [...SINGLE, ...MAY_BE_BARE, ...words2("num_gangs tile device_type dtype")];
var NEEDS_VARIABLES = words2("declare update host_data").concat("enter data", "exit data");
function parseAccDirective(text) {
  const cursor = new Cursor(text);
  const isNameless = new Cursor(text).word(DECLARE) !== void 0;
  const name = isNameless ? "declare" : cursor.word(Object.keys(CLAUSES_OF));
  if (!name) {
    const word = /^\w*/.exec(text)[0];
    throw new Malformed(`"${word || text}" is not an OpenACC directive.${didYouMean(word, Object.keys(CLAUSES_OF))}`);
  }
  const hasList = name === "cache" || ["wait", "routine"].includes(name) && cursor.rest.startsWith("(");
  const items = hasList ? cursor.list(name) : [];
  const allClauses = [];
  while (cursor.rest) {
    cursor.take(/^,/);
    allClauses.push(readClause(cursor, name));
  }
  const syntax = { name, items, allClauses, clauses: forHost(allClauses) };
  checkCombination(syntax);
  return syntax;
}
function namesVariables({ name }, directive) {
  return !NOT_VARIABLES.includes(name) || directive === "update" && (name === "self" || name === "host");
}
function readClause(cursor, directive) {
  const allowed = CLAUSES_OF[directive];
  const written = /^\w*/.exec(cursor.rest)[0] || cursor.rest;
  const name = cursor.word(ALL_CLAUSES);
  if (!name || !allowed.includes(name))
    throw new Malformed(
      `The OpenACC directive ${directive.toUpperCase()} has no clause "${name ?? written}".${name ? "" : didYouMean(written, allowed)}`
    );
  const isBare = BARE.includes(name) || MAY_BE_BARE.includes(name) && directive !== "update" && !cursor.rest.startsWith("(");
  if (isBare || ["async", "wait"].includes(name) && !cursor.rest.startsWith("(")) return { name, items: [] };
  const items = cursor.list(name);
  if (items.length > 1 && SINGLE.includes(name)) throw new Malformed(`${name.toUpperCase()} takes one value.`);
  if (name === "default" && !/^(none|present)$/.test(items[0])) throw new Malformed("DEFAULT takes NONE or PRESENT.");
  if (name !== "reduction") return { name, items: items.with(0, items[0].replace(/^(readonly|zero|force):/, "")) };
  const [, operator = "", first = ""] = /^([^:(]*):(.+)$/.exec(items[0]) ?? [];
  if (![...REDUCTION_OPERATORS, "-"].includes(operator))
    throw new Malformed(
      `REDUCTION needs an operator, a colon and variables. The operators are ${REDUCTION_OPERATORS.join(" ")}`
    );
  return { name, items: items.with(0, first), operator: operator.replace("-", "+") };
}
function forHost(clauses) {
  let applies = true;
  return clauses.filter(({ name, items }) => {
    if (name === "device_type" || name === "dtype") applies = items.some((item) => /^(\*|host|multicore)$/.test(item));
    return applies || !/^(gang|worker|vector|seq|auto|independent|collapse|tile|num_gangs)$/.test(name);
  });
}
function checkCombination({ name, clauses, allClauses }) {
  const present = (wanted) => words2(wanted).filter((each) => clauses.some((clause) => clause.name === each));
  const hasDeviceTypes = present("device_type dtype").length > 0;
  const isOld = /region|do$/.test(name);
  const rivals = [
    present("read write update capture"),
    ...hasDeviceTypes || isOld ? [] : [present("seq independent auto"), present("seq gang"), present("seq worker"), present("seq vector")]
  ].find((group) => group.length > 1);
  if (rivals) throw new Malformed(`${rivals.join(" and ").toUpperCase()} cannot be on one directive.`);
  if (NEEDS_VARIABLES.includes(name) && !allClauses.some((clause) => clause.items.length > 0 && namesVariables(clause, name)))
    throw new Malformed(`${name.toUpperCase()} needs a clause that names variables.`);
}

// src/fortran/parallel/flow.ts
var Flow = class {
  nodes;
  #behaviourOf;
  #labelled;
  constructor(body, behaviourOf2) {
    this.nodes = flatten(body);
    this.#behaviourOf = behaviourOf2;
    this.#labelled = new Map(this.nodes.filter(({ label }) => label).map((node) => [node.label, node]));
  }
  successorsOf = memoize((node) => {
    const { kind, text, arms, parent } = node;
    if (kind === "latch") return [bodyOf(parent)[0], after(parent)];
    if (kind !== "action")
      return [...arms.map((arm) => arm[0] ?? after(node)), ...node.isExhaustive ? [] : [after(node)]];
    const [, verb, name] = /^(exit|cycle)([\w$]*)$/.exec(text) ?? [];
    if (verb) {
      const left = ancestorsOf(node).find((each) => name ? each.constructName === name : each.kind === "loop");
      return [left && (verb === "exit" ? after(left) : bodyOf(left).at(-1))];
    }
    if (/^(return|(error)?stop)(\d*|'')$/.test(text)) return [void 0];
    if (/^goto[a-z][^=]*$/.test(text)) return [...this.#labelled.values()];
    const targets = this.#behaviourOf(node).jumps.map((label) => this.#labelled.get(label));
    return /^(goto\d+|if\(.*\)[\d,]+)$/.test(text) ? targets : [...targets, after(node)];
  });
  /** Follows every path from `start` until the variable gets a new value, or up to `limit`. */
  fateOf(variable, start, limit) {
    const fate = { isRead: false, survives: false };
    const reached = /* @__PURE__ */ new Set([start]);
    for (const node of reached) {
      if (!node || node === limit) {
        fate.survives = true;
        continue;
      }
      const own = this.#behaviourOf(node).accesses.filter((access) => access.variable === variable);
      fate.isRead ||= own.some(({ mode }) => mode !== "write");
      if (!own.some(({ isComplete }) => isComplete)) for (const next of this.successorsOf(node)) reached.add(next);
    }
    return fate;
  }
};
function after({ next, parent }) {
  return next ?? (parent && after(parent));
}

// src/fortran/parallel/varying.ts
function varyingAmong(accesses, seeds) {
  const varying = new Set(seeds);
  const changes = accesses.filter(({ mode }) => mode !== "read");
  for (let size = -1; size !== varying.size; ) {
    size = varying.size;
    for (const { variable, node, call, mode } of changes) {
      if (varying.has(variable) || mode === "passed" && isSet(variable, changes)) continue;
      const source = node.index ? node.tests[0] : call ? call.arguments.join() : splitAssignment(node.text)?.value;
      if (node.isAtomic || mentions(source ?? "", node, varying)) varying.add(variable);
    }
  }
  return varying;
}
function isSet(variable, changes) {
  return changes.some((access) => access.variable === variable && access.mode === "write");
}
function mentions(expression, { names }, variables) {
  return namesIn(expression).some((name) => variables.has(names.resolve(name)));
}
function variesWith({ reference, node, call, intent, variable }, varying) {
  if (listsOf(reference).some((list) => mentions(list, node, varying))) return true;
  if (!call || intent === "out" || !variable.shape && typeOf(variable) !== "derived") return false;
  return call.arguments.some(
    (actual) => namesIn(splitArgument(actual).value).map((name) => node.names.resolve(name)).some((entity) => entity !== variable && varying.has(entity) && typeOf(entity) === "integer")
  );
}

// src/fortran/parallel/analysis.ts
var Analysis = class {
  #program;
  #trustsModules;
  #effects = /* @__PURE__ */ new Map();
  #intents = /* @__PURE__ */ new Map();
  #behaviours = /* @__PURE__ */ new Map();
  /** OpenACC lets a loop call only what was written for that, so with it `trustsModules` is set. */
  constructor(program, trustsModules) {
    this.#program = program;
    this.#trustsModules = trustsModules;
  }
  behaviourOf = (node) => {
    if (!this.#behaviours.has(node))
      this.#behaviours.set(
        node,
        behaviourOf(node, (...query) => this.#intentOf(...query))
      );
    return this.#behaviours.get(node);
  };
  flowOf = memoize((body) => new Flow(body, this.behaviourOf));
  /** Those of the nodes and of all that is in them. */
  accessesIn(nodes) {
    return flatten(nodes).flatMap((node) => this.behaviourOf(node).accesses);
  }
  callsIn(nodes) {
    return flatten(nodes).flatMap((node) => this.behaviourOf(node).calls);
  }
  /** Whether the value that a variable has after `node` is `read` in its procedure, or `kept` where others could read it. */
  useAfter(node, variable, unit, savesLocals2) {
    const flow = this.flowOf(unit.body);
    const { isRead, survives } = flow.fateOf(variable, after(node));
    if (isRead) return "read";
    const isShared = isGlobal(variable) || has(variable, "target", "aliased", "pinned", "volatile");
    if (isShared || !variable.owner?.isWithin(unit.names) || this.#namedInside(unit).has(variable)) return "kept";
    if (!survives || !unit.entity) return void 0;
    const isReadNextTime = (savesLocals2 || isSaved(variable)) && flow.fateOf(variable, unit.body[0]).isRead;
    return has(variable, "dummy") || isReadNextTime ? "kept" : void 0;
  }
  effectsOf(callee) {
    if (!this.#effects.has(callee)) {
      this.#effects.set(callee, { outside: /* @__PURE__ */ new Set(), isOpaque: true, needsTrust: true });
      this.#effects.set(callee, merged(candidatesFor(callee).map((each) => this.#readEffects(each))));
    }
    return this.#effects.get(callee);
  }
  #namedInside = memoize((unit) => {
    const inner = this.#program.units.filter(({ host }) => host === unit);
    return new Set(inner.flatMap(({ body }) => this.accessesIn(body).map(({ variable }) => variable)));
  });
  #readEffects(callee) {
    const { definition, dummies = [], kind } = callee;
    if (!definition) {
      const isFromModule = kind === "unknown" || kind === "procedure" && !has(callee, "external");
      const isTrusted = has(callee, "pure", "routine", "bind") || isFromModule && (this.#trustsModules || !callee.dummies);
      const isStateful = (STATEFUL.has(callee.name) || callee.name.startsWith("mpi_")) && !callee.dummies;
      const promise = this.#trustsModules ? "has no ROUTINE directive" : "is not known to be PURE";
      const obstacle = isStateful ? "depends on the order of the calls" : isTrusted ? void 0 : promise;
      return { obstacle, outside: /* @__PURE__ */ new Set(), isOpaque: true, needsTrust: !has(callee, "pure") };
    }
    const { names, body } = definition;
    const nodes = flatten(body);
    const accesses = this.accessesIn(body);
    const isOutside = (variable) => isGlobal(variable) || !variable.owner?.isWithin(names);
    const lasting = accesses.filter(
      ({ variable, mode }) => mode === "write" && (isOutside(variable) || isSaved(variable))
    );
    const varying = varyingAmong(accesses, dummies);
    const clash = lasting.find((access) => !access.node.isAtomic && !variesWith(access, varying));
    const hindered = nodes.map((node) => this.behaviourOf(node).obstacle).find((obstacle) => obstacle && !/RETURN|ALLOCATE|NULLIFY/.test(obstacle));
    const own = {
      obstacle: hindered ?? (clash && `changes ${clash.variable.name}, a variable that all calls share`),
      outside: new Set(accesses.map(({ variable }) => variable).filter(isOutside)),
      isOpaque: accesses.some(({ variable }) => has(variable, "common") || variable.kind === "unknown"),
      needsTrust: lasting.length > 0 || nodes.some(({ isAtomic }) => isAtomic)
    };
    const inner = this.callsIn(body).map(({ callee: other }) => {
      const effects = this.effectsOf(other);
      return { ...effects, obstacle: effects.obstacle && `calls ${other.name}, which ${effects.obstacle}` };
    });
    return merged([own, ...inner]);
  }
  #intentOf(callee, position, keyword) {
    const intents = candidatesFor(callee).flatMap((each) => {
      const dummy = keyword ? each.dummies?.find(({ name }) => name === keyword) : each.dummies?.[position];
      return dummy ? [this.#intentOfDummy(dummy, each)] : each.dummies && callee.specifics ? [] : [void 0];
    });
    if (new Set(intents).size === 1) return intents[0];
    return intents.some((intent) => intent === "out" || intent === "inout") ? "inout" : void 0;
  }
  #intentOfDummy(dummy, { definition }) {
    if (has(dummy, "value") || has(dummy, "in") && !has(dummy, "pointer")) return "in";
    if (!definition) return has(dummy, "out") ? "out" : has(dummy, "inout") ? "inout" : void 0;
    if (this.#intents.has(dummy)) return this.#intents.get(dummy);
    this.#intents.set(dummy, "inout");
    const inner = [...definition.names.own.values()].flatMap((each) => each.definition?.body ?? []);
    const own = this.accessesIn([...definition.body, ...inner]).filter(({ variable }) => variable === dummy);
    const changes = own.filter(({ mode, node }) => mode !== "read" && !node.isAtomic);
    const { isRead, survives } = this.flowOf(definition.body).fateOf(dummy, definition.body[0]);
    const isReplaced = !isRead && !survives && inner.length === 0 || has(dummy, "out") && dummy.shape;
    const isWritten = changes.some(({ mode }) => mode === "write");
    const intent = isWritten ? isReplaced ? "out" : "inout" : changes.length > 0 ? void 0 : "in";
    this.#intents.set(dummy, intent);
    return intent;
  }
};
function candidatesFor(callee) {
  const { specifics, owner, name } = callee;
  if (specifics?.length) return specifics.flatMap((each) => candidatesFor(owner.own.get(each) ?? unknownEntity(name)));
  const isExternal = callee.kind === "variable" || has(callee, "external");
  const defined = isExternal && !has(callee, "dummy", "pointer") ? owner?.surroundings.externals.get(name) : void 0;
  return [defined ?? callee];
}
function merged(all) {
  return {
    obstacle: all.find(({ obstacle }) => obstacle)?.obstacle,
    outside: new Set(all.flatMap(({ outside }) => [...outside])),
    isOpaque: all.some(({ isOpaque }) => isOpaque),
    needsTrust: all.some(({ needsTrust }) => needsTrust)
  };
}

// src/fortran/parallel/edits.ts
var Edits = class {
  #drafts;
  #openers = /* @__PURE__ */ new Map();
  #closers = /* @__PURE__ */ new Map();
  #unlabelled = /* @__PURE__ */ new Set();
  #replaced = /* @__PURE__ */ new Map();
  constructor({ unitOf }) {
    this.#drafts = new Map([...unitOf].map(([statement, { scope }]) => [statement, new Draft(statement, scope)]));
  }
  draftOf(statement) {
    return this.#drafts.get(statement);
  }
  /** Puts statements or directives around the nodes from `first` to `last`, inside any that were put there before. */
  enclose(first, last, before, after2) {
    for (const code of before) addTo(this.#openers, first.statement, code);
    if (after2.length > 0) addTo(this.#closers, last.end, { depth: ancestorsOf(last).length, codes: after2 });
    for (const outer of ancestorsOf(last).filter(({ endLabel, end }) => endLabel && end === last.end)) {
      if (this.#unlabelled.has(outer)) continue;
      this.#unlabelled.add(outer);
      const draft = this.draftOf(outer.statement);
      draft.action = draft.action.replace(/^((?:[\w$]+\s*:\s*)?d\s*o)[\s\d]+,?/i, "$1 ");
      const codes = [`end do ${outer.constructName ?? ""}`];
      addTo(this.#closers, last.end, { depth: ancestorsOf(outer).length + 0.5, codes });
    }
  }
  /** For lines that hold no statement. */
  replace(lines, texts) {
    lines.forEach((line, index) => this.#replaced.set(line, index === 0 ? texts : []));
  }
  /** Undefined if nothing has changed. */
  apply(lines, rules) {
    for (const [statement, openers] of this.#openers) {
      const draft = this.draftOf(statement);
      if (!statement.label || openers.every((code) => code.includes("$omp atomic"))) draft.before.push(...openers);
      else {
        draft.after.unshift(...openers, ...draft.codes());
        [draft.guard, draft.action] = [void 0, "continue"];
      }
    }
    for (const [statement, closers] of this.#closers) {
      const innermostFirst = closers.toReversed().sort((a, b) => b.depth - a.depth);
      this.draftOf(statement).after.push(...innermostFirst.flatMap(({ codes }) => codes));
    }
    const drafts = [...this.#drafts.values()];
    if (this.#replaced.size === 0 && !drafts.some(({ isChanged }) => isChanged)) return void 0;
    const replaced = lines.flatMap((line) => this.#replaced.get(line)?.map((text) => ({ ...line, text })) ?? line);
    const emitted = emit(replaced, drafts, rules);
    emitted.forEach((line, at) => {
      if (/^!\$(omp|acc)&/.test(line.text) && at > 0) line.line = emitted[at - 1].line + 1;
    });
    return emitted;
  }
};

// src/fortran/parallel/module-file.ts
var ATTRIBUTES = {
  ALLOCATABLE: ["allocatable"],
  POINTER: ["pointer"],
  TARGET: ["target"],
  OPTIONAL: ["optional"],
  VALUE: ["value"],
  VOLATILE: ["volatile"],
  IN: ["in"],
  OUT: ["out"],
  INOUT: ["inout"],
  IN_COMMON: ["common"],
  IN_NAMELIST: ["pinned"],
  PROTECTED: ["pinned"],
  THREADPRIVATE: ["pinned", "volatile"],
  CRAY_POINTEE: ["pinned", "aliased"],
  PURE: ["pure"],
  IMPLICIT_PURE: ["pure"],
  IS_BIND_C: ["bind"],
  EXTERNAL: ["external"],
  INTRINSIC: ["intrinsic"]
};
var KINDS = {
  VARIABLE: "variable",
  PARAMETER: "constant",
  PROCEDURE: "procedure",
  DERIVED: "type"
};
var TYPE2 = /^(INTEGER|REAL|COMPLEX|LOGICAL|CHARACTER|DERIVED|CLASS|UNKNOWN|ASSUMED)$/;
var SYMBOL_LENGTH = 6;
function namesOfModuleFile(text, known) {
  const sections = readLists(text.slice(text.indexOf("\n")));
  const [generics, equivalences, symbols, visible] = [sections[2], sections[4], sections.at(-2), sections.at(-1)];
  if (!Array.isArray(symbols) || !Array.isArray(visible) || symbols.length % SYMBOL_LENGTH !== 0) return void 0;
  const names = new Names("module", { moduleNamed: () => void 0, externals: /* @__PURE__ */ new Map() });
  const records = /* @__PURE__ */ new Map();
  for (let at = 0; at < symbols.length; at += SYMBOL_LENGTH)
    records.set(symbols[at], symbols.slice(at, at + SYMBOL_LENGTH));
  const entityOf = (number) => {
    const [, name = "", module = "", , , details = []] = records.get(number) ?? [];
    const key = `${String(module)} ${String(name)}`;
    if (module && known.has(key)) return known.get(key);
    const { entity, dummies } = readSymbol(String(name), details, names);
    if (module) known.set(key, entity);
    if (equivalences?.length && entity.kind === "variable" && module) entity.attributes.add("aliased").add("pinned");
    if (module && dummies) entity.dummies = dummies.map(entityOf);
    return entity;
  };
  for (let at = 0; at < visible.length; at += 3) names.own.set(String(visible[at]), entityOf(visible[at + 2]));
  for (const [name, , ...numbers] of generics ?? []) {
    for (const number of numbers) names.own.set(`${String(number)} `, entityOf(number));
    const specifics = numbers.map((number) => `${String(number)} `);
    names.own.set(String(name), {
      name: String(name),
      kind: "procedure",
      owner: names,
      attributes: /* @__PURE__ */ new Set(),
      specifics
    });
  }
  return names;
}
function readSymbol(name, [flags = [], ...rest], owner) {
  const words3 = flags;
  const lists = rest.filter((item) => Array.isArray(item));
  const typeAt2 = lists.findIndex(([first]) => typeof first === "string" && TYPE2.test(first));
  const type = String(lists[typeAt2]?.[0]).toLowerCase();
  const rank = lists.find((list) => /^(EXPLICIT|DEFERRED|ASSUMED_\w+)$/.test(String(list[2])))?.[0];
  const entity = {
    name,
    kind: KINDS[words3[0]] ?? "unknown",
    owner,
    attributes: new Set(words3.flatMap((word) => ATTRIBUTES[word] ?? [])),
    type: /^(class|unknown|assumed)$/.test(type) ? "derived" : type,
    shape: words3.includes("DIMENSION") ? Array(Math.max(1, Number(rank) || 1)).fill("n") : void 0
  };
  if (type === "class") entity.attributes.add("pinned").add("pointer");
  return { entity, dummies: entity.kind === "procedure" ? lists[typeAt2 + 1] : void 0 };
}
function readLists(text) {
  const open = [[]];
  for (const [token] of text.matchAll(/[()]|'(?:[^']|'')*'|[^\s()]+/g)) {
    if (token === "(") open.push([]);
    else if (token === ")" && open.length > 1) open.at(-2).push(open.pop());
    else open.at(-1).push(token.startsWith("'") ? token.slice(1, -1) : token);
  }
  return open[0];
}

// src/fortran/parallel/program.ts
var TYPE_DEFINITION = /^(?:type(?!is\(|\()(,.*::|::)?([a-z][\w$]*)(?:\([\w,]*\))?$|structure\/([\w$]+)\/)/;
var PREFIX = /^(?:recursive|non_recursive|pure|impure|elemental|module|extrinsic\([^)]*\)|attributes\([^)]*\))/;
function readProgram(statements, readModule) {
  return new Library(readModule).read(statements, true);
}
var Library = class {
  #readModule;
  #modules = /* @__PURE__ */ new Map();
  #compiled = /* @__PURE__ */ new Map();
  constructor(readModule) {
    this.#readModule = readModule;
  }
  read(statements, hasBodies) {
    const surroundings = {
      moduleNamed: (name) => this.#moduleNamed(name),
      externals: /* @__PURE__ */ new Map()
    };
    const scopeOf = /* @__PURE__ */ new Map();
    findUnits(statements, scopeOf);
    const readers = /* @__PURE__ */ new Map();
    const unitOf = /* @__PURE__ */ new Map();
    const namesBefore = /* @__PURE__ */ new Map();
    for (const [statement, scope] of scopeOf) {
      const isInBlock = scope.kind === "interface";
      const own = isInBlock ? scope.host : scope;
      if (!readers.has(own)) {
        const host = own.host && readers.get(own.host.kind === "interface" ? own.host.host : own.host);
        const reader2 = new UnitReader(own, host, surroundings, hasBodies);
        readers.set(own, reader2);
        const module = own.kind === "module" && /^(?:extrinsic\(.*\))?module([\w$]+)$/.exec(statement.text)?.[1];
        if (module && !this.#modules.get(module)) this.#modules.set(module, reader2.unit.names);
      }
      const reader = readers.get(own);
      if (statement !== own.heading) namesBefore.set(statement, reader.names);
      reader.add(statement, isInBlock);
      unitOf.set(statement, reader.unit);
    }
    const units = [...readers.values()].map(({ unit }) => unit);
    const nodes = flatten(units.flatMap(({ body }) => body)).filter(({ kind }) => kind !== "latch");
    return {
      units,
      statements,
      unitOf,
      namesBefore,
      nodeOf: new Map(nodes.toReversed().map((node) => [node.statement, node]))
    };
  }
  #moduleNamed(name) {
    if (this.#modules.has(name)) return this.#modules.get(name);
    this.#modules.set(name, void 0);
    const source = this.#readModule(name);
    if (source && "compiled" in source) this.#modules.set(name, namesOfModuleFile(source.compiled, this.#compiled));
    else if (source) this.read(source.statements, source.hasBodies);
    return this.#modules.get(name);
  }
};
var UnitReader = class {
  unit;
  #tree;
  /** The derived type whose components come next. */
  #type;
  /** The generic procedure whose interface block is open. */
  #generic;
  #isPastBody = false;
  constructor(scope, host, surroundings, hasBodies) {
    const isInterface = scope.host?.kind === "interface";
    const kind = scope.kind === "module" ? "module" : "procedure";
    const names = new Names(kind, surroundings, isInterface ? void 0 : host?.unit.names);
    this.#tree = new TreeBuilder(names);
    const { body } = this.#tree;
    this.unit = { scope, names, isInterface, host: host?.unit, statements: [], specifications: [], body };
    const heading = scope.heading?.text ?? "";
    if (/^(submodule\(|moduleprocedure)/.test(heading) && (host || kind === "module"))
      names.imports.push({ module: "", isOnly: false, renames: /* @__PURE__ */ new Map() });
    if (scope.kind !== "procedure" || !heading || /^(extrinsic\([^)]*\))?program/.test(heading)) return;
    const entity = this.unit.entity = readHeading(heading, names);
    if (hasBodies && !isInterface) entity.definition = { names, body };
    entity.owner = host?.unit.names;
    if (host) host.#addProcedure(entity, isInterface);
    else surroundings.externals.set(entity.name, entity);
  }
  #addProcedure(entity, isInterface) {
    const hostNames = this.#tree.names;
    this.#generic?.specifics.push(`${entity.name} `);
    const earlier = hostNames.own.get(entity.name);
    if (earlier && has(earlier, "dummy")) entity.attributes.add("dummy");
    if (isInterface) entity.attributes.add("external");
    hostNames.own.set(`${entity.name} `, entity);
    if (!earlier?.specifics) hostNames.own.set(entity.name, entity);
  }
  get names() {
    return this.#tree.names;
  }
  add(statement, isInInterfaceBlock) {
    const { text } = statement;
    const { unit } = this;
    unit.statements.push(statement);
    if (statement === unit.scope.heading || this.#isPastBody) return;
    if (isInInterfaceBlock) return this.#addToInterfaceBlock(text);
    if (this.#type) {
      if (/^end(type|structure)/.test(text)) this.#type = void 0;
      else declare(text, this.#type);
      return;
    }
    const { names } = this.#tree;
    const [isType, attributes = "", name, structure] = !isAssignment(text) && TYPE_DEFINITION.exec(text) || [];
    if (isType) {
      this.#type = new Names("type", names.surroundings);
      Object.assign(names.declare(name ?? structure), { kind: "type", components: this.#type });
      if (/\b(public|private)\b/.test(attributes)) names.access.set(name, /\bpublic\b/.test(attributes));
    } else if (text === "contains" || /^end((subroutine|function|program|module|procedure)[\w$]*)?$/.test(text))
      this.#isPastBody = true;
    else if (declare(text, names)) unit.specifications.push(statement);
    else if (unit.body.length > 0 || !declareStatementFunction(text, names)) this.#tree.add(statement);
  }
  #addToInterfaceBlock(text) {
    const name = /^interface([\w$]+)$/.exec(text)?.[1];
    const listed = /^(?:module)?procedure(?:::)?(.*)$/.exec(text)?.[1];
    if (listed) this.#generic?.specifics.push(...splitList(listed).map((each) => `${each} `));
    else this.#generic = name ? this.#tree.names.declare(name) : void 0;
    if (name && this.#generic.kind !== "type") this.#generic.kind = "procedure";
    if (name) this.#generic.specifics ??= [];
  }
};
function readHeading(heading, names) {
  const entity = { name: routineName(heading), kind: "procedure", attributes: /* @__PURE__ */ new Set() };
  let [rest, type] = [heading, void 0];
  const prefixes = [];
  for (let word; word = PREFIX.exec(rest)?.[0] ?? typeAt(rest); rest = rest.slice(word.length)) {
    if (PREFIX.test(word)) prefixes.push(word);
    else type = word;
  }
  if (prefixes.some((word) => word === "pure" || word === "elemental") && !prefixes.includes("impure"))
    entity.attributes.add("pure");
  if (rest.includes("bind(c")) entity.attributes.add("bind");
  const dummy = (name) => {
    const variable = names.declare(name);
    variable.attributes.add("dummy");
    return variable;
  };
  entity.dummies = splitList(/^[\w$*]+\(([^)]*)\)/.exec(rest)?.[1] ?? "").map(dummy);
  if (!rest.startsWith("function")) return entity;
  const result = dummy(/\)result\(([\w$]+)\)/.exec(rest)?.[1] ?? entity.name);
  if (type) giveType(result, type);
  return entity;
}
function declareStatementFunction(text, names) {
  const { target, value = "" } = splitAssignment(text) ?? {};
  const dummies = splitList(target?.parts[0].lists[0] ?? "");
  if (target?.parts.length !== 1 || target.parts[0].lists.length !== 1 || !dummies.every(isName)) return false;
  const known = names.find(target.name);
  if (!isAssignment(text) || known?.shape || known?.kind === "unknown") return false;
  Object.assign(names.declare(target.name), { kind: "statement function", formula: { dummies, text: value } });
  for (const name of namesIn(value)) if (!dummies.includes(name)) names.resolve(name).attributes.add("pinned");
  return true;
}

// src/fortran/parallel/job.ts
function startJob({ lines, statements }, rules, setting, readModule) {
  const program = readProgram(statements, readModule);
  const analysis = new Analysis(program, setting.openacc !== void 0);
  const [edits, findings] = [new Edits(program), new Findings()];
  return {
    lines,
    rules,
    setting,
    program,
    analysis,
    edits,
    findings,
    remarks: [],
    decided: /* @__PURE__ */ new Map(),
    usesOpenmp: false
  };
}
function unitAt({ position }, { statements, unitOf }) {
  const [previous, next] = [statements[position - 1], statements[position]];
  const unit = next && unitOf.get(next);
  if (unit && unit.scope.heading !== next) return unit;
  const before = previous && unitOf.get(previous);
  const isOpen = before && before.statements.at(-1) !== previous;
  const found = isOpen ? before : unit?.host;
  if (!found) throw new Malformed("This directive is outside every program unit. Move it into one.");
  return found;
}
function nodeAt({ position }, { statements, nodeOf }) {
  const node = nodeOf.get(statements[position]);
  return node?.text === "continue" && /^end/.test(node.statement.text) ? void 0 : node;
}
function namesAt(directive, program) {
  return program.namesBefore.get(program.statements[directive.position]) ?? unitAt(directive, program).names;
}
function variableIn(item, clause, names) {
  const name = asReference(item)?.name;
  if (!name) throw new Malformed(`${clause.toUpperCase()} takes variables, and "${item}" is not one.`);
  if (names.isUndeclared(name)) throw new Malformed(`${clause.toUpperCase()} names ${name}, which is not declared.`);
  return names.resolve(name);
}

// src/fortran/parallel/acc-regions.ts
var COMPUTE2 = /^(parallel|kernels|serial|region)\b/;
var BLOCKS = ["parallel", "kernels", "serial", "region", "data", "data region", "host_data"];
function readAccStructure(directives, job) {
  const reader = new StructureReader(job);
  const before = job.findings.problems.length;
  const parsed = directives.flatMap(
    (directive) => checking(directive, job.findings, () => ({ ...directive, ...parseAccDirective(directive.text) })) ?? []
  );
  if (job.findings.problems.length > before) return reader.structure;
  for (const directive of parsed) checking(directive, job.findings, () => reader.add(directive));
  reader.finish();
  return reader.structure;
}
function clausesOf({ clauses }, ...names) {
  return clauses.filter(({ name }) => names.includes(name));
}
var StructureReader = class {
  structure = {
    directives: [],
    regions: [],
    loops: /* @__PURE__ */ new Map(),
    atomics: [],
    gangRoutines: /* @__PURE__ */ new Set()
  };
  #job;
  #open = [];
  /** The constructs that end by themselves, and may have an END directive after their last statement. */
  #closed = [];
  constructor(job) {
    this.#job = job;
  }
  add(directive) {
    const { name } = directive;
    const { program } = this.#job;
    this.structure.directives.push(directive);
    if (name.startsWith("end ")) return this.#close(directive);
    if (BLOCKS.includes(name)) this.#open.push(directive);
    if (name === "routine") return this.#markRoutine(directive);
    if (name === "atomic") this.#addAtomic(directive);
    else if (/(loop|do)$/.test(name)) this.#addLoop(directive);
    const names = namesAt(directive, program);
    for (const clause of directive.allClauses.filter((each) => namesVariables(each, name)))
      for (const item of clause.items.filter(
        (each) => !/^\/[\w$]+\/$/.test(each) || /private|reduction/.test(clause.name)
      ))
        variableIn(item, clause.name, names);
  }
  finish() {
    const { findings } = this.#job;
    for (const directive of this.#open)
      findings.refuse(
        directive,
        `This construct is not closed. Add "!$acc end ${directive.name}" after its statements.`
      );
    const seen = /* @__PURE__ */ new Set();
    for (const { nodes, directive } of this.structure.regions) {
      const own = flatten(nodes);
      if (own.some((node) => seen.has(node)))
        findings.refuse(
          directive,
          "One compute construct is inside another here, which is not supported. Make the inner one a LOOP."
        );
      for (const node of own) seen.add(node);
    }
  }
  #close(directive) {
    const name = directive.name.slice("end ".length);
    const previous = this.#job.program.statements[directive.position - 1];
    const innermost = this.#open.at(-1);
    const matches = innermost?.name === name || innermost?.name === "data region" && name === "data";
    if (!innermost || !matches) {
      const at = this.#closed.findLastIndex((each) => each.end === previous && `${each.name} `.startsWith(`${name} `));
      if (at >= 0) return void this.#closed.splice(at, 1);
      const hint = innermost ? `: ${innermost.name.toUpperCase()} at line ${innermost.line} is still open` : "";
      throw new Malformed(`This END directive closes no ${name.toUpperCase()} construct${hint}.`);
    }
    this.#open.pop();
    const unit = unitAt(innermost, this.#job.program);
    const nodes = this.#nodesBetween(innermost, directive, unit);
    if (COMPUTE2.test(name)) this.structure.regions.push({ kind: name, directive: innermost, unit, nodes });
  }
  #nodesBetween(start, end, unit) {
    const { program } = this.#job;
    const statements = new Set(program.statements.slice(start.position, end.position));
    const inside = flatten(unit.body).filter(({ kind, statement }) => kind !== "latch" && statements.has(statement));
    const nodes = [];
    for (let node = inside[0]; node && node.kind !== "latch" && statements.has(node.end); node = node.next)
      nodes.push(node);
    const covered = new Set(flatten(nodes));
    if (unitAt(end, program) !== unit || !inside.every((node) => covered.has(node)))
      throw new Malformed(
        `This directive is not in the same block as its ${start.name.toUpperCase()} at line ${start.line}.`
      );
    return nodes;
  }
  #addLoop(directive) {
    const { program } = this.#job;
    const loop = nodeAt(directive, program);
    if (loop?.kind !== "loop" || !(loop.index ?? loop.inner))
      throw new Malformed(`${directive.name.toUpperCase()} must come just before a counted DO loop.`);
    if (this.structure.loops.has(loop))
      throw new Malformed("This loop has a directive already. Put all the clauses on one.");
    this.structure.loops.set(loop, directive);
    this.#closed.push({ name: directive.name, end: loop.end });
    const kind = COMPUTE2.exec(directive.name)?.[0];
    if (kind) this.structure.regions.push({ kind, directive, unit: unitAt(directive, program), nodes: [loop] });
    for (const { name, items } of clausesOf(directive, "collapse", "tile")) {
      const count2 = name === "tile" ? items.length : Number(items[0]);
      if (count2 < 1 || count2 % 1 > 0) throw new Malformed("COLLAPSE needs a positive whole number.");
      if (!loop.inner && count2 > depthOf(loop))
        throw new Malformed(`${name.toUpperCase()} needs ${count2} nested loops, and there are only ${depthOf(loop)}.`);
    }
  }
  #addAtomic(directive) {
    const first = nodeAt(directive, this.#job.program);
    const nodes = clausesOf(directive, "capture").length > 0 ? [first, first?.next] : [first];
    if (!nodes.every((node) => node?.kind === "action" && splitAssignment(node.text)))
      throw new Malformed(
        `This ATOMIC must come just before ${nodes.length > 1 ? "two assignments" : "an assignment"}.`
      );
    const own = nodes;
    for (const node of own) node.isAtomic = true;
    this.structure.atomics.push({ directive, nodes: own });
    this.#closed.push({ name: "atomic", end: own.at(-1).end });
  }
  #markRoutine(directive) {
    const unit = unitAt(directive, this.#job.program);
    const [name] = directive.items;
    if (!name && !unit.entity) throw new Malformed("ROUTINE must be inside a subroutine or function, or name one.");
    const entities = directive.items.map(
      (each) => each === unit.entity?.name ? unit.entity : unit.names.resolve(each)
    );
    for (const entity of name ? entities.flatMap((each) => [each, ...candidatesFor(each)]) : [unit.entity]) {
      entity.attributes.add("routine");
      const own = this.#job.program.units.find((each) => each.entity === entity);
      if (own && clausesOf(directive, "gang").length > 0) this.structure.gangRoutines.add(own);
    }
  }
};
function depthOf(node) {
  return Number(node.kind === "loop") + Math.max(0, ...(node.kind === "loop" ? bodyOf(node) : node.arms.flat()).map(depthOf));
}

// src/fortran/parallel/subscripts.ts
var Subscripts = class {
  #index;
  #step;
  #changing;
  /** `changing` has the loop's index, and all that the loop may change. */
  constructor({ index, tests: [, , step = "1"] }, changing) {
    this.#index = index;
    this.#step = /^[-+]?\d+$/.test(step) ? Number(step) : void 0;
    this.#changing = changing;
  }
  /** Whether no element that one iteration writes is named by another. */
  areApart(accesses) {
    return pairsOf(accesses).every(([write, other]) => {
      const dimensions = sharedDimensions(write.reference, other.reference);
      return !dimensions || dimensions.some(([left, right]) => {
        const distance = this.#distance(left, right, write.node, other.node);
        return distance === 0 || distance === Infinity;
      });
    });
  }
  /** Two references that plainly meet in different iterations, as `a(i)` and `a(i-1)` do. */
  findOverlap(accesses) {
    return pairsOf(accesses).find(([write, other]) => {
      const distances = (sharedDimensions(write.reference, other.reference) ?? []).map(([left, right]) => {
        const distance = this.#distance(left, right, write.node, other.node);
        return distance ?? (withoutOffset(left) === withoutOffset(right) ? "free" : 0);
      });
      const measured = distances.filter((distance) => distance !== "free");
      return measured.length > 0 && measured.every((distance) => distance !== 0 && distance !== Infinity);
    });
  }
  /** How many iterations lie between two subscripts being equal: Infinity if they never are, and undefined if that is not known. */
  #distance(left, right, leftNode, rightNode) {
    const [a, b] = [this.#linear(left, leftNode), this.#linear(right, rightNode)];
    if (!a || !b || a.factor !== b.factor || a.rest !== b.rest) return void 0;
    if (a.offset === b.offset) return a.factor === 0 ? void 0 : 0;
    if (a.factor === 0) return Infinity;
    const distance = (a.offset - b.offset) / (a.factor * (this.#step ?? NaN));
    return Number.isNaN(distance) ? void 0 : Number.isInteger(distance) ? distance : Infinity;
  }
  #linear(subscript, node) {
    if (subscript.includes("::") || operatorsIn(subscript).some((operator) => !/^[-+*/]+$/.test(operator)))
      return void 0;
    const linear = { factor: 0, offset: 0, rest: "" };
    for (const { operator, text } of splitTerms(subscript, (each) => each === "+" || each === "-")) {
      const sign = operator === "-" ? -1 : 1;
      const factors = text.split("*");
      const numbers = factors.filter((factor) => /^\d+$/.test(factor)).map(Number);
      const product = numbers.reduce((a, b) => a * b, sign);
      if (numbers.length === factors.length) linear.offset += product;
      else if (numbers.length === factors.length - 1 && factors.includes(this.#index)) linear.factor += product;
      else if (mentions(text, node, this.#changing) || mayBeArray(text, node)) return void 0;
      else linear.rest += `${sign}*${text} `;
    }
    return linear;
  }
};
function mayBeArray(term, { names }) {
  if (/[[:%]|\(\//.test(term)) return true;
  return [...term.matchAll(/(?<![\w$.])[a-z_$][\w$]*(?![\w$(])/g)].some(([name]) => {
    const { shape, kind } = names.resolve(name);
    return shape !== void 0 || kind === "unknown";
  });
}
function withoutOffset(subscript) {
  return subscript.replace(/[-+]\d+$/, "");
}
function pairsOf(accesses) {
  const distinct = (some) => [...new Map(some.map((each) => [each.reference.text, each])).values()];
  const all = distinct(accesses);
  return distinct(accesses.filter(({ mode }) => mode !== "read")).flatMap(
    (write) => all.map((other) => [write, other])
  );
}
function sharedDimensions(left, right) {
  const pairs = [];
  for (const [position, part] of left.parts.slice(0, right.parts.length).entries()) {
    const other = right.parts[position];
    if (position > 0 && part.name !== other.name) return void 0;
    const [own, others] = [splitList(part.lists[0] ?? ""), splitList(other.lists[0] ?? "")];
    if (own.length === others.length) pairs.push(...own.map((each, at) => [each, others[at]]));
  }
  return pairs;
}
function pathOf({ variable, reference, node }) {
  const path = [variable];
  for (const { name } of reference.parts.slice(1)) {
    const typeName = path.at(-1)?.typeName;
    const type = typeName ? variable.owner?.find(typeName) ?? node.names.find(typeName) : void 0;
    path.push(type?.components?.own.get(name));
  }
  return path;
}
function findAlias(write, accesses) {
  const pointing = (access) => pathOf(access).some((each) => !each || each.kind === "unknown" || has(each, "pointer", "aliased"));
  const reachable = (access) => pointing(access) || has(access.variable, "target");
  const nameOf = ({ reference }) => reference.parts.map(({ name }) => name).join("%");
  const finalType = (access) => {
    const last = pathOf(access).at(-1);
    return last && typeOf(last);
  };
  return accesses.find((other) => {
    if (nameOf(other) === nameOf(write)) return false;
    if (has(write.variable, "aliased", "common") && has(other.variable, "aliased")) return true;
    if (has(write.variable, "aliased") && has(other.variable, "common")) return true;
    const types = [finalType(write), finalType(other)];
    if (types[0] !== types[1] && types.every((type) => type && type !== "derived")) return false;
    return pointing(write) && reachable(other) || reachable(write) && pointing(other);
  });
}

// src/fortran/parallel/verdict.ts
function judgeLoop(loop, claims, judging) {
  if (!loop.index) return { reason: loop.inner ? "DO CONCURRENT is not translated" : "it is not a counted loop" };
  if (judging.unit.entity && has(judging.unit.entity, "pure")) return { reason: "it is in a PURE procedure" };
  const judge = new Judge(loop, claims, judging);
  const reason = judge.checkControl() ?? judge.checkCalls() ?? judge.checkVariables() ?? judge.checkCopies();
  return reason ? { reason } : judge.sharing;
}
var Judge = class {
  sharing;
  #loop;
  #claims;
  #judging;
  #flow;
  #nodes;
  #index;
  #accesses;
  #effects;
  #subscripts;
  #varying;
  constructor(loop, claims, judging) {
    const { analysis, unit } = judging;
    [this.#loop, this.#claims, this.#judging] = [loop, claims, judging];
    this.#flow = analysis.flowOf(unit.body);
    this.#nodes = flatten(bodyOf(loop));
    this.#index = loop.names.resolve(loop.index);
    this.#accesses = analysis.accessesIn(bodyOf(loop));
    this.#effects = analysis.callsIn([loop]).map(({ callee }) => [callee, analysis.effectsOf(callee)]);
    const changed = this.#accesses.filter(({ mode }) => mode !== "read").map(({ variable }) => variable);
    const constructs = this.#nodes.flatMap(({ inner }) => [...inner?.own.values() ?? []]);
    const changing = /* @__PURE__ */ new Set([this.#index, ...changed, ...constructs]);
    this.sharing = { private: [], firstprivate: [], lastprivate: [], reductions: [], changing };
    this.#subscripts = new Subscripts(loop, changing);
    this.#varying = varyingAmong(this.#accesses, [this.#index]);
  }
  checkControl() {
    if ((typeOf(this.#index) ?? "integer") !== "integer") return "its index is not an integer";
    const bound = this.#judging.analysis.behaviourOf(this.#loop).accesses.find(({ mode, variable }) => mode === "read" && this.#isWritten(variable));
    if (bound) return `it changes ${bound.variable.name}, on which its bounds depend`;
    const inside = new Set(this.#nodes);
    const exit = after(this.#loop);
    for (const node of this.#nodes) {
      const { obstacle } = this.#judging.analysis.behaviourOf(node);
      if (obstacle) return `it ${obstacle} at line ${node.statement.line}`;
      const isOwnLatch = node.kind === "latch" && node.parent === this.#loop;
      if (!this.#flow.successorsOf(node).every((next) => inside.has(next) || isOwnLatch && next === exit))
        return `line ${node.statement.line} branches out of it`;
    }
    if (this.#nodes.every(({ label }) => !label)) return void 0;
    const intruder = this.#flow.nodes.find(
      (node) => node !== this.#loop && !inside.has(node) && this.#flow.successorsOf(node).some((next) => inside.has(next))
    );
    return intruder && `line ${intruder.statement.line} branches into it`;
  }
  checkCalls() {
    for (const [{ name, kind }, { obstacle, needsTrust }] of this.#effects) {
      if (obstacle) return `it calls ${name}, which ${obstacle}`;
      if (needsTrust && !this.#claims.isIndependent) return `nothing shows that ${name} has no side effects`;
      if (this.#judging.setting.savesLocals)
        return `it ${kind === "unknown" ? "may call" : "calls"} ${name}, whose local variables are saved`;
    }
    return void 0;
  }
  checkVariables() {
    if (this.#useAfter(this.#index)) this.sharing.lastprivate.push(this.#index);
    for (const [variable, accesses] of groupBy(this.#accesses, (access) => access.variable)) {
      if (has(variable, "volatile")) return `${variable.name} is volatile, or each OpenMP thread has its own`;
      if (variable === this.#index || accesses.every(({ mode }) => mode === "read")) continue;
      const isInner = this.#nodes.some(({ inner }) => inner !== void 0 && inner === variable.owner);
      if (isInner && has(variable, "aliased", "save", "pointer"))
        return `it changes ${variable.name}, which is not its own`;
      const reason = isInner ? void 0 : this.#share(variable, accesses);
      if (reason) return reason;
    }
    return this.#claims.isIndependent ? void 0 : this.#findHiddenCall();
  }
  /** Only the loop's own statements see a thread's copy of a variable. */
  checkCopies() {
    const { firstprivate, lastprivate, reductions } = this.sharing;
    const copied = [
      this.#index,
      ...this.sharing.private,
      ...firstprivate,
      ...lastprivate,
      ...reductions.map(([, each]) => each)
    ];
    for (const variable of new Set(copied)) {
      const isReduced = reductions.some(([, each]) => each === variable);
      if (this.#judging.setting.family === "flang" && (flangCopiesWrongly(variable, isReduced) || variable.kind === "unknown" && variable !== this.#index))
        return `flang cannot give each thread a sound copy of ${variable.name}. gfortran can`;
      if (isAssumedSize(variable) || has(variable, "pinned", "aliased", "optional"))
        return `the threads cannot each have a copy of ${variable.name}`;
      const user = this.#userOf(variable);
      if (user) return `${user.name} may use ${variable.name}, of which each thread would need a copy`;
      const pointer = has(variable, "target") && this.#accesses.find((other) => has(other.variable, "pointer"));
      if (pointer) return `${pointer.variable.name} may point to ${variable.name}`;
    }
    return void 0;
  }
  #share(variable, accesses) {
    const { scratch, privates, reductions, isIndependent, reorders } = this.#claims;
    const { name } = variable;
    const writes = accesses.filter(({ mode }) => mode === "write");
    const isDeclared = scratch.has(variable) || privates.has(variable);
    if (!isDeclared && writes.length > 0 && writes.every(({ node }) => node.isAtomic) && !this.#isCaptured(variable, writes))
      return isIndependent ? void 0 : `the order of the atomic updates of ${name} may matter`;
    const operator = reductionOf(variable, accesses, reductions.has(variable));
    const isScalar = !variable.shape && accesses.every(({ reference }) => reference.text === reference.name);
    const mayReduce = reductions.has(variable) || isScalar && !isDeclared && variable.kind === "variable";
    if (operator && mayReduce && operator === (reductions.get(variable) ?? operator) && !has(variable, "pointer")) {
      const isExact = !/[+*]/.test(operator) || typeOf(variable) === "integer";
      if (!isExact && !reorders && !reductions.has(variable))
        return `reordering the reduction of ${name} would change its rounding`;
      return void this.sharing.reductions.push([operator, variable]);
    }
    const fate = this.#flow.fateOf(variable, bodyOf(this.#loop)[0], bodyOf(this.#loop).at(-1));
    if (reductions.has(variable) && !isDeclared)
      return `${name} is not used only as the reduction that the directive names`;
    if (isDeclared && (privates.has(variable) || isScalar || !this.#subscripts.areApart(accesses)))
      return this.#copyAsDeclared(variable, accesses, fate.isRead);
    if (writes.length === 0) return this.#sharePassed(variable, accesses);
    if (!writes.some(({ isComplete }) => isComplete)) return this.#shareElements(variable, accesses);
    if (fate.isRead) return `${name} may carry a value from one iteration to the next${this.#advice()}`;
    if (has(variable, "pointer", "allocatable") || typeOf(variable) === "derived" || variable.kind === "unknown")
      return `every iteration sets ${name}${this.#advice()}`;
    if (writes.some(({ isComplete, intent }) => variable.shape && (!isComplete || intent)) && this.#useAfter(variable))
      return `every iteration sets ${name}${this.#advice()}`;
    return this.#copyWithLastValue(variable, writes, !fate.survives);
  }
  /** The result of an atomic read or capture goes to a variable that is not shared. */
  #isCaptured(variable, writes) {
    const isUpdated = ({ node }) => mentions(splitAssignment(node.text)?.value ?? "", node, /* @__PURE__ */ new Set([variable]));
    const isReadPlainly = this.#accesses.some((each) => each.variable === variable && !each.node.isAtomic);
    return isReadPlainly && writes.every((write) => write.isComplete && !isUpdated(write));
  }
  #copyAsDeclared(variable, accesses, mayBeReadFirst) {
    const { name } = variable;
    const isRetargeted = accesses.some(({ node, isComplete }) => isComplete && splitAssignment(node.text)?.isPointer);
    if (has(variable, "pointer") && !isRetargeted)
      return `the threads cannot each have a copy of what ${name} points to`;
    if (accesses[0].mode === "read" && accesses.some(({ mode }) => mode === "write"))
      return `${name} is read before it is set, so it may carry a value from one iteration to the next`;
    const isKept = !this.#claims.privates.has(variable) && !has(variable, "in") && this.#useAfter(variable) === "read";
    this.sharing[mayBeReadFirst || isKept ? "firstprivate" : "private"].push(variable);
    if (isKept) this.sharing.lastprivate.push(variable);
    return void 0;
  }
  #copyWithLastValue(variable, writes, isAlwaysSet) {
    const use = this.#useAfter(variable);
    if (!use) return void this.sharing.private.push(variable);
    const isInnerIndex = use === "kept" && writes.every(({ node }) => node.index);
    if (!isAlwaysSet && !isInnerIndex && !this.#runAlike(writes))
      return `${variable.name} is set in only some iterations, and its last value may be needed${this.#advice()}`;
    this.sharing.firstprivate.push(variable);
    return void this.sharing.lastprivate.push(variable);
  }
  /** Whether the statements run in every iteration or in none. */
  #runAlike(writes) {
    const isSteady = (node) => node.index !== void 0 && !node.tests.some((bound) => mentions(bound, node, this.sharing.changing));
    const jumps = (node) => node.kind === "action" && this.#flow.successorsOf(node).some((next) => next !== after(node));
    return !this.#nodes.some(jumps) && writes.every(({ node }) => ancestorsOf(node, this.#loop).every(isSteady));
  }
  /** A scalar may be where the procedure puts a result. A copy is right whether it is or not. */
  #sharePassed(variable, accesses) {
    if (!this.#claims.isIndependent)
      return this.#subscripts.areApart(accesses) || has(variable, "in") ? void 0 : `a call may change ${variable.name}`;
    const controls = [this.#loop, ...ancestorsOf(this.#loop)].flatMap(({ index }) => index ?? []);
    const isFixed = [...controls, ...this.#loop.tests.flatMap(namesIn)].includes(variable.name) || has(variable, "in");
    const isAggregate = variable.shape !== void 0 || typeOf(variable) === "derived" || has(variable, "external");
    if (isFixed || isAggregate || this.#claims.shared?.has(variable)) return void 0;
    if (isGlobal(variable) || has(variable, "pointer", "allocatable", "optional", "pinned")) {
      const changer = accesses.find(({ call }) => call?.node.text.startsWith(`call${call.callee.name}(`))?.call;
      return changer && `${changer.callee.name} may change ${variable.name}. Give its arguments an INTENT`;
    }
    this.sharing.firstprivate.push(variable);
    if (!has(variable, "dummy") && this.#useAfter(variable)) this.sharing.lastprivate.push(variable);
    return void 0;
  }
  #shareElements(variable, accesses) {
    const plain = accesses.filter(({ node, mode }) => !node.isAtomic && mode !== "passed");
    const writes = plain.filter(({ mode }) => mode === "write");
    const fixed = writes.find((write2) => !variesWith(write2, this.#varying));
    if (fixed) return `different iterations write ${fixed.reference.text}${this.#advice()}`;
    const [write, other] = this.#subscripts.findOverlap(plain) ?? [];
    if (write) return `one iteration writes ${write.reference.text} and another uses it as ${other.reference.text}`;
    if (this.#claims.isIndependent) return void 0;
    if (!this.#subscripts.areApart(accesses) || this.#isPassedOn(variable))
      return `nothing shows that iterations use different elements of ${variable.name}`;
    const alias = writes.map((each) => findAlias(each, this.#accesses)).find(Boolean);
    if (alias) return `${variable.name} and ${alias.reference.text} may share storage`;
    const user = this.#userOf(variable) ?? (has(variable, "target", "pointer") ? this.#effects[0]?.[0] : void 0);
    return user && `${user.name} may use ${variable.name}`;
  }
  #isPassedOn(variable) {
    return this.#judging.analysis.callsIn(bodyOf(this.#loop)).some(
      ({ callee, arguments: actuals, node }) => actuals.some((actual, position) => {
        const dummy = callee.dummies?.[position];
        return mentions(actual, node, /* @__PURE__ */ new Set([variable])) && (!dummy || dummy.shape !== void 0 || actual.includes("="));
      })
    );
  }
  /** Operators on a derived type, and components that are not known, may be procedures. */
  #findHiddenCall() {
    const doubtful = this.#accesses.find((access) => {
      const last = pathOf(access).at(-1);
      return !last || last.type === "derived" || has(last, "external");
    });
    return doubtful && `using ${doubtful.reference.text} may call a procedure`;
  }
  #isWritten(variable) {
    return variable === this.#index || this.#accesses.some((each) => each.variable === variable && each.mode === "write");
  }
  #userOf(variable) {
    return this.#effects.find(
      ([, { outside, isOpaque }]) => outside.has(variable) || isOpaque && isGlobal(variable)
    )?.[0];
  }
  #useAfter(variable) {
    const { analysis, unit, setting } = this.#judging;
    return analysis.useAfter(this.#loop, variable, unit, setting.savesLocals !== void 0);
  }
  #advice() {
    const { privateClause } = this.#claims;
    return privateClause ? `. If it is only scratch space, name it in ${privateClause}` : "";
  }
};
function flangCopiesWrongly(variable, isReduced) {
  const { shape = [] } = variable;
  const isShifted = shape.some((bounds) => bounds.includes(":") && !/^(1(_\d)?)?:/.test(bounds));
  if (typeOf(variable) === "derived") return true;
  return isReduced ? isShifted || shape.length > 0 && has(variable, "allocatable") : isShifted && isAssumedShape(variable);
}

// src/fortran/parallel/loops.ts
var ENOUGH_WORK = 4e3;
var GUESSED_TRIPS = 16;
var OPENMP = /^(?:\s*!|[c*])\$omp(?!\s*end)/i;
var LOOP_HINT = /^(?:\s*!|[c*])(?:gcc|dir)\$\s*(?:unroll|ivdep|(?:no)?vector)/i;
function parallelizeLoops(nodes, policy, unit, job) {
  for (const node of nodes) {
    if (job.decided.get(node) === "parallel" || node.kind === "loop" && tryLoop(node, policy, unit, job)) continue;
    if (node.kind === "loop" && isGovernedByOpenmp(node, job, false)) continue;
    for (const arm of node.arms) parallelizeLoops(arm, policy, unit, job);
  }
}
function remarkOn({ statement: { file, line } }, text, topic, job) {
  job.remarks.push({ file, line, topic, text, isNegative: !text.startsWith("Parallel"), isVerdict: true });
}
function inheritedPrivates(loop, privatesOf, { analysis }) {
  const owners = flatten(bodyOf(loop)).flatMap((inner) => privatesOf(inner).map((variable) => ({ inner, variable })));
  const accesses = analysis.accessesIn([loop]);
  return [...groupBy(owners, ({ variable }) => variable)].flatMap(([variable, own]) => {
    const covered = new Set(flatten(own.map(({ inner }) => inner)));
    return accesses.every((access) => access.variable !== variable || covered.has(access.node)) ? variable : [];
  });
}
function tryLoop(loop, policy, unit, job) {
  const attempt = job.decided.has(loop) ? void 0 : policy.attemptOf(loop);
  const plan = attempt && ("reason" in attempt ? attempt : planLoop(loop, attempt, unit, job));
  if (plan && "sharing" in plan) {
    writeDirective(loop, plan.sharing, plan.conditions, job);
    remarkOn(loop, describe(plan.sharing), policy.topic, job);
    job.decided.set(loop, "parallel");
    for (const inner of flatten(bodyOf(loop)).filter((node) => node.kind === "loop" && policy.attemptOf(node)))
      remarkOn(inner, "Serial within each thread", policy.topic, job);
    return true;
  }
  if (plan) {
    remarkOn(loop, `Serial: ${plan.reason}`, policy.topic, job);
    job.decided.set(loop, "serial");
  }
  policy.onSerial?.(loop);
  return false;
}
function planLoop(loop, attempt, unit, job) {
  if (isGovernedByOpenmp(loop, job, true)) return { reason: "it is left to its OpenMP directives" };
  const sharing = judgeLoop(loop, attempt, { ...job, unit });
  if ("reason" in sharing) return sharing;
  if (needsIndex(loop, sharing) && loop.tests.join().includes("'"))
    return { reason: "its index is needed later, and its bounds hold a string" };
  const conditions = attempt.condition ? [attempt.condition] : [];
  if (!attempt.weighs) return { sharing, conditions };
  const factors = workFactors(loop, sharing.changing, true);
  if (factors.some((factor) => typeof factor === "string"))
    return { sharing, conditions: [...conditions, `1.0*${factors.join("*")}>=${ENOUGH_WORK}`] };
  const work = factors.reduce((a, b) => a * b, 1);
  return work < ENOUGH_WORK ? { reason: "it is too short to gain from threads" } : { sharing, conditions };
}
function workFactors(loop, changing, isOutermost) {
  const [first = "", last = "", step = "1"] = loop.tests;
  const isPlain = (bound) => (isOutermost ? !bound.includes("'") : !/[(/%]/.test(bound)) && !mentions(bound, loop, changing);
  const literal = Math.floor((Number(last) - Number(first)) / Number(step)) + 1;
  const span = `((${last})-(${first})+1.0)`;
  const own = !loop.index || !loop.tests.every(isPlain) ? GUESSED_TRIPS : Number.isFinite(literal) ? Math.max(0, literal) : step === "1" ? span : `(${span}/(${step}))`;
  const nests = flatten(bodyOf(loop)).filter((node) => node.kind === "loop" && enclosingLoopOf(node) === loop).map((inner) => workFactors(inner, changing, false));
  return [own, ...nests.sort((a, b) => b.length - a.length)[0] ?? []];
}
function enclosingLoopOf({ parent }) {
  return !parent || parent.kind === "loop" ? parent : enclosingLoopOf(parent);
}
function linesBefore({ statement }, { lines, program }) {
  const previous = program.statements[program.statements.indexOf(statement) - 1]?.lines.at(-1);
  return lines.slice(previous ? lines.indexOf(previous) + 1 : 0, lines.indexOf(statement.start));
}
function isGovernedByOpenmp(loop, job, looksInside) {
  if (!job.rules.openmp) return false;
  const inside = looksInside ? job.lines.slice(job.lines.indexOf(loop.statement.start), job.lines.indexOf(loop.end.start)) : [];
  return [...linesBefore(loop, job), ...inside].some(({ text }) => OPENMP.test(text));
}
function writeDirective(loop, sharing, conditions, job) {
  const clause = (name, variables) => variables.length > 0 ? [`${name}${variables.map((variable) => spellingOf(variable, loop, job)).join()})`] : [];
  const words3 = [
    "parallel do",
    // The last values come from the thread that has the last block of iterations.
    "schedule(static)",
    ...["private", "firstprivate", "lastprivate"].flatMap((name) => clause(`${name}(`, sharing[name])),
    ...sharing.reductions.flatMap(([operator, variable]) => clause(`reduction(${operator}:`, [variable])),
    ...conditions.length > 0 ? [`if(${conditions.map((each) => `(${each})`).join(".and.")})`] : []
  ];
  if (needsIndex(loop, sharing))
    job.edits.enclose(
      loop,
      loop,
      [`if (${hasIterations(loop)}) then`],
      ["else", `${loop.index} = ${loop.tests[0]}`, "end if"]
    );
  job.edits.enclose(loop, loop, layOutDirective("!$omp", words3, job.rules), []);
  for (const line of linesBefore(loop, job).filter(({ text }) => LOOP_HINT.test(text))) job.edits.replace([line], []);
  job.usesOpenmp = true;
}
function needsIndex({ index, names }, { lastprivate }) {
  return lastprivate.includes(names.resolve(index));
}
function hasIterations({ tests: [first, last, step = "1"] }) {
  const [rising, falling] = [`(${first}) <= (${last})`, `(${first}) >= (${last})`];
  if (/^-?\d+$/.test(step)) return Number(step) > 0 ? rising : falling;
  return `(${step}) > 0 .and. ${rising} .or. (${step}) < 0 .and. ${falling}`;
}
function spellingOf(variable, node, { analysis }) {
  return analysis.accessesIn([node]).find((access) => access.variable === variable)?.reference.name ?? variable.name;
}
function describe({ reductions, ...copies }) {
  const privates = unique([...copies.private, ...copies.firstprivate, ...copies.lastprivate].map(({ name }) => name));
  return [
    "Parallelized",
    ...privates.length > 0 ? [`private ${privates.join(", ")}`] : [],
    ...reductions.map(([operator, { name }]) => `reduction(${operator}:${name})`)
  ].join("; ");
}

// src/fortran/parallel/acc.ts
var TOPIC = "accelerator";
function translateOpenacc(structure, job) {
  const { regions, loops, gangRoutines, atomics } = structure;
  if (job.setting.openacc === "host") {
    for (const loop of unique([...regions.flatMap(({ nodes }) => flatten(nodes)), ...loops.keys()]))
      if (loop.kind === "loop") remarkOn(loop, "Serial: the target is the host", TOPIC, job);
    return;
  }
  for (const region of regions) new Scheduler(structure, region.unit, job, region).run();
  const inRegions = new Set(regions.flatMap(({ nodes }) => flatten(nodes)));
  for (const unit of job.program.units) {
    const orphans = flatten(unit.body).filter((node) => loops.has(node) && !inRegions.has(node));
    const outermost = orphans.filter((loop) => !ancestorsOf(loop).some((outer) => orphans.includes(outer)));
    new Scheduler(structure, unit, job).runOrphans(outermost, gangRoutines.has(unit));
    if (job.setting.savesLocals) keepLocalsOnStack(unit, job);
  }
  for (const { directive, nodes } of atomics) writeAtomic(directive, nodes, job);
}
var Scheduler = class {
  #loops;
  #directives;
  #unit;
  #job;
  #region;
  /** The construct's own directive, unless it is a loop's too. */
  #outer;
  constructor({ loops, directives }, unit, job, region) {
    this.#directives = directives;
    [this.#loops, this.#unit, this.#job, this.#region] = [loops, unit, job, region];
    this.#outer = region && loops.get(region.nodes[0]) !== region.directive ? region.directive : void 0;
  }
  run() {
    const { nodes } = this.#region;
    this.#restoreAfter(nodes, this.#privatesOf(this.#outer));
    this.#schedule(nodes, (loop) => this.#attemptInRegion(loop));
    for (const node of nodes.filter(isArrayWork))
      remarkOn(node, "Serial: only DO loops are given to threads", TOPIC, this.#job);
  }
  runOrphans(loops, isGangRoutine) {
    this.#schedule(loops, (loop) => {
      if (!this.#loops.has(loop)) return void 0;
      return isGangRoutine ? this.#attempt(loop, true) : { reason: "it is in no compute construct, so it runs in the thread of its caller" };
    });
  }
  #schedule(nodes, attemptOf) {
    const onSerial = (loop) => this.#restoreAfter([loop], this.#privatesOf(this.#loops.get(loop)));
    parallelizeLoops(nodes, { topic: TOPIC, attemptOf, onSerial }, this.#unit, this.#job);
  }
  #attemptInRegion(loop) {
    const { kind, directive, nodes } = this.#region;
    if (kind === "serial") return { reason: "it is in a SERIAL construct" };
    if (kind === "parallel" && !this.#loops.has(loop) && this.#job.setting.needsLoopDirectives)
      return { reason: "it has no LOOP directive" };
    const condition = clausesOf(directive, "if")[0]?.items[0];
    const tested = namesIn(condition ?? "").map((name) => nodes[0].names.resolve(name));
    const changes = this.#job.analysis.accessesIn(nodes).filter(({ mode }) => mode === "write");
    if (condition?.includes("'") || changes.some(({ variable }) => tested.includes(variable)))
      return { reason: "its IF clause cannot be evaluated again at the loop" };
    const hasOneGang = clausesOf(directive, "num_gangs").some(({ items }) => items.join() === "1");
    const attempt = this.#attempt(loop, kind === "parallel" && !hasOneGang);
    return "reason" in attempt ? attempt : { ...attempt, condition };
  }
  /** With `directivesPromise`, a LOOP directive says that its loop is independent. */
  #attempt(loop, directivesPromise) {
    const own = this.#loops.get(loop);
    const says = (...names) => own !== void 0 && clausesOf(own, ...names).length > 0;
    if (says("seq", "host") && !says("parallel", "vector")) return { reason: "its directive says so" };
    const isIndependent = says("independent") || directivesPromise && own !== void 0 && !says("auto");
    const enclosing = ancestorsOf(loop).filter((outer) => outer.kind === "loop" && this.#job.decided.has(outer));
    const isForGangs = says("gang") || !says("worker", "vector") && !enclosing.some((outer) => this.#isDivided(outer));
    const inherited = inheritedPrivates(loop, (inner) => this.#privatesOf(this.#loops.get(inner)), this.#job);
    const reductions = [this.#outer, ...enclosing.map((outer) => this.#loops.get(outer)), own].flatMap(
      (directive) => this.#variablesOf(directive, "reduction")
    );
    return {
      isIndependent,
      scratch: new Set(isForGangs ? this.#privatesOf(this.#outer) : []),
      privates: /* @__PURE__ */ new Set([...this.#privatesOf(own), ...inherited]),
      shared: this.#shared(),
      reductions: new Map(reductions.map(({ variable, operator }) => [variable, operator])),
      reorders: true,
      privateClause: "PRIVATE",
      weighs: !own && enclosing.length > 0
    };
  }
  #shared() {
    const own = this.#directives.filter(
      (each) => !each.name.startsWith("end") && unitAt(each, this.#job.program) === this.#unit
    );
    const items = own.flatMap(
      ({ clauses }) => clauses.flatMap(({ name, items: items2 }) => /copy(out)?$|create$|^present$/.test(name) ? items2 : [])
    );
    return new Set(items.flatMap((item) => this.#unit.names.find(item) ?? []));
  }
  #isDivided(loop) {
    const directive = this.#loops.get(loop);
    return directive !== void 0 && clausesOf(directive, "seq", "host").length === 0;
  }
  #variablesOf(directive, ...clauses) {
    if (!directive) return [];
    const names = namesAt(directive, this.#job.program);
    return clausesOf(directive, ...clauses).flatMap(
      ({ name, items, operator }) => items.map((item) => ({ variable: variableIn(item, name, names), operator }))
    );
  }
  #privatesOf(directive) {
    return this.#variablesOf(directive, "private", "firstprivate").map(({ variable }) => variable);
  }
  /** Code that runs on one thread changes a private variable itself, so the old value is put back if it can be needed. */
  #restoreAfter(nodes, privates) {
    const { analysis, edits, setting } = this.#job;
    const changed = new Set(
      analysis.accessesIn(nodes).flatMap(({ mode, variable }) => mode === "write" ? variable : [])
    );
    for (const variable of unique(privates).filter((each) => changed.has(each))) {
      const use = analysis.useAfter(nodes.at(-1), variable, this.#unit, setting.savesLocals !== void 0);
      const mayHaveNoValue = has(variable, "pointer", "optional", "out") || isAssumedSize(variable) || variable.kind === "unknown";
      const isIndex = flatten(nodes).some(({ index }) => index === variable.name);
      if (!use || mayHaveNoValue || isIndex || has(variable, "allocatable") && use !== "read") continue;
      const name = spellingOf(variable, nodes[0], this.#job);
      const copy = typeOf(variable) === "character" ? `${name} // repeat(${name}, 0)` : `(${name})`;
      const alias = `fb_old_${name}`.slice(0, 63);
      edits.enclose(
        nodes[0],
        nodes.at(-1),
        [`associate (${alias} => ${copy})`],
        [`${name} = ${alias}`, "end associate"]
      );
    }
  }
};
function isArrayWork({ kind, masks, text, names }) {
  const target = kind === "action" ? splitAssignment(text)?.target : void 0;
  if (!target) return masks === true;
  return names.resolve(target.name).shape !== void 0 && !/\([^:]*\)$/.test(target.text);
}
function keepLocalsOnStack({ entity, scope: { heading }, isInterface }, { edits }) {
  if (!entity?.attributes.has("routine") || isInterface || /(recursive|elemental).*(subroutine|function)/.test(heading.text))
    return;
  const draft = edits.draftOf(heading);
  draft.action = `recursive ${draft.action}`;
}
function writeAtomic(directive, nodes, job) {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (has(job.program.unitOf.get(first.statement).entity ?? { attributes: /* @__PURE__ */ new Set() }, "pure"))
    return job.findings.refuse(directive, "ATOMIC cannot be in a PURE procedure. Remove PURE.");
  const kind = directive.clauses[0]?.name ?? "update";
  if (job.setting.family === "flang" && !first.label && !last.label)
    job.edits.enclose(first, last, ["!$omp critical (fb_atomic)"], ["!$omp end critical (fb_atomic)"]);
  else job.edits.enclose(first, last, [`!$omp atomic ${kind}`], nodes.length > 1 ? ["!$omp end atomic"] : []);
  job.usesOpenmp = true;
}

// src/fortran/parallel/acc-offload.ts
var STANDARD_CLAUSES = {
  local: "create",
  reflected: "present",
  parallel: "gang",
  kernel: "",
  unroll: "",
  cache: "",
  shortloop: ""
};
var WITHOUT_EQUIVALENT = ["mirror", "updatein", "updateout"];
function respellForGcc({ directives, regions }, job) {
  for (const directive of directives) {
    const stranded = directive.allClauses.find(({ name: name2 }) => WITHOUT_EQUIVALENT.includes(name2));
    if (stranded)
      job.findings.refuse(
        directive,
        `GCC's offload compiler has no ${stranded.name.toUpperCase()} clause. Use OpenACC's data directives, or -ta=multicore.`
      );
    const name = directive.name.replace(/(?<=data) region/, "").replace("region", "kernels").replace(/\bdo$/, "loop");
    const clauses = directive.allClauses.flatMap((clause) => standardClause(clause, directive));
    const isNameless = name === "declare" && !directive.text.startsWith("declare");
    const isStandard = name === directive.name && clauses.every((clause, at) => clause === directive.allClauses[at]);
    if (name === "end loop") job.edits.replace(directive.lines, []);
    else if (isNameless || !isStandard || clauses.length < directive.allClauses.length)
      job.edits.replace(directive.lines, layOutDirective("!$acc", [name, ...clauses.map(writeClause)], job.rules));
  }
  for (const { file, line } of regions.map(({ directive }) => directive))
    job.remarks.push({ file, line, topic: "accelerator", isNegative: false, text: "Left to GCC's offload compiler" });
}
function standardClause(clause, { name: directive }) {
  const isOldLoop = directive.endsWith("do");
  if (isOldLoop && ["host", "seq"].includes(clause.name)) return [{ name: "seq", items: [] }];
  const name = STANDARD_CLAUSES[clause.name];
  return name === void 0 ? [clause] : name ? [{ ...clause, name }] : [];
}
function writeClause({ name, items, operator }) {
  return items.length === 0 ? name : `${name}(${operator ? `${operator}:` : ""}${items.join()})`;
}

// src/fortran/parallel/autopar.ts
function parallelizeAutomatically({ levels, reorders }, job) {
  const claims = {
    isIndependent: false,
    scratch: /* @__PURE__ */ new Set(),
    privates: /* @__PURE__ */ new Set(),
    reductions: /* @__PURE__ */ new Map(),
    reorders
  };
  for (const unit of job.program.units.filter(({ entity }) => !entity?.attributes.has("routine")))
    parallelizeLoops(
      unit.body,
      {
        topic: "parallel",
        attemptOf: (loop) => {
          const isTooDeep = ancestorsOf(loop).filter(({ kind }) => kind === "loop").length >= levels;
          const holdsParallel = flatten([loop]).some((node) => job.decided.get(node) === "parallel");
          if (!loop.index || isTooDeep || holdsParallel) return void 0;
          return job.rules.openmp && mayUseThreadprivate(loop, job) ? { reason: "OpenMP is on, so what it shares with other procedures may be THREADPRIVATE" } : { ...claims, weighs: true };
        }
      },
      unit,
      job
    );
}
function mayUseThreadprivate(loop, { analysis }) {
  const variables = analysis.accessesIn([loop]).map(({ variable }) => variable);
  return analysis.callsIn([loop]).length > 0 || variables.some((variable) => isGlobal(variable) || isSaved(variable));
}

// src/fortran/parallel/cm-fortran.ts
var RENAMED = {
  dotproduct: "dot_product",
  dlbound: "lbound",
  dubound: "ubound",
  dshape: "shape"
};
var KEYWORDS = {
  cshift: ["array", "dim", "shift"],
  eoshift: ["array", "dim", "shift", "boundary"],
  reshape: ["shape", "source", "pad", "order"]
};
var UNSUPPORTED = ["project", "lastloc", "firstloc", "rank", "diagonal", "replicate"];
var CALL = new RegExp(
  `(?<![\\w$%]|%\\s|call\\s+)(${[...Object.keys({ ...RENAMED, ...KEYWORDS }), ...UNSUPPORTED].join("|")})\\s*\\(`,
  "gi"
);
var LONGEST_RANGE = 1e4;
function rewriteCmFortran(job) {
  for (const [statement, { names, scope }] of job.program.unitOf) {
    const draft = job.edits.draftOf(statement);
    if (draft.isFormat || statement === scope.heading) continue;
    if (splitDeclaration(statement.text)?.attributes.some((attribute) => attribute.startsWith("array(")))
      draft.action = draft.action.replace(/(?<=,\s*)array(?=\s*\()/i, "dimension");
    const refuse = (name) => job.findings.refuse(
      statement,
      `CM Fortran's ${name.toUpperCase()} is not supported. If it is your own function, declare it EXTERNAL.`
    );
    draft.edit((code) => rewriteCalls(expandConstructors(code), names, refuse));
  }
}
function rewriteCalls(code, names, refuse) {
  return replaceCalls(code, CALL, (inside, [, written]) => {
    const name = written.toLowerCase();
    if (hidesIntrinsic(name, names)) return void 0;
    if (UNSUPPORTED.includes(name)) refuse(name);
    const actuals = splitList(inside).map((actual, position) => {
      const keyword = KEYWORDS[name]?.[position];
      return /^\w+\s*=(?!=)/.test(actual) || !keyword ? actual.replace(/^mold(?=\s*=)/i, "shape") : `${keyword}=${actual}`;
    });
    return `${RENAMED[name] ?? name}(${actuals.join(", ")})`;
  });
}
function expandConstructors(code) {
  const times = (count2, item, whole) => count2 >= 1 && count2 <= LONGEST_RANGE ? Array.from({ length: count2 }, (_, at) => item(at)).join(", ") : whole;
  if (!code.includes("[")) return code;
  return code.replace(
    /(?<=\[(?:[^[\]()]*,)?\s*)(-?\d+)\s*:\s*(-?\d+)(?:\s*:\s*(-?\d+))?(?=\s*[,\]])/g,
    (whole, first, last, step = 1) => times(Math.floor((last - first) / step) + 1, (at) => Number(first) + at * step, whole)
  ).replace(
    /(?<=[[,]\s*)(\d+)\s*\[([^[\]]*)\]/g,
    (whole, count2, values) => times(Number(count2), () => values, whole)
  );
}

// src/fortran/parallel/hpf-mapping.ts
var ATTRIBUTES2 = [
  "align",
  "distribute",
  "dynamic",
  "inherit",
  "template",
  "processors",
  "dimension",
  "shadow",
  "range",
  "subset"
];
var KEYWORDS2 = [...ATTRIBUTES2, "realign", "redistribute", "sequence", "no sequence"];
var FORMAT = /^(\*|(block|cyclic)(\(.+\))?|(gen_block|indirect)\(.+\))$/;
var Mappings = class {
  /** For each distributed array, which of its dimensions are. */
  distributed = /* @__PURE__ */ new Map();
  #spaces = /* @__PURE__ */ new Map();
  /** Notes the templates and processors that a directive declares, since others may name them earlier. */
  declare(text, names) {
    const { attributes, subjects } = parse(text);
    const kind = attributes.find(({ keyword }) => keyword === "template" || keyword === "processors");
    if (!kind) return;
    const shared = attributes.find(({ keyword }) => keyword === "dimension")?.list ?? kind.list;
    const own = this.#spaces.get(names) ?? /* @__PURE__ */ new Map();
    this.#spaces.set(names, own);
    for (const { name, list = shared } of subjects) {
      if (own.has(name)) throw new Malformed(`${name} is declared twice by HPF directives.`);
      own.set(name, { kind: kind.keyword, rank: list?.length ?? 0 });
    }
  }
  check(text, names) {
    const { attributes, subjects } = parse(text);
    for (const { name } of subjects.filter((subject) => !subject.name.startsWith("/"))) {
      const rank = this.#rankOf(name, names);
      for (const attribute of attributes.filter(({ keyword }) => /align|distribute/.test(keyword))) {
        const { keyword, list } = attribute;
        if (list && rank !== void 0 && list.length !== rank)
          throw new Malformed(
            `${name} has ${count(rank, "dimension")}, but this ${keyword.toUpperCase()} describes ${list.length}.`
          );
        if (keyword.endsWith("align")) this.#checkAlignment(attribute, names);
        else this.#checkDistribution(attribute, names);
        this.#note(
          name,
          names,
          list?.map((item) => item !== "*")
        );
      }
      if (attributes.some(({ keyword }) => keyword === "inherit")) this.#note(name, names, void 0);
    }
  }
  /** Undefined `spread` stands for every dimension. */
  #note(name, names, spread) {
    const entity = names.find(name);
    if (!entity?.shape) return;
    const known = this.distributed.get(entity);
    this.distributed.set(
      entity,
      entity.shape.map((_, at) => known?.[at] === true || (spread?.[at] ?? true))
    );
  }
  #checkDistribution({ list, target }, names) {
    const wrong = list?.find((format) => !FORMAT.test(format) || /^\w+\((0+|-\d+)\)$/.test(format));
    if (wrong)
      throw new Malformed(`"${wrong}" is not a distribution. Use BLOCK, CYCLIC, either with a positive size, or *.`);
    const onto = asReference(target ?? "");
    if (!onto) return;
    const space = this.#spaceOf(onto.name, names);
    if (space?.kind !== "processors" && (space ?? !hasImports(names)))
      throw new Malformed(`ONTO names ${onto.name}, which no PROCESSORS directive declares.`);
    const spread = list?.filter((format) => format !== "*").length;
    if (space && spread !== void 0 && spread !== space.rank && onto.text === onto.name)
      throw new Malformed(
        `${onto.name} has ${count(space.rank, "dimension")}, but this directive distributes ${spread}.`
      );
  }
  #checkAlignment({ list, target }, names) {
    const wrong = list?.find((source, at) => !/^[:*]$/.test(source) && (!isName(source) || list.indexOf(source) < at));
    if (wrong)
      throw new Malformed(`"${wrong}" cannot be aligned. Each dimension needs a colon, * or a name of its own.`);
    const { name, parts } = asReference(target);
    const rank = this.#rankOf(name, names);
    const subscripts = parts[0].lists[0] === void 0 ? void 0 : splitList(parts[0].lists[0]);
    if (subscripts && rank !== void 0 && subscripts.length !== rank)
      throw new Malformed(`${name} has ${count(rank, "dimension")}, but WITH gives it ${subscripts.length}.`);
    const reused = list?.find(
      (source) => (subscripts ?? []).filter((each) => namesIn(each).includes(source)).length > 1
    );
    if (reused) throw new Malformed(`${reused} can be in only one subscript after WITH.`);
    const [colons, triplets] = [
      list?.filter((source) => source === ":").length,
      subscripts?.filter(isSection).length ?? rank
    ];
    if (colons !== void 0 && triplets !== void 0 && colons !== triplets)
      throw new Malformed(`This directive aligns ${count(colons, "dimension")} by colons with ${triplets} of ${name}.`);
  }
  #spaceOf(name, names) {
    return this.#spaces.get(names)?.get(name) ?? (names.host && this.#spaceOf(name, names.host));
  }
  /** Undefined if a module may declare it. */
  #rankOf(name, names) {
    const [space, entity] = [this.#spaceOf(name, names), names.find(name)];
    if (space) return space.rank;
    if (entity) return entity.kind === "unknown" ? void 0 : entity.shape?.length ?? 0;
    if (hasImports(names)) return void 0;
    throw new Malformed(`This directive names ${name}, which is not declared.`);
  }
};
function hasImports({ imports, host }) {
  return imports.length > 0 || host !== void 0 && hasImports(host);
}
function parse(text) {
  const split = /::(?=[a-z/][^:]*(?:\(|$)|$)/.exec(
    text.replace(/\((?:[^()]|\([^()]*\))*\)/g, (all) => "(".padEnd(all.length))
  )?.index;
  const cursor = new Cursor(text.slice(0, split));
  const keyword = cursor.word(KEYWORDS2);
  if (!keyword) {
    const word = /^\w*/.exec(text)[0];
    throw new Malformed(
      `"${word || text}" is not an HPF directive that is supported.${didYouMean(word, [...KEYWORDS2, "independent"])}`
    );
  }
  if (split === void 0 && /align|distribute|shadow|range/.test(keyword)) {
    const name = cursor.take(/^[a-z][\w$]*?(?=\(|\*|$|with.|onto.)/);
    if (!name) throw new Malformed(`${keyword.toUpperCase()} needs the name of an array, or :: and a list of them.`);
    const attribute = readAttribute(keyword, cursor);
    if (cursor.rest) throw new Malformed(`"${cursor.rest}" does not belong in this directive.`);
    return { attributes: [attribute], subjects: [{ name }] };
  }
  const attributes = [split === void 0 ? { keyword } : readAttribute(keyword, cursor)];
  while (split !== void 0 && cursor.rest) {
    const rest = cursor.rest;
    const next = cursor.take(/^,/) && cursor.word(ATTRIBUTES2);
    if (!next) throw new Malformed(`"${rest}" does not belong in this directive.`);
    attributes.push(readAttribute(next, cursor));
  }
  const items = splitList(split === void 0 ? cursor.rest : text.slice(split + 2));
  if (items.length === 0 && !keyword.endsWith("sequence"))
    throw new Malformed(`${keyword.toUpperCase()} needs a list of names.`);
  return { attributes, subjects: items.map(readSubject) };
}
function readSubject(item) {
  if (/^\/[\w$]*\/$/.test(item)) return { name: item };
  const { name, parts } = asReference(item) ?? {};
  if (!name) throw new Malformed(`"${item}" is not a name.`);
  const [bounds] = parts[0].lists;
  return { name, list: bounds === void 0 ? void 0 : splitList(bounds) };
}
function readAttribute(keyword, cursor) {
  const isDistribution = keyword.endsWith("distribute");
  const isTranscribed = isDistribution && cursor.take(/^\*/) !== void 0;
  const list = cursor.rest.startsWith("(") ? cursor.list(keyword) : void 0;
  if (!isDistribution && !keyword.endsWith("align")) return { keyword, list };
  const link = isDistribution ? "onto" : "with";
  const isLinked = cursor.word([link]) !== void 0;
  const isAny = isLinked && cursor.take(/^\*/) !== void 0;
  const name = isLinked ? cursor.take(/^[a-z][\w$]*/) : void 0;
  const subscripts = name && cursor.parentheses();
  if (isDistribution ? isLinked ? !name && !isAny : !list && !isTranscribed : !name)
    throw new Malformed(
      isDistribution ? "DISTRIBUTE needs formats in parentheses, or ONTO and a name." : "ALIGN needs WITH and a target."
    );
  return { keyword, list, target: name && (subscripts === void 0 ? name : `${name}(${subscripts})`) };
}

// src/fortran/parallel/hpf.ts
var TOPIC2 = "parallel";
var PLACEMENT = /^(on(home)?\(|resident|task_region$|end(on|resident|task_region)$)/;
function readHpfStructure(directives, job) {
  const structure = { loops: /* @__PURE__ */ new Map(), mappings: new Mappings() };
  const { findings, program } = job;
  const mappings = [];
  for (const directive of directives)
    checking(directive, findings, () => {
      if (directive.text.startsWith("independent")) return addIndependent(directive, structure, job);
      if (PLACEMENT.test(directive.text)) return checkPlacement(new Cursor(directive.text));
      structure.mappings.declare(directive.text, unitAt(directive, program).names);
      mappings.push(directive);
    });
  for (const directive of mappings)
    checking(directive, findings, () => structure.mappings.check(directive.text, unitAt(directive, program).names));
  return structure;
}
function translateIndependent({ loops }, job) {
  const attemptOf = (loop) => {
    const own = loops.get(loop);
    if (!own) return void 0;
    if (job.setting.hpf !== "parallel") return { reason: "an option turns INDEPENDENT off" };
    const inherited = inheritedPrivates(loop, (inner) => loops.get(inner)?.fresh ?? [], job);
    return {
      isIndependent: true,
      scratch: /* @__PURE__ */ new Set([...own.fresh, ...inherited]),
      privates: /* @__PURE__ */ new Set(),
      reductions: own.reductions,
      reorders: true,
      privateClause: "NEW"
    };
  };
  for (const unit of job.program.units) parallelizeLoops(unit.body, { topic: TOPIC2, attemptOf }, unit, job);
  for (const node of loops.keys())
    if (node.masks) remarkOn(node, "Serial: only DO loops are given to threads", TOPIC2, job);
}
function addIndependent(directive, { loops }, { program }) {
  const node = nodeAt(directive, program);
  if (!node || !(node.index ?? (node.masks && node.inner)))
    throw new Malformed("INDEPENDENT must come just before a counted DO loop or a FORALL.");
  const own = loops.get(node) ?? { fresh: [], reductions: /* @__PURE__ */ new Map() };
  const cursor = new Cursor(directive.text.slice("independent".length));
  const variable = (item, clause) => {
    if (!isName(item)) throw new Malformed(`${clause.toUpperCase()} takes whole variables, and "${item}" is not one.`);
    const entity = variableIn(item, clause, namesAt(directive, program));
    if (entity.kind !== "variable" && entity.kind !== "unknown")
      throw new Malformed(`${clause.toUpperCase()} names ${item}, which is not a variable.`);
    return entity;
  };
  while (cursor.rest) {
    cursor.take(/^,/);
    const rest = cursor.rest;
    const clause = cursor.word(["new", "reduction", "on home", "on", "resident"]);
    if (!clause)
      throw new Malformed(
        `INDEPENDENT has no clause "${/^\w*/.exec(rest)[0] || rest}". It takes NEW, REDUCTION and ON HOME.`
      );
    const items = clause === "resident" && !cursor.rest.startsWith("(") ? [] : cursor.list(clause);
    if (clause === "new") own.fresh.push(...items.map((item) => variable(item, clause)));
    if (clause !== "reduction") continue;
    const [, operator, first] = /^(?:([^:(]*):)?(.*)$/.exec(items[0]);
    if (operator !== void 0 && !REDUCTION_OPERATORS.includes(operator))
      throw new Malformed(`"${operator}" is not a reduction operator. They are ${REDUCTION_OPERATORS.join(" ")}`);
    for (const item of items.with(0, first)) own.reductions.set(variable(item, clause), operator);
  }
  const both = own.fresh.find((entity) => own.reductions.has(entity));
  if (both) throw new Malformed(`${both.name} cannot be in both NEW and REDUCTION.`);
  loops.set(node, own);
}
function checkPlacement(cursor) {
  const keyword = cursor.word(["on home", "on", "resident"]);
  if (keyword?.startsWith("on") && !cursor.list(keyword).every(asReference))
    throw new Malformed("ON needs a variable, a template or processors in its parentheses.");
  if (keyword && !/^(\(.*\))?(,?(resident|new)(\(.*\))?)*,?(begin)?$/.test(cursor.rest))
    throw new Malformed(`"${cursor.rest}" does not belong in this directive.`);
}

// src/fortran/parallel/hpf-declarations.ts
function mendDeclarations(job) {
  const { units } = job.program;
  for (const unit of units) dropRepeatedTypes(unit, job);
  while (units.some((unit) => dropFalsePurity(unit, job))) ;
  for (const unit of units) admitConstantArguments(unit, job);
}
function removeEntity(statement, name, { edits }) {
  const draft = edits.draftOf(statement);
  const code = draft.action.replace(/\s+/g, "").toLowerCase();
  const { entities = [] } = splitDeclaration(code) ?? {};
  const removed = entities.find((entity) => leadingName(entity) === name);
  if (!removed || !code.endsWith(entities.join())) return void 0;
  const kept = entities.filter((entity) => entity !== removed);
  const head = code.slice(0, -entities.join().length).replace(/::$/, "");
  draft.action = kept.length > 0 ? `${head} :: ${kept.join(", ")}` : "";
  return removed;
}
function dropRepeatedTypes({ specifications }, job) {
  const types = /* @__PURE__ */ new Map();
  for (const statement of specifications.filter((each) => !job.program.nodeOf.has(each))) {
    const { type, attributes = [], entities = [] } = splitDeclaration(statement.text) ?? {};
    if (!type) continue;
    for (const entity of entities) {
      if (types.get(entity) === type && attributes.length === 0 && !hasBlocks(statement, job))
        removeEntity(statement, entity, job);
      if (!/^[\w$]+(\(.*\))?\*/.test(entity)) types.set(leadingName(entity), type);
    }
  }
}
function hasBlocks(statement, { program }) {
  return flatten(program.unitOf.get(statement).body).some(({ text }) => text === "block");
}
function descriptionsOf(definition, { program }) {
  return program.units.filter(
    ({ entity }) => entity && (entity === definition || candidatesFor(entity)[0] === definition)
  );
}
function dropFalsePurity(unit, job) {
  const { entity, scope, names, body } = unit;
  if (!entity?.definition || !has(entity, "pure") || scope.heading.text.includes("elemental")) return false;
  const saved = [...names.own.values()].find((each) => each.kind === "variable" && isSaved(each));
  const global = job.analysis.accessesIn(body).find(({ mode, variable }) => mode === "write" && isGlobal(variable) && variable.kind === "variable");
  const impure = job.analysis.callsIn(body).find(isPlainlyImpure);
  const fault = saved ? `saves ${saved.name}` : global ? `changes ${global.variable.name}` : impure && `calls ${impure.callee.name}`;
  if (!fault) return false;
  job.findings.warn(
    scope.heading,
    `${entity.name} ${fault}, so it is not PURE, and this file's loops that call it stay serial. Remove PURE from its interfaces in other files.`
  );
  for (const each of descriptionsOf(entity, job)) {
    each.entity.attributes.delete("pure");
    const draft = job.edits.draftOf(each.scope.heading);
    draft.action = draft.action.replace(/pure/i, "").trim();
  }
  return true;
}
function isPlainlyImpure({ callee, node }) {
  if (callee.dummies) return !has(callee, "pure");
  const isSubroutine = node.text.startsWith(`call${callee.name}`) && !/^(mvbits|move_alloc)$/.test(callee.name);
  return callee.kind === "variable" && !callee.typeName && (isSubroutine || has(callee, "external"));
}
function admitConstantArguments({ body }, job) {
  for (const { callee, arguments: actuals, node } of job.analysis.callsIn(body)) {
    const [procedure] = candidatesFor(callee);
    actuals.forEach((actual, position) => {
      const dummy = procedure.dummies?.[position];
      if (!dummy || !procedure.definition || !has(dummy, "inout") || node.names.find(actual)?.kind !== "constant")
        return;
      if (job.analysis.accessesIn(procedure.definition.body).some(({ variable, mode }) => variable === dummy && mode !== "read"))
        return;
      for (const unit of descriptionsOf(procedure, job))
        makeIntentIn(unit, unit.entity.dummies[position]?.name ?? "", job);
    });
  }
}
function makeIntentIn({ specifications }, name, job) {
  for (const statement of specifications) {
    const { type, attributes = [] } = splitDeclaration(statement.text) ?? {};
    const entity = attributes.includes("intent(inout)") ? removeEntity(statement, name, job) : void 0;
    const head = [type ?? [], attributes].flat().join(", ").replace("intent(inout)", "intent(in)");
    if (entity) job.edits.draftOf(statement).after.push(`${head} :: ${entity}`);
  }
}

// src/fortran/parallel/hpf-extrinsic.ts
var KINDS2 = ["hpf", "hpf_global", "hpf_serial", "hpf_local", "f77_serial", "f77_local", "f90_serial", "f90_local"];
var PREFIX2 = /e\s*x\s*t\s*r\s*i\s*n\s*s\s*i\s*c\s*\(([^)]*)\)/i;
var ASKS_FOR_PROCESSOR = /(?<![\w$%])(?:call|use)?(hpf_local_library|my_processor|(?:number_of_processors|processors_shape|global_(?:alignment|distribution|template|shape|size|[lu]bound|to_local)|local_(?:to_global|blkcnt|[lu]index)|abstract_to_physical|physical_to_abstract|pghpf_\w+)(?=\())/;
var ADVICE = "If one call with the whole arrays is what is meant, make it EXTRINSIC(HPF_SERIAL).";
function removeExtrinsic(job) {
  const local = /* @__PURE__ */ new Set();
  for (const unit of job.program.units) {
    const { heading } = unit.scope;
    const draft = heading && job.edits.draftOf(heading);
    const written = draft && /^[^(]*(\([^)]*\)[^(]*)?extrinsic\(/.test(heading.text) ? PREFIX2.exec(draft.action)?.[1] : void 0;
    if (!draft || written === void 0) {
      if (unit.host && !unit.isInterface && local.has(unit.host)) local.add(unit);
      continue;
    }
    const kind = kindOf(draft.withLiterals(written).replace(/\s+/g, "").toLowerCase());
    if (!KINDS2.includes(kind))
      job.findings.refuse(
        heading,
        `EXTRINSIC(${kind.toUpperCase()}) is not supported. The kinds are ${listOf(KINDS2).toUpperCase().replace(" AND ", " and ")}.`
      );
    if (kind.endsWith("_local")) local.add(unit);
    draft.action = draft.action.replace(PREFIX2, " ").trim();
  }
  return local;
}
function kindOf(written) {
  if (!/['"]/.test(written)) return written;
  const given = splitList(written).map((item, at) => {
    const { keyword = ["language", "model"][at], value } = splitArgument(item);
    return [keyword, value.slice(1, -1)];
  });
  const { language = "hpf", model, ...others } = Object.fromEntries(given);
  if (Object.keys(others).length > 0) return written;
  return `${language === "fortran" ? "f90" : language}_${model ?? (language === "hpf" ? "global" : "serial")}`;
}
function checkLocalProcedures(local, elsewhere, structure, job) {
  const { findings, program, analysis } = job;
  for (const unit of local) {
    for (const statement of unit.statements) {
      const name = ASKS_FOR_PROCESSOR.exec(statement.text)?.[1];
      const isOwn = name !== void 0 && unit.names.find(name)?.shape !== void 0;
      if (name && !isOwn)
        findings.refuse(
          statement,
          `A local procedure runs once here and not on each processor, so it cannot use ${name.toUpperCase()}.`
        );
    }
    const output = flatten(unit.body).find((node) => analysis.behaviourOf(node).obstacle === "does input or output");
    if (output)
      findings.refuse(
        output.statement,
        `Each processor would do this input or output, but a local procedure runs once here. ${ADVICE}`
      );
    if (unit.host?.scope.kind === "module" && unit.entity?.dummies.some(isAssumedShape) && !isElementwise(unit.entity))
      findings.refuse(
        unit.scope.heading,
        `The result of ${unit.entity.name} may depend on how its arrays are divided among processors. ${ADVICE}`
      );
  }
  const entities = new Set([...local, ...elsewhere].map(({ entity }) => entity));
  for (const call of program.units.filter((unit) => !local.has(unit)).flatMap(({ body }) => analysis.callsIn(body))) {
    const candidates = candidatesFor(call.callee);
    if (![call.callee, ...candidates].some((each) => entities.has(each)) || candidates.every(isElementwise)) continue;
    const divided = dividedArgument(call, structure, job);
    if (divided)
      findings.refuse(
        call.node.statement,
        `${call.callee.name} is a local procedure, and its result may depend on how ${divided} is divided among processors. ${ADVICE}`
      );
  }
}
function dividedArgument({ callee, arguments: actuals, node }, { mappings, loops }, { program }) {
  if (ancestorsOf(node).some((outer) => loops.has(outer))) return void 0;
  const isDivided = (entity, subscripts) => {
    const isElsewhere = entity?.shape && entity.owner?.kind === "module" && !program.units.some(({ names }) => names === entity.owner);
    const spread = (entity && mappings.distributed.get(entity)) ?? (isElsewhere ? entity.shape.map(() => true) : []);
    return spread.some((isSpread, at) => isSpread && (!subscripts || isSection(subscripts[at] ?? "")));
  };
  return actuals.find((actual, position) => {
    const dummies = [callee, ...candidatesFor(callee)].map((each) => each.dummies?.[position]);
    const { value } = splitArgument(actual);
    return dummies.some((dummy) => isDivided(dummy)) || referencesIn(value).some(({ name, parts }) => {
      const [list] = parts[0].lists;
      return isDivided(node.names.find(name), list === void 0 ? void 0 : splitList(list));
    });
  });
}
function isElementwise({ definition }) {
  if (!definition) return false;
  const { names } = definition;
  const isUniform = (expression, indices) => referencesIn(expression).every((reference) => {
    const entity = names.resolve(reference.name);
    const lists = listsOf(reference);
    if (!entity.shape)
      return lists.length === 0 ? !indices.includes(entity.name) : ELEMENTAL.has(entity.name) && isUniform(lists[0], indices);
    const subscripts = indices.length > 0 ? indices.join() : (lists[0] ?? "").replace(/[^:,]/g, "");
    return isAssumedShape(entity) && (lists[0] ?? "") === subscripts;
  });
  const holds = (nodes, indices) => nodes.every((node) => {
    if (node.kind === "latch" || /^(continue|return)$/.test(node.text)) return true;
    if (node.kind === "choice")
      return node.tests.every((test) => isUniform(test, indices)) && node.arms.every((arm) => holds(arm, indices));
    if (node.kind === "loop") {
      const dimension = fullDimensionOf(node);
      return dimension !== void 0 && holds(bodyOf(node), Object.assign([...indices], { [dimension]: node.index }));
    }
    const { target, value = "" } = splitAssignment(node.text) ?? {};
    return target !== void 0 && has(names.resolve(target.name), "dummy") && names.resolve(target.name).shape !== void 0 && isUniform(`${target.text}+${value}`, indices);
  });
  return holds(definition.body, []);
}
function fullDimensionOf({ tests: [first, last = "", step], index }) {
  const bound = asReference(last);
  if (!index || step || !bound || !/^(size|ubound)$/.test(bound.name)) return void 0;
  const [array, dimension = "1"] = splitList(listsOf(bound)[0] ?? "").map((item) => splitArgument(item).value);
  const isFull = first === "1" || first?.startsWith(`lbound(${array},`);
  return isFull && /^[1-9]$/.test(dimension) ? Number(dimension) - 1 : void 0;
}

// src/fortran/parallel/hpf-interfaces.ts
function borrowDefinitions(job, others) {
  const { program, rules, setting, findings } = job;
  const borrowed = [];
  const asked = /* @__PURE__ */ new Set();
  const calls = new Analysis(program, false).callsIn(program.units.flatMap(({ body }) => body));
  for (const { callee, node } of calls.filter(passesArrayBlindly)) {
    const { externals } = node.names.surroundings;
    const reading = externals.has(callee.name) || asked.has(callee.name) ? void 0 : others.readDefinition(callee.name);
    asked.add(callee.name);
    const other = reading && startJob(reading, rules, setting, others.readModule);
    const unit = other?.program.units.find(({ entity, host }) => !host && entity?.name === callee.name);
    if (!other || !unit?.entity.dummies.some(isAssumedShape)) continue;
    borrowed.push({ unit, job: other, isLocal: removeExtrinsic(other).has(unit) });
    mendDeclarations(other);
    externals.set(callee.name, unit.entity);
    findings.warn(
      node.statement,
      `${callee.name} needs an interface, since it takes an array of assumed shape. One is made from ${unit.scope.heading.file}.`
    );
  }
  return borrowed;
}
function passesArrayBlindly({ callee, arguments: actuals, node }) {
  return callee.kind === "variable" && actuals.flatMap(namesIn).some((name) => node.names.find(name)?.shape);
}
function addInterfaces(borrowed, job) {
  const { units } = job.program;
  const known = [...units.map((unit) => ({ unit, job })), ...borrowed];
  const done = /* @__PURE__ */ new Set();
  for (const caller of units)
    for (const { callee } of job.analysis.callsIn(caller.body)) {
      const [procedure] = candidatesFor(callee);
      const definition = known.find(({ unit }) => unit.entity === procedure && unit !== caller);
      const owner = units.find(({ names }) => names === callee.owner);
      if (callee.kind !== "variable" || done.has(callee) || !definition || !owner) continue;
      done.add(callee);
      if (procedure.dummies.some(isAssumedShape)) addInterface(owner, definition, job);
    }
}
function addInterface(owner, { unit, job: home }, job) {
  for (const statement of owner.specifications) removeEntity(statement, unit.entity.name, job);
  const anchor = owner.specifications.findLast(({ text }) => /^(use|implicit|import)/.test(text)) ?? owner.scope.heading;
  const draft = job.edits.draftOf(anchor ?? owner.statements[0]);
  const copies = declaringStatements(unit, home).flatMap((statement) => {
    const { action, after: after2, literals } = home.edits.draftOf(statement);
    const added = after2.includes("interface") ? after2.slice(0, after2.indexOf("interface")) : after2;
    return [action, ...added].filter(Boolean).map((code) => code.replace(/'(\d+)'/g, (_, at) => `'${draft.literals.push(literals[Number(at)]) - 1}'`));
  });
  (anchor ? draft.after : draft.before).push("interface", ...copies, "end", "end interface");
}
function declaringStatements({ statements, body, scope }, { program }) {
  const last = body[0]?.statement ?? statements.find(({ text }) => text === "contains") ?? statements.at(-1);
  const span = program.statements.slice(program.statements.indexOf(scope.heading), program.statements.indexOf(last));
  return span.filter(({ text }) => !isAssignment(text) && !/^(data|format\(|entry)/.test(text));
}

// src/fortran/parallel/hpf-intrinsics.ts
var INQUIRIES2 = ["number_of_processors", "processors_shape"];
function provideInquiries(job) {
  const prefix = job.setting.hpf === "f90" ? "serial_" : "";
  for (const name of INQUIRIES2) {
    const call = new RegExp(`(?<!%)${name}\\(`);
    for (const unit of job.program.units.filter(({ statements }) => statements.some(({ text }) => call.test(text)))) {
      if (hidesIntrinsic(name, unit.names) || unit.names.imports.some(({ renames }) => renames.has(name))) continue;
      for (const statement of unit.specifications) removeEntity(statement, name, job);
      job.edits.draftOf(unit.statements[0]).addUses(`use fortran_build_hpf, only: ${name} => ${prefix}${name}`);
    }
  }
}

// src/fortran/parallel/translate.ts
function translateParallel(reading, rules, setting, others) {
  const { lines, statements } = reading;
  const job = startJob(reading, rules, setting, others.readModule);
  const { findings } = job;
  const read = (kind, isOn) => isOn ? readDirectives(kind, lines, statements, rules, findings) : [];
  const acc = readAccStructure(read("acc", setting.openacc), job);
  const hpf = readHpfStructure(read("hpf", setting.hpf && setting.hpf !== "f90"), job);
  if (setting.cmFortran) rewriteCmFortran(job);
  if (setting.hpf) {
    const borrowed = borrowDefinitions(job, others);
    const local = removeExtrinsic(job);
    if (setting.hpf !== "f90")
      checkLocalProcedures(
        local,
        borrowed.flatMap(({ isLocal, unit }) => isLocal ? unit : []),
        hpf,
        job
      );
    provideInquiries(job);
    mendDeclarations(job);
    addInterfaces(borrowed, job);
  }
  if (findings.problems.some(({ severity }) => severity === "error"))
    return { flags: [], remarks: [], problems: findings.problems };
  if (setting.openacc === "offload") respellForGcc(acc, job);
  else translateOpenacc(acc, job);
  translateIndependent(hpf, job);
  if (setting.autopar) parallelizeAutomatically(setting.autopar, job);
  const flags = [
    ...job.usesOpenmp ? ["-fopenmp"] : [],
    ...setting.openacc === "offload" && acc.directives.length > 0 ? ["-fopenacc"] : []
  ];
  if (flags.length > 0 && !rules.openmp) silenceOpenmp(job);
  if (flags.length > 0 && setting.savesLocals === "all" && setting.family === "gfortran")
    flags.push("-frecursive", "-Wno-overwrite-recursive");
  if (job.usesOpenmp && setting.family === "gfortran") flags.push("-fvect-cost-model=dynamic");
  return { lines: job.edits.apply(lines, rules), flags, remarks: job.remarks, problems: findings.problems };
}
function silenceOpenmp({ lines, rules, edits }) {
  const sentinel = rules.form === "free" ? /^\s*!\$(?!acc)/i : /^(?:[c*]|(?! {5}!)\s*!)\$(?!acc)/i;
  for (const line of lines)
    if (sentinel.test(line.text)) edits.replace([line], [`! ${line.text.trimStart().slice(1)}`]);
}

// src/pipeline/parallel.ts
function translateSources(sources, { offload }, context) {
  const [moduleHolder, routineHolder] = [holdersOf(sources, "defines"), holdersOf(sources, "routines")];
  const others = {
    readModule: (name) => moduleHolder(name) && { statements: moduleHolder(name).statements, hasBodies: true },
    readDefinition: routineHolder
  };
  const problems = [];
  const translated = sources.map((source) => {
    const { reading, parallel, pgi } = source;
    if (!reading || !parallel) return source;
    const setting = { ...parallel, savesLocals: savesLocals(source.flags) };
    const flags = [...source.flags, ...reentrancyFlags(reading.statements, setting)];
    if (!needsTranslation(reading.lines, setting)) return { ...source, flags };
    const { lines, remarks, ...result } = translateParallel(reading, reading.rules, setting, others);
    problems.push(...result.problems);
    flags.push(...result.flags, ...result.flags.includes("-fopenacc") ? [`-foffload=${offload}`] : []);
    const loops = formatLoopReport(remarks, { ...pgi, routines: source.units.routines });
    if (loops) note(context, `Loops of ${source.path}:
${loops.trimEnd()}`);
    if (!lines) return { ...source, flags };
    const units = findUnits(readStatements(lines, reading.rules));
    return { ...source, flags, units, text: contentOf(asPreprocessed(lines)), preprocess: true };
  });
  stopOnErrors(problems, context);
  return translated.map((source) => ({ ...source, reading: void 0 }));
}
function holdersOf(sources, kind) {
  const holders = groupBy(
    sources.flatMap(({ units, reading }) => units[kind].map(({ name }) => ({ name, reading }))),
    ({ name }) => name
  );
  return (name) => holders.get(name)?.length === 1 ? holders.get(name)[0].reading : void 0;
}
export {
  translateSources
};
