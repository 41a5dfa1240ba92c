import fs from 'node:fs';
import path from 'node:path';
import type { Input } from '../engine/step.ts';
import { readIncludeLine } from '../fortran/directives.ts';
import { asPreprocessed, type ReadingRules, type SourceForm, type SourceLine, splitLines } from '../fortran/lines.ts';
import { readStatements } from '../fortran/statements.ts';
import { findUnits, type Units } from '../fortran/units.ts';
import type { Target } from '../options/target-table.ts';
import { findModules } from '../project/modules/find-modules.ts';
import { lastFlag } from '../project/scan/load-sources.ts';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { memoize, unique } from '../support/collections.ts';
import { contentOf } from '../support/digest.ts';
import { isFile } from '../support/files.ts';
import { fileNameFromBytes, normalizeText } from '../support/text.ts';
import { usualReading, valuesOf, wordsOf } from './command-line.ts';
import { nameOf, withProjectNamesInStrings } from './file-names.ts';
import { addedFlags, type CompileRequest } from './request.ts';

/** A source with all that it includes, under names that are the same in every checkout. */
export interface ReadSource {
  text: Buffer;
  /** Its module files, and the files that messages quote lines from. */
  inputs: Input[];
  /** The absolute paths of all that was read. The first is the source, or what that was preprocessed from. */
  files: string[];
  /** What the preprocessor said. */
  log: string;
  fortran?: { form: SourceForm; units: Units };
}

const DEEPEST_INCLUDE = 100;

/** Undefined if anything is amiss, which the compiler itself will say best. */
export async function readFortran(request: CompileRequest): Promise<ReadSource | undefined> {
  const { caller, input, options, real, setup } = request;
  const flags = options.flat();
  const usual = usualReading(input);
  const asked = lastFlag(flags, /^-(no)?cpp$/);
  const preprocesses = !flags.includes('-fpreprocessed') && (asked ? !asked[1] : usual.preprocesses);
  const source = path.resolve(caller.cwd, input.file);
  if (!isFile(source)) return undefined;
  const preprocessed = preprocesses ? await preprocess(request, ['-cpp']) : undefined;
  if (preprocesses && !preprocessed) return undefined;

  const isOn = (name: string): boolean => flags.lastIndexOf(`-f${name}`) > flags.lastIndexOf(`-fno-${name}`);
  const rules: ReadingRules = {
    form: (lastFlag(flags, /^-f(fixed|free)-form$/)?.[1] as SourceForm | undefined) ?? usual.form,
    width: Number(lastFlag(flags, /^-ffixed-line-length-(\w+)$/)?.[1] ?? 72) || Infinity,
    openmp: isOn('openmp') || isOn('openmp-simd'),
    debugLines: flags.lastIndexOf('-fd-lines-as-code') > flags.lastIndexOf('-fd-lines-as-comments'),
  };
  const text = preprocessed?.text ?? normalizeText(fs.readFileSync(source)).toString('latin1');
  // For text that the build has preprocessed, gfortran looks beside the original.
  const marked = flags.includes('-fpreprocessed') ? /^# \d+ "([^"\\]*)"/.exec(text)?.[1] : undefined;
  const origin = marked ? path.resolve(caller.cwd, fileNameFromBytes(marked)) : source;
  const folders = [
    ...[path.dirname(origin), ...valuesOf('-I', options), ...valuesOf('-J', options)],
    ...real.known!.compiler.systemFolders,
  ].map((folder) => path.resolve(caller.cwd, folder));
  const files = new Set([origin]);
  const named = memoize((file: string): string => (isFile(file) && files.add(file), nameOf(file, setup)));
  const markerName = (marker: string): string =>
    marker.startsWith('<') ? marker : named(path.resolve(caller.cwd, fileNameFromBytes(marker)));

  const lines: SourceLine[] = [];
  const expand = (own: string, file: string, depth: number): boolean =>
    splitLines(withProjectNamesInStrings(own, setup), named(file), markerName).every((line) => {
      const name = readIncludeLine(line.text, rules);
      if (name === undefined) return lines.push(line);
      const found = folders.map((folder) => path.resolve(folder, name)).find(isFile);
      const included = found && normalizeText(fs.readFileSync(found)).toString('latin1');
      return included && depth < DEEPEST_INCLUDE && expand(included, found, depth + 1);
    });
  if (!expand(text, source, 0)) return undefined;

  const units = findUnits(readStatements(lines, rules));
  const modules = findModules(units, [caller.cwd, ...folders], 'gfortran');
  const quoted = quotedFiles([...files], request);
  return {
    text: asPreprocessed(lines),
    inputs: [...quoted, ...modules.map(({ path: name, content }) => ({ path: name, content }))],
    files: [...files, ...modules.map(({ foundAt }) => foundAt)],
    log: preprocessed?.log ?? '',
    fortran: { form: rules.form, units },
  };
}

/** C can ask the preprocessor for the target, so each has its own text. */
export async function readC(request: CompileRequest, target: Target | undefined): Promise<ReadSource | undefined> {
  const { caller, input, setup } = request;
  const preprocessed = await preprocess(request, addedFlags(request, target));
  if (!preprocessed) return undefined;
  const files = new Set([path.resolve(caller.cwd, input.file)]);
  const rename = memoize((marker: string): string => {
    const file = path.resolve(caller.cwd, fileNameFromBytes(marker));
    if (isFile(file)) files.add(file);
    return Buffer.from(nameOf(file, setup)).toString('latin1');
  });
  const text = preprocessed.text.replace(/(?<=^# \d+ ")[^<"\\\n][^"\\\n]*(?=")/gm, rename);
  return {
    text: Buffer.from(withProjectNamesInStrings(text, setup), 'latin1'),
    inputs: quotedFiles([...files], request),
    files: [...files],
    log: preprocessed.log,
  };
}

async function preprocess(
  { caller, real, input, options }: CompileRequest,
  added: string[],
): Promise<{ text: string; log: string } | undefined> {
  // The list of dependencies is written later, from what was read.
  const own = options.filter(([flag]) => !flag.startsWith('-M')).flat();
  const argv = [real.path, '-E', ...added, ...own, '-fno-working-directory', ...wordsOf(input)];
  const { status, stdout, stderr } = await caller.run(argv, { takesOutput: true });
  return status === 0 ? { text: stdout.toString('latin1'), log: stderr } : undefined;
}

/** A generated file may hold the checkout's path, which would then be in the cache key. */
function quotedFiles(files: string[], { setup }: CompileRequest): Input[] {
  return unique(files).flatMap((file) => {
    const name = nameOf(file, setup);
    const isUsers = !path.isAbsolute(name) && !name.startsWith(`${OUTPUT_FOLDER}/`) && isFile(file);
    const bytes = isUsers ? fs.readFileSync(file) : undefined;
    return bytes && !bytes.includes(setup.root) ? { path: name, content: contentOf(bytes) } : [];
  });
}
