// src/support/context.ts
function note(context, message) {
  context.emit({ type: "note", message });
}
function report(context, diagnostics) {
  if (diagnostics.length > 0) context.emit({ type: "diagnostics", diagnostics });
}

// src/fortran/languages.ts
import path from "node:path";
var FIXED = [".f", ".for", ".ftn", ".f77", ".fpp", ".hpf"];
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

export {
  note,
  report,
  normalizeText,
  languageOf,
  formOf
};
