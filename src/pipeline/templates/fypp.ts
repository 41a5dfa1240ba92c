import { isUtf8 } from 'node:buffer';
import type { Step } from '../../engine/step.ts';
import { asOperand, describeFiles } from '../../plan/compile-job.ts';
import type { SourceSpec } from '../../project/model.ts';
import { IncludeSearch } from '../../project/scan/include-search.ts';
import type { SourceTree } from '../../project/scan/source-tree.ts';
import { reachable } from '../../support/collections.ts';
import { fileNameFromBytes } from '../../support/text.ts';
import { EXPANDED, type Expansion } from './expansion.ts';

export interface Fypp {
  path: string;
  version: string;
}

/** A template with all that it may include, itself first, and the folders that those are found in. */
export interface Template {
  source: SourceSpec;
  files: string[];
  folders: string[];
}

const INCLUDE = /^[ \t]*#:[ \t]*include[ \t]+(['"])(.+?)\1/gm;
const PYTHON_VALUE = /^([-+]?\.?\d[\w.+-]*|True|False|None|['"[({].*)$/s;

export function readTemplate(source: SourceSpec, tree: SourceTree): Template {
  const search = new IncludeSearch(source, tree, []);
  const files = reachable([source.path], (file) =>
    [...tree.text(file).matchAll(INCLUDE)].flatMap(([, , name]) => {
      const found = search.find({ name: fileNameFromBytes(name!), style: 'quoted' }, file);
      return found.length === 1 ? found : [];
    }),
  );
  return { source, files: [...files], folders: search.folders };
}

export function fyppExpansion({ source, files, folders }: Template, fypp: Fypp, tree: SourceTree): Expansion {
  const contents = new Map(files.map((file) => [file, tree.read(file)]));
  const encoding = [...contents.values()].every(({ bytes }) => isUtf8(bytes)) ? 'utf-8' : 'latin-1';
  const argv = [
    fypp.path,
    // Free-form lines may have any length here.
    ...['--line-numbering', '--no-folding', `--encoding=${encoding}`],
    ...folders.map((folder) => `-I${asOperand(folder)}`),
    ...definesFor(source.flags, (name) => [...contents.values()].some(({ bytes }) => bytes.includes(name))),
    ...[asOperand(source.path), EXPANDED.path],
  ];
  const step: Step = {
    id: `expand ${source.path}`,
    label: `expand ${source.path}`,
    source: source.path,
    cost: contents.get(source.path)!.bytes.length,
    ...describeFiles(contents, { fypp: fypp.version }),
    action: { kind: 'command', argv, folders: [], outputs: [EXPANDED] },
  };
  // The flags after a line marker need not nest as GCC's preprocessor wants, since fypp may mute some.
  return { source, step, finish: (text) => text.replace(/^(# \d+ ".*") [12]$/gm, '$1') };
}

/** Only the macros that a template names go into its key. fypp takes a value for Python, so a bare word is quoted. */
function definesFor(flags: string[], isNamed: (name: string) => boolean): string[] {
  const defines = new Map<string, string>();
  for (const [, action, name, value] of flags.map((flag) => /^-([DU])(\w+)(?:=(.*))?$/s.exec(flag) ?? [])) {
    if (action === 'U') defines.delete(name!);
    else if (name && isNamed(name))
      defines.set(name, value === undefined ? '' : `=${PYTHON_VALUE.test(value) ? value : JSON.stringify(value)}`);
  }
  return [...defines].map(([name, value]) => `-D${name}${value}`);
}

/** fypp gives a range of lines for a directive that has several, and puts the cause on lines of its own. */
export function asCompilerLog(log: string): string {
  return log.replace(/^([^\s:][^:\n]*:\d+)-\d+(?=: error)/gm, '$1').replace(/ \[\w+\]\n(?:error: )(.*)/g, ': $1');
}
