import fs from 'node:fs';
import path from 'node:path';
import { preprocessingIn } from '../compile/flags.ts';
import { findModules } from '../compile/modules/find-modules.ts';
import { openSource, type Reading } from '../compile/read-source.ts';
import type { CompileRequest } from '../compile/request.ts';
import type { Input } from '../engine/step.ts';
import { asPreprocessed } from '../fortran/lines.ts';
import type { Target } from '../options/target-table.ts';
import { OUTPUT_FOLDER } from '../project/model.ts';
import { memoize, unique } from '../support/collections.ts';
import { type Content, contentOf } from '../support/digest.ts';
import { disk } from '../support/disk.ts';
import { isFile } from '../support/files.ts';
import { fileNameFromBytes, normalizeText } from '../support/text.ts';
import { usualReading, valuesOf, wordsOf } from './command-line.ts';
import { nameOf, withProjectNamesInStrings } from './file-names.ts';
import { addedFlags, type CompileCall } from './request.ts';

/** A source with all that it includes, under names that are the same in every checkout. */
export interface ReadSource {
  text: Buffer;
  /** Its module files, and the files that messages quote lines from. */
  inputs: Input[];
  /** The absolute paths of all that was read. The first is the source, or what that was preprocessed from. */
  files: string[];
  /** What the preprocessor said. */
  log: string;
  fortran?: Reading;
}

/** Undefined if anything is amiss, which the compiler itself will say best. */
export async function readFortran(request: CompileCall): Promise<ReadSource | undefined> {
  const { caller, input, options, real, setup } = request;
  const flags = options.flat();
  const preprocesses =
    !flags.includes('-fpreprocessed') && (preprocessingIn(flags) ?? usualReading(input).preprocesses);
  const source = path.resolve(caller.cwd, input.file);
  if (!isFile(source)) return undefined;
  const preprocessed = preprocesses ? await preprocess(request, ['-cpp']) : undefined;
  if (preprocesses && !preprocessed) return undefined;

  const text = preprocessed?.text ?? textOf(source);
  // For text that the build has preprocessed, gfortran looks beside the original.
  const marked = flags.includes('-fpreprocessed') ? /^# \d+ "([^"\\]*)"/.exec(text)?.[1] : undefined;
  const origin = marked ? path.resolve(caller.cwd, fileNameFromBytes(marked)) : source;
  const folders = [
    ...[path.dirname(origin), ...valuesOf('-I', options), ...valuesOf('-J', options)],
    ...real.known!.compiler.systemFolders,
  ].map((folder) => path.resolve(caller.cwd, folder));
  const files = new Set([origin]);
  const named = memoize((file: string): string => (isFile(file) && files.add(file), nameOf(file, setup)));
  const portable = (own: string): Content => contentOf(Buffer.from(withProjectNamesInStrings(own, setup), 'latin1'));
  const fortran = openSource(requestFor(source, request), portable(text).bytes, {
    findInclude: ({ name }) =>
      folders
        .map((folder) => path.resolve(folder, name))
        .filter(isFile)
        .slice(0, 1),
    read: (file) => portable(textOf(file)),
    nameOf: (file) => (file.startsWith('<') ? file : named(path.resolve(caller.cwd, file))),
  }).translate();
  if (fortran.diagnostics.length > 0) return undefined;

  const modules = findModules(fortran.units, [caller.cwd, ...folders], 'gfortran', disk);
  const quoted = quotedFiles([...files], request);
  return {
    text: asPreprocessed(fortran.lines),
    inputs: [...quoted, ...modules.map(({ path: name, content }) => ({ path: name, content }))],
    files: [...files, ...modules.map(({ foundAt }) => foundAt)],
    log: preprocessed?.log ?? '',
    fortran,
  };
}

/** A project's own build gets what gfortran would make of its source and flags, so nothing is guessed or translated. */
function requestFor(source: string, { input, options }: CompileCall): CompileRequest {
  return {
    path: source,
    family: 'gfortran',
    flags: options.flat(),
    layout: { form: usualReading(input).form, width: 72, openmp: false, debugLines: false },
    dialect: { name: 'none' },
    hasRuntime: false,
  };
}

function textOf(file: string): string {
  return normalizeText(fs.readFileSync(file)).toString('latin1');
}

/** C can ask the preprocessor for the target, so each has its own text. */
export async function readC(request: CompileCall, target: Target | undefined): Promise<ReadSource | undefined> {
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
  { caller, real, input, options }: CompileCall,
  added: string[],
): Promise<{ text: string; log: string } | undefined> {
  // The list of dependencies is written later, from what was read.
  const own = options.filter(([flag]) => !flag.startsWith('-M')).flat();
  const argv = [real.path, '-E', ...added, ...own, '-fno-working-directory', ...wordsOf(input)];
  const { status, stdout, stderr } = await caller.run(argv, { takesOutput: true });
  return status === 0 ? { text: stdout.toString('latin1'), log: stderr } : undefined;
}

/** A generated file may hold the checkout's path, which would then be in the cache key. */
function quotedFiles(files: string[], { setup }: CompileCall): Input[] {
  return unique(files).flatMap((file) => {
    const name = nameOf(file, setup);
    const isUsers = !path.isAbsolute(name) && !name.startsWith(`${OUTPUT_FOLDER}/`) && isFile(file);
    const bytes = isUsers ? fs.readFileSync(file) : undefined;
    return bytes && !bytes.includes(setup.root) ? { path: name, content: contentOf(bytes) } : [];
  });
}
