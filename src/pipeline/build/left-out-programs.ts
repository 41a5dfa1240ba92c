import fs from 'node:fs';
import path from 'node:path';
import { hasMainProgram } from '../../compile/main-program.ts';
import { languageOf } from '../../fortran/languages.ts';
import { readText } from '../../own-build/detect.ts';
import type { Driven } from '../../own-build/drive.ts';
import { archiveOfObjects } from '../../own-build/kept-objects.ts';
import type { OwnOutput } from '../../own-build/outputs.ts';
import { isLibrary } from '../../plan/products.ts';
import { ConfigFile } from '../../project/config/config-file.ts';
import { isInTestFolder } from '../../project/model.ts';
import { nameOf } from '../../stand-in/file-names.ts';
import { usualFlags } from '../../stand-in/ledger.ts';
import { memoize, unique } from '../../support/collections.ts';
import { type Context, type Event, note, report } from '../../support/context.ts';
import { warningAt } from '../../support/diagnostic.ts';
import { disk } from '../../support/disk.ts';
import { BuildError, UserError } from '../../support/errors.ts';
import { writeLink } from '../../support/files.ts';
import { count } from '../../support/wording.ts';
import { readDynamicInfo } from '../../unified/elf/dynamic.ts';
import { build, type BuildRequest } from './build.ts';
import { emptyResult } from '../result.ts';
import type { Tally } from '../tally.ts';
import type { Workspace } from '../workspace.ts';

export interface LeftOutRequest extends BuildRequest {
  /** The project's files. */
  files: string[];
  /** Whether its programs under test/ are its tests, as they are where it declares none. */
  countsTests: boolean;
  willTest: boolean;
  /** Whether all of its programs would be built if it had no build of its own. */
  isPlainTree: boolean;
  tally: Tally;
}

/** Flags that say how to read or judge the project's own files, and not what their code means. */
const NOT_FOR_OTHERS =
  /^-(f(fixed|free)-form|fimplicit-none|flto.*|W.*|std=.*|pedantic.*|include|imacros|i[a-z]+)$|^[^-]/;

/**
 * Builds the programs that the project's own build leaves out, with that build's flags and against its objects. Tests among
 * them must build if they count. Others are built if they can be, and are not packaged.
 */
