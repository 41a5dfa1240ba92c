import { isUtf8 } from 'node:buffer';
import { errorAt, type Place } from '../../support/diagnostic.ts';
import { UsageError } from '../../support/errors.ts';
import { type Field, FieldError, type KeyPath } from '../../support/fields.ts';
import { normalizeText } from '../../support/text.ts';

export const CONFIG_FILE = 'fortran-build.toml';

/** A parsed TOML file that can say where each of its keys is. */
export class ConfigFile {
  readonly name: string;
  readonly #text: string;
  readonly #value: unknown;

  constructor(name = CONFIG_FILE, text = '', value: unknown = {}) {
    this.name = name;
    this.#text = text;
    this.#value = value;
  }

  static async parse(name: string, bytes: Buffer): Promise<ConfigFile> {
    const { parse, TomlError } = await import('smol-toml');
    const normalized = normalizeText(bytes);
    rejectUnknownEncoding(name, normalized);
    const text = normalized.toString();
    try {
      return new ConfigFile(name, text, parse(text));
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const problem = error.message.split('\n')[0]!.replace(/^Invalid TOML document: /, '');
      throw new UsageError([
        { ...errorAt({ file: name, line: error.line }, `This is not valid TOML: ${problem}.`), column: error.column },
      ]);
    }
  }

  read<T>(schema: Field<T>): T {
    try {
      return schema.parse(this.#value);
    } catch (error) {
      if (!(error instanceof FieldError)) throw error;
      const name = error.path.filter((part) => typeof part === 'string').join('.');
      throw new UsageError(`${name ? `"${name}"` : 'This file'} ${error.message}`, this.placeOf(error.path));
    }
  }

  /** The parser keeps no positions, so this follows the table headers to the line that comes closest. */
  placeOf(path: KeyPath): Place {
    const keysIn = (dotted: string): string[] => dotted.split('.').map((key) => key.trim().replace(/^["']|["']$/g, ''));
    const seen = new Map<string, number>();
    let table: KeyPath = [];
    let best: { depth: number; line?: number } = { depth: 0 };
    this.#text.split('\n').forEach((text, index) => {
      const [, brackets, header] = /^\s*(\[\[?)([^\]]+)\]\]?\s*(?:#.*)?$/.exec(text) ?? [];
      if (header) {
        seen.set(header, (seen.get(header) ?? -1) + 1);
        table = brackets === '[[' ? [...keysIn(header), seen.get(header)!] : keysIn(header);
      }
      const key = /^\s*([^=#[]+)=/.exec(text)?.[1];
      const here = key ? [...table, ...keysIn(key)] : table;
      const depth = [...here, undefined].findIndex((part, at) => part === undefined || part !== path[at]);
      if (depth > best.depth) best = { depth, line: index + 1 };
    });
    return { file: this.name, line: best.line };
  }
}

/** Bytes of an unknown code page do no harm in a comment, but in a value they would name the wrong file. */
function rejectUnknownEncoding(name: string, bytes: Buffer): void {
  if (isUtf8(bytes)) return;
  const lines = bytes.toString('latin1').split('\n');
  const index = lines.findIndex(
    (line) => !isUtf8(Buffer.from(/^(?:[^#"']|"[^"]*"?|'[^']*'?)*/.exec(line)![0], 'latin1')),
  );
  if (index >= 0)
    throw new UsageError('This line is not UTF-8. Save the file as UTF-8.', { file: name, line: index + 1 });
}
