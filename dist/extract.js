import {
  isElf64,
  readDynamicInfo,
  readSectionTable
} from "./chunk-2H2KFAV4.js";
import {
  describeFailure,
  formatDiagnostic
} from "./chunk-CGK6CGBZ.js";
import {
  isFile,
  isFolder
} from "./chunk-EG72R5NB.js";
import {
  addTo,
  groupBy,
  memoize,
  reachable,
  unique
} from "./chunk-LELQUEFQ.js";
import {
  BuildError,
  UsageError
} from "./chunk-KQHWVVT6.js";

// src/driver/extract.ts
import fs from "node:fs";
import path from "node:path";

// src/unified/elf/archive.ts
var MAGIC = "!<arch>\n";
var HEADER_BYTES = 60;
var SIZE_FIELD = { start: 48, end: 58 };
var [INDEX, LONG_NAMES] = ["/", "//"];
function isArchive(bytes) {
  return bytes.toString("latin1", 0, MAGIC.length) === MAGIC;
}
function readArchive(archive) {
  const entries = readEntries(archive);
  const longNames = entries.find(({ name }) => name === LONG_NAMES)?.bytes;
  return entries.filter(isMember).map(({ name, bytes }) => {
    const start = /^\/\d+$/.test(name) ? Number(name.slice(1)) : void 0;
    const long = start === void 0 ? void 0 : longNames?.toString("utf8", start, longNames.indexOf("/\n", start));
    return { name: long ?? name.replace(/\/$/, ""), bytes };
  });
}
function isMember({ name }) {
  return ![INDEX, LONG_NAMES, "/SYM64/"].includes(name);
}
function readEntries(archive) {
  const entries = [];
  for (let offset = MAGIC.length; offset + HEADER_BYTES <= archive.length; ) {
    const size = Number(archive.toString("latin1", offset + SIZE_FIELD.start, offset + SIZE_FIELD.end));
    if (!(size >= 0)) break;
    const start = offset + HEADER_BYTES;
    const name = archive.toString("utf8", offset, offset + 16).trimEnd();
    entries.push({ name, offset, bytes: archive.subarray(start, start + size) });
    offset = start + size + size % 2;
  }
  return entries;
}

// src/analysis/section.ts
var SUMMARY_SECTION = ".IPXPORT";
function sectionIn(bytes, name) {
  const sections = isElf64(bytes) ? readSectionTable(bytes).filter((section) => section.name === name) : [];
  return sections.length > 0 ? Buffer.concat(sections.map(({ data }) => data)) : void 0;
}
function decodeRecords(section, file) {
  const lines = section.toString().replaceAll("\0", "").split("\n");
  return lines.filter(Boolean).map((line) => {
    const record = parseOrNothing(line);
    if (record?.version === 1 && ["fortran-build-object", "fortran-build-summary"].includes(record.format))
      return record;
    throw new UsageError(
      `The ${SUMMARY_SECTION} section of ${file} is damaged, or from another compiler or release. Compile it again with -Msummary.`
    );
  });
}
function factsIn(bytes, object) {
  const section = sectionIn(bytes, SUMMARY_SECTION);
  const records = section ? decodeRecords(section, object) : [];
  return records.flatMap((record) => record.format === "fortran-build-object" ? { ...record, object } : []);
}
function parseOrNothing(text) {
  try {
    return JSON.parse(text);
  } catch {
    return void 0;
  }
}

// src/analysis/program/link-inputs.ts
function sharedLibrariesOf(names) {
  return names.map((name) => ({ name, kind: "shared", members: [] }));
}

// src/analysis/program/dummy-procedures.ts
function resolveDummyProcedures(routines) {
  const byId = new Map(routines.map((each) => [each.routine.id, each]));
  const passed = /* @__PURE__ */ new Map();
  const passedFor = (file, dummy) => {
    const key = `${file} ${dummy}`;
    if (!passed.has(key)) passed.set(key, /* @__PURE__ */ new Set());
    return passed.get(key);
  };
  for (let hasGrown = true; hasGrown; ) {
    hasGrown = false;
    for (const { routine, file, dummyCalls } of routines) {
      for (const [call, dummy] of dummyCalls) call.targets = [...passedFor(file, dummy)];
      for (const call of routine.calls) {
        call.arguments.forEach(({ kind, targets = [], variable }, position) => {
          if (kind !== "procedure") return;
          const candidates = variable ? [...passedFor(file, variable)] : targets;
          for (const callee of call.targets.map((id) => byId.get(id))) {
            const known = passedFor(callee.file, callee.routine.arguments[position] ?? "");
            hasGrown ||= candidates.some((id) => !known.has(id));
            for (const id of candidates) known.add(id);
          }
        });
      }
    }
  }
}

