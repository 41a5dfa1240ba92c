import fs from 'node:fs';
import path from 'node:path';
import { preprocessorInputs } from '../compile/preprocessor-input.ts';
import type { SourceForm } from '../fortran/lines.ts';
import { memoize, reachable } from '../support/collections.ts';
import { isFile } from '../support/files.ts';
import { fileNameFromBytes } from '../support/text.ts';
import { readSourceFile } from './request.ts';
import type { DriverSession } from './session.ts';

const INCLUDE = /^[ \t]*#[ \t]*include[ \t]*(?:"([^"\n]+)"|<([^>\n]+)>)/gm;

/**
 * A driver's preprocessor reads the user's files where they are. If the source or a file that it includes must be changed
 * first, it reads copies, which include each other and say where they came from. This returns each copy's original, with
 * the source's first, or nothing. `folders` are those of -I, and `operandOf` gives the name for __FILE__.
 */
export function copiesForPreprocessor(
  source: string,
  { form, folders, operandOf }: { form: SourceForm; folders: string[]; operandOf: (file: string) => string },
  session: DriverSession,
): Map<string, string> {
  const textOf = memoize((file: string) => readSourceFile(file).toString('latin1'));
  const find = (includer: string, quoted: string | undefined, angled: string | undefined): string | undefined => {
    const name = fileNameFromBytes(quoted ?? angled!);
    const searched = [...(quoted ? [path.dirname(includer)] : []), ...folders];
    return (path.isAbsolute(name) ? [name] : searched.map((folder) => within(folder, name))).find(isFile);
  };
  // A file has many paths, and one that includes itself through ".." would have no end of them.
  const firstPaths = new Map<string, string>();
  const usualPath = (file: string): string => {
    const real = fs.realpathSync.native(file);
    if (!firstPaths.has(real)) firstPaths.set(real, file);
    return firstPaths.get(real)!;
  };
  const files = [
    ...reachable([usualPath(source)], (file) =>
      [...textOf(file).matchAll(INCLUDE)]
        .flatMap(([, quoted, angled]) => find(file, quoted, angled) ?? [])
        .map(usualPath),
    ),
  ];
  const inputs = preprocessorInputs(files, textOf, form);
  if (files.every((file) => inputs.get(file) === fs.readFileSync(file, 'latin1'))) return new Map();

  // No include that is left to the preprocessor may find a copy by its name.
  const copyOf = (file: string): string => session.scratch(`preprocessor-input-${files.indexOf(file)}`);
  for (const [file, input] of inputs) {
    const text = input.replace(INCLUDE, (written, quoted?: string, angled?: string) => {
      const found = find(file, quoted, angled);
      return found ? `#include "${path.basename(copyOf(usualPath(found)))}"` : written;
    });
    const origin = `#line 1 "${operandOf(file).replace(/["\\]/g, '\\$&')}"\n`;
    fs.writeFileSync(copyOf(file), Buffer.concat([Buffer.from(origin), Buffer.from(text, 'latin1')]));
  }
  return new Map(files.map((file) => [copyOf(file), file]));
}

/** Not normalized, since ".." after a link leads to the parent of the link's target. */
function within(folder: string, name: string): string {
  return folder === '.' ? name : `${folder.replace(/\/$/, '')}/${name}`;
}
