import fs from 'node:fs';
import path from 'node:path';
import { hasHpfSuffix, languageOf } from '../fortran/languages.ts';
import { lowerSettings, threadStartupDefines } from '../options/pgi/lower.ts';
import { usesLinkTimeOptimization } from '../options/pgi/lowering.ts';
import { type Input, inputFiles, optimizationLevel } from '../options/pgi/settings.ts';
import { STATIC_FLAGS } from '../plan/link-flags.ts';
import { type LinkJob, planLink, type PlannedLink } from '../plan/link-job.ts';
import { openaccLinkFlags, startupNeedsOf } from '../compile/parallel-setting.ts';
import { disk } from '../support/disk.ts';
import { BuildError } from '../support/errors.ts';
import { isFile } from '../support/files.ts';
import { backEndOf, codeGeneratorFor } from '../toolchain/back-ends/lookup.ts';
import { scalapackLibraries } from '../toolchain/mpi.ts';
import { intelLibraries } from './intel.ts';
import { type Request, targetsFor, withSuffix } from './request.ts';
import { type LinkCommand, linkWithRuntime } from './runtime.ts';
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
  const openacc =
    settings.openacc && isFortran && backEndOf(compiler).hasOpenacc ? { offload: request.offload } : undefined;
  const objectOf = (file: string): string => objects.get(file) ?? file;
  const plain = session.dryRun ? [] : files.map(objectOf).filter((file) => file.endsWith('.o') && isFile(file));
  const replacements = await prepareObjects(
    plain,
    [...flags, ...(openacc ? openaccLinkFlags(openacc.offload) : [])],
    usesLinkTimeOptimization(settings),
    request,
  );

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
  const isPartial = words.includes('-r');
  const command = [
    isFortran ? compiler.path : compiler.gcc.path,
    // Build systems read the libraries that a Fortran program needs from this.
    ...(settings.showCommands ? ['-v'] : []),
    ...flags,
    ...(settings.shared ? ['-shared'] : []),
    // Meson asks Intel's compilers for -Wl,--version alone, which gfortran refuses beside -o.
    ...(settings.intel && files.length === 0 && !settings.output ? [] : ['-o', output]),
    ...words,
    ...(words.includes('-Wl,--start-group') && !words.includes('-Wl,--end-group') ? ['-Wl,--end-group'] : []),
    ...(bindings.at(-1) === 'static' && !isStatic ? ['-Wl,-Bdynamic'] : []),
    ...(isPartial ? ['-nostdlib'] : []),
    ...(settings.intel ? intelLibraries(settings.intel) : []),
  ];
  const job: LinkJob = {
    makes: isPartial ? 'object' : settings.shared ? 'shared-library' : 'program',
    language: isFortran ? 'fortran' : 'c',
    command,
    isStatic,
    targets: session.orders && (await targetsFor(request)),
    openacc,
    isParallel: defines !== undefined || mpi !== undefined,
    lastLibraries: [
      ...(settings.scalapack ? scalapackLibraries(mpi, compiler, disk).map((name) => `-l${name}`) : []),
      ...(mpi?.linkFlags ?? []),
    ],
    hasCxx: settings.cxxLibraries || files.some((file) => languageOf(file) === 'c++'),
  };
  const end = [...(staticRuntime ? [...staticRuntime, STATIC_FLAGS.at(-1)!] : []), ...(isFortran ? [] : ['-lm'])];
  const linkWith = (more: string[]): Promise<Buffer> => {
    const commandFor = async (threadDefines: string[] | undefined): Promise<LinkCommand> => {
      const planned = await withObjectsMade(withThreads(job, threadDefines, request), request);
      return (runtime) => [
        ...planned.commandWith(({ name }) => session.scratch(name), runtime),
        ...generator.linkCommand([...end, ...more]),
      ];
    };
    // Objects that were compiled from HPF or OpenACC may be linked with no option that says so.
    const threaded = defines ? undefined : threadStartupDefines({}, { threads: true });
    return linkWithRuntime(() => commandFor(defines), threaded && (() => commandFor(threaded)), output, request);
  };
  process.stdout.write(
    settings.summary && !isPartial
      ? await (await import('./summary.ts')).linkWithSummary(linkWith, output, { objects, replacements }, request)
      : await linkWith([]),
  );
  if (!isPartial && !session.dryRun && isFile(output)) session.report.linked = path.resolve(output);
}

function withThreads(job: LinkJob, threadDefines: string[] | undefined, { settings }: Request): LinkJob {
  // Intel's programs have OpenMP's own defaults, and none of PGI's variables.
  return threadDefines && settings.intel
    ? { ...job, command: [...job.command, '-fopenmp'] }
    : { ...job, threadDefines };
}

/** Each object that the link adds is left among the session's scratch files, under its name. */
async function withObjectsMade(job: LinkJob, request: Request): Promise<PlannedLink> {
  const { session } = request;
  const planned = planLink(job, request);
  for (const { name, steps, from } of planned.objects) {
    const { log, ok, value } = await runAndCollect(steps, session, (engine) => engine.read(from).bytes);
    session.print(log);
    if (!ok) throw new BuildError([]);
    if (value) fs.writeFileSync(session.scratch(name), value);
  }
  return planned;
}
