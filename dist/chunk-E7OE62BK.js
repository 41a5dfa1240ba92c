import {
  FieldError
} from "./chunk-5SA2U3PW.js";
import {
  UsageError,
  errorAt
} from "./chunk-7TNDPNBP.js";

// src/project/model.ts
var OUTPUT_FOLDER = "fortran-out";
var NO_LINKING = { flags: [], paths: [], libraries: [] };
function joinLinking(parts) {
  return {
    flags: parts.flatMap(({ flags }) => flags),
    paths: parts.flatMap(({ paths }) => paths),
    libraries: parts.flatMap(({ libraries }) => libraries)
  };
}
function isInTestFolder(file) {
  return /(^|\/)tests?\//i.test(file);
}
function isInExampleFolder(file) {
  return /(^|\/)(examples?|demos?)\//i.test(file);
}

// src/project/config-file.ts
import { isUtf8 } from "node:buffer";

// src/support/text.ts
function normalizeText(bytes) {
  const narrow = toNarrowEncoding(bytes);
  if (!narrow.includes(13) && narrow.at(-1) === 10) return narrow;
  const text = narrow.toString("latin1").replace(/\x1a[\x1a\r\n]*$/, "").replace(narrow.includes(10) ? /\r+\n/g : /\r/g, "\n");
  return Buffer.from(text.endsWith("\n") ? text : `${text.replace(/\r$/, "")}
`, "latin1");
}
function toNarrowEncoding(bytes) {
  const start = bytes.toString("hex", 0, 4);
  if (start.startsWith("efbbbf")) return toNarrowEncoding(bytes.subarray(3));
  if (start === "fffe0000" || start === "0000feff") return fromUtf32(bytes.subarray(4), start === "fffe0000");
  if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) return Buffer.from(new TextDecoder("utf-16le").decode(bytes));
  if (/^feff|^00(?!00)..00(?!00)../.test(start)) {
    const swapped = Buffer.from(bytes.subarray(0, bytes.length - bytes.length % 2)).swap16();
    return Buffer.from(new TextDecoder("utf-16le").decode(swapped));
  }
  return bytes;
}
function fromUtf32(bytes, littleEndian) {
  let text = "";
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const code = littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
    text += code <= 1114111 ? String.fromCodePoint(code) : "\uFFFD";
  }
  return Buffer.from(text);
}
function fileNameFromBytes(text) {
  return Buffer.from(text, "latin1").toString("utf8");
}

// src/project/config-file.ts
var CONFIG_FILE = "fortran-build.toml";
var ConfigFile = class _ConfigFile {
  name;
  #text;
  #value;
  constructor(name = CONFIG_FILE, text = "", value = {}) {
    this.name = name;
    this.#text = text;
    this.#value = value;
  }
  static async parse(name, bytes) {
    const { parse, TomlError } = await import("./vendor/smol-toml.js");
    const normalized = normalizeText(bytes);
    rejectUnknownEncoding(name, normalized);
    const text = normalized.toString();
    try {
      return new _ConfigFile(name, text, parse(text));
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
      throw new UsageError(`"${name}" ${error.message}`, this.placeOf(error.path));
    }
  }
  /** The parser keeps no positions, so this follows the table headers to the line that comes closest. */
  placeOf(path) {
    const keysIn = (dotted) => dotted.split(".").map((key) => key.trim().replace(/^["']|["']$/g, ""));
    const seen = /* @__PURE__ */ new Map();
    let table = [];
    let best = { depth: 0 };
    this.#text.split("\n").forEach((text, index) => {
      const [, brackets, header] = /^\s*(\[\[?)([^\]]+)\]\]?\s*(?:#.*)?$/.exec(text) ?? [];
      if (header) {
        seen.set(header, (seen.get(header) ?? -1) + 1);
        table = brackets === "[[" ? [...keysIn(header), seen.get(header)] : keysIn(header);
      }
      const key = /^\s*([^=#[]+)=/.exec(text)?.[1];
      const here = key ? [...table, ...keysIn(key)] : table;
      const depth = [...here, void 0].findIndex((part, at) => part === void 0 || part !== path[at]);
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

export {
  OUTPUT_FOLDER,
  NO_LINKING,
  joinLinking,
  isInTestFolder,
  isInExampleFolder,
  normalizeText,
  fileNameFromBytes,
  CONFIG_FILE,
  ConfigFile
};
