import fs from 'node:fs';
import path from 'node:path';
import { type Parallelism, parallelismFor } from '../plan/parallelism.ts';
import type { ProductKind } from '../plan/products.ts';
import { isInTestFolder } from '../project/model.ts';
import { mainSourceOf } from '../stand-in/link.ts';
import { groupBy } from '../support/collections.ts';
import { sha256 } from '../support/digest.ts';
import { isInside } from '../support/files.ts';
import { readDynamicInfo } from '../unified/elf/dynamic.ts';
import { SHN, SHT } from '../unified/elf/model.ts';
import { readSectionTable, readSymbols } from '../unified/elf/read.ts';
import { productKindOf, statTree } from './file-kinds.ts';
import { PREFIX, type Site } from './model.ts';
import type { SourceCopy } from './source-copy.ts';

export interface BuiltTree {
  copy: SourceCopy;
  build: string;
}

export interface BuiltFile {
  file: string;
  kind: 'program' | 'static-library' | 'shared-library';
}

/** A file that goes into the profile's folder. */
export interface OwnOutput {
  /** Relative to that folder, and to a package. */
  path: string;
  /** Where the build left it, or for a symbolic link its target. */
  from: { file: string } | { link: string };
  isShipped: boolean;
  product?: OwnProduct;
}

export interface OwnProduct {
  name: string;
  kind: ProductKind;
  /** The source of its main program, if that is known. */
  main?: string;
  parallelism: Parallelism;
  /** False for a program or shared library that a compiler linked behind the stand-ins' back. */
  isOurs: boolean;
  /** The shared libraries that it loads. */
  needs: string[];
}

const TOOLS_OWN = /\/(CMakeFiles|meson-private)\/|\/(conftest|\.libs\/lt-[^/]*|\.[^/]*)$/;
const TEST_NAME = /(^|[_.-])(unit|run)?_?(test|check)(s|er|ing)?([_.\d-]|$)|^test/i;

/** The programs and libraries that the build has made. */
export function findBuiltFiles({ copy, build }: BuiltTree): BuiltFile[] {
  return [...statTree(copy.top, build)].flatMap(([file, stats]) => {
    const isBuilt = !copy.isUntouched(file, stats) && !TOOLS_OWN.test(file.slice(path.dirname(copy.top).length));
    const kind = isBuilt ? productKindOf(file, stats) : undefined;
    return kind && kind !== 'object' && kind !== 'module' ? { file, kind } : [];
  });
}

/**
 * What the project has installed, and beside it what else its build has made. The rest is shipped only if no program or
 * library was installed. `commands` are those of its tests.
 */
