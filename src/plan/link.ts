import path from 'node:path';
import { type Input, type OutputOf, PRIVATE_FOLDER, type Step } from '../engine/step.ts';
import { floorOf } from '../options/targets.ts';
import type { Source } from '../project/module-graph.ts';
import { unique } from '../support/collections.ts';
import { predictBindings } from '../unified/bindings.ts';
import type { TargetSet } from '../unified/dispatch.ts';
import { type BuildSetting, OBJECT } from './build-setting.ts';
import { compileStep } from './compile.ts';
import { libraryFlags, STATIC_FLAGS } from './link-flags.ts';
import type { Product } from './products.ts';
import type { SymbolIndex } from './symbols.ts';
import { GUARD, hideMainStep, needsGuard, unify } from './unify.ts';

export interface LinkRequest {
  root: string;
  products: Product[];
  index: SymbolIndex;
  set: TargetSet;
  forLibrary: boolean;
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
  const routines = sources.flatMap((source) =>
    index.surveyOf(source).routines.filter(({ name }) => name.includes('_MOD_') || !inSharedLibrary.has(source)),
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
    const names = objectNames(own);
    const inputs: Input[] = own.map((source, position) => {
      const object = objects.get(source)!;
      return {
        path: names[position]!,
        ...(position > 0 && index.hasMain(source) ? add(hideMainStep(source, object)) : object),
      };
    });
    if (product.library) inputs.push({ path: product.library.path, ...linkedFile(product.library) });
    add(
      product.kind === 'static-library'
        ? archiveStep(product, inputs, setting)
        : linkStep(product, inputs, request, setting),
    );
  }
  return [...steps.values()];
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

function archiveStep(product: Product, inputs: Input[], setting: BuildSetting): Step {
  const argv = [setting.compiler.programs.ar ?? 'ar', 'qcsD', OUTPUT_PATH, ...inputs.map((input) => input.path)];
  return {
    id: linkedFile(product).step,
    label: `archive ${product.path}`,
    cost: inputs.length,
    inputs,
    facts: setting.identity.archive,
    action: { kind: 'command', argv, folders: [], outputs: [{ name: 'file', path: OUTPUT_PATH }] },
  };
}

function linkStep(product: Product, objects: Input[], request: LinkRequest, setting: BuildSetting): Step {
  const isStatic = setting.isStatic && product.kind !== 'shared-library';
  const inputs = needsGuard(setting) ? [...objects, { path: 'guard.o', ...GUARD }] : objects;
  // Asked for outright, it draws no warning. In a shared library the warning is due, since dlopen may refuse it.
  const needsStack =
    product.kind !== 'shared-library' &&
    product.members.some((source) => request.index.surveyOf(source).executableStack);
  const argv = [
    setting.compiler.path,
    ...(needsStack ? ['-Wl,-z,execstack'] : []),
    ...(product.kind === 'shared-library' ? ['-shared', '-Xlinker', `-soname=${path.basename(product.path)}`] : []),
    ...(setting.openmp ? ['-fopenmp'] : []),
    ...['-Wl,--as-needed', '-Wl,--trace', '-Wl,--build-id', '-o', OUTPUT_PATH],
    ...inputs.map((input) => input.path),
    ...(product.library ? ['-Xlinker', '-rpath=$ORIGIN/../lib', '-Wl,--allow-shlib-undefined'] : []),
    ...(isStatic ? STATIC_FLAGS : []),
    ...libraryFlags(product.linking, request.root, isStatic),
    // A library from elsewhere may call MPI too.
    ...(product.parallelism.linksMpi || (product.linking.libraries.length > 0 && !isStatic)
      ? (setting.mpi?.linkFlags ?? [])
      : []),
    ...(setting.coverage ? ['--coverage'] : []),
    ...(product.members.some(({ language }) => language === 'c++') ? ['-lstdc++'] : []),
  ];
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