export async function buildLeftOutPrograms(
  driven: Driven,
  made: OwnOutput[],
  request: LeftOutRequest,
  workspace: Workspace,
  context: Context,
): Promise<OwnOutput[]> {
  const { ledger, setup, site } = driven;
  const used = new Set(
    [...Object.keys(ledger.book.compiles), ...Object.keys(ledger.book.included)].map((file) => nameOf(file, setup)),
  );
  const unused = request.files.filter((file) => languageOf(file) && !used.has(file));
  const isMain = memoize(
    (file: string): boolean =>
      languageOf(file) === 'fortran' && hasMainProgram(file, readText(workspace.root, file, disk)),
  );
  const base = path.dirname(site.file);
  const isTest = (file: string): boolean => [file, path.relative(base, file)].some((each) => /^tests?\//i.test(each));
  const [tests, others] = [unused.filter(isTest), unused.filter((file) => !isTest(file))];

  const outputs: OwnOutput[] = [];
  const attempt = async (sources: string[], variant: Workspace['variant'], isNeeded: boolean): Promise<void> => {
    const said: Event[] = [];
    const emit = (event: Event): void =>
      void (event.type === 'diagnostics' || event.type === 'note' ? said.push(event) : context.emit(event));
    try {
      outputs.push(
        ...(await buildAgainst(driven, made, sources, request, { ...workspace, variant }, { ...context, emit })),
      );
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const mains = sources.filter(isMain);
      const subject = `${mains[0] ?? sources[0]}${mains.length > 1 ? ` and ${count(mains.length - 1, 'more program')}` : ''}`;
      if (!isNeeded)
        return note(
          context,
          `Left out, because ${site.file} does not list them and they do not build on their own: ${subject}.`,
        );
      for (const event of said) context.emit(event);
      report(context, error.diagnostics);
      throw new BuildError(
        `The project declares no tests, so ${subject} would be its tests, and they do not build. Mend them, or say how to test with --test-command.`,
        { file: mains[0] ?? site.file },
      );
    }
  };
  if (tests.some(isMain) && (request.countsTests || request.isPlainTree))
    await attempt(tests, 'left-out-tests', request.countsTests && request.willTest);
  if (request.isPlainTree && others.some(isMain)) await attempt(others, 'left-out', false);

  const taken = new Set(made.map((output) => output.path));
  const fresh = outputs.filter((output) => !taken.has(output.path) && taken.add(output.path));
  const unrun = others
    .filter((file) => isInTestFolder(file) && !fresh.some(({ product }) => product?.main === file))
    .filter(isMain);
  if (request.countsTests && request.willTest && unrun.length > 0) {
    const message = `${site.file} neither builds nor runs this test${unrun.length > 1 ? ` and ${unrun.length - 1} more` : ''}. Say how to run them with --test-command.`;
    report(context, [warningAt({ file: unrun[0]! }, message)]);
  }
  return fresh;
}

/** It settles which of two objects gives a name that both define. Among several libraries, that would be a guess. */
function onlyStaticLibrary(made: OwnOutput[]): string[] {
  const files = made.flatMap(({ from, product }) =>
    product?.kind === 'static-library' && 'file' in from ? from.file : [],
  );
  return files.length === 1 ? files : [];
}

async function buildAgainst(
  driven: Driven,
  made: OwnOutput[],
  sources: string[],
  request: LeftOutRequest,
  workspace: Workspace,
  context: Context,
): Promise<OwnOutput[]> {
  const { book } = driven.ledger;
  const archive = await archiveOfObjects(driven, true, context);
  // The copy's own path has the names of the checkout's folders, which must stay out of cache keys.
  const { source, log } = driven.site;
  const alias = path.join(path.dirname(log), 'project');
  writeLink(alias, path.relative(path.dirname(alias), source));
  const flags = usualFlags(book)
    .filter((flag) => !NOT_FOR_OTHERS.test(flag))
    .map((flag) => flag.replace(`-I${source}`, () => `-I${alias}`));
  const config = {
    name: workspace.config.name,
    // These are patterns.
    sources: sources.map((file) => file.replace(/[*?[\]{}()!+@]/g, '\\$&')),
    flags: [...flags, ...book.linkFlags.filter((flag) => flag.startsWith('-L'))],
    'module-paths': unique(
      Object.values(book.compiles).flatMap(({ modules }) => modules.map((file) => path.dirname(file))),
    ),
    link: [
      ...(archive ? [archive] : []),
      ...onlyStaticLibrary(made),
      ...book.linkFlags.filter((flag) => !flag.startsWith('-L')),
    ],
  };
  const openmp = flags.includes('-fopenmp') || undefined;
  const tp = driven.setup.setting.targets.map(({ name }) => name);
  const settings = {
    ...workspace.settings,
    flags: [],
    tp,
    'floating-point': undefined,
    ...(book.linkFlags.some((flag) => /mpi/.test(flag)) && { mpi: workspace.settings.mpi.replace('auto', 'on') }),
  };
  const own = { ...workspace, config, configFile: new ConfigFile(), settings, given: { openmp } };
  const { products, folder } = await build(own, request, emptyResult(), context);
  return products
    .filter((product) => !isLibrary(product))
    .map(({ name, kind, path: place, members, parallelism }) => {
      const file = path.join(folder, place);
      const needs = readDynamicInfo(fs.readFileSync(file)).needed;
      return {
        path: place,
        from: { file },
        isShipped: false,
        product: { name, kind, main: members[0]!.path, parallelism, isOurs: true, needs },
      };
    });
}
