import type { Entry } from './step.ts';

// A Bazel HTTP cache accepts under /ac/ only an ActionResult message of the Remote Execution API. Ours lists the
// outputs, so that the server keeps them as long as the entry, and carries the entry itself as standard output.
const ACTION_RESULT = { OUTPUT_FILES: 2, STDOUT_RAW: 5 };
const OUTPUT_FILE = { PATH: 1, DIGEST: 2 };
const DIGEST = { HASH: 1, SIZE_BYTES: 2 };
const WIRE = { VARINT: 0, BYTES: 2 };

export function toActionResult(entry: Entry, encodedEntry: Buffer): Buffer {
  const files = Object.entries(entry.outputs).map(([name, { digest, size }]) => {
    const sized = Buffer.concat([
      bytesField(DIGEST.HASH, Buffer.from(digest)),
      varint(DIGEST.SIZE_BYTES * 8 + WIRE.VARINT),
      varint(size),
    ]);
    const file = Buffer.concat([
      bytesField(OUTPUT_FILE.PATH, Buffer.from(name)),
      bytesField(OUTPUT_FILE.DIGEST, sized),
    ]);
    return bytesField(ACTION_RESULT.OUTPUT_FILES, file);
  });
  return Buffer.concat([...files, bytesField(ACTION_RESULT.STDOUT_RAW, encodedEntry)]);
}

/** The encoded entry, if there is one. Servers add fields of their own, which are passed over. */
export function fromActionResult(message: Buffer): Buffer | undefined {
  let at = 0;
  const readVarint = (): number => {
    let value = 0;
    for (let scale = 1; at < message.length; scale *= 128) {
      value += (message[at]! & 127) * scale;
      if (message[at++]! < 128) break;
    }
    return value;
  };
  while (at < message.length) {
    const [tag, value] = [readVarint(), readVarint()];
    if (tag === ACTION_RESULT.STDOUT_RAW * 8 + WIRE.BYTES) return message.subarray(at, at + value);
    if (tag % 8 === WIRE.BYTES) at += value;
  }
  return undefined;
}

function bytesField(number: number, bytes: Buffer): Buffer {
  return Buffer.concat([varint(number * 8 + WIRE.BYTES), varint(bytes.length), bytes]);
}

function varint(value: number): Buffer {
  const bytes: number[] = [];
  for (; value >= 128; value = Math.floor(value / 128)) bytes.push((value % 128) + 128);
  return Buffer.from([...bytes, value]);
}
