import path from 'node:path';
import type { BuiltProduct } from '../plan/products.ts';
import type { Project, TestOptions } from '../project/model.ts';
import { matcherFor } from '../project/discovery/patterns.ts';
import { UsageError } from '../support/errors.ts';
import { isFile, isFolder, isInside } from '../support/files.ts';
import { didYouMean } from '../support/wording.ts';
import { isNamedLikeTest } from './lookalikes.ts';
import type { TestCase } from './model.ts';
import { folderOfData } from './working-folder.ts';
import { projectPath } from '../project/config/user-flags.ts';
import { isPfunitTest } from '../project/discovery/templates.ts';

/** The tests that were found, with their settings, and the programs that the settings run as tests. */
export function findTestCases(
  project: Pick<Project, 'root' | 'tests'> & Partial<Pick<Project, 'programs' | 'isExplicit'>>,
  products: BuiltProduct[],
  folder: string,
): TestCase[] {
  const caseOf = (
    name: string,
    { path: file, members, parallelism, kind }: BuiltProduct,
    options: TestOptions,
  ): TestCase => {
    const sources = members.map((source) => source.path);
    const beside = (stem: string): string =>
      path.join(
        kind === 'test' || isNamedLikeTest(sources[0]!) ? path.dirname(sources[0]!) : 'test',
        `${stem}.expected`,
      );
    // A test that was renamed to keep it apart from a namesake still has its file's name.
    const usual = [
      beside(name),
      ...(name.endsWith(`-${path.parse(sources[0]!).name}`) ? [beside(path.parse(sources[0]!).name)] : []),
    ];
    const expectedFile =
      options.expected ??
      usual.find((each) => ['', '.png'].some((end) => isFile(path.resolve(project.root, each + end)))) ??
      usual[0]!;
    const stated = options['working-directory'];
    // fpm and Visual Studio say where a program runs.
    const mayMove = kind === 'test' && project.programs && !project.isExplicit;
    return {
      name,
      program: path.join(folder, file),
      sources,
      // Only then does pFUnit name its cases.
      options: isPfunitTest(sources[0]!) ? { ...options, args: [...(options.args ?? []), '--verbose'] } : options,
      expectedFile,
      folder:
        stated !== undefined
          ? projectPath(stated, project.root)
          : mayMove
            ? folderOfData(project.root, sources, options.args ?? [])
            : undefined,
      ...parallelism,
    };
  };
  const tests = products.filter(({ kind }) => kind === 'test');
  const runnable = [...tests, ...products.filter(({ kind }) => kind === 'program' || kind === 'example')];
  const cases = new Map(tests.map((test) => [test.name, caseOf(test.name, test, {})]));

  const configured = new Set<string>();
  for (const { name, main, program, options, place } of project.tests) {
    const wanted = program ?? name ?? '';
    const product = main
      ? tests.find((test) => test.members[0]!.path === main && (!name || test.name === name))
      : runnable.find((each) => each.name === wanted);
    if (!product) {
      throw new UsageError(
        `There is no test or program "${wanted}".${didYouMean(
          wanted,
          runnable.map((each) => each.name),
        )}`,
        place,
      );
    }
    const stated = options['working-directory'];
    const home = path.resolve(project.root, stated ?? '');
    if (!isInside(project.root, home) || !isFolder(home))
      throw new UsageError(
        `The working directory "${stated}" is not a folder in the project. Give its path from the project's folder.`,
        place,
      );
    const own = name ?? product.name;
    if (configured.has(own) || (cases.has(own) && cases.get(own)!.program !== path.join(folder, product.path))) {
      throw new UsageError(`Two tests are called "${own}". Give one another name.`, place);
    }
    configured.add(own);
    cases.set(own, caseOf(own, product, options));
  }
  // These stay among the programs, where scripts and packages have them.
  const mayBeTests = project.programs && !project.isExplicit ? runnable.filter(({ kind }) => kind === 'program') : [];
  for (const product of mayBeTests) {
    const main = product.members[0]!.path;
    if (!isNamedLikeTest(main)) continue;
    const isSpokenFor =
      project.programs!.some((each) => each.main === main) ||
      [...cases.values()].some(({ program }) => program === path.join(folder, product.path));
    const name = cases.has(product.name) ? main.replace(/\.\w+$/, '').replaceAll('/', '-') : product.name;
    if (!isSpokenFor) cases.set(name, caseOf(name, product, {}));
  }
  return [...cases.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Each filter is a name, a glob, or failing those a part of a name. */
export async function filterTestCases(cases: TestCase[], filters: string[] | undefined): Promise<TestCase[]> {
  if (!filters) return cases;
  const chosen = new Set<TestCase>();
  for (const filter of filters) {
    const isMatch = await matcherFor(filter);
    const ways = [(name: string) => name === filter, isMatch, (name: string) => name.includes(filter)];
    const matches = ways.map((way) => cases.filter(({ name }) => way(name))).find((found) => found.length > 0);
    if (!matches)
      throw new UsageError(
        `The filter "${filter}" matches no test.${didYouMean(
          filter,
          cases.map(({ name }) => name),
        )}`,
      );
    for (const match of matches) chosen.add(match);
  }
  return cases.filter((each) => chosen.has(each));
}