// src/analysis/program/symbol-table.ts
var SymbolTable = class {
  definitions;
  #areLinked;
  #inFile = /* @__PURE__ */ new Map();
  #globals;
  #tables = /* @__PURE__ */ new Map();
  constructor(files, areLinked) {
    this.#areLinked = areLinked;
    for (const file of files) {
      const own = new Map(file.symbols.map((symbol) => [symbol.name, { file, symbol }]));
      for (const routine of file.routines)
        for (const name of routine.symbols)
          own.set(name, { file, symbol: own.get(name)?.symbol ?? { name, isGlobal: false, references: [] }, routine });
      this.#inFile.set(file, own);
    }
    this.definitions = [...this.#inFile.values()].flatMap((own) => [...own.values()]);
    this.#globals = groupBy(
      this.definitions.filter(({ symbol }) => symbol.isGlobal),
      ({ symbol }) => symbol.name
    );
    for (const definition of this.definitions)
      for (const [binding] of definition.symbol.table?.slots ?? []) addTo(this.#tables, binding, definition);
  }
  globals(name) {
    return this.#globals.get(name) ?? [];
  }
  resolve(name, from) {
    const own = this.#inFile.get(from).get(name);
    if (own && !own.symbol.isGlobal) return [own];
    return this.globals(name).filter(({ file }) => file === from || this.#areLinked(from, file));
  }
  /** What a binding is in the declared type and in each type that extends it. */
  dispatch({ type, binding }, from) {
    return (this.#tables.get(binding) ?? []).filter((table) => table.file === from || this.#areLinked(from, table.file)).filter((table) => !type || this.#lineageOf(table).types.has(type) || this.hasUnknownAncestor(table)).flatMap((table) => this.slotsOf(table, binding));
  }
  slotsOf({ symbol, file }, binding) {
    return (symbol.table?.slots ?? []).filter(([slot]) => binding === void 0 || slot === binding).flatMap(([, target]) => this.resolve(target, file));
  }
  /** Whether a type extends one from code without a summary, which may then call its bindings. */
  hasUnknownAncestor(table) {
    return this.#lineageOf(table).isOpen;
  }
  #lineageOf = memoize((table) => {
    const tables = [...reachable([table], (each) => this.slotsOf(each, "_extends"))];
    const lacksParent = (each) => !each.symbol.table || each.symbol.table.slots.some(([slot]) => slot === "_extends") && this.slotsOf(each, "_extends").length === 0;
    return { types: new Set(tables.map(({ symbol }) => symbol.table?.type)), isOpen: tables.some(lacksParent) };
  });
};

// src/analysis/program/summarize.ts
function summarize(name, linked, areLinked = () => true) {
  return new Program(linked, areLinked).summarize(name);
}
function summarizeLoosely(name, files, libraries) {
  return summarize(name, { files, otherObjects: [], libraries, entryPoints: "all", hasOpaqueCode: true });
}
var Program = class {
  #linked;
  #symbols;
  #ids = /* @__PURE__ */ new Map();
  #fileKeys;
  /** The COMMON block of each module variable that is in one. */
  #blocks;
  constructor(linked, areLinked) {
    const { files } = linked;
    this.#linked = linked;
    this.#symbols = new SymbolTable(files, areLinked);
    this.#fileKeys = new Map(files.map((file, index) => [file, `file${index + 1}`]));
    const routines = files.flatMap((file) => file.routines);
    for (const [id, namesakes] of groupBy(routines, (routine) => routine.id))
      namesakes.forEach((routine, copy) => this.#ids.set(routine, copy === 0 ? id : `${id}#${copy + 1}`));
    const variables = files.flatMap(({ modules }) => modules.flatMap((module) => module.variables));
    this.#blocks = new Map(variables.map(({ id, common }) => [id, common?.block]));
  }
  summarize(name) {
    const { files, otherObjects, libraries, entryPoints } = this.#linked;
    const linked = files.flatMap((file) => file.routines.map((routine) => this.#link(routine, file)));
    resolveDummyProcedures(linked);
    const routines = new Map(linked.map(({ routine }) => [routine.id, routine]));
    const calleesOf = (id) => unique(routines.get(id).calls.flatMap(({ targets }) => targets));
    for (const id of routines.keys()) for (const callee of calleesOf(id)) routines.get(callee).callers.push(id);
    const roots = this.#roots();
    for (const id of reachable(roots, calleesOf)) routines.get(id).reachable = true;
    const described = [
      ...files.map((file) => this.#describeFile(file, routines)),
      ...otherObjects.map((object) => ({ name: object, object, modules: {}, functions: {} }))
    ];
    return {
      format: "fortran-build-summary",
      version: 1,
      name,
      complete: entryPoints !== "all",
      roots,
      files: Object.fromEntries(described.map((file, index) => [`file${index + 1}`, file])),
      libraries: libraries.map(({ members, ...library }) => ({
        ...library,
        files: members.map((member) => this.#fileKeys.get(member))
      }))
    };
  }
  #describeFile(file, routines) {
    const own = file.routines.map((routine) => routines.get(this.#ids.get(routine)));
    const namesakes = groupBy(own, ({ name }) => name);
    const functionsOf = (module) => own.filter((each) => each.module === module).map(({ id }) => id);
    return {
      name: file.name,
      object: file.object,
      language: file.language,
      modules: Object.fromEntries(
        file.modules.map((each) => [each.name, { ...each, functions: functionsOf(each.name) }])
      ),
      functions: Object.fromEntries(
        own.map((each) => [namesakes.get(each.name).length > 1 ? each.id : each.name, each])
      )
    };
  }
  #roots() {
    const { files, entryPoints, hasOpaqueCode } = this.#linked;
    const { definitions } = this.#symbols;
    const entered = entryPoints === "all" ? definitions.filter(({ symbol }) => symbol.isGlobal) : entryPoints.flatMap((name) => this.#symbols.globals(name));
    const bindings = definitions.filter((each) => each.symbol.table && (hasOpaqueCode || this.#symbols.hasUnknownAncestor(each))).flatMap((table) => this.#symbols.slotsOf(table));
    const blockData = files.flatMap(({ routines }) => routines.filter(({ kind }) => kind === "block-data"));
    return unique([
      ...this.#routinesBehind([...entered, ...bindings, ...definitions.filter(({ symbol }) => symbol.isStartup)]),
      ...blockData.map((routine) => this.#ids.get(routine))
    ]);
  }
  /** The routines among these, and those that the others lead to. */
  #routinesBehind(definitions) {
    const all = reachable(definitions, (each) => each.routine ? [] : this.#referencesOf(each));
    return unique([...all].flatMap(({ routine }) => routine ? this.#ids.get(routine) : []));
  }
  #referencesOf({ symbol, file }) {
    return [
      ...symbol.references.flatMap((name) => this.#symbols.resolve(name, file)),
      ...(symbol.dispatches ?? []).flatMap((dispatch) => this.#symbols.dispatch(dispatch, file))
    ];
  }
  #link(facts, file) {
    const { symbols, ...own } = facts;
    const id = this.#ids.get(facts);
    const calls = facts.calls.map((call) => this.#linkCall(call, file));
    const passed = new Set(calls.flatMap((call) => call.arguments.flatMap(({ targets = [] }) => targets)));
    const explained = /* @__PURE__ */ new Set([id, ...passed, ...calls.flatMap(({ targets }) => targets)]);
    const referenced = this.#routinesBehind(
      symbols.flatMap((name) => this.#symbols.resolve(name, file)).flatMap((definition) => definition.routine === facts ? this.#referencesOf(definition) : [])
    );
    const edge = (kind, target) => {
      return { name: target.replace(/^.*::|#\d+$/g, ""), kind, targets: [target], arguments: [] };
    };
    const host = facts.host === void 0 ? void 0 : file.routines.find((each) => each.id === facts.host);
    const routine = {
      ...own,
      id,
      host: host && this.#ids.get(host),
      globals: facts.globals.map((use) => ({ ...use, common: use.common ?? this.#blocks.get(use.variable) })),
      calls: [
        ...calls,
        ...[...passed].map((target) => edge("argument", target)),
        ...referenced.filter((target) => !explained.has(target)).map((target) => edge("implicit", target))
      ],
      callers: [],
      reachable: false
    };
    const dummyCalls = new Map(facts.calls.flatMap(({ dummy }, index) => dummy ? [[calls[index], dummy]] : []));
    return { routine, file: this.#fileKeys.get(file), dummyCalls };
  }
  #linkCall({ name, kind, source, line, loop, symbols, dispatches, arguments: actual }, file) {
    const resolve = (symbol) => this.#symbols.resolve(symbol, file);
    const callees = [...symbols.flatMap(resolve), ...dispatches.flatMap((each) => this.#symbols.dispatch(each, file))];
    return {
      ...{ name, kind, source, line, loop },
      targets: this.#routinesBehind(callees),
      external: symbols.find((symbol) => resolve(symbol).length === 0),
      arguments: actual.map(
        ({ symbol, ...argument }) => symbol ? { ...argument, targets: this.#routinesBehind(resolve(symbol)) } : argument
      )
    };
  }
};

// src/driver/extract.ts
var USAGE = `Usage: pgextract FILE [-cz] [-name SECTION] OUTPUT

Writes a section of a program, library or object to OUTPUT, or with - to standard output.
SECTION is ${SUMMARY_SECTION} unless named: the JSON summary that -Msummary embeds.
`;
function extract(args) {
  if (args.some((word) => /^--?h(elp)?$/.test(word))) return void process.stdout.write(USAGE);
  const { file, section, output } = readArguments(args);
  if (!isFile(file)) throw new UsageError(`${file} does not exist.`);
  if (isFile(output) && fs.realpathSync(output) === fs.realpathSync(file))
    throw new UsageError(`The output would overwrite ${file}.`);
  if (!isFolder(path.dirname(output))) throw new UsageError(`The folder ${path.dirname(output)} does not exist.`);
  const bytes = fs.readFileSync(file);
  if (!isElf64(bytes) && !isArchive(bytes)) throw new UsageError(`${file} is not a 64-bit program, library or object.`);
  let contents;
  try {
    const summary = section === SUMMARY_SECTION ? summaryIn(bytes, file) : void 0;
    contents = summary ? `${JSON.stringify(summary, void 0, 1)}
` : sectionIn(bytes, section);
  } catch (error) {
    throw error instanceof RangeError ? new UsageError(`${file} is damaged or cut short.`) : error;
  }
  if (!contents) {
    const advice = section === SUMMARY_SECTION ? " Compile and link it with -Msummary." : "";
    throw new BuildError(`${file} has no ${section} section.${advice}`);
  }
  if (output === "-") process.stdout.write(contents);
  else fs.writeFileSync(output, contents);
}
function readArguments(args) {
  const operands = [];
  let section = SUMMARY_SECTION;
  for (let index = 0; index < args.length; index++) {
    const word = args[index];
    if (word === "-name") section = args[++index];
    else if (!/^-./.test(word)) operands.push(word);
    else if (word !== "-cz") throw new UsageError(`Unknown option ${word}. See "pgextract -help".`);
  }
  const [file, output, extra] = operands;
  if (!file || !output || extra !== void 0 || !section)
    throw new UsageError('Name a file and an output, as in "pgextract a.out -cz -name .IPXPORT summary.json".');
  return { file, section, output };
}
function summaryIn(bytes, file) {
  const name = path.basename(file);
  if (isArchive(bytes)) {
    const files2 = readArchive(bytes).flatMap((member) => factsIn(member.bytes, `${name}(${member.name})`));
    return files2.length > 0 ? summarizeLoosely(name, files2, []) : void 0;
  }
  const section = sectionIn(bytes, SUMMARY_SECTION);
  if (!section) return void 0;
  const records = decodeRecords(section, file);
  const files = records.filter((record) => record.format === "fortran-build-object");
  return records.find((record) => record.format === "fortran-build-summary") ?? summarizeLoosely(name, files, sharedLibrariesOf(readDynamicInfo(bytes).needed));
}
process.stdout.on("error", (error) => {
  if (error.code !== "EPIPE") throw error;
});
try {
  extract(process.argv.slice(2));
} catch (error) {
  const { exitCode, diagnostics } = describeFailure(error);
  for (const diagnostic of diagnostics) process.stderr.write(`pgextract: ${formatDiagnostic(diagnostic)}
`);
  process.exitCode = exitCode;
}
