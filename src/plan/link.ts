import path from 'node:path';
import { type Input, type OutputOf, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import { threadStartupDefines } from '../options/pgi/lower.ts';
import { floatingPointMode, type PgiSettings } from '../options/pgi/settings.ts';
import { floorOf } from '../options/targets.ts';
import type { Source } from '../project/modules/module-graph.ts';
import { startupNeedsOf } from '../compile/parallel-setting.ts';
import { unique } from '../support/collections.ts';
import type { Environment } from '../support/context.ts';
import type { Files } from '../support/file-system.ts';
import { backEndOf, splitModuleSymbol } from '../toolchain/back-ends/lookup.ts';
import { scalapackLibraries } from '../toolchain/mpi.ts';
import { predictBindings } from '../unified/bindings.ts';
import type { TargetSet } from '../unified/dispatch.ts';
import { archiveStep } from './archive.ts';
import { type BuildSetting, isLinkTimeFlag, OBJECT } from './build-setting.ts';
import { compiledObject, compileStep, targetsOf } from './compile.ts';
import { graphicsFlags } from './graphics.ts';
import { libraryFlags } from './link-flags.ts';
import { type LinkJob, planLink } from './link-job.ts';
import { exportsToPlugIns, sharedWithHosts } from './plug-ins.ts';
import { isLibrary, type Product } from './products.ts';
import { runtimeArchive, runtimeObject, runtimeStep } from './runtime.ts';
import { runtimeNeedsOf } from './runtime-needs.ts';
import type { SymbolIndex } from './symbols.ts';
import { hideMainStep, unify } from './unify.ts';
import { wholeProgramSteps } from './whole-program.ts';

export interface LinkRequest {
  root: string;
  env: Environment;
  files: Files;
  products: Product[];
  index: SymbolIndex;
  set: TargetSet;
  forLibrary: boolean;
  pgi?: PgiSettings;
  /** The files that each product's -l flags could mean. One that appears ahead of the old one must cause a relink. */
  visibleLibraries: Map<Product, string[]>;
}

const OUTPUT_PATH = `${PRIVATE_FOLDER}/out`;

export function linkedFile(product: Product): OutputOf {
  return { step: `link ${product.path}`, output: 'file' };
}

export function planLinks(request: LinkRequest, setting: BuildSetting): Step[] {
  const { products, index, set } = request;
  const sources = unique(products.flatMap(({ members }) => members));
  const inSharedLibrary = new Set(products.flatMap(({ kind, members }) => (kind === 'shared-library' ? members : [])));
  // A program may replace a shared library's external procedure, as with XERBLA, so calls to those keep their names.
  // So do a plug-in's calls to a file that its host has too, since they must reach the host's copy.
  const hosted = sharedWithHosts(products, index);
  const routines = sources
    .filter((source) => !hosted.has(source))
    .flatMap((source) =>
      index.surveyOf(source).routines.filter(({ name }) => splitModuleSymbol(name) || !inSharedLibrary.has(source)),
    );
  const bindings = predictBindings(routines);

  const steps = new Map<string, Step>();
  const add = (step: Step): OutputOf => {
    steps.set(step.id, step);
    return { step: step.id, output: OBJECT };
  };
  const floor = floorOf(setting.targets);
  const objects = new Map<Source, OutputOf>();
  for (const source of sources) {
    const survey = index.surveyOf(source);
    const unified = unify(source, survey, { set, bindings }, setting);
    unified.steps.forEach(add);
    if (survey.obstacle && !setting.targets.includes(floor))
      add(compileStep(source, floor, request.forLibrary, setting));
    objects.set(source, unified.object);
  }

  for (const product of products) {
    const own = product.members.filter((source) => !product.library?.members.includes(source));
    const isBorrowed = (source: Source): boolean => source !== own[0] && index.hasMain(source);
    const together =
      product.kind === 'static-library'
        ? []
        : own.filter((source) => isOptimizedAtLink(source, setting) && !isBorrowed(source) && !hosted.has(source));
    const apart = own.filter((source) => !together.includes(source));
    const names = objectNames(apart);
    const inputs: Input[] = apart.map((source, position) => {
      const object = objects.get(source)!;
      return { path: names[position]!, ...(isBorrowed(source) ? add(hideMainStep(source, object)) : object) };
    });
    const { parts, exported } = runtimeNeedsOf(product, index);
    const lastFlags = graphicsFlags(parts, setting.isStatic && !isLibrary(product), request);
    if (product.kind === 'static-library') {
      for (const part of parts) add(runtimeStep(part, setting));
      const members = [...inputs, ...parts.map(runtimeObject)];
      add({ ...archiveStep(linkedFile(product).step, members, setting), label: `archive ${product.path}` });
      continue;
    }
    if (together.length > 0) {
      const objectsOf = (stream: number): Input[] =>
        together.map((source, position) => ({
          path: `${position}.o`,
          ...compiledObject(source, setting.targets[stream]!),
        }));
      const whole = wholeProgramSteps(
        product.path,
        objectsOf,
        { flags: product.linking.flags.filter((flag) => /^-[Of]/.test(flag)), set },
        setting,
      );
      whole.steps.forEach(add);
      inputs.unshift({ path: 'whole.o', ...whole.object });
    }
    if (product.library) inputs.push({ path: product.library.path, ...linkedFile(product.library) });
    inputs.push(...exported.map(runtimeObject));
    const runtime = parts.length > 0 ? runtimeArchive(parts, setting) : undefined;
    runtime?.steps.forEach(add);
    // Inlined at link time, a routine would work on the plug-in's copy of its file's private data.
    const inlinesHost =
      isLibrary(product) && own.some((source) => hosted.has(source) && source.flags.some(isLinkTimeFlag));
    const exports = exportsToPlugIns(product, products, index);
    const flags = [...exports.map((list) => `-Wl,--dynamic-list=${list.path}`), ...(inlinesHost ? ['-fno-lto'] : [])];
    const link = planLink(
      jobFor(product, commandFor(product, inputs, flags, request, setting), request, setting),
      setting,
    );
    for (const object of link.objects) object.steps.forEach(add);
    const archives = runtime ? [runtime.archive] : [];
    const argv = link.commandWith(({ name }) => name, [...archives.map((archive) => archive.path), ...lastFlags]);
    const added = link.objects.map(({ name, from }) => ({ path: name, ...from }));
    add(linkStep(product, argv, [...inputs, ...added, ...archives, ...exports], request, setting));
  }
  return [...steps.values()];
}

function isOptimizedAtLink(source: Source, setting: BuildSetting): boolean {
  return targetsOf(source, setting).length > 1 && source.flags.some(isLinkTimeFlag);
}

function jobFor(
  { kind, members, linking, parallelism }: Product,
  command: string[],
  { pgi, files }: LinkRequest,
  { compiler, mpi, targets, isStatic, stackBytes, offload }: BuildSetting,
): LinkJob {
  const backEnd = backEndOf(compiler);
  const isShared = kind === 'shared-library';
  const main = members[0]!;
  const needs = startupNeedsOf(members.map(({ request }) => request.parallel));
  const concurrent = pgi?.concurrent && backEnd.parallelizesLoops;
  // As with OpenMP, a project's threads use every core unless a PGI option brings its own default.
  const allCores = pgi?.allCores ?? !(pgi?.openmp || concurrent);
  // A library from elsewhere may call MPI too.
  const linksMpi = parallelism.linksMpi || pgi?.scalapack || (linking.libraries.length > 0 && (isShared || !isStatic));
  return {
    makes: isShared ? 'shared-library' : 'program',
    language: 'fortran',
    command,
    isStatic,
    targets,
    floatingPoint:
      main.pgi && compiler.architecture === 'x86_64'
        ? floatingPointMode(main.pgi, main.language !== 'fortran' || !backEnd.setsTraps)
        : undefined,
    threadDefines: threadStartupDefines({ ...pgi, concurrent, allCores }, needs),
    stack: { bytes: stackBytes, hasThreads: parallelism.usesOpenmp },
    hasImages: parallelism.hasImages,
    isParallel: parallelism.linksMpi || parallelism.usesOpenmp,
    openacc: pgi?.openacc && backEnd.hasOpenacc ? { offload } : undefined,
    lastLibraries: [
      ...(pgi?.scalapack ? scalapackLibraries(mpi, compiler, files).map((name) => `-l${name}`) : []),
      ...(linksMpi ? (mpi?.linkFlags ?? []) : []),
    ],
    hasCxx: members.some(({ language }) => language === 'c++'),
  };
}

/** An archive keeps only the last part of a member's path, so those must differ. */
function objectNames(members: Source[]): string[] {
  const taken = new Set<string>();
  return members.map((source) => {
    let name = `${path.basename(source.path)}.o`;
    for (let copy = 2; taken.has(name); copy++) name = `${path.basename(source.path)}.${copy}.o`;
    taken.add(name);
    return `objects/${name}`;
  });
}

function commandFor(
  product: Product,
  objects: Input[],
  flags: string[],
  request: LinkRequest,
  setting: BuildSetting,
): string[] {
  const isShared = product.kind === 'shared-library';
  // Asked for outright, it draws no warning. In a shared library the warning is due, since dlopen may refuse it.
  const needsStack = !isShared && product.members.some((source) => request.index.surveyOf(source).executableStack);
  return [
    setting.compiler.path,
    ...(needsStack ? ['-Wl,-z,execstack'] : []),
    ...(isShared ? ['-shared', '-Xlinker', `-soname=${path.basename(product.path)}`] : []),
    ...(setting.openmp ? ['-fopenmp'] : []),
    ...['-Wl,--as-needed', '-Wl,--trace', '-Wl,--build-id', '-o', OUTPUT_PATH],
    // A test may want only the constructors of the project's library.
    ...objects.flatMap(({ path: file }) =>
      file === product.library?.path ? ['-Wl,--no-as-needed', file, '-Wl,--as-needed'] : file,
    ),
    ...(product.library ? ['-Xlinker', '-rpath=$ORIGIN/../lib', '-Wl,--allow-shlib-undefined'] : []),
    ...libraryFlags(product.linking, request.root, setting.isStatic && !isShared),
    ...flags,
    ...(setting.coverage ? ['--coverage'] : setting.feedback === 'generate' ? ['-fprofile-generate'] : []),
  ];
}

function linkStep(
  product: Product,
  argv: string[],
  inputs: Input[],
  request: LinkRequest,
  setting: BuildSetting,
): Step {
  return {
    id: linkedFile(product).step,
    label: `link ${product.path}`,
    cost: 500 + inputs.length,
    inputs,
    facts: {
      ...setting.identity.link,
      'the libraries on the search path': request.visibleLibraries.get(product)!.join(':'),
    },
    action: {
      kind: 'command',
      argv,
      folders: [],
      outputs: [{ name: 'file', path: OUTPUT_PATH }],
      reads: { format: 'lines' },
    },
  };
}
