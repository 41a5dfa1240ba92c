import { isUtf8 } from 'node:buffer';
import type { Place } from '../../support/diagnostic.ts';
import { errorCode, errorMessage, UsageError } from '../../support/errors.ts';
import type { Files } from '../../support/file-system.ts';
import { normalizeText } from '../../support/text.ts';
import type { ConfigurationName, Switch } from './model.ts';

export interface Line {
  text: string;
  place: Required<Place>;
}

/** A file does not say which code page it is in, so its bytes are kept for `findPath` to try each. */
export function readProjectText(file: string, shownAs: string, files: Files): string {
  try {
    const bytes = normalizeText(files.read(file));
    return bytes.toString(isUtf8(bytes) ? 'utf8' : 'latin1');
  } catch (error) {
    throw new UsageError(`This file cannot be read (${errorCode(error) ?? errorMessage(error)}).`, { file: shownAs });
  }
}

/** The lines that are not blank, trimmed. */
export function linesOf(text: string, file: string): Line[] {
  return text
    .split('\n')
    .map((line, index) => ({ text: line.trim(), place: { file, line: index + 1 } }))
    .filter((line) => line.text !== '');
}

export function unquote(text: string): string {
  return text.replaceAll('"', '').trim();
}

/** Splits a Windows command line, where a backslash escapes only a quote inside a word. */
export function splitSwitches(text: string, place: Place): Switch[] {
  const pieces: string[] = text.match(/(?:\\"(?=\S)|[^\s"]|"(?:\\"(?=\S)|[^"])*")+|"/g) ?? [];
  if (pieces.includes('"')) throw new UsageError('A quote is not closed on this line.', place);

  const words: string[] = [];
  for (const piece of pieces) {
    if (/^[/-](D|I|U|FI)$/.test(words.at(-1) ?? '')) words[words.length - 1] += piece;
    else words.push(piece);
  }
  return words.map((label) => ({
    text: label.replace(/\\"(?!$)|"/g, (quote) => (quote === '"' ? '' : '"')),
    label,
    place,
  }));
}

/** Reads "Debug|x64". */
export function parseConfigurationName(text: string): ConfigurationName {
  const [name = '', platform = ''] = text.split('|').map((part) => part.trim());
  return { name, platform };
}

export function sameConfiguration(one: ConfigurationName, other: ConfigurationName): boolean {
  return `${one.name}|${one.platform}`.toLowerCase() === `${other.name}|${other.platform}`.toLowerCase();
}
