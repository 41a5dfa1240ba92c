import fs from 'node:fs';
import path from 'node:path';
import type { Engine } from '../engine/engine.ts';
import type { Step } from '../engine/step.ts';
import type { Language } from '../fortran/languages.ts';
import { usesLinkTimeOptimization } from '../options/pgi/lowering.ts';
import { floatingPointMode } from '../options/pgi/settings.ts';
import { OBJECT } from '../plan/build-setting.ts';
import { type CompileJob, stepFor, textOf } from '../plan/compile-job.ts';
import { modulesOf, writeModules, writeOutput } from '../plan/job-outputs.ts';
import { sha256 } from '../support/digest.ts';
import { BuildError, UsageError } from '../support/errors.ts';
import { isFile, remove } from '../support/files.ts';
import { backEndOf } from '../toolchain/back-ends/lookup.ts';
import { writeDependencies } from './dependencies.ts';
import { planC, planFortran, type Planned } from './plan-jobs.ts';
import { type Request, withSuffix } from './request.ts';
import { addRuntimeModules } from './runtime.ts';
import { runAndCollect } from './session.ts';

/** Compiles one source to `output`, which is an object, or with -S an assembly file. */
export async function compileFile(file: string, language: Language, output: string, request: Request): Promise<void> {
  const { settings, session } = request;
  const planned = language === 'fortran' ? await planFortran(file, request) : await planC(file, language, request);
  const { jobs, targets } = planned;
  const onlyAssembly = settings.stopAfter === 'assembly';
  if (onlyAssembly && targets.length > 1)
    throw new UsageError('Targets are merged as objects, so -S takes one. With -c -Mkeepasm each gets a file.');
  if (settings.keepTranslation && language === 'fortran' && !session.dryRun) keepTranslation(file, jobs[0]!);
  if (settings.stopAfter === 'translate') return;

  const runtime = addRuntimeModules(planned, request);
  const assembly =
    settings.keepAssembly && !onlyAssembly
      ? jobs.map((job) => stepFor({ ...job, id: `${job.id} as assembly` }, '-S'))
      : [];
  const compiles = jobs.map((job) => stepFor(job, onlyAssembly ? '-S' : '-c'));
  const merging =
    targets.length > 1
      ? (await import('../plan/unify.ts')).mergeAloneSteps(session.nameOf(file), compiles, targets, request)
      : [];
  const summary =
    settings.summary && !onlyAssembly
      ? (await import('./summary.ts')).planSummary(session.nameOf(file), language, jobs[0]!, compiles[0]!, request)
      : undefined;
  const read = (engine: Engine, { id }: Step): Buffer => engine.read({ step: id, output: OBJECT }).bytes;
  const { log, ok, value } = await runAndCollect(
    [...runtime, ...compiles, ...assembly, ...merging, ...(summary?.steps ?? [])],
    session,
    (engine) => ({
      object: read(engine, merging.at(-1) ?? compiles[0]!),
      streams:
        merging.length > 0 && usesLinkTimeOptimization(settings) ? compiles.map((step) => read(engine, step)) : [],
      assembly: assembly.map((step) => read(engine, step)),
      modules: modulesOf(jobs[0]!, engine),
      embedSummary: summary?.collect(engine),
    }),
  );

  const wantsReport = settings.info ?? settings.negativeInfo ?? settings.listing;
  session.print(wantsReport ? (await import('./reports.ts')).writeReports(file, log, planned, request) : log);
  if (!ok && isFile(output)) remove(output);
  if (!ok) throw new BuildError([]);
  if (!value) return;

  writeModules(settings.intel ? value.modules : underPgiNames(value.modules), settings.moduleFolder ?? '.');
  value.assembly.forEach((text, index) =>
    writeOutput(withSuffix(file, targets.length > 1 ? `.${targets[index]!.name}.s` : '.s'), text),
  );
  const object = onlyAssembly ? value.object : await finishObject(value.object, value.streams, planned, request);
  // A scratch object's name would mean nothing to make.
  const isScratch = settings.intel && settings.stopAfter !== 'object';
  writeDependencies(file, planned, isScratch ? withSuffix(file, '.o') : output, request);
  // It comes last, because Meson gives -gen-dep the object's own name.
  writeOutput(output, value.embedSummary?.(object) ?? object);
  if (session.orders && (settings.stopAfter ?? 'object') === 'object')
    (await import('./compile-record.ts')).recordCompile(file, { output, object }, planned, request);
}

async function finishObject(
  object: Buffer,
  streams: Buffer[],
  { unit, targets }: Planned,
  { settings, compiler, session }: Request,
): Promise<Buffer> {
  const wanted =
    unit && !unit.units.program ? undefined : floatingPointMode(settings, !unit || !backEndOf(compiler).setsTraps);
  if (wanted && compiler.architecture !== 'x86_64' && settings.flushToZero !== 'implied')
    session.warn('Flushing and traps are set only on x86-64.');
  const mode = compiler.architecture === 'x86_64' ? wanted : undefined;
  if (!mode && streams.length === 0) return object;
  return (await import('./unified-object.ts')).annotateObject(object, mode, streams, targets);
}

/**
 * CMake expects PGI's names for submodules, and recompiles a submodule only when its parent's .mod file changes. gfortran
 * ignores what follows the compressed data in that file, so the digest of the .smod file can go there.
 */
function underPgiNames(modules: Map<string, Buffer>): Map<string, Buffer> {
  const files = new Map(modules);
  for (const [name, bytes] of [...modules].filter(([each]) => each.endsWith('.smod'))) {
    const pgiName = name.replace('@', '-').replace(/\.smod$/, '.mod');
    files.set(pgiName, name.includes('@') ? bytes : Buffer.concat([modules.get(pgiName)!, Buffer.from(sha256(bytes))]));
  }
  return files;
}

function keepTranslation(file: string, job: CompileJob): void {
  const usual = withSuffix(file, '.f');
  // A source of that name must never be overwritten.
  const isSource =
    path.resolve(usual) === path.resolve(file) || (isFile(usual) && !fs.readFileSync(usual, 'latin1').startsWith('# '));
  writeOutput(isSource ? withSuffix(file, '.ftn.f') : usual, textOf(job));
}
