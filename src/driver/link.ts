import fs from 'node:fs';
import path from 'node:path';
import type { Step } from '../engine/step.ts';
import { hasHpfSuffix, languageOf } from '../fortran/languages.ts';
import { lowerSettings, threadStartupDefines } from '../options/pgi/lower.ts';
import { usesLinkTimeOptimization } from '../options/pgi/lowering.ts';
import { type Input, inputFiles, optimizationLevel } from '../options/pgi/settings.ts';
import { OBJECT } from '../plan/build-setting.ts';
import { STATIC_FLAGS } from '../plan/link-flags.ts';
import { threadStartup } from '../plan/startup.ts';
import { guardSteps, needsGuard } from '../plan/unify.ts';
import { openaccLinkFlags, startupNeedsOf } from '../compile/parallel-setting.ts';
import { disk } from '../support/disk.ts';
import { BuildError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { backEndOf, codeGeneratorFor } from '../toolchain/back-ends/lookup.ts';
import { scalapackLibraries } from '../toolchain/mpi.ts';
import { selectorFor } from '../unified/dispatch.ts';
import { intelLibraries } from './intel.ts';
import { type Request, targetsFor, withSuffix } from './request.ts';
import { linkWithRuntime } from './runtime.ts';
import { runAndCollect } from './session.ts';
import { parallelSettingFor } from './source-request.ts';
import { prepareObjects } from './unified-object.ts';

/** Of the compile flags, those that a link needs too. */
const FOR_LINKS = /^(-flto|-fopenmp|-fopenacc|-foffload|-pg$|-fPIC|-mcmodel|-g|-w$|-ftree-parallelize|-fsanitize)/;

/** `objects` has the object that each source was compiled to. */
export async function link(objects: Map<string, string>, request: Request): Promise<void> {
  const { settings, compiler, mpi, session } = request;
  const files = inputFiles(settings);
  const isFortran =
    session.name !== 'pgcc' || settings.fortranLibraries || files.some((file) => languageOf(file) === 'fortran');
  const generator = codeGeneratorFor(isFortran ? 'fortran' : 'c', compiler);
  const lowered = lowerSettings({ ...settings, real8Intrinsics: false }, isFortran ? compiler.family : 'gcc');
  const flags = [
    `-O${optimizationLevel(settings)}`,
    ...lowered.flags.filter((flag) => FOR_LINKS.test(flag)),
    ...(isFortran ? (settings.lastFlags ?? []) : []).filter((flag) => FOR_LINKS.test(flag)),
    ...(settings.profileFeedback === 'generate' && generator.countsRuns ? ['-fprofile-generate'] : []),
  ];
  if (settings.openacc && isFortran && backEndOf(compiler).hasOpenacc) flags.push(...openaccLinkFlags(request.offload));
  const objectOf = (file: string): string => objects.get(file) ?? file;
  const plain = session.dryRun ? [] : files.map(objectOf).filter((file) => file.endsWith('.o') && isFile(file));
  const replacements = await prepareObjects(plain, flags, usesLinkTimeOptimization(settings), request);

  const bindings = settings.inputs.flatMap((input) => ('binding' in input ? input.binding : []));
  const isStatic = bindings.at(-1) === 'static' && !settings.shared;
  const wordsOf = (input: Input): string[] => {
    if ('file' in input) return replacements.get(objectOf(input.file)) ?? [objectOf(input.file)];
    return 'linker' in input
      ? input.linker
      : isStatic || !bindings.includes('static')
        ? []
        : [`-Wl,-B${input.binding}`];
  };
  const words = settings.inputs.flatMap(wordsOf);
  const staticRuntime = settings.staticRuntime && generator.staticRuntimeFlags(compiler.architecture);
  const output = settings.output ?? (settings.shared ? withSuffix(files[0] ?? 'a', '.so') : 'a.out');
  const translated = [...files.filter(hasHpfSuffix), ''].map((file) => parallelSettingFor(file, request));
  const threading = { ...settings, concurrent: settings.concurrent && generator.parallelizesLoops };
  const defines = threadStartupDefines(threading, startupNeedsOf(isFortran ? translated : []));
  // Objects that were compiled from HPF or OpenACC may be linked with no option that says so.
  const lateStartup = (): Promise<string[]> =>
    startupWords(defines ? undefined : threadStartupDefines({}, { threads: true }), request);
  const start = [
    isFortran ? compiler.path : compiler.gcc.path,
    // Build systems read the libraries that a Fortran program needs from this.
    ...(settings.showCommands ? ['-v'] : []),
    ...flags,
    ...(settings.shared ? ['-shared'] : []),
    ...(isStatic ? STATIC_FLAGS : []),
    // Meson asks Intel's compilers for -Wl,--version alone, which gfortran refuses beside -o.
    ...(settings.intel && files.length === 0 && !settings.output ? [] : ['-o', output]),
    ...words,
    ...(words.includes('-Wl,--start-group') && !words.includes('-Wl,--end-group') ? ['-Wl,--end-group'] : []),
    ...(bindings.at(-1) === 'static' && !isStatic ? ['-Wl,-Bdynamic'] : []),
    ...(words.includes('-r')
      ? ['-nostdlib']
      : [...(await startupWords(defines, request)), ...(await guardWords(request))]),
    ...(settings.intel ? intelLibraries(settings.intel) : []),
    ...(settings.scalapack ? scalapackLibraries(mpi, compiler, disk).map((name) => `-l${name}`) : []),
    ...(mpi?.linkFlags ?? []),
  ];
  const end = [
    ...(settings.cxxLibraries || files.some((file) => languageOf(file) === 'c++') ? ['-lstdc++'] : []),
    ...(staticRuntime ? [...staticRuntime, STATIC_FLAGS.at(-1)!] : []),
    ...(isFortran ? [] : ['-lm']),
  ];
  const linkWith = (more: string[]): Promise<Buffer> =>
    linkWithRuntime(
      (files) => generator.linkCommand([...start, ...files, ...end, ...more]),
      lateStartup,
      output,
      request,
    );
  process.stdout.write(
    settings.summary && !words.includes('-r')
      ? await (await import('./summary.ts')).linkWithSummary(linkWith, output, { objects, replacements }, request)
      : await linkWith([]),
  );
  if (!words.includes('-r') && !session.dryRun && isFile(output)) session.report.linked = path.resolve(output);
}

async function startupWords(defines: string[] | undefined, request: Request): Promise<string[]> {
  const { settings } = request;
  if (!defines) return [];
  // Intel's programs have OpenMP's own defaults, and none of PGI's variables.
  if (settings.intel) return ['-fopenmp'];
  const { step, flags } = threadStartup(defines, settings.shared === true, request);
  return [await scratchObject('threads.o', [step], request), ...flags];
}

/** Under orders, a CPU that lacks what the code needs gets a message. Where objects bring the same check, one copy is kept. */
async function guardWords(request: Request): Promise<string[]> {
  if (!request.session.orders) return [];
  const targets = await targetsFor(request);
  return needsGuard({ targets })
    ? [await scratchObject('guard.o', guardSteps(selectorFor(targets), request), request)]
    : [];
}

/** Returns the file that has the last step's object. */
async function scratchObject(name: string, steps: Step[], { session }: Request): Promise<string> {
  const { log, ok, value } = await runAndCollect(
    steps,
    session,
    (engine) => engine.read({ step: steps.at(-1)!.id, output: OBJECT }).bytes,
  );
  session.print(log);
  if (!ok) throw new BuildError([]);
  if (value) fs.writeFileSync(session.scratch(name), value);
  return session.scratch(name);
}
