import fs from 'node:fs';
import { fateOfAbsentModule } from '../compile/runtime/absent-modules.ts';
import { partsDefining } from '../compile/runtime/legacy-runtime.ts';
import type { Step } from '../engine/step.ts';
import { graphicsFlags } from '../plan/graphics.ts';
import { runtimeArchive, runtimeModuleFiles, runtimeModuleSteps } from '../plan/runtime.ts';
import { unique } from '../support/collections.ts';
import { errorAt } from '../support/diagnostic.ts';
import { BuildError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import { SHN, SHT } from '../unified/elf/model.ts';
import { isElf64, readSectionTable, readSymbols } from '../unified/elf/read.ts';
import { refuseMisfits } from './misfits.ts';
import type { Planned } from './plan-jobs.ts';
import type { Request } from './request.ts';
import { runAndCollect } from './session.ts';

const STARTS_THREADS = /\b(GOMP|__kmpc)_\w/;

/** Gives the jobs the runtime's module files where the user has none, and returns the steps that write them. */
export function addRuntimeModules({ unit, jobs }: Planned, request: Request): Step[] {
  if (!unit) return [];
  const format = backEndOf(request.compiler).modules;
  const { inputs } = jobs[0]!;
  const indirect = inputs.flatMap((input) =>
    'content' in input && input.path.endsWith('.mod') ? format.modulesNeededBy(input.content.bytes) : [],
  );
  const direct = unit.units.uses.filter(({ nature }) => nature !== 'intrinsic').map(({ name }) => name);
  const isAbsent = (file: string): boolean => !inputs.some((input) => input.path === file);
  const isWanting = (name: string): boolean =>
    isAbsent(`${name}.mod`) && !unit.units.defines.some((own) => own.name === name);
  const stranded = unit.units.uses.flatMap((use) => {
    const refusal = isWanting(use.name) && fateOfAbsentModule(use.name).refusal;
    return refusal ? errorAt(use, refusal) : [];
  });
  if (stranded.length > 0) throw new BuildError(stranded);
  const modules = unique([...direct, ...indirect]).filter(
    (name) => isWanting(name) && fateOfAbsentModule(name).isProvided,
  );
  const files = runtimeModuleFiles(modules, request.compiler).filter((file) => isAbsent(file.path));
  for (const job of jobs) job.inputs = [...job.inputs, ...files];
  return runtimeModuleSteps(modules, request);
}

/** A link's command, with more files after the user's own. */
export type LinkCommand = (files: string[]) => string[];

/**
 * Only the linker knows what objects and libraries leave undefined. So a link runs without the runtime first, and again
 * with it if that would help. `threaded` is for a program that turns out to start threads.
 */
export async function linkWithRuntime(
  usual: () => Promise<LinkCommand>,
  threaded: (() => Promise<LinkCommand>) | undefined,
  output: string,
  request: Request,
): Promise<Buffer> {
  const { session, settings } = request;
  let argvWith = await usual();
  let first = await session.attempt(argvWith([]));
  if (threaded && !first.ok && STARTS_THREADS.test(first.stderr.toString())) {
    argvWith = await threaded();
    first = await session.attempt(argvWith([]));
  }
  const undefinedNames = !first.ok
    ? namesInComplaints(first.stderr)
    : settings.shared
      ? importsOf(output, request)
      : [];
  const parts = partsDefining(undefinedNames);
  if (parts.length === 0) {
    session.print(first.stderr);
    if (!first.ok) throw new BuildError([]);
    return first.stdout;
  }

  await refuseMisfits(undefinedNames, argvWith, output, request);
  const libraries = graphicsFlags(parts, argvWith([]).includes('-static'), session.context);
  const { steps, archive } = runtimeArchive(parts, request);
  const { log, value } = await runAndCollect(steps, session, (engine) => engine.read(archive).bytes);
  session.print(log);
  if (!value) throw new BuildError([]);
  fs.writeFileSync(session.scratch(archive.path), value);
  return session.run(argvWith([session.scratch(archive.path), ...libraries]));
}

/** Every word, since linkers and locales phrase their complaints differently. */
function namesInComplaints(log: Buffer | string): string[] {
  return unique(log.toString().match(/[\w$]+/g) ?? []);
}

/** A shared library links with names left undefined. */
function importsOf(library: string, { session }: Request): string[] {
  const bytes = !session.dryRun && isFile(library) ? fs.readFileSync(library) : undefined;
  if (!bytes || !isElf64(bytes)) return [];
  const symbols = readSymbols(readSectionTable(bytes), SHT.DYNSYM);
  return symbols.filter(({ home }) => home === SHN.UNDEF).map(({ name }) => name);
}
