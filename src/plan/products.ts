import path from 'node:path';
import {
  isInExampleFolder,
  joinLinking,
  type LibrarySpec,
  type Linking,
  NO_LINKING,
  type Project,
} from '../project/model.ts';
import type { Source } from '../project/modules/module-graph.ts';
import { isRetired } from '../project/modules/nearest.ts';
import { groupBy } from '../support/collections.ts';
import { type Diagnostic, errorAt, warningAt } from '../support/diagnostic.ts';
import { type Parallelism, parallelismOf } from './parallelism.ts';
import { describeSymbol, type SymbolIndex } from './symbols.ts';

export type ProductKind = 'program' | 'test' | 'example' | 'static-library' | 'shared-library';

export interface Product {
  name: string;
  kind: ProductKind;
  /** Relative to the profile's folder. */
  path: string;
  /** For a program or test, its main file comes first. */
  members: Source[];
  /** The members that the project names for it, if it names any but the main file. */
  listed?: Source[];
  /** The projects that it may take objects from. */
  sees?: Set<string>;
  linking: Linking;
  parallelism: Parallelism;
  /** For a test, the project's shared library that provides some of its members. */
  library?: Product;
}

/** A product of which only the names of the sources are known, and perhaps only the first. */
export type BuiltProduct = Pick<Product, 'name' | 'kind' | 'path' | 'parallelism'> & { members: { path: string }[] };

export function isLibrary({ kind }: { kind: ProductKind }): boolean {
  return kind.endsWith('-library');
}

/** Tests and examples show a library at work, so they do not make the tree an application. */
export function isApplication(main: Pick<Source, 'path' | 'isTest'>): boolean {
  return !main.isTest && !isInExampleFolder(main.path);
}

/** Decides what to link, and from which sources. Problems are added to `diagnostics`. */
export function findProducts(
  project: Project,
  sources: Source[],
  index: SymbolIndex,
  diagnostics: Diagnostic[],
): Product[] {
  const byPath = new Map(sources.map((source) => [source.path, source]));
  const listed = (files: string[]): Source[] =>
    files.flatMap((file) => byPath.get(file) ?? []).filter((source) => !index.hasMain(source));
  const product = (kind: ProductKind, name: string, roots: Source[], linking: Linking, sees?: Set<string>): Product => {
    const { members, problems } = index.closure(roots, sees);
    diagnostics.push(...problems.filter(({ message }) => !diagnostics.some((said) => said.message === message)));
    return {
      name,
      kind,
      path: pathOf(kind, name),
      members,
      sees,
      linking: joinLinking([linking, project.linking]),
      parallelism: parallelismOf(members, index),
    };
  };

  const mains = sources.filter((source) => index.hasMain(source) && !source.scope);
  const names = nameMains(mains);
  const declared = project.programs.flatMap(({ kind, name, main, sources: own, sees, linking, place }) => {
    const [source, other] = (main ? [main] : own).flatMap((file) => byPath.get(file) ?? []).filter(index.hasMain);
    if (source && !other)
      return {
        ...product(kind, name ?? names.get(source)!, [source, ...listed(own)], linking, sees),
        listed: listed(own),
      };
    const problem = other
      ? `"${name}" has a main program in both ${source!.path} and ${other.path}. Exclude one.`
      : `${main ?? `"${name}"`} holds no main program. Name the file that does.`;
    diagnostics.push(errorAt(place, problem));
    return [];
  });
  const found = mains
    .filter((source) => !project.programs.some(({ main }) => main === source.path))
    .map((source) => product(source.isTest ? 'test' : 'program', names.get(source)!, [source], NO_LINKING));

  const shared = sources.filter((source) => !index.hasMain(source) && isLibrarySource(source));
  const implied: LibrarySpec[] =
    project.isExplicit || mains.some(isApplication) || shared.length === 0
      ? []
      : [{ kind: 'static-library', name: project.name, linking: NO_LINKING }];
  const libraries = (project.libraries.length > 0 ? project.libraries : implied).map(
    ({ kind, name, sources: own, sees, linking }) => {
      const roots = withoutSuperseded(own ? listed(own) : shared, index, diagnostics);
      if (roots.length === 0)
        diagnostics.push(errorAt(undefined, `The library "${name}" has no sources that are not programs or tests.`));
      return { ...product(kind, name, roots, linking, sees), listed: own && roots };
    },
  );

  const products: Product[] = [...libraries, ...declared, ...found];
  if (products.length === 0 && !project.isExplicit)
    diagnostics.push(
      errorAt(undefined, 'There is nothing to link: the only sources are helpers of tests or examples.'),
    );
  for (const [file, [first, second]] of groupBy(products, (each) => each.path)) {
    const origins = `${first?.members[0]?.path} and ${second?.members[0]?.path}`;
    if (second)
      diagnostics.push(
        errorAt(undefined, `${origins} would both become ${file}. Give one another name in fortran-build.toml.`),
      );
  }
  return products;
}

