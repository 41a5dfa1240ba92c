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

export {
  normalizeText,
  fileNameFromBytes
};