export function collectOutputs(site: Site, tree: BuiltTree, commands: string[][]): OwnOutput[] {
  const installed = installedOutputs(site);
  const shipsBuilt = !installed.some(({ product }) => product);
  const taken = new Set(installed.map((output) => path.basename(output.path)));
  const relativeOf = (file: string): string =>
    path.relative(isInside(site.build, file) ? site.build : site.source, file);
  const built = findBuiltFiles(tree)
    .filter(({ file }) => !taken.has(path.basename(file)))
    .map(({ file, kind }) => ({ file, relative: relativeOf(file), ...describe(file, kind) }));

  const isRunBare = (file: string): boolean => commands.some((words) => words.at(-1) === file);
  const isSurelyTest = ({ file, relative, product }: (typeof built)[number]): boolean =>
    isInTestFolder(product.main || relative) || (TEST_NAME.test(path.basename(file)) && commands.flat().includes(file));
  // A project may test its one program by running it.
  const hasOther = !shipsBuilt || built.some((each) => !isSurelyTest(each) && !isRunBare(each.file));
  const isTest = (each: (typeof built)[number]): boolean =>
    isSurelyTest(each) || (hasOther && isRunBare(each.file) && !/^(apps?|src)\//.test(each.product.main ?? ''));

  const outputs = [...groupBy(built, ({ file }) => path.basename(file))].flatMap(([name, namesakes]) => {
    const isForProfile = ({ relative }: (typeof built)[number]): number =>
      Number(relative.toLowerCase().split('/').includes(site.profile));
    const ranked = namesakes.toSorted(
      (a, b) =>
        isForProfile(b) - isForProfile(a) ||
        Number(isTest(a)) - Number(isTest(b)) ||
        a.relative.length - b.relative.length,
    );
    return [...groupBy(ranked, ({ digest }) => digest).values()].flatMap(([each], index): OwnOutput[] => {
      const { file, relative, product } = each!;
      const folder = index === 0 ? '' : path.dirname(relative).replace(/^(\.\.?\/?)+/, '') || String(index);
      const isShipped = shipsBuilt && !isTest(each!);
      if (product.kind !== 'program')
        return [
          { path: path.join('lib', folder, name), from: { file }, isShipped, product },
          ...(folder ? [] : linksTo(file, isShipped)),
        ];
      const own = [...folder.split('/').filter(Boolean), name].join('-');
      const kind = isTest(each!) ? 'test' : 'program';
      return [
        {
          path: `${kind === 'test' ? 'tests' : 'bin'}/${own}`,
          from: { file },
          isShipped,
          product: { ...product, name: own, kind },
        },
      ];
    });
  });
  return [...installed, ...outputs];
}

/** The other names of a shared library. */
function linksTo(file: string, isShipped: boolean): OwnOutput[] {
  const folder = path.dirname(file);
  return fs
    .readdirSync(folder, { withFileTypes: true })
    .filter(
      (entry) =>
        entry.isSymbolicLink() &&
        fs.existsSync(path.join(folder, entry.name)) &&
        fs.realpathSync(path.join(folder, entry.name)) === file,
    )
    .map(({ name }) => ({ path: `lib/${name}`, from: { link: path.basename(file) }, isShipped }));
}

function installedOutputs({ stage, source, home, build }: Site): OwnOutput[] {
  // Some projects install into their own folders, or under a prefix of their own.
  const bases = [PREFIX, build, home, source, '/usr'];
  const placeOf = (file: string, kind?: string): string => {
    const base = bases.find((folder) => isInside(folder, file));
    const relative = base
      ? path.relative(base, file)
      : file.replace(/^.*?\/(?=(bin|lib(64|exec)?|include|share)\/)|^\//, '');
    const tidy = relative.replace(/^lib(64|\/\w+-linux-gnu)\//, 'lib/');
    const usual = { program: 'bin', module: 'include', 'static-library': 'lib', 'shared-library': 'lib' }[kind ?? ''];
    const isInPlace = /^(s?bin|lib|libexec|f?include|mod(ules)?|share|etc)\//.test(tidy);
    return usual && !isInPlace ? path.join(usual, path.basename(file)) : tidy;
  };
  const outputs = [...statTree(stage)].flatMap(([file, stats]): OwnOutput[] => {
    const named = file.slice(stage.length);
    // libtool's descriptions hold the prefix, and no linker needs them.
    if (stats.isDirectory() || file.endsWith('.la')) return [];
    const link = stats.isSymbolicLink()
      ? path.resolve(path.dirname(named), fs.readlinkSync(file).replace(stage, ''))
      : undefined;
    const real = link ? path.join(stage, link) : file;
    const realStats = fs.statSync(real, { throwIfNoEntry: false });
    if (!realStats) return [];
    const kind = productKindOf(real, realStats);
    const place = placeOf(named, kind);
    if (link)
      return [
        { path: place, from: { link: path.relative(path.dirname(place), placeOf(link, kind)) }, isShipped: true },
      ];
    const product = kind && kind !== 'object' && kind !== 'module' ? describe(file, kind).product : undefined;
    return [{ path: place, from: { file }, isShipped: true, product }];
  });
  return [...new Map(outputs.map((output) => [output.path, output])).values()];
}

function describe(file: string, kind: BuiltFile['kind']): { product: OwnProduct; digest: string } {
  const bytes = fs.readFileSync(file);
  const name =
    kind === 'program' ? path.basename(file) : path.basename(file).replace(/^lib(?=.)|\.(a|so(\.\d+)*)$/g, '');
  const digest = sha256(bytes);
  if (kind === 'static-library')
    return { digest, product: { name, kind, parallelism: parallelismFor([]), isOurs: true, needs: [] } };
  const table = readSectionTable(bytes);
  const symbols = [SHT.DYNSYM, SHT.SYMTAB].flatMap((type) => readSymbols(table, type));
  const needs = readDynamicInfo(bytes).needed.map((library) => path.basename(library));
  const used = symbols
    .filter(({ home }) => home === SHN.UNDEF || needs.length === 0)
    .map((symbol) => symbol.name.replace(/@.*/, ''));
  const main = mainSourceOf(bytes);
  return {
    digest,
    product: { name, kind, main, parallelism: parallelismFor(used), isOurs: main !== undefined, needs },
  };
}
