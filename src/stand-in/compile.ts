import fs from 'node:fs';
import path from 'node:path';
import type { Engine } from '../engine/engine.ts';
import { type Step, WORKING_FOLDER } from '../engine/step.ts';
import { type Language, languageOf } from '../fortran/languages.ts';
import type { Target } from '../options/target-table.ts';
import { isLinkTimeFlag, OBJECT } from '../plan/build-setting.ts';
import { mayDoWithFirstTarget } from '../plan/compile.ts';
import { type CompileJob, fromWholeText, stepFor } from '../plan/compile-job.ts';
import { floatingPointFlags, unfusedRetry } from '../plan/floating-point.ts';
import { modulesOf, writeModules, writeOutput } from '../plan/job-outputs.ts';
import { mergeAloneSteps } from '../plan/unify.ts';
import { contentOf } from '../support/digest.ts';
import { isFile, isFolder, readIfPresent } from '../support/files.ts';
import { GFORTRAN } from '../toolchain/back-ends/gfortran.ts';
import { hasArithmetic } from '../unified/arithmetic.ts';
import { sectionOf } from '../unified/elf/model.ts';
import { isElf64, readObject } from '../unified/elf/read.ts';
import { mayFuseAddSubtract } from '../unified/fused.ts';
import { isCacheable, isForPreprocessor, valuesOf, wordsOf } from './command-line.ts';
import { writeDepfile } from './depfile.ts';
import type { CompileRecord } from './driver-orders.ts';
import { nameOf, withProjectNames } from './file-names.ts';
import { readC, readFortran, type ReadSource } from './read-source.ts';
import { addedFlags, type CompileCall, isStrict, targetsOf } from './request.ts';

export interface Compiled {
  status: number;
  /** What the compiler said, with files under their project's names. */
  log: string;
  /** For a success. */
  record?: CompileRecord;
}

/** These would only put the checkout's path into the key, or colours into the messages. */
const NEEDLESS = /^-f((file|debug|macro)-prefix-map=|diagnostics-color|preprocessed$)/;

/** The sandbox lacks the source's folder, where gfortran would look for includes. */
const WITHOUT_FOLDER = '-Wno-missing-include-dirs';

/** Compiles a source to one unified object, through the cache where that is safe. */
export async function compile(given: CompileCall): Promise<Compiled> {
  const request = { ...given, options: given.options.filter(([flag]) => !flag.startsWith('-fdiagnostics-color')) };
  // Whatever goes wrong in the sandbox, the compiler in its own place has the last word.
  return (await compileCached(request)) ?? compileInPlace(request);
}

export async function compileCached(request: CompileCall): Promise<Compiled | undefined> {
  const { caller, real, input, options, setup } = request;
  const moduleFolder = moduleFolderOf(request);
  const output = path.resolve(caller.cwd, request.output);
  const isUsual = options.every((option) => isCacheable(option) || NEEDLESS.test(option[0]));
  if (!real.known || !isUsual || input.language === 'other') return undefined;
  if (!isFolder(moduleFolder) || !isFolder(path.dirname(output)) || valuesOf('-J', options).length > 1)
    return undefined;

  const targets = targetsOf(request);
  const fortran = input.language === 'fortran' ? await readFortran(request) : undefined;
  const jobs: CompileJob[] = [];
  let first: ReadSource | undefined;
  for (const target of targets.length > 0 ? targets : [undefined]) {
    const read = input.language === 'fortran' ? fortran : await readC(request, target);
    if (!read) return undefined;
    first ??= read;
    jobs.push(jobFor(request, read, target));
  }
  const source = first!.files[0]!;
  const name = nameOf(source, setup);
  const compiles = jobs.map((job, index) => ({
    ...stepFor(job),
    source: name,
    label: `compile ${name}${targets.length > 1 ? ` [${targets[index]!.name}]` : ''}`,
  }));
  const units = fortran?.fortran!.units;
  const mayStopEarly =
    units && mayDoWithFirstTarget({ language: 'fortran', units, flags: options.flat() }, { ...setup.setting, targets });
  const { value, log, runs } = await request.steps.run(async (engine) => {
    const early = compiles.slice(0, mayStopEarly ? 1 : undefined);
    if (!(await engine.run(early))) return undefined;
    const isEnough = targets.length < 2 || (mayStopEarly && !hasArithmetic(readObject(objectOf(compiles[0]!, engine))));
    const rest = isEnough ? [] : [...compiles.slice(early.length), ...mergeSteps(name, compiles, request)];
    if (!(await engine.run(rest))) return undefined;
    return { object: objectOf(rest.at(-1) ?? compiles[0]!, engine), modules: modulesOf(jobs[0]!, engine) };
  });
  if (!value) return undefined;

  writeModules(value.modules, moduleFolder);
  writeOutput(output, value.object);
  const modules = [...value.modules.keys()].map((file) => path.join(moduleFolder, file));
  writeDepfile(request, first!.files, modules);
  const record = { ...recordOf(request, value.object, first), modules, runs: [...runs.values()] };
  return { status: 0, log: withProjectNames(first!.log, caller.cwd, setup) + log, record };
}