export function pathOf(kind: ProductKind, name: string): string {
  const library = `lib/lib${name.replace(/^lib(?=.)/, '')}`;
  return {
    program: `bin/${name}`,
    test: `tests/${name}`,
    example: `examples/${name}`,
    'static-library': `${library}.a`,
    'shared-library': `${library}.so`,
  }[kind];
}

/** Programs whose files share a name take as many of their folders' names as tell them apart, and failing that their suffixes. */
export function nameMains<T extends Pick<Source, 'path' | 'isTest'>>(mains: T[]): Map<T, string> {
  const partsOf = ({ path: file }: T): string[] =>
    file
      .slice(0, -path.extname(file).length)
      .split('/')
      .filter((part) => part !== '..');
  const names = new Map<T, string>();
  for (const group of groupBy(mains, (source) => `${source.isTest} ${partsOf(source).at(-1)}`).values()) {
    const nameAt =
      (depth: number) =>
      (source: T): string =>
        partsOf(source).slice(-depth).join('-');
    const deepest = Math.max(...group.map((source) => partsOf(source).length));
    let depth = 1;
    const distinct = (at: number): number => new Set(group.map(nameAt(at))).size;
    while (distinct(depth) < distinct(deepest)) depth++;
    for (const same of groupBy(group, nameAt(depth)).values()) {
      for (const source of same)
        names.set(source, nameAt(depth)(source) + (same.length > 1 ? `-${path.extname(source.path).slice(1)}` : ''));
    }
  }
  return names;
}

/** A library can hold one definition of a name, and one in a folder such as "deprecated" gives way. */
function withoutSuperseded(sources: Source[], index: SymbolIndex, diagnostics: Diagnostic[]): Source[] {
  const current = new Set(sources.filter((source) => !isRetired(source.path)));
  return sources.filter((source) => {
    if (current.has(source)) return true;
    for (const name of index.surveyOf(source).defined) {
      const successor = index.providersOf(name).find((other) => current.has(other));
      if (!successor) continue;
      diagnostics.push(
        warningAt(
          { file: source.path },
          `This file is left out of the library, because ${successor.path} also defines ${describeSymbol(name)}.`,
        ),
      );
      return false;
    }
    return true;
  });
}

/** Tests use the project's shared library, so that what is shipped is what was tested. */
export function linkTestsToSharedLibraries(products: Product[], index: SymbolIndex): void {
  const namesIn = (sources: Source[]): string[] => sources.flatMap((source) => index.surveyOf(source).defined);
  const libraries = products
    .filter(({ kind }) => kind === 'shared-library')
    .map((library) => ({ library, names: new Set(namesIn(library.members)), members: new Set(library.members) }));
  for (const test of products.filter(({ kind }) => kind === 'test')) {
    // A test with its own version of a name links the objects, since the library may have inlined its own.
    test.library = libraries.find(
      ({ members, names }) =>
        test.members.some((source) => members.has(source)) &&
        !namesIn(test.members.filter((source) => !members.has(source))).some((name) => names.has(name)),
    )?.library;
  }
}

/** Whether a library of all the project's own code takes this source, unless it has a main program. */
export function isLibrarySource(source: Source): boolean {
  return isApplication(source) && !source.isDependency;
}
