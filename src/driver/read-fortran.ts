import path from 'node:path';
import { hasGccOpenacc } from '../compile/flags.ts';
import { findModules, type ModuleFile } from '../compile/modules/find-modules.ts';
import { sourceOfModule } from '../compile/modules/module-files.ts';
import { openSource, type Reading } from '../compile/read-source.ts';
import { withParallelLoops } from '../compile/translate-parallel.ts';
import type { Input } from '../engine/step.ts';
import type { Remark } from '../fortran/loop-report.ts';
import { ModuleLibrary } from '../fortran/symbols/library.ts';
import { unique } from '../support/collections.ts';
import { report } from '../support/context.ts';
import type { Diagnostic } from '../support/diagnostic.ts';
import { disk } from '../support/disk.ts';
import { BuildError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import type { Request } from './request.ts';
import { requestFor, searchedFolders, surroundingsOf } from './source-request.ts';

export interface ReadFortran {
  /** Before HPF and OpenACC were translated. */
  written: Reading;
  reading: Reading;
  /** What became of their loops. */
  remarks: Remark[];
  modules: ModuleFile[];
  /** The files that diagnostics quote lines from. */
  quoted: Input[];
}

/** `text` is the file's own, or the preprocessor's output. The modules that it uses must have been compiled. */
export async function readFortran(file: string, text: Buffer, request: Request): Promise<ReadFortran> {
  const { compiler, session } = request;
  const { family } = compiler;
  const format = backEndOf(compiler).modules;
  const asked = requestFor(file, request);
  const paths = new Map<string, string>();
  const surroundings = {
    ...surroundingsOf(file, request),
    nameOf: (each: string) => (paths.set(session.nameOf(each), each), session.nameOf(each)),
  };
  const modulesFor = ({ units }: Pick<Reading, 'units'>): ModuleFile[] =>
    findModules(units, searchedFolders(file, request).modules, family, disk, {
      folders: format.systemFolders(compiler),
      hasGccOpenacc: hasGccOpenacc(asked),
    });

  const alone = openSource(asked, text, surroundings);
  const modules = modulesFor(alone);
  const findModule = (name: string): Buffer | undefined =>
    modules.find((module) => [`${name}.mod`, format.parentFileOf(name)].includes(module.path))?.content.bytes;
  const library = new ModuleLibrary((name) => sourceOfModule(name, findModule(name), family));
  const written = alone.translate(library.moduleNamed);
  reportOrStop(written.diagnostics, request);

  const { reading, remarks, problems } = await withParallelLoops(asked, written, async () => ({
    findModule,
    findProcedure: (await import('./other-files.ts')).procedureFinder(file, request),
  }));
  reportOrStop(problems, request);

  const quoted = unique(written.lines.map((line) => line.file)).flatMap((name) => {
    const found = paths.get(name) ?? name;
    return !path.isAbsolute(name) && isFile(found) ? { path: name, content: surroundings.read(found) } : [];
  });
  return { written, reading, remarks, quoted, modules: reading.isRewritten ? modulesFor(reading) : modules };
}

function reportOrStop(diagnostics: Diagnostic[], { session }: Request): void {
  if (diagnostics.some(({ severity }) => severity === 'error')) throw new BuildError(diagnostics);
  report(session.context, diagnostics);
}