function jobFor(request: CompileCall, read: ReadSource, target: Target | undefined): CompileJob {
  const { real, input, options, setup, caller, output } = request;
  const [tools, language] = [real.known!, input.language as Language];
  const { fortran } = read;
  const strictFloatingPoint = isStrict(request);
  const own = options.filter((option) => !isForPreprocessor(option) && !NEEDLESS.test(option[0])).flat();
  // A path in the copy is longer than the one that the project's own build would have put on that line.
  const hasLongerPaths =
    fortran?.rules.form === 'free' && setup.sourceFolder !== setup.root && read.text.includes(setup.root);
  // A build of the user's own is debugged where it stands. Ours are named relative to the project, as all our builds are.
  const debugFolder = setup.sourceFolder === setup.root && !target ? setup.root : '.';
  const objectName = nameOf(path.resolve(caller.cwd, output), setup);
  return {
    id: [
      `compile ${nameOf(read.files[0]!, setup)}`,
      ...(path.isAbsolute(objectName) ? [] : [`to ${objectName}`]),
      ...(target ? [`for ${target.name}`] : []),
    ].join(' '),
    language,
    tools,
    program: real.path,
    target,
    // A build for one target says so too, so that it shares its objects with a release.
    isMergeable: target !== undefined,
    strictFloatingPoint,
    defaults: target ? floatingPointFlags(language, { ...tools, strictFloatingPoint }) : [],
    flags: [
      ...own,
      ...(own.some((flag) => flag.startsWith('-g')) ? [`-fdebug-prefix-map=${WORKING_FOLDER}=${debugFolder}`] : []),
      ...(hasLongerPaths ? ['-ffree-line-length-none'] : []),
      ...(fortran ? [WITHOUT_FOLDER] : []),
    ],
    ...fromWholeText(contentOf(read.text)),
    inputs: read.inputs,
    fortran: fortran && { form: fortran.rules.form, units: fortran.units, limitsFreeLines: true },
  };
}

/** Runs the command as the build gave it, once for each target. Nothing is cached. */
async function compileInPlace(request: CompileCall): Promise<Compiled> {
  const { caller, real, input, options, output, setup } = request;
  const targets = targetsOf(request);
  const file = path.resolve(caller.cwd, output);
  const [logs, objects, runs] = [new Set<string>(), [] as Buffer[], [] as CompileRecord['runs']];
  const describe = (more = ''): string => withProjectNames([...logs].join(''), caller.cwd, setup) + more;
  for (const target of targets.length > 0 ? targets : [undefined]) {
    const start = performance.now();
    const argv = [real.path, '-c', ...addedFlags(request, target), ...options.flat(), ...wordsOf(input), '-o', output];
    let { status, stderr } = await caller.run(argv);
    const retry = target && unfusedRetry(target, { strictFloatingPoint: isStrict(request) });
    if (status === 0 && retry && input.language === 'fortran' && mayFuseAddSubtract(readObject(fs.readFileSync(file))))
      ({ status, stderr } = await caller.run([...argv, ...retry.flags]));
    logs.add(stderr);
    if (status !== 0) {
      // An earlier target's object must not pass for the whole.
      if (objects.length > 0) fs.rmSync(file, { force: true });
      return { status, log: describe() };
    }
    objects.push(readIfPresent(file) ?? Buffer.alloc(0));
    runs.push({ ran: true, seconds: Math.round(performance.now() - start) / 1000 });
  }
  const read = input.language === 'fortran' && real.known ? await readFortran(request) : undefined;
  const modules = (read?.fortran?.units.defines ?? [])
    .flatMap(({ name }) => GFORTRAN.modules.filesOf(name))
    .map(({ name }) => path.join(moduleFolderOf(request), name))
    .filter(isFile);
  const record = { ...recordOf(request, objects[0]!, read), modules, runs };
  if (objects.length === 1) return { status: 0, log: describe(), record };

  fs.rmSync(file, { force: true });
  const [selector, merge] = mergeSteps(nameOf(record.source, setup), [], request);
  merge.inputs.push(...objects.map((bytes, index) => ({ path: `input ${index + 1}`, content: contentOf(bytes) })));
  const { value, log } = await request.steps.run(async (engine) =>
    (await engine.run([selector, merge])) ? objectOf(merge, engine) : undefined,
  );
  if (value) writeOutput(file, value);
  return value ? { status: 0, log: describe(log), record } : { status: 1, log: describe(log) };
}

function mergeSteps(name: string, compiles: Step[], { setup: { setting } }: CompileCall): [Step, Step] {
  return mergeAloneSteps(name, compiles, setting.targets, setting);
}

function moduleFolderOf({ caller, options }: CompileCall): string {
  return path.resolve(caller.cwd, valuesOf('-J', options).at(-1) ?? '.');
}

function objectOf({ id }: Step, engine: Engine): Buffer {
  return engine.read({ step: id, output: OBJECT }).bytes;
}

function recordOf({ caller, input, options, output }: CompileCall, object: Buffer, read?: ReadSource): CompileRecord {
  const flags = options.filter((option) => isCacheable(option) && !/^-(M|J|(no)?cpp$)/.test(option[0]));
  const definesMain = (): boolean => readObject(object).symbols.some((each) => each.name === 'main' && sectionOf(each));
  const isSlim = options.some(([flag]) => isLinkTimeFlag(flag));
  return {
    source: read?.files[0] ?? path.resolve(caller.cwd, input.file),
    included: read?.files.slice(1).filter(languageOf),
    object: path.resolve(caller.cwd, output),
    hasMain: isElf64(object) && object.includes(isSlim ? '.gnu.lto_main.' : 'main\0') && (isSlim || definesMain()),
    modules: [],
    flags: flags
      .filter(([flag]) => !NEEDLESS.test(flag))
      .flat()
      .map((flag) => (flag.startsWith('-I') ? `-I${path.resolve(caller.cwd, flag.slice(2))}` : flag)),
    runs: [],
  };
}
