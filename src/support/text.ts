/**
 * Turns a text file as editors save it into one that tools read: no byte-order mark, UTF-16 or UTF-32, LF line ends
 * and a final newline. Other bytes are left alone, because they may be in a string that the program prints.
 */
export function normalizeText(bytes: Buffer): Buffer {
  const narrow = toNarrowEncoding(bytes);
  if (!narrow.includes(0x0d) && narrow.at(-1) === 0x0a) return narrow;

  const text = narrow
    .toString('latin1')
    // DOS editors end a file with Ctrl-Z.
    // eslint-disable-next-line no-control-regex
    .replace(/\x1a[\x1a\r\n]*$/, '')
    .replace(narrow.includes(0x0a) ? /\r+\n/g : /\r/g, '\n');
  return Buffer.from(text.endsWith('\n') ? text : `${text.replace(/\r$/, '')}\n`, 'latin1');
}

function toNarrowEncoding(bytes: Buffer): Buffer {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return toNarrowEncoding(bytes.subarray(3));
  if (start === 'fffe0000' || start === '0000feff') return fromUtf32(bytes.subarray(4), start === 'fffe0000');

  // Without a mark, UTF-16 shows as a zero in every other byte of the opening ASCII text.
  if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) return Buffer.from(new TextDecoder('utf-16le').decode(bytes));
  if (/^feff|^00(?!00)..00(?!00)../.test(start)) {
    const swapped = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2))).swap16();
    return Buffer.from(new TextDecoder('utf-16le').decode(swapped));
  }
  return bytes;
}

function fromUtf32(bytes: Buffer, littleEndian: boolean): Buffer {
  let text = '';
  for (let offset = 0; offset + 4 <= bytes.length; offset += 4) {
    const code = littleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset);
    text += code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd';
  }
  return Buffer.from(text);
}

/** Sources are scanned a byte to a character, as compilers count columns. This recovers a file name from such text. */
export function fileNameFromBytes(text: string): string {
  return Buffer.from(text, 'latin1').toString('utf8');
}
